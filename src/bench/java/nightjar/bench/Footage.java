package nightjar.bench;

import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ARGBType;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.compute.Rows;
import nightjar.figure.NightStreet;
import org.opencv.core.CvType;
import org.opencv.core.Mat;

/** Frames of the demo scene in 8-bit RGB, in the form that each contestant takes. */
record Footage(Resolution size, int frames, int[] pixels) {
  /** Enough for a whole window in time, and a few frames of 24 megapixels still fit in memory. */
  static final int CLIP_FRAMES = 6;

  /** One frame. Above 1080p the scene is tiled, so that its grain stays the same. */
  static Footage still(Resolution size) {
    return of(size, 1, t -> 1, 0);
  }

  /** A pan with fresh noise in each frame. */
  static Footage pan(Resolution size) {
    return of(size, CLIP_FRAMES, t -> 1, 3);
  }

  /** A pan in which every other frame has eight times the light. */
  static Footage alternating(Resolution size) {
    return of(size, CLIP_FRAMES, t -> t % 2 == 0 ? 1 : Math.pow(8, 1 / 2.2), 1);
  }

  private static Footage of(Resolution size, int frames, IntToDoubleFunction gain, double sigma) {
    Resolution drawn = size == Resolution.CAMERA ? Resolution.FULL_HD : size;
    ImageProcessor scene =
        NightStreet.photograph(drawn.width, drawn.height, new Job(0, Monitor.SILENT))
            .getProcessor();
    SplittableRandom random = new SplittableRandom(1);
    int[] pixels = new int[frames * size.pixels()];
    for (int t = 0, i = 0; t < frames; t++) {
      double factor = gain.applyAsDouble(t);
      for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
          int clean =
              scene.get(Rows.mirror(x + 3 * t, drawn.width), Rows.mirror(y + t, drawn.height));
          int pixel = 0xff000000;
          for (int shift = 0; shift < 24; shift += 8) {
            double value = factor * ((clean >> shift) & 0xff) + sigma * random.nextGaussian();
            pixel |= (int) Math.max(0, Math.min(255, value + 0.5)) << shift;
          }
          pixels[i++] = pixel;
        }
      }
    }
    return new Footage(size, frames, pixels);
  }

  Img<ARGBType> img() {
    return frames == 1
        ? ArrayImgs.argbs(pixels, size.width, size.height)
        : ArrayImgs.argbs(pixels, size.width, size.height, frames);
  }

  /** A still for ImageJ. */
  ColorProcessor processor() {
    return new ColorProcessor(size.width, size.height, pixels);
  }

  /** One sample of a frame; the channels are red, green and blue. */
  byte sample(int frame, int place, int channel) {
    return (byte) (pixels[frame * size.pixels() + place] >> (16 - 8 * channel));
  }

  /** A frame for OpenCV, which must be loaded. */
  Mat mat(int frame) {
    byte[] samples = new byte[3 * size.pixels()];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = sample(frame, i / 3, i % 3);
    }
    Mat mat = new Mat(size.height, size.width, CvType.CV_8UC3);
    mat.put(0, 0, samples);
    return mat;
  }
}
