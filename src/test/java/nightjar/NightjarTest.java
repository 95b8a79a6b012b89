package nightjar;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.NativeType;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.Unsigned12BitType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedLongType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.Test;

/** The public API on every kind of ImgLib2 image. */
public class NightjarTest {
  private final Enhancer enhancer = Nightjar.method("chromaticity");

  /** X, Y, three channels and two frames of whole numbers from 0 to 100. */
  private static Img<FloatType> source() {
    Img<FloatType> image = ArrayImgs.floats(21, 17, 3, 2);
    Random random = new Random(1);
    image.forEach(pixel -> pixel.set(random.nextInt(101)));
    return image;
  }

  @Test
  public void everyRealTypeGivesTheSamePictureInItsOwnRange() {
    check(new UnsignedByteType());
    check(new ByteType());
    check(new Unsigned12BitType());
    check(new UnsignedShortType());
    check(new ShortType());
    check(new IntType());
    check(new UnsignedIntType());
    check(new LongType());
    check(new UnsignedLongType());
    check(new DoubleType());
  }

  private <T extends RealType<T> & NativeType<T>> void check(T type) {
    Enhancer levelled = enhancer.with("black", 0).with("white", 100);
    Img<T> cells = new CellImgFactory<>(type, 8).create(source());
    LoopBuilder.setImages(source(), cells).forEachPixel((from, to) -> to.setReal(from.get()));
    RandomAccessibleInterval<T> result = levelled.apply(cells, "XYCT").image();
    assertSame(type.getClass(), result.getType().getClass());
    double low = type instanceof IntegerType ? type.getMinValue() : 0;
    double span = type instanceof IntegerType ? type.getMaxValue() - low : 1;
    LoopBuilder.setImages(levelled.apply(source(), "XYCT").image(), result)
        .forEachPixel(
            (expected, actual) ->
                assertEquals(
                    type.getClass().getName(),
                    expected.get(),
                    (actual.getRealDouble() - low) / span,
                    1e-3 + (span > 1 ? 0.5 / span : 0)));
  }

  @Test
  public void aMaskComesThrough() {
    Img<BitType> mask = ArrayImgs.bits(70, 200);
    Views.interval(mask, new long[] {0, 0}, new long[] {34, 199}).forEach(BitType::setOne);
    LoopBuilder.setImages(mask, enhancer.with("threads", 4).apply(mask).image())
        .forEachPixel((a, b) -> assertEquals(a, b));
  }

  @Test
  public void anyOrderOfAxesAndAnyOriginGiveTheSame() {
    Enhancer colour = enhancer.with("channels", "color");
    RandomAccessibleInterval<FloatType> expected = colour.apply(source(), "XYCT").image();
    RandomAccessibleInterval<FloatType> result = colour.apply(turned(source()), "ctyx").image();
    assertArrayEquals(turned(expected).minAsLongArray(), result.minAsLongArray());
    assertArrayEquals(turned(expected).maxAsLongArray(), result.maxAsLongArray());
    LoopBuilder.setImages(turned(expected), result)
        .forEachPixel((a, b) -> assertEquals(a.get(), b.get(), 1e-3));
  }

  private static RandomAccessibleInterval<FloatType> turned(
      RandomAccessibleInterval<FloatType> xyct) {
    return Views.translate(
        Views.permute(Views.permute(Views.permute(xyct, 0, 2), 1, 3), 2, 3), 1, -4, 7, 100);
  }

  @Test
  public void packedColourKeepsItsAlphaInAnArrayAndInAView() {
    Img<ARGBType> image =
        ArrayImgs.argbs(new Random(1).ints(40 * 30).map(v -> v & 0xff3f3f3f).toArray(), 40, 30);
    RandomAccessibleInterval<ARGBType> view =
        Converters.convert(
            (RandomAccessibleInterval<ARGBType>) image, (from, to) -> to.set(from), new ARGBType());
    LoopBuilder.setImages(image, enhancer.apply(image).image(), enhancer.apply(view).image())
        .forEachPixel(
            (input, fast, general) -> {
              assertEquals(ARGBType.alpha(input.get()), ARGBType.alpha(fast.get()));
              assertEquals(ARGBType.alpha(input.get()), ARGBType.alpha(general.get()));
              assertEquals(ARGBType.green(fast.get()), ARGBType.green(general.get()), 1);
            });
  }

  @Test
  public void anEnhancerIsImmutableAndReports() {
    List<Double> progress = new ArrayList<>();
    Enhancer single = enhancer.with("mode", "single").onProgress(progress::add);
    assertTrue(
        single.apply(source(), "XYZT").record().contains("nightjar_setting_mode = single\n"));
    assertTrue(
        enhancer.apply(source(), "XYZT").record().contains("nightjar_setting_mode = multi\n"));
    assertEquals(1, progress.get(progress.size() - 1), 0);
    assertTrue(Nightjar.methods().contains("chromaticity"));
    assertTrue(Nightjar.version().matches("\\d+\\.\\d+\\.\\d+.*"));
  }

  @Test
  public void mistakesAreNamed() {
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> Nightjar.method("x"))
            .getMessage()
            .contains("chromaticity"));
    assertThrows(IllegalArgumentException.class, () -> Nightjar.method("measure"));
    assertThrows(IllegalArgumentException.class, () -> Nightjar.method("AdaptiveGamma"));
    assertThrows(IllegalArgumentException.class, () -> enhancer.with("black", source()));
    assertThrows(IllegalArgumentException.class, () -> enhancer.with("black", null));
    assertThrows(IllegalArgumentException.class, () -> enhancer.with("detail", 9));
    assertThrows(IllegalArgumentException.class, () -> enhancer.with("detail", Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> enhancer.apply(source(), "XXCT"));
    assertTrue(
        assertThrows(IllegalStateException.class, () -> enhancer.apply(source()))
            .getMessage()
            .contains("axes"));
    assertThrows(IllegalStateException.class, () -> enhancer.apply(source(), "XYC"));
    assertThrows(IllegalStateException.class, () -> enhancer.apply(ArrayImgs.complexFloats(4, 4)));
  }
}
