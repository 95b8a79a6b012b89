package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.FF_COMPLIANCE_NORMAL;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_query_codec;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_closep;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.BytePointer;

/** An MP4 or MKV file that is being written. The same packets always give the same bytes. */
final class Output implements AutoCloseable {
  /** MP4 states when each stream starts in ticks of its own, which should be no coarser. */
  private static final int FINE_TICKS = 48_000;

  private final boolean matroska;
  private final AVFormatContext context = new AVFormatContext(null);
  private final AVIOContext file = new AVIOContext(null);

  Output(Path path, boolean matroska) throws IOException {
    this.matroska = matroska;
    Av.check(avformat_alloc_output_context2(context, null, matroska ? "matroska" : "mp4", null));
    try (BytePointer address = Av.address(path)) {
      Av.with(
          Map.of("protocol_whitelist", "file"),
          options -> avio_open2(file, address, AVIO_FLAG_WRITE, null, options));
    } catch (IOException e) {
      close();
      throw e;
    }
    context.pb(file).flags(context.flags() | AVFormatContext.AVFMT_FLAG_BITEXACT);
  }

  boolean isMatroska() {
    return matroska;
  }

  /** Whether the file has a standard place for a codec. */
  boolean holds(int codec) {
    return avformat_query_codec(context.oformat(), codec, FF_COMPLIANCE_NORMAL) == 1;
  }

  AVStream newStream() {
    return avformat_new_stream(context, null);
  }

  /** Sets a tag. MKV takes it only before {@link #start}, and MP4 until {@link #finish}. */
  void tag(String name, String text) {
    AVDictionary tags = Av.isNull(context.metadata()) ? new AVDictionary(null) : context.metadata();
    try (BytePointer key = new BytePointer(name);
        BytePointer value = new BytePointer(text, StandardCharsets.UTF_8)) {
      av_dict_set(tags, key, value, 0);
    }
    context.metadata(tags);
  }

  /** Begins the file, once it has all its streams, for pictures timed in this tick. */
  void start(Ratio tick) throws IOException {
    int perSecond = tick.under();
    Map<String, String> options =
        Map.of(
            "video_track_timescale",
            Integer.toString(perSecond),
            "movie_timescale",
            Integer.toString(perSecond * (1 + (FINE_TICKS - 1) / perSecond)));
    Av.with(options, given -> avformat_write_header(context, given));
  }

  /** Takes a packet that is timed in {@code tick}, and leaves it empty. */
  void write(AVPacket packet, AVRational tick, AVStream stream) throws IOException {
    av_packet_rescale_ts(packet, tick, stream.time_base());
    Av.check(av_interleaved_write_frame(context, packet.stream_index(stream.index()).pos(-1)));
  }

  void finish() throws IOException {
    Av.check(av_write_trailer(context));
    Av.check(closeFile());
  }

  @Override
  public void close() {
    closeFile();
    avformat_free_context(context);
  }

  private int closeFile() {
    context.pb(null);
    return avio_closep(file);
  }
}
