package nightjar.command.base;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import nightjar.adapter.ImagePlusSubject;
import nightjar.adapter.Streamed;
import nightjar.compute.Monitor;
import nightjar.io.ImageFiles;
import nightjar.io.video.VideoFiles;
import nightjar.method.Method;

/** A run whose result goes into a video frame by frame, and is kept nowhere else. */
final class Streaming {
  private Streaming() {}

  static Outcome run(NightjarCommand command, ImagePlus image, Path video, Monitor monitor) {
    if (command instanceof EnhancingCommand enhancing) {
      return stream(enhancing, image, video, monitor);
    }
    Outcome outcome = command.process(image, monitor);
    ImagePlus result = (ImagePlus) outcome.result();
    try {
      VideoFiles.write(result, video, monitor::notice);
    } finally {
      ImageFiles.close(result);
    }
    return new Outcome(video, outcome.record());
  }

  private static Outcome stream(
      EnhancingCommand command, ImagePlus image, Path video, Monitor monitor) {
    ImagePlusSubject subject = new ImagePlusSubject(image);
    Method method = command.enhancement().method();
    ImagePlus sample = subject.sample(method.needsFloat(), method.keepsUnits());
    sample.setProperty("Info", ProcessingRecord.ofSheet(command.settings(), List.of()));
    String record =
        VideoFiles.stream(
            image,
            sample,
            video,
            receiver -> command.process(new Streamed(subject, receiver), monitor).record(),
            monitor);
    return new Outcome(video, record);
  }
}
