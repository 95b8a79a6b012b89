package nightjar.imagej;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import nightjar.command.base.BadSetting;
import nightjar.command.base.FrameRate;
import nightjar.command.base.Key;
import nightjar.command.base.Shown;
import nightjar.command.base.Tool;
import nightjar.io.disk.Format;
import nightjar.io.video.Quality;
import nightjar.io.video.VideoFiles;
import org.scijava.plugin.Parameter;

/** Save Video... */
@Tool.About(
    name = "save-video",
    description =
        "Saves the current stack as H.264 in MP4, or losslessly as FFV1 in MKV. An image from Open Video, or a result of one, keeps its timing, colour and sound.")
public final class SaveVideo extends Tool {
  private static final String NAME = "a file name that ends in .mp4, or in .mkv for lossless video";

  @Parameter(
      label = "Save as",
      style = "save",
      persist = false,
      description = "The file. End it in .mp4 for any player, or in .mkv to lose nothing.")
  @Shown(first = true)
  private String output = "";

  @Parameter(
      label = "Frames a second",
      persist = false,
      description =
          "auto keeps a video's own timing; for another image it is the calibration's rate, or 25. A number spaces the frames evenly, and leaves the sound out.")
  @Shown(first = true)
  private String fps = "auto";

  @Parameter(
      label = "Quality of MP4",
      choices = {"high", "best", "small"},
      persist = false,
      description = "best keeps more of the finest grain; small makes a file for sending.")
  @Shown(first = true)
  private String quality = "high";

  @Parameter(
      label = "Replace an existing file",
      persist = false,
      description = "Whether a file of that name may be replaced. The image's own video never is.")
  @Shown(first = true)
  private boolean overwrite = false;

  @Override
  protected boolean needsImage() {
    return true;
  }

  @Override
  public Object use(Call call) {
    String written =
        VideoFiles.write(
            Objects.requireNonNull(call.image()),
            file(),
            FrameRate.parse(fps),
            Key.constant(Quality.class, quality),
            call.monitor());
    return "Wrote " + output + ": " + written + ".";
  }

  @Override
  protected void check() {
    FrameRate.parse(fps);
    if (Files.exists(file()) && !overwrite) {
      throw new BadSetting(
          output + " is there already. Choose another name, or replace it (overwrite=true).");
    }
  }

  private Path file() {
    Path file = Key.path("output", output, NAME);
    if (Format.of(file).filter(format -> format.isVideo() && format.isWritable()).isEmpty()) {
      throw BadSetting.of("output", NAME, output);
    }
    return file;
  }
}
