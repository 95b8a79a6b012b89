package nightjar.cli;

import static nightjar.testing.Folders.column;
import static nightjar.testing.Folders.names;
import static nightjar.testing.Folders.results;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import nightjar.testing.Folders;
import nightjar.testing.Needs;
import nightjar.testing.Shell;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Real batches that are killed, run out of disk, or are split by Slurm, against an undisturbed one.
 */
public class BatchIT {
  @ClassRule public static final TemporaryFolder TEMPORARY = new TemporaryFolder();

  private static final int FILES = 16;
  private static final String LAUNCHER = Path.of("scripts/nightjar").toAbsolutePath().toString();

  private static Path folder;
  private static Map<String, Integer> undisturbed;

  @BeforeClass
  public static void runUndisturbed() throws IOException {
    folder = TEMPORARY.getRoot().toPath();
    Folders.fill(
        folder.resolve("in"),
        400,
        300,
        IntStream.range(0, FILES)
            .mapToObj(i -> "file " + i + (i % 2 == 0 ? ".png" : ".tif"))
            .toArray(String[]::new));
    batch("whole");
    undisturbed = results(folder.resolve("whole"));
    assertEquals(FILES, undisturbed.size());
  }

  /** Runs the batch in this process, and returns what it says. */
  private static String batch(String output) {
    StringWriter said = new StringWriter();
    String[] line = {"gamma", folder + "/in", "-o", folder + "/" + output};
    assertEquals(said.toString(), 0, Main.run(line, new PrintWriter(said), new PrintWriter(said)));
    return said.toString();
  }

  private static List<File> files(String output) {
    File[] files = folder.resolve(output).toFile().listFiles();
    return Arrays.asList(Objects.requireNonNullElse(files, new File[0]));
  }

  private static long count(List<File> files, String ending) {
    return files.stream().filter(file -> file.getName().matches(".*\\.(" + ending + ")")).count();
  }

  /** Starts the batch and waits for a moment. Its last input is a pipe, so it cannot end first. */
  private static Process until(String output, Predicate<List<File>> moment) throws Exception {
    Shell.run(folder, Map.of(), List.of("mkfifo", output + ".png")).assertDone();
    Process process =
        new ProcessBuilder(LAUNCHER, "gamma", "in", output + ".png", "-o", output)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(output + ".log").toFile())
            .start();
    long patience = System.nanoTime() + TimeUnit.MINUTES.toNanos(4);
    while (!moment.test(files(output))
        && count(files(output), "png|tif") < FILES
        && process.isAlive()
        && System.nanoTime() < patience) {
      TimeUnit.MICROSECONDS.sleep(200);
    }
    return process;
  }

  /** Checks that every file under a final name is whole, and returns how many there are. */
  private static int assertNonePartial(String output) throws IOException {
    Map<String, Integer> left = results(folder.resolve(output));
    left.forEach((name, hash) -> assertEquals(output + "/" + name, undisturbed.get(name), hash));
    return left.size();
  }

  private static void assertComplete(String output) throws IOException {
    assertEquals(undisturbed, results(folder.resolve(output)));
    assertEquals(names(folder.resolve("whole")), names(folder.resolve(output)));
    assertEquals(Collections.nCopies(FILES, "done"), column(folder.resolve(output), "status"));
  }

  @Test
  public void killedAtTenMomentsItLeavesNothingPartialAndResumes() throws Exception {
    List<Predicate<List<File>>> moments =
        List.of(
            files -> count(files, "lock") > 0,
            files -> count(files, "part") > 0,
            files -> count(files, "csv") > 0,
            files -> count(files, "csv") > 0 && count(files, "part") > 0,
            files -> count(files, "png|tif") >= 1,
            files -> count(files, "png|tif") >= 3 && count(files, "part") > 0,
            files -> count(files, "png|tif") >= 6,
            files -> count(files, "png|tif") >= 9 && count(files, "part") > 0,
            files -> count(files, "png|tif") >= 12,
            files -> count(files, "png|tif") >= FILES);
    for (int i = 0; i < moments.size(); i++) {
      String output = "killed-" + i;
      assertEquals(128 + 9, until(output, moments.get(i)).destroyForcibly().waitFor());
      int left = assertNonePartial(output);
      int written = Integer.parseInt(batch(output).split(" ", 2)[0]);
      // A file that was renamed just before the kill is made again: one for each thread at most.
      int threads = Runtime.getRuntime().availableProcessors() + 1;
      assertTrue(left + " and " + written, written <= FILES - left + threads);
      assertComplete(output);
    }
  }

  @Test
  public void aSecondRunIsRefusedAndATerminatedOneClearsUp() throws Exception {
    Process first = until("ended", files -> count(files, "png|tif") >= 2);
    StringWriter said = new StringWriter();
    String[] line = {"gamma", folder + "/in", "-o", folder + "/ended"};
    int status = Main.run(line, new PrintWriter(said), new PrintWriter(said));
    first.destroy();
    assertEquals(128 + 15, first.waitFor());
    assertTrue(said.toString(), status == 1 && said.toString().contains("Another run"));
    assertEquals(0, count(files("ended"), "part"));
    assertEquals("", Files.readString(folder.resolve("ended.log")));
    assertNonePartial("ended");
    batch("ended");
    assertComplete("ended");
  }

  /** The disk fills in the first report and in a result, and is then still full. */
  @Test
  public void aFullDiskStopsItWithOneLineAndItResumes() throws Exception {
    List<String> unshare = List.of("unshare", "--map-root-user", "--mount");
    Needs.command(unshare, "a mount namespace cannot be made");
    String script =
        """
        mkdir disk && mount -t tmpfs -o size=4k small disk || exit 9
        for size in 4k 700k; do
          mount -o remount,size=$size disk
          "$0" gamma in -o disk/out 2>>errors
          echo $?
        done
        cp -a disk/out full
        cat /dev/zero >disk/ballast 2>/dev/null
        mount -o remount,size=$((700 + $(du -k disk/out/*.csv | cut -f1) + 4))k disk
        "$0" gamma in -o disk/out 2>>errors
        echo $?
        mount -o remount,size=9m disk
        "$0" gamma in -o disk/out >/dev/null
        echo $?
        cp -a disk/out resumed
        """;
    List<String> command = new ArrayList<>(unshare);
    command.addAll(List.of("bash", "-c", script, LAUNCHER));
    assertEquals("1\n1\n1\n0\n", Shell.run(folder, Map.of(), command).assertDone().out());
    List<String> errors = Files.readAllLines(folder.resolve("errors"));
    assertEquals(errors.toString(), 3, errors.size());
    errors.forEach(line -> assertTrue(line, line.contains("the disk is full. Make room")));
    int left = assertNonePartial("full");
    assertTrue(left > 0 && left < FILES);
    assertEquals(left + 1, files("full").size());
    assertComplete("resumed");
  }

  @Test
  public void threeShardsUnderSlurmGiveTheSameImagesAsOneRun() throws Exception {
    List.of("sbatch", "munge", "ip").forEach(Needs::program);
    Needs.command(List.of("unshare", "--net", "--pid", "--fork"), "namespaces need root");
    String script =
        """
        jobs=$("$0" 3 --mem=600 -- gamma in -o 'on slurm') || exit
        while [[ -n $(squeue --noheader) ]]; do sleep 0.2; done
        scontrol show job --oneliner | grep -o 'JobState=[A-Z]*'
        """;
    Shell slurm =
        Shell.run(
            folder,
            Map.of(),
            List.of(
                Path.of("src/test/scripts/with-slurm").toAbsolutePath().toString(),
                "bash",
                "-c",
                script,
                Path.of("scripts/slurm-batch").toAbsolutePath().toString()));
    assertEquals("JobState=COMPLETED\n".repeat(4), slurm.assertDone().out());
    Path output = folder.resolve("on slurm");
    assertEquals(undisturbed, results(output));
    assertEquals(Collections.nCopies(FILES, "done"), column(output, "status"));
    for (int shard = 1; shard <= 3; shard++) {
      assertTrue(Files.exists(output.resolve("nightjar-report-" + shard + "-of-3.csv")));
      assertFalse(Files.readString(folder.resolve("nightjar-1-" + shard + ".log")).startsWith("0"));
    }
  }
}
