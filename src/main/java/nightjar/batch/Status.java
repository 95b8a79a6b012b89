package nightjar.batch;

import java.util.Locale;

/** How far a file has come. The words are part of the report's format. */
enum Status {
  /** The run has not come to it. */
  WAITING,
  /** Its result is being written, so whatever has the result's name may be replaced. */
  STARTED,
  DONE,
  /** It has no result. */
  FAILED,
  /** Its result is an earlier one, which the rest of the row describes. */
  OUTDATED;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
