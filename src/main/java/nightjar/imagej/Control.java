package nightjar.imagej;

import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.FileDialog;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.TextField;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import nightjar.command.base.Catalog;
import nightjar.command.base.Key;
import org.scijava.plugin.Parameter;

/** One key's row in a dialog. Its value is text, so that one checker serves dialogs and macros. */
final class Control {
  private static final int TEXT_COLUMNS = 22;

  private final Key key;
  private final List<Component> row;
  private final Component field;

  /** Adds the row to the dialog. */
  Control(Key key, String value, GenericDialog dialog) {
    this.key = key;
    int before = dialog.getComponentCount();
    field = add(key, value, dialog);
    Component[] all = dialog.getComponents();
    row = List.of(Arrays.copyOfRange(all, before, all.length));
    field.setName(key.name());
    set(value);
  }

  private static Component add(Key key, String value, GenericDialog dialog) {
    Parameter declared = key.declaration();
    String label = declared.label();
    switch (key.kind()) {
      case SWITCH -> {
        dialog.addCheckbox(label, false);
        return (Component) dialog.getCheckboxes().lastElement();
      }
      case CHOICE -> {
        boolean methods = declared.style().equals("method");
        String[] shown =
            key.choices().stream()
                .map(name -> methods ? Catalog.find(name).title() : name)
                .toArray(String[]::new);
        dialog.addChoice(label, shown, shown[0]);
        return (Component) dialog.getChoices().lastElement();
      }
      case TEXT -> {
        if (declared.style().equals("file")) {
          dialog.addFileField(label, value, TEXT_COLUMNS);
        } else if (declared.style().equals("save")) {
          dialog.addFileField(label, value, TEXT_COLUMNS);
          browseForSaving((TextField) dialog.getStringFields().lastElement(), dialog);
        } else if (declared.style().equals("image")) {
          dialog.addFileField(label, value, TEXT_COLUMNS);
          offerWindows((TextField) dialog.getStringFields().lastElement(), dialog);
        } else if (declared.style().equals("directory")) {
          dialog.addDirectoryField(label, value, TEXT_COLUMNS);
        } else {
          dialog.addStringField(label, value, TEXT_COLUMNS);
        }
        return (Component) dialog.getStringFields().lastElement();
      }
      default -> {
        double step = declared.stepSize().isEmpty() ? 1 : Double.parseDouble(declared.stepSize());
        dialog.addSlider(
            label,
            Double.parseDouble(declared.min()),
            key.sliderEnd(),
            Double.parseDouble(value),
            step);
        return (Component) dialog.getNumericFields().lastElement();
      }
    }
  }

  /** ImageJ's Browse button can choose only a file that exists. */
  private static void browseForSaving(TextField field, GenericDialog dialog) {
    for (Component part : field.getParent().getComponents()) {
      if (part instanceof Button browse) {
        Arrays.stream(browse.getActionListeners()).forEach(browse::removeActionListener);
        browse.addActionListener(
            event -> {
              FileDialog chooser = new FileDialog(dialog, dialog.getTitle(), FileDialog.SAVE);
              File current = new File(field.getText());
              chooser.setDirectory(current.getParent());
              chooser.setFile(current.getName());
              chooser.setVisible(true);
              if (chooser.getFile() != null) {
                field.setText(new File(chooser.getDirectory(), chooser.getFile()).getPath());
              }
            });
      }
    }
  }

  /** A list of the open images, which writes the chosen title into the field above it. */
  private static void offerWindows(TextField field, GenericDialog dialog) {
    Choice windows = new Choice();
    windows.add("or choose an open image");
    Arrays.stream(WindowManager.getImageTitles()).forEach(windows::add);
    windows.addItemListener(
        event -> {
          if (windows.getSelectedIndex() > 0) {
            field.setText(windows.getSelectedItem());
            windows.select(0);
          }
        });
    Panel row = new Panel();
    row.add(windows);
    dialog.addPanel(row, GridBagConstraints.EAST, new Insets(0, 0, 0, 0));
  }

  Key key() {
    return key;
  }

  String get() {
    if (field instanceof Checkbox box) {
      return Boolean.toString(box.getState());
    }
    return field instanceof Choice choice
        ? key.choices().get(choice.getSelectedIndex())
        : ((TextField) field).getText();
  }

  void set(String value) {
    if (field instanceof Checkbox box) {
      box.setState(Boolean.parseBoolean(value));
    } else if (field instanceof Choice choice) {
      choice.select(key.choices().indexOf(value));
    } else {
      ((TextField) field).setText(value);
    }
  }

  /** Shows or hides the row, and says whether that was a change. */
  boolean show(boolean visible) {
    boolean changed = row.get(0).isVisible() != visible;
    row.forEach(part -> part.setVisible(visible));
    return changed;
  }
}
