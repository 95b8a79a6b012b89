package nightjar.io.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Unsupported;

/** What one file holds of an OME image, which is usually one stage position. */
final class OmePosition {
  private record Place(int c, int z, int t) {}

  private final String name;
  private final Element pixels;
  private final Map<Place, Integer> pages =
      new TreeMap<>(
          Comparator.comparingInt(Place::t).thenComparingInt(Place::z).thenComparingInt(Place::c));

  /** The letters C, Z and T from the fastest to the slowest, and the lengths in that order. */
  private final String order;

  private final int[] sizes = new int[3];

  /** Finds the planes among {@code pageCount} pages, from the TiffData that are {@code here}. */
  OmePosition(Element image, Predicate<Element> here, int pageCount) throws IOException {
    name = image.text("Name", "");
    pixels = image.all("Pixels").stream().findFirst().orElseThrow(Damage::inHeader);
    order = pixels.text("DimensionOrder", "XYCZT").replaceFirst("^XY", "");
    if (!List.of("CZT", "CTZ", "ZCT", "ZTC", "TCZ", "TZC").contains(order)) {
      throw Damage.inHeader();
    }
    int samples =
        pixels.all("Channel").stream()
            .findFirst()
            .map(channel -> channel.whole("SamplesPerPixel", 1))
            .orElse(1);
    for (int i = 0; i < 3; i++) {
      int size = pixels.whole("Size" + order.charAt(i), 1);
      sizes[i] = Math.max(1, order.charAt(i) == 'C' ? size / Math.max(1, samples) : size);
    }
    List<Element> runs = pixels.all("TiffData");
    for (Element run : runs.isEmpty() ? List.of(pixels) : runs.stream().filter(here).toList()) {
      add(run, pageCount);
    }
  }

  /** A run of planes in consecutive pages. One that names no page takes all that there are. */
  private void add(Element run, int pageCount) throws IOException {
    int first = run.whole("IFD", 0);
    int count = run.whole("PlaneCount", run.whole("NumPlanes", run.has("IFD") ? 1 : pageCount));
    if (first < 0 || (long) first + count > pageCount) {
      throw Damage.cutOff();
    }
    int[] at = new int[3];
    for (int i = 0; i < 3; i++) {
      at[i] = run.whole("First" + order.charAt(i), 0);
    }
    for (int page = first; page < first + count; page++) {
      pages.put(
          new Place(at[order.indexOf('C')], at[order.indexOf('Z')], at[order.indexOf('T')]), page);
      int axis = 0;
      while (axis < 3 && ++at[axis] >= sizes[axis]) {
        at[axis++] = 0;
      }
      if (axis == 3) {
        break;
      }
    }
  }

  String name() {
    return name;
  }

  Element pixels() {
    return pixels;
  }

  boolean isHere() {
    return !pages.isEmpty();
  }

  /** The image's channels that this file has. */
  List<Integer> channels() {
    return present(Place::c);
  }

  /** The planes that are here, which must fill a block of channels, slices and frames. */
  Arrangement arrange() throws Unsupported {
    Arrangement block =
        new Arrangement(
            new ArrayList<>(pages.values()),
            channels().size(),
            present(Place::z).size(),
            present(Place::t).size());
    double whole = (double) block.channels() * block.slices() * block.frames();
    if (whole != pages.size()) {
      throw new Unsupported(
          "an OME-TIFF that holds only " + pages.size() + " of " + (long) whole + " planes");
    }
    return block;
  }

  private List<Integer> present(ToIntFunction<Place> axis) {
    return pages.keySet().stream().mapToInt(axis).distinct().sorted().boxed().toList();
  }
}
