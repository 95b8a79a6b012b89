package nightjar.command;

import nightjar.command.base.FusingCommand;
import nightjar.command.base.Shown;
import nightjar.method.Method;
import nightjar.method.dehaze.Dehazing;
import nightjar.method.fusion.Progression;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Progressive Dehaze: takes haze out of a photograph or a video. */
@Plugin(
    type = Command.class,
    name = "dehaze",
    headless = true,
    description = "Takes haze out of a photograph or a video.")
public final class ProgressiveDehaze extends FusingCommand {
  @Parameter(
      label = "Least transmission",
      min = "0.1",
      max = "1",
      stepSize = "0.01",
      persist = false,
      description = "The share of light that gets through the densest haze. Lower removes more.")
  @Shown(first = true)
  private double transmission = 0.4;

  @Parameter(
      label = "Restore exposure",
      min = "0",
      max = "1",
      stepSize = "0.05",
      persist = false,
      description = "Dehazing darkens: 1 gives the mean brightness back, and 0 leaves it dark.")
  @Shown(first = true)
  private double restore = 1;

  @Override
  protected Method method() {
    return new Dehazing(new Progression(friendliness()), transmission, restore);
  }
}
