package nightjar.imagej;

import java.nio.file.Files;
import java.nio.file.Path;
import nightjar.command.base.Key;
import nightjar.command.base.Shown;
import nightjar.command.base.Tool;
import nightjar.io.sequence.NumberedFrames;
import nightjar.io.video.VideoFiles;
import org.scijava.plugin.Parameter;

/** Open Video... */
@Tool.About(
    name = "open-video",
    description =
        "Opens an MP4, MOV, MKV or AVI video, or a folder of numbered frames, as a virtual stack: frames are read when they are needed.")
public final class OpenVideo extends Tool {
  @Parameter(
      label = "Video",
      style = "file",
      persist = false,
      description = "The video file, or a folder whose images are the frames.")
  @Shown(first = true)
  private String input = "";

  @Override
  public Object use(Call call) {
    Path path = path();
    if (!Files.isDirectory(path)) {
      return VideoFiles.read(path);
    }
    NumberedFrames.gap(path).ifPresent(call.monitor()::notice);
    return NumberedFrames.open(path, 0);
  }

  @Override
  protected void check() {
    path();
  }

  private Path path() {
    return Key.path("input", input, "a video file, or a folder of frames");
  }
}
