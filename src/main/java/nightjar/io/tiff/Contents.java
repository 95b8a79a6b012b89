package nightjar.io.tiff;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import nightjar.compute.Refusal;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Unsupported;

/** Where a file's pages are. */
final class Contents {
  /** Canon's raw files have these letters after the TIFF header. */
  private static final String CANON = "CR\2";

  private static final int CANON_AT = 8;

  /** The subfile type's bits for a thumbnail and for a mask. */
  private static final int NOT_A_PICTURE = 0b101;

  private final List<Long> directories = new ArrayList<>();
  private final BitSet thumbnails = new BitSet();
  private int count;

  /** The distance between pages that share the first directory, or 0 if each has its own. */
  private long stride;

  /** Follows the directories from the first. {@code claimed} is ImageJ's count of the planes. */
  Contents(Directory first, int claimed) throws IOException {
    requireOrdinary(first);
    Set<Long> seen = new HashSet<>();
    for (long at = first.start(); at != 0; count++) {
      if (!seen.add(at)) {
        throw Damage.inHeader();
      }
      Directory tags = new Directory(first.source(), at);
      directories.add(at);
      thumbnails.set(count, (tags.number(Tag.SUBFILE_TYPE, 0) & NOT_A_PICTURE) != 0);
      at = tags.next();
    }
    long planes = Math.max(claimed, first.count(Tag.METAMORPH_PLANES));
    if (count == 1 && planes > 1) {
      repeat(first, planes);
    }
  }

  /** ImageJ above 4 GB, and MetaMorph always, put all planes behind one directory. */
  private void repeat(Directory first, long pages) throws IOException {
    Kind kind = Kind.of(first);
    Blocks blocks = new Blocks(first, kind);
    blocks.requirePresent();

    long bytes = blocks.repeatingBytes();
    if (bytes == 0 && first.has(Tag.METAMORPH_PLANES)) {
      throw new Unsupported("a compressed MetaMorph stack");
    }
    long present = bytes == 0 ? 1 : (first.source().size() - blocks.start()) / bytes;
    // One page that was taken out of a stack may still have the stack's description.
    if (present > 1) {
      if (present < pages || pages > Integer.MAX_VALUE) {
        throw Damage.cutOff();
      }
      stride = bytes;
      count = (int) pages;
    }
  }

  /** Some formats are TIFFs that mean something else: their pages alone would mislead. */
  private static void requireOrdinary(Directory first) throws IOException {
    boolean preview =
        (first.number(Tag.SUBFILE_TYPE, 0) & 1) != 0 && first.has(Tag.SUB_DIRECTORIES);
    boolean canon =
        StandardCharsets.ISO_8859_1
            .decode(first.source().read(CANON_AT, CANON.length()))
            .toString()
            .equals(CANON);
    if (preview || canon || first.has(Tag.DNG_VERSION)) {
      throw new Refusal("It is a camera's raw file. Develop it to a 16-bit tif first.");
    }
    if (first.has(Tag.ZEISS_LSM) || first.has(Tag.FLUOVIEW)) {
      throw new Unsupported(first.has(Tag.ZEISS_LSM) ? "a Zeiss LSM file" : "a FluoView TIFF");
    }
  }

  int count() {
    return count;
  }

  /** The pages that are not marked as thumbnails or masks, or all if all are. */
  List<Integer> fullSized() {
    boolean all = thumbnails.cardinality() == directories.size();
    return IntStream.range(0, count).filter(page -> all || !thumbnails.get(page)).boxed().toList();
  }

  Directory directory(Source source, int page) throws IOException {
    return new Directory(source, directories.get(stride == 0 ? page : 0));
  }

  /** How far a page lies behind the place that its directory names. */
  long shift(int page) {
    return page * stride;
  }

  /** The kind that these pages share. Refuses pages that differ or that the file does not hold. */
  Kind requireAlike(Source source, List<Integer> pages) throws IOException {
    Kind kind = Kind.of(directory(source, pages.get(0)));
    for (int page : stride == 0 ? pages : List.of(0)) {
      Directory tags = directory(source, page);
      Kind own = Kind.of(tags);
      if (!own.equals(kind)) {
        boolean sized = own.width() == kind.width() && own.height() == kind.height();
        String how =
            sized
                ? "type: page " + (page + 1) + " has another depth, colour model or orientation"
                : String.format(
                    "size: %s x %s, and %s x %s on page %s",
                    kind.width(), kind.height(), own.width(), own.height(), page + 1);
        throw new Refusal("Its pages differ in " + how + ". Save each page as a file of its own.");
      }
      new Blocks(tags, kind).requirePresent();
    }
    return kind;
  }
}
