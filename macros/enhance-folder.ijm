// Enhances every image in a folder, and saves the results as TIFF in a new folder "enhanced"
// inside it. The originals are not changed, and a result that is there already is kept.
//
// In Fiji: drop this file on the main window and press Run.
// From a shell: scripts/nightjar macro macros/enhance-folder.ijm FOLDER

folder = getArgument();
if (folder == "") folder = getDirectory("Choose the folder of dark images");
if (!endsWith(folder, File.separator)) folder = folder + File.separator;
results = folder + "enhanced" + File.separator;
File.makeDirectory(results);

setBatchMode(true); // No windows open, which is much faster.
names = getFileList(folder);
for (i = 0; i < names.length; i++) {
    // The old ending stays in the name, so that a.png and a.jpg get a result each.
    result = results + names[i] + ".tif";
    if (matches(toLowerCase(names[i]), "[^.].*\\.(png|jpe?g|bmp|tiff?)") && !File.exists(result)) {
        open(folder + names[i]);
        // To use other settings, record them with Plugins > Macros > Record and paste the line here.
        run("Adaptive Chromaticity...", "mode=multi strength=1");
        saveAs("Tiff", result);
        close(); // the result
        close(); // the original
    }
}
