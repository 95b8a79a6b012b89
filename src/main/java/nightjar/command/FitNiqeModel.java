package nightjar.command;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import nightjar.adapter.Subject;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Catalog;
import nightjar.command.base.Key;
import nightjar.command.base.NightjarCommand;
import nightjar.command.base.Outcome;
import nightjar.command.base.Settings;
import nightjar.command.base.Shown;
import nightjar.compute.Job;
import nightjar.compute.Memory;
import nightjar.compute.Numbers;
import nightjar.compute.Refusal;
import nightjar.image.Group;
import nightjar.image.Layout;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.io.ImageFiles;
import nightjar.io.Inputs;
import nightjar.io.NiqeFiles;
import nightjar.io.Sources;
import nightjar.quality.Assessment;
import nightjar.quality.NiqeFit;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fit NIQE Model: teaches NIQE what the user's own good images look like. */
@Plugin(
    type = Command.class,
    name = "fit",
    headless = true,
    description = "Fits a NIQE model on your own good images, for measure and compare to use.")
public final class FitNiqeModel extends NightjarCommand {
  /** Below about three patches for each feature, the covariance is mostly chance. */
  private static final int FEW_PATCHES = 100;

  @Parameter(
      label = "Folder of good images",
      style = "directory",
      required = false,
      persist = false,
      description = "The images to learn from. Without it, every plane of the current image.")
  @Shown(first = true)
  private String input = "";

  @Parameter(
      label = "Save model as",
      style = "save",
      required = false,
      persist = false,
      description = "The file to write, ending in .niqe. Without it, model.niqe in the folder.")
  @Shown(first = true)
  private String output = "";

  @Parameter(
      label = "Channel (0 is all)",
      min = "0",
      max = "1024",
      persist = false,
      description = "The stain to learn from, counted from 1; 0 is all of them together.")
  @Shown(first = true, sliderEnd = "8")
  private int channel = 0;

  @Parameter(
      label = "Sharpness",
      min = "0",
      max = "1",
      stepSize = "0.01",
      persist = false,
      description =
          "A patch counts if it has this share of the contrast of its picture's best. Lower it if there are too few.")
  private double sharpness = 0.75;

  @Override
  protected long workingBytes(Shape frame, int threads) {
    return Assessment.workingBytes(frame, threads);
  }

  @Override
  protected boolean needsImage() {
    return false;
  }

  @Override
  protected void check() {
    super.check();
    if (!output.isEmpty() && !output.toLowerCase(Locale.ROOT).endsWith(NiqeFiles.ENDING)) {
      throw BadSetting.of("output", "a file name that ends in " + NiqeFiles.ENDING, output);
    }
  }

  /** Fits on these files and folders, and on the one that the key names. */
  private Outcome fit(List<Path> named, Job job) {
    Path target = target();
    List<Path> all = new ArrayList<>(named);
    if (!input.isEmpty()) {
      all.add(goodFolder());
    }
    List<Path> files = Inputs.expand(all);
    NiqeFit fit = new NiqeFit(sharpness);
    for (int i = 0; i < files.size(); i++) {
      job.reach(i, files.size());
      ImagePlus image = ImageFiles.read(files.get(i), this::workingBytes);
      try {
        learn(subject(image), fit, job);
      } catch (Refusal e) {
        throw new Refusal(files.get(i) + ": " + e.getMessage(), e);
      } finally {
        ImageFiles.close(image);
      }
    }
    return save(fit, target, job);
  }

  @Override
  protected Outcome start(@Nullable Object image, Settings settings, Job job) {
    if (image instanceof Inputs.Named named) {
      return fit(named.paths(), job);
    }
    if (input.isEmpty() && image == null) {
      throw new Refusal("There are no images to learn from. Name a folder, or open a stack.");
    }
    return input.isEmpty() ? super.start(image, settings, job) : fit(List.of(), job);
  }

  @Override
  protected Outcome execute(Subject subject, Settings settings, Job job) {
    Path target = target();
    NiqeFit fit = new NiqeFit(sharpness);
    learn(subject, fit, job);
    return save(fit, target, job);
  }

  private void learn(Subject subject, NiqeFit fit, Job job) {
    Memory.require(workingBytes(Layout.frameShape(subject.stack(), reading())));
    Layout layout = Layout.of(subject.stack(), reading(), job);
    List<Group> groups = layout.groups();
    if (channel > groups.size()) {
      throw new Refusal(
          String.format(
              "channel is %s but the image has %s separate channel(s). Lower it, or use channels=separate.",
              channel, groups.size()));
    }
    for (Group group : channel == 0 ? groups : List.of(groups.get(channel - 1))) {
      for (int z = 0; z < layout.stack().slices(); z++) {
        Series series = group.series(layout.stack(), z, true);
        for (int t = 0; t < series.length(); t++) {
          try (Workspace work = new Workspace(job)) {
            fit.add(series.frame(t, work), work);
          }
        }
      }
    }
  }

  private Outcome save(NiqeFit fit, Path target, Job job) {
    String origin =
        String.format(
            "Fitted by Nightjar %s on %s patches of %s pictures, with sharpness %s.",
            Catalog.version(), fit.patches(), fit.pictures(), Numbers.text(sharpness));
    NiqeFiles.write(fit.model(), origin, target);
    if (fit.patches() < FEW_PATCHES) {
      job.notice("A model of so few patches gives erratic scores. Add images, or lower sharpness.");
    }
    return new Outcome("Wrote " + target + ". " + origin, origin);
  }

  private Path goodFolder() {
    return Sources.existing(input)
        .filter(Files::isDirectory)
        .orElseThrow(() -> new Refusal("There is no folder " + input + ". Check its name."));
  }

  private Path target() {
    if (output.isEmpty() && input.isEmpty()) {
      throw new BadSetting("Say where the model goes: give output a name that ends in .niqe.");
    }
    return output.isEmpty()
        ? goodFolder().resolve("model" + NiqeFiles.ENDING)
        : Key.path("output", output, "a file's name").toAbsolutePath();
  }
}
