package nightjar.batch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nightjar.compute.Refusal;
import nightjar.io.disk.WholeFile;

/**
 * The report of a run that is going on. Each change is added at its end, which survives a kill and
 * costs the same for the last file as for the first. {@link #tidy} leaves one row for each output.
 */
final class Report {
  private final Path file;
  private final Map<String, Row> rows = new LinkedHashMap<>();
  private boolean grown;
  private boolean torn;

  /** Writes a report with these rows. */
  Report(Path file, List<Row> first) {
    this.file = file;
    first.forEach(row -> rows.put(row.id(), row));
    ReportFormat.write(file, rows.values());
  }

  Path file() {
    return file;
  }

  /** Throws a {@link Refusal} if the row cannot be stored. */
  synchronized void put(Row row) {
    rows.put(row.id(), row);
    grown = true;
    if (torn) {
      tidy();
      return;
    }
    // Closed each time: only that sends the bytes to a network disk.
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      out.write(ReportFormat.line(row));
    } catch (IOException e) {
      torn = true;
      throw WholeFile.failure(file, e);
    }
  }

  synchronized void tidy() {
    if (grown) {
      ReportFormat.write(file, rows.values());
      grown = false;
      torn = false;
    }
  }
}
