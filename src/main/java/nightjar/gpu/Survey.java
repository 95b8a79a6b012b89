package nightjar.gpu;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import nightjar.compute.DeviceFailure;
import nightjar.compute.Kernels;
import nightjar.compute.Monitor;

/** The processor and every device, each with its self-check and a short timing. */
public final class Survey {

  private final Timing timing;
  private final Consumer<String> lines;

  private Survey(Consumer<String> lines, Monitor monitor) {
    this.lines = lines;
    timing = new Timing(monitor);
  }

  /** Gives each line of the report as soon as it is known. */
  public static void report(Devices devices, Consumer<String> lines, Monitor monitor) {
    Survey survey = new Survey(lines, monitor);
    double cpu = survey.processor();
    for (Api api : Api.values()) {
      List<Card> cards = List.of();
      try {
        cards = devices.cards(api);
      } catch (DeviceFailure e) {
        lines.accept(Devices.unusable(api.title(), e));
      }
      cards.forEach(card -> survey.device(devices, card, cpu));
    }
  }

  private double processor() {
    say(
        "Java %s on %s, %s",
        Runtime.version(), System.getProperty("os.name"), System.getProperty("os.arch"));
    say(
        "Times are of chromaticity on a %d x %d colour frame, with transfers.",
        Timing.WIDTH, Timing.HEIGHT);
    say("CPU: %d threads", Runtime.getRuntime().availableProcessors());
    say("  vector path: %s", Kernels.fastest().equals(Kernels.PLAIN) ? "off" : "on");
    double time = timing.milliseconds();
    say("  time: %.1f ms, on the %s path", time, Kernels.path());
    return time;
  }

  private void device(Devices devices, Card card, double cpu) {
    String kind =
        switch (card.kind()) {
          case DISCRETE_GPU -> "GPU";
          case INTEGRATED_GPU -> "integrated GPU";
          case NOT_A_GPU -> "not a GPU";
        };
    say("%s: %s, %d MB", card.title(), kind, card.bytes() >> 20);
    say("  version: %s", card.driver());
    try {
      Devices.Checked checked = devices.open(card);
      say("  self-check: passed, %.0f dB against the CPU", checked.agreement());
      double time = timing.milliseconds(checked.device());
      say("  time: %.1f ms, %.2f times the CPU's speed", time, cpu / time);
    } catch (DeviceFailure e) {
      say("  %s", Devices.unusable("It", e));
    }
  }

  // Error Prone's annotation for such a method is not on the class path.
  @SuppressWarnings("AnnotateFormatMethod")
  private void say(String format, Object... values) {
    lines.accept(String.format(Locale.ROOT, format, values));
  }
}
