package nightjar.imagej;

import static nightjar.imagej.Desk.await;
import static nightjar.imagej.Desk.find;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Button;
import java.awt.Dialog;
import java.awt.Label;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import nightjar.testing.Pictures;

/** What a user does in the window, in a process of its own. DialogIT starts it. */
public final class User {
  private static final String COMMAND = "Adaptive Chromaticity...";

  private final Desk desk = new Desk();
  private final ImagePlus image = IJ.openImage(Path.of("in.tif").toAbsolutePath().toString());
  private final ImageProcessor original = image.getProcessor().duplicate();
  private final Recorder recorder = new Recorder();

  private User() throws Exception {
    image.show();
    desk.place(recorder, 20, 600);
    desk.place(image.getWindow(), 20, 150);
    await("the image", () -> shows(original));
  }

  public static void main(String[] arguments) {
    try {
      User user = new User();
      user.mistypesAndCancels();
      user.opensTwoDialogs();
      user.dragsASliderAndAccepts();
      user.recordsPathsWithSpaces();
      user.worksWhileAMacroRuns();
      user.stopsALongRunWithEscape();
      user.runsAScriptAfterEscape();
      System.exit(0);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private void mistypesAndCancels() {
    Dialog dialog = desk.open(COMMAND);
    await("the preview", () -> Pictures.mean(screen()) > 1.5 * Pictures.mean(original));
    TextField white = find(dialog, TextField.class, field -> field.getName().equals("white"));
    assertFalse(white.isShowing());
    desk.click(dialog, "More options");
    await("more options", white::isShowing);
    Button ok = find(dialog, Button.class, button -> button.getLabel().strip().equals("OK"));
    white.setText("0,5");
    await("OK to be disabled", () -> !ok.isEnabled());
    await(
        "the reason",
        () ->
            Desk.inside(dialog)
                .anyMatch(
                    part ->
                        part instanceof Label label
                            && label.getText().matches("\"White.*\" takes.*")));
    find(dialog, Label.class, label -> label.getText().startsWith("Image: in.tif"));
    desk.click(dialog, "Help");
    await("the help", () -> Desk.dialog("Help: Adaptive Chromaticity").isPresent());
    Desk.dialog("Help: Adaptive Chromaticity").orElseThrow().dispose();
    desk.click(dialog, "Defaults");
    await("OK to be enabled", ok::isEnabled);
    desk.click(dialog, "Preview");
    await("the preview to go", () -> shows(original));
    desk.click(dialog, "Preview");
    await("the preview to return", () -> !shows(original));
    desk.click(dialog, "Cancel");
    await("the original", () -> shows(original));
    assertUntouched();
    assertEquals(1, WindowManager.getImageCount());
    assertFalse(recorder.getText().contains(COMMAND));
  }

  private void opensTwoDialogs() {
    Dialog first = desk.open(COMMAND);
    await("the first preview", () -> Pictures.mean(screen()) > 1.5 * Pictures.mean(original));
    ImageProcessor preview = screen();
    desk.place(first, 950, 520);
    Dialog second = desk.open("Refine Enhancement...");
    Button ok = find(second, Button.class, button -> button.getLabel().strip().equals("OK"));
    assertFalse("OK, with no enhanced image", ok.isEnabled());
    find(second, TextField.class, field -> field.getName().equals("enhanced")).setText("in.tif");
    await("OK to be enabled", ok::isEnabled);
    await("the second preview", () -> !shows(preview));
    desk.click(second, "Cancel");
    await("the first preview to return", () -> shows(preview));
    desk.click(first, "Cancel");
    await("the original", () -> shows(original));
  }

  private void dragsASliderAndAccepts() throws Exception {
    Dialog dialog = desk.open(COMMAND);
    await("the preview", () -> Pictures.mean(screen()) > 1.5 * Pictures.mean(original));
    double full = Pictures.mean(screen());
    desk.drag(find(dialog, Scrollbar.class, Scrollbar::isShowing), 0.5, 0.3);
    await("the preview to follow", () -> Pictures.mean(screen()) < 0.9 * full);
    String strength =
        find(dialog, TextField.class, field -> field.getName().equals("strength")).getText();
    ImageProcessor expected = byMacro("strength=" + strength);
    await("the preview to equal the result", () -> shows(expected));
    desk.click(dialog, "OK");
    await(
        "the recorded line",
        () -> recorder.getText().contains("strength=" + strength + " mode=multi"));
    ImagePlus result = WindowManager.getImage("in-chromaticity");
    assertEquals(0, Pictures.largestDifference(expected, result.getProcessor()), 0);
    assertUntouched();
    Files.writeString(
        Path.of("recorded.ijm"),
        recorder
            .getText()
            .lines()
            .filter(line -> line.contains(COMMAND + "\", "))
            .findFirst()
            .orElseThrow());
    IJ.saveAsTiff(result, Path.of("clicked.tif").toAbsolutePath().toString());
    result.close();
  }

  private void recordsPathsWithSpaces() throws Exception {
    for (String name : List.of("my mapping.txt", "[my] mapping.txt")) {
      Path file = Path.of(name).toAbsolutePath();
      choose(image);
      Dialog dialog = desk.open("Enhance Low Light...");
      find(dialog, TextField.class, field -> field.getName().equals("save"))
          .setText(file.toString());
      desk.click(dialog, "OK");
      await("the line", () -> lastRecorded().contains(name.split(" ")[0]));
      WindowManager.getImage("in-auto").close();
      Files.delete(file);
      IJ.runMacro("selectImage(" + image.getID() + "); setBatchMode(true); " + lastRecorded());
      assertTrue(lastRecorded(), Files.exists(file));
    }
  }

  private String lastRecorded() {
    return recorder
        .getText()
        .lines()
        .filter(line -> line.contains("...\", "))
        .reduce("", (a, b) -> b);
  }

  /**
   * The macro's command waits for its second frame until the user has cancelled one and run one.
   */
  private void worksWhileAMacroRuns() throws Exception {
    CompletableFuture<Boolean> begun = new CompletableFuture<>();
    CompletableFuture<Boolean> allowed = new CompletableFuture<>();
    VirtualStack held =
        new VirtualStack(original.getWidth(), original.getHeight(), 2) {
          @Override
          public ImageProcessor getProcessor(int n) {
            if (n == 2) {
              begun.complete(true);
              allowed.join();
            }
            return original.duplicate();
          }
        };
    ImagePlus clip = new ImagePlus("held", held);
    clip.show();
    desk.place(clip.getWindow(), 360, 150);
    CompletableFuture<String> macro =
        CompletableFuture.supplyAsync(
            () ->
                IJ.runMacro(
                    "selectImage('held'); run('"
                        + COMMAND
                        + "', 'strength=1'); return 'went on';"));
    await("the macro's command", begun::isDone);
    choose(image);
    desk.click(desk.open("Adaptive Gamma..."), "Cancel");
    await("the dialog to close", () -> Desk.dialog("Adaptive Gamma").isEmpty());
    choose(image);
    desk.click(desk.open("Adaptive Gamma..."), "OK");
    await("the user's result", () -> WindowManager.getImage("in-gamma") != null);
    allowed.complete(true);
    assertEquals("went on", macro.get());
    assertEquals(
        0,
        Pictures.largestDifference(
            byMacro("strength=1"), Pictures.plane(WindowManager.getImage("held-chromaticity"), 1)),
        0);
    List.of("held", "held-chromaticity", "in-gamma")
        .forEach(title -> WindowManager.getImage(title).close());
  }

  private void runsAScriptAfterEscape() {
    assertTrue(IJ.escapePressed());
    IJ.run(image, COMMAND, "strength=1");
    assertNotNull(WindowManager.getImage("in-chromaticity"));
    IJ.run(image, COMMAND, "strength=1");
    assertNotNull(WindowManager.getImage("in-chromaticity-1"));
  }

  private static void choose(ImagePlus wanted) {
    await(
        "the image to be current",
        () -> {
          WindowManager.setCurrentWindow(wanted.getWindow());
          return wanted.equals(WindowManager.getCurrentImage());
        });
  }

  private void stopsALongRunWithEscape() {
    AtomicInteger furthest = new AtomicInteger();
    VirtualStack slow =
        new VirtualStack(original.getWidth(), original.getHeight(), 500) {
          @Override
          public ImageProcessor getProcessor(int n) {
            furthest.accumulateAndGet(n, Math::max);
            IJ.wait(50);
            return original.duplicate();
          }
        };
    ImagePlus clip = new ImagePlus("clip", slow);
    clip.show();
    desk.place(clip.getWindow(), 20, 150);
    choose(clip);
    ImageProcessor idle = new ColorProcessor(desk.look(IJ.getInstance().getProgressBar()));
    desk.click(desk.open(COMMAND), "OK");
    await("the run", () -> furthest.get() > 10);
    await(
        "the progress bar",
        () ->
            Pictures.largestDifference(
                    idle, new ColorProcessor(desk.look(IJ.getInstance().getProgressBar())))
                > 0);
    desk.pressEscape();
    await("the run to stop", () -> !clip.isLocked());
    assertTrue(furthest.get() < 500);
    assertNull(WindowManager.getImage("clip-chromaticity"));
  }

  private ImageProcessor byMacro(String options) {
    String file = Path.of("in.tif").toAbsolutePath().toString();
    IJ.runMacro(
        "setBatchMode(true); open(getArgument()); run('"
            + COMMAND
            + "', '"
            + options
            + "'); saveAs('Tiff', getArgument() + '.tif');",
        file);
    return IJ.openImage(file + ".tif").getProcessor();
  }

  private void assertUntouched() {
    assertEquals(0, Pictures.largestDifference(original, image.getProcessor()), 0);
    assertFalse(image.changes);
    assertNull(image.getOverlay());
  }

  private boolean shows(ImageProcessor picture) {
    return Pictures.largestDifference(picture, screen()) == 0;
  }

  private ImageProcessor screen() {
    return new ColorProcessor(desk.look(image.getCanvas()));
  }
}
