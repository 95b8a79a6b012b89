package nightjar.io;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import nightjar.compute.Refusal;

/** Fiji's Bio-Formats, by reflection and without its dialog. */
final class BioFormats {
  private static final String ENTRY = "loci.plugins.BF";
  private static final String OPTIONS = "loci.plugins.in.ImporterOptions";

  /** Microscopes' formats in which one file is what the user opens. */
  private static final List<String> ENDINGS =
      List.of(
          "czi", "dcm", "dm3", "dm4", "dv", "ics", "ims", "lif", "lsm", "mrc", "nd2", "oib", "oif",
          "oir", "stk", "vsi", "zvi");

  private static final Cleaner CLEANER = Cleaner.create();

  private final Class<?> entry;

  private BioFormats(Class<?> entry) {
    this.entry = entry;
  }

  /** Bio-Formats, if it is beside Nightjar or among ImageJ's plugins. */
  static Optional<BioFormats> installed() {
    return Stream.of(BioFormats.class.getClassLoader(), IJ.getClassLoader())
        .filter(Objects::nonNull)
        .flatMap(loader -> in(loader).stream())
        .findFirst();
  }

  static Optional<BioFormats> in(ClassLoader loader) {
    try {
      return Optional.of(new BioFormats(Class.forName(ENTRY, false, loader)));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  static boolean hasEnding(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return ENDINGS.stream().anyMatch(ending -> name.endsWith("." + ending));
  }

  /** A file's only image, as a virtual stack that must be given to {@link #release}. */
  ImagePlus read(Path file) throws IOException {
    ImagePlus[] images = open(file);
    if (images.length != 1) {
      for (ImagePlus image : images) {
        release(image.getStack());
      }
      throw new Refusal(
          "Bio-Formats finds "
              + images.length
              + " series in it. Open the one you want with its importer, and run the command on that.");
    }
    // For callers that never release it.
    reader(images[0].getStack())
        .ifPresent(reader -> CLEANER.register(images[0].getStack(), () -> closeUnwatched(reader)));
    return images[0];
  }

  private ImagePlus[] open(Path file) {
    try {
      Class<?> type = Class.forName(OPTIONS, true, entry.getClassLoader());
      Object options = type.getConstructor().newInstance();
      type.getMethod("setId", String.class).invoke(options, file.toAbsolutePath().toString());
      for (String setter : List.of("setWindowless", "setQuiet", "setVirtual", "setOpenAllSeries")) {
        type.getMethod(setter, boolean.class).invoke(options, true);
      }
      // Scaling the display would read every plane.
      type.getMethod("setAutoscale", boolean.class).invoke(options, false);
      Object images = entry.getMethod("openImagePlus", type).invoke(null, options);
      return images == null ? new ImagePlus[0] : (ImagePlus[]) images;
    } catch (InvocationTargetException e) {
      String why = String.valueOf(e.getCause()).replaceAll("\\s+", " ");
      throw new Refusal("Bio-Formats cannot read it (" + why + "). Export it as a tif.", e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new Refusal("Bio-Formats is incomplete or too old (" + e + "). Update Fiji.", e);
    }
  }

  /** Closes the reader behind one of Bio-Formats' virtual stacks. Other stacks are left alone. */
  static void release(ImageStack stack) throws IOException {
    Optional<Closeable> reader = reader(stack);
    if (reader.isPresent()) {
      reader.get().close();
    }
  }

  private static Optional<Closeable> reader(ImageStack stack) throws IOException {
    if (!stack.getClass().getName().startsWith("loci.")) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable((Closeable) stack.getClass().getMethod("getReader").invoke(stack));
    } catch (ReflectiveOperationException e) {
      throw new IOException("Bio-Formats does not let go of it", e);
    }
  }

  private static void closeUnwatched(Closeable reader) {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
