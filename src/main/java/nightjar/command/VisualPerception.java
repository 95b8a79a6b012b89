package nightjar.command;

import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.Shown;
import nightjar.method.Method;
import nightjar.method.perception.PerceptionModel;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Visual Perception Model: brightening in cycles that imitate the eye's adaptation. */
@Plugin(
    type = Command.class,
    name = "perception",
    headless = true,
    description = "Evens out uneven lighting in cycles, as the eye adapts.")
public final class VisualPerception extends EnhancingCommand {
  @Parameter(
      label = "Cycles",
      choices = {"auto", "1", "2", "3", "4", "5", "6", "7", "8"},
      persist = false,
      description = "Each cycle brightens by up to two times. auto lets the model decide.")
  @Shown(first = true)
  private String cycles = "auto";

  @Override
  protected Method method() {
    return new PerceptionModel(cycles.equals("auto") ? 0 : Integer.parseInt(cycles));
  }
}
