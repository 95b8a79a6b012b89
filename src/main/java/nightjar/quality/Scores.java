package nightjar.quality;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Every measure of one frame of one series.
 *
 * @param channel the stain, or the first channel of a colour picture; like the others, from 0
 */
public record Scores(int channel, int slice, int frame, Map<Measure, Score> byMeasure) {
  public Score get(Measure measure) {
    return Objects.requireNonNull(byMeasure.get(measure));
  }

  /** The remarks, each once, after the columns that it is about. */
  public String note() {
    Map<String, String> columns = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      columns.merge(get(measure).remark(), measure.column(), (first, next) -> first + ", " + next);
    }
    columns.remove("");
    return columns.entrySet().stream()
        .map(entry -> entry.getValue() + ": " + entry.getKey() + ".")
        .collect(Collectors.joining(" "));
  }
}
