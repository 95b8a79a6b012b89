// The stages of nightjar.motion that align a frame, whose classes give the formulas.

KERNEL enlarged(TARGET, FRAME(planes), float factor, float gain) {
  PIXEL;
  int u = x / (int) factor;
  int v = y / (int) factor;
  float right = (float) x / factor - (float) u;
  float below = (float) y / factor - (float) v;
  EACH(c) {
    float upper = between(NEAREST(planes, c, u, v), NEAREST(planes, c, u + 1, v), right);
    float lower = between(NEAREST(planes, c, u, v + 1), NEAREST(planes, c, u + 1, v + 1), right);
    OUT(c) = gain * between(upper, lower, below);
  }
}

HELPER float cubic(float offset, float a) {
  float t = ABS(offset);
  return t < 1.0f ? 1.0f + t * t * ((a + 2.0f) * t - (a + 3.0f))
                  : a * (t - 1.0f) * (t - 2.0f) * (t - 2.0f);
}

KERNEL warped(TARGET, FRAME(other), FRAME(moves), float a) {
  PIXEL;
  float across = limited((float) x + HERE(moves, 0), 0.0f, (float) (width - 1));
  float down = limited((float) y + HERE(moves, 1), 0.0f, (float) (height - 1));
  EACH(c) {
    float middle = AT(other, c, (int) across, (int) down);
    float sum = 0.0f;
    for (int v = (int) down - 1; v <= (int) down + 2; v++) {
      for (int u = (int) across - 1; u <= (int) across + 2; u++) {
        sum += cubic(across - (float) u, a) * cubic(down - (float) v, a)
            * (NEAREST(other, c, u, v) - middle);
      }
    }
    OUT(c) = middle + sum;
  }
}
