package nightjar.io.video;

/**
 * What the frames of a video are like.
 *
 * @param width as stored, before the orientation
 * @param pixelShape a stored pixel's width over its height, if that is stated
 */
record Picture(
    int width,
    int height,
    Pixels pixels,
    Colour colour,
    Orientation orientation,
    Ratio pixelShape) {
  int shownWidth() {
    return orientation.isSideways() ? height : width;
  }

  int shownHeight() {
    return orientation.isSideways() ? width : height;
  }

  Ratio shownPixelShape() {
    return orientation.isSideways() ? pixelShape.inverse() : pixelShape;
  }
}
