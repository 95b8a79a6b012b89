package nightjar.bench;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.view.Views;
import org.opencv.core.Core;
import org.opencv.core.Mat;

/** The check that a peer which follows a method's steps makes the method's picture. */
final class Likeness {
  private static final List<Contest> COPIED =
      List.of(Contest.MULTI, Contest.SINGLE, Contest.GAMMA, Contest.PERCEPTION);

  /** OpenCV's bilateral filter and blend differ in their details, so this is not a test's 45. */
  private static final double LEAST_DB = 20;

  private Likeness() {}

  static void check(Contest contest) {
    if (!COPIED.contains(contest)) {
      return;
    }
    Resolution size = Resolution.VGA;
    Mat theirs = (Mat) contest.peer.prepare(size, 1).get();
    var ours = (RandomAccessibleInterval<?>) contest.ours(size, 1).get();
    int[] pixels =
        Views.flatIterable(ours).stream().mapToInt(pixel -> ((ARGBType) pixel).get()).toArray();
    if (Core.PSNR(theirs, new Footage(size, 1, pixels).mat(0)) < LEAST_DB) {
      throw new IllegalStateException(
          "the peer of " + contest.label() + " computes something else");
    }
  }
}
