/* A fuzz target gives any bytes to one parser, and aborts if the parser breaks a promise. */
#pragma once

#include "puzzles/board/kind.h"

typedef struct {
  const char *name;
  void (*run)(GBytes *input);
  void (*add_seeds)(GPtrArray *seeds); /* GBytes made by our writers; may be NULL */
} Target;

extern const Target nonogram_target, webpbn_target, roster_target, sections_target, dzn_target,
    lesson_target, results_target, table_target, workbook_target, pattern_target, workbench_target,
    spelling_target, text_target, draft_target, xls_target, records_target, reading_target,
    answers_target, markup_target, calendar_target, progress_target, requests_target,
    footfall_target, puzzle_target, workday_target;

/* It ends with NULL. */
const Target *const *targets(void);

/* The target's own seeds, and the files in inputs/NAME. */
GPtrArray *target_seeds(const Target *target);

/* One of those files, by its path under inputs. */
GBytes *seed_file(const char *name);

/* A reader either succeeds, or says in valid text which file and line are at fault. */
void check_outcome(gboolean succeeded, const GError *error, const Source *source);

/* Gives the input to each of the formats, which end with NULL, and checks what they read. */
void check_formats(GBytes *input, const Format *const *formats);

/* A document that was read must make a board or be refused, and survive its kind's writers. */
void check_document(Document *document);

/* Adds the document in this format, if the format can hold it. */
void seed_written(GPtrArray *seeds, Document *document, const Format *format);

/* The same for each bundled document of the kind that has at most so many cells. */
void seed_library(GPtrArray *seeds, const Kind *kind, const Format *format, guint most_cells);

/* The input as a new string, cut at its first zero byte; NULL if that is not UTF-8. */
char *input_text(GBytes *input);
