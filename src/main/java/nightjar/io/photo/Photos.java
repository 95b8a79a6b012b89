package nightjar.io.photo;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.ByteArrayInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import nightjar.compute.Stopping;
import nightjar.io.picture.Admission;
import nightjar.io.picture.Codecs;
import nightjar.io.picture.Picture;
import nightjar.io.picture.Rasters;

/** What the formats that go through ImageIO have in common. */
final class Photos {
  static final byte[] NONE = {};

  /** For formats whose animations are not read. */
  static final String FIRST_FRAME = "Only the first frame of the input's animation was read.";

  private Photos() {}

  static ImageInputStream stream(byte[] file) {
    return new MemoryCacheImageInputStream(bytes(file));
  }

  /** A file's bytes, for a decoder that is to stop when its run does. */
  static InputStream bytes(byte[] file) {
    return new ByteArrayInputStream(file) {
      @Override
      public synchronized int read(byte[] bytes, int from, int length) {
        Stopping.check();
        return super.read(bytes, from, length);
      }
    };
  }

  /** A reader's first image, if it is admitted. */
  static Picture first(ImageReader reader, int fileBytes, Admission admission) throws IOException {
    ColorModel model = reader.getImageTypes(0).next().getColorModel();
    boolean colour = model.getNumColorComponents() > 1;
    long sampleBytes = model.getComponentSize(0) > Byte.SIZE ? 2 : 1;
    admission.check(
        reader.getWidth(0),
        reader.getHeight(0),
        colour,
        sampleBytes * (colour ? 4 : model.getNumComponents()));
    Admission.requireFilled(reader.getWidth(0), reader.getHeight(0), fileBytes);
    return Rasters.toPicture(reader.read(0), NONE);
  }

  /** Encodes with Java's own writer. {@code quality} is as ImageIO takes it, or 0 for a BMP. */
  static void encode(BufferedImage image, String format, float quality, OutputStream out)
      throws IOException {
    ImageWriter writer = Codecs.javaWriter(format);
    try (ImageOutputStream stream = stoppable(out)) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      if (quality > 0) {
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(quality);
      }
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), settings);
    } finally {
      writer.dispose();
    }
  }

  private static ImageOutputStream stoppable(OutputStream out) {
    return new MemoryCacheImageOutputStream(out) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        Stopping.check();
        super.write(bytes, from, length);
      }
    };
  }

  /** A stream to {@code out} that puts {@code extra} after the first {@code place} bytes. */
  static OutputStream inserting(OutputStream out, int place, byte[] extra) {
    return new FilterOutputStream(out) {
      private int before = place;

      @Override
      public void write(int b) throws IOException {
        out.write(b);
        if (before > 0 && --before == 0) {
          out.write(extra);
        }
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        int done = 0;
        while (before > 0 && done < length) {
          write(bytes[from + done++]);
        }
        out.write(bytes, from + done, length - done);
      }
    };
  }

  /** Four letters, or fewer at the file's end. */
  static String name(byte[] file, int at) {
    return new String(file, at, Math.min(4, file.length - at), StandardCharsets.ISO_8859_1);
  }
}
