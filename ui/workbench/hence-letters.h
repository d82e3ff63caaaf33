/* A line's candidates as a table of buttons, a column for each position.
 *
 * Signals:
 *   toggled (guint position, guint letter)  the user takes the letter out, or puts it back
 *   chosen (guint position, guint letter)   the user keeps that letter alone
 *   asked (guint position, guint letter)    why did the pattern remove it? */
#pragma once

#include "puzzles/pattern/pattern.h"

#include <adwaita.h>

#define HENCE_TYPE_LETTERS (hence_letters_get_type())
G_DECLARE_FINAL_TYPE(HenceLetters, hence_letters, HENCE, LETTERS, AdwBin)

/* Each array has a set of letters for each position. */
typedef struct {
  const Pattern *pattern;
  const HnDomain *given, *struck;
  const HnDomain *cited; /* may be NULL */
  gboolean by_hand;      /* it is the user who strikes letters out, and not the pattern */
  guint asked;           /* position × n_letters + letter, or HN_NO_INDEX */
} LetterTable;

/* Nothing of it is kept. */
void hence_letters_show(HenceLetters *self, const LetterTable *table);
