package nightjar.manual;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.Random;
import java.util.function.IntFunction;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.figure.NightStreet;
import nightjar.testing.Pictures;

/** The synthetic scenes that the manual's illustrations and examples show, in 3:2. */
public final class Scenes {
  /** The light that a sunlit ridge sends, from the nearest to the farthest, and then the sky. */
  private static final double[][] RIDGES = {
    {0.16, 0.2, 0.05}, {0.3, 0.2, 0.08}, {0.1, 0.22, 0.08}, {0.22, 0.22, 0.26}, {0.35, 0.55, 0.9}
  };

  private static final int SKY = RIDGES.length - 1;

  private Scenes() {}

  /** The demo's under-exposed, noisy street. */
  public static ImagePlus street(int width) {
    return NightStreet.photograph(width, height(width), new Job(0, Monitor.SILENT));
  }

  /** Hills against a bright sky, the nearer ones in deep shade. */
  public static ImagePlus backLit(int width) {
    return hills(width, 1, 0.035, 0);
  }

  public static ImagePlus hazy(int width) {
    return hills(width, 1, 1, 0.2);
  }

  /** The back-lit hills, exposed 1, 8, 1 and 8 times as long. */
  public static ImagePlus alternating(int width) {
    return Pictures.stack(4, t -> hills(width, t % 2 == 0 ? 1 : 8, 0.035, 0).getProcessor());
  }

  /** A 16-bit time-lapse of drifting cells, with two stains, a camera's offset and photon noise. */
  public static ImagePlus cells(int width, int frames, double photons) {
    ImagePlus stack = Pictures.stack(2 * frames, i -> stain(width, i % 2, i / 2, photons));
    stack.setDimensions(2, 1, frames);
    CompositeImage cells = new CompositeImage(stack, CompositeImage.COMPOSITE);
    for (int c = 1; c <= 2; c++) {
      LUT lut = LUT.createLutFromColor(c == 1 ? Color.GREEN : Color.MAGENTA);
      lut.min = 100;
      lut.max = 100 + 1.6 * photons;
      cells.setChannelLut(lut, c);
    }
    return cells;
  }

  private static int height(int width) {
    return width * 2 / 3;
  }

  private static ImageProcessor stain(int width, int channel, int frame, double photons) {
    double[] cells = new Random(3).doubles(4 * 14).toArray();
    Random noise = new Random(2L * frame + channel);
    return Pictures.plane(
        16,
        width,
        height(width),
        (x, y) -> {
          double light = 0.03;
          for (int i = 0; i < cells.length; i += 4) {
            double u = (x - 0.3 * frame) / width - cells[i];
            double v = (double) y / width - cells[i + 1] * 2 / 3;
            double angle = Math.atan2(v, u) + 6 * cells[i + 2];
            double r = Math.hypot(u, v) / (0.07 + 0.018 * Math.sin(2 * angle));
            double fibres = 0.3 + 0.7 * Math.pow(Math.sin(7 * angle + 2 * r), 8);
            double shape =
                channel == 0
                    ? fibres * (edge(r, 1) - edge(r, 0.4))
                    : edge(r, 0.4) * (0.8 + 0.2 * Math.sin(400 * u) * Math.sin(400 * v));
            light += shape * (0.15 + 0.85 * cells[i + 3]);
          }
          return 100 + photons * light + Math.sqrt(photons * light + 2) * noise.nextGaussian();
        });
  }

  private static double edge(double r, double at) {
    return 1 / (1 + Math.exp(30 * (r - at)));
  }

  private static ImagePlus hills(int width, double exposure, double shade, double haze) {
    IntFunction<ImageProcessor> channel =
        c -> {
          Random noise = new Random(c);
          return Pictures.plane(
              8,
              width,
              height(width),
              (x, y) -> {
                double light = light((double) x / width, (double) y / width, c, shade, haze);
                return 255 * Math.pow(exposure * light, 1 / 2.2) + 0.7 * noise.nextGaussian();
              });
        };
    return Pictures.image(Pictures.rgb(channel.apply(0), channel.apply(1), channel.apply(2)));
  }

  private static double light(double u, double v, int channel, double shade, double haze) {
    int ridge = 0;
    while (ridge < SKY && v < 0.5 - 0.11 * ridge + 0.035 * waves(9 * u + 5 * ridge, ridge)) {
      ridge++;
    }
    double own = RIDGES[ridge][channel];
    double lit =
        ridge == SKY
            ? own + (0.95 - own) * Math.max(0, 0.3 + 0.5 * waves(12 * u, 45 * v))
            : own
                * Math.exp(0.6 * waves(60 * (ridge + 1) * u, 110 * (ridge + 1) * v))
                * Math.pow(shade, 1 - (double) ridge / SKY);
    double through = Math.exp(-haze * (1 + 2 * ridge));
    return through * lit + (1 - through) * 0.75;
  }

  /** An irregular pattern of about -1 to 1, with detail at five scales. */
  private static double waves(double u, double v) {
    double sum = 0;
    for (int octave = 0; octave < 5; octave++) {
      double scale = Math.pow(1.9, octave);
      double across = scale * (u * Math.cos(octave) + v * Math.sin(octave));
      double along = scale * (v * Math.cos(octave) - u * Math.sin(octave));
      sum += Math.sin(across + 1.7 * Math.sin(0.6 * along + octave)) / scale;
    }
    return 0.6 * sum;
  }
}
