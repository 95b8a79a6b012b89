package nightjar.io.tiff;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.image;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;
import nightjar.testing.Needs;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** TIFFs to and from ImageJ's own reader and writer, BigTIFF, and files that must be refused. */
public class TiffTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path file;

  @Before
  public void nameFile() {
    file = folder.getRoot().toPath().resolve("a.tif");
  }

  static ImagePlus hyperstack() {
    ImagePlus plain = stack(12, i -> dark(16, 9, 7, 4000, i));
    plain.setDimensions(2, 3, 2);
    plain.setOpenAsHyperStack(true);
    plain.getStack().setSliceLabel("第五", 5);
    CompositeImage image = new CompositeImage(plain, CompositeImage.COLOR);
    LUT cyan = LUT.createLutFromColor(Color.CYAN);
    cyan.max = 900;
    image.setChannelLut(cyan, 2);
    Calibration calibration = image.getCalibration();
    calibration.setUnit("µm");
    calibration.pixelWidth = 0.25;
    calibration.pixelHeight = 0.5;
    calibration.pixelDepth = 2.5;
    calibration.frameInterval = 5;
    calibration.xOrigin = 3;
    calibration.setFunction(Calibration.STRAIGHT_LINE, new double[] {-100, 0.5}, "photons");
    image.setOverlay(new Overlay(new Roi(1, 2, 3, 4)));
    image.setProperty("Info", "a = <β>");
    image.setProp("own", "kept");
    return image;
  }

  private static List<ImagePlus> kinds() {
    ImagePlus green = image(dark(8, 9, 7, 255, 1));
    green.setLut(LUT.createLutFromColor(Color.GREEN));
    ImagePlus deepGreen = stack(2, i -> dark(32, 9, 7, 1, i));
    deepGreen.setLut(LUT.createLutFromColor(Color.GREEN));
    ImagePlus inverted = stack(3, i -> dark(8, 9, 7, 255, i));
    inverted.getProcessor().invertLut();
    ImagePlus signed = image(dark(16, 9, 7, 65535, 1));
    signed.getCalibration().setSigned16BitCalibration();
    return List.of(hyperstack(), photo(9, 7), green, deepGreen, inverted, signed);
  }

  private static List<Object> facts(ImagePlus image) {
    Calibration c = image.getCalibration();
    List<Object> facts = new ArrayList<>();
    facts.add(Arrays.toString(image.getDimensions()) + image.getCompositeMode());
    facts.add(List.of(c.pixelWidth, c.pixelHeight, c.pixelDepth, c.getUnit(), c.frameInterval));
    facts.add(List.of(c.xOrigin, c.getCValue(300), c.getValueUnit()));
    facts.add(
        image.getInfoProperty()
            + image.getProp("own")
            + image.getStack().getSliceLabel(Math.min(5, image.getStackSize())));
    facts.add(image.getOverlay() == null ? "" : image.getOverlay().get(0).getBounds());
    for (int i = 0; image.getBitDepth() != 24 && i < image.getNChannels(); i++) {
      LUT lut = Colours.lut(image, i);
      facts.add(Arrays.hashCode(lut.getBytes()) + " " + (image.isComposite() ? lut.max : 0));
    }
    return facts;
  }

  private static void assertSame(ImagePlus expected, ImagePlus actual) {
    assertEquals(facts(expected), facts(actual));
    assertIdentical(expected, actual);
  }

  private void assertRefused(byte[] bytes, String words) throws IOException {
    Files.write(file, bytes);
    String message = assertThrows(Refusal.class, () -> ImageFiles.read(file)).getMessage();
    assertTrue(message, message.contains(words));
  }

  @Test
  public void imageJReadsOursAndWeReadItsAndOurOme() {
    for (ImagePlus image : kinds()) {
      ImageFiles.write(image, file, notice -> {});
      assertSame(image, new Opener().openImage(file.toString()));
      assertSame(image, ImageFiles.read(file));
      ImageFiles.write(image, file.resolveSibling("a.ome.tif"), notice -> {});
      ImagePlus ome = ImageFiles.read(file.resolveSibling("a.ome.tif"));
      // OME says outright that a plain stack is a time series.
      ome.setDimensions(image.getNChannels(), image.getNSlices(), image.getNFrames());
      assertSame(image, ome);
      assertTrue(new FileSaver(image).saveAsTiff(file.toString()));
      assertSame(image, ImageFiles.read(file));
    }
  }

  @Test
  public void deepColourStaysColourAndImageJOpensIt() {
    for (int depth : new int[] {16, 32}) {
      ImagePlus plain = stack(6, i -> dark(depth, 9, 7, depth == 16 ? 65535 : 1, i));
      plain.setDimensions(3, 1, 2);
      ImagePlus image = new CompositeImage(plain, CompositeImage.COMPOSITE);
      image.setProp(Colours.PHOTOGRAPH, "true");
      ImageFiles.write(image, file, notice -> {});
      for (ImagePlus back :
          List.of(ImageFiles.read(file), new Opener().openImage(file.toString()))) {
        assertIdentical(image, back);
        assertArrayEquals(image.getDimensions(), back.getDimensions());
        assertTrue(Colours.isPhotograph(back));
      }
    }
  }

  @Test
  public void oneByteOverTheLimitMakesABigTiff() throws IOException {
    ImagePlus image = hyperstack();
    ImageFiles.write(image, file, notice -> {});
    long classic = Files.size(file);
    for (int over = 0; over <= 1; over++) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      List<String> losses = new ArrayList<>();
      TiffWriter.write(image, false, out, losses::add, classic - over);
      assertEquals(42 + over, out.toByteArray()[3]);
      assertEquals(over, losses.size());
      assertSame(image, ImageFiles.read(Files.write(file, out.toByteArray())));
    }
  }

  @Test
  public void aStackIsVirtualHoldsNoFileOpenAndNoticesAChange() throws IOException {
    Path handles = Path.of("/proc/self/fd");
    Needs.require(Files.isDirectory(handles), "open files cannot be listed here");
    ImagePlus image = ImageFiles.read(Files.write(file, Made.tiff(5, (fields, page) -> {})));
    assertTrue(image.getStack().isVirtual());
    assertEquals(3, image.getStack().getProcessor(4).get(0));
    try (Stream<Path> open = Files.list(handles)) {
      assertFalse(open.anyMatch(handle -> isLinkTo(handle, file)));
    }
    Files.write(file, Made.tiff(6, (fields, page) -> {}));
    String message = assertThrows(Refusal.class, () -> image.getStack().getPixels(2)).getMessage();
    assertTrue(message, message.contains("a.tif") && message.contains("changed"));
  }

  private static boolean isLinkTo(Path handle, Path target) {
    try {
      return Files.isSameFile(handle, target);
    } catch (IOException e) {
      return false;
    }
  }

  @Test
  public void planesBehindOneDirectoryAreAStack() throws IOException {
    byte[] one = Made.described(1, "ImageJ=1.54\nimages=4\nchannels=2\nslices=2\norder=zct\n");
    byte[] all = Arrays.copyOf(one, one.length + 36);
    for (int i = 0; i < 36; i++) {
      all[one.length + i] = (byte) (1 + i / 12);
    }
    assertEquals(List.of(0, 2, 1, 3), pages(ImageFiles.read(Files.write(file, all))));
    assertEquals(List.of(0), pages(ImageFiles.read(Files.write(file, one))));
    assertRefused(Arrays.copyOf(all, all.length - 1), "cut off");
  }

  static List<Integer> pages(ImagePlus image) {
    return IntStream.rangeClosed(1, image.getStackSize())
        .mapToObj(n -> image.getStack().getProcessor(n).get(0))
        .toList();
  }

  @Test
  public void thumbnailsAreLeftOutAndOtherOddPagesRefused() throws IOException {
    ObjIntConsumer<Fields> narrow = (fields, page) -> fields.longs(Tag.WIDTH, page == 1 ? 2 : 4);
    assertRefused(Made.tiff(3, narrow), "differ in size");
    assertRefused(
        Made.tiff(3, (fields, page) -> fields.shorts(Tag.BITS, 8 >> page)), "differ in type");
    byte[] marked =
        Made.tiff(
            3,
            (fields, page) -> {
              narrow.accept(fields, page);
              fields.longs(Tag.SUBFILE_TYPE, page % 2);
            });
    assertEquals(List.of(0, 2), pages(ImageFiles.read(Files.write(file, marked))));
  }

  @Test
  public void absurdAndForeignHeadersAreRefusedByName() throws IOException {
    assertRefused(
        Made.tiff(1, (fields, page) -> fields.longs(Tag.WIDTH, 4_000_000_000L)),
        "4000000000 x 3 pixels, and the limit is 536 million");
    assertRefused(Made.tiff(1, (fields, page) -> fields.longs(Tag.WIDTH, 100_000_000)), "cut off");
    assertRefused(
        Made.tiff(1, (fields, page) -> fields.shorts(Tag.COMPRESSION, 50000)), "Zstandard");
    assertRefused(Made.tiff(1, (fields, page) -> fields.shorts(Tag.DNG_VERSION, 1)), "raw file");
    assertRefused(Made.tiff(2, (fields, page) -> fields.shorts(Tag.ZEISS_LSM, 1)), "Bio-Formats");
    byte[] circle = Made.tiff(1, (fields, page) -> {});
    ByteBuffer.wrap(circle).putInt(circle.length - 16, 8);
    assertRefused(circle, "header is damaged");
  }
}
