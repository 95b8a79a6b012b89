package nightjar.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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
  private static final int FORMAT = 1;
  private static final int FEATURES = NiqeModel.FEATURES;

  private NiqeFiles() {}

  /** The model in a file, which is known by its content; for an empty name, the one shipped. */
  public static NiqeModel read(String name) {
    String problem = "Cannot use " + name + " as a NIQE model";
    String remedy = " Name a model that Nightjar fitted, or the authors' .mat or .npz.";
    try (InputStream in = open(name)) {
      return parse(NumericArrays.unpack(in, NumericArrays.MOST_BYTES));
    } catch (Refusal e) {
      throw new Refusal(problem + ". " + e.getMessage() + remedy, e);
    } catch (IOException e) {
      throw new Refusal(problem + ": " + WholeFile.reason(e) + "." + remedy, e);
    } catch (RuntimeException e) {
      // A wrong length in a damaged file ends in whichever exception the buffer throws.
      throw new Refusal(problem + ": it is damaged." + remedy, e);
    }
  }

  /** Saves a model, with a line on where it came from. */
  public static void write(NiqeModel model, String origin, Path file) {
    StringBuilder text = new StringBuilder(SIGNATURE + FORMAT + "\n# " + origin + "\n");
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
        : Files.newInputStream(
            Sources.existing(name).orElseThrow(() -> new Refusal("There is no such file.")));
  }

  private static NiqeModel parse(byte[] file) throws IOException {
    String text = new String(file, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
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
            : "It is some other kind of file.");
  }

  private static NiqeModel ofText(String text) {
    String[] words = text.replaceAll("#.*", "").strip().split("\\s+", -1);
    if (!words[1].equals(Integer.toString(FORMAT))) {
      throw new Refusal("Its format is not " + FORMAT + ", so it needs a newer Nightjar.");
    }
    double[] values =
        Arrays.stream(words)
            .skip(2)
            .mapToDouble(word -> Numbers.parse(word).orElse(Double.NaN))
            .toArray();
    return new NiqeModel(
        Arrays.copyOf(values, FEATURES), Arrays.stream(values).skip(FEATURES).toArray());
  }

  /** Each release names the two arrays differently, so they are known by their sizes. */
  private static NiqeModel among(List<double[]> arrays) {
    return new NiqeModel(only(arrays, FEATURES), only(arrays, FEATURES * FEATURES));
  }

  private static double[] only(List<double[]> arrays, int length) {
    List<double[]> fitting = arrays.stream().filter(array -> array.length == length).toList();
    if (fitting.size() != 1) {
      throw new Refusal("It has " + fitting.size() + " arrays of " + length + " numbers, not one.");
    }
    return fitting.get(0);
  }
}
