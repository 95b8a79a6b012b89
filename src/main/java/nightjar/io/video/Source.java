package nightjar.io.video;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import nightjar.compute.Refusal;
import nightjar.io.disk.WholeFile;

/** A video file, as it was when it was opened. */
record Source(Path file, Container container, long size, FileTime modified) {
  /** Refuses whatever is not a whole video file, before FFmpeg sees it. */
  static Source of(Path file) {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      if (!about.isRegularFile()) {
        throw refusal(file, "it is not a file. Name a video file.");
      }
      if (about.size() == 0) {
        throw refusal(file, "it is empty. Copy or export it again.");
      }
      Container container =
          Container.of(file)
              .orElseThrow(
                  () ->
                      refusal(file, "it is not an MP4, MOV, MKV or AVI video. Convert it to one."));
      if (container.isCutOff(file)) {
        throw refusal(file, "it is cut off. Copy or export it again.");
      }
      return new Source(file, container, about.size(), about.lastModifiedTime());
    } catch (IOException e) {
      throw new Refusal(
          "Cannot open " + file + ": " + WholeFile.reason(e) + ". Check its name.", e);
    }
  }

  boolean isUnchanged() {
    try {
      return Files.size(file) == size && Files.getLastModifiedTime(file).equals(modified);
    } catch (IOException e) {
      return false;
    }
  }

  boolean isAt(Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException e) {
      return false;
    }
  }

  /** A refusal of this file, for a cause and its remedy. */
  Refusal refusal(String why) {
    return refusal(file, why);
  }

  Refusal damaged(IOException cause) {
    String why =
        isUnchanged()
            ? "it is damaged or cut off (" + cause.getMessage() + "). Copy or export it again."
            : "it has been moved or changed since it was opened. Open it again.";
    return new Refusal("Cannot read " + file + ": " + why, cause);
  }

  private static Refusal refusal(Path file, String why) {
    return new Refusal("Cannot open " + file + ": " + why);
  }
}
