package nightjar.gpu;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nightjar.compute.DeviceFailure;

/** The kernels as the jar carries them. */
final class KernelFiles {
  private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");

  private KernelFiles() {}

  /** The whole source in one text: an OpenCL compiler cannot include from a jar. */
  static String source() {
    return INCLUDE
        .matcher(read("all.c"))
        .results()
        .map(include -> read(include.group(1)))
        .collect(Collectors.joining("\n"));
  }

  static String ptx() {
    return read("kernels.ptx");
  }

  private static String read(String name) {
    try (InputStream in = KernelFiles.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new DeviceFailure("Nightjar's jar lacks " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new DeviceFailure(name + " cannot be read from Nightjar's jar", e);
    }
  }
}
