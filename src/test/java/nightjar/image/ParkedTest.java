package nightjar.image;

import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import org.junit.Test;

/** A window of frames, in the heap and outside it. */
public class ParkedTest {
  private static final Shape SHAPE = new Shape(5, 3, 2);

  @Test
  public void aSlidingWindowMakesEachFrameOnceAndGivesItBackExactly() {
    Job job = new Job(2, Monitor.SILENT);
    for (boolean outside : new boolean[] {false, true}) {
      List<Integer> made = new ArrayList<>();
      Series series =
          Series.of(
              20,
              SHAPE,
              (t, work) -> {
                made.add(t);
                return numbered(t);
              });
      Parked window = new Parked(series, 7, outside);
      for (int t = 0; t < 20; t++) {
        for (int u = Math.max(0, t - 3); u <= Math.min(19, t + 3); u++) {
          Planes frame = window.at(u, job);
          for (int i = 0; i < 30; i++) {
            assertEquals(100 * u + i, frame.at(i / 10)[i / 5 % 2][i % 5], 0);
          }
        }
      }
      assertEquals(IntStream.range(0, 20).boxed().toList(), made);
    }
  }

  private static Planes numbered(int t) {
    Planes frame = new Planes(SHAPE);
    for (int i = 0; i < 30; i++) {
      frame.at(i / 10)[i / 5 % 2][i % 5] = 100 * t + i;
    }
    return frame;
  }
}
