/* Tuning the allocator for runs that last milliseconds. */
#pragma once

/* Asks for the start of the heap in huge pages, and keeps freed memory for reuse. Taking a few
 * megabytes in ordinary pages costs about as much as solving a large picture. */
void heap_prepare(void);
