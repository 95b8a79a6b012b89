package nightjar.cli.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Replaces some files with others, all or none. The new ones are written aside first; then only
 * names change, and a failure changes them back.
 */
final class Exchange implements AutoCloseable {
  private final Path aside;
  private final Map<Path, Path> arriving = new LinkedHashMap<>();
  private final List<Path> leaving = new ArrayList<>();
  private final Deque<Step> undoing = new ArrayDeque<>();
  private final Thread onExit = new Thread(this::tidy, "nightjar-install");
  private int names;

  /** Something that is done to a file. */
  @FunctionalInterface
  private interface Step {
    void take() throws IOException;
  }

  /** An exchange that works in {@code aside}, which it first empties and finally deletes. */
  Exchange(Path aside) throws IOException {
    this.aside = aside;
    deleteAside();
    makeFolder(aside);
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  synchronized void copy(Path source, Path target) throws IOException {
    arriving.put(target, Files.copy(source, spareName()));
  }

  synchronized void write(String text, Path target) throws IOException {
    arriving.put(target, Files.writeString(spareName(), text));
  }

  synchronized void remove(Path file) {
    leaving.add(file);
  }

  /** Makes all the changes. If this throws, closing undoes those that were made. */
  synchronized void commit() throws IOException {
    leaving.addAll(arriving.keySet());
    for (Path file : leaving) {
      if (Files.isRegularFile(file) || Files.isSymbolicLink(file)) {
        move(file, spareName());
      }
    }
    for (Map.Entry<Path, Path> file : arriving.entrySet()) {
      makeFolder(file.getKey().resolveSibling(""));
      move(file.getValue(), file.getKey());
    }
    undoing.clear();
  }

  @Override
  public void close() {
    tidy();
  }

  /** Waits for a commit, so that Ctrl-C cannot cut one in two. */
  private synchronized void tidy() {
    try {
      while (!undoing.isEmpty()) {
        undoing.pop().take();
      }
      deleteAside();
    } catch (IOException e) {
      // What is left has names that ImageJ passes over, and the next exchange deletes it.
      undoing.clear();
    }
  }

  private Path spareName() {
    return aside.resolve(String.valueOf(names++));
  }

  private void move(Path from, Path to) throws IOException {
    Files.move(from, to);
    undoing.push(() -> Files.move(to, from));
  }

  private void makeFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      makeFolder(folder.toAbsolutePath().resolveSibling(""));
      Files.createDirectory(folder);
      undoing.push(folder.equals(aside) ? this::deleteAside : () -> Files.delete(folder));
    }
  }

  private void deleteAside() throws IOException {
    if (Files.exists(aside, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> files = Files.walk(aside)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
