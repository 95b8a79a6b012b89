package nightjar.imagej;

import ij.CompositeImage;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.awt.Graphics;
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
  private PreviewRenderer renderer;
  private final Consumer<String> problems;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(work -> new Thread(work, "nightjar-preview"));
  private final AtomicLong newest = new AtomicLong();
  private volatile Optional<Settings> settings = Optional.empty();
  private volatile List<Object> view = List.of();
  private volatile boolean closed;

  Preview(ImagePlus image, Consumer<String> problems) {
    this.image = image;
    this.problems = problems;
    canvas = image.getCanvas();
    Overlay shown = canvas.getShowAllList();
    // Another dialog's preview must not come back when this one ends.
    displaced =
        shown != null && shown.size() > 0 && shown.get(0) instanceof Cover other
            ? other.displaced
            : shown;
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
    }
  }

  private void fail(Refusal refusal) {
    problems.accept(String.valueOf(refusal.getMessage()));
    EventQueue.invokeLater(() -> paint(displaced));
  }

  private void display(Image picture) {
    Overlay overlay =
        new Overlay(new Cover(picture, displaced, image.getWidth(), image.getHeight()));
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
    private final transient @Nullable Overlay displaced;

    Cover(Image picture, @Nullable Overlay displaced, int width, int height) {
      super(0, 0, width, height);
      this.displaced = displaced;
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
