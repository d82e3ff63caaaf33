/* A document translated for the engine: its model, and what each rule is called and stands for. */
#pragma once

#include "puzzles/board/document.h"

#include <hence/explain.h>
#include <hence/optimise.h>

/* Counted and immutable, so a background job can hold one as its snapshot. */
typedef struct {
  Document *document;
  HnModel *model;        /* with the document's rows, columns and values */
  GPtrArray *rule_names; /* for each rule, a unique name that scripts can rely on, such as "r3" */
  gpointer origins;      /* the kind's own record of where each rule came from */
  GDestroyNotify free_origins;
  guint64 expression_size; /* letters in the expressions that its automata stand for, if any */
} Board;

/* Fails if the document's rules are past a limit, such as the size of an automaton. */
Board *board_new(Document *document, GError **error);
Board *board_ref(Board *board);
void board_unref(Board *board);

/* For Kind.build: names the rule that was just added to the model. */
void board_name_rule(Board *board, guint rule, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* What a search may choose from a cell's domain: no value of Kind.by_hand, unless it has no other.
 * The three functions below have done this to every cell. */
HnDomain board_choosable(const Board *board, guint cell, HnDomain domain);

/* New domains from the marks that are not in pencil. `marks` may be NULL. */
HnDomain *board_known(const Board *board, const Mark *marks);

/* New domains from the marks that Solve keeps: with Kind.user_pins the pinned ones, and
 * otherwise all that are known. */
HnDomain *board_kept(const Board *board, const Mark *marks);

/* New domains from the pinned marks alone, which are part of the problem and not of its answer. */
HnDomain *board_pinned(const Board *board, const Mark *marks);

/* A new planner that picks steps as the kind's users would. The board must outlive it. */
HnPlanner *board_planner(const Board *board, const HnDomain *domains);

/* Do the marks meet every rule? Open cells count as blank, so a player need not cross every one. */
gboolean board_is_completed(const Board *board, const Mark *marks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Board, board_unref)
