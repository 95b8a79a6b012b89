package nightjar.command;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.view.Views;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import org.junit.AfterClass;
import org.junit.Test;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;

/** The commands as scripts and PyImageJ reach them. */
public class CommandServiceTest {
  private static final Context CONTEXT = new Context(CommandService.class);

  static {
    CONTEXT.service(LogService.class).setLevel(LogLevel.NONE);
  }

  private final CommandService commands = CONTEXT.service(CommandService.class);
  private final ImagePlus photo = Pictures.photo(40, 30);

  @AfterClass
  public static void dispose() {
    CONTEXT.dispose();
  }

  private Object run(boolean process, Object... inputs) throws Exception {
    return commands.run(AdaptiveChromaticity.class, process, inputs).get().getOutput("result");
  }

  @Test
  public void runsOnAnImagePlusAndForgetsItsValues() throws Exception {
    for (boolean process : new boolean[] {true, false}) {
      Pictures.assertIdentical(
          Commands.run("chromaticity", "mode=single detail=1", photo),
          (ImagePlus) run(process, "image", photo, "mode", "single", "detail", 1));
      Pictures.assertIdentical(
          Commands.run("chromaticity", "", photo), (ImagePlus) run(process, "image", photo));
    }
  }

  @Test
  public void runsOnAnImgLib2Image() throws Exception {
    Object result =
        run(true, "image", ArrayImgs.argbs((int[]) photo.getProcessor().getPixels(), 40, 30));
    int[] expected = (int[]) Commands.run("chromaticity", "", photo).getProcessor().getPixels();
    int i = 0;
    for (Object pixel : Views.flatIterable((RandomAccessibleInterval<?>) result)) {
      assertEquals(expected[i++], ((ARGBType) pixel).get());
    }
    assertEquals(expected.length, i);
  }

  @Test
  public void limitsAndChoicesHoldThoughSciJavaDoesNotCheckThem() {
    for (Object[] inputs :
        new Object[][] {
          {"image", photo, "detail", -1}, {"image", photo, "mode", "both"}, {"image", "a.png"}
        }) {
      Throwable cause = assertThrows(ExecutionException.class, () -> run(false, inputs));
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      assertTrue(
          cause.getMessage(),
          cause.getMessage().matches("detail takes .*|mode takes .*|.* is no image.*"));
    }
  }

  @Test
  public void everyCommandIsIndexedWithoutAMenuEntryAndKeepsNoValues() {
    for (Definition definition : Catalog.all()) {
      CommandInfo info = commands.getCommand(definition.type());
      assertTrue(info.getProblems().toString(), info.isValid());
      assertNull(info.getMenuPath().getLeaf());
      definition
          .keys()
          .forEach(key -> assertEquals(key.name(), false, key.declaration().persist()));
    }
  }

  @Test
  public void aCommandDeclaresNoPublicMethodForScriptsToDependOn() {
    for (Definition command : Catalog.all()) {
      assertEquals(
          List.of(),
          Arrays.stream(command.type().getMethods())
              .filter(method -> method.getDeclaringClass().equals(command.type()))
              .toList());
    }
  }
}
