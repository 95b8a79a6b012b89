// Treats a whole experiment alike. The mapping is found on one reference image, saved, and applied
// to every image in a folder and its subfolders, so that a dim control stays dimmer than a sample.
// Take a bright sample as the reference, so that little is clipped. All the images must have the
// same channels and bit depth. The results go into a new folder "same-mapping" inside the folder.
//
// In Fiji: drop this file on the main window and press Run.
// From a shell: scripts/nightjar macro macros/samples-and-controls.ijm "FOLDER|REFERENCE"

// With local=false and denoise=0, equal values in any two images give equal results.
settings = "method=auto local=false denoise=0 format=tif";

if (getArgument() == "") {
    folder = getDirectory("Choose the experiment's folder");
    reference = File.openDialog("Choose the reference image");
} else {
    given = split(getArgument(), "|");
    if (given.length != 2) exit("Give the folder and the reference image as FOLDER|REFERENCE.");
    folder = given[0];
    reference = given[1];
}
results = folder + File.separator + "same-mapping";

// First the reference alone. Keep the mapping's file with the results: it repeats them exactly.
kept = results + File.separator + "reference";
mapping = kept + File.separator + File.getName(reference) + ".estimates.txt";
run("Batch Enhance...", "input=&reference output=&kept save=&mapping " + settings);

// Then everything. Results that were made with another mapping are named, and never mixed in.
run("Batch Enhance...", "input=&folder output=&results recursive estimates=&mapping " + settings);
