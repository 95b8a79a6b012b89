package nightjar.batch;

import java.util.List;
import nightjar.command.base.BadSetting;
import nightjar.command.base.FrameRate;
import nightjar.command.base.Key;
import nightjar.command.base.Shown;
import nightjar.command.base.Tool;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.io.Sources;
import org.scijava.plugin.Parameter;

/** Batch Enhance: a {@link Batch} from the menu or a macro. */
@Tool.About(
    name = "batch",
    description =
        "Enhances every image and video in a folder, and lists them in a report beside the results. Run again, it does only what is missing.")
public final class BatchEnhance extends Tool {
  @Parameter(label = "Input folder", style = "directory", description = "The files to enhance.")
  @Shown(first = true)
  private String input = "";

  @Parameter(
      label = "Output folder",
      style = "directory",
      description = "Where the results and the report go. It is made if need be.")
  @Shown(first = true)
  private String output = "";

  @Parameter(
      label = "Method",
      style = "method",
      description = "The command to apply. Its own dialog comes next.")
  @Shown(first = true)
  @SuppressWarnings("UnusedVariable") // The bridge reads it, and hands over the method's settings.
  private String method = "auto";

  @Parameter(
      label = "Format",
      choices = {"same", "tif", "ome.tif", "png", "jpg", "bmp", "mp4", "mkv"},
      description = "The results' format; same is each input's own.")
  @Shown(first = true)
  private String format = "same";

  @Parameter(
      label = "Include subfolders",
      description = "Takes subfolders too, and gives the results the same ones.")
  @Shown(first = true)
  private boolean recursive = false;

  @Parameter(
      label = "Overwrite results that differ",
      description =
          "Replaces an output that was made with other settings or from another input, or not by a batch.")
  @Shown(first = true)
  private boolean overwrite = false;

  @Parameter(
      label = "Shard",
      description = "i/n does only part i of n, so that n computers can share the folder.")
  private String shard = "1/1";

  @Parameter(
      label = "Frames a second",
      description = "The rate of a series that is not from a video; auto is its own, or 25.")
  private String fps = "auto";

  @Override
  protected void check() {
    Plan plan = plan();
    Plan.requireApart(plan.inputs(), List.of(plan.folder()));
    if (Sources.existing(input).isEmpty()) {
      throw new BadSetting("There is no folder " + input + ". Check its name.");
    }
    Shard.parse(shard);
    FrameRate.parse(fps);
  }

  @Override
  public Object use(Call call) {
    Monitor monitor = call.monitor();
    Summary summary =
        new Batch(
                new Recipe(call.method().orElseThrow(), FrameRate.parse(fps)),
                plan(),
                Shard.parse(shard),
                overwrite)
            .run(monitor, failure -> monitor.notice(String.valueOf(failure.getMessage())));
    if (summary.failed() > 0) {
      throw new Refusal(summary.words());
    }
    return summary.words();
  }

  private Plan plan() {
    return new Plan(
        List.of(Key.path("input", input, "the folder of the images")),
        Key.path("output", output, "a folder for the results"),
        Plan.format(format),
        recursive);
  }
}
