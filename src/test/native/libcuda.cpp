// A stand-in for NVIDIA's libcuda.so.1. It runs the kernels' own source on the host, and ends the
// process at any call that breaks the driver API's rules. It reads the PTX but cannot run it.
//
// STAND_IN in the environment may be no-device, old-driver, mismatch, old-card, wrong-results,
// memory=BYTES, or full-after=BYTES, which gives no more memory once so much has been downloaded.
// At exit it writes what it has counted to the file that STAND_IN_LOG names.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <algorithm>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

static unsigned int item;

namespace kernels {
#define KERNEL static void
#define HELPER static inline
#define GLOBAL
#define ITEM item
#define ABS fabsf
#define MIN fminf
#define MAX fmaxf
#define SQRT sqrtf
#define LOG2 log2f
#define EXP2 exp2f
#include "all.c"
}  // namespace kernels

namespace {
enum Status { SUCCESS = 0, OUT_OF_MEMORY = 2, NO_DEVICE = 100, NOT_FOUND = 500, MISMATCH = 803 };
enum Attribute { INTEGRATED = 18, CAPABILITY_MAJOR = 75 };

// Bytes of NaN on each side of an allocation: a stray read spoils the result, and a write shows.
const size_t GUARD = 4096;
const unsigned char POISON = 0xff;

struct Function {
  // The type of each parameter, as PTX spells it.
  std::vector<std::string> types;
  std::function<void(void **, size_t)> run;
};

std::mutex turn;
const std::string mode = getenv("STAND_IN") ? getenv("STAND_IN") : "";
std::map<char *, size_t> allocations;
std::string ptx;
int context;
thread_local int pushedHere;

struct Counts {
  long started, retained, pushed, modules, launches, uploads, downloads, downloaded, bytes, peak;

  ~Counts() {
    if (FILE *log = fopen(getenv("STAND_IN_LOG"), "w")) {
      fprintf(log, "retained=%ld\npushed=%ld\nmodules=%ld\nbytes=%ld\n", retained, pushed, modules, bytes);
      fprintf(log, "launches=%ld\nuploads=%ld\ndownloads=%ld\npeak=%ld\n", launches, uploads, downloads, peak);
      fclose(log);
    }
  }
} counts;

void require(bool kept, const std::string &rule) {
  if (!kept) {
    fprintf(stderr, "stand-in driver: %s\n", rule.c_str());
    _Exit(70);
  }
}

#define STARTED \
  std::lock_guard<std::mutex> hold(turn); \
  require(counts.started, std::string(__func__) + " before cuInit")
#define IN_CONTEXT \
  STARTED; \
  require(pushedHere && counts.retained, std::string(__func__) + " on a thread with no context")

void requireAllocated(const void *address, size_t bytes) {
  auto after = allocations.upper_bound((char *) address);
  require(after != allocations.begin(), "an address outside device memory");
  auto [start, size] = *--after;
  require((char *) address + bytes <= start + size, "a range that leaves its allocation");
}

void requireGuards(char *start, size_t size) {
  static const std::vector<unsigned char> clean(GUARD, POISON);
  require(!memcmp(start - GUARD, clean.data(), GUARD) && !memcmp(start + size, clean.data(), GUARD),
      "a kernel wrote outside its buffer");
}

template <class T> const char *typeOf() {
  return std::is_pointer_v<T> ? "u64" : std::is_same_v<T, int> ? "u32" : "f32";
}

template <class... P, size_t... I>
void runItems(void (*kernel)(P...), void **values, size_t items, std::index_sequence<I...>) {
  for (item = 0; item < items; item++) kernel(*(P *) values[I]...);
}

template <class... P> Function describe(void (*kernel)(P...)) {
  return {{typeOf<P>()...}, [kernel](void **values, size_t items) {
            runItems(kernel, values, items, std::index_sequence_for<P...>());
          }};
}

// The build defines KERNELS as ENTRY(name) for each entry of the PTX.
#define ENTRY(name) {#name, describe(kernels::name)},
std::map<std::string, Function> functions = {KERNELS};

std::vector<std::string> typesInPtx(size_t entry) {
  std::vector<std::string> types;
  const std::string mark = ".param .";
  size_t end = ptx.find(')', entry);
  for (size_t at = ptx.find(mark, entry); at < end; at = ptx.find(mark, at + 1)) {
    types.push_back(ptx.substr(at + mark.size(), 3));
  }
  return types;
}
}  // namespace

extern "C" {
int cuDriverGetVersion(int *version) {
  STARTED;
  *version = mode == "old-driver" ? 10020 : 12060;
  return SUCCESS;
}

int cuInit(unsigned int flags) {
  require(flags == 0, "cuInit with flags");
  if (mode == "mismatch") return MISMATCH;
  counts.started = mode != "no-device";
  return counts.started ? SUCCESS : NO_DEVICE;
}

int cuDeviceGetCount(int *count) {
  STARTED;
  require(mode != "old-driver", "the use of a driver that is too old");
  *count = 1;
  return SUCCESS;
}

int cuDeviceGet(int *device, int ordinal) {
  STARTED;
  require(ordinal == 0, "a device that does not exist");
  *device = 0;
  return SUCCESS;
}

int cuDeviceGetName(char *name, int length, int) {
  STARTED;
  snprintf(name, length, "Stand-in");
  return SUCCESS;
}

int cuDeviceTotalMem_v2(size_t *bytes, int) {
  STARTED;
  *bytes = 1 << 30;
  return SUCCESS;
}

int cuDeviceGetAttribute(int *value, int which, int) {
  STARTED;
  require(which == INTEGRATED || which == CAPABILITY_MAJOR, "an attribute that is not simulated");
  *value = which == INTEGRATED ? 0 : mode == "old-card" ? 3 : 5;
  return SUCCESS;
}

int cuDevicePrimaryCtxRetain(void **handle, int) {
  STARTED;
  counts.retained++;
  *handle = &context;
  return SUCCESS;
}

int cuDevicePrimaryCtxRelease_v2(int) {
  STARTED;
  require(counts.retained-- > 0, "the release of a context that is not retained");
  return SUCCESS;
}

int cuCtxPushCurrent_v2(void *handle) {
  STARTED;
  require(handle == &context && counts.retained, "the push of a context that is not retained");
  pushedHere++;
  counts.pushed++;
  return SUCCESS;
}

int cuCtxPopCurrent_v2(void **handle) {
  IN_CONTEXT;
  pushedHere--;
  counts.pushed--;
  *handle = &context;
  return SUCCESS;
}

int cuCtxSynchronize() {
  IN_CONTEXT;
  return SUCCESS;
}

int cuModuleLoadData(void **module, const char *image) {
  IN_CONTEXT;
  ptx = image;
  require(ptx.find("\n.target sm_50\n") != std::string::npos, "an image that is no PTX for sm_50");
  require(ptx.find(".extern") == std::string::npos, "PTX that needs a library");
  counts.modules++;
  *module = &ptx;
  return SUCCESS;
}

int cuModuleUnload(void *module) {
  IN_CONTEXT;
  require(module == &ptx && counts.modules-- > 0, "the unloading of no module");
  return SUCCESS;
}

int cuModuleGetFunction(Function **function, void *module, const char *name) {
  IN_CONTEXT;
  require(module == &ptx && counts.modules, "a function of no module");
  size_t entry = ptx.find(std::string(".entry ") + name + "(");
  if (entry == std::string::npos) return NOT_FOUND;
  *function = &functions.at(name);
  require(typesInPtx(entry) == (*function)->types, "PTX whose parameters are not the source's");
  return SUCCESS;
}

int cuMemAlloc_v2(char **address, size_t bytes) {
  IN_CONTEXT;
  require(bytes > 0, "an empty allocation");
  long most;
  if (sscanf(mode.c_str(), "memory=%ld", &most) == 1 && counts.bytes + (long) bytes > most) {
    return OUT_OF_MEMORY;
  }
  if (sscanf(mode.c_str(), "full-after=%ld", &most) == 1 && counts.downloaded > most) {
    return OUT_OF_MEMORY;
  }
  *address = (char *) memset(malloc(bytes + 2 * GUARD), POISON, bytes + 2 * GUARD) + GUARD;
  allocations[*address] = bytes;
  counts.bytes += bytes;
  counts.peak = std::max(counts.peak, counts.bytes);
  return SUCCESS;
}

int cuMemFree_v2(char *address) {
  IN_CONTEXT;
  require(allocations.count(address), "the freeing of what is not allocated");
  counts.bytes -= allocations[address];
  allocations.erase(address);
  free(address - GUARD);
  return SUCCESS;
}

int cuMemcpyHtoD_v2(char *to, const void *from, size_t bytes) {
  IN_CONTEXT;
  requireAllocated(to, bytes);
  memcpy(to, from, bytes);
  counts.uploads++;
  return SUCCESS;
}

int cuMemcpyDtoH_v2(void *to, const char *from, size_t bytes) {
  IN_CONTEXT;
  requireAllocated(from, bytes);
  memcpy(to, from, bytes);
  if (mode == "wrong-results") *(float *) to += 0.5f;
  counts.downloads++;
  counts.downloaded += bytes;
  return SUCCESS;
}

int cuLaunchKernel(Function *function, unsigned int gridX, unsigned int gridY, unsigned int gridZ,
    unsigned int blockX, unsigned int blockY, unsigned int blockZ, unsigned int shared, void *stream,
    void **values, void **extra) {
  IN_CONTEXT;
  require(gridX >= 1 && gridX <= 0x7fffffff && blockX >= 1 && blockX <= 1024, "a launch out of bounds");
  require(gridY == 1 && gridZ == 1 && blockY == 1 && blockZ == 1, "a launch that ITEM cannot number");
  require(!shared && !stream && !extra, "a launch option that is not simulated");
  size_t given = 0;
  while (values[given]) given++;
  require(given == function->types.size(), "the wrong number of arguments");

  // Each buffer is followed by its width, its height and its channels.
  auto number = [values](size_t i) { return (size_t) *(int *) values[i]; };
  char *out = *(char **) values[0];
  for (size_t i = 0; i < given; i++) {
    if (function->types[i] == "u64") {
      char *buffer = *(char **) values[i];
      requireAllocated(buffer, sizeof(float) * number(i + 1) * number(i + 2) * number(i + 3));
      require(i == 0 || buffer != out, "a kernel whose output is one of its inputs");
    }
  }
  size_t items = (size_t) gridX * blockX;
  size_t pixels = number(1) * number(2);
  require(items >= pixels && items < pixels + blockX, "a grid that does not fit its frame");
  function->run(values, items);
  requireGuards(out, allocations.at(out));
  counts.launches++;
  return SUCCESS;
}
}
