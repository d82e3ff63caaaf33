/* A strip of chips: the plainest sort of expression, in which each part is a set of letters and how
 * often it comes. `letters` is a table of names, as in hence/syntax.h. */
#pragma once

#include <hence/base.h>

#define CHIP_UNLIMITED G_MAXUINT

/* Any of `values`, from `least` to `most` times in a row. */
typedef struct {
  HnDomain values;
  guint least, most;
} Chip;

/* A new expression. */
char *chips_write(const Chip *chips, guint n_chips, const char *const *letters);

/* A new array of Chip, or NULL if the expression is more than a strip of chips. */
GArray *chips_read(const char *expression, const char *const *letters);

/* A new copy of any expression that means the same once its letters are those of `after`. `places`
 * has each letter's place there, or HN_NO_VALUE if it has gone; with NULL they keep their places. A
 * set that says what it leaves out takes in the letters that are new. */
char *expression_respell(const char *expression, const char *const *before,
                         const char *const *after, const HnValue *places);
