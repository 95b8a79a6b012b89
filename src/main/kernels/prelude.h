// What lets one source compile as OpenCL C 1.2 and as CUDA. Any other compiler must define the
// names of this first part itself. Run scripts/make-ptx after changing any file in this folder.
#if defined(__OPENCL_VERSION__) || defined(__OPENCL_C_VERSION__)
#define KERNEL __kernel void
#define HELPER static
#define GLOBAL __global
#define ITEM ((unsigned int) get_global_id(0))
#define ABS fabs
#define MIN fmin
#define MAX fmax
#define SQRT sqrt
#define LOG2 log2
#define EXP2 exp2
#elif defined(__CUDA__)
// Only what is built into clang, so that no toolkit is needed.
#define KERNEL extern "C" __attribute__((global)) void
#define HELPER static inline __attribute__((device))
#define GLOBAL
#define ITEM \
  ((unsigned int) __nvvm_read_ptx_sreg_ctaid_x() * __nvvm_read_ptx_sreg_ntid_x() \
      + __nvvm_read_ptx_sreg_tid_x())
#define ABS __builtin_fabsf
#define MIN __builtin_fminf
#define MAX __builtin_fmaxf
#define SQRT __builtin_sqrtf
#define LOG2 __nvvm_lg2_approx_f
#define EXP2 __nvvm_ex2_approx_f
#endif

// A kernel takes TARGET, a FRAME for each frame that its nightjar.image.Kernel names, and a float
// for each scalar. It begins with PIXEL, and then makes every channel of the pixel at x, y.
#define TARGET GLOBAL float *out, int width, int height, int channels
#define FRAME(f) GLOBAL const float *f, int f##_width, int f##_height, int f##_channels
#define PIXEL \
  if (ITEM >= (unsigned int) (width * height)) return; \
  const int x = (int) ITEM % width; \
  const int y = (int) ITEM / width
#define EACH(c) for (int c = 0; c < channels; c++)

// Samples lie as in Planes: row by row, and within a row channel by channel.
#define OUT(c) out[(y * channels + (c)) * width + x]
#define AT(f, c, u, v) f[((v) * f##_channels + (c)) * f##_width + (u)]
#define HERE(f, c) AT(f, c, x, y)
#define MIRRORED(f, c, u, v) AT(f, c, mirror(u, f##_width), mirror(v, f##_height))
#define NEAREST(f, c, u, v) AT(f, c, within(u, f##_width), within(v, f##_height))

// A frame of one channel is its own red, green and blue.
#define RED(f) HERE(f, 0)
#define GREEN(f) HERE(f, f##_channels / 2)
#define BLUE(f) HERE(f, f##_channels - 1)

// As Rows.mirror: c b | a b c | b a.
HELPER int mirror(int i, int n) {
  if (i >= 0 && i < n) return i;
  if (n == 1) return 0;
  int phase = (i < 0 ? -i : i) % (2 * n - 2);
  return phase < n ? phase : 2 * n - 2 - phase;
}

HELPER int within(int i, int n) {
  return i < 0 ? 0 : i < n ? i : n - 1;
}

HELPER float limited(float value, float low, float high) {
  return MIN(high, MAX(low, value));
}

HELPER float between(float from, float to, float share) {
  return from + share * (to - from);
}

// As in Elementary, the logarithm of zero is -58, so that black times any power of it is black.
HELPER float ln(float value) {
  return MAX(LOG2(value) * 0.69314718f, -58.0f);
}

HELPER float e_to(float value) {
  return EXP2(value * 1.44269504f);
}

HELPER float raised(float value, float exponent) {
  return e_to(exponent * ln(value));
}
