package nightjar.gpu;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import nightjar.command.base.EnhancingCommand;
import nightjar.compute.DeviceFailure;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.filter.Gauss5;
import nightjar.image.Axes;
import nightjar.image.Frame;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Planes;
import nightjar.image.Pointwise;
import nightjar.image.Reading;
import nightjar.image.Shape;
import nightjar.image.Traits;
import nightjar.image.Workspace;
import nightjar.method.Enhancement;
import nightjar.testing.Commands;
import nightjar.testing.Frames;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import org.junit.After;
import org.junit.Before;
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
          "hdr");

  private final Notices notices = new Notices();
  private final Watched device = new Watched(installed());
  private final Card card = new Card("Card", "", Card.Kind.DISCRETE_GPU, 1, () -> device);
  private final Devices devices = new Devices(api -> List.of(card));

  private static Device installed() {
    List<Card> cards = List.of();
    try {
      cards = Devices.INSTALLED.cards(API);
    } catch (DeviceFailure e) {
      Needs.require(false, Devices.unusable(API.title(), e));
    }
    return Devices.INSTALLED.open(cards.get(0)).device();
  }

  @Before
  public void passTheSelfCheck() {
    devices.open(card);
    device.restart(-1);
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
      stills.forEach(shape -> assertMatches(method, shape, 1));
      assertMatches(method, new Shape(33, 27, 3), 7);
    }
    Set<String> idle = new TreeSet<>(StandIn.kernels());
    assertTrue(idle.contains("bilateral"));
    device.calls().forEach(idle::remove);
    assertEquals(Set.of(), idle);
    assertEquals(List.of(), notices.lines());
  }

  @Test
  public void aFrameGoesUpOnceAndComesDownOnceAndBuffersAreReused() {
    for (String method : List.of("gamma", "chromaticity")) {
      device.restart(-1);
      run(method, COLOUR, 2, "gpu", notices);
      long allocated = device.count("allocate");
      device.restart(-1);
      run(method, COLOUR, 6, "gpu", notices);
      assertEquals(6, device.count("upload"));
      assertEquals(6, device.count("download"));
      assertEquals(allocated, device.count("allocate"));
    }
  }

  @Test
  public void aProgressionUploadsEachViewOnceForAllItsSteps() {
    run("fusion denoise=none", COLOUR, 1, "gpu", notices);
    assertEquals(1, device.count("upload"));
    device.restart(-1);
    run("fusion denoise=none", COLOUR, 4, "gpu", notices);
    assertTrue(device.count("upload") <= 2 + 3 + 3 + 2);
    assertEquals(4, device.count("download"));
  }

  @Test
  public void whereverMemoryRunsOutTheRunGoesOnAndLosesNothing() {
    Shape shape = new Shape(11, 7, 3);
    for (String method : List.of("gamma", "perception cycles=2", "fusion denoise=none steps=2")) {
      float[] expected = run(method, shape, 2, "cpu", notices);
      device.restart(-1);
      run(method, shape, 2, "gpu", notices);
      List<String> calls = device.calls();
      for (int i = 0; i < calls.size(); i++) {
        String call = calls.get(i);
        if (call.endsWith("load") || i % 23 == 0) {
          Notices told = new Notices();
          device.restart(i);
          assertTrue(psnr(expected, run(method, shape, 2, "gpu", told)) >= LEAST_DB);
          assertEquals(0, device.buffers());
          // An allocation is tried again after the spare buffers have been freed.
          boolean recovered = call.equals("allocate") && device.calls().size() > i + 1;
          assertEquals(method + " " + call, recovered ? 0 : 1, told.lines().size());
          told.lines().forEach(line -> assertTrue(line, line.contains("out of memory")));
        }
      }
    }
  }

  @Test
  public void aDeviceThatFailsInItsSelfCheckDoesNotPassOnTheCpusResult() {
    device.restart(5);
    assertThrows(DeviceFailure.class, () -> Trial.selfCheck(device));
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
        CancellationException.class, () -> run("chromaticity", COLOUR, 1, "gpu", impatient));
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
        Commands.run("denoise", "", photo(40, 30)),
        Commands.run("denoise", "device=" + CHOICE, photo(40, 30), notices));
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

  private void assertMatches(String method, Shape shape, int frames) {
    int before = device.calls().size();
    double psnr =
        psnr(
            run(method, shape, frames, "cpu", notices), run(method, shape, frames, "gpu", notices));
    assertTrue(method + " on " + shape + ": " + psnr, psnr >= LEAST_DB);
    assertTrue(device.calls().size() > before);
  }

  private float[] run(String method, Shape shape, int frames, String choice, Monitor monitor) {
    String[] words = (method + " ").split(" ", 2);
    Enhancement enhancement =
        ((EnhancingCommand) Commands.settings(words[0], words[1]).command()).enhancement();
    float[] input = scene(shape, frames);
    float[] result = new float[input.length];
    Job job = new Job(2, monitor);
    Reading unit =
        new Reading(
            shape.channels() == 3 ? Reading.Channels.COLOR : Reading.Channels.AUTO,
            Reading.Axis.AUTO,
            List.of(0.0),
            List.of(1.0));
    Layout layout = Layout.of(stack(input, shape, frames), unit, job);
    devices
        .choose(choice, enhancement.method(), job)
        .run(() -> enhancement.run(layout, stack(result, shape, frames), job));
    return result;
  }

  /** Noisy waves that brighten with time, with a black band and a white one. */
  private static float[] scene(Shape shape, int frames) {
    int size = (int) shape.pixels() * shape.channels();
    float[] samples = new float[size * frames];
    Random random = new Random(2);
    for (int i = 0; i < samples.length; i++) {
      int x = i % shape.width();
      int t = i / size;
      double level = 0.03 * Math.pow(1.4, t) * (1 + Math.sin(x / 5.0) + random.nextDouble());
      samples[i] = x >= 10 && x < 17 ? 0 : x >= 38 && x < 44 ? 1 : (float) level;
    }
    return samples;
  }

  private static Hyperstack stack(float[] samples, Shape shape, int frames) {
    return new Hyperstack(
        ArrayImgs.floats(samples, shape.width(), shape.height(), shape.channels(), frames),
        new Axes("XYCT"),
        Traits.PLAIN);
  }

  private static double psnr(float[] a, float[] b) {
    return -10
        * Math.log10(
            IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum()
                / a.length);
  }
}
