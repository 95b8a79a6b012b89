package nightjar.quality;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Refusal;
import nightjar.image.Frame;
import nightjar.image.Workspace;
import org.apache.commons.math3.stat.descriptive.moment.VectorialCovariance;
import org.apache.commons.math3.stat.descriptive.moment.VectorialMean;

/** Fits a {@link NiqeModel} to the sharpest patches of good pictures, one picture at a time. */
public final class NiqeFit {
  /** With fewer patches than this the covariance is singular. */
  private static final int LEAST_PATCHES = NiqeModel.FEATURES + 1;

  private final double sharpness;
  private final VectorialMean mean = new VectorialMean(NiqeModel.FEATURES);
  private final VectorialCovariance covariance = new VectorialCovariance(NiqeModel.FEATURES, true);
  private int pictures;

  /** A patch counts if it has this share of the sharpness of its picture's sharpest. */
  public NiqeFit(double sharpness) {
    this.sharpness = sharpness;
  }

  /** Adds a frame whose samples lie from 0 to 1. */
  public void add(Frame frame, Workspace work) {
    List<Patch> patches = Patch.allOf(work.store(GreyLevels.of(frame, true)), work.job());
    double sharpest = patches.stream().mapToDouble(Patch::sharpness).max().orElse(0);
    for (Patch patch : patches) {
      if (patch.sharpness() >= sharpness * sharpest && patch.isComplete()) {
        mean.increment(patch.features());
        covariance.increment(patch.features());
      }
    }
    pictures++;
  }

  public int pictures() {
    return pictures;
  }

  public long patches() {
    return mean.getN();
  }

  /** The model of what has been added. Throws {@link Refusal} if that is too little. */
  public NiqeModel model() {
    if (patches() < LEAST_PATCHES) {
      throw new Refusal(
          String.format(
              "A model needs at least %s sharp patches of 96 x 96 pixels, and the %s picture(s) have %s. Add images, or lower sharpness.",
              LEAST_PATCHES, pictures, patches()));
    }
    double[][] rows = covariance.getResult().getData();
    try {
      return new NiqeModel(
          mean.getResult(), Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    } catch (Refusal e) {
      throw new Refusal("The sharp patches are all alike. Use images that differ.", e);
    }
  }
}
