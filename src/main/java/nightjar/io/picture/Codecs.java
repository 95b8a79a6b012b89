package nightjar.io.picture;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import nightjar.compute.Refusal;

/**
 * ImageIO's readers and writers, chosen by name. ImageIO itself looks only on the class path, where
 * ImageJ's plugins are not, and prefers whichever plugin asks for it.
 */
public final class Codecs {
  /**
   * The remedy for a missing library. Only the menu and macros see those that come with Nightjar.
   */
  public static final String REINSTALL = "Install Nightjar again, and use its menu or a macro.";

  /** The jar of each package, the narrower before the wider. */
  private static final List<Map.Entry<String, String>> JARS =
      List.of(
          Map.entry("com.twelvemonkeys.imageio.plugins.jpeg", "TwelveMonkeys' imageio-jpeg"),
          Map.entry("com.twelvemonkeys.imageio.plugins.tiff", "TwelveMonkeys' imageio-tiff"),
          Map.entry("com.twelvemonkeys.imageio.plugins.webp", "TwelveMonkeys' imageio-webp"),
          Map.entry("com.twelvemonkeys.imageio.metadata", "TwelveMonkeys' imageio-metadata"),
          Map.entry("com.twelvemonkeys.imageio", "TwelveMonkeys' imageio-core"),
          Map.entry("com.twelvemonkeys.image", "TwelveMonkeys' common-image"),
          Map.entry("com.twelvemonkeys.io", "TwelveMonkeys' common-io"),
          Map.entry("com.twelvemonkeys", "TwelveMonkeys' common-lang"),
          Map.entry("com.drew", "the metadata-extractor"),
          Map.entry("com.adobe", "the xmpcore"));

  /** Decoders fill what is missing or broken with grey, and only warn. */
  private static final Pattern CUT_OFF = Pattern.compile("(?i)truncated|premature");

  private static final Pattern BROKEN =
      Pattern.compile("(?i)bad huffman|instead of RST|nothing to decode");

  private Codecs() {}

  /** Decodes something with a reader whose input is set. */
  @FunctionalInterface
  public interface Decoding<T> {
    T from(ImageReader reader) throws IOException;
  }

  /** Java's own reader of a format. */
  public static ImageReader javaReader(String format) {
    return builtIn(ImageIO.getImageReadersByFormatName(format));
  }

  /** Java's own writer of a format. */
  public static ImageWriter javaWriter(String format) {
    return builtIn(ImageIO.getImageWritersByFormatName(format));
  }

  /** A TwelveMonkeys reader, named by its package and prefix as in "webp.WebP". */
  public static synchronized ImageReader twelveMonkeys(String name) throws IOException {
    String provider = "com.twelvemonkeys.imageio.plugins." + name + "ImageReaderSpi";
    try {
      ImageReaderSpi spi =
          Class.forName(provider).asSubclass(ImageReaderSpi.class).getConstructor().newInstance();
      if (name.startsWith("jpeg.")) {
        // It finds the reader that it wraps only as it is registered.
        IIORegistry.getDefaultInstance().registerServiceProvider(spi, ImageReaderSpi.class);
      }
      return spi.createReaderInstance();
    } catch (ReflectiveOperationException e) {
      throw missing(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** The refusal for a class that could not be loaded, naming its jar. */
  public static Refusal missing(Throwable failure) {
    String name = String.valueOf(failure.getMessage()).replace('/', '.');
    return JARS.stream()
        .filter(jar -> name.contains(jar.getKey()))
        .findFirst()
        .map(
            jar -> "It needs " + jar.getValue() + " jar, which is missing or too old. " + REINSTALL)
        .map(message -> new Refusal(message, failure))
        .orElseGet(
            () -> new Refusal("A library failed to load (" + failure + "). " + REINSTALL, failure));
  }

  /** Decodes a stream, closes it and disposes of the reader. Warnings of damage are errors. */
  public static <T> T decode(ImageReader reader, ImageInputStream input, Decoding<T> decoding)
      throws IOException {
    List<IOException> damage = new ArrayList<>();
    reader.addIIOReadWarningListener(
        (source, warning) -> {
          boolean cutOff = CUT_OFF.matcher(warning).find();
          if (cutOff || BROKEN.matcher(warning).find()) {
            damage.add(cutOff ? Damage.cutOff() : Damage.inPixels());
            source.abort();
          }
        });
    try (input) {
      reader.setInput(input, false, true);
      T decoded = decoding.from(reader);
      if (!damage.isEmpty()) {
        throw damage.get(0);
      }
      return decoded;
    } catch (IOException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof EOFException) {
          damage.add(Damage.cutOff());
        }
      }
      throw damage.isEmpty() ? e : damage.get(0);
    } finally {
      reader.dispose();
    }
  }

  private static <T> T builtIn(Iterator<T> candidates) {
    T candidate = candidates.next();
    while (!candidate.getClass().getModule().equals(ImageIO.class.getModule())) {
      candidate = candidates.next();
    }
    return candidate;
  }
}
