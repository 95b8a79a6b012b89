package nightjar.image;

import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import nightjar.compute.Refusal;

/**
 * What one sample can hold.
 *
 * @param range the lowest and highest value of an integer type; 0 to 1 for floating point
 * @param packed four 8-bit channels share each pixel
 */
public record SampleType(Levels range, int bits, boolean integer, boolean packed) {
  static SampleType of(Object pixel) {
    if (pixel instanceof ARGBType) {
      return new SampleType(new Levels(0, 255), Byte.SIZE, true, true);
    }
    if (pixel instanceof IntegerType<?> whole) {
      Levels range = new Levels(whole.getMinValue(), whole.getMaxValue());
      return new SampleType(range, whole.getBitsPerPixel(), true, false);
    }
    if (pixel instanceof RealType<?> real) {
      return new SampleType(Levels.UNIT, real.getBitsPerPixel(), false, false);
    }
    throw new Refusal(
        "Pixels of "
            + pixel.getClass().getSimpleName()
            + " are not supported. Convert the image to a real type or to ARGBType.");
  }
}
