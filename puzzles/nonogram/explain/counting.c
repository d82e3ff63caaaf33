/* A count of shaded cells, in a nonogram's words. The engine finds it (hence/shading.h). */
#include "puzzles/board/word-count.h"
#include "puzzles/nonogram/explain/phrase.h"
#include "puzzles/nonogram/explain/words.h"

#include <glib/gi18n.h>

#define MOST_CELLS_NAMED 6
#define SHORTEST_SERIES 4

/* "rows 2 to 5" or "columns 2, 4, … 16". */
static const char *phrase_lines(Writer *writer, const HnShading *shading, gboolean of_rows) {
  const Document *document = &writer->nonogram->document;
  guint length = of_rows ? document->rows : document->columns, count = 0;
  guint first = 0, last = 0, stride = 0;
  gboolean is_series = TRUE;
  g_autofree guint8 *chosen = g_new0(guint8, length);
  for (guint i = 0; i < shading->shares->len; i++) {
    const HnShare *share = &g_array_index(shading->shares, HnShare, i);
    if (share->is_row != of_rows)
      continue;
    chosen[share->index] = TRUE;
    first = count == 0 ? share->index : first;
    stride = count == 1 ? share->index - first : stride;
    is_series &= share->index == first + count++ * stride;
    last = share->index;
  }
  const char *numbers =
      is_series && stride > 1 && count >= SHORTEST_SERIES
          ? phrase(writer, "%u, %u, … %u", first + 1, first + stride + 1, last + 1)
          : phrase_numbers(writer, chosen, length, &count);
  /* Translators: %s is a list of numbers, such as "2, 4 and 6 to 9". */
  return phrase(writer,
                of_rows ? ngettext("row %s", "rows %s", count)
                        : ngettext("column %s", "columns %s", count),
                numbers);
}

static void tell_area(Writer *writer, const HnShading *shading) {
  const char *rows = phrase_lines(writer, shading, TRUE);
  const char *columns = phrase_lines(writer, shading, FALSE);
  HnDomain values = shading_values(shading);
  if ((values | hn_domain_of(NONOGRAM_EMPTY)) ==
      hn_domain_full(writer->nonogram->document.n_values))
    /* Translators: "rows 2 to 5", and "columns 1 and 3". */
    sentence_add(writer->text, _("Look at the shaded cells in %s and %s."), rows, columns);
  else
    /* Translators: "rows 2 to 5", "columns 1 and 3", and a colour. */
    sentence_add(writer->text,
                 _("Look at the shaded cells in %s and %s, and count only the colour %s."), rows,
                 columns, phrase_colours(writer, values));
}

static void tell_example(Writer *writer, const HnShading *shading) {
  const Document *document = &writer->nonogram->document;
  g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(HnFact));
  g_array_append_val(facts, shading->example);
  const char *supposed = phrase_facts_as(writer, facts, CLAUSE_THAT);
  const char *row = phrase_line(writer, shading->example.cell / document->columns);
  const char *column =
      phrase_line(writer, document->rows + shading->example.cell % document->columns);
  const char *needing = shading->rows_need ? row : column,
             *giving = shading->rows_need ? column : row;
  guint least = count_example_bound(document, shading, TRUE);
  guint most = count_example_bound(document, shading, FALSE);
  if (shading->fall == 0)
    /* Translators: here and below, "r1c2 is filled", and lines such as "row 3". */
    sentence_add(writer->text, _("But if %s, %s must fill at least %u of them, not %u."), supposed,
                 needing, least, least - (guint)shading->rise);
  else if (shading->rise == 0)
    sentence_add(writer->text, _("But if %s, %s can fill at most %u of them, not %u."), supposed,
                 giving, most, most + (guint)shading->fall);
  else
    sentence_add(writer->text,
                 _("But if %s, %s must fill at least %u of them and %s can fill at most %u, which "
                   "is more than can be spared."),
                 supposed, needing, least, giving, most);
}

/* The example's cell first, and then the rest. */
static void tell_conclusions(Writer *writer, const HnStep *step, guint example) {
  g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(HnFact));
  g_autoptr(GArray) rest = g_array_new(FALSE, FALSE, sizeof(HnFact));
  guint n_cells = 0;
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    g_array_append_vals(fact->cell == example ? shown : rest, fact, 1);
    n_cells += fact->cell != example && (i == 0 || fact[-1].cell != fact->cell);
  }
  if (shown->len > 0)
    /* Translators: %s is "r1c2 is filled", in the word order that follows "that". */
    sentence_add(writer->text, C_("subordinate", "So %s."),
                 phrase_facts_as(writer, shown, CLAUSE_THAT));
  if (n_cells > MOST_CELLS_NAMED)
    sentence_add(writer->text,
                 ngettext("The same test settles %u more cell, which is boxed.",
                          "The same test settles %u more cells, which are boxed.", n_cells),
                 n_cells);
  else if (n_cells > 0)
    sentence_add(writer->text, _("The same test shows that %s."),
                 phrase_facts_as(writer, rest, CLAUSE_THAT));
}

Wording *word_counting(const Board *board, const HnStep *step) {
  const TotalsFormats formats = {/* Translators: each %s is a sum, such as "1 + 2 = 3". */
                                 _("However their blocks slide, the columns must fill at least %s "
                                   "of them, and the rows can fill at most %s."),
                                 _("However their blocks slide, the rows must fill at least %s of "
                                   "them, and the columns can fill at most %s.")};
  const HnShading *shading = hn_step_shading(step);
  if (shading == NULL)
    return NULL;
  g_auto(Writer) writer = writer_of(nonogram_of(board->document));
  tell_area(&writer, shading);
  count_add_weights(writer.text, board->document, shading);
  count_add_totals(writer.text, shading, formats);
  if (shading->example.cell != HN_NO_INDEX)
    tell_example(&writer, shading);
  tell_conclusions(&writer, step, shading->example.cell);
  return technique_wording(TECHNIQUE_COUNTING, writer_finish(&writer));
}
