package nightjar.compute.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static nightjar.compute.vector.Lanes.COUNT;
import static nightjar.compute.vector.Lanes.FLOATS;
import static nightjar.compute.vector.Lanes.INTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import nightjar.compute.Packing;

/**
 * Packing by whole vectors. Stored rows have no spare samples, so a row's last vector overlaps the
 * one before it, and rows shorter than a vector go to the plain loops.
 */
final class VectorPacking extends Packing {
  private static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(COUNT * Byte.SIZE));
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, VectorShape.forBitSize(COUNT * Short.SIZE));
  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  @Override
  public void unpack(byte[] samples, int from, float[] out, int n) {
    if (n < COUNT) {
      super.unpack(samples, from, out, n);
      return;
    }
    Alone.run(
        () -> {
          for (int next = 0; next < n; next += COUNT) {
            int i = Math.min(next, n - COUNT);
            ByteVector stored = ByteVector.fromArray(BYTES, samples, from + i);
            ((IntVector) stored.convertShape(VectorOperators.B2I, INTS, 0))
                .and(0xff)
                .or(ROUNDER_BITS)
                .reinterpretAsFloats()
                .sub(ROUNDER)
                .intoArray(out, i);
          }
        });
  }

  @Override
  public void unpack(short[] samples, int from, float[] out, int n) {
    if (n < COUNT) {
      super.unpack(samples, from, out, n);
      return;
    }
    Alone.run(
        () -> {
          for (int next = 0; next < n; next += COUNT) {
            int i = Math.min(next, n - COUNT);
            ShortVector stored = ShortVector.fromArray(SHORTS, samples, from + i);
            ((IntVector) stored.convertShape(VectorOperators.S2I, INTS, 0))
                .and(0xffff)
                .or(ROUNDER_BITS)
                .reinterpretAsFloats()
                .sub(ROUNDER)
                .intoArray(out, i);
          }
        });
  }

  @Override
  public void unpack(int[] pixels, int from, int shift, float[] out, int n) {
    if (n < COUNT) {
      super.unpack(pixels, from, shift, out, n);
      return;
    }
    Alone.run(
        () -> {
          for (int next = 0; next < n; next += COUNT) {
            int i = Math.min(next, n - COUNT);
            IntVector stored = IntVector.fromArray(INTS, pixels, from + i);
            stored
                .lanewise(VectorOperators.LSHR, shift)
                .and(0xff)
                .or(ROUNDER_BITS)
                .reinterpretAsFloats()
                .sub(ROUNDER)
                .intoArray(out, i);
          }
        });
  }

  @Override
  public void pack(float[] row, byte[] samples, int from, int n) {
    if (n < COUNT) {
      super.pack(row, samples, from, n);
      return;
    }
    Alone.run(
        () -> {
          for (int next = 0; next < n; next += COUNT) {
            int i = Math.min(next, n - COUNT);
            IntVector bits = fromArray(FLOATS, row, i).add(ROUNDER).reinterpretAsInts();
            ((ByteVector) bits.convertShape(VectorOperators.I2B, BYTES, 0))
                .intoArray(samples, from + i);
          }
        });
  }

  @Override
  public void pack(float[] row, short[] samples, int from, int n) {
    if (n < COUNT) {
      super.pack(row, samples, from, n);
      return;
    }
    Alone.run(
        () -> {
          for (int next = 0; next < n; next += COUNT) {
            int i = Math.min(next, n - COUNT);
            IntVector bits = fromArray(FLOATS, row, i).add(ROUNDER).reinterpretAsInts();
            ((ShortVector) bits.convertShape(VectorOperators.I2S, SHORTS, 0))
                .intoArray(samples, from + i);
          }
        });
  }

  @Override
  public void pack(float[] row, int[] pixels, int from, int shift, int n) {
    if (n < COUNT) {
      super.pack(row, pixels, from, shift, n);
      return;
    }
    Alone.run(
        () -> {
          for (int next = 0; next < n; next += COUNT) {
            int i = Math.min(next, n - COUNT);
            IntVector bits = fromArray(FLOATS, row, i).add(ROUNDER).reinterpretAsInts();
            IntVector.fromArray(INTS, pixels, from + i)
                .and(~(0xff << shift))
                .or(bits.and(0xff).lanewise(VectorOperators.LSHL, shift))
                .intoArray(pixels, from + i);
          }
        });
  }

  @Override
  public void unpackColour(int[] pixels, int from, float[][] rgb, int n) {
    if (n < COUNT) {
      super.unpackColour(pixels, from, rgb, n);
      return;
    }
    Alone.run(
        () -> {
          for (int c = 0; c < 3; c++) {
            int shift = 16 - 8 * c;
            float[] out = rgb[c];
            for (int next = 0; next < n; next += COUNT) {
              int i = Math.min(next, n - COUNT);
              IntVector bits =
                  IntVector.fromArray(INTS, pixels, from + i)
                      .lanewise(VectorOperators.LSHR, shift)
                      .and(0xff)
                      .or(ROUNDER_BITS);
              bits.reinterpretAsFloats().sub(ROUNDER).div(255).intoArray(out, i);
            }
          }
        });
  }

  @Override
  public void packColour(
      float[][] rgb, int[] alphas, int alphasFrom, int[] pixels, int from, int n) {
    if (n < COUNT) {
      super.packColour(rgb, alphas, alphasFrom, pixels, from, n);
      return;
    }
    Alone.run(
        () -> {
          for (int next = 0; next < n; next += COUNT) {
            int i = Math.min(next, n - COUNT);
            IntVector pixel =
                IntVector.fromArray(INTS, alphas, alphasFrom + i)
                    .lanewise(VectorOperators.LSHR, 24);
            for (int c = 0; c < 3; c++) {
              IntVector bits =
                  fromArray(FLOATS, rgb[c], i).mul(255).add(SIGNED_ROUNDER).reinterpretAsInts();
              pixel =
                  pixel
                      .lanewise(VectorOperators.LSHL, 8)
                      .or(bits.max(SIGNED_ROUNDER_BITS).min(SIGNED_ROUNDER_BITS + 255).and(0xff));
            }
            pixel.intoArray(pixels, from + i);
          }
        });
  }
}
