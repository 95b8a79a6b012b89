// Enhances every image and video in a folder and its subfolders, each as suits it best. The results
// and a report go into a new folder "enhanced" inside it. Run it again to do only what is missing.
// Each image gets its own brightness: to compare images, use samples-and-controls.ijm.
//
// In Fiji: drop this file on the main window and press Run.
// From a shell: scripts/nightjar macro macros/enhance-folder.ijm FOLDER

// The method and its keys. Plugins > Macros > Record shows the keys of any method.
settings = "method=auto brightness=0 denoise=1";
// "same" keeps each file's format. "tif" loses nothing, and holds the record of the processing.
format = "same";

folder = getArgument();
if (folder == "") folder = getDirectory("Choose the folder of dark images");
results = folder + File.separator + "enhanced";

// &name hands over a variable as it is, whatever spaces or brackets it holds.
run("Batch Enhance...", "input=&folder output=&results recursive format=&format " + settings);
