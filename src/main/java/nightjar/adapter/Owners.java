package nightjar.adapter;

import ij.ImageListener;
import ij.ImagePlus;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets go of what a stack holds when its image is closed. It is one listener that stays, because
 * ImageJ fails if one is removed while it goes through them.
 */
final class Owners implements ImageListener {
  /** The ID of the image that each thing to let go of belongs to. */
  private static final Map<Runnable, Integer> HELD = new ConcurrentHashMap<>();

  private static boolean listening;

  private Owners() {}

  static synchronized void watch(ImagePlus image, Runnable free) {
    HELD.put(free, image.getID());
    if (!listening) {
      ImagePlus.addImageListener(new Owners());
      listening = true;
    }
  }

  static void release(Runnable free) {
    HELD.remove(free);
    free.run();
  }

  @Override
  public void imageClosed(ImagePlus image) {
    // An image that was only hidden, as when its stack moves to a hyperstack, keeps its pixels.
    if (image.getProcessor() == null) {
      HELD.forEach(
          (free, owner) -> {
            if (owner == image.getID()) {
              release(free);
            }
          });
    }
  }

  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageUpdated(ImagePlus image) {}
}
