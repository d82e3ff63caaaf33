/* Small arithmetic on words. */
#pragma once

#include <glib.h>

/* Declares `value` and runs it over the set bits of `domain`, rising. */
#define FOR_EACH_VALUE(value, domain)                                                              \
  for (guint64 rest_ = (domain), value; rest_ && (value = __builtin_ctzll(rest_), 1);              \
       rest_ &= rest_ - 1)

static inline gint64 common_divisor(gint64 a, gint64 b) {
  return b == 0 ? ABS(a) : common_divisor(b, a % b);
}

static inline guint64 saturating_add(guint64 a, guint64 b) {
  return a + b < a ? G_MAXUINT64 : a + b;
}

static inline guint64 saturating_multiply(guint64 a, guint64 b) {
  guint64 product;
  return __builtin_mul_overflow(a, b, &product) ? G_MAXUINT64 : product;
}
