#include "puzzles/roster/solve/drafted-day.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/solve/nearby.h"
#include "puzzles/roster/solve/search.h"
#include "puzzles/roster/words/obstacle.h"

#include <hence/filter.h>
#include <hence/structure.h>

#define LONGEST_NIGHT 48 /* quarters by which a new shift may run into the next day */

typedef struct {
  const RosterBaseline *baseline;
  guint row, cell, day;
  const HnValue *line;
  RosterRange free; /* the columns that may change */
  HnOptions options;
  HnModel *musts; /* over the one row, */
  GArray *parts;  /* guint: and the board's part for each of them */
  HnModel *all;   /* the same with the wishes, and then the fewest changes */
} DayAsker;

static guint column_of(const DayAsker *asker) {
  return asker->cell % asker->baseline->board->document->columns;
}

static RosterRange free_columns(const Roster *roster, const HnValue *line, guint day) {
  RosterRange range = roster_workday_columns(roster, line, day);
  gint end = MIN(roster_first_column(roster, (gint)day + 1) + LONGEST_NIGHT,
                 (gint)roster->document.columns);
  while (roster_is_round_the_clock(roster) && range.end + 1 < end &&
         line[range.end] == ROSTER_OFF && line[range.end + 1] == ROSTER_OFF)
    range.end++;
  return range;
}

static gboolean is_free(const DayAsker *asker, guint cell) {
  gint column = (gint)cell - (gint)(asker->row * asker->baseline->board->document->columns);
  return column >= asker->free.first && column < asker->free.end;
}

/* What is left of a sum once the other cells have their values. Returns what those add. */
static gint64 restrict_sum(const DayAsker *asker, const HnRule *rule, HnSum *sum) {
  guint columns = asker->baseline->board->document->columns;
  gint64 fixed = 0;
  for (const HnTerm *term = rule->sum.terms; term < rule->sum.terms + rule->sum.n_terms; term++) {
    const HnFact *open = NULL;
    gboolean others_hold = TRUE;
    g_assert(!term->negated);
    for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++) {
      if (is_free(asker, fact->cell))
        open = fact;
      else
        others_hold &= hn_domain_has(fact->values, asker->baseline->values[fact->cell]);
    }
    if (others_hold && open != NULL)
      hn_sum_add(sum, term->weight, open->cell % columns, open->values);
    else if (others_hold)
      fixed += term->weight;
  }
  return fixed;
}

static gint64 less(gint64 bound, gint64 fixed) {
  return bound == HN_NO_LEAST || bound == HN_NO_MOST ? bound : bound - fixed;
}

/* A must that is broken already is only held to getting no worse. FALSE if nothing is added. */
static gboolean add_restricted(const DayAsker *asker, HnModel *model, const HnRule *rule) {
  const HnValue *values = asker->baseline->values;
  guint columns = asker->baseline->board->document->columns;
  if (rule->type == HN_RULE_REGULAR) {
    gboolean is_own = rule->cells[0] / columns == rule->cells[rule->n_cells - 1] / columns;
    if (!is_own || !hn_rule_holds(rule, values))
      return FALSE;
    hn_model_add_moved(model, rule, asker->row * columns);
    return TRUE;
  }
  g_autoptr(HnSum) sum = hn_sum_new();
  gint64 fixed = restrict_sum(asker, rule, sum), total = hn_rule_total(rule, values);
  if (rule->soft)
    hn_model_add_soft_sum(model, sum, less(rule->sum.least, fixed), less(rule->sum.most, fixed),
                          rule->sum.under, rule->sum.over, rule->sum.unit);
  else
    hn_model_add_sum(model, sum, less(MIN(rule->sum.least, total), fixed),
                     less(MAX(rule->sum.most, total), fixed));
  return TRUE;
}

static HnModel *row_model_new(const Document *document) {
  HnModel *model = hn_model_new(1, document->columns, document->n_values);
  hn_model_declare_spells(model);
  return model;
}

static void build_models(DayAsker *asker) {
  const Board *board = asker->baseline->board;
  g_autoptr(HnModel) wishes = row_model_new(board->document);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *rule = hn_model_rule(board->model, part);
    gboolean bears = FALSE;
    for (guint i = 0; i < rule->n_cells && !bears; i++)
      bears = is_free(asker, rule->cells[i]);
    if (bears && add_restricted(asker, rule->soft ? wishes : asker->musts, rule) && !rule->soft)
      g_array_append_val(asker->parts, part);
  }
  for (guint i = 0; i < hn_model_n_rules(asker->musts); i++)
    hn_model_add_copy(asker->all, hn_model_rule(asker->musts, i));
  roster_add_wishes(asker->all, wishes, asker->free.end - asker->free.first + 1);
  g_autoptr(HnSum) changes = hn_sum_new();
  for (gint column = asker->free.first; column < asker->free.end; column++)
    hn_sum_add(changes, 1, (guint)column, ~hn_domain_of(asker->line[column]));
  hn_model_add_soft_sum(asker->all, changes, HN_NO_LEAST, 0, 0, 1, 1);
}

/* New domains for so many cells from `first` on, in which only the day is open. */
static HnDomain *domains_from(const DayAsker *asker, guint first, guint count) {
  const Board *board = asker->baseline->board;
  HnDomain *domains = g_new(HnDomain, count), full = hn_domain_full(board->document->n_values);
  for (guint cell = first; cell < first + count; cell++)
    domains[cell - first] = hn_domain_of(asker->baseline->values[cell]) |
                            (is_free(asker, cell) ? board_choosable(board, cell, full) : 0);
  return domains;
}

static char *day_text(const DayAsker *asker, const HnValue *line, RosterSaying saying) {
  const Roster *roster = asker->baseline->roster;
  const char *name = roster_person(roster, asker->row)->name;
  gint first = roster_first_column(roster, (gint)asker->day);
  g_autofree char *when = roster_stretch_text(roster, first, first + ROSTER_MAX_QUARTERS - 1);
  g_autofree char *shifts = roster_workday_text(roster, asker->row, line, asker->day, saying);
  return *shifts == '\0'
             ? g_strdup_printf(ngettext("%s is off %s.", "%s are off %s.", 1), name, when)
             : g_strdup_printf(ngettext("%s works %s %s.", "%s work %s %s.", 1), name, shifts,
                               when);
}

static void add_alternative(const DayAsker *asker, RosterDrafted *answer, const HnValue *line) {
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  for (gint column = asker->free.first; column < asker->free.end; column++)
    if (line[column] != asker->line[column])
      g_array_append_val(settings, ((RosterSetting){asker->cell - column_of(asker) + (guint)column,
                                                    line[column]}));
  RosterAlternative *alternative = g_new(RosterAlternative, 1);
  alternative->offer =
      roster_offer_new(asker->baseline, settings, day_text(asker, line, ROSTER_SAY_FULL));
  alternative->text = roster_points_added_text(alternative->offer->added);
  const RosterAlternative *first =
      answer->alternatives->len > 0 ? answer->alternatives->pdata[0] : NULL;
  g_ptr_array_insert(answer->alternatives,
                     first != NULL && alternative->offer->cost < first->offer->cost ? 0 : -1,
                     alternative);
}

/* New parts (guint) that cannot all be met: the plainest that is enough by itself, if there is one.
 * NULL if a limit runs out. */
static GArray *find_obstacles(const DayAsker *asker, const HnDomain *domains) {
  g_autoptr(HnFilter) filter = hn_filter_new(asker->musts);
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree HnDomain *line = g_new(HnDomain, hn_model_columns(asker->musts));
  for (guint i = 0; i < hn_model_n_rules(asker->musts); i++) {
    const HnRule *rule = hn_model_rule(asker->musts, i);
    for (guint k = 0; k < rule->n_cells; k++)
      line[k] = domains[rule->cells[k]];
    if (!hn_filter_line(filter, i, line))
      g_array_append_val(parts, g_array_index(asker->parts, guint, i));
  }
  if (parts->len > 0) {
    g_array_index(parts, guint, 0) =
        roster_plainest_obstacle(asker->baseline->board, parts, asker->row);
    return g_array_set_size(g_steal_pointer(&parts), 1);
  }
  g_autoptr(HnConflict) conflict =
      hn_find_clashing_rules(asker->musts, domains, &asker->options, NULL);
  for (guint i = 0; conflict != NULL && i < conflict->rules->len; i++)
    g_array_append_val(
        parts, g_array_index(asker->parts, guint, g_array_index(conflict->rules, guint, i)));
  return conflict != NULL ? g_steal_pointer(&parts) : NULL;
}

static HnStep *step_of(const DayAsker *asker, const GArray *parts, HnDomain asked) {
  const Board *board = asker->baseline->board;
  guint n_cells = document_n_cells(board->document), first = g_array_index(parts, guint, 0);
  g_autofree HnDomain *domains = domains_from(asker, 0, n_cells);
  domains[asker->cell] |= asked;
  HnFact fact = {asker->cell, ~asked};
  HnStep *step = NULL;
  if (parts->len == 1 && hn_model_rule(board->model, first)->n_cells <= board->document->columns &&
      !roster_trial_breaks(asker->baseline->trial, first))
    step = hn_explain_rule(board->model, first, domains, &fact);
  if (step != NULL)
    return step;
  step = hn_step_new(HN_STEP_JOINT);
  g_array_append_vals(step->rules, parts->data, parts->len);
  g_array_append_val(step->hence, fact);
  g_autofree guint8 *is_read = g_new0(guint8, n_cells);
  for (guint i = 0; i < parts->len; i++) {
    const HnRule *rule = hn_model_rule(board->model, g_array_index(parts, guint, i));
    for (guint k = 0; k < rule->n_cells; k++)
      is_read[rule->cells[k]] = TRUE;
  }
  for (guint cell = 0; cell < n_cells; cell++)
    if (is_read[cell] && !is_free(asker, cell))
      g_array_append_val(step->because, ((HnFact){cell, domains[cell]}));
  return step;
}

/* The whole stretch around a part of the cover in which it needs this person; or NULL. */
static char *needed_text(const DayAsker *asker, guint part) {
  const Board *board = asker->baseline->board;
  gint column = roster_part(board, part)->first;
  if (column != roster_part(board, part)->last)
    return NULL;
  g_autoptr(GArray) needing = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree HnValue *without =
      g_memdup2(asker->baseline->values, document_n_cells(board->document));
  memset(without + asker->cell - column_of(asker) + asker->free.first, ROSTER_OFF,
         (gsize)(asker->free.end - asker->free.first));
  for (guint i = 0; i < asker->parts->len; i++)
    if (roster_part_rule(board, g_array_index(asker->parts, guint, i)) ==
        roster_part_rule(board, part))
      g_array_append_val(needing, g_array_index(asker->parts, guint, i));
  g_autoptr(GArray) items = roster_items_of_parts(board, needing, without);
  for (guint i = 0; i < items->len; i++) {
    const RosterItem *item = &g_array_index(items, RosterItem, i);
    if (item->too_many || item->first > column || item->last < column)
      continue;
    g_autofree char *finding = roster_item_text(board, item);
    /* Translators: a name, and a whole sentence. */
    return g_strdup_printf(_("Without %s: %s"),
                           roster_person(asker->baseline->roster, asker->row)->name, finding);
  }
  return NULL;
}

static char *obstacles_text(const DayAsker *asker, const GArray *obstacles) {
  const Board *board = asker->baseline->board;
  g_autoptr(GPtrArray) sentences = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  for (guint i = 0; i < obstacles->len; i++) {
    guint part = g_array_index(obstacles, guint, i);
    g_autofree char *text = needed_text(asker, part);
    if (text == NULL) {
      g_autofree char *sentence = roster_part_sentence(board, part);
      g_autofree char *particulars = roster_part_particulars(board, part);
      text = g_strjoin(" ", sentence, particulars, NULL);
    }
    if (!g_ptr_array_find_with_equal_func(sentences, text, g_str_equal, NULL))
      g_ptr_array_add(sentences, g_steal_pointer(&text));
  }
  if (sentences->len > 1)
    g_ptr_array_insert(sentences, 0, g_strdup(_("These stand in the way together.")));
  return g_strjoinv(" ", (GStrv)sentences->pdata);
}

/* Adds the best day that has one of these values in the cell, or why there is none. FALSE if a
 * limit runs out first. */
static gboolean consider(const DayAsker *asker, RosterDrafted *answer, HnDomain asked,
                         char *title) {
  g_autofree char *heading = title;
  guint columns = asker->baseline->board->document->columns;
  g_autofree HnDomain *domains = domains_from(asker, asker->row * columns, columns);
  domains[column_of(asker)] = asked;
  g_autoptr(HnResult) result = hn_optimise(asker->all, domains, NULL, &asker->options, NULL, NULL);
  if (result->values != NULL) {
    add_alternative(asker, answer, result->values);
    return TRUE;
  }
  g_autoptr(GArray) obstacles =
      result->status == HN_STATUS_NONE ? find_obstacles(asker, domains) : NULL;
  if (obstacles == NULL)
    return FALSE;
  RosterReason reason = {step_of(asker, obstacles, asked), g_steal_pointer(&heading),
                         obstacles_text(asker, obstacles)};
  g_ptr_array_add(answer->reasons, g_memdup2(&reason, sizeof reason));
  return TRUE;
}

/* Time off first, and then other work. Where a break lies is seldom what anyone asks. */
static gboolean consider_all(const DayAsker *asker, RosterDrafted *answer, HnValue denied) {
  const Roster *roster = asker->baseline->roster;
  HnValue present = asker->line[column_of(asker)];
  g_autofree char *time = roster_time_text((guint)roster_clock_of(roster, (gint)column_of(asker)));
  if (denied != HN_NO_VALUE) {
    g_autofree char *name = roster_values_text(roster, asker->row, hn_domain_of(denied));
    return denied == present ||
           consider(asker, answer, hn_domain_of(denied), g_strdup_printf(_("Not %s"), name));
  }
  HnDomain work =
      roster_values_with(roster, asker->row, roster_work_values(roster), ROSTER_NO_POST);
  HnDomain others =
      board_choosable(asker->baseline->board, asker->cell, work) & ~hn_domain_of(present);
  /* Translators: %s is a time of day, here and in the next two. */
  return (present == ROSTER_OFF ||
          consider(asker, answer, ROSTER_OFF_ONLY, g_strdup_printf(_("Not off at %s"), time))) &&
         (others == 0 ||
          consider(asker, answer, others,
                   g_strdup_printf(hn_domain_has(work, present) ? _("No other activity at %s")
                                                                : _("No work at %s"),
                                   time)));
}

void roster_answer_for_day(RosterDrafted *answer, const RosterBaseline *baseline, guint cell,
                           HnValue denied, const HnLimits *limits) {
  const Roster *roster = baseline->roster;
  guint columns = roster->document.columns, row = cell / columns;
  gint column = (gint)(cell % columns);
  const HnValue *line = baseline->values + (gsize)row * columns;
  guint day = roster_workday_of(roster, line, column);
  g_autoptr(HnModel) musts = row_model_new(&roster->document),
                     all = row_model_new(&roster->document);
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
  DayAsker asker = {baseline,
                    row,
                    cell,
                    day,
                    line,
                    free_columns(roster, line, day),
                    {.limits = limits != NULL ? *limits : (HnLimits){0}, .threads = 1},
                    musts,
                    parts,
                    all};
  asker.free = (RosterRange){MIN(asker.free.first, column), MAX(asker.free.end, column + 1)};
  build_models(&asker);
  gboolean is_settled = consider_all(&asker, answer, denied);
  answer->forced = is_settled && answer->alternatives->len == 0 && denied != line[column];
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, day_text(&asker, line, ROSTER_SAY_FULL));
  if (baseline->marks[cell].pinned)
    sentence_add(text, _("You pinned this cell."));
  for (guint i = 0; i < answer->reasons->len; i++) {
    RosterReason *reason = answer->reasons->pdata[i];
    if (i == 0 && (denied != HN_NO_VALUE || answer->alternatives->len == 0 ||
                   !hn_domain_has(hn_step_leaves(reason->step, cell), ROSTER_OFF)))
      sentence_add(text, "%s", reason->text);
    reason->is_told = strstr(text->str, reason->text) != NULL;
  }
  if (answer->alternatives->len > 0)
    sentence_add(text, _("With the rest of the roster as it is, the rules also allow other hours "
                         "or activities that day."));
  if (!is_settled)
    sentence_add(text, _("The search was stopped before it found the answer."));
  answer->text = g_string_free(text, FALSE);
}
