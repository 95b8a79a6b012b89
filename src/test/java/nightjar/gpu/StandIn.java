package nightjar.gpu;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nightjar.testing.Needs;
import nightjar.testing.Shell;

/** The stand-in for NVIDIA's driver in src/test/native, built in a folder. */
record StandIn(Path folder) {
  /** The names of the kernels in the PTX. */
  static List<String> kernels() {
    return Pattern.compile("\\.entry (\\w+)")
        .matcher(KernelFiles.ptx())
        .results()
        .map(entry -> entry.group(1))
        .toList();
  }

  static StandIn build(Path folder) throws IOException, InterruptedException {
    Needs.require(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "the stand-in driver needs Linux on x86-64");
    Needs.program("clang++");
    String entries =
        kernels().stream().map(name -> "ENTRY(" + name + ")").collect(Collectors.joining());
    Shell.run(
            Path.of("."),
            Map.of(),
            List.of(
                "clang++",
                "-std=c++17",
                "-O1",
                "-Wall",
                "-shared",
                "-fPIC",
                "-Isrc/main/kernels",
                "-DKERNELS=" + entries,
                "-o",
                folder.resolve("libcuda.so.1").toString(),
                "src/test/native/libcuda.cpp"))
        .assertDone();
    return new StandIn(folder);
  }

  /** For a process that finds this driver, in one of its modes, and no OpenCL driver. */
  Map<String, String> environment(String mode) throws IOException {
    Files.deleteIfExists(log());
    return Map.of(
        "LD_LIBRARY_PATH", folder.toString(),
        "OCL_ICD_VENDORS", folder.toString(),
        "STAND_IN", mode,
        "STAND_IN_LOG", log().toString());
  }

  boolean wasLoaded() {
    return Files.exists(log());
  }

  /** One of the counts at the end of the last process. */
  long count(String name) throws IOException {
    Properties counts = new Properties();
    try (Reader reader = Files.newBufferedReader(log())) {
      counts.load(reader);
    }
    return Long.parseLong(counts.getProperty(name));
  }

  private Path log() {
    return folder.resolve("counts.txt");
  }
}
