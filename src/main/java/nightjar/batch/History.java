package nightjar.batch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nightjar.compute.Refusal;
import nightjar.io.disk.WholeFile;

/**
 * What all the reports in an output folder say. A run reads them all, so that it may be split into
 * other shards than the run before it.
 */
final class History {
  private static final Pattern NAME =
      Pattern.compile("nightjar-report(?:-([1-9]\\d{0,5})-of-([1-9]\\d{0,5}))?\\.csv");

  /** The rows of each report, from the oldest report on. */
  private final Map<Shard, List<Row>> reports = new LinkedHashMap<>();

  private final Map<String, List<Row>> byId = new LinkedHashMap<>();

  History(Path folder) {
    for (Shard shard : shardsIn(folder)) {
      List<Row> rows = ReportFormat.read(file(folder, shard));
      reports.put(shard, rows);
      rows.forEach(row -> byId.computeIfAbsent(row.id(), id -> new ArrayList<>()).add(0, row));
    }
  }

  /** Where a shard's report is. */
  static Path file(Path folder, Shard shard) {
    String part = shard.count() == 1 ? "" : "-" + shard.index() + "-of-" + shard.count();
    return folder.resolve("nightjar-report" + part + ".csv");
  }

  /** Whether a batch has written its results into a folder. */
  static boolean isOutput(Path folder) {
    return Files.isReadable(folder) && !shardsIn(folder).isEmpty();
  }

  /** The shards that have a report, from the oldest report on. */
  List<Shard> shards() {
    return List.copyOf(reports.keySet());
  }

  List<Row> rows(Shard shard) {
    return reports.getOrDefault(shard, List.of());
  }

  /** Every row about an output, from the newest on. */
  List<Row> about(String id) {
    return byId.getOrDefault(id, List.of());
  }

  /** The newest row that accounts for a result. */
  Optional<Row> result(String id) {
    return about(id).stream().filter(Row::hasResult).findFirst();
  }

  /**
   * The rows that a shard's report begins with: one for each file that is {@code wanted}, and those
   * of its other results. No file is done until the run has checked it, but its row is not lost.
   */
  List<Row> opening(Shard shard, List<Row> wanted) {
    Map<String, Row> rows = new LinkedHashMap<>();
    for (Row row : wanted) {
      rows.put(row.id(), result(row.id()).map(History::unchecked).orElse(row));
    }
    for (Row row : rows(shard)) {
      result(row.id()).ifPresent(result -> rows.putIfAbsent(row.id(), result));
    }
    return List.copyOf(rows.values());
  }

  private static Row unchecked(Row row) {
    String notices = row.is(Status.OUTDATED) ? "" : row.get(Column.MESSAGE);
    return row.is(Status.STARTED) ? row : row.with(Status.WAITING, notices);
  }

  private static List<Shard> shardsIn(Path folder) {
    List<Shard> shards = new ArrayList<>();
    if (!Files.isDirectory(folder)) {
      return shards;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches()) {
          Shard shard =
              name.group(1) == null
                  ? Shard.ALL
                  : new Shard(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2)));
          shards.add(shard);
        }
      }
    } catch (IOException e) {
      throw new Refusal("Cannot list " + folder + ": " + WholeFile.reason(e) + ". Check it.", e);
    }
    // Running shards change their reports, so each date is taken once.
    Map<Shard, Long> dates = new LinkedHashMap<>();
    shards.forEach(shard -> dates.put(shard, file(folder, shard).toFile().lastModified()));
    shards.sort(Comparator.comparing(shard -> dates.getOrDefault(shard, 0L)));
    return shards;
  }
}
