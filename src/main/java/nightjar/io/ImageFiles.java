package nightjar.io;

import ij.ImagePlus;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import nightjar.compute.Memory;
import nightjar.compute.Refusal;
import nightjar.image.Shape;

/** Opens and saves images. A file is known by its content, and saved as its name says. */
public final class ImageFiles {
  private ImageFiles() {}

  /** Sees a file's header before any pixel is read, and may refuse the file. */
  @FunctionalInterface
  interface Admission {
    /** Checks an image with frames of this shape, that takes {@code bytes} once it is open. */
    void check(Shape frame, long bytes);
  }

  /** Opens an image. */
  public static ImagePlus read(Path file) {
    return read(file, frame -> 0);
  }

  /**
   * Opens an image, unless its header shows that there is no room for it, a result of its size and
   * the {@code workingBytes} of its frames.
   */
  public static ImagePlus read(Path file, ToLongFunction<Shape> workingBytes) {
    Admission admission =
        (frame, bytes) -> {
          if (frame.pixels() > Integer.MAX_VALUE / 4) {
            throw new Refusal(
                String.format(
                    "Its header claims %s x %s pixels, and the limit is 536 million. Split it into tiles.",
                    frame.width(), frame.height()));
          }
          Memory.require(2 * bytes + workingBytes.applyAsLong(frame));
        };
    try {
      ImagePlus image = isTiff(file) ? Tiffs.read(file, admission) : Photos.read(file, admission);
      image.setTitle(String.valueOf(file.getFileName()));
      return image;
    } catch (Refusal e) {
      throw new Refusal("Cannot open " + file + ". " + e.getMessage(), e);
    } catch (IOException e) {
      String remedy = Files.isReadable(file) ? "Copy or export it again." : "Check its name.";
      throw new Refusal("Cannot open " + file + ": " + WholeFile.reason(e) + ". " + remedy, e);
    } catch (RuntimeException e) {
      // Decoders meet damage with whatever exception it happens to cause.
      throw new Refusal("Cannot open " + file + ": it is damaged. Copy or export it again.", e);
    }
  }

  /** Lets go of the file behind an image from {@link #read}, once its planes are not needed. */
  public static void close(ImagePlus image) {
    if (image.getStack() instanceof Closeable open) {
      try {
        open.close();
      } catch (IOException e) {
        throw new Refusal("Cannot close " + image.getTitle() + ": " + WholeFile.reason(e) + ".", e);
      }
    }
  }

  /** Throws a {@link Refusal} if an image like this one cannot be saved under that name. */
  public static Format requireWritable(ImagePlus image, Path file) {
    Format format =
        Format.of(file)
            .filter(Format::isWritable)
            .orElseThrow(
                () ->
                    new Refusal(
                        "Cannot write " + file + ". End its name in " + Format.NAMES + "."));
    if (!format.isTiff() && !Rasters.isOnePicture(image)) {
      throw new Refusal(
          String.format(
              "Cannot write %s: %s holds one picture and the image has %s planes. Write a tif.",
              file, format, image.getStackSize()));
    }
    return format;
  }

  /** Saves an image whole or not at all, and tells {@code notices} what the format cannot hold. */
  public static void write(ImagePlus image, Path file, Consumer<String> notices) {
    Format format = requireWritable(image, file);
    Consumer<String> losses = loss -> notices.accept(file + ": " + format + " " + loss);
    WholeFile.write(
        file,
        out -> {
          if (format.isTiff()) {
            Tiffs.write(image, out, losses);
          } else {
            Photos.write(image, format, out, losses);
          }
        });
  }

  private static boolean isTiff(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      if (start.isEmpty()) {
        throw new IOException("it is empty");
      }
      if (start.equals("II+\0") || start.equals("MM\0+")) {
        throw new Refusal("It is a BigTIFF, which this version cannot read. Open it in Fiji.");
      }
      return start.equals("II*\0") || start.equals("MM\0*");
    }
  }
}
