// The sliding DCT of Mosaic, with the rules of Shrinkage.

#define SIDE 8
#define AREA 64

// The rows of BlockNoise.table.
#define BASIS (&AT(table, 0, 0, 0))
#define WINDOW(place) AT(table, 0, place, 1)
#define SPECTRUM(c, k) AT(table, 0, k, 2 + (c))

// The noise's variance in the block whose corner is at u, v.
#define VARIANCE(u, v) MIRRORED(variances, 0, ((u) + 3) >> 1, ((v) + 3) >> 1)

#define READ_BLOCK(block, f, c, u, v) \
  for (int k = 0; k < AREA; k++) block[k] = MIRRORED(f, c, (u) + k % SIDE, (v) + k / SIDE)

// Multiplies the rows, then the columns, by a matrix whose element i, j is at i * by_i + j * by_j.
HELPER void transform(float *block, GLOBAL const float *matrix, int by_i, int by_j) {
  float line[SIDE];
  for (int n = 0; n < 2 * SIDE; n++) {
    int first = n < SIDE ? SIDE * n : n - SIDE;
    int stride = n < SIDE ? 1 : SIDE;
    for (int j = 0; j < SIDE; j++) line[j] = block[first + j * stride];
    for (int i = 0; i < SIDE; i++) {
      float sum = 0.0f;
      for (int j = 0; j < SIDE; j++) sum += matrix[i * by_i + j * by_j] * line[j];
      block[first + i * stride] = sum;
    }
  }
}

#define FORWARD(block) transform(block, BASIS, SIDE, 1)
#define INVERSE(block) transform(block, BASIS, 1, SIDE)

HELPER float wiener_gain(float pilot, float variance, float least) {
  float power = pilot * pilot + least;
  return power / (power + variance);
}

HELPER float block_weight(float kept, float variance, float least) {
  return 1.0f / (kept * (variance + least));
}

HELPER float around(const float *ratios, int k, int right, int below) {
  int other = mirror(k / SIDE + below, SIDE) * SIDE + mirror(k % SIDE + right, SIDE);
  return ratios[other == 0 ? k : other];
}

// The blocks across and down each tile, the lines of tiles, and the grid's shift.
#define GRID float across, float down, float lines, float dx, float dy

// A grid that has moved has no room for a tile's last block.
HELPER int has_block(int i, float blocks, float shift) {
  return shift == 0.0f || i % (int) blocks < (int) blocks - 1;
}

// The frame's pixel at which block i of the mosaic begins, on the grid that has not moved.
HELPER int corner(int i, float blocks) {
  return SIDE * (i - 2 * (i / (int) blocks) - 1);
}

// The item is a block of channel c, which is read and transformed. The channels lie one below the
// other, and a block's results are its samples and then its weight.
#define BLOCK \
  PIXEL; \
  const int c = y / (int) (lines * down); \
  const int j = y % (int) (lines * down); \
  if (!has_block(x, across, dx) || !has_block(j, down, dy)) return; \
  const int left = corner(x, across) + (int) dx; \
  const int top = corner(j, down) + (int) dy; \
  const float variance = VARIANCE(left, top); \
  float kept = 1.0f; \
  float block[AREA]; \
  READ_BLOCK(block, noisy, c, left, top); \
  FORWARD(block)

#define WRITE_BLOCK \
  INVERSE(block); \
  for (int k = 0; k < AREA; k++) OUT(k) = block[k]; \
  OUT(AREA) = block_weight(kept, variance, least)

KERNEL blocks_threshold(TARGET, FRAME(noisy), FRAME(variances), FRAME(table), float least,
    float least_ratio, float context, float first, GRID) {
  BLOCK;
  float ratios[AREA];
  for (int k = 0; k < AREA; k++) {
    ratios[k] = block[k] * block[k] / (SPECTRUM(c, k) * variance + least) + least_ratio;
  }
  for (int k = (int) first; k < AREA; k++) {
    float beside = around(ratios, k, -1, 0) + around(ratios, k, 1, 0);
    float ratio =
        ratios[k] + context * (beside + (around(ratios, k, 0, -1) + around(ratios, k, 0, 1)));
    float gain = 1.0f - 1.0f / (1.0f + (ratio * ratio) * (ratio * ratio));
    block[k] *= gain;
    kept += gain;
  }
  WRITE_BLOCK;
}

// A mosaic holds each channel's weighted sums, and then the totals of each channel's weights.
#define AVERAGE(f, c, u, v) (AT(f, c, u, v) / AT(f, f##_channels / 2 + (c), u, v))

KERNEL blocks_wiener(
    TARGET, FRAME(noisy), FRAME(variances), FRAME(table), FRAME(pilot), float least, GRID) {
  BLOCK;
  float guide[AREA];
  for (int k = 0; k < AREA; k++) {
    guide[k] = AVERAGE(pilot, c, SIDE * x + (int) dx + k % SIDE, SIDE * j + (int) dy + k / SIDE);
  }
  FORWARD(guide);
  for (int k = 1; k < AREA; k++) {
    float gain = wiener_gain(guide[k], SPECTRUM(c, k) * variance, least);
    block[k] *= gain;
    kept += gain * gain;
  }
  WRITE_BLOCK;
}

// Adds a grid's blocks to a mosaic, which the grid that has not moved begins. As in Sheet, the
// others leave out a tile's last line of blocks.
KERNEL blocks_added(TARGET, FRAME(blocks), FRAME(table), GRID) {
  PIXEL;
  int u = x - (int) dx;
  int v = y - (int) dy;
  if (u < 0 || !has_block(u / SIDE, across, dx)) return;
  if (v < 0 || !has_block(v / SIDE, down, dy) || !has_block(y / SIDE, down, dy)) return;
  int place = v % SIDE * SIDE + u % SIDE;
  int begun = dx + dy > 0.0f;
  for (int c = 0, j = v / SIDE; j < blocks_height; c++, j += (int) (lines * down)) {
    float weight = WINDOW(place) * AT(blocks, AREA, u / SIDE, j);
    OUT(c) = (begun ? OUT(c) : 0.0f) + weight * AT(blocks, place, u / SIDE, j);
    OUT(channels / 2 + c) = (begun ? OUT(channels / 2 + c) : 0.0f) + weight;
  }
}

KERNEL blocks_averaged(TARGET, FRAME(mosaic), float across, float down) {
  PIXEL;
  int u = x + SIDE * (1 + 2 * (x / SIDE / ((int) across - 2)));
  int v = y + SIDE * (1 + 2 * (y / SIDE / ((int) down - 2)));
  EACH(c) OUT(c) = AVERAGE(mosaic, c, u, v);
}
