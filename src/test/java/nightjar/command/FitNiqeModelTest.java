package nightjar.command;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import nightjar.command.base.BadSetting;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.io.NiqeFiles;
import nightjar.quality.NiqeModel;
import nightjar.testing.Commands;
import nightjar.testing.Needs;
import nightjar.testing.Pictures;
import org.jspecify.annotations.Nullable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Fitting NIQE models, the shipped one among them. */
public class FitNiqeModelTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private String fit(String options, @Nullable ImagePlus image) {
    String file = temporary.getRoot().toPath().resolve("own.niqe").toString();
    Commands.settings("fit", options).with("output", file).command().process(image, Monitor.SILENT);
    return file;
  }

  private static ImageProcessor specimen(long seed) {
    return Pictures.dark(16, 384, 288, 4000, seed);
  }

  private static double niqe(String model, ImageProcessor plane) {
    return MeasureQualityTest.measure("model=[" + model + "]", Pictures.image(plane), null)
        .getValue("niqe", 0);
  }

  @Test
  public void refittingGivesTheShippedModel() {
    NiqeModel again =
        NiqeFiles.read(fit("input=[" + Needs.shared("data/photos/kodak") + "]", null));
    assertArrayEquals(NiqeFiles.read("").mean(), again.mean(), 1e-9);
    assertArrayEquals(NiqeFiles.read("").covariance(), again.covariance(), 1e-9);
  }

  @Test
  public void anOwnModelPrefersImagesLikeItsOwn() {
    String model = fit("", Pictures.stack(8, FitNiqeModelTest::specimen));
    ImageProcessor blurred = specimen(20);
    blurred.smooth();
    double good = niqe(model, specimen(20));
    assertTrue(good < niqe("", specimen(20)) / 2);
    assertTrue(good < niqe(model, blurred) / 2);
  }

  @Test
  public void tooLittleToLearnFromIsRefusedAndNothingIsWritten() {
    assertThrows(Refusal.class, () -> fit("", Pictures.image(specimen(1))));
    assertThrows(Refusal.class, () -> fit("", null));
    assertThrows(Refusal.class, () -> fit("channel=2", Pictures.photo(9, 9)));
    assertThrows(BadSetting.class, () -> Commands.settings("fit", "output=raw.tif").command());
    assertEquals(0, temporary.getRoot().list().length);
  }
}
