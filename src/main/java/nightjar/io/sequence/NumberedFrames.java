package nightjar.io.sequence;

import ij.CompositeImage;
import ij.ImagePlus;
import java.lang.ref.SoftReference;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import nightjar.adapter.Colours;
import nightjar.adapter.LazyStack;
import nightjar.compute.Refusal;
import nightjar.io.ImageFiles;
import nightjar.io.Inputs;
import nightjar.io.disk.Format;
import nightjar.io.video.VideoFiles;

/** Image files as the frames of one series, each read when it is needed. */
public final class NumberedFrames extends LazyStack {
  /** Frames this near to the latest are kept while there is room: methods look to either side. */
  private static final int REACH = 20;

  private final List<Path> files;
  private final String kind;
  private final int planes;
  private final Map<Integer, SoftReference<Object[]>> kept = new HashMap<>();

  private NumberedFrames(List<Path> files, ImagePlus first) {
    super(
        first.getWidth(),
        first.getHeight(),
        depth(first),
        files.size() * first.getStackSize(),
        () -> {});
    this.files = files;
    kind = kind(first);
    planes = first.getStackSize();
  }

  /** A folder's images, without its videos, in natural order. */
  public static List<Path> files(Path folder) {
    List<Path> files =
        Inputs.expand(List.of(folder)).stream()
            .filter(file -> Format.of(file).filter(Format::isVideo).isEmpty())
            .sorted(Comparator.comparing(NumberedFrames::name, new NaturalOrder()))
            .toList();
    if (files.isEmpty()) {
      throw new Refusal(folder + " holds videos and no frames. Name one of the videos.");
    }
    return files;
  }

  /** A notice of the first place where a folder's frames skip a number, unless all skip alike. */
  public static Optional<String> gap(Path folder) {
    List<Path> files = files(folder);
    List<String> numbers =
        files.stream()
            .map(file -> Format.stem(name(file)).replaceFirst("(?s)^.*?([0-9]*)[^0-9]*$", "$1"))
            .toList();
    if (!numbers.stream().allMatch(number -> number.matches("[0-9]{1,18}"))) {
      return Optional.empty();
    }
    long[] steps =
        IntStream.range(1, files.size())
            .mapToLong(i -> Long.parseLong(numbers.get(i)) - Long.parseLong(numbers.get(i - 1)))
            .toArray();
    long usual = Arrays.stream(steps).filter(step -> step > 0).min().orElse(1);
    return IntStream.range(0, steps.length)
        .filter(i -> steps[i] != usual)
        .mapToObj(
            i ->
                String.format(
                    "%s: the numbering jumps from %s to %s, and the frames are joined as they are.",
                    folder, name(files.get(i)), name(files.get(i + 1))))
        .findFirst();
  }

  /** A folder's {@link #files} as a virtual stack, at so many frames a second unless that is 0. */
  public static ImagePlus open(Path folder, double fps) {
    List<Path> files = files(folder);
    ImagePlus first = ImageFiles.read(files.get(0));
    try {
      if (first.getNFrames() > 1) {
        throw new Refusal(
            files.get(0)
                + " is a series itself, not a frame. Enhance the files one by one, into a folder.");
      }
      ImagePlus series = like(first, files);
      series.setTitle(name(folder.toAbsolutePath().normalize()));
      if (fps > 0) {
        VideoFiles.retime(series, fps);
      }
      return series;
    } finally {
      ImageFiles.close(first);
    }
  }

  @Override
  protected synchronized Object plane(int index) {
    int frame = index / planes;
    SoftReference<Object[]> known = kept.get(frame);
    Object[] all = known == null ? null : known.get();
    if (all == null) {
      kept.keySet().removeIf(other -> Math.abs(other - frame) > REACH);
      all = read(files.get(frame));
      kept.put(frame, new SoftReference<>(all));
    }
    Object plane = all[index % planes];
    Object copy = blank(getBitDepth(), Array.getLength(plane));
    System.arraycopy(plane, 0, copy, 0, Array.getLength(plane));
    return copy;
  }

  private static ImagePlus like(ImagePlus first, List<Path> files) {
    NumberedFrames stack = new NumberedFrames(files, first);
    for (int i = 0; i < stack.getSize(); i++) {
      stack.setSliceLabel(name(files.get(i / stack.planes)), i + 1);
    }
    boolean plain = !first.isComposite() && stack.getBitDepth() != 24;
    if (plain) {
      stack.setColorModel(first.getProcessor().getColorModel());
    }
    ImagePlus series = new ImagePlus("", stack);
    series.setDimensions(first.getNChannels(), first.getNSlices(), files.size());
    if (first instanceof CompositeImage composite) {
      CompositeImage coloured = new CompositeImage(series, composite.getMode());
      coloured.setLuts(composite.getLuts());
      series = coloured;
    } else if (plain) {
      series.setDisplayRange(first.getDisplayRangeMin(), first.getDisplayRangeMax());
    }
    series.setOpenAsHyperStack(stack.planes > 1);
    series.setCalibration(first.getCalibration());
    series.setProperties(first.getPropertiesAsArray());
    if (Colours.isPhotograph(first)) {
      series.setProp(Colours.PHOTOGRAPH, "true");
    }
    return series;
  }

  private Object[] read(Path file) {
    ImagePlus image = ImageFiles.read(file);
    try {
      if (!kind(image).equals(kind)) {
        throw new Refusal(
            String.format(
                "%s is %s, but the first frame is %s. Keep only the frames of one series in the folder.",
                file, kind(image), kind));
      }
      Object[] all = new Object[planes];
      // Each file may have a palette of its own.
      Arrays.setAll(
          all,
          i ->
              Colours.isIndexed(image)
                  ? image.getStack().getProcessor(i + 1).convertToRGB().getPixels()
                  : image.getStack().getPixels(i + 1));
      return all;
    } finally {
      ImageFiles.close(image);
    }
  }

  private static int depth(ImagePlus image) {
    return Colours.isIndexed(image) ? 24 : image.getBitDepth();
  }

  private static String kind(ImagePlus image) {
    return String.format(
        "%s x %s, %s%s",
        image.getWidth(),
        image.getHeight(),
        depth(image) == 24 ? "RGB" : depth(image) + "-bit",
        image.getStackSize() == 1 ? "" : ", in " + image.getStackSize() + " planes");
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
