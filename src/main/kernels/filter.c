// The stages of nightjar.filter, whose classes give the formulas.

HELPER float tap(int offset, float centre, float inner, float outer) {
  return offset == 0 ? centre : offset == 1 || offset == -1 ? inner : outer;
}

KERNEL grey(TARGET, FRAME(rgb), float red, float blue) {
  PIXEL;
  float green = GREEN(rgb);
  OUT(0) = green + red * (RED(rgb) - green) + blue * (BLUE(rgb) - green);
}

// With a stride of 2 it is a pyramid's reduce.
KERNEL five_tap(TARGET, FRAME(image), float centre, float inner, float outer, float stride) {
  PIXEL;
  EACH(c) {
    float sum = 0.0f;
    for (int v = -2; v <= 2; v++) {
      float row = 0.0f;
      for (int u = -2; u <= 2; u++) {
        row += tap(u, centre, inner, outer)
            * MIRRORED(image, c, (int) stride * x + u, (int) stride * y + v);
      }
      sum += tap(v, centre, inner, outer) * row;
    }
    OUT(c) = sum;
  }
}

// The mean along a line, whose direction is 1, 0 or 0, 1.
KERNEL line_mean(TARGET, FRAME(image), float radius, float across, float down) {
  PIXEL;
  EACH(c) {
    float sum = 0.0f;
    for (int k = -(int) radius; k <= (int) radius; k++) {
      sum += MIRRORED(image, c, x + k * (int) across, y + k * (int) down);
    }
    OUT(c) = sum / (2.0f * radius + 1.0f);
  }
}

KERNEL bilateral(TARGET, FRAME(image), FRAME(guide), float slope, float level) {
  PIXEL;
  float total = 0.0f;
  float red = 0.0f;
  float green = 0.0f;
  float blue = 0.0f;
  for (int v = -2; v <= 2; v++) {
    for (int u = -2; u <= 2; u++) {
      float difference = MIRRORED(guide, 0, x + u, y + v) - HERE(guide, 0);
      float square = difference * difference;
      float root = (square + slope) * square + level;
      float weight = root * root * root * root * e_to(-0.5f * (float) (u * u + v * v));
      total += weight;
      red += weight * MIRRORED(image, 0, x + u, y + v);
      green += weight * MIRRORED(image, channels / 2, x + u, y + v);
      blue += weight * MIRRORED(image, channels - 1, x + u, y + v);
    }
  }
  OUT(0) = red / total;
  OUT(channels / 2) = green / total;
  OUT(channels - 1) = blue / total;
}

KERNEL guided_square(TARGET, FRAME(image)) {
  PIXEL;
  OUT(0) = HERE(image, 0) * HERE(image, 0);
}

KERNEL guided_fit(TARGET, FRAME(means), FRAME(squares), float epsilon) {
  PIXEL;
  float mean = HERE(means, 0);
  float variance = ABS(HERE(squares, 0) - mean * mean);
  float slope = variance / (variance + epsilon);
  OUT(0) = slope;
  OUT(1) = mean - slope * mean;
}

KERNEL guided_apply(TARGET, FRAME(lines), FRAME(image)) {
  PIXEL;
  OUT(0) = HERE(lines, 1) + HERE(lines, 0) * HERE(image, 0);
}

KERNEL vividness(
    TARGET, FRAME(image), FRAME(luma), float least, float contrast_power, float saturation_power) {
  PIXEL;
  float across = MIRRORED(luma, 0, x - 1, y) + MIRRORED(luma, 0, x + 1, y);
  float down = MIRRORED(luma, 0, x, y - 1) + MIRRORED(luma, 0, x, y + 1);
  float contrast = ABS(across + down - 4.0f * HERE(luma, 0));
  float u = RED(image) - GREEN(image);
  float v = BLUE(image) - GREEN(image);
  float saturation = SQRT((u * (u - v) + v * v) * (2.0f / 9.0f));
  OUT(0) = raised(contrast + least, contrast_power) * raised(saturation + least, saturation_power);
}

KERNEL exposedness(TARGET, FRAME(weight), FRAME(image), float falloff) {
  PIXEL;
  float u = RED(image) - 0.5f;
  float v = GREEN(image) - 0.5f;
  float w = BLUE(image) - 0.5f;
  OUT(0) = HERE(weight, 0) * e_to(-falloff * (u * u + v * v + w * w));
}
