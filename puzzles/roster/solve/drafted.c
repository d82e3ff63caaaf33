/* Each other value is tried in the cell. Those that break a must are put down to as few musts as a
 * greedy choice finds, and the rest are the alternatives. */
#include "puzzles/roster/solve/drafted.h"

#include "puzzles/roster/solve/drafted-day.h"
#include "puzzles/roster/solve/swaps.h"
#include "puzzles/roster/words/because.h"
#include "puzzles/roster/words/obstacle.h"
#include "puzzles/roster/words/words.h"

typedef struct {
  guint part;
  HnDomain values; /* those that it rules out */
} Ban;

typedef struct {
  const RosterBaseline *baseline;
  guint cell, row;
  HnValue present;
  RosterDrafted *answer;
} Asker;

static void reason_free(gpointer data) {
  RosterReason *reason = data;
  hn_step_unref(reason->step);
  g_free(reason->title);
  g_free(reason->text);
  g_free(reason);
}

static void alternative_free(gpointer data) {
  RosterAlternative *alternative = data;
  roster_offer_free(alternative->offer);
  g_free(alternative->text);
  g_free(alternative);
}

void roster_drafted_free(RosterDrafted *drafted) {
  g_free(drafted->text);
  g_ptr_array_unref(drafted->reasons);
  g_ptr_array_unref(drafted->alternatives);
  g_free(drafted);
}

static GArray *setting_of(const Asker *asker, HnValue value) {
  GArray *settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  return g_array_append_val(settings, ((RosterSetting){asker->cell, value}));
}

static void add_ban(GArray *bans, guint part, HnValue value) {
  guint place = 0;
  while (place < bans->len && g_array_index(bans, Ban, place).part != part)
    place++;
  if (place == bans->len)
    g_array_append_val(bans, ((Ban){part}));
  g_array_index(bans, Ban, place).values |= hn_domain_of(value);
}

/* A must that is broken already forces nothing. */
static GArray *find_bans(const Asker *asker, HnDomain asked) {
  RosterTrial *trial = asker->baseline->trial;
  GArray *bans = g_array_new(FALSE, FALSE, sizeof(Ban));
  for (; asked != 0; asked &= asked - 1) {
    g_autoptr(GArray) settings = setting_of(asker, hn_domain_first(asked));
    g_autoptr(GArray) musts = g_array_new(FALSE, FALSE, sizeof(guint));
    roster_trial_judge(trial, settings, musts, NULL);
    for (guint i = 0; i < musts->len; i++)
      if (!roster_trial_breaks(trial, g_array_index(musts, guint, i)))
        add_ban(bans, g_array_index(musts, guint, i), hn_domain_first(asked));
  }
  return bans;
}

static HnStep *step_of(const Asker *asker, const Ban *ban, const HnDomain *domains) {
  HnFact fact = {asker->cell, domains[asker->cell] & ~ban->values};
  if (!hn_domain_is_single(fact.values))
    fact.values = ~(domains[asker->cell] & ban->values);
  HnStep *step = hn_explain_rule(asker->baseline->board->model, ban->part, domains, &fact);
  g_assert(step != NULL && !step->contradiction);
  return step;
}

/* The lower, the sooner it is told. First come the bans that go to the heart of it: of someone at
 * work, why they are not off, and otherwise what rules out most duties. Of those the plainest wins,
 * and then that which rests on the fewest other days. G_MAXUINT64 if it is of no use. */
static guint64 lateness_of(const Asker *asker, const Ban *ban, HnDomain open,
                           const HnDomain *domains) {
  const Board *board = asker->baseline->board;
  guint count = hn_domain_size(ban->values & open);
  if (count == 0)
    return G_MAXUINT64;
  gboolean is_central = hn_domain_has(open, ROSTER_OFF) ? hn_domain_has(ban->values, ROSTER_OFF)
                                                        : 3 * count >= 2 * hn_domain_size(open);
  guint64 rank = roster_obstacle_rank(board, ban->part, asker->row), spared = HN_MAX_VALUES - count;
  if (!is_central)
    return G_GUINT64_CONSTANT(1) << 48 | spared << 32 | rank;
  gboolean is_narrow = hn_model_rule(board->model, ban->part)->n_cells <= board->document->columns;
  g_autoptr(HnStep) step = is_narrow ? step_of(asker, ban, domains) : NULL;
  g_autoptr(GArray) days =
      step != NULL ? roster_neighbours_in(step, asker->baseline->values, asker->cell) : NULL;
  return rank << 32 | (guint64)(days != NULL ? days->len : G_MAXUINT16) << 8 | spared;
}

/* NULL if none rules out any of `open`. */
static const Ban *best_ban(const Asker *asker, const GArray *bans, HnDomain open,
                           const HnDomain *domains) {
  const Ban *best = NULL;
  guint64 least = G_MAXUINT64;
  for (guint i = 0; i < bans->len; i++) {
    guint64 lateness = lateness_of(asker, &g_array_index(bans, Ban, i), open, domains);
    if (lateness < least)
      best = &g_array_index(bans, Ban, i);
    least = MIN(least, lateness);
  }
  return best;
}

static RosterReason *reason_new(const Asker *asker, guint part, HnDomain values, HnStep *step) {
  const RosterBaseline *baseline = asker->baseline;
  g_autoptr(GArray) settings = setting_of(asker, hn_domain_first(values));
  g_autofree HnValue *after = roster_values_after(baseline->board, baseline->values, settings);
  g_autofree char *names = roster_values_text(baseline->roster, asker->row, values);
  RosterReason *reason = g_new(RosterReason, 1);
  /* Translators: %s is such as "Early or Late", "any shift" or "a day off". */
  *reason = (RosterReason){step, g_strdup_printf(_("Not %s"), names),
                           roster_obstacle_text(baseline->board, part, baseline->values, after)};
  return reason;
}

/* Returns those of `asked` that no must rules out. */
static HnDomain give_reasons(const Asker *asker, HnDomain asked) {
  const Board *board = asker->baseline->board;
  g_autoptr(GArray) bans = find_bans(asker, asked);
  g_autofree HnDomain *domains = board_known(board, asker->baseline->marks);
  HnDomain *left = &domains[asker->cell];
  *left = board_choosable(board, asker->cell, hn_domain_full(board->document->n_values)) | asked |
          hn_domain_of(asker->present);
  for (const Ban *ban; (ban = best_ban(asker, bans, asked & *left, domains)) != NULL;) {
    HnDomain values = ban->values & *left;
    g_ptr_array_add(asker->answer->reasons,
                    reason_new(asker, ban->part, values, step_of(asker, ban, domains)));
    *left &= ~values;
  }
  return asked & *left;
}

static void add_alternative(const Asker *asker, const GArray *settings, char *title) {
  RosterOffer *offer = roster_offer_new(asker->baseline, settings, title);
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, roster_points_added_text(offer->added));
  roster_append_sentence(text, roster_upheaval_text(asker->baseline->roster, settings, asker->row));
  gint64 cost;
  if (!roster_trial_allows(asker->baseline->trial, settings, &cost))
    sentence_add(text, _("A rule that is broken already would be missed by more."));
  RosterAlternative alternative = {offer, g_string_free(text, FALSE)};
  GPtrArray *listed = asker->answer->alternatives;
  guint place = listed->len;
  while (place > 0 && ((RosterAlternative *)listed->pdata[place - 1])->offer->cost > offer->cost)
    place--;
  g_ptr_array_insert(listed, (gint)place, g_memdup2(&alternative, sizeof alternative));
}

static void add_values(const Asker *asker, HnDomain values) {
  for (; values != 0; values &= values - 1) {
    g_autoptr(GArray) settings = setting_of(asker, hn_domain_first(values));
    add_alternative(
        asker, settings,
        roster_kind.fact_text(asker->baseline->board->document,
                              &(HnFact){asker->cell, hn_domain_of(hn_domain_first(values))}));
  }
}

/* Changing one cell alone upsets the hours, which a swap may put right. */
static void add_better_swap(const Asker *asker, const HnLimits *limits) {
  guint column = asker->cell % asker->baseline->board->document->columns;
  g_autoptr(RosterSwaps) swaps =
      roster_swaps_from(asker->baseline, (RosterSwapRequest){asker->row, column, column}, limits);
  const RosterAlternative *best = asker->answer->alternatives->pdata[0];
  const RosterSwap *swap = swaps->offers->len > 0 ? swaps->offers->pdata[0] : NULL;
  if (swap == NULL || swap->offer->cost >= best->offer->cost)
    return;
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  for (guint i = 0; i < swap->offer->changes->len; i++) {
    const RosterChange *change = &g_array_index(swap->offer->changes, RosterChange, i);
    g_array_append_val(settings, ((RosterSetting){change->cell, change->after}));
  }
  add_alternative(asker, settings, g_strdup(swap->offer->text));
}

/* What is wrong with the cell as it is, or NULL. */
static char *fault_text(const Asker *asker) {
  const Board *board = asker->baseline->board;
  guint n_parts;
  const guint *parts = hn_model_rules_of_cell(board->model, asker->cell, &n_parts);
  g_autoptr(GArray) broken = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < n_parts; i++)
    if (roster_trial_breaks(asker->baseline->trial, parts[i]))
      g_array_append_val(broken, parts[i]);
  g_autoptr(GArray) items = roster_items_of_parts(board, broken, asker->baseline->values);
  for (guint i = 0; i < items->len; i++) {
    const RosterItem *item = &g_array_index(items, RosterItem, i);
    for (guint k = 0; k < item->cells->len; k++) {
      if (g_array_index(item->cells, guint, k) != asker->cell)
        continue;
      g_autofree char *text = roster_item_text(board, item);
      /* Translators: %s is a whole sentence. */
      return g_strdup_printf(_("A rule is broken here: %s"), text);
    }
  }
  return NULL;
}

static char *choice_text(const Asker *asker, HnDomain open) {
  g_autofree char *names = roster_values_text(asker->baseline->roster, asker->row, open);
  /* Translators: %s is such as "Early or Late", or "a day off". */
  return g_strdup_printf(_("With the rest of the roster as it is, the rules also allow %s."),
                         names);
}

static char *answer_text(const Asker *asker, HnValue denied, HnDomain open) {
  const RosterBaseline *baseline = asker->baseline;
  const Document *document = baseline->board->document;
  const RosterDrafted *answer = asker->answer;
  const RosterReason *main = answer->reasons->len > 0 ? answer->reasons->pdata[0] : NULL;
  HnDomain present = hn_domain_of(asker->present);
  gboolean by_hand = (board_choosable(baseline->board, asker->cell, G_MAXUINT64) & present) == 0;
  GString *text = g_string_new(NULL);
  if (answer->forced && main != NULL && denied == HN_NO_VALUE && !by_hand)
    roster_append_sentence(
        text, roster_because_text(baseline->board, baseline->values, asker->cell, main->step));
  else
    roster_append_sentence(text, roster_kind.fact_text(document, &(HnFact){asker->cell, present}));
  if (baseline->marks[asker->cell].pinned)
    sentence_add(text, _("You pinned this cell."));
  else if (by_hand)
    sentence_add(text, _("That shift is only given by hand."));
  if (open != 0)
    roster_append_sentence(text, choice_text(asker, open));
  else if (denied != HN_NO_VALUE && main != NULL)
    sentence_add(text, _("With the rest of the roster as it is, a rule stops that change."));
  roster_append_sentence(text, fault_text(asker));
  return g_string_free(text, FALSE);
}

RosterDrafted *roster_why_as_drafted(const Board *board, const Mark *marks, guint cell,
                                     HnValue denied, const HnLimits *limits) {
  g_autoptr(RosterBaseline) baseline = roster_baseline_new(board, marks);
  if (baseline == NULL)
    return NULL;
  RosterDrafted *answer = g_new(RosterDrafted, 1);
  *answer = (RosterDrafted){.reasons = g_ptr_array_new_with_free_func(reason_free),
                            .alternatives = g_ptr_array_new_with_free_func(alternative_free)};
  Asker asker = {baseline, cell, cell / board->document->columns, baseline->values[cell], answer};
  if (roster_has_days(baseline->roster)) {
    roster_answer_for_day(answer, baseline, cell, denied, limits);
    GString *text = g_string_new(NULL);
    roster_append_sentence(text, answer->text);
    roster_append_sentence(text, fault_text(&asker));
    answer->text = g_string_free(text, FALSE);
    return answer;
  }
  HnDomain asked = denied != HN_NO_VALUE
                       ? hn_domain_of(denied)
                       : board_choosable(board, cell, hn_domain_full(board->document->n_values));
  HnDomain open = give_reasons(&asker, asked & ~hn_domain_of(asker.present));
  answer->forced = open == 0 && denied != asker.present;
  add_values(&asker, open);
  if (open != 0 && denied == HN_NO_VALUE && baseline->roster->shape == ROSTER_CALENDAR)
    add_better_swap(&asker, limits);
  answer->text = answer_text(&asker, denied, open);
  for (guint i = 0; i < answer->reasons->len; i++) {
    RosterReason *reason = answer->reasons->pdata[i];
    reason->is_told = strstr(answer->text, reason->text) != NULL;
  }
  return answer;
}
