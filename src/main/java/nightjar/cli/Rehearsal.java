package nightjar.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import nightjar.compute.Job;
import nightjar.figure.NightStreet;
import nightjar.io.ImageFiles;

/** Runs the usual commands on a tiny picture, so that the launcher learns which classes load. */
public final class Rehearsal {
  /** Each method, with the file that it reads and the one that it writes. */
  private static final List<String> RUNS =
      List.of(
          "auto a.jpg b.png",
          "chromaticity b.png c.tif",
          "gamma c.tif d.jpg",
          "perception d.jpg e.jpg",
          "dehaze a.jpg f.jpg",
          "denoise a.jpg g.jpg");

  private static final int SIDE = 96;

  private Rehearsal() {}

  /** Takes the folder to work in. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Path folder = Path.of(args[0]);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Console console = new Console(nowhere, nowhere, false);
    ImageFiles.write(
        NightStreet.photograph(SIDE, SIDE, new Job(0, console)),
        folder.resolve("a.jpg"),
        console::notice);
    int status = Main.DONE;
    for (String run : RUNS) {
      String[] words = run.split(" ", -1);
      String[] line = {
        words[0], folder.resolve(words[1]).toString(), "-o", folder.resolve(words[2]).toString()
      };
      status |= Main.run(line, nowhere, nowhere);
    }
    System.exit(status);
  }
}
