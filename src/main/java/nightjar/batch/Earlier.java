package nightjar.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What stands under an output's name before a run comes to it.
 *
 * @param rows the rows that describe that very file, going by its content, from the newest on
 * @param started the row of a run that was stopped while it made that file
 */
record Earlier(Path output, boolean exists, List<Row> rows, Optional<Row> started) {
  /** What the reports say, for a file that cannot be read now. */
  static Earlier unread(Path output, String id, History history) {
    return of(output, history.result(id).stream().toList(), history.result(id));
  }

  static Earlier at(Path output, String id, History history) {
    List<Row> rows = List.of();
    if (Files.isRegularFile(output) && history.result(id).isPresent()) {
      String content = Checksums.of(output);
      rows =
          history.about(id).stream()
              .filter(row -> row.get(Column.OUTPUT_CHECKSUM).equals(content))
              .toList();
    }
    return of(output, rows, history.result(id));
  }

  private static Earlier of(Path output, List<Row> rows, Optional<Row> newest) {
    return Files.exists(output)
        ? new Earlier(output, true, rows, newest.filter(row -> row.is(Status.STARTED)))
        : new Earlier(output, false, List.of(), Optional.empty());
  }

  /** The row that shows that the file is just what {@code wanted} asks for. */
  Optional<Row> matching(Row wanted) {
    return rows.stream()
        .filter(row -> row.agrees(wanted, Column.INPUT_CHECKSUM))
        .filter(row -> row.agrees(wanted, Column.SETTINGS_CHECKSUM))
        .findFirst();
  }

  /** Why a file that does not match may not be replaced unasked. */
  Optional<String> obstacle(Row wanted) {
    if (!exists || started.isPresent()) {
      return Optional.empty();
    }
    if (rows.isEmpty()) {
      return Optional.of(output + " is there already, and is not a result that the report lists");
    }
    Row row = rows.get(0);
    String how;
    if (row.agrees(wanted, Column.SETTINGS_CHECKSUM)) {
      how = "before " + wanted.get(Column.INPUT) + " changed, or from another input";
    } else if (!row.agrees(wanted, Column.COMMAND) || !row.agrees(wanted, Column.SETTINGS)) {
      how = "with other settings";
    } else if (!row.agrees(wanted, Column.NIGHTJAR_VERSION)) {
      how = "by another version of Nightjar";
    } else {
      how = "before a file that the settings name was changed";
    }
    return Optional.of(output + " was made " + how);
  }

  /** The row for a run that failed, and so left the file as it was. */
  Row after(Row wanted, String failure) {
    return started
        .map(row -> row.with(Status.STARTED, failure))
        .or(() -> rows.stream().findFirst().map(row -> row.with(Status.OUTDATED, failure)))
        .orElse(wanted.with(Status.FAILED, failure));
  }
}
