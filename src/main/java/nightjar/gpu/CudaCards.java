package nightjar.gpu;

import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_INTEGRATED;
import static jcuda.driver.JCudaDriver.cuDeviceGet;
import static jcuda.driver.JCudaDriver.cuDeviceGetAttribute;
import static jcuda.driver.JCudaDriver.cuDeviceGetCount;
import static jcuda.driver.JCudaDriver.cuDeviceGetName;
import static jcuda.driver.JCudaDriver.cuDeviceTotalMem;
import static jcuda.driver.JCudaDriver.cuDriverGetVersion;
import static jcuda.driver.JCudaDriver.cuInit;
import static nightjar.gpu.CudaCalls.call;

import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdevice;
import jcuda.driver.CUresult;
import nightjar.compute.DeviceFailure;
import nightjar.gpu.Card.Kind;

/** Finds the devices of the NVIDIA driver. */
final class CudaCards {
  /** JCuda is built for CUDA 12, and a call that the driver lacks would end the process. */
  private static final int LEAST_DRIVER = 12000;

  /** The PTX is for sm_50. */
  private static final int LEAST_CAPABILITY = 5;

  private static final String NO_DEVICE = "the NVIDIA driver finds no device";

  private CudaCards() {}

  static List<Card> find() {
    int status = CudaCalls.status(() -> cuInit(0));
    if (status == CUresult.CUDA_ERROR_NO_DEVICE) {
      throw new DeviceFailure(NO_DEVICE);
    }
    if (status == CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH) {
      throw new DeviceFailure(
          "the NVIDIA driver's parts are of different versions, which a restart usually mends");
    }
    call("cuInit", () -> status);
    int[] version = {0};
    call("cuDriverGetVersion", () -> cuDriverGetVersion(version));
    String driver = "CUDA " + version[0] / 1000 + "." + version[0] % 1000 / 10;
    if (version[0] < LEAST_DRIVER) {
      throw new DeviceFailure(
          "the NVIDIA driver is for " + driver + " and must be updated to one for 12.0 or later");
    }
    int[] count = {0};
    call("cuDeviceGetCount", () -> cuDeviceGetCount(count));
    List<Card> cards = new ArrayList<>();
    for (int i = 0; i < count[0]; i++) {
      cards.add(card(i, driver));
    }
    if (cards.isEmpty()) {
      throw new DeviceFailure(NO_DEVICE);
    }
    return cards;
  }

  private static Card card(int ordinal, String driver) {
    CUdevice device = new CUdevice();
    byte[] name = new byte[256];
    long[] bytes = {0};
    call("cuDeviceGet", () -> cuDeviceGet(device, ordinal));
    call("cuDeviceGetName", () -> cuDeviceGetName(name, name.length, device));
    call("cuDeviceTotalMem", () -> cuDeviceTotalMem(bytes, device));
    boolean integrated = attribute(device, CU_DEVICE_ATTRIBUTE_INTEGRATED) != 0;
    return new Card(
        Texts.line(name) + " (CUDA)",
        driver,
        integrated ? Kind.INTEGRATED_GPU : Kind.DISCRETE_GPU,
        bytes[0],
        () -> open(device));
  }

  private static Device open(CUdevice device) {
    if (attribute(device, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR) < LEAST_CAPABILITY) {
      throw new DeviceFailure("its compute capability is below " + LEAST_CAPABILITY + ".0");
    }
    return new CudaDevice(device);
  }

  private static int attribute(CUdevice device, int which) {
    int[] value = {0};
    call("cuDeviceGetAttribute", () -> cuDeviceGetAttribute(value, which, device));
    return value[0];
  }
}
