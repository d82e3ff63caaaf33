#include "puzzles/lesson/stop-private.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>

/* More cells than this are boxed by the last hint, and not named. */
#define MOST_CELLS_NAMED 8

static GArray *facts_new(void) { return g_array_new(FALSE, FALSE, sizeof(HnFact)); }

Remark *remark_new(char *text) {
  Remark *remark = g_new(Remark, 1);
  *remark = (Remark){.text = text,
                     .rules = g_array_new(FALSE, FALSE, sizeof(guint)),
                     .because = facts_new(),
                     .hence = facts_new(),
                     .supposed = facts_new(),
                     .pencil = facts_new()};
  return remark;
}

void remark_free(Remark *remark) {
  if (!remark)
    return;
  g_free(remark->text);
  g_array_unref(remark->rules);
  g_array_unref(remark->because);
  g_array_unref(remark->hence);
  g_array_unref(remark->supposed);
  g_array_unref(remark->pencil);
  g_free(remark);
}

static Remark *remark_copy(const Remark *remark) {
  Remark *copy = remark_new(g_strdup(remark->text));
  copy->step = remark->step;
  copy->clash = remark->clash;
  copy->undimmed = remark->undimmed;
  g_array_append_vals(copy->rules, remark->rules->data, remark->rules->len);
  facts_append(copy->because, remark->because);
  facts_append(copy->hence, remark->hence);
  facts_append(copy->supposed, remark->supposed);
  facts_append(copy->pencil, remark->pencil);
  return copy;
}

static const Document *document_of(const Stop *stop) { return stop->lesson->board->document; }

HnDomain *stop_copy_domains(const Stop *stop, const HnDomain *domains) {
  return g_memdup2(domains, document_n_cells(document_of(stop)) * sizeof(HnDomain));
}

HnDomain *stop_line_of(const Stop *stop, guint rule, const HnDomain *domains) {
  const HnRule *of = hn_model_rule(stop->lesson->board->model, rule);
  HnDomain *line = g_new(HnDomain, of->n_cells + 1);
  for (guint i = 0; i < of->n_cells; i++)
    line[i] = domains[of->cells[i]];
  return line;
}

char *stop_fact_text(const Stop *stop, HnFact fact) {
  return document_of(stop)->kind->fact_text(document_of(stop), &fact);
}

char *stop_rule_text(const Stop *stop, guint rule) {
  return document_of(stop)->kind->rule_text(stop->lesson->board, rule);
}

char *stop_lemma_text(const Stop *stop, const HnStep *lemma) {
  g_autofree char *name = lemma_name(lemma);
  GString *text = g_string_new(NULL);
  /* Translators: %s is a name such as "L1". Whole sentences follow. */
  sentence_add(text, _("Lemma %s says that these cannot all hold:"), name);
  for (guint i = 0; i < supposed_by(lemma)->len; i++) {
    g_autofree char *fact = stop_fact_text(stop, g_array_index(supposed_by(lemma), HnFact, i));
    sentence_add(text, "%s", fact);
  }
  return g_string_free(text, FALSE);
}

Stop *stop_new(const Lesson *lesson, guint index) {
  Stop *stop = g_new(Stop, 1);
  *stop = (Stop){.lesson = lesson,
                 .index = index,
                 .step = lesson_step(lesson, index)->step,
                 .known = lesson_known(lesson, index),
                 .after = lesson_known(lesson, index + 1),
                 .filter = hn_filter_new(lesson->board->model)};
  stop->follows = stop_copy_domains(stop, stop->after);
  if (hn_filter_all(stop->filter, stop->follows, HN_NO_INDEX) != HN_NO_INDEX) {
    g_free(stop->follows);
    stop->follows = stop_copy_domains(stop, stop->after);
  }
  stop->questions = stop_questions_new(stop);
  return stop;
}

void stop_free(Stop *stop) {
  if (!stop)
    return;
  g_free(stop->known);
  g_free(stop->after);
  g_free(stop->follows);
  g_ptr_array_unref(stop->questions);
  hn_filter_free(stop->filter);
  g_free(stop);
}

static gboolean is_missing(const Stop *stop, const HnDomain *marked, guint cell) {
  return hn_domain_is_single(stop->after[cell]) && !hn_domain_is_single(marked[cell]);
}

static guint count_missing(const Stop *stop, const HnDomain *marked) {
  guint count = 0;
  for (guint cell = 0; cell < document_n_cells(document_of(stop)); cell++)
    count += is_missing(stop, marked, cell);
  return count;
}

guint stop_n_hints(const Stop *stop, guint phase) { return phase < stop->questions->len ? 1 : 2; }

/* Where to look, or else what the questions before have shown. */
static char *lead_text(const Stop *stop, guint n_hints) {
  const HnStep *step = stop->step;
  if (step->type == HN_STEP_BY_LEMMA)
    return stop_lemma_text(stop, step->lemmas->pdata[0]);
  if (stop->questions->len == 0)
    return step_hint(stop->lesson->board, step, n_hints > 0 ? HINT_TECHNIQUE : HINT_WHERE);
  HnFact supposed = g_array_index(supposed_by(step), HnFact, 0);
  if (!step_refutes(step)) {
    g_autofree char *name = document_of(stop)->kind->cell_name(document_of(stop), supposed.cell);
    /* Translators: %s names a cell. */
    return g_strdup_printf(_("Whatever comes out the same for each value of %s is certain."), name);
  }
  g_autofree char *fact = stop_fact_text(stop, supposed);
  /* Translators: %s is a whole sentence, as is every %s after a colon in this file. */
  return g_strdup_printf(_("So it was wrong to suppose this: %s"), fact);
}

static void box_cells(const Stop *stop, Remark *remark, GString *text) {
  const Document *document = document_of(stop);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    if (!is_missing(stop, stop->known, cell))
      continue;
    g_array_append_vals(remark->hence, &(HnFact){cell, hn_domain_full(document->n_values)}, 1);
    g_ptr_array_add(names, document->kind->cell_name(document, cell));
  }
  g_autofree char *list = names->len <= MOST_CELLS_NAMED ? words_list(names) : NULL;
  if (list)
    /* Translators: %s is one cell's name, or a list of them. */
    sentence_add(text, _("Decide what goes in %s."), list);
  else
    sentence_add(text, _("Decide what goes in each boxed cell."));
}

Remark *stop_prompt(const Stop *stop, guint phase, guint n_hints) {
  if (phase < stop->questions->len) {
    const StopQuestion *question = stop->questions->pdata[phase];
    return remark_copy(n_hints > 0 ? question->hint : question->prompt);
  }
  g_autofree char *lead = lead_text(stop, n_hints);
  GString *text = g_string_new(lead);
  Remark *remark = remark_new(NULL);
  guint count = count_missing(stop, stop->known);
  remark->step = stop->step;
  if (n_hints > 0)
    facts_append(remark->because, stop->step->because);
  if (n_hints > 1)
    box_cells(stop, remark, text);
  else
    sentence_add(text,
                 ngettext("This step settles %u cell. Find it and mark it.",
                          "This step settles %u cells. Find them and mark them.", count),
                 count);
  /* Whether or not this step has any, so as to give nothing away. */
  if (document_of(stop)->kind->blanks_optional)
    sentence_add(text, _("An empty cell gets a cross."));
  remark->text = g_string_free(text, FALSE);
  return remark;
}

static char *text_beyond(const char *text, const char *start) {
  return g_strchug(g_strdup(text + (g_str_has_prefix(text, start) ? strlen(start) : 0)));
}

char *stop_hint_text(const Stop *stop, guint phase, guint hint) {
  if (phase < stop->questions->len) {
    const StopQuestion *question = stop->questions->pdata[phase];
    return text_beyond(question->hint->text, question->prompt->text);
  }
  if (hint == 1) {
    g_autofree char *before = lead_text(stop, 0), *after = lead_text(stop, 1);
    return text_beyond(after, before);
  }
  g_autoptr(Remark) boxes = remark_new(NULL);
  GString *text = g_string_new(NULL);
  box_cells(stop, boxes, text);
  return g_string_free(text, FALSE);
}

gboolean stop_concerns(const Stop *stop, guint cell) {
  const GArray *used = stop->step->rules;
  guint n_rules;
  const guint *rules = hn_model_rules_of_cell(stop->lesson->board->model, cell, &n_rules);
  for (guint i = 0; i < used->len; i++)
    for (guint j = 0; j < n_rules; j++)
      if (rules[j] == g_array_index(used, guint, i))
        return TRUE;
  return stop->known[cell] != stop->after[cell];
}

static Remark *fault_new(const Stop *stop, const char *format, guint cell, const char *reason) {
  g_autofree char *name = document_of(stop)->kind->cell_name(document_of(stop), cell);
  GString *text = g_string_new(NULL);
  sentence_add(text, format, name);
  if (reason)
    sentence_add(text, "%s", reason);
  return remark_new(g_string_free(text, FALSE));
}

/* Translators: %s names a cell: "r2c3", or "Ann on Tue 2 Mar". */
#define WRONG_MARK _("Your mark on %s is wrong.")

/* The mark breaks this rule at once. */
static Remark *breach_of(const Stop *stop, guint rule, const HnDomain *marked, guint cell) {
  const Board *board = stop->lesson->board;
  g_autofree HnDomain *line = stop_line_of(stop, rule, marked);
  if (hn_model_rule(board->model, rule)->implied || hn_filter_line(stop->filter, rule, line))
    return NULL;
  g_autoptr(HnStep) clash = hn_explain_rule(board->model, rule, marked, NULL);
  g_autoptr(Wording) wording = step_wording(board, clash);
  Remark *remark = fault_new(stop, WRONG_MARK, cell, wording->text);
  g_array_append_val(remark->rules, rule);
  facts_append(remark->because, clash->because);
  remark->clash = TRUE;
  return remark;
}

static Remark *find_breach(const Stop *stop, const HnDomain *marked, guint cell) {
  guint n_rules;
  const guint *rules = hn_model_rules_of_cell(stop->lesson->board->model, cell, &n_rules);
  Remark *remark = stop->step->rules->len == 1
                       ? breach_of(stop, g_array_index(stop->step->rules, guint, 0), marked, cell)
                       : NULL;
  for (guint i = 0; !remark && i < n_rules; i++)
    remark = breach_of(stop, rules[i], marked, cell);
  return remark;
}

/* Pencils in what `line` says of a rule's cells beyond what is known. */
static void pencil_line(const Stop *stop, Remark *remark, guint rule, const HnDomain *line,
                        guint but) {
  const HnRule *of = hn_model_rule(stop->lesson->board->model, rule);
  g_array_append_val(remark->rules, rule);
  for (guint i = 0; i < of->n_cells; i++)
    if (of->cells[i] != but && line[i] != stop->known[of->cells[i]])
      g_array_append_vals(remark->pencil, &(HnFact){of->cells[i], line[i]}, 1);
}

/* The mark was a guess: the step's one rule can be met without it, and here is how. */
static Remark *find_counterexample(const Stop *stop, guint cell, HnDomain marked) {
  guint rule = g_array_index(stop->step->rules, guint, 0);
  const HnRule *of = hn_model_rule(stop->lesson->board->model, rule);
  g_autofree HnDomain *domains = stop_copy_domains(stop, stop->known);
  domains[cell] &= ~marked;
  g_autofree HnDomain *line = stop_line_of(stop, rule, domains);
  HnDomain instead = 0;
  for (guint i = 0; i <= of->n_cells; i++) {
    /* Only a weighted sum, which is filtered by its bounds, can get stuck. */
    if (!hn_filter_line(stop->filter, rule, line))
      return NULL;
    if (i == of->n_cells)
      break;
    line[i] = hn_domain_of(hn_domain_first(line[i]));
    instead = of->cells[i] == cell ? line[i] : instead;
  }
  if (instead == 0)
    return NULL;
  g_autofree char *fact = stop_fact_text(stop, (HnFact){cell, instead});
  g_autofree char *reason =
      g_strdup_printf(_("The small marks show a way to fit everything in without it: %s"), fact);
  Remark *remark = fault_new(stop, _("You cannot be sure of your mark on %s."), cell, reason);
  pencil_line(stop, remark, rule, line, HN_NO_INDEX);
  return remark;
}

/* Single rules lead from the mark to a clash. */
static Remark *find_clash(const Stop *stop, HnDomain *marked, guint cell) {
  guint rule = hn_filter_all(stop->filter, marked, HN_NO_INDEX);
  if (rule == HN_NO_INDEX)
    return NULL;
  g_autofree char *broken = stop_rule_text(stop, rule);
  g_autofree char *reason = g_strdup_printf(
      _("It would lead to the small marks, and then this could not be met: %s"), broken);
  g_autofree HnDomain *line = stop_line_of(stop, rule, marked);
  Remark *remark = fault_new(stop, WRONG_MARK, cell, reason);
  pencil_line(stop, remark, rule, line, cell);
  remark->clash = TRUE;
  return remark;
}

const char *stop_stray_format(void) {
  /* Translators: %s names a cell. */
  return _("Your mark on %s does not follow from this step. Take it off, and look at the cells "
           "that are lit.");
}

Remark *stop_fault(const Stop *stop, guint cell, HnDomain marked, gboolean *plain) {
  if (plain)
    *plain = FALSE;
  /* A student who sees further than the step has not made a mistake. */
  if ((stop->follows[cell] & ~marked) == 0)
    return NULL;
  g_autofree HnDomain *domains = stop_copy_domains(stop, stop->known);
  domains[cell] &= marked;
  gboolean concerned = stop_concerns(stop, cell);
  Remark *remark = find_breach(stop, domains, cell);
  if (!remark && concerned && stop->step->type == HN_STEP_RULE)
    remark = find_counterexample(stop, cell, marked);
  if (!remark && concerned)
    remark = find_clash(stop, domains, cell);
  if (remark)
    return remark;
  if (plain)
    *plain = !concerned;
  remark = fault_new(stop,
                     !concerned                   ? stop_stray_format()
                     : stop->after[cell] & marked ? _("You cannot be sure of your mark on %s.")
                                                  : WRONG_MARK,
                     cell, NULL);
  remark->step = stop->step;
  return remark;
}

gboolean stop_wants_blank(const Stop *stop, guint cell) {
  HnValue blank = document_blank(document_of(stop));
  return blank != HN_NO_VALUE && stop->after[cell] == hn_domain_of(blank);
}

char *stop_missing_text(const Stop *stop, guint n_missing, Shortfall shortfall) {
  const Document *document = document_of(stop);
  if (shortfall == SHORTFALL_BLANKS) {
    g_autofree char *blank =
        document->kind->value_name(document, HN_NO_INDEX, document_blank(document));
    return g_strdup_printf(
        /* Translators: %s is a value, such as "empty" or "water". */
        ngettext("Right so far. There is still %u cell to mark as “%s”.",
                 "Right so far. There are still %u cells to mark as “%s”.", n_missing),
        n_missing, blank);
  }
  return g_strdup_printf(
      shortfall == SHORTFALL_ELSEWHERE
          ? ngettext("Your marks are right, but this step settles %u other cell.",
                     "Your marks are right, but this step settles %u other cells.", n_missing)
          : ngettext("There is %u cell still to find.", "There are %u cells still to find.",
                     n_missing),
      n_missing);
}

static Shortfall shortfall_of(const Stop *stop, const HnDomain *marked) {
  gboolean has_begun = FALSE, has_others = FALSE, only_blanks = TRUE;
  for (guint cell = 0; cell < document_n_cells(document_of(stop)); cell++) {
    if (is_missing(stop, marked, cell))
      only_blanks &= stop_wants_blank(stop, cell);
    else if (is_missing(stop, stop->known, cell))
      has_begun = TRUE;
    has_others |= hn_domain_is_single(marked[cell]) && !hn_domain_is_single(stop->after[cell]);
  }
  return has_begun && only_blanks ? SHORTFALL_BLANKS
         : has_others             ? SHORTFALL_ELSEWHERE
                                  : SHORTFALL_PLAIN;
}

Attempt stop_judge(const Stop *stop, const HnDomain *marked, Remark **remark, guint *cell) {
  *cell = HN_NO_INDEX;
  /* Of several faults, there is most to be learnt from one in the step's own cells. */
  for (guint each = 0; each < document_n_cells(document_of(stop)); each++) {
    if ((stop->follows[each] & ~marked[each]) != 0 &&
        (*cell == HN_NO_INDEX || (stop_concerns(stop, each) && !stop_concerns(stop, *cell))))
      *cell = each;
  }
  if (*cell != HN_NO_INDEX) {
    *remark = stop_fault(stop, *cell, marked[*cell], NULL);
    return ATTEMPT_WRONG;
  }
  guint n_missing = count_missing(stop, marked);
  *remark =
      remark_new(n_missing > 0 ? stop_missing_text(stop, n_missing, shortfall_of(stop, marked))
                               : g_strdup(_("That is right.")));
  return n_missing > 0 ? ATTEMPT_INCOMPLETE : ATTEMPT_RIGHT;
}
