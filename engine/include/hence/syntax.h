/* Regular expressions and lines of candidates as text.
 *
 * `letters` is a table of up to 64 names that ends with NULL; letter v is the v-th. A name of one
 * character stands for itself, after a backslash if the syntax uses that character, and any name
 * may be written <Name>. Spaces are skipped. */
#pragma once

#include <hence/nfa.h>

HN_BEGIN_DECLS

#define HN_MAX_NESTING 200

typedef enum {
  HN_SYNTAX_BAD_ENCODING,
  HN_SYNTAX_UNEXPECTED,
  HN_SYNTAX_UNKNOWN_LETTER,
  HN_SYNTAX_UNCLOSED_NAME,
  HN_SYNTAX_UNCLOSED_SET,
  HN_SYNTAX_EMPTY_SET,
  HN_SYNTAX_UNCLOSED_GROUP,
  HN_SYNTAX_UNOPENED_GROUP,
  HN_SYNTAX_NOTHING_TO_REPEAT,
  HN_SYNTAX_BAD_COUNT,
  HN_SYNTAX_BACKWARD_RANGE,
  HN_SYNTAX_TOO_DEEP,
  HN_SYNTAX_TOO_LARGE,
  HN_SYNTAX_NO_RULES, /* this and the rest are for grammars */
  HN_SYNTAX_NO_ARROW,
  HN_SYNTAX_SYMBOL_IS_LETTER,
  HN_SYNTAX_UNKNOWN_SYMBOL,
  HN_SYNTAX_BAD_CONDITION,
} HnSyntaxCode;

typedef struct {
  HnSyntaxCode code;
  guint line, column; /* from 1, in characters */
  gsize begin, end;   /* the text at fault, in bytes; empty where something is missing */
} HnSyntaxError;

/* An NFA for an expression of letters, `.`, sets (`[ab]`, `[^a]`, `[a-c]`), `( )`, `|`, `*`, `+`,
 * `?` and counts (`{m}`, `{m,}`, `{,n}`, `{m,n}`). It has at most one state for each letter or set,
 * with counts written out, and one more. An expression that would pass HN_MAX_STATES is refused
 * before anything is built. On failure this returns NULL and fills `error`, which may be NULL. */
HnNfa *hn_regex_compile(const char *text, const char *const *letters, HnSyntaxError *error);

/* A line of candidates, each a letter, a set or `.`, as a new array to free with g_free(). */
HnDomain *hn_line_parse(const char *text, const char *const *letters, guint *length,
                        HnSyntaxError *error);

/* Appends the shortest text that both of those read as these letters. */
void hn_letters_append(GString *text, HnDomain domain, const char *const *letters);

HN_END_DECLS
