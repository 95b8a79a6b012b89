package nightjar.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.Menus;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A real ImageJ on a real screen, worked with the mouse. It knows nothing of Nightjar's classes.
 */
final class Desk {
  private static final int PATIENCE_MILLIS = 60_000;

  private final Robot robot;

  Desk() throws AWTException {
    ImageJ.main(new String[] {"-port0"});
    robot = new Robot();
    robot.setAutoDelay(30);
  }

  /** Chooses an entry of Plugins > Nightjar, and waits for its dialog. */
  Dialog open(String label) {
    Menu plugins = Menus.getMenuBar().getMenu(5);
    MenuItem entry = item((Menu) item(plugins, "Nightjar"), label);
    EventQueue.invokeLater(
        () ->
            IJ.getInstance()
                .actionPerformed(new ActionEvent(entry, ActionEvent.ACTION_PERFORMED, label)));
    String title = label.replace("...", "");
    await("the dialog", () -> dialog(title).isPresent());
    Dialog dialog = dialog(title).orElseThrow();
    place(dialog, 700, 130);
    return dialog;
  }

  void place(Window window, int x, int y) {
    robot.waitForIdle();
    window.setLocation(x, y);
    await("the window to move", () -> window.getLocationOnScreen().distance(x, y) < 40);
    robot.waitForIdle();
  }

  static Optional<Dialog> dialog(String title) {
    return Arrays.stream(Window.getWindows())
        .filter(
            window ->
                window instanceof Dialog dialog
                    && dialog.isShowing()
                    && title.equals(dialog.getTitle()))
        .map(Dialog.class::cast)
        .findFirst();
  }

  static <C extends Component> C find(Container parent, Class<C> type, Predicate<C> wanted) {
    return inside(parent)
        .filter(type::isInstance)
        .map(type::cast)
        .filter(wanted)
        .findFirst()
        .orElseThrow();
  }

  /** Clicks the button or checkbox that has this label. */
  void click(Container parent, String label) {
    Component target =
        find(
            parent,
            Component.class,
            part ->
                part instanceof Button button
                    ? button.getLabel().strip().equals(label)
                    : part instanceof Checkbox box && box.getLabel().equals(label));
    drag(target, 0.5, 0.5);
  }

  /** Presses the mouse at a share of a component's width, and lets go at another. */
  void drag(Component target, double from, double to) {
    robot.waitForIdle();
    Point corner = target.getLocationOnScreen();
    int y = corner.y + target.getHeight() / 2;
    robot.mouseMove(corner.x + (int) (from * target.getWidth()), y);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    for (int step = 1; from != to && step <= 6; step++) {
      robot.mouseMove(corner.x + (int) ((from + (to - from) * step / 6) * target.getWidth()), y);
    }
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }

  /** Presses Esc in ImageJ's main window; without a window manager nothing has the keyboard. */
  void pressEscape() {
    ImageJ window = IJ.getInstance();
    EventQueue.invokeLater(
        () ->
            window.keyPressed(
                new KeyEvent(
                    window,
                    KeyEvent.KEY_PRESSED,
                    0,
                    0,
                    KeyEvent.VK_ESCAPE,
                    (char) KeyEvent.VK_ESCAPE)));
  }

  /** What the screen shows of a component. */
  BufferedImage look(Component target) {
    return robot.createScreenCapture(new Rectangle(target.getLocationOnScreen(), target.getSize()));
  }

  static void await(String what, BooleanSupplier done) {
    for (int waited = 0; !done.getAsBoolean(); waited += 20) {
      if (waited > PATIENCE_MILLIS) {
        throw new AssertionError("waited in vain for " + what);
      }
      IJ.wait(20);
    }
  }

  private static MenuItem item(Menu menu, String label) {
    return IntStream.range(0, menu.getItemCount())
        .mapToObj(menu::getItem)
        .filter(item -> item.getLabel().equals(label))
        .findFirst()
        .orElseThrow();
  }

  static Stream<Component> inside(Component component) {
    return component instanceof Container parent
        ? Stream.concat(
            Stream.of(parent), Arrays.stream(parent.getComponents()).flatMap(Desk::inside))
        : Stream.of(component);
  }
}
