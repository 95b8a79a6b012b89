package nightjar.figure;

import java.util.function.UnaryOperator;

/** A thing in the demo street that a ray can meet. */
sealed interface Solid {
  /** How far along a ray of unit direction it is first met; infinite if never. */
  double distance(Vec from, Vec direction);

  Vec normal(Vec at);

  /** The reflectance at a point. A surface that gives light returns that light, negated. */
  UnaryOperator<Vec> surface();

  /** A box along the axes. */
  record Box(Vec low, Vec high, UnaryOperator<Vec> surface) implements Solid {
    @Override
    public double distance(Vec from, Vec direction) {
      double x0 = ((direction.x() > 0 ? low : high).x() - from.x()) / direction.x();
      double x1 = ((direction.x() > 0 ? high : low).x() - from.x()) / direction.x();
      double y0 = ((direction.y() > 0 ? low : high).y() - from.y()) / direction.y();
      double y1 = ((direction.y() > 0 ? high : low).y() - from.y()) / direction.y();
      double z0 = ((direction.z() > 0 ? low : high).z() - from.z()) / direction.z();
      double z1 = ((direction.z() > 0 ? high : low).z() - from.z()) / direction.z();
      double enter = Math.max(x0, Math.max(y0, z0));
      return enter > 0 && enter < x1 && enter < y1 && enter < z1 ? enter : Double.POSITIVE_INFINITY;
    }

    @Override
    public Vec normal(Vec at) {
      return new Vec(
              side(at.x(), low.x(), high.x()),
              side(at.y(), low.y(), high.y()),
              side(at.z(), low.z(), high.z()))
          .unit();
    }

    private static double side(double at, double low, double high) {
      return at - low < 1e-6 ? -1 : high - at < 1e-6 ? 1 : 0;
    }
  }

  /** A sphere. */
  record Ball(Vec centre, double radius, UnaryOperator<Vec> surface) implements Solid {
    @Override
    public double distance(Vec from, Vec direction) {
      Vec towards = centre.minus(from);
      double along = towards.dot(direction);
      double inside = radius * radius - towards.dot(towards) + along * along;
      return inside > 0 && along > 0 ? along - Math.sqrt(inside) : Double.POSITIVE_INFINITY;
    }

    @Override
    public Vec normal(Vec at) {
      return at.minus(centre).unit();
    }
  }
}
