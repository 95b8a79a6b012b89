package nightjar.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nightjar.command.base.BadSetting;

/** Part {@code index}, counted from 1, of a batch that {@code count} runs share. */
public record Shard(int index, int count) {
  /** The whole batch. */
  public static final Shard ALL = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,6})\\s*/\\s*(\\d{1,6})\\s*");

  /** Reads {@code i/n}. */
  public static Shard parse(String text) {
    Matcher form = FORM.matcher(text);
    Shard shard =
        form.matches()
            ? new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)))
            : new Shard(0, 0);
    if (shard.index < 1 || shard.index > shard.count) {
      throw BadSetting.of("shard", "i/n with i from 1 to n, such as 2/8", text);
    }
    return shard;
  }

  /** Every nth item, so that neighbours, which tend to cost alike, go to different shards. */
  <T> List<T> of(List<T> all) {
    return IntStream.iterate(index - 1, i -> i < all.size(), i -> i + count)
        .mapToObj(all::get)
        .toList();
  }
}
