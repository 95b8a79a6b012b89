package nightjar.cli;

import nightjar.command.base.Catalog;
import nightjar.gpu.Devices;
import nightjar.gpu.Survey;

/** {@code nightjar devices}: what Nightjar can compute on here. */
final class DeviceList extends Verb {
  private final Console console;

  DeviceList(Console console) {
    super("Lists the CPU and the GPUs, checks each GPU against the CPU, and times them.");
    this.console = console;
  }

  @Override
  public Integer call() {
    console.say("Nightjar " + Catalog.version());
    Survey.report(Devices.INSTALLED, console::say, console);
    return Main.DONE;
  }
}
