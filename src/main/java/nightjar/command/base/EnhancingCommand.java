package nightjar.command.base;

import nightjar.adapter.Form;
import nightjar.adapter.Streamed;
import nightjar.adapter.Subject;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.gpu.Devices;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Shape;
import nightjar.method.Adapt;
import nightjar.method.Enhancement;
import nightjar.method.Estimates;
import nightjar.method.Method;
import nightjar.method.refine.ColourModel;
import nightjar.method.refine.Refinement;
import org.scijava.plugin.Parameter;

/** A command whose result is an enhanced copy of its image. A subclass adds keys and a method. */
public abstract class EnhancingCommand extends NightjarCommand {
  @Parameter(
      label = "Strength",
      min = "0",
      max = "2",
      stepSize = "0.01",
      persist = false,
      description = "1 is the method's result; 0 is the input with only black and white applied.")
  @Shown(first = true)
  private double strength = 1;

  @Parameter(
      label = "Refine the result",
      persist = false,
      description =
          "Remakes the result from the original by smooth shading and one colour matrix, as Refine Enhancement does.")
  private boolean refine = false;

  @Parameter(
      label = "Estimates over time",
      choices = {"smooth", "frame", "series"},
      persist = false,
      description =
          "What a method estimates from the data is smoothed over time, found for each frame alone, or found once.")
  private String adapt = "smooth";

  @Parameter(
      label = "Device",
      choices = {"cpu", "gpu", "cuda", "opencl"},
      persist = false,
      description =
          "Where to compute: gpu takes the best GPU, or the CPU if there is none; cuda and opencl insist on theirs.")
  @Shown(incidental = true)
  private String device = "cpu";

  /** The method with this command's settings. Throws {@link BadSetting} if they make none. */
  protected abstract Method method();

  /** The method for one image, if that is more than {@link #method}: it may open files. */
  protected Method methodFor(Subject original, Job job) {
    return method();
  }

  /** A step before a run, once the image is laid out. A preview leaves it out. */
  protected void prepare(Layout layout, Job job) {}

  /** The method with the common settings around it, before there is an image. */
  public final Enhancement enhancement() {
    return around(method());
  }

  /** The method with the common settings around it, ready for this image. */
  public final Enhancement enhancement(Subject original, Job job) {
    return around(methodFor(original, job));
  }

  private Enhancement around(Method method) {
    return new Enhancement(
        refine ? new Refinement(method, Refinement.ORDER, ColourModel.AFFINE) : method,
        strength,
        Key.constant(Adapt.class, adapt));
  }

  @Override
  protected final long workingBytes(Shape frame, int threads) {
    return enhancement().workingBytes(frame, 1, threads);
  }

  /** The memory that a run on this image takes, besides the image and its result. */
  public final long workingBytes(Hyperstack image) {
    Shape frame = Layout.frameShape(image, reading());
    int frames = Layout.oriented(image, reading().axis()).frames();
    return enhancement().workingBytes(frame, frames, job(Monitor.SILENT).threads());
  }

  @Override
  protected void check() {
    super.check();
    enhancement();
  }

  @Override
  protected final Outcome execute(Subject subject, Settings settings, Job job) {

    settings.ignored().forEach(job::notice);
    Enhancement enhancement = enhancement(subject, job);
    Devices.Place place = Devices.INSTALLED.choose(device, enhancement.method(), job);
    Hyperstack input = subject.stack();
    boolean streamed = subject instanceof Streamed;
    Shape frame = Layout.frameShape(input, reading());
    int groups = Layout.litChannels(input).size() / frame.channels();
    long working = workingBytes(input) * (streamed ? groups : 1) + place.workingBytes(frame);
    Form form = Form.fitting(subject, enhancement.method().needsFloat(), working);
    Layout layout = Layout.of(input, reading(), job);
    prepare(layout, job);
    Subject.Canvas canvas = subject.newResult(form);
    if (form.onDisk()) {
      job.notice(
          "The result does not fit in memory, so it is a virtual stack on a temporary file.");
    }
    Estimates estimates;
    try {
      estimates = place.run(() -> enhancement.run(layout, canvas.stack(), streamed, job));
    } catch (RuntimeException | Error e) {
      canvas.discard();
      throw e;
    }
    String record = ProcessingRecord.of(settings, enhancement, layout, estimates);
    String name = settings.definition().name();
    return new Outcome(canvas.finish(name, record, enhancement.method().keepsUnits()), record);
  }
}
