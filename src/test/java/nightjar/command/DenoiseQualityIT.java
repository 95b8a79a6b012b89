package nightjar.command;

import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.psnr;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import nightjar.testing.Commands;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import org.junit.Test;

/** The figures of the manual's page, on the shared clips and micrographs. */
public class DenoiseQualityIT {
  private static final String FOREMAN = "foreman/foreman002%d.bmp";
  private static final String TENNIS = "tennis/000%d.png";

  @Test
  public void theTransformFilterOnClips() {
    assertQuality("transform", clip(FOREMAN, 0), 35.8);
    assertQuality("transform", clip(TENNIS, 1), 30.2);
  }

  @Test
  public void thePatchFilterOnClips() {
    assertQuality("patch", clip(FOREMAN, 0), 33.0);
    assertQuality("patch", clip(TENNIS, 1), 27.0);
  }

  @Test
  public void micrographsComeOutBetterThanFromTheBestBlur() {
    double total = 0;
    for (String name : List.of("widefield", "confocal", "bacteria-16bit")) {
      ImageProcessor noisy = open("microscopy/noisy/" + name + ".png");
      ImageProcessor clean = open("microscopy/clean/" + name + ".png").convertToFloat();
      double blurred =
          IntStream.rangeClosed(5, 25)
              .mapToDouble(
                  tenths -> {
                    ImageProcessor copy = noisy.convertToFloat();
                    copy.blurGaussian(tenths / 10.0);
                    return psnr(clean, copy);
                  })
              .max()
              .orElseThrow();
      ImageProcessor result = Commands.run("denoise", "", image(noisy)).getProcessor();
      double gain = psnr(clean, result.convertToFloat()) - blurred;
      assertTrue(name + " gains " + gain, gain > 0);
      total += gain;
    }
    assertTrue("the mean gain is " + total / 3, total / 3 >= 0.8);
  }

  private static void assertQuality(String filter, ImagePlus clean, double least) {
    for (int sigma : new int[] {0, 10, 20, 40}) {
      ImagePlus result = Commands.run("denoise", "filter=" + filter, noisy(clean, sigma));
      double quality = psnr(plane(clean, 4), plane(result, 4));
      if (sigma == 0) {
        assertTrue("clean: " + quality, quality >= 40);
      } else if (sigma == 20) {
        assertTrue("noisy: " + quality, quality >= least);
      } else {
        assertTrue(quality > psnr(plane(clean, 4), plane(noisy(clean, sigma), 4)) + 1);
      }
      if (sigma > 0) {
        assertEquals(sigma, DenoiseTest.recordedNoise(result), 0.1 * sigma);
      }
    }
  }

  private static ImagePlus noisy(ImagePlus clean, double sigma) {
    Random random = new Random(1);
    return stack(
        clean.getStackSize(),
        t -> {
          ImageProcessor[] channels = new ImageProcessor[3];
          for (int c = 0; c < 3; c++) {
            ImageProcessor own = ((ColorProcessor) plane(clean, t)).getChannel(c + 1, null);
            channels[c] =
                plane(
                    8,
                    own.getWidth(),
                    own.getHeight(),
                    (x, y) -> own.get(x, y) + sigma * random.nextGaussian());
          }
          return Pictures.rgb(channels[0], channels[1], channels[2]);
        });
  }

  private static ImagePlus clip(String names, int first) {
    return stack(9, t -> open("video/" + String.format(names, first + t)));
  }

  private static ImageProcessor open(String path) {
    return IJ.openImage(Needs.shared("data/" + path).toString()).getProcessor();
  }
}
