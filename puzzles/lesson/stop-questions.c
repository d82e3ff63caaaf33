/* The questions on a step's argument. Each wrong choice is checked against the rules, so that a
 * student who has found another true argument is never told that it is false. */
#include "puzzles/lesson/stop-private.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>
#include <hence/search.h>

#define WRONG_CHOICES 3
#define MOST_CELLS_TRIED 60 /* for wrong choices; each try runs line logic */
#define NEAR 3              /* cells this far from the right one are equally good wrong choices */
#define CONFLICTS_TO_SOLVE 20000

typedef struct {
  guint order; /* choices are listed by cell or by rule, which does not give the right one away */
  StopChoice choice;
} Entry;

static void choice_clear(gpointer data) {
  StopChoice *choice = data;
  g_free(choice->text);
  g_free(choice->reply);
}

static void question_free(gpointer data) {
  StopQuestion *question = data;
  remark_free(question->prompt);
  remark_free(question->hint);
  g_array_unref(question->choices);
  g_free(question);
}

static GArray *entries_new(void) { return g_array_new(FALSE, FALSE, sizeof(Entry)); }

/* Takes `text`. */
static void entries_add(GArray *entries, guint order, char *text, const char *reply) {
  g_array_append_vals(entries, &(Entry){order, {text, g_strdup(reply)}}, 1);
}

static gint by_order(gconstpointer a, gconstpointer b) {
  guint first = ((const Entry *)a)->order, second = ((const Entry *)b)->order;
  return (first > second) - (first < second);
}

/* Takes the prompt and the entries' texts. The hint draws what the prompt does, and the caller adds
 * to that. NULL if there is nothing to choose between. */
static StopQuestion *add_question(GPtrArray *questions, Remark *prompt, const char *hint,
                                  GArray *entries) {
  StopQuestion *question = g_new(StopQuestion, 1);
  *question = (StopQuestion){prompt, remark_new(g_strjoin(" ", prompt->text, hint, NULL)),
                             g_array_new(FALSE, FALSE, sizeof(StopChoice))};
  prompt->undimmed = question->hint->undimmed = TRUE;
  facts_append(question->hint->supposed, prompt->supposed);
  facts_append(question->hint->pencil, prompt->pencil);
  g_array_set_clear_func(question->choices, choice_clear);
  g_array_sort(entries, by_order);
  for (guint i = 0; i < entries->len; i++)
    g_array_append_val(question->choices, g_array_index(entries, Entry, i).choice);
  if (entries->len < 2) {
    question_free(question);
    return NULL;
  }
  g_ptr_array_add(questions, question);
  return question;
}

static void light_rules(Remark *remark, const HnStep *step) {
  g_array_append_vals(remark->rules, step->rules->data, step->rules->len);
}

static const HnStep *last_step(const HnCase *supposition) {
  GPtrArray *steps = supposition->steps;
  return steps->len > 0 ? steps->pdata[steps->len - 1] : NULL;
}

static gboolean fails(const HnCase *supposition) {
  return last_step(supposition) && last_step(supposition)->contradiction;
}

gboolean step_refutes(const HnStep *step) {
  for (guint i = 0; i < step->cases->len; i++)
    if (!fails(step->cases->pdata[i]))
      return FALSE;
  return step->cases->len > 0;
}

static gboolean is_flat(const HnStep *step) {
  return hn_step_depth(step) == 1 && step->lemmas->len == 0;
}

/* The open cells but one, the nearer to it first, and otherwise in an order that is the same each
 * time. The very nearest would stand in a ring around the answer. */
static GArray *cells_around(const Stop *stop, guint centre) {
  const Document *document = stop->lesson->board->document;
  g_autoptr(GRand) rand = g_rand_new_with_seed(centre);
  guint n_cells = document_n_cells(document), columns = document->columns;
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint rank = 0; cells->len < MOST_CELLS_TRIED && rank * NEAR < MAX(columns, document->rows);
       rank++) {
    guint first = cells->len;
    for (guint cell = 0; cell < n_cells; cell++) {
      gint down = (gint)(cell / columns) - (gint)(centre / columns);
      gint across = (gint)(cell % columns) - (gint)(centre % columns);
      guint distance = (guint)MAX(ABS(down), ABS(across));
      if (cell != centre && (distance - 1) / NEAR == rank &&
          !hn_domain_is_single(stop->known[cell]))
        g_array_insert_val(cells, (guint)g_rand_int_range(rand, (gint)first, (gint)cells->len + 1),
                           cell);
    }
  }
  return g_array_set_size(cells, MIN(cells->len, MOST_CELLS_TRIED));
}

/* New domains: what single rules make of a supposition. NULL if they find a clash. */
static HnDomain *follow(const Stop *stop, HnFact fact) {
  g_autofree HnDomain *domains = stop_copy_domains(stop, stop->known);
  domains[fact.cell] &= fact.values;
  return hn_filter_all(stop->filter, domains, HN_NO_INDEX) == HN_NO_INDEX
             ? g_steal_pointer(&domains)
             : NULL;
}

/* A deep argument could refute more than single rules do, but never a part of a solution. */
static gboolean is_safe(const Stop *stop, HnFact fact, const HnValue *solution) {
  HnDomain known = stop->known[fact.cell];
  if ((known & fact.values) == 0 || (known & ~fact.values) == 0)
    return FALSE;
  if (!is_flat(stop->step))
    return solution && hn_domain_has(fact.values, solution[fact.cell]);
  g_autofree HnDomain *domains = follow(stop, fact);
  return domains != NULL;
}

/* Cells that share a side are outlined as one, which would look like one supposition. */
static gboolean is_taken_or_beside(const Stop *stop, const GArray *facts, guint cell) {
  gint columns = (gint)stop->lesson->board->document->columns;
  for (guint i = 0; i < facts->len; i++) {
    gint other = (gint)g_array_index(facts, HnFact, i).cell;
    if (ABS(other / columns - (gint)cell / columns) + ABS(other % columns - (gint)cell % columns) <=
        1)
      return TRUE;
  }
  return FALSE;
}

static void ask_supposition(const Stop *stop, GPtrArray *questions) {
  HnFact right = g_array_index(supposed_by(stop->step), HnFact, 0);
  g_autoptr(HnResult) result =
      is_flat(stop->step) ? NULL
                          : hn_solve(stop->lesson->board->model, stop->after, NULL,
                                     &(HnOptions){.threads = 1, .limits.work = CONFLICTS_TO_SOLVE});
  g_autoptr(GArray) cells = cells_around(stop, right.cell);
  g_autoptr(GArray) entries = entries_new();
  Remark *prompt =
      remark_new(g_strdup(_("No single rule settles anything now, so suppose something. One of "
                            "these leads to a clash. Which?")));
  entries_add(entries, right.cell, stop_fact_text(stop, right), NULL);
  g_array_append_val(prompt->supposed, right);
  /* First those with the right one's value, so that it does not stand out. */
  for (guint i = 0; i < 2 * cells->len && entries->len <= WRONG_CHOICES; i++) {
    guint cell = g_array_index(cells, guint, i % cells->len);
    HnFact fact = {cell, right.values};
    const HnValue *solution = result ? result->values : NULL;
    if (i >= cells->len) {
      HnDomain others = stop->known[cell] & ~right.values;
      fact.values = others ? hn_domain_of(hn_domain_first(others)) : 0;
    }
    if (is_taken_or_beside(stop, prompt->supposed, cell) || !is_safe(stop, fact, solution))
      continue;
    entries_add(entries, cell, stop_fact_text(stop, fact),
                _("If you suppose that and go on rule by rule, nothing clashes. Try another."));
    g_array_append_val(prompt->supposed, fact);
  }
  StopQuestion *question =
      add_question(questions, prompt, _("The argument uses only the rules that are lit."), entries);
  if (question)
    light_rules(question->hint, stop->step);
}

/* Draws a case as far as its last step, which is left out if it is a contradiction. Returns new
 * domains: what holds there. */
static HnDomain *draw_case(const Stop *stop, const HnCase *supposition, Remark *remark) {
  HnDomain *domains = stop_copy_domains(stop, stop->known);
  facts_append(remark->supposed, supposition->suppose);
  for (guint i = 0; i < supposition->suppose->len; i++) {
    const HnFact *fact = &g_array_index(supposition->suppose, HnFact, i);
    domains[fact->cell] &= fact->values;
  }
  for (guint i = 0; i < supposition->steps->len; i++) {
    const HnStep *step = supposition->steps->pdata[i];
    facts_append(remark->pencil, step->hence);
    hn_step_apply(step, domains);
  }
  return domains;
}

/* Adds the rules through these cells that can still be met, as wrong choices. */
static void add_sound_rules(const Stop *stop, GArray *entries, const GArray *facts,
                            const HnDomain *domains) {
  HnModel *model = stop->lesson->board->model;
  for (guint i = facts->len; i-- > 0;) {
    guint n_rules;
    const guint *rules =
        hn_model_rules_of_cell(model, g_array_index(facts, HnFact, i).cell, &n_rules);
    for (guint j = 0; j < n_rules && entries->len <= WRONG_CHOICES; j++) {
      g_autofree HnDomain *line = stop_line_of(stop, rules[j], domains);
      const HnRule *rule = hn_model_rule(model, rules[j]);
      if (rule->implied || rule->soft || !hn_filter_line(stop->filter, rules[j], line))
        continue;
      g_autofree char *text = stop_rule_text(stop, rules[j]);
      gboolean listed = FALSE;
      for (guint k = 0; k < entries->len; k++)
        listed |= g_str_equal(g_array_index(entries, Entry, k).choice.text, text);
      if (!listed)
        entries_add(entries, rules[j], g_steal_pointer(&text),
                    _("That can still be met, even with the small marks. Try another."));
    }
  }
}

static void ask_clash(const Stop *stop, GPtrArray *questions) {
  const HnCase *supposition = stop->step->cases->pdata[0];
  const HnStep *last = last_step(supposition);
  if (last->type != HN_STEP_RULE && last->type != HN_STEP_BY_LEMMA)
    return;
  g_autofree char *start = case_text(stop->lesson->board, supposition);
  Remark *prompt = remark_new(g_strjoin(
      " ", start, _("The small marks show what follows. What can no longer be met?"), NULL));
  g_autofree HnDomain *domains = draw_case(stop, supposition, prompt);
  g_autoptr(GArray) entries = entries_new();
  guint rule = last->type == HN_STEP_RULE ? g_array_index(last->rules, guint, 0) : HN_NO_INDEX;
  entries_add(entries, rule,
              rule != HN_NO_INDEX ? stop_rule_text(stop, rule)
                                  : stop_lemma_text(stop, last->lemmas->pdata[0]),
              NULL);
  add_sound_rules(stop, entries, prompt->pencil, domains);
  add_sound_rules(stop, entries, prompt->supposed, domains);
  StopQuestion *question =
      add_question(questions, prompt, _("Look at the cells that are ringed."), entries);
  if (question)
    facts_append(question->hint->because, last->because);
}

/* Does trying every value of the cell teach nothing? */
static gboolean is_fruitless(const Stop *stop, guint cell) {
  guint n_cells = document_n_cells(stop->lesson->board->document);
  g_autofree HnDomain *either = g_new0(HnDomain, n_cells);
  for (HnDomain rest = stop->known[cell]; rest; rest &= rest - 1) {
    g_autofree HnDomain *domains =
        follow(stop, (HnFact){cell, hn_domain_of(hn_domain_first(rest))});
    for (guint i = 0; domains && i < n_cells; i++)
      either[i] |= domains[i];
  }
  return memcmp(either, stop->known, n_cells * sizeof(HnDomain)) == 0;
}

static void ask_pivot(const Stop *stop, GPtrArray *questions) {
  const Document *document = stop->lesson->board->document;
  guint right = g_array_index(supposed_by(stop->step), HnFact, 0).cell;
  g_autoptr(GArray) cells = cells_around(stop, right);
  g_autoptr(GArray) entries = entries_new();
  Remark *prompt = remark_new(
      g_strdup(_("No single rule settles anything now. If you try each value of one of these "
                 "cells, something comes out the same every time. Which cell?")));
  g_array_prepend_val(cells, right);
  for (guint i = 0; i < cells->len && entries->len <= WRONG_CHOICES; i++) {
    guint cell = g_array_index(cells, guint, i);
    if (cell != right &&
        (is_taken_or_beside(stop, prompt->supposed, cell) || !is_fruitless(stop, cell)))
      continue;
    entries_add(entries, cell, document->kind->cell_name(document, cell),
                cell == right ? NULL : _("Its cases have nothing in common. Try another."));
    g_array_append_vals(prompt->supposed, &(HnFact){cell, hn_domain_full(document->n_values)}, 1);
  }
  StopQuestion *question =
      add_question(questions, prompt, _("The argument uses only the rules that are lit."), entries);
  if (question)
    light_rules(question->hint, stop->step);
}

/* One case is drawn, and the student works out the other. FALSE if that makes no question. */
static gboolean ask_agreement(const Stop *stop, GPtrArray *questions, guint drawn) {
  const HnCase *shown = stop->step->cases->pdata[drawn], *asked = stop->step->cases->pdata[!drawn];
  if (stop->step->cases->len != 2 || fails(shown) || fails(asked))
    return FALSE;
  HnFact first = g_array_index(shown->suppose, HnFact, 0);
  HnFact second = g_array_index(asked->suppose, HnFact, 0);
  HnFact right = g_array_index(stop->step->hence, HnFact, 0);
  g_autofree HnDomain *one = follow(stop, first), *other = follow(stop, second);
  if (!one || !other)
    return FALSE;
  g_autofree char *start = case_text(stop->lesson->board, shown);
  g_autofree char *instead = stop_fact_text(stop, second);
  /* Translators: each %s is one or more whole sentences. */
  Remark *prompt = remark_new(g_strdup_printf(
      _("%s The small marks show what follows. Now suppose this instead: %s Which of these "
        "follows again?"),
      start, instead));
  g_autoptr(GArray) cells = cells_around(stop, right.cell);
  g_autoptr(GArray) entries = entries_new();
  g_free(draw_case(stop, shown, prompt));
  entries_add(entries, right.cell, stop_fact_text(stop, right), NULL);
  for (guint i = 0; i < cells->len && entries->len <= WRONG_CHOICES; i++) {
    HnFact fact = {g_array_index(cells, guint, i)};
    fact.values = one[fact.cell];
    if (fact.cell == first.cell || !hn_domain_is_single(fact.values) ||
        other[fact.cell] == fact.values)
      continue;
    entries_add(entries, fact.cell, stop_fact_text(stop, fact),
                _("That follows in the first case, but not in the second. Try another."));
    g_array_append_val(prompt->pencil, fact);
  }
  StopQuestion *question = add_question(
      questions, prompt, _("The second case uses only the rules that are lit."), entries);
  for (guint i = 0; question && i < asked->steps->len; i++)
    light_rules(question->hint, asked->steps->pdata[i]);
  return question != NULL;
}

/* Does a lemma settle anything: are all of its facts true but one, which is open? */
static gboolean is_ripe(const HnStep *lemma, const HnDomain *known) {
  guint n_open = 0;
  for (guint i = 0; i < supposed_by(lemma)->len; i++) {
    const HnFact *fact = &g_array_index(supposed_by(lemma), HnFact, i);
    if ((known[fact->cell] & fact->values) == 0)
      return FALSE;
    n_open += (known[fact->cell] & ~fact->values) != 0;
  }
  return n_open <= 1;
}

static void ask_lemma(const Stop *stop, GPtrArray *questions) {
  const HnStep *right = stop->step->lemmas->pdata[0];
  g_autoptr(GArray) entries = entries_new();
  entries_add(entries, right->number, stop_lemma_text(stop, right), NULL);
  for (guint i = stop->index; i-- > 0 && entries->len <= WRONG_CHOICES;) {
    const HnStep *lemma = lesson_step(stop->lesson, i)->step;
    if (lemma->type == HN_STEP_LEMMA && !is_ripe(lemma, stop->known))
      entries_add(entries, lemma->number, stop_lemma_text(stop, lemma),
                  _("A lemma helps when all of its facts are true but one, and that one is still "
                    "open. Try another."));
  }
  StopQuestion *question =
      add_question(questions, remark_new(g_strdup(_("Which lemma settles something now?"))),
                   _("Look at the cells that are ringed."), entries);
  if (question)
    facts_append(question->hint->because, stop->step->because);
}

GPtrArray *stop_questions_new(const Stop *stop) {
  GPtrArray *questions = g_ptr_array_new_with_free_func(question_free);
  const HnStep *step = stop->step;
  if (step->type == HN_STEP_BY_LEMMA) {
    ask_lemma(stop, questions);
  } else if (step_refutes(step)) {
    ask_supposition(stop, questions);
    ask_clash(stop, questions);
  } else if (step->cases->len > 1 && is_flat(step)) {
    ask_pivot(stop, questions);
    if (!ask_agreement(stop, questions, 0))
      ask_agreement(stop, questions, 1);
  }
  return questions;
}
