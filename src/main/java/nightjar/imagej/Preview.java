package nightjar.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Image;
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
import org.jspecify.annotations.Nullable;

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
  private final @Nullable Overlay displaced;
  private final PreviewRenderer renderer;
  private final Consumer<String> problems;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(work -> new Thread(work, "nightjar-preview"));
  private final AtomicLong newest = new AtomicLong();
  private volatile Optional<Settings> settings = Optional.empty();
  private volatile int plane;
  private volatile boolean closed;

  Preview(ImagePlus image, Consumer<String> problems) {
    this.image = image;
    this.problems = problems;
    canvas = image.getCanvas();
    displaced = canvas.getShowAllList();
    renderer = new PreviewRenderer(image);
    ImagePlus.addImageListener(this);
  }

  /** Shows the current plane with these settings, or as it is without any. */
  synchronized void show(Optional<Settings> wanted) {
    if (closed) {
      return;
    }
    settings = wanted;
    plane = image.getCurrentSlice();
    long request = newest.incrementAndGet();
    if (wanted.isPresent()) {
      worker.execute(() -> render(wanted.get(), request));
    } else {
      EventQueue.invokeLater(() -> paint(displaced));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    ImagePlus.removeImageListener(this);
    worker.shutdown();
    EventQueue.invokeLater(() -> paint(displaced));
  }

  @Override
  public void imageUpdated(ImagePlus updated) {
    if (updated.getID() == image.getID() && image.getCurrentSlice() != plane) {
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

  private void render(Settings wanted, long request) {
    try {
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
    } catch (OutOfMemoryError e) {
      fail(Memory.exhausted());
    }
  }

  private void fail(Refusal refusal) {
    problems.accept(String.valueOf(refusal.getMessage()));
    EventQueue.invokeLater(() -> paint(displaced));
  }

  private void display(Image picture) {
    Overlay overlay = new Overlay(new Cover(picture, image.getWidth(), image.getHeight()));
    overlay.selectable(false);
    EventQueue.invokeLater(
        () -> {
          if (!closed && settings.isPresent()) {
            paint(overlay);
          }
        });
  }

  private void paint(@Nullable Overlay overlay) {
    canvas.setShowAllList(overlay);
    canvas.repaint();
  }

  private static Monitor until(BooleanSupplier stop) {
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return stop.getAsBoolean();
      }
    };
  }

  /** A picture of any size, stretched over the whole image. */
  private static final class Cover extends Roi {
    private static final long serialVersionUID = 1L;

    private final transient Image picture;

    Cover(Image picture, int width, int height) {
      super(0, 0, width, height);
      this.picture = picture;
    }

    @Override
    public void draw(Graphics pen) {
      int left = screenX(0);
      int top = screenY(0);
      pen.drawImage(
          picture,
          left,
          top,
          screenX(getBounds().width) - left,
          screenY(getBounds().height) - top,
          null);
    }
  }
}
