package nightjar.gpu;

import static jcuda.driver.JCudaDriver.cuCtxPopCurrent;
import static jcuda.driver.JCudaDriver.cuCtxPushCurrent;
import static jcuda.driver.JCudaDriver.cuCtxSynchronize;
import static jcuda.driver.JCudaDriver.cuDevicePrimaryCtxRelease;
import static jcuda.driver.JCudaDriver.cuDevicePrimaryCtxRetain;
import static jcuda.driver.JCudaDriver.cuLaunchKernel;
import static jcuda.driver.JCudaDriver.cuMemAlloc;
import static jcuda.driver.JCudaDriver.cuMemFree;
import static jcuda.driver.JCudaDriver.cuMemcpyDtoH;
import static jcuda.driver.JCudaDriver.cuMemcpyHtoD;
import static jcuda.driver.JCudaDriver.cuModuleGetFunction;
import static jcuda.driver.JCudaDriver.cuModuleLoadData;
import static jcuda.driver.JCudaDriver.cuModuleUnload;
import static nightjar.gpu.CudaCalls.call;
import static nightjar.gpu.CudaCalls.status;

import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import nightjar.compute.Accelerator.Buffer;
import nightjar.compute.DeviceFailure;

/**
 * A device through CUDA's driver API, on the default stream of its primary context. The context is
 * current only during each call, so any thread may call, and other plugins' contexts are left
 * alone.
 */
final class CudaDevice implements Device {
  private static final int BLOCK = 128;

  private final CUdevice device;
  private final CUcontext context = new CUcontext();
  private final CUmodule module = new CUmodule();
  private final Map<String, CUfunction> functions = new HashMap<>();

  private record Memory(CUdeviceptr address) implements Buffer {}

  CudaDevice(CUdevice device) {
    this.device = device;
    byte[] ptx = (KernelFiles.ptx() + "\0").getBytes(StandardCharsets.US_ASCII);
    call("cuDevicePrimaryCtxRetain", () -> cuDevicePrimaryCtxRetain(context, device));
    try {
      inContext("cuModuleLoadData", () -> cuModuleLoadData(module, ptx));
    } catch (DeviceFailure e) {
      status(() -> cuDevicePrimaryCtxRelease(device));
      throw e;
    }
  }

  @Override
  public Buffer allocate(int floats) {
    CUdeviceptr address = new CUdeviceptr();
    inContext("cuMemAlloc", () -> cuMemAlloc(address, bytes(floats)));
    return new Memory(address);
  }

  @Override
  public void free(Buffer buffer) {
    try {
      // A kernel that is still queued may use it.
      inContext("cuCtxSynchronize", () -> cuCtxSynchronize());
    } finally {
      inContext("cuMemFree", () -> cuMemFree(((Memory) buffer).address()));
    }
  }

  @Override
  public void upload(FloatBuffer from, Buffer to, int offset) {
    inContext(
        "cuMemcpyHtoD", () -> cuMemcpyHtoD(at(to, offset), Pointer.to(from), bytes(from.limit())));
  }

  @Override
  public void download(Buffer from, int offset, FloatBuffer to) {
    inContext(
        "cuMemcpyDtoH", () -> cuMemcpyDtoH(Pointer.to(to), at(from, offset), bytes(to.limit())));
  }

  @Override
  public synchronized void launch(String kernel, int items, List<Object> arguments) {
    CUfunction function = functions.computeIfAbsent(kernel, this::function);
    // The driver reads only as many as the kernel takes. The null after them lets a test count.
    Pointer[] values = new Pointer[arguments.size() + 1];
    for (int i = 0; i < arguments.size(); i++) {
      values[i] = pointerTo(arguments.get(i));
    }
    int grid = (items - 1) / BLOCK + 1;
    inContext(
        "cuLaunchKernel",
        () -> cuLaunchKernel(function, grid, 1, 1, BLOCK, 1, 1, 0, null, Pointer.to(values), null));
  }

  @Override
  public void close() {
    try {
      inContext("cuModuleUnload", () -> cuModuleUnload(module));
    } finally {
      call("cuDevicePrimaryCtxRelease", () -> cuDevicePrimaryCtxRelease(device));
    }
  }

  private synchronized void inContext(String name, IntSupplier call) {
    call("cuCtxPushCurrent", () -> cuCtxPushCurrent(context));
    try {
      call(name, call);
    } finally {
      status(() -> cuCtxPopCurrent(new CUcontext()));
    }
  }

  private CUfunction function(String kernel) {
    CUfunction function = new CUfunction();
    inContext("cuModuleGetFunction", () -> cuModuleGetFunction(function, module, kernel));
    return function;
  }

  private static Pointer pointerTo(Object argument) {
    if (argument instanceof Memory memory) {
      return Pointer.to(memory.address());
    }
    return argument instanceof Integer whole
        ? Pointer.to(new int[] {whole})
        : Pointer.to(new float[] {(Float) argument});
  }

  private static CUdeviceptr at(Buffer buffer, int offset) {
    return ((Memory) buffer).address().withByteOffset(bytes(offset));
  }

  private static long bytes(int floats) {
    return (long) floats * Float.BYTES;
  }
}
