package nightjar.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The nlmeans filter of the ffmpeg on the PATH, at its defaults, on the same frames in each thread.
 * Each thread is a process, which keeps every core busy. One process with several threads does not:
 * nlmeans hands over such short tasks that it often gains nothing from them.
 */
final class Nlmeans implements Supplier<Object> {
  private static final int[] GREEN_BLUE_RED = {1, 2, 0};

  private final List<String> command = new ArrayList<>();
  private final int threads;

  Nlmeans(Footage clip, int threads) {
    this.threads = threads;
    int count = clip.size().pixels();
    byte[] planes = new byte[3 * count];
    for (int i = 0; i < planes.length; i++) {
      planes[i] = clip.sample(0, i % count, GREEN_BLUE_RED[i / count]);
    }
    String before =
        "ffmpeg -v error -nostdin -filter_threads 1 -f rawvideo -pix_fmt gbrp -s %sx%s -stream_loop %s -i"
            .formatted(clip.size().width, clip.size().height, framesEach(clip.size()) - 1);
    command.addAll(List.of(before.split(" ")));
    command.addAll(List.of(temporary(planes).toString(), "-vf", "nlmeans", "-f", "null", "-"));
  }

  /** Enough frames to a process that its start hardly counts. */
  static int framesEach(Resolution size) {
    return Math.max(1, Resolution.FULL_HD.pixels() / size.pixels());
  }

  @Override
  public Object get() {
    try {
      List<Process> processes = new ArrayList<>();
      for (int i = 0; i < threads; i++) {
        processes.add(new ProcessBuilder(command).inheritIO().start());
      }
      if (processes.stream().anyMatch(process -> process.onExit().join().exitValue() != 0)) {
        throw new IOException("ffmpeg failed");
      }
      return processes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path temporary(byte[] content) {
    try {
      Path file = Files.createTempFile("nightjar", ".gbrp");
      file.toFile().deleteOnExit();
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
