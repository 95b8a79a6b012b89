package nightjar;

import ij.measure.ResultsTable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import nightjar.io.Tables;

/** One row of the {@code measure} command's table: one frame of one series. */
public final class Measurement {
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final String note;

  Measurement(ResultsTable table, int row) {
    for (String column : table.getHeadings()) {
      values.put(column, table.getValue(column, row));
    }
    values.keySet().removeAll(Set.of(Tables.IMAGE, Tables.NOTE));
    note = table.getStringValue(Tables.NOTE, row);
  }

  /**
   * The number in a column, such as {@code "niqe"} or {@code "frame"}; none if it is undefined.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public OptionalDouble get(String column) {
    Double value = values.get(column);
    if (value == null) {
      throw new IllegalArgumentException(
          "There is no column \"" + column + "\". The columns are " + values.keySet() + ".");
    }
    return value.isNaN() ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Why values are undefined. */
  public String note() {
    return note;
  }
}
