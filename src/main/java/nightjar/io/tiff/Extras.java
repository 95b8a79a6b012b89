package nightjar.io.tiff;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.LUT;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import nightjar.adapter.Colours;
import nightjar.adapter.OwnProperties;
import nightjar.io.picture.Marks;

/**
 * ImageJ's two private fields: Info, slice labels, LUTs, overlay and properties. The first lists
 * the lengths of the second's entries, of which the first lists the kinds and counts of the rest.
 */
final class Extras {
  /** The property in which an OME-TIFF keeps the {@link Description} that it has no field for. */
  private static final String DESCRIPTION = "nightjar.description";

  private static final Set<String> UNSAVED =
      Set.of(Marks.PROFILE, Marks.PNG_COLOUR, Marks.CHANGES, OwnProperties.FORMAT, "Slice_Label");

  private static final String MAGIC = "IJIJ";
  private static final String INFO = "info";
  private static final String LABELS = "labl";
  private static final String RANGES = "rang";
  private static final String LUTS = "luts";
  private static final String OVERLAY = "over";
  private static final String PROPERTIES = "prop";
  private static final int LUT_ENTRIES = 256;

  private final Map<String, List<ByteBuffer>> entries = new HashMap<>();

  /** Reads as much as is sound, unless a newer Nightjar wrote it. */
  Extras(Directory tags) throws IOException {
    ByteBuffer data = ByteBuffer.wrap(tags.bytes(Tag.IMAGEJ_DATA));
    ByteOrder order = tags.source().order();
    List<ByteBuffer> all = new ArrayList<>();
    for (long length : tags.numbers(Tag.IMAGEJ_LENGTHS)) {
      if (length < 0 || length > data.remaining()) {
        break;
      }
      all.add(data.slice(data.position(), (int) length).order(order));
      data.position(data.position() + (int) length);
    }
    ByteBuffer header = all.isEmpty() ? ByteBuffer.allocate(0) : all.get(0);
    boolean known = header.remaining() >= Integer.BYTES && name(header).equals(MAGIC);
    for (int next = 1; known && header.remaining() >= 2 * Integer.BYTES; ) {
      String name = name(header);
      int count = Math.max(0, Math.min(all.size() - next, header.getInt()));
      entries.put(name, all.subList(next, next + count));
      next += count;
    }
    Optional.ofNullable(properties().get(OwnProperties.FORMAT))
        .ifPresent(OwnProperties.VERSION::require);
  }

  /** The description among the properties, or nothing. */
  String description() {
    return properties().getOrDefault(DESCRIPTION, "");
  }

  void apply(ImagePlus image) throws IOException {
    texts(INFO).stream().findFirst().ifPresent(info -> image.setProperty("Info", info));
    properties().forEach(image::setProp);
    image.setProp(DESCRIPTION, null);
    List<String> labels = texts(LABELS);
    ImageStack stack = image.getStack();
    for (int i = 0; labels.size() <= stack.size() && i < labels.size(); i++) {
      stack.setSliceLabel(labels.get(i).isEmpty() ? null : labels.get(i), i + 1);
    }
    if (stack.size() == 1 && labels.size() == 1) {
      image.setProp("Slice_Label", labels.get(0));
    }
    if (image instanceof CompositeImage composite) {
      colour(composite);
    }
    image.setOverlay(Selections.decode(entries(OVERLAY)));
  }

  private void colour(CompositeImage image) {
    int channels = image.getNChannels();
    List<ByteBuffer> luts = entries(LUTS);
    ByteBuffer ranges = entries(RANGES).stream().findFirst().orElse(ByteBuffer.allocate(0));
    for (int c = 0; c < channels; c++) {
      LUT old = Colours.lut(image, c);
      LUT lut = old;
      if (c < luts.size() && luts.get(c).limit() == 3 * LUT_ENTRIES) {
        byte[][] table = new byte[3][LUT_ENTRIES];
        luts.get(c).duplicate().get(table[0]).get(table[1]).get(table[2]);
        lut = new LUT(table[0], table[1], table[2]);
      }
      boolean ranged = ranges.limit() == 2 * Double.BYTES * channels;
      lut.min = ranged ? ranges.getDouble(2 * Double.BYTES * c) : old.min;
      lut.max = ranged ? ranges.getDouble(2 * Double.BYTES * c + Double.BYTES) : old.max;
      image.setChannelLut(lut, c + 1);
    }
  }

  /**
   * Adds an image's two fields, with {@code description} among its properties unless it is empty.
   */
  static void write(ImagePlus image, String description, Fields fields) {
    Map<String, List<byte[]>> all = new LinkedHashMap<>();
    String info = image.getInfoProperty();
    all.put(INFO, info == null ? List.of() : encoded(List.of(info)));
    ImageStack stack = image.getStack();
    List<String> labels =
        IntStream.rangeClosed(1, stack.size())
            .mapToObj(n -> Objects.requireNonNullElse(stack.getSliceLabel(n), ""))
            .toList();
    all.put(LABELS, labels.stream().allMatch(String::isEmpty) ? List.of() : encoded(labels));
    if (image.isComposite()) {
      List<LUT> luts =
          IntStream.range(0, image.getNChannels()).mapToObj(c -> Colours.lut(image, c)).toList();
      ByteBuffer ranges = ByteBuffer.allocate(2 * Double.BYTES * luts.size());
      luts.forEach(lut -> ranges.putDouble(lut.min).putDouble(lut.max));
      all.put(RANGES, List.of(ranges.array()));
      all.put(LUTS, luts.stream().map(LUT::getBytes).toList());
    }
    if (image.getOverlay() != null) {
      all.put(OVERLAY, Selections.encode(image.getOverlay()));
    }
    all.put(PROPERTIES, encoded(properties(image, description)));
    all.values().removeIf(List::isEmpty);
    if (!all.isEmpty()) {
      write(all, fields);
    }
  }

  private static void write(Map<String, List<byte[]>> all, Fields fields) {
    ByteBuffer header = ByteBuffer.allocate(Integer.BYTES * (1 + 2 * all.size()));
    header.put(StandardCharsets.ISO_8859_1.encode(MAGIC));
    all.forEach(
        (name, some) -> header.put(StandardCharsets.ISO_8859_1.encode(name)).putInt(some.size()));
    List<byte[]> pieces = new ArrayList<>(List.of(header.array()));
    all.values().forEach(pieces::addAll);
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    pieces.forEach(data::writeBytes);
    fields.longs(Tag.IMAGEJ_LENGTHS, pieces.stream().mapToLong(piece -> piece.length).toArray());
    fields.bytes(Tag.IMAGEJ_DATA, data.toByteArray());
  }

  private static List<String> properties(ImagePlus image, String description) {
    List<String> pairs = new ArrayList<>();
    String[] all = Objects.requireNonNullElse(image.getPropertiesAsArray(), new String[0]);
    for (int i = 0; i + 1 < all.length; i += 2) {
      if (all[i] != null && all[i + 1] != null && !UNSAVED.contains(all[i])) {
        pairs.addAll(List.of(all[i], all[i + 1]));
      }
    }
    if (!description.isEmpty()) {
      pairs.addAll(List.of(DESCRIPTION, description));
    }
    if (pairs.stream().anyMatch(text -> text.startsWith(OwnProperties.PREFIX))) {
      pairs.addAll(List.of(OwnProperties.FORMAT, OwnProperties.VERSION.text()));
    }
    return pairs;
  }

  private Map<String, String> properties() {
    List<String> pairs = texts(PROPERTIES);
    Map<String, String> properties = new HashMap<>();
    for (int i = 0; i + 1 < pairs.size(); i += 2) {
      properties.put(pairs.get(i), pairs.get(i + 1));
    }
    return properties;
  }

  private List<ByteBuffer> entries(String name) {
    return entries.getOrDefault(name, List.of());
  }

  private List<String> texts(String name) {
    return entries(name).stream().map(entry -> entry.asCharBuffer().toString()).toList();
  }

  private static List<byte[]> encoded(List<String> texts) {
    return texts.stream().map(text -> text.getBytes(StandardCharsets.UTF_16BE)).toList();
  }

  private static String name(ByteBuffer header) {
    byte[] letters = ByteBuffer.allocate(Integer.BYTES).putInt(header.getInt()).array();
    return new String(letters, StandardCharsets.ISO_8859_1);
  }
}
