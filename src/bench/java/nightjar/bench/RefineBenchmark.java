package nightjar.bench;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.ARGBType;
import nightjar.Enhancer;
import nightjar.Nightjar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Refinement at order 7 beside multi-exposure chromaticity, on 1920×1080 RGB. */
public class RefineBenchmark extends Timed {
  @Param({"refine", "chromaticity"})
  public String method;

  private Enhancer enhancer;
  private Img<ARGBType> image;

  @Setup
  public void prepare() {
    image = Scenes.img(Scenes.street());
    enhancer = Nightjar.method(method).with("threads", Scenes.THREADS);
    if (method.equals("refine")) {
      enhancer = enhancer.with("enhanced", Nightjar.method("gamma").apply(image).image());
    }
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
}
