package nightjar.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.io.disk.Leftovers;

/**
 * One command over many files: the runner behind the shell and Batch Enhance.
 *
 * @param overwrite whether to replace an output that is not what this batch would make
 */
public record Batch(Recipe recipe, Plan plan, Shard shard, boolean overwrite) {
  /**
   * Does what is missing. A file that fails goes to {@code failures} and the rest go on; what would
   * fail them all, such as a full disk, is thrown.
   */
  public Summary run(Monitor monitor, Consumer<Refusal> failures) {
    List<Task> all = plan.tasks(monitor::notice);
    NamedFiles.requireSpared(
        recipe.settings(),
        all.stream().map(Task::input).toList(),
        all.stream().map(Task::output).toList());
    recipe.requireFiles();
    List<Task> tasks = shard.of(all);
    // First of all, since they may be what fills the disk.
    Leftovers.clear(plan.folder());
    tasks.stream().map(Task::folder).distinct().forEach(Leftovers::clear);
    Path report = History.file(plan.folder(), shard);
    return Claim.holding(report, () -> new Run(this, tasks, monitor, failures).finish());
  }
}
