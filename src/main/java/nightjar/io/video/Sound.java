package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;

/** A video's sound on its way into another, copied as it is wherever the other can hold it. */
final class Sound implements AutoCloseable {
  /** MP4 has a place for more, but players do not look there. */
  private static final Set<String> IN_MP4 =
      Set.of("aac", "mp3", "ac3", "eac3", "alac", "opus", "flac");

  private final Source source;
  private final Input input;
  private final Output output;
  private final Map<Integer, Track> tracks = new HashMap<>();

  /** The seconds of the packet last read. */
  private double reached = Double.NEGATIVE_INFINITY;

  /** One stream's way into the output. */
  interface Track extends AutoCloseable {
    void add(AVPacket packet) throws IOException;

    default void finish() throws IOException {}

    @Override
    default void close() {}
  }

  /** Adds the source's tracks to the output, and tells {@code losses} of any change. */
  Sound(Source source, Output output, Consumer<String> losses) throws IOException {
    this.source = source;
    this.output = output;
    try {
      input = new Input(source);
    } catch (IOException e) {
      throw source.damaged(e);
    }
    try {
      List<AVStream> taken = new ArrayList<>();
      for (AVStream stream : input.streams(AVMEDIA_TYPE_AUDIO)) {
        if (take(stream, losses)) {
          taken.add(stream);
        }
      }
      input.select(taken);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Writes the sound up to a time, so that it lies beside the pictures that it goes with. */
  void advanceTo(double seconds) throws IOException {
    while (reached < seconds && read()) {
      AVPacket packet = input.packet();
      AVStream stream = input.stream(packet.stream_index());
      if (packet.dts() != AV_NOPTS_VALUE) {
        reached = packet.dts() * av_q2d(stream.time_base());
      }
      long rest = Input.rest(stream, packet.pts());
      if (source.container() == Container.MOV && rest > 0 && rest < packet.duration()) {
        packet.duration(rest);
      }
      // What was trimmed from the start is needed to decode the rest; from the end, it is not.
      if ((packet.flags() & AV_PKT_FLAG_DISCARD) == 0 || packet.pts() <= 0) {
        Objects.requireNonNull(tracks.get(packet.stream_index())).add(packet);
      }
    }
  }

  void finish() throws IOException {
    advanceTo(Double.POSITIVE_INFINITY);
    for (Track track : tracks.values()) {
      track.finish();
    }
  }

  @Override
  public void close() {
    tracks.values().forEach(Track::close);
    input.close();
  }

  private boolean read() {
    try {
      return input.next();
    } catch (IOException e) {
      throw source.damaged(e);
    }
  }

  private boolean take(AVStream stream, Consumer<String> losses) throws IOException {
    AVCodecParameters sound = stream.codecpar();
    String name = avcodec_get_name(sound.codec_id()).getString();
    if (!Decoder.knows(stream) || sound.sample_rate() <= 0) {
      losses.accept("A sound track of an unknown kind is left out.");
      return false;
    }
    if (output.isMatroska() ? output.holds(sound.codec_id()) : IN_MP4.contains(name)) {
      AVStream copy = copyOf(stream);
      tracks.put(stream.index(), packet -> output.write(packet, stream.time_base(), copy));
    } else {
      tracks.put(stream.index(), new AacTrack(source, stream, output));
      losses.accept("It cannot hold " + name + " sound, so that is converted to AAC.");
    }
    return true;
  }

  private AVStream copyOf(AVStream stream) throws IOException {
    AVStream copy = output.newStream().time_base(stream.time_base());
    AVCodecParameters sound = copy.disposition(stream.disposition()).codecpar();
    Av.check(avcodec_parameters_copy(sound, stream.codecpar()));
    sound.codec_tag(0);
    long lead = Input.lead(stream);
    if (output.isMatroska() && lead > 0) {
      // MKV has no times below zero, and would otherwise move the pictures by as much.
      sound.initial_padding(
          (int) av_rescale_q(lead, stream.time_base(), av_make_q(1, sound.sample_rate())));
    }
    AVDictionaryEntry language = av_dict_get(stream.metadata(), "language", null, 0);
    if (!Av.isNull(language)) {
      AVDictionary tags = new AVDictionary(null);
      av_dict_set(tags, language.key(), language.value(), 0);
      copy.metadata(tags);
    }
    return copy;
  }
}
