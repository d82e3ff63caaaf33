/* The narrowest edits that get rid of a clash. Each is made on a copy of the document and tried, so
 * what is offered is exactly what a click will do.
 *
 * A minimal clash may be one day of a bad week, so each edit is widened until a roster exists. */
#include "puzzles/roster/rules/bank.h"
#include "puzzles/roster/solve/departures.h"
#include "puzzles/roster/solve/mend-edits.h"
#include "puzzles/roster/solve/nearby.h"

#define MAX_MENDS 6
#define MAX_TRIES 14
#define MAX_OF_ONE_KIND 3
#define MAX_MOVED 4     /* spells of leave in one mend */
#define MAX_CALLED_IN 8 /* people */
#define SECONDS_FOR_DEPARTURES 5.0
#define SECONDS_TO_FIND_GAPS 2.0
#define CONFLICTS_OF_A_LAST_RESORT 2000
#define CONFLICTS_WITH_PATIENCE 30000
#define SECONDS_WITH_PATIENCE 5.0
#define SECONDS_BY_THE_HOUR 1.5 /* for one search of several days by the hour */
#define NEARLY_ALL 0.75         /* of a rule's days */

typedef struct {
  RosterEditing editing;
  Board *board;
  RosterConflict *conflict;
  HnOptions options;
  HnValue *witness;  /* the last roster found, from which the next search starts */
  GHashTable *tries; /* a count under each kind of rule, and for pins under NULL */
  guint all_tries;
  gboolean has_departures; /* a mend has the fewest from the pins and the repeating patterns */
  gint first, last;        /* the days of the clash */

  /* What the edit that is being widened works on. */
  GArray *chosen; /* guint: parts, or rules of leave */
  guint n_chosen;
  gboolean is_patient; /* a glance that cannot tell is followed by a search */
  guint steps;         /* by which the cover is lowered */
} Mender;

static HnResult *search_patiently(const Mender *mender, const Board *board,
                                  const HnDomain *domains) {
  HnOptions longer = roster_brief_options(&mender->options, 0.4, SECONDS_WITH_PATIENCE);
  longer.limits.work = CONFLICTS_WITH_PATIENCE;
  return roster_meet_musts(board, domains, NULL, &longer);
}

static gboolean is_by_the_hour(const Mender *mender) {
  return roster_has_days(mender->editing.roster);
}

static HnOptions hourly_options(const Mender *mender) {
  return roster_brief_options(&mender->options, 0.25, SECONDS_BY_THE_HOUR);
}

static HnResult *glance(const Mender *mender, const Board *board, const HnDomain *domains,
                        const HnValue *hint) {
  if (!is_by_the_hour(mender))
    return hn_glance(board->model, domains, hint, &mender->options);
  if (hn_model_is_solution(board->model, domains, hint))
    return g_memdup2(&(HnResult){HN_STATUS_SOLVED, g_memdup2(hint, hn_model_n_cells(board->model))},
                     sizeof(HnResult));
  HnOptions brief = hourly_options(mender);
  return roster_find_any(board, domains, NULL, &brief);
}

/* Sets whether it solves, and returns it. It may be NULL. */
static RosterMend *tested(Mender *mender, RosterMend *mend) {
  Document *document = mend != NULL ? &mend->mended->document : NULL;
  g_autoptr(Board) board = mend != NULL ? board_new(document, NULL) : NULL;
  if (board == NULL || hn_limits_interrupted(&mender->options.limits))
    return mend;
  gboolean is_same_grid = document->rows == mender->board->document->rows;
  g_autofree HnDomain *domains = board_pinned(board, document->marks);
  g_autoptr(HnResult) result =
      glance(mender, board, domains, is_same_grid ? mender->witness : NULL);
  if (result->status == HN_STATUS_UNKNOWN && mender->is_patient) {
    hn_result_free(result);
    result = search_patiently(mender, board, domains);
  }
  mend->solves = result->values != NULL;
  if (mend->solves && is_same_grid) {
    g_free(mender->witness);
    mender->witness = g_steal_pointer(&result->values);
  }
  return mend;
}

static gboolean solves(const RosterMend *mend) { return mend != NULL && mend->solves; }

static void offer(Mender *mender, RosterMend *mend) {
  if (mend != NULL)
    g_ptr_array_add(mender->conflict->mends, mend);
}

/* An edit of some size, from 1 up. A larger one gives up more. */
typedef RosterMend *(*Edit)(Mender *mender, guint size);

/* The smallest that solves, or NULL: the size is doubled until one does, and the gap then halved.
 * The largest is tried second, as most edits are no use at any size. */
static RosterMend *smallest(Mender *mender, Edit edit, guint most, guint *size) {
  RosterMend *best = NULL;
  guint failed = 0, enough = most + 1;
  while (failed + 1 < enough) {
    guint next = failed == 0 ? 1 : best == NULL ? most : MIN(2 * failed, (failed + enough) / 2);
    g_autoptr(RosterMend) mend = tested(mender, edit(mender, next));
    if (!solves(mend)) {
      failed = next;
      continue;
    }
    *size = enough = next;
    roster_mend_free(best);
    best = g_steal_pointer(&mend);
  }
  return best;
}

static guint count_solving(const RosterConflict *conflict) {
  guint count = 0;
  for (guint i = 0; i < conflict->mends->len; i++)
    count += solves(conflict->mends->pdata[i]);
  return count;
}

static gboolean may_try(Mender *mender, const RosterRuleKind *kind) {
  guint tries = GPOINTER_TO_UINT(g_hash_table_lookup(mender->tries, kind));
  if (tries == MAX_OF_ONE_KIND || mender->all_tries == MAX_TRIES ||
      count_solving(mender->conflict) >= MAX_MENDS ||
      hn_limits_interrupted(&mender->options.limits))
    return FALSE;
  g_hash_table_insert(mender->tries, (gpointer)kind, GUINT_TO_POINTER(tries + 1));
  mender->all_tries++;
  return TRUE;
}

/* Lifts the pins in the clash, and gives the shifts that only the user may. */
static void try_facts(Mender *mender) {
  const RosterEditing *editing = &mender->editing;
  const GArray *facts = mender->conflict->found->facts;
  const Mark *marks = editing->roster->document.marks;
  HnDomain withheld = 0;
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    if (is_by_the_hour(mender) && i > 0 &&
        fact->cell / ROSTER_MAX_QUARTERS == fact[-1].cell / ROSTER_MAX_QUARTERS)
      continue; /* a whole day is unpinned at once */
    HnDomain values = roster_fact_withheld(mender->board, marks, fact);
    withheld |= values;
    if (roster_fact_pinned(mender->board, marks, fact) != 0 && may_try(mender, NULL))
      offer(mender, tested(mender, roster_mend_unpin(editing, fact->cell)));
    if (values != 0 && may_try(mender, NULL))
      offer(mender, tested(mender, roster_mend_pin(editing, fact->cell, hn_domain_first(values))));
  }
  EACH_SHIFT (editing->roster, shift)
    if (hn_domain_has(withheld, shift))
      offer(mender, tested(mender, roster_mend_hand_out(editing, shift)));
}

static gboolean has_pins_or_cycles(const Mender *mender) {
  const HnConflict *found = mender->conflict->found;
  gboolean any = FALSE;
  for (guint i = 0; i < found->facts->len; i++)
    any |= roster_fact_pinned(mender->board, mender->editing.roster->document.marks,
                              &g_array_index(found->facts, HnFact, i)) != 0;
  for (guint i = 0; i < found->rules->len; i++)
    any |= roster_part_is_cycle(mender->board, g_array_index(found->rules, guint, i));
  return any;
}

/* Where no one pin was enough, lifts as few as will do, wherever they are. */
static void try_departures(Mender *mender) {
  if (count_solving(mender->conflict) > 0 || !has_pins_or_cycles(mender))
    return;
  HnOptions brief = roster_brief_options(&mender->options, 0.3, SECONDS_FOR_DEPARTURES);
  brief.limits.work = CONFLICTS_OF_A_LAST_RESORT;
  g_autoptr(HnResult) result =
      roster_depart_least(mender->board, mender->editing.roster->document.marks, &brief);
  RosterMend *mend =
      result->values != NULL ? roster_mend_excuse(&mender->editing, result->values) : NULL;
  if (mend != NULL)
    mend->solves = mender->has_departures = TRUE;
  offer(mender, mend);
}

static const guint *chosen_of(const Mender *mender) { return (gconstpointer)mender->chosen->data; }

static RosterMend *drop_some(Mender *mender, guint n_parts) {
  return roster_mend_drop(&mender->editing, chosen_of(mender), n_parts);
}

static RosterMend *ease_some(Mender *mender, guint n_parts) {
  return roster_mend_loosen(&mender->editing, chosen_of(mender), n_parts, mender->steps);
}

static RosterMend *loosen_by(Mender *mender, guint steps) {
  return roster_mend_loosen(&mender->editing, chosen_of(mender), mender->n_chosen, steps);
}

static gboolean is_in_clash(const Mender *mender, guint part) {
  const GArray *parts = mender->conflict->found->rules;
  for (guint i = 0; i < parts->len; i++)
    if (g_array_index(parts, guint, i) == part)
      return TRUE;
  return FALSE;
}

static gint week_of(const Roster *roster, gint column) {
  return roster_has_days(roster)
             ? roster_first_column(roster, roster_day_of(roster, column) -
                                               (gint)roster_day_of_week(roster, column))
             : column - (gint)roster_day_of_week(roster, column);
}

/* The clash's own parts come first, then those in its weeks, and then the others by their distance.
 */
static gint remoteness(const Mender *mender, guint number) {
  const Roster *roster = mender->editing.roster;
  gint day = roster_part(mender->board, number)->first, columns = (gint)roster->document.columns;
  gint distance = MAX(MAX(mender->first - day, day - mender->last), 0);
  gboolean in_weeks = week_of(roster, day) >= week_of(roster, mender->first) &&
                      week_of(roster, day) <= week_of(roster, mender->last);
  return is_in_clash(mender, number) ? 0 : 1 + distance + (in_weeks ? 0 : columns);
}

static gint nearer_first(gconstpointer a, gconstpointer b, gpointer mender) {
  return remoteness(mender, *(const guint *)a) - remoteness(mender, *(const guint *)b);
}

/* Cover is better one short on many days than two short on a few. If that takes nearly all its
 * days, it is the rule's number that is wrong. */
static RosterMend *lower_cover(Mender *mender, guint room) {
  guint n_parts = mender->chosen->len;
  mender->n_chosen = n_parts;
  mender->is_patient = TRUE; /* one person fewer often leaves a roster that is hard to find */
  g_autoptr(RosterMend) throughout = smallest(mender, loosen_by, room, &mender->steps);
  mender->is_patient = FALSE;
  if (throughout == NULL)
    return NULL;
  RosterMend *narrower =
      smallest(mender, ease_some, (guint)(NEARLY_ALL * n_parts), &mender->n_chosen);
  return narrower != NULL ? narrower : g_steal_pointer(&throughout);
}

/* Any other rule gives way in as few of its parts as will do, and there by as little as will do. */
static void try_rule(Mender *mender, const RosterRule *rule) {
  g_array_set_size(mender->chosen, 0);
  for (guint part = 0; part < hn_model_n_rules(mender->board->model); part++)
    if (roster_part_rule(mender->board, part) == rule)
      g_array_append_val(mender->chosen, part);
  g_array_sort_with_data(mender->chosen, nearer_first, mender);
  guint room = roster_mend_room(rule), n_parts = mender->chosen->len, steps;
  gboolean is_cover = roster_rule_is_cover(rule) && room > 0;
  RosterMend *mend = is_cover ? lower_cover(mender, room) : NULL;
  if (mend == NULL &&
      !(is_cover && rule->kind->loosening == ROSTER_LOOSEN_DOWN && !rule->kind->exact)) {
    mend = smallest(mender, drop_some, n_parts, &mender->n_chosen);
    RosterMend *looser = mend != NULL ? smallest(mender, loosen_by, room, &steps) : NULL;
    if (looser != NULL) {
      roster_mend_free(mend);
      mend = looser;
    }
  }
  offer(mender, mend != NULL ? mend : drop_some(mender, 1));
}

/* All the curves of one kind give way together, as far as one search finds that they must. */
static RosterMend *fit_demand(Mender *mender, const RosterRuleKind *kind) {
  const Board *board = mender->board;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++)
    if (roster_part_is_must_cover(board, part) && roster_part_rule(board, part)->kind == kind)
      g_array_append_val(mender->chosen, part);
  HnOptions brief = hourly_options(mender);
  HnValue *values = roster_breach_least(&mender->editing, mender->chosen, &brief);
  if (values == NULL)
    return NULL;
  g_free(mender->witness);
  mender->witness = values;
  for (guint i = mender->chosen->len; i-- > 0;)
    if (hn_rule_holds(hn_model_rule(board->model, chosen_of(mender)[i]), values))
      g_array_remove_index(mender->chosen, i);
  return mender->chosen->len > 0
             ? tested(mender, roster_mend_demand(&mender->editing, mender->chosen, values))
             : NULL;
}

/* By the hour a search takes too long to try one part after another. The clash has whole days, so
 * a rule gives way in just its parts there. */
static void try_hourly_rule(Mender *mender, const RosterRule *rule) {
  const GArray *parts = mender->conflict->found->rules;
  g_array_set_size(mender->chosen, 0);
  if (rule->curve != NULL) {
    offer(mender, fit_demand(mender, rule->kind));
    return;
  }
  for (guint i = 0; i < parts->len; i++)
    if (roster_part_rule(mender->board, g_array_index(parts, guint, i)) == rule)
      g_array_append_val(mender->chosen, g_array_index(parts, guint, i));
  guint steps;
  mender->n_chosen = mender->chosen->len;
  RosterMend *mend = smallest(mender, loosen_by, roster_mend_room(rule), &steps);
  offer(mender, mend != NULL ? mend : tested(mender, drop_some(mender, mender->n_chosen)));
}

static void try_rules(Mender *mender, RosterHarm harm) {
  const GArray *parts = mender->conflict->found->rules;
  const RosterRule *latest = NULL;
  for (guint i = 0; i < parts->len; i++) {
    /* By the hour there may be time for only a few, and the newest rule is the likeliest fault. */
    guint part = g_array_index(parts, guint, is_by_the_hour(mender) ? parts->len - 1 - i : i);
    const RosterRule *rule = roster_part_rule(mender->board, part);
    gboolean is_done = mender->has_departures && roster_part_is_cycle(mender->board, part);
    /* By the hour, all the curves give way together. */
    is_done |= is_by_the_hour(mender) && rule->curve != NULL &&
               g_hash_table_contains(mender->tries, rule->kind);
    if (rule != latest && !is_done && rule->kind->harm == harm && may_try(mender, rule->kind))
      (is_by_the_hour(mender) ? try_hourly_rule : try_rule)(mender, rule);
    latest = rule;
  }
}

static RosterMend *move_some(Mender *mender, guint n_rules) {
  return roster_mend_move_leave(&mender->editing, chosen_of(mender), n_rules, mender->first,
                                mender->last);
}

static gint shorter_first(gconstpointer a, gconstpointer b, gpointer roster) {
  const RosterWhen *one = &roster_rule(roster, *(const guint *)a)->when;
  const RosterWhen *other = &roster_rule(roster, *(const guint *)b)->when;
  return (one->last - one->first) - (other->last - other->first);
}

static void try_moving_leave(Mender *mender) {
  const Roster *roster = mender->editing.roster;
  const GArray *parts = mender->conflict->found->rules;
  g_array_set_size(mender->chosen, 0);
  for (guint i = 0, latest = HN_NO_INDEX; i < parts->len; i++) {
    guint rule = roster_rule_of_part(mender->board, g_array_index(parts, guint, i));
    if (rule != latest && rule != HN_NO_INDEX &&
        roster_leave_can_move(roster, roster_rule(roster, rule)))
      g_array_append_val(mender->chosen, rule);
    latest = rule;
  }
  g_array_sort_with_data(mender->chosen, shorter_first, (gpointer)roster);
  offer(mender,
        smallest(mender, move_some, MIN(mender->chosen->len, MAX_MOVED), &mender->n_chosen));
}

static RosterMend *call_in_some(Mender *mender, guint n_people) {
  return roster_mend_call_in(&mender->editing, mender->chosen, n_people, mender->first,
                             mender->last);
}

static RosterMend *call_in_between(const Mender *mender, gint first, gint last) {
  Mender wider = *mender;
  wider.first = first;
  wider.last = last;
  return smallest(&wider, call_in_some, MAX_CALLED_IN, &wider.n_chosen);
}

/* A minimal clash has one day and one rule of the cover, so those who are called in for it may lack
 * a skill, or go home too soon. The best-effort roster shows all that is short. */
static RosterMend *call_in_for_gaps(const Mender *mender) {
  const Board *board = mender->board;
  HnOptions brief = roster_brief_options(&mender->options, 0.2, SECONDS_TO_FIND_GAPS);
  brief.limits.work = CONFLICTS_OF_A_LAST_RESORT;
  g_autoptr(HnResult) effort =
      roster_best_effort(mender->board, mender->editing.roster->document.marks, &brief);
  gint first = G_MAXINT, last = -1;
  for (guint part = 0; effort->values != NULL && part < hn_model_n_rules(board->model); part++) {
    const HnRule *sum = hn_model_rule(board->model, part);
    if (!roster_part_is_must_cover(board, part) ||
        hn_rule_total(sum, effort->values) >= sum->sum.least)
      continue;
    g_array_append_val(mender->chosen, part);
    first = MIN(first, roster_part(board, part)->first);
    last = MAX(last, roster_part(board, part)->first);
  }
  return first <= last ? call_in_between(mender, first, last) : NULL;
}

/* For the days of the clash if they are few, or else its whole weeks, or else the days of all the
 * gaps, or else the period. */
static void try_calling_in(Mender *mender) {
  const Roster *roster = mender->editing.roster;
  const GArray *parts = mender->conflict->found->rules;
  g_array_set_size(mender->chosen, 0);
  for (guint i = 0; (roster->shape == ROSTER_CALENDAR || is_by_the_hour(mender)) && i < parts->len;
       i++) {
    guint part = g_array_index(parts, guint, i);
    if (roster_rule_is_on_bank(roster_part_rule(mender->board, part)))
      return; /* the roster's own bank staff are offered instead */
    if ((roster_part_is_must_cover(mender->board, part) ||
         (is_by_the_hour(mender) && roster_part(mender->board, part)->row == HN_NO_INDEX)) &&
        hn_model_rule(mender->board->model, part)->sum.least > 0)
      g_array_append_val(mender->chosen, part);
  }
  if (mender->chosen->len == 0)
    return;
  gint end = (gint)roster->document.columns - 1, week = ROSTER_WEEK * roster_day_columns(roster);
  gint first = MAX(week_of(roster, mender->first), 0);
  gint last = MIN(week_of(roster, mender->last) + week - 1, end);
  RosterMend *mend = NULL;
  if (mender->last - mender->first < MIN(last - first, week))
    mend = call_in_between(mender, mender->first, mender->last);
  if (mend == NULL)
    mend = call_in_between(mender, first, last);
  if (mend == NULL && !is_by_the_hour(mender))
    mend = call_in_for_gaps(mender);
  if (mend == NULL && last - first < end)
    mend = call_in_between(mender, 0, end);
  offer(mender, mend);
}

/* When no one edit will do: excuse whatever the best-effort roster breaks. */
static void try_last_resort(Mender *mender, const HnOptions *options) {
  HnOptions brief = hn_share_of_time(options, 0.9);
  brief.limits.work = CONFLICTS_OF_A_LAST_RESORT;
  g_autoptr(HnResult) effort =
      roster_best_effort(mender->board, mender->editing.roster->document.marks, &brief);
  RosterMend *mend = effort->values != NULL && !hn_limits_interrupted(&brief.limits)
                         ? roster_mend_excuse(&mender->editing, effort->values)
                         : NULL;
  if (mend != NULL)
    mend->solves = TRUE;
  offer(mender, mend);
}

static gint narrower_first(gconstpointer a, gconstpointer b) {
  const RosterMend *one = *(RosterMend *const *)a, *other = *(RosterMend *const *)b;
  if (one->solves != other->solves)
    return other->solves - one->solves;
  return (one->breadth > other->breadth) - (one->breadth < other->breadth);
}

/* Equals stay in the order of their harm. Those that leave another clash are kept only when there
 * is little else to offer. */
static void keep_the_best(RosterConflict *conflict) {
  guint solving = count_solving(conflict);
  g_ptr_array_sort(conflict->mends, narrower_first);
  g_ptr_array_set_size(conflict->mends, (gint)MIN(conflict->mends->len,
                                                  solving + (solving > 1 ? 0 : MAX_OF_ONE_KIND)));
}

/* Those of its cover and other dated parts, or the period if it has none. */
static void find_days(Mender *mender) {
  const GArray *parts = mender->conflict->found->rules;
  gint end = (gint)mender->board->document->columns - 1, first = end, last = 0;
  gboolean any = FALSE;
  for (guint i = 0; i < parts->len; i++) {
    const RosterPart *part = roster_part(mender->board, g_array_index(parts, guint, i));
    if (part->dated && part->first == part->last) {
      first = MIN(first, MAX(part->first, 0));
      last = MAX(last, MIN(part->last, end));
      any = TRUE;
    }
  }
  mender->first = any ? MIN(first, last) : 0;
  mender->last = any ? last : end;
  if (is_by_the_hour(mender)) {
    mender->first -= mender->first % ROSTER_MAX_QUARTERS;
    mender->last += ROSTER_MAX_QUARTERS - 1 - mender->last % ROSTER_MAX_QUARTERS;
  }
}

void roster_find_mends(Board *board, const Mark *marks, RosterConflict *conflict,
                       const HnOptions *options) {
  g_autoptr(Roster) roster = roster_with_marks(board, marks);
  g_autoptr(GHashTable) tries = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(guint));
  Mender mender = {{board, roster}, board,           conflict, hn_share_of_time(options, 0.6),
                   .tries = tries,  .chosen = chosen};
  mender.witness = roster_values_of(board, marks); /* often the roster from before the clash */
  find_days(&mender);
  try_facts(&mender);
  try_departures(&mender);
  if (is_by_the_hour(&mender)) /* it nearly always works, and time may run out for the rest */
    try_rules(&mender, ROSTER_HARM_COVER);
  try_rules(&mender, ROSTER_HARM_REQUEST);
  try_moving_leave(&mender);
  try_calling_in(&mender);
  for (RosterHarm harm = ROSTER_HARM_COVER + is_by_the_hour(&mender);
       harm < ROSTER_HARM_UNTHINKABLE; harm++)
    try_rules(&mender, harm);
  if (count_solving(conflict) == 0)
    try_last_resort(&mender, options);
  keep_the_best(conflict);
  g_free(mender.witness);
}
