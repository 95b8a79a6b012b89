#@ File (label = "Input folder", style = "directory") input
#@ File (label = "Output folder", style = "directory") output
#@ String (label = "Other keys", value = "recursive method=auto", persist = false) options

// Runs Batch Enhance in Fiji itself: from the script editor, or without a window as
//   fiji --headless --run fiji-batch.groovy 'input="/data/dark",output="/data/bright",options="method=auto"'

import ij.IJ
import java.awt.GraphicsEnvironment

// Through a macro, because a macro that is stopped can be told from one that reached its end.
def macro = '''
    given = split(getArgument(), "\\n");
    input = given[0];
    output = given[1];
    run("Batch Enhance...", "input=&input output=&output " + given[2]);
    return "done";
'''
def done = IJ.runMacro(macro, [input.absolutePath, output.absolutePath, options + " "].join("\n")) == "done"

// Fiji's own exit status says nothing of the script.
if (GraphicsEnvironment.isHeadless()) {
    System.exit(done ? 0 : 1)
}
