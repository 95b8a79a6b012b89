package nightjar.imagej;

import java.util.StringJoiner;
import nightjar.command.base.Catalog;
import nightjar.command.base.Tool;
import nightjar.gpu.Devices;
import nightjar.gpu.Survey;

/** List Devices. */
@Tool.About(
    name = "devices",
    description =
        "Lists the CPU and the GPUs in the Log window, checks each GPU against the CPU, and times them.")
public final class ListDevices extends Tool {
  @Override
  public Object use(Call call) {
    StringJoiner report = new StringJoiner("\n").add("Nightjar " + Catalog.version());
    Survey.report(Devices.INSTALLED, report::add, call.monitor());
    return report.toString();
  }
}
