package nightjar.cli.install;

import ij.IJ;
import ij.ImageJ;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Window;
import java.awt.event.ActionEvent;

/** Chooses a command from the menu of a real ImageJ and presses OK. It needs only ij.jar. */
public final class MenuUser {
  private MenuUser() {}

  /** Takes an image, the command's label, the result's file, and a macro to run afterwards. */
  public static void main(String[] arguments) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          System.exit(1);
        });
    ImageJ.main(new String[] {"-port0"});
    IJ.openImage(arguments[0]).show();
    MenuItem item = item((Menu) item(Menus.getImageJMenu("Plugins"), "Nightjar"), arguments[1]);
    EventQueue.invokeLater(
        () ->
            item.dispatchEvent(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, arguments[1])));
    while (WindowManager.getImageCount() < 2) {
      Thread.sleep(100);
      EventQueue.invokeAndWait(MenuUser::pressOk);
    }
    IJ.saveAsTiff(WindowManager.getImage(2), arguments[2]);
    IJ.runMacro(arguments[3]);
    System.out.print(IJ.getLog());
    System.exit(0);
  }

  private static MenuItem item(Menu menu, String label) {
    for (int i = 0; i < menu.getItemCount(); i++) {
      if (menu.getItem(i).getLabel().equals(label)) {
        return menu.getItem(i);
      }
    }
    throw new AssertionError(menu.getLabel() + " has no " + label);
  }

  private static void pressOk() {
    for (Window window : Window.getWindows()) {
      if (window.isShowing() && window instanceof GenericDialog dialog) {
        dialog.actionPerformed(
            new ActionEvent(dialog.getButtons()[0], ActionEvent.ACTION_PERFORMED, "OK"));
      } else if (window.isShowing() && window instanceof Dialog message) {
        throw new AssertionError("A message from " + message.getTitle());
      }
    }
  }
}
