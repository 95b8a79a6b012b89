package nightjar.cli;

import nightjar.batch.Merge;
import nightjar.compute.Refusal;

/** {@code nightjar merge-reports FOLDER}: one report for a batch that ran in shards. */
final class MergeReports extends Verb {
  private final Console console;

  MergeReports(Console console) {
    super("Joins the shards' reports in a batch's output folder, and says whether all is done.");
    this.console = console;
    arguments("FOLDER", "1", "The batch's output folder.");
  }

  @Override
  public Integer call() {
    Merge merge = Merge.in(paths().get(0));
    console.say("Wrote " + merge.report() + ", which lists " + merge.files() + " files.");
    if (!merge.faults().isEmpty()) {
      throw new Refusal(String.join(" ", merge.faults()));
    }
    return Main.DONE;
  }
}
