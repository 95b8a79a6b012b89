package nightjar.command;

import java.util.List;
import nightjar.adapter.Subject;
import nightjar.command.base.BadSetting;
import nightjar.command.base.EnhancingCommand;
import nightjar.command.base.Key;
import nightjar.command.base.Shown;
import nightjar.compute.Job;
import nightjar.compute.Refusal;
import nightjar.image.Hyperstack;
import nightjar.image.Layout;
import nightjar.image.Levels;
import nightjar.image.Reading;
import nightjar.io.SavedEstimates;
import nightjar.method.Method;
import nightjar.method.auto.Auto;
import nightjar.method.auto.Controls;
import nightjar.method.auto.Mapping;
import nightjar.method.auto.Survey;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Enhance Low Light: brightens, denoises and steadies any dark picture or series in one step. */
@Plugin(
    type = Command.class,
    name = "auto",
    headless = true,
    description = "Brightens, denoises and steadies any dark picture or series. Start here.")
public final class EnhanceLowLight extends EnhancingCommand {
  @Parameter(
      label = "Brightness",
      min = "-3",
      max = "3",
      stepSize = "0.1",
      persist = false,
      description = "Stops of exposure to add to what is found: 1 is twice the light.")
  @Shown(first = true)
  private double brightness = 0;

  @Parameter(
      label = "Denoise",
      min = "0",
      max = "3",
      stepSize = "0.05",
      persist = false,
      description = "0 is off, and 1 as much as the brightening calls for. Higher is smoother.")
  @Shown(first = true)
  private double denoise = 1;

  @Parameter(
      label = "Colour",
      min = "0",
      max = "2",
      stepSize = "0.05",
      persist = false,
      description = "The strength of colours: 0 is grey, and 1 natural.")
  @Shown(first = true)
  private double color = 1;

  @Parameter(
      label = "Open shadows",
      min = "0",
      max = "2",
      stepSize = "0.05",
      persist = false,
      description = "How far the shadows of a night or back-lit scene are lifted.")
  private double shadows = 1;

  @Parameter(
      label = "Reduce colour cast",
      persist = false,
      description = "Takes part of the colour cast out of an under-exposed picture.")
  private boolean balance = true;

  @Parameter(
      label = "Local contrast",
      persist = false,
      description = "If false, one curve maps all the pixels of a frame, whatever surrounds them.")
  private boolean local = true;

  @Parameter(
      label = "Use estimates from",
      style = "file",
      required = false,
      persist = false,
      description = "A file of saved estimates, to give this image another's levels and mapping.")
  private String estimates = "";

  @Parameter(
      label = "Save estimates as",
      style = "save",
      required = false,
      persist = false,
      description = "A file for this image's levels and mapping, found once for the whole image.")
  private String save = "";

  @Override
  protected Method method() {
    if (!save.isEmpty() && !estimates.isEmpty()) {
      throw new BadSetting("save finds new estimates, and estimates uses old ones. Give only one.");
    }
    return auto(List.of());
  }

  @Override
  protected Method methodFor(Subject original, Job job) {
    if (estimates.isEmpty()) {
      return method();
    }
    SavedEstimates saved = saved();
    requireAlike(saved, original.stack());
    return auto(saved.mappings());
  }

  /** Saved levels stand in for those that the keys leave to be found. */
  @Override
  protected Reading completed(Reading stated) {
    if (estimates.isEmpty()) {
      return stated;
    }
    List<Levels> saved = saved().levels();
    return new Reading(
        stated.channels(),
        stated.axis(),
        stated.black().isEmpty() ? saved.stream().map(Levels::black).toList() : stated.black(),
        stated.white().isEmpty() ? saved.stream().map(Levels::white).toList() : stated.white());
  }

  @Override
  protected void prepare(Layout layout, Job job) {
    if (!save.isEmpty()) {
      List<Mapping> mappings =
          layout.groups().stream().map(group -> Survey.whole(layout, group, job)).toList();
      new SavedEstimates(layout.stack().type().bits(), layout.statedLevels(), mappings)
          .write(Key.path("save", save, "a file's name"));
    }
  }

  private Auto auto(List<Mapping> given) {
    Controls controls = new Controls(brightness, denoise, color, shadows, balance, local);
    return new Auto(controls, !save.isEmpty(), given);
  }

  /** A file that cannot be used is wrong whatever the image, so it stops a batch at the start. */
  private SavedEstimates saved() {
    try {
      return SavedEstimates.read(estimates);
    } catch (Refusal e) {
      throw new BadSetting(String.valueOf(e.getMessage()));
    }
  }

  private void requireAlike(SavedEstimates saved, Hyperstack image) {
    Reading stated = statedReading();
    int channels = Layout.litChannels(image).size();
    int groups = channels / Layout.frameShape(image, stated).channels();
    if (channels != saved.levels().size() || groups != saved.mappings().size()) {
      throw new Refusal(
          String.format(
              "%s is for %s, but the image has %s. Save estimates from an image like it.",
              estimates,
              describe(saved.levels().size(), saved.mappings().size()),
              describe(channels, groups)));
    }
    if (image.type().bits() != saved.bits()
        && (stated.black().isEmpty() || stated.white().isEmpty())) {
      throw new Refusal(
          String.format(
              "%s has levels for %s bits, but the image has %s. Give black and white as well.",
              estimates, saved.bits(), image.type().bits()));
    }
  }

  private static String describe(int channels, int groups) {
    return groups < channels
        ? "colour"
        : channels == 1 ? "one channel" : channels + " separate channels";
  }
}
