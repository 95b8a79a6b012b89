package nightjar.manual;

import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Compiles and runs an example: its imports, and the rest as the body of a method. */
final class JavaExample {
  /** What a line in a command's table may take for granted. */
  private static final String SURROUNDINGS =
      """
      import net.imglib2.img.array.ArrayImgs;
      import nightjar.Nightjar;
      var image = ArrayImgs.unsignedBytes(32, 24, 2);
      image.forEach(pixel -> pixel.set(pixel.index().get() %% 50));
      var other = image.copy();
      java.util.Objects.requireNonNull(%s);
      """;

  private JavaExample() {}

  static void evaluate(String expression, Path spare) throws Exception {
    run(SURROUNDINGS.formatted(expression), spare);
  }

  static void run(String code, Path spare) throws Exception {
    Map<Boolean, List<String>> imports =
        code.lines().collect(Collectors.partitioningBy(line -> line.startsWith("import ")));
    Path source =
        Files.writeString(
            spare.resolve("Example.java"),
            "%s%npublic class Example { public static void run() throws Exception {%n%s%n}}"
                .formatted(
                    String.join("\n", imports.get(true)), String.join("\n", imports.get(false))));
    ByteArrayOutputStream told = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, told, told, "-proc:none", source.toString());
    assertEquals(told.toString(), 0, status);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {spare.toUri().toURL()})) {
      loader.loadClass("Example").getMethod("run").invoke(null);
    }
  }
}
