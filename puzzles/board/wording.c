/* Steps in general terms, built from the sentences that each kind has for its facts and rules. */
#include "puzzles/board/kind.h"
#include "puzzles/board/questions.h"
#include "puzzles/board/word-count.h"
#include "puzzles/board/word-proof.h"
#include "puzzles/board/wording-parts.h"

#include <glib/gi18n.h>

/* More facts than this are counted and not spelt out; the step still lists them. */
#define MOST_FACTS_SPELT 6

static void strip_free(gpointer data) {
  LineStrip *strip = data;
  g_free(strip->label);
  g_free(strip->cells);
  g_free(strip);
}

Wording *wording_new(const char *technique, const char *title, char *text) {
  Wording *wording = g_new(Wording, 1);
  *wording = (Wording){technique, title, text, g_ptr_array_new_with_free_func(strip_free)};
  return wording;
}

void wording_free(Wording *wording) {
  if (!wording)
    return;
  g_free(wording->text);
  g_ptr_array_unref(wording->strips);
  g_free(wording);
}

StripCell *line_strip_add(Wording *wording, const char *label, guint length) {
  LineStrip *strip = g_new(LineStrip, 1);
  *strip = (LineStrip){g_strdup(label), length, g_new0(StripCell, length)};
  g_ptr_array_add(wording->strips, strip);
  return strip->cells;
}

void sentence_add(GString *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (text->len > 0)
    g_string_append_c(text, ' ');
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}

static char *list_ending(GPtrArray *items, const char *ending) {
  GString *list = g_string_new(items->len > 0 ? items->pdata[0] : "");
  for (guint i = 1; i < items->len; i++) {
    g_autofree char *head = g_strdup(list->str);
    /* Translators: these three join a list, such as "1, 2 and 3". */
    g_string_printf(list, i + 1 < items->len ? C_("list", "%s, %s") : ending, head,
                    (const char *)items->pdata[i]);
  }
  return g_string_free(list, FALSE);
}

char *words_list(GPtrArray *items) { return list_ending(items, C_("list", "%s and %s")); }

char *words_list_or(GPtrArray *items) { return list_ending(items, C_("list", "%s or %s")); }

char *lemma_name(const HnStep *lemma) { return g_strdup_printf("L%u", lemma->number); }

char *facts_text(const Board *board, const GArray *facts) {
  GString *text = g_string_new(NULL);
  guint spelt = facts->len > MOST_FACTS_SPELT ? MOST_FACTS_SPELT - 1 : facts->len;
  for (guint i = 0; i < spelt; i++) {
    g_autofree char *fact =
        board->document->kind->fact_text(board->document, &g_array_index(facts, HnFact, i));
    sentence_add(text, "%s", fact);
  }
  if (spelt < facts->len)
    sentence_add(text,
                 ngettext("There is %u more such fact.", "There are %u more such facts.",
                          facts->len - spelt),
                 facts->len - spelt);
  return g_string_free(text, FALSE);
}

static void add_facts(GString *text, const char *format, const Board *board, const GArray *facts) {
  g_autofree char *sentences = facts_text(board, facts);
  if (facts->len > 0)
    sentence_add(text, format, sentences);
}

char *case_text(const Board *board, const HnCase *supposition) {
  g_autofree char *facts = facts_text(board, supposition->suppose);
  return g_strdup_printf(
      supposition->suppose->len > 1 ? _("Suppose all of these: %s") :
                                    /* Translators: %s is one or more whole sentences, as is every
                                       %s after a colon in this file. */
          _("Suppose this: %s"),
      facts);
}

static void add_outcome(GString *text, const Board *board, const HnStep *step) {
  add_facts(text, _("This is known: %s"), board, step->because);
  add_facts(text, _("Hence: %s"), board, step->hence);
  if (step->contradiction)
    sentence_add(text, _("That cannot all hold."));
}

static Wording *word_rules(const Board *board, const HnStep *step) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < step->rules->len; i++) {
    g_autofree char *rule =
        board->document->kind->rule_text(board, g_array_index(step->rules, guint, i));
    sentence_add(text, "%s", rule);
  }
  add_outcome(text, board, step);
  return wording_new("rule", step->contradiction ? _("A Rule Cannot Be Met") : _("By the Rule"),
                     g_string_free(text, FALSE));
}

/* Says where the case's steps lead. */
static void add_ending(GString *text, const Board *board, const HnCase *supposition) {
  guint n_steps = supposition->steps->len;
  const HnStep *last = supposition->steps->pdata[n_steps - 1];
  if (!last->contradiction) {
    g_autofree char *facts = facts_text(board, last->hence);
    sentence_add(text, ngettext("%u step leads to this: %s", "%u steps lead to this: %s", n_steps),
                 n_steps, facts);
  } else if (last->type == HN_STEP_BY_LEMMA) {
    g_autofree char *name = lemma_name(last->lemmas->pdata[0]);
    sentence_add(text,
                 /* Translators: "That" is the supposition; %s is a name such as "L1". */
                 ngettext("In %u step that goes against lemma %s.",
                          "In %u steps that goes against lemma %s.", n_steps),
                 n_steps, name);
  } else {
    g_autofree char *rule =
        board->document->kind->rule_text(board, g_array_index(last->rules, guint, 0));
    sentence_add(text,
                 ngettext("In %u step that breaks this rule: %s",
                          "In %u steps that breaks this rule: %s", n_steps),
                 n_steps, rule);
  }
}

char *cases_outcome_text(const Board *board, const HnStep *step) {
  if (step->type == HN_STEP_LEMMA) {
    g_autofree char *name = lemma_name(step);
    return g_strdup_printf(_("So those cannot all hold at once. Call this lemma %s."), name);
  }
  g_autofree char *facts = facts_text(board, step->hence);
  return g_strdup_printf(step->cases->len > 1
                             ? _("There is no other case, so this holds either way: %s")
                             /* Translators: %s is one or more whole sentences. */
                             : _("So the supposition is wrong. %s"),
                         facts);
}

static Wording *word_cases(const Board *board, const HnStep *step) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    add_facts(text,
              i > 0                           ? _("Or suppose this: %s")
              : supposition->suppose->len > 1 ? _("Suppose all of these: %s")
                                              : _("Suppose this: %s"),
              board, supposition->suppose);
    add_ending(text, board, supposition);
  }
  g_autofree char *outcome = cases_outcome_text(board, step);
  sentence_add(text, "%s", outcome);
  if (step->type == HN_STEP_LEMMA)
    return wording_new("lemma", _("Lemma"), g_string_free(text, FALSE));
  if (step->cases->len > 1)
    return wording_new("both-ways", _("Both Ways"), g_string_free(text, FALSE));
  if (hn_step_depth(step) > 1)
    return wording_new("nested", _("Nested Suppositions"), g_string_free(text, FALSE));
  return wording_new("contradiction", _("Contradiction"), g_string_free(text, FALSE));
}

static Wording *word_by_lemma(const Board *board, const HnStep *step) {
  GString *text = g_string_new(NULL);
  g_autofree char *name = lemma_name(step->lemmas->pdata[0]);
  sentence_add(text, _("Lemma %s proved that certain facts cannot all hold at once."), name);
  add_outcome(text, board, step);
  return wording_new("lemma", _("Lemma"), g_string_free(text, FALSE));
}

static Wording *word_choice(const Board *board, const HnStep *step) {
  GString *text = g_string_new(NULL);
  add_facts(text,
            board->document->kind->optimises
                ? _("This is a choice, not a deduction, taken from the best solution found: %s")
                : _("This is a choice, not a deduction, as there is more than one solution: %s"),
            board, step->hence);
  return wording_new("choice", _("Choice"), g_string_free(text, FALSE));
}

static Wording *word_step(const Board *board, const HnStep *step) {
  const Kind *kind = board->document->kind;
  Wording *wording = kind->word ? kind->word(board, step) : NULL;
  if (wording)
    return wording;
  switch (step->type) {
  case HN_STEP_CASES:
  case HN_STEP_LEMMA:
    return word_cases(board, step);
  case HN_STEP_BY_LEMMA:
    return word_by_lemma(board, step);
  case HN_STEP_CHOICE:
    return word_choice(board, step);
  default:
    return hn_step_shading(step) ? word_shading(board, step, NULL) : word_rules(board, step);
  }
}

Wording *step_wording(const Board *board, const HnStep *step) {
  Wording *wording = word_step(board, step);
  g_autofree char *warning = step_warning(step);
  if (warning) {
    g_autofree char *text = wording->text;
    wording->text = g_strjoin(" ", warning, text, NULL);
  }
  return wording;
}

static void append_literal(GString *clause, const Document *document, const HnFact *fact,
                           gboolean negated) {
  gboolean is = hn_domain_is_single(fact->values);
  g_autofree char *value = document->kind->value_id(
      document, fact->cell / document->columns, hn_domain_first(is ? fact->values : ~fact->values));
  g_string_append_printf(clause, "%sr%uc%u=%s", is == negated ? "¬" : "",
                         fact->cell / document->columns + 1, fact->cell % document->columns + 1,
                         value);
}

static void append_denials(GString *clause, const Document *document, const GArray *facts) {
  for (guint i = 0; i < facts->len; i++) {
    g_string_append(clause, clause->len > 0 ? " ∨ " : "");
    append_literal(clause, document, &g_array_index(facts, HnFact, i), TRUE);
  }
}

char *step_clause(const Board *board, const HnStep *step) {
  GString *clause = g_string_new(NULL);
  append_denials(clause, board->document, step->because);
  if (step->type == HN_STEP_LEMMA)
    append_denials(clause, board->document, ((const HnCase *)step->cases->pdata[0])->suppose);
  gboolean bracketed = clause->len > 0 && step->hence->len > 1;
  if (clause->len > 0 && step->hence->len > 0)
    g_string_append(clause, bracketed ? " ∨ (" : " ∨ ");
  for (guint i = 0; i < step->hence->len; i++) {
    g_string_append(clause, i > 0 ? " ∧ " : "");
    append_literal(clause, board->document, &g_array_index(step->hence, HnFact, i), FALSE);
  }
  g_string_append(clause, bracketed ? ")" : clause->len == 0 ? "⊥" : "");
  return g_string_free(clause, FALSE);
}

static void add_where(GString *text, const Board *board, const HnStep *step) {
  const Document *document = board->document;
  g_autofree char *warning = step_warning(step);
  if (warning)
    sentence_add(text, "%s", warning);
  if (hn_step_shading(step)) {
    sentence_add(text, _("No single rule settles anything now. Look at the shaded cells."));
  } else if (step->cases->len > 0) {
    const HnCase *supposition = step->cases->pdata[0];
    g_autofree char *cell =
        document->kind->cell_name(document, g_array_index(supposition->suppose, HnFact, 0).cell);
    /* Translators: %s names a cell: "r2c3", or "Ann on Tue 2 Mar". */
    sentence_add(text, _("No single rule settles anything now. Look at %s."), cell);
  } else if (step->rules->len == 1) {
    g_autofree char *rule = document->kind->rule_text(board, g_array_index(step->rules, guint, 0));
    sentence_add(text, _("Look here: %s"), rule);
  } else if (step->type == HN_STEP_CHOICE) {
    sentence_add(text, _("Nothing was found to be forced, so the next move is a choice."));
  } else {
    sentence_add(text, _("No single rule settles anything now. Take the lit ones together."));
  }
}

char *step_hint(const Board *board, const HnStep *step, HintStage stage) {
  g_autoptr(Wording) wording = step_wording(board, step);
  if (stage == HINT_CELLS)
    return g_strdup(wording->text);
  GString *text = g_string_new(NULL);
  add_where(text, board, step);
  if (stage == HINT_TECHNIQUE && step->type != HN_STEP_CHOICE) {
    sentence_add(text, _("The technique is “%s”."), wording->title);
    if (wording->advice)
      sentence_add(text, "%s", wording->advice);
    else if (step->cases->len > 0)
      sentence_add(text, _("Suppose a value for it, and follow where that leads."));
    else
      add_facts(text, _("Use this: %s"), board, step->because);
  }
  return g_string_free(text, FALSE);
}
