package nightjar.io.video;

import static nightjar.compute.Kernels.packing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import nightjar.compute.Kernels;
import nightjar.compute.Rows;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** ImageJ's pixels as the samples that an encoder takes. */
final class Packer {
  private final Picture picture;
  private final boolean halved;
  private final int width;
  private final int height;

  /** With {@code halved} chroma the frame has even sides, and repeats the picture's edge. */
  Packer(Picture picture, boolean halved) {
    this.picture = picture;
    this.halved = halved;
    width = picture.width();
    height = picture.height();
  }

  /** FFmpeg's name for the frames' layout. */
  String format() {
    if (picture.colour().isYuv()) {
      return halved ? "yuv420p" : "yuv444p" + picture.colour().bits() + "le";
    }
    return switch (picture.pixels()) {
      case GREY8 -> "gray";
      case GREY16 -> "gray16le";
      case RGB24 -> "bgr0";
      case RGB48 -> "gbrp16le";
    };
  }

  void pack(Object[] planes, AVFrame frame) {
    if (!picture.colour().isYuv()) {
      for (int c = 0; c < planes.length; c++) {
        // FFmpeg's planes are green, blue and red.
        copy(planes[(c + 1) % planes.length], frame, c);
      }
    } else if (halved) {
      packHalved(planes, frame);
    } else {
      packWhole(planes, frame);
    }
  }

  private void copy(Object plane, AVFrame frame, int index) {
    ByteBuffer target = Unpacker.plane(frame, index, height);
    int stride = frame.linesize(index);
    for (int y = 0; y < height; y++) {
      ByteBuffer row = target.position(y * stride);
      if (plane instanceof byte[] bytes) {
        row.put(bytes, y * width, width);
      } else if (plane instanceof short[] shorts) {
        row.asShortBuffer().put(shorts, y * width, width);
      } else {
        row.asIntBuffer().put((int[]) plane, y * width, width);
      }
    }
  }

  private void packWhole(Object[] planes, AVFrame frame) {
    YuvRows rows = new YuvRows(planes, frame, height);
    float[][] yuv = Colour.rows(width);
    for (int y = 0; y < height; y++) {
      rows.read(y, yuv);
      for (int c = 0; c < 3; c++) {
        rows.write(yuv[c], c, y, width);
      }
    }
  }

  /** Chroma lies between two rows and on the left of two columns, as H.264 assumes. */
  private void packHalved(Object[] planes, AVFrame frame) {
    int wide = frame.width();
    int high = frame.height();
    YuvRows rows = new YuvRows(planes, frame, high / 2);
    float[][] upper = Colour.rows(wide);
    float[][] lower = Colour.rows(wide);
    float[] chroma = Rows.allocate(wide / 2);
    for (int y = 0; y < high; y += 2) {
      rows.read(y, upper);
      rows.read(y + 1, lower);
      rows.write(upper[0], 0, y, wide);
      rows.write(lower[0], 0, y + 1, wide);
      for (int c = 1; c < 3; c++) {
        float[] sum = upper[c];
        Rows.add(sum, lower[c], sum, wide);
        for (int x = 0; x < wide; x += 2) {
          chroma[x / 2] = (sum[Math.max(0, x - 1)] + 2 * sum[x] + sum[x + 1]) / 8;
        }
        rows.write(chroma, c, y / 2, wide / 2);
      }
    }
  }

  /** Rows of luma and chroma: read from a picture, and written to a frame. */
  private final class YuvRows {
    private final Object[] planes;
    private final float[][] matrix = picture.colour().toYuv(picture.pixels().isDeep() ? 0xffff : 1);
    private final float[][] rgb = Colour.rows(width);
    private final ByteBuffer[] targets = new ByteBuffer[3];
    private final int[] strides = new int[3];
    private final byte[] bytes;
    private final short[] shorts;

    YuvRows(Object[] planes, AVFrame frame, int chromaRows) {
      this.planes = planes;
      Arrays.setAll(targets, c -> Unpacker.plane(frame, c, c == 0 ? frame.height() : chromaRows));
      Arrays.setAll(strides, frame::linesize);
      bytes = new byte[frame.width()];
      shorts = new short[frame.width()];
    }

    void read(int y, float[][] yuv) {
      int start = Math.min(y, height - 1) * width;
      if (planes[0] instanceof int[] packed) {
        packing().unpackColour(packed, start, rgb, width);
      } else {
        for (int c = 0; c < 3; c++) {
          packing().unpack((short[]) planes[c], start, rgb[c], width);
        }
      }
      Colour.apply(matrix, rgb, yuv, width);
      for (float[] row : yuv) {
        Arrays.fill(row, width, row.length, row[width - 1]);
      }
    }

    void write(float[] row, int plane, int y, int count) {
      Kernels.math().clamp(row, 0, (1 << picture.colour().bits()) - 1, row, count);
      ByteBuffer target = targets[plane].position(y * strides[plane]);
      if (halved) {
        packing().pack(row, bytes, 0, count);
        target.put(bytes, 0, count);
      } else {
        packing().pack(row, shorts, 0, count);
        target.asShortBuffer().put(shorts, 0, count);
      }
    }
  }
}
