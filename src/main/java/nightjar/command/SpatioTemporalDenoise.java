package nightjar.command;

import nightjar.command.base.BadSetting;
import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.Shown;
import nightjar.compute.Numbers;
import nightjar.method.Method;
import nightjar.method.denoise.Denoiser;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Spatio-Temporal Denoise: removes noise from series and stills, and keeps their units. */
@Plugin(
    type = Command.class,
    name = "denoise",
    headless = true,
    description = "Removes noise from a series or a still, and keeps its units and brightness.")
public final class SpatioTemporalDenoise extends EnhancingCommand {
  @Parameter(
      label = "Smoothing",
      min = "0",
      max = "4",
      stepSize = "0.05",
      persist = false,
      description = "A factor on the noise level: lower keeps more grain, higher is smoother.")
  @Shown(first = true, sliderEnd = "2")
  private double smoothing = 1;

  @Parameter(
      label = "Noise level",
      persist = false,
      description = "auto measures the noise; or give its standard deviation in the image's units.")
  @Shown(first = true)
  private String noise = "auto";

  @Parameter(
      label = "Filter",
      choices = {"transform", "patch"},
      persist = false,
      description = "transform is cleaner and faster; patch is the video paper's filter.")
  private String filter = "transform";

  @Override
  protected Method method() {
    Denoiser chosen = filter.equals("patch") ? Denoiser.patch() : Denoiser.transform();
    Denoiser blind = chosen.withFactor(smoothing);
    if (noise.strip().equalsIgnoreCase("auto")) {
      return blind;
    }
    double sigma = Numbers.parse(noise).orElse(-1);
    if (sigma < 0) {
      throw BadSetting.of("noise", "auto or a standard deviation of 0 or more", noise);
    }
    return blind.withNoise(sigma);
  }
}
