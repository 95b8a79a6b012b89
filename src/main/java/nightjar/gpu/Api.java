package nightjar.gpu;

import java.util.List;
import nightjar.compute.DeviceFailure;

/** The two ways to a device. This class must load without their libraries. */
enum Api {
  CUDA("CUDA") {
    @Override
    List<Card> find() {
      boolean windows = System.getProperty("os.name").startsWith("Windows");
      String processor = System.getProperty("os.arch");
      if (!(windows || LINUX) || !processor.matches("amd64|x86_64")) {
        throw new DeviceFailure("JCuda runs only on Linux and Windows, on x86-64");
      }
      String platform = JCUDA + (windows ? "-windows-x86_64" : "-linux-x86_64");
      require("jcuda/driver/JCudaDriver.class", "jcuda-" + JCUDA);
      require(
          "lib/" + System.mapLibraryName("JCudaDriver-" + platform), "jcuda-natives-" + platform);
      try {
        return CudaCards.find();
      } catch (LinkageError e) {
        throw new DeviceFailure("the NVIDIA driver is not installed, or JCuda cannot load it", e);
      }
    }
  },

  OPENCL("OpenCL") {
    @Override
    List<Card> find() {
      require("org/jocl/CL.class", "jocl-" + JOCL);
      if (LINUX) {
        require("com/sun/jna/NativeLibrary.class", "jna");
      }
      try {
        return OpenClCards.find();
      } catch (LinkageError e) {
        throw new DeviceFailure(
            "JOCL cannot load the OpenCL library (on Debian and Ubuntu, install ocl-icd-opencl-dev)",
            e);
      }
    }
  };

  static final String JCUDA = "12.6.0";
  static final String JOCL = "2.0.5";
  static final boolean LINUX = System.getProperty("os.name").equals("Linux");

  private final String title;

  Api(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Loads the library and lists at least one device, or throws a failure that says why not. */
  abstract List<Card> find();

  private static void require(String resource, String jar) {
    if (Api.class.getClassLoader().getResource(resource) == null) {
      throw new DeviceFailure(
          jar + ".jar is missing from Fiji's jars folder or ImageJ's plugins folder");
    }
  }
}
