package nightjar.io.photo;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.imageio.ImageReader;
import nightjar.compute.Refusal;
import nightjar.io.picture.Admission;
import nightjar.io.picture.Codecs;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Inks;
import nightjar.io.picture.Marks;
import nightjar.io.picture.Picture;
import nightjar.io.picture.Profiles;
import nightjar.io.picture.Rasters;
import nightjar.io.picture.Unsupported;

/** JPEG: Java's codec for the samples, and the segments before them for what they mean. */
public final class Jpegs {
  private static final float QUALITY = 0.95f;

  private static final int BASELINE = 0xc0;
  private static final int LOSSLESS = 0xc3;
  private static final int SCAN = 0xda;
  private static final int EXIF = 0xe1;
  private static final int PROFILE = 0xe2;
  private static final int ADOBE = 0xee;
  private static final int COMMENT = 0xfe;

  /** A piece of a profile starts with this, its number and the number of pieces. */
  private static final String PROFILE_NAME = "ICC_PROFILE\0";

  private static final int PIECE_HEADER = PROFILE_NAME.length() + 2;
  private static final int PIECE_BYTES = 0xffff - 2 - PIECE_HEADER;

  /** The start marker and the JFIF segment that Java writes. */
  private static final int OPENING_BYTES = 20;

  private static final int LONGEST_SIDE = 65500;
  private static final int ADOBE_TRANSFORM_AT = 11;
  private static final int ADOBE_YCCK = 2;

  private final SortedMap<Integer, byte[]> profilePieces = new TreeMap<>();
  private byte[] exif = Photos.NONE;
  private byte[] frame = Photos.NONE;
  private int process;
  private boolean ycck;

  private Jpegs() {}

  /** Decodes a file's bytes, which it changes. */
  public static ImagePlus read(byte[] file, Admission admission) throws IOException {
    Jpegs header = new Jpegs();
    header.walk(file);
    return header.decode(file, admission);
  }

  public static void write(ImagePlus image, OutputStream out, Consumer<String> losses)
      throws IOException {
    if (Math.max(image.getWidth(), image.getHeight()) > LONGEST_SIDE) {
      throw new Refusal(
          "A JPEG has at most " + LONGEST_SIDE + " pixels a side. Write a png or tif.");
    }
    Losses.tell(image, false, losses);
    Pngs.tellOfColourChunks(image, losses);
    BufferedImage picture = Rasters.toBufferedImage(image, false);
    byte[] profile = Profiles.toWrite(image, picture.getRaster().getNumBands() == 3, losses);
    ByteArrayOutputStream segments = new ByteArrayOutputStream();
    DataOutputStream data = new DataOutputStream(segments);
    int pieces = (profile.length + PIECE_BYTES - 1) / PIECE_BYTES;
    for (int i = 0; i < pieces; i++) {
      int length = Math.min(PIECE_BYTES, profile.length - i * PIECE_BYTES);
      data.writeShort(0xff00 | PROFILE);
      data.writeShort(2 + PIECE_HEADER + length);
      data.writeBytes(PROFILE_NAME);
      data.write(i + 1);
      data.write(pieces);
      data.write(profile, i * PIECE_BYTES, length);
    }
    Photos.encode(
        picture, "jpeg", QUALITY, Photos.inserting(out, OPENING_BYTES, segments.toByteArray()));
  }

  /** Notes the segments up to the first scan, and hides the profile: Java would apply it. */
  private void walk(byte[] file) throws IOException {
    int at = 2;
    while (at + 4 <= file.length) {
      int marker = file[at + 1] & 0xff;
      if (file[at] != (byte) 0xff || marker == 0xff || marker < BASELINE) {
        at++;
        continue;
      }
      if (marker == SCAN) {
        return;
      }
      int end = at + 2 + Math.max(2, ByteBuffer.wrap(file).getChar(at + 2));
      if (end <= file.length) {
        note(marker, Arrays.copyOfRange(file, at + 4, end));
      }
      if (marker == PROFILE) {
        file[at + 1] = (byte) COMMENT;
      }
      at = end;
    }
    throw Damage.cutOff();
  }

  private void note(int marker, byte[] segment) {
    String name = Photos.name(segment, 0);
    if (marker == EXIF && name.equals("Exif") && exif.length == 0) {
      exif = segment;
    } else if (marker == PROFILE && name.equals("ICC_") && segment.length > PIECE_HEADER) {
      profilePieces.put(
          segment[PIECE_HEADER - 2] & 0xff,
          Arrays.copyOfRange(segment, PIECE_HEADER, segment.length));
    } else if (marker == ADOBE && segment.length > ADOBE_TRANSFORM_AT) {
      ycck = segment[ADOBE_TRANSFORM_AT] == ADOBE_YCCK;
    } else if (isFrame(marker)) {
      process = marker;
      frame = segment;
    }
  }

  /** C0 to CF, but for the tables and the reserved marker at C4, C8 and CC. */
  private static boolean isFrame(int marker) {
    return marker == BASELINE || (marker >> 4 == 0xc && marker % 4 != 0);
  }

  private ImagePlus decode(byte[] file, Admission admission) throws IOException {
    if (frame.length < 6) {
      throw Damage.inHeader();
    }
    int bands = frame[5];
    ByteBuffer size = ByteBuffer.wrap(frame);
    admission.check(size.getChar(3), size.getChar(1), bands > 1, bands > 1 ? 4 : 1);
    Admission.requireFilled(size.getChar(3), size.getChar(1), file.length);
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    profilePieces.values().forEach(joined::writeBytes);
    byte[] profile = joined.toByteArray();
    Picture picture =
        Codecs.decode(
            reader(),
            Photos.stream(file),
            reader ->
                bands == 4 ? inks(reader, profile) : Rasters.toPicture(reader.read(0), profile));
    ImagePlus image = picture.upright(exif.length == 0 ? 1 : Exif.orientation(exif)).toImage();
    Profiles.attach(image, profile);
    if (bands == 4) {
      Marks.addChange(image, Inks.CHANGE);
    }
    return image;
  }

  private ImageReader reader() throws IOException {
    if (process == LOSSLESS) {
      return Codecs.twelveMonkeys("jpeg.JPEG");
    }
    if (process > LOSSLESS || frame[0] != Byte.SIZE) {
      throw new Unsupported(
          process > LOSSLESS
              ? "an arithmetic-coded or hierarchical JPEG"
              : "a " + frame[0] + "-bit JPEG");
    }
    return Codecs.javaReader("jpeg");
  }

  /** Four-band files hold inks inverted, as Photoshop writes them, or three of them as YCbCr. */
  private Picture inks(ImageReader reader, byte[] profile) throws IOException {
    List<ImageProcessor> bands = Rasters.bands(reader.readRaster(0, null), Byte.SIZE);
    for (int i = 0; i < bands.get(0).getPixelCount(); i++) {
      if (ycck) {
        int luma = bands.get(0).get(i);
        int blue = bands.get(1).get(i) - 128;
        int red = bands.get(2).get(i) - 128;
        bands.get(0).set(i, clamped(luma + 1.402f * red));
        bands.get(1).set(i, clamped(luma - 0.344136f * blue - 0.714136f * red));
        bands.get(2).set(i, clamped(luma + 1.772f * blue));
      }
      for (int c = ycck ? 3 : 0; c < 4; c++) {
        bands.get(c).set(i, 255 - bands.get(c).get(i));
      }
    }
    return Picture.of(Inks.toRgb(bands, profile), true, false);
  }

  private static int clamped(float value) {
    return Math.max(0, Math.min(255, Math.round(value)));
  }
}
