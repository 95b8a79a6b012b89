package nightjar.batch;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** What a report says of one output. Immutable. */
record Row(Map<Column, String> cells) {
  static final Row EMPTY = new Row(Map.of());

  private static final int ID_DIGITS = 20;
  private static final Pattern ID = Pattern.compile("id-\\p{XDigit}{" + ID_DIGITS + "}");

  /**
   * This row for a file that is yet to be done. Its id stands for the output's name, which a
   * spreadsheet may respell, and is the same wherever the folder is moved.
   */
  Row naming(Task task, Path folder) {
    StringJoiner name = new StringJoiner("/");
    folder.relativize(task.output()).forEach(part -> name.add(part.toString()));
    int start = Checksums.PREFIX.length();
    return with(
            Column.ID, "id-" + Checksums.of(name.toString()).substring(start, start + ID_DIGITS))
        .with(Column.INPUT, task.input().toString())
        .with(Column.OUTPUT, name.toString())
        .with(Status.WAITING, "");
  }

  /** This row, done: an earlier one describes the very result that it asks for. */
  Row finishedAs(Row earlier) {
    Row row = with(Status.DONE, earlier.is(Status.OUTDATED) ? "" : earlier.get(Column.MESSAGE));
    for (Column column : List.of(Column.SECONDS, Column.ESTIMATES, Column.OUTPUT_CHECKSUM)) {
      row = row.with(column, earlier.get(column));
    }
    return row;
  }

  String get(Column column) {
    return cells.getOrDefault(column, "");
  }

  Row with(Column column, String value) {
    Map<Column, String> changed = new EnumMap<>(Column.class);
    changed.putAll(cells);
    changed.put(column, value);
    return new Row(changed);
  }

  Row with(Status status, String message) {
    return with(Column.STATUS, status.word()).with(Column.MESSAGE, message);
  }

  String id() {
    return get(Column.ID);
  }

  /** False for a title, a total or a blank line, and for a row that was cut short. */
  boolean isWhole() {
    return ID.matcher(id()).matches();
  }

  boolean is(Status status) {
    return get(Column.STATUS).equalsIgnoreCase(status.word());
  }

  boolean agrees(Row other, Column column) {
    return get(column).equalsIgnoreCase(other.get(column));
  }

  /** Whether it accounts for a file in the output folder, so that it must not be forgotten. */
  boolean hasResult() {
    return is(Status.STARTED) || !get(Column.OUTPUT_CHECKSUM).isEmpty();
  }
}
