package nightjar.quality;

/**
 * A measure's value, or why it has none.
 *
 * @param value NaN if the measure is undefined
 * @param remark the reason for that, or what a reader must know of a value; often empty
 */
public record Score(double value, String remark) {
  static Score of(double value) {
    return new Score(value, "");
  }

  static Score undefined(String reason) {
    return new Score(Double.NaN, reason);
  }

  /** Undefined because a frame is under {@code side} pixels wide or high. */
  static Score tooSmall(int side) {
    return undefined("the image is smaller than " + side + " x " + side + " pixels");
  }

  public boolean isDefined() {
    return !Double.isNaN(value);
  }
}
