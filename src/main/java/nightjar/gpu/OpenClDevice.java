package nightjar.gpu;

import static nightjar.gpu.OpenClCalls.call;
import static nightjar.gpu.OpenClCalls.created;
import static nightjar.gpu.OpenClCalls.info;
import static nightjar.gpu.OpenClCalls.status;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import nightjar.compute.Accelerator.Buffer;
import nightjar.compute.DeviceFailure;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_event;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_platform_id;
import org.jocl.cl_program;

/** A device through OpenCL 1.2, with one queue that runs in order. */
final class OpenClDevice implements Device {
  /** Items in a work group, if the kernel and the device allow so many. */
  private static final int GROUP = 64;

  private static final int LONGEST_LOG = 300;

  private final cl_device_id device;
  private final cl_context context;
  private final cl_command_queue queue;
  private final cl_program program;
  private final Map<String, Entry> entries = new HashMap<>();
  private final OpenClEvents launched = new OpenClEvents();

  /** The calls that release what has been created, the newest first. */
  private final Deque<IntSupplier> releases = new ArrayDeque<>();

  private record Memory(cl_mem object) implements Buffer {}

  private record Entry(cl_kernel kernel, int arguments, long group) {}

  // OpenCL 1.2 has no other call that makes a queue.
  @SuppressWarnings("deprecation")
  OpenClDevice(cl_platform_id platform, cl_device_id device) {
    this.device = device;
    cl_device_id[] devices = {device};
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, platform);
    String[] source = {KernelFiles.source()};
    try {
      cl_context made =
          created(
              "clCreateContext", s -> CL.clCreateContext(properties, 1, devices, null, null, s));
      context = made;
      releases.push(() -> CL.clReleaseContext(made));
      cl_command_queue commands =
          created("clCreateCommandQueue", s -> CL.clCreateCommandQueue(made, device, 0, s));
      queue = commands;
      releases.push(() -> CL.clReleaseCommandQueue(commands));
      cl_program code =
          created(
              "clCreateProgramWithSource",
              s -> CL.clCreateProgramWithSource(made, 1, source, null, s));
      program = code;
      releases.push(() -> CL.clReleaseProgram(code));
      build(code, device);
    } catch (DeviceFailure e) {
      releases.forEach(OpenClCalls::status);
      throw e;
    }
  }

  @Override
  public synchronized Buffer allocate(int floats) {
    return new Memory(
        created(
            "clCreateBuffer",
            s -> CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, bytes(floats), null, s)));
  }

  @Override
  public synchronized void free(Buffer buffer) {
    try {
      // Or its memory would come back only when the kernels that use it have run.
      launched.await();
    } finally {
      call("clReleaseMemObject", () -> CL.clReleaseMemObject(object(buffer)));
    }
  }

  @Override
  public synchronized void upload(FloatBuffer from, Buffer to, int offset) {
    long size = bytes(from.limit());
    call(
        "clEnqueueWriteBuffer",
        () ->
            CL.clEnqueueWriteBuffer(
                queue, object(to), true, bytes(offset), size, Pointer.to(from), 0, null, null));
  }

  @Override
  public synchronized void download(Buffer from, int offset, FloatBuffer to) {
    launched.await();
    long size = bytes(to.limit());
    call(
        "clEnqueueReadBuffer",
        () ->
            CL.clEnqueueReadBuffer(
                queue, object(from), true, bytes(offset), size, Pointer.to(to), 0, null, null));
  }

  @Override
  public synchronized void launch(String kernel, int items, List<Object> arguments) {
    Entry entry = entries.computeIfAbsent(kernel, this::entry);
    // A kernel keeps its arguments, so one left out would silently be that of the last launch.
    if (arguments.size() != entry.arguments()) {
      throw new DeviceFailure(
          kernel + " takes " + entry.arguments() + " arguments, not " + arguments.size());
    }
    for (int i = 0; i < arguments.size(); i++) {
      set(entry.kernel(), i, arguments.get(i));
    }
    // In OpenCL 1.2 the items must fill whole groups.
    long[] global = {((items - 1) / entry.group() + 1) * entry.group()};
    long[] local = {entry.group()};
    cl_event event = new cl_event();
    call(
        "clEnqueueNDRangeKernel",
        () ->
            CL.clEnqueueNDRangeKernel(
                queue, entry.kernel(), 1, null, global, local, 0, null, event));
    launched.add(event);
  }

  @Override
  public synchronized void close() {
    releases.forEach(OpenClCalls::status);
    releases.clear();
  }

  private static void build(cl_program program, cl_device_id device) {
    cl_device_id[] devices = {device};
    int status = status(() -> CL.clBuildProgram(program, 1, devices, "-cl-std=CL1.2", null, null));
    if (status == CL.CL_BUILD_PROGRAM_FAILURE) {
      int which = CL.CL_PROGRAM_BUILD_LOG;
      long[] size = {0};
      status(() -> CL.clGetProgramBuildInfo(program, device, which, 0, null, size));
      byte[] log = new byte[(int) size[0] + 1];
      status(
          () -> CL.clGetProgramBuildInfo(program, device, which, size[0], Pointer.to(log), null));
      String line = Texts.line(log);
      throw new DeviceFailure(
          "it cannot compile the kernels ("
              + line.substring(0, Math.min(line.length(), LONGEST_LOG))
              + ")");
    }
    call("clBuildProgram", () -> status);
  }

  private Entry entry(String name) {
    cl_kernel kernel = created("clCreateKernel", s -> CL.clCreateKernel(program, name, s));
    releases.push(() -> CL.clReleaseKernel(kernel));
    int[] count = {0};
    call(
        "clGetKernelInfo",
        () ->
            CL.clGetKernelInfo(
                kernel, CL.CL_KERNEL_NUM_ARGS, Sizeof.cl_uint, Pointer.to(count), null));
    long[] most = {0};
    call(
        "clGetKernelWorkGroupInfo",
        () ->
            CL.clGetKernelWorkGroupInfo(
                kernel,
                device,
                CL.CL_KERNEL_WORK_GROUP_SIZE,
                Sizeof.size_t,
                Pointer.to(most),
                null));
    // The first of these sizes, each a size_t, limits a group of one dimension.
    ByteBuffer sizes = info(device, CL.CL_DEVICE_MAX_WORK_ITEM_SIZES);
    long across = Sizeof.size_t == Long.BYTES ? sizes.getLong() : sizes.getInt();
    return new Entry(kernel, count[0], Math.min(GROUP, Math.min(across, most[0])));
  }

  private static void set(cl_kernel kernel, int index, Object argument) {
    Pointer value;
    if (argument instanceof Memory memory) {
      value = Pointer.to(memory.object());
    } else if (argument instanceof Integer whole) {
      value = Pointer.to(new int[] {whole});
    } else {
      value = Pointer.to(new float[] {(Float) argument});
    }
    long size = argument instanceof Memory ? Sizeof.cl_mem : Sizeof.cl_float;
    call("clSetKernelArg", () -> CL.clSetKernelArg(kernel, index, size, value));
  }

  private static cl_mem object(Buffer buffer) {
    return ((Memory) buffer).object();
  }

  private static long bytes(int floats) {
    return (long) floats * Float.BYTES;
  }
}
