package nightjar.command.base;

/**
 * What a run made.
 *
 * @param result a new image of the input's kind; or a ResultsTable, or a line that says what was
 *     written
 * @param record the text of the {@link ProcessingRecord}
 */
public record Outcome(Object result, String record) {}
