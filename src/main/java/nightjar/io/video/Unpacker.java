package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_clone;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt_name;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale_frame;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import nightjar.compute.Kernels;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.jspecify.annotations.Nullable;

/**
 * Decoded frames as ImageJ's pixels. FFmpeg brings every layout to one and fills in the chroma. The
 * matrix is applied here, as the exact inverse of {@link Packer}'s: FFmpeg's own is off by a level
 * here and there, which a method would amplify.
 */
final class Unpacker implements AutoCloseable {

  private final Picture picture;
  private final int width;
  private final int height;

  private @Nullable SwsContext scaler;
  private @Nullable AVFrame held;

  Unpacker(Picture picture) {
    this.picture = picture;
    width = picture.width();
    height = picture.height();
  }

  static boolean isColour(AVFrame frame) {
    AVPixFmtDescriptor format = av_pix_fmt_desc_get(frame.format());
    return format.nb_components() >= 3 || (format.flags() & AV_PIX_FMT_FLAG_PAL) != 0;
  }

  static Colour colourOf(AVFrame frame) {
    AVPixFmtDescriptor format = av_pix_fmt_desc_get(frame.format());
    boolean yuv = format.nb_components() >= 3 && (format.flags() & AV_PIX_FMT_FLAG_RGB) == 0;
    int stated = frame.colorspace() == Colour.NONE ? Colour.UNSTATED : frame.colorspace();
    return new Colour(
        Math.max(Byte.SIZE, Math.min(Short.SIZE, format.comp(0).depth())),
        yuv ? stated : Colour.NONE,
        !yuv || frame.color_range() == AVCOL_RANGE_JPEG || name(frame).startsWith("yuvj"),
        frame.color_primaries(),
        frame.color_trc());
  }

  /** New arrays, of the stored size even if the video changes its size on the way. */
  Object[] unpack(AVFrame frame) throws IOException {
    AVFrame plain = converted(frame);
    if (picture.colour().isYuv()) {
      Colour own = colourOf(frame);
      return fromYuv(plain, own.isYuv() ? own : picture.colour());
    }
    ByteBuffer bytes = plane(plain, 0, height);
    int stride = plain.linesize(0);
    Object[] planes = picture.pixels().blank(width * height);
    for (int y = 0; y < height; y++) {
      ByteBuffer row = bytes.position(y * stride);
      switch (picture.pixels()) {
        case GREY8 -> row.get((byte[]) planes[0], y * width, width);
        case GREY16 -> row.asShortBuffer().get((short[]) planes[0], y * width, width);
        case RGB24 -> row.asIntBuffer().get((int[]) planes[0], y * width, width);
        case RGB48 -> split(row.asShortBuffer(), planes, y * width);
      }
    }
    return planes;
  }

  @Override
  public void close() {
    if (scaler != null) {
      sws_freeContext(scaler);
      av_frame_free(held);
      scaler = null;
      held = null;
    }
  }

  /** The first rows of one of a frame's planes. */
  static ByteBuffer plane(AVFrame frame, int index, int rows) {
    long size = (long) frame.linesize(index) * rows;
    return frame.data(index).capacity(size).asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  private AVFrame converted(AVFrame frame) throws IOException {
    if (scaler == null || held == null) {
      scaler = sws_alloc_context();
      held = av_frame_alloc().width(width).height(height).format(av_get_pix_fmt(heldFormat()));
      Av.check(av_opt_set(scaler, "sws_flags", "bicubic+accurate_rnd+bitexact+full_chroma_int", 0));
      Av.check(av_frame_get_buffer(held, 0));
    }
    AVFrame untagged = av_frame_clone(frame);
    try {
      // With the same tags on both sides, FFmpeg only shifts the samples.
      untagged.format(av_get_pix_fmt(name(frame).replace("yuvj", "yuv"))).flags(0);
      boolean yuv = picture.colour().isYuv();
      for (AVFrame side : new AVFrame[] {untagged, held}) {
        side.color_range(yuv ? AVCOL_RANGE_MPEG : AVCOL_RANGE_JPEG);
        side.colorspace(AVCOL_SPC_UNSPECIFIED);
        side.color_primaries(AVCOL_PRI_UNSPECIFIED).color_trc(AVCOL_TRC_UNSPECIFIED);
      }
      Av.check(sws_scale_frame(scaler, held, untagged));
    } finally {
      av_frame_free(untagged);
    }
    return held;
  }

  private String heldFormat() {
    return picture.colour().isYuv()
        ? "yuv444p16le"
        : switch (picture.pixels()) {
          case GREY8 -> "gray";
          case GREY16 -> "gray16le";
          case RGB24 -> "bgra";
          case RGB48 -> "rgb48le";
        };
  }

  private Object[] fromYuv(AVFrame plain, Colour colour) {
    boolean deep = picture.pixels().isDeep();
    float[][] matrix = colour.toRgb(deep ? 0xffff : 1);
    Object[] planes = picture.pixels().blank(width * height);
    ShortBuffer[] samples = new ShortBuffer[3];
    int[] strides = new int[3];
    for (int c = 0; c < 3; c++) {
      samples[c] = plane(plain, c, height).asShortBuffer();
      strides[c] = plain.linesize(c) / Short.BYTES;
    }
    short[] row = new short[width];
    int[] opaque = new int[width];
    Arrays.fill(opaque, 0xff000000);
    float[][] yuv = Colour.rows(width);
    float[][] rgb = Colour.rows(width);
    for (int y = 0; y < height; y++) {
      for (int c = 0; c < 3; c++) {
        samples[c].get(y * strides[c], row);
        Kernels.packing().unpack(row, 0, yuv[c], width);
      }
      Colour.apply(matrix, yuv, rgb, width);
      if (deep) {
        for (int c = 0; c < 3; c++) {
          Kernels.math().clamp(rgb[c], 0, 0xffff, rgb[c], width);
          Kernels.packing().pack(rgb[c], (short[]) planes[c], y * width, width);
        }
      } else {
        Kernels.packing().packColour(rgb, opaque, 0, (int[]) planes[0], y * width, width);
      }
    }
    return planes;
  }

  private void split(ShortBuffer row, Object[] planes, int start) {
    for (int c = 0; c < 3; c++) {
      short[] plane = (short[]) planes[c];
      for (int x = 0; x < width; x++) {
        plane[start + x] = row.get(3 * x + c);
      }
    }
  }

  private static String name(AVFrame frame) {
    return av_get_pix_fmt_name(frame.format()).getString();
  }
}
