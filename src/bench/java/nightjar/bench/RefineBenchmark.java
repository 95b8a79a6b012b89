package nightjar.bench;

import nightjar.Nightjar;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Refinement at order 7 beside multi-exposure chromaticity, on 1920×1080 RGB. */
public class RefineBenchmark extends OnBothPaths {
  @Param({"refine", "chromaticity"})
  public String method;

  @Setup
  public void prepare() {
    image = Scenes.img(Scenes.street());
    enhancer = Nightjar.method(method).with("threads", Scenes.THREADS);
    if (method.equals("refine")) {
      enhancer = enhancer.with("enhanced", Nightjar.method("gamma").apply(image).image());
    }
  }
}
