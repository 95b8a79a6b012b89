package nightjar.io.video;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import nightjar.compute.Numbers;
import nightjar.compute.Refusal;
import nightjar.io.disk.Format;
import nightjar.io.picture.Marks;

/** What a video of an image will be: as like the video that it came from as the format allows. */
final class Export {
  /** OpenH264's limit, in blocks of 16 by 16 pixels: 4096 by 2304. */
  private static final int MOST_BLOCKS = 36864;

  private static final int FASTEST = 1000;
  private static final int LOSSLESS_BITS = 10;
  private static final Map<String, Double> SECONDS =
      Map.of("s", 1.0, "sec", 1.0, "second", 1.0, "seconds", 1.0, "ms", 1e-3, "msec", 1e-3);

  private final boolean lossless;
  private final Quality quality;
  private final Look look;
  private final Picture picture;
  private final Timing timing;
  private final Optional<Source> sound;
  private final List<String> losses = new ArrayList<>();

  /**
   * Plans a video with the size and timing of {@code image}, and the type and look of {@code
   * sample}.
   *
   * @param fps the frames a second, or 0 for the image's own timing
   */
  Export(ImagePlus image, ImagePlus sample, Path file, double fps, Quality quality) {
    this.quality = quality;
    lossless = isLossless(file);
    look = new Look(sample, lossless);
    int frames = image.getNSlices() * image.getNFrames();
    Optional<Clip> clip = Clip.of(image);
    picture = picture(image, clip.map(Clip::picture));
    Optional<Clip> timed = clip.filter(one -> fps == 0 && one.timing().frames() == frames);
    timing =
        timed.map(Clip::timing).orElseGet(() -> Timing.even(frames, fps > 0 ? fps : rate(image)));
    sound = timed.filter(Clip::hasSound).map(Clip::source).filter(Source::isUnchanged);
    if (sound.isEmpty() && clip.filter(Clip::hasSound).isPresent()) {
      losses.add(
          timed.isEmpty()
              ? "The sound is left out, since the frames or their rate are not the original's."
              : "The sound is left out, since the original video has been moved or changed.");
    }
    clip.map(Clip::losses).ifPresent(losses::addAll);
    noteDepth(sample);
    noteExtras(image);
  }

  /** Refuses an image that cannot be a video of that name. */
  static void require(ImagePlus image, Path file) {
    int blocks = ((image.getWidth() + 15) / 16) * ((image.getHeight() + 15) / 16);
    if (!isLossless(file) && blocks > MOST_BLOCKS) {
      throw refusal(file, "H.264 is written up to 4096 x 2304 pixels. Write an mkv.");
    }
    if (Math.max(image.getWidth(), image.getHeight()) > Input.LARGEST_SIDE) {
      throw refusal(
          file, "a video has at most " + Input.LARGEST_SIDE + " pixels a side. Write a tif.");
    }
    if ((image.getNSlices() > 1 && image.getNFrames() > 1)
        || (image.getBitDepth() == 24 && image.getNChannels() > 1)) {
      throw refusal(
          file,
          "a video holds one series, and the image has several. Take one slice or a projection, or write a tif.");
    }
    if (Clip.of(image).filter(clip -> clip.source().isAt(file)).isPresent()) {
      throw refusal(file, "the image came from that file. Choose another name.");
    }
  }

  boolean isLossless() {
    return lossless;
  }

  private static boolean isLossless(Path file) {
    Format format = Format.of(file).orElse(Format.PNG);
    if (format != Format.MP4 && format != Format.MKV) {
      throw refusal(file, "video is written as MP4 or MKV. End the name in mp4 or mkv.");
    }
    return format == Format.MKV;
  }

  Quality quality() {
    return quality;
  }

  Look look() {
    return look;
  }

  Picture picture() {
    return picture;
  }

  Timing timing() {
    return timing;
  }

  /** The video whose sound goes with the frames. */
  Optional<Source> sound() {
    return sound;
  }

  /** A sentence for each thing that the video will not hold. */
  List<String> losses() {
    return losses;
  }

  /** What was written, in words. */
  String summary() {
    return String.format(
        "%s frame%s at %s a second, %s sound",
        timing.frames(),
        timing.frames() == 1 ? "" : "s",
        Numbers.text(timing.rate(), 4),
        sound.isPresent() ? "with" : "without");
  }

  private Picture picture(ImagePlus image, Optional<Picture> original) {
    // Few players turn an MKV, so that is stored upright.
    Orientation turn =
        original.filter(one -> !lossless).map(Picture::orientation).orElse(Orientation.UPRIGHT);
    boolean sideways = turn.isSideways();
    Ratio shape =
        original.map(lossless ? Picture::shownPixelShape : Picture::pixelShape).orElse(Ratio.ONE);
    return new Picture(
        sideways ? image.getHeight() : image.getWidth(),
        sideways ? image.getWidth() : image.getHeight(),
        look.pixels(),
        colour(original.map(Picture::colour)),
        turn,
        shape);
  }

  private Colour colour(Optional<Colour> original) {
    Optional<Colour> yuv = original.filter(one -> one.isYuv() && look.pixels().isColour());
    if (!lossless) {
      int primaries = original.map(Colour::primaries).orElse(Colour.BT709);
      int transfer = original.map(Colour::transfer).orElse(Colour.BT709);
      return yuv.map(one -> one.withBits(Byte.SIZE))
          .orElse(new Colour(Byte.SIZE, Colour.BT709, false, primaries, transfer));
    }
    // Two more bits let every 8-bit colour come back from luma and chroma exactly.
    return yuv.map(one -> one.withBits(Math.max(LOSSLESS_BITS, one.bits())))
        .orElse(
            new Colour(
                look.pixels().isDeep() ? Short.SIZE : Byte.SIZE,
                Colour.NONE,
                true,
                original.map(Colour::primaries).orElse(Colour.UNSTATED),
                original.map(Colour::transfer).orElse(Colour.UNSTATED)));
  }

  private void noteDepth(ImagePlus image) {
    if (lossless && look.isDrawn()) {
      losses.add(
          "It holds the image as it is displayed, in 8-bit colour. Write a tif to keep the values.");
    } else if (!lossless
        && (image.getBitDepth() == Short.SIZE || image.getBitDepth() == Float.SIZE)) {
      boolean fits = !new Look(image, true).isDrawn();
      losses.add(
          "H.264 is written with 8 bits a sample. Write "
              + (fits ? "an mkv" : "a tif")
              + " to keep them all.");
    }
  }

  private void noteExtras(ImagePlus image) {
    if (lossless && timing.rate() > FASTEST) {
      losses.add(
          "MKV counts whole milliseconds, too coarse for this rate. Write an mp4 to keep the times.");
    }
    if (image.getProp(Marks.PROFILE) != null) {
      losses.add("The colour profile is left out, so colours may look different.");
    }
    if (Look.hasAlpha(image)) {
      losses.add("The alpha channel is left out.");
    }
  }

  /** The rate of playing; or of recording, unless that was a time-lapse's, too slow to watch. */
  private static double rate(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    if (calibration.fps > 0) {
      return Math.max(1.0 / FASTEST, Math.min(FASTEST, calibration.fps));
    }
    double unit = SECONDS.getOrDefault(calibration.getTimeUnit().toLowerCase(Locale.ROOT), 0.0);
    double recorded = 1 / (calibration.frameInterval * unit);
    return recorded > 1 && recorded <= FASTEST ? recorded : Timing.USUAL_RATE;
  }

  private static Refusal refusal(Path file, String why) {
    return new Refusal("Cannot write " + file + ": " + why);
  }
}
