// Every kernel. The OpenCL driver joins these files in this order, so only this one has includes.
#include "prelude.h"
#include "filter.c"
#include "pyramid.c"
#include "chromaticity.c"
#include "gamma.c"
#include "perception.c"
#include "fusion.c"
