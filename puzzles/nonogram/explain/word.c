/* Steps that suppose, told as a story. Their inner steps have their own wording. */
#include "puzzles/nonogram/explain/phrase.h"
#include "puzzles/nonogram/explain/words.h"

#include <glib/gi18n.h>

/* The lines of a longer chain are not named. */
#define MOST_LINES_NAMED 4

static const char *line_of(Writer *writer, const HnStep *step) {
  return phrase_line(writer, g_array_index(step->rules, guint, 0));
}

/* "row 1 and column 2" for the first `count` steps, or NULL if they are not just a few lines. */
static const char *phrase_route(Writer *writer, const GPtrArray *steps, guint count) {
  g_autoptr(GPtrArray) lines = g_ptr_array_new();
  for (guint i = 0; i < count; i++) {
    const HnStep *step = steps->pdata[i];
    if (step->type != HN_STEP_RULE || count > MOST_LINES_NAMED)
      return NULL;
    const char *line = line_of(writer, step);
    if (!g_ptr_array_find_with_equal_func(lines, line, g_str_equal, NULL))
      g_ptr_array_add(lines, (gpointer)line);
  }
  return count > 0 ? phrase_list(writer, g_steal_pointer(&lines)) : NULL;
}

static void tell_clash(Writer *writer, const GPtrArray *steps) {
  const HnStep *last = steps->pdata[steps->len - 1];
  const char *route = phrase_route(writer, steps, steps->len - 1);
  if (last->type == HN_STEP_BY_LEMMA)
    sentence_add(writer->text, _("That leads to something that was proved impossible before."));
  else if (route)
    /* Translators: lines, such as "row 1 and column 2", and "row 3". */
    sentence_add(writer->text, _("What follows in %s then breaks the clue of %s."), route,
                 line_of(writer, last));
  else
    /* Translators: %s is a line, such as "row 3". */
    sentence_add(writer->text, _("What follows from that breaks the clue of %s."),
                 line_of(writer, last));
}

/* Each move has its own sentence, so this only says where a case starts, goes and ends. */
static void tell_case(Writer *writer, const HnCase *supposition) {
  const GPtrArray *steps = supposition->steps;
  const char *supposed = phrase_facts_as(writer, supposition->suppose, CLAUSE_THAT);
  const char *route = phrase_route(writer, steps, steps->len);
  if (((const HnStep *)steps->pdata[steps->len - 1])->contradiction) {
    /* Translators: %s is a main clause ("r1c2 is filled"), whose word order and mood are fixed. */
    sentence_add(writer->text, _("Suppose that %s."), phrase_facts(writer, supposition->suppose));
    tell_clash(writer, steps);
  } else if (route) {
    /* Translators: "r1c2 is filled" as it follows "if", and lines, such as "row 1 and column 2". */
    sentence_add(writer->text, _("If %s, follow %s."), supposed, route);
  } else {
    sentence_add(writer->text,
                 ngettext("If %s, follow %u step.", "If %s, follow %u steps.", steps->len),
                 supposed, steps->len);
  }
}

static Wording *word_cases(const Board *board, const HnStep *step) {
  g_auto(Writer) writer = writer_of(nonogram_of(board->document));
  for (guint i = 0; i < step->cases->len; i++)
    tell_case(&writer, step->cases->pdata[i]);
  if (step->type == HN_STEP_LEMMA) {
    g_autofree char *name = lemma_name(step);
    sentence_add(writer.text, _("So those cannot all hold at once. Call this lemma %s."), name);
  } else {
    sentence_add(writer.text,
                 step->cases->len > 1 ? C_("subordinate", "Either way, %s.")
                                      : C_("subordinate", "So %s."),
                 phrase_facts_as(&writer, step->hence, CLAUSE_THAT));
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
    /* Translators: %s is "so r1c2 is empty". */
    sentence_add(writer.text, _("The rest of it is true, %s."),
                 phrase_facts_as(&writer, step->hence, CLAUSE_SO));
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
