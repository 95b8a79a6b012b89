package nightjar.batch;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import nightjar.command.base.Catalog;
import nightjar.command.base.MacroOptions;
import nightjar.compute.Monitor;
import nightjar.testing.Folders;
import org.junit.Before;
import org.junit.Rule;
import org.junit.rules.TemporaryFolder;

/** A folder of three small pictures, and batches on it. */
abstract class Batches {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  final List<String> failures = new CopyOnWriteArrayList<>();
  Path root;
  Path in;
  Path out;
  Monitor monitor = Monitor.SILENT;
  Shard shard = Shard.ALL;
  boolean overwrite;

  @Before
  public void writeInputs() {
    root = temporary.getRoot().toPath();
    in = root.resolve("in");
    out = root.resolve("out");
    fill(in, "a.tif", "b.tif", "c.tif");
  }

  static void fill(Path folder, String... names) {
    Folders.fill(folder, 24, 16, names);
  }

  Summary run(String options) {
    return run("gamma", options);
  }

  Summary run(String method, String options) {
    failures.clear();
    Recipe recipe =
        new Recipe(MacroOptions.parse(Catalog.find(method), options, name -> Optional.empty()), 0);
    return new Batch(recipe, new Plan(List.of(in), out, Optional.empty(), true), shard, overwrite)
        .run(monitor, failure -> failures.add(failure.getMessage()));
  }

  /** Checks the counts, and that each failure was told with these words. */
  void assertRan(Summary summary, int written, int kept, int failed, String... words) {
    assertEquals(
        failures.toString(), new Summary(written, kept, failed, summary.report()), summary);
    assertEquals(failed, failures.size());
    for (String word : words) {
      failures.forEach(failure -> assertTrue(failure, failure.contains(word)));
    }
  }
}
