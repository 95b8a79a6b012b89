package nightjar.method.fusion;

import static nightjar.testing.Clips.noisy;
import static nightjar.testing.Clips.texture;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.image.Shape;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Frames;
import nightjar.testing.Naive;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import nightjar.testing.Pictures.Pattern;
import org.junit.Test;

/** Progressive fusion against its definition, and what it does to things that move. */
public class FusionTest {
  @Test
  public void aStillIsAsDefinedForAnyExponents() {
    for (int channels : new int[] {1, 3}) {
      double[][][] image = Frames.random(new Shape(37, 23, channels), 0, 0.5, channels);
      double[][][] fused = image;
      for (double alpha : new double[] {1, 0.6, 0.2}) {
        double[][][] exposure = exposed(image, alpha);
        double[][][] blend =
            Naive.blend(
                List.of(fused, exposure), List.of(weight(fused, 1), weight(exposure, 3)), 4);
        fused =
            Naive.channels(
                channels,
                c -> Naive.like(image[0], (x, y) -> Math.max(0, Math.min(1, blend[c][y][x]))));
      }
      String options = "denoise=none steps=3 alpha=0.2 contrast=0.5 saturation=2 exposedness=1.5";
      Frames.assertClose(fused, Commands.run("fusion", options, image), 1e-3);
    }
  }

  @Test
  public void aClipOfIdenticalFramesMatchesTheGoldenStill() {
    for (String scene : List.of("cliff", "shelf", "street")) {
      Path folder = Needs.shared("golden/" + scene);
      ImageProcessor input = ImageFiles.read(folder.resolve("input.png")).getProcessor();
      ImageProcessor golden = ImageFiles.read(folder.resolve("fusion.png")).getProcessor();
      ImagePlus result = Commands.run("fusion", "denoise=none", stack(3, t -> input));
      for (int t = 0; t < 3; t++) {
        assertTrue(scene, Pictures.psnr(golden, plane(result, t)) >= 45);
      }
    }
  }

  @Test
  public void aSmallFastObjectLeavesNoGhost() {
    ImageProcessor alone = plane(Commands.run("fusion", "denoise=none axis=depth", passing(0)), 3);
    for (String options : List.of("denoise=none", "denoise=transform")) {
      for (double radius : new double[] {0.5, 2, 4}) {
        ImageProcessor with = plane(Commands.run("fusion", options, passing(radius)), 3);
        ImageProcessor without = plane(Commands.run("fusion", options, passing(0)), 3);
        assertTrue(options + radius, with.get(51, 31) > 190);
        for (int x : new int[] {21, 31, 41, 61, 71, 81}) {
          // Where a neighbour is refused, the frame keeps more of its own noise.
          int low = Math.min(without.get(x, 31), alone.get(x, 31)) - 12;
          int high = Math.max(without.get(x, 31), alone.get(x, 31)) + 12;
          int found = with.get(x, 31);
          assertTrue(
              options + " " + radius + " at " + x + ": " + found, found >= low && found <= high);
        }
      }
    }
  }

  @Test
  public void aStaticSceneShimmersAtMostHalfAsMuchAsFramesOneByOne() {
    ImagePlus clip = stack(9, t -> plane(8, 128, 96, noisy(texture(1, 0, 0), 40, 3, t)));
    double fused = shimmer(Commands.run("fusion", "", clip));
    double averaged = shimmer(Commands.run("fusion", "denoise=none", clip));
    double alone = shimmer(Commands.run("fusion", "denoise=none axis=depth", clip));
    assertTrue(fused + " against " + alone, fused <= alone / 2);
    assertTrue(averaged + " against " + alone, averaged <= 0.7 * alone);
  }

  /** Seven dark, noisy frames in which a bright disc moves ten pixels a frame. */
  private static ImagePlus passing(double radius) {
    return stack(
        7,
        t -> {
          Pattern ground = noisy(texture(1, 0, 0), 30, 1.5, t);
          return plane(
              8,
              112,
              64,
              (x, y) -> ground.at(x, y) + (Math.hypot(x - 21 - 10 * t, y - 31) < radius ? 200 : 0));
        });
  }

  /** The mean absolute change from one frame to the next. */
  private static double shimmer(ImagePlus clip) {
    int pixels = clip.getWidth() * clip.getHeight();
    double sum = 0;
    for (int t = 1; t < clip.getStackSize(); t++) {
      ImageProcessor before = plane(clip, t - 1);
      ImageProcessor after = plane(clip, t);
      sum += IntStream.range(0, pixels).map(i -> Math.abs(after.get(i) - before.get(i))).sum();
    }
    return sum / pixels / (clip.getStackSize() - 1);
  }

  private static double[][] intensity(double[][][] image) {
    return Naive.like(
        image[0],
        (x, y) -> {
          double[] p = Naive.rgb(image, x, y);
          return (20 * p[0] + 40 * p[1] + p[2]) / 61;
        });
  }

  private static double[][][] exposed(double[][][] image, double alpha) {
    double[][] grey = intensity(image);
    return Naive.channels(
        image.length,
        c ->
            Naive.like(
                grey,
                (x, y) ->
                    Math.min(
                        1,
                        image[c][y][x] * (1 + (1 - grey[y][x]) / Math.hypot(grey[y][x], alpha)))));
  }

  private static double[][] weight(double[][][] image, int times) {
    double[][] grey = intensity(image);
    double[][] vivid = Naive.vividness(image, Naive.gauss5(grey, 1), 0.5, 2);
    return Naive.like(
        grey, (x, y) -> times * vivid[y][x] * Math.exp(-1.5 * 8 * Math.pow(grey[y][x] - 0.5, 2)));
  }
}
