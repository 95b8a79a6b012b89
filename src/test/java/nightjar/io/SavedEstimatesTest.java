package nightjar.io;

import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import ij.ImagePlus;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import nightjar.command.base.Settings;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.image.Levels;
import nightjar.method.auto.Mapping;
import nightjar.method.auto.Mapping.Value;
import nightjar.testing.Commands;
import nightjar.testing.Frozen;
import nightjar.testing.Fuzz;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;

/** The file of saved estimates: its format, and what becomes of mistakes in it. */
@RunWith(JUnitQuickcheck.class)
public class SavedEstimatesTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final String first = Frozen.text("estimates.txt");

  @Test
  public void theFirstFormatIsReadWhole() {
    SavedEstimates read = SavedEstimates.parse(first);
    assertEquals(new Levels(120, 4095.5), read.levels().get(1));
    assertEquals(1.25, read.mappings().get(0).get(Value.GAIN), 0);
    assertEquals(first, read.format());
  }

  @Test
  public void spacingCaseAndCommentsDoNotMatter() {
    String edited = first.replace(" = ", "\u00a0=\t").replace("\n", "  # mine\n\n");
    assertEquals(first, SavedEstimates.parse(edited.replace("gain", "Gain")).format());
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
      String text = first.replace(wrong[0], wrong[1]);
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

  @Test
  public void damageIsRefusedInOneLineOrLeavesEstimatesThatCanBeUsed() {
    ImagePlus stains = stack(2, c -> dark(16, 8, 8, 4000, c));
    stains.setDimensions(2, 1, 1);
    Path file = temporary.getRoot().toPath().resolve("estimates.txt");
    Settings auto = Commands.settings("auto", "denoise=0").with("estimates", file.toString());
    Fuzz.text(
        "estimates",
        first,
        200,
        text -> {
          Fuzz.save(file, text.getBytes(StandardCharsets.UTF_8));
          auto.command().process(stains, Monitor.SILENT);
        });
  }
}
