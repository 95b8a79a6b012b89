// The stages of BackProjectedGamma, which gives the formulas.

KERNEL gamma_value(TARGET, FRAME(image), float least) {
  PIXEL;
  OUT(0) = MAX(limited(RED(image), least, 1.0f), MAX(GREEN(image), BLUE(image)));
}

KERNEL gamma_corrected(TARGET, FRAME(value), float lift) {
  PIXEL;
  OUT(0) = lift * (1.0f + HERE(value, 0)) * ln(HERE(value, 0));
}

KERNEL gamma_target(TARGET, FRAME(value), FRAME(start), FRAME(guided), float lift, float least) {
  PIXEL;
  float smoothed = ln(limited(HERE(guided, 0), least, 2.0f));
  OUT(0) = 2.0f * HERE(start, 0) - lift * (1.0f + HERE(value, 0)) * smoothed;
}

KERNEL gamma_project(TARGET, FRAME(estimate), FRAME(target), FRAME(blurred)) {
  PIXEL;
  OUT(0) = HERE(estimate, 0) + (HERE(target, 0) - HERE(blurred, 0));
}

KERNEL gamma_scale(TARGET, FRAME(image), FRAME(estimate), FRAME(value)) {
  PIXEL;
  float gain = e_to(MIN(HERE(estimate, 0), 0.0f)) / HERE(value, 0);
  EACH(c) OUT(c) = HERE(image, c) * gain;
}
