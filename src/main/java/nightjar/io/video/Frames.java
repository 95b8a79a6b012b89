package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_clone;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.io.IOException;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import nightjar.compute.Stopping;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/**
 * Any frame of a video. The last few that were decoded are kept, outside the heap, so that a method
 * that looks to either side of its frame still decodes each only once.
 */
final class Frames implements AutoCloseable {
  /** Methods read up to about ten frames ahead and as many behind. */
  static final int KEPT = 24;

  private final Source source;
  private final Packets packets;
  private final TreeMap<Integer, AVFrame> kept = new TreeMap<>();
  private @Nullable Playback playback;

  /** The frame that the playback gives next. */
  private int next;

  private long decoded;

  Frames(Source source, Packets packets) {
    this.source = source;
    this.packets = packets;
  }

  /** A frame, counted from 0, which is good until the next is asked for. */
  AVFrame get(int frame) throws IOException {
    if (!kept.containsKey(frame)) {
      int key = Math.max(packets.keyFor(frame), packets.firstKey());
      boolean ahead = playback != null && next <= frame && packets.frameOf(key) <= next + KEPT;
      try {
        if (!ahead) {
          start(key);
        }
        // Not every packet that is marked as a key frame is one.
        if (!playTo(frame)) {
          start(packets.firstKey());
          playTo(frame);
        }
      } catch (IOException e) {
        stop();
        throw new IOException("frame " + (frame + 1) + " cannot be decoded", e);
      }
    }
    AVFrame found = kept.get(frame);
    if (found == null || isDamaged(found)) {
      throw new IOException("frame " + (frame + 1) + " cannot be decoded");
    }
    return found;
  }

  /** Takes out whatever is kept of the frame that is furthest from this one. */
  static <T> T removeFurthest(NavigableMap<Integer, T> kept, int frame) {
    boolean first = frame - kept.firstKey() >= kept.lastKey() - frame;
    return (first ? kept.pollFirstEntry() : kept.pollLastEntry()).getValue();
  }

  /** How many frames have been decoded so far. */
  long decoded() {
    return decoded;
  }

  /** Frees everything. A later {@link #get} opens the file again. */
  @Override
  public void close() {
    stop();
    kept.values().forEach(frame -> av_frame_free(frame));
    kept.clear();
  }

  private void start(int key) throws IOException {
    if (playback == null && key > packets.firstKey()) {
      playback = new Playback(source);
    }
    if (playback == null || key == packets.firstKey() || !playback.seek(packets, key)) {
      stop();
      playback = new Playback(source);
      playback.skipTo(key);
    }
    next = key == packets.firstKey() ? 0 : packets.frameOf(key);
  }

  private boolean playTo(int wanted) throws IOException {
    Playback playing = Objects.requireNonNull(playback);
    while (next <= wanted && playing.next()) {
      decoded++;
      int frame = packets.frameOf(playing.frame().pts());
      if (frame >= next) {
        next = frame + 1;
        keep(frame, playing.frame(), wanted);
      }
      Stopping.check();
    }
    return kept.containsKey(wanted);
  }

  private void keep(int frame, AVFrame picture, int wanted) {
    if (kept.containsKey(frame)) {
      return;
    }
    kept.put(frame, av_frame_clone(picture));
    if (kept.size() > KEPT) {
      av_frame_free(removeFurthest(kept, wanted));
    }
  }

  private void stop() {
    if (playback != null) {
      playback.close();
      playback = null;
    }
  }

  /** A decoder paints over what it cannot read, which must not pass for data. */
  private static boolean isDamaged(AVFrame frame) {
    return frame.decode_error_flags() != 0 || (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0;
  }
}
