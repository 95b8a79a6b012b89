package nightjar.gpu;

import static nightjar.gpu.Scene.psnr;
import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import nightjar.compute.DeviceFailure;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.filter.Gauss5;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Shape;
import nightjar.image.Workspace;
import nightjar.testing.Commands;
import nightjar.testing.Frames;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import org.junit.After;
import org.junit.Test;

/** The methods on an OpenCL device against the CPU. {@link CudaIT} runs the same on CUDA. */
public class DeviceIT {
  static final String API_PROPERTY = "nightjar.test.api";

  private static final Api API = Api.valueOf(System.getProperty(API_PROPERTY, "OPENCL"));
  private static final String CHOICE = API.name().toLowerCase(Locale.ROOT);
  private static final double LEAST_DB = 45;
  private static final Shape COLOUR = new Shape(67, 45, 3);
  private static final List<String> METHODS =
      List.of(
          "gamma",
          "gamma sigma=0.6 radius=32 rounds=1 strength=0.5",
          "chromaticity",
          "chromaticity mode=single function=square",
          "chromaticity function=exp contrast=0.5 saturation=2 exposures=0.1:0.6,2:0.5",
          "perception",
          "perception cycles=2",
          "gamma refine=true",
          "fusion",
          "dehaze",
          "hdr exposures=1,2",
          "denoise",
          "denoise noise=0.02",
          "auto",
          "auto denoise=0 local=false");

  /** Shared, so that the self-check runs once. */
  private static final Devices DEVICES = new Devices(api -> List.of(DeviceIT.CARD));

  private static final Card CARD =
      new Card(
          "Card",
          "",
          Card.Kind.DISCRETE_GPU,
          1,
          () -> new Watched(Devices.INSTALLED.open(cards(API).get(0)).device()));

  private final Notices notices = new Notices();
  private final Watched device = watched();

  /** An interface's devices. Without any, the test is skipped. */
  static List<Card> cards(Api api) {
    try {
      return Devices.INSTALLED.cards(api);
    } catch (DeviceFailure e) {
      Needs.require(false, Devices.unusable(api.title(), e));
      throw e;
    }
  }

  private static Watched watched() {
    Watched device = (Watched) DEVICES.open(CARD).device();
    device.restart(-1);
    return device;
  }

  @After
  public void everyBufferIsFreed() {
    assertEquals(0, device.buffers());
  }

  @Test
  public void everyMethodMatchesTheCpuAndEveryKernelRuns() {
    List<Shape> stills =
        List.of(
            COLOUR,
            new Shape(53, 71, 1),
            new Shape(1, 1, 3),
            new Shape(40, 1, 1),
            new Shape(5, 4, 3));
    for (String method : METHODS) {
      stills.forEach(shape -> assertMatches(method, new Scene(shape, 1)));
      assertMatches(method, new Scene(new Shape(33, 27, 3), 7));
    }
    assertMatches("auto", new Scene(COLOUR, 1, true));
    assertMatches("auto", new Scene(new Shape(53, 71, 1), 3, true));
    assertEveryKernelRan();
    assertEquals(List.of(), notices.lines());
  }

  @Test
  public void theDenoiserMatchesAcrossItsTilesAndSquares() {
    Scene still = new Scene(new Shape(243, 191, 1), 1);
    // A seam in the wrong place would pass at 45 dB.
    assertTrue(psnr(run("denoise", still, "cpu"), run("denoise", still, "gpu")) >= 100);
    assertTrue(device.count("group_wiener") > 2);
    assertMatches("auto", new Scene(new Shape(251, 179, 3), 2));
  }

  @Test
  public void theSelfCheckRunsEveryKernel() {
    SelfCheck.agreement(device);
    assertEveryKernelRan();
  }

  @Test
  public void aFrameGoesUpOnceAndComesDownOnceAndBuffersAreReused() {
    for (String method : List.of("gamma", "chromaticity", "denoise", "auto", "auto denoise=0")) {
      device.restart(-1);
      run(method, new Scene(COLOUR, 8), "gpu");
      long allocated = device.count("allocate");
      Scene longer = new Scene(COLOUR, 11);
      device.restart(-1);
      run(method, longer, "gpu");
      assertEquals(method, allocated, device.count("allocate"));
      assertTransfers(method, longer);
    }
    Scene still = new Scene(COLOUR, 1);
    device.restart(-1);
    run("auto", still, "gpu");
    assertTransfers("auto", still);
  }

  @Test
  public void aSeriesLeavesItsBuffersToTheNext() {
    run("denoise", new Scene(new Shape(33, 27, 2), 4), "gpu");
    long allocated = device.count("allocate");
    device.restart(-1);
    run("denoise", new Scene(new Shape(33, 27, 5), 4), "gpu");
    assertEquals(allocated, device.count("allocate"));
  }

  /**
   * Besides the frames, only tables, flows and overviews go up, which have a quarter of the pixels.
   */
  private void assertTransfers(String method, Scene scene) {
    long quarter = scene.shape().halved().bytes() / Float.BYTES;
    List<Integer> large = device.uploads().stream().filter(floats -> floats > quarter).toList();
    assertEquals(method, Collections.nCopies(scene.frames(), scene.size()), large);
    assertEquals(method, scene.frames(), device.count("download"));
  }

  @Test
  public void aProgressionUploadsEachViewOnceForAllItsSteps() {
    run("fusion denoise=none", new Scene(COLOUR, 1), "gpu");
    assertEquals(1, device.count("upload"));
    device.restart(-1);
    run("fusion denoise=none", new Scene(COLOUR, 4), "gpu");
    assertTrue(device.count("upload") <= 2 + 3 + 3 + 2);
    assertEquals(4, device.count("download"));
  }

  @Test
  public void whereverMemoryRunsOutTheRunGoesOnAndLosesNothing() {
    Shape shape = new Shape(11, 9, 3);
    for (String method : List.of("gamma", "perception cycles=2")) {
      assertSurvivesFailures(method, new Scene(shape, 2), 23);
    }
    assertSurvivesFailures("denoise noise=0.01", new Scene(shape, 1), 5);
    assertSurvivesFailures("auto", new Scene(shape, 3), 23);
    // Here a frame is fused while the denoiser of an earlier one holds buffers.
    assertSurvivesFailures("fusion steps=2 adapt=frame", new Scene(shape, 3), 47);
  }

  @Test
  public void aDeviceThatFailsInItsSelfCheckDoesNotPassOnTheCpusResult() {
    device.restart(5);
    assertThrows(DeviceFailure.class, () -> SelfCheck.agreement(device));
  }

  @Test
  public void aCancelledRunStopsBetweenKernels() {
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return device.count("bilateral") > 0;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> new Scene(COLOUR, 1).enhanced("chromaticity", DEVICES, "gpu", impatient));
    assertEquals(0, device.count("exposed"));
  }

  @Test
  public void aStageWithoutAKernelIsMadeByTheCpuAndUploaded() {
    Planes image = Frames.planes(Frames.random(new Shape(31, 23, 1), 0, 1, 1));
    Frame halved =
        new Pointwise(
            1,
            (in, out, n) -> IntStream.range(0, n).forEach(x -> out[0][x] = in[0][0][x] / 2),
            new Gauss5(image, 1));
    Frame last = new Gauss5(halved, 2);
    Planes kept = new Planes(image.shape());
    Job job = new Job(2, notices);
    try (Session session = new Session(device, failure -> {})) {
      job.accelerate(
          session,
          () -> {
            try (Workspace work = new Workspace(job)) {
              work.store(work.onDevice(device -> last), kept);
            }
          });
    }
    assertEquals(List.of(1L, 1L), List.of(device.count("upload"), device.count("five_tap")));
    Frames.assertClose(Frames.compute(1, work -> last), Frames.compute(1, work -> kept), 1e-6);
  }

  @Test
  public void aFrameLargerThanTheStagingBlockComesBackTheSame() {
    Shape shape = new Shape(1001, Session.STAGING_FLOATS / 1500, 3);
    Planes image = Frames.planes(Frames.random(shape, 0, 1, 1));
    float[][][] sent =
        IntStream.range(0, shape.height()).mapToObj(image::at).toArray(float[][][]::new);
    float[][][] back = new float[shape.height()][3][sent[0][0].length];
    try (Session session = new Session(device, failure -> {})) {
      var buffer = session.take(3 * shape.pixels());
      session.upload(sent, shape.width(), buffer);
      session.download(buffer, back, shape.width());
    }
    assertEquals(3, device.count("download"));
    assertTrue(Arrays.deepEquals(sent, back));
  }

  @Test
  public void commandsShareTheDeviceFromSeveralThreads() {
    ImagePlus expected = Commands.run("chromaticity", "", photo(91, 63));
    new Job(3, Monitor.SILENT)
        .parallel(
            6,
            i -> {
              ImagePlus actual =
                  Commands.run("chromaticity", "device=" + CHOICE, photo(91, 63), notices);
              assertTrue(Pictures.psnr(expected.getProcessor(), actual.getProcessor()) >= LEAST_DB);
            });
    assertEquals(List.of(), notices.lines());
  }

  @Test
  public void aMethodWithoutKernelsSaysOnceThatItRunsOnTheCpu() {
    assertIdentical(
        Commands.run("denoise", "filter=patch", photo(40, 30)),
        Commands.run("denoise", "filter=patch device=" + CHOICE, photo(40, 30), notices));
    assertEquals(
        List.of("This method has no GPU kernels, so it runs on the CPU."), notices.lines());
  }

  /** Java finds both of these through signals, which a native library may take for itself. */
  @Test
  public void javaStillCatchesItsOwnFaults() {
    int[][] rows = {{device.buffers()}, null};
    assertThrows(ArithmeticException.class, () -> assertEquals(0, 1 / rows[0][0]));
    assertThrows(NullPointerException.class, () -> assertArrayEquals(rows[0], rows[1].clone()));
  }

  private void assertMatches(String method, Scene scene) {
    int before = device.calls().size();
    double psnr = psnr(run(method, scene, "cpu"), run(method, scene, "gpu"));
    assertTrue(method + " on " + scene + ": " + psnr, psnr >= LEAST_DB);
    assertTrue(device.calls().size() > before);
  }

  private void assertEveryKernelRan() {
    Set<String> idle = new TreeSet<>(StandIn.kernels());
    assertTrue(idle.contains("bilateral"));
    device.calls().forEach(idle::remove);
    assertEquals(Set.of(), idle);
  }

  /** Fails at every transfer, and at each so many calls between. */
  private void assertSurvivesFailures(String method, Scene scene, int spacing) {
    float[] expected = run(method, scene, "cpu");
    device.restart(-1);
    run(method, scene, "gpu");
    List<String> calls = device.calls();
    for (int i = 0; i < calls.size(); i++) {
      String call = calls.get(i);
      if (call.endsWith("load") || i % spacing == 0) {
        Notices told = new Notices();
        device.restart(i);
        assertTrue(psnr(expected, scene.enhanced(method, DEVICES, "gpu", told)) >= LEAST_DB);
        assertEquals(0, device.buffers());
        // An allocation is tried again after the spare buffers have been freed.
        boolean recovered = call.equals("allocate") && device.calls().size() > i + 1;
        assertEquals(method + " " + call, recovered ? 0 : 1, told.lines().size());
        assertTrue("the device was used again", recovered || device.calls().size() == i + 1);
        told.lines().forEach(line -> assertTrue(line, line.contains("out of memory")));
      }
    }
  }

  private float[] run(String method, Scene scene, String choice) {
    return scene.enhanced(method, DEVICES, choice, notices);
  }
}
