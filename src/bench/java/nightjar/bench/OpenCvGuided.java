package nightjar.bench;

import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Scalar;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/** The self-guided filter of radius 8 from OpenCV's calls, with every matrix reused. */
final class OpenCvGuided {
  private static final Size WINDOW = new Size(17, 17);

  private final Mat mean = new Mat();
  private final Mat slope = new Mat();
  private final Mat spare = new Mat();

  void apply(Mat value, Mat out) {
    Imgproc.blur(value, mean, WINDOW);
    Imgproc.sqrBoxFilter(value, slope, CvType.CV_32F, WINDOW);
    Core.multiply(mean, mean, spare);
    Core.subtract(slope, spare, slope);
    Core.add(slope, new Scalar(0.01), spare);
    Core.divide(slope, spare, slope);
    Core.multiply(slope, mean, spare);
    Core.subtract(mean, spare, mean);
    Imgproc.blur(slope, spare, WINDOW);
    Imgproc.blur(mean, out, WINDOW);
    Imgproc.accumulateProduct(spare, value, out);
  }
}
