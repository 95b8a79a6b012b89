package nightjar.command.base;

import nightjar.method.fusion.Friendliness;
import org.scijava.plugin.Parameter;

/** A command that fuses versions of a frame, with the three exponents of visual friendliness. */
public abstract class FusingCommand extends EnhancingCommand {
  @Parameter(
      label = "Contrast weight",
      min = "0",
      max = "3",
      stepSize = "0.05",
      persist = false,
      description = "How much the fusion favours the version with most contrast.")
  private double contrast = 1;

  @Parameter(
      label = "Saturation weight",
      min = "0",
      max = "3",
      stepSize = "0.05",
      persist = false,
      description = "How much the fusion favours the version with most colour.")
  private double saturation = 1;

  @Parameter(
      label = "Mid-tone weight",
      min = "0",
      max = "3",
      stepSize = "0.05",
      persist = false,
      description = "How much the fusion favours the version nearest to mid-grey.")
  private double exposedness = 1;

  protected final Friendliness friendliness() {
    return new Friendliness(contrast, saturation, exposedness);
  }
}
