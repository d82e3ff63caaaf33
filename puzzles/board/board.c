#include "puzzles/board/board.h"

#include "puzzles/board/kind.h"

#include <hence/filter.h>

Board *board_new(Document *document, GError **error) {
  g_autoptr(Board) board = g_atomic_rc_box_new0(Board);
  board->document = document_ref(document);
  board->model = hn_model_new(document->rows, document->columns, document->n_values);
  board->rule_names = g_ptr_array_new_with_free_func(g_free);
  if (!document->kind->build(board, error))
    return NULL;
  g_assert(board->rule_names->len == hn_model_n_rules(board->model));
  return g_steal_pointer(&board);
}

Board *board_ref(Board *board) { return g_atomic_rc_box_acquire(board); }

static void board_clear(gpointer data) {
  Board *board = data;
  if (board->origins && board->free_origins)
    board->free_origins(board->origins);
  g_ptr_array_unref(board->rule_names);
  hn_model_unref(board->model);
  document_unref(board->document);
}

void board_unref(Board *board) {
  if (board)
    g_atomic_rc_box_release_full(board, board_clear);
}

void board_name_rule(Board *board, guint rule, const char *format, ...) {
  if (rule >= board->rule_names->len)
    g_ptr_array_set_size(board->rule_names, (int)rule + 1);
  va_list arguments;
  va_start(arguments, format);
  g_free(board->rule_names->pdata[rule]);
  board->rule_names->pdata[rule] = g_strdup_vprintf(format, arguments);
  va_end(arguments);
}

static HnDomain by_hand_values(const Document *document, guint row) {
  return document->kind->by_hand != NULL ? document->kind->by_hand(document, row) : 0;
}

static HnDomain without(HnDomain domain, HnDomain by_hand) {
  return (domain & ~by_hand) != 0 ? domain & ~by_hand : domain;
}

HnDomain board_choosable(const Board *board, guint cell, HnDomain domain) {
  return without(domain, by_hand_values(board->document, cell / board->document->columns));
}

static HnDomain *domains_of(const Board *board, const Mark *marks, gboolean only_pinned) {
  HnDomain *domains = hn_model_open_domains(board->model);
  for (guint cell = 0; marks && cell < document_n_cells(board->document); cell++)
    if (!marks[cell].pencil && (marks[cell].pinned || !only_pinned))
      domains[cell] = mark_domain(board->document, &marks[cell]);
  guint columns = board->document->columns;
  for (guint row = 0; row < board->document->rows; row++) {
    HnDomain by_hand = by_hand_values(board->document, row);
    for (guint cell = row * columns; by_hand != 0 && cell < (row + 1) * columns; cell++)
      domains[cell] = without(domains[cell], by_hand);
  }
  return domains;
}

HnDomain *board_known(const Board *board, const Mark *marks) {
  return domains_of(board, marks, FALSE);
}

HnDomain *board_kept(const Board *board, const Mark *marks) {
  return domains_of(board, marks, board->document->kind->user_pins);
}

HnDomain *board_pinned(const Board *board, const Mark *marks) {
  return domains_of(board, marks, TRUE);
}

gboolean board_is_completed(const Board *board, const Mark *marks) {
  guint n_cells = document_n_cells(board->document);
  g_autofree HnDomain *domains = board_known(board, marks);
  g_autofree HnValue *values = g_new(HnValue, n_cells + 1);
  gboolean settled = TRUE;
  for (guint cell = 0; cell < n_cells; cell++) {
    const Kind *kind = board->document->kind;
    HnValue given = kind->given != NULL ? kind->given(board->document, cell) : HN_NO_VALUE;
    HnValue blank = given != HN_NO_VALUE ? given : document_blank(board->document);
    if (blank == HN_NO_VALUE && !hn_domain_is_single(domains[cell]))
      return FALSE;
    if (blank != HN_NO_VALUE && hn_domain_has(domains[cell], blank))
      domains[cell] = hn_domain_of(blank);
    settled &= hn_domain_is_single(domains[cell]);
  }
  if (!settled) {
    g_autoptr(HnFilter) filter = hn_filter_new(board->model);
    if (hn_filter_all(filter, domains, HN_NO_INDEX) != HN_NO_INDEX)
      return FALSE;
  }
  for (guint cell = 0; cell < n_cells; cell++) {
    if (!hn_domain_is_single(domains[cell]))
      return FALSE;
    values[cell] = hn_domain_first(domains[cell]);
  }
  return hn_model_holds(board->model, values);
}

HnPlanner *board_planner(const Board *board, const HnDomain *domains) {
  HnPlanner *planner = hn_planner_new(board->model, domains);
  hn_planner_set_guide(planner, board->document->kind->guide, board);
  hn_planner_set_shortcut(planner, board->document->kind->shortcut);
  hn_planner_set_chooser(planner, board->document->kind->choose, board);
  hn_planner_set_habits(planner, HN_HABIT_COUNT | HN_HABIT_GATHER);
  return planner;
}
