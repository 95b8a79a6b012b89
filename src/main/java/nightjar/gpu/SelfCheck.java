package nightjar.gpu;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import nightjar.compute.DeviceFailure;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.method.Method;
import nightjar.method.auto.Auto;
import nightjar.method.auto.Controls;
import nightjar.method.auto.Mapping;
import nightjar.method.chromaticity.Penalty;
import nightjar.method.dehaze.Dehazing;
import nightjar.method.denoise.Denoiser;
import nightjar.method.fusion.Friendliness;
import nightjar.method.fusion.Progression;
import nightjar.method.fusion.VideoFusion;
import nightjar.method.gamma.BackProjectedGamma;
import nightjar.method.hdr.Hdr;
import nightjar.method.perception.PerceptionModel;

/** Runs every kernel on a small tile, and compares the results with the CPU's. */
final class SelfCheck {
  /** In dB. Rounding alone gives far more, and a step of 8-bit data is 48. */
  private static final double LEAST_AGREEMENT = 60;

  private static final int WIDTH = 45;
  private static final int HEIGHT = 37;

  /** In levels of 255. The fainter leaves steps for Enhance Low Light to smooth. */
  private static final double NOISE = 5;

  private static final double FAINT_NOISE = 0.2;

  private record Case(Trial trial, Method method) {}

  private SelfCheck() {}

  /** The device's lowest PSNR against the CPU. Throws if that is too low. */
  static double agreement(Device device) {
    double lowest = cases().stream().mapToDouble(one -> psnr(one, device)).min().orElseThrow();
    if (lowest < LEAST_AGREEMENT) {
      throw new DeviceFailure(
          String.format(
              Locale.ROOT,
              "it failed the self-check, with %.0f dB against the CPU where %.0f are needed",
              lowest,
              LEAST_AGREEMENT));
    }
    return lowest;
  }

  private static List<Case> cases() {
    Trial still = new Trial(WIDTH, HEIGHT, 1, NOISE);
    Friendliness weights = new Friendliness(1, 1, 1);
    Progression progression = new Progression(weights);
    return List.of(
        new Case(still, Trial.chromaticity(Penalty.TAN)),
        new Case(still, Trial.chromaticity(Penalty.SQUARE)),
        new Case(still, Trial.chromaticity(Penalty.EXP)),
        new Case(still, new BackProjectedGamma(0.35, 0.3, 4, 8, 0.01)),
        new Case(still, new PerceptionModel(2)),
        new Case(still, new VideoFusion(progression, 0.1, 2, Optional.empty())),
        new Case(still, new Dehazing(progression, 0.4, 1)),
        new Case(still, new Hdr(new Hdr.Camera(List.of(), OptionalDouble.empty()), false, weights)),
        new Case(still, Denoiser.transform()),
        new Case(new Trial(WIDTH, HEIGHT, 1, FAINT_NOISE), auto(true)),
        new Case(new Trial(WIDTH, HEIGHT, 2, NOISE), auto(false)));
  }

  /** With a mapping that calls for every step. */
  private static Method auto(boolean local) {
    Mapping mapping =
        new Mapping(
            value ->
                switch (value) {
                  case EXPOSURE, SHADOWS, UNDEREXPOSED -> 2;
                  default -> 0.01;
                });
    return new Auto(new Controls(0, 1, 1, 1, true, local), false, List.of(mapping));
  }

  private static double psnr(Case one, Device device) {
    float[] expected = one.trial().result();
    float[] actual = one.trial().result();
    Job job = new Job(1, Monitor.SILENT);
    one.trial().enhance(one.method(), expected, job);
    Trial.on(device, job, () -> one.trial().enhance(one.method(), actual, job));
    double sum = 0;
    for (int i = 0; i < expected.length; i++) {
      double difference = (expected[i] - actual[i]) / Trial.white(one.method());
      sum += difference * difference;
    }
    return Double.isFinite(sum) ? -10 * Math.log10(sum / expected.length) : 0;
  }
}
