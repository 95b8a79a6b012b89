package nightjar.figure;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import java.util.List;
import nightjar.compute.Rows;
import nightjar.image.Group;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Levels;
import nightjar.image.Samples;

/** A picture of an image that brings no look-up tables. */
public final class Rendition {
  private Rendition() {}

  /**
   * The first slice and frame, between the layout's levels. The channels have ImageJ's usual
   * colours, of which the first three are red, green and blue.
   */
  public static ImagePlus of(Layout layout) {
    Hyperstack stack = layout.stack();
    ImageStack planes = new ImageStack(stack.width(), stack.height());
    for (Group group : layout.groups()) {
      List<Samples> samples = group.planes(stack, 0, 0);
      for (int c = 0; c < samples.size(); c++) {
        planes.addSlice(bytes(samples.get(c), group.levels().get(c), stack));
      }
    }
    ImagePlus image = new ImagePlus("", planes);
    if (planes.size() == 1) {
      return image;
    }
    image.setDimensions(planes.size(), 1, 1);
    return new CompositeImage(image, CompositeImage.COMPOSITE);
  }

  private static ByteProcessor bytes(Samples samples, Levels levels, Hyperstack stack) {
    ByteProcessor plane = new ByteProcessor(stack.width(), stack.height());
    float[] row = Rows.allocate(stack.width());
    for (int y = 0; y < stack.height(); y++) {
      samples.read(y, levels, row);
      for (int x = 0; x < stack.width(); x++) {
        plane.putPixelValue(x, y, 255 * row[x]);
      }
    }
    return plane;
  }
}
