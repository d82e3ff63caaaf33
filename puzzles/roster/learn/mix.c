/* Each person's own mix of shifts and weekends. Whoever did none of some work is kept off it,
 * whoever did much more or less than the others keeps to that, and the rest share it fairly. */
#include "puzzles/roster/learn/learner.h"

#include <math.h>

#define FEWEST_SHIFTS 3 /* of one person, to show what they do not work */
#define FEW_SPELLS 1.5  /* for each who did some work: then it is the others' turn next */
#define FEW_DAYS 4      /* for each who did some work */
#define UNUSUAL 0.5     /* of their part of the work, more or less */
#define FEWEST_ODD 3    /* shifts more or less than that part, to be more than chance */

/* Some shifts, or the weekend. */
typedef struct {
  HnDomain shifts;
  guint8 weekdays;
  const char *name;
  guint weight; /* of its fair share; or 0 for an ordinary shift, of which each keeps their own */
} Work;

typedef struct {
  guint days, spells;
} Done;

static Done count_done(const Learner *learner, const Work *work, guint row) {
  Done done = {0};
  gboolean was_on = FALSE;
  for (guint column = 0; column < learner->columns; column++) {
    gboolean is_on = (learner_line(learner, row)[column] & work->shifts) != 0 &&
                     (work->weekdays >> learner->weekdays[column] & 1);
    done.days += is_on;
    done.spells += is_on && !was_on;
    was_on = is_on;
  }
  return done;
}

/* Did a few people each take a turn at it, beside their usual work, as with a week of nights? */
static gboolean goes_round(const Learner *learner, const Work *work) {
  guint people = 0, days = 0, spells = 0, worked = 0;
  for (guint row = 0; row < learner->rows; row++) {
    Done done = count_done(learner, work, row);
    people += done.days > 0;
    days += done.days;
    spells += done.spells;
    worked += done.days > 0 ? learner->workers[row].worked : 0;
  }
  return people > 2 && spells <= FEW_SPELLS * people && 2 * days < worked;
}

/* Is there so little for each that one period cannot share it evenly? */
static gboolean is_occasional(const Learner *learner, const Work *work) {
  guint people = 0, days = 0;
  for (guint row = 0; row < learner->rows; row++) {
    guint own = count_done(learner, work, row).days;
    people += own > 0;
    days += own;
  }
  return days < FEW_DAYS * people || goes_round(learner, work);
}

static gboolean is_barred(const Learner *learner, const Work *work, guint row) {
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    if (((work->weekdays & learner->open) >> weekday & 1) &&
        (work->shifts & learner->shifts & ~learner->barred[row * ROSTER_WEEK + weekday]) != 0)
      return FALSE;
  return TRUE;
}

static gboolean shows_a_mix(const Learner *learner, guint row) {
  const Worker *worker = &learner->workers[row];
  /* A note may have ruled out all that they used to work. */
  return worker->worked >= FEWEST_SHIFTS && !worker->is_spare &&
         (worker->shifts & ~learner_always_barred(learner, row)) != 0;
}

/* The person's wish to be kept off some shifts all week, if there is one yet. */
static RosterRule *find_kept_off(const Learner *learner, guint row) {
  for (guint i = 0; i < learner->proposals->len; i++) {
    RosterRule *rule = &((Proposal *)learner->proposals->pdata[i])->rule;
    if (rule->kind->topic == ROSTER_TOPIC_REQUESTS && rule->weight == WEIGHT_CUSTOM &&
        rule->when.weekdays == 0 && rule->who.type == ROSTER_WHO_PERSON &&
        roster_who_includes(learner->roster, &rule->who, row))
      return rule;
  }
  return NULL;
}

static void keep_off(Learner *learner, guint row, HnDomain shifts, guint8 weekdays, guint weight) {
  RosterRule *rule = weekdays == ALL_WEEK ? find_kept_off(learner, row) : NULL;
  learner_bar(learner, row, shifts, weekdays);
  if (rule != NULL) {
    rule->shifts |= shifts;
    return;
  }
  char *evidence =
      g_strdup_printf(_("It was so for all %u shifts worked."), learner->workers[row].worked);
  rule = &learner_propose_usual(learner, row, "shift-off", weight, evidence)->rule;
  rule->shifts = shifts;
  rule->when.weekdays = weekdays == ALL_WEEK ? 0 : weekdays;
}

static void keep_off_the_unworked(Learner *learner, const Work *weekend) {
  HnDomain own = 0;
  EACH_OF (learner->shifts & ~learner->rare, shift)
    if (!hn_domain_has(learner->regular, shift) ||
        !goes_round(learner, &(Work){hn_domain_of(shift), ALL_WEEK}))
      own |= hn_domain_of(shift);
  gboolean own_weekends = learner->columns >= 3 * ROSTER_WEEK && !goes_round(learner, weekend);
  for (guint row = 0; row < learner->rows; row++) {
    if (!shows_a_mix(learner, row))
      continue;
    HnDomain never = own & ~learner->workers[row].shifts & ~learner_always_barred(learner, row);
    if (never != 0)
      keep_off(learner, row, never, ALL_WEEK, WEIGHT_CUSTOM);
    if (own_weekends && count_done(learner, weekend, row).days == 0 &&
        !is_barred(learner, weekend, row))
      keep_off(learner, row, ROSTER_ANY_SHIFT, weekend->weekdays, WEIGHT_MOST);
  }
}

/* Someone who does little else has as much of it as their hours give. */
static gboolean has_a_choice(const Learner *learner, const Work *work, guint row) {
  const Worker *worker = &learner->workers[row];
  return !learner_is_extra(learner, row) && !is_barred(learner, work, row) &&
         (!shows_a_mix(learner, row) ||
          count_done(learner, work, row).days < NEARLY_ALWAYS * worker->worked);
}

static void keep_to_own(Learner *learner, const Work *work, guint row, guint days, gboolean fewer) {
  char *evidence = g_strdup_printf(_("It was %u of the %u shifts that they worked."), days,
                                   learner->workers[row].worked);
  RosterRule *rule = &learner_propose_usual(learner, row, fewer ? "most-shifts" : "least-shifts",
                                            2 * WEIGHT_MUCH, evidence)
                          ->rule;
  double scaled = learner_scale(learner, row, days);
  rule->shifts = work->shifts;
  rule->numbers[0] = (guint)(fewer ? floor(scaled) + 1 : MAX(floor(scaled * NEARLY_ALWAYS), 1));
  rule->span.type = ROSTER_SPAN_PERIOD;
  rule->when.weekdays = work->weekdays == ALL_WEEK ? 0 : work->weekdays;
  /* So what the cover needs beyond that is spread among them. */
  rule->squared = roster_is_current(learner->roster);
}

static gboolean is_just(const Learner *learner, const RosterWho *who, const guint8 *shares) {
  for (guint row = 0; row < learner->rows; row++) {
    const RosterPerson *person = roster_person(learner->roster, row);
    gboolean counts =
        roster_who_includes(learner->roster, who, row) && !person->bank && !person->supernumerary;
    if (counts != shares[row])
      return FALSE;
  }
  return TRUE;
}

/* Everyone, or a group, if that is who shares. Otherwise they get a skill named after the work. */
static void name_sharers(const Learner *learner, const Work *work, const guint8 *shares,
                         Proposal *proposal) {
  if (is_just(learner, &proposal->rule.who, shares))
    return;
  g_auto(GStrv) groups = learner_groups(learner);
  for (char **group = groups; *group != NULL; group++) {
    roster_who_set(&proposal->rule.who, ROSTER_WHO_GROUP, *group);
    if (is_just(learner, &proposal->rule.who, shares))
      return;
  }
  g_auto(GStrv) skills = roster_skills(learner->roster);
  g_autofree char *skill = g_strdelimit(g_strdup(work->name), ",", ' '); /* commas part skills */
  roster_who_set(&proposal->rule.who, ROSTER_WHO_SKILL, skill);
  if (g_strv_contains((const char *const *)skills, skill))
    return;
  g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
  for (guint row = 0; row < learner->rows; row++)
    if (shares[row])
      g_strv_builder_add(ids, roster_person(learner->roster, row)->id);
  proposal->sharers = g_strv_builder_end(ids);
}

static void share_out(Learner *learner, const Work *work) {
  gboolean is_weekend = work->weekdays != ALL_WEEK, by_turns = goes_round(learner, work);
  gboolean can_share =
      work->weight > 0 && learner->loads_are_known && learner->rows <= MOST_SHARERS;
  gboolean can_limit = !is_weekend || roster_is_current(learner->roster);
  g_autofree guint8 *shares = g_new0(guint8, learner->rows);
  double all_days = 0, all_worked = 0;
  for (guint row = 0; row < learner->rows; row++) {
    shares[row] = has_a_choice(learner, work, row);
    all_days += shares[row] * count_done(learner, work, row).days;
    all_worked += shares[row] * learner->workers[row].worked;
  }
  guint n_sharers = 0;
  for (guint row = 0; row < learner->rows && all_days > 0; row++) {
    guint days = count_done(learner, work, row).days;
    double part = learner->workers[row].worked * all_days / all_worked;
    gboolean is_unusual = fabs(days - part) >= MAX(UNUSUAL * part, FEWEST_ODD);
    /* With no fair share to hold them, anyone could be given all of it. */
    gboolean needs_cap = !can_share && !is_weekend;
    if (shares[row] && days > 0 && !by_turns && can_limit && (is_unusual || needs_cap)) {
      keep_to_own(learner, work, row, days, needs_cap || days < part);
      shares[row] = FALSE;
    }
    n_sharers += shares[row];
  }
  if (!can_share || n_sharers < 2)
    return;
  Proposal *proposal =
      learner_propose(learner, is_weekend ? "fair-weekends" : "fair-shifts", work->weight, NULL);
  proposal->rule.shifts = is_weekend ? 0 : work->shifts;
  proposal->rule.numbers[0] = 1;
  proposal->afresh = !is_occasional(learner, work);
  name_sharers(learner, work, shares, proposal);
}

/* Of shifts that are only somebody's hours, the one that they worked most could become their all.
 */
static void limit_the_favourite(Learner *learner, guint row) {
  const Worker *worker = &learner->workers[row];
  HnValue favourite = ROSTER_OFF;
  EACH_OF (worker->shifts & ~learner->regular & ~learner->rare, shift)
    if (worker->turns[shift] > worker->turns[favourite])
      favourite = (HnValue)shift;
  Work work = {hn_domain_of(favourite), ALL_WEEK};
  if (worker->turns[favourite] >= FEWEST_SHIFTS && has_a_choice(learner, &work, row))
    keep_to_own(learner, &work, row, worker->turns[favourite], TRUE);
}

void learn_mix(Learner *learner) {
  const Roster *roster = learner->roster;
  Work weekend = {ROSTER_ANY_SHIFT, roster->weekend, _("Weekends"), WEIGHT_MUCH};
  keep_off_the_unworked(learner, &weekend);
  share_out(learner, &weekend);
  HnDomain nights = learner_nights(learner), shifts = learner->regular & ~learner->rare & ~nights;
  if (nights != 0)
    share_out(learner, &(Work){nights, ALL_WEEK,
                               roster_shift(roster, hn_domain_first(nights))->name, WEIGHT_MUCH});
  HnValue commonest = ROSTER_OFF;
  EACH_OF (shifts, shift)
    if (learner->turns[shift] > learner->turns[commonest])
      commonest = (HnValue)shift;
  EACH_OF (shifts, shift) {
    Work work = {hn_domain_of(shift), ALL_WEEK, roster_shift(roster, shift)->name};
    /* Duties that one person has at a time, as doctors do, are shared, and so is what nobody has
     * often. The commonest of the other shifts is what is left over. */
    if (learner->turns[shift] <= learner->columns || is_occasional(learner, &work))
      work.weight = WEIGHT_SOME;
    if (work.weight > 0 || shift != commonest)
      share_out(learner, &work);
  }
  for (guint row = 0; row < learner->rows; row++)
    limit_the_favourite(learner, row);
}
