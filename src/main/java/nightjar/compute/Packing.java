package nightjar.compute;

/**
 * Conversion between stored integers and rows of floats with the same values. Floats to be stored
 * must already lie in the type's range; they are rounded to the nearest, ties to even.
 */
public class Packing {
  /** Adding 2²³ leaves the rounded value in a float's low bits, with no conversion instruction. */
  protected static final float ROUNDER = 0x1p23f;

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

  protected static int withByte(int pixel, int shift, float value) {
    return (pixel & ~(0xff << shift)) | ((lowBits(value) & 0xff) << shift);
  }

  private static int lowBits(float value) {
    return Float.floatToRawIntBits(value + ROUNDER);
  }

  private static float toFloat(int value) {
    return Float.intBitsToFloat(value | Float.floatToRawIntBits(ROUNDER)) - ROUNDER;
  }
}
