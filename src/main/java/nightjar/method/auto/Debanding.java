package nightjar.method.auto;

import nightjar.compute.Rows;
import nightjar.filter.Guided;
import nightjar.image.Frame;
import nightjar.image.Pointwise;

/**
 * Smooths the steps between stored levels. Noise hides them, but a phone or a codec that has
 * removed the noise leaves flat blocks, which a denoiser takes for detail and a high gain shows.
 */
final class Debanding {
  /** Noise of this many levels hides the steps altogether. */
  private static final double DITHERED = 0.6;

  /** What is smoothed away, in levels, and how far. Video stores chroma more coarsely. */
  private static final double LUMA_LEVELS = 0.7;

  private static final double CHROMA_LEVELS = 2;
  private static final int LUMA_RADIUS = 5;
  private static final int CHROMA_RADIUS = 9;

  private Debanding() {}

  /** How much of a step of {@code level} shows through noise of the deviation {@code sigma}. */
  static double step(double level, double sigma) {
    return level == 0 ? 0 : level * Kind.falling(sigma / level, DITHERED / 2, DITHERED);
  }

  static Frame of(Frame frame, double step) {
    if (frame.shape().channels() == 1) {
      return smooth(frame, 0, LUMA_RADIUS, LUMA_LEVELS * step);
    }
    Frame parts =
        new Pointwise(3, (in, out, n) -> Colouring.split(in[0], out[1], out[0], out[2], n), frame)
            .orKernel("auto_split", Colouring.RED, Colouring.BLUE);
    return new Pointwise(
            3,
            (in, out, n) -> {
              for (int c = 0; c < out.length; c++) {
                Rows.copy(in[c][0], out[c], n);
              }
              Colouring.join(out, n);
            },
            smooth(parts, 0, CHROMA_RADIUS, CHROMA_LEVELS * step),
            smooth(parts, 1, LUMA_RADIUS, LUMA_LEVELS * step),
            smooth(parts, 2, CHROMA_RADIUS, CHROMA_LEVELS * step))
        .orKernel("auto_join", Colouring.RED, Colouring.BLUE);
  }

  private static Frame smooth(Frame frame, int channel, int radius, double deviation) {
    Frame one =
        new Pointwise(1, (in, out, n) -> Rows.copy(in[0][channel], out[0], n), frame)
            .orKernel("auto_channel", channel);
    return Guided.of(one, radius, deviation * deviation + Float.MIN_NORMAL);
  }
}
