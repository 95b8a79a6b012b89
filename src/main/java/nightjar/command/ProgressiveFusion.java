package nightjar.command;

import java.util.Optional;
import nightjar.command.base.FusingCommand;
import nightjar.command.base.Shown;
import nightjar.method.Method;
import nightjar.method.denoise.Denoiser;
import nightjar.method.fusion.Progression;
import nightjar.method.fusion.VideoFusion;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Progressive Video Fusion: steady brightening of a dark video, followed by denoising. */
@Plugin(
    type = Command.class,
    name = "fusion",
    headless = true,
    description = "Brightens a dark video steadily, then denoises it.")
public final class ProgressiveFusion extends FusingCommand {
  @Parameter(
      label = "Denoise",
      choices = {"transform", "patch", "none"},
      persist = false,
      description = "transform removes most noise; patch is the paper's filter.")
  @Shown(first = true)
  private String denoise = "transform";

  @Parameter(
      label = "Hold back (alpha)",
      min = "0.01",
      max = "1",
      stepSize = "0.01",
      persist = false,
      description = "The curve of the brightest exposure. Lower is brighter and noisier.")
  @Shown(first = true, sliderEnd = "0.5")
  private double alpha = 0.1;

  @Parameter(
      label = "Steps",
      min = "2",
      max = "12",
      persist = false,
      description = "How many exposures are fused in turn. Fewer are faster.")
  private int steps = 6;

  @Override
  protected Method method() {
    Optional<Denoiser> denoiser =
        switch (denoise) {
          case "transform" -> Optional.of(Denoiser.transform());
          case "patch" -> Optional.of(Denoiser.patch());
          default -> Optional.empty();
        };
    return new VideoFusion(new Progression(friendliness()), alpha, steps, denoiser);
  }
}
