package nightjar.io.photo;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import nightjar.io.picture.Admission;
import nightjar.io.picture.Codecs;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Picture;
import nightjar.io.picture.Profiles;
import nightjar.io.picture.Rasters;

/**
 * WebP. TwelveMonkeys decodes each frame, but would apply the profile and does not lay an
 * animation's frames over each other, so it is given the frames one by one.
 */
public final class WebPs {
  private static final int RIFF_BYTES = 12;
  private static final int CHUNK_HEADER = 8;
  private static final int EXTENDED_BYTES = 10;
  private static final int FRAME_HEADER = 16;
  private static final int HAS_ALPHA = 0x10;
  private static final int CLEARED_AFTER = 1;
  private static final int REPLACES = 2;

  private WebPs() {}

  private record Chunk(String name, ByteBuffer data) {
    int threeBytes(int at) {
      return data.getChar(at) | (data.get(at + 2) & 0xff) << 16;
    }

    byte[] bytes() {
      byte[] bytes = new byte[data.limit()];
      data.get(0, bytes);
      return bytes;
    }
  }

  public static ImagePlus read(byte[] file, Admission admission) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    long end = CHUNK_HEADER + Integer.toUnsignedLong(bytes.getInt(4));
    if (end > file.length) {
      throw Damage.cutOff();
    }
    List<Chunk> chunks = chunks(bytes.limit((int) end), RIFF_BYTES);
    int orientation = find(chunks, "EXIF").map(exif -> Exif.orientation(exif.bytes())).orElse(1);
    List<Chunk> frames = chunks.stream().filter(chunk -> chunk.name().equals("ANMF")).toList();
    ImagePlus image =
        frames.isEmpty()
            ? frame(chunks, area(chunks), admission).upright(orientation).toImage()
            : animation(chunks.get(0), frames, orientation, admission);
    find(chunks, "ICCP").ifPresent(profile -> Profiles.attach(image, profile.bytes()));
    return image;
  }

  private static List<Chunk> chunks(ByteBuffer bytes, int start) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    for (int at = start; at + CHUNK_HEADER <= bytes.limit(); ) {
      int length = bytes.getInt(at + 4);
      if (length < 0 || length > bytes.limit() - at - CHUNK_HEADER) {
        throw Damage.inHeader();
      }
      String name = StandardCharsets.ISO_8859_1.decode(bytes.slice(at, 4)).toString();
      chunks.add(new Chunk(name, bytes.slice(at + CHUNK_HEADER, length).order(bytes.order())));
      at += CHUNK_HEADER + length + length % 2;
    }
    return chunks;
  }

  private static Optional<Chunk> find(List<Chunk> chunks, String name) {
    return chunks.stream().filter(chunk -> chunk.name().equals(name)).findFirst();
  }

  /** The pixels of the canvas that an extended header states, if there is one. */
  private static long area(List<Chunk> chunks) {
    return find(chunks, "VP8X")
        .map(header -> (header.threeBytes(4) + 1L) * (header.threeBytes(7) + 1))
        .orElse(Long.MAX_VALUE);
  }

  private static Picture frame(List<Chunk> chunks, long mostPixels, Admission admission)
      throws IOException {
    Optional<Chunk> lossy = find(chunks, "VP8 ");
    Chunk pixels = lossy.or(() -> find(chunks, "VP8L")).orElseThrow(Damage::inHeader);
    Optional<Chunk> alpha = lossy.flatMap(present -> find(chunks, "ALPH"));
    List<Chunk> parts =
        alpha.isEmpty() ? List.of(pixels) : List.of(extendedHeader(pixels), alpha.get(), pixels);
    Picture picture =
        Codecs.decode(
            Codecs.twelveMonkeys("webp.WebP"),
            stream(parts),
            reader -> {
              if ((long) reader.getWidth(0) * reader.getHeight(0) > mostPixels) {
                throw Damage.inHeader();
              }
              admission.check(reader.getWidth(0), reader.getHeight(0), true, Integer.BYTES);
              if (lossy.isPresent()) {
                Admission.requireFilled(
                    reader.getWidth(0), reader.getHeight(0), pixels.data().limit());
              }
              return Rasters.toPicture(reader.read(0), Photos.NONE);
            });
    if (lossy.isPresent()) {
      Chroma.interpolate((ColorProcessor) picture.planes().get(0));
    }
    return picture;
  }

  /** The header that a lossy frame needs in order to have alpha. */
  private static Chunk extendedHeader(Chunk lossy) {
    long width = lossy.data().getChar(6) & 0x3fff;
    long height = lossy.data().getChar(8) & 0x3fff;
    ByteBuffer header = ByteBuffer.allocate(EXTENDED_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return new Chunk(
        "VP8X", header.put(0, (byte) HAS_ALPHA).putLong(2, (width - 1) << 16 | (height - 1) << 40));
  }

  private static ImageInputStream stream(List<Chunk> chunks) {
    int length =
        RIFF_BYTES
            + chunks.stream()
                .mapToInt(chunk -> CHUNK_HEADER + (chunk.data().limit() + 1) / 2 * 2)
                .sum();
    ByteBuffer file = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    file.put(StandardCharsets.ISO_8859_1.encode("RIFF\0\0\0\0WEBP"))
        .putInt(4, length - CHUNK_HEADER);
    for (Chunk chunk : chunks) {
      file.put(StandardCharsets.ISO_8859_1.encode(chunk.name())).putInt(chunk.data().limit());
      file.put(chunk.bytes()).position(file.position() + file.position() % 2);
    }
    return new MemoryCacheImageInputStream(Photos.bytes(file.array())) {
      /** The reader takes a short file for a false one, but a black frame is a few bytes long. */
      @Override
      public long length() {
        return Integer.MAX_VALUE;
      }
    };
  }

  private static ImagePlus animation(
      Chunk header, List<Chunk> frames, int orientation, Admission admission) throws IOException {
    int width = header.threeBytes(4) + 1;
    int height = header.threeBytes(7) + 1;
    admission.check(width, height, true, (long) Integer.BYTES * frames.size());
    boolean alpha = (header.data().get(0) & HAS_ALPHA) != 0;
    ColorProcessor canvas = new ColorProcessor(width, height);
    List<Picture> shown = new ArrayList<>();
    double seconds = 0;
    for (Chunk frame : frames) {
      int left = 2 * frame.threeBytes(0);
      int top = 2 * frame.threeBytes(3);
      int flags = frame.data().get(FRAME_HEADER - 1);
      ColorProcessor part =
          (ColorProcessor)
              frame(chunks(frame.data(), FRAME_HEADER), (long) width * height, admission)
                  .planes()
                  .get(0);
      lay(part, canvas, left, top, (flags & REPLACES) != 0);
      ColorProcessor copy = new ColorProcessor(width, height, ((int[]) canvas.getPixels()).clone());
      shown.add(Picture.packed(copy, alpha).upright(orientation));
      if ((flags & CLEARED_AFTER) != 0) {
        lay(new ColorProcessor(part.getWidth(), part.getHeight()), canvas, left, top, true);
      }
      seconds += frame.threeBytes(12) / 1000.0;
    }
    ImageStack stack = shown.get(0).toStack();
    shown.stream().skip(1).forEach(next -> stack.addSlice(next.planes().get(0)));
    ImagePlus image = shown.get(0).toImage(stack, 1, 1, shown.size());
    image.getCalibration().frameInterval = seconds / shown.size();
    return image;
  }

  private static void lay(
      ColorProcessor part, ColorProcessor canvas, int left, int top, boolean replacing)
      throws IOException {
    if (left + part.getWidth() > canvas.getWidth() || top + part.getHeight() > canvas.getHeight()) {
      throw Damage.inHeader();
    }
    for (int y = 0; y < part.getHeight(); y++) {
      for (int x = 0; x < part.getWidth(); x++) {
        int pixel = part.get(x, y);
        canvas.set(
            left + x, top + y, replacing ? pixel : over(pixel, canvas.get(left + x, top + y)));
      }
    }
  }

  private static int over(int upper, int lower) {
    float above = upper >>> 24;
    if (above == 0 || above == 255) {
      return above == 0 ? lower : upper;
    }
    float below = (lower >>> 24) * (1 - above / 255);
    int pixel = Math.round(above + below) << 24;
    for (int shift = 0; shift < 24; shift += Byte.SIZE) {
      float sum = (upper >> shift & 0xff) * above + (lower >> shift & 0xff) * below;
      pixel |= Math.round(sum / (above + below)) << shift;
    }
    return pixel;
  }
}
