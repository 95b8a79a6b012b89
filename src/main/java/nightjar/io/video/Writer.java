package nightjar.io.video;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a video a frame at a time. Each is encoded while the caller makes the next. */
final class Writer implements AutoCloseable {
  private final Export export;
  private final Output output;
  private final PictureTrack pictures;
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Writer::newThread);
  private @Nullable Sound sound;
  private CompletableFuture<Void> pending = CompletableFuture.completedFuture(null);
  private int added;

  Writer(Export export, Path file) throws IOException {
    this.export = export;
    output = new Output(file, export.isLossless());
    try {
      pictures = new PictureTrack(output, export);
    } catch (IOException | RuntimeException e) {
      output.close();
      throw e;
    }
  }

  void start(String comment, Consumer<String> losses) throws IOException {
    if (export.sound().isPresent()) {
      sound = new Sound(export.sound().get(), output, losses);
    }
    comment(comment);
    output.start(export.timing().tick());
  }

  /** Takes the next frame's channels, which must then stay as they are. */
  void add(Object[] channels) {
    await();
    int frame = added++;
    pending = CompletableFuture.runAsync(() -> encode(frame, channels), thread);
  }

  void finish(String comment) throws IOException {
    await();
    pictures.finish();
    if (sound != null) {
      sound.finish();
    }
    if (!export.isLossless()) {
      comment(comment);
    }
    output.finish();
  }

  @Override
  public void close() {
    // The encoder must be left alone before it is freed; its failure no longer matters.
    pending.exceptionally(failure -> null).join();
    thread.shutdown();
    if (sound != null) {
      sound.close();
    }
    pictures.close();
    output.close();
  }

  private void comment(String text) {
    if (!text.isEmpty()) {
      output.tag(Clip.COMMENT, text);
    }
  }

  private void encode(int frame, Object[] channels) {
    try {
      pictures.add(export.look().of(channels));
      if (sound != null) {
        sound.advanceTo(export.timing().start(frame) * export.timing().tick().value());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void await() {
    try {
      pending.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "nightjar-encoder");
    thread.setDaemon(true);
    return thread;
  }
}
