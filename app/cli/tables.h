/* Tables on the command line: the answers come from a file, and the questions are errors. */
#pragma once

#include "puzzles/roster/layout/reading.h"

/* For main(): reads the file of --answers-file, or NULL, and frees it again. */
gboolean given_answers_load(const char *path, GError **error);
void given_answers_clear(void);
const Answers *given_answers(void);
/* Adds a reply that a flag stands for. */
void given_answers_reply(const char *id, const char *reply);

/* Prints what was assumed and left out. FALSE if there are questions: the error has them all, with
 * the answers that there are to give. */
gboolean reading_report(const Reading *reading, const Source *source, GError **error);

/* A settled reading with the given answers, once it has been reported. `problem` may be NULL. */
Reading *table_open(const Source *source, const Roster *problem, GError **error);

/* As documents_read(), but a table is read as above. If `by_sheet`, each of its sheets that holds
 * a rota is a roster of its own. */
GPtrArray *documents_or_table_read(const Source *source, gboolean by_sheet, const Format **format,
                                   GError **error);
