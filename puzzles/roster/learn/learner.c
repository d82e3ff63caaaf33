#include "puzzles/roster/learn/learner.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/kinds.h"

#include <math.h>

#define MOST_REGULAR 8 /* shifts; each pair of them is a possible rule */
#define FEWEST_TURNS 4
#define HARDLY 0.4 /* of the days that the others work on average */

static void proposal_free(gpointer data) {
  Proposal *proposal = data;
  roster_rule_clear(&proposal->rule);
  g_strfreev(proposal->sharers);
  g_free(proposal->evidence);
  g_ptr_array_unref(proposal->exceptions);
  g_free(proposal);
}

static void read_row(Learner *learner, guint row) {
  const Roster *roster = learner->roster;
  g_autofree const RosterRule **leave = roster_leave_of_row(roster, row);
  for (guint column = 0, cell = row * learner->columns; column < learner->columns;
       column++, cell++) {
    HnValue value = learner->values[cell];
    HnDomain day = roster_is_duty(value) ? roster_shifts_of(roster, row, value) : ROSTER_OFF_ONLY;
    gboolean away = leave[column] != NULL || !roster_is_employed(roster, row, (gint)column);
    if (value == HN_NO_VALUE && away)
      learner->values[cell] = ROSTER_OFF;
    learner->days[cell] = day;
    learner->fixed[cell] =
        value == HN_NO_VALUE || away || (is_work(day) && (day & ~learner->shifts) != 0);
    EACH_OF (day & learner->shifts, shift) {
      learner->turns[shift]++;
      learner->open |= 1 << learner->weekdays[column];
    }
  }
}

static void find_regular(Learner *learner) {
  while (hn_domain_size(learner->regular) < MOST_REGULAR) {
    guint commonest = ROSTER_OFF;
    EACH_OF (learner->shifts & ~learner->regular, shift)
      if (learner->turns[shift] > learner->turns[commonest])
        commonest = shift;
    if (learner->turns[commonest] < FEWEST_TURNS)
      return;
    learner->regular |= hn_domain_of(commonest);
  }
}

void learner_init(Learner *learner, const Roster *roster, const HnLimits *limits) {
  guint rows = roster->document.rows, columns = roster->document.columns;
  *learner = (Learner){
      .roster = roster,
      .limits = limits,
      .rows = rows,
      .columns = columns,
      .values = document_marked_values(&roster->document),
      .days = g_new(HnDomain, (gsize)rows * columns),
      .fixed = g_new(guint8, (gsize)rows * columns),
      .weekdays = g_new(guint8, columns),
      .barred = g_new0(HnDomain, (gsize)rows * ROSTER_WEEK),
      .workers = g_new0(Worker, rows),
      .proposals = g_ptr_array_new_with_free_func(proposal_free),
  };
  for (guint column = 0; column < columns; column++)
    learner->weekdays[column] = (guint8)roster_weekday(roster, (gint)column);
  EACH_SHIFT (roster, shift) {
    learner->minutes[shift] = roster_minutes_worked(roster, ROSTER_ANYONE, 0, shift);
    if (!roster_shift(roster, shift)->by_hand)
      learner->shifts |= hn_domain_of(shift);
  }
  for (guint row = 0; row < rows; row++)
    read_row(learner, row);
  find_regular(learner);
}

void learner_count_work(Learner *learner) {
  double all_worked = 0, all_present = 0;
  for (guint row = 0; row < learner->rows; row++) {
    Worker *worker = &learner->workers[row];
    for (guint column = 0; column < learner->columns; column++) {
      HnDomain day = learner_line(learner, row)[column];
      worker->present += is_work(day) || !learner_is_fixed(learner, row, column);
      worker->worked += is_work(day);
      worker->shifts |= day & learner->shifts;
      EACH_OF (day & learner->shifts, shift)
        worker->turns[shift]++;
    }
    all_worked += worker->worked;
    all_present += worker->worked > 0 ? worker->present : 0;
  }
  /* One day a week is a job, and so is whatever somebody who was mostly away did. */
  for (guint row = 0; row < learner->rows; row++) {
    Worker *worker = &learner->workers[row];
    worker->is_spare = roster_person(learner->roster, row)->contract == 0 &&
                       2 * worker->present > learner->columns &&
                       worker->worked < MAX(worker->present / ROSTER_WEEK, 1) &&
                       (worker->worked + 1.0) * all_present < HARDLY * all_worked * worker->present;
  }
}

void learner_clear(Learner *learner) {
  g_free(learner->values);
  g_free(learner->days);
  g_free(learner->fixed);
  g_free(learner->weekdays);
  g_free(learner->barred);
  g_free(learner->workers);
  g_ptr_array_unref(learner->proposals);
}

Proposal *learner_propose(Learner *learner, const char *kind, guint weight, char *evidence) {
  Proposal *proposal = g_new0(Proposal, 1);
  roster_rule_init(&proposal->rule, learner->roster, roster_rule_kind(kind));
  proposal->rule.weight = weight;
  proposal->ticked = TRUE;
  proposal->evidence = evidence;
  proposal->exceptions = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(learner->proposals, proposal);
  return proposal;
}

Proposal *learner_propose_usual(Learner *learner, guint row, const char *kind, guint weight,
                                char *evidence) {
  Proposal *proposal = learner_propose(learner, kind, weight, evidence);
  proposal->safeguard = TRUE;
  roster_who_set(&proposal->rule.who, ROSTER_WHO_PERSON, roster_person(learner->roster, row)->id);
  return proposal;
}

void learner_bar(Learner *learner, guint row, HnDomain shifts, guint8 weekdays) {
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    if (weekdays >> weekday & 1)
      learner->barred[row * ROSTER_WEEK + weekday] |= shifts;
}

HnDomain learner_always_barred(const Learner *learner, guint row) {
  HnDomain shifts = learner->shifts;
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    shifts &= learner->barred[row * ROSTER_WEEK + weekday];
  return shifts;
}

HnDomain learner_nights(const Learner *learner) {
  HnDomain nights = 0;
  EACH_OF (learner->regular, value) {
    const RosterShift *shift = roster_shift(learner->roster, value);
    if (shift->start != ROSTER_NO_TIME &&
        shift->start + shift->minutes > ROSTER_DAY_MINUTES + 3 * HOUR)
      nights |= hn_domain_of(value);
  }
  return nights == learner->regular ? 0 : nights;
}

gboolean learner_is_extra(const Learner *learner, guint row) {
  const RosterPerson *person = roster_person(learner->roster, row);
  return person->bank || person->supernumerary || learner->workers[row].is_spare;
}

double learner_scale(const Learner *learner, guint row, double amount) {
  return amount * roster_draft_days(learner->roster) / MAX(learner->workers[row].present, 1);
}

Proposal *learner_find(const Learner *learner, const char *kind, HnDomain shifts) {
  const RosterRuleKind *wanted = roster_rule_kind(kind);
  for (guint i = 0; i < learner->proposals->len; i++) {
    Proposal *proposal = learner->proposals->pdata[i];
    const RosterRule *rule = &proposal->rule;
    if (rule->kind == wanted && (rule->shifts == 0 || (rule->shifts & shifts) != 0))
      return proposal;
  }
  return NULL;
}

gboolean learner_in_group(const Learner *learner, const char *group, guint row) {
  return roster_who_includes(learner->roster, &(RosterWho){ROSTER_WHO_GROUP, (char *)group}, row);
}

gboolean learner_is_grade(const Learner *learner, const char *group) {
  for (guint row = 0; row < learner->rows; row++)
    if (g_strcmp0(roster_person(learner->roster, row)->grade, group) == 0)
      return TRUE;
  return FALSE;
}

GStrv learner_groups(const Learner *learner) {
  g_auto(GStrv) all = roster_groups(learner->roster);
  g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  /* Grades come first, so that theirs is the name that is kept. */
  for (gboolean grades = TRUE; grades >= FALSE; grades--) {
    for (char **group = all; *group != NULL; group++) {
      if (learner_is_grade(learner, *group) != grades)
        continue;
      char *members = g_strnfill(learner->rows, '-');
      guint size = 0;
      for (guint row = 0; row < learner->rows; row++) {
        if (learner_in_group(learner, *group, row)) {
          members[row] = '+';
          size++;
        }
      }
      if (g_hash_table_add(seen, members) && size > 1 && size < learner->rows)
        g_strv_builder_add(kept, *group);
    }
  }
  return g_strv_builder_end(kept);
}

/* Poisson's distribution, added up in logarithms because its terms underflow. */
double chance_of_so_few(guint found, double expected) {
  if (found >= expected)
    return 1;
  double chance = 0, log_term = -expected;
  for (guint events = 0; events <= found; events++) {
    chance += exp(log_term);
    log_term += log(expected / (events + 1));
  }
  return chance;
}

char *learner_days_evidence(guint kept, guint days) {
  if (kept == days)
    return g_strdup_printf(
        ngettext("It was so on the %u such day.", "It was so on all %u days.", days), days);
  return g_strdup_printf(_("It was so on %u of %u days."), kept, days);
}

char *learner_times_evidence(guint kept, guint times) {
  if (times == 0)
    return g_strdup(_("It never came up."));
  if (kept < times)
    return g_strdup_printf(_("It was kept %u of the %u times that it applied."), kept, times);
  return g_strdup_printf(ngettext("It was kept the %u time that it applied.",
                                  "It was kept all %u times that it applied.", times),
                         times);
}
