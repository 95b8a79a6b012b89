package nightjar.bench;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.ARGBType;
import nightjar.Enhancer;
import nightjar.Nightjar;
import org.opencv.core.Mat;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Adaptive chromaticity on 1920×1080 RGB, 8 bits in and out, beside OpenCV. */
public class ChromaticityBenchmark extends Timed {
  @Param({"multi", "single"})
  public String mode;

  private Enhancer enhancer;
  private Img<ARGBType> image;
  private Mat mat;
  private OpenCvChromaticity peer;

  @Setup
  public void prepare() {
    ImagePlus street = Scenes.street();
    enhancer = Nightjar.method("chromaticity").with("mode", mode).with("threads", Scenes.THREADS);
    image = Scenes.img(street);
    mat = Scenes.mat(street);
    peer = new OpenCvChromaticity();
  }

  @Benchmark
  @Fork(jvmArgsAppend = {VECTOR, WARM})
  public Object vector() {
    return enhancer.apply(image);
  }

  @Benchmark
  public Object plain() {
    return enhancer.apply(image);
  }

  @Benchmark
  public Object opencv() {
    return mode.equals("multi") ? peer.multi(mat) : peer.single(mat);
  }
}
