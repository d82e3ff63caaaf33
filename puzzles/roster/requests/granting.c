/* Requests become rules. When someone can work becomes rules about when they cannot. */
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/requests/form.h"
#include "puzzles/roster/rules/kinds.h"

#define WISH_WEIGHT 30 /* above a lone day, and as much as one person short */
#define DAY ROSTER_DAY_MINUTES
#define HOURLY_WISH_WEIGHT 8 /* for a quarter of an hour: above its pay, and well below a gap */

typedef struct {
  const Roster *roster;
  guint row;
  GArray *rules;
  gboolean whole;       /* the request is part of an answer about all days */
  const Roster *hourly; /* the days by the hour that the rules are for, or NULL */
} Granting;

static RosterRule *add_rule(const Granting *granting, const char *kind, guint weight,
                            const Days *days, HnDomain shifts) {
  RosterRule rule;
  roster_rule_init(&rule, granting->roster, roster_rule_kind(kind));
  roster_who_set(&rule.who, ROSTER_WHO_PERSON, roster_person(granting->roster, granting->row)->id);
  rule.id = g_strdup(granting->whole && !days_are_dated(days) ? WEEKLY_PREFIX : REQUEST_PREFIX);
  rule.weight = weight;
  rule.shifts = shifts;
  rule.when = (RosterWhen){days->weekdays, .first = days->first, .last = days->last};
  g_array_append_val(granting->rules, rule);
  return &g_array_index(granting->rules, RosterRule, granting->rules->len - 1);
}

static HnDomain shifts_during(const Roster *roster, ClockSpan span) {
  HnDomain shifts = 0;
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    if (shift->start != ROSTER_NO_TIME && shift->start < (gint)span.end &&
        shift->start + shift->minutes > span.start)
      shifts |= hn_domain_of(value);
  }
  return shifts;
}

/* Times belong to the date on which they begin. */
static Days day_after(Days days) {
  days.weekdays = (days.weekdays << 1 | days.weekdays >> (ROSTER_WEEK - 1)) & 0x7f;
  days.first += days.first != ROSTER_NO_FIRST;
  days.last += days.last != ROSTER_NO_LAST;
  return days;
}

/* An older roster has no times in its rules, so it gets the shifts that are on then. */
static RosterRule *add_timed(const Granting *granting, const char *kind, guint weight,
                             const Days *days, ClockSpan span) {
  if (span.start >= DAY) {
    Days next = day_after(*days);
    return add_timed(granting, kind, weight, &next, (ClockSpan){span.start - DAY, span.end - DAY});
  }
  if (!roster_is_current(granting->roster)) {
    HnDomain shifts = shifts_during(granting->roster, span);
    return shifts != 0 ? add_rule(granting, kind, weight, days, shifts) : NULL;
  }
  RosterRule *rule = add_rule(granting, kind, weight, days, ROSTER_ANY_SHIFT);
  rule->when.start = span.start;
  rule->when.minutes = (span.end - span.start) % DAY;
  return rule;
}

static void add_leave(const Granting *granting, const Request *request) {
  Hours hours = request->hours;
  Days days = request->days;
  if (!days_are_dated(&days)) /* nobody is on leave every Saturday for good */
    days = (Days){days.weekdays, 0, (gint)granting->roster->document.columns - 1};
  for (guint i = 0; i < MAX(hours.n_spans, 1); i++) {
    RosterRule *rule = add_rule(granting, "leave", ROSTER_MUST, &days, 0);
    rule->when.start = hours.n_spans > 0 ? hours.spans[i].start % DAY : 0;
    rule->when.minutes = hours.n_spans > 0 ? (hours.spans[i].end - rule->when.start) % DAY : 0;
    /* Leave with no type comes out of the allowance, as plain "Leave" should. */
    if (request->label != NULL && roster_is_current(granting->roster) &&
        !table_is_one_of(request->label, "leave") && !table_is_one_of(request->label, _("Leave")))
      rule->label = g_strdelimit(g_strdup(request->label), "\n\t", ' ');
  }
}

void hours_settle_by_the_hour(Hours *hours, const Roster *days) {

  static const ClockSpan parts[] = {
      {0, 12 * 60}, {12 * 60, 17 * 60}, {17 * 60, DAY}, {22 * 60, 30 * 60}};
  Hours asked = *hours;
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    if (hours->parts >> (SAYS_MORNING + i) & 1)
      hours_add(&asked, &(Hours){.spans = {parts[i]}, 1});
  guint opens = days->opens, closes = opens + days->open_quarters * ROSTER_QUARTER_MINUTES;
  *hours = (Hours){0};
  for (guint i = 0; i < asked.n_spans; i++) {
    ClockSpan span = asked.spans[i];
    if (span.end == DAY && !roster_is_round_the_clock(days))
      span.end = MAX(closes, DAY);
    /* "7-10" is in the evening at a bar. */
    if (span.guessed && span.start > 0 && span.end <= opens && span.start + DAY / 2 < closes)
      span = (ClockSpan){span.start + DAY / 2, span.end + DAY / 2};
    if (span.start > 0 && span.end <= opens && span.start + DAY < closes)
      span = (ClockSpan){span.start + DAY, span.end + DAY};
    if (span.start < closes && span.end > opens && !roster_is_round_the_clock(days))
      span = (ClockSpan){MAX(span.start, opens), MIN(span.end, closes)};
    hours->spans[hours->n_spans++] = span;
  }
}

static void grant(const Granting *granting, Request request) {
  const Hours *hours = &request.hours;
  const char *kind = request.sort == SORT_WISH_ON ? "shift-on" : "shift-off";
  guint weight =
      request.sort == SORT_CANNOT || request.sort == SORT_LEAVE ? ROSTER_MUST : WISH_WEIGHT;
  if (granting->hourly != NULL) {
    hours_settle_by_the_hour(&request.hours, granting->hourly);
    if (weight != ROSTER_MUST && (request.sort != SORT_WISH_ON || hours->n_spans > 0))
      weight = HOURLY_WISH_WEIGHT;
  }
  /* A wish to work is for a shift. Time off in a part of the day is from all that touches it. */
  if (request.sort != SORT_WISH_ON || hours_shifts(granting->roster, hours) == 0)
    hours_parts_to_spans(&request.hours);
  if (request.sort == SORT_LEAVE && hours->shifts == 0 &&
      (hours->n_spans == 0 || roster_is_current(granting->roster))) {
    add_leave(granting, &request);
    return;
  }
  if (hours_are_all(hours) && request.sort == SORT_WISH_OFF && days_are_dated(&request.days))
    add_rule(granting, "leave", weight, &request.days, 0);
  else if (hours_are_all(hours))
    add_rule(granting, kind, weight, &request.days, ROSTER_ANY_SHIFT);
  else if (hours->shifts != 0 || hours->parts != 0)
    add_rule(granting, kind, weight, &request.days, hours_shifts(granting->roster, hours));
  for (guint i = 0; i < hours->n_spans && hours->shifts == 0; i++)
    add_timed(granting, kind, weight, &request.days, hours->spans[i]);
}

/* When someone can work on a weekday, or on a date. */
typedef struct {
  gboolean named, all_day;
  Hours hours;
} Slot;

static void offer(const Granting *granting, Slot *slot, const Request *request) {
  Hours hours = request->hours;
  if (granting->hourly != NULL)
    hours_settle_by_the_hour(&hours, granting->hourly);
  slot->named = TRUE;
  slot->all_day |= !request->never && hours_are_all(&request->hours);
  hours_add(&slot->hours, &hours);
}

/* Marks the minutes of a day that these hours cover, if they belong to `days_ago` before it. */
static void mark_free(const Roster *roster, const Hours *hours, guint days_ago, guint8 *is_free) {
  g_autoptr(GArray) spans = g_array_new(FALSE, FALSE, sizeof(ClockSpan));
  g_array_append_vals(spans, hours->spans, hours->n_spans);
  HnDomain shifts = hours_shifts(roster, hours);
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    ClockSpan span = {(guint)shift->start, (guint)shift->start + shift->minutes};
    if (hn_domain_has(shifts, value) && shift->start != ROSTER_NO_TIME)
      g_array_append_val(spans, span);
  }
  for (guint i = 0; i < spans->len; i++) {
    ClockSpan span = g_array_index(spans, ClockSpan, i);
    for (guint minute = span.start; minute < span.end; minute++)
      if (minute / DAY == days_ago)
        is_free[minute % DAY] = TRUE;
  }
}

/* The same hours on the next date, or on another weekday, extend the rule that has them. */
static void join_last(const Granting *granting, guint first_rule) {
  GArray *rules = granting->rules;
  RosterRule *last = &g_array_index(rules, RosterRule, rules->len - 1);
  gboolean weekly = last->when.first == ROSTER_NO_FIRST;

  for (RosterRule *rule = &g_array_index(rules, RosterRule, first_rule); rule < last; rule++) {
    if (rule->shifts != last->shifts || rule->when.start != last->when.start ||
        rule->when.minutes != last->when.minutes ||
        (weekly ? rule->when.first != ROSTER_NO_FIRST : rule->when.last + 1 != last->when.first))
      continue;
    rule->when.weekdays |= last->when.weekdays;
    rule->when.last = last->when.last;
    g_array_set_size(rules, rules->len - 1);
    return;
  }
}

static void bar_the_rest(const Granting *granting, const Slot *slot, const Slot *eve,
                         const Days *days, guint first_rule) {
  const Roster *roster = granting->roster;
  if (slot->hours.n_spans == 0) {
    HnDomain allowed = hours_shifts(roster, &slot->hours);
    HnDomain barred = allowed == 0 ? ROSTER_ANY_SHIFT : roster_work_values(roster) & ~allowed;
    if (barred != 0) {
      add_rule(granting, "shift-off", ROSTER_MUST, days, barred);
      join_last(granting, first_rule);
    }
    return;
  }
  /* By the hour only the opening hours need a rule, and they may run on past midnight. */
  const Roster *hourly = granting->hourly != NULL && !roster_is_round_the_clock(granting->hourly)
                             ? granting->hourly
                             : NULL;
  guint opens = hourly != NULL ? hourly->opens : 0;
  guint closes = hourly != NULL ? opens + hourly->open_quarters * ROSTER_QUARTER_MINUTES : DAY;
  guint8 is_free[2 * DAY] = {0};
  mark_free(roster, &slot->hours, 0, is_free);
  mark_free(roster, &slot->hours, 1, is_free + DAY);
  if (eve != NULL && hourly == NULL)
    mark_free(roster, &eve->hours, 1, is_free);
  for (guint start = opens, end; start < closes; start = end + 1) {
    for (end = start; end < closes && !is_free[end]; end++)
      ;
    if (end > start && add_timed(granting, "shift-off", ROSTER_MUST, days, (ClockSpan){start, end}))
      join_last(granting, first_rule);
  }
}

/* `slots` has the seven weekdays, or the period's days. */
static void grant_slots(const Granting *granting, const Slot *slots, gboolean weekly,
                        gboolean exclusive) {
  guint count = weekly ? ROSTER_WEEK : granting->roster->document.columns;
  guint first_rule = granting->rules->len;
  for (guint i = 0; i < count; i++) {
    Days days =
        weekly ? (Days){1 << i, ROSTER_NO_FIRST, ROSTER_NO_LAST} : (Days){0, (gint)i, (gint)i};
    const Slot *eve = i > 0 ? &slots[i - 1] : weekly ? &slots[count - 1] : NULL;
    if (!slots[i].all_day && (slots[i].named || exclusive))
      bar_the_rest(granting, &slots[i], eve, &days, first_rule);
  }
}

static void grant_availability(const Granting *granting, const GPtrArray *requests) {
  const Roster *roster = granting->roster;
  gint columns = (gint)roster->document.columns;
  Slot week[ROSTER_WEEK] = {0};
  g_autofree Slot *dates = g_new0(Slot, columns);
  gboolean by_week = FALSE, by_date = FALSE, exclusive = FALSE;
  for (guint i = 0; i < requests->len; i++) {
    const Request *request = requests->pdata[i];
    const Days *days = &request->days;
    exclusive |= request->exclusive;
    for (guint weekday = 0; weekday < ROSTER_WEEK && !days_are_dated(days); weekday++) {
      by_week = TRUE;
      if (days->weekdays >> weekday & 1)
        offer(granting, &week[weekday], request);
    }
    for (gint column = MAX(days->first, 0);
         days_are_dated(days) && column <= MIN(days->last, columns - 1); column++) {
      by_date = TRUE;
      if (days->weekdays == 0 || (days->weekdays >> roster_weekday(roster, column) & 1))
        offer(granting, &dates[column], request);
    }
  }
  /* With both, a date stands in for its weekday. */
  for (gint column = 0; column < columns && by_week && by_date; column++)
    if (!dates[column].named)
      dates[column] = week[roster_weekday(roster, column)];
  if (by_week || by_date)
    grant_slots(granting, by_date ? dates : week, !by_date, exclusive);
}

/* The requests are in order of their people. Each replaced answer about all days is one of its own,
 * as it was when it stood. */
void form_make_rules(Form *form, gboolean replaced, GArray *rules) {
  g_autoptr(GPtrArray) available = g_ptr_array_new();
  for (guint i = 0; i < form->requests->len; i++) {
    const Request *request = &g_array_index(form->requests, Request, i);
    Granting granting = {form->roster, request->row, rules, request->whole, form->hourly};
    if (request->replaced == replaced && request->sort == SORT_AVAILABLE)
      g_ptr_array_add(available, (gpointer)request);
    else if (request->replaced == replaced && request->sort < SORT_AVAILABLE)
      grant(&granting, *request);
    gboolean is_last = i + 1 == form->requests->len || request[1].row != request->row ||
                       (replaced && request[1].place.line != request->place.line);
    if (is_last && available->len > 0) {
      granting.whole = TRUE;
      grant_availability(&granting, available);
      g_ptr_array_set_size(available, 0);
    }
  }
}
