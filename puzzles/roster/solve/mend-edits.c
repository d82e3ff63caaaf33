#include "puzzles/roster/solve/mend-edits.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/rules/bank.h"
#include "puzzles/roster/rules/day-roles.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/solve/departures.h"
#include "puzzles/roster/solve/shortage.h"

#include <hence/structure.h>

#define MAX_STEPS 64
#define MAX_LINES_SAID 5
#define WISH_WEIGHT 100
#define BREACH_WEIGHT 20     /* a quarter hour of demand is worth more than a short shift's pay */
#define QUARTERS_OF_A_DAY 32 /* of demand that count as one person's day, in a mend's breadth */

static RosterMend *mend_new(Roster *mended, guint breadth, char *text) {
  RosterMend *mend = g_new(RosterMend, 1);
  *mend = (RosterMend){text, mended, .breadth = breadth};
  return mend;
}

void roster_mend_free(RosterMend *mend) {
  if (mend == NULL)
    return;
  g_free(mend->text);
  roster_unref(mend->mended);
  g_free(mend);
}

static RosterMend *unpin_day(Roster *mended, guint cell) {
  guint columns = mended->document.columns, row = cell / columns;
  g_autofree HnValue *line = roster_line_of_marks(mended, mended->document.marks, row);
  guint day = roster_workday_of(mended, line, (gint)(cell % columns));
  RosterRange range = roster_workday_columns(mended, line, day);
  for (gint column = range.first; column < range.end; column++)
    mended->document.marks[row * columns + (guint)column] = (Mark){0};
  g_autofree char *date = roster_day_text(mended, roster_first_column(mended, (gint)day));
  g_autofree char *name =
      g_strdup_printf(C_("Ann on Tue 2 Mar", "%s on %s"), roster_person(mended, row)->name, date);
  return mend_new(mended, 1, g_strdup_printf(_("Unpin and clear the cell for %s."), name));
}

RosterMend *roster_mend_unpin(const RosterEditing *editing, guint cell) {
  Roster *mended = roster_copy(editing->roster);
  if (roster_has_days(mended))
    return unpin_day(mended, cell);
  mended->document.marks[cell] = (Mark){0};
  g_autofree char *name = roster_kind.cell_name(&mended->document, cell);
  /* Translators: %s is "Ann on Tue 2 Mar". */
  return mend_new(mended, 1, g_strdup_printf(_("Unpin and clear the cell for %s."), name));
}

RosterMend *roster_mend_pin(const RosterEditing *editing, guint cell, HnValue value) {
  Roster *mended = roster_copy(editing->roster);
  mended->document.marks[cell] = mark_of(value, MARK_BY_USER);
  mended->document.marks[cell].pinned = TRUE;
  g_autofree char *name = roster_kind.cell_name(&mended->document, cell);
  const char *duty = roster_duty_name(mended, cell / mended->document.columns, value);
  /* Translators: a shift's name, and a cell ("Ann on Tue 2 Mar"). */
  return mend_new(mended, 1, g_strdup_printf(_("Pin %s for %s."), duty, name));
}

RosterMend *roster_mend_hand_out(const RosterEditing *editing, HnValue shift) {
  Roster *mended = roster_copy(editing->roster);
  roster_shift(mended, shift)->by_hand = FALSE;
  return mend_new(mended, mended->document.columns,
                  /* Translators: %s is a shift's name. */
                  g_strdup_printf(_("Let Solve give out %s."), roster_shift(mended, shift)->name));
}

/* Has it any day left, in the period or beyond? */
static gboolean has_days(const Roster *roster, const RosterWhen *when) {
  for (guint i = 0; when->dates != NULL && i < when->dates->len; i++)
    if (roster_when_includes(roster, when,
                             roster_column_of_date(roster, &g_array_index(when->dates, GDate, i))))
      return TRUE;
  if (when->dates != NULL || when->last - when->first >= ROSTER_WEEK * roster_day_columns(roster))
    return when->dates == NULL;
  for (gint column = when->first; column <= when->last; column++)
    if (roster_when_includes(roster, when, column))
      return TRUE;
  return FALSE;
}

/* The last column of the period that it includes, or -1. */
static gint last_day(const Roster *roster, const RosterWhen *when) {
  gint column = (gint)roster->document.columns - 1;
  while (column >= 0 && !roster_when_includes(roster, when, column))
    column--;
  return column;
}

/* Leave is on record wherever it falls. Any other rule is of no use outside the period. */
static gboolean is_worth_keeping(const Roster *roster, const RosterRule *rule) {
  return rule->kind->away != ROSTER_NOT_AWAY ? has_days(roster, &rule->when)
                                             : last_day(roster, &rule->when) >= 0;
}

/* Cutting these days out would lose the rule's waivers, which go by its ID, or lose it for the
 * periods to come. */
static gboolean must_stay_whole(const Roster *roster, const RosterRule *rule, const guint8 *days) {
  g_autofree char *exceptions = roster_rule_exceptions(roster, rule);
  RosterWhen beyond = rule->when;
  beyond.first = MAX(beyond.first, (gint)roster->document.columns);
  gint last = last_day(roster, &rule->when);
  return rule->kind->away == ROSTER_NOT_AWAY && (exceptions != NULL || roster_has_days(roster) ||
                                                 (roster->shape == ROSTER_CALENDAR && last >= 0 &&
                                                  days[last] && has_days(roster, &beyond)));
}

/* Takes some columns out of a rule's dates, which may leave several rules or none. */
static void cut_days(Roster *roster, guint index, const guint8 *days) {
  for (gint column = (gint)roster->document.columns; column-- > 0;) {
    if (!days[column])
      continue;
    g_auto(RosterRule) after;
    roster_rule_copy(&after, roster_rule(roster, index));
    after.when.first = column + 1;
    roster_rule(roster, index)->when.last = column - 1;
    if (is_worth_keeping(roster, &after))
      roster_add_rule(roster, &after);
  }
  if (!is_worth_keeping(roster, roster_rule(roster, index)))
    roster_remove_rule(roster, index);
}

static guint count_days(const Roster *roster, gint first, gint last) {
  return (guint)(roster_has_days(roster)
                     ? roster_day_of(roster, last) - roster_day_of(roster, first) + 1
                     : last - first + 1);
}

static guint days_in_part(const Board *board, guint number) {
  const RosterPart *part = roster_part(board, number);
  return count_days(roster_of_board(board), MAX(part->first, 0), MAX(part->last, 0));
}

static guint breadth_of(const Board *board, const guint *parts, guint n_parts) {
  guint breadth = 0;
  for (guint i = 0; i < n_parts; i++)
    breadth += days_in_part(board, parts[i]);
  return breadth;
}

/* Counts a rule's parts, and adds up their breadth. `row` may be HN_NO_INDEX for all rows. */
static guint count_parts(const Board *board, guint rule, guint row, guint *breadth) {
  guint count = *breadth = 0;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    if (roster_rule_of_part(board, part) == rule &&
        (row == HN_NO_INDEX || roster_part(board, part)->row == row)) {
      count++;
      *breadth += days_in_part(board, part);
    }
  }
  return count;
}

static void waive(Roster *roster, const Board *board, guint part) {
  const char *name = board->rule_names->pdata[part];
  if (!g_ptr_array_find_with_equal_func(roster->waived, name, g_str_equal, NULL))
    g_ptr_array_add(roster->waived, g_strdup(name));
}

/* Frees the days of some parts from their rule. Returns a sentence to add about that, or NULL. */
static char *free_days(Roster *mended, const Board *board, const guint *parts, guint n_parts,
                       const guint8 *days) {
  guint index = roster_rule_of_part(board, parts[0]);
  if (!must_stay_whole(mended, roster_rule(mended, index), days)) {
    cut_days(mended, index, days);
    return NULL;
  }
  for (guint i = 0; i < n_parts; i++)
    waive(mended, board, parts[i]);
  return g_strdup(
      _("The present rule is only waived there, so Solve still meets it where it can."));
}

/* Takes both. `second` may be NULL. */
static char *join_sentences(char *first, char *second) {
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, first);
  roster_append_sentence(text, second);
  return g_string_free(text, FALSE);
}

static gboolean is_own_request(const RosterRule *rule) {
  RosterHarm harm = rule->kind->harm;
  return rule->who.type == ROSTER_WHO_PERSON &&
         (harm == ROSTER_HARM_REQUEST || harm == ROSTER_HARM_LEAVE);
}

static char *names_of(const Board *board, const guint *parts, guint n_parts) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < n_parts; i++) {
    char *name = roster_person(roster_of_board(board), roster_part(board, parts[i])->row)->name;
    if (!g_ptr_array_find(names, name, NULL))
      g_ptr_array_add(names, name);
  }
  return words_list(names);
}

static gboolean is_one_row(const Board *board, const guint *parts, guint n_parts) {
  for (guint i = 1; i < n_parts; i++)
    if (roster_part(board, parts[i])->row != roster_part(board, parts[0])->row)
      return FALSE;
  return TRUE;
}

static char *exceptions_text(const Board *board, const guint *parts, guint n_parts) {
  const RosterRule *rule = roster_part_rule(board, parts[0]);
  g_autofree char *sentence = roster_parts_text(board, parts, n_parts);
  g_autofree char *names =
      roster_part(board, parts[0])->row != HN_NO_INDEX ? names_of(board, parts, n_parts) : NULL;
  if (roster_rule_is_on_bank(rule))
    /* Translators: %s is one or more names. The bank is the staff who come in when needed. */
    return g_strdup_printf(_("Call in %s from the bank."), names);
  if (n_parts == 1)
    /* Translators: %s is a whole sentence, as is every %s after a colon in this file. */
    return g_strdup_printf(_("Make one exception to this: %s"), sentence);
  if (!is_one_row(board, parts, n_parts))
    /* Translators: the first %s is a list of names. */
    return g_strdup_printf(_("Make an exception to this for %s: %s"), names, sentence);
  g_autofree guint8 *days = roster_days_of_parts(board, parts, n_parts);
  if (days == NULL || roster_rule_slot(rule, ROSTER_SLOT_SPAN) != NULL ||
      roster_rule_slot(rule, ROSTER_SLOT_WHEN) != NULL)
    return g_strdup_printf(
        ngettext("Make %u exception to this: %s", "Make %u exceptions to this: %s", n_parts),
        n_parts, sentence);
  g_autofree char *when = roster_day_set_text(board, days);
  /* Translators: the first %s says when: "from Mon 1 Mar to Fri 5 Mar". */
  return g_strdup_printf(_("Make an exception to this %s: %s"), when, sentence);
}

RosterMend *roster_mend_drop(const RosterEditing *editing, const guint *parts, guint n_parts) {
  const Board *board = editing->board;
  const RosterPart *part = roster_part(board, parts[0]);
  const RosterRule *rule = roster_part_rule(board, parts[0]);
  Roster *mended = roster_copy(editing->roster);
  g_autofree guint8 *days = roster_days_of_parts(board, parts, n_parts);
  guint breadth = breadth_of(board, parts, n_parts), whole;
  if (is_own_request(rule) && days != NULL) {
    g_autofree char *when = roster_day_set_text(board, days);
    g_autofree char *sentence = roster_parts_text(board, parts, n_parts);
    char *aside = free_days(mended, board, parts, n_parts, days);
    char *text = rule->kind->away == ROSTER_ON_LEAVE
                     /* Translators: a name, and when ("on Tue 2 Mar"). */
                     ? g_strdup_printf(_("Cancel the leave of %s %s."),
                                       roster_person(mended, part->row)->name, when)
                     : g_strdup_printf(_("Drop this request: %s"), sentence);
    return mend_new(mended, breadth, join_sentences(text, aside));
  }
  if (n_parts < count_parts(board, part->rule, HN_NO_INDEX, &whole) ||
      roster_rule_is_on_bank(rule)) {
    for (guint i = 0; i < n_parts; i++)
      waive(mended, board, parts[i]);
    return mend_new(mended, breadth, exceptions_text(board, parts, n_parts));
  }
  g_autofree char *sentence =
      n_parts == 1 ? roster_part_text(board, parts[0]) : roster_answer_sentence(mended, rule);
  if (rule->kind->wish != NULL &&
      (rule->pattern == NULL || roster_part_is_cycle(board, parts[0]))) {
    roster_rule(mended, part->rule)->weight = WISH_WEIGHT;
    return mend_new(mended, whole,
                    g_strdup_printf(_("Make this a wish instead of a must: %s"), sentence));
  }
  roster_remove_rule(mended, part->rule);
  return mend_new(mended, whole, g_strdup_printf(_("Remove this rule: %s"), sentence));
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

guint roster_mend_room(const RosterRule *rule) {
  if (rule->kind->loosening != ROSTER_LOOSEN_DOWN)
    return rule->kind->loosening == ROSTER_LOOSEN_UP ? MAX_STEPS : 0;
  return (rule->numbers[0] - number_slot(rule)->least + step_of(rule) - 1) / step_of(rule);
}

/* Adds a copy of the rule for each run of these days. */
static void add_for_days(Roster *roster, RosterRule *rule, const guint8 *days) {
  gint columns = (gint)roster->document.columns;
  for (gint first = 0, end; first < columns; first = end + 1) {
    for (end = first; end < columns && days[end];)
      end++;
    roster_when_set(&rule->when,
                    (RosterWhen){.first = first,
                                 .last = end - 1,
                                 .start = rule->when.start,
                                 .minutes = roster_has_days(roster) ? 0 : rule->when.minutes});
    if (end > first)
      roster_add_rule(roster, rule);
  }
}

/* A rule's sentence, on just some days unless `days` is NULL. */
static char *sentence_on(const Board *board, const RosterRule *rule, const guint8 *days) {
  return days != NULL ? roster_rule_sentence_on(board, rule, days)
                      : roster_answer_sentence(roster_of_board(board), rule);
}

RosterMend *roster_mend_loosen(const RosterEditing *editing, const guint *parts, guint n_parts,
                               guint steps) {
  const Board *board = editing->board;
  const RosterPart *part = roster_part(board, parts[0]);
  const RosterRule *old = roster_part_rule(board, parts[0]);
  const RosterSlot *slot = number_slot(old);
  Roster *mended = roster_copy(editing->roster);
  g_auto(RosterRule) rule;
  roster_rule_copy(&rule, old);
  gint64 change =
      (gint64)steps * step_of(old) * (old->kind->loosening == ROSTER_LOOSEN_UP ? 1 : -1);
  rule.numbers[0] = (guint)CLAMP(rule.numbers[0] + change, slot->least, slot->most);
  gboolean asks_nothing = rule.numbers[0] == 0 && !rule.kind->exact;
  guint breadth;
  gboolean is_some = n_parts < count_parts(board, part->rule, HN_NO_INDEX, &breadth);
  g_autofree guint8 *days = is_some && roster_rule_is_cover(old) && mended->shape != ROSTER_ROTATING
                                ? roster_days_of_parts(board, parts, n_parts)
                                : NULL;
  char *aside = NULL;
  if (days != NULL) {
    breadth = n_parts;
    aside = free_days(mended, board, parts, n_parts, days);
    if (!asks_nothing)
      add_for_days(mended, &rule, days);
  } else if (is_some && part->row != HN_NO_INDEX && is_one_row(board, parts, n_parts) &&
             old->who.type != ROSTER_WHO_PERSON && !old->kind->across) {
    const char *id = roster_person(mended, part->row)->id;
    count_parts(board, part->rule, part->row, &breadth);
    g_ptr_array_add(mended->waived, g_strdup_printf("%s/%s", old->id, id));
    roster_who_set(&rule.who, ROSTER_WHO_PERSON, id);
    roster_add_rule(mended, &rule);
  } else {
    roster_replace_rule(mended, part->rule, &rule);
  }
  g_autofree char *before = roster_slot_text(mended, old, slot);
  g_autofree char *after = roster_slot_text(mended, &rule, slot);
  rule.numbers[0] = asks_nothing ? old->numbers[0] : rule.numbers[0];
  g_autofree char *sentence = sentence_on(board, &rule, days);
  if (roster_rule_is_cover(old)) /* two short on one day is worse than one short on two */
    breadth *= steps * steps;
  char *text = asks_nothing ? g_strdup_printf(_("Do without this: %s"), sentence)
                            /* Translators: two amounts ("5 days"), and the rule's new sentence. */
                            : g_strdup_printf(_("Change %s to %s: %s"), before, after, sentence);
  return mend_new(mended, breadth, join_sentences(text, aside));
}

gboolean roster_leave_can_move(const Roster *roster, const RosterRule *rule) {
  return rule->kind->away == ROSTER_ON_LEAVE && roster->shape == ROSTER_CALENDAR &&
         rule->when.dates == NULL && rule->when.first >= 0 &&
         rule->when.last - rule->when.first < (gint)roster->document.columns;
}

/* How many days of others' leave it would meet, or G_MAXUINT if the person is away or has a pin. */
static guint crowding(const Roster *roster, guint own, gint first, gint last) {
  gint columns = (gint)roster->document.columns;
  guint count = 0;
  for (gint column = first; column <= MIN(last, columns - 1); column++) {
    if (roster_leave_at(roster, own, (guint)column) != NULL ||
        roster->document.marks[own * (guint)columns + (guint)column].pinned)
      return G_MAXUINT;
    for (guint row = 0; row < roster->people->len; row++)
      count += roster_leave_at(roster, row, (guint)column) != NULL;
  }
  return count;
}

/* The nearest of the best places in the period, or failing that the first one after it. */
static gint best_offset(const Roster *roster, const RosterRule *leave, gint first, gint last) {
  gint columns = (gint)roster->document.columns, from = leave->when.first, to = leave->when.last;
  gint best = (MAX(columns - from, to - from + 1) + ROSTER_WEEK - 1) / ROSTER_WEEK * ROSTER_WEEK;
  guint row = roster_find_person(roster, leave->who.name), least = G_MAXUINT;
  for (gint distance = ROSTER_WEEK; distance < columns; distance += ROSTER_WEEK) {
    for (gint offset = distance; offset >= -distance; offset -= 2 * distance) {
      if (from + offset < 0 || to + offset >= columns ||
          (from + offset <= last && to + offset >= first))
        continue;
      guint crowd = crowding(roster, row, from + offset, to + offset);
      best = crowd < least ? offset : best;
      least = MIN(least, crowd);
    }
  }
  return best;
}

RosterMend *roster_mend_move_leave(const RosterEditing *editing, const guint *rules, guint n_rules,
                                   gint first, gint last) {
  Roster *mended = roster_copy(editing->roster);
  GString *text = g_string_new(NULL);
  guint breadth = 0;
  for (guint i = 0; i < n_rules; i++) {
    RosterRule *leave = roster_rule(mended, rules[i]);
    gint offset = best_offset(mended, leave, first, last);
    g_autofree char *old = roster_stretch_text(mended, leave->when.first, leave->when.last);
    leave->when.first += offset;
    leave->when.last += offset;
    g_autofree char *start = roster_column_text(mended, leave->when.first);
    const char *name = roster_person(mended, roster_find_person(mended, leave->who.name))->name;
    /* Translators: a name, when ("from Mon 8 Mar to Sun 14 Mar"), and a date. */
    roster_append_sentence(
        text, g_strdup_printf(_("%s has leave %s: move it to start on %s."), name, old, start));
    if (leave->when.first >= (gint)mended->document.columns)
      sentence_add(text, _("That is after this roster ends."));
    breadth += (guint)(leave->when.last - leave->when.first + 1);
  }
  return mend_new(mended, breadth, g_string_free(text, FALSE));
}

/* Notes the group or the skill that it names, if that is new. */
static void note_need(const RosterWho *who, GPtrArray *groups, GPtrArray *skills) {
  GPtrArray *names = who->type == ROSTER_WHO_GROUP   ? groups
                     : who->type == ROSTER_WHO_SKILL ? skills
                                                     : NULL;
  if (names != NULL && !g_ptr_array_find_with_equal_func(names, who->name, g_str_equal, NULL))
    g_ptr_array_add(names, who->name);
}

static void set_names(GStrv *field, GPtrArray *names) {
  g_strfreev(*field);
  *field = g_new0(char *, names->len + 1);
  for (guint i = 0; i < names->len; i++)
    (*field)[i] = g_strdup(names->pdata[i]);
}

/* An older roster has no dates of employment, so requests keep the person to those days. */
static void keep_off(Roster *roster, const char *id, gint first, gint last) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind("shift-off"));
  roster_who_set(&rule.who, ROSTER_WHO_PERSON, id);
  rule.weight = ROSTER_MUST;
  rule.shifts = ROSTER_ANY_SHIFT;
  roster_when_set(&rule.when, (RosterWhen){.first = first, .last = last});
  if (last >= 0 && first < (gint)roster->document.columns)
    roster_add_rule(roster, &rule);
}

static RosterPerson *add_bank_person(Roster *roster, gint first, gint last) {
  g_autofree char *name = NULL;
  for (guint number = 1; name == NULL || roster_find_person(roster, name) != HN_NO_INDEX;
       number++) {
    g_free(name);
    /* Translators: stands for a person from the bank, whose name is not known yet. */
    name = g_strdup_printf(_("Bank %u"), number);
  }
  RosterPerson *person = roster_add_person(roster, NULL, name);
  if (person == NULL)
    return NULL;
  person->contract = 0;
  /* With no rate they would slip past a budget. */
  for (guint row = 0; row < roster->people->len; row++)
    person->rate = MAX(person->rate, roster_person(roster, row)->rate);
  if (roster_has_dates(roster)) {
    person->bank = TRUE;
    person->from = roster_date(roster, first);
    person->until = roster_date(roster, last);
  } else {
    keep_off(roster, person->id, ROSTER_NO_FIRST, first - 1);
    keep_off(roster, person->id, last + 1, ROSTER_NO_LAST);
  }
  return person;
}

RosterMend *roster_mend_call_in(const RosterEditing *editing, const GArray *cover, guint n_people,
                                gint first, gint last) {
  const Roster *roster = roster_of_board(editing->board);
  g_autoptr(GPtrArray) groups = g_ptr_array_new();
  g_autoptr(GPtrArray) skills = g_ptr_array_new();
  for (guint i = 0; i < cover->len; i++) {
    const RosterRule *rule = roster_part_rule(editing->board, g_array_index(cover, guint, i));
    note_need(&rule->who, groups, skills);
    if (roster_rule_post(roster, rule) != ROSTER_NO_POST)
      note_need(&roster_post(roster, roster_rule_post(roster, rule))->who, groups, skills);
    for (guint index = 0; index < roster->rules->len; index++) {
      const RosterRule *other = roster_rule(roster, index);
      if (roster_rule_is_on_skill(other) && (other->shifts & rule->shifts) != 0)
        note_need(&other->other, groups, skills);
    }
  }
  g_autoptr(Roster) mended = roster_copy(editing->roster);
  for (guint i = 0; i < n_people; i++) {
    RosterPerson *person = add_bank_person(mended, first, last);
    if (person == NULL)
      return NULL;
    set_names(&person->groups, groups);
    set_names(&person->skills, skills);
  }
  if (!roster_list_duties(mended, NULL))
    return NULL;
  if (roster_has_dates(mended))
    roster_add_bank_wish(mended);
  g_autofree char *when = roster_stretch_text(roster, first, last);
  GString *text = g_string_new(NULL);
  /* Translators: %s says when: "from Mon 8 Mar to Sun 14 Mar". */
  g_string_printf(text,
                  ngettext("Call in %u more person from the bank %s.",
                           "Call in %u more people from the bank %s.", n_people),
                  n_people, when);
  g_ptr_array_extend(groups, skills, NULL, NULL);
  g_autofree char *needs = words_list(groups);
  if (groups->len > 0)
    /* Translators: %s is a list of groups and skills, such as "Nurses and In Charge". */
    roster_append_sentence(text, g_strdup_printf(_("Groups and skills needed: %s."), needs));
  return mend_new(g_steal_pointer(&mended), n_people * count_days(roster, first, last),
                  g_string_free(text, FALSE));
}

/* A list has a line for each item, up to a few. */
static void append_list(GString *text, const GPtrArray *lines) {
  guint n_said = lines->len > MAX_LINES_SAID + 1 ? MAX_LINES_SAID : lines->len;
  for (guint i = 0; i < n_said; i++)
    g_string_append_printf(text, "%s%s", lines->len > 1 ? "\n• " : " ", (char *)lines->pdata[i]);
  guint n_more = lines->len - n_said;
  if (n_more > 0)
    /* Translators: the last line of a list. */
    g_string_append_printf(g_string_append(text, "\n• "),
                           ngettext("And %u more.", "And %u more.", n_more), n_more);
}

RosterMend *roster_mend_demand(const RosterEditing *editing, const GArray *parts,
                               const HnValue *values) {
  const Board *board = editing->board;
  const guint *all = (gconstpointer)parts->data;
  Roster *mended = roster_copy(editing->roster);
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  gint64 quarters = 0;
  for (guint first = 0, end = 0; first < parts->len; first = end) {
    guint index = roster_rule_of_part(board, all[first]);
    for (; end < parts->len && roster_rule_of_part(board, all[end]) == index; end++) {
      guint *people = &g_array_index(roster_rule(mended, index)->curve, guint,
                                     roster_part(board, all[end])->first);
      gint64 given = hn_rule_total(hn_model_rule(board->model, all[end]), values);
      quarters += ABS(given - *people);
      *people = (guint)given;
    }
    g_autofree guint8 *days = roster_days_of_parts(board, all + first, end - first);
    g_autofree char *when = roster_day_set_text(board, days);
    g_autofree char *shifts = roster_rule_shifts_text(mended, roster_rule(mended, index));
    g_ptr_array_add(lines, g_strdup_printf(C_("whose cells", "%s %s."), shifts, when));
  }
  g_autoptr(GString) list = g_string_new(NULL);
  append_list(list, lines);
  g_autofree char *hours = roster_hours_text(quarters * ROSTER_QUARTER_MINUTES);
  gboolean is_lowered = hn_model_rule(board->model, all[0])->sum.least != HN_NO_LEAST;
  /* Translators: a length of time, and a list, which brings its own space or line break. So too in
   * the next. */
  char *text = g_strdup_printf(is_lowered ? _("Lower the demand by %s in all:%s")
                                          : _("Raise the ceiling by %s in all:%s"),
                               hours, list->str);
  return mend_new(mended, (guint)(quarters + QUARTERS_OF_A_DAY - 1) / QUARTERS_OF_A_DAY, text);
}

HnValue *roster_breach_least(const RosterEditing *editing, const GArray *parts,
                             const HnOptions *options) {
  const Board *board = editing->board;
  g_autoptr(Roster) without = roster_copy(editing->roster);
  for (guint i = 0; i < parts->len; i++)
    g_ptr_array_add(without->waived,
                    g_strdup(board->rule_names->pdata[g_array_index(parts, guint, i)]));
  g_autoptr(Board) rest = board_new(&without->document, NULL);
  g_autofree HnDomain *domains = board_pinned(board, without->document.marks);
  g_autoptr(RosterShortage) shortage = rest != NULL ? roster_find_shortage(rest, domains) : NULL;
  if (rest == NULL || shortage != NULL)
    return NULL;
  g_autoptr(HnModel) model = hn_model_new_like(board->model);
  for (guint part = 0; part < hn_model_n_rules(rest->model); part++)
    if (!hn_model_rule(rest->model, part)->soft)
      hn_model_add_copy(model, hn_model_rule(rest->model, part));
  for (guint i = 0; i < parts->len; i++) {
    HnRule rule = *hn_model_rule(board->model, g_array_index(parts, guint, i));
    rule.soft = TRUE;
    rule.sum.under = rule.sum.over = BREACH_WEIGHT;
    rule.sum.unit = 1;
    hn_model_add_copy(model, &rule);
  }
  roster_add_thrift(model);
  g_autoptr(HnResult) result = hn_optimise(model, domains, NULL, options, NULL, NULL);
  return g_steal_pointer(&result->values);
}

static char *exception_line(const Board *board, const guint *parts, guint n_parts) {
  if (!roster_part_is_cycle(board, parts[0]))
    return roster_parts_text(board, parts, n_parts);
  g_autofree guint8 *days = roster_days_of_parts(board, parts, n_parts);
  g_autofree char *when = roster_day_set_text(board, days);
  g_autofree char *name = names_of(board, parts, n_parts);
  /* Translators: a name, and when ("on Tue 2 Mar"). */
  return g_strdup_printf(_("%s may depart from their repeating pattern %s."), name, when);
}

/* One line says all the days of one rule and one person. */
static void append_exceptions(GString *text, const Board *board, const GArray *broken) {
  const guint *parts = (gconstpointer)broken->data;
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  for (guint first = 0, end; first < broken->len; first = end) {
    const RosterPart *part = roster_part(board, parts[first]);
    for (end = first + 1; end < broken->len && roster_part(board, parts[end])->rule == part->rule &&
                          roster_part(board, parts[end])->row == part->row;)
      end++;
    g_ptr_array_add(lines, exception_line(board, parts + first, end - first));
  }
  g_autoptr(GString) list = g_string_new(NULL);
  append_list(list, lines);
  /* Translators: %s is a list of sentences, which brings its own space or line break. */
  g_string_append_printf(
      text, ngettext("Make %u exception:%s", "Make %u exceptions together:%s", broken->len),
      broken->len, list->str);
}

/* Lifts the pins that the grid does not keep, and returns how many. */
static guint lift_pins(const Board *board, Roster *mended, const HnValue *values, GString *text) {
  Document *document = &mended->document;
  g_autofree HnDomain *domains = board_pinned(board, document->marks);
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  guint count = 0;
  for (guint row = 0, cell = 0; row < document->rows; row++) {
    g_autofree guint8 *days = g_new0(guint8, document->columns);
    guint before = count;
    for (guint column = 0; column < document->columns; column++, cell++) {
      days[column] = !hn_domain_has(domains[cell], values[cell]);
      count += days[column] &&
               !(roster_has_days(mended) && memchr(days + column - column % ROSTER_MAX_QUARTERS,
                                                   TRUE, column % ROSTER_MAX_QUARTERS) != NULL);
      if (days[column])
        document->marks[cell] = (Mark){0};
    }
    if (count == before)
      continue;
    g_autofree char *when = roster_day_set_text(board, days);
    g_autofree char *name = roster_row_text(mended, row);
    /* Translators: an item of a list: a name, and when ("on Tue 2 Mar"). */
    g_ptr_array_add(lines, g_strdup_printf(C_("whose cells", "%s %s."), name, when));
  }
  g_autoptr(GString) list = g_string_new(NULL);
  append_list(list, lines);
  if (count > 0)
    g_string_append_printf(
        text,
        /* Translators: %s is a list, which brings its own space or line break. */
        ngettext("Unpin %u cell, for Solve to fill again:%s",
                 "Unpin %u cells, for Solve to fill again:%s", count),
        count, list->str);
  return count;
}

RosterMend *roster_mend_excuse(const RosterEditing *editing, const HnValue *values) {
  const Board *board = editing->board;
  g_autoptr(Roster) mended = roster_copy(editing->roster);
  g_autoptr(GArray) broken = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    if (roster_part_rule(board, part) == NULL ||
        hn_rule_holds(hn_model_rule(board->model, part), values))
      continue;
    if (roster_part_is_standing(board, part))
      return NULL;
    waive(mended, board, part);
    g_array_append_val(broken, part);
  }
  GString *text = g_string_new(NULL);
  guint breadth = lift_pins(board, mended, values, text) +
                  breadth_of(board, (gconstpointer)broken->data, broken->len);
  if (broken->len > 0)
    append_exceptions(g_string_append(text, text->len > 0 ? "\n" : ""), board, broken);
  return mend_new(g_steal_pointer(&mended), breadth, g_string_free(text, FALSE));
}
