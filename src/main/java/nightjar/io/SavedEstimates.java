package nightjar.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nightjar.adapter.FormatVersion;
import nightjar.compute.Numbers;
import nightjar.compute.Refusal;
import nightjar.image.Levels;
import nightjar.io.disk.WholeFile;
import nightjar.method.auto.Mapping;
import nightjar.method.auto.Mapping.Value;

/**
 * What Enhance Low Light estimated for one image, in a file for others to use. It is text: lines of
 * {@code name = values}, with one value for each channel or group between slashes, and comments
 * after #. The manual describes it.
 *
 * @param bits the depth of the image's samples, which the levels are meant for
 * @param levels black and white of each channel, as users state them
 * @param mappings one for a colour picture, or else one for each channel
 */
public record SavedEstimates(int bits, List<Levels> levels, List<Mapping> mappings) {
  private static final String SIGNATURE = "nightjar_estimates";
  private static final Pattern SIGNED = Pattern.compile("(?im)^\\h*" + SIGNATURE + "\\h*=");
  private static final FormatVersion FORMAT = new FormatVersion("The file", 1);
  private static final int MOST_BYTES = 1 << 20;

  public SavedEstimates {
    levels = List.copyOf(levels);
    mappings = List.copyOf(mappings);
  }

  /** The estimates in a file. Throws a {@link Refusal} if it holds anything else. */
  public static SavedEstimates read(String name) {
    String problem = "Cannot use " + name + " as estimates";
    try {
      return parse(text(Sources.plainFile(name)));
    } catch (Refusal e) {
      throw new Refusal(problem + ". " + e.getMessage(), e);
    } catch (IOException e) {
      throw new Refusal(problem + ": " + WholeFile.reason(e) + ". Name a file of estimates.", e);
    }
  }

  /** Saves the estimates. Only a file of estimates is ever replaced. */
  public void write(Path file) {
    if (Files.exists(file) && !holdsEstimates(file)) {
      throw new Refusal(
          "Cannot save estimates as " + file + ", which is something else. Choose another name.");
    }
    WholeFile.write(file, out -> out.write(format().getBytes(StandardCharsets.UTF_8)));
  }

  String format() {
    StringBuilder text = new StringBuilder("# For the estimates key of Enhance Low Light.\n");
    text.append(SIGNATURE + " = " + FORMAT.text() + "\nbits = " + bits + "\n");
    text.append(line("black", levels, Levels::black)).append(line("white", levels, Levels::white));
    for (Value value : Value.values()) {
      text.append(line(value.key(), mappings, mapping -> mapping.get(value)));
    }
    return text.toString();
  }

  static SavedEstimates parse(String text) {
    if (!isSigned(text)) {
      throw wrong("It is some other kind of file");
    }
    Lines lines = new Lines(text);
    FORMAT.require(Numbers.text(lines.take(SIGNATURE, 1)[0]));
    int bits = (int) lines.take("bits", 1)[0];
    double[] black = lines.take("black", 0);
    double[] white = lines.take("white", black.length);
    List<Levels> levels = new ArrayList<>();
    for (int c = 0; c < black.length; c++) {
      if (!(white[c] > black[c])) {
        throw wrong("Its white is not above its black");
      }
      levels.add(new Levels(black[c], white[c]));
    }
    List<Mapping> mappings = mappings(lines);
    if (mappings.size() != levels.size() && (mappings.size() != 1 || levels.size() != 3)) {
      throw wrong("Its levels and its other lines are for different numbers of channels");
    }
    lines.requireNoMore();
    return new SavedEstimates(bits, levels, mappings);
  }

  private static List<Mapping> mappings(Lines lines) {
    Map<Value, double[]> columns = new EnumMap<>(Value.class);
    int count = 0;
    for (Value value : Value.values()) {
      double[] numbers = lines.take(value.key(), count);
      if (Arrays.stream(numbers).anyMatch(one -> one < value.least() || one > value.most())) {
        throw wrong(
            String.format(
                "Its %s is not from %s to %s",
                value.key(), Numbers.text(value.least()), Numbers.text(value.most())));
      }
      columns.put(value, numbers);
      count = numbers.length;
    }
    return IntStream.range(0, count)
        .mapToObj(i -> new Mapping(value -> Objects.requireNonNull(columns.get(value))[i]))
        .toList();
  }

  private static <T> String line(String name, List<T> items, ToDoubleFunction<T> number) {
    return items.stream()
        .map(item -> Numbers.text(number.applyAsDouble(item)))
        .collect(Collectors.joining("/", name + " = ", "\n"));
  }

  private static String text(Path file) throws IOException {
    return Files.size(file) > MOST_BYTES ? "" : TextFiles.read(file);
  }

  private static boolean holdsEstimates(Path file) {
    try {
      return Files.isRegularFile(file) && isSigned(text(file));
    } catch (IOException | Refusal e) {
      return false;
    }
  }

  private static boolean isSigned(String text) {
    return SIGNED.matcher(text).find();
  }

  private static Refusal wrong(String cause) {
    return new Refusal(cause + ". Save the estimates again with the key save.");
  }

  /** The lines that have not been used yet, by name. */
  private static final class Lines {
    private final Map<String, String> left = new TreeMap<>();

    Lines(String text) {
      for (String line : text.replaceAll("#.*", "").replaceAll("\\h", " ").lines().toList()) {
        String[] pair = line.split("=", 2);
        String name = pair[0].strip().toLowerCase(Locale.ROOT);
        if (!line.isBlank() && left.put(name, pair.length == 2 ? pair[1] : "") != null) {
          throw wrong("It has two lines for " + name);
        }
      }
    }

    /** A line's numbers, of which there must be {@code count} unless that is 0. */
    double[] take(String name, int count) {
      String values = left.remove(name);
      if (values == null) {
        throw wrong("It has no line for " + name);
      }
      double[] numbers =
          Arrays.stream(values.split("/", -1))
              .mapToDouble(
                  word ->
                      Numbers.parse(word)
                          .orElseThrow(
                              () -> wrong("Its " + name + " is not a number with a decimal point")))
              .toArray();
      if (count > 0 && numbers.length != count) {
        throw wrong("Its " + name + " has " + numbers.length + " values, not " + count);
      }
      return numbers;
    }

    void requireNoMore() {
      if (!left.isEmpty()) {
        throw wrong("It has an unknown line, " + left.keySet().iterator().next());
      }
    }
  }
}
