package nightjar.io;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.io.RoiEncoder;
import ij.io.TiffDecoder;
import ij.io.TiffEncoder;
import ij.process.LUT;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import nightjar.adapter.Colours;
import nightjar.compute.Refusal;
import nightjar.image.Shape;

/** TIFF as ImageJ reads and writes it: hyperstacks, calibration, LUTs, labels, overlay and Info. */
final class Tiffs {
  private Tiffs() {}

  static ImagePlus read(Path file, ImageFiles.Admission admission) throws IOException {
    Path path = file.toAbsolutePath();
    TiffKinds.requireReadable(path);
    FileInfo[] pages = pages(path);
    FileInfo first = pages[0];
    if (first.width < 1 || first.height < 1) {
      throw new IOException("its header is damaged");
    }
    int planes = Math.max(pages.length, first.nImages);
    long planeBytes = (long) first.width * first.height * first.getBytesPerPixel();
    boolean colour = first.samplesPerPixel >= 3;
    TiffKinds.requireOneAxis(first.description, planes);
    TiffKinds.refuseIf(
        "several pages of 48-bit colour", planes > 1 && first.getBytesPerPixel() == 6);
    admission.check(
        new Shape(first.width, first.height, colour ? 3 : 1),
        first.getBytesPerPixel() == 3 ? planes * planeBytes * 4 / 3 : planes * planeBytes);
    for (FileInfo page : pages) {
      if (page.width != first.width
          || page.height != first.height
          || page.fileType != first.fileType) {
        throw new Refusal("Its pages differ in size or type. Save each page as a file of its own.");
      }
      if (end(page, planeBytes) > Files.size(path)) {
        throw new IOException("it is cut off");
      }
    }
    IJ.redirectErrorMessages(true);
    try {
      ImagePlus image =
          new Opener().openTiff(path.getParent() + "/", String.valueOf(path.getFileName()));
      if (image == null) {
        throw new Refusal("ImageJ cannot read this kind of TIFF. Open it in Fiji.");
      }
      return image;
    } finally {
      IJ.redirectErrorMessages(false);
    }
  }

  private static FileInfo[] pages(Path path) throws IOException {
    FileInfo[] pages =
        new TiffDecoder(path.getParent() + "/", String.valueOf(path.getFileName())).getTiffInfo();
    if (pages == null || pages.length == 0) {
      throw new IOException("it holds no image");
    }
    return pages;
  }

  /** Where a page's data ends. ImageJ fills what is missing of a cut-off file with zeros. */
  private static long end(FileInfo page, long planeBytes) {
    if (page.nImages > 1) {
      return page.getOffset() + page.nImages * planeBytes;
    }
    long end = 0;
    for (int i = 0; page.stripLengths != null && i < page.stripLengths.length; i++) {
      end = Math.max(end, Integer.toUnsignedLong(page.stripOffsets[i]) + page.stripLengths[i]);
    }
    return end;
  }

  /** As ImageJ's FileSaver does, but to a stream, and with failures thrown instead of shown. */
  static void write(ImagePlus image, OutputStream out, Consumer<String> losses) throws IOException {
    if (image.getBitDepth() == 24 && Colours.isMarked(image, Colours.ALPHA)) {
      losses.accept("is written without transparency. A png keeps it.");
    }
    FileInfo file = image.getFileInfo();
    file.info = image.getInfoProperty();
    file.description = new FileSaver(image).getDescriptionString();
    file.sliceLabels = image.getStack().getSliceLabels();
    file.properties = image.getPropertiesAsArray();
    if (image.getOverlay() != null) {
      file.overlay =
          Arrays.stream(image.getOverlay().toArray())
              .map(RoiEncoder::saveAsByteArray)
              .toArray(byte[][]::new);
    }
    if (image.isComposite()) {
      int channels = image.getNChannels();
      file.displayRanges = new double[2 * channels];
      file.channelLuts = new byte[channels][];
      for (int c = 0; c < channels; c++) {
        LUT lut = Colours.lut(image, c);
        file.displayRanges[2 * c] = lut.min;
        file.displayRanges[2 * c + 1] = lut.max;
        file.channelLuts[c] = lut.getBytes();
      }
    }
    new TiffEncoder(file).write(out);
  }
}
