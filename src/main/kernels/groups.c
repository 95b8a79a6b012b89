// BlockMatches and GroupWiener, as GroupKernels calls them. Block i begins at pixel STEP * (i - 1).
// Each call serves one line of squares, whose blocks are those from the line `first` on.

#define GROUP 8
#define STEP 4

// The item is a block. For each rank it gives its match's column and row.
KERNEL group_matches(TARGET, FRAME(pilot), float reach, float first) {
  PIXEL;
  const int left = STEP * (x - 1);
  const int top = STEP * ((int) first + y - 1);
  const int span = 2 * (int) reach + 1;
  float own[AREA];
  READ_BLOCK(own, pilot, 0, left, top);
  float distances[GROUP];
  for (int rank = 0; rank < GROUP; rank++) {
    distances[rank] = rank == 0 ? -1.0f : 3e38f;
    OUT(2 * rank) = (float) left;
    OUT(2 * rank + 1) = (float) top;
  }
  for (int offset = 0; offset < span * span; offset += 2) {
    if (offset == span * span / 2) continue;
    int u = left + offset % span - (int) reach;
    int v = top + offset / span - (int) reach;
    float sum = 0.0f;
    for (int k = 0; k < AREA && sum < distances[GROUP - 1]; k++) {
      float difference = own[k] - MIRRORED(pilot, 0, u + k % SIDE, v + k / SIDE);
      sum += difference * difference;
    }
    for (int rank = GROUP - 1; sum < distances[rank]; rank--) {
      int moves = sum < distances[rank - 1];
      distances[rank] = moves ? distances[rank - 1] : sum;
      OUT(2 * rank) = moves ? OUT(2 * rank - 2) : (float) u;
      OUT(2 * rank + 1) = moves ? OUT(2 * rank - 1) : (float) v;
    }
  }
}

#define MATCH_LEFT(i, j, rank) ((int) AT(matches, 2 * (rank), i, j))
#define MATCH_TOP(i, j, rank) ((int) AT(matches, 2 * (rank) + 1, i, j))

HELPER void haar(float *group, int gap) {
  for (int rank = 0; rank < GROUP; rank += 2 * gap) {
    float difference = group[rank] - group[rank + gap];
    group[rank] = (group[rank] + group[rank + gap]) * 0.70710678f;
    group[rank + gap] = difference * 0.70710678f;
  }
}

// A group is too large for a thread's own memory, so it is worked on in the output: its blocks, the
// pilot's, and its weight.
#define MEMBER(rank, k) ((rank) * AREA + (k))
#define GROUP_WEIGHT (2 * GROUP * AREA)

// The item is a block of one channel.
KERNEL group_wiener(TARGET, FRAME(noisy), FRAME(variances), FRAME(table), FRAME(pilot),
    FRAME(matches), float least, float channel, float first) {
  PIXEL;
  const int c = (int) channel;
  if (y >= matches_height) return;
  float block[AREA];
  for (int rank = 0; rank < GROUP; rank++) {
    READ_BLOCK(block, noisy, c, MATCH_LEFT(x, y, rank), MATCH_TOP(x, y, rank));
    FORWARD(block);
    for (int k = 0; k < AREA; k++) OUT(MEMBER(rank, k)) = block[k];
    READ_BLOCK(block, pilot, c, MATCH_LEFT(x, y, rank), MATCH_TOP(x, y, rank));
    FORWARD(block);
    for (int k = 0; k < AREA; k++) OUT(MEMBER(GROUP + rank, k)) = block[k];
  }
  const float variance = VARIANCE(STEP * (x - 1), STEP * ((int) first + y - 1));
  float kept = 1.0f;
  for (int k = 0; k < AREA; k++) {
    float *guide = block + GROUP;
    for (int rank = 0; rank < 2 * GROUP; rank++) block[rank] = OUT(MEMBER(rank, k));
    for (int gap = 1; gap < GROUP; gap *= 2) {
      haar(block, gap);
      haar(guide, gap);
    }
    for (int rank = k == 0 ? 1 : 0; rank < GROUP; rank++) {
      float gain = wiener_gain(guide[rank], SPECTRUM(c, k) * variance, least);
      block[rank] *= gain;
      kept += gain * gain;
    }
    for (int gap = GROUP / 2; gap > 0; gap /= 2) haar(block, gap);
    for (int rank = 0; rank < GROUP; rank++) OUT(MEMBER(rank, k)) = block[rank];
  }
  for (int rank = 0; rank < GROUP; rank++) {
    for (int k = 0; k < AREA; k++) block[k] = OUT(MEMBER(rank, k));
    INVERSE(block);
    for (int k = 0; k < AREA; k++) OUT(MEMBER(rank, k)) = block[k];
  }
  OUT(GROUP_WEIGHT) = block_weight(kept, variance, least);
}

// Whether block i is one of those of a pixel's square.
HELPER int serves(int i, int pixel, int square) {
  int first = pixel / square * square / STEP;
  return i >= first && i <= first + square / STEP;
}

// Writes one channel of one line of squares. Each pixel looks for the matches that cover it.
KERNEL group_averaged(TARGET, FRAME(groups), FRAME(table), FRAME(matches), float square,
    float reach, float channel, float first) {
  PIXEL;
  if (y / (int) square * (int) square != STEP * (int) first) return;
  const int most = (int) reach / STEP;
  float sum = 0.0f;
  float total = 0.0f;
  const int line = y / STEP - (int) first;
  for (int j = line - most; j <= line + 1 + most && j < matches_height; j++) {
    for (int i = x / STEP - most; i <= x / STEP + 1 + most && i < matches_width; i++) {
      if (j < 0 || !serves(i, x, (int) square)) continue;
      for (int rank = 0; rank < GROUP; rank++) {
        int u = x - MATCH_LEFT(i, j, rank);
        int v = y - MATCH_TOP(i, j, rank);
        if (u >= 0 && u < SIDE && v >= 0 && v < SIDE) {
          float weight = WINDOW(SIDE * v + u) * AT(groups, GROUP_WEIGHT, i, j);
          sum += weight * AT(groups, MEMBER(rank, SIDE * v + u), i, j);
          total += weight;
        }
      }
    }
  }
  OUT((int) channel) = sum / total;
}
