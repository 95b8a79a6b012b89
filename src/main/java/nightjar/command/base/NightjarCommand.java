package nightjar.command.base;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nightjar.adapter.Subject;
import nightjar.compute.Job;
import nightjar.compute.Memory;
import nightjar.compute.Monitor;
import nightjar.compute.Numbers;
import nightjar.compute.Stopping;
import nightjar.image.Axes;
import nightjar.image.Reading;
import nightjar.image.Shape;
import nightjar.io.Sources;
import org.jspecify.annotations.Nullable;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.app.StatusService;
import org.scijava.command.Command;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;

/** What every command has: an image, the keys that say how to read it, and a result. */
public abstract class NightjarCommand extends Keyed implements Command, Cancelable {
  private static final int PROGRESS_STEPS = 1000;

  @Parameter(label = "Image", persist = false, description = "An ImagePlus or an ImgLib2 image.")
  private Object image;

  @Parameter(
      label = "Channels",
      choices = {"auto", "color", "separate"},
      persist = false,
      description =
          "color treats three channels as one picture; separate never mixes them. auto takes RGB images and colour files as colour.")
  private String channels = "auto";

  @Parameter(
      label = "Stack is",
      choices = {"auto", "time", "depth"},
      persist = false,
      description =
          "What a plain stack's planes are. auto takes them as time unless the calibration gives a slice spacing.")
  private String axis = "auto";

  @Parameter(
      label = "Black level",
      persist = false,
      description = "The input value that is black: auto, a number, or one per channel as 100/120.")
  private String black = "auto";

  @Parameter(
      label = "White level",
      persist = false,
      description =
          "The input value that is white: auto, a number, or one per channel as 900/4095.")
  private String white = "auto";

  @Parameter(
      label = "Threads",
      min = "0",
      max = "1024",
      persist = false,
      description = "How many threads to use; 0 is one per processor. The result is the same.")
  @Shown(incidental = true)
  private int threads = 0;

  @Parameter(
      label = "Axes",
      persist = false,
      description =
          "What each dimension of an ImgLib2 image is, such as XYCT; auto asks the image.")
  @Shown(never = true)
  private String axes = "auto";

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  @SuppressWarnings("UnusedVariable") // SciJava reads it by reflection.
  private Object result;

  @Parameter(required = false)
  private @Nullable StatusService status;

  @Parameter(required = false)
  private @Nullable LogService log;

  private volatile @Nullable String cancelReason;
  private @Nullable Object attached;
  private final List<ImagePlus> partners = new ArrayList<>();

  /** SciJava's way in. It checks neither limits nor choices, so {@link #process} does. */
  @Override
  public void run() {
    result = process(image, new ServiceMonitor()).result();
  }

  /** Runs on an ImagePlus or an ImgLib2 image, which is left as it is. */
  public final Outcome process(@Nullable Object input, Monitor monitor) {
    Settings settings = settings();
    settings.applyTo(this);
    check();
    Job job = job(monitor);
    try {
      return Stopping.watching(job, () -> start(input, settings, job));
    } catch (OutOfMemoryError e) {
      throw Memory.exhausted();
    } finally {
      closeFiles();
    }
  }

  /** Lets go of the files that were opened as second images. {@link #process} ends with this. */
  public final void closeFiles() {
    partners.forEach(Sources::release);
    partners.clear();
  }

  /** Runs, and saves the result as a video. An enhancement goes there frame by frame. */
  public final Outcome stream(ImagePlus input, Path video, Monitor monitor) {
    return Streaming.run(this, input, video, monitor);
  }

  /** False for a command that can take its images from elsewhere. */
  @Override
  protected boolean needsImage() {
    return true;
  }

  /** The memory that a run on frames of this shape takes, besides its input and its result. */
  public final long workingBytes(Shape frame) {
    return workingBytes(frame, job(Monitor.SILENT).threads());
  }

  protected abstract long workingBytes(Shape frame, int threads);

  /** How the image is to be read. */
  public final Reading reading() {
    return completed(statedReading());
  }

  /** For a command that has levels of its own to fill in. */
  protected Reading completed(Reading stated) {
    return stated;
  }

  /** What the common keys alone say. */
  protected final Reading statedReading() {
    return new Reading(
        Key.constant(Reading.Channels.class, channels),
        Key.constant(Reading.Axis.class, axis),
        levels("black", black),
        levels("white", white));
  }

  /** A job with as many threads as the keys ask for. */
  public final Job job(Monitor monitor) {
    return new Job(threads, monitor);
  }

  /** The current values of the keys. */
  public final Settings settings() {
    return Settings.of(Catalog.find(getClass().getSimpleName()), this);
  }

  @Override
  protected void check() {
    statedAxes();
    Reading reading = reading();
    if (reading.black().size() == 1
        && reading.white().size() == 1
        && reading.black().get(0) >= reading.white().get(0)) {
      throw BadSetting.of("white", "a value above black (" + black + ")", white);
    }
  }

  /** The first step of a run, for a command that does not always {@link #needsImage need one}. */
  protected Outcome start(@Nullable Object input, Settings settings, Job job) {
    return execute(subject(input), settings, job);
  }

  /** An ImagePlus, or an ImgLib2 image with the axes that the keys state. */
  protected final Subject subject(@Nullable Object input) {
    return Subject.of(input, statedAxes());
  }

  /** Gives the image that a key such as {@code enhanced} or {@code reference} would name. */
  public final void attach(@Nullable Object other) {
    attached = other;
  }

  protected final boolean hasAttached() {
    return attached != null;
  }

  /** The attached image, or else the window, the file or the folder's file that a key names. */
  protected final Subject second(String named, Subject first) {
    if (attached != null) {
      return subject(attached);
    }
    ImagePlus partner = Sources.partner(named, first.title());
    partners.add(partner);
    return subject(partner);
  }

  /** Does the command's work, with settings that have been checked. */
  protected abstract Outcome execute(Subject subject, Settings settings, Job job);

  @Override
  public boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public void cancel(@Nullable String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public @Nullable String getCancelReason() {
    return cancelReason;
  }

  private Optional<Axes> statedAxes() {
    try {
      return axes.equalsIgnoreCase("auto") ? Optional.empty() : Optional.of(Axes.parse(axes));
    } catch (IllegalArgumentException e) {
      throw BadSetting.of("axes", String.valueOf(e.getMessage()), axes);
    }
  }

  private static List<Double> levels(String key, String text) {
    List<Double> values = new ArrayList<>();
    if (!text.equalsIgnoreCase("auto")) {
      for (String part : text.split("/", -1)) {
        values.add(
            Numbers.parse(part)
                .orElseThrow(
                    () ->
                        BadSetting.of(key, "auto, a number, or one per channel as 100/120", text)));
      }
    }
    return values;
  }

  /** Reports to SciJava's services, where there is a context that has them. */
  private final class ServiceMonitor implements Monitor {
    @Override
    public void progress(double fraction) {
      if (status != null) {
        status.showProgress((int) (fraction * PROGRESS_STEPS), PROGRESS_STEPS);
      }
    }

    @Override
    public boolean cancelled() {
      return isCanceled();
    }

    @Override
    public void notice(String message) {
      if (log != null) {
        log.warn(message);
      }
    }
  }
}
