package nightjar.method;

/** How what a method estimates from the data follows a series. */
public enum Adapt {
  /** Smoothed over time, and reset at cuts. */
  SMOOTH,
  /** Found for each frame alone. */
  FRAME,
  /** Found once for the whole series. */
  SERIES
}
