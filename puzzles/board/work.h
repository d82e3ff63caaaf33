/* An open document with its marks, and the one log of moves that led to them. */
#pragma once

#include "puzzles/board/board.h"

#include <hence/explain.h>

typedef struct {
  guint cell;
  Mark mark;
} MarkChange;

typedef struct Work Work;

/* Starts from the marks saved in the document. */
Work *work_new(Document *document, GError **error);
void work_free(Work *work);

/* The present state; both are valid until the next move. */
Board *work_board(const Work *work);
const Mark *work_marks(const Work *work);

/* Goes up with every move, undo and redo, so that a job can tell that its snapshot is stale. */
guint64 work_revision(const Work *work);

/* A new document that holds the present marks, for saving or editing. If it keeps a record of
 * changes, the moves in force are on it. */
Document *work_snapshot(const Work *work);

/* The moves. Each drops whatever could have been redone; one that changes nothing is not logged.
 * work_edit() takes the marks from document->marks, or keeps them if that is NULL and the size is
 * the same. If it fails, nothing has changed. */
void work_mark(Work *work, const MarkChange *changes, guint n_changes);
void work_step(Work *work, HnStep *step); /* takes its own reference */
gboolean work_edit(Work *work, Document *document, GError **error);

/* Lends a board that was built ahead, perhaps on another thread, to the edit or seek that leads to
 * its document. Call it with NULL before the board goes. */
void work_lend_board(Work *work, Board *board);

/* The document at a position in the log. */
Document *work_document_at(const Work *work, guint position);

/* The log has work_length() moves, of which the first work_position() are in force. */
guint work_length(const Work *work);
guint work_position(const Work *work);
void work_seek(Work *work, guint position);

/* Empties the log, so that the present state is the one that cannot be undone. */
void work_forget_moves(Work *work);

/* The step that a move made, or NULL if it was not a step or the rules have changed since. */
HnStep *work_step_at(const Work *work, guint move);

/* A new copy of the marks at an earlier position, since which the grid has kept its size. */
Mark *work_marks_at(const Work *work, guint position);

/* A new array with the last move in force that changed each cell, or HN_NO_INDEX. */
guint *work_moves_of_cells(const Work *work);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Work, work_free)
