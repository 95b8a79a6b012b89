package nightjar.bench;

import ij.ImagePlus;
import ij.WindowManager;
import ij.process.ColorProcessor;
import net.imagej.patcher.LegacyInjector;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.ARGBType;
import nightjar.Enhancer;
import nightjar.Nightjar;
import nightjar.compute.Monitor;
import nightjar.imagej.Standalone;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;

/** What a macro's {@code run()}, in batch mode, adds to the method on 1920×1080 RGB. */
public class MacroBenchmark extends Timed {
  private static final String MACRO =
      """
      setBatchMode(true);
      run("Adaptive Chromaticity...", "mode=multi threads=2");
      if (!endsWith(getTitle(), "-chromaticity")) noResult();
      close();
      """;

  static {
    LegacyInjector.preinit();
  }

  private ColorProcessor street;
  private Img<ARGBType> image;
  private Enhancer enhancer;

  @Setup
  public void prepare() {
    Footage still = Footage.still(Resolution.FULL_HD);
    street = still.processor();
    image = still.img();
    enhancer = Nightjar.method("chromaticity").with("threads", 2);
  }

  @Benchmark
  @Fork(jvmArgsAppend = {VECTOR, WARM})
  public Object method() {
    return enhancer.apply(image);
  }

  @Benchmark
  @Fork(jvmArgsAppend = {VECTOR, WARM})
  public void macro() {
    WindowManager.setTempCurrentImage(new ImagePlus("street", street));
    if (!Standalone.runMacro(MACRO, "", Monitor.SILENT)) {
      throw new IllegalStateException("the macro failed");
    }
  }
}
