package nightjar.bench;

import java.util.List;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.imgproc.Imgproc;
import org.opencv.photo.MergeMertens;
import org.opencv.photo.Photo;
import org.opencv.video.DISOpticalFlow;

/**
 * The usual way to merge alternating exposures with OpenCV: flow to both neighbours, warping, and
 * exposure fusion. It does less than {@code hdr}: no response curve and no test for ghosts.
 */
final class OpenCvHdr {
  private final DISOpticalFlow matcher = DISOpticalFlow.create(DISOpticalFlow.PRESET_FAST);
  private final MergeMertens mertens = Photo.createMergeMertens(1, 1, 1);
  private final List<Mat> warped = List.of(new Mat(), new Mat());
  private final Mat own = new Mat();
  private final Mat other = new Mat();
  private final Mat places = new Mat();
  private final Mat map = new Mat();
  private final Mat none = new Mat();
  private final Mat blend = new Mat();
  private final Mat result = new Mat();

  /** The middle one of three frames, merged with the others. */
  Mat middle(List<Mat> frames) {
    if (places.empty()) {
      fillPlaces(frames.get(1).cols(), frames.get(1).rows());
    }
    evenGrey(frames.get(1), own);
    for (int k = 0; k < 2; k++) {
      evenGrey(frames.get(2 * k), other);
      Mat flow = new Mat();
      matcher.calc(own, other, flow);
      Core.add(flow, places, map);
      flow.release();
      Imgproc.remap(frames.get(2 * k), warped.get(k), map, none, Imgproc.INTER_LINEAR);
    }
    mertens.process(List.of(warped.get(0), frames.get(1), warped.get(1)), blend);
    blend.convertTo(result, CvType.CV_8U, 255);
    return result;
  }

  private static void evenGrey(Mat image, Mat out) {
    Imgproc.cvtColor(image, out, Imgproc.COLOR_RGB2GRAY);
    Imgproc.equalizeHist(out, out);
  }

  private void fillPlaces(int width, int height) {
    float[] pairs = new float[2 * width * height];
    for (int i = 0; i < width * height; i++) {
      pairs[2 * i] = i % width;
      pairs[2 * i + 1] = i / width;
    }
    places.create(height, width, CvType.CV_32FC2);
    places.put(0, 0, pairs);
  }
}
