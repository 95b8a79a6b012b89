// The stages of nightjar.method.perception, whose classes give the formulas.

#define LOG10_OF(value) (0.4342945f * ln(value))

KERNEL perception_background(TARGET, FRAME(intensity), FRAME(mean)) {
  PIXEL;
  OUT(0) = MIN(HERE(intensity, 0), HERE(mean, 0));
}

KERNEL perception_adapt(TARGET, FRAME(background), float brightest) {
  PIXEL;
  float root = 1.0f + LOG10_OF(1.0f + e_to(brightest - HERE(background, 0)));
  OUT(0) = root * root * root * root * HERE(background, 0);
}

KERNEL perception_cycle(
    TARGET, FRAME(image), FRAME(intensity), FRAME(adaptation), float beta, float most, float u) {
  PIXEL;
  float adapted = LOG10_OF(1.0f + 9.0f * HERE(adaptation, 0) / most);
  float exposure = 2.0f - MIN(raised(adapted, beta * beta), 1.0f);
  float gain = exposure * raised(HERE(intensity, 0), u - 1.0f);
  EACH(c) OUT(c) = limited(HERE(image, c) * gain, 0.0f, 1.0f);
}
