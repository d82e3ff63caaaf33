#include "puzzles/board/word-count.h"

#include "puzzles/board/kind.h"
#include "puzzles/board/wording-parts.h"

#include <glib/gi18n.h>

#define MOST_TERMS_SPELT 8

static const HnWeightedFact *item_of(const HnShading *shading, guint index) {
  return &g_array_index(shading->facts, HnWeightedFact, index);
}

static const HnShare *share_of(const HnShading *shading, guint index) {
  return &g_array_index(shading->shares, HnShare, index);
}

guint shading_n_cells(const HnShading *shading) {
  guint count = 0;
  for (guint i = 0; i < shading->facts->len; i++)
    count += i == 0 || item_of(shading, i)->fact.cell != item_of(shading, i - 1)->fact.cell;
  return count;
}

HnDomain shading_values(const HnShading *shading) {
  HnDomain values = 0;
  for (guint i = 0; i < shading->facts->len; i++)
    values |= item_of(shading, i)->fact.values;
  return values;
}

static gboolean weighs_values(const HnShading *shading) {
  return shading_n_cells(shading) < shading->facts->len;
}

gint64 shading_cell_weight(const HnShading *shading, const HnWeightedFact *item) {
  return item->weight > 1 && !weighs_values(shading) ? item->weight : 0;
}

/* "1 + 2 + 1 = 4", "8 × 1 = 8" or, where there are too many terms to read, just the total. */
static char *sum_text(const HnShading *shading, gboolean of_rows) {
  GString *text = g_string_new(NULL);
  gint64 total = 0, last = 0;
  guint n_terms = 0;
  gboolean equal = TRUE;
  for (guint i = 0; i < shading->shares->len; i++) {
    const HnShare *share = share_of(shading, i);
    if (share->is_row != of_rows)
      continue;
    g_string_append_printf(text, "%s%" G_GINT64_FORMAT, n_terms > 0 ? " + " : "", share->bound);
    equal &= n_terms++ == 0 || share->bound == last;
    total += last = share->bound;
  }
  if (equal && n_terms > 3)
    g_string_printf(text, "%u × %" G_GINT64_FORMAT, n_terms, last);
  else if (n_terms == 1 || n_terms > MOST_TERMS_SPELT)
    g_string_truncate(text, 0);
  g_string_append_printf(text, "%s%" G_GINT64_FORMAT, text->len > 0 ? " = " : "", total);
  return g_string_free(text, FALSE);
}

void count_add_totals(GString *text, const HnShading *shading, const TotalsFormats formats) {
  g_autofree char *needed = sum_text(shading, shading->rows_need);
  g_autofree char *most = sum_text(shading, !shading->rows_need);
  sentence_add(text, formats[shading->rows_need], needed, most);
  if (shading->most < shading->needed)
    sentence_add(text, _("Both count the same cells, so that cannot be."));
  else if (shading->most == shading->needed)
    sentence_add(
        text,
        _("That leaves nothing to spare, so each line must have exactly the number at its end."));
  else
    sentence_add(text,
                 ngettext("That leaves only %u to spare.", "That leaves only %u to spare.",
                          (gulong)(shading->most - shading->needed)),
                 (guint)(shading->most - shading->needed));
}

/* The names of the values that have this weight, or with 0 any; rows may name them differently. */
static char *values_text(const Document *document, const HnShading *shading, gint64 weight) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < shading->facts->len; i++) {
    const HnWeightedFact *item = item_of(shading, i);
    for (HnDomain left = item->fact.values; left && (!weight || item->weight == weight);
         left &= left - 1) {
      g_autofree char *name = document->kind->value_name(
          document, item->fact.cell / document->columns, hn_domain_first(left));
      if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, g_steal_pointer(&name));
    }
  }
  return words_list_or(names);
}

void count_add_weights(GString *text, const Document *document, const HnShading *shading) {
  gboolean by_value = weighs_values(shading), any = FALSE;
  for (guint i = 0; i < shading->facts->len; i++) {
    gint64 weight = item_of(shading, i)->weight;
    guint first = 0;
    while (item_of(shading, first)->weight != weight)
      first++;
    any |= weight > 1;
    g_autofree char *names = by_value && first == i ? values_text(document, shading, weight) : NULL;
    if (names)
      /* Translators: %s names values, such as "Early or Late". */
      sentence_add(text, _("Count %s as %u."), names, (guint)weight);
  }
  if (any && !by_value)
    sentence_add(text, _("A cell with a number counts that many times."));
}

/* One of the step's rules that lies in a row, or else in a column. */
static void add_sample_rule(GString *text, const Board *board, const HnStep *step,
                            gboolean in_row) {
  guint columns = board->document->columns;
  for (guint i = 0; i < step->rules->len; i++) {
    guint number = g_array_index(step->rules, guint, i);
    const HnRule *rule = hn_model_rule(board->model, number);
    if ((rule->cells[0] / columns == rule->cells[rule->n_cells - 1] / columns) != in_row)
      continue;
    g_autofree char *sentence = board->document->kind->rule_text(board, number);
    sentence_add(text, "%s", sentence);
    return;
  }
}

static guint bound_through(const Document *document, const HnShading *shading, gboolean in_row) {
  guint cell = shading->example.cell;
  guint index = in_row ? cell / document->columns : cell % document->columns;
  for (guint i = 0; i < shading->shares->len; i++)
    if (share_of(shading, i)->is_row == in_row && share_of(shading, i)->index == index)
      return (guint)share_of(shading, i)->bound;
  return 0;
}

guint count_example_bound(const Document *document, const HnShading *shading, gboolean needs) {
  guint bound = bound_through(document, shading, needs == shading->rows_need);
  return needs ? bound + (guint)shading->rise : bound - (guint)shading->fall;
}

static void add_example(GString *text, const Document *document, const HnShading *shading) {
  g_autofree char *fact = document->kind->fact_text(document, &shading->example);
  sentence_add(text, _("Suppose this: %s"), fact);
  if (shading->rise > 0)
    sentence_add(text,
                 shading->rows_need ? _("Then its row would need at least %u.")
                                    : _("Then its column would need at least %u."),
                 count_example_bound(document, shading, TRUE));
  if (shading->fall > 0)
    sentence_add(text,
                 shading->rows_need ? _("Then its column would allow at most %u.")
                                    : _("Then its row would allow at most %u."),
                 count_example_bound(document, shading, FALSE));
}

Wording *word_shading(const Board *board, const HnStep *step, const TotalsFormats formats) {
  /* Translators: here and in sentences like it, each %s is a sum such as "1 + 2 = 3". */
  const TotalsFormats usual = {_("The columns need at least %s, and the rows allow at most %s."),
                               _("The rows need at least %s, and the columns allow at most %s.")};
  const HnShading *shading = hn_step_shading(step);
  GString *text = g_string_new(NULL);
  g_autofree char *values = values_text(board->document, shading, 0);
  guint n_cells = shading_n_cells(shading);
  sentence_add(text,
               /* Translators: %s names values, such as "ship" or "Early or Late". */
               ngettext("Count how often the %u shaded cell holds “%s”.",
                        "Count how often the %u shaded cells hold “%s”.", n_cells),
               n_cells, values);
  count_add_weights(text, board->document, shading);
  sentence_add(text, _("Go by rules such as these:"));
  add_sample_rule(text, board, step, shading->rows_need);
  add_sample_rule(text, board, step, !shading->rows_need);
  count_add_totals(text, shading, formats ? formats : usual);
  if (shading->example.cell != HN_NO_INDEX)
    add_example(text, board->document, shading);
  g_autofree char *facts = facts_text(board, step->hence);
  if (!step->contradiction)
    sentence_add(text, _("Hence: %s"), facts);
  Wording *wording = wording_new("counting", _("Counting"), g_string_free(text, FALSE));
  wording->advice = _("Count the shaded cells twice: along the rows, and along the columns.");
  return wording;
}

static void append_bound(GString *text, const HnShading *shading, const HnShare *share, int width) {
  g_autofree char *number = g_strdup_printf("%" G_GINT64_FORMAT, share->bound);
  g_string_append_printf(text, "%*s%s%s", MAX(width - 1 - (int)strlen(number), 0), "",
                         share->is_row == shading->rows_need ? "≥" : "≤", number);
}

static void append_row(GString *text, const Document *document, const HnShading *shading, guint row,
                       int width) {
  for (guint i = 0; i < shading->shares->len; i++) {
    if (share_of(shading, i)->is_row)
      continue;
    const HnWeightedFact *found = NULL;
    for (guint j = 0; j < shading->facts->len; j++)
      if (item_of(shading, j)->fact.cell == row * document->columns + share_of(shading, i)->index)
        found = item_of(shading, j);
    if (found && shading_cell_weight(shading, found))
      g_string_append_printf(text, "%*u", width, (guint)found->weight);
    else
      g_string_append_printf(text, "%*s%s", width - 1, "", found ? "▒" : "·");
  }
}

char *shading_text(const Document *document, const HnShading *shading) {
  GString *text = g_string_new("     ");
  g_autoptr(GString) foot = g_string_new("     ");
  int width = MAX(shading->needed, shading->most) < 100 ? 4 : 6;
  for (guint i = 0; i < shading->shares->len; i++) {
    g_autofree char *name = g_strdup_printf("c%u", share_of(shading, i)->index + 1);
    if (!share_of(shading, i)->is_row) {
      g_string_append_printf(text, "%*s", width, name);
      append_bound(foot, shading, share_of(shading, i), width);
    }
  }
  for (guint i = 0; i < shading->shares->len && share_of(shading, i)->is_row; i++) {
    g_string_append_printf(text, "\nr%-4u", share_of(shading, i)->index + 1);
    append_row(text, document, shading, share_of(shading, i)->index, width);
    append_bound(text, shading, share_of(shading, i), width + 1);
  }
  g_string_append_printf(text, "\n%s", foot->str);
  return g_string_free(text, FALSE);
}
