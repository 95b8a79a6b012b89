package nightjar.adapter;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.LUT;
import java.util.function.IntFunction;
import nightjar.compute.Refusal;
import nightjar.image.Axes;
import nightjar.image.Hyperstack;

/** An ImagePlus of any kind. Its selection, display range and current slice play no part. */
public final class ImagePlusSubject implements Subject {
  private final ImagePlus image;
  private final int bitDepth;
  private final Hyperstack stack;

  public ImagePlusSubject(ImagePlus image) {
    if (image.getProcessor() == null) {
      throw new Refusal(
          "The image \"" + image.getTitle() + "\" is closed or empty. Open it again.");
    }
    OwnProperties.requireKnown(image);
    this.image = image;
    boolean indexed = Colours.isIndexed(image);
    bitDepth = indexed ? 24 : image.getBitDepth();
    long[] size = {
      image.getWidth(),
      image.getHeight(),
      image.getNChannels(),
      image.getNSlices(),
      image.getNFrames()
    };
    Axes axes = new Axes(isPlainTimeSeries(image) ? "XYCTZ" : "XYCZT");
    stack =
        new Hyperstack(
            StackImages.wrap(planes(image, indexed), bitDepth, size), axes, Colours.traits(image));
  }

  @Override
  public Hyperstack stack() {
    return stack;
  }

  @Override
  public String title() {
    return image.getTitle();
  }

  @Override
  public Canvas newResult(Form form) {
    return new ImagePlusCanvas(image, stack, bitDepth, form, true);
  }

  @Override
  public Canvas newPlane(Hyperstack like) {
    return newPlane(like, false);
  }

  /** A {@link #newPlane(Hyperstack) plane} of 32-bit samples if {@code floating}. */
  public Canvas newPlane(Hyperstack like, boolean floating) {
    return new ImagePlusCanvas(image, like, bitDepth, new Form(floating, false), false);
  }

  /** One black pixel that is like a result in all else: type, look, calibration and properties. */
  public ImagePlus sample(boolean floating, boolean keepsUnits) {
    Hyperstack pixel = stack.subsampled(Math.max(stack.width(), stack.height()));
    return new ImagePlusCanvas(image, pixel, bitDepth, new Form(floating, false), false)
        .sample(keepsUnits);
  }

  /** A plain stack is a time series unless its calibration gives a slice spacing and no timing. */
  private static boolean isPlainTimeSeries(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    boolean timed = calibration.frameInterval > 0 || calibration.fps > 0;
    return image.getNFrames() == 1
        && image.getNChannels() == 1
        && !Colours.isMarked(image, Colours.DEPTH)
        && (timed || calibration.pixelDepth == 1);
  }

  private static IntFunction<Object> planes(ImagePlus image, boolean indexed) {
    if (image.getStackSize() == 1 && !indexed) {
      Object pixels = image.getProcessor().getPixels();
      return i -> pixels;
    }
    ImageStack source = image.getStack();
    IntFunction<Object> stored = i -> pixels(image, source, i);
    if (indexed) {
      LUT palette = Colours.lut(image, 0);
      return StackImages.remembering(i -> Colours.expand((byte[]) stored.apply(i), palette));
    }
    return source.isVirtual() ? StackImages.remembering(stored) : stored;
  }

  /** A plane of an image's stack, counted from 0. Refuses if a virtual stack cannot load it. */
  public static Object pixels(ImagePlus image, ImageStack stack, int index) {
    Object pixels = stack.getPixels(index + 1);
    if (pixels == null) {
      throw new Refusal(
          String.format(
              "Plane %s of \"%s\" cannot be read. Check that its file is still there.",
              index + 1, image.getTitle()));
    }
    return pixels;
  }
}
