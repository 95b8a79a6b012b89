package nightjar.gpu;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import nightjar.compute.DeviceFailure;
import nightjar.compute.Job;
import nightjar.compute.Refusal;
import nightjar.gpu.Card.Kind;
import nightjar.gpu.Devices.Place;
import nightjar.method.Method;
import nightjar.method.perception.PerceptionModel;
import org.junit.Test;

/** The choice among devices, none of which opens. */
public class DevicesTest {
  private static final Method METHOD = new PerceptionModel(1);

  private final Notices notices = new Notices();
  private final Job job = new Job(1, notices);
  private final List<String> tried = new ArrayList<>();
  private final List<Card> cuda = List.of(card("N", Kind.DISCRETE_GPU, 1));
  private final List<Card> openCl =
      List.of(
          card("Processor", Kind.NOT_A_GPU, 64),
          card("Built in", Kind.INTEGRATED_GPU, 32),
          card("Small", Kind.DISCRETE_GPU, 2),
          card("Large", Kind.DISCRETE_GPU, 8));
  private final Devices devices = new Devices(api -> api == Api.CUDA ? cuda : openCl);

  private Card card(String title, Kind kind, long bytes) {
    return new Card(
        title,
        "",
        kind,
        bytes,
        () -> {
          tried.add(title);
          throw title.equals("Small")
              ? DeviceFailure.outOfMemory()
              : new DeviceFailure("it is broken");
        });
  }

  @Test
  public void gpuTriesCudaThenTheBestOpenClGpuAndNeverAProcessor() {
    assertSame(Place.CPU, devices.choose("gpu", METHOD, job));
    assertEquals(List.of("N", "Large", "Small", "Built in"), tried);
    assertEquals(1, notices.lines().size());
  }

  @Test
  public void openClTriesAProcessorLast() {
    assertThrows(Refusal.class, () -> devices.choose("opencl", METHOD, job));
    assertEquals(List.of("Large", "Small", "Built in", "Processor"), tried);
  }

  @Test
  public void onlyADeviceThatLackedMemoryIsTriedAgain() {
    devices.choose("gpu", METHOD, job);
    tried.clear();
    devices.choose("gpu", METHOD, job);
    assertEquals(List.of("Small"), tried);
  }

  @Test
  public void withoutItsLibraryAnInterfaceNamesTheJar() throws Exception {
    URL[] product = {Api.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader alone = new URLClassLoader(product, null)) {
      Class<?> api = alone.loadClass(Api.class.getName());
      var find = api.getDeclaredMethod("find");
      find.setAccessible(true);
      List<String> reasons = new ArrayList<>();
      for (Object one : api.getEnumConstants()) {
        reasons.add(
            assertThrows(InvocationTargetException.class, () -> find.invoke(one))
                .getCause()
                .getMessage());
      }
      assertTrue(
          reasons.get(0),
          reasons.get(0).matches("jcuda-12.6.0.jar is missing.*|JCuda runs only.*"));
      assertTrue(reasons.get(1), reasons.get(1).startsWith("jocl-2.0.5.jar is missing"));
    }
  }

  @Test
  public void aRefusalNamesTheDeviceTheCauseAndTheRemedy() {
    assertEquals(
        "N cannot be used: it is broken. Put that right, or use device=cpu.",
        assertThrows(Refusal.class, () -> devices.choose("cuda", METHOD, job)).getMessage());
  }
}
