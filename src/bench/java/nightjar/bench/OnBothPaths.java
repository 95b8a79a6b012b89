package nightjar.bench;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.ARGBType;
import nightjar.Enhancer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** One method on one image, timed on the vector kernels and on the plain ones. */
public abstract class OnBothPaths extends Timed {
  Enhancer enhancer;
  Img<ARGBType> image;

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
