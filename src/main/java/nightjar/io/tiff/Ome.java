package nightjar.io.tiff;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.io.picture.Marks;
import nightjar.io.picture.Unsupported;

/**
 * What an OME-TIFF says of its own planes; the other files of a set are never opened. ImageJ has no
 * axis for stage positions, so they follow each other along Z, where each is a series of its own.
 */
final class Ome {
  private static final Pattern ROOT = Pattern.compile("<(\\w{1,20}:)?OME[\\s>]");

  private final List<OmePosition> positions = new ArrayList<>();

  private Ome(Element root, String fileName, int pageCount) throws IOException {
    Predicate<Element> here = here(root, fileName);
    for (Element image : root.all("Image")) {
      OmePosition position = new OmePosition(image, here, pageCount);
      if (position.isHere()) {
        positions.add(position);
      }
    }
  }

  /** The OME-XML among a first page's descriptions, if there is any that tells of this file. */
  static Optional<Ome> among(List<String> descriptions, String fileName, int pageCount)
      throws IOException {
    for (String description : descriptions) {
      String text = description.replace("\ufeff", "").strip();
      if (text.startsWith("<") && ROOT.matcher(text).find()) {
        Ome ome = new Ome(Element.parse(text), fileName, pageCount);
        if (ome.positions.isEmpty() && pageCount > 1) {
          throw new Unsupported(
              "part of an OME-TIFF set, and does not say which of the set's planes it holds");
        }
        return Optional.of(ome).filter(found -> !found.positions.isEmpty());
      }
    }
    return Optional.empty();
  }

  /**
   * A file knows itself by its UUID, else by its name, else by being the only one that is named.
   */
  private static Predicate<Element> here(Element root, String fileName) {
    List<Element> named =
        root.all("Image").stream()
            .flatMap(image -> image.all("Pixels").stream())
            .flatMap(pixels -> pixels.all("TiffData").stream())
            .flatMap(run -> run.all("UUID").stream())
            .toList();
    Predicate<Element> byUuid =
        file -> root.has("UUID") && file.content().toString().strip().equals(root.text("UUID", ""));
    boolean alone =
        named.stream().map(file -> file.text("FileName", "") + file.content()).distinct().count()
            == 1;
    Predicate<Element> own =
        named.stream().anyMatch(byUuid)
            ? byUuid
            : file -> alone || file.text("FileName", "").equals(fileName);
    return run -> run.all("UUID").stream().allMatch(own);
  }

  Arrangement arrange() throws IOException {
    List<Arrangement> parts = new ArrayList<>();
    for (OmePosition position : positions) {
      parts.add(position.arrange());
    }
    if (parts.stream()
            .map(part -> List.of(part.channels(), part.slices(), part.frames()))
            .distinct()
            .count()
        > 1) {
      throw new Refusal(
          "Its "
              + parts.size()
              + " OME images differ in their channels, slices or frames. Save each as a file of its own.");
    }
    Arrangement first = parts.get(0);
    int perFrame = first.channels() * first.slices();
    List<Integer> pages = new ArrayList<>();
    for (int t = 0; t < first.frames(); t++) {
      for (Arrangement part : parts) {
        pages.addAll(part.pages().subList(t * perFrame, (t + 1) * perFrame));
      }
    }
    return new Arrangement(pages, first.channels(), first.slices() * parts.size(), first.frames());
  }

  /** Gives an image of these planes its calibration, and the names and colours of its parts. */
  void apply(ImagePlus image) {
    Element pixels = positions.get(0).pixels();
    calibrateSpace(pixels, image.getCalibration());
    if (image.getNFrames() > 1) {
      calibrateTime(pixels, image.getCalibration());
    }
    if (image.getNSlices() > 1) {
      image.setProp(Colours.DEPTH, "true");
    }
    if (positions.size() > 1) {
      image.setProp(Marks.POSITIONS, lines(positions.stream().map(OmePosition::name).toList()));
    }
    List<Element> all = pixels.all("Channel");
    List<Element> channels =
        positions.get(0).channels().stream()
            .filter(c -> c >= 0 && c < all.size())
            .map(all::get)
            .toList();
    if (channels.size() == image.getNChannels()) {
      name(channels, image);
    }
  }

  private static void name(List<Element> channels, ImagePlus image) {
    if (channels.stream().anyMatch(channel -> channel.has("Name"))) {
      image.setProp(
          Marks.CHANNELS,
          lines(channels.stream().map(channel -> channel.text("Name", "")).toList()));
    }
    for (int c = 0; c < channels.size(); c++) {
      // The colour is RGBA, as a signed number or not.
      int colour = (int) ((long) channels.get(c).number("Color", 0) >> Byte.SIZE) & 0xffffff;
      if (colour != 0 && image instanceof CompositeImage composite) {
        LUT lut = LUT.createLutFromColor(new Color(colour));
        lut.min = composite.getChannelLut(c + 1).min;
        lut.max = composite.getChannelLut(c + 1).max;
        composite.setChannelLut(lut, c + 1);
      }
    }
  }

  private static void calibrateSpace(Element pixels, Calibration calibration) {
    String stated = pixels.text("PhysicalSizeXUnit", pixels.text("PhysicalSizeZUnit", "µm"));
    double[] sizes = new double[3];
    for (int i = 0; i < 3; i++) {
      String key = "PhysicalSize" + "XYZ".charAt(i);
      double ratio =
          Units.length(pixels.text(key + "Unit", "µm"))
              .flatMap(own -> Units.length(stated).map(common -> own.size() / common.size()))
              .orElse(1.0);
      sizes[i] = pixels.number(key, 0) * ratio;
    }
    if (sizes[0] > 0) {
      calibration.setUnit(Units.length(stated).map(unit -> unit.names().get(0)).orElse(stated));
      calibration.setYUnit(null);
      calibration.setZUnit(null);
      calibration.pixelWidth = sizes[0];
      calibration.pixelHeight = sizes[1] > 0 ? sizes[1] : sizes[0];
    } else if (sizes[2] > 0) {
      calibration.setZUnit(stated);
    }
    if (sizes[2] > 0) {
      calibration.pixelDepth = sizes[2];
    }
  }

  /** The stated interval, or else the mean one of the first channel and slice, in seconds. */
  private static void calibrateTime(Element pixels, Calibration calibration) {
    double interval = seconds(pixels, "TimeIncrement");
    List<Element> timed =
        pixels.all("Plane").stream()
            .filter(
                plane ->
                    plane.has("DeltaT")
                        && plane.whole("TheC", 0) == 0
                        && plane.whole("TheZ", 0) == 0)
            .sorted(Comparator.comparingInt(plane -> plane.whole("TheT", 0)))
            .toList();
    if (interval <= 0 && timed.size() > 1) {
      Element last = timed.get(timed.size() - 1);
      interval =
          (seconds(last, "DeltaT") - seconds(timed.get(0), "DeltaT"))
              / (last.whole("TheT", 0) - timed.get(0).whole("TheT", 0));
    }
    if (interval > 0 && Double.isFinite(interval)) {
      calibration.frameInterval = interval;
      calibration.setTimeUnit("sec");
    }
  }

  private static double seconds(Element element, String key) {
    return element.number(key, 0)
        * Units.time(element.text(key + "Unit", "s")).map(Units.Unit::size).orElse(0.0);
  }

  /** Each name ends its line, so that empty ones count. */
  private static String lines(List<String> names) {
    return names.stream()
        .map(name -> name.replaceAll("\\R", " ") + "\n")
        .collect(Collectors.joining());
  }
}
