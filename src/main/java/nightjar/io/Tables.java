package nightjar.io;

import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nightjar.compute.Numbers;
import nightjar.quality.Measure;
import nightjar.quality.Scores;

/** Scores as an ImageJ table, and such a table as CSV. An undefined value is an empty cell. */
public final class Tables {
  /** The column with the image's name. */
  public static final String IMAGE = "image";

  /** The column that says why cells are empty. */
  public static final String NOTE = "note";

  private static final int CSV_DIGITS = 7;

  private Tables() {}

  /** A table with a row for each of an image's scores. Places are counted from 1, as in ImageJ. */
  public static ResultsTable of(String image, List<Scores> rows) {
    ResultsTable table = new ResultsTable();
    for (Scores scores : rows) {
      int row = table.size();
      table.setValue(IMAGE, row, inert(image));
      table.setValue("channel", row, scores.channel() + 1);
      table.setValue("slice", row, scores.slice() + 1);
      table.setValue("frame", row, scores.frame() + 1);
      for (Measure measure : Measure.values()) {
        put(scores.get(measure).value(), "", table, measure.column(), row);
      }
      table.setValue(NOTE, row, scores.note());
    }
    return table;
  }

  /** Adds one table's rows to another's, whose other columns stay empty in them. */
  public static void append(ResultsTable rows, ResultsTable target) {
    target.setNaNEmptyCells(true);
    for (int i = 0; i < rows.size(); i++) {
      int row = target.size();
      for (String column : rows.getHeadings()) {
        put(rows.getValue(column, i), rows.getStringValue(column, i), target, column, row);
      }
    }
  }

  /** The CSV line of the columns' names. */
  public static String heading(ResultsTable table) {
    return String.join(",", table.getHeadings());
  }

  /** A CSV line for each row, the same in every locale. */
  public static List<String> lines(ResultsTable table) {
    return IntStream.range(0, table.size())
        .mapToObj(
            row ->
                Arrays.stream(table.getHeadings())
                    .map(column -> field(table, column, row))
                    .collect(Collectors.joining(",")))
        .toList();
  }

  private static void put(double value, String text, ResultsTable table, String column, int row) {
    if (Double.isNaN(value)) {
      table.setValue(column, row, text);
    } else {
      table.setValue(column, row, value);
    }
  }

  private static String field(ResultsTable table, String column, int row) {
    double value = table.getValue(column, row);
    if (!Double.isNaN(value)) {
      return Numbers.text(value, CSV_DIGITS);
    }
    String text = table.getStringValue(column, row);
    return text.matches("[^,;\"]*") ? text : "\"" + text.replace("\"", "\"\"") + "\"";
  }

  /** A name that stays in its cell, and that no spreadsheet takes for a formula. */
  private static String inert(String name) {
    String line = name.replaceAll("\\R|\\p{Cntrl}", " ");
    return line.matches("[\\s\"]*[=+@-].*") ? "'" + line : line;
  }
}
