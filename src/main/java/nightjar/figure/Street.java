package nightjar.figure;

import static nightjar.figure.Textures.boards;
import static nightjar.figure.Textures.fraction;
import static nightjar.figure.Textures.masonry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import nightjar.figure.Solid.Ball;
import nightjar.figure.Solid.Box;

/** What stands in the demo street, in metres: x to the right, y up, z away from the camera. */
final class Street {
  static final List<Vec> LAMPS = List.of(new Vec(-2.2, 3.3, 9), new Vec(2.9, 3.3, 19));

  private static final double BAY = 2.2;
  private static final double STOREY = 2.7;
  private static final Vec IRON = new Vec(0.08, 0.09, 0.09);
  private static final Vec WOOD = new Vec(0.55, 0.33, 0.15);
  private static final List<Vec> WALLS =
      List.of(
          new Vec(0.62, 0.24, 0.15),
          new Vec(0.80, 0.62, 0.25),
          new Vec(0.30, 0.50, 0.66),
          new Vec(0.76, 0.44, 0.40),
          new Vec(0.72, 0.70, 0.60));
  private static final List<Vec> PAINTS =
      List.of(new Vec(0.08, 0.42, 0.24), new Vec(0.10, 0.22, 0.62), new Vec(0.66, 0.08, 0.07));

  private Street() {}

  static List<Solid> solids() {
    List<Solid> solids = new ArrayList<>();
    Vec stone = new Vec(0.42, 0.40, 0.38);
    solids.add(box(-40, -1, -5, 80, 1, 80, at -> masonry(stone, at.x(), at.z(), 0.3, 0.22)));
    solids.add(box(-3.6, 0, 0, 1.6, 0.13, 27, at -> masonry(stone, at.z(), at.x(), 0.9, 0.55)));
    for (int i = 0; i < 4; i++) {
      double z = 2 * BAY + 3 * BAY * i - BAY;
      solids.add(box(-9.6, 0, z, 6, 5.9 + STOREY * (i % 2), 3 * BAY, house(i)));
      solids.add(box(4.2, 0, z + BAY, 6, 8.5 - STOREY * ((i + 1) % 2), 3 * BAY, house(i + 2)));
    }
    solids.add(box(-8.8, 0, 31, 17.6, 6, 5, house(4)));
    solids.add(box(-2.2, 6, 31, 2 * BAY, 5.2, 4, house(0)));
    for (Vec lamp : LAMPS) {
      solids.add(box(lamp.x() - 0.04, 0, lamp.z() - 0.04, 0.08, lamp.y() - 0.15, 0.08, at -> IRON));
      solids.add(new Ball(lamp, 0.17, at -> new Vec(-90, -70, -40)));
    }
    planter(solids, 2.9, 6.6, new Vec(0.9, 0.12, 0.3));
    planter(solids, -3.3, 6.3, new Vec(0.9, 0.75, 0.1));
    planter(solids, 3.3, 12.5, new Vec(0.85, 0.8, 0.85));
    solids.add(box(3.2, 0, 8.6, 0.9, 0.8, 0.9, at -> boards(WOOD, at.x() + at.z(), at.y())));
    solids.add(box(-2.7, 0.13, 11.5, 0.45, 1.2, 0.45, at -> PAINTS.get(2)));
    return solids;
  }

  private static void planter(List<Solid> solids, double x, double z, Vec blossom) {
    solids.add(box(x, 0, z, 0.7, 0.5, 0.7, at -> boards(WOOD, at.x() + at.z(), at.y())));
    for (int i = 0; i < 3; i++) {
      Vec centre = new Vec(x + 0.15 + 0.2 * i, 0.72 + 0.3 * (i % 2), z + 0.3 + 0.05 * i);
      solids.add(new Ball(centre, 0.33, at -> Textures.foliage(blossom, at)));
    }
  }

  private static Box box(
      double x,
      double y,
      double z,
      double wide,
      double high,
      double deep,
      UnaryOperator<Vec> surface) {
    return new Box(new Vec(x, y, z), new Vec(x + wide, y + high, z + deep), surface);
  }

  /** A front with a window in each bay of each storey, and a door in every third bay. */
  private static UnaryOperator<Vec> house(int number) {
    Vec wall = WALLS.get(number % WALLS.size());
    Vec paint = PAINTS.get(number % PAINTS.size());
    return at -> {
      double along = at.z() > 30.99 ? at.x() : at.z();
      double u = Math.abs(fraction(along / BAY) - 0.5) * BAY;
      double v = fraction(at.y() / STOREY) * STOREY;
      boolean doorway = at.y() < STOREY && Math.floorMod((int) Math.floor(along / BAY), 3) == 0;
      if (doorway && u < 0.62 && v < 2.25) {
        return Math.max(u - 0.52, v - 2.15) > 0 ? WALLS.get(4) : boards(paint, along, v);
      }
      if (!doorway && u < 0.82 && v > 0.95 && v < 2.25) {
        return window(u, v, paint, Textures.hash(along / BAY + 7 * number, at.y() / STOREY));
      }
      return number % 5 == 0
          ? masonry(wall, along, at.y(), 0.3, 0.11)
          : Textures.plaster(wall, along, at.y());
    };
  }

  private static Vec window(double u, double v, Vec paint, double chance) {
    if (u > 0.48) {
      return paint.times(0.5 + 0.7 * fraction(v / 0.1));
    }
    if (u > 0.42 || u < 0.025 || Math.abs(v - 1.6) > 0.59 || Math.abs(v - 1.8) < 0.025) {
      return new Vec(0.8, 0.8, 0.76);
    }
    double curtain = u > 0.26 ? 0.45 + 0.15 * Math.sin(90 * u) : 1;
    return chance < 0.2
        ? new Vec(-14, -8, -2.6).times(curtain)
        : new Vec(0.04, 0.06, 0.09).times(1 / curtain);
  }
}
