package nightjar.bench;

import nightjar.Nightjar;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Enhance Low Light on a 1920×1080 RGB night scene. With denoising its peer is OpenCV's non-local
 * means in {@link StillDenoiseBenchmark}, and without it multi-exposure chromaticity.
 */
public class AutoBenchmark extends OnBothPaths {
  @Param({"auto", "denoise=0", "chromaticity"})
  public String run;

  @Setup
  public void prepare() {
    image = Scenes.img(Scenes.street());
    enhancer =
        run.equals("denoise=0") ? Nightjar.method("auto").with("denoise", 0) : Nightjar.method(run);
    enhancer = enhancer.with("threads", Scenes.THREADS);
  }
}
