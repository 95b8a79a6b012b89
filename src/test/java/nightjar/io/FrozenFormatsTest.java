package nightjar.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.plane;
import static nightjar.testing.Pictures.rgb;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.io.picture.Marks;
import nightjar.quality.NiqeModel;
import nightjar.testing.Commands;
import nightjar.testing.Frozen;
import org.junit.Rule;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.junit.rules.TemporaryFolder;

/**
 * What the first release stored must open whole for ever, and what a newer one stores must not be
 * misread. SavedEstimatesTest and ReportFormatTest do the same for their formats.
 */
public class FrozenFormatsTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  /** A sample's copy, in which the 1 that ends some bytes is a 2. */
  private Path newer(String name, String pattern) throws IOException {
    String bytes = Files.readString(Frozen.file(name), ISO_8859_1);
    Path copy = temporary.getRoot().toPath().resolve(name);
    return Files.writeString(
        copy, bytes.replaceFirst("(?s)(" + pattern + ")1", "$1" + "\\2"), ISO_8859_1);
  }

  private static void assertNeedsNewer(ThrowingRunnable opening) {
    String message = assertThrows(Refusal.class, opening).getMessage();
    assertTrue(
        message,
        message.endsWith(
            "has version 2, and this Nightjar reads up to 1. Install a newer Nightjar."));
  }

  /** The samples count up across, down and through the planes. */
  private static ImagePlus counting(int planes, int bits, double unit) {
    return stack(planes, i -> plane(bits, 6, 5, (x, y) -> unit * (x + 6 * y + 30 * i)));
  }

  @Test
  public void aTiffOfFloatColourWithAlpha() {
    ImagePlus image = ImageFiles.read(Frozen.file("colour.tif"));
    assertIdentical(counting(4, 32, 1 / 256.0), image);
    for (String mark : List.of(Colours.PHOTOGRAPH, Colours.ALPHA, Marks.FLOAT_COLOUR)) {
      assertTrue(mark, Colours.isMarked(image, mark));
    }
    assertEquals("denoise", image.getStringProperty("nightjar_command"));
  }

  @Test
  public void anOmeTiffOfStainsAtTwoPositions() {
    ImagePlus image = ImageFiles.read(Frozen.file("stains.ome.tif"));
    assertIdentical(counting(8, 16, 1), image);
    assertArrayEquals(new int[] {6, 5, 2, 2, 2}, image.getDimensions());
    Calibration calibration = image.getCalibration();
    assertEquals(
        List.of("DAPI\nGFP\n", "left\nright\n", "true", 0.2, 5.0, 3.0),
        List.of(
            image.getProp(Marks.CHANNELS),
            image.getProp(Marks.POSITIONS),
            image.getProp(Colours.DEPTH),
            calibration.pixelWidth,
            calibration.frameInterval,
            calibration.xOrigin));
  }

  @Test
  public void newerPropertiesAreRefusedWhoeverOpensTheFile() throws IOException {
    String version = new String("nightjar.format".getBytes(UTF_16BE), ISO_8859_1) + "\0";
    for (String name : List.of("colour.tif", "stains.ome.tif")) {
      Path file = newer(name, version);
      assertNeedsNewer(() -> ImageFiles.read(file));
    }
    ImagePlus byImageJ = IJ.openImage(newer("stains.ome.tif", version).toString());
    assertNeedsNewer(() -> Commands.run("gamma", "", byImageJ));
  }

  @Test
  public void whatIsWrittenTodayStatesItsVersion() {
    Path tiff = temporary.getRoot().toPath().resolve("a.tif");
    ImagePlus image = photo(4, 4);
    image.setProp(Colours.DEPTH, "true");
    ImageFiles.write(image, tiff, notice -> {});
    assertEquals("1", IJ.openImage(tiff.toString()).getProp("nightjar.format"));
  }

  @Test
  public void anMkvOfEightBitColourInTenBits() throws IOException {
    ImagePlus video = ImageFiles.read(Frozen.file("colour.mkv"));
    IntFunction<ImageProcessor> ramp = start -> plane(8, 16, 16, (x, y) -> x + 6 * y + 15 * start);
    assertIdentical(
        stack(2, t -> rgb(ramp.apply(3 * t), ramp.apply(3 * t + 1), ramp.apply(3 * t + 2))), video);
    assertEquals("gamma", video.getStringProperty("nightjar_command"));
    Path again = temporary.getRoot().toPath().resolve("again.mkv");
    ImageFiles.write(video, again, notice -> {});
    assertTrue(Files.readString(again, ISO_8859_1).contains("NIGHTJAR_FORMAT"));
    ImageFiles.close(video);
    Path file = newer("colour.mkv", "NIGHTJAR_FORMAT...");
    assertNeedsNewer(() -> ImageFiles.read(file));
  }

  @Test
  public void aNiqeModel() throws IOException {
    NiqeModel model = NiqeFiles.read(Frozen.file("model.niqe").toString());
    Path again = temporary.getRoot().toPath().resolve("again.niqe");
    NiqeFiles.write(
        model, "Fitted by Nightjar 0.1.0 on 96 patches of 8 pictures, with sharpness 0.75.", again);
    assertEquals(Frozen.text("model.niqe"), Files.readString(again));
    assertEquals(3.344, model.mean()[0], 1e-12);
    Path file = newer("model.niqe", "nightjar-niqe ");
    assertNeedsNewer(() -> NiqeFiles.read(file.toString()));
  }

  /** Only macros and people read a record, so every line must stay, and its macro line must run. */
  @Test
  public void aRecordKeepsItsLinesAndANewerOneIsHandedOnUnread() throws IOException {
    ImagePlus old = stack(3, t -> dark(16, 24, 20, 4000, t));
    String newer = Files.readString(newer("record.txt", "nightjar_record = "));
    old.setProperty("Info", newer);
    String options = old.getStringProperty("nightjar_macro").split("\"", -1)[3];
    String info = Commands.run("auto", options, old).getInfoProperty();
    assertTrue(info.endsWith("\n" + newer));
    String today = "\n" + info.replace(newer, "");
    for (String line : Frozen.text("record.txt").lines().toList()) {
      boolean mayChange = line.matches("nightjar_(version|macro|methods|estimated).*");
      String kept = mayChange ? line.substring(0, line.indexOf('=')) : line + "\n";
      assertTrue(line, today.contains("\n" + kept));
    }
  }
}
