package nightjar.bench;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.ARGBType;
import nightjar.Enhancer;
import nightjar.Nightjar;
import org.opencv.core.Mat;
import org.opencv.photo.Photo;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Denoising a 1920×1080 RGB still, with block matching, beside OpenCV's non-local means. */
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class StillDenoiseBenchmark extends Timed {
  private Enhancer enhancer;
  private Img<ARGBType> image;
  private Mat mat;
  private Mat result;

  @Setup
  public void prepare() {
    ImagePlus street = Scenes.street();
    enhancer = Nightjar.method("denoise").with("threads", Scenes.THREADS);
    image = Scenes.img(street);
    mat = Scenes.mat(street);
    result = new Mat();
  }

  @Benchmark
  public Object plain() {
    return enhancer.apply(image);
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  public Object opencv() {
    Photo.fastNlMeansDenoisingColored(mat, result);
    return result;
  }
}
