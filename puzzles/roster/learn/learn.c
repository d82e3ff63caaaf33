/* Gathers the proposals, has the scorer find their exceptions, and sees that they leave a roster.
 */
#include "puzzles/roster/learn/learner.h"
#include "puzzles/roster/rules/parts.h"
#include "puzzles/roster/words/words.h"

#include <hence/search.h>

#define FILLED 0.9        /* of the cells */
#define SEARCH_WORK 20000 /* conflicts, in looking for any roster that meets the musts */

gboolean roster_can_learn(const Roster *roster, GError **error) {
  const Document *document = &roster->document;
  if (roster->shape != ROSTER_CALENDAR)
    return roster_fail(error, SOURCE_ERROR_UNSUPPORTED, "%s",
                       _("Rules can be learnt only from a roster by dates."));
  if (document->columns < LEARN_MIN_DAYS)
    return roster_fail(error, SOURCE_ERROR_INVALID, _("It takes at least %u days to learn rules."),
                       LEARN_MIN_DAYS);
  g_autofree HnValue *values = document_marked_values(document);
  guint n_set = 0, n_worked = 0;
  for (guint cell = 0; values != NULL && cell < document_n_cells(document); cell++) {
    n_set += values[cell] != HN_NO_VALUE;
    n_worked += roster_is_duty(values[cell]);
  }
  return roster_require(n_worked > 0 && n_set >= FILLED * document_n_cells(document),
                        _("Rules are learnt from a roster that is filled in, and this one is not."),
                        error);
}

const char *proposal_heading(const Proposal *proposal) {
  const RosterRule *rule = &proposal->rule;
  if (proposal->noted)
    return _("From the Notes");
  if (proposal->safeguard)
    return rule->who.type == ROSTER_WHO_PERSON ? _("Each Person’s Usual Work")
                                               : _("Usual Safeguards");
  if (rule->kind->topic != ROSTER_TOPIC_REQUESTS)
    return roster_topic_title(rule->kind->topic);
  return rule->who.type == ROSTER_WHO_EVERYONE ? roster_topic_title(ROSTER_TOPIC_COVER)
                                               : _("Who Works What");
}

char *proposal_sentence(const Roster *roster, const Proposal *proposal) {
  RosterRule plain = proposal->rule;
  gboolean starts = g_date_valid(&proposal->from);
  if (starts || g_date_valid(&proposal->until)) {
    g_autofree char *day = roster_column_text(
        roster, roster_column_of_date(roster, starts ? &proposal->from : &proposal->until));
    /* Translators: a person, and a day such as "Tue 2 Mar". So too in the next. */
    return g_strdup_printf(starts ? _("%s starts on %s.") : _("%s leaves after %s."),
                           roster_person(roster, roster_row_of_id(roster, plain.who.name))->name,
                           day);
  }
  plain.squared = FALSE;
  return roster_rule_sentence(roster, &plain);
}

GStrv proposal_exceptions(const Proposal *proposal) {
  g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
  for (guint i = 0; i < proposal->exceptions->len; i++)
    g_strv_builder_add(lines, proposal->exceptions->pdata[i]);
  guint more = proposal->n_exceptions - proposal->exceptions->len;
  g_autofree char *rest = g_strdup_printf(
      ngettext("There is %u more exception.", "There are %u more exceptions.", more), more);
  if (more > 0)
    g_strv_builder_add(lines, rest);
  return g_strv_builder_end(lines);
}

static int rank_of(const Proposal *proposal) {
  const RosterRule *rule = &proposal->rule;
  if (proposal->noted)
    return -2;
  if (proposal->safeguard)
    return ROSTER_N_TOPICS + (rule->who.type == ROSTER_WHO_PERSON);
  gboolean for_nobody =
      rule->kind->topic == ROSTER_TOPIC_REQUESTS && rule->who.type == ROSTER_WHO_EVERYONE;
  return for_nobody || rule->kind->topic == ROSTER_TOPIC_COVER ? -1 : (int)rule->kind->topic;
}

/* Each person's usual work stays together. */
static int compare_ranks(gconstpointer a, gconstpointer b, gpointer roster) {
  const Proposal *one = *(Proposal *const *)a, *other = *(Proposal *const *)b;
  if (rank_of(one) != rank_of(other) || rank_of(one) <= ROSTER_N_TOPICS)
    return rank_of(one) - rank_of(other);
  return (int)roster_row_of_id(roster, one->rule.who.name) -
         (int)roster_row_of_id(roster, other->rule.who.name);
}

static gboolean is_for_good(const RosterWhen *when) {
  return when->first == ROSTER_NO_FIRST && when->last == ROSTER_NO_LAST && when->dates == NULL;
}

/* Any cover speaks for all kinds of cover, and a fair share for whoever might share it. Keeping
 * someone off nights says nothing of their Wednesdays. */
static gboolean speaks_of(const RosterRule *own, const RosterRule *rule) {
  gboolean both_cover = roster_rule_is_cover(own) && roster_rule_is_cover(rule);
  gboolean has_shifts = roster_rule_slot(rule, ROSTER_SLOT_SHIFTS) != NULL;
  guint8 own_days = own->when.weekdays != 0 ? own->when.weekdays : ALL_WEEK;
  guint8 days = rule->when.weekdays != 0 ? rule->when.weekdays : ALL_WEEK;
  gboolean same_people =
      rule->kind->topic == ROSTER_TOPIC_FAIRNESS ||
      (own->who.type == rule->who.type && g_strcmp0(own->who.name, rule->who.name) == 0);
  if (rule->kind->topic == ROSTER_TOPIC_REQUESTS && rule->who.type == ROSTER_WHO_PERSON &&
      ((days & ~own_days) != 0 || (rule->shifts & ~own->shifts) != 0))
    return FALSE;
  return (own->kind == rule->kind || both_cover) && is_for_good(&own->when) &&
         (own_days & days) != 0 && same_people &&
         g_strcmp0(own->other.name, rule->other.name) == 0 &&
         g_strcmp0(own->post, rule->post) == 0 &&
         (!has_shifts || (own->shifts & rule->shifts) != 0) &&
         (rule->next == 0 || (rule->next & ~own->next) == 0);
}

gboolean has_rule_like(const Roster *roster, const RosterRule *rule) {
  for (guint i = 0; i < roster->rules->len; i++)
    if (speaks_of(roster_rule(roster, i), rule))
      return TRUE;
  return FALSE;
}

static void make_wish(Proposal *proposal) {
  proposal->rule.weight = WEIGHT_VITAL;
  if (proposal->rule.kind->exact)
    proposal->rule.over_weight = WEIGHT_VITAL;
}

static void note_exceptions(GPtrArray *proposals, guint first_rule, const Board *board,
                            const GArray *items) {
  for (guint i = 0; i < items->len; i++) {
    const RosterItem *item = &g_array_index(items, RosterItem, i);
    if (item->rule < first_rule || item->rule - first_rule >= proposals->len)
      continue;
    Proposal *proposal = proposals->pdata[item->rule - first_rule];
    if (proposal->n_exceptions++ < LEARN_MAX_EXCEPTIONS)
      g_ptr_array_add(proposal->exceptions, roster_item_text(board, item));
    if (proposal->rule.weight == ROSTER_MUST)
      make_wish(proposal);
  }
}

/* For a rule that each person keeps or does not. */
static void count_people(const Board *board, guint rule, Proposal *proposal) {
  guint cases = 0;
  gboolean by_week = FALSE;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    if (roster_rule_of_part(board, part) == rule) {
      cases++;
      by_week = roster_part(board, part)->dated;
    }
  }
  guint kept = cases - MIN(proposal->n_exceptions, cases);
  proposal->safeguard = kept < NEARLY_ALWAYS * cases || cases == 0;
  proposal->evidence = by_week
                           ? learner_times_evidence(kept, cases)
                           : g_strdup_printf(ngettext("It was kept for %u of %u person.",
                                                      "It was kept for %u of %u people.", cases),
                                             kept, cases);
}

/* Leave is all that the scorer needs of the roster's own rules. */
static gboolean judge(Learner *learner, GError **error) {
  g_autoptr(Roster) trial = roster_copy(learner->roster);
  for (guint i = trial->rules->len; i-- > 0;)
    if (roster_rule(trial, i)->kind->away == ROSTER_NOT_AWAY)
      roster_remove_rule(trial, i);
  guint first_rule = trial->rules->len;
  for (guint i = 0; i < learner->proposals->len; i++) {
    /* Not squared, which would give one fault two parts. */
    proposal_add_rule(learner->proposals->pdata[i], trial)->squared = FALSE;
  }
  g_autoptr(Board) board = board_new(&trial->document, error);
  if (board == NULL)
    return FALSE;
  g_autoptr(RosterScore) score = roster_score_values(board, learner->values);
  note_exceptions(learner->proposals, first_rule, board, score->broken);
  note_exceptions(learner->proposals, first_rule, board, score->costs);
  for (guint i = 0; i < learner->proposals->len; i++)
    if (((Proposal *)learner->proposals->pdata[i])->evidence == NULL)
      count_people(board, first_rule + i, learner->proposals->pdata[i]);
  return TRUE;
}

static gboolean musts_leave_a_roster(const Learner *learner) {
  g_autoptr(Roster) next = roster_draft_with(learner->roster, learner->proposals);
  for (guint i = next->rules->len; i-- > 0;)
    if (roster_rule(next, i)->weight != ROSTER_MUST)
      roster_remove_rule(next, i);
  g_autoptr(Board) board = board_new(&next->document, NULL);
  if (board == NULL)
    return FALSE;
  HnOptions options = {.threads = 1};
  if (learner->limits != NULL)
    options.limits = *learner->limits;
  options.limits.work = SEARCH_WORK;
  g_autofree HnDomain *domains = board_pinned(board, NULL);
  g_autoptr(HnResult) result = hn_solve(board->model, domains, NULL, &options);
  return result->values != NULL;
}

/* Only cover makes anyone work, so with that as wishes all the other musts are met by days off. */
static void make_safe(Learner *learner) {
  if (musts_leave_a_roster(learner))
    return;
  for (guint i = 0; i < learner->proposals->len; i++) {
    Proposal *proposal = learner->proposals->pdata[i];
    const RosterRule *rule = &proposal->rule;
    if (rule->weight != ROSTER_MUST || !roster_rule_is_cover(rule) ||
        rule->kind->loosening != ROSTER_LOOSEN_DOWN)
      continue;
    make_wish(proposal);
    g_autofree char *evidence = proposal->evidence;
    proposal->evidence = g_strjoin(
        " ", evidence, _("It is a wish because the next period may not allow it every day."), NULL);
  }
}

GPtrArray *roster_learn(const Roster *roster, const HnLimits *limits, GError **error) {
  if (!roster_can_learn(roster, error))
    return NULL;
  g_auto(Learner) learner;
  learner_init(&learner, roster, limits);
  learn_notes(&learner);
  learner_count_work(&learner);
  learn_cover(&learner);
  learn_people(&learner);
  learn_habits(&learner);
  learn_pairs(&learner);
  learn_safeguards(&learner);
  learn_loads(&learner);
  learn_mix(&learner);
  for (guint i = learner.proposals->len; i-- > 0;)
    if (has_rule_like(roster, &((Proposal *)learner.proposals->pdata[i])->rule))
      g_ptr_array_remove_index(learner.proposals, i);
  if (!hn_limits_interrupted(limits) && !judge(&learner, error))
    return NULL;
  if (!hn_limits_interrupted(limits))
    make_safe(&learner);
  if (hn_limits_interrupted(limits)) {
    g_set_error_literal(error, HN_ERROR, HN_ERROR_INTERRUPTED,
                        _("Stopped before the rules were learnt."));
    return NULL;
  }
  g_ptr_array_sort_with_data(learner.proposals, compare_ranks, (gpointer)roster);
  return g_ptr_array_ref(learner.proposals);
}
