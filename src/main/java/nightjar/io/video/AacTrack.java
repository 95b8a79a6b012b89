package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_config_frame;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert_frame;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_out_samples;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;
import static org.bytedeco.ffmpeg.global.swresample.swr_is_initialized;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.jspecify.annotations.Nullable;

/** Sound that the output cannot hold as it is, such as an AVI's raw samples, converted to AAC. */
final class AacTrack implements Sound.Track {
  private static final Set<Integer> RATES =
      Set.of(8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 88200, 96000);
  private static final int OTHER_RATE = 48000;
  private static final int MOST_CHANNELS = 6;
  private static final long BITS_PER_CHANNEL = 128_000;

  private final Source source;
  private final Decoder decoder;
  private final Encoder encoder;
  private final SwrContext resampler;
  private final AVFrame block;

  /** The time of the next block, in samples. */
  private long time;

  AacTrack(Source source, AVStream stream, Output output) throws IOException {
    this.source = source;
    decoder = new Decoder(stream);
    try {
      encoder = new Encoder(output, "aac", Map.of(), aac -> describe(stream.codecpar(), aac));
    } catch (IOException e) {
      decoder.close();
      throw e;
    }
    resampler = swr_alloc();
    block = av_frame_alloc();
    if (stream.start_time() != AV_NOPTS_VALUE) {
      time = av_rescale_q(stream.start_time(), stream.time_base(), encoder.context().time_base());
    }
  }

  @Override
  public void add(AVPacket packet) throws IOException {
    convert(packet);
  }

  @Override
  public void finish() throws IOException {
    convert(null);
    boolean more = swr_is_initialized(resampler) != 0;
    while (more) {
      more = encodeBlock(null);
    }
    encoder.encode(null, packet -> {});
  }

  @Override
  public void close() {
    av_frame_free(block);
    swr_free(resampler);
    encoder.close();
    decoder.close();
  }

  private static void describe(AVCodecParameters sound, AVCodecContext aac) {
    int rate = RATES.contains(sound.sample_rate()) ? sound.sample_rate() : OTHER_RATE;
    int channels = Math.min(MOST_CHANNELS, sound.ch_layout().nb_channels());
    av_channel_layout_default(aac.ch_layout(), channels);
    aac.sample_fmt(AV_SAMPLE_FMT_FLTP).sample_rate(rate).time_base(av_make_q(1, rate));
    aac.bit_rate(channels * Math.min(BITS_PER_CHANNEL, 4L * rate));
  }

  private void convert(@Nullable AVPacket packet) throws IOException {
    for (boolean more = decode(packet, true); more; more = decode(null, false)) {
      AVFrame frame = decoder.frame();
      if (frame.ch_layout().order() == AV_CHANNEL_ORDER_UNSPEC) {
        av_channel_layout_default(frame.ch_layout(), frame.ch_layout().nb_channels());
      }
      if (swr_is_initialized(resampler) == 0) {
        Av.check(swr_config_frame(resampler, emptyBlock(), frame));
        Av.check(swr_init(resampler));
      }
      // With nowhere to put them, the resampler keeps the samples.
      Av.check(swr_convert_frame(resampler, null, frame));
      // Its count may be a filter's length too high, and only the last block may be short.
      while (swr_get_out_samples(resampler, 0) >= 2 * encoder.context().frame_size()) {
        encodeBlock(frame.nb_samples(0));
      }
    }
  }

  private boolean decode(@Nullable AVPacket packet, boolean send) {
    try {
      if (send) {
        decoder.send(packet);
      }
      return decoder.receive();
    } catch (IOException e) {
      throw source.damaged(e);
    }
  }

  /** Takes a block from the resampler, which ends unless it is given an empty frame. */
  private boolean encodeBlock(@Nullable AVFrame empty) throws IOException {
    Av.check(av_frame_get_buffer(emptyBlock(), 0));
    Av.check(swr_convert_frame(resampler, block, empty));
    int samples = block.nb_samples();
    if (samples > 0) {
      encoder.encode(block.pts(time), packet -> {});
      time += samples;
    }
    return samples > 0;
  }

  private AVFrame emptyBlock() throws IOException {
    AVCodecContext aac = encoder.context();
    av_frame_unref(block);
    Av.check(av_channel_layout_copy(block.ch_layout(), aac.ch_layout()));
    return block
        .format(aac.sample_fmt())
        .sample_rate(aac.sample_rate())
        .nb_samples(aac.frame_size());
  }
}
