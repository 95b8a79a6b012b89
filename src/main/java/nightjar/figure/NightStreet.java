package nightjar.figure;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import java.util.List;
import java.util.SplittableRandom;
import nightjar.compute.Job;

/** An under-exposed photograph of a street at night: ray-traced, then given a sensor's noise. */
public final class NightStreet {
  private static final Vec EYE = new Vec(0.5, 1.6, 0);
  private static final Vec LAMPLIGHT = new Vec(30, 21, 11);
  private static final Vec SKYLIGHT = new Vec(0.42, 0.5, 0.66);
  private static final Vec MOON = new Vec(0.17, 0.4, 1).unit();
  private static final double EXPOSURE = 0.016;
  private static final double ELECTRONS_AT_WHITE = 12_000;
  private static final double READ_NOISE = 2;

  private final List<Solid> solids = Street.solids();

  private NightStreet() {}

  /** The picture, the same on every run. */
  public static ImagePlus photograph(int width, int height, Job job) {
    NightStreet scene = new NightStreet();
    int[] pixels = new int[width * height];
    job.parallel(
        height,
        y -> {
          SplittableRandom noise = new SplittableRandom(y);
          for (int x = 0; x < width; x++) {
            // Two rays to a pixel soften the edges.
            Vec light =
                scene
                    .seen(ray(x + 0.25, y + 0.25, width, height))
                    .plus(scene.seen(ray(x + 0.75, y + 0.75, width, height)))
                    .times(EXPOSURE / 2);
            pixels[y * width + x] =
                0xff000000
                    | sense(light.x(), noise) << 16
                    | sense(light.y(), noise) << 8
                    | sense(light.z(), noise);
          }
        });
    return new ImagePlus("Night street", new ColorProcessor(width, height, pixels));
  }

  private static Vec ray(double x, double y, int width, int height) {
    return new Vec((x - 0.52 * width) / height, (0.64 * height - y) / height, 1.05).unit();
  }

  /** Shot and read noise, then a display gamma. */
  private static int sense(double light, SplittableRandom noise) {
    double electrons = light * ELECTRONS_AT_WHITE;
    electrons += noise.nextGaussian() * Math.sqrt(electrons + READ_NOISE * READ_NOISE);
    double linear = Math.min(1, Math.max(0, electrons / ELECTRONS_AT_WHITE));
    double shown = linear < 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * shown);
  }

  private Vec seen(Vec direction) {
    Solid nearest = null;
    double distance = Double.POSITIVE_INFINITY;
    for (Solid solid : solids) {
      double to = solid.distance(EYE, direction);
      if (to < distance) {
        distance = to;
        nearest = solid;
      }
    }
    Vec light =
        nearest == null ? sky(direction) : shaded(nearest, EYE.plus(direction.times(distance)));
    for (Vec lamp : Street.LAMPS) {
      double off = 1 - lamp.minus(EYE).unit().dot(direction);
      light = light.plus(LAMPLIGHT.times(0.0003 / lamp.z() / (off + 0.00005)));
    }
    return light;
  }

  private Vec shaded(Solid solid, Vec at) {
    Vec surface = solid.surface().apply(at);
    if (surface.x() < 0) {
      return surface.times(-1);
    }
    Vec normal = solid.normal(at);
    // Less of the sky is seen from the foot of a wall than from its top.
    double openness = (0.75 + 0.25 * normal.y()) * (0.7 + 0.06 * Math.min(6, at.y()));
    Vec light = SKYLIGHT.times(openness);
    for (Vec lamp : Street.LAMPS) {
      Vec towards = lamp.minus(at);
      double squared = towards.dot(towards);
      double facing = normal.dot(towards.unit());
      if (facing > 0
          && !isShadowed(at.plus(normal.times(1e-4)), towards.unit(), Math.sqrt(squared))) {
        light = light.plus(LAMPLIGHT.times(facing / (squared + 1)));
      }
    }
    return surface.times(light);
  }

  private boolean isShadowed(Vec from, Vec direction, double distance) {
    for (Solid solid : solids) {
      if (solid.distance(from, direction) < distance - 0.5) {
        return true;
      }
    }
    return false;
  }

  private static Vec sky(Vec direction) {
    double u = direction.x() / direction.z();
    double v = direction.y() / direction.z();
    double fromMoon = 1 - MOON.dot(direction);
    if (fromMoon < 0.00016) {
      return new Vec(40, 40, 36).times(0.4 + Textures.clouds(70 * u, 70 * v));
    }
    double cloud = Math.max(0, Textures.clouds(4 * u + 3, 11 * v) - 0.45);
    double star = cloud == 0 && Textures.hash(500 * u, 500 * v) > 0.9985 ? 4 : 0;
    double white = star + (0.4 + 6 * cloud) * 0.004 / (fromMoon + 0.006) + 0.7 * cloud;
    return new Vec(0.07, 0.14, 0.42).times(1.3 - v).plus(new Vec(0.9, 0.95, 1).times(white));
  }
}
