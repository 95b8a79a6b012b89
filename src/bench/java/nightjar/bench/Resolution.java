package nightjar.bench;

/** The sizes of frame that are timed. */
public enum Resolution {
  VGA("VGA", 640, 480),
  HD("720p", 1280, 720),
  FULL_HD("1080p", 1920, 1080),
  CAMERA("24MP", 6000, 4000);

  final String label;
  final int width;
  final int height;

  Resolution(String label, int width, int height) {
    this.label = label;
    this.width = width;
    this.height = height;
  }

  int pixels() {
    return width * height;
  }
}
