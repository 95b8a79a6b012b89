package nightjar.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import nightjar.command.base.BadSetting;
import nightjar.command.base.FusingCommand;
import nightjar.command.base.Shown;
import nightjar.compute.Numbers;
import nightjar.method.Method;
import nightjar.method.hdr.Cycle;
import nightjar.method.hdr.Hdr;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** HDR from Alternating Exposures: every frame with the range of all the exposures around it. */
@Plugin(
    type = Command.class,
    name = "hdr",
    headless = true,
    description = "Merges frames of alternating exposure into high dynamic range.")
public final class AlternatingHdr extends FusingCommand {
  private static final double WIDEST_RATIO = 1e6;
  private static final double LEAST_GAMMA = 0.5;
  private static final double MOST_GAMMA = 4;

  @Parameter(
      label = "Exposures",
      persist = false,
      description = "The exposure times in the order in which they repeat, such as 1,4; or auto.")
  @Shown(first = true)
  private String exposures = "auto";

  @Parameter(
      label = "Result",
      choices = {"display", "radiance"},
      persist = false,
      description = "display is for viewing; radiance is 32-bit and proportional to the light.")
  @Shown(first = true, key = "result")
  private String kind = "display";

  @Parameter(
      label = "Camera gamma",
      persist = false,
      description = "1 for a linear camera and about 2.2 for video; auto estimates the response.")
  private String gamma = "auto";

  @Override
  protected Method method() {
    return new Hdr(
        new Hdr.Camera(parseExposures(), parseGamma()), kind.equals("radiance"), friendliness());
  }

  private List<Double> parseExposures() {
    if (exposures.equalsIgnoreCase("auto")) {
      return List.of();
    }
    List<Double> times = new ArrayList<>();
    for (String time : exposures.split("\\s*[,;\\s]\\s*", -1)) {
      String[] parts = time.split("/", 2);
      times.add(positive(parts[0]) / (parts.length == 2 ? positive(parts[1]) : 1));
    }
    double ratio = Collections.max(times) / Collections.min(times);
    if (times.size() < 2 || times.size() > Cycle.LONGEST || !(ratio <= WIDEST_RATIO)) {
      throw badExposures();
    }
    return times;
  }

  private double positive(String text) {
    return Numbers.parse(text).stream()
        .filter(v -> v > 0)
        .findFirst()
        .orElseThrow(this::badExposures);
  }

  private BadSetting badExposures() {
    return BadSetting.of(
        "exposures",
        "auto, or 2 to "
            + Cycle.LONGEST
            + " exposure times above 0 and within a millionfold, such as 1,4 or 1/500,1/60",
        exposures);
  }

  private OptionalDouble parseGamma() {
    OptionalDouble power =
        Numbers.parse(gamma).stream().filter(v -> v >= LEAST_GAMMA && v <= MOST_GAMMA).findFirst();
    if (power.isEmpty() && !gamma.equalsIgnoreCase("auto")) {
      throw BadSetting.of(
          "gamma",
          "auto or a number from " + Numbers.text(LEAST_GAMMA) + " to " + Numbers.text(MOST_GAMMA),
          gamma);
    }
    return power;
  }
}
