package nightjar.io.picture;

import java.io.IOException;
import java.util.function.ToLongFunction;
import nightjar.compute.Memory;
import nightjar.compute.Refusal;
import nightjar.image.Shape;

/**
 * Sees a file's header before any pixel is read, and may refuse the file.
 *
 * @param workingBytes what the caller will need for frames of a given shape
 */
public record Admission(ToLongFunction<Shape> workingBytes) {
  /** The most pixels in a plane: at four bytes each they must fit in one array. */
  private static final long MOST_PIXELS = Integer.MAX_VALUE / 4;

  /** A black 1-bit PNG comes nearest, with 8,256. Only lossless WebP and TIFF can pack more. */
  private static final long MOST_PIXELS_PER_BYTE = 10_000;

  /** Refuses a size that no image has. */
  public static void requireSize(long width, long height) throws IOException {
    if (width < 1 || height < 1) {
      throw Damage.inHeader();
    }
    if ((double) width * height > MOST_PIXELS) {
      throw new Refusal(
          String.format(
              "Its header claims %s x %s pixels, and the limit is %s million. Split it into tiles.",
              width, height, MOST_PIXELS / 1_000_000));
    }
  }

  /**
   * Refuses a size that a file of so many bytes cannot fill, before a decoder makes room for it.
   */
  public static void requireFilled(int width, int height, long fileBytes) throws IOException {
    if ((long) width * height > fileBytes * MOST_PIXELS_PER_BYTE) {
      throw Damage.cutOff();
    }
  }

  /** Refuses an image unless what it holds in memory fits twice, beside the working memory. */
  public void check(int width, int height, boolean colour, long bytesPerPixel) throws IOException {
    requireSize(width, height);
    Shape frame = new Shape(width, height, colour ? 3 : 1);
    Memory.require(2 * frame.pixels() * bytesPerPixel + workingBytes.applyAsLong(frame));
  }
}
