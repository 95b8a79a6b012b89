package nightjar.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import nightjar.adapter.FormatVersion;
import nightjar.compute.Numbers;
import nightjar.compute.Refusal;
import nightjar.io.disk.WholeFile;
import nightjar.quality.NiqeModel;

/**
 * NIQE models in files: Nightjar's own text, and the authors' .mat and .npz. The text is a line
 * with the format's version, then a line of means and the covariance's rows; # begins a comment.
 */
public final class NiqeFiles {
  /** How the name of a model in Nightjar's format ends. */
  public static final String ENDING = ".niqe";

  private static final String SIGNATURE = "nightjar-niqe ";
  private static final FormatVersion FORMAT = new FormatVersion("The file", 1);
  private static final String REMEDY =
      " Name a model that Nightjar fitted, or the authors' .mat or .npz.";
  private static final int FEATURES = NiqeModel.FEATURES;

  private NiqeFiles() {}

  /** The model in a file, which is known by its content; for an empty name, the one shipped. */
  public static NiqeModel read(String name) {
    String problem = "Cannot use " + name + " as a NIQE model";

    try (InputStream in = open(name)) {
      return parse(NumericArrays.unpack(in, NumericArrays.MOST_BYTES));
    } catch (Refusal e) {
      throw new Refusal(problem + ". " + e.getMessage(), e);
    } catch (IOException e) {
      throw new Refusal(problem + ": " + WholeFile.reason(e) + "." + REMEDY, e);
    } catch (RuntimeException e) {
      // A wrong length in a damaged file ends in whichever exception the buffer throws.
      throw new Refusal(problem + ": it is damaged." + REMEDY, e);
    }
  }

  /** Saves a model, with a line on where it came from. */
  public static void write(NiqeModel model, String origin, Path file) {
    StringBuilder text = new StringBuilder(SIGNATURE + FORMAT.text() + "\n# " + origin + "\n");
    double[] values =
        DoubleStream.concat(Arrays.stream(model.mean()), Arrays.stream(model.covariance()))
            .toArray();
    for (int i = 0; i < values.length; i++) {
      text.append(Numbers.text(values[i])).append((i + 1) % FEATURES == 0 ? '\n' : ' ');
    }
    WholeFile.write(file, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
  }

  private static InputStream open(String name) throws IOException {
    return name.isEmpty()
        ? NiqeFiles.class.getResourceAsStream("photographs" + ENDING)
        : Files.newInputStream(Sources.plainFile(name));
  }

  private static NiqeModel parse(byte[] file) throws IOException {
    String text = TextFiles.decodeAnyway(file).replaceAll("#.*", "").strip();
    if (text.startsWith(SIGNATURE)) {
      return ofText(text);
    }
    if (text.startsWith("PK")) {
      return among(NumericArrays.ofNpz(file));
    }
    if (text.startsWith("MATLAB 5.0")) {
      return among(NumericArrays.ofMat(file));
    }
    throw new Refusal(
        text.startsWith("MATLAB 7.3")
            ? "It is in MATLAB's format 7.3: save it again with -v7."
            : "It is some other kind of file." + REMEDY);
  }

  private static NiqeModel ofText(String text) {
    String[] words = text.split("\\s+", -1);
    FORMAT.require(words[1]);
    double[] values =
        Arrays.stream(words)
            .skip(2)
            .mapToDouble(word -> Numbers.parse(word).orElse(Double.NaN))
            .toArray();
    return model(Arrays.copyOf(values, FEATURES), Arrays.stream(values).skip(FEATURES).toArray());
  }

  /** Each release names the two arrays differently, so they are known by their sizes. */
  private static NiqeModel among(List<double[]> arrays) {
    return model(only(arrays, FEATURES), only(arrays, FEATURES * FEATURES));
  }

  private static NiqeModel model(double[] mean, double[] covariance) {
    try {
      return new NiqeModel(mean, covariance);
    } catch (Refusal e) {
      throw new Refusal(e.getMessage() + REMEDY, e);
    }
  }

  private static double[] only(List<double[]> arrays, int length) {
    List<double[]> fitting = arrays.stream().filter(array -> array.length == length).toList();
    if (fitting.size() != 1) {
      throw new Refusal(
          "It has " + fitting.size() + " arrays of " + length + " numbers, not one." + REMEDY);
    }
    return fitting.get(0);
  }
}
