package nightjar.io;

import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.tools.ToolProvider;
import nightjar.testing.Needs;
import nightjar.testing.Shell;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Files in a Java that has only ImageJ on its class path, and all else in the plugins folder. */
public class PluginFolderIT {
  /** Prints for each file whether its name is an image's, and its size or why it has none. */
  private static final String PROBE =
      """
      import java.nio.file.Path;
      public class Probe {
        public static void main(String[] names) throws Exception {
          Class<?> door = new ij.io.PluginClassLoader("plugins").loadClass("nightjar.io.ImageFiles");
          for (String name : names) {
            System.out.print(door.getMethod("isImageName", Path.class).invoke(null, Path.of(name)) + " ");
            try {
              var image = (ij.ImagePlus) door.getMethod("read", Path.class).invoke(null, Path.of(name));
              System.out.println(image.getWidth() + "x" + image.getHeight());
              door.getMethod("close", ij.ImagePlus.class).invoke(null, image);
            } catch (java.lang.reflect.InvocationTargetException e) {
              System.out.println(e.getCause().getMessage());
            }
          }
        }
      }
      """;

  /**
   * Stand-ins with the signatures of Bio-Formats' classes. A file's text is its number of series.
   */
  private static final Map<String, String> BIO_FORMATS =
      Map.of(
          "ImporterOptions.java",
          """
          package loci.plugins.in;
          public class ImporterOptions {
            public String id;
            public boolean windowless, quiet, virtual, all, autoscale = true;
            public void setId(String s) { id = s; }
            public void setWindowless(boolean b) { windowless = b; }
            public void setQuiet(boolean b) { quiet = b; }
            public void setVirtual(boolean b) { virtual = b; }
            public void setOpenAllSeries(boolean b) { all = b; }
            public void setAutoscale(boolean b) { autoscale = b; }
          }
          """,
          "BF.java",
          """
          package loci.plugins;
          import java.nio.file.*;
          public class BF {
            public static class Stack extends ij.VirtualStack {
              Stack() { super(31, 17, 3); }
              private final Reader reader = new Reader();
              public Reader getReader() { return reader; }
            }
            public static class Reader implements java.io.Closeable {
              private boolean closed;
              public void close() { if (!closed) System.out.println("closed"); closed = true; }
            }
            public static ij.ImagePlus[] openImagePlus(loci.plugins.in.ImporterOptions o) throws Exception {
              if (!o.windowless || !o.quiet || !o.virtual || o.autoscale) throw new Exception("a dialog");
              int series = Integer.parseInt(Files.readString(Path.of(o.id)));
              ij.ImagePlus[] images = new ij.ImagePlus[o.all ? series : 1];
              java.util.Arrays.setAll(images, i -> new ij.ImagePlus("", new Stack()));
              return images;
            }
          }
          """);

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder;
  private String imageJ;

  @Before
  public void makeFiles() throws Exception {
    folder = temporary.getRoot().toPath();
    imageJ =
        Path.of(IJ.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    ImagePlus photo = photo(30, 20);
    for (String name : List.of("a.png", "a.jpg", "a.tif")) {
      ImageFiles.write(photo, folder.resolve(name), notice -> {});
    }
    new Magick(folder).convert(folder.resolve("a.png"), "-write a.webp -compress jpeg jpeg.tif");
    Files.copy(Needs.shared("data/formats/exif/Landscape_6.jpg"), folder.resolve("exif.jpg"));
    Files.writeString(folder.resolve("one.CZI"), "1");
    Files.writeString(folder.resolve("two.lif"), "2");
    Files.writeString(folder.resolve("text.png"), "words");
  }

  private void install(Predicate<String> wanted) throws IOException {
    Path plugins = Files.createDirectories(folder.resolve("plugins"));
    List<String> jars =
        new ArrayList<>(
            List.of(
                Files.readString(Path.of("target/libraries.txt"))
                    .strip()
                    .split(File.pathSeparator, -1)));
    try (var own = Files.newDirectoryStream(Path.of("target/plugins"), "*.jar")) {
      own.forEach(jar -> jars.add(jar.toString()));
    }
    for (String jar : jars) {
      if (!jar.equals(imageJ) && !jar.contains("bytedeco") && wanted.test(jar)) {
        Files.copy(Path.of(jar), plugins.resolve(Path.of(jar).getFileName()));
      }
    }
  }

  private List<String> probe(String... names) throws Exception {
    Files.writeString(folder.resolve("Probe.java"), PROBE);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-Djava.awt.headless=true", "-cp", imageJ, "Probe.java"));
    command.addAll(List.of(names));
    return Shell.run(folder, Map.of(), command).assertDone().out().lines().toList();
  }

  @Test
  public void readersAndBioFormatsAreFound() throws Exception {
    install(jar -> true);
    List<String> options =
        new ArrayList<>(List.of("-proc:none", "-cp", imageJ, "-d", folder + "/plugins"));
    for (Map.Entry<String, String> source : BIO_FORMATS.entrySet()) {
      options.add(Files.writeString(folder.resolve(source.getKey()), source.getValue()).toString());
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new)));
    String lines =
        String.join("|", probe("a.webp", "jpeg.tif", "exif.jpg", "one.CZI", "two.lif", "text.png"));
    assertTrue(
        lines,
        lines.matches(
            "true 30x20.true 30x20.true 1800x1200.true 31x17.closed.true closed.closed."
                + ".*finds 2 series.*text.png. Bio-Formats cannot read it.*"));
  }

  @Test
  public void withoutTheLibrariesCommonFilesOpenAndTheRestNameTheirJar() throws Exception {
    install(jar -> !jar.contains("twelvemonkeys") && !jar.contains("drewnoakes"));
    List<String> lines =
        probe("a.png", "a.jpg", "a.tif", "a.webp", "jpeg.tif", "exif.jpg", "one.CZI");
    List<String> words =
        List.of(
            "30x20",
            "30x20",
            "30x20",
            "imageio-webp jar",
            "imageio-tiff jar",
            "metadata-extractor jar",
            "Fiji with Bio-Formats");
    for (int i = 0; i < words.size(); i++) {
      assertTrue(lines.get(i), lines.get(i).contains(words.get(i)));
    }
    assertTrue(lines.get(6).startsWith("false"));
  }

  @Test
  public void aMissingJarUnderAReaderIsNamed() throws Exception {
    install(jar -> !jar.contains("imageio-core"));
    String line = probe("a.webp").get(0);
    assertTrue(line, line.contains("imageio-core jar"));
  }
}
