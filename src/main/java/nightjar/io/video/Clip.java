package nightjar.io.video;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import nightjar.adapter.FormatVersion;

/**
 * What an image keeps of the video that it came from, so that it can be saved like it. Results
 * inherit it; it is never written into an image file.
 *
 * @param losses a sentence for each thing in the file that no image of it holds
 * @param comment the file's comment, which is the processing record in a file of our own
 */
record Clip(
    Source source,
    Picture picture,
    Timing timing,
    boolean hasSound,
    List<String> losses,
    String comment) {
  /** The tag that holds the comment. */
  static final String COMMENT = "comment";

  /** The tag that is 8 if an MKV's 10-bit samples stand for 8-bit colours, exactly. */
  static final String BITS = "nightjar_bits";

  /** The tag that holds the {@link #VERSION} of Nightjar's tags. Without it, that is 1. */
  static final String FORMAT = "nightjar_format";

  static final FormatVersion VERSION = new FormatVersion("The video's Nightjar metadata", 1);

  private static final String PROPERTY = "nightjar.clip";

  static Optional<Clip> of(ImagePlus image) {
    return image.getProperty(PROPERTY) instanceof Clip clip ? Optional.of(clip) : Optional.empty();
  }

  void attachTo(ImagePlus image) {
    image.setProperty(PROPERTY, this);
  }
}
