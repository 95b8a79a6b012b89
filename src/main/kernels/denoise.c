// The stages of nightjar.method.denoise that work on pixels, whose classes give the formulas.

KERNEL filled(TARGET, float value) {
  PIXEL;
  EACH(c) OUT(c) = value;
}

KERNEL mixed(TARGET, FRAME(a), FRAME(b), float p, float q) {
  PIXEL;
  EACH(c) OUT(c) = HERE(a, c) * p + HERE(b, c) * q;
}

KERNEL opponent_rgb(TARGET, FRAME(image), float red_blue, float green) {
  PIXEL;
  float excess = HERE(image, 2) * green;
  float difference = HERE(image, 1) * red_blue;
  OUT(0) = HERE(image, 0) + excess + difference;
  OUT(1) = HERE(image, 0) - 2.0f * excess;
  OUT(2) = HERE(image, 0) + excess - difference;
}

KERNEL halved(TARGET, FRAME(fine)) {
  PIXEL;
  EACH(c) {
    float left = AT(fine, c, 2 * x, 2 * y) + NEAREST(fine, c, 2 * x, 2 * y + 1);
    float right = NEAREST(fine, c, 2 * x + 1, 2 * y) + NEAREST(fine, c, 2 * x + 1, 2 * y + 1);
    OUT(c) = 0.25f * (left + right);
  }
}

KERNEL plus_doubled(TARGET, FRAME(fine), FRAME(coarse)) {
  PIXEL;
  int u = x / 2 + 2 * (x % 2) - 1;
  int v = y / 2 + 2 * (y % 2) - 1;
  EACH(c) {
    float own = between(AT(coarse, c, x / 2, y / 2), NEAREST(coarse, c, x / 2, v), 0.25f);
    float beside = between(NEAREST(coarse, c, u, y / 2), NEAREST(coarse, c, u, v), 0.25f);
    OUT(c) = HERE(fine, c) + between(own, beside, 0.25f);
  }
}

// The table's rows are the knots and the slopes.
KERNEL noise_curve(TARGET, FRAME(brightness), FRAME(table), float darkest, float per_span) {
  PIXEL;
  float place = MAX(0.0f, (HERE(brightness, 0) - darkest) * per_span);
  int knot = (int) MIN((float) (table_width - 1), SQRT(place));
  OUT(0) = ABS(AT(table, 0, knot, 0) + AT(table, 0, knot, 1) * (place - (float) (knot * knot)));
}

KERNEL still_excess(TARGET, FRAME(own), FRAME(unmoved), FRAME(moved), float side, float handicap) {
  PIXEL;
  int cell = (int) side;
  float sum = 0.0f;
  for (int u = cell * x; u < cell * (x + 1) && u < own_width; u++) {
    for (int v = cell * y; v < cell * (y + 1); v++) {
      float still = MIRRORED(own, 0, u, v) - MIRRORED(unmoved, 0, u, v);
      float aligned = MIRRORED(own, 0, u, v) - MIRRORED(moved, 0, u, v);
      sum += still * still - handicap * aligned * aligned;
    }
  }
  OUT(0) = sum;
}

KERNEL still_mask(TARGET, FRAME(excess), float side) {
  PIXEL;
  OUT(0) = AT(excess, 0, x / (int) side, y / (int) side) <= 0.0f ? 1.0f : 0.0f;
}

KERNEL still_restored(TARGET, FRAME(still), FRAME(unmoved), FRAME(moved)) {
  PIXEL;
  EACH(c) OUT(c) = HERE(still, 0) > 0.0f ? HERE(unmoved, c) : HERE(moved, c);
}

KERNEL mean_precision(TARGET, FRAME(variance), float least) {
  PIXEL;
  OUT(0) = 0.5f / (AT(variance, 0, x / 2, y / 2) + least);
}

KERNEL mean_compare(TARGET, FRAME(own), FRAME(other)) {
  PIXEL;
  float sum = 0.0f;
  for (int c = 0; c < own_channels; c++) {
    sum += (HERE(own, c) - HERE(other, c)) * (HERE(own, c) - HERE(other, c));
  }
  OUT(0) = HERE(own, 0) - HERE(other, 0);
  OUT(1) = sum;
}

KERNEL mean_weight(TARGET, FRAME(differences), FRAME(exactness), FRAME(still), float spots,
    float grain, float decay, float unlike, float slope, float steeper) {
  PIXEL;
  float square = spots * HERE(differences, 0) * HERE(differences, 0) + grain * HERE(differences, 1);
  float weight = (unlike - square * HERE(exactness, 0)) * (slope + steeper * HERE(still, 0));
  OUT(0) = between(decay, 1.0f, HERE(still, 0)) * limited(weight, 0.0f, 1.0f);
}

KERNEL mean_sums(TARGET, FRAME(sums), FRAME(weight), FRAME(other)) {
  PIXEL;
  EACH(c) OUT(c) = HERE(sums, c) + HERE(weight, 0) * HERE(other, c);
}

KERNEL mean_weights(TARGET, FRAME(weights), FRAME(weight)) {
  PIXEL;
  OUT(0) = HERE(weights, 0) + HERE(weight, 0);
  OUT(1) = HERE(weights, 1) + HERE(weight, 0) * HERE(weight, 0);
}

KERNEL mean_divided(TARGET, FRAME(sums), FRAME(weights)) {
  PIXEL;
  EACH(c) OUT(c) = HERE(sums, c) / HERE(weights, 0);
}

KERNEL mean_share(TARGET, FRAME(weights)) {
  PIXEL;
  OUT(0) = HERE(weights, 1) / (HERE(weights, 0) * HERE(weights, 0));
}

KERNEL noise_left(TARGET, FRAME(variance), FRAME(share), float fresh) {
  PIXEL;
  OUT(0) = HERE(variance, 0) * between(1.0f, HERE(share, 0), fresh);
}
