package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_BITEXACT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;

import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Turns frames of pictures or of sound into one stream of an output. */
final class Encoder implements AutoCloseable {
  private final Output output;
  private final AVCodecContext context;
  private final AVStream stream;
  private final AVPacket packet = av_packet_alloc();

  /**
   * Adds a stream of FFmpeg's encoder of this name, to which {@code setup} describes the frames.
   */
  Encoder(Output output, String name, Map<String, String> options, Consumer<AVCodecContext> setup)
      throws IOException {
    this.output = output;
    AVCodec codec = avcodec_find_encoder_by_name(name);
    context = avcodec_alloc_context3(codec);
    try {
      if (Av.isNull(codec)) {
        throw new IOException("this FFmpeg has no " + name + " encoder");
      }
      setup.accept(context.flags(AV_CODEC_FLAG_GLOBAL_HEADER | AV_CODEC_FLAG_BITEXACT));
      Av.with(options, given -> avcodec_open2(context, codec, given));
      stream = output.newStream().time_base(context.time_base());
      Av.check(avcodec_parameters_from_context(stream.codecpar(), context));
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  AVCodecContext context() {
    return context;
  }

  AVStream stream() {
    return stream;
  }

  /** Takes a frame, or null after the last, and writes the packets, each once {@code stamped}. */
  void encode(@Nullable AVFrame frame, Consumer<AVPacket> stamped) throws IOException {
    Av.check(avcodec_send_frame(context, frame));
    while (Av.received(avcodec_receive_packet(context, packet))) {
      stamped.accept(packet);
      output.write(packet, context.time_base(), stream);
    }
  }

  @Override
  public void close() {
    av_packet_free(packet);
    avcodec_free_context(context);
  }
}
