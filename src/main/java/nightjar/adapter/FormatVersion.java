package nightjar.adapter;

import nightjar.compute.Numbers;
import nightjar.compute.Refusal;

/**
 * The version of one of Nightjar's stored formats. It rises only with a change that an older reader
 * would misread, and every release reads all earlier ones.
 *
 * @param what the format, to begin a sentence with
 */
public record FormatVersion(String what, int current) {
  /** Refuses a version that this release does not know. */
  public void require(String stated) {
    double version = Numbers.parse(stated).orElse(0);
    if (version < 1 || version != Math.rint(version)) {
      throw new Refusal(what + " has no valid version number. Restore the file, or make it again.");
    }
    if (version > current) {
      throw new Refusal(
          String.format(
              "%s has version %s, and this Nightjar reads up to %s. Install a newer Nightjar.",
              what, Numbers.text(version), current));
    }
  }

  /** The version as it is written. */
  public String text() {
    return Integer.toString(current);
  }
}
