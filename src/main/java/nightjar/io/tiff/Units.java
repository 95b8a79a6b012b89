package nightjar.io.tiff;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The units that OME and ImageJ both know. */
final class Units {
  private static final List<Unit> LENGTHS =
      List.of(
          new Unit(
              "µm", 1, List.of("µm", "μm", "um", "micron", "microns", "micrometer", "micrometre")),
          new Unit("pm", 1e-6, List.of("pm")),
          new Unit("Å", 1e-4, List.of("Å", "å", "angstrom")),
          new Unit("nm", 1e-3, List.of("nm", "nanometer", "nanometre")),
          new Unit("mm", 1e3, List.of("mm", "millimeter", "millimetre")),
          new Unit("cm", 1e4, List.of("cm", "centimeter", "centimetre")),
          new Unit("m", 1e6, List.of("m", "meter", "metre")),
          new Unit("km", 1e9, List.of("km")),
          new Unit("in", 25400, List.of("inch", "in", "inches")),
          new Unit("pixel", 1, List.of("pixel", "pixels")));

  private static final List<Unit> TIMES =
      List.of(
          new Unit("s", 1, List.of("sec", "s", "second", "seconds")),
          new Unit("ns", 1e-9, List.of("ns")),
          new Unit("µs", 1e-6, List.of("µs", "μs", "us")),
          new Unit("ms", 1e-3, List.of("ms", "msec")),
          new Unit("min", 60, List.of("min", "minute", "minutes")),
          new Unit("h", 3600, List.of("h", "hr", "hour", "hours")),
          new Unit("d", 86400, List.of("d", "day", "days")));

  private Units() {}

  /**
   * One unit.
   *
   * @param symbol its name in OME
   * @param size in micrometres or in seconds
   * @param names what users type, the one for ImageJ first
   */
  record Unit(String symbol, double size, List<String> names) {}

  static Optional<Unit> length(String name) {
    return find(LENGTHS, name);
  }

  static Optional<Unit> time(String name) {
    return find(TIMES, name);
  }

  private static Optional<Unit> find(List<Unit> units, String name) {
    return units.stream()
        .filter(unit -> unit.names().contains(name.toLowerCase(Locale.ROOT)))
        .findFirst();
  }
}
