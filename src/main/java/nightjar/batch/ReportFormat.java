package nightjar.batch;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nightjar.adapter.FormatVersion;
import nightjar.compute.Refusal;
import nightjar.io.TextFiles;
import nightjar.io.disk.WholeFile;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A report as CSV: written one way, and read as any spreadsheet saves it. A change that a reader of
 * the old format would misread needs a new {@link #VERSION}.
 */
final class ReportFormat {
  private static final int VERSION = 1;
  private static final String REMEDY =
      " Restore it, or move it out of the folder and add overwrite.";

  /** The line of headings, and the mark that stands between them. */
  private static final Pattern HEADINGS =
      Pattern.compile(
          "(?im)^(?=.*report[_ ]version).*?[a-z][\"' \\xa0]*([,;\\t|])[\"' \\xa0]*[a-z].*$");

  /** Where a formula could begin. In many countries a spreadsheet splits at any semicolon. */
  private static final Pattern FORMULA =
      Pattern.compile("(^|;)(?=[\\h\"\\p{Cf}]*[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

  private static final Pattern CONTROL = Pattern.compile("\\R|\\p{Cc}");
  private static final Pattern PADDING = Pattern.compile("^\\h++|(?<!\\h)\\h++$");

  private ReportFormat() {}

  /** Makes or replaces a report, whole or not at all. */
  static void write(Path file, Collection<Row> rows) {
    WholeFile.write(
        file,
        out -> {
          out.write(line(Arrays.stream(Column.values()).map(Column::heading)));
          for (Row row : rows) {
            out.write(line(row));
          }
        });
  }

  static byte[] line(Row row) {
    Row stamped = row.with(Column.REPORT_VERSION, Integer.toString(VERSION));
    return line(Arrays.stream(Column.values()).map(stamped::get));
  }

  /** The whole rows, in order. Leaving one out can never make a file count as done. */
  static List<Row> read(Path file) {
    try {
      return parse(text(file), file);
    } catch (IOException e) {
      throw new Refusal("Cannot open " + file + ": " + WholeFile.reason(e) + ". Check it.", e);
    } catch (UncheckedIOException e) {
      throw new Refusal(
          file
              + " is damaged: "
              + WholeFile.reason(Objects.requireNonNull(e.getCause()))
              + "."
              + REMEDY,
          e);
    }
  }

  /** On a network disk, a read fails if another shard replaces its report at that moment. */
  private static String text(Path file) throws IOException {
    try {
      return TextFiles.readAnyway(file);
    } catch (IOException perhapsStale) {
      return TextFiles.readAnyway(file);
    }
  }

  @SuppressWarnings(
      "deprecation") // The successor of build() is not in the older copies that Fiji may have.
  private static List<Row> parse(String text, Path file) throws IOException {
    List<Row> rows = new ArrayList<>();
    Matcher headings = HEADINGS.matcher(text);
    if (!headings.find()) {
      if (text.isBlank()) {
        return rows;
      }
      throw lacks(file, Column.REPORT_VERSION);
    }
    CSVFormat saved =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(headings.group(1))
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(true)
            .setTrailingData(true)
            .build();
    try (CSVParser records = saved.parse(new StringReader(text.substring(headings.start())))) {
      Map<Column, Integer> places = places(records.iterator().next(), file);
      // Most cells are the same in every row.
      Map<String, String> shared = new HashMap<>();
      for (CSVRecord record : records) {
        row(record, places, shared, file).ifPresent(rows::add);
      }
    }
    return rows;
  }

  private static Map<Column, Integer> places(CSVRecord headings, Path file) {
    List<String> names =
        headings.stream()
            .map(name -> bare(name).toLowerCase(Locale.ROOT).replace(' ', '_'))
            .toList();
    Map<Column, Integer> places = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      if (names.contains(column.heading())) {
        places.put(column, names.indexOf(column.heading()));
      } else if (column.decides()) {
        throw lacks(file, column);
      }
    }
    return places;
  }

  private static Optional<Row> row(
      CSVRecord record, Map<Column, Integer> places, Map<String, String> shared, Path file) {
    Map<Column, String> cells = new EnumMap<>(Column.class);
    places.forEach(
        (column, place) -> {
          String cell = place < record.size() ? record.get(place) : "";
          String value = column.decides() ? bare(cell).toLowerCase(Locale.ROOT) : cell;
          cells.put(column, shared.computeIfAbsent(value, same -> same));
        });
    Row row = new Row(cells);
    String version = row.get(Column.REPORT_VERSION).replaceFirst("[.,]0*$", "");
    if (row.isWhole() || version.matches("\\d+")) {
      new FormatVersion(file.toString(), VERSION).require(version);
    }
    return Optional.of(row).filter(Row::isWhole);
  }

  private static Refusal lacks(Path file, Column column) {
    return new Refusal(file + " has no column " + column.heading() + "." + REMEDY);
  }

  private static String bare(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }

  private static byte[] line(Stream<String> cells) {
    return (CSVFormat.DEFAULT.format(cells.map(ReportFormat::inert).toArray()) + "\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  private static String inert(String cell) {
    return FORMULA.matcher(CONTROL.matcher(cell).replaceAll(" ")).replaceAll("$1'");
  }
}
