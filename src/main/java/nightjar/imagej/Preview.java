package nightjar.imagej;

import ij.CompositeImage;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import java.awt.EventQueue;
import java.awt.Image;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import nightjar.command.base.Settings;
import nightjar.compute.Memory;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;

/**
 * The live preview. It is painted over the image on the window's canvas, so the image itself is
 * never touched, whatever happens while the dialog is open.
 *
 * <p>Only the newest request counts. A draft is always finished, so that something moves while a
 * slider is dragged; the full-size picture of a large plane gives way to any newer request.
 */
final class Preview implements ImageListener, AutoCloseable {
  private final ImagePlus image;
  private final ImageCanvas canvas;
  private PreviewRenderer renderer;
  private final Caption caption;
  private final Consumer<String> problems;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(work -> new Thread(work, "nightjar-preview"));
  private final AtomicLong newest = new AtomicLong();
  private volatile Optional<Settings> settings = Optional.empty();
  private volatile List<Object> view = List.of();
  private volatile boolean closed;

  Preview(ImagePlus image, Caption caption, Consumer<String> problems) {
    this.caption = caption;
    this.image = image;
    this.problems = problems;
    canvas = image.getCanvas();

    renderer = new PreviewRenderer(image);
    ImagePlus.addImageListener(this);
  }

  /** Shows the current plane with these settings, or as it is without any. */
  synchronized void show(Optional<Settings> wanted) {
    if (closed) {
      return;
    }
    settings = wanted;
    view = view();
    long request = newest.incrementAndGet();
    if (wanted.isPresent()) {
      worker.execute(() -> render(wanted.get(), request));
    } else {
      Covers.remove(canvas, this);
    }
  }

  /** Comes before the previews of other dialogs on the same image. */
  void raise() {
    Covers.raise(canvas, this);
  }

  @Override
  public synchronized void close() {
    closed = true;
    // ImageJ goes through its listeners on the event thread, and fails if one goes meanwhile.
    EventQueue.invokeLater(() -> ImagePlus.removeImageListener(this));
    worker.shutdown();
    Covers.remove(canvas, this);
  }

  @Override
  public void imageUpdated(ImagePlus updated) {
    if (updated.getID() == image.getID() && !view().equals(view)) {
      show(settings);
    }
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageClosed(ImagePlus gone) {
    if (gone.getID() == image.getID()) {
      close();
    }
  }

  /** What the picture depends on besides the settings. */
  private List<Object> view() {
    String shown =
        image instanceof CompositeImage composite
            ? composite.getMode() + Arrays.toString(composite.getActiveChannels())
            : "";
    return List.of(image.getCurrentSlice(), shown, PreviewRenderer.formOf(image));
  }

  private void render(Settings wanted, long request) {
    try {
      caption.busy(true);
      if (!renderer.isCurrent()) {
        renderer = new PreviewRenderer(image);
      }
      if (request == newest.get()) {
        display(renderer.render(wanted, true, until(() -> closed)));
      }
      if (request == newest.get() && renderer.isLarge()) {
        display(renderer.render(wanted, false, until(() -> closed || request != newest.get())));
      }
    } catch (CancellationException e) {
      // A newer request, or the dialog's end, has taken over.
    } catch (Refusal e) {
      fail(e);
    } catch (RuntimeException e) {
      fail(
          new Refusal(
              "The preview failed, perhaps because the image changed under it. Move a control to try again.",
              e));
    } catch (OutOfMemoryError e) {
      fail(Memory.exhausted());
    } finally {
      caption.busy(false);
    }
  }

  private void fail(Refusal refusal) {
    problems.accept(String.valueOf(refusal.getMessage()));
    Covers.remove(canvas, this);
  }

  private synchronized void display(Image picture) {
    if (!closed && settings.isPresent()) {
      Covers.show(canvas, this, picture);
    }
  }

  private static Monitor until(BooleanSupplier stop) {
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return stop.getAsBoolean();
      }
    };
  }
}
