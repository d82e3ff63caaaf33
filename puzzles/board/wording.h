/* A step put into words. All text is plain, translated and in whole sentences. */
#pragma once

#include "puzzles/board/board.h"

#include <hence/explain.h>

typedef struct {
  const char *technique; /* static, and the same in every language, such as "overlap" */
  const char *title;     /* static and translated */
  char *text;
  GPtrArray *strips;  /* LineStrip; often empty */
  const char *advice; /* static and translated: how the technique goes, for a hint. May be NULL. */
} Wording;

/* Takes `text`. */
Wording *wording_new(const char *technique, const char *title, char *text);
void wording_free(Wording *wording);

/* Appends a sentence, after a space if it is not the first. */
void sentence_add(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The strings as a new list, such as "1, 2 and 3", or "1, 2 or 3". */
char *words_list(GPtrArray *items);
char *words_list_or(GPtrArray *items);

/* Words any step: through the board's kind, or in general terms for cases and choices. */
Wording *step_wording(const Board *board, const HnStep *step);

/* The new sentence with which a case begins. */
char *case_text(const Board *board, const HnCase *supposition);

/* The step as a clause, such as "¬r4c15=empty ∨ r4c7=filled". */
char *step_clause(const Board *board, const HnStep *step);

/* The new name by which steps cite a lemma, such as "L1". */
char *lemma_name(const HnStep *lemma);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Wording, wording_free)
