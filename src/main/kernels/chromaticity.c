// The stages of nightjar.method.chromaticity, whose classes give the formulas.

KERNEL penalty_tan(TARGET, FRAME(luma)) {
  PIXEL;
  float s = HERE(luma, 0) * HERE(luma, 0);
  float flat =
      0.6366215f + s * (0.1129363f + s * (0.02754108f + s * (0.004962032f + s * 0.003335195f)));
  OUT(0) = flat * (1.0f - s) / (HERE(luma, 0) + 1e-12f);
}

KERNEL penalty_square(TARGET, FRAME(luma)) {
  PIXEL;
  OUT(0) = (1.0f - HERE(luma, 0)) * (1.0f - HERE(luma, 0));
}

KERNEL penalty_exp(TARGET, FRAME(luma)) {
  PIXEL;
  OUT(0) = e_to(1.0f - HERE(luma, 0));
}

KERNEL exposed(TARGET, FRAME(base), FRAME(luma), FRAME(penalty), float alpha, float exponent) {
  PIXEL;
  float divisor = ln(HERE(luma, 0) + alpha * HERE(penalty, 0));
  EACH(c) {
    float value = HERE(base, c);
    OUT(c) = MIN(1.0f, value * e_to((exponent - 1.0f) * ln(value) - exponent * divisor));
  }
}

KERNEL plus_detail(TARGET, FRAME(enhanced), FRAME(image), FRAME(base), float gain) {
  PIXEL;
  EACH(c) OUT(c) = HERE(enhanced, c) + gain * (HERE(image, c) - HERE(base, c));
}
