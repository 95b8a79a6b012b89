package nightjar.io.sequence;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names as people order them: 2 before 10, and letters whatever their case. */
final class NaturalOrder implements Comparator<String> {
  private static final Pattern PART = Pattern.compile("([0-9]+)|[^0-9]");

  @Override
  public int compare(String first, String second) {
    Matcher a = PART.matcher(first);
    Matcher b = PART.matcher(second);
    while (true) {
      boolean moreA = a.find();
      boolean moreB = b.find();
      if (!moreA || !moreB) {
        return moreA == moreB ? first.compareTo(second) : Boolean.compare(moreA, moreB);
      }
      int order =
          a.group(1) != null && b.group(1) != null
              ? new BigInteger(a.group()).compareTo(new BigInteger(b.group()))
              : String.CASE_INSENSITIVE_ORDER.compare(a.group(), b.group());
      if (order != 0) {
        return order;
      }
    }
  }
}
