/* What is wrong with a typed alphabet, line, expression or grammar, and where. */
#pragma once

#include <hence/syntax.h>

typedef struct {
  char *message;      /* translated; it does not say where */
  guint line, column; /* from 1; both 0 if no one place is at fault */
  guint offset, span; /* the characters at fault, from the start of the text; `span` may be 0 */
} PatternFault;

/* Both set `*fault`, unless `fault` is NULL, and return NULL. The first words an error that the
 * engine found in `text`. The second blames its bytes from `begin` to `end`, or no place if `text`
 * is NULL. */
gpointer pattern_fail_syntax(PatternFault **fault, const char *text, const HnSyntaxError *error);
gpointer pattern_fail(PatternFault **fault, const char *text, gsize begin, gsize end,
                      const char *format, ...) G_GNUC_PRINTF(5, 6);

void pattern_fault_free(PatternFault *fault);

/* For a fixed-width font: the line of `text` at fault, shortened, and under it marks at the place.
 * A new string that ends in a line break, or is empty. */
char *pattern_fault_pointer(const PatternFault *fault, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PatternFault, pattern_fault_free)
