package nightjar.bench;

import java.util.List;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.imgproc.Imgproc;
import org.opencv.photo.MergeMertens;
import org.opencv.photo.Photo;

/** Adaptive chromaticity from OpenCV's calls, with every matrix reused from frame to frame. */
final class OpenCvChromaticity {
  private static final double[][] EXPOSURES = {{0.03, 0.7}, {0.1, 0.8}, {2, 0.5}};

  private final MergeMertens mertens = Photo.createMergeMertens(1, 1, 1);
  private final List<Mat> exposures = List.of(new Mat(), new Mat(), new Mat());
  private final Mat image = new Mat();
  private final Mat base = new Mat();
  private final Mat detail = new Mat();
  private final Mat luma = new Mat();
  private final Mat angle = new Mat();
  private final Mat cosine = new Mat();
  private final Mat sine = new Mat();
  private final Mat penalty = new Mat();
  private final Mat divisor = new Mat();
  private final Mat divisors = new Mat();
  private final Mat blend = new Mat();
  private final Mat none = new Mat();
  private final Mat result = new Mat();

  Mat single(Mat input) {
    split(input);
    expose(EXPOSURES[1], blend);
    return finish();
  }

  Mat multi(Mat input) {
    split(input);
    for (int k = 0; k < EXPOSURES.length; k++) {
      expose(EXPOSURES[k], exposures.get(k));
      // MergeMertens divides its inputs by 255, whatever their type.
      exposures.get(k).convertTo(exposures.get(k), CvType.CV_32F, 255);
    }
    mertens.process(exposures, blend);
    return finish();
  }

  private void split(Mat input) {
    input.convertTo(image, CvType.CV_32F, 1 / 255.0);
    Imgproc.bilateralFilter(image, base, 5, 0.5, 1);
    Core.subtract(image, base, detail);
    Imgproc.cvtColor(base, luma, Imgproc.COLOR_RGB2GRAY);
    luma.convertTo(angle, CvType.CV_32F, Math.PI / 2, 1e-6);
    Core.polarToCart(none, angle, cosine, sine);
    Core.divide(cosine, sine, penalty);
  }

  private void expose(double[] exposure, Mat out) {
    Core.scaleAdd(penalty, exposure[0], luma, divisor);
    Imgproc.cvtColor(divisor, divisors, Imgproc.COLOR_GRAY2RGB);
    Core.divide(base, divisors, out);
    Core.pow(out, exposure[1], out);
    Imgproc.threshold(out, out, 1, 1, Imgproc.THRESH_TRUNC);
  }

  private Mat finish() {
    Core.scaleAdd(detail, 2, blend, blend);
    blend.convertTo(result, CvType.CV_8U, 255);
    return result;
  }
}
