package nightjar.bench;

import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Scalar;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/**
 * The visual perception model from OpenCV's calls, with every matrix reused from frame to frame.
 */
final class OpenCvPerception {
  private static final Size WINDOW = new Size(5, 5);
  private static final double LOG10_E = Math.log10(Math.E);

  private final Mat thirds = new Mat(1, 3, CvType.CV_32F, new Scalar(1 / 3.0));
  private final Mat image = new Mat();
  private final Mat intensity = new Mat();
  private final Mat background = new Mat();
  private final Mat spare = new Mat();
  private final Mat gain = new Mat();
  private final Mat gains = new Mat();
  private final Mat result = new Mat();

  Mat apply(Mat input) {
    input.convertTo(image, CvType.CV_32F, 1 / 255.0);
    for (int k = 1; k <= 8; k++) {
      double beta = cycle();
      if (k >= Math.floor(Math.pow(beta * beta, Math.sqrt(beta)))) {
        break;
      }
    }
    image.convertTo(result, CvType.CV_8U, 255);
    return result;
  }

  private double cycle() {
    Core.transform(image, intensity, thirds);
    Imgproc.blur(intensity, background, WINDOW);
    Core.min(intensity, background, background);
    Imgproc.threshold(background, spare, 0.5, 0, Imgproc.THRESH_TOZERO);
    double count = Core.countNonZero(background);
    double bright = Core.countNonZero(spare);
    double brightSum = Core.sumElems(spare).val[0];
    double darkSum = Core.sumElems(background).val[0] - brightSum;
    double beta = Math.sqrt(Math.exp(Math.sqrt(-Math.log10(darkSum / (count - bright)))));
    double gamma = (2 * bright > count ? brightSum : darkSum) / count;
    exposure(beta);
    Core.pow(background, beta, spare);
    Core.add(spare, new Scalar(1), spare);
    Core.pow(spare, gamma, spare);
    Core.pow(intensity, Math.pow(Core.mean(spare).val[0], 1 / beta) - 1, spare);
    Core.multiply(gain, spare, gain);
    Imgproc.cvtColor(gain, gains, Imgproc.COLOR_GRAY2RGB);
    Core.multiply(image, gains, image);
    Imgproc.threshold(image, image, 1, 1, Imgproc.THRESH_TRUNC);
    return beta;
  }

  private void exposure(double beta) {
    background.convertTo(spare, CvType.CV_32F, -1, Core.minMaxLoc(background).maxVal);
    Core.exp(spare, spare);
    Core.add(spare, new Scalar(1), spare);
    Core.log(spare, spare);
    spare.convertTo(spare, CvType.CV_32F, LOG10_E, 1);
    Core.pow(spare, 4, spare);
    Core.multiply(spare, background, spare);
    Imgproc.blur(spare, gain, WINDOW);
    gain.convertTo(gain, CvType.CV_32F, 9 / Core.minMaxLoc(gain).maxVal, 1);
    Core.log(gain, gain);
    Core.pow(gain, beta * beta, gain);
    gain.convertTo(gain, CvType.CV_32F, -Math.pow(LOG10_E, beta * beta), 2);
  }
}
