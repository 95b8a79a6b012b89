package nightjar.command.base;

import ij.CompositeImage;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import nightjar.adapter.Subject;
import nightjar.compute.Job;
import nightjar.compute.Memory;
import nightjar.compute.Numbers;
import nightjar.figure.ContactSheet;
import nightjar.figure.ContactSheet.Panel;
import nightjar.figure.Rendition;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Shape;
import nightjar.method.Adapt;
import nightjar.method.Enhancement;
import nightjar.method.Unchanged;
import nightjar.quality.Assessment;
import nightjar.quality.Measure;
import nightjar.quality.NiqeModel;
import nightjar.quality.Reference;
import nightjar.quality.Scores;

/**
 * Tries methods on one plane of an image, and makes a captioned panel of each result. Every panel
 * fills the range of the image's type, the input's too, so that their scores can be compared.
 *
 * @param truth the reference, between its own levels
 */
public record Trials(
    Subject image, Layout layout, int slice, int frame, Optional<Layout> truth, NiqeModel model) {
  private static final int LONGEST_SIDE = 800;

  /** A quicker run is mostly Java warming up, so it is repeated, and the best time counts. */
  private static final long REPEAT_WITHIN_NANOS = 2_000_000_000;

  private static final int MOST_RUNS = 8;
  private static final double NANOS_PER_MILLI = 1e6;
  private static final Enhancement LEVELS_ONLY = new Enhancement(new Unchanged(), 0, Adapt.FRAME);

  /** The input, with only its levels applied. */
  public Panel input(Job job) {
    Subject.Canvas canvas = image.newPlane(layout.stack());
    LEVELS_ONLY.runAt(layout, slice, frame, canvas.stack(), job);
    String place =
        (layout.stack().slices() > 1 ? ", slice " + (slice + 1) : "")
            + (layout.stack().frames() > 1 ? ", frame " + (frame + 1) : "");
    return panel(canvas, "Input" + place, "", job);
  }

  /** What a method makes of the plane. A temporal one sees the frames around it. */
  public Panel of(String title, String changes, Enhancement enhancement, Job job) {
    Hyperstack stack = layout.stack();
    Shape shape =
        new Shape(stack.width(), stack.height(), layout.groups().get(0).channels().size());
    Subject.Canvas canvas = image.newPlane(stack);
    Memory.require(enhancement.workingBytes(shape, layout.stack().frames(), job.threads()));
    long best = Long.MAX_VALUE;
    long spent = 0;
    for (int run = 0; run < MOST_RUNS && spent < REPEAT_WITHIN_NANOS; run++) {
      long start = System.nanoTime();
      enhancement.runAt(layout, slice, frame, canvas.stack(), job);
      long taken = System.nanoTime() - start;
      best = Math.min(best, taken);
      spent += taken;
    }
    if (enhancement.method().keepsUnits()) {
      Layout inUnits = new Layout(canvas.stack(), layout.groups());
      canvas = image.newPlane(stack);
      LEVELS_ONLY.runAt(inUnits, 0, 0, canvas.stack(), job);
    }
    return panel(
        canvas, title + ", " + Numbers.text(best / NANOS_PER_MILLI, 2) + " ms", changes, job);
  }

  private Panel panel(Subject.Canvas canvas, String title, String changes, Job job) {
    Layout result =
        new Layout(canvas.stack(), layout.groups().stream().map(layout::filling).toList());
    Assessment assessment =
        new Assessment(result, truth.map(known -> new Reference(result, known, "")), model);
    List<String> caption = new ArrayList<>(List.of(title));
    int groups = layout.groups().size();
    for (int group = 0; group < groups; group++) {
      caption.addAll(lines(assessment.at(group, slice, frame, job), groups > 1));
    }
    if (!changes.isEmpty()) {
      caption.add(changes);
    }
    ImagePlus plane =
        canvas.finish("panel", "", false) instanceof ImagePlus own ? own : Rendition.of(result);
    if (groups > 1 && plane instanceof CompositeImage stains) {
      stains.setMode(CompositeImage.COMPOSITE);
    }
    return new Panel(ContactSheet.picture(plane, LONGEST_SIDE), caption);
  }

  private List<String> lines(Scores scores, boolean stains) {
    String stain = stains ? "C" + (scores.channel() + 1) + "  " : "";
    double span = scores.get(Measure.WHITE).value() - scores.get(Measure.BLACK).value();
    double brightness = scores.get(Measure.BRIGHTNESS).value() - scores.get(Measure.BLACK).value();
    List<String> lines = new ArrayList<>();
    if (truth.isPresent()) {
      lines.add(
          stain
              + entry("PSNR %.2f dB", scores.get(Measure.PSNR).value())
              + entry("  SSIM %.3f", scores.get(Measure.SSIM).value()));
    }
    lines.add(
        stain
            + entry("NIQE %.2f", scores.get(Measure.NIQE).value())
            + entry("  PIQE %.1f", scores.get(Measure.PIQE).value())
            + entry("  noise %.2f%%", 100 * scores.get(Measure.NOISE).value() / span));
    lines.add(
        stain
            + entry("brightness %.0f%%", 100 * brightness / span)
            + entry("  clipped %.1f%%", 100 * scores.get(Measure.CLIPPED).value()));
    return lines;
  }

  private static String entry(String format, double value) {
    return Double.isNaN(value)
        ? format.replaceFirst("%.*", "n/a")
        : String.format(Locale.ROOT, format, value);
  }
}
