package nightjar.io;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import nightjar.compute.Refusal;
import nightjar.image.Levels;
import nightjar.method.auto.Mapping;
import nightjar.method.auto.Mapping.Value;
import org.junit.Test;
import org.junit.runner.RunWith;

/** The file of saved estimates: its format, and what becomes of mistakes in it. */
@RunWith(JUnitQuickcheck.class)
public class SavedEstimatesTest {
  /** Format 1. Every later version must read this text. */
  private static final String FIRST =
      """
      # For the estimates key of Enhance Low Light.
      nightjar_estimates = 1
      bits = 16
      black = 100/120
      white = 900/4095.5
      floor = 0.02/0.1
      exposure = 5.5/0
      gain = 1.25/2
      shadows = 1/3
      underexposed = 0/0.5
      specimen = 1/0.25
      crushed = 0/0.125
      cast_red = 0/-0.001
      cast_blue = 0/0.002
      tint_red = 0/0.03
      tint_blue = 0/-0.04
      """;

  @Test
  public void theFirstFormatIsReadWhole() {
    SavedEstimates read = SavedEstimates.parse(FIRST);
    assertEquals(new Levels(120, 4095.5), read.levels().get(1));
    assertEquals(1.25, read.mappings().get(0).get(Value.GAIN), 0);
    assertEquals(FIRST, read.format());
  }

  @Test
  public void spacingCaseAndCommentsDoNotMatter() {
    String edited = FIRST.replace(" = ", "\u00a0=\t").replace("\n", "  # mine\n\n");
    assertEquals(FIRST, SavedEstimates.parse(edited.replace("gain", "Gain")).format());
  }

  @Test
  public void mistakesAreNamed() {
    String[][] cases = {
      {"estimates = 1", "estimates = 2", "newer"},
      {"1.25", "1,25", "gain is not a number"},
      {"1.25", "12.5", "gain is not from 0 to 9"},
      {"1.25/2", "1.25", "gain has 1 values"},
      {"gain", "gian", "no line for gain"},
      {"bits", "gain = 1/1\nbits", "two lines for gain"},
      {"bits", "glow = 1\nbits", "glow"},
      {"900/", "90/", "white"}
    };
    for (String[] wrong : cases) {
      String text = FIRST.replace(wrong[0], wrong[1]);
      String message = assertThrows(Refusal.class, () -> SavedEstimates.parse(text)).getMessage();
      assertTrue(message, message.contains(wrong[2]));
    }
  }

  @Property(trials = 30)
  public void everyValueComesBackExactly(@When(seed = 1) long seed) {
    Random random = new Random(seed);
    List<Mapping> mappings =
        Stream.generate(() -> new Mapping(value -> random.nextGaussian())).limit(2).toList();
    List<Levels> levels = List.of(new Levels(-random.nextDouble(), 1e9), Levels.UNIT);
    SavedEstimates read = SavedEstimates.parse(new SavedEstimates(32, levels, mappings).format());
    assertEquals(levels, read.levels());
    for (Value value : Value.values()) {
      assertEquals(mappings.get(1).get(value), read.mappings().get(1).get(value), 0);
    }
  }

  @Property(trials = 300)
  public void damageIsRefusedInOneLineOrLeavesEstimates(@When(seed = 2) long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(FIRST);
    int at = random.nextInt(text.length());
    text.replace(
        at, at + random.nextInt(30), String.valueOf("=/#\n-e9.\u2028x".charAt(random.nextInt(10))));
    try {
      assertEquals(2, SavedEstimates.parse(text.toString()).mappings().size());
    } catch (Refusal e) {
      assertEquals(1, e.toString().lines().count());
    }
  }
}
