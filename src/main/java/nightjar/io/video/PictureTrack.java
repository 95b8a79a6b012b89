package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_new;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.av_d2q;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_make_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.IntPointer;

/** The pictures of an output: FFV1 in MKV, and H.264 in MP4. */
final class PictureTrack implements AutoCloseable {
  private static final int MACROBLOCK = 16;
  private static final int KEY_INTERVAL = 30;

  /** Version 3 of FFV1 has checksums and threads, but its slices need a few pixels each. */
  private static final int LEAST_SLICED = 16;

  private final Picture picture;
  private final Timing timing;
  private final Packer packer;
  private final Encoder encoder;
  private final AVFrame frame;
  private int sent;
  private int written;

  PictureTrack(Output output, Export export) throws IOException {
    picture = export.picture();
    timing = export.timing();
    boolean lossless = output.isMatroska();
    packer = new Packer(picture, !lossless);
    int width = lossless ? picture.width() : padded(picture.width());
    int height = lossless ? picture.height() : padded(picture.height());
    encoder =
        new Encoder(
            output,
            lossless ? "ffv1" : "libopenh264",
            lossless ? ffv1() : h264(export.quality()),
            context -> describe(context.width(width).height(height)));
    frame = av_frame_alloc().width(width).height(height).format(encoder.context().pix_fmt());
    if (lossless) {
      output.tag(Clip.FORMAT, Clip.VERSION.text());
    }
    if (!picture.pixels().isDeep() && picture.colour().bits() > Byte.SIZE) {
      output.tag(Clip.BITS, "8");
    }
    encoder.stream().avg_frame_rate(encoder.context().framerate());
    encoder.stream().sample_aspect_ratio(encoder.context().sample_aspect_ratio());
    // This H.264 has only even sides; the container says how much of them is picture.
    turn(encoder.stream().codecpar().width(picture.width()).height(picture.height()));
  }

  /** Takes the next frame, upright. */
  void add(Object[] planes) throws IOException {
    Av.check(sent == 0 ? av_frame_get_buffer(frame, 0) : av_frame_make_writable(frame));
    Object[] stored = new Object[planes.length];
    for (int c = 0; c < stored.length; c++) {
      stored[c] = picture.orientation().stored(planes[c], picture.width(), picture.height());
    }
    packer.pack(stored, frame);
    encoder.encode(frame.pts(timing.start(sent++)), this::stamp);
  }

  void finish() throws IOException {
    encoder.encode(null, this::stamp);
    if (written != timing.frames()) {
      throw new IOException("the encoder gave " + written + " frames of " + timing.frames());
    }
  }

  @Override
  public void close() {
    av_frame_free(frame);
    encoder.close();
  }

  /** Neither codec reorders frames. */
  private void stamp(AVPacket packet) {
    long start = timing.start(written);
    packet.pts(start).dts(start).duration(timing.duration(written++));
  }

  private static int padded(int side) {
    return Math.max(MACROBLOCK, side + side % 2);
  }

  private Map<String, String> ffv1() {
    return Math.min(picture.width(), picture.height()) < LEAST_SLICED
        ? Map.of("level", "1", "g", "1")
        : Map.of("level", "3", "g", "1", "threads", "auto");
  }

  /**
   * OpenH264 has no constant quality, but holds to a quantiser when both limits are the same. Its
   * threads would each take a slice, and so change the result.
   */
  private static Map<String, String> h264(Quality quality) {
    String quantiser = Integer.toString(quality.quantiser());
    return Map.of(
        "profile", "high",
        "coder", "cabac",
        "qmin", quantiser,
        "qmax", quantiser,
        "b", "10M",
        "g", Integer.toString(KEY_INTERVAL),
        "threads", "1");
  }

  private void describe(AVCodecContext context) {
    Colour colour = picture.colour();
    context.pix_fmt(av_get_pix_fmt(packer.format()));
    context.time_base(Av.rational(timing.tick())).framerate(av_d2q(timing.rate(), 1_001_000));
    context.colorspace(
        colour.isYuv() || picture.pixels().isColour() ? colour.matrix() : Colour.UNSTATED);
    context.color_range(colour.full() ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG);
    context.color_primaries(colour.primaries()).color_trc(colour.transfer());
    if (picture.pixelShape().isKnown()) {
      context.sample_aspect_ratio(Av.rational(picture.pixelShape()));
    }
  }

  private void turn(AVCodecParameters video) {
    List<Integer> matrix = picture.orientation().matrix();
    if (!matrix.isEmpty()) {
      AVPacketSideData all = new AVPacketSideData(null);
      int[] count = {0};
      long bytes = (long) matrix.size() * Integer.BYTES;
      AVPacketSideData data =
          av_packet_side_data_new(all, count, AV_PKT_DATA_DISPLAYMATRIX, bytes, 0);
      new IntPointer(data.data()).put(matrix.stream().mapToInt(entry -> entry).toArray());
      video.coded_side_data(all).nb_coded_side_data(count[0]);
    }
  }
}
