package nightjar.io.video;

/** How closely H.264 follows the picture. */
public enum Quality {
  /** The finest that OpenH264 allows. */
  BEST(12),
  HIGH(17),
  SMALL(24);

  private final int quantiser;

  Quality(int quantiser) {
    this.quantiser = quantiser;
  }

  int quantiser() {
    return quantiser;
  }
}
