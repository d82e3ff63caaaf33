#include "app/cli/heap.h"

#include <glib.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>

#define HUGE_PAGE (2 << 20)
#define PREPARED (12 * HUGE_PAGE)
#define LARGEST_IN_HEAP (16 * HUGE_PAGE)

void heap_prepare(void) {
  static gpointer padding;
  if (padding != NULL || !mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP))
    return;
  mallopt(M_TRIM_THRESHOLD, 2 * LARGEST_IN_HEAP);
  char *start = g_malloc(PREPARED);
  gsize skipped = HUGE_PAGE - GPOINTER_TO_SIZE(start) % HUGE_PAGE;
  madvise(start + skipped, PREPARED - HUGE_PAGE, MADV_HUGEPAGE);
  /* What comes before the first huge page stays taken, and is never touched. */
  padding = g_realloc(start, skipped);
}
#else
void heap_prepare(void) {}
#endif
