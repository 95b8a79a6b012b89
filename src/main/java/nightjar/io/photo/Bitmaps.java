package nightjar.io.photo;

import ij.ImagePlus;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import javax.imageio.ImageReader;
import nightjar.io.picture.Admission;
import nightjar.io.picture.Codecs;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Marks;
import nightjar.io.picture.Profiles;
import nightjar.io.picture.Rasters;

/** BMP, and GIF since the web often passes one off as something else. */
public final class Bitmaps {
  /** Places in a BMP with the fifth version's header, from which the profile's place counts. */
  private static final int HEADER_AT = 14;

  private static final int SPACE_AT = 70;
  private static final int PROFILE_AT = 126;
  private static final int FIFTH_HEADER_BYTES = 124;
  private static final int FIRST_HEADER_BYTES = 12;

  private static final byte GIF_END = ';';

  private Bitmaps() {}

  public static ImagePlus readBmp(byte[] file, Admission admission) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    if (file.length > HEADER_AT + FIRST_HEADER_BYTES
        && header.getInt(HEADER_AT) > FIRST_HEADER_BYTES) {
      Admission.requireSize(
          header.getInt(HEADER_AT + 4), Math.abs((long) header.getInt(HEADER_AT + 8)));
    }
    byte[] profile = Photos.NONE;
    if (file.length > HEADER_AT + FIFTH_HEADER_BYTES
        && header.getInt(HEADER_AT) == FIFTH_HEADER_BYTES) {
      long start = HEADER_AT + Integer.toUnsignedLong(header.getInt(PROFILE_AT));
      long end = start + Integer.toUnsignedLong(header.getInt(PROFILE_AT + 4));
      if (Photos.name(file, SPACE_AT).equals("DEBM") && end <= file.length) {
        profile = Arrays.copyOfRange(file, (int) start, (int) end);
      }
    }
    ImagePlus image =
        Codecs.decode(
            Codecs.javaReader("bmp"),
            Photos.stream(file),
            reader -> Photos.first(reader, file.length, admission).toImage());
    Profiles.attach(image, profile);
    return image;
  }

  public static ImagePlus readGif(byte[] file, Admission admission) throws IOException {
    try {
      return Codecs.decode(
          Codecs.javaReader("gif"),
          Photos.stream(file),
          reader -> firstFrame(reader, file.length, admission));
    } catch (IOException e) {
      throw file[file.length - 1] == GIF_END ? e : Damage.cutOff();
    }
  }

  private static ImagePlus firstFrame(ImageReader reader, int fileBytes, Admission admission)
      throws IOException {
    ImagePlus image = Photos.first(reader, fileBytes, admission).toImage();
    if (reader.getNumImages(true) > 1) {
      Marks.addChange(image, Photos.FIRST_FRAME);
    }
    return image;
  }

  public static void writeBmp(ImagePlus image, OutputStream out, Consumer<String> losses)
      throws IOException {
    Losses.tell(image, false, losses);
    Pngs.tellOfColourChunks(image, losses);
    if (image.getProp(Marks.PROFILE) != null) {
      losses.accept("is written without the colour profile. A png, jpg or tif keeps it.");
    }
    Photos.encode(Rasters.toBufferedImage(image, false), "bmp", 0, out);
  }
}
