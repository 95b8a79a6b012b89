package nightjar.method.auto;

import static nightjar.method.auto.Kind.falling;
import static nightjar.method.auto.Kind.rising;

import java.util.Arrays;
import nightjar.method.auto.Census.Band;

/** Decides what a picture of a given kind needs. */
final class Judgement {
  /** What a full exposure gives: three parts the mean luma and one its brightest tenth's. */
  private static final double FULL_EXPOSURE = 0.54;

  /** A full exposure stops short of taking the brightest tenth above this. */
  private static final double BRIGHTEST = 0.92;

  /** The share of the missing stops that a night scene gets. With all, it would be day. */
  private static final double NIGHT_SHARE = 0.2;

  /** The most gain for crushed tones, in stops: it already parts two levels of 255 by 20. */
  private static final double MOST_CRUSHED_STOPS = 4.3;

  /** Tones below this are shadows. */
  private static final double SHADOW = 0.25;

  private static final double MOST_SHADOW_GAIN = 6;

  private final Census census;
  private final Kind kind;
  private final Band[] bands;
  private final Specimen specimen;
  private final double floor;

  private Judgement(Census census, Kind kind) {
    this.census = census;
    this.kind = kind;
    bands = census.bands();
    specimen = new Specimen(census);
    // Half of a night scene's darkest tone goes, so that its lifted sky does not turn grey.
    double veil = kind.lit() * kind.empty() * bands[0].luma() / 2;
    floor = mix(veil, specimen.floor(), kind.specimen());
  }

  static Mapping of(Census census, Kind kind) {
    return new Judgement(census, kind).mapping();
  }

  private Mapping mapping() {
    double photograph = 1 - kind.specimen();
    double missing = missingStops(Response.CAMERA);
    double exposure = missing * mix(1, NIGHT_SHARE * rising(missing, 1.7, 4.3), kind.lit());
    double underexposed = (1 - kind.lit()) * photograph * rising(missing, 0, 2.9);
    double crushed = kind.crushed() * underexposed;
    double gain = gain(crushed);
    double[] exposed = exposed(Response.CAMERA, exposure);
    double shade = Arrays.stream(exposed).map(luma -> Math.max(0, 1 - luma / SHADOW)).sum();
    // What stays dark after many stops holds nothing to show.
    double shadows =
        photograph * rising(shade / exposed.length, 0.06, 0.42) * falling(exposure, 3, 6);
    Cast cast =
        Cast.of(census, bands, exposed)
            .times(underexposed)
            .plus(Cast.ofBlacks(census).times((1 - underexposed) * shadows));
    return new Mapping(
        value ->
            switch (value) {
              case FLOOR -> floor;
              case EXPOSURE -> exposure;
              case GAIN -> gain;
              case SHADOWS -> mix(1, MOST_SHADOW_GAIN, shadows);
              case UNDEREXPOSED -> underexposed;
              case SPECIMEN -> kind.specimen();
              case CRUSHED -> crushed;
              case CAST_RED -> cast.red();
              case CAST_BLUE -> cast.blue();
              case TINT_RED -> cast.tintRed();
              case TINT_BLUE -> cast.tintBlue();
            });
  }

  /** The stops to a full exposure. Black is left out, since no gain would change it. */
  private double missingStops(Response response) {
    int black = (int) (bands.length * Math.min(0.5, census.lumas().shareBelow(Kind.BLACK)));
    int tenth = bands.length / 10;
    return Response.largestStops(
        stops -> {
          double[] exposed = exposed(response, stops);
          double mean = Arrays.stream(exposed).sum() / (bands.length - black);
          double brightest = Arrays.stream(exposed).skip(bands.length - tenth).sum() / tenth;
          return mix(mean, brightest, 0.25) < FULL_EXPOSURE && brightest < BRIGHTEST;
        });
  }

  private double[] exposed(Response response, double stops) {
    return Arrays.stream(bands)
        .mapToDouble(band -> aboveFloor(band.luma()))
        .map(response.exposed(stops))
        .toArray();
  }

  /** The linear gain. It is found even if it has no weight here, for it may in the next frame. */
  private double gain(double crushed) {
    double ofPhotograph = Math.min(MOST_CRUSHED_STOPS, missingStops(Response.LINEAR));
    double weight = kind.specimen();
    return weight == 0
        ? ofPhotograph
        : mix(ofPhotograph, specimen.gain(this::aboveFloor), weight / (weight + crushed));
  }

  private double aboveFloor(double luma) {
    return Math.max(0, luma - floor) / Math.max(Kind.BLACK, 1 - floor);
  }

  private static double mix(double from, double to, double share) {
    return from + share * (to - from);
  }
}
