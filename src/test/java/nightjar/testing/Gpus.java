package nightjar.testing;

import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.gpu.Devices;
import nightjar.method.perception.PerceptionModel;

/** For tests whose outcome depends on whether the machine has a GPU. */
public final class Gpus {
  private Gpus() {}

  /** Whether this value of the {@code device} key finds a device that works. */
  public static boolean present(String choice) {
    try {
      Job job = new Job(1, Monitor.SILENT);
      return !Devices.INSTALLED
          .choose(choice, new PerceptionModel(1), job)
          .equals(Devices.Place.CPU);
    } catch (Refusal e) {
      return false;
    }
  }
}
