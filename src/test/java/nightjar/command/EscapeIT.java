package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import nightjar.command.base.Settings;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.compute.Stopping;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Folders;
import nightjar.testing.Impatient;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Esc, without a clock. A run must ask whether to stop in proportion to its work, and wherever it
 * is told to, must end without going on.
 */
public class EscapeIT {
  private static final int PLACES = 5;

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  /** Stops work at places spread over it. Only the code that words a failure may then ask again. */
  private static void assertStops(String name, long leastAsked, Consumer<Monitor> work) {
    long asked = Impatient.count(work);
    assertTrue(name + " asks " + asked + " times", asked >= leastAsked);
    for (int place = 0; place < PLACES; place++) {
      Impatient user = new Impatient(asked * place / PLACES);
      assertThrows(name, CancellationException.class, () -> work.accept(user));
      assertTrue(name + " was told " + user.told() + " times", user.told() <= 3);
    }
  }

  private static Consumer<Monitor> watched(Runnable work) {
    return user -> Stopping.during(new Job(1, user), work);
  }

  @Test
  public void everyMethodAsksForEachRowAndStopsWhereverItIs() {
    ImagePlus clip = stack(3, t -> photo(24, 96).getProcessor());
    for (Contestant command : Contestant.ALL) {
      assertStops(command.toString(), 3 * 96, user -> command.run(clip, "threads=1", user));
      Impatient user = new Impatient(150);
      assertThrows(CancellationException.class, () -> command.run(clip, "threads=4", user));
      assertTrue(command + " was told " + user.told() + " times", user.told() <= 2 * 4);
    }
  }

  @Test
  public void soDoTheCommandsThatMeasure() {
    ImagePlus clip = stack(4, t -> dark(8, 384, 288, 255, t));
    Path model = temporary.getRoot().toPath().resolve("a.niqe");
    for (Settings settings :
        List.of(
            Commands.settings("measure", "threads=1"),
            Commands.settings("fit", "threads=1").with("output", model.toString()))) {
      assertStops(settings.macroLine(), 4 * 288, user -> settings.command().process(clip, user));
    }
    assertThrows(
        CancellationException.class,
        () -> Commands.run("compare", "", clip, new Impatient(20_000)));
  }

  @Test
  public void readingAndWritingStopTooAndLeaveTheOldFile() throws IOException {
    ImageProcessor grain = new ColorProcessor(400, 300, new Random(1).ints(400 * 300).toArray());
    for (String ending : List.of("png", "jpg", "bmp", "tif", "mkv", "mp4")) {
      ImagePlus image =
          ending.startsWith("m") ? stack(12, t -> grain.resize(64, 48)) : image(grain);
      Path folder = temporary.newFolder().toPath();
      Path file = folder.resolve("a." + ending);
      assertStops(
          "writing " + ending, PLACES, watched(() -> ImageFiles.write(image, file, notice -> {})));
      assertEquals(List.of("a." + ending), Folders.names(folder));
      assertStops(
          "reading " + ending, PLACES, watched(() -> ImageFiles.close(ImageFiles.read(file))));
    }
  }

  @Test
  public void aVideoThatWasStoppedWhileSeekingStillGivesItsFrames() {
    Path file = temporary.getRoot().toPath().resolve("a.mp4");
    ImageFiles.write(stack(20, t -> dark(8, 64, 48, 255, t)), file, notice -> {});
    ImagePlus video = ImageFiles.read(file);
    ImagePlus same = ImageFiles.read(file);
    assertThrows(
        CancellationException.class,
        () -> watched(() -> plane(video, 19)).accept(new Impatient(5)));
    assertIdentical(same, video);
    ImageFiles.close(video);
    ImageFiles.close(same);
  }
}
