package nightjar.io.sequence;

import static org.junit.Assert.assertEquals;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.generator.InRange;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.runner.RunWith;

/** The order of numbered frames. */
@RunWith(JUnitQuickcheck.class)
public class NaturalOrderTest {
  @Property
  public void numbersInNamesCountByValue(
      @When(seed = 1) @InRange(minLong = 0) long a, @When(seed = 2) @InRange(minLong = 0) long b) {
    long shorter = b >> (a % 60);
    int order = new NaturalOrder().compare("t" + a + ".png", "T00" + shorter + ".png");
    assertEquals(Long.compare(a, shorter), Integer.signum(order));
  }

  @Property
  public void naturalOrderIsAnOrder(@When(seed = 3) long seed) {
    Random random = new Random(seed);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      names.add(word(random));
    }
    NaturalOrder order = new NaturalOrder();
    names.sort(order);
    for (int i = 0; i < names.size(); i++) {
      for (String later : names.subList(i, names.size())) {
        assertEquals(
            names.get(i).equals(later) ? 0 : 1, Integer.signum(order.compare(later, names.get(i))));
      }
    }
  }

  private static String word(Random random) {
    int[] letters = random.ints(random.nextInt(5), 0, 8).map("0019aA._"::charAt).toArray();
    return new String(letters, 0, letters.length);
  }
}
