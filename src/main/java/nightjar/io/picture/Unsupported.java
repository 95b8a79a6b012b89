package nightjar.io.picture;

import java.io.IOException;

/** A file that may be sound, but is of a kind that only Bio-Formats could read. */
public final class Unsupported extends IOException {
  private static final long serialVersionUID = 1L;

  /** {@code kind} follows "It is", as in "a TIFF with LZMA compression". */
  public Unsupported(String kind) {
    super(kind);
  }
}
