// The stages of nightjar.method.auto, whose classes give the formulas.

// The channels of Exposure.
#define LUMA 0
#define GAIN 1
#define CHROMA_GAIN 2
#define EXPOSED 3
#define RED_LESS_LUMA 4
#define BLUE_LESS_LUMA 5

// The shares of red and blue in luma.
#define WEIGHTS float red_share, float blue_share
#define LUMA_OF(r, g, b) ((g) + red_share * ((r) - (g)) + blue_share * ((b) - (g)))
#define JOIN(luma, red, blue) \
  OUT(0) = (luma) + (red); \
  OUT(1) = (luma) - (red_share * (red) + blue_share * (blue)) / (1.0f - red_share - blue_share); \
  OUT(2) = (luma) + (blue)

KERNEL auto_split(TARGET, FRAME(image), WEIGHTS) {
  PIXEL;
  float luma = LUMA_OF(RED(image), GREEN(image), BLUE(image));
  OUT(0) = RED(image) - luma;
  OUT(1) = luma;
  OUT(2) = BLUE(image) - luma;
}

KERNEL auto_channel(TARGET, FRAME(image), float channel) {
  PIXEL;
  OUT(0) = HERE(image, (int) channel);
}

KERNEL auto_join(TARGET, FRAME(red), FRAME(luma), FRAME(blue), WEIGHTS) {
  PIXEL;
  JOIN(HERE(luma, 0), HERE(red, 0), HERE(blue, 0));
}

// The table's rows are the gains of luma and of chroma.
KERNEL auto_exposure(TARGET, FRAME(image), FRAME(table), float black, float peak, WEIGHTS) {
  PIXEL;
  float r = limited((RED(image) - black) / (1.0f - black), 0.0f, 1.0f);
  float g = limited((GREEN(image) - black) / (1.0f - black), 0.0f, 1.0f);
  float b = limited((BLUE(image) - black) / (1.0f - black), 0.0f, 1.0f);
  float luma = LUMA_OF(r, g, b);
  float lightness = between(luma, MAX(r, MAX(g, b)), peak);
  float place = (float) (table_width - 2) * SQRT(limited(lightness, 0.0f, 1.0f));
  int k = (int) place;
  OUT(LUMA) = luma;
  OUT(GAIN) = between(AT(table, 0, k, 0), AT(table, 0, k + 1, 0), place - (float) k);
  OUT(CHROMA_GAIN) = between(AT(table, 0, k, 1), AT(table, 0, k + 1, 1), place - (float) k);
  OUT(EXPOSED) = MAX(0.0f, lightness) * OUT(GAIN);
  if (image_channels > 1) {
    OUT(RED_LESS_LUMA) = r - luma;
    OUT(BLUE_LESS_LUMA) = b - luma;
  }
}

KERNEL auto_root(TARGET, FRAME(exposure)) {
  PIXEL;
  OUT(0) = SQRT(HERE(exposure, EXPOSED));
}

HELPER float opened(float lightness, float base, float more, float lift) {
  return 1.0f + more * (1.0f - lightness) * (1.0f - base) / (1.0f + more / lift * base);
}

KERNEL auto_shadows(TARGET, FRAME(exposure), float more, float lift) {
  PIXEL;
  OUT(0) = opened(HERE(exposure, EXPOSED), HERE(exposure, EXPOSED), more, lift);
}

KERNEL auto_local_shadows(TARGET, FRAME(exposure), FRAME(lines), float more, float lift,
    float base_share, float contrast, float dim) {
  PIXEL;
  float lightness = HERE(exposure, EXPOSED);
  float root = SQRT(lightness);
  float detail = root - (HERE(lines, 1) + HERE(lines, 0) * root);
  float base = root - base_share * detail;
  float rise = contrast * detail * (1.0f - lightness) / (root + dim);
  OUT(0) = opened(lightness, base * base, more, lift) * (rise + SQRT(1.0f + rise * rise));
}

KERNEL auto_grain(TARGET, FRAME(noisy), FRAME(clean), FRAME(exposure), FRAME(shadows), float scale,
    float regardless, float least, WEIGHTS) {
  PIXEL;
  float gain = HERE(exposure, GAIN) * HERE(shadows, 0);
  float added = scale * (ABS(gain * gain - 1.0f) + regardless);
  float soft = 1.0f + least * SQRT(added);
  float kept = soft / (soft + added);
  float r = RED(noisy) - RED(clean);
  float b = BLUE(noisy) - BLUE(clean);
  float luma = LUMA_OF(r, GREEN(noisy) - GREEN(clean), b);
  OUT(0) = luma * kept;
  if (channels > 1) {
    OUT(1) = (r - luma) * (kept * kept) * (kept * kept);
    OUT(2) = (b - luma) * (kept * kept) * (kept * kept);
  }
}

#define WITH_GRAIN(part, c) (HERE(exposure, part) + (grainy > 0.0f ? HERE(grain, c) : 0.0f))

KERNEL auto_rendering(TARGET, FRAME(exposure), FRAME(shadows), FRAME(grain), float grainy,
    float shadow_colour, float cast_red, float tint_red, float cast_blue, float tint_blue,
    float by_red, float by_blue, float most_green, float stray, WEIGHTS) {
  PIXEL;
  float luma = WITH_GRAIN(LUMA, 0) * HERE(exposure, GAIN) * HERE(shadows, 0);
  if (channels == 1) {
    OUT(0) = luma;
    return;
  }
  float dark = HERE(exposure, LUMA);
  float red = WITH_GRAIN(RED_LESS_LUMA, 1);
  float blue = WITH_GRAIN(BLUE_LESS_LUMA, 2);
  if (stray != 0.0f) {
    red -= (cast_red + tint_red * dark) * (1.0f - dark);
    blue -= (cast_blue + tint_blue * dark) * (1.0f - dark);
  }
  float green = stray * limited(by_red * red + by_blue * blue, 0.0f, most_green);
  float gain = HERE(exposure, CHROMA_GAIN) * between(1.0f, HERE(shadows, 0), shadow_colour);
  JOIN(luma, (red + green) * gain, (blue + green) * gain);
}
