package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FFV1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_SUBTITLE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_ALPHA;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.av_color_space_name;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nightjar.compute.Memory;
import nightjar.compute.Refusal;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.IntPointer;

/** A video as upright frames of ImageJ's pixels. Any thread may ask for any frame. */
final class Reader implements AutoCloseable {
  private static final int MATRIX_ENTRIES = 9;

  private final Clip clip;
  private final Frames frames;
  private final Unpacker unpacker;
  private final Shelf shelf;

  private Reader(Clip clip, Frames frames) {
    this.clip = clip;
    this.frames = frames;
    unpacker = new Unpacker(clip.picture());
    shelf = new Shelf(clip.picture());
  }

  /** Reads through the file once, to count its frames. */
  static Reader open(Source source) {
    try (Input input = new Input(source)) {
      requireKnown(source, input.tag(Clip.FORMAT));
      AVStream stream = input.video();
      if (!Decoder.knows(stream)) {
        throw source.refusal("FFmpeg cannot decode its pictures. Export it as H.264.");
      }
      Packets packets = new Packets(source, input);
      Frames frames = new Frames(source, packets);
      try {
        Picture picture = picture(source, input, frames.get(0));
        boolean sound = !input.streams(AVMEDIA_TYPE_AUDIO).isEmpty();
        List<String> losses = losses(input, frames.get(0));
        Timing timing = packets.timing(source, stream);
        return new Reader(
            new Clip(source, picture, timing, sound, losses, input.tag(Clip.COMMENT)), frames);
      } catch (IOException | RuntimeException e) {
        frames.close();
        throw e;
      }
    } catch (IOException e) {
      throw source.damaged(e);
    }
  }

  Clip clip() {
    return clip;
  }

  /** New arrays that hold a frame, counted from 0. */
  synchronized Object[] frame(int index) {
    return shelf.get(index).orElseGet(() -> convert(index));
  }

  private Object[] convert(int index) {
    Picture picture = clip.picture();
    try {
      Object[] planes = unpacker.unpack(frames.get(index));
      for (int c = 0; c < planes.length; c++) {
        planes[c] = picture.orientation().shown(planes[c], picture.width(), picture.height());
      }
      shelf.put(index, planes);
      return planes;
    } catch (IOException e) {
      throw clip.source().damaged(e);
    }
  }

  /** How many frames have been decoded so far. */
  synchronized long decoded() {
    return frames.decoded();
  }

  /** Lets go of the file and of the memory outside the heap, until a frame is asked for again. */
  @Override
  public synchronized void close() {
    frames.close();
    unpacker.close();
    shelf.close();
  }

  private static void requireKnown(Source source, String version) {
    try {
      Clip.VERSION.require(version.isEmpty() ? "1" : version);
    } catch (Refusal e) {
      throw new Refusal("Cannot open " + source.file() + ". " + e.getMessage(), e);
    }
  }

  private static Picture picture(Source source, Input input, AVFrame first) {
    Colour colour = Unpacker.colourOf(first);
    if (!colour.isKnown()) {
      throw source.refusal(
          "its colour matrix, "
              + av_color_space_name(colour.matrix()).getString()
              + ", is not supported. Export it as BT.709 or BT.2020.");
    }
    boolean widened =
        input.video().codecpar().codec_id() == AV_CODEC_ID_FFV1 && input.tag(Clip.BITS).equals("8");
    Pixels pixels = Pixels.of(Unpacker.isColour(first), colour.bits() > Byte.SIZE && !widened);
    Memory.require(2 * pixels.bytes(first.width(), first.height()));
    Orientation orientation = orientation(input.video().codecpar());
    return new Picture(
        first.width(), first.height(), pixels, colour, orientation, input.pixelShape());
  }

  private static List<String> losses(Input input, AVFrame first) {
    List<String> losses = new ArrayList<>();
    if (!input.streams(AVMEDIA_TYPE_SUBTITLE).isEmpty()) {
      losses.add("The subtitles are left out.");
    }
    long traits = av_pix_fmt_desc_get(first.format()).flags();
    if ((traits & AV_PIX_FMT_FLAG_ALPHA) != 0 && (traits & AV_PIX_FMT_FLAG_PAL) == 0) {
      losses.add("The alpha channel is left out.");
    }
    if ((first.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0) {
      losses.add("Interlaced frames are written as progressive ones. Deinterlace the video first.");
    }
    return List.copyOf(losses);
  }

  private static Orientation orientation(AVCodecParameters video) {
    AVPacketSideData data =
        av_packet_side_data_get(
            video.coded_side_data(), video.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
    if (Av.isNull(data) || data.size() < MATRIX_ENTRIES * Integer.BYTES) {
      return Orientation.UPRIGHT;
    }
    IntPointer entries = new IntPointer(data.data());
    return new Orientation(IntStream.range(0, MATRIX_ENTRIES).mapToObj(entries::get).toList());
  }
}
