package nightjar.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import nightjar.compute.Refusal;

/** Text that users typed, however their editor saved it. */
public final class TextFiles {
  private TextFiles() {}

  /** UTF-8, or UTF-16 with a byte-order mark, with every line ending as {@code \n}. */
  public static String read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    try {
      String text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf('\0') >= 0) {
        throw new CharacterCodingException();
      }
      return plain(text);
    } catch (CharacterCodingException e) {
      throw new Refusal(file + " is not text in a known encoding. Save it as UTF-8.", e);
    }
  }

  /** As {@link #read}, for a file of which only the ASCII matters: other bytes may be garbled. */
  public static String readAnyway(Path file) throws IOException {
    return decodeAnyway(Files.readAllBytes(file));
  }

  static String decodeAnyway(byte[] bytes) {
    return plain(new String(bytes, charset(bytes)).replace("\0", ""));
  }

  private static Charset charset(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    return mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
  }

  private static String plain(String text) {
    return text.replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
  }
}
