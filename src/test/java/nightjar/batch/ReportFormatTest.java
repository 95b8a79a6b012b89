package nightjar.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static nightjar.testing.Folders.column;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.pholser.junit.quickcheck.Property;
import com.pholser.junit.quickcheck.When;
import com.pholser.junit.quickcheck.runner.JUnitQuickcheck;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import nightjar.compute.Refusal;
import nightjar.testing.Frozen;
import nightjar.testing.Fuzz;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.junit.Test;
import org.junit.runner.RunWith;

/** The report as a file: safe to open, and readable after a kill or a spreadsheet. */
@RunWith(JUnitQuickcheck.class)
public class ReportFormatTest extends Batches {
  private static final String AWKWARD = "=+-@;,\"'\t\r\n \u00a0\uff1d\u00e9a1|";

  private Path report() {
    return History.file(out, Shard.ALL);
  }

  private Row row(String message) {
    return Row.EMPTY
        .naming(new Task(in.resolve("a.tif"), out.resolve("a.tif")), out)
        .with(Status.DONE, message);
  }

  private static String awkward(long seed) {
    Random random = new Random(seed);
    return random
        .ints(random.nextInt(12), 0, AWKWARD.length())
        .mapToObj(i -> AWKWARD.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  @Property(trials = 60)
  public void noTextBecomesAFormulaOrLeavesItsCell(@When(seed = 1) long seed) throws IOException {
    Row row = row(awkward(seed)).with(Column.INPUT, awkward(seed + 1));
    String line = new String(ReportFormat.line(row), UTF_8);
    assertEquals(1, line.lines().count());
    CSVRecord cells = CSVFormat.RFC4180.parse(new StringReader(line)).getRecords().get(0);
    assertEquals(Column.values().length, cells.size());
    List<String> seen = new ArrayList<>(cells.toList());
    seen.addAll(List.of(line.split("[;\t]", -1)));
    seen.forEach(cell -> assertFalse(cell, cell.matches("(?s)[\\h\"]*[-=+@\uff1d].*")));
  }

  @Property(trials = 20)
  public void aReportCutAnywhereKeepsItsWholeRows(@When(seed = 2) long seed) throws IOException {
    ReportFormat.write(report(), List.of(row(awkward(seed)), row(awkward(seed + 1))));
    byte[] bytes = Files.readAllBytes(report());
    List<Row> whole = ReportFormat.read(report());
    assertEquals(2, whole.size());
    assertEquals(new String(ReportFormat.line(row(awkward(seed))), UTF_8), text(whole.get(0)));
    int lost = 2 + new Random(seed).nextInt(ReportFormat.line(whole.get(1)).length - 1);
    Files.write(report(), Arrays.copyOf(bytes, bytes.length - lost));
    assertEquals(whole.subList(0, 1), ReportFormat.read(report()));
  }

  private static String text(Row row) {
    return new String(ReportFormat.line(row), UTF_8);
  }

  @Test
  public void aFileNamedLikeAFormulaIsDoneAndResumed() throws IOException {
    fill(in, "=SUM(1,2);@x.tif");
    assertRan(run(""), 4, 0, 0);
    assertEquals("'=SUM(1,2);'@x.tif", column(out, "output").get(0));
    assertRan(run(""), 0, 4, 0);
  }

  @Test
  public void aSpreadsheetMaySaveIt() throws IOException {
    run("");
    List<List<String>> table = new ArrayList<>();
    for (CSVRecord record : CSVFormat.RFC4180.parse(new StringReader(Files.readString(report())))) {
      List<String> cells = new ArrayList<>(record.toList());
      if (!table.isEmpty()) {
        cells.set(Column.OUTPUT.ordinal(), "respelt \u00e9");
        cells.set(Column.NIGHTJAR_VERSION.ordinal(), "01.01.2000");
        cells.set(Column.REPORT_VERSION.ordinal(), "1,00");
      }
      cells.add(table.isEmpty() ? "my notes" : "two\nlines");
      Collections.reverse(cells);
      table.add(Math.min(1, table.size()), cells);
    }
    table.add(0, List.of("A title"));
    table.add(List.of("", "", ""));
    for (char mark : ",;\t".toCharArray()) {
      CSVFormat format = CSVFormat.EXCEL.builder().setDelimiter(mark).get();
      CSVFormat saved = mark == ',' ? format.builder().setQuoteMode(QuoteMode.ALL).get() : format;
      String text =
          table.stream()
              .map(row -> saved.format(row.toArray()))
              .collect(Collectors.joining("\r\n"));
      Files.writeString(report(), text, mark == ',' ? UTF_8 : mark == ';' ? ISO_8859_1 : UTF_16);
      assertRan(run(""), 0, 3, 0);
      assertEquals(List.of("a.tif", "b.tif", "c.tif"), column(out, "output"));
    }
  }

  @Test
  public void whatCannotBeReadIsRefusedAndLeftAlone() throws IOException {
    run("");
    String good = Files.readString(report());
    for (String[] bad :
        new String[][] {
          {good.replace(",1,id-", ",2,id-"), "newer Nightjar"},
          {good.replace("input_checksum", "other"), "no column input_checksum"},
          {"some,other\ntable,here\n", "no column report_version"}
        }) {
      Files.writeString(report(), bad[0]);
      String message = assertThrows(Refusal.class, () -> run("")).getMessage();
      assertTrue(message, message.contains(bad[1]));
      assertEquals(bad[0], Files.readString(report()));
    }
  }

  @Test
  public void theEstimatesOfALongSeriesFitInACell() {
    String record =
        "nightjar_used_black = 0\nnightjar_estimated_gain = 1.5 2\nnightjar_record = 1\n";
    assertEquals("black=0 gain=[1.5 2]", Findings.of(record));
    String cell = Findings.of(record.replace("1.5 2", "1.23456 ".repeat(9_999) + "2"));
    assertEquals("black=0 gain_every_10=[" + "1.23456 ".repeat(1_000).strip() + "]", cell);
  }

  @Test
  public void aDamagedReportOrRecordIsReadOrRefusedInOneLine() throws IOException {
    Files.createDirectories(out);
    Fuzz.text(
        "report",
        Frozen.text("nightjar-report.csv"),
        200,
        text -> {
          Fuzz.save(report(), text.getBytes(UTF_8));
          new History(out).opening(Shard.ALL, List.of(row(""))).forEach(ReportFormat::line);
        });
    Fuzz.text("record", Frozen.text("record.txt"), 100, Findings::of);
  }

  @Test
  public void theFirstFormatIsReadWholeAndWrittenAlike() throws IOException {
    List<Row> rows = ReportFormat.read(Frozen.file("nightjar-report.csv"));
    assertEquals(
        List.of("done", "failed"), rows.stream().map(row -> row.get(Column.STATUS)).toList());
    assertEquals(row("").id(), rows.get(0).id());
    assertEquals(Checksums.of(Frozen.file("colour.tif")), rows.get(0).get(Column.OUTPUT_CHECKSUM));
    ReportFormat.write(report(), rows);
    assertEquals(Frozen.text("nightjar-report.csv"), Files.readString(report()));
  }
}
