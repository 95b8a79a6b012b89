package nightjar.command.base;

import ij.ImagePlus;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Optional;
import nightjar.compute.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * A menu entry that works on files. It has a dialog, macro keys and recording as a command has, but
 * no word in the shell and no place in the Java API.
 *
 * <p>A key of the style {@code method} chooses an enhancing command. That command's dialog then
 * follows the tool's, and in a macro its keys stand among the tool's own.
 */
public abstract class Tool extends Keyed {
  /** What every tool says of itself. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  public @interface About {
    /** A word that no other entry has. */
    String name();

    /** The opening of its help page. */
    String description();
  }

  /**
   * What a tool is given besides its keys.
   *
   * @param image the current image, locked, if the tool {@link #needsImage needs one}
   * @param method the settings of the command that its {@code method} key chose, if it has one
   */
  public record Call(@Nullable ImagePlus image, Optional<Settings> method, Monitor monitor) {}

  protected Tool() {}

  /** Does the work, and returns an ImagePlus to show, rows for the Results table, or a line. */
  public abstract Object use(Call call);

  @Override
  protected boolean needsImage() {
    return false;
  }

  @Override
  protected void check() {}
}
