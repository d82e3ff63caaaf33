#include "puzzles/roster/words/argument.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/rules/claims.h"
#include "puzzles/roster/rules/quantity.h"
#include "puzzles/roster/words/ledger.h"
#include "puzzles/roster/words/words.h"

#include <math.h>

#define MAX_STRETCHES 3 /* that are told one by one */
#define MAX_NAMED 8     /* people on one line of a sum; more are only counted */

/* Many stretches of several days by the hour are told only by the days that they lie between. */
static char *hourly_set_text(const Roster *roster, const GArray *columns) {
  guint n_stretches = 0, n_open = 0;
  gint first = (gint)g_array_index(columns, guint, 0), last = first - 2;
  for (guint i = 0; i < columns->len; i++) {
    n_stretches += (gint)g_array_index(columns, guint, i) != last + 1;
    last = (gint)g_array_index(columns, guint, i);
    n_open += roster_is_open(roster, last) != FALSE;
  }
  gint from = roster_day_of(roster, first), to = roster_day_of(roster, last);
  g_autofree char *days = roster_stretch_text(roster, roster_first_column(roster, from),
                                              roster_first_column(roster, to + 1) - 1);
  if (n_open == (guint)(to - from + 1) * roster->open_quarters)
    return g_steal_pointer(&days);
  if (n_stretches <= MAX_STRETCHES)
    return roster_places_text(roster, columns, roster_position_text);
  /* Translators: %s says when: "from Mon 1 Mar to Sun 7 Mar". */
  return g_strdup_printf(_("at some times %s"), days);
}

char *roster_day_set_text(const Board *board, const guint8 *days) {
  const Roster *roster = roster_of_board(board);
  g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(guint));
  RosterWhen when = {.first = ROSTER_NO_FIRST, .last = ROSTER_NO_LAST};
  for (guint column = 0; column < board->document->columns; column++) {
    if (days[column]) {
      g_array_append_val(columns, column);
      when.weekdays |= 1 << roster_weekday(roster, (gint)column);
    }
  }
  g_assert(columns->len > 0);
  if (roster_has_days(roster))
    return hourly_set_text(roster, columns);
  gint first = (gint)g_array_index(columns, guint, 0);
  gint last = (gint)g_array_index(columns, guint, columns->len - 1);
  gboolean is_weekly = roster->shape == ROSTER_ROTATING ||
                       (roster->shape == ROSTER_CALENDAR && last - first >= (gint)columns->len &&
                        columns->len > hn_domain_size(when.weekdays) + 1);
  for (gint column = 0; is_weekly && column < (gint)board->document->columns; column++) {
    if (days[column] || !(when.weekdays >> roster_weekday(roster, column) & 1))
      continue;
    is_weekly = column < first || column > last;
    when.first = first;
    when.last = last;
  }
  if (is_weekly)
    return roster_when_text(roster, &when);
  return last - first < (gint)columns->len
             ? roster_stretch_text(roster, first, last)
             : roster_places_text(roster, columns, roster_position_text);
}

char *roster_rule_sentence_on(const Board *board, const RosterRule *rule, const guint8 *days) {
  const Roster *roster = roster_of_board(board);
  g_autofree char *when = roster_day_set_text(board, days);
  if (rule->when.minutes != 0 && !(roster_has_days(roster) && roster_rule_is_cover(rule))) {
    g_autofree char *dates = g_steal_pointer(&when);
    g_autofree char *start = roster_time_text(rule->when.start);
    g_autofree char *end = roster_time_text(rule->when.start + rule->when.minutes);
    when = g_strdup_printf(_("%s between %s and %s"), dates, start, end);
  }
  g_autoptr(GArray) phrases = roster_rule_phrases(roster, rule);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < phrases->len; i++) {
    const RosterPhrase *phrase = &g_array_index(phrases, RosterPhrase, i);
    gboolean is_when = phrase->slot != NULL && phrase->slot->type == ROSTER_SLOT_WHEN;
    g_string_append(text, is_when ? when : phrase->text);
  }
  return g_string_free(text, FALSE);
}

guint8 *roster_days_of_parts(const Board *board, const guint *parts, guint n_parts) {
  gint columns = (gint)board->document->columns;
  g_autofree guint8 *days = g_new0(guint8, columns);
  for (guint i = 0; i < n_parts; i++) {
    const RosterPart *part = roster_part(board, parts[i]);
    if (!part->dated || part->first < 0 || part->first >= columns)
      return NULL;
    gint last =
        roster_has_days(roster_of_board(board)) ? MIN(part->last, columns - 1) : part->first;
    memset(days + part->first, TRUE, (gsize)(last - part->first) + 1);
  }
  return g_steal_pointer(&days);
}

/* Some of a curve, as ordinary cover if it is level there. */
static char *curve_text(const Board *board, const guint *parts, guint n_parts, const guint8 *days) {
  const Roster *roster = roster_of_board(board);
  RosterRule level = roster_narrowed_rule(board, parts[0]);
  gboolean is_level = TRUE;
  for (guint i = 1; i < n_parts; i++)
    is_level &= roster_narrowed_rule(board, parts[i]).numbers[0] == level.numbers[0];
  if (is_level)
    return roster_rule_sentence_on(board, &level, days);
  g_autofree char *shifts = roster_rule_shifts_text(roster, &level);
  g_autofree char *when = roster_day_set_text(board, days);
  /* Translators: activities ("Till"), and when. So too in the next. */
  return g_strdup_printf(level.kind->loosening == ROSTER_LOOSEN_DOWN
                             ? _("The demand for %s must be met %s.")
                             : _("The ceiling on %s must be kept %s."),
                         shifts, when);
}

char *roster_parts_text(const Board *board, const guint *parts, guint n_parts) {
  if (n_parts == 1)
    return roster_part_text(board, parts[0]);
  const Roster *roster = roster_of_board(board);
  guint row = roster_part(board, parts[0])->row;
  RosterRule rule = *roster_part_rule(board, parts[0]);
  g_autofree guint8 *days = roster_days_of_parts(board, parts, n_parts);
  gboolean by_day = days != NULL && roster_rule_slot(&rule, ROSTER_SLOT_SPAN) == NULL;
  if (by_day && rule.curve != NULL && roster_has_days(roster))
    return curve_text(board, parts, n_parts, days);
  for (guint i = 0; i < n_parts; i++)
    row = roster_part(board, parts[i])->row == row ? row : HN_NO_INDEX;
  if (row != HN_NO_INDEX)
    rule.who = (RosterWho){ROSTER_WHO_PERSON, roster_person(roster, row)->id};
  return by_day ? roster_rule_sentence_on(board, &rule, days)
                : roster_answer_sentence(roster, &rule);
}

static const RosterRule *rule_at(const RosterLedger *ledger, guint index) {
  return roster_part_rule(ledger->board, roster_entry(ledger->parts, index)->part);
}

static const char *name_of(const RosterLedger *ledger, const RosterEntry *person) {
  return roster_person(roster_of_board(ledger->board), person->row)->name;
}

/* Is every part one of cover, taken on this side, with the people all on the other? */
static gboolean is_all_cover(const RosterLedger *ledger, gint side) {
  for (guint i = 0; i < ledger->parts->len; i++)
    if (!roster_rule_is_cover(rule_at(ledger, i)) ||
        roster_entry(ledger->parts, i)->weight * side < 0)
      return FALSE;
  for (guint i = 0; i < ledger->people->len; i++)
    if (roster_entry(ledger->people, i)->amount * side > 0)
      return FALSE;
  return TRUE;
}

static char *days_of_parts(const RosterLedger *ledger, gint *only_day) {
  g_autofree guint8 *days = g_new0(guint8, ledger->board->document->columns);
  *only_day = roster_part(ledger->board, roster_entry(ledger->parts, 0)->part)->first;
  for (guint i = 0; i < ledger->parts->len; i++) {
    gint day = roster_part(ledger->board, roster_entry(ledger->parts, i)->part)->first;
    days[day] = TRUE;
    *only_day = day == *only_day ? day : -1;
  }
  return roster_day_set_text(ledger->board, days);
}

/* Those who are counted, by the name that a rule on cover or its post has for just these people. */
static char *pool_text(const RosterLedger *ledger) {
  const Roster *roster = roster_of_board(ledger->board);
  RosterRule named = *rule_at(ledger, 0);
  named.who = (RosterWho){ROSTER_WHO_EVERYONE};
  for (guint i = ledger->parts->len; i-- > 0;) {
    const RosterRule *cover = rule_at(ledger, i);
    guint post = roster_rule_post(roster, cover);
    const RosterWho *who = post != ROSTER_NO_POST && cover->who.type == ROSTER_WHO_EVERYONE
                               ? &roster_post(roster, post)->who
                               : &cover->who;
    gboolean has_all = TRUE;
    for (guint k = 0; k < ledger->people->len; k++) {
      const RosterEntry *person = roster_entry(ledger->people, k);
      has_all &= person->amount == 0 || roster_who_includes(roster, who, person->row);
    }
    if (has_all)
      named.who = *who;
  }
  return roster_slot_text(roster, &named, roster_rule_slot(&named, ROSTER_SLOT_POOL));
}

/* What the cover is for. `all` is set if that is too much to be worth naming. */
static char *covered_text(const RosterLedger *ledger, gboolean *all) {
  const Roster *roster = roster_of_board(ledger->board);
  RosterRule joint = *rule_at(ledger, 0);
  gboolean differ = FALSE;
  for (guint i = 1; i < ledger->parts->len; i++) {
    differ |= rule_at(ledger, i)->shifts != joint.shifts;
    joint.shifts |= rule_at(ledger, i)->shifts;
    joint.post = g_strcmp0(joint.post, rule_at(ledger, i)->post) == 0 ? joint.post : NULL;
  }
  *all = joint.post == NULL && (differ || (roster_work_values(roster) & ~joint.shifts) == 0);
  if (joint.post != NULL && differ)
    return g_strdup(roster_post(roster, roster_rule_post(roster, &joint))->name);
  joint.shifts &= roster_work_values(roster);
  return roster_rule_shifts_text(roster, &joint);
}

static char *day_shortage_text(const RosterLedger *ledger, gint column, const char *pool,
                               const char *shifts, gboolean all) {
  g_autofree char *day = roster_column_text(roster_of_board(ledger->board), column);
  g_autofree char *people = roster_people_text((guint)(ledger->needed / ledger->over));
  int supply = (int)(ledger->possible / ledger->over);
  if (supply == 0)
    /* Translators: a day or a time, a "number of people", "the staff" or the like, and shifts
     * ("Night"). So too in the next two, whose plural follows the last number. The day may be in
     * lower case: do not start with it if your weekdays are. */
    return g_strdup_printf(_("%s needs %s of %s on %s, and nobody is free for it."), day, people,
                           pool, shifts);
  if (all)
    return g_strdup_printf(ngettext("%s needs %s of %s, and only %d is free.",
                                    "%s needs %s of %s, and only %d are free.", supply),
                           day, people, pool, supply);
  return g_strdup_printf(ngettext("%s needs %s of %s on %s, and only %d is free for it.",
                                  "%s needs %s of %s on %s, and only %d are free for it.", supply),
                         day, people, pool, shifts, supply);
}

static char *shortage_text(const RosterLedger *ledger) {
  gint day;
  gboolean all;
  g_autofree char *when = days_of_parts(ledger, &day);
  g_autofree char *pool = pool_text(ledger);
  g_autofree char *shifts = covered_text(ledger, &all);
  if (day >= 0 && ledger->unit == ROSTER_IN_SHIFTS && ledger->is_plain)
    return day_shortage_text(ledger, day, pool, shifts, all);
  g_autofree char *needed = roster_ledger_text(ledger, ledger->needed);
  g_autofree char *possible = roster_ledger_text(ledger, ledger->possible);
  if (all)
    /* Translators: when ("from … to …"), an amount ("20 shifts"), "the staff" or the like, and an
     * amount. */
    return g_strdup_printf(_("The cover %s needs %s from %s, who can work only %s between them."),
                           when, needed, pool, possible);
  return g_strdup_printf(
      /* Translators: shifts ("Night"), when, an amount ("20 shifts"), "the staff" or the like, and
         an amount. */
      _("The cover for %s %s needs %s from %s, who can work only %s between them."), shifts, when,
      needed, pool, possible);
}

static char *surplus_text(const RosterLedger *ledger) {
  gint day;
  gboolean all;
  g_autofree char *when = days_of_parts(ledger, &day);
  g_autofree char *pool = pool_text(ledger);
  g_autofree char *shifts = covered_text(ledger, &all);
  g_autofree char *needed = roster_ledger_text(ledger, ledger->needed);
  g_autofree char *possible = roster_ledger_text(ledger, ledger->possible);
  if (all)
    /* Translators: as for a cover that needs too much, here and in the next. */
    return g_strdup_printf(_("The cover %s has room for only %s from %s, who must work at least %s "
                             "between them."),
                           when, possible, pool, needed);
  return g_strdup_printf(_("The cover for %s %s has room for only %s from %s, who must work at "
                           "least %s between them."),
                         shifts, when, possible, pool, needed);
}

static gboolean names_rule_of(const HnConflict *conflict, const Board *board, guint row,
                              const RosterQuantity *quantity) {
  for (guint i = 0; i < conflict->rules->len; i++) {
    guint part = g_array_index(conflict->rules, guint, i);
    if (roster_part(board, part)->row == row &&
        roster_part_rule(board, part)->kind->quantity == quantity)
      return TRUE;
  }
  return FALSE;
}

/* NULL unless it is all one rule that ties two people together, one of whom must work more. */
static char *pair_text(const RosterLedger *ledger, const HnConflict *conflict) {
  const Roster *roster = roster_of_board(ledger->board);
  for (guint i = 0; i < ledger->parts->len; i++)
    if (rule_at(ledger, i) != rule_at(ledger, 0) || roster_entry(ledger->parts, i)->amount != 0)
      return NULL;
  if (rule_at(ledger, 0)->kind->topic != ROSTER_TOPIC_PAIRS || ledger->people->len != 2)
    return NULL;
  guint busier = roster_entry(ledger->people, 1)->amount > roster_entry(ledger->people, 0)->amount;
  const RosterEntry *more = roster_entry(ledger->people, busier);
  const RosterEntry *less = roster_entry(ledger->people, !busier);
  if (less->amount > 0)
    return NULL;
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, roster_rule_sentence(roster, rule_at(ledger, 0)));
  g_autofree char *least = roster_ledger_text(ledger, more->amount);
  g_autofree char *most = roster_ledger_text(ledger, less->amount);
  /* Translators: twice a name and an amount ("15 shifts"). */
  roster_append_sentence(text, g_strdup_printf(_("But on the days that they share, %s must work at "
                                                 "least %s, and %s can work only %s."),
                                               name_of(ledger, more), least, name_of(ledger, less),
                                               most));
  guint longer = roster_person(roster, more->row)->contract;
  guint shorter = roster_person(roster, less->row)->contract;
  g_autofree char *one = roster_hours_text(longer), *other = roster_hours_text(shorter);
  if (shorter != 0 && longer > shorter &&
      names_rule_of(conflict, ledger->board, more->row, &roster_time_worked))
    /* Translators: two amounts ("37.5 hours"). */
    roster_append_sentence(
        text, g_strdup_printf(_("Their contracts are for %s and %s a week."), one, other));
  return g_string_free(text, FALSE);
}

/* The one part that is someone's fair share, if all others are cover. */
static const RosterEntry *sole_share(const RosterLedger *ledger) {
  const RosterEntry *share = NULL;
  for (guint i = 0; i < ledger->parts->len; i++) {
    if (roster_rule_is_cover(rule_at(ledger, i)))
      continue;
    if (share != NULL || rule_at(ledger, i)->kind->topic != ROSTER_TOPIC_FAIRNESS)
      return NULL;
    share = roster_entry(ledger->parts, i);
  }
  return share;
}

/* What the sum counts for each unit of the shared work that the person does, if that is the same
 * throughout; or else 0. */
static gint64 gain_of_share(const RosterLedger *ledger, const RosterRule *rule, guint row) {
  guint columns = ledger->board->document->columns;
  gint64 each = 0;
  for (guint column = 0; column < columns; column++) {
    EACH_DUTY (roster_of_board(ledger->board), value) {
      gint64 gain = roster_ledger_gain(ledger, row * columns + column, value);
      gint64 amount = roster_amount(ledger->board, row, rule, (gint)column, value);
      each = each == 0 && amount != 0 ? gain / amount : each;
      if (gain != each * amount)
        return 0;
    }
  }
  return each;
}

/* Older rosters give someone who is away a whole share all the same. */
static char *away_text(const Roster *roster, guint row) {
  guint away = 0, days = roster->document.columns;
  for (guint column = 0; !roster_has_dates(roster) && column < days; column++)
    away += roster_leave_at(roster, row, column) != NULL;
  if (away == 0)
    return NULL;
  /* Translators: a name, and two numbers. The plural follows the last. */
  return g_strdup_printf(
      ngettext("%s is away for %u of the %u day.", "%s is away for %u of the %u days.", days),
      roster_person(roster, row)->name, away, days);
}

/* A share's sum is total × own − claim × everyone's. So what the rest of the ledger comes to is
 * `claim` times the work of all, or of the others where that does not include the person's own. */
static char *shared_work_text(const RosterLedger *ledger, const RosterEntry *share, gint64 each,
                              gint64 rest) {
  const RosterRule *rule = roster_part_rule(ledger->board, share->part);
  guint row = roster_part(ledger->board, share->part)->row;
  g_auto(RosterClaims) claims;
  roster_claims_init(&claims, ledger->board, rule);
  gint64 factor = share->weight * claims.claims[row];
  gboolean of_all = each == share->weight * claims.total, too_few = share->weight > 0;
  if (rest % factor != 0 || rest / factor <= 0 ||
      (!of_all && each != share->weight * claims.total - factor))
    return NULL;
  g_autofree char *amount = roster_quantity(rule)->text(rest / factor);
  if (of_all)
    /* Translators: %s is an amount ("56 shifts", "710 hours"), here and in the next three. */
    return g_strdup_printf(too_few ? _("The work to share comes to at least %s.")
                                   : _("The work to share comes to at most %s."),
                           amount);
  return g_strdup_printf(too_few ? _("The others must work at least %s between them.")
                                 : _("The others can work only %s between them."),
                         amount);
}

static char *share_text(const RosterLedger *ledger) {
  const RosterEntry *share = sole_share(ledger);
  if (share == NULL)
    return NULL;
  const Roster *roster = roster_of_board(ledger->board);
  const RosterRule *rule = roster_part_rule(ledger->board, share->part);
  guint row = roster_part(ledger->board, share->part)->row;
  gint64 each = gain_of_share(ledger, rule, row), own = 0;
  for (guint i = 0; i < ledger->people->len; i++)
    own +=
        roster_entry(ledger->people, i)->row == row ? roster_entry(ledger->people, i)->amount : 0;
  if (each == 0 || (each > 0) != (share->weight > 0))
    return NULL;
  gint64 others = ledger->needed - ledger->possible - own;
  double due = (double)others / (double)each;
  gint64 reached = -own / each, asked = (gint64)(each > 0 ? ceil(due) : floor(due));
  if (asked < 0)
    return NULL;
  g_autofree char *fair = roster_quantity(rule)->text(asked);
  g_autofree char *can = roster_quantity(rule)->text(reached);
  const char *name = roster_person(roster, row)->name;
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, roster_part_sentence(ledger->board, share->part));
  roster_append_sentence(text, shared_work_text(ledger, share, each, others - share->amount));
  /* Translators: a name, and two amounts ("6 shifts"). So too in the next two. */
  const char *format = each < 0       ? _("So %s may work at most %s, but must work %s.")
                       : reached != 0 ? _("So %s must work at least %s, but can work only %s.")
                                      : NULL;
  roster_append_sentence(
      text, format != NULL ? g_strdup_printf(format, name, fair, can)
                           : g_strdup_printf(_("So %s must work at least %s, but can work none."),
                                             name, fair));
  if (each > 0)
    roster_append_sentence(text, away_text(roster, row));
  return g_string_free(text, FALSE);
}

static char *balance_text(const RosterLedger *ledger) {
  g_autofree char *needed = roster_ledger_text(ledger, ledger->needed);
  g_autofree char *possible = roster_ledger_text(ledger, ledger->possible);
  /* Translators: two sums of money; in the next, two amounts ("20 shifts"). */
  return g_strdup_printf(
      ledger->unit == ROSTER_IN_MONEY
          ? _("The rules need at least %s in pay, and the budget allows only %s.")
          : _("Added up, these rules need %s and allow only %s."),
      needed, possible);
}

static char *ledger_text(const RosterLedger *ledger, const HnConflict *conflict) {
  char *heart = share_text(ledger);
  if (heart != NULL)
    return heart;
  heart = is_all_cover(ledger, 1)    ? shortage_text(ledger)
          : is_all_cover(ledger, -1) ? surplus_text(ledger)
                                     : pair_text(ledger, conflict);
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, heart != NULL ? heart : balance_text(ledger));
  roster_append_sentence(text, roster_ledger_key(ledger));
  return g_string_free(text, FALSE);
}

/* NULL if there is no cover. */
static char *cycle_clash_text(const Board *board) {
  gint64 least[ROSTER_WEEK][HN_MAX_VALUES] = {0}, shifts = 0;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    if (!roster_part_is_must_cover(board, part))
      continue;
    gint64 *known = &least[roster_part(board, part)->first][hn_domain_first(rule->shifts)];
    gint64 more = MAX(hn_model_rule(board->model, part)->sum.least - *known, 0);
    *known += more;
    shifts += more;
  }
  guint weeks = board->document->rows;
  if (shifts == 0)
    return NULL;
  /* Translators: the plural follows the last number. */
  return g_strdup_printf(ngettext("The cover takes %d of the %u days in %u week, and no cycle of "
                                  "that length can do it within the rules.",
                                  "The cover takes %d of the %u days in %u weeks, and no cycle of "
                                  "that length can do it within the rules.",
                                  weeks),
                         (int)shifts, weeks * ROSTER_WEEK, weeks);
}

char *roster_argument_text(const Board *board, const HnRefutation *refutation) {
  if (refutation->shortage == NULL)
    return refutation->argument == HN_ARGUMENT_CIRCULATION ? cycle_clash_text(board) : NULL;
  g_auto(RosterLedger) ledger;
  roster_ledger_init(&ledger, board, refutation->shortage, refutation->conflict);
  return ledger_text(&ledger, refutation->conflict);
}

static void sum_line_free(gpointer data) {
  RosterSumLine *line = data;
  g_free(line->text);
  g_free(line->amount);
  g_array_unref(line->cells);
  g_free(line);
}

GArray *roster_sum_add_line(RosterSum *sum, gboolean is_needed, char *text, char *amount) {
  RosterSumLine *line = g_new(RosterSumLine, 1);
  *line = (RosterSumLine){text, amount, g_array_new(FALSE, FALSE, sizeof(guint))};
  g_ptr_array_add(is_needed ? sum->needed : sum->possible, line);
  return line->cells;
}

void roster_sum_add_parts(RosterSum *sum, gboolean is_needed, const Board *board,
                          const GArray *parts, char *amount) {
  GArray *cells = roster_sum_add_line(
      sum, is_needed, roster_parts_text(board, (gpointer)parts->data, parts->len), amount);
  for (guint k = 0; k < parts->len; k++) {
    const HnRule *posted = hn_model_rule(board->model, g_array_index(parts, guint, k));
    g_array_append_vals(cells, posted->cells, posted->n_cells);
  }
}

RosterSum *roster_sum_new(char *needed_total, char *possible_total) {
  RosterSum *sum = g_new(RosterSum, 1);
  *sum = (RosterSum){g_ptr_array_new_with_free_func(sum_line_free),
                     g_ptr_array_new_with_free_func(sum_line_free), needed_total, possible_total};
  return sum;
}

static char *multiple_text(const RosterLedger *ledger, guint count, gint64 each) {
  g_autofree char *amount = roster_ledger_text(ledger, each);
  return count > 1 && each != 0 ? g_strdup_printf("%u × %s", count, amount)
                                : g_steal_pointer(&amount);
}

/* One line for the parts of a rule that come to the same. */
static void list_parts(RosterSum *sum, const RosterLedger *ledger) {
  g_autofree guint8 *is_listed = g_new0(guint8, ledger->parts->len);
  g_autoptr(GArray) alike = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < ledger->parts->len; i++) {
    gint64 amount = roster_entry(ledger->parts, i)->amount;
    if (is_listed[i] || amount == 0)
      continue;
    g_array_set_size(alike, 0);
    for (guint k = i; k < ledger->parts->len; k++) {
      const RosterEntry *entry = roster_entry(ledger->parts, k);
      if (rule_at(ledger, k) == rule_at(ledger, i) && entry->amount == amount) {
        is_listed[k] = TRUE;
        g_array_append_val(alike, entry->part);
      }
    }
    roster_sum_add_parts(sum, amount > 0, ledger->board, alike,
                         multiple_text(ledger, alike->len, amount));
  }
}

static void add_counted_cells(GArray *cells, const RosterLedger *ledger, guint row) {
  guint columns = ledger->board->document->columns;
  for (guint cell = row * columns; cell < (row + 1) * columns; cell++) {
    gboolean counts = FALSE;
    EACH_DUTY (roster_of_board(ledger->board), value)
      counts |= roster_ledger_gain(ledger, cell, value) != 0;
    if (counts)
      g_array_append_val(cells, cell);
  }
}

static int larger_first(gconstpointer a, gconstpointer b) {
  gint64 left = ABS(((const RosterEntry *)a)->amount),
         right = ABS(((const RosterEntry *)b)->amount);
  return (left < right) - (left > right);
}

/* One line for the people who come to the same. */
static void list_people(RosterSum *sum, const RosterLedger *ledger) {
  const Roster *roster = roster_of_board(ledger->board);
  g_array_sort(ledger->people, larger_first);
  for (guint i = 0, end; i < ledger->people->len; i = end) {
    gint64 amount = roster_entry(ledger->people, i)->amount;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (end = i; end < ledger->people->len && roster_entry(ledger->people, end)->amount == amount;)
      g_ptr_array_add(names, roster_row_text(roster, roster_entry(ledger->people, end++)->row));
    guint count = end - i, others = count - MAX_NAMED / 2;
    if (count > MAX_NAMED) {
      g_ptr_array_set_size(names, MAX_NAMED / 2);
      /* Translators: the last item in a list of people's names. */
      g_ptr_array_add(names, g_strdup_printf(ngettext("%u other", "%u others", others), others));
    }
    GArray *cells = roster_sum_add_line(sum, amount > 0, words_list(names),
                                        multiple_text(ledger, count, amount));
    for (guint k = i; k < end; k++)
      add_counted_cells(cells, ledger, roster_entry(ledger->people, k)->row);
  }
}

RosterSum *roster_argument_sum(const Board *board, const HnRefutation *refutation) {
  if (refutation->shortage == NULL)
    return NULL;
  g_auto(RosterLedger) ledger;
  roster_ledger_init(&ledger, board, refutation->shortage, refutation->conflict);
  g_autofree char *share = share_text(&ledger);
  g_autofree char *pair = pair_text(&ledger, refutation->conflict);
  if (share != NULL || pair != NULL || ledger.people->len == 0)
    return NULL;
  RosterSum *sum = roster_sum_new(roster_ledger_text(&ledger, ledger.needed),
                                  roster_ledger_text(&ledger, ledger.possible));
  list_parts(sum, &ledger);
  list_people(sum, &ledger);
  return sum;
}

void roster_sum_free(RosterSum *sum) {
  if (sum == NULL)
    return;
  g_ptr_array_unref(sum->needed);
  g_ptr_array_unref(sum->possible);
  g_free(sum->needed_total);
  g_free(sum->possible_total);
  g_free(sum);
}
