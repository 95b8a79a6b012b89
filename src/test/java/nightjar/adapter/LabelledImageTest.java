package nightjar.adapter;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import java.util.List;
import java.util.Optional;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.util.Fraction;
import nightjar.Nightjar;
import nightjar.image.Axes;
import org.junit.Test;

/** Axes by reflection, on a stand-in with the methods of ImageJ2's ImgPlus. */
public class LabelledImageTest {
  /** Both the axis and its type. */
  public record Axis(String getLabel) {
    public Axis type() {
      return this;
    }
  }

  /** Three channels first, as files from Python have them. */
  public static final class Labelled extends ArrayImg<UnsignedByteType, ByteArray> {
    Labelled() {
      super(new ByteArray(3 * 8 * 6 * 2), new long[] {3, 8, 6, 2}, new Fraction());
      setLinkedType(new UnsignedByteType(this));
      forEach(pixel -> pixel.set(20));
    }

    public Axis axis(int dimension) {
      return new Axis(List.of("Channel", "X", "Y", "Time").get(dimension));
    }

    @Override
    public Labelled copy() {
      return new Labelled();
    }
  }

  @Test
  public void labelsGiveTheAxesUnlessTheKeyDoes() {
    assertEquals(new Axes("CXYT"), Subject.of(new Labelled(), Optional.empty()).stack().axes());
    assertEquals(
        new Axes("ZXYC"), Subject.of(new Labelled(), Optional.of(new Axes("ZXYC"))).stack().axes());
  }

  @Test
  public void theResultIsOfTheInputsKind() {
    Labelled input = new Labelled();
    Labelled result = (Labelled) Nightjar.method("chromaticity").apply(input).image();
    assertNotEquals(20, result.getAt(2, 7, 5, 1).get());
    assertEquals(20, input.getAt(2, 7, 5, 1).get());
  }
}
