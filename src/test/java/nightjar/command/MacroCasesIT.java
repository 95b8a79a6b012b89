package nightjar.command;

import static nightjar.testing.Pictures.assertIdentical;
import static nightjar.testing.Pictures.photo;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import nightjar.Nightjar;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.io.ImageFiles;
import nightjar.testing.Commands;
import nightjar.testing.Shell;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The hard cases that need a macro. All the commands share one ImageJ. */
public class MacroCasesIT {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder;

  @Before
  public void writeInputs() {
    folder = temporary.getRoot().toPath();
    ImageFiles.write(photo(61, 47), folder.resolve("in.tif"), notice -> {});
    ImageFiles.write(
        Commands.run("gamma", "", photo(61, 47)), folder.resolve("enhanced.tif"), notice -> {});
  }

  @Test
  public void everyEnhancingCommandRunsTheCases() {
    assertEquals(
        Set.copyOf(Nightjar.methods()),
        Contestant.ALL.stream().map(Contestant::name).collect(Collectors.toSet()));
  }

  @Test
  public void recordedLinesReplayInBatchModeInGerman() throws Exception {
    StringBuilder macro = new StringBuilder("setBatchMode(true);");
    List<ImagePlus> expected = new ArrayList<>();
    for (Contestant command : Contestant.ALL) {
      ImagePlus result = command.run(ImageFiles.read(folder.resolve("in.tif")), "strength=0.85");
      macro.append(
          String.format(
              "open(getArgument() + 'in.tif'); %s saveAs('Tiff', getArgument() + '%s.tif'); close('*');",
              result.getStringProperty("nightjar_macro"), expected.size()));
      expected.add(result);
    }
    Shell.macro(folder, Shell.BRIEF + " -Duser.language=de -Duser.country=DE", macro.toString())
        .assertDone();
    for (int i = 0; i < expected.size(); i++) {
      assertIdentical(expected.get(i), ImageFiles.read(folder.resolve(i + ".tif")));
    }
  }

  /** Each mistake is made in a macro of its own, which the outer one calls. */
  @Test
  public void aMistakeIsNamedAndStopsItsMacro() throws Exception {
    StringBuilder macro = new StringBuilder("open(getArgument() + 'in.tif');");
    List<String> expected = new ArrayList<>();
    for (String name : Nightjar.methods()) {
      Definition command = Catalog.find(name);
      for (String mistake : List.of("strenght=1", "strength=7", "strength=0,5")) {
        macro.append(
            String.format(
                "eval(\"run('%s', '%s'); print('went on');\");", command.label(), mistake));
        expected.add(
            command.title()
                + (mistake.endsWith("1")
                    ? ": .*\"strenght\".* strength.*"
                    : ": strength .*0 to 2.*"));
      }
    }
    Shell shell = Shell.macro(folder, Shell.BRIEF, macro.toString());
    assertEquals(1, shell.status());
    assertEquals("", shell.out());
    assertTrue(shell.err(), shell.err().matches(String.join("\\R", expected) + "\\R"));
  }

  @Test
  public void aMacroThatNeedsAWindowIsToldSo() throws Exception {
    Shell.macro(folder, Shell.BRIEF, "waitForUser('x');").assertFailed(1, "needs a window", "gui");
  }
}
