/* A player's progress, kept for each puzzle without saving. A puzzle is known by its contents, so
 * it does not matter which file it came from. Drafts have none: their marks are their content. */
#pragma once

#include "puzzles/board/board.h"

typedef struct {
  Mark *marks;            /* one for each cell */
  GPtrArray *checkpoints; /* each like `marks` */
  guint seconds;
  gboolean solved;
} Progress;

/* NULL if there is none, or if it cannot be read. */
Progress *progress_load(const Document *document);
void progress_free(Progress *progress);

/* Fails if a newer Hence has kept progress for the puzzle. */
gboolean progress_check(const Document *document, GError **error);

/* Progress that amounts to nothing is removed. */
gboolean progress_store(const Document *document, const Progress *progress, GError **error);

/* Do the marks meet every rule? Open cells count as empty, so a player need not cross every one. */
gboolean board_is_completed(const Board *board, const Mark *marks);

/* New marks: of the document's own, only those that are part of the puzzle. */
Mark *document_givens(const Document *document);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Progress, progress_free)
