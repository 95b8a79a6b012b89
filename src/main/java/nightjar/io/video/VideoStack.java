package nightjar.io.video;

import ij.ImagePlus;
import java.util.Locale;
import nightjar.adapter.Colours;
import nightjar.adapter.LazyStack;
import org.jspecify.annotations.Nullable;

/** A video as a virtual stack. Each slice's label is its time. */
final class VideoStack extends LazyStack {
  private final Reader reader;

  /** The channels of the latest frame that have not been asked for yet. */
  private @Nullable Object[] waiting;

  private int latest = -1;

  private VideoStack(Reader reader, Picture picture, int frames) {
    super(
        picture.shownWidth(),
        picture.shownHeight(),
        picture.pixels().bitDepth(),
        frames * picture.pixels().channels(),
        reader::close);
    this.reader = reader;
    waiting = new Object[picture.pixels().channels()];
  }

  /** The image of a video, which takes charge of the reader. */
  static ImagePlus image(Reader reader) {
    Clip clip = reader.clip();
    Timing timing = clip.timing();
    int channels = clip.picture().pixels().channels();
    VideoStack stack = new VideoStack(reader, clip.picture(), timing.frames());
    for (int i = 0; i < stack.getSize(); i++) {
      stack.setSliceLabel(
          String.format(Locale.ROOT, "%.4f s", timing.seconds(i / channels)), i + 1);
    }
    ImagePlus image = new ImagePlus(String.valueOf(clip.source().file().getFileName()), stack);
    image.setDimensions(channels, 1, timing.frames());
    if (channels > 1) {
      image = Colours.photograph(image, 0xffff);
    } else if (clip.picture().pixels().isDeep()) {
      image.setDisplayRange(0, 0xffff);
    }
    VideoFiles.retime(image, timing.rate());
    if (clip.comment().startsWith("nightjar_")) {
      image.setProperty("Info", clip.comment());
    }
    clip.attachTo(image);
    stack.belongTo(image);
    return image;
  }

  @Override
  protected synchronized Object plane(int index) {
    int frame = index / waiting.length;
    int channel = index % waiting.length;
    Object plane = frame == latest ? waiting[channel] : null;
    if (plane == null) {
      Object[] planes = reader.frame(frame);
      plane = planes[channel];
      waiting = planes;
      latest = frame;
    }
    waiting[channel] = null;
    return plane;
  }
}
