package nightjar.command;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import nightjar.adapter.Subject;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.MethodList;
import nightjar.command.base.Outcome;
import nightjar.command.base.ProcessingRecord;
import nightjar.command.base.ScoringCommand;
import nightjar.command.base.Settings;
import nightjar.command.base.Shown;
import nightjar.command.base.Trials;
import nightjar.compute.Job;
import nightjar.compute.Memory;
import nightjar.compute.Refusal;
import nightjar.figure.ContactSheet;
import nightjar.figure.ContactSheet.Panel;
import nightjar.image.Layout;
import nightjar.image.Reading;
import nightjar.image.Shape;
import nightjar.method.Enhancement;
import nightjar.quality.Assessment;
import nightjar.quality.NiqeModel;
import nightjar.quality.Reference;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Compare Enhancements: one plane of the input and of each method's result, with their scores. */
@Plugin(
    type = Command.class,
    name = "compare",
    headless = true,
    description = "Shows the input and each method's result side by side, with scores and times.")
public final class CompareEnhancements extends ScoringCommand {
  private static final String MIDDLE = "middle";

  @Parameter(
      label = "Methods",
      persist = false,
      description =
          "all, or names between commas. Keys may follow a name: chromaticity,chromaticity mode=single")
  @Shown(first = true)
  private String methods = "all";

  @Parameter(
      label = "Slice",
      persist = false,
      description = "The slice of a Z stack to show: middle, or its number.")
  private String slice = MIDDLE;

  @Parameter(
      label = "Frame",
      persist = false,
      description = "The frame of a time series to show: middle, or its number.")
  private String frame = MIDDLE;

  /** A method that needs more than this asks for it when its turn comes. */
  @Override
  protected long workingBytes(Shape shape, int threads) {
    return Assessment.workingBytes(shape, threads) + 2 * shape.bytes();
  }

  @Override
  protected void check() {
    super.check();
    MethodList.parse(methods);
    place("slice", slice, Integer.MAX_VALUE);
    place("frame", frame, Integer.MAX_VALUE);
  }

  @Override
  protected Outcome execute(Subject image, Settings settings, Job job) {
    NiqeModel model = model();
    Memory.require(workingBytes(Layout.frameShape(image.stack(), reading())));
    Layout layout = Layout.of(image.stack(), reading(), job);
    Reading automatic = new Reading(reading().channels(), reading().axis(), List.of(), List.of());
    Trials trials =
        new Trials(
            image,
            layout,
            place("slice", slice, layout.stack().slices()),
            place("frame", frame, layout.stack().frames()),
            reference(image)
                .map(stack -> Reference.ownLevels(layout, stack, automatic, job).truth()),
            model);
    List<Panel> panels = panels(trials, settings, job);

    ImagePlus sheet =
        ContactSheet.of(Subject.titled(image.title(), "compare"), panels, job::notice);
    String record =
        ProcessingRecord.ofSheet(settings, panels.stream().map(Panel::caption).toList());
    sheet.setProperty("Info", record);
    return new Outcome(sheet, record);
  }

  private List<Panel> panels(Trials trials, Settings settings, Job job) {
    List<MethodList.Entry> entries = MethodList.parse(methods);
    job.reach(0, entries.size() + 1);
    List<Panel> panels = new ArrayList<>(List.of(trials.input(job)));
    for (int i = 0; i < entries.size(); i++) {
      job.reach(i + 1, entries.size() + 1);
      MethodList.Entry entry = entries.get(i);
      Definition method = entry.settings().definition();
      EnhancingCommand command = (EnhancingCommand) entry.settings().command();
      if (!command.reading().equals(Reading.AUTO)) {
        throw new BadSetting(
            "channels, axis, black and white are the same for every panel. Give them to "
                + settings.definition().title()
                + " itself.");
      }
      try {
        Enhancement enhancement = command.enhancement(trials.image(), job);
        panels.add(trials.of(method.title(), entry.changes(), enhancement, job));
      } catch (Refusal e) {
        if (entry.named()) {
          throw new Refusal(method.name() + ": " + e.getMessage(), e);
        }
        job.notice(method.name() + " is left out. " + e.getMessage());
      } finally {
        command.closeFiles();
      }
    }
    return panels;
  }

  /** The plane, counted from 0, that a key names among {@code count}. */
  private static int place(String key, String text, int count) {
    if (text.equalsIgnoreCase(MIDDLE)) {
      return count / 2;
    }
    if (!text.matches("[1-9]\\d{0,8}")) {
      throw BadSetting.of(key, "middle, or a whole number from 1", text);
    }
    if (Integer.parseInt(text) > count) {
      throw new Refusal(
          String.format("%s is %s but the image has %s %s(s). Lower it.", key, text, count, key));
    }
    return Integer.parseInt(text) - 1;
  }
}
