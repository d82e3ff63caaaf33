/* The rules of a calendar whose shifts stand in for times, said again by the clock. */
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/exchange/by-the-hour-private.h"
#include "puzzles/roster/rules/kinds.h"

#define MOST_COLUMNS (2 * ROSTER_MAX_QUARTERS) /* that a day's shift can reach into */
#define LEAST_GAP_WEIGHT 20 /* for a quarter of an hour: well above the pay for it */
#define QUARTERS_A_SHIFT 16 /* over which the weight of a wish against a shift is spread */

/* Sets those of a first day's columns in which any of the shifts is on, or else all of them are. */
static void find_columns(const Turning *turning, HnDomain shifts, gboolean of_all,
                         guint8 *columns) {
  guint8 counts[MOST_COLUMNS] = {0};
  for (HnDomain left = shifts; left != 0; left &= left - 1) {
    const HourlyShift *shift = &turning->shifts[hn_domain_first(left)];
    for (guint i = 0; i < shift->n_parts; i++) {
      RosterRange range =
          roster_range_of_times(turning->days, 0, shift->parts[i].from, shift->parts[i].to);
      for (gint column = range.first; column < MIN(range.end, MOST_COLUMNS); column++)
        counts[column]++;
    }
  }
  for (guint column = 0; column < MOST_COLUMNS; column++)
    columns[column] = counts[column] > 0 && (!of_all || counts[column] >= hn_domain_size(shifts));
}

/* The activities of some shifts, and their site if they have but one. */
static HnDomain activities_of(const Turning *turning, HnDomain shifts, guint *post) {
  HnDomain activities = 0;
  *post = turning->shifts[hn_domain_first(shifts)].turn.post;
  for (; shifts != 0; shifts &= shifts - 1) {
    RosterTurn turn = turning->shifts[hn_domain_first(shifts)].turn;
    activities |= hn_domain_of(turn.shift);
    *post = turn.post == *post ? *post : ROSTER_NO_POST;
  }
  return activities;
}

/* Are they all the shifts of those activities at that site? */
static gboolean are_whole(const Turning *turning, HnDomain shifts, HnDomain activities,
                          guint post) {
  for (HnDomain left = turning->timed & ~shifts; left != 0; left &= left - 1) {
    RosterTurn turn = turning->shifts[hn_domain_first(left)].turn;
    if (hn_domain_has(activities, turn.shift) && (post == ROSTER_NO_POST || turn.post == post))
      return FALSE;
  }
  return TRUE;
}

static void set_place(const Turning *turning, RosterRule *rule, HnDomain activities, guint post) {
  rule->shifts = activities;
  if (post != ROSTER_NO_POST && rule->post == NULL)
    rule->post = g_strdup(roster_post(turning->days, post)->id);
}

static gboolean asks_for_people(const RosterRule *rule) {
  return roster_rule_is_cover(rule) &&
         (rule->kind->loosening == ROSTER_LOOSEN_DOWN || rule->kind->exact);
}

/* The curve of a rule on cover, which is added unless another rule has the same. */
static GArray *curve_for(const Turning *turning, const RosterRule *cover, HnDomain shifts) {
  Roster *days = turning->days;
  g_auto(RosterRule) demand;
  roster_rule_init(&demand, days, roster_rule_kind("least-demand"));
  roster_who_set(&demand.who, cover->who.type, cover->who.name);
  demand.weight = cover->weight == ROSTER_MUST ? ROSTER_MUST : MAX(cover->weight, LEAST_GAP_WEIGHT);
  demand.post = g_strdup(cover->post);
  guint post;
  HnDomain activities = activities_of(turning, shifts, &post);
  set_place(turning, &demand, activities, post);
  for (guint i = 0; i < days->rules->len; i++) {
    const RosterRule *other = roster_rule(days, i);
    if (other->kind == demand.kind && other->weight == demand.weight &&
        other->shifts == demand.shifts && g_strcmp0(other->post, demand.post) == 0 &&
        other->who.type == demand.who.type && g_strcmp0(other->who.name, demand.who.name) == 0)
      return other->curve;
  }
  memset(demand.curve->data, 0, demand.curve->len * sizeof(guint));
  return roster_add_rule(days, &demand)->curve;
}

/* What has gone into one curve: for each column, the sum of the covers that share no shift. */
typedef struct {
  HnDomain shifts;
  guint sum;
} Counted;

/* Cover for some shifts is there for as long as all of them are on. FALSE if that is never. */
static gboolean keep_cover(const Turning *turning, const RosterRule *rule, GHashTable *counted) {
  HnDomain shifts = rule->shifts & turning->timed;
  guint8 columns[MOST_COLUMNS];
  find_columns(turning, shifts, TRUE, columns);
  if (memchr(columns, TRUE, sizeof columns) == NULL)
    return FALSE;
  GArray *curve = curve_for(turning, rule, shifts);
  if (!g_hash_table_contains(counted, curve))
    g_hash_table_insert(counted, curve, g_new0(Counted, curve->len));
  Counted *counts = g_hash_table_lookup(counted, curve);
  for (guint day = 0; day < turning->calendar->document.columns; day++) {
    for (guint i = 0;
         i < MOST_COLUMNS && roster_when_includes(turning->calendar, &rule->when, (gint)day); i++) {
      guint column = day * ROSTER_MAX_QUARTERS + i;
      if (!columns[i] || column >= curve->len)
        continue;
      if ((counts[column].shifts & shifts) == 0)
        counts[column] =
            (Counted){counts[column].shifts | shifts, counts[column].sum + rule->numbers[0]};
      guint *people = &g_array_index(curve, guint, column);
      *people = MIN(MAX(MAX(*people, counts[column].sum), rule->numbers[0]), ROSTER_MAX_PEOPLE);
    }
  }
  return TRUE;
}

static gboolean add_if_valid(const Turning *turning, const RosterRule *rule) {
  if (!roster_takes_kind(turning->days, rule->kind) ||
      !roster_rule_check(turning->days, rule, NULL))
    return FALSE;
  roster_add_rule(turning->days, rule);
  return TRUE;
}

/* To be kept off some shifts is to be free only while the others are on. FALSE unless that keeps
 * the person off every one of them. */
static gboolean keep_refusal(const Turning *turning, RosterRule *rule, HnDomain shifts) {
  guint8 is_free[MOST_COLUMNS], own[MOST_COLUMNS];
  guint quarters = turning->days->open_quarters;
  find_columns(turning, turning->timed & ~shifts, FALSE, is_free);
  for (guint column = 0; column < ROSTER_MAX_QUARTERS; column++)
    is_free[column] = is_free[column + ROSTER_MAX_QUARTERS] |= is_free[column];
  for (HnDomain left = shifts; left != 0; left &= left - 1) {
    gboolean is_barred = FALSE;
    find_columns(turning, hn_domain_of(hn_domain_first(left)), FALSE, own);
    for (guint column = 0; column < MOST_COLUMNS; column++)
      is_barred |= own[column] && !is_free[column];
    if (!is_barred)
      return FALSE;
  }
  rule->shifts = ROSTER_ANY_SHIFT;
  for (guint first = 0, end; first < quarters; first = end + 1) {
    for (end = first; end < quarters && !is_free[end];)
      end++;
    rule->when.start = (guint)roster_clock_of(turning->days, (gint)first) % ROSTER_DAY_MINUTES;
    rule->when.minutes = (end - first) * ROSTER_QUARTER_MINUTES;
    if (end > first && !add_if_valid(turning, rule))
      return FALSE;
  }
  return TRUE;
}

/* A request for one shift is one for its times. */
static gboolean keep_request(const Turning *turning, RosterRule *rule, const HourlyShift *shift) {
  set_place(turning, rule, hn_domain_of(shift->turn.shift), shift->turn.post);
  rule->when.start = shift->parts[0].from;
  rule->when.minutes = shift->parts[0].to - shift->parts[0].from;
  return shift->n_parts == 1 && shift->unpaid == 0 && add_if_valid(turning, rule);
}

static gboolean is_refusal(const Roster *days, const RosterRule *rule) {
  g_auto(RosterRule) refusal;
  roster_rule_init(&refusal, days, roster_rule_kind("shift-off"));
  return rule->kind == refusal.kind;
}

static gboolean keep_rule(const Turning *turning, const RosterRule *old) {
  g_auto(RosterRule) rule;
  roster_rule_copy(&rule, old);
  roster_when_by_the_hour(&rule.when);
  gboolean is_request = rule.kind->topic == ROSTER_TOPIC_REQUESTS;
  gboolean refuses = is_refusal(turning->days, &rule) || rule.kind->away != ROSTER_NOT_AWAY;
  if (rule.pattern != NULL || (roster_rule_is_cover(&rule) && rule.when.minutes == 0))
    return FALSE;
  if (refuses && rule.weight != ROSTER_MUST)
    rule.weight = MAX(rule.weight / QUARTERS_A_SHIFT, 1);
  if (roster_rule_slot(&rule, ROSTER_SLOT_SHIFTS) == NULL)
    return add_if_valid(turning, &rule);
  HnDomain shifts = rule.shifts & turning->timed;
  if (shifts == 0)
    return FALSE;
  guint post;
  HnDomain activities = activities_of(turning, shifts, &post);
  if (are_whole(turning, shifts, activities, ROSTER_NO_POST))
    post = ROSTER_NO_POST;
  if (are_whole(turning, shifts, activities, post) &&
      (post == ROSTER_NO_POST || roster_rule_slot(&rule, ROSTER_SLOT_POST) != NULL)) {
    gboolean is_any =
        are_whole(turning, shifts, ROSTER_ANY_SHIFT, post) && !roster_rule_is_cover(&rule);
    set_place(turning, &rule, is_any ? ROSTER_ANY_SHIFT : activities, post);
    return add_if_valid(turning, &rule);
  }
  if (!is_request || rule.when.minutes != 0)
    return FALSE;
  return refuses ? keep_refusal(turning, &rule, shifts)
                 : hn_domain_is_single(shifts) &&
                       keep_request(turning, &rule, &turning->shifts[hn_domain_first(shifts)]);
}

void turning_keep_rules(const Turning *turning) {
  const Roster *calendar = turning->calendar;
  g_autoptr(GHashTable) counted = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  for (guint i = 0; i < calendar->rules->len; i++) {
    const RosterRule *rule = roster_rule(calendar, i);
    gboolean is_demand = asks_for_people(rule) && rule->when.minutes == 0;
    if (is_demand ? keep_cover(turning, rule, counted) : keep_rule(turning, rule))
      continue;
    g_autofree char *sentence = roster_rule_sentence(calendar, rule);
    /* Translators: %s is a rule, as a sentence. */
    g_ptr_array_add(turning->notes, g_strdup_printf(_("This rule cannot be kept: %s"), sentence));
  }
  if (g_hash_table_size(counted) > 0)
    g_ptr_array_add(turning->notes,
                    g_strdup(_("Cover for several shifts has become demand for the hours in which "
                               "all of them are on. Check the curves.")));
}
