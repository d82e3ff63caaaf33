/* What reading and writing a .puzzle file share. docs/own-rules-format.md describes it. */
#pragma once

#include "puzzles/custom/custom.h"

#define CUSTOM_FORMAT_NAME "hence-puzzle"
#define CUSTOM_FORMAT_VERSION 1

/* Each ends with NULL. The first has the scopes before OVER_BLOCKS. */
extern const char *const custom_scope_words[], *const custom_clue_words[],
                                                   *const custom_mark_words[];

/* The place of "pencil" in the last, whose others are the MarkSources. */
enum { MARKS_IN_PENCIL = MARK_BY_SOLVER + 1 };

gboolean custom_read(const Source *source, GPtrArray *documents, GError **error);
