package nightjar.bench;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import nightjar.batch.Batch;
import nightjar.batch.Plan;
import nightjar.batch.Recipe;
import nightjar.batch.Shard;
import nightjar.batch.Summary;
import nightjar.command.base.Catalog;
import nightjar.compute.Monitor;
import nightjar.io.ImageFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A batch of 100 and of 1,000 JPEGs of 480×270, both in a heap of 128 MB. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 3)
@Measurement(iterations = 3)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx128m", "-Djava.awt.headless=true", Timed.VECTOR, Timed.WARM})
public class BatchBenchmark extends Timed {
  @Param({"100", "1000"})
  public int files;

  private Path folder;

  @Setup(Level.Iteration)
  public void writeInputs() throws IOException {
    folder = Files.createTempDirectory("nightjar");
    Path first = folder.resolve("0.jpg");
    ImagePlus small =
        new ImagePlus("", Footage.still(Resolution.FULL_HD).processor().resize(480, 270, true));
    ImageFiles.write(small, first, notice -> {});
    for (int i = 1; i < files; i++) {
      Files.copy(first, folder.resolve(i + ".jpg"));
    }
  }

  @TearDown(Level.Iteration)
  public void delete() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }

  @Benchmark
  public Summary batch() {
    Plan plan = new Plan(List.of(folder), folder.resolve("out"), Optional.empty(), false);
    return new Batch(new Recipe(Catalog.find("chromaticity").defaults(), 0), plan, Shard.ALL, false)
        .run(
            Monitor.SILENT,
            failure -> {
              throw failure;
            });
  }
}
