/* Starting a roster from the period before. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/record-private.h"

static void carry_totals(Roster *roster) {
  const Document *document = &roster->document;
  for (guint cell = 0; document->marks != NULL && cell < document_n_cells(document); cell++) {
    RosterCarried *carried = &roster_person(roster, cell / document->columns)->carried;
    gint column = (gint)(cell % document->columns);
    HnValue value = mark_value(document, &document->marks[cell]);
    if (!roster_is_duty(value))
      continue;
    carried->minutes += roster_minutes_worked(roster, cell / document->columns, column, value);
    if (roster->shape == ROSTER_DAY) /* a quarter of an hour is no shift */
      continue;
    EACH_TURN (roster, cell / document->columns, value, turn)
      carried->shifts[turn->shift]++;
    carried->weekend_shifts += roster_is_weekend(roster, column);
    carried->holiday_shifts += roster_holiday(roster, column) != NULL;
  }
}

/* A row that was left empty says nothing of the hours worked, so its balance stands. */
static void carry_accounts(const Roster *roster, Roster *next, const GDate *start) {
  const Document *document = &roster->document;
  for (guint row = 0; row < document->rows; row++) {
    RosterCarried *carried = &roster_person(next, row)->carried;
    gboolean filled = FALSE;
    for (guint column = 0; document->marks != NULL && column < document->columns; column++)
      filled |=
          mark_value(document, &document->marks[row * document->columns + column]) != HN_NO_VALUE;
    gint64 worked = carried->minutes - roster_person(roster, row)->carried.minutes;
    if (filled)
      carried->balance = roster_balance(roster, row, worked);
    carried->leave = roster_leave_taken(roster, row, g_date_get_year(start));
  }
}

/* The most days before the period that a rule adds up. */
static gint days_recalled(const Roster *roster) {
  guint days = roster_has_days(roster) ? ROSTER_WEEK : 0; /* for the same hours as last week */
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    const RosterSlot *weeks = roster_rule_slot(rule, ROSTER_SLOT_WEEKS);
    if (weeks != NULL)
      days = MAX(days, *(const guint *)roster_slot_field(rule, weeks) * ROSTER_WEEK - 1);
    if (roster_rule_slot(rule, ROSTER_SLOT_SPAN) == NULL)
      continue;
    if (rule->span.type == ROSTER_SPAN_WEEK)
      days = MAX(days, roster_day_of_week(roster, 0));
    if (rule->span.type == ROSTER_SPAN_WINDOW)
      days = MAX(days, rule->span.days - 1);
  }
  return (gint)days;
}

/* A rotation goes on as it is, with everyone that many weeks further down. */
static void turn_rotation(Roster *roster, guint weeks) {
  GArray *people = roster->people;
  for (guint week = 0; people->len > 0 && week < weeks % people->len; week++) {
    RosterPerson last = *roster_person(roster, people->len - 1);
    memmove(roster_person(roster, 1), people->data, (people->len - 1) * sizeof last);
    *roster_person(roster, 0) = last;
  }
  g_date_add_days(&roster->start, weeks * ROSTER_WEEK);
}

/* Versions, notes and the link are the period's own. */
static void forget_record(Roster *roster) {
  record_unref(roster->record);
  roster->record = record_new();
  g_clear_pointer(&roster->previous, g_free);
  g_clear_pointer(&roster->inherited_rules, g_strfreev);
  for (guint row = 0; row < roster->people->len; row++)
    roster_person(roster, row)->inherited = (RosterCarried){0};
}

/* `later` may be NULL. */
static Roster *next_period(const Roster *roster, guint days, const Roster *later) {
  Roster *next = roster_copy(roster);
  forget_record(next);
  g_ptr_array_set_size(next->waived, 0);
  if (roster->shape == ROSTER_ROTATING) {
    turn_rotation(next, MAX(days / ROSTER_WEEK, 1));
    return next;
  }
  if (roster_is_one_day(roster)) {
    g_date_add_days(&next->start, 1);
  } else {
    GDate start = roster_date(roster, (gint)roster->document.columns);
    carry_totals(next);
    if (roster_has_dates(roster))
      carry_accounts(roster, next, &start);
    roster_set_period(next, &start, days);
  }
  g_clear_pointer(&next->document.marks, g_free);
  /* Leave and absence stay for as long as hours or averages must allow for them. */
  gint recalled = roster_has_dates(next)
                      ? roster_first_column(next, days_recalled(later != NULL ? later : next))
                      : 0;
  for (guint i = next->rules->len; i-- > 0;) {
    const RosterRule *rule = roster_rule(next, i);
    gboolean for_that_day = roster_is_one_day(roster) && rule->kind->away != ROSTER_NOT_AWAY;
    gint earliest =
        rule->kind->away != ROSTER_NOT_AWAY && rule->weight == ROSTER_MUST ? -recalled : 0;
    if (for_that_day ||
        (roster_rule_slot(rule, ROSTER_SLOT_WHEN) != NULL && rule->when.last < earliest))
      roster_remove_rule(next, i);
  }
  return next;
}

Roster *roster_next_period(const Roster *roster, guint days) {
  return next_period(roster, days, NULL);
}

Roster *roster_next_period_for(const Roster *roster, const Roster *later) {
  return next_period(roster, roster_n_days(later), later);
}
