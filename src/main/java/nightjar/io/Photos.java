package nightjar.io;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.event.IIOReadWarningListener;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.image.Shape;

/** PNG, JPEG and BMP, through ImageIO. */
final class Photos {
  private static final float JPEG_QUALITY = 0.95f;

  /** Deflate level 1: a tenth larger than the default on photographs, and several times faster. */
  private static final float PNG_EFFORT = 0.8f;

  private Photos() {}

  static ImagePlus read(Path file, ImageFiles.Admission admission) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new Refusal("It is not a " + Format.NAMES + " image. Convert it to one of those.");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in);
        return decode(reader, admission);
      } finally {
        reader.dispose();
      }
    }
  }

  private static ImagePlus decode(ImageReader reader, ImageFiles.Admission admission)
      throws IOException {
    ColorModel model = reader.getImageTypes(0).next().getColorModel();
    int channels = model.getNumColorComponents() == 1 ? 1 : 3;
    Shape frame = new Shape(reader.getWidth(0), reader.getHeight(0), channels);
    int sampleBytes = model.getComponentSize(0) > Byte.SIZE ? 2 : 1;
    admission.check(
        frame, frame.pixels() * sampleBytes * (channels == 1 ? model.getNumComponents() : 4));
    // The JPEG reader fills what is missing of a cut-off file with grey, and only warns.
    List<String> warnings = new ArrayList<>();
    IIOReadWarningListener listener = (source, warning) -> warnings.add(warning);
    reader.addIIOReadWarningListener(listener);
    BufferedImage decoded = reader.read(0);
    if (warnings.stream().anyMatch(warning -> warning.matches("(?is).*(truncated|premature).*"))) {
      throw new IOException("it is cut off");
    }
    return Rasters.toImagePlus(decoded);
  }

  static void write(ImagePlus image, Format format, OutputStream out, Consumer<String> losses)
      throws IOException {
    boolean png = format == Format.PNG;
    int depth = image.getBitDepth();
    if (depth == Float.SIZE || (depth == Short.SIZE && !png)) {
      losses.accept(
          "holds " + (png ? 16 : 8) + " of the image's " + depth + " bits. A tif keeps all.");
    }
    if (depth != 24 && image.getStackSize() == 1 && image.getProcessor().isColorLut()) {
      losses.accept("is written in grey, without the LUT. A tif keeps it.");
    }
    if (Colours.isMarked(image, Colours.ALPHA) && !png) {
      losses.accept("holds no transparency. A png keeps it.");
    }
    ImageWriter writer = ImageIO.getImageWritersBySuffix(format.ending()).next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      if (format != Format.BMP) {
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(png ? PNG_EFFORT : JPEG_QUALITY);
      }
      writer.setOutput(stream);
      writer.write(null, new IIOImage(Rasters.toBufferedImage(image, png), null, null), settings);
    } finally {
      writer.dispose();
    }
  }
}
