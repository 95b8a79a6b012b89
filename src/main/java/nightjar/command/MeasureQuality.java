package nightjar.command;

import java.util.List;
import java.util.Optional;
import nightjar.adapter.Subject;
import nightjar.command.base.Outcome;
import nightjar.command.base.ScoringCommand;
import nightjar.command.base.Settings;
import nightjar.compute.Job;
import nightjar.compute.Memory;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Shape;
import nightjar.io.Tables;
import nightjar.quality.Assessment;
import nightjar.quality.NiqeModel;
import nightjar.quality.Reference;
import nightjar.quality.Scores;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Measure Image Quality: a table with a row of scores for each frame of each series. */
@Plugin(
    type = Command.class,
    name = "measure",
    headless = true,
    description = "Measures quality: PSNR, SSIM, NIQE, PIQE, brightness, noise and more.")
public final class MeasureQuality extends ScoringCommand {
  @Override
  protected long workingBytes(Shape frame, int threads) {
    return Assessment.workingBytes(frame, threads);
  }

  @Override
  protected Outcome execute(Subject subject, Settings settings, Job job) {
    NiqeModel model = model();
    Optional<Hyperstack> truth = reference(subject);
    Memory.require(workingBytes(Layout.frameShape(subject.stack(), reading())));
    Layout layout = Layout.of(subject.stack(), reading(), job);
    Optional<Reference> reference = truth.map(stack -> Reference.of(layout, stack, reading(), job));
    List<Scores> rows = new Assessment(layout, reference, model).run(job);
    return new Outcome(Tables.of(subject.title(), rows), settings.macroLine());
  }
}
