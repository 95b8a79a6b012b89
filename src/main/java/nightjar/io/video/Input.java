package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_DEFAULT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;

/** An open video file, which gives its packets. Nothing else hands FFmpeg a file to read. */
final class Input implements AutoCloseable {
  /** The most pixels across or down. */
  static final int LARGEST_SIDE = 16384;

  private final Source source;
  private final AVFormatContext context = new AVFormatContext(null);
  private final AVPacket packet = av_packet_alloc();

  Input(Source source) throws IOException {
    this.source = source;
    String demuxer = source.container().demuxer();
    // A QuickTime file may refer to other files for its frames.
    Map<String, String> limits =
        Map.of("protocol_whitelist", "file", "format_whitelist", demuxer, "enable_drefs", "0");
    try (BytePointer address = Av.address(source.file())) {
      if (!source.isUnchanged()) {
        throw new IOException("it has changed");
      }
      Av.with(
          limits,
          options -> avformat_open_input(context, address, av_find_input_format(demuxer), options));
      streams(AVMEDIA_TYPE_VIDEO).forEach(this::requireSane);
      Av.check(avformat_find_stream_info(context, (PointerPointer<?>) null));
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The streams of one of FFmpeg's media types. */
  List<AVStream> streams(int type) {
    return IntStream.range(0, context.nb_streams())
        .mapToObj(context::streams)
        .filter(stream -> stream.codecpar().codec_type() == type)
        .toList();
  }

  AVStream stream(int index) {
    return context.streams(index);
  }

  /** How long before time zero a stream's first packet lies, in its ticks. */
  static long lead(AVStream stream) {
    AVIndexEntry first = avformat_index_get_entry(stream, 0);
    return Av.isNull(first) ? 0 : -first.timestamp();
  }

  /**
   * The ticks from a time to a stream's stated end, which an edit may put inside a packet; or 0.
   */
  static long rest(AVStream stream, long time) {
    boolean stated = stream.duration() > 0 && stream.start_time() != AV_NOPTS_VALUE;
    return stated ? stream.start_time() + stream.duration() - time : 0;
  }

  /** The first stream of moving pictures: cover art does not count. */
  AVStream video() {
    return streams(AVMEDIA_TYPE_VIDEO).stream()
        .filter(stream -> (stream.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0)
        .findFirst()
        .orElseThrow(() -> source.refusal("it holds no pictures. Name a video that does."));
  }

  /** Leaves out the packets of every other stream. */
  void select(List<AVStream> wanted) {
    for (int i = 0; i < context.nb_streams(); i++) {
      context.streams(i).discard(AVDISCARD_ALL);
    }
    wanted.forEach(stream -> stream.discard(AVDISCARD_DEFAULT));
  }

  /** Reads the next {@link #packet}, unless the file has ended. */
  boolean next() throws IOException {
    do {
      av_packet_unref(packet);
      if (!Av.received(av_read_frame(context, packet))) {
        return false;
      }
    } while (context.streams(packet.stream_index()).discard() == AVDISCARD_ALL);
    return true;
  }

  AVPacket packet() {
    return packet;
  }

  /** Goes to a key frame at about that time, and says whether it could. */
  boolean seek(AVStream stream, long time) {
    return av_seek_frame(context, stream.index(), time, AVSEEK_FLAG_BACKWARD) >= 0;
  }

  Ratio pixelShape() {
    return Av.ratio(av_guess_sample_aspect_ratio(context, video(), null));
  }

  /** One of the file's tags; empty if it has none of that name. */
  String tag(String name) {
    AVDictionaryEntry entry = av_dict_get(context.metadata(), name, null, 0);
    return Av.isNull(entry) ? "" : entry.value().getString(StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    av_packet_free(packet);
    avformat_close_input(context);
  }

  private void requireSane(AVStream stream) {
    int width = stream.codecpar().width();
    int height = stream.codecpar().height();
    if (Math.max(width, height) > LARGEST_SIDE) {
      throw source.refusal(
          String.format(
              "its header claims %s x %s pixels, and the limit is %s a side. Scale it down.",
              width, height, LARGEST_SIDE));
    }
  }
}
