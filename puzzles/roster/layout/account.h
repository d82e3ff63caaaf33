/* Filling in a Reading, for readers: every cell that is not empty is given a role or a reason. */
#pragma once

#include "puzzles/roster/layout/reading.h"

#define READING_MAX_QUESTIONS 100 /* more are asked once these are answered */

/* A reading of nothing yet. Finish it with reading_end(). */
Reading *reading_begin(GPtrArray *tables);

/* Lists what was left out, with the cells that were never marked and the tables' omissions. */
void reading_end(Reading *reading);

/* The last word on a cell stands. Empty cells stay CELL_EMPTY. */
void reading_mark(Reading *reading, Place place, CellRole role);
void reading_leave_out(Reading *reading, Place place, const char *reason);
gboolean reading_is_marked(const Reading *reading, Place place);

/* Hence made this sheet, so a comment that only says the same is its own, and is not listed. */
void reading_know_texts(Reading *reading, const Table *table);

/* The same sentence is only said once. */
void reading_assume(Reading *reading, Place place, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The pointer is good until the next question. One with the same `id` is only asked once: what is
 * returned for it then, or past the limit, is thrown away. */
ReadQuestion *reading_ask(Reading *reading, QuestionTopic topic, const char *id, Place place,
                          const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Adds a choice, and returns its answers to be filled in. The second fills them with a reply. */
Answers *question_offer(ReadQuestion *question, const char *label);
void question_offer_reply(ReadQuestion *question, const char *label, const char *reply);
