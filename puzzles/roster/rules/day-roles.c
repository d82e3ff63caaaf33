/* The activities of a day: who may do them, for how long at a time, and at which site. */
#include "puzzles/roster/rules/day-roles.h"

#include "puzzles/roster/rules/day-reader.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/kinds.h"

#define NO_SITE G_MAXUINT8       /* an activity that has sites is worked at none */
#define QUARTERS_BETWEEN_DAYS 32 /* round the clock, so much time off ends a day at a site */

/* ROSTER_OFF for time off and for breaks. */
static HnValue activity_of(const DayReader *reader, HnValue value) {
  HnValue shift = roster_first_shift(reader->roster, reader->row, value);
  return hn_domain_has(roster_work_values(reader->roster), shift) ? shift : ROSTER_OFF;
}

static guint step_stint(const DayReader *reader, DayState *state, HnValue value) {
  guint least = day_quarters(reader, 0);
  HnValue activity = activity_of(reader, value);
  gboolean is_short = activity != state->last && state->last != ROSTER_OFF && state->run < least;
  state->run =
      activity == ROSTER_OFF ? 0 : day_count_up(activity == state->last ? state->run : 0, least);
  state->last = activity;
  return is_short;
}

static void build_stint(RosterBuilder *builder) { day_build(builder, step_stint, NULL); }

static char *stint_finding(const RosterFinding *finding) {
  g_autofree char *least = roster_hours_text(finding->rule->numbers[0]);
  return finding->item->certain
             /* Translators: who, when ("from 16:00 to 19:00"), and a length of time. */
             ? g_strdup_printf(_("%s works %s, and spends less than %s on an activity."),
                               finding->who, finding->stretch, least)
             : NULL;
}

static guint step_changes(const DayReader *reader, DayState *state, HnValue value) {
  HnValue activity = activity_of(reader, value), before = state->last;
  if (value == ROSTER_OFF || activity != ROSTER_OFF)
    state->last = activity;
  return activity != ROSTER_OFF && before != ROSTER_OFF && activity != before;
}

static void build_changes(RosterBuilder *builder) { day_build(builder, step_changes, NULL); }

static char *changes_finding(const RosterFinding *finding) {
  return finding->item->certain
             /* Translators: who, and when ("from 16:00 to 19:00"). So too in the next. */
             ? g_strdup_printf(_("%s changes activity in the shift %s."), finding->who,
                               finding->stretch)
             : NULL;
}

static gboolean has_activities(const Roster *roster) {
  return hn_domain_size(roster_work_values(roster)) > 1;
}

/* A site is known by the first value that is worked there. 0 is wherever the person is. */
static guint site_of(const Roster *roster, guint row, HnValue value) {
  const RosterTurn *turn = roster_duty(roster, row, value)->turns;
  if (!hn_domain_has(roster_work_values(roster), turn->shift))
    return 0;
  if (turn->post == ROSTER_NO_POST) {
    for (guint post = 1; post <= roster->posts->len; post++)
      if (roster_post(roster, post)->site != NULL &&
          hn_domain_has(roster_post(roster, post)->shifts, turn->shift))
        return NO_SITE;
    return 0;
  }
  const char *site = roster_post(roster, turn->post)->site;
  EACH_DUTY (roster, other) {
    guint post = roster_duty(roster, row, other)->turns[0].post;
    if (site != NULL && post != ROSTER_NO_POST &&
        g_strcmp0(roster_post(roster, post)->site, site) == 0)
      return other;
  }
  return 0;
}

/* `others` has the site of each value. */
static guint step_site(const DayReader *reader, DayState *state, HnValue value) {
  guint site = g_array_index(reader->others, guint, value), before = state->last;
  if (roster_is_round_the_clock(reader->roster) && before != 0) {
    state->run = value == ROSTER_OFF ? state->run + 1 : 0;
    if (state->run == QUARTERS_BETWEEN_DAYS)
      *state = (DayState){0};
  }
  if (site == 0 || site == before)
    return 0;
  state->last = (guint8)site;
  return before != 0 || site == NO_SITE;
}

static void build_site(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  g_autoptr(GArray) sites = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint value = 0; value < roster->document.n_values; value++)
    g_array_append_vals(sites, &(guint){site_of(roster, builder->line.row, (HnValue)value)}, 1);
  day_build(builder, step_site, sites);
}

static char *site_finding(const RosterFinding *finding) {
  return finding->item->certain
             ? g_strdup_printf(_("%s changes site, or has none, in the shift %s."), finding->who,
                               finding->stretch)
             : NULL;
}

gboolean roster_has_sites(const Roster *roster) {
  const char *first = NULL;
  for (guint post = 1; post <= roster->posts->len; post++) {
    const char *site = roster_post(roster, post)->site;
    if (first != NULL && site != NULL && !g_str_equal(first, site))
      return TRUE;
    first = first != NULL ? first : site;
  }
  return FALSE;
}

gboolean roster_add_one_site(Roster *roster) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind("one-site"));
  for (guint i = 0; i < roster->rules->len; i++)
    if (roster_rule(roster, i)->kind == rule.kind)
      return FALSE;
  roster_add_rule(roster, &rule);
  return TRUE;
}

static void build_skill(RosterBuilder *builder) {
  const RosterLine *line = &builder->line;
  if (roster_who_includes(builder->roster, &builder->rule->other, line->row))
    return;
  HnDomain values = roster_cover_values(builder->roster, line->row, builder->rule);
  g_autoptr(HnSum) sum = hn_sum_new();
  for (gint column = 0; column < line->length; column++)
    hn_sum_add(sum, 1, roster_line_cell(line, column), values);
  roster_add_sum(builder, (RosterPart){.last = line->length - 1}, sum, HN_NO_LEAST, 0, 1);
}

gboolean roster_rule_is_on_skill(const RosterRule *rule) {
  return rule->kind->build == build_skill;
}

static void init_skill(RosterRule *rule, const Roster *roster) {
  g_auto(GStrv) skills = roster_skills(roster);
  if (*skills != NULL)
    roster_who_set(&rule->other, ROSTER_WHO_SKILL, *skills);
}

static char *skill_particulars(const Board *board, guint part) {
  /* Translators: %s is a person's name, and "them" are those who may do an activity. */
  return g_strdup_printf(
      _("%s is not one of them."),
      roster_person(roster_of_board(board), roster_part(board, part)->row)->name);
}

static char *skill_finding(const RosterFinding *finding) {
  const RosterRule *rule = finding->rule;
  g_autofree char *when =
      roster_places_text(finding->roster, finding->item->cells, roster_column_text);
  g_autofree char *pool =
      roster_slot_text(finding->roster, rule, roster_rule_slot(rule, ROSTER_SLOT_POOL));
  /* Translators: who, an activity, when, and "those with the skill Cook" or the like. */
  return g_strdup_printf(_("%s works %s %s, but is not one of %s."), finding->who, finding->shifts,
                         when, pool);
}

// clang-format off
const RosterRuleKind roster_day_role_kinds[] = {
  {"needs-skill", ROSTER_TOPIC_DAY, QUARTERLY, N_("Who may do an activity"),
   /* Translators: {holders} is "those with the skill Cook" or the like. */
   .must = N_("Whoever works {shifts} must be one of {holders}."),
   .wish = N_("Whoever works {shifts} should be one of {holders}."),
   .unit = N_("for each quarter of an hour"),
   .slots = {SHIFTS, SLOT("holders", POOL, other)},
   .since = ROSTER_VERSION, .build = build_skill, .size = roster_size_of_sums,
   .judge = roster_judge_sum, .finding = skill_finding, .history = roster_recall_nothing,
   .reason = roster_reason_is_plain, .init = init_skill, .particulars = skill_particulars,
   .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE, .is_offered = has_activities},

  {"least-activity-length", ROSTER_TOPIC_DAY, QUARTERLY, N_("Least time on an activity"),
   .must = N_("{who} must stay on an activity for at least {hours} at a time."),
   .wish = N_("{who} should stay on an activity for at least {hours} at a time."),
   .unit = N_("for each time it happens"),
   .slots = {WHO, DAY_LENGTH("hours", 0, 60)},
   DAY_READER, .build = build_stint, .finding = stint_finding, .check = day_check_quarters,
   .loosening = ROSTER_LOOSEN_DOWN},

  {"one-activity", ROSTER_TOPIC_DAY, QUARTERLY, N_("One activity in a shift"),
   .must = N_("{who} must keep to one activity in a shift."),
   .wish = N_("{who} should keep to one activity in a shift."),
   .unit = N_("for each change"),
   .slots = {WHO},
   DAY_READER, .build = build_changes, .finding = changes_finding, .usually_wish = TRUE,
   .loosening = ROSTER_LOOSEN_NEVER},
  {0},
};

const RosterRuleKind roster_hourly_site = {DAY_READER, .build = build_site, .finding = site_finding};
// clang-format on
