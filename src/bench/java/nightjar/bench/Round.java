package nightjar.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The timings at one size with one number of threads, each in milliseconds for a frame. */
final class Round {
  private static final TimeValue ITERATION = TimeValue.milliseconds(300);

  /** What JMH printed in the last timing. */
  private static final String LOG = "target/bench/jmh.log";

  final Resolution size;
  final int threads;

  private final Map<Peer, Double> peers = new HashMap<>();

  Round(Resolution size, int threads) {
    this.size = size;
    this.threads = threads;
  }

  double floor() {
    return median(options("floor", false));
  }

  /** The method's time on the path {@code "vector"} or {@code "plain"}. */
  double ours(Contest contest, String path) {
    return median(options(path, contest.frames() > 1).param("contest", contest.name()))
        / contest.frames();
  }

  /** Methods that share a peer share its time. */
  double theirs(Peer peer) {
    boolean slow = peer == Peer.FFMPEG || peer == Peer.NON_LOCAL_MEANS;
    return peers.computeIfAbsent(
        peer,
        key ->
            median(options("peer", slow).param("peer", peer.name())) / peer.frames(size, threads));
  }

  /** A slow call takes seconds at 1080p, and up to a minute at 24 megapixels. */
  private ChainedOptionsBuilder options(String benchmark, boolean slow) {
    boolean large = size == Resolution.CAMERA;
    String heap = !large ? "3g" : slow ? "12g" : "6g";
    List<String> flags =
        List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch", "-Djava.awt.headless=true");
    return new OptionsBuilder()
        .include("Benchmark\\." + benchmark + "$")
        .param("size", size.name())
        .param("threads", String.valueOf(threads))
        .jvmArgs(flags.toArray(String[]::new))
        .warmupIterations(slow && large ? 0 : 1)
        .warmupTime(TimeValue.seconds(benchmark.equals("peer") ? 1 : 4))
        .measurementIterations(slow && large ? 1 : slow || large ? 3 : 7)
        .measurementTime(ITERATION)
        .shouldFailOnError(true)
        .output(LOG);
  }

  private static double median(ChainedOptionsBuilder options) {
    try {
      return new Runner(options.build())
          .runSingle()
          .getPrimaryResult()
          .getStatistics()
          .getPercentile(50);
    } catch (RunnerException e) {
      throw new IllegalStateException("A timing failed. See " + LOG + ".", e);
    }
  }
}
