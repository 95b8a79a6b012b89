package nightjar.command;

import java.util.ArrayList;
import java.util.List;
import nightjar.command.base.BadSetting;
import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.Key;
import nightjar.command.base.Shown;
import nightjar.compute.Numbers;
import nightjar.method.Method;
import nightjar.method.chromaticity.DetectorPreset;
import nightjar.method.chromaticity.Exposure;
import nightjar.method.chromaticity.ExposureFusion;
import nightjar.method.chromaticity.Penalty;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Adaptive Chromaticity: fast brightening that holds back the darkest, noisiest pixels. */
@Plugin(
    type = Command.class,
    name = "chromaticity",
    headless = true,
    description = "Brightens quickly, and holds back the darkest, noisiest pixels.")
public final class AdaptiveChromaticity extends EnhancingCommand {
  private static final String LEAST_ALPHA = "0.001";
  private static final String MOST_ALPHA = "10";
  private static final String LEAST_GAMMA = "0.1";
  private static final String MOST_GAMMA = "2";
  private static final int MOST_EXPOSURES = 16;

  @Parameter(
      label = "Mode",
      choices = {"multi", "single"},
      persist = false,
      description = "multi blends several exposures and looks best; single is faster.")
  @Shown(first = true, when = "preset=none")
  private String mode = "multi";

  @Parameter(
      label = "Detail",
      min = "0",
      max = "5",
      stepSize = "0.05",
      persist = false,
      description = "The weight of fine detail, and of noise with it.")
  @Shown(first = true, when = "preset=none")
  private double detail = 2;

  @Parameter(
      label = "Hold back (alpha)",
      min = LEAST_ALPHA,
      max = MOST_ALPHA,
      stepSize = "0.001",
      persist = false,
      description = "Lower is brighter and noisier.")
  @Shown(
      first = true,
      when = {"preset=none", "mode=single"},
      sliderEnd = "0.5")
  private double alpha = 0.1;

  @Parameter(
      label = "Gamma",
      min = LEAST_GAMMA,
      max = MOST_GAMMA,
      stepSize = "0.01",
      persist = false,
      description = "Lower is brighter and less saturated.")
  @Shown(
      first = true,
      when = {"preset=none", "mode=single"})
  private double gamma = 0.8;

  @Parameter(
      label = "Exposures",
      persist = false,
      description = "The exposures to blend, as alpha:gamma pairs between commas.")
  @Shown(when = {"preset=none", "mode=multi"})
  private String exposures = "0.03:0.7,0.1:0.8,2:0.5";

  @Parameter(
      label = "Adaptive function",
      choices = {"tan", "square", "exp"},
      persist = false,
      description = "How dark pixels are held back; tan keeps noise down best.")
  @Shown(when = "preset=none")
  private String function = "tan";

  @Parameter(
      label = "Contrast weight",
      min = "0",
      max = "3",
      stepSize = "0.05",
      persist = false,
      description = "How much the blend favours the exposure with most contrast.")
  @Shown(when = {"preset=none", "mode=multi"})
  private double contrast = 1;

  @Parameter(
      label = "Saturation weight",
      min = "0",
      max = "3",
      stepSize = "0.05",
      persist = false,
      description = "How much the blend favours the exposure with most colour.")
  @Shown(when = {"preset=none", "mode=multi"})
  private double saturation = 1;

  @Parameter(
      label = "Mid-tone weight",
      min = "0",
      max = "3",
      stepSize = "0.05",
      persist = false,
      description = "How much the blend favours the exposure nearest to mid-grey.")
  @Shown(when = {"preset=none", "mode=multi"})
  private double exposedness = 1;

  @Parameter(
      label = "Pyramid depth",
      min = "0",
      max = "10",
      persist = false,
      description = "How often the blend halves the image; more gives wider, softer transitions.")
  @Shown(when = {"preset=none", "mode=multi"})
  private int pyramid = 4;

  @Parameter(
      label = "Preset",
      choices = {"none", "detector"},
      persist = false,
      description = "detector is the paper's setting for the input of a face detector.")
  private String preset = "none";

  @Override
  protected Method method() {
    List<Exposure> listed = parseExposures();
    if (preset.equals("detector")) {
      return new DetectorPreset();
    }
    return new ExposureFusion(
        mode.equals("single") ? List.of(new Exposure(alpha, gamma)) : listed,
        Key.constant(Penalty.class, function),
        detail,
        new ExposureFusion.Powers(contrast, saturation, exposedness),
        pyramid);
  }

  private List<Exposure> parseExposures() {
    List<Exposure> listed = new ArrayList<>();
    for (String pair : exposures.strip().replaceAll("\\s*:\\s*", ":").split("[,;\\s]+", -1)) {
      String[] parts = pair.split(":", -1);
      if (parts.length != 2 || listed.size() == MOST_EXPOSURES) {
        throw badExposures();
      }
      listed.add(
          new Exposure(
              within(parts[0], LEAST_ALPHA, MOST_ALPHA),
              within(parts[1], LEAST_GAMMA, MOST_GAMMA)));
    }
    return listed;
  }

  private double within(String text, String least, String most) {
    double value = Numbers.parse(text).orElseThrow(this::badExposures);
    if (value < Double.parseDouble(least) || value > Double.parseDouble(most)) {
      throw badExposures();
    }
    return value;
  }

  private BadSetting badExposures() {
    return BadSetting.of(
        "exposures",
        String.format(
            "1 to %s alpha:gamma pairs such as 0.03:0.7,2:0.5, with alpha from %s to %s and gamma from %s to %s",
            MOST_EXPOSURES, LEAST_ALPHA, MOST_ALPHA, LEAST_GAMMA, MOST_GAMMA),
        exposures);
  }
}
