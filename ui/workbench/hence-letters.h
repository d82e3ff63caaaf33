/* A line's candidates as a table of buttons, a column for each position.
 *
 * Signals:
 *   toggled (guint position, guint letter)  the user takes the letter out, or puts it back
 *   chosen (guint position, guint letter)   the user keeps that letter alone
 *   asked (guint position, guint letter)    why did the pattern remove it? */
#pragma once

#include "ui/workbench/study.h"

#include <adwaita.h>

#define HENCE_TYPE_LETTERS (hence_letters_get_type())
G_DECLARE_FINAL_TYPE(HenceLetters, hence_letters, HENCE, LETTERS, AdwBin)

/* The inquiry has a narrowing. Nothing of it is kept. */
void hence_letters_show(HenceLetters *self, const Inquiry *inquiry);
