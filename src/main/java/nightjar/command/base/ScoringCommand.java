package nightjar.command.base;

import java.util.Optional;
import nightjar.adapter.Subject;
import nightjar.image.Hyperstack;
import nightjar.io.NiqeFiles;
import nightjar.quality.NiqeModel;
import org.scijava.plugin.Parameter;

/** A command that takes measures, and the keys that say what against. */
public abstract class ScoringCommand extends NightjarCommand {
  @Parameter(
      label = "Reference (optional)",
      style = "image",
      required = false,
      persist = false,
      description =
          "The true picture, for PSNR and SSIM: a window's title, a file, or a folder with a file of the image's name.")
  @Shown(first = true)
  private String reference = "";

  @Parameter(
      label = "NIQE model (optional)",
      style = "file",
      required = false,
      persist = false,
      description =
          "A model fitted on your own images, or the NIQE authors' .mat or .npz. Without it, Nightjar's model of photographs.")
  @Shown(first = true)
  private String model = "";

  protected final NiqeModel model() {
    return NiqeFiles.read(model);
  }

  /** The reference for this image, if there is to be one. */
  protected final Optional<Hyperstack> reference(Subject subject) {
    return hasAttached() || !reference.isEmpty()
        ? Optional.of(second(reference, subject).stack())
        : Optional.empty();
  }
}
