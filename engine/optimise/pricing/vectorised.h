/* How the pricers' inner loops are compiled. */
#pragma once

/* The inner loops are plain, and are compiled for each width of vector. Sanitisers would check each
 * lane by itself and make every roster many times slower, so they leave these loops out. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))
/* The choice among clones is made before ThreadSanitizer has started, and would crash under it. */
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define VECTORISED                                                                                 \
  UNCHECKED __attribute__((target_clones("avx512f", "avx2", "default"), optimize("O3")))
#else
#define VECTORISED UNCHECKED
#endif
#define INLINED UNCHECKED static inline __attribute__((always_inline))
