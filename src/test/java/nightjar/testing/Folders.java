package nightjar.testing;

import ij.ImagePlus;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import nightjar.io.ImageFiles;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Folders of inputs, and what a batch leaves in a folder. */
public final class Folders {
  private Folders() {}

  /** Writes a dark picture under each name, no two alike. */
  public static void fill(Path folder, int width, int height, String... names) {
    for (String name : names) {
      ImagePlus image = Pictures.image(Pictures.dark(8, width, height, 60, name.hashCode()));
      ImageFiles.write(image, folder.resolve(name), notice -> {});
    }
  }

  /** Every file in a tree, hidden ones too, by its path from the top. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  /** A hash of each file that is neither hidden nor a report. */
  public static Map<String, Integer> results(Path folder) throws IOException {
    Map<String, Integer> hashes = new TreeMap<>();
    for (String name : names(folder)) {
      if (!name.matches("(.*/)?\\..*|.*\\.csv")) {
        hashes.put(name, Arrays.hashCode(Files.readAllBytes(folder.resolve(name))));
      }
    }
    return hashes;
  }

  /** A column of a folder's report, as a strict CSV reader sees it. */
  public static List<String> column(Path folder, String heading) throws IOException {
    try (Reader text = Files.newBufferedReader(folder.resolve("nightjar-report.csv"))) {
      List<CSVRecord> rows = CSVFormat.RFC4180.builder().setHeader().get().parse(text).getRecords();
      return rows.stream().map(row -> row.get(heading)).toList();
    }
  }
}
