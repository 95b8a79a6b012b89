package nightjar.batch;

import static org.junit.Assert.assertEquals;

import java.util.Collections;
import java.util.List;
import nightjar.compute.Monitor;
import org.junit.Test;

/** The time that is left, by a clock that the test moves. */
public class ProgressTest implements Monitor {
  private long seconds;
  private double fraction;
  private String words = "";

  @Override
  public void progress(double share) {
    fraction = share;
  }

  @Override
  public void status(String line) {
    words = line;
  }

  private Progress of(List<Long> sizes) {
    return new Progress(sizes, this, () -> seconds * 1_000_000_000);
  }

  @Test
  public void filesThatWereDoneAlreadyDoNotCountAsSpeed() {
    Progress progress = of(Collections.nCopies(10, 1000L));
    seconds = 50;
    for (int file = 0; file < 5; file++) {
      progress.finish(file, false);
    }
    assertEquals("5 of 10 files", words);
    seconds += 10;
    progress.finish(5, true);
    assertEquals("6 of 10 files, 40 s left", words);
    assertEquals(0.6, fraction, 1e-9);
  }

  @Test
  public void aLargeFileCountsForMoreAndSoDoesAPartOfIt() {
    Progress progress = of(List.of(1_000_000_000L, 9_000_000_000L));
    seconds = 600;
    progress.finish(0, true);
    assertEquals("1 of 2 files, 1 h 30 min left", words);
    seconds = 3300;
    progress.reach(1, 0.5);
    assertEquals("1 of 2 files, 45 min left", words);
    progress.finish(1, true);
    assertEquals("2 of 2 files", words);
    assertEquals(1, fraction, 1e-9);
  }
}
