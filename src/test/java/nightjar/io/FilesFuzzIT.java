package nightjar.io;

import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.photo;
import static nightjar.testing.Pictures.stack;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.gui.TextRoi;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import nightjar.io.tiff.TiffWriter;
import nightjar.testing.Commands;
import nightjar.testing.Frozen;
import nightjar.testing.Fuzz;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Damaged files of every kind are refused, or are images that can be enhanced and saved. */
@RunWith(Parameterized.class)
public class FilesFuzzIT {
  private static final int ROUNDS = 30;
  private static final String TWO = " ( +clone -flop )";
  private static final String TILES = " -define tiff:tile-geometry=16x16";

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  /** A frozen sample, an ending for Nightjar to write, or ImageMagick's options and output. */
  @Parameterized.Parameter public String kind;

  @Parameterized.Parameters(name = "{0}")
  public static List<String> kinds() {
    return List.of(
        "colour.tif",
        "stains.ome.tif",
        "colour.mkv",
        "overlay",
        "mp4",
        "bmp",
        "jpg",
        "png",
        "-compress lzw" + TILES + TWO + " a.tif",
        "-compress zip -interlace plane -depth 16 TIFF64:a.tif",
        "-compress rle -colors 12 -depth 4 -type palette a.tif",
        "-compress zip -depth 32 -define quantum:format=floating-point a.tif",
        "-compress lzw -colorspace cmyk a.tif",
        "-compress jpeg" + TWO + " a.tif",
        "-monochrome -compress group4 a.tif",
        "-colors 16 -type palette -compress rle a.bmp",
        "-alpha on a.bmp",
        "-interlace JPEG -colorspace cmyk a.jpg",
        "-interlace PNG -colors 9 PNG8:a.png",
        TWO + " a.gif",
        "-alpha on -channel A -fx i/w a.webp",
        "-define webp:lossless=true" + TWO + " a.webp");
  }

  @Test
  public void damageGivesAnImageOrOneLine() throws Exception {
    Path sample = sample(temporary.getRoot().toPath());
    Path file = temporary.newFolder().toPath().resolve(sample.getFileName());
    boolean png = kind.endsWith("png");
    Fuzz.bytes(
        kind,
        Files.readAllBytes(sample),
        kind.equals("overlay") ? 8 * ROUNDS : ROUNDS,
        bytes -> use(Fuzz.save(file, png ? withChecksums(bytes) : bytes)));
  }

  private Path sample(Path folder) throws Exception {
    if (kind.contains(" ")) {
      Path source = folder.resolve("source.png");
      ImageFiles.write(photo(21, 18), source, notice -> {});
      new Magick(folder).convert(source, kind);
      return folder.resolve(kind.substring(kind.lastIndexOf("a.")));
    }
    if (kind.contains(".")) {
      return Frozen.file(kind);
    }
    Path file = folder.resolve(kind.equals("overlay") ? "a.tif" : "a." + kind);
    ImagePlus image = kind.equals("mp4") ? stack(3, t -> dark(8, 21, 18, 255, t)) : photo(9, 7);
    image.setOverlay(overlay());
    ImageFiles.write(image, file, notice -> {});
    return file;
  }

  /** Each kind of selection that is stored with a length of its own. */
  private static Overlay overlay() {
    Overlay overlay = new Overlay(new PointRoi(new float[] {1, 2.5f}, new float[] {3, 4}));
    overlay.add(new ShapeRoi(new Roi(0, 0, 2, 2)).or(new ShapeRoi(new Roi(4, 4, 2, 2))), "shape");
    overlay.add(new TextRoi(1, 1, "text"));
    overlay.add(new ImageRoi(1, 1, dark(8, 2, 2, 255, 1)));
    overlay.get(0).setProperty("a", "b");
    return overlay;
  }

  private static void use(Path file) throws IOException {
    ImagePlus image = ImageFiles.read(file);
    try {
      ImagePlus result = Commands.run("gamma", "strength=0 threads=1", image);
      for (boolean ome : new boolean[] {false, true}) {
        TiffWriter.write(result, ome, OutputStream.nullOutputStream(), loss -> {});
      }
    } finally {
      ImageFiles.close(image);
    }
  }

  /** Otherwise no damage would get past a PNG's checksums. */
  private static byte[] withChecksums(byte[] png) {
    ByteBuffer chunks = ByteBuffer.wrap(png);
    for (int at = 8; at + 12 <= png.length; at += 12 + chunks.getInt(at)) {
      int length = chunks.getInt(at);
      if (length < 0 || length > png.length - at - 12) {
        break;
      }
      CRC32 sum = new CRC32();
      sum.update(png, at + 4, length + 4);
      chunks.putInt(at + 8 + length, (int) sum.getValue());
    }
    return png;
  }
}
