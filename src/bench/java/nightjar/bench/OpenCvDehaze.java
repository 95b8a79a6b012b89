package nightjar.bench;

import java.util.ArrayList;
import java.util.List;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Scalar;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/**
 * Dehazing by the dark channel from OpenCV's calls: the usual method, and a much simpler one than
 * {@code dehaze}, which blends four versions of the picture in each of six steps.
 */
final class OpenCvDehaze {
  private final Mat patch = Imgproc.getStructuringElement(Imgproc.MORPH_RECT, new Size(15, 15));
  private final OpenCvGuided guided = new OpenCvGuided();
  private final List<Mat> channels = new ArrayList<>(List.of(new Mat(), new Mat(), new Mat()));
  private final Mat dark = new Mat();
  private final Mat rough = new Mat();
  private final Mat clearness = new Mat();
  private final Mat divisors = new Mat();
  private final Mat image = new Mat();
  private final Mat result = new Mat();

  Mat apply(Mat input) {
    for (int c = 0; c < 3; c++) {
      Core.extractChannel(input, channels.get(c), c);
    }
    Core.min(channels.get(0), channels.get(1), dark);
    Core.min(dark, channels.get(2), dark);
    Imgproc.erode(dark, dark, patch);
    double airlight = Math.max(1, Core.minMaxLoc(dark).maxVal);
    dark.convertTo(rough, CvType.CV_32F, -0.95 / airlight, 1);
    guided.apply(rough, clearness);
    Core.max(clearness, new Scalar(0.1), clearness);
    Imgproc.cvtColor(clearness, divisors, Imgproc.COLOR_GRAY2RGB);
    input.convertTo(image, CvType.CV_32F, 1, -airlight);
    Core.divide(image, divisors, image);
    image.convertTo(result, CvType.CV_8U, 1, airlight);
    return result;
  }
}
