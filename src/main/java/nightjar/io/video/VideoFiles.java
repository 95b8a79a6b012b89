package nightjar.io.video;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import nightjar.adapter.ImagePlusSubject;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.compute.Stopping;
import nightjar.io.disk.WholeFile;

/** Opens and saves videos. A {@link Refusal} names the file, or the jar that is missing. */
public final class VideoFiles {
  private VideoFiles() {}

  /** Makes a video's frames. */
  @FunctionalInterface
  public interface Producer {
    /** Hands over each frame in turn, as an array for each channel, and returns their record. */
    String produce(Consumer<Object[]> receiver);
  }

  /** Whether a file begins as a video does. This needs no FFmpeg. */
  public static boolean isVideo(Path file) throws IOException {
    return Files.isRegularFile(file) && Container.of(file).isPresent();
  }

  /** Opens a video as a virtual stack, which is {@link Closeable}. */
  public static ImagePlus read(Path file) {
    Source source = Source.of(file);
    Library.require();
    return VideoStack.image(Reader.open(source));
  }

  /** Sets the frames a second of an image that is not from a video. A known interval stays. */
  public static void retime(ImagePlus image, double fps) {
    Calibration calibration = image.getCalibration();
    calibration.fps = fps;
    if (calibration.frameInterval == 0) {
      calibration.frameInterval = 1 / fps;
      calibration.setTimeUnit("sec");
    }
  }

  /** Refuses if an image like this one cannot be saved under that name. */
  public static void requireWritable(ImagePlus image, Path file) {
    Export.require(image, file);
    Library.require();
  }

  /** Saves an image whole or not at all, and tells {@code notices} what the video cannot hold. */
  public static void write(ImagePlus image, Path file, Consumer<String> notices) {
    write(image, file, 0, Quality.HIGH, Monitor.telling(notices));
  }

  /** The same at a rate, unless that is 0, and a quality. Returns what was written, in words. */
  public static String write(
      ImagePlus image, Path file, double fps, Quality quality, Monitor monitor) {
    requireWritable(image, file);
    Export export = new Export(image, image, file, fps, quality);
    String info = Objects.requireNonNullElse(image.getInfoProperty(), "");
    // Only our own record: the rest of Info may be megabytes, or private.
    String record =
        info.lines()
            .filter(line -> line.startsWith("nightjar_"))
            .map(line -> line + "\n")
            .collect(Collectors.joining());
    Producer producer =
        receiver -> {
          handOver(image, receiver, monitor);
          return record;
        };
    save(export, file, record, producer, monitor);
    return export.summary();
  }

  /**
   * Saves frames as they are made, one for each of {@code original}'s.
   *
   * @param sample a pixel of their type and look; a first record is in its Info, since MKV takes no
   *     later one
   */
  public static String stream(
      ImagePlus original, ImagePlus sample, Path file, Producer producer, Monitor monitor) {
    requireWritable(original, file);
    Export export = new Export(original, sample, file, 0, Quality.HIGH);
    return save(
        export, file, Objects.requireNonNullElse(sample.getInfoProperty(), ""), producer, monitor);
  }

  private static String save(
      Export export, Path file, String comment, Producer producer, Monitor monitor) {
    List<String> losses = new ArrayList<>(export.losses());
    StringBuilder record = new StringBuilder();
    WholeFile.fill(
        file,
        part -> {
          try (Writer writer = new Writer(export, part)) {
            writer.start(comment, losses::add);
            record.append(producer.produce(writer::add));
            writer.finish(record.toString());
          } catch (UncheckedIOException e) {
            throw new IOException(e.getCause());
          }
        });
    losses.forEach(loss -> monitor.notice(file + ": " + loss));
    return record.toString();
  }

  private static void handOver(ImagePlus image, Consumer<Object[]> receiver, Monitor monitor) {
    ImageStack stack = image.getStack();
    int frames = image.getNSlices() * image.getNFrames();
    for (int t = 0; t < frames; t++) {
      Stopping.check();
      Object[] channels = new Object[image.getNChannels()];
      for (int c = 0; c < channels.length; c++) {
        channels[c] = ImagePlusSubject.pixels(image, stack, t * channels.length + c);
      }
      receiver.accept(channels);
      monitor.progress((t + 1.0) / frames);
    }
  }
}
