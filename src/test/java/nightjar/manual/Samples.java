package nightjar.manual;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import nightjar.io.ImageFiles;
import nightjar.testing.Clips;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import org.apache.commons.io.file.PathUtils;

/** A small file for each input that an example names. */
final class Samples {
  private static final int WIDTH = 72;

  private final Path folder;

  private Samples(Path folder) {
    this.folder = folder;
  }

  static void writeTo(Path folder, Path project) throws IOException {
    Samples samples = new Samples(folder);
    ImagePlus dark = Scenes.street(WIDTH);
    samples.write(dark, "dark.jpg", "dark.png", "dark.tif", "photos/a.jpg", "photos/b.png");
    samples.write(dark, "frames/f1.png", "frames/f2.png", "frames/f3.png", "enhanced/a.png");
    samples.write(
        Commands.run("gamma", "", dark),
        "network.png",
        "CLAHE result.tif",
        "long exposure.tif",
        "truth/a.png");
    samples.write(Scenes.hazy(WIDTH), "hazy.jpg");
    samples.write(Scenes.alternating(WIDTH), "alternating.tif");
    samples.write(Scenes.cells(WIDTH, 3, 60), "cells.tif", "noisy.tif", "control.tif");
    samples.write(Scenes.cells(WIDTH, 3, 20), "samples/a.tif", "experiment/day 1/a.tif");
    samples.write(Scenes.cells(WIDTH, 3, 30), "experiment/b.tif");
    samples.write(Pictures.stack(3, t -> dark.getProcessor()), "night.mp4", "clips/a.mp4");
    Files.copy(folder.resolve("night.mp4"), folder.resolve("night.mov"));
    // A NIQE model needs dozens of whole patches.
    samples.write(
        Pictures.stack(5, i -> Pictures.plane(8, 288, 288, Clips.noisy((x, y) -> 0.5, 255, 20, i))),
        "good/a.tif",
        "more.tif",
        "long exposures/a.tif");
    Files.createFile(Files.createDirectory(folder.resolve("Fiji")).resolve("ij.jar"));
    PathUtils.copyDirectory(project.resolve("macros"), folder.resolve("macros"));
  }

  private void write(ImagePlus image, String... names) {
    for (String name : names) {
      ImageFiles.write(image, folder.resolve(name), notice -> {});
    }
  }
}
