package nightjar.command;

import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Each method against what a plain double-precision implementation makes of three photographs. */
@RunWith(Parameterized.class)
public class GoldenTest {
  /** The expected file, the command, and its options, in which %s is the scene's folder. */
  @Parameterized.Parameter public List<String> line;

  @Parameterized.Parameters(name = "{0}")
  public static List<List<String>> lines() {
    return List.of(
        List.of("chromaticity.png", "chromaticity", ""),
        List.of("fusion.png", "fusion", "denoise=none"),
        List.of("chromaticity-single.png", "chromaticity", "mode=single"),
        List.of("gamma.png", "gamma", ""),
        List.of("gamma-sigma0.5.png", "gamma", "sigma=0.5"),
        List.of("perception.png", "perception", ""),
        List.of("refine-of-fusion.png", "refine", "enhanced=[%s/fusion.png]"));
  }

  @Test
  public void matchesTo45Decibels() {
    for (String scene : List.of("cliff", "shelf", "street")) {
      Path folder = Needs.shared("golden/" + scene);
      ImagePlus input = ImageFiles.read(folder.resolve("input.png"));
      ImagePlus result = Commands.run(line.get(1), line.get(2).formatted(folder), input);
      double psnr =
          Pictures.psnr(
              ImageFiles.read(folder.resolve(line.get(0))).getProcessor(), result.getProcessor());
      assertTrue(scene + ": " + psnr + " dB", psnr >= 45);
    }
  }
}
