package nightjar.bench;

import ij.ImagePlus;
import java.util.function.UnaryOperator;
import nightjar.Nightjar;
import org.opencv.core.Core;
import org.opencv.core.Mat;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The still-image methods on 1920×1080 RGB, 8 bits in and out, beside the same steps in OpenCV. */
public class StillBenchmark extends OnBothPaths {
  /**
   * OpenCV's bilateral filter and blend differ in their details, so this is not the 45 of a test.
   */
  private static final double LEAST_LIKENESS_DB = 20;

  @Param({"multi", "single", "gamma", "perception"})
  public String method;

  private Mat mat;
  private UnaryOperator<Mat> peer;

  @Setup
  public void prepare() {
    ImagePlus street = Scenes.street();
    image = Scenes.img(street);
    mat = Scenes.mat(street);
    boolean isMode = method.equals("multi") || method.equals("single");
    enhancer =
        (isMode ? Nightjar.method("chromaticity").with("mode", method) : Nightjar.method(method))
            .with("threads", Scenes.THREADS);
    peer =
        switch (method) {
          case "multi" -> new OpenCvChromaticity()::multi;
          case "single" -> new OpenCvChromaticity()::single;
          case "gamma" -> new OpenCvGamma()::apply;
          default -> new OpenCvPerception()::apply;
        };
    double likeness = Core.PSNR(peer.apply(mat), Scenes.mat(enhancer.apply(image).image()));
    System.out.printf("%n# The peer's picture is ours to %.0f dB%n", likeness);
    if (likeness < LEAST_LIKENESS_DB) {
      throw new IllegalStateException("the peer computes something else");
    }
  }

  @Benchmark
  public Object opencv() {
    return peer.apply(mat);
  }
}
