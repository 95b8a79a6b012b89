package nightjar.adapter;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.LUT;
import java.util.List;
import nightjar.image.Hyperstack;

/** A new ImagePlus that takes over everything from its original but the pixels. */
final class ImagePlusCanvas implements Subject.Canvas {
  private static final int RGB = 24;

  private final ImagePlus original;
  private final boolean whole;
  private final ImageStack planes;
  private final Hyperstack stack;

  /** An image the size of {@code like}, with every slice and frame if {@code whole}, else one. */
  ImagePlusCanvas(ImagePlus original, Hyperstack like, int bitDepth, boolean whole) {
    this.original = original;
    this.whole = whole;
    long[] size = like.image().dimensionsAsLongArray();
    if (!whole) {
      size[3] = 1;
      size[4] = 1;
    }
    planes = new ImageStack(like.width(), like.height());
    int pixels = like.width() * like.height();
    for (long i = 0; i < size[2] * size[3] * size[4]; i++) {
      planes.addSlice(
          null,
          switch (bitDepth) {
            case 8 -> new byte[pixels];
            case 16 -> new short[pixels];
            case RGB -> new int[pixels];
            default -> new float[pixels];
          });
    }
    stack = like.withImage(StackImages.wrap(i -> planes.getPixels(i + 1), bitDepth, size));
  }

  @Override
  public Hyperstack stack() {
    return stack;
  }

  @Override
  public ImagePlus finish(String suffix, String record, boolean keepsUnits) {
    String title = original.getTitle().replaceFirst("(?i)(\\.ome)?\\.[a-z][a-z0-9]{1,3}$", "");
    if (whole) {
      ImageStack labelled = original.getStack();
      for (int i = 1; i <= planes.size(); i++) {
        planes.setSliceLabel(labelled.getSliceLabel(i), i);
      }
    }
    ImagePlus result = new ImagePlus(title + "-" + suffix, planes);
    result.setDimensions(
        original.getNChannels(),
        whole ? original.getNSlices() : 1,
        whole ? original.getNFrames() : 1);
    result = coloured(result, keepsUnits);
    if (whole) {
      describe(result, record, keepsUnits);
    }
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
    result.setOpenAsHyperStack(original.getOpenAsHyperStack() || original.isDisplayedHyperStack());
    Calibration calibration = original.getCalibration().copy();
    if (!keepsUnits && !calibration.isSigned16Bit()) {
      calibration.disableDensityCalibration();
      calibration.setValueUnit(Calibration.DEFAULT_VALUE_UNIT);
    }
    result.setCalibration(calibration);
    if (original.getOverlay() != null) {
      result.setOverlay(original.getOverlay().duplicate());
    }
    for (String name : List.of(Colours.ALPHA, Colours.PHOTOGRAPH, "CompositeProjection")) {
      if (original.getProp(name) != null) {
        result.setProp(name, original.getProp(name));
      }
    }
    if (Colours.isPhotograph(original)) {
      result.setProp(Colours.PHOTOGRAPH, "true");
    }
    String earlier = original.getInfoProperty();
    // ImageJ finds a key's first occurrence, which should be the latest step's.
    result.setProperty("Info", earlier == null ? record : record + "\n" + earlier);
  }
}
