/* The smallest edits that get rid of a clash. Each is made on a copy of the document and tried, so
 * what is offered is exactly what a click will do. */
#include "puzzles/roster/solve/search.h"

#define MAX_MENDS 6
#define MAX_TRIES 14
#define MAX_OF_ONE_KIND 3
#define MAX_STEPS 64
#define CONFLICTS_OF_A_LAST_RESORT 2000

typedef struct {
  Board *board;
  const Roster *roster; /* with the user's marks */
  RosterConflict *conflict;
  HnOptions options;
  HnValue *witness;  /* the last roster found, from which the next search starts */
  GHashTable *tries; /* a count under each kind of rule, and for pins under NULL */
  guint all_tries;
} Mender;

/* What to relax: one part of a rule, or all of them. */
typedef struct {
  guint part;
  gboolean whole;
} Target;

static gboolean has_roster(Mender *mender, Roster *roster) {
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  if (board == NULL)
    return FALSE;
  g_autofree HnDomain *domains = board_pinned(board, roster->document.marks);
  g_autoptr(HnResult) result = hn_glance(board->model, domains, mender->witness, &mender->options);
  if (result->values == NULL)
    return FALSE;
  g_free(mender->witness);
  mender->witness = g_steal_pointer(&result->values);
  return TRUE;
}

static void offer(Mender *mender, char *text, Roster *mended, gboolean solves) {
  RosterMend *mend = g_new(RosterMend, 1);
  *mend = (RosterMend){text, mended, solves};
  g_ptr_array_add(mender->conflict->mends, mend);
}

static guint count_solving(const RosterConflict *conflict) {
  guint count = 0;
  for (guint i = 0; i < conflict->mends->len; i++)
    count += ((const RosterMend *)conflict->mends->pdata[i])->solves;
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

static void try_unpinning(Mender *mender, guint cell) {
  Roster *mended = roster_copy(mender->roster);
  mended->document.marks[cell] = (Mark){0};
  g_autofree char *name = roster_kind.cell_name(&mended->document, cell);
  /* Translators: %s is "Ann on Tue 2 Mar". */
  offer(mender, g_strdup_printf(_("Unpin and clear the cell for %s."), name), mended,
        has_roster(mender, mended));
}

static void try_pinning(Mender *mender, guint cell, HnValue value) {
  Roster *mended = roster_copy(mender->roster);
  mended->document.marks[cell] = mark_of(value, MARK_BY_USER);
  mended->document.marks[cell].pinned = TRUE;
  g_autofree char *name = roster_kind.cell_name(&mended->document, cell);
  /* Translators: a shift's name, and a cell ("Ann on Tue 2 Mar"). */
  offer(mender,
        g_strdup_printf(_("Pin %s for %s."),
                        roster_duty_name(mended, cell / mended->document.columns, value), name),
        mended, has_roster(mender, mended));
}

static void try_handing_out(Mender *mender, HnValue shift) {
  Roster *mended = roster_copy(mender->roster);
  roster_shift(mended, shift)->by_hand = FALSE;
  /* Translators: %s is a shift's name. */
  offer(mender, g_strdup_printf(_("Let Solve give out %s."), roster_shift(mended, shift)->name),
        mended, has_roster(mender, mended));
}

/* Lifts the pins in the clash, and gives the shifts that only the user may. */
static void try_facts(Mender *mender) {
  const GArray *facts = mender->conflict->found->facts;
  const Mark *marks = mender->roster->document.marks;
  HnDomain withheld = 0;
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    HnDomain values = roster_fact_withheld(mender->board, marks, fact);
    withheld |= values;
    if (roster_fact_pinned(mender->board, marks, fact) != 0 && may_try(mender, NULL))
      try_unpinning(mender, fact->cell);
    if (values != 0 && may_try(mender, NULL))
      try_pinning(mender, fact->cell, hn_domain_first(values));
  }
  EACH_SHIFT (mender->roster, shift)
    if (hn_domain_has(withheld, shift))
      try_handing_out(mender, shift);
}

/* Takes one column out of a rule's dates, which may leave two rules or none. */
static void cut_column(Roster *roster, guint index, gint column) {
  g_auto(RosterRule) after;
  roster_rule_copy(&after, roster_rule(roster, index));
  after.when.first = column + 1;
  roster_rule(roster, index)->when.last = column - 1;
  if (after.when.first <= after.when.last)
    roster_add_rule(roster, &after);
  if (roster_rule(roster, index)->when.first >= column)
    roster_remove_rule(roster, index);
}

static gboolean is_only_part(const Board *board, guint part) {
  guint rule = roster_rule_of_part(board, part);
  return (part == 0 || roster_rule_of_part(board, part - 1) != rule) &&
         (part + 1 == hn_model_n_rules(board->model) ||
          roster_rule_of_part(board, part + 1) != rule);
}

static void waive(Roster *roster, const Board *board, guint part) {
  g_ptr_array_add(roster->waived, g_strdup(board->rule_names->pdata[part]));
}

static gboolean is_dated_request(const RosterRule *rule, const RosterPart *part) {
  RosterHarm harm = rule->kind->harm;
  return rule->who.type == ROSTER_WHO_PERSON && part->dated &&
         (harm == ROSTER_HARM_REQUEST || harm == ROSTER_HARM_LEAVE);
}

static Roster *dropped(const Mender *mender, Target target, char **text) {
  const Board *board = mender->board;
  const RosterPart *part = roster_part(board, target.part);
  const RosterRule *rule = roster_part_rule(board, target.part);
  Roster *mended = roster_copy(mender->roster);
  g_autofree char *sentence =
      target.whole ? roster_rule_sentence(mended, rule) : roster_part_text(board, target.part);
  if (is_dated_request(rule, part) && !target.whole) {
    g_autofree char *when = roster_stretch_text(mended, part->first, part->last);
    cut_column(mended, part->rule, part->first);
    *text =
        rule->kind->away == ROSTER_ON_LEAVE
            /* Translators: a name, and when ("on Tue 2 Mar"). */
            ? g_strdup_printf(_("Cancel the leave of %s %s."),
                              roster_person(mended, part->row)->name, when)
            /* Translators: %s is a whole sentence, as is every %s after a colon in this file. */
            : g_strdup_printf(_("Drop this request: %s"), sentence);
  } else if (!target.whole && !is_only_part(board, target.part)) {
    waive(mended, board, target.part);
    *text = g_strdup_printf(_("Make one exception to this: %s"), sentence);
  } else if (rule->kind->wish != NULL && rule->pattern == NULL) {
    roster_rule(mended, part->rule)->weight = 100;
    *text = g_strdup_printf(_("Make this a wish instead of a must: %s"), sentence);
  } else {
    roster_remove_rule(mended, part->rule);
    *text = g_strdup_printf(_("Remove this rule: %s"), sentence);
  }
  return mended;
}

/* What a step of loosening adds to the rule's number: 1, -1, or 0 if it has none to move. */
static gint loosening(const RosterRule *rule) {
  RosterLoosening way = rule->kind->loosening;
  return (way == ROSTER_LOOSEN_UP) - (way == ROSTER_LOOSEN_DOWN);
}

static const RosterSlot *number_slot(const RosterRule *rule) {
  const RosterSlot *slot = rule->kind->slots;
  while (!roster_slot_is_number(slot))
    slot++;
  return slot;
}

/* An hour, five per cent, or about a hundredth of a budget in whole units of money. */
static guint step_of(const RosterRule *rule) {
  switch (number_slot(rule)->type) {
  case ROSTER_SLOT_HOURS:
    return 60;
  case ROSTER_SLOT_PERCENT:
    return 5;
  case ROSTER_SLOT_MONEY:
    return MAX(rule->numbers[0] / 100 / 100, 1) * 100;
  default:
    return 1;
  }
}

/* The rule `steps` looser; for one part, a rule for just its person or its day takes its place. */
static Roster *loosened(const Mender *mender, Target target, guint steps, char **text) {
  const Board *board = mender->board;
  const RosterPart *part = roster_part(board, target.part);
  const RosterRule *old = roster_part_rule(board, target.part);
  const RosterSlot *slot = number_slot(old);
  Roster *mended = roster_copy(mender->roster);
  g_auto(RosterRule) rule;
  roster_rule_copy(&rule, old);
  gint64 change = (gint64)loosening(old) * steps * step_of(old);
  rule.numbers[0] = (guint)CLAMP(rule.numbers[0] + change, slot->least, slot->most);
  gboolean asks_nothing = rule.numbers[0] == 0 && !rule.kind->exact;
  gboolean by_day = roster_rule_is_cover(old) && mended->shape != ROSTER_ROTATING;
  gboolean by_person =
      part->row != HN_NO_INDEX && old->who.type != ROSTER_WHO_PERSON && !old->kind->across;
  if (target.whole || is_only_part(board, target.part) || (!by_day && !by_person)) {
    roster_replace_rule(mended, part->rule, &rule);
  } else if (by_day) {
    cut_column(mended, part->rule, part->first);
    roster_when_set(&rule.when, (RosterWhen){.first = part->first,
                                             .last = part->last,
                                             .start = old->when.start,
                                             .minutes = old->when.minutes});
    if (!asks_nothing)
      roster_add_rule(mended, &rule);
  } else {
    g_ptr_array_add(mended->waived,
                    g_strdup_printf("%s/%s", old->id, roster_person(mended, part->row)->id));
    roster_who_set(&rule.who, ROSTER_WHO_PERSON, roster_person(mended, part->row)->id);
    roster_add_rule(mended, &rule);
  }
  g_autofree char *before = roster_slot_text(mended, old, slot);
  g_autofree char *after = roster_slot_text(mended, &rule, slot);
  g_autofree char *sentence = roster_rule_sentence(mended, &rule);
  rule.numbers[0] = old->numbers[0];
  g_autofree char *given_up = roster_rule_sentence(mended, &rule);
  *text = asks_nothing ? g_strdup_printf(_("Do without this: %s"), given_up)
                       /* Translators: two amounts ("5 days"), and the rule's new sentence. */
                       : g_strdup_printf(_("Change %s to %s: %s"), before, after, sentence);
  return mended;
}

/* Doubles the steps until a roster exists, and then halves the gap. FALSE if none ever does. */
static gboolean try_loosening(Mender *mender, Target target) {
  const RosterRule *rule = roster_part_rule(mender->board, target.part);
  const RosterSlot *slot = number_slot(rule);
  guint step = step_of(rule), failed = 0, enough = 0;
  guint room = loosening(rule) > 0 ? MAX_STEPS : (rule->numbers[0] - slot->least + step - 1) / step;
  g_autoptr(Roster) best = NULL;
  g_autofree char *best_text = NULL;
  while (enough == 0 ? failed < room : failed + 1 < enough) {
    guint steps = enough == 0 ? CLAMP(failed * 2, 1, room) : (failed + enough) / 2;
    g_autofree char *text = NULL;
    g_autoptr(Roster) mended = loosened(mender, target, steps, &text);
    if (!has_roster(mender, mended)) {
      failed = steps;
      continue;
    }
    enough = steps;
    g_clear_pointer(&best, roster_unref);
    g_free(best_text);
    best = g_steal_pointer(&mended);
    best_text = g_steal_pointer(&text);
  }
  if (best != NULL)
    offer(mender, g_steal_pointer(&best_text), g_steal_pointer(&best), TRUE);
  return enough != 0;
}

static void try_target(Mender *mender, Target target) {
  const RosterRule *rule = roster_part_rule(mender->board, target.part);
  g_autofree char *text = NULL;
  g_autoptr(Roster) mended = dropped(mender, target, &text);
  gboolean solves = has_roster(mender, mended);
  if (!solves || loosening(rule) == 0 || !try_loosening(mender, target))
    offer(mender, g_steal_pointer(&text), g_steal_pointer(&mended), solves);
}

/* Of a rule with several parts in the clash, one is tried, and if that is not enough, all. */
static void try_rules(Mender *mender, RosterHarm harm) {
  const Board *board = mender->board;
  const GArray *parts = mender->conflict->found->rules;
  for (guint i = 0, end; i < parts->len; i = end) {
    guint part = g_array_index(parts, guint, i);
    const RosterRule *rule = roster_part_rule(board, part);
    for (end = i + 1;
         end < parts->len && roster_part_rule(board, g_array_index(parts, guint, end)) == rule;)
      end++;
    if (rule->kind->harm != harm || !may_try(mender, rule->kind))
      continue;
    guint solving = count_solving(mender->conflict);
    try_target(mender, (Target){part, FALSE});
    if (count_solving(mender->conflict) == solving && !is_only_part(board, part))
      try_target(mender, (Target){part, TRUE});
  }
}

/* When no one edit will do: excuse whatever the best-effort roster breaks. */
static void try_last_resort(Mender *mender, const HnOptions *options) {
  HnOptions brief = hn_share_of_time(options, 0.9);
  brief.limits.work = CONFLICTS_OF_A_LAST_RESORT;
  g_autoptr(HnResult) effort =
      roster_best_effort(mender->board, mender->roster->document.marks, &brief);
  if (effort->values == NULL)
    return;
  Roster *mended = roster_copy(mender->roster);
  g_autoptr(GString) list = g_string_new(NULL);
  guint count = 0;
  for (guint part = 0; part < hn_model_n_rules(mender->board->model); part++) {
    if (roster_part_rule(mender->board, part) == NULL ||
        hn_rule_holds(hn_model_rule(mender->board->model, part), effort->values))
      continue;
    g_autofree char *text = roster_part_text(mender->board, part);
    waive(mended, mender->board, part);
    if (++count <= MAX_MENDS + 1)
      g_string_append_printf(list, " %s", count <= MAX_MENDS ? text : "…");
  }
  offer(mender,
        /* Translators: %s is a list of sentences, which brings its own space or line break. */
        g_strdup_printf(ngettext("Make %u exception:%s", "Make %u exceptions together:%s", count),
                        count, list->str),
        mended, TRUE);
}

/* Those that leave another clash are kept only when there is little else to offer. */
static void keep_the_best(RosterConflict *conflict) {
  guint room = count_solving(conflict) > 1 ? 0 : MAX_OF_ONE_KIND;
  for (guint i = 0, solving = 0; i < conflict->mends->len;) {
    RosterMend *mend = conflict->mends->pdata[i];
    if (mend->solves) {
      g_ptr_array_insert(conflict->mends, (gint)solving++,
                         g_ptr_array_steal_index(conflict->mends, i++));
    } else if (room == 0) {
      g_ptr_array_remove_index(conflict->mends, i);
    } else {
      room--;
      i++;
    }
  }
}

void roster_find_mends(Board *board, const Mark *marks, RosterConflict *conflict,
                       const HnOptions *options) {
  g_autoptr(Roster) roster = roster_with_marks(board, marks);
  g_autoptr(GHashTable) tries = g_hash_table_new(NULL, NULL);
  Mender mender = {board, roster, conflict, hn_share_of_time(options, 0.6), .tries = tries};
  try_facts(&mender);
  for (RosterHarm harm = ROSTER_HARM_REQUEST; harm < ROSTER_HARM_UNTHINKABLE; harm++)
    try_rules(&mender, harm);
  if (count_solving(conflict) == 0)
    try_last_resort(&mender, options);
  keep_the_best(conflict);
  g_free(mender.witness);
}
