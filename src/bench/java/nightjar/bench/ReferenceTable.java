package nightjar.bench;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nightjar.adapter.ImagePlusSubject;
import nightjar.command.base.BadSetting;
import nightjar.command.base.MethodList;
import nightjar.compute.Job;
import nightjar.compute.Kernels;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.compute.Rows;
import nightjar.image.Frame;
import nightjar.image.Layout;
import nightjar.image.Pointwise;
import nightjar.image.Reading;
import nightjar.image.Workspace;
import nightjar.io.ImageFiles;
import nightjar.io.Inputs;
import nightjar.io.NiqeFiles;
import nightjar.io.Sources;
import nightjar.quality.Fidelity;
import nightjar.quality.Niqe;
import nightjar.quality.NiqeModel;
import nightjar.quality.Tones;

/**
 * Scores methods on the public sets, as a Markdown table: the mean NIQE, with the authors' model,
 * of LIME and DICM; and on LOL the mean PSNR and RGB SSIM, then the PSNR after scaling each result
 * to its reference's mean luma ("GT-mean"). Those three follow again for each half of the pairs, in
 * order of name, since auto was tuned on the odd ones. See scripts/reference-table.
 */
public final class ReferenceTable {
  private final Path data;
  private final NiqeModel model;
  private final Job job = new Job(0, Monitor.SILENT);

  private ReferenceTable(Path data) {
    this.data = data;
    model = NiqeFiles.read(data.resolve("niqe/modelparameters.mat").toString());
  }

  /** Takes the data's folder, then methods as the compare command takes them. */
  public static void main(String[] args) {
    try {
      String methods = String.join(" ", Arrays.asList(args).subList(1, args.length));
      List<MethodList.Entry> entries = MethodList.parse(methods.isBlank() ? "all" : methods);
      new ReferenceTable(Path.of(args[0])).print(entries);
    } catch (BadSetting | Refusal e) {
      System.err.println("reference-table: " + e.getMessage());
      System.exit(e instanceof Refusal ? 1 : 2);
    }
  }

  private void print(List<MethodList.Entry> entries) {
    System.out.println(
        "| | NIQE `photos/lime` | NIQE `photos/dicm` | LOL | GT-mean | odd pairs | even pairs |");
    System.out.println("|---|---|---|---|---|---|---|");
    System.out.println(row("input", image -> image));
    for (MethodList.Entry entry : entries) {
      String name = (entry.settings().definition().name() + " " + entry.changes()).strip();
      try {
        System.out.println(
            row(
                name,
                image ->
                    (ImagePlus)
                        entry.settings().command().process(image, Monitor.SILENT).result()));
      } catch (Refusal e) {
        if (entry.named()) {
          throw e;
        }
        System.err.println("reference-table: " + name + " is left out. " + e.getMessage());
      }
    }
  }

  private String row(String name, Function<ImagePlus, ImagePlus> method) {
    List<double[]> lol = files("lol/low").sorted().map(file -> fidelity(file, method)).toList();
    return String.format(
        Locale.ROOT,
        "| %s | %.2f | %.2f | %s | %s | %s |",
        name,
        meanNiqe("photos/lime", method),
        meanNiqe("photos/dicm", method),
        means(lol, 0, 1, " | "),
        means(lol, 0, 2, " / "),
        means(lol, 1, 2, " / "));
  }

  /** The mean scores of every {@code step}th pair, with {@code before} GT-mean. */
  private static String means(List<double[]> pairs, int first, int step, String before) {
    IntToDoubleFunction mean =
        score ->
            IntStream.iterate(first, i -> i < pairs.size(), i -> i + step)
                .mapToDouble(i -> pairs.get(i)[score])
                .average()
                .orElseThrow();
    return String.format(
        Locale.ROOT,
        "%.2f / %.3f%s%.2f",
        mean.applyAsDouble(0),
        mean.applyAsDouble(1),
        before,
        mean.applyAsDouble(2));
  }

  private double meanNiqe(String folder, Function<ImagePlus, ImagePlus> method) {
    return files(folder)
        .map(ImageFiles::read)
        .map(method)
        .mapToDouble(this::niqe)
        .average()
        .orElseThrow();
  }

  private double niqe(ImagePlus image) {
    try (Workspace work = new Workspace(job)) {
      return Niqe.of(frame(image, work), model, work).value();
    }
  }

  /** PSNR, RGB SSIM and GT-mean PSNR. */
  private double[] fidelity(Path low, Function<ImagePlus, ImagePlus> method) {
    try (Workspace work = new Workspace(job)) {
      Frame result = frame(method.apply(ImageFiles.read(low)), work);
      Frame truth =
          frame(Sources.partner(data.resolve("lol/high").toString(), low.toString()), work);
      float gain =
          (float) (Tones.of(truth, work).brightness() / Tones.of(result, work).brightness());
      Frame scaled =
          new Pointwise(
              result.shape().channels(),
              (in, out, n) -> {
                for (int c = 0; c < out.length; c++) {
                  Rows.affine(in[0][c], gain, 0, out[c], n);
                  Kernels.math().clamp(out[c], 0, 1, out[c], n);
                }
              },
              result);
      return new double[] {
        Fidelity.psnr(result, truth, work).value(),
        Fidelity.channelSsim(result, truth, work).value(),
        Fidelity.psnr(scaled, truth, work).value()
      };
    }
  }

  private Frame frame(ImagePlus image, Workspace work) {
    Layout layout = Layout.of(new ImagePlusSubject(image).stack(), Reading.AUTO, job);
    return layout.groups().get(0).series(layout.stack(), 0, true).frame(0, work);
  }

  private Stream<Path> files(String folder) {
    return Inputs.expand(List.of(data.resolve(folder))).stream();
  }
}
