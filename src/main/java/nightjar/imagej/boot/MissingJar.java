package nightjar.imagej.boot;

/** Names the jar behind a class that did not load. Files, video and GPUs name their own. */
public final class MissingJar {
  /** Packages and their jars. */
  private static final String[][] JARS = {
    {"org.apache.commons.csv", "commons-csv"},
    {"org.apache.commons.io", "commons-io"},
    {"org.apache.commons.codec", "commons-codec"},
    {"org.apache.commons.math3", "commons-math3"},
    {"org.scijava.parsington", "parsington"},
    {"org.scijava", "scijava-common"},
    {"net.imglib2", "imglib2"},
    {"net.imagej.patcher", "ij1-patcher"},
    {"javassist", "javassist"},
  };

  private MissingJar() {}

  /** One line, with the remedy. */
  public static String explain(LinkageError failure) {
    // A class whose initialiser failed once is reported under its own name from then on.
    String words = (failure + " " + failure.getCause()).replace('/', '.');
    for (String[] jar : JARS) {
      if (words.contains(jar[0])) {
        return "The "
            + jar[1]
            + " jar is missing or too old. Update Fiji if you use it, and install Nightjar again.";
      }
    }
    return "A library failed to load (" + failure + "). Install Nightjar again.";
  }
}
