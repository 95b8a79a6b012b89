package nightjar.io.photo;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import nightjar.io.picture.Admission;
import nightjar.io.picture.Codecs;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Marks;
import nightjar.io.picture.Picture;
import nightjar.io.picture.Profiles;
import nightjar.io.picture.Rasters;

/** PNG: Java's codec for the samples, and the chunks around them for what they mean. */
public final class Pngs {
  /** Deflate level 1: a tenth larger than the default on photographs, and several times faster. */
  private static final float EFFORT = 0.8f;

  private static final int SIGNATURE_BYTES = 8;

  /** The signature and the header chunk. */
  private static final int OPENING_BYTES = 33;

  /** A chunk's length, name and checksum. */
  private static final int FRAMING_BYTES = 12;

  private static final int LARGEST_PROFILE = 1 << 24;
  private static final List<String> COLOUR_CHUNKS = List.of("cICP", "sRGB", "gAMA", "cHRM");

  /** The gamma that viewers assume, 1 / 2.2, in the gAMA chunk's units. */
  private static final int USUAL_GAMMA = 45455;

  private Pngs() {}

  public static ImagePlus read(byte[] file, Admission admission) throws IOException {
    if (file.length >= OPENING_BYTES) {
      ByteBuffer header = ByteBuffer.wrap(file);
      Admission.requireSize(
          Integer.toUnsignedLong(header.getInt(16)), Integer.toUnsignedLong(header.getInt(20)));
    }
    Map<String, byte[]> chunks = chunks(file, SIGNATURE_BYTES);
    if (!chunks.containsKey("IEND")) {
      throw Damage.cutOff();
    }
    Picture picture =
        Codecs.decode(
            Codecs.javaReader("png"),
            Photos.stream(file),
            reader -> Photos.first(reader, file.length, admission));
    byte[] exif = chunks.get("eXIf");
    ImagePlus image = picture.upright(exif == null ? 1 : Exif.orientation(exif)).toImage();
    Profiles.attach(image, profile(chunks.getOrDefault("iCCP", Photos.NONE)));
    Marks.setBytes(image, Marks.PNG_COLOUR, colourChunks(chunks));
    if (chunks.containsKey("acTL")) {
      Marks.addChange(image, Photos.FIRST_FRAME);
    }
    return image;
  }

  public static void write(ImagePlus image, OutputStream out, Consumer<String> losses)
      throws IOException {
    Losses.tell(image, true, losses);
    BufferedImage picture = Rasters.toBufferedImage(image, true);
    byte[] profile = Profiles.toWrite(image, picture.getRaster().getNumBands() >= 3, losses);
    ByteArrayOutputStream extra = new ByteArrayOutputStream();
    Map<String, byte[]> colour = markedChunks(image);
    if (profile.length > 0) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      packed.writeBytes("ICC profile\0\0".getBytes(StandardCharsets.ISO_8859_1));
      try (OutputStream deflating = new DeflaterOutputStream(packed)) {
        deflating.write(profile);
      }
      extra.writeBytes(chunk("iCCP", packed.toByteArray()));
      colour.remove("sRGB");
    }
    extra.writeBytes(colourChunks(colour));
    Photos.encode(
        picture, "png", EFFORT, Photos.inserting(out, OPENING_BYTES, extra.toByteArray()));
  }

  /** Tells, for another format, of a PNG's gamma or colour space that viewers would not assume. */
  public static void tellOfColourChunks(ImagePlus image, Consumer<String> losses) {
    Map<String, byte[]> chunks = markedChunks(image);
    byte[] gamma = chunks.getOrDefault("gAMA", Photos.NONE);
    boolean unusual =
        chunks.containsKey("cICP")
            || (gamma.length == 4
                && Math.abs(ByteBuffer.wrap(gamma).getInt() - USUAL_GAMMA) > USUAL_GAMMA / 50);
    if (unusual && image.getProp(Marks.PROFILE) == null) {
      losses.accept("is written without the input's stated gamma. A png keeps it.");
    }
  }

  private static Map<String, byte[]> markedChunks(ImagePlus image) {
    try {
      return chunks(Marks.bytes(image, Marks.PNG_COLOUR), 0);
    } catch (IOException e) {
      return new HashMap<>();
    }
  }

  /** The whole chunks but the pixels, by name. Java's reader does not look at checksums. */
  private static Map<String, byte[]> chunks(byte[] file, int start) throws IOException {
    Map<String, byte[]> chunks = new HashMap<>();
    ByteBuffer bytes = ByteBuffer.wrap(file);
    int at = start;
    while (file.length - at >= FRAMING_BYTES && !chunks.containsKey("IEND")) {
      int length = bytes.getInt(at);
      if (length < 0 || length > file.length - at - FRAMING_BYTES) {
        break;
      }
      String name = Photos.name(file, at + 4);
      boolean sound = checksum(file, at, length) == bytes.getInt(at + 8 + length);
      if (!sound && Character.isUpperCase(name.charAt(0))) {
        throw name.equals("IDAT") ? Damage.inPixels() : Damage.inHeader();
      }
      if (sound && !name.equals("IDAT")) {
        chunks.putIfAbsent(name, Arrays.copyOfRange(file, at + 8, at + 8 + length));
      }
      at += FRAMING_BYTES + length;
    }
    return chunks;
  }

  private static byte[] colourChunks(Map<String, byte[]> chunks) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (String name : COLOUR_CHUNKS) {
      byte[] data = chunks.get(name);
      if (data != null) {
        all.writeBytes(chunk(name, data));
      }
    }
    return all.toByteArray();
  }

  private static byte[] chunk(String name, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(FRAMING_BYTES + data.length);
    chunk.putInt(data.length).put(name.getBytes(StandardCharsets.ISO_8859_1)).put(data);
    return chunk.putInt(checksum(chunk.array(), 0, data.length)).array();
  }

  private static int checksum(byte[] file, int chunkAt, int length) {
    CRC32 sum = new CRC32();
    sum.update(file, chunkAt + 4, length + 4);
    return (int) sum.getValue();
  }

  /** The chunk is a name, two zeros and the deflated profile. A broken one is no profile. */
  private static byte[] profile(byte[] chunk) {
    int start = new String(chunk, StandardCharsets.ISO_8859_1).indexOf('\0') + 2;
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(chunk, start, chunk.length))) {
      byte[] profile = in.readNBytes(LARGEST_PROFILE);
      return profile.length < LARGEST_PROFILE ? profile : Photos.NONE;
    } catch (IOException e) {
      return Photos.NONE;
    }
  }
}
