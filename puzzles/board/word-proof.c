#include "puzzles/board/word-proof.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>
#include <hence/shading.h>

#define MOST_STEPS_READ 12
#define MOST_EFFORT_OF_A_PLAIN_COUNT 20

static GPtrArray *with_lemmas(const HnStep *step) {
  g_autoptr(GPtrArray) alone = g_ptr_array_new();
  g_ptr_array_add(alone, (gpointer)step);
  return hn_steps_with_lemmas(alone);
}

static guint total_length(const GPtrArray *steps) {
  guint size = 0;
  for (guint i = 0; i < steps->len; i++)
    size += hn_step_length(steps->pdata[i]);
  return size;
}

gboolean step_is_long(const HnStep *step) {
  return step->type == HN_STEP_LEMMA || step->lemmas->len > 0 ||
         hn_step_length(step) > MOST_STEPS_READ;
}

/* Where all rows have one share and all columns another, checking one of each is enough. */
static gboolean is_even(const HnShading *shading) {
  for (guint i = 1; i < shading->shares->len; i++) {
    const HnShare *share = &g_array_index(shading->shares, HnShare, i);
    if (share->is_row == share[-1].is_row && share->bound != share[-1].bound)
      return FALSE;
  }
  return TRUE;
}

char *step_warning(const HnStep *step) {
  const HnShading *shading = hn_step_shading(step);
  if (shading && hn_shading_effort(shading) > MOST_EFFORT_OF_A_PLAIN_COUNT && !is_even(shading))
    return g_strdup(_("No short reason was found. This count is hard to spot, but can be checked "
                      "line by line."));
  if (step->type != HN_STEP_CASES || !step_is_long(step))
    return NULL;
  g_autoptr(GPtrArray) steps = with_lemmas(step);
  guint size = total_length(steps);
  if (steps->len > 1 || hn_step_depth(step) > 1)
    return g_strdup_printf(
        ngettext("No short reason was found, only a machine’s proof of %u step.",
                 "No short reason was found, only a machine’s proof of %u steps.", size),
        size);
  return g_strdup_printf(ngettext("No short reason was found. This one takes %u step.",
                                  "No short reason was found. This one takes %u steps.", size),
                         size);
}

guint steps_run_length(const Board *board, const GPtrArray *steps, guint first) {
  guint end = first + 1;
  while (end < steps->len &&
         hn_steps_are_alike(board->model, steps->pdata[first], steps->pdata[end]))
    end++;
  return end - first;
}

char *run_text(const Board *board, HnStep *const *steps, guint length) {
  const Document *document = board->document;
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 1; i < length; i++)
    g_ptr_array_add(
        names, document->kind->cell_name(document, g_array_index(steps[i]->hence, HnFact, 0).cell));
  g_autofree char *list = words_list(names);
  /* Translators: %s names cells. */
  return g_strdup_printf(
      ngettext(
          "Likewise for %s: the opposite leads to the same clash, perhaps by other moves.",
          "Likewise for %s: in each, the opposite leads to the same clash, perhaps by other moves.",
          length - 1),
      list);
}
