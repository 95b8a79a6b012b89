package nightjar.command;

import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.Shown;
import nightjar.method.Method;
import nightjar.method.gamma.BackProjectedGamma;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Adaptive Gamma: a strong lift of the darkest tones, with sharpening. */
@Plugin(
    type = Command.class,
    name = "gamma",
    headless = true,
    description = "Lifts the darkest tones strongly and sharpens, noise included.")
public final class AdaptiveGamma extends EnhancingCommand {
  @Parameter(
      label = "Gamma",
      min = "0.1",
      max = "1",
      stepSize = "0.01",
      persist = false,
      description = "The exponent at black, and half of that at white. Lower is brighter.")
  @Shown(first = true)
  private double gamma = 0.35;

  @Parameter(
      label = "Sharpening (sigma)",
      min = "0.1",
      max = "0.6",
      stepSize = "0.01",
      persist = false,
      description = "The width in pixels of the blur to undo. Higher is sharper and noisier.")
  @Shown(first = true)
  private double sigma = 0.3;

  @Parameter(
      label = "Rounds",
      min = "0",
      max = "10",
      persist = false,
      description = "Rounds of back-projection; 0 leaves the gamma correction alone.")
  private int rounds = 4;

  @Parameter(
      label = "Detail radius",
      min = "1",
      max = "32",
      persist = false,
      description = "The guided filter's radius in pixels: smaller structures gain contrast.")
  private int radius = 8;

  @Parameter(
      label = "Edge threshold (epsilon)",
      min = "0.001",
      max = "1",
      stepSize = "0.001",
      persist = false,
      description =
          "The guided filter's variance limit. Higher gives more local contrast, and halos.")
  @Shown(sliderEnd = "0.1")
  private double epsilon = 0.01;

  @Override
  protected Method method() {
    return new BackProjectedGamma(gamma, sigma, rounds, radius, epsilon);
  }
}
