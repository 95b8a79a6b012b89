// The stages of PyramidBlend. A frame of layers holds every image's channels, then their weights.

// Expansion at one pixel: only the even places of the fine frame hold a coarse sample.
HELPER float expansion(FRAME(coarse), int c, int x, int y, int width, int height) {
  float sum = 0.0f;
  for (int v = y % 2 - 2; v <= 2; v += 2) {
    for (int u = x % 2 - 2; u <= 2; u += 2) {
      sum += tap(u, 0.75f, 0.5f, 0.125f) * tap(v, 0.75f, 0.5f, 0.125f)
          * AT(coarse, c, mirror(x + u, width) / 2, mirror(y + v, height) / 2);
    }
  }
  return sum;
}

#define EXPANDED(f, c) expansion(f, f##_width, f##_height, f##_channels, c, x, y, width, height)

KERNEL zero(TARGET) {
  PIXEL;
  EACH(c) OUT(c) = 0.0f;
}

// Writes only the channels of layer k.
KERNEL layer_difference(TARGET, FRAME(image), FRAME(last), FRAME(weight), float k) {
  PIXEL;
  int images = channels / (image_channels + 1);
  for (int c = 0; c < image_channels; c++) {
    OUT((int) k * image_channels + c) = HERE(image, c) - HERE(last, c);
  }
  OUT(images * image_channels + (int) k) = HERE(weight, 0);
}

// Scales the weights that layer_difference left, so that with the last they sum to one.
KERNEL layer_shares(TARGET, FRAME(last), float images) {
  PIXEL;
  float total = HERE(last, 0);
  for (int c = channels - (int) images; c < channels; c++) total += OUT(c);
  for (int c = channels - (int) images; c < channels; c++) OUT(c) /= total;
}

KERNEL blend_level(TARGET, FRAME(layers), FRAME(reduced), FRAME(base)) {
  PIXEL;
  int images = layers_channels / (channels + 1);
  EACH(c) {
    float sum = HERE(base, c);
    for (int k = 0; k < images; k++) {
      float detail = HERE(layers, k * channels + c) - EXPANDED(reduced, k * channels + c);
      sum += HERE(layers, images * channels + k) * detail;
    }
    OUT(c) = sum;
  }
}

KERNEL blend_top(TARGET, FRAME(layers), FRAME(base)) {
  PIXEL;
  int images = layers_channels / (channels + 1);
  EACH(c) {
    float sum = HERE(base, c);
    for (int k = 0; k < images; k++) {
      sum += HERE(layers, images * channels + k) * HERE(layers, k * channels + c);
    }
    OUT(c) = sum;
  }
}

KERNEL expanded(TARGET, FRAME(fine), FRAME(coarse)) {
  PIXEL;
  EACH(c) OUT(c) = HERE(fine, c) + EXPANDED(coarse, c);
}
