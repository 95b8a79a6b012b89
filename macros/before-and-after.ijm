// Makes a figure with an image on the left and its enhancement on the right. A new folder beside the
// original gets figure.png, legend.txt, which declares the processing, and both panels in full.
// Of a stack it shows the middle slice and frame, with the channels merged.
//
// In Fiji: drop this file on the main window and press Run.
// From a shell: scripts/nightjar macro macros/before-and-after.ijm FILE

// To change the settings of a figure that is there already, add overwrite to them.
settings = "brightness=0 denoise=1";
gap = 8; // Pixels between the panels.

file = getArgument();
if (file == "") file = File.openDialog("Choose the dark image");
folder = file + "-figure" + File.separator;

setBatchMode(true); // No windows open, which is faster.

// strength=0 is the input between its black and white levels, which is a fair "before".
openResult("before", "strength=0");
before = panel();
openResult("after", settings);
legend = "Left: the original, scaled linearly. Right: enhanced. " + getInfo("nightjar_methods");
after = panel();
selectImage(after);
width = getWidth();
height = getHeight();

// The labels go under the panels, where they hide nothing.
letters = maxOf(12, round(width / 30));
newImage("figure", "RGB white", 2 * width + gap, height + 2 * letters, 1);
figure = getImageID();
setFont("SansSerif", letters, "antialiased");
setColor("black");
place(before, "Before", 0);
place(after, "After", width + gap);
saveAs("PNG", folder + "figure.png");
File.saveString(legend + "\n", folder + "legend.txt");
close();

// Enhances the file into a subfolder, and opens the result. Unlike open() on the original, this
// turns a photograph upright and knows an OME-TIFF's channels.
function openResult(name, keys) {
    results = folder + name + File.separator;
    run("Batch Enhance...", "input=&file output=&results format=tif method=auto " + keys);
    files = Array.filter(getFileList(results), ".tif");
    open(results + files[0]);
}

// Turns the current image into one RGB picture, and returns that picture's ID.
function panel() {
    stack = getImageID();
    getDimensions(w, h, channels, slices, frames);
    slice = floor(slices / 2) + 1;
    frame = floor(frames / 2) + 1;
    if (channels > 1) {
        run("Duplicate...", "title=panel duplicate slices=" + slice + " frames=" + frame);
    } else {
        setSlice((frame - 1) * slices + slice);
        run("Duplicate...", "title=panel");
    }
    plane = getImageID();
    if (is("composite")) Stack.setDisplayMode("composite");
    run("RGB Color");
    picture = getImageID();
    if (picture != plane && isOpen(plane)) {
        selectImage(plane);
        close();
    }
    selectImage(stack);
    close();
    return picture;
}

// Moves a picture into the figure, and labels it.
function place(picture, label, x) {
    selectImage(picture);
    Image.copy;
    close();
    selectImage(figure);
    Image.paste(x, 0);
    drawString(label, x + (width - getStringWidth(label)) / 2, height + 1.7 * letters);
}
