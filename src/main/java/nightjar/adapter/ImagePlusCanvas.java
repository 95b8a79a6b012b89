package nightjar.adapter;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.LUT;
import java.util.Optional;
import java.util.function.IntFunction;
import nightjar.compute.Stopping;
import nightjar.image.Hyperstack;

/** A new ImagePlus that takes over everything from its original but the pixels. */
final class ImagePlusCanvas implements Subject.Canvas {
  private static final int RGB = 24;
  private static final String PROJECTION = "CompositeProjection";

  private final ImagePlus original;
  private final boolean whole;

  /** Whether packed colour has become separate channels. */
  private final boolean unpacked;

  private final ImageStack planes;
  private final Hyperstack stack;

  /** An image the size of {@code like}, with every slice and frame if {@code whole}, else one. */
  ImagePlusCanvas(ImagePlus original, Hyperstack like, int bitDepth, Form form, boolean whole) {
    this.original = original;
    this.whole = whole;
    long[] size = like.image().dimensionsAsLongArray();
    if (!whole) {
      size[3] = 1;
      size[4] = 1;
    }
    unpacked = form.floating() && bitDepth == RGB;
    if (unpacked) {
      // ImageJ ignores an RGB image's top byte unless it is marked as opacity.
      size[2] = size[2] > 1 || Colours.isMarked(original, Colours.ALPHA) ? like.channels() : 3;
    }
    int depth = form.floating() ? Float.SIZE : bitDepth;
    int count = Math.toIntExact(size[2] * size[3] * size[4]);
    planes = blank(like.width(), like.height(), depth, count, form);
    IntFunction<Object> writable =
        planes instanceof DiskStack disk ? disk::writable : i -> planes.getPixels(i + 1);
    stack = like.withImage(StackImages.wrap(writable, depth, size));
  }

  private static ImageStack blank(int width, int height, int bitDepth, int count, Form form) {
    if (form.onDisk()) {
      return new DiskStack(width, height, bitDepth, count);
    }
    ImageStack planes = new ImageStack(width, height);
    for (int i = 0; i < count; i++) {
      Stopping.check();
      planes.addSlice(null, StackImages.pixels(bitDepth, width * height));
    }
    return planes;
  }

  @Override
  public void discard() {
    if (planes instanceof DiskStack disk) {
      disk.close();
    }
  }

  @Override
  public Hyperstack stack() {
    return stack;
  }

  @Override
  public ImagePlus finish(String suffix, String record, boolean keepsUnits) {

    if (whole) {
      ImageStack labelled = original.getStack();
      for (int i = 1; i <= planes.size(); i++) {
        planes.setSliceLabel(
            labelled.getSliceLabel(1 + (i - 1) / (planes.size() / labelled.size())), i);
      }
    }
    if (planes instanceof DiskStack disk) {
      disk.save();
    }
    ImagePlus result = new ImagePlus(Subject.titled(original.getTitle(), suffix), planes);
    // Beside channels a plain stack's planes would read as depth, so time moves to its own axis.
    result.setDimensions(
        (int) stack.image().dimension(2),
        unpacked ? stack.slices() : (int) stack.image().dimension(3),
        unpacked ? stack.frames() : (int) stack.image().dimension(4));
    result = unpacked ? Colours.photograph(result, 1) : coloured(result, keepsUnits);
    if (planes instanceof DiskStack disk) {
      disk.belongTo(result);
    }
    if (whole) {
      describe(result, record, keepsUnits);
    }
    return result;
  }

  /** The image of one frame, described as a whole result would be. */
  ImagePlus sample(boolean keepsUnits) {
    ImagePlus result = finish("sample", "", keepsUnits);
    describe(result, "", keepsUnits);
    return result;
  }

  private ImagePlus coloured(ImagePlus plain, boolean keepsUnits) {
    if (plain.getBitDepth() == RGB) {
      return plain;
    }
    LUT[] luts = new LUT[original.getNChannels()];
    for (int c = 0; c < luts.length; c++) {
      luts[c] = Colours.lut(original, c);
      if (!keepsUnits) {
        luts[c].min = stack.type().range().black();
        luts[c].max = stack.type().range().white();
      }
    }
    if (original instanceof CompositeImage composite) {
      CompositeImage result = new CompositeImage(plain, composite.getMode());
      result.setLuts(luts);
      boolean[] shown = composite.getActiveChannels();
      System.arraycopy(shown, 0, result.getActiveChannels(), 0, shown.length);
      return result;
    }
    plain.getProcessor().setLut(luts[0]);
    planes.setColorModel(plain.getProcessor().getColorModel());
    planes.update(plain.getProcessor());
    return plain;
  }

  private void describe(ImagePlus result, String record, boolean keepsUnits) {
    result.setOpenAsHyperStack(
        unpacked || original.getOpenAsHyperStack() || original.isDisplayedHyperStack());
    Calibration calibration = original.getCalibration().copy();
    if (!keepsUnits && !(calibration.isSigned16Bit() && stack.type().integer())) {
      calibration.disableDensityCalibration();
      calibration.setValueUnit(Calibration.DEFAULT_VALUE_UNIT);
    }
    result.setCalibration(calibration);
    if (original.getOverlay() != null) {
      result.setOverlay(original.getOverlay().duplicate());
    }
    OwnProperties.copy(original, result);
    Optional.ofNullable(original.getProp(PROJECTION))
        .ifPresent(how -> result.setProp(PROJECTION, how));
    if (Colours.isPhotograph(original)) {
      result.setProp(Colours.PHOTOGRAPH, "true");
    }
    String earlier = original.getInfoProperty();
    // ImageJ finds a key's first occurrence, which should be the latest step's.
    result.setProperty("Info", earlier == null ? record : record + "\n" + earlier);
  }
}
