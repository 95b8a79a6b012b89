package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.io.IOException;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/**
 * A video's frames in order, from a key frame on. Each is known by the number of its packet, since
 * some files have no timestamps and others repeat them.
 */
final class Playback implements AutoCloseable {
  private final Input input;
  private final AVStream stream;
  private final Decoder decoder;

  /** The number of the packet that the input holds. */
  private int packet = -1;

  private boolean unsent;
  private boolean ended;

  /** Begins at the start of the file. */
  Playback(Source source) throws IOException {
    input = new Input(source);
    try {
      stream = input.video();
      input.select(List.of(stream));
      decoder = new Decoder(stream);
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  /** Goes to a key packet. If that fails, as in a file with no index, this is of no more use. */
  boolean seek(Packets packets, int key) throws IOException {
    if (!input.seek(stream, packets.get(key).time()) || !input.next()) {
      return false;
    }
    packet = packets.find(input.packet(), key);
    decoder.reset();
    ended = false;
    return packet >= 0 && skipTo(key);
  }

  /** Reads on to a key packet without decoding, and says whether it is there. */
  boolean skipTo(int key) throws IOException {
    while (packet < key && input.next()) {
      packet++;
    }
    unsent = true;
    return packet == key;
  }

  /** Decodes the next {@link #frame}, unless the video has ended. */
  boolean next() throws IOException {
    while (!decoder.receive()) {
      if (ended) {
        return false;
      }
      feed();
    }
    return true;
  }

  /** The frame, whose {@code pts} is its packet's number. */
  AVFrame frame() {
    return decoder.frame();
  }

  @Override
  public void close() {
    decoder.close();
    input.close();
  }

  private void feed() throws IOException {
    if (!unsent) {
      ended = !input.next();
      packet++;
    }
    unsent = false;
    AVPacket next = input.packet();
    if (ended) {
      decoder.send(null);
    } else if (next.size() > 0) {
      decoder.send(next.pts(packet).dts(AV_NOPTS_VALUE));
    }
  }
}
