// The stages that fusion, dehaze and hdr put around the pyramid blend. Their classes give the
// formulas.

KERNEL scaled(TARGET, FRAME(image), float factor) {
  PIXEL;
  EACH(c) OUT(c) = HERE(image, c) * factor;
}

KERNEL clamped(TARGET, FRAME(image)) {
  PIXEL;
  EACH(c) OUT(c) = limited(HERE(image, c), 0.0f, 1.0f);
}

KERNEL tone_curve(TARGET, FRAME(image), FRAME(intensity), float alpha) {
  PIXEL;
  float level = HERE(intensity, 0);
  float gain = 1.0f + (1.0f - level) / SQRT(level * level + alpha * alpha);
  EACH(c) OUT(c) = MIN(1.0f, HERE(image, c) * gain);
}

KERNEL unveiled(TARGET, FRAME(image), float t, float red, float green, float blue) {
  PIXEL;
  EACH(c) {
    float airlight = c == 0 ? red : c == 1 ? green : blue;
    float hazy = HERE(image, c);
    OUT(c) = limited(airlight + (hazy - airlight) / t, t * t * hazy, 1.0f);
  }
}

KERNEL lifted(TARGET, FRAME(image), float gain) {
  PIXEL;
  EACH(c) OUT(c) = gain * HERE(image, c) / (1.0f + (gain - 1.0f) * HERE(image, c));
}

// The tables are as Table.frame lays them out.
KERNEL looked_up(TARGET, FRAME(image), FRAME(tables), float offset) {
  PIXEL;
  EACH(c) {
    float place = (HERE(image, c) + offset - AT(tables, c, 0, 1)) * AT(tables, c, 1, 1);
    place = limited(place, 0.0f, (float) (tables_width - 2));
    int k = (int) place;
    float below = AT(tables, c, k, 0);
    OUT(c) = below + (place - (float) k) * (AT(tables, c, k + 1, 0) - below);
  }
}
