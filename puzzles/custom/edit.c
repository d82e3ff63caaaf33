#include "puzzles/custom/edit.h"

#include "puzzles/custom/words.h"
#include "puzzles/pattern/chips.h"

#include <glib/gi18n.h>

/* A new list of the cells that are not among `gone`. */
static GArray *cells_without(const GArray *cells, const GArray *gone) {
  GArray *left = cells_new();
  for (guint i = 0; i < cells->len; i++)
    if (cells_find(gone, cell_at(cells, i)) == HN_NO_INDEX)
      g_array_append_val(left, g_array_index(cells, guint, i));
  return left;
}

static void replace_region(Custom *puzzle, guint region, GArray *cells) {
  g_array_unref(puzzle->regions->pdata[region]);
  puzzle->regions->pdata[region] = cells;
  if (cells->len == 0)
    g_ptr_array_remove_index(puzzle->regions, region);
}

void custom_erase_regions(Custom *puzzle, const GArray *cells) {
  for (guint region = puzzle->regions->len; region-- > 0;)
    replace_region(puzzle, region, cells_without(puzzle->regions->pdata[region], cells));
}

void custom_draw_region(Custom *puzzle, const GArray *cells) {
  guint first = cell_at(cells, 0), region = custom_region_at(puzzle, first);
  GArray *drawn =
      region != HN_NO_INDEX ? g_array_copy(puzzle->regions->pdata[region]) : cells_new();
  g_autoptr(GArray) added = cells_without(cells, drawn);
  g_array_append_vals(drawn, added->data, added->len);
  custom_erase_regions(puzzle, added);
  if (region != HN_NO_INDEX)
    replace_region(puzzle, custom_region_at(puzzle, first), drawn);
  else
    g_ptr_array_add(puzzle->regions, drawn);
}

typedef struct {
  const Custom *old;
  Custom *new;
  HnValue values[HN_MAX_VALUES]; /* what each old value becomes, or HN_NO_VALUE */
} Reshaping;

static void match_values(Reshaping *reshaping) {
  const Custom *old = reshaping->old, *new = reshaping->new;
  for (guint value = 0; value < old->document.n_values; value++) {
    HnValue match = custom_find_value(new, old->values[value]);
    if (match == HN_NO_VALUE &&
        value < new->document.n_values &&custom_find_value(old, new->values[value]) == HN_NO_VALUE)
      match = (HnValue)value;
    reshaping->values[value] = match;
  }
}

/* HN_NO_INDEX if it has gone. */
static guint moved_cell(const Reshaping *reshaping, guint cell) {
  const Document *old = &reshaping->old->document, *new = &reshaping->new->document;
  guint row = cell / old->columns, column = cell % old->columns;
  return row < new->rows &&column < new->columns ? row *new->columns + column : HN_NO_INDEX;
}

static GArray *moved_cells(const Reshaping *reshaping, const GArray *cells) {
  GArray *moved = cells_new();
  for (guint i = 0; i < cells->len; i++) {
    guint cell = moved_cell(reshaping, cell_at(cells, i));
    if (cell != HN_NO_INDEX)
      g_array_append_val(moved, cell);
  }
  return moved;
}

static gboolean move_scope(const Reshaping *reshaping, CustomRule *rule) {
  const Document *grid = &reshaping->new->document;
  if (rule->scope == OVER_LIST) {
    g_autoptr(GArray) old = rule->cells;
    rule->cells = moved_cells(reshaping, old);
    return rule->cells->len == old->len;
  }
  if (rule->scope == OVER_BLOCKS)
    return rule->block_rows <= grid->rows && rule->block_columns <= grid->columns;
  return rule->scope < OVER_ROW ||
         rule->line < (rule->scope == OVER_ROW ? grid->rows : grid->columns);
}

static gboolean move_rule(const Reshaping *reshaping, CustomRule *rule, GError **error) {
  if (!move_scope(reshaping, rule))
    return custom_fail(error, SOURCE_ERROR_INVALID, "%s", _("Its cells would not be in the grid."));
  HnDomain counted = rule->counted;
  for (rule->counted = 0; counted != 0; counted &= counted - 1) {
    HnValue value = reshaping->values[hn_domain_first(counted)];
    if (value == HN_NO_VALUE)
      return custom_fail(error, SOURCE_ERROR_INVALID, _("“%s” is not one of the puzzle’s values."),
                         reshaping->old->values[hn_domain_first(counted)]);
    rule->counted |= hn_domain_of(value);
  }
  if (rule->test == TEST_PATTERN) {
    g_autofree char *old = rule->source;
    rule->source = expression_respell(old, custom_letters(reshaping->old),
                                      custom_letters(reshaping->new), reshaping->values);
  }
  return custom_check_source(reshaping->new, rule, error);
}

Custom *custom_reshape(const Custom *puzzle, guint rows, guint columns, const char *const *values,
                       GError **error) {
  g_autoptr(Custom) new = custom_new(rows, columns, values);
  Reshaping reshaping = {puzzle, new};
  match_values(&reshaping);
  new->document.title = g_strdup(puzzle->document.title);
  new->author = g_strdup(puzzle->author);
  new->clues = puzzle->clues;
  new->blank = puzzle->blank != HN_NO_VALUE ? reshaping.values[puzzle->blank] : HN_NO_VALUE;
  if (new->blank == HN_NO_VALUE && custom_find_value(puzzle, NAME_OF_DOT) == HN_NO_VALUE)
    new->blank = custom_find_value(new, NAME_OF_DOT);
  for (guint cell = 0; cell < document_n_cells(&puzzle->document); cell++)
    if (puzzle->givens[cell] != HN_NO_VALUE && moved_cell(&reshaping, cell) != HN_NO_INDEX)
      new->givens[moved_cell(&reshaping, cell)] = reshaping.values[puzzle->givens[cell]];
  for (guint i = 0; i < puzzle->regions->len; i++) {
    g_autoptr(GArray) cells = moved_cells(&reshaping, puzzle->regions->pdata[i]);
    if (cells->len > 0)
      g_ptr_array_add(new->regions, g_steal_pointer(&cells));
  }
  for (guint i = 0; i < puzzle->rules->len; i++) {
    g_autoptr(GError) cause = NULL;
    CustomRule rule = custom_rule_copy(custom_rule(puzzle, i));
    g_array_append_val(new->rules, rule);
    if (move_rule(&reshaping, custom_rule(new, i), &cause))
      continue;
    g_autofree char *scope = custom_scope_text(puzzle, custom_rule(puzzle, i));
    g_autofree char *sentence = custom_rule_told(puzzle, custom_rule(puzzle, i), scope);
    /* Translators: each %s is a whole sentence: a rule, and what is wrong with it. */
    custom_fail(error, SOURCE_ERROR_INVALID, _("Change or remove this rule first: %s %s"), sentence,
                cause->message);
    return NULL;
  }
  custom_reset_marks(new);
  return g_steal_pointer(&new);
}
