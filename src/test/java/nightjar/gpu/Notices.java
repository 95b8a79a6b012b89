package nightjar.gpu;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import nightjar.compute.Monitor;

/** Keeps what a run tells the user. */
record Notices(List<String> lines) implements Monitor {
  Notices() {
    this(new CopyOnWriteArrayList<>());
  }

  @Override
  public void notice(String message) {
    lines.add(message);
  }
}
