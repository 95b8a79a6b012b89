package nightjar.command.base;

import java.util.Optional;
import nightjar.adapter.Subject;
import nightjar.image.Hyperstack;
import nightjar.io.NiqeFiles;
import nightjar.io.Sources;
import nightjar.quality.NiqeModel;
import org.jspecify.annotations.Nullable;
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

  private @Nullable Object referenceImage;

  /** Gives the reference as an image, which is read with the same axes as the one measured. */
  public final void useReference(@Nullable Object image) {
    referenceImage = image;
  }

  protected final NiqeModel model() {
    return NiqeFiles.read(model);
  }

  /** The reference for this image, if there is to be one. */
  protected final Optional<Hyperstack> reference(Subject subject) {
    if (referenceImage == null && reference.isEmpty()) {
      return Optional.empty();
    }
    Object image =
        referenceImage != null ? referenceImage : Sources.partner(reference, subject.title());
    return Optional.of(subject(image).stack());
  }
}
