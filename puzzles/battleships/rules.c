/* A cell is only water or ship, so ships are counted by their shapes: each place where one could
 * lie is a term of a sum, which holds when its cells are ship and both of its ends are water. */
#include "puzzles/battleships/rules.h"

#include <glib/gi18n.h>

/* Each place for each length takes a fact for every cell of it; this is about 500 MB of them. */
#define MOST_FACTS 30000000

/* A cell with its neighbours, in reading order. */
enum { ABOVE = 1, BEFORE = 2, ITSELF = 4, AFTER = 8, BELOW = 16, N_AROUND = 5 };
static const gint around[N_AROUND][2] = {{-1, 0}, {0, -1}, {0, 0}, {0, 1}, {1, 0}};

static void record(Board *board, guint rule, ShipRuleType type, guint subject) {
  static const char *const names[N_SHIP_RULES] = {"total",   "hint", NULL,
                                                  "corners", "runs", "fleet"};
  guint rows = board->document->rows, columns = board->document->columns;
  g_array_append_val((GArray *)board->origins, ((ShipRule){type, subject}));
  if (type == SHIP_RULE_COUNT)
    board_name_rule(board, rule, subject < rows ? "r%u" : "c%u",
                    (subject < rows ? subject : subject - rows) + 1);
  else if (type == SHIP_RULE_HINT || type == SHIP_RULE_CORNERS)
    board_name_rule(board, rule, "%s-r%uc%u", names[type], subject / columns + 1,
                    subject % columns + 1);
  else
    board_name_rule(board, rule, "%s-%u", names[type], subject);
}

static void add_sum(Board *board, const HnSum *sum, gint64 least, gint64 most, ShipRuleType type,
                    guint subject) {
  record(board, hn_model_add_sum(board->model, sum, least, most), type, subject);
}

guint battleships_n_runs(const Battleships *puzzle, guint length) {
  guint n = 0;
  for (guint ship = length; ship <= puzzle->longest; ship++)
    n += puzzle->fleet[ship] * (ship - length + 1);
  return n;
}

/* Search would take for ever to find that the counts do not add up, so it is told. The subject is
 * the first line of the side at fault. */
static void add_total(Board *board, guint first_line, guint n_lines) {
  const Battleships *puzzle = battleships_of(board->document);
  guint least = 0, most = 0, total = battleships_n_runs(puzzle, 1);
  for (guint line = first_line; line < first_line + n_lines; line++) {
    gint count = puzzle->counts[line];
    least += (guint)MAX(count, 0);
    most += count == BATTLESHIPS_NO_COUNT ? battleships_line(puzzle, line).length : (guint)count;
  }
  if (least <= total && total <= most)
    return;
  g_autoptr(HnSum) never = hn_sum_new();
  hn_sum_add(never, 1, 0, ONLY_SHIP);
  add_sum(board, never, 2, 2, SHIP_RULE_TOTAL, first_line);
}

/* An automaton with one path for each shape that the hint allows. */
static void add_hint(Board *board, guint cell) {
  static const guint shapes[N_PIECES][2] = {
      [PIECE_SINGLE] = {ITSELF},
      [PIECE_LEFT] = {ITSELF | AFTER},
      [PIECE_RIGHT] = {ITSELF | BEFORE},
      [PIECE_TOP] = {ITSELF | BELOW},
      [PIECE_BOTTOM] = {ITSELF | ABOVE},
      [PIECE_MIDDLE] = {BEFORE | ITSELF | AFTER, ABOVE | ITSELF | BELOW},
  };
  const Battleships *puzzle = battleships_of(board->document);
  Piece piece = puzzle->hints[cell];
  guint cells[N_AROUND], bits[N_AROUND], n = 0, present = 0;
  for (guint i = 0; i < N_AROUND; i++) {
    cells[n] = battleships_neighbour(puzzle, cell, around[i][0], around[i][1]);
    if (cells[n] != HN_NO_INDEX && (piece != PIECE_WATER || cells[n] == cell))
      present |= bits[n++] = 1U << i;
  }
  HnNfaBuilder *builder = hn_nfa_builder_new(2);
  hn_nfa_builder_add_state(builder, FALSE);
  for (guint s = 0; s < (piece == PIECE_MIDDLE ? 2U : 1U); s++)
    for (guint i = 0, from = 0; i < n && !(shapes[piece][s] & ~present); i++) {
      guint to = hn_nfa_builder_add_state(builder, i == n - 1);
      hn_nfa_builder_add(builder, from, shapes[piece][s] & bits[i] ? ONLY_SHIP : ONLY_WATER, to);
      from = to;
    }
  g_autoptr(HnNfa) nfa = hn_nfa_builder_finish(builder);
  record(board, hn_model_add_regular(board->model, cells, n, nfa), SHIP_RULE_HINT, cell);
}

static void add_count(Board *board, guint line) {
  const Battleships *puzzle = battleships_of(board->document);
  Stretch cells = battleships_line(puzzle, line);
  g_autoptr(HnSum) sum = hn_sum_new();
  for (guint i = 0; i < cells.length; i++)
    hn_sum_add(sum, 1, stretch_cell(cells, i), ONLY_SHIP);
  add_sum(board, sum, puzzle->counts[line], puzzle->counts[line], SHIP_RULE_COUNT, line);
}

/* The cell weighs as much as all its diagonal neighbours together, which is all that may be. */
static void add_corners(Board *board, guint cell) {
  g_autoptr(HnSum) sum = hn_sum_new();
  guint n = 0;
  for (gint corner = 0; corner < 4; corner++) {
    guint other = battleships_neighbour(battleships_of(board->document), cell, corner & 2 ? 1 : -1,
                                        corner & 1 ? 1 : -1);
    if (other != HN_NO_INDEX) {
      hn_sum_add(sum, 1, other, ONLY_SHIP);
      n++;
    }
  }
  if (n == 0)
    return;
  hn_sum_add(sum, n, cell, ONLY_SHIP);
  add_sum(board, sum, HN_NO_LEAST, n, SHIP_RULE_CORNERS, cell);
}

/* Adds a term for each run of `length` ship cells in a line, with water at its ends if `closed`,
 * and returns how many. A line whose count is too small has none. */
static guint add_places(HnSum *sum, const Battleships *puzzle, guint line, guint length,
                        gboolean closed) {
  if (puzzle->counts[line] != BATTLESHIPS_NO_COUNT && (guint)puzzle->counts[line] < length)
    return 0;
  Stretch cells = battleships_line(puzzle, line);
  g_autofree HnFact *facts = g_new(HnFact, length + 2);
  guint start = 0;
  for (; start + length <= cells.length; start++) {
    guint n = 0;
    if (closed && start > 0)
      facts[n++] = (HnFact){stretch_cell(cells, start - 1), ONLY_WATER};
    for (guint i = 0; i < length; i++)
      facts[n++] = (HnFact){stretch_cell(cells, start + i), ONLY_SHIP};
    if (closed && start + length < cells.length)
      facts[n++] = (HnFact){stretch_cell(cells, start + length), ONLY_WATER};
    hn_sum_add_all(sum, 1, facts, n);
  }
  return start;
}

static void add_singles(HnSum *sum, const Battleships *puzzle) {
  for (guint cell = 0; cell < document_n_cells(&puzzle->document); cell++) {
    HnFact facts[N_AROUND];
    guint n = 0;
    for (guint i = 0; i < N_AROUND; i++) {
      guint other = battleships_neighbour(puzzle, cell, around[i][0], around[i][1]);
      if (other != HN_NO_INDEX)
        facts[n++] = (HnFact){other, other == cell ? ONLY_SHIP : ONLY_WATER};
    }
    hn_sum_add_all(sum, 1, facts, n);
  }
}

static void add_fleet(Board *board, guint length) {
  const Battleships *puzzle = battleships_of(board->document);
  g_autoptr(HnSum) sum = hn_sum_new();
  guint n_places = 0, n_ships = puzzle->fleet[length];
  for (guint line = 0; length > 1 && line < battleships_n_lines(puzzle); line++)
    n_places += add_places(sum, puzzle, line, length, TRUE);
  if (length == 1)
    add_singles(sum, puzzle);
  else if (n_places == 0)
    hn_sum_add_all(sum, 0, &(HnFact){0, ONLY_SHIP}, 1); /* a rule needs a cell */
  add_sum(board, sum, n_ships, n_ships, SHIP_RULE_FLEET, length);
}

static void add_runs(Board *board, guint length) {
  const Battleships *puzzle = battleships_of(board->document);
  g_autoptr(HnSum) sum = hn_sum_new();
  guint n_places = 0, n_runs = battleships_n_runs(puzzle, length);
  for (guint line = 0; line < battleships_n_lines(puzzle); line++)
    n_places += add_places(sum, puzzle, line, length, FALSE);
  if (n_places > n_runs)
    add_sum(board, sum, HN_NO_LEAST, n_runs, SHIP_RULE_RUNS, length);
}

gboolean battleships_build(Board *board, GError **error) {
  const Document *document = board->document;
  const Battleships *puzzle = battleships_of(document);
  guint n_cells = document_n_cells(document);
  if ((guint64)2 * n_cells * (puzzle->longest + 2) * (puzzle->longest + 2) > MOST_FACTS) {
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_TOO_LARGE,
                _("Ships of length %u can lie in too many places on a grid of %u×%u."),
                puzzle->longest, document->columns, document->rows);
    return FALSE;
  }
  board->origins = g_array_new(FALSE, FALSE, sizeof(ShipRule));
  board->free_origins = (GDestroyNotify)g_array_unref;

  add_total(board, 0, document->rows);
  add_total(board, document->rows, document->columns);
  for (guint cell = 0; cell < n_cells; cell++)
    if (puzzle->hints[cell] != PIECE_NONE)
      add_hint(board, cell);
  for (guint line = 0; line < battleships_n_lines(puzzle); line++)
    if (puzzle->counts[line] != BATTLESHIPS_NO_COUNT)
      add_count(board, line);
  for (guint cell = 0; cell < n_cells; cell++)
    add_corners(board, cell);
  for (guint length = puzzle->longest; length >= 1; length--) {
    add_runs(board, length + 1);
    add_fleet(board, length);
  }
  return TRUE;
}
