package nightjar.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ARGBType;

/** A pan across the demo scene with fresh noise in each frame, in memory and as raw files. */
final class NoisyPan {
  private final Img<ARGBType> img;

  /** The clip in as many equal parts as there are threads. */
  private final List<Path> parts = new ArrayList<>();

  /** The scene times {@code gain}, plus noise of {@code sigma} in 255. */
  NoisyPan(int width, int height, int frames, int gain, double sigma) throws IOException {
    var street = Scenes.street().getProcessor();
    Random random = new Random(1);
    int[] pixels = new int[frames * width * height];
    for (int part = 0, t = 0; part < Scenes.THREADS; part++) {
      parts.add(Files.createTempFile("nightjar", ".gbrp"));
      try (OutputStream out = Files.newOutputStream(parts.get(part))) {
        for (; t < frames * (part + 1) / Scenes.THREADS; t++) {
          // Planes in ffmpeg's order: green, blue, red.
          for (int shift : new int[] {8, 0, 16}) {
            byte[] plane = new byte[width * height];
            for (int i = 0; i < plane.length; i++) {
              int clean =
                  (street.get(400 + 3 * t + i % width, 400 + t + i / width) >> shift) & 0xff;
              int value =
                  (int) Math.max(0, Math.min(255, random.nextGaussian(gain * clean, sigma)));
              pixels[t * plane.length + i] |= 0xff000000 | (value << shift);
              plane[i] = (byte) value;
            }
            out.write(plane);
          }
        }
      }
    }
    img = ArrayImgs.argbs(pixels, width, height, frames);
  }

  Img<ARGBType> img() {
    return img;
  }

  /**
   * Runs filters over the clip and discards the result; ffmpeg must be on the PATH. Each part has a
   * process of one thread, which keeps every core busy. One process with several threads does not:
   * nlmeans hands over such short tasks that it often gains nothing from them.
   */
  void ffmpeg(String filters) throws IOException, InterruptedException {
    String before =
        "ffmpeg -v error -nostdin -filter_threads 1 -f rawvideo -pix_fmt gbrp -s %sx%s -i";
    List<Process> processes = new ArrayList<>();
    for (Path part : parts) {
      List<String> command =
          new ArrayList<>(List.of(before.formatted(img.dimension(0), img.dimension(1)).split(" ")));
      command.addAll(List.of(part.toString(), "-vf", filters, "-f", "null", "-"));
      processes.add(new ProcessBuilder(command).inheritIO().start());
    }
    for (Process process : processes) {
      if (process.waitFor() != 0) {
        throw new IOException("ffmpeg failed");
      }
    }
  }

  void delete() throws IOException {
    for (Path part : parts) {
      Files.delete(part);
    }
  }
}
