package nightjar.compute;

/**
 * Conversion between stored integers and rows of floats with the same values. Floats to be stored
 * must already lie in the type's range; they are rounded to the nearest, ties to even.
 */
public class Packing {
  /** Adding 2²³ leaves the rounded value in a float's low bits, with no conversion instruction. */
  protected static final float ROUNDER = 0x1p23f;

  /** The same for values of either sign. */
  protected static final float SIGNED_ROUNDER = 0x1.8p23f;

  protected static final int SIGNED_ROUNDER_BITS = Float.floatToRawIntBits(SIGNED_ROUNDER);

  private static final float[] FRACTIONS = new float[256];

  static {
    for (int i = 0; i < FRACTIONS.length; i++) {
      FRACTIONS[i] = i / 255f;
    }
  }

  public void unpack(byte[] samples, int from, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = toFloat(samples[from + i] & 0xff);
    }
  }

  public void unpack(short[] samples, int from, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = toFloat(samples[from + i] & 0xffff);
    }
  }

  /** Reads the byte at bit {@code shift} of each pixel. */
  public void unpack(int[] pixels, int from, int shift, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = toFloat((pixels[from + i] >> shift) & 0xff);
    }
  }

  public void pack(float[] row, byte[] samples, int from, int n) {
    for (int i = 0; i < n; i++) {
      samples[from + i] = (byte) lowBits(row[i]);
    }
  }

  public void pack(float[] row, short[] samples, int from, int n) {
    for (int i = 0; i < n; i++) {
      samples[from + i] = (short) lowBits(row[i]);
    }
  }

  /** Replaces the byte at bit {@code shift} of each pixel. */
  public void pack(float[] row, int[] pixels, int from, int shift, int n) {
    for (int i = 0; i < n; i++) {
      pixels[from + i] = withByte(pixels[from + i], shift, row[i]);
    }
  }

  /** Red, green and blue as fractions of 255. */
  public void unpackColour(int[] pixels, int from, float[][] rgb, int n) {
    float[] red = rgb[0];
    float[] green = rgb[1];
    float[] blue = rgb[2];
    for (int i = 0; i < n; i++) {
      int pixel = pixels[from + i];
      red[i] = FRACTIONS[(pixel >> 16) & 0xff];
      green[i] = FRACTIONS[(pixel >> 8) & 0xff];
      blue[i] = FRACTIONS[pixel & 0xff];
    }
  }

  /** Pixels from finite fractions, which are clamped, and from the top bytes of others. */
  public void packColour(
      float[][] rgb, int[] alphas, int alphasFrom, int[] pixels, int from, int n) {
    float[] red = rgb[0];
    float[] green = rgb[1];
    float[] blue = rgb[2];
    for (int i = 0; i < n; i++) {
      pixels[from + i] =
          (alphas[alphasFrom + i] & 0xff000000)
              | toByte(red[i]) << 16
              | toByte(green[i]) << 8
              | toByte(blue[i]);
    }
  }

  private static int toByte(float fraction) {
    return Math.min(
            SIGNED_ROUNDER_BITS + 255,
            Math.max(SIGNED_ROUNDER_BITS, Float.floatToRawIntBits(fraction * 255 + SIGNED_ROUNDER)))
        & 0xff;
  }

  private static int withByte(int pixel, int shift, float value) {
    return (pixel & ~(0xff << shift)) | ((lowBits(value) & 0xff) << shift);
  }

  private static int lowBits(float value) {
    return Float.floatToRawIntBits(value + ROUNDER);
  }

  private static float toFloat(int value) {
    return Float.intBitsToFloat(value | Float.floatToRawIntBits(ROUNDER)) - ROUNDER;
  }
}
