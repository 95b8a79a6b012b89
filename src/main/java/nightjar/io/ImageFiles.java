package nightjar.io;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import nightjar.adapter.Colours;
import nightjar.compute.Memory;
import nightjar.compute.Refusal;
import nightjar.compute.Stopping;
import nightjar.image.Shape;
import nightjar.io.disk.Format;
import nightjar.io.disk.WholeFile;
import nightjar.io.photo.Bitmaps;
import nightjar.io.photo.Jpegs;
import nightjar.io.photo.Pngs;
import nightjar.io.photo.WebPs;
import nightjar.io.picture.Admission;
import nightjar.io.picture.Codecs;
import nightjar.io.picture.Marks;
import nightjar.io.picture.Picture;
import nightjar.io.picture.Unsupported;
import nightjar.io.tiff.TiffReader;
import nightjar.io.tiff.TiffWriter;
import nightjar.io.video.VideoFiles;

/** Opens and saves images. A file is known by its content, and saved as its name says. */
public final class ImageFiles {
  /** Photographs are decoded from one array. */
  private static final long LARGEST_PHOTO = 2_000_000_000;

  private ImageFiles() {}

  /** Whether a file in a folder is taken for an image: microscopes' own are, with Bio-Formats. */
  public static boolean isImageName(Path file) {
    return Format.of(file).isPresent()
        || (BioFormats.hasEnding(file) && BioFormats.installed().isPresent());
  }

  /** Opens an image. A stack may be virtual: give it to {@link #close} when it is done with. */
  public static ImagePlus read(Path file) {
    return read(file, frame -> 0);
  }

  /**
   * Opens an image, unless its header shows that there is no room for what must be in memory of it,
   * as much again, and the {@code workingBytes} of its frames.
   */
  public static ImagePlus read(Path file, ToLongFunction<Shape> workingBytes) {
    Admission admission = new Admission(workingBytes);
    Optional<ImagePlus> video =
        isVideo(file) ? Optional.of(VideoFiles.read(file)) : Optional.empty();
    try {
      ImagePlus image =
          video.isPresent() ? admitted(video.get(), admission) : open(file, admission);
      image.setTitle(String.valueOf(file.getFileName()));
      return image;
    } catch (IOException | RuntimeException | LinkageError e) {
      throw explained(file, e);
    }
  }

  /** Lets go of the file behind an image from {@link #read}, once its planes are not needed. */
  public static void close(ImagePlus image) {
    ImageStack stack = image.getStack();
    try {
      if (stack instanceof Closeable open) {
        open.close();
      }
      BioFormats.release(stack);
    } catch (IOException e) {
      throw new Refusal("Cannot close " + image.getTitle() + ": " + WholeFile.reason(e) + ".", e);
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
    if (format.isVideo()) {
      VideoFiles.requireWritable(image, file);
    } else if (!format.isTiff() && !Picture.isOne(image)) {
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
    List<String> losses = new ArrayList<>();
    if (format.isVideo()) {
      VideoFiles.write(image, file, notices);
    } else {
      WholeFile.write(file, out -> encode(image, format, out, losses::add));
    }
    Marks.tellChanges(image, change -> notices.accept(file + ": " + change));
    String name = format.name().replace('_', '-');
    losses.forEach(loss -> notices.accept(file + ": " + name + " " + loss));
  }

  private static void encode(
      ImagePlus image, Format format, OutputStream out, Consumer<String> losses)
      throws IOException {
    switch (format) {
      case PNG -> Pngs.write(image, out, losses);
      case JPEG -> Jpegs.write(image, out, losses);
      case BMP -> Bitmaps.writeBmp(image, out, losses);
      default -> {
        Pngs.tellOfColourChunks(image, losses);
        TiffWriter.write(image, format == Format.OME_TIFF, out, losses);
      }
    }
  }

  /** Unknown content under a video's name is taken for a damaged video. */
  private static boolean isVideo(Path file) {
    try {
      return Signature.of(file) == Signature.OTHER
          && (VideoFiles.isVideo(file) || Format.of(file).filter(Format::isVideo).isPresent());
    } catch (IOException e) {
      throw explained(file, e);
    }
  }

  private static ImagePlus open(Path file, Admission admission) throws IOException {
    try {
      return switch (Signature.of(file)) {
        case TIFF -> TiffReader.read(file, admission, failure -> explained(file, failure));
        case JPEG -> Jpegs.read(bytes(file), admission);
        case PNG -> Pngs.read(bytes(file), admission);
        case BMP -> Bitmaps.readBmp(bytes(file), admission);
        case GIF -> Bitmaps.readGif(bytes(file), admission);
        case WEBP -> WebPs.read(bytes(file), admission);
        case HEIF ->
            throw new Refusal(
                "It is a HEIC, AVIF or CR3 photograph. Export it as a jpg, png or tif.");
        case OTHER -> throw new Unsupported("not a " + Format.READ_NAMES + " file");
      };
    } catch (Unsupported e) {
      Optional<BioFormats> bioFormats = BioFormats.installed();
      return admitted(bioFormats.orElseThrow(() -> e).read(file), admission);
    }
  }

  private static ImagePlus admitted(ImagePlus image, Admission admission) throws IOException {
    try {
      boolean colour = image.getBitDepth() == Picture.PACKED || Colours.isPhotograph(image);
      admission.check(image.getWidth(), image.getHeight(), colour, image.getBytesPerPixel());
      return image;
    } catch (Refusal e) {
      close(image);
      throw e;
    }
  }

  private static byte[] bytes(Path file) throws IOException {
    long size = Files.size(file);
    if (size > LARGEST_PHOTO) {
      throw new Refusal("It is over 2 GB, the limit for its format. Convert it to a tif.");
    }
    Memory.require(2 * size);
    return Files.readAllBytes(file);
  }

  private static Refusal explained(Path file, Throwable failure) {
    // A decoder that was stopped may report that as damage.
    Stopping.check();
    String why;
    if (failure instanceof Refusal) {
      why = ". " + failure.getMessage();
    } else if (failure instanceof LinkageError) {
      why = ". " + Codecs.missing(failure).getMessage();
    } else if (failure instanceof Unsupported) {
      why = ". It is " + failure.getMessage() + ". Convert it, or use Fiji with Bio-Formats.";
    } else if (failure instanceof IOException e) {
      boolean there = Files.isRegularFile(file) && Files.isReadable(file);
      why =
          ": " + WholeFile.reason(e) + (there ? ". Copy or export it again." : ". Check its name.");
    } else {
      // Decoders meet damage with whatever exception it happens to cause.
      why = ": it is damaged. Copy or export it again.";
    }
    return new Refusal("Cannot open " + file + why, failure);
  }
}
