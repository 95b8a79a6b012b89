package nightjar.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nightjar.compute.Refusal;

/**
 * The shards' reports as one.
 *
 * @param faults why the batch is not complete, if it is not
 */
public record Merge(Path report, int files, List<String> faults) {
  /** Writes the folder's own report from those of its latest set of shards, which stay. */
  public static Merge in(Path folder) {
    if (!History.isOutput(folder)) {
      throw noShards(folder);
    }
    Path report = History.file(folder, Shard.ALL);
    return Claim.holding(report, () -> write(new History(folder), folder, report));
  }

  private static Merge write(History history, Path folder, Path report) {
    int count =
        history.shards().stream()
            .map(Shard::count)
            .filter(one -> one > 1)
            .reduce((older, newer) -> newer)
            .orElseThrow(() -> noShards(folder));
    Map<String, Row> rows = new LinkedHashMap<>();
    for (Shard shard : history.shards()) {
      // An earlier set's failures are past, but its results may still be there.
      boolean current = shard.count() == count;
      history.rows(shard).stream()
          .filter(row -> current || row.hasResult())
          .forEach(row -> rows.put(row.id(), row));
    }
    ReportFormat.write(
        report,
        rows.values().stream()
            .sorted(Comparator.comparing(row -> row.get(Column.OUTPUT)))
            .toList());
    return new Merge(report, rows.size(), faults(history, count, rows.values()));
  }

  private static List<String> faults(History history, int count, Collection<Row> rows) {
    List<String> faults = new ArrayList<>();
    List<Shard> present = history.shards();
    String absent =
        IntStream.rangeClosed(1, count)
            .filter(index -> !present.contains(new Shard(index, count)))
            .mapToObj(index -> index + "/" + count)
            .collect(Collectors.joining(", "));
    if (!absent.isEmpty()) {
      faults.add("There is no report from shard " + absent + ". Run it.");
    }
    long unfinished = rows.stream().filter(row -> !row.is(Status.DONE)).count();
    if (unfinished > 0) {
      faults.add(
          unfinished
              + " of the files are not done. The report says why; then run the batch again.");
    }
    if (rows.stream()
            .filter(row -> row.is(Status.DONE))
            .map(row -> row.get(Column.COMMAND) + " " + row.get(Column.SETTINGS))
            .distinct()
            .count()
        > 1) {
      faults.add("The results were not all made with the same settings. See the report.");
    }
    return faults;
  }

  private static Refusal noShards(Path folder) {
    return new Refusal(folder + " holds no shard's report. Name the shards' output folder.");
  }
}
