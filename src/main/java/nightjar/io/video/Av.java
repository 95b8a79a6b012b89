package nightjar.io.video;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_ERROR_MAX_STRING_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;
import static org.bytedeco.ffmpeg.global.avutil.av_version_info;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** FFmpeg's conventions in Java's terms. */
final class Av {
  /** The major version of libavformat in FFmpeg 8. */
  private static final int FORMAT_VERSION = 62;

  private Av() {}

  /** Loads the native code, and silences it: every failure is reported in our own words. */
  static void start() {
    if (avformat.avformat_version() >> Short.SIZE < FORMAT_VERSION) {
      throw new LinkageError("version " + av_version_info().getString() + " was found first");
    }
    Loader.load(swscale.class);
    av_log_set_level(AV_LOG_QUIET);
  }

  /** Passes on a call's result unless it is an error. */
  static int check(int result) throws IOException {
    if (result < 0) {
      byte[] text = new byte[AV_ERROR_MAX_STRING_SIZE];
      av_strerror(result, text, text.length);
      String reason = new String(text, StandardCharsets.UTF_8);
      throw new IOException(reason.substring(0, reason.indexOf('\0')));
    }
    return result;
  }

  /** Whether a codec gave something; if not, it wants more input or has ended. */
  static boolean received(int result) throws IOException {
    return result != AVERROR_EAGAIN() && result != AVERROR_EOF && check(result) >= 0;
  }

  static boolean isNull(@Nullable Pointer pointer) {
    return pointer == null || pointer.isNull();
  }

  /** A file's address. With the protocol stated, no part of the name can be taken for another. */
  static BytePointer address(Path file) {
    Charset names =
        File.separatorChar == '\\'
            ? StandardCharsets.UTF_8
            : Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    return new BytePointer("file:" + file.toAbsolutePath(), names);
  }

  /** Makes a call that takes options. */
  static void with(Map<String, String> options, ToIntFunction<AVDictionary> call)
      throws IOException {
    AVDictionary dictionary = new AVDictionary(null);
    try {
      options.forEach((key, value) -> av_dict_set(dictionary, key, value, 0));
      check(call.applyAsInt(dictionary));
    } finally {
      av_dict_free(dictionary);
    }
  }

  static AVRational rational(Ratio ratio) {
    return av_make_q(ratio.over(), ratio.under());
  }

  static Ratio ratio(AVRational rational) {
    return new Ratio(rational.num(), rational.den());
  }
}
