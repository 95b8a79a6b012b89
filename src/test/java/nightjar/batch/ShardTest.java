package nightjar.batch;

import static nightjar.testing.Folders.column;
import static nightjar.testing.Folders.results;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import nightjar.command.base.BadSetting;
import nightjar.compute.Refusal;
import org.junit.Test;

/** Splitting a batch, and joining its reports. */
public class ShardTest extends Batches {
  private int clock;

  /** Dates the report, since a disk's clock may be too coarse to order the runs. */
  private Summary shard(int index, int count, String options) throws IOException {
    shard = new Shard(index, count);
    Summary summary = run(options);
    Files.setLastModifiedTime(summary.report(), FileTime.fromMillis(++clock * 10_000L));
    return summary;
  }

  private void assertFault(String words) {
    List<String> faults = Merge.in(out).faults();
    assertTrue(faults.toString(), faults.size() == 1 && faults.get(0).contains(words));
  }

  @Test
  public void shardsTogetherGiveWhatOneRunGives() throws IOException {
    fill(in, "A.tif", "sub/a.tif", "sub/b.png", "z.png");
    run("");
    Map<String, Integer> whole = results(out);
    out = root.resolve("split");
    assertRan(shard(3, 3, ""), 2, 0, 0);
    assertRan(shard(1, 3, ""), 3, 0, 0);
    assertFault("shard 2/3");
    assertRan(shard(2, 3, ""), 2, 0, 0);
    assertEquals(List.of(), Merge.in(out).faults());
    assertEquals(whole, results(out));
    assertEquals(List.copyOf(whole.keySet()), column(out, "output"));
  }

  @Test
  public void aBatchMayBeResumedInOtherShards() throws IOException {
    assertRan(shard(1, 2, ""), 2, 0, 0);
    assertRan(shard(1, 1, ""), 1, 2, 0);
    assertRan(shard(2, 4, ""), 0, 1, 0);
    assertRan(shard(4, 4, ""), 0, 0, 0);
    assertFault("shard 1/4, 3/4");
  }

  @Test
  public void theMergeTellsOfFailuresUntilTheyAreMended() throws IOException {
    Files.writeString(in.resolve("b.tif"), "not a picture");
    shard(1, 2, "");
    shard(2, 2, "");
    assertFault("1 of the files");
    assertEquals(List.of("done", "failed", "done"), column(out, "status"));
    fill(in, "b.tif");
    assertRan(shard(2, 2, ""), 1, 0, 0);
    assertEquals(List.of(), Merge.in(out).faults());
  }

  @Test
  public void theMergeTellsOfAShardThatWasNotRepeatedWithNewSettings() throws IOException {
    shard(1, 2, "");
    shard(2, 2, "");
    overwrite = true;
    shard(1, 2, "strength=0.5");
    assertFault("same settings");
  }

  @Test
  public void thereIsNothingToMergeWithoutShards() {
    assertThrows(Refusal.class, () -> Merge.in(out));
    run("");
    assertThrows(Refusal.class, () -> Merge.in(out));
  }

  @Test
  public void aShardIsCountedFromOne() {
    assertEquals(new Shard(2, 8), Shard.parse(" 02 / 8"));
    for (String wrong : List.of("", "0/3", "4/3", "1/0", "-1/3", "1", "1/2/3", "1/99999999999")) {
      assertThrows(wrong, BadSetting.class, () -> Shard.parse(wrong));
    }
  }
}
