package nightjar.cli;

import static org.junit.Assert.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.Test;

/** What a terminal and a log see of a run, by a clock that the test moves. */
public class ProgressBarTest {
  private long millis;

  private String drawn(boolean terminal, int... moments) {
    StringWriter text = new StringWriter();
    ProgressBar bar = new ProgressBar(new PrintWriter(text), terminal, () -> millis * 1_000_000);
    bar.reach(0.25);
    for (int moment : moments) {
      millis = moment;
      bar.show("at " + moment);
    }
    bar.hide();
    return text.toString();
  }

  @Test
  public void aTerminalHasOneLineThatIsClearedAtTheEnd() {
    assertEquals(
        "[######------------------] 25%  at 300\033[K\r\033[K", drawn(true, 100, 300, 310));
  }

  @Test
  public void aLogHasAPlainLineEachMinute() {
    assertEquals(
        List.of("25%  at 61000"), drawn(false, 300, 59_000, 61_000, 90_000).lines().toList());
  }
}
