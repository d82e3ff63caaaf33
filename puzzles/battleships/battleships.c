#include "puzzles/battleships/rules.h"

#include <glib/gi18n.h>

Battleships *battleships_new(guint rows, guint columns, guint longest) {
  Battleships *puzzle = document_new(&battleships_kind);
  puzzle->document.rows = rows;
  puzzle->document.columns = columns;
  puzzle->document.n_values = 2;
  puzzle->longest = longest;
  puzzle->fleet = g_new0(guint, longest + 1);
  puzzle->counts = g_new(gint, rows + columns);
  for (guint line = 0; line < rows + columns; line++)
    puzzle->counts[line] = BATTLESHIPS_NO_COUNT;
  puzzle->hints = g_new0(guint8, (gsize)rows * columns);
  return puzzle;
}

static void copy(Document *document) {
  Battleships *puzzle = (Battleships *)document;
  puzzle->fleet = g_memdup2(puzzle->fleet, (puzzle->longest + 1) * sizeof(guint));
  puzzle->counts = g_memdup2(puzzle->counts, battleships_n_lines(puzzle) * sizeof(gint));
  puzzle->hints = g_memdup2(puzzle->hints, document_n_cells(document));
}

static void clear(Document *document) {
  Battleships *puzzle = (Battleships *)document;
  g_free(puzzle->fleet);
  g_free(puzzle->counts);
  g_free(puzzle->hints);
}

guint battleships_n_lines(const Battleships *puzzle) {
  return puzzle->document.rows + puzzle->document.columns;
}

Stretch battleships_line(const Battleships *puzzle, guint line) {
  guint rows = puzzle->document.rows, columns = puzzle->document.columns;
  return line < rows ? (Stretch){line * columns, 1, columns}
                     : (Stretch){line - rows, columns, rows};
}

guint battleships_neighbour(const Battleships *puzzle, guint cell, gint down, gint across) {
  guint columns = puzzle->document.columns;
  guint row = cell / columns + (guint)down, column = cell % columns + (guint)across;
  return row < puzzle->document.rows && column < columns ? row * columns + column : HN_NO_INDEX;
}

static HnValue given(const Document *document, guint cell) {
  Piece hint = battleships_of(document)->hints[cell];
  return hint == PIECE_NONE    ? HN_NO_VALUE
         : hint == PIECE_WATER ? BATTLESHIPS_WATER
                               : BATTLESHIPS_SHIP;
}

HnDomain *battleships_with_hints(const Battleships *puzzle, const HnDomain *domains) {
  HnDomain *known = g_new(HnDomain, document_n_cells(&puzzle->document));
  for (guint cell = 0; cell < document_n_cells(&puzzle->document); cell++)
    if (puzzle->hints[cell] != PIECE_NONE)
      known[cell] = hn_domain_of(given(&puzzle->document, cell));
    else
      known[cell] = domains ? domains[cell] : hn_domain_full(2);
  return known;
}

static HnDomain beside(const Battleships *puzzle, const HnDomain *domains, guint cell, gint down,
                       gint across) {
  guint other = battleships_neighbour(puzzle, cell, down, across);
  return other == HN_NO_INDEX ? ONLY_WATER : domains[other];
}

Piece battleships_piece(const Battleships *puzzle, const HnDomain *domains, guint cell) {
  if (puzzle->hints[cell] != PIECE_NONE)
    return puzzle->hints[cell];
  if (domains[cell] != ONLY_SHIP)
    return domains[cell] == ONLY_WATER ? PIECE_WATER : PIECE_NONE;
  HnDomain all = 0;
  for (gint down = 0; down <= 1; down++) {
    HnDomain before = beside(puzzle, domains, cell, -down, down - 1);
    HnDomain after = beside(puzzle, domains, cell, down, 1 - down);
    if (before == ONLY_SHIP && after == ONLY_SHIP)
      return PIECE_MIDDLE;
    if (before == ONLY_WATER && after == ONLY_SHIP)
      return down ? PIECE_TOP : PIECE_LEFT;
    if (before == ONLY_SHIP && after == ONLY_WATER)
      return down ? PIECE_BOTTOM : PIECE_RIGHT;
    all |= before | after;
  }
  return all == ONLY_WATER ? PIECE_SINGLE : PIECE_NONE;
}

guint *battleships_found(const Battleships *puzzle, const HnDomain *domains) {
  guint *found = g_new0(guint, puzzle->longest + 1);
  for (guint cell = 0; cell < document_n_cells(&puzzle->document); cell++) {
    Piece piece = battleships_piece(puzzle, domains, cell);
    gint down = piece == PIECE_TOP;
    guint length = piece == PIECE_SINGLE;
    for (guint n = 1, at = cell; piece == PIECE_LEFT || piece == PIECE_TOP; n++) {
      at = battleships_neighbour(puzzle, at, down, 1 - down);
      if (at == HN_NO_INDEX || domains[at] != ONLY_SHIP)
        break;
      if (battleships_piece(puzzle, domains, at) == (down ? PIECE_BOTTOM : PIECE_RIGHT)) {
        length = n + 1;
        break;
      }
    }
    if (length > 0 && length <= puzzle->longest)
      found[length]++;
  }
  return found;
}

static char *value_id(const Document *document, guint row, HnValue value) {
  return g_strdup(value == BATTLESHIPS_SHIP ? "ship" : "water");
}

static char *value_name(const Document *document, guint row, HnValue value) {
  /* Translators: what a Battleships cell holds, as in "Mark as ship". */
  return g_strdup(value == BATTLESHIPS_SHIP ? _("ship") : _("water"));
}

static char *fact_text(const Document *document, const HnFact *fact) {
  g_autofree char *name = cell_name_by_position(document, fact->cell);
  return g_strdup_printf(fact->values & ONLY_SHIP
                             ? ngettext("%s is a ship cell.", "%s are ship cells.", 1)
                             : ngettext("%s is water.", "%s are water.", 1),
                         name);
}

static void append_count(GString *text, const char *format, gint count) {
  if (count == BATTLESHIPS_NO_COUNT)
    g_string_append(text, "   ");
  else
    g_string_append_printf(text, format, count);
}

static char *grid_text(const Document *document, const HnDomain *domains) {
  static const char *const pieces[N_PIECES] = {"#", "~", "●", "◀", "▶", "▲", "▼", "■"};
  const Battleships *puzzle = battleships_of(document);
  g_autofree HnDomain *known = battleships_with_hints(puzzle, domains);
  GString *text = g_string_new(NULL);
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    gboolean open = !hn_domain_is_single(known[cell]);
    g_string_append_printf(text, "  %s",
                           open ? "?" : pieces[battleships_piece(puzzle, known, cell)]);
    if ((cell + 1) % document->columns == 0) {
      append_count(text, " %3d", puzzle->counts[cell / document->columns]);
      g_string_append_c(text, '\n');
    }
  }
  for (guint column = 0; column < document->columns; column++)
    append_count(text, "%3d", puzzle->counts[document->rows + column]);
  g_string_append_c(text, '\n');
  return g_string_free(text, FALSE);
}

/* A count is taken in at a glance however many cells it cites, and the fleet takes a search. */
static guint difficulty(const HnStep *step, gconstpointer board) {
  static const guint of_type[N_SHIP_RULES] = {
      [SHIP_RULE_HINT] = 1, [SHIP_RULE_CORNERS] = 2, [SHIP_RULE_COUNT] = 3,
      [SHIP_RULE_RUNS] = 6, [SHIP_RULE_FLEET] = 10,
  };
  ShipRule origin = battleships_rule(board, g_array_index(step->rules, guint, 0));
  /* Seen from the ship's own cell, one step clears all four corners. */
  gboolean backwards =
      origin.type == SHIP_RULE_CORNERS && hn_step_leaves(step, origin.subject) == ONLY_WATER;
  return of_type[origin.type] + (guint)backwards + step->because->len / 8;
}

const Kind battleships_kind = {
    .id = "battleships",
    .name = N_("Battleships"),
    .formats = (const Format *const[]){&battleships_dzn_format, NULL},
    .keeps_progress = TRUE,
    .makes_booklets = TRUE,
    .document_size = sizeof(Battleships),
    .copy = copy,
    .clear = clear,
    .build = battleships_build,
    .value_id = value_id,
    .value_name = value_name,
    .cell_name = cell_name_by_position,
    .fact_text = fact_text,
    .rule_text = battleships_rule_text,
    .grid_text = grid_text,
    .given = given,
    .word = battleships_word,
    .guide = &(const HnGuide){.difficulty = difficulty},
    .key_to_names = key_to_names_by_position,
};
