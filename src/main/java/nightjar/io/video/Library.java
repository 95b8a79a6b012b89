package nightjar.io.video;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import nightjar.compute.Refusal;
import nightjar.io.picture.Codecs;

/** Whether FFmpeg is there. This class must load without it, so it names FFmpeg's only in text. */
final class Library {
  static final String JAVACPP = "javacpp-1.5.14";
  static final String FFMPEG = "ffmpeg-8.1.2-1.5.14";

  private static boolean loaded;

  private Library() {}

  /** Loads FFmpeg, or refuses with the names of the jars that are missing. */
  static synchronized void require() {
    if (loaded) {
      return;
    }
    List<String> missing = new ArrayList<>();
    if (lacks("org/bytedeco/javacpp/Loader.class")) {
      missing.add(JAVACPP + ".jar");
    }
    if (lacks("org/bytedeco/ffmpeg/global/avformat.class")) {
      missing.add(FFMPEG + ".jar");
    }
    if (lacks("org/bytedeco/ffmpeg/" + platform() + "/" + System.mapLibraryName("jniavformat"))) {
      missing.add(FFMPEG + "-" + platform() + ".jar");
    }
    if (!missing.isEmpty()) {
      throw new Refusal("Video needs " + String.join(" and ", missing) + ". " + Codecs.REINSTALL);
    }
    load();
    loaded = true;
  }

  private static void load() {
    // JavaCPP would refuse a process that is a few times its heap, which large frames make it.
    System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxPhysicalBytes", "0");
    try {
      Av.start();
    } catch (LinkageError e) {
      throw new Refusal(
          String.format("FFmpeg does not load (%s). %s", e.getMessage(), Codecs.REINSTALL), e);
    }
  }

  private static boolean lacks(String resource) {
    return Library.class.getClassLoader().getResource(resource) == null;
  }

  /** This system, as the names of the native jars spell it. */
  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return (system.startsWith("mac") ? "macosx" : system.split(" ", -1)[0])
        + "-"
        + processor.replace("amd64", "x86_64").replace("aarch64", "arm64");
  }
}
