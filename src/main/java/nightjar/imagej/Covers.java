package nightjar.imagej;

import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Image;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The previews that are painted over one canvas. Several dialogs may be open on an image: the one
 * that was used last is seen. Any thread may call; the work is done on the event thread.
 */
final class Covers {
  private static final Map<ImageCanvas, Covers> IN_USE = new HashMap<>();

  private final ImageCanvas canvas;

  /** Each owner's picture, the one on top last. */
  private final Map<Object, Image> pictures = new LinkedHashMap<>();

  /** What the ROI Manager was showing, in the place that a preview takes. */
  private @Nullable Overlay displaced;

  private Covers(ImageCanvas canvas) {
    this.canvas = canvas;
  }

  /** Puts an owner's new picture where its last one was, or else on top. */
  static void show(ImageCanvas canvas, Object owner, Image picture) {
    change(canvas, pictures -> pictures.put(owner, picture));
  }

  /** Brings an owner's picture to the top, if it has one. */
  static void raise(ImageCanvas canvas, Object owner) {
    change(
        canvas,
        pictures ->
            Optional.ofNullable(pictures.remove(owner))
                .ifPresent(picture -> pictures.put(owner, picture)));
  }

  static void remove(ImageCanvas canvas, Object owner) {
    change(canvas, pictures -> pictures.remove(owner));
  }

  private static void change(ImageCanvas canvas, Consumer<Map<Object, Image>> change) {
    EventQueue.invokeLater(
        () -> {
          Covers covers = IN_USE.computeIfAbsent(canvas, Covers::new);
          change.accept(covers.pictures);
          covers.paint();
          if (covers.pictures.isEmpty()) {
            IN_USE.remove(canvas);
          }
        });
  }

  private void paint() {
    Overlay shown = canvas.getShowAllList();
    if (shown == null || !(shown.get(0) instanceof Cover)) {
      displaced = shown;
    }
    canvas.setShowAllList(
        pictures.values().stream()
            .reduce((lower, upper) -> upper)
            .map(this::overlay)
            .orElse(displaced));
    canvas.repaint();
  }

  private Overlay overlay(Image picture) {
    Overlay overlay =
        new Overlay(
            new Cover(picture, canvas.getImage().getWidth(), canvas.getImage().getHeight()));
    overlay.selectable(false);
    return overlay;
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
