package nightjar.command.base;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nightjar.compute.Numbers;
import nightjar.testing.Fuzz;
import org.junit.Test;
import org.junit.runner.RunWith;

/** Reading and writing a macro's options. */
@RunWith(JUnitQuickcheck.class)
public class MacroOptionsTest {
  private static final List<String> PIECES =
      List.of(
          " ", "=", "[", "]", "'", "&", "\\", "\t", "µ", "detail", "white", "mode", "single", "1",
          ".", ",", "e9", "-");

  private final Definition definition = Catalog.find("chromaticity");

  private Settings parse(String options) {
    return parse(definition, options);
  }

  private static Settings parse(Definition definition, String options) {
    return MacroOptions.parse(
        definition, options, name -> Optional.ofNullable(Map.of("eta", "1.5").get(name)));
  }

  private static String jumble(long seed) {
    Random random = new Random(seed);
    return random
        .ints(1 + random.nextInt(9), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  @Test
  public void readsWhatUsersWrite() {
    Settings settings =
        parse("  Mode=SINGLE\tdetail=&eta exposures=[0.1:1 detail=3] white='9 0' strength=.50 ");
    assertEquals(
        List.of("single", "1.5", "0.1:1 detail=3", "9 0", "0.5"),
        List.of("mode", "detail", "exposures", "white", "strength").stream()
            .map(settings::get)
            .toList());
  }

  @Test
  public void namesWhatIsWrong() {
    Map.of(
            "fine_detail=1", "no key \"fine_detail\"",
            "detail=1 detail=2", "twice",
            "detail = 1", "detail has no value",
            "detail=", "detail takes",
            "detail=&missing", "no variable",
            "exposures=[0.1:1", "Cannot read",
            "pyramid=2.5", "a whole number",
            "detail=1f", "detail takes",
            "detail=NaN", "detail takes")
        .forEach(
            (options, words) -> {
              String message =
                  assertThrows(options, BadSetting.class, () -> parse(options)).getMessage();
              assertTrue(message, message.contains(words));
            });
  }

  @Test
  public void damagedOptionsOfAnyCommandAreReadOrRefusedInOneLine() {
    Map<String, String> needed =
        Map.of(
            "refine",
            "enhanced=[a b]",
            "batch",
            "input=docs output='b c' shard=2/3",
            "open-video",
            "input=a.mp4",
            "save-video",
            "output=a.mp4 fps=30",
            "hdr",
            "exposures=1/500,1/60 gamma=2.2",
            "compare",
            "methods=[gamma,chromaticity mode=single] slice=2",
            "gamma",
            "black=1/2 white=&eta axes=XYC refine");
    for (Definition one :
        Stream.concat(Catalog.all().stream(), Catalog.tools().stream()).toList()) {
      if (!one.keys().isEmpty()) {
        String sample =
            needed.getOrDefault(one.name(), MacroOptions.format(one.defaults().recorded()));
        Fuzz.text(
            one.name(),
            sample,
            150,
            options -> {
              Settings settings = parse(one, MacroOptions.only(options, name -> true));
              settings.check();
              assertEquals(1, settings.macroLine().lines().count());
              assertEquals(
                  settings.recorded(),
                  parse(one, MacroOptions.format(settings.recorded())).recorded());
            });
      }
    }
  }

  @Property(trials = 2000)
  public void anyValueIsReadBack(@When(seed = 2) long seed) {
    String value = jumble(seed).strip();
    // No quoting can hold a value that has both kinds of closing mark before a space.
    if (!(value.matches(".*\\]\\s.*") && value.matches(".*'\\s.*"))) {
      Settings settings = parse(MacroOptions.format(Map.of("white", value)) + " black=[3]");
      assertEquals(value, settings.get("white"));
    }
  }

  @Property(trials = 500)
  public void anyNumberIsReadBack(@When(seed = 3) long bits) {
    double value = Double.longBitsToDouble(bits);
    assertEquals(
        Double.isFinite(value) ? value : 0, Numbers.parse(Numbers.text(value)).orElse(0), 0);
  }

  @Test
  public void aRecordedLineHoldsTheKeysThatMatter() {
    assertEquals(
        "run(\"Adaptive Chromaticity...\", \"strength=1 mode=single detail=2 alpha=0.1 gamma=0.8 function=tan preset=none refine=false adapt=smooth channels=auto axis=auto black=auto white=auto threads=3\");",
        parse("mode=single threads=3 pyramid=2").macroLine());
    assertEquals(
        List.of("pyramid has no effect unless preset=none and mode=multi."),
        parse("mode=single pyramid=2").ignored());
  }
}
