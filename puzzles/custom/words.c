#include "puzzles/custom/words.h"

#include <glib/gi18n.h>
#include <hence/syntax.h>

#define MOST_CELLS_NAMED 8
#define MOST_CELLS_OF_A_NAME 3

static const char *value_word(const Custom *puzzle, HnValue value) {
  const char *name = puzzle->values[value];
  return g_str_equal(name, NAME_OF_DOT)      ? _("empty")
         : g_str_equal(name, NAME_OF_FILLED) ? _("filled")
                                             : name;
}

char *custom_values_text(const Custom *puzzle, HnDomain values) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (values &= hn_domain_full(puzzle->document.n_values); values != 0; values &= values - 1)
    g_ptr_array_add(names, (gpointer)value_word(puzzle, hn_domain_first(values)));
  return words_list_or(names);
}

static GPtrArray *cell_names(const Custom *puzzle, const GArray *cells, guint most) {
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < MIN(cells->len, most); i++)
    g_ptr_array_add(names, cell_name_by_position(&puzzle->document, cell_at(cells, i)));
  return names;
}

char *custom_cells_text(const Custom *puzzle, const GArray *cells) {
  guint n_named = cells->len > MOST_CELLS_NAMED ? MOST_CELLS_NAMED / 2 : cells->len;
  guint n_more = cells->len - n_named;
  g_autoptr(GPtrArray) names = cell_names(puzzle, cells, n_named);
  if (n_more > 0)
    g_ptr_array_add(names,
                    g_strdup_printf(ngettext("%u more cell", "%u more cells", n_more), n_more));
  return words_list(names);
}

/* A few cells by name, and more by the first and the last. */
static char *list_name(const Custom *puzzle, const GArray *cells, gboolean is_block) {
  g_autoptr(GPtrArray) names = cell_names(puzzle, cells, MOST_CELLS_OF_A_NAME);
  if (cells->len <= MOST_CELLS_OF_A_NAME && !is_block)
    return words_list(names);
  g_autofree char *last = cell_name_by_position(&puzzle->document, cell_at(cells, cells->len - 1));
  return g_strdup_printf(is_block
                             /* Translators: this and each other place follows "in", as in "In row
                              * 3, all cells differ." Each %s is a cell, such as r1c1. */
                             ? C_("place", "the block from %s to %s")
                             : C_("place", "the group from %s to %s"),
                         (const char *)names->pdata[0], last);
}

char *custom_place_text(const Custom *puzzle, const CustomRule *rule, Place place) {
  if (place.type == PLACE_BLOCK || place.type == PLACE_LIST) {
    g_autoptr(GArray) cells = custom_place_cells(puzzle, rule, place);
    return list_name(puzzle, cells, place.type == PLACE_BLOCK);
  }
  return g_strdup_printf(place.type == PLACE_ROW      ? C_("place", "row %u")
                         : place.type == PLACE_COLUMN ? C_("place", "column %u")
                                                      : C_("place", "region %u"),
                         place.index + 1);
}

char *custom_scope_text(const Custom *puzzle, const CustomRule *rule) {
  switch (rule->scope) {
  case OVER_ROWS:
    return g_strdup(C_("place", "each row"));
  case OVER_COLUMNS:
    return g_strdup(C_("place", "each column"));
  case OVER_LINES:
    return g_strdup(C_("place", "each row and each column"));
  case OVER_REGIONS:
    return g_strdup(C_("place", "each region"));
  case OVER_BLOCKS:
    return g_strdup_printf(C_("place", "each block of %u×%u cells"), rule->block_columns,
                           rule->block_rows);
  default:
    return custom_place_text(puzzle, rule, custom_place(puzzle, rule, 0));
  }
}

char *custom_part_place_text(const Board *board, const Part *part) {
  return custom_place_text(custom_of(board->document), custom_part_rule(board, part), part->place);
}

static char *count_sentence(const Custom *puzzle, const CustomRule *rule, const char *place) {
  g_autofree char *values = custom_values_text(puzzle, rule->counted);
  guint least = rule->least, most = rule->most;
  if (most == 0)
    /* Translators: in these, the first %s is a place and the last a value, such as "5" or "empty".
     */
    return g_strdup_printf(_("In %s, no cell is %s."), place, values);
  if (least == most)
    return g_strdup_printf(
        ngettext("In %s, exactly %u cell is %s.", "In %s, exactly %u cells are %s.", most), place,
        most, values);
  if (most == CUSTOM_NO_MOST)
    return g_strdup_printf(
        ngettext("In %s, at least %u cell is %s.", "In %s, at least %u cells are %s.", least),
        place, least, values);
  if (least == 0)
    return g_strdup_printf(
        ngettext("In %s, at most %u cell is %s.", "In %s, at most %u cells are %s.", most), place,
        most, values);
  return g_strdup_printf(_("In %s, from %u to %u cells are %s."), place, least, most, values);
}

char *custom_sought_anywhere(const Custom *puzzle, const char *pattern) {
  gsize length = strlen(pattern);
  if (length < 5 || !g_str_has_prefix(pattern, ".*") || !g_str_has_suffix(pattern, ".*"))
    return NULL;
  gsize bracket = pattern[2] == '(' && pattern[length - 3] == ')';
  g_autofree char *inner = g_strndup(pattern + 2 + bracket, length - 4 - 2 * bracket);
  g_autoptr(HnNfa) nfa = hn_regex_compile(inner, custom_letters(puzzle), NULL);
  return nfa != NULL && (bracket || strchr(inner, '|') == NULL) ? g_steal_pointer(&inner) : NULL;
}

static char *pattern_sentence(const Custom *puzzle, const CustomRule *rule, const char *place) {
  g_autofree char *sought = custom_sought_anywhere(puzzle, rule->source);
  if (sought != NULL)
    return g_strdup_printf(rule->forbidden ? _("In %s, “%s” never occurs.")
                                           : _("In %s, “%s” occurs somewhere."),
                           place, sought);
  return g_strdup_printf(rule->forbidden ? _("In %s, the cells do not match “%s”.")
                                         : _("In %s, the cells match “%s”."),
                         place, rule->source);
}

static char *grammar_sentence(const CustomRule *rule, const char *place) {
  g_autofree char *trimmed = g_strstrip(g_strdup(rule->source));
  g_auto(GStrv) lines = g_strsplit(trimmed, "\n", -1);
  g_autofree char *joined = g_strjoinv("; ", lines);
  return g_strdup_printf(rule->forbidden ? _("In %s, the cells do not follow the grammar “%s”.")
                                         : _("In %s, the cells follow the grammar “%s”."),
                         place, joined);
}

char *custom_rule_sentence(const Custom *puzzle, const CustomRule *rule, const char *place) {
  switch (rule->test) {
  case TEST_PATTERN:
    return pattern_sentence(puzzle, rule, place);
  case TEST_GRAMMAR:
    return grammar_sentence(rule, place);
  case TEST_COUNT:
    return count_sentence(puzzle, rule, place);
  default:
    return g_strdup_printf(_("In %s, all cells differ."), place);
  }
}

char *custom_own_sentence(const CustomRule *rule) {
  /* Those of the templates come in the user's language. Translating them as they are shown, and not
   * as they are read, keeps a puzzle the same puzzle in every language. */
  const char *text = g_dpgettext2(NULL, "example", rule->text);
  gunichar last = g_utf8_get_char(g_utf8_prev_char(text + strlen(text)));
  return g_strconcat(text, g_unichar_ispunct(last) ? NULL : ".", NULL);
}

char *custom_rule_told(const Custom *puzzle, const CustomRule *rule, const char *place) {
  if (rule->text == NULL)
    return custom_rule_sentence(puzzle, rule, place);
  g_autofree char *own = custom_own_sentence(rule);
  /* Translators: a place, and then a teacher's own sentence for a rule. */
  return g_strdup_printf(_("In %s: %s"), place, own);
}

char *custom_part_text(const Board *board, guint index) {
  const Custom *puzzle = custom_of(board->document);
  const Part *part = custom_part(board, index);
  const CustomRule *rule = custom_part_rule(board, part);
  if (rule == NULL) {
    g_autofree char *cell = cell_name_by_position(board->document, part->place.index);
    /* Translators: a cell, and its value. */
    return g_strdup_printf(_("The puzzle says that %s is %s."), cell,
                           value_word(puzzle, puzzle->givens[part->place.index]));
  }
  g_autofree char *place = custom_part_place_text(board, part);
  if (rule->test != TEST_DIFFERENT || rule->text != NULL || !hn_domain_is_single(part->counted))
    return custom_rule_told(puzzle, rule, place);
  return g_strdup_printf(part->least > 0
                             ? _("In %s, all cells differ, so exactly one of them is %s.")
                             : _("In %s, all cells differ, so at most one of them is %s."),
                         place, value_word(puzzle, hn_domain_first(part->counted)));
}

/* What the facts say of one cell. An "is" may come with "not"s that add nothing to it. */
typedef struct {
  guint cell;
  HnDomain left;
} Said;

static GArray *said_by_cell(const GArray *facts, HnDomain full) {
  GArray *said = g_array_new(FALSE, FALSE, sizeof(Said));
  g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, GUINT_TO_POINTER(fact->cell)));
    if (place == 0) {
      g_array_append_val(said, ((Said){fact->cell, full}));
      place = said->len;
      g_hash_table_insert(places, GUINT_TO_POINTER(fact->cell), GUINT_TO_POINTER(place));
    }
    g_array_index(said, Said, place - 1).left &= fact->values;
  }
  return said;
}

static void add_group(GString *text, const Custom *puzzle, const GArray *cells, HnDomain left) {
  HnDomain gone = hn_domain_full(puzzle->document.n_values) & ~left;
  gboolean positive = hn_domain_size(left) <= hn_domain_size(gone);
  g_autofree char *names = custom_cells_text(puzzle, cells);
  g_autofree char *values = custom_values_text(puzzle, positive ? left : gone);
  sentence_add(
      text,
      positive
          /* Translators: one or more cells, and a value such as "5", "A or B" or "empty". */
          ? ngettext("%s is %s.", "%s are %s.", cells->len)
          : ngettext("%s cannot be %s.", "%s cannot be %s.", cells->len),
      names, values);
}

char *custom_facts_text(const Custom *puzzle, const GArray *facts) {
  GString *text = g_string_new(NULL);
  g_autoptr(GArray) all = said_by_cell(facts, hn_domain_full(puzzle->document.n_values));
  Said *said = (Said *)(gpointer)all->data;
  for (guint first = 0; first < all->len; first++) {
    HnDomain left = said[first].left;
    g_autoptr(GArray) cells = cells_new();
    for (guint i = first; left != 0 && i < all->len; i++)
      if (said[i].left == left) {
        g_array_append_val(cells, said[i].cell);
        said[i].left = 0;
      }
    if (cells->len > 0)
      add_group(text, puzzle, cells, left);
  }
  return g_string_free(text, FALSE);
}
