// Enhances a time-lapse with several channels, and Z slices if it has them: the image that is open,
// or else a file, whose result goes into a new folder "time-lapse" beside it. Image > Show Info has
// a sentence for a paper's methods section.
// The result is for viewing and detection: measure intensities on the original.
//
// In Fiji: drop this file on the main window and press Run.
// From a shell: scripts/nightjar macro macros/time-lapse.ijm FILE

// channels=separate  Stains never mix.
// adapt=series       One mapping for all times, so that what brightens or bleaches still does.
//                    adapt=smooth evens such changes out.
// local=false        A pixel's brightness does not depend on what surrounds it.
// denoise=1          Draws on neighbouring frames, which can soften a brief event. 0 is off.
settings = "channels=separate axis=time adapt=series local=false denoise=1";

file = getArgument();
if (file == "" && nImages > 0) {
    run("Enhance Low Light...", settings);
    print(getInfo("nightjar_methods"));
} else {
    if (file == "") file = File.openDialog("Choose the time-lapse");
    results = File.getDirectory(file) + "time-lapse";
    // Unlike open(), this knows an OME-TIFF's channels, and does not need the whole file in memory.
    run("Batch Enhance...", "input=&file output=&results format=tif method=auto " + settings);
}
