package nightjar.quality;

import java.util.Arrays;
import java.util.List;
import nightjar.compute.Job;
import nightjar.image.Frame;
import nightjar.image.Planes;
import nightjar.image.Workspace;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * The Natural Image Quality Evaluator of Mittal, Soundararajan and Bovik, IEEE Signal Processing
 * Letters 20, 2013, as their release computes it. Lower is closer to the model.
 *
 * <p><b>Reading:</b> it is taken on BT.601 grey rounded to 256 levels, whatever the image's depth.
 */
public final class Niqe {
  private Niqe() {}

  /** The score of a frame whose samples lie from 0 to 1. */
  public static Score of(Frame frame, NiqeModel model, Workspace work) {
    return ofGrey(work.store(GreyLevels.of(frame, true)), model, work.job());
  }

  static Score ofGrey(Planes grey, NiqeModel model, Job job) {
    List<Patch> patches = Patch.allOf(grey, job);
    if (patches.size() < 2) {
      return Score.undefined("the image is too small to hold two patches of 96 x 96 pixels");
    }
    double[][] complete =
        patches.stream().filter(Patch::isComplete).map(Patch::features).toArray(double[][]::new);
    if (complete.length < 2) {
      return Score.undefined("the image is too flat");
    }
    double[] mean = new double[NiqeModel.FEATURES];
    Arrays.setAll(
        mean,
        i ->
            patches.stream()
                .mapToDouble(patch -> patch.features()[i])
                .filter(Double::isFinite)
                .average()
                .orElseThrow());
    return Score.of(model.distance(mean, new Covariance(complete).getCovarianceMatrix()));
  }
}
