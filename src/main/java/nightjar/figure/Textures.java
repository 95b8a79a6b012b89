package nightjar.figure;

/** The demo street's surfaces: how much light each point reflects. Lengths are in metres. */
final class Textures {
  private Textures() {}

  /** A fixed random number in [0, 1) for each pair of whole numbers. */
  static double hash(double u, double v) {
    long h =
        (long) Math.floor(u) * 0x9E3779B97F4A7C15L + (long) Math.floor(v) * 0xC2B2AE3D27D4EB4FL;
    h = (h ^ (h >>> 31)) * 0xD6E8FEB86659FD93L;
    h = (h ^ (h >>> 29)) * 0xD6E8FEB86659FD93L;
    return (h >>> 11) * 0x1p-53;
  }

  /** Cloudy noise around one half, with features from one unit down to an eighth. */
  static double clouds(double u, double v) {
    double sum = 0;
    for (int scale = 1; scale <= 8; scale *= 2) {
      double x = u * scale + scale;
      double y = v * scale;
      double s = ease(fraction(x));
      double t = ease(fraction(y));
      double top = hash(x, y) * (1 - s) + hash(x + 1, y) * s;
      double bottom = hash(x, y + 1) * (1 - s) + hash(x + 1, y + 1) * s;
      sum += (top * (1 - t) + bottom * t) / scale;
    }
    return sum / 1.875;
  }

  /** Staggered blocks, each of its own shade, with dark joints. */
  static Vec masonry(Vec colour, double u, double v, double length, double height) {
    double course = v / height;
    double block = u / length + 0.5 * Math.floor(course);
    double edge =
        Math.min(
            length * (0.5 - Math.abs(fraction(block) - 0.5)),
            height * (0.5 - Math.abs(fraction(course) - 0.5)));
    double joint = 0.35 + 0.65 * ease(Math.min(1, edge / (0.16 * height)));
    return colour.times(joint * (0.6 + 0.7 * hash(block, course)) * (0.55 + 0.9 * clouds(u, v)));
  }

  /** Painted plaster, stained by weather. */
  static Vec plaster(Vec colour, double u, double v) {
    return colour.times(0.55 + 0.6 * clouds(1.5 * u, 0.5 * v) + 0.3 * clouds(9 * u, 9 * v));
  }

  /** Upright boards with a grain. */
  static Vec boards(Vec colour, double u, double v) {
    double gap = fraction(u / 0.16) < 0.12 ? 0.3 : 1;
    return colour.times(gap * (0.6 + 0.8 * clouds(25 * u, 2 * v)));
  }

  /** Leaves with a few blossoms. */
  static Vec foliage(Vec blossom, Vec at) {
    double u = 7 * (at.x() + 0.6 * at.z());
    double v = 7 * (at.y() + 0.4 * at.z());
    double light = clouds(u, v);
    return clouds(1.3 * v + 40, 1.3 * u) > 0.66
        ? blossom
        : new Vec(0.14, 0.42, 0.09).times(3.2 * light * light);
  }

  static double fraction(double value) {
    return value - Math.floor(value);
  }

  private static double ease(double t) {
    return t * t * (3 - 2 * t);
  }
}
