package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG4;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VP8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Stopping;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** A video's packets in the order of the file, and which of them hold which frames. */
final class Packets {
  private final List<Packet> all = new ArrayList<>();

  /** Each frame's packet. */
  private final int[] ofFrame;

  /** Each packet's frame, or -1. */
  private final int[] frames;

  /** A packet. One that is not {@code shown} was trimmed away, and only serves to decode others. */
  record Packet(long position, long time, long duration, boolean key, boolean shown) {}

  /** Reads through the file, and decodes it only if the frames cannot be told otherwise. */
  Packets(Source source, Input input) throws IOException {
    AVStream stream = input.video();
    input.select(List.of(stream));
    boolean timed = true;
    while (input.next()) {
      Stopping.check();
      timed &= input.packet().pts() != AV_NOPTS_VALUE;
      add(input.packet());
    }
    if (source.container() == Container.MOV
        && all.size() < avformat_index_get_entries_count(stream)) {
      throw new IOException("it ends at frame " + all.size());
    }
    int[] byTime =
        IntStream.range(0, all.size())
            .boxed()
            .filter(i -> all.get(i).shown())
            .sorted(Comparator.comparingLong(i -> all.get(i).time()))
            .mapToInt(i -> i)
            .toArray();
    boolean plain = timed && isOneToOne(source, stream.codecpar()) && isOrderly(byTime);
    ofFrame = plain ? byTime : decoded(source);
    if (ofFrame.length == 0) {
      throw new IOException("it has no frames");
    }
    frames = IntStream.generate(() -> -1).limit(all.size()).toArray();
    IntStream.range(0, ofFrame.length).forEach(frame -> frames[ofFrame[frame]] = frame);
  }

  Packet get(int number) {
    return all.get(number);
  }

  int frameCount() {
    return ofFrame.length;
  }

  /** The frame that a packet holds, or -1. */
  int frameOf(long packet) {
    return packet >= 0 && packet < frames.length ? frames[(int) packet] : -1;
  }

  /** The number of a packet just read, if it is not after {@code last}; else -1. */
  int find(AVPacket packet, int last) {
    int number = last;
    while (number >= 0
        && (all.get(number).position() != packet.pos()
            || (packet.pts() != AV_NOPTS_VALUE && all.get(number).time() != packet.pts()))) {
      number--;
    }
    return number;
  }

  /** The packet at which to start decoding for a frame. */
  int keyFor(int frame) {
    int number = ofFrame[frame];
    // A frame that is stored after a key frame but shown before it needs the key frame before.
    while (number > 0
        && !(all.get(number).key() && frames[number] >= 0 && frames[number] <= frame)) {
      number--;
    }
    return number;
  }

  /** When each frame is shown, and for how long the last one. */
  Timing timing(Source source, AVStream stream) {
    long[] ticks = new long[ofFrame.length + 1];
    long[] stated = IntStream.of(ofFrame).mapToLong(i -> all.get(i).time()).sorted().toArray();
    int last = stated.length - 1;
    for (int i = 0; i <= last; i++) {
      ticks[i] = i == 0 ? stated[0] : Math.max(stated[i], ticks[i - 1] + 1);
    }
    long length = all.get(ofFrame[last]).duration();
    long rest = Input.rest(stream, ticks[last]);
    if (source.container() == Container.MOV && rest > 0) {
      length = rest;
    } else if (length <= 0) {
      length = last == 0 ? 1 : ticks[last] - ticks[last - 1];
    }
    ticks[last + 1] = ticks[last] + length;
    return new Timing(Av.ratio(stream.time_base()), ticks, Av.ratio(stream.avg_frame_rate()));
  }

  private void add(AVPacket packet) throws IOException {
    if ((packet.flags() & AV_PKT_FLAG_CORRUPT) != 0) {
      throw new IOException("frame " + (all.size() + 1) + " is incomplete");
    }
    long time = packet.pts() != AV_NOPTS_VALUE ? packet.pts() : packet.dts();
    if (time == AV_NOPTS_VALUE) {
      time = all.isEmpty() ? 0 : all.get(all.size() - 1).time() + 1;
    }
    all.add(
        new Packet(
            packet.pos(),
            time,
            packet.duration(),
            (packet.flags() & AV_PKT_FLAG_KEY) != 0,
            (packet.flags() & AV_PKT_FLAG_DISCARD) == 0 && packet.size() > 0));
  }

  /** Fields, VP8's hidden frames and MPEG-4's packed ones break the rule of a frame a packet. */
  private boolean isOneToOne(Source source, AVCodecParameters video) {
    boolean fields =
        video.codec_id() == AV_CODEC_ID_H264 && video.field_order() > AV_FIELD_PROGRESSIVE;
    return !fields
        && (all.stream().allMatch(Packet::key)
            || (source.container() != Container.AVI
                && video.codec_id() != AV_CODEC_ID_VP8
                && video.codec_id() != AV_CODEC_ID_MPEG4));
  }

  /** Whether no two frames share a time, and none needs what came before the file's start. */
  private boolean isOrderly(int[] byTime) {
    return byTime.length > 0
        && all.get(0).key()
        && all.get(0).time() <= all.get(byTime[0]).time()
        && IntStream.range(1, byTime.length)
            .allMatch(i -> all.get(byTime[i - 1]).time() < all.get(byTime[i]).time());
  }

  private int[] decoded(Source source) throws IOException {
    IntStream.Builder order = IntStream.builder();
    try (Playback playback = new Playback(source)) {
      playback.skipTo(firstKey());
      while (playback.next()) {
        Stopping.check();
        long packet = playback.frame().pts();
        if (packet < 0 || packet >= all.size()) {
          throw new IOException("a frame has no place in it");
        }
        order.add((int) packet);
      }
    }
    return order.build().distinct().toArray();
  }

  /** What comes before the first key frame cannot be decoded. */
  int firstKey() {
    return IntStream.range(0, all.size()).filter(i -> all.get(i).key()).findFirst().orElse(0);
  }
}
