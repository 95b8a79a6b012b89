package nightjar.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Prints the benchmark as Markdown, a row at a time. Arguments choose methods and sizes. */
public final class Table {
  private static final List<Round> ROUNDS =
      List.of(
          new Round(Resolution.FULL_HD, 2),
          new Round(Resolution.FULL_HD, 1),
          new Round(Resolution.VGA, 2),
          new Round(Resolution.HD, 2),
          new Round(Resolution.CAMERA, 2));

  private Table() {}

  public static void main(String[] args) {
    List<String> words = List.of(args);
    List<Contest> contests = chosen(List.of(Contest.values()), Contest::method, words);
    List<Round> rounds = chosen(ROUNDS, round -> round.size.label, words);
    for (String word : words) {
      if (contests.stream().noneMatch(contest -> contest.method().equals(word))
          && rounds.stream().noneMatch(round -> round.size.label.equals(word))) {
        System.err.println(word + " is not a method, nor VGA, 720p, 1080p or 24MP. Correct it.");
        System.exit(2);
      }
    }
    contests.forEach(Likeness::check);
    rounds.forEach(round -> print(round, contests));
  }

  /** Those that the words name, or all if they name none. */
  private static <T> List<T> chosen(List<T> all, Function<T, String> name, List<String> words) {
    List<T> named = all.stream().filter(one -> words.contains(name.apply(one))).toList();
    return named.isEmpty() ? all : named;
  }

  private static void print(Round round, List<Contest> contests) {
    double floor = round.floor();
    System.out.printf(
        Locale.ROOT,
        "%n%d×%d, %s. The floor is %.2f ms.%n%n",
        round.size.width,
        round.size.height,
        round.threads == 1 ? "one thread" : "two threads",
        floor);
    System.out.println(
        "| method | peer | peer, ms | vector, ms | times as fast | plain, ms | times as fast |"
            + " vector, floors | vector, ns a pixel |\n"
            + "|---".repeat(9)
            + "|");
    for (Contest contest : contests) {
      double peer = round.theirs(contest.peer);
      double vector = round.ours(contest, "vector");
      double plain = round.ours(contest, "plain");
      double[] figures = {
        peer,
        vector,
        peer / vector,
        plain,
        peer / plain,
        vector / floor,
        1e6 * vector / round.size.pixels()
      };
      System.out.printf(
          "| %s | %s | %s |%n",
          contest.label(),
          contest.peer.label,
          String.join(" | ", Arrays.stream(figures).mapToObj(Table::rounded).toList()));
    }
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, value < 20 ? "%.1f" : "%,.0f", value);
  }
}
