/* Choosing the instruction set at run time. */
#include "engine/search/lanes.h"

void hn_kernels_available(const HnKernels *kernels[4]) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f"))
    *kernels++ = &hn_kernels_avx512;
  if (__builtin_cpu_supports("avx2"))
    *kernels++ = &hn_kernels_avx2;
#endif
  *kernels++ = &hn_kernels_portable;
  *kernels = NULL;
}

const HnKernels *hn_kernels_best(void) {
  const HnKernels *kernels[4];
  hn_kernels_available(kernels);
  return kernels[0];
}
