package nightjar.imagej;

import ij.ImagePlus;
import java.awt.Image;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import nightjar.adapter.ImagePlusSubject;
import nightjar.adapter.Subject;
import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.Settings;
import nightjar.compute.Job;
import nightjar.compute.Memory;
import nightjar.compute.Monitor;
import nightjar.compute.Stopping;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Reading;
import nightjar.method.Enhancement;

/** Makes what a run would give at an image's current plane. For one thread. */
final class PreviewRenderer {
  /** About what the quick methods get through between two steps of a dragged slider. */
  private static final double DRAFT_PIXELS = 2.2e6;

  private final ImagePlus image;
  private final ImagePlusSubject subject;
  private final int draftStep;
  private final String form;

  /** Finding levels reads the whole image, so it is done once for each way of reading it. */
  private final Map<Reading, Layout> layouts = new HashMap<>();

  PreviewRenderer(ImagePlus image) {
    this.image = image;
    form = formOf(image);
    subject = new ImagePlusSubject(image);
    draftStep =
        (int) Math.ceil(Math.sqrt((double) image.getWidth() * image.getHeight() / DRAFT_PIXELS));
  }

  /** An image's size and type, which commands can change while a dialog is open. */
  static String formOf(ImagePlus image) {
    return Arrays.toString(image.getDimensions()) + image.getBitDepth();
  }

  boolean isCurrent() {
    return form.equals(formOf(image));
  }

  /** Whether a draft is smaller than the plane. If not, it is exact. */
  boolean isLarge() {
    return draftStep > 1;
  }

  Image render(Settings settings, boolean draft, Monitor monitor) {
    EnhancingCommand command = (EnhancingCommand) settings.command();
    Job job = command.job(monitor);
    try {
      return Stopping.watching(job, () -> render(command, draft, job));
    } finally {
      command.closeFiles();
    }
  }

  private Image render(EnhancingCommand command, boolean draft, Job job) {
    Layout layout =
        layouts.computeIfAbsent(command.reading(), how -> Layout.of(subject.stack(), how, job));
    Enhancement enhancement = command.enhancement(subject, job);
    if (draft && isLarge()) {
      layout = new Layout(layout.stack().subsampled(draftStep), layout.groups());
      enhancement =
          new Enhancement(
              enhancement.method().subsampled(draftStep),
              enhancement.strength(),
              enhancement.adapt());
    }
    Hyperstack stack = layout.stack();
    Memory.require(command.workingBytes(stack));
    int[] position = {0, 0, 0, image.getZ() - 1, image.getT() - 1};
    int slice = position[stack.axes().dimension('Z')];
    int frame = position[stack.axes().dimension('T')];

    Subject.Canvas canvas = subject.newPlane(stack, enhancement.method().needsFloat());
    enhancement.runAt(layout, slice, frame, canvas.stack(), job);
    ImagePlus plane = (ImagePlus) canvas.finish("preview", "", enhancement.method().keepsUnits());
    plane.setC(image.getC());
    return plane.getImage();
  }
}
