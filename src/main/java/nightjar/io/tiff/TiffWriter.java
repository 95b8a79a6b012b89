package nightjar.io.tiff;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import nightjar.adapter.ImagePlusSubject;
import nightjar.io.picture.Profiles;

/**
 * Writes an uncompressed TIFF page by page, laid out as ImageJ needs it: the first directory, all
 * samples in one run, then the other directories.
 */
public final class TiffWriter {
  /** The longest file that 32-bit offsets can address. A longer one is a BigTIFF. */
  private static final long LONGEST_CLASSIC = 0xffffffffL;

  private final ImagePlus image;
  private final PageForm form;
  private final int pages;
  private final String description;
  private final String spareDescription;
  private final byte[] profile;

  private TiffWriter(ImagePlus image, boolean ome, Consumer<String> losses) throws IOException {
    this.image = image;
    form = new PageForm(image, ome);
    pages = image.getStackSize() / form.planes();
    // ImageJ counts the planes only if it would write them one to a page itself.
    String own =
        new FileSaver(image)
            .getDescriptionString()
            .replace("\0", "")
            .replaceFirst("\nimages=\\d+", "");
    if (image.getStackSize() > 1 && form.planes() == 1) {
      own = own.replaceFirst("\n", "\nimages=" + image.getStackSize() + "\n");
    }
    description = ome ? OmeXml.of(image, form, losses) : own;
    spareDescription = ome ? own : "";
    profile = Profiles.toWrite(image, form.isColour(), losses);
    if (!ome && !form.suitsImageJ()) {
      losses.accept(
          "holds this image in a form that ImageJ's File > Open misreads. Use Bio-Formats.");
    }
    int positions = OmeXml.positions(image).size();
    if (!ome && positions > 1) {
      losses.accept(
          "holds the " + positions + " stage positions as slices. An ome.tif keeps them apart.");
    }
  }

  /** Writes an image with ImageJ's description, or if {@code ome} with OME's. */
  public static void write(ImagePlus image, boolean ome, OutputStream out, Consumer<String> losses)
      throws IOException {
    write(image, ome, out, losses, LONGEST_CLASSIC);
  }

  static void write(
      ImagePlus image, boolean ome, OutputStream out, Consumer<String> losses, long longestClassic)
      throws IOException {
    TiffWriter writer = new TiffWriter(image, ome, losses);
    long rest = (writer.pages - 1L) * writer.form.fields(false).length();
    boolean big = writer.endOfSamples(writer.firstFields(false), false) + rest > longestClassic;
    if (big) {
      losses.accept("is written as a BigTIFF, being over 4 GB. In Fiji, open it with Bio-Formats.");
    }
    writer.write(big, out);
  }

  private Fields firstFields(boolean big) {
    Fields fields = form.fields(big);
    fields.text(Tag.DESCRIPTION, description);
    if (profile.length > 0) {
      fields.bytes(Tag.PROFILE, profile);
    }
    Extras.write(image, spareDescription, fields);
    return fields;
  }

  /** Directories start at even places. */
  private long endOfSamples(Fields first, boolean big) {
    long samples = pages * form.bytes();
    return Fields.header(big).length + (long) first.length() + samples + samples % 2;
  }

  private void write(boolean big, OutputStream out) throws IOException {
    Fields first = firstFields(big);
    byte[] header = Fields.header(big);
    long start = (long) header.length + first.length();
    long at = endOfSamples(first, big);
    first.offsets(Tag.STRIP_OFFSETS, start);
    out.write(header);
    out.write(first.encode(header.length, pages > 1 ? at : 0));
    for (int page = 0; page < pages; page++) {
      form.write(planes(page), out);
    }
    out.write(new byte[(int) (at - start - pages * form.bytes())]);
    Fields other = form.fields(big);
    for (int page = 1; page < pages; page++) {
      long next = at + other.length();
      other.offsets(Tag.STRIP_OFFSETS, start + page * form.bytes());
      out.write(other.encode(at, page + 1 < pages ? next : 0));
      at = next;
    }
  }

  private List<Object> planes(int page) {
    if (image.getStackSize() == 1) {
      return List.of(image.getProcessor().getPixels());
    }
    ImageStack stack = image.getStack();
    return IntStream.range(0, form.planes())
        .mapToObj(i -> ImagePlusSubject.pixels(image, stack, page * form.planes() + i))
        .toList();
  }
}
