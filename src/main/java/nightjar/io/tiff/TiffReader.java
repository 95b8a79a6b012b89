package nightjar.io.tiff;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import nightjar.compute.Refusal;
import nightjar.io.picture.Admission;
import nightjar.io.picture.Damage;
import nightjar.io.picture.Inks;
import nightjar.io.picture.Marks;
import nightjar.io.picture.Picture;
import nightjar.io.picture.Profiles;

/**
 * Opens a TIFF: one page into memory, more as a virtual stack. That opens the file for each page
 * and closes it again, so there is nothing to release.
 */
public final class TiffReader {
  private final Path file;
  private final List<Object> stamp;
  private final Directory first;
  private final Contents contents;
  private final Extras extras;
  private final Description description;
  private final Optional<Ome> ome;

  private TiffReader(Path file, Source source) throws IOException {
    this.file = file;
    stamp = stamp(file);
    first = new Directory(source, source.firstDirectory());
    extras = new Extras(first);
    List<String> texts = first.texts(Tag.DESCRIPTION);
    description =
        new Description(
            texts.stream()
                .filter(text -> text.startsWith("ImageJ"))
                .findFirst()
                .orElse(extras.description()));
    contents = new Contents(first, description.planes());
    ome = Ome.among(texts, String.valueOf(file.getFileName()), contents.count());
  }

  /** Opens a file. {@code explained} words the failure of a page that is read later. */
  public static ImagePlus read(
      Path file, Admission admission, Function<Throwable, Refusal> explained) throws IOException {
    try (Source source = Source.open(file)) {
      return new TiffReader(file.toAbsolutePath(), source).open(admission, explained);
    }
  }

  private ImagePlus open(Admission admission, Function<Throwable, Refusal> explained)
      throws IOException {
    Source source = first.source();
    Optional<Arrangement> stated =
        ome.isPresent() ? Optional.of(ome.get().arrange()) : Optional.empty();
    List<Integer> used = stated.isPresent() ? stated.get().pages() : contents.fullSized();
    Directory tags = contents.directory(source, used.get(0));
    Kind kind = contents.requireAlike(source, used);
    boolean expanded = kind.photometric() == Tag.INDEXED && !isLut(kind, used);
    admission.check(kind.width(), kind.height(), kind.isColour() || expanded, kind.bytesPerPixel());
    Picture like = Pages.read(tags, 0, expanded);
    Arrangement axes =
        stated.orElseGet(() -> description.arrange(used.size(), like.planes().size()));
    List<Integer> order = stated.isPresent() ? used : axes.pages().stream().map(used::get).toList();
    List<Object> form = form(like);
    ImageStack stack =
        used.size() == 1
            ? like.toStack()
            : new TiffStack(like, used.size(), i -> page(order.get(i), expanded, form, explained));
    if (!expanded && like.planes().size() == 1) {
      colour(stack, tags, kind);
    }
    ImagePlus image =
        like.toImage(stack, axes.channels() * like.planes().size(), axes.slices(), axes.frames());
    describe(image, tags, kind);
    return image;
  }

  /** Whether a palette only colours amounts of light, as microscopes and ImageJ use it. */
  private boolean isLut(Kind kind, List<Integer> used) throws IOException {
    if (kind.samples() > 1 || kind.bits() != kind.depth()) {
      return false;
    }
    if (ome.isPresent() || description.isPresent()) {
      return true;
    }
    Palette palette = new Palette(contents.directory(first.source(), used.get(0)));
    for (int page : used) {
      if (!palette.isSameAs(new Palette(contents.directory(first.source(), page)))) {
        return false;
      }
    }
    return palette.isRamp();
  }

  private void colour(ImageStack stack, Directory tags, Kind kind) throws IOException {
    if (kind.samples() > 1 || !new Blocks(tags, kind).isReadable()) {
      return;
    }
    ImageProcessor plane = stack.getProcessor(1);
    if (kind.photometric() == Tag.INDEXED || (description.isPresent() && tags.has(Tag.PALETTE))) {
      stack.setColorModel(new Palette(tags).toLut().getColorModel());
    } else if (kind.photometric() == Tag.WHITE_IS_ZERO) {
      plane.invertLut();
      stack.setColorModel(plane.getColorModel());
    }
  }

  private void describe(ImagePlus image, Directory tags, Kind kind) throws IOException {
    description.calibrate(image);
    if (kind.format() == Tag.SIGNED && kind.bits() == Short.SIZE) {
      image.getCalibration().setSigned16BitCalibration();
    }
    Resolution.read(tags, image.getCalibration());
    ome.ifPresent(found -> found.apply(image));
    extras.apply(image);
    description.display(image);
    Profiles.attach(image, tags.bytes(Tag.PROFILE));
    if (kind.isColour() && kind.depth() == Float.SIZE) {
      image.setProp(Marks.FLOAT_COLOUR, "true");
    }
    if (kind.photometric() == Tag.CMYK) {
      Marks.addChange(image, Inks.CHANGE);
    }
    if (kind.format() == Tag.SIGNED && kind.bits() == Byte.SIZE) {
      Marks.addChange(
          image, "The input's signed 8-bit samples were read as unsigned, as ImageJ does.");
    }
    if (kind.depth() == Float.SIZE && (kind.format() != Tag.FLOATING || kind.bits() > Float.SIZE)) {
      Marks.addChange(
          image, "The input's " + kind.bits() + "-bit samples were read as 32-bit floats.");
    }
  }

  private Picture page(
      int page, boolean expanded, List<Object> form, Function<Throwable, Refusal> explained) {
    try (Source source = Source.open(file)) {
      if (!stamp(file).equals(stamp)) {
        throw new Refusal("It has changed since it was opened. Open it again once it is complete.");
      }
      Picture picture =
          Pages.read(contents.directory(source, page), contents.shift(page), expanded);
      if (!form(picture).equals(form)) {
        throw Damage.inHeader();
      }
      return picture;
    } catch (IOException | RuntimeException | LinkageError e) {
      throw explained.apply(e);
    }
  }

  private static List<Object> form(Picture picture) {
    ImageProcessor plane = picture.planes().get(0);
    return List.of(
        picture.planes().size(), plane.getWidth(), plane.getHeight(), plane.getBitDepth());
  }

  private static List<Object> stamp(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    return List.of(attributes.size(), attributes.lastModifiedTime());
  }
}
