package nightjar.io.video;

import java.util.stream.LongStream;

/** When each frame of a video is shown, exactly. */
final class Timing {
  /** The rate of an image that has none. */
  static final double USUAL_RATE = 25;

  private static final int TICKS_PER_FRAME = 1000;
  private static final double NTSC = 1.001;

  private final Ratio tick;
  private final long[] ticks;
  private final Ratio nominal;

  /**
   * Times in ticks of so many seconds.
   *
   * @param ticks each frame's start, and then the last one's end
   * @param nominal the frames a second that the file states, if it does
   */
  Timing(Ratio tick, long[] ticks, Ratio nominal) {
    this.tick = tick;
    this.ticks = ticks;
    this.nominal = nominal;
  }

  /** Evenly spaced frames. 29.97 and its like mean television's 30000/1001. */
  static Timing even(int frames, double rate) {
    double whole = Math.rint(rate * NTSC);
    boolean television = whole % 6 == 0 && Math.abs(rate * NTSC / whole - 1) < 1e-5;
    int step = television ? TICKS_PER_FRAME + 1 : TICKS_PER_FRAME * (int) Math.ceil(1 / rate);
    int perSecond = (int) Math.round(television ? whole * TICKS_PER_FRAME : rate * step);
    long[] ticks = LongStream.rangeClosed(0, frames).map(i -> i * step).toArray();
    return new Timing(new Ratio(1, perSecond), ticks, new Ratio(perSecond, step));
  }

  Ratio tick() {
    return tick;
  }

  int frames() {
    return ticks.length - 1;
  }

  long start(int frame) {
    return ticks[frame];
  }

  long duration(int frame) {
    return ticks[frame + 1] - ticks[frame];
  }

  /** The seconds from the first frame to this one. */
  double seconds(int frame) {
    return (ticks[frame] - ticks[0]) * tick.value();
  }

  /** The mean frames a second: as the file states it, unless the times say otherwise. */
  double rate() {
    int steps = Math.max(1, frames() - 1);
    double stated = nominal.isKnown() ? steps / nominal.value() : 0;
    return Math.abs(stated - seconds(steps)) < Math.min(tick.value(), seconds(1) / 2)
        ? nominal.value()
        : steps / seconds(steps);
  }
}
