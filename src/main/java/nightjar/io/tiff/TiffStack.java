package nightjar.io.tiff;

import java.util.function.IntFunction;
import nightjar.adapter.LazyStack;
import nightjar.io.picture.Picture;

/** A virtual stack that decodes a page when one of its planes is asked for. */
final class TiffStack extends LazyStack {
  private final IntFunction<Picture> pages;
  private final int bands;

  private Picture latest;
  private int latestPage;

  TiffStack(Picture first, int pageCount, IntFunction<Picture> pages) {
    super(
        first.planes().get(0).getWidth(),
        first.planes().get(0).getHeight(),
        first.planes().get(0).getBitDepth(),
        Math.multiplyExact(pageCount, first.planes().size()),
        () -> {});
    this.pages = pages;
    bands = first.planes().size();
    latest = first;
  }

  @Override
  protected synchronized Object plane(int place) {
    if (place / bands != latestPage) {
      latest = pages.apply(place / bands);
      latestPage = place / bands;
    }
    Object pixels = latest.planes().get(place % bands).getPixels();
    if (pixels instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (pixels instanceof short[] shorts) {
      return shorts.clone();
    }
    return pixels instanceof int[] packed ? packed.clone() : ((float[]) pixels).clone();
  }
}
