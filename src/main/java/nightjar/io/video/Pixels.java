package nightjar.io.video;

import java.util.stream.Stream;
import nightjar.adapter.LazyStack;

/** The forms in which a frame is held: ImageJ's pixel arrays, one for each channel. */
enum Pixels {
  GREY8(8, 1),
  GREY16(16, 1),
  RGB24(24, 1),
  RGB48(16, 3);

  private final int bitDepth;
  private final int channels;

  Pixels(int bitDepth, int channels) {
    this.bitDepth = bitDepth;
    this.channels = channels;
  }

  static Pixels of(boolean colour, boolean deep) {
    return colour ? (deep ? RGB48 : RGB24) : (deep ? GREY16 : GREY8);
  }

  /** ImageJ's bit depth of each array. */
  int bitDepth() {
    return bitDepth;
  }

  int channels() {
    return channels;
  }

  boolean isDeep() {
    return bitDepth == Short.SIZE;
  }

  boolean isColour() {
    return this == RGB24 || this == RGB48;
  }

  /** A black frame of so many pixels. */
  Object[] blank(int count) {
    return Stream.generate(() -> LazyStack.blank(bitDepth, count)).limit(channels).toArray();
  }

  long bytes(int width, int height) {
    int each = this == RGB24 ? Integer.BYTES : bitDepth / Byte.SIZE;
    return (long) width * height * channels * each;
  }
}
