package nightjar.imagej;

import ij.ImagePlus;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.event.ItemEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Definition;
import nightjar.command.base.Key;
import nightjar.command.base.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A command's dialog, built from its keys. It shows only the keys that have an effect, and does not
 * block, so that the user can zoom and move through the stack under the preview.
 */
final class SettingsDialog {
  /** What each dialog last ran with. Macros never see these: an omitted key is its default. */
  private static final Map<String, Settings> LAST = new ConcurrentHashMap<>();

  private final Definition definition;
  private final NonBlockingGenericDialog dialog;
  private final List<Control> controls = new ArrayList<>();
  private final Checkbox previewBox = new Checkbox("Preview", true);
  private final Checkbox moreBox = new Checkbox("More options");
  private final MessageLine message = new MessageLine();
  private final @Nullable Preview preview;

  private SettingsDialog(Definition definition, @Nullable ImagePlus image) {
    this.definition = definition;
    dialog = new HelpedDialog(definition);
    if (image == null || !definition.needsImage()) {
      preview = null;
      return;
    }
    Caption caption = new Caption(image.getTitle());
    Panel line = new Panel(new FlowLayout(FlowLayout.LEFT, 8, 0));
    line.add(caption);
    dialog.addPanel(line);
    preview =
        definition.enhances() && image.getCanvas() != null
            ? new Preview(image, caption, message::report)
            : null;
  }

  /** Shows the dialog and waits. There are no settings if it was cancelled. */
  static Optional<Settings> ask(Definition definition, @Nullable ImagePlus image) {
    return new SettingsDialog(definition, image).show();
  }

  private Optional<Settings> show() {
    try {
      build();
      // ImageJ asks the listener only once something changes.
      dialog.getButtons()[0].setEnabled(refresh());
      dialog.showDialog();
      if (!dialog.wasOKed()) {
        return Optional.empty();
      }
      Settings chosen = read();
      LAST.put(definition.name(), withoutOutputs(chosen));
      return Optional.of(chosen);
    } finally {
      if (preview != null) {
        preview.close();
      }
    }
  }

  /** A name to save under, or leave to replace files, holds for one run only. */
  private Settings withoutOutputs(Settings chosen) {
    Settings kept = chosen;
    for (Key key : definition.visibleKeys()) {
      if (key.declaration().style().equals("save") || key.name().equals("overwrite")) {
        kept = kept.with(key.name(), definition.defaults().get(key.name()));
      }
    }
    return kept;
  }

  private void build() {
    addControls(true);
    Button defaults = new Button("Defaults");
    defaults.addActionListener(event -> restoreDefaults());
    Panel switches = new Panel(new FlowLayout(FlowLayout.LEFT, 8, 0));
    // Through the dialog, which then enables or disables OK.
    previewBox.addItemListener(dialog);
    moreBox.addItemListener(dialog);
    if (preview != null) {
      switches.add(previewBox);
    }
    if (!definition.visibleKeys().stream().allMatch(Key::isFirst)) {
      switches.add(moreBox);
    }
    switches.add(defaults);
    dialog.addPanel(switches);
    addControls(false);
    dialog.addPanel(message, GridBagConstraints.WEST, new Insets(5, 5, 0, 0));
    if (preview != null) {
      dialog.addWindowListener(
          new WindowAdapter() {
            @Override
            public void windowActivated(WindowEvent event) {
              preview.raise();
            }
          });
    }
    dialog.addDialogListener((source, event) -> refresh());
  }

  private void addControls(boolean first) {
    Settings settings = LAST.getOrDefault(definition.name(), definition.defaults());
    for (Key key : definition.visibleKeys()) {
      if (key.isFirst() == first) {
        controls.add(new Control(key, settings.get(key.name()), dialog));
      }
    }
  }

  private void restoreDefaults() {
    Settings defaults = definition.defaults();
    controls.forEach(control -> control.set(defaults.get(control.key().name())));
    dialog.itemStateChanged(
        new ItemEvent(moreBox, ItemEvent.ITEM_STATE_CHANGED, moreBox, ItemEvent.SELECTED));
  }

  /** Follows a change, and says whether the settings can be run. */
  private boolean refresh() {
    boolean valid = true;
    try {
      Settings current = read();
      current.check();
      message.report("");
      if (preview != null) {
        preview.show(previewBox.getState() ? Optional.of(current) : Optional.empty());
      }
    } catch (BadSetting e) {
      message.report(labelled(String.valueOf(e.getMessage())));
      valid = false;
    }
    boolean changed = false;
    Settings choices = choices();
    for (Control control : controls) {
      Key key = control.key();
      changed |= control.show(choices.applies(key) && (key.isFirst() || moreBox.getState()));
    }
    if (changed && dialog.isVisible()) {
      dialog.pack();
    }
    return valid;
  }

  /** A message begins with its key, which someone at a dialog knows only by its label. */
  private String labelled(String words) {
    return definition.visibleKeys().stream()
        .filter(key -> words.startsWith(key.name() + " "))
        .findFirst()
        .map(key -> '"' + key.declaration().label() + '"' + words.substring(key.name().length()))
        .orElse(words);
  }

  /** What the controls say. One that has no effect is hidden, and counts as its default. */
  private Settings read() {
    Settings current = definition.defaults();
    Settings choices = choices();
    for (Control control : controls) {
      if (choices.applies(control.key())) {
        current = current.with(control.key().name(), control.get());
      }
    }
    return current;
  }

  /** Only the choices and switches, which decide what is shown and cannot be mistyped. */
  private Settings choices() {
    Settings choices = definition.defaults();
    for (Control control : controls) {
      Key.Kind kind = control.key().kind();
      if (kind == Key.Kind.CHOICE || kind == Key.Kind.SWITCH) {
        choices = choices.with(control.key().name(), control.get());
      }
    }
    return choices;
  }
}
