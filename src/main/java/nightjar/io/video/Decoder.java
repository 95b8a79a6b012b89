package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.io.IOException;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Turns one stream's packets into frames of pictures or of sound. */
final class Decoder implements AutoCloseable {
  /** Each thread holds frames of its own, and the methods need the processors more. */
  private static final int MOST_THREADS = 4;

  private final AVCodecContext context;
  private final AVFrame frame = av_frame_alloc();

  Decoder(AVStream stream) throws IOException {
    AVCodec codec = avcodec_find_decoder(stream.codecpar().codec_id());
    context = avcodec_alloc_context3(codec);
    try {
      Av.check(avcodec_parameters_to_context(context, stream.codecpar()));
      context.pkt_timebase(stream.time_base());
      context.max_pixels((long) Input.LARGEST_SIDE * Input.LARGEST_SIDE);
      context.thread_count(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
      Av.with(Map.of(), options -> avcodec_open2(context, codec, options));
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  static boolean knows(AVStream stream) {
    return !Av.isNull(avcodec_find_decoder(stream.codecpar().codec_id()));
  }

  /** Takes a packet, or null after the last. */
  void send(@Nullable AVPacket packet) throws IOException {
    Av.check(avcodec_send_packet(context, packet));
  }

  /** Makes the next {@link #frame}, if the packets so far are enough. */
  boolean receive() throws IOException {
    return Av.received(avcodec_receive_frame(context, frame));
  }

  AVFrame frame() {
    return frame;
  }

  /** Forgets the packets so far. */
  void reset() {
    avcodec_flush_buffers(context);
  }

  @Override
  public void close() {
    av_frame_free(frame);
    avcodec_free_context(context);
  }
}
