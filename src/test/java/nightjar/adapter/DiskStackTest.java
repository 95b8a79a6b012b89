package nightjar.adapter;

import static nightjar.testing.Pictures.dark;
import static nightjar.testing.Pictures.stack;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.util.List;
import nightjar.command.base.EnhancingCommand;
import nightjar.compute.Job;
import nightjar.compute.Monitor;
import nightjar.compute.Refusal;
import nightjar.image.Layout;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import org.junit.Test;

/** Results that are kept in a temporary file. */
public class DiskStackTest {
  private static ImagePlus result(ImagePlus input, String options, Form form) {
    EnhancingCommand command =
        (EnhancingCommand) Commands.settings("chromaticity", options).command();
    Subject subject = new ImagePlusSubject(input);
    Job job = command.job(Monitor.SILENT);
    Subject.Canvas canvas = subject.newResult(form);
    command
        .enhancement()
        .run(Layout.of(subject.stack(), command.reading(), job), canvas.stack(), job);
    return (ImagePlus) canvas.finish("result", "", false);
  }

  @Test
  public void aResultOnDiskIsTheOneInMemory() {
    ImagePlus stains = stack(12, i -> dark(16, 20, 10, 4000, i));
    stains.setDimensions(2, 2, 3);
    List<ImagePlus> inputs =
        List.of(
            stack(7, t -> dark(8, 20, 10, 255, t)),
            stack(7, t -> dark(32, 20, 10, 1, t)),
            stack(7, t -> dark(8, 20, 10, 255, t).convertToRGB()),
            new CompositeImage(stains));
    for (ImagePlus input : inputs) {
      input.getStack().setSliceLabel("label", 1);
      for (boolean floating : new boolean[] {false, true}) {
        // Separate channels come back to each packed plane after it has been saved.
        ImagePlus onDisk = result(input, "channels=separate", new Form(floating, true));
        assertTrue(onDisk.getStack().isVirtual());
        assertEquals("label", onDisk.getStack().getSliceLabel(1));
        Pictures.assertIdentical(
            result(input, "channels=separate", new Form(floating, false)), onDisk);
      }
    }
  }

  @Test
  public void closingTheImageDeletesItsFile() throws Exception {
    ImagePlus result = result(stack(3, t -> dark(8, 20, 10, 255, t)), "", new Form(false, true));
    ImageStack planes = result.getStack();
    assertEquals(200, ((byte[]) planes.getPixels(2)).length);
    // ImageJ tells its listeners on the event thread, once that is free.
    EventQueue.invokeAndWait(result::flush);
    EventQueue.invokeAndWait(() -> {});
    assertThrows(Refusal.class, () -> planes.getPixels(2));
  }

  @Test
  public void onlyAResultThatIsTooLargeGoesToDisk() {
    int frames = (int) (Runtime.getRuntime().maxMemory() / 1_000_000);
    VirtualStack endless =
        new VirtualStack(1000, 1000, frames) {
          @Override
          public ImageProcessor getProcessor(int n) {
            return new ByteProcessor(1000, 1000);
          }
        };
    Subject large = new ImagePlusSubject(new ImagePlus("long", endless));
    assertTrue(Form.fitting(large, false, 0).onDisk());
    assertFalse(
        Form.fitting(new ImagePlusSubject(stack(3, t -> dark(8, 9, 9, 255, t))), true, 0).onDisk());
    assertThrows(Refusal.class, () -> Form.fitting(large, false, Runtime.getRuntime().maxMemory()));
  }
}
