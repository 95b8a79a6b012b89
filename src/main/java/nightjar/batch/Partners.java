package nightjar.batch;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import nightjar.compute.Refusal;
import nightjar.io.Namesakes;

/** Pairs inputs with the files of a second folder, which is listed once and not for each. */
public final class Partners {
  private final Map<Path, Namesakes> listings = new ConcurrentHashMap<>();

  Path of(Path input, Path folder) {
    try {
      return listings.computeIfAbsent(folder, Namesakes::new).of(input.toString());
    } catch (Refusal e) {
      throw new Refusal(input + ": " + e.getMessage(), e);
    }
  }
}
