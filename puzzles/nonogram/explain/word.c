/* Steps that suppose, told as a story. Their inner steps have their own wording. */
#include "puzzles/nonogram/explain/phrase.h"
#include "puzzles/nonogram/explain/words.h"

#include <glib/gi18n.h>

/* A longer chain is summed up. */
#define MOST_STEPS_TOLD 6

static const char *source_of(Writer *writer, const HnStep *step) {
  if (step->type == HN_STEP_BY_LEMMA) {
    g_autofree char *name = lemma_name(step->lemmas->pdata[0]);
    return phrase(writer, _("lemma %s"), name);
  }
  return phrase_line(writer, g_array_index(step->rules, guint, 0));
}

static void tell_link(Writer *writer, const HnStep *step) {
  if (step->contradiction)
    sentence_add(writer->text,
                 /* Translators: %s is "lemma L1". */
                 step->type == HN_STEP_BY_LEMMA ? _("That goes against %s.")
                                                /* Translators: %s is a line, such as "row 3". */
                                                : _("Now the clue of %s no longer fits."),
                 source_of(writer, step));
  else if (step->cases->len > 0)
    /* Translators: %s is a main clause ("r1c2 is filled"), whose word order is fixed. */
    sentence_add(writer->text, _("A further supposition shows that %s."),
                 phrase_facts(writer, step->hence));
  else
    sentence_add(writer->text,
                 step->type == HN_STEP_BY_LEMMA ? _("Then %s shows that %s.")
                                                : _("Then the clue of %s shows that %s."),
                 source_of(writer, step), phrase_facts(writer, step->hence));
}

/* Counts the steps that are passed over, and names what they use besides single lines. */
static void sum_up(Writer *writer, const GPtrArray *steps, guint first, guint count) {
  g_autoptr(GPtrArray) lemmas = g_ptr_array_new();
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  guint n_supposing = 0;
  for (guint i = first; i < first + count; i++) {
    const HnStep *step = steps->pdata[i];
    n_supposing += step->cases->len > 0;
    for (guint j = 0; j < step->lemmas->len; j++)
      if (!g_ptr_array_find(lemmas, step->lemmas->pdata[j], NULL)) {
        g_ptr_array_add(lemmas, step->lemmas->pdata[j]);
        g_ptr_array_add(names, lemma_name(step->lemmas->pdata[j]));
      }
  }
  sentence_add(writer->text,
               ngettext("That leads to %u more step.", "That leads to %u more steps.", count),
               count);
  if (n_supposing > 0)
    sentence_add(writer->text,
                 ngettext("Of these, %u needs a supposition of its own.",
                          "Of these, %u need suppositions of their own.", n_supposing),
                 n_supposing);
  g_autofree char *list = words_list(names);
  if (names->len > 0)
    sentence_add(writer->text, ngettext("They use lemma %s.", "They use lemmas %s.", names->len),
                 list);
}

static void tell_case(Writer *writer, const HnCase *supposition, gboolean first) {
  const GPtrArray *steps = supposition->steps;
  guint told = steps->len > MOST_STEPS_TOLD ? 1 : steps->len - 1, passed = steps->len - 1 - told;
  /* Translators: %s is a main clause ("r1c2 is filled"), whose word order and mood are fixed. */
  sentence_add(writer->text, first ? _("Suppose that %s.") : _("Or suppose that %s."),
               phrase_facts(writer, supposition->suppose));
  for (guint i = 0; i < told; i++)
    tell_link(writer, steps->pdata[i]);
  if (passed > 0)
    sum_up(writer, steps, told, passed);
  tell_link(writer, steps->pdata[steps->len - 1]);
}

static Wording *word_cases(const Board *board, const HnStep *step) {
  g_auto(Writer) writer = writer_of(nonogram_of(board->document));
  for (guint i = 0; i < step->cases->len; i++)
    tell_case(&writer, step->cases->pdata[i], i == 0);
  if (step->type == HN_STEP_LEMMA) {
    g_autofree char *name = lemma_name(step);
    sentence_add(writer.text,
                 _("So what was supposed cannot all be true at once. Call this lemma %s."), name);
  } else {
    sentence_add(writer.text,
                 /* Translators: %s is a main clause, here and below. */
                 step->cases->len > 1 ? _("There is no other case, so either way %s.")
                                      : _("So the supposition was wrong, and %s."),
                 phrase_facts(&writer, step->hence));
  }
  return technique_wording(technique_of_step(board, step), writer_finish(&writer));
}

static Wording *word_by_lemma(const Board *board, const HnStep *step) {
  g_auto(Writer) writer = writer_of(nonogram_of(board->document));
  const HnStep *lemma = step->lemmas->pdata[0];
  const HnCase *proof = lemma->cases->pdata[0];
  g_autofree char *name = lemma_name(lemma);
  /* Translators: a name ("L1"), and a main clause. */
  sentence_add(writer.text, _("Lemma %s showed that this cannot all be true: %s."), name,
               phrase_facts(&writer, proof->suppose));
  if (step->contradiction)
    sentence_add(writer.text, _("But now it is all true."));
  else
    /* Translators: two main clauses ("r1c2 is filled"). */
    sentence_add(writer.text, _("Now %s, so %s."), phrase_facts(&writer, step->because),
                 phrase_facts(&writer, step->hence));
  return technique_wording(TECHNIQUE_LEMMA, writer_finish(&writer));
}

Wording *nonogram_word(const Board *board, const HnStep *step) {
  switch (step->type) {
  case HN_STEP_RULE:
    return word_line(board, step);
  case HN_STEP_CASES:
  case HN_STEP_LEMMA:
    return word_cases(board, step);
  case HN_STEP_BY_LEMMA:
    return word_by_lemma(board, step);
  case HN_STEP_JOINT:
    return word_counting(board, step);
  default:
    return NULL;
  }
}
