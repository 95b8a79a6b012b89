package nightjar.gpu;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import nightjar.testing.Commands;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import nightjar.testing.Shell;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The real JCuda, in processes of its own, on the stand-in driver. */
public class CudaIT {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private final Path folder = FOLDER.getRoot().toPath();
  private final StandIn driver = new StandIn(folder);
  private final Path output = folder.resolve("out.png");
  private final ImagePlus photo = Pictures.photo(201, 153);

  @BeforeClass
  public static void build() throws Exception {
    StandIn.build(FOLDER.getRoot().toPath());
  }

  @Before
  public void writeTheInput() throws IOException {
    Files.deleteIfExists(output);
    ImageIO.write(photo.getBufferedImage(), "png", folder.resolve("in.png").toFile());
  }

  @Test
  public void thePtxIsMadeFromTheSource() throws Exception {
    Needs.program("clang");
    Shell.run(Path.of("."), Map.of(), List.of("scripts/make-ptx", "--check")).assertDone();
  }

  @Test
  public void everyDeviceTestPassesAndNothingLeaks() throws Exception {
    List<String> junit =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-D" + DeviceIT.API_PROPERTY + "=CUDA",
            "-Djava.awt.headless=true",
            "-cp",
            System.getProperty("java.class.path"),
            "org.junit.runner.JUnitCore",
            DeviceIT.class.getName());
    Shell shell = Shell.run(Path.of("."), driver.environment(""), junit);
    assertEquals(shell.out() + shell.err(), 0, shell.status());
    assertTrue(driver.count("launches") > 1000);
    assertLeft(1);
  }

  @Test
  public void gpuTakesTheCardAndSaysNothing() throws Exception {
    enhance("wrong-results", "cuda").assertFailed(1, "Stand-in (CUDA)", "self-check", "device=cpu");
    assertLeft(0);
    long selfCheck = driver.count("downloads");
    enhance("", "gpu").assertDone();
    assertEquals(selfCheck + 1, driver.count("downloads"));
    assertTrue(agreement() >= 45);
    assertLeft(1);
  }

  @Test
  public void whenMemoryRunsOutTheCpuFinishes() throws Exception {
    enhance("memory=1000000", "cuda").assertFailed(0, "out of memory", "CPU");
    assertEquals(Double.POSITIVE_INFINITY, agreement(), 0);
    assertLeft(1);
  }

  @Test
  public void whenMemoryRunsOutInTheMiddleOfASeriesNoFrameIsLost() throws Exception {
    ImagePlus clip = Pictures.stack(7, t -> Pictures.dark(8, 201, 153, 40, t));
    IJ.saveAsTiff(clip, folder.resolve("clip.tif").toString());
    // The self-check brings down about two frames' worth, so the first of these is the device's.
    Map<String, String> environment =
        driver.environment("full-after=" + 7 * 201 * 153 * Float.BYTES / 2);
    Shell.nightjar(folder, environment, "auto", "clip.tif", "-o", "out.tif", "--device", "cuda")
        .assertFailed(0, "out of memory", "CPU");
    ImagePlus expected = Commands.run("auto", "", clip);
    ImagePlus actual = IJ.openImage(folder.resolve("out.tif").toString());
    double[] psnr = new double[7];
    Arrays.setAll(
        psnr,
        t ->
            Pictures.psnr(
                expected.getStack().getProcessor(t + 1), actual.getStack().getProcessor(t + 1)));
    assertTrue(Arrays.toString(psnr), psnr[0] < Double.POSITIVE_INFINITY);
    assertTrue(Arrays.toString(psnr), Arrays.stream(psnr).allMatch(one -> one >= 45));
    assertEquals(Double.POSITIVE_INFINITY, psnr[6], 0);
    assertLeft(1);
  }

  @Test
  public void withNoDeviceGpuSaysWhyAndUsesTheCpu() throws Exception {
    enhance("no-device", "gpu").assertFailed(0, "finds no device", "no OpenCL driver", "CPU");
    assertEquals(Double.POSITIVE_INFINITY, agreement(), 0);
  }

  @Test
  public void anOldDriverOrCardIsRefused() throws Exception {
    enhance("old-driver", "cuda").assertFailed(1, "CUDA 10.2", "12.0", "device=cpu");
    enhance("mismatch", "cuda").assertFailed(1, "restart", "device=cpu");
    enhance("old-card", "cuda").assertFailed(1, "compute capability", "device=cpu");
    assertFalse(Files.exists(output));
  }

  @Test
  public void theCpuLoadsNeitherLibrary() throws Exception {
    Map<String, String> environment = new HashMap<>(driver.environment(""));
    environment.put("JAVA_OPTS", "-verbose:class");
    String loaded =
        Shell.nightjar(folder, environment, "gamma", "in.png", "-o", "out.png").assertDone().out();
    assertTrue(loaded.contains(" nightjar.gpu.Devices "));
    assertFalse(loaded.contains(" jcuda.") || loaded.contains(" org.jocl."));
    assertFalse(driver.wasLoaded());
  }

  @Test
  public void theListOfDevicesSaysWhichAreUnfit() throws Exception {
    String report =
        Shell.nightjar(folder, settlingFast("wrong-results"), "devices").assertDone().out();
    for (String words :
        List.of(
            "vector path: ", " ms, ", "Stand-in (CUDA): GPU, 1024 MB", "failed the self-check")) {
      assertTrue(report, report.contains(words));
    }
  }

  @Test
  public void theMenuEntryChecksAndTimesAFitDevice() throws Exception {
    Files.writeString(folder.resolve("list.ijm"), "run('List Devices');");
    Shell shell = Shell.nightjar(folder, settlingFast(""), "macro", "list.ijm");
    String report = shell.out() + shell.err();
    assertEquals(report, 0, shell.status());
    String device =
        "Stand-in \\(CUDA\\).*CUDA 12.6.*passed, \\d+ dB.* ms, [0-9.]+ times the CPU's speed";
    assertTrue(
        report, report.matches("(?s).*vector path: on.*" + device + ".*OpenCL cannot be used.*"));

    assertLeft(1);
  }

  /** A timing lasts until the time stops falling, which it soon does if Java compiles little. */
  private Map<String, String> settlingFast(String mode) throws IOException {
    Map<String, String> environment = new HashMap<>(driver.environment(mode));
    environment.put("JAVA_OPTS", Shell.BRIEF + " -Dnightjar.kernels=plain");
    return environment;
  }

  private Shell enhance(String mode, String device) throws Exception {
    return Shell.nightjar(
        folder,
        driver.environment(mode),
        "chromaticity",
        "in.png",
        "-o",
        "out.png",
        "--device",
        device);
  }

  private double agreement() throws IOException {
    return Pictures.psnr(
        Commands.run("chromaticity", "", photo).getProcessor(),
        new ColorProcessor(ImageIO.read(output.toFile())));
  }

  /** A device that has passed its self-check keeps its context and its module, and nothing else. */
  private void assertLeft(int devices) throws IOException {
    assertEquals(0, driver.count("bytes"));
    assertEquals(0, driver.count("pushed"));
    assertEquals(devices, driver.count("retained"));
    assertEquals(devices, driver.count("modules"));
  }
}
