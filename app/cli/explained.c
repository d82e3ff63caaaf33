#include "app/cli/explained.h"

#include "puzzles/board/word-count.h"
#include "puzzles/board/word-proof.h"

#include <glib/gi18n.h>

gboolean unfolded;

static void reply_steps(GString *out, const Board *board, const GPtrArray *steps,
                        gboolean outermost);

static void reply_step_rules(GString *out, const Board *board, const HnStep *step) {
  reply_open(out, "rules", '[');
  for (guint i = 0; i < step->rules->len; i++)
    reply_string(out, NULL, board->rule_names->pdata[g_array_index(step->rules, guint, i)]);
  for (guint i = 0; i < step->lemmas->len; i++) {
    g_autofree char *name = lemma_name(step->lemmas->pdata[i]);
    reply_string(out, NULL, name);
  }
  reply_close(out, ']');
}

/* Where a cell has only two values and the second is counted, that goes without saying. */
static void reply_shading(GString *out, const Document *document, const HnShading *shading) {
  reply_open(out, "shading", '[');
  for (guint i = 0; i < shading->facts->len; i++) {
    const HnWeightedFact *item = &g_array_index(shading->facts, HnWeightedFact, i);
    reply_open(out, NULL, '{');
    reply_integer(out, "row", item->fact.cell / document->columns + 1);
    reply_integer(out, "column", item->fact.cell % document->columns + 1);
    reply_integer(out, "weight", item->weight);
    if (document->n_values > 2 || item->fact.values != hn_domain_of(1))
      reply_value_set(out, "values", document, item->fact);
    reply_close(out, '}');
  }
  reply_close(out, ']');
  reply_open(out, "shares", '[');
  for (guint i = 0; i < shading->shares->len; i++) {
    const HnShare *share = &g_array_index(shading->shares, HnShare, i);
    reply_open(out, NULL, '{');
    reply_integer(out, share->is_row ? "row" : "column", share->index + 1);
    reply_integer(out, share->is_row == shading->rows_need ? "least" : "most", share->bound);
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void reply_step(GString *out, const Board *board, const HnStep *step) {
  g_autoptr(Wording) wording = step_wording(board, step);
  reply_string(out, "technique", wording->technique);
  reply_step_rules(out, board, step);
  reply_facts(out, "because", board->document, step->because);
  reply_facts(out, "hence", board->document, step->hence);
  reply_string(out, "text", wording->text);
  if (hn_step_shading(step))
    reply_shading(out, board->document, hn_step_shading(step));
  if (step_is_long(step))
    reply_boolean(out, "long", TRUE);
  if (step->contradiction)
    reply_boolean(out, "contradiction", TRUE);
  if (step->type == HN_STEP_LEMMA) {
    g_autofree char *name = lemma_name(step);
    reply_string(out, "lemma", name);
  }
  if (step->cases->len > 0) {
    reply_open(out, "cases", '[');
    for (guint i = 0; i < step->cases->len; i++) {
      const HnCase *supposition = step->cases->pdata[i];
      reply_open(out, NULL, '{');
      reply_facts(out, "suppose", board->document, supposition->suppose);
      reply_steps(out, board, supposition->steps, FALSE);
      reply_close(out, '}');
    }
    reply_close(out, ']');
  }
}

static void reply_steps(GString *out, const Board *board, const GPtrArray *steps,
                        gboolean outermost) {
  reply_open(out, "steps", '[');
  for (guint i = 0, end_of_run = 0; i < steps->len; i++) {
    reply_open(out, NULL, '{');
    reply_step(out, board, steps->pdata[i]);
    if (outermost && i >= end_of_run &&
        (end_of_run = i + steps_run_length(board, steps, i)) > i + 1)
      reply_integer(out, "run", end_of_run - i);
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void tell_indented(GString *out, const char *text, int depth) {
  g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
  for (char **line = lines; *line; line++)
    g_string_append_printf(out, "%*s%s\n", 3 * depth, "", *line);
}

static void tell_step(GString *out, const Board *board, const HnStep *step, const char *number,
                      int depth);

/* Steps inside a supposition are indented, and numbered on from their parent's number. */
static void tell_cases(GString *out, const Board *board, const HnStep *step, const char *number,
                       int depth) {
  for (guint i = 0, count = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    g_autofree char *text = step->cases->len > 1 ? case_text(board, supposition) : NULL;
    if (text)
      tell_indented(out, text, depth);
    for (guint j = 0; j < supposition->steps->len; j++) {
      g_autofree char *inner = g_strdup_printf("%s%u.", number, ++count);
      tell_step(out, board, supposition->steps->pdata[j], inner, depth);
    }
  }
}

static void tell_step(GString *out, const Board *board, const HnStep *step, const char *number,
                      int depth) {
  g_autoptr(Wording) wording = step_wording(board, step);
  g_string_append_printf(out, "%*s%s %s. %s\n", 3 * depth, "", number, wording->title,
                         wording->text);
  const HnShading *shading = hn_step_shading(step);
  g_autofree char *drawing = shading ? shading_text(board->document, shading) : NULL;
  if (drawing)
    tell_indented(out, drawing, depth + 1);
  if (unfolded || !step_is_long(step))
    tell_cases(out, board, step, number, depth + 1);
  else
    tell_indented(out, _("Its proof is folded. --unfold shows it."), depth + 1);
}

/* Folded, a lemma is part of the proof that uses it, and a run of like steps is told by its first.
 */
static void tell_steps(GString *out, const Board *board, const GPtrArray *steps) {
  for (guint i = 0, count = 0, length; i < steps->len; i += length) {
    const HnStep *step = steps->pdata[i];
    length = unfolded ? 1 : steps_run_length(board, steps, i);
    if (step->type == HN_STEP_LEMMA && !unfolded)
      continue;
    g_autofree char *number = g_strdup_printf("%u.", ++count);
    tell_step(out, board, step, number, 0);
    g_autofree char *rest =
        length > 1 ? run_text(board, (HnStep **)steps->pdata + i, length) : NULL;
    if (rest)
      tell_indented(out, rest, 1);
  }
}

void reply_answer(GString *out, gboolean json, const Board *board, const Answer *answer) {
  if (json) {
    reply_string(out, "text", answer->text);
    reply_steps(out, board, answer->steps, TRUE);
    reply_facts(out, "guesses", board->document, answer->guesses);
    return;
  }
  tell_steps(out, board, answer->steps);
  reply_sentence(out, "%s", answer->text);
}

void reply_solutions(GString *out, gboolean json, const Document *document, const Answer *answer) {
  const HnValue *grids[] = {answer->solution, answer->other};
  for (guint i = 0; i < G_N_ELEMENTS(grids) && grids[i]; i++) {
    if (json) {
      reply_grid(out, i == 0 ? "grid" : "other_grid", document, grids[i]);
    } else {
      g_string_append_c(out, '\n');
      reply_drawing(out, document, grids[i]);
    }
  }
}
