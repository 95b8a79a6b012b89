package nightjar.bench;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.opencv.core.Core;
import org.opencv.core.Mat;
import org.opencv.photo.Photo;

/** What a method is timed beside. */
public enum Peer {
  CHROMATICITY_MULTI("OpenCV, chromaticity"),
  CHROMATICITY_SINGLE("OpenCV, the same steps"),
  GAMMA("OpenCV, the same steps"),
  PERCEPTION("OpenCV, the same steps"),
  DARK_CHANNEL("OpenCV, dark channel"),
  NON_LOCAL_MEANS("OpenCV, non-local means"),
  FLOW_AND_MERTENS("OpenCV, flow and blend"),
  FFMPEG("ffmpeg, nlmeans");

  final String label;

  Peer(String label) {
    this.label = label;
  }

  /** The frames that one call makes. */
  int frames(Resolution size, int threads) {
    return this == FFMPEG ? threads * Nlmeans.framesEach(size) : 1;
  }

  /** A call that runs the peer once. */
  Supplier<Object> prepare(Resolution size, int threads) {
    if (this == FFMPEG) {
      return new Nlmeans(Footage.pan(size), threads);
    }
    nu.pattern.OpenCV.loadLocally();
    Core.setNumThreads(threads);
    if (this == FLOW_AND_MERTENS) {
      Footage clip = Footage.alternating(size);
      List<Mat> frames = List.of(clip.mat(0), clip.mat(1), clip.mat(2));
      OpenCvHdr hdr = new OpenCvHdr();
      return () -> hdr.middle(frames);
    }
    Mat image = Footage.still(size).mat(0);
    UnaryOperator<Mat> filter = filter();
    return () -> filter.apply(image);
  }

  private UnaryOperator<Mat> filter() {
    Mat result = new Mat();
    return switch (this) {
      case CHROMATICITY_MULTI -> new OpenCvChromaticity()::multi;
      case CHROMATICITY_SINGLE -> new OpenCvChromaticity()::single;
      case GAMMA -> new OpenCvGamma()::apply;
      case PERCEPTION -> new OpenCvPerception()::apply;
      case DARK_CHANNEL -> new OpenCvDehaze()::apply;
      default ->
          image -> {
            Photo.fastNlMeansDenoisingColored(image, result);
            return result;
          };
    };
  }
}
