package nightjar.io.tiff;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import nightjar.adapter.Colours;
import nightjar.adapter.ImagePlusSubject;
import nightjar.io.picture.Marks;

/**
 * The OME-XML for an image whose pages are in ImageJ's order. It names no file, so renaming is
 * safe.
 */
final class OmeXml {
  private static final String NAMESPACE = "http://www.openmicroscopy.org/Schemas/OME/2016-06";

  private final ImagePlus image;
  private final PageForm form;
  private final XMLStreamWriter xml;
  private final List<String> positions;
  private final int channels;
  private final int slices;
  private final int frames;

  private OmeXml(ImagePlus image, PageForm form, XMLStreamWriter xml) {
    this.image = image;
    this.form = form;
    this.xml = xml;
    positions = positions(image);
    channels = image.getNChannels() / form.planes();
    // A plain stack's planes may be moments in time.
    frames =
        positions.size() > 1 ? image.getNFrames() : new ImagePlusSubject(image).stack().frames();
    slices = image.getNSlices() * image.getNFrames() / frames / positions.size();
  }

  static String of(ImagePlus image, PageForm form, Consumer<String> losses) throws IOException {
    Calibration calibration = image.getCalibration();
    if (Units.length(calibration.getUnit()).isEmpty()) {
      losses.accept(
          "has no unit \""
              + calibration.getUnit()
              + "\", so only Nightjar will read the pixel size. A tif keeps it.");
    }
    if (calibration.frameInterval > 0 && Units.time(calibration.getTimeUnit()).isEmpty()) {
      losses.accept(
          "has no unit \""
              + calibration.getTimeUnit()
              + "\", so only Nightjar will read the interval. A tif keeps it.");
    }
    StringWriter text = new StringWriter();
    try {
      new OmeXml(image, form, XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .write();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    return text.toString();
  }

  /** The names of the stage positions along Z: one, unless the mark can still be true. */
  static List<String> positions(ImagePlus image) {
    List<String> names = lines(image, Marks.POSITIONS);
    return names.size() > 1 && image.getNSlices() % names.size() == 0 ? names : List.of("");
  }

  private void write() throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeStartElement("OME");
    xml.writeDefaultNamespace(NAMESPACE);
    set("Creator", "Nightjar");
    for (int position = 0; position < positions.size(); position++) {
      xml.writeStartElement("Image");
      set("ID", "Image:" + position);
      set("Name", positions.get(position));
      if (position == 0 && image.getInfoProperty() != null) {
        xml.writeStartElement("Description");
        xml.writeCharacters(legal(image.getInfoProperty()));
        xml.writeEndElement();
      }
      pixels(position);
      xml.writeEndElement();
    }
    xml.writeEndDocument();
    xml.flush();
  }

  private void pixels(int position) throws XMLStreamException {
    xml.writeStartElement("Pixels");
    set("ID", "Pixels:" + position);
    set("DimensionOrder", "XYCZT");
    set("Type", form.typeName());
    set("BigEndian", true);
    set("Interleaved", form.samples() > 1);
    set("SizeX", image.getWidth());
    set("SizeY", image.getHeight());
    set("SizeC", channels * form.samples());
    set("SizeZ", slices);
    set("SizeT", frames);
    calibration(image.getCalibration());
    List<String> names = lines(image, Marks.CHANNELS);
    for (int c = 0; c < channels; c++) {
      xml.writeEmptyElement("Channel");
      set("ID", "Channel:" + position + ":" + c);
      set("SamplesPerPixel", form.samples());
      set("Name", names.size() == channels ? names.get(c) : "");
      if (form.samples() == 1) {
        set("Color", Colours.lut(image, c).getRGB(255) << Byte.SIZE | 0xff);
      }
    }
    boolean oneRun = positions.size() == 1;
    for (int t = 0; t < (oneRun ? 1 : frames); t++) {
      xml.writeEmptyElement("TiffData");
      set("FirstT", t);
      set("IFD", (t * positions.size() + position) * channels * slices);
      set("PlaneCount", channels * slices * (oneRun ? frames : 1));
    }
    xml.writeEndElement();
  }

  private void calibration(Calibration calibration) throws XMLStreamException {
    if (calibration.scaled()) {
      measure("PhysicalSizeX", calibration.pixelWidth, Units.length(calibration.getXUnit()));
      measure("PhysicalSizeY", calibration.pixelHeight, Units.length(calibration.getYUnit()));
      if (slices > 1 || calibration.pixelDepth != 1) {
        measure("PhysicalSizeZ", calibration.pixelDepth, Units.length(calibration.getZUnit()));
      }
    }
    if (calibration.frameInterval > 0) {
      measure("TimeIncrement", calibration.frameInterval, Units.time(calibration.getTimeUnit()));
    } else if (calibration.fps > 0) {
      measure("TimeIncrement", 1 / calibration.fps, Units.time("s"));
    }
  }

  private void measure(String name, double value, Optional<Units.Unit> unit)
      throws XMLStreamException {
    if (unit.isPresent() && value > 0) {
      set(name, value);
      set(name + "Unit", unit.get().symbol());
    }
  }

  private void set(String name, Object value) throws XMLStreamException {
    if (!value.equals("")) {
      xml.writeAttribute(name, legal(value.toString()));
    }
  }

  private static List<String> lines(ImagePlus image, String mark) {
    return Objects.requireNonNullElse(image.getProp(mark), "").lines().toList();
  }

  /** XML cannot hold most control characters, even escaped. */
  private static String legal(String text) {
    return text.replaceAll(
        "[^\\t\\n\\r\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", " ");
  }
}
