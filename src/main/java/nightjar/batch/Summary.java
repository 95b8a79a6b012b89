package nightjar.batch;

import java.nio.file.Path;

/** How a batch ended: how many results it wrote, found done already, and could not make. */
public record Summary(int written, int kept, int failed, Path report) {
  /** One line for the user. */
  public String words() {
    return String.format(
        "%s written, %s done already, %s failed. See %s.", written, kept, failed, report);
  }
}
