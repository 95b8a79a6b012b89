package nightjar.io.tiff;

import static nightjar.io.tiff.TiffTest.pages;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;
import nightjar.io.picture.Marks;
import nightjar.testing.Commands;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** OME-TIFFs whose pages are filled with their own numbers. */
public class OmeTest {
  /** Two positions of two moments each, taken in turn. */
  static final String POSITIONS =
      """
      <Image Name="left"><Pixels SizeT="2" DimensionOrder="XYZCT" PhysicalSizeX="0.2">
        <Channel Name="GFP"/><TiffData IFD="0"/><TiffData IFD="2" FirstT="1"/></Pixels></Image>
      <Image><Pixels SizeT="2" DimensionOrder="XYZCT">
        <TiffData IFD="1"/><TiffData IFD="3" FirstT="1"/></Pixels></Image>
      """;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path at(String name) {
    return folder.getRoot().toPath().resolve(name);
  }

  private ImagePlus read(int pages, String xml) throws IOException {
    return ImageFiles.read(Files.write(at("a.ome.tif"), Made.described(pages, xml)));
  }

  private static String ome(String pixels, String inside) {
    return "<OME UUID='own'><Image><Pixels " + pixels + ">" + inside + "</Pixels></Image></OME>";
  }

  private void assertRefused(int pages, String xml, String words) {
    String message = assertThrows(Refusal.class, () -> read(pages, xml)).getMessage();
    assertTrue(message, message.contains(words));
  }

  @Test
  public void everyDimensionOrderBecomesImageJs() throws IOException {
    for (String order : List.of("CZT", "CTZ", "ZCT", "ZTC", "TCZ", "TZC")) {
      String sizes = "SizeC='2' SizeZ='3' SizeT='4' DimensionOrder='XY" + order + "'";
      ImagePlus image = read(24, ome(sizes, "<TiffData/>"));
      assertArrayEquals(new int[] {4, 3, 2, 3, 4}, image.getDimensions());
      for (int n = 1; n <= 24; n++) {
        int page = 0;
        for (int i = 2; i >= 0; i--) {
          int axis = "CZT".indexOf(order.charAt(i));
          page = page * (axis + 2) + image.convertIndexToPosition(n)[axis] - 1;
        }
        assertEquals(order, page, image.getStack().getProcessor(n).get(0));
      }
    }
  }

  @Test
  public void unitsTimesAndColoursAreRead() throws IOException {
    ImagePlus image =
        read(
            4,
            ome(
                "SizeC='2' SizeT='2' PhysicalSizeX='65' PhysicalSizeXUnit='nm' PhysicalSizeY='0.13'",
                """
                <Channel Name='DAPI' Color='65535'/><Channel Color='-16711681'/>
                <Plane TheT='0' DeltaT='1'/><Plane TheT='1' DeltaT='2' DeltaTUnit='min'/>
                """));
    Calibration calibration = image.getCalibration();
    assertEquals("nm", calibration.getUnit());
    assertArrayEquals(
        new double[] {65, 130, 119},
        new double[] {calibration.pixelWidth, calibration.pixelHeight, calibration.frameInterval},
        1e-9);
    assertEquals("DAPI\n\n", image.getProp(Marks.CHANNELS));
    assertEquals(0xff0000ff, Colours.lut(image, 0).getRGB(255));
    assertEquals(0xffff00ff, Colours.lut(image, 1).getRGB(255));
  }

  @Test
  public void slicesAreDepthEvenWithNoSpacing() throws IOException {
    ImagePlus result = Commands.run("gamma", "", read(3, ome("SizeZ='3' TimeIncrement='1'", "")));
    assertEquals("1", result.getStringProperty("nightjar_used_frames"));
  }

  @Test
  public void positionsNeverMixAndAreWrittenApart() throws IOException {
    ImagePlus result = Commands.run("gamma", "strength=0", read(4, "<OME>" + POSITIONS + "</OME>"));
    assertEquals("2", result.getStringProperty("nightjar_used_frames"));
    List<String> notices = new ArrayList<>();
    ImageFiles.write(result, at("b.ome.tif"), notices::add);
    assertEquals(List.of(), notices);
    String text = new String(Files.readAllBytes(at("b.ome.tif")), StandardCharsets.UTF_8);
    List<Element> images =
        Element.parse(text.substring(text.indexOf("<?xml"), text.indexOf("</OME>") + 6))
            .all("Image");
    assertEquals(List.of("left", ""), images.stream().map(one -> one.text("Name", "")).toList());
    Element second = images.get(1).all("Pixels").get(0);
    assertEquals(
        List.of(1, 3), second.all("TiffData").stream().map(run -> run.whole("IFD", 0)).toList());
    assertEquals("GFP", second.all("Channel").get(0).text("Name", ""));
    assertEquals(List.of(0, 1, 2, 3), pages(ImageFiles.read(at("b.ome.tif"))));
    ImageFiles.write(result, at("b.tif"), notices::add);
    assertTrue(notices.toString(), notices.get(0).contains("2 stage positions"));
  }

  @Test
  public void oneFileOfASetIsReadAlone() throws IOException {
    String runs =
        """
        <Channel Name='red'/><Channel Name='green'/>
        <TiffData PlaneCount='3'><UUID FileName='absent.ome.tif'>other</UUID></TiffData>
        <TiffData FirstC='1' PlaneCount='3'><UUID FileName='%s'>%s</UUID></TiffData>
        """;
    String sizes = "SizeC='2' SizeT='3' DimensionOrder='XYTZC'";
    for (String own :
        List.of(runs.formatted("old.ome.tif", "own"), runs.formatted("a.ome.tif", "x"))) {
      ImagePlus image = read(3, ome(sizes, own));
      assertArrayEquals(new int[] {4, 3, 1, 1, 3}, image.getDimensions());
      assertEquals("green\n", image.getProp(Marks.CHANNELS));
    }
    assertRefused(3, ome(sizes, runs.formatted("old.ome.tif", "x")), "part of an OME-TIFF set");
  }

  @Test
  public void whatCannotBeOneHyperstackIsRefused() {
    assertRefused(3, ome("SizeC='2' SizeT='2'", ""), "only 3 of 4 planes");
    assertRefused(3, ome("SizeT='4'", "<TiffData PlaneCount='2000000000'/>"), "cut off");
    assertRefused(3, "<OME><BinaryOnly MetadataFile='a.companion.ome'/></OME>", "OME-TIFF set");
    assertRefused(4, "<OME>" + POSITIONS.replace("<TiffData IFD=\"1\"/>", "") + "</OME>", "differ");
    assertRefused(1, "<OME><Image>", "OME-XML is damaged");
  }

  @Test
  public void entitiesAreNeverExpanded() throws IOException {
    Path own = Files.writeString(at("entity.txt"), "<Channel Name='leaked'/>");
    String doctype = "<!DOCTYPE OME [<!ENTITY e SYSTEM '" + own.toUri() + "'>]>";
    assertRefused(1, doctype + ome("", "&e;"), "DOCTYPE");
  }
}
