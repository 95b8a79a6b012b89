package nightjar.quality;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import nightjar.filter.Grey;
import nightjar.image.Frame;
import nightjar.image.Shape;
import nightjar.image.Window;
import nightjar.image.Workspace;

/**
 * What a frame's samples say without regard to their places.
 *
 * @param brightness the mean luma
 * @param colourfulness M3 of Hasler and Süsstrunk, "Measuring colourfulness in natural images",
 *     2003, for samples from 0 to 255
 * @param black the share of pixels with every channel at or below 0
 * @param saturated the share of pixels with any channel at or above 1
 */
public record Tones(double brightness, double colourfulness, double black, double saturated) {
  private static final double WEIGHT_OF_MEAN = 0.3;

  /** The sums over one row. */
  private static final class Sums {
    private double luma;
    private double redGreen;
    private double yellowBlue;
    private double squares;
    private int black;
    private int saturated;

    Sums(float[][] channels, float[] grey, int n) {
      float[] r = channels[0];
      float[] g = channels[channels.length / 2];
      float[] b = channels[channels.length - 1];
      for (int x = 0; x < n; x++) {
        double first = (double) r[x] - g[x];
        double second = ((double) r[x] + g[x]) / 2 - b[x];
        luma += grey[x];
        redGreen += first;
        yellowBlue += second;
        squares += first * first + second * second;
        float most = Math.max(r[x], Math.max(g[x], b[x]));
        black += most <= 0 ? 1 : 0;
        saturated += most >= 1 ? 1 : 0;
      }
    }
  }

  /** The tones of a frame of one channel or three. */
  public static Tones of(Frame frame, Workspace work) {
    Shape shape = frame.shape();
    Frame luma = Grey.luma(frame);
    Sums[] rows = new Sums[shape.height()];
    work.scan(
        band -> {
          Window channels = band.window(frame);
          Window grey = band.window(luma);
          return y -> rows[y] = new Sums(channels.at(y), grey.at(y)[0], shape.width());
        },
        frame.here(),
        luma.here());
    ToDoubleFunction<ToDoubleFunction<Sums>> mean =
        part -> Arrays.stream(rows).mapToDouble(part).sum() / shape.pixels();
    double cast =
        Math.hypot(
            mean.applyAsDouble(row -> row.redGreen), mean.applyAsDouble(row -> row.yellowBlue));
    double spread = Math.sqrt(Math.max(0, mean.applyAsDouble(row -> row.squares) - cast * cast));
    return new Tones(
        mean.applyAsDouble(row -> row.luma),
        GreyLevels.WHITE * (spread + WEIGHT_OF_MEAN * cast),
        mean.applyAsDouble(row -> row.black),
        mean.applyAsDouble(row -> row.saturated));
  }
}
