/* Codes and questions that resemble each other. */
#pragma once

#include "puzzles/roster/layout/reading.h"

/* A new string that "L/D", "l.d." and "LD" share. Signs that may mean something stay in it. */
char *code_letters(const char *text);

/* The code that `text` is most likely to be another spelling of, or NULL if none is like it. */
const Code *reading_likeliest_code(const Reading *reading, const char *text);

/* "LD (in charge)" for "LD@in charge", and "E + L" for "E+L"; a new string. */
char *spelling_in_words(const char *same_as);

/* How many questions, with this one, ask the same of different things and have the same choices.
 * It is 0 for all but the first of them. */
guint reading_count_alike(const Reading *reading, const ReadQuestion *question);

/* Adds the choice at this index, of each of those, to `answers`. */
void reading_answer_alike(const Reading *reading, const ReadQuestion *question, guint choice,
                          Answers *answers);
