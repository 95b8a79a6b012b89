package nightjar;

import java.io.File;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import net.imglib2.RandomAccessibleInterval;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Key;
import nightjar.command.base.NightjarCommand;
import nightjar.command.base.Outcome;
import nightjar.command.base.Settings;
import nightjar.compute.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has asked of a command.
 *
 * @param second the image that was given for a key such as {@code enhanced}
 */
record Request(
    Settings settings, @Nullable RandomAccessibleInterval<?> second, DoubleConsumer listener)
    implements Monitor {
  Request(Settings settings) {
    this(settings, null, fraction -> {});
  }

  Request with(String name, @Nullable Object value) {
    Key key = settings.definition().key(name);
    if (key.takesWindow() && value instanceof RandomAccessibleInterval<?> image) {
      return new Request(settings.with(name, "(given)"), image, listener);
    }
    return new Request(
        settings.with(name, text(key, value)), key.takesWindow() ? null : second, listener);
  }

  Request reportingTo(DoubleConsumer other) {
    return new Request(settings, second, other);
  }

  Outcome run(RandomAccessibleInterval<?> image) {
    NightjarCommand command = settings.command();
    command.attach(second);
    return command.process(image, this);
  }

  @Override
  public void progress(double fraction) {
    listener.accept(fraction);
  }

  @Override
  public void notice(String message) {
    System.getLogger("nightjar").log(System.Logger.Level.WARNING, message);
  }

  /** Other classes are refused, so that a later release is free to give them a meaning. */
  private static String text(Key key, @Nullable Object value) {
    if (value instanceof CharSequence
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Path
        || value instanceof File) {
      return value.toString();
    }
    throw BadSetting.of(
        key.name(),
        key.takesWindow() ? "an ImgLib2 image or a file" : key.takes(),
        value == null ? "null" : value.getClass().getName());
  }
}
