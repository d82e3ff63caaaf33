/* Reading letters, sets and numbers, for expressions, lines and grammars alike. */
#pragma once

#include <hence/syntax.h>

typedef struct {
  const char *text, *at;
  const char *const *letters;
  guint n_letters;
  HnSyntaxError *error; /* may be NULL */
} Scanner;

/* All of these that return FALSE have filled the error. */
gboolean hn_scanner_init(Scanner *self, const char *text, const char *const *letters,
                         HnSyntaxError *error);

/* Blames the text from `begin` to `end`, or one character if `end` is NULL. */
gboolean hn_scanner_fail(Scanner *self, HnSyntaxCode code, const char *begin, const char *end);

/* Skips white space, and returns the byte after it. */
char hn_scanner_peek(Scanner *self);

/* The letter with this name, or HN_NO_INDEX. */
guint hn_scanner_find_letter(const Scanner *self, const char *name, gsize length);

/* Reads a letter, a set or `.`. */
gboolean hn_scanner_read_letters(Scanner *self, HnDomain *letters);

/* Reads digits, if there are any, as a number that stops growing at G_MAXINT. This fills no error.
 */
gboolean hn_scanner_take_number(Scanner *self, guint *number);
