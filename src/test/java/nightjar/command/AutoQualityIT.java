package nightjar.command;

import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import nightjar.command.base.NightjarCommand;
import nightjar.compute.Monitor;
import nightjar.io.ImageFiles;
import nightjar.io.Inputs;
import nightjar.testing.Clips;
import nightjar.testing.Commands;
import nightjar.testing.Needs;
import org.jspecify.annotations.Nullable;
import org.junit.Test;

/** Enhance Low Light's targets on the public sets, with default settings. */
public class AutoQualityIT {
  @Test
  public void underexposedPicturesComeCloseToTheirReferences() {
    List<ResultsTable> scores =
        files("lol/low")
            .map(
                file ->
                    measure(auto(file), Needs.shared("data/lol/high").resolve(file.getFileName())))
            .toList();
    assertTrue("PSNR " + mean(scores, "psnr"), mean(scores, "psnr") >= 20);
    assertTrue("SSIM " + mean(scores, "rgbssim"), mean(scores, "rgbssim") >= 0.825);
  }

  @Test
  public void nightScenesLookAsNaturalAsAfterZeroDce() {
    double lime =
        mean(files("photos/lime").map(file -> measure(auto(file), null)).toList(), "niqe");
    double dicm =
        mean(files("photos/dicm").map(file -> measure(auto(file), null)).toList(), "niqe");
    assertTrue(lime + " and " + dicm, lime <= 3.94 && dicm <= 3.48);
  }

  @Test
  public void wellExposedPicturesAreLeftAlmostAlone() {
    List<Path> files = files("photos/kodak").toList();
    List<ResultsTable> scores = files.stream().map(file -> measure(auto(file), file)).toList();
    assertTrue(Clips.median(scores.stream().mapToDouble(row -> row.getValue("psnr", 0))) >= 30);
    for (int i = 0; i < files.size(); i++) {
      double before = measure(ImageFiles.read(files.get(i)), null).getValue("clipped", 0);
      assertTrue(files.get(i).toString(), scores.get(i).getValue("clipped", 0) < before + 0.005);
    }
  }

  private static Stream<Path> files(String folder) {
    return Inputs.expand(List.of(Needs.shared("data/" + folder))).stream();
  }

  private static ImagePlus auto(Path file) {
    return Commands.run("auto", "", ImageFiles.read(file));
  }

  private static ResultsTable measure(ImagePlus image, @Nullable Path reference) {
    String model = "model=[" + Needs.shared("data/niqe/modelparameters.mat") + "]";
    NightjarCommand command = Commands.settings("measure", model).command();
    command.attach(reference == null ? null : ImageFiles.read(reference));
    return (ResultsTable) command.process(image, Monitor.SILENT).result();
  }

  private static double mean(List<ResultsTable> scores, String column) {
    return scores.stream().mapToDouble(row -> row.getValue(column, 0)).average().orElseThrow();
  }
}
