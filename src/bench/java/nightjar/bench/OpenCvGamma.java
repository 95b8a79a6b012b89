package nightjar.bench;

import java.util.ArrayList;
import java.util.List;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Scalar;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/** Adaptive gamma from OpenCV's calls, with every matrix reused from frame to frame. */
final class OpenCvGamma {
  private static final Scalar FLOOR = new Scalar(1 / 255.0);

  private final Mat image = new Mat();
  private final Mat largest = new Mat();
  private final Mat value = new Mat();
  private final OpenCvGuided guided = new OpenCvGuided();
  private final Mat spare = new Mat();
  private final Mat gamma = new Mat();
  private final Mat target = new Mat();
  private final Mat estimate = new Mat();
  private final Mat gains = new Mat();
  private final Mat result = new Mat();
  private final List<Mat> channels = new ArrayList<>(List.of(new Mat(), new Mat(), new Mat()));

  Mat apply(Mat input) {
    for (int c = 0; c < 3; c++) {
      Core.extractChannel(input, channels.get(c), c);
    }
    Core.max(channels.get(0), channels.get(1), largest);
    Core.max(largest, channels.get(2), largest);
    largest.convertTo(value, CvType.CV_32F, 1 / 255.0);
    Core.max(value, FLOOR, value);
    guided.apply(value, target);
    Core.max(target, FLOOR, target);
    Core.log(target, target);
    Core.log(value, estimate);
    Core.addWeighted(estimate, 2, target, -1, 0, target);
    value.convertTo(gamma, CvType.CV_32F, 0.35, 0.35);
    Core.multiply(target, gamma, target);
    Core.multiply(estimate, gamma, estimate);
    for (int round = 0; round < 4; round++) {
      Imgproc.GaussianBlur(estimate, spare, new Size(5, 5), 0.3);
      Core.add(estimate, target, estimate);
      Core.subtract(estimate, spare, estimate);
    }
    Core.min(estimate, new Scalar(0), estimate);
    Core.exp(estimate, estimate);
    Core.divide(estimate, value, estimate);
    Imgproc.cvtColor(estimate, gains, Imgproc.COLOR_GRAY2RGB);
    input.convertTo(image, CvType.CV_32F);
    Core.multiply(image, gains, image);
    image.convertTo(result, CvType.CV_8U);
    return result;
  }
}
