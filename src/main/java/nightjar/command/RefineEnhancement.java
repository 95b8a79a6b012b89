package nightjar.command;

import nightjar.adapter.Subject;
import nightjar.command.base.BadSetting;
import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.Key;
import nightjar.command.base.Shown;
import nightjar.compute.Job;
import nightjar.method.Method;
import nightjar.method.Unchanged;
import nightjar.method.refine.ColourModel;
import nightjar.method.refine.Refinement;
import nightjar.method.refine.Supplied;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Refine Enhancement: any enhancer's result, remade from the original by shading and colour alone.
 */
@Plugin(
    type = Command.class,
    name = "refine",
    headless = true,
    description = "Remakes any enhancer's result from the dark original, without its artefacts.")
public final class RefineEnhancement extends EnhancingCommand {
  @Parameter(
      label = "Enhanced image",
      style = "image",
      persist = false,
      description =
          "Any enhancer's result for this image: a window's title, a file, or a folder with a file of the image's name.")
  @Shown(first = true)
  private String enhanced = "";

  @Parameter(
      label = "Shading",
      choices = {"smooth", "pixel"},
      persist = false,
      description =
          "smooth takes only the enhancer's overall lighting; pixel takes its brightness in every pixel.")
  @Shown(first = true)
  private String shading = "smooth";

  @Parameter(
      label = "Order",
      min = "1",
      max = "20",
      persist = false,
      description =
          "How finely smooth shading may vary. Higher is closer to the enhancer; 5, 7 and 10 are usual.")
  @Shown(first = true, when = "shading=smooth")
  private int order = Refinement.ORDER;

  @Parameter(
      label = "Colour matrix",
      choices = {"affine", "linear", "root", "rootaffine"},
      persist = false,
      description =
          "affine and rootaffine may lift black; root and rootaffine add root-polynomial terms.")
  private String matrix = "affine";

  @Override
  protected Method method() {
    if (enhanced.isEmpty()) {
      throw new BadSetting(
          "enhanced is missing. Give the window or the file that holds the enhanced image.");
    }
    return refining(new Unchanged());
  }

  @Override
  protected Method methodFor(Subject original, Job job) {
    return refining(Supplied.matching(original.stack(), second(enhanced, original).stack(), job));
  }

  private Method refining(Method enhancer) {
    return new Refinement(
        enhancer,
        shading.equals("pixel") ? Refinement.PER_PIXEL : order,
        Key.constant(ColourModel.class, matrix));
  }
}
