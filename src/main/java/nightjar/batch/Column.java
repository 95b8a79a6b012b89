package nightjar.batch;

import java.util.Locale;

/** The report's columns, in order. Their names are part of the stored format. */
enum Column {
  INPUT,
  OUTPUT,
  STATUS,
  MESSAGE,
  SECONDS,
  COMMAND,
  SETTINGS,
  ESTIMATES,
  MACRO,
  NIGHTJAR_VERSION,
  INPUT_CHECKSUM,
  SETTINGS_CHECKSUM,
  OUTPUT_CHECKSUM,
  REPORT_VERSION,
  /** Last, so that a row that was cut short has none. */
  ID;

  String heading() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether resuming reads it. Those cells hold nothing that a spreadsheet would respell. */
  boolean decides() {
    return this == STATUS || compareTo(INPUT_CHECKSUM) >= 0;
  }
}
