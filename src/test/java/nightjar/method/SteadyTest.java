package nightjar.method;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.image.Series;
import nightjar.image.Shape;
import nightjar.testing.Frames;
import nightjar.testing.Naive;
import org.junit.Test;

/** Estimates over time, on a series that cuts from dark to bright at frame 30. */
public class SteadyTest {
  private final Job job = new Job(1, Monitor.SILENT);
  private final Series series =
      Series.of(
          40,
          new Shape(8, 8, 1),
          (t, work) -> Frames.planes(Naive.plane(8, 8, (x, y) -> t < 30 ? 0.1 : 0.6)));

  private Steady steady(Adapt adapt) {
    return new Steady(series, adapt, (t, work) -> new double[] {t < 30 ? t % 2 : 100, t});
  }

  @Test
  public void smoothingRemovesFlickerFollowsADriftAndStopsAtACut() {
    Steady steady = steady(Adapt.SMOOTH);
    assertEquals(0.5, steady.at(15, job)[0], 0.02);
    assertEquals(15, steady.at(15, job)[1], 1e-9);
    assertTrue(steady.at(29, job)[0] < 1);
    assertEquals(100, steady.at(30, job)[0], 0);
    assertEquals(steady(Adapt.SMOOTH).at(3, job)[1], steady.at(3, job)[1], 0);
  }

  @Test
  public void frameIsAloneAndSeriesIsTheMedian() {
    assertEquals(1, steady(Adapt.FRAME).at(15, job)[0], 0);
    assertEquals(20, steady(Adapt.SERIES).at(0, job)[1], 0);
    assertEquals(20, steady(Adapt.SERIES).at(39, job)[1], 0);
  }
}
