package nightjar.io.picture;

import java.io.IOException;

/** The ways in which a file is broken, worded to follow "Cannot open FILE: ". */
public final class Damage {
  private Damage() {}

  public static IOException cutOff() {
    return new IOException("it is cut off");
  }

  public static IOException inHeader() {
    return new IOException("its header is damaged");
  }

  public static IOException inPixels() {
    return new IOException("its pixel data is damaged");
  }
}
