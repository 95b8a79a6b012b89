package nightjar.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.concurrent.CancellationException;
import nightjar.command.base.BadSetting;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.command.base.MacroOptions;
import nightjar.compute.Refusal;
import nightjar.io.Tables;
import org.jspecify.annotations.Nullable;

/** The one plugin behind every menu entry and every macro's {@code run()}. */
public final class Bridge implements PlugIn {
  /** Runs the command or tool whose class {@code plugins.config} names in {@code argument}. */
  @Override
  public void run(String argument) {
    Definition definition = Catalog.entry(argument);
    String options = Macro.getOptions();
    boolean interactive = options == null && !GraphicsEnvironment.isHeadless();
    try {
      ImagePlus image = WindowManager.getCurrentImage();
      if (image == null && definition.needsImage()) {
        throw new Refusal("No image is open. Open one first.");
      }
      Request request =
          interactive
              ? Request.ask(definition, image)
              : Request.parse(definition, options == null ? "" : options, Caller::variable);
      boolean onFiles = definition.isTool() && !definition.needsImage();
      Object result = process(request, onFiles ? null : image);
      if (interactive) {
        record(request);
      }
      show(result, definition);
    } catch (CancellationException e) {
      IJ.showStatus(definition.title() + " was stopped");
      stop();
    } catch (BadSetting | Refusal e) {
      Messages.error(
          definition.title(), String.valueOf(e.getMessage()), interactive && !Caller.isMacro());
      stop();
    }
  }

  private static void show(Object result, Definition definition) {
    if (result instanceof ImagePlus image) {
      image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
      image.show();
    } else if (result instanceof ResultsTable rows) {
      tabulate(rows);
    } else {
      Messages.notice(definition.title(), result.toString());
    }
  }

  /** Rows go under those in the Results table, as ImageJ's own do, and one run's stay together. */
  private static synchronized void tabulate(ResultsTable rows) {
    Tables.append(rows, ResultsTable.getResultsTable());
    ResultsTable.getResultsTable().show("Results");
  }

  /** Locks the image meanwhile, so that no other command changes it under the run. */
  private static Object process(Request request, @Nullable ImagePlus image) {
    if (image != null && !image.lockSilently()) {
      throw new Refusal(
          "Another command is using \"" + image.getTitle() + "\". Wait for it to end.");
    }
    try (StatusBar status = new StatusBar(request.settings().definition().title())) {
      return request.run(image, status);
    } finally {
      if (image != null) {
        image.unlock();
      }
    }
  }

  private static void record(Request request) {
    if (Recorder.record && !Caller.isMacro()) {
      // Commands run while the dialog was open have made the recorder forget this one.
      Recorder.setCommand(request.settings().definition().label());
      request.recorded().forEach((key, value) -> Recorder.recordOption(key, recordable(value)));
    }
  }

  /** The recorder itself brackets any value with a space, so one that needs quotes hides those. */
  private static String recordable(String value) {
    String quoted = MacroOptions.quoted(value);
    return value.contains(" ") && quoted.startsWith("[")
        ? MacroOptions.escaped(value)
        : MacroOptions.escaped(quoted).replace(" ", "\\040");
  }

  private static void stop() {
    Recorder.setCommand(null);
    Caller.stop();
  }
}
