package nightjar.io.tiff;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Which pages make the image, in ImageJ's order: channels change fastest, then slices.
 *
 * @param channels counted in pages, of which each may hold several
 */
record Arrangement(List<Integer> pages, int channels, int slices, int frames) {
  /** The first pages, as they come. */
  static Arrangement inOrder(int channels, int slices, int frames) {
    return new Arrangement(
        IntStream.range(0, channels * slices * frames).boxed().toList(), channels, slices, frames);
  }

  /** The same for a file in which slices change faster than channels. */
  Arrangement withSlicesFirst() {
    List<Integer> places =
        IntStream.range(0, pages.size())
            .map(i -> i - i % (channels * slices) + i % channels * slices + i / channels % slices)
            .mapToObj(pages::get)
            .toList();
    return new Arrangement(places, channels, slices, frames);
  }
}
