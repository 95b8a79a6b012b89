package nightjar.io.tiff;

/** The numbers of the fields that are read or written, and of some of their values. */
final class Tag {
  static final int SUBFILE_TYPE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  static final int DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int ORIENTATION = 274;
  static final int SAMPLES = 277;
  static final int ROWS_PER_STRIP = 278;
  static final int STRIP_BYTES = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int PLANAR = 284;
  static final int RESOLUTION_UNIT = 296;
  static final int PREDICTOR = 317;
  static final int PALETTE = 320;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTES = 325;
  static final int SUB_DIRECTORIES = 330;
  static final int EXTRA_SAMPLES = 338;
  static final int SAMPLE_FORMAT = 339;
  static final int METAMORPH_PLANES = 33629;
  static final int FLUOVIEW = 34361;
  static final int ZEISS_LSM = 34412;
  static final int PROFILE = 34675;
  static final int DNG_VERSION = 50706;
  static final int IMAGEJ_LENGTHS = 50838;
  static final int IMAGEJ_DATA = 50839;

  /** Values of {@link #PHOTOMETRIC}. */
  static final int WHITE_IS_ZERO = 0;

  static final int GREY = 1;
  static final int RGB = 2;
  static final int INDEXED = 3;
  static final int CMYK = 5;

  /** Values of {@link #SAMPLE_FORMAT}. */
  static final int UNSIGNED = 1;

  static final int SIGNED = 2;
  static final int FLOATING = 3;

  /** Values of {@link #EXTRA_SAMPLES}. */
  static final int PREMULTIPLIED = 1;

  static final int STRAIGHT_ALPHA = 2;

  /** Values of {@link #RESOLUTION_UNIT}. */
  static final int INCH = 2;

  static final int CENTIMETRE = 3;

  private Tag() {}
}
