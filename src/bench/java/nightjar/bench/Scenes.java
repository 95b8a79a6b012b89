package nightjar.bench;

import ij.ImagePlus;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.view.Views;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.figure.NightStreet;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;

/** The demo scene in the form that each contestant takes. */
final class Scenes {
  static final int THREADS = 2;
  static final int WIDTH = 1920;
  static final int HEIGHT = 1080;

  private Scenes() {}

  static ImagePlus street() {
    return NightStreet.photograph(WIDTH, HEIGHT, new Job(0, Monitor.SILENT));
  }

  static Img<ARGBType> img(ImagePlus image) {
    return ArrayImgs.argbs(
        (int[]) image.getProcessor().getPixels(), image.getWidth(), image.getHeight());
  }

  /** Loads OpenCV, and gives the image as 8-bit R, G, B. */
  static Mat mat(ImagePlus image) {
    return mat(img(image));
  }

  static Mat mat(RandomAccessibleInterval<ARGBType> image) {
    nu.pattern.OpenCV.loadLocally();
    Core.setNumThreads(THREADS);
    int[] pixels = Views.flatIterable(image).stream().mapToInt(ARGBType::get).toArray();
    byte[] samples = new byte[3 * pixels.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (pixels[i / 3] >> (16 - 8 * (i % 3)));
    }
    Mat mat = new Mat((int) image.dimension(1), (int) image.dimension(0), CvType.CV_8UC3);
    mat.put(0, 0, samples);
    return mat;
  }
}
