/* Rules on what one day's duty may be: closed days, whole days, and when a post is held. */
#include "puzzles/roster/rules/sessions.h"

#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/rules/claims.h"
#include "puzzles/roster/rules/family.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/timeline.h"

#define SPARE_FACTOR 3 /* one spare post can mend the shares of more than one person */
#define SPARE_POINTS 30

static void forbid_on(RosterBuilder *builder, gint column, HnDomain values) {
  if (values == 0)
    return;
  g_autoptr(HnSum) sum = hn_sum_new();
  hn_sum_add(sum, 1, roster_line_cell(&builder->line, column), values);
  roster_add_sum(builder, roster_part_on(column), sum, HN_NO_LEAST, 0, 1);
}

/* The shifts of opening hours: not on call, and not such as a study day. */
static HnDomain sessions_of(const Roster *roster) {
  HnDomain shifts = 0;
  EACH_SHIFT (roster, shift)
    if (!roster_shift(roster, shift)->on_call && !roster_shift(roster, shift)->by_hand)
      shifts |= hn_domain_of(shift);
  return shifts;
}

/* "Any shift" is any of those, but a shift that is named is meant. */
static HnDomain shifts_meant(const Roster *roster, const RosterRule *rule) {
  return rule->shifts == ROSTER_ANY_SHIFT ? sessions_of(roster) : rule->shifts;
}

static void init_any_shift(RosterRule *rule, const Roster *roster) {
  rule->shifts = ROSTER_ANY_SHIFT;
}

/* A part is a day, so that a clash names it once and a mend opens it to everyone. */
static void build_closed(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  guint columns = roster->document.columns;
  for (gint first = 0; first < (gint)columns; first += roster_day_columns(roster)) {
    RosterPart part = {
        .first = first, .last = first + roster_day_columns(roster) - 1, .dated = TRUE};
    g_autoptr(HnSum) sum = hn_sum_new();
    gboolean is_closed = FALSE;
    for (gint column = part.first; column <= part.last; column++) {
      if (!roster_when_includes(roster, &builder->rule->when, column))
        continue;
      is_closed = TRUE;
      for (guint row = 0; row < roster->people->len; row++)
        hn_sum_add(sum, 1, row * columns + (guint)column,
                   roster_values_closed(roster, row, builder->rule, column));
    }
    if (is_closed)
      roster_add_sum(builder, part, sum, HN_NO_LEAST, 0, 1);
  }
}

static gboolean check_closed(const Roster *roster, const RosterRule *rule, GError **error) {
  return roster_require(rule->when.minutes == 0 || roster_has_days(roster),
                        _("This rule goes by whole days, and cannot have times."), error);
}

gboolean roster_kind_is_closure(const RosterRuleKind *kind) { return kind->build == build_closed; }

HnDomain roster_values_closed(const Roster *roster, guint row, const RosterRule *rule,
                              gint column) {
  if (!roster_kind_is_closure(rule->kind) || !roster_when_includes(roster, &rule->when, column))
    return 0;
  return roster_values_with(roster, row, shifts_meant(roster, rule),
                            roster_rule_post(roster, rule));
}

static const char *closed_sentence(const Roster *roster, const RosterRule *rule) {
  EACH_SHIFT (roster, shift)
    if (rule->shifts == ROSTER_ANY_SHIFT && roster_shift(roster, shift)->on_call)
      return _("Closed {when}: nobody works {shifts}, other than on call.");
  return NULL;
}

static char *closed_finding(const RosterFinding *finding) {
  RosterRule narrowed = roster_narrowed_rule(finding->board, finding->item->part);
  g_autofree char *when = narrowed.when.minutes != 0
                              ? roster_when_text(finding->roster, &narrowed.when)
                              : g_strdup(finding->stretch);
  if (finding->rule->shifts == ROSTER_ANY_SHIFT && finding->rule->post == NULL &&
      narrowed.when.minutes == 0)
    /* Translators: %s is when ("on Tue 2 Mar"). */
    return g_strdup_printf(_("Someone works %s, which is a closed day."), finding->stretch);
  /* Translators: shifts ("Afternoon at Branch"), and when ("on Tue 2 Mar"). */
  return g_strdup_printf(_("Someone works %s %s, when it is closed."), finding->shifts, when);
}

/* A shift that has no posts for this person cannot be worked in one. */
static HnDomain values_without_post(const Roster *roster, guint row, HnDomain shifts) {
  HnDomain with_posts = 0, values = 0;
  for (guint post = 1; post <= roster->posts->len; post++)
    if (roster_who_includes(roster, &roster_post(roster, post)->who, row))
      with_posts |= roster_post(roster, post)->shifts;
  EACH_DUTY (roster, value)
    EACH_TURN (roster, row, value, turn)
      if (turn->post == ROSTER_NO_POST && hn_domain_has(shifts & with_posts, turn->shift))
        values |= hn_domain_of(value);
  return values;
}

static void build_in_post(RosterBuilder *builder) {
  HnDomain values = values_without_post(builder->roster, builder->line.row,
                                        shifts_meant(builder->roster, builder->rule));
  for (gint column = 0; column < builder->line.length; column++)
    forbid_on(builder, column, values);
}

static char *in_post_finding(const RosterFinding *finding) {
  /* Translators: who, and when ("on Tue 2 Mar"). So too in the next. */
  return g_strdup_printf(_("%s has a shift with no post %s."), finding->who, finding->stretch);
}

static gboolean has_posts(const Roster *roster) { return roster->posts->len > 0; }

/* Whether it is somewhere to work, rather than a job for the few who may hold it. */
static gboolean is_place(const Roster *roster, guint post) {
  const RosterPost *own = roster_post(roster, post);
  return roster_post_is_site(roster, post) ||
         (own->site != NULL && own->who.type == ROSTER_WHO_EVERYONE);
}

static HnDomain shifts_at_two_sites(const Roster *roster) {
  HnDomain shifts = 0;
  for (guint one = 1; one <= roster->posts->len; one++)
    for (guint other = 1; other < one && is_place(roster, one); other++)
      if (is_place(roster, other) &&
          !g_str_equal(roster_post(roster, one)->site, roster_post(roster, other)->site))
        shifts |= roster_post(roster, one)->shifts & roster_post(roster, other)->shifts;
  return shifts;
}

gboolean roster_add_in_post(const Roster *before, Roster *edited) {
  if (!roster_is_current(edited) || shifts_at_two_sites(before) != 0 ||
      shifts_at_two_sites(edited) == 0)
    return FALSE;
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, edited, roster_rule_kind("in-post"));
  for (guint i = 0; i < edited->rules->len; i++)
    if (roster_rule(edited, i)->kind == rule.kind)
      return FALSE;
  rule.shifts = shifts_at_two_sites(edited);
  roster_add_rule(edited, &rule);
  return TRUE;
}

gboolean roster_has_sessions(const Roster *roster) {
  for (guint i = 0; i < roster->combinations->len; i++)
    if (hn_domain_size(g_array_index(roster->combinations, HnDomain, i) & sessions_of(roster)) > 1)
      return TRUE;
  return FALSE;
}

/* The shifts that leave or absence for part of a day takes from someone. */
static HnDomain shifts_away(const Roster *roster, guint row, gint column) {
  HnDomain shifts = 0;
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (rule->kind->away != ROSTER_NOT_AWAY && rule->weight == ROSTER_MUST &&
        rule->when.minutes != 0 && roster_when_includes(roster, &rule->when, column) &&
        roster_who_includes(roster, &rule->who, row))
      shifts |= roster_shifts_during(roster, ROSTER_ANY_SHIFT, roster_times_of(&rule->when, 0));
  }
  return shifts;
}

/* The duties with one of the rule's shifts to which another could be added, giving one of `open`.
 * If the rule names just one shift, any session is another. */
static HnDomain part_days(const Roster *roster, guint row, const RosterRule *rule, HnDomain open) {
  HnDomain named = shifts_meant(roster, rule), values = 0;
  HnDomain others = hn_domain_is_single(named) ? sessions_of(roster) : named;
  EACH_DUTY (roster, value) {
    HnDomain own = roster_shifts_of(roster, row, value);
    EACH_DUTY (roster, fuller) {
      HnDomain shifts = roster_shifts_of(roster, row, fuller);
      if ((own & named) != 0 && hn_domain_has(open, fuller) && (own & ~shifts) == 0 &&
          (shifts & ~own & others) != 0)
        values |= hn_domain_of(value);
    }
  }
  return values;
}

/* Someone who can only work the morning has not missed a whole day. */
static void build_whole_days(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  guint row = builder->line.row;
  g_autofree HnDomain *out = roster_ruled_out(roster, row);
  HnDomain last_open = 0, values = 0;
  for (gint column = 0; column < builder->line.length; column++) {
    HnDomain away =
        roster_values_with(roster, row, shifts_away(roster, row, column), ROSTER_NO_POST);
    HnDomain open = ~(out[column] | away);
    if (open != last_open)
      values = part_days(roster, row, builder->rule, open);
    last_open = open;
    forbid_on(builder, column, values);
  }
}

static char *whole_days_finding(const RosterFinding *finding) {
  return g_strdup_printf(_("%s works only part of the day %s."), finding->who, finding->stretch);
}

static gboolean asks_for_people(const RosterRule *rule) {
  return roster_rule_is_cover(rule) && rule->kind->loosening == ROSTER_LOOSEN_DOWN;
}

/* Rules on cover for everyone overlap, while those for some of the staff may add up. Times of day
 * may reach the shifts of the days on either side. */
static guint holders_asked(const Roster *roster, guint post, HnValue shift, gint column) {
  guint of_all = 0, of_some = 0;
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (!asks_for_people(rule) || !hn_domain_has(rule->shifts, shift) ||
        roster_rule_post(roster, rule) != post)
      continue;
    gboolean applies = rule->when.minutes == 0 && roster_when_includes(roster, &rule->when, column);
    for (gint days = -1; days <= 1 && rule->when.minutes != 0; days++)
      applies |= roster_when_includes(roster, &rule->when, column - days) &&
                 roster_shifts_during(roster, hn_domain_of(shift),
                                      roster_times_of(&rule->when, days)) != 0;
    if (applies && rule->who.type == ROSTER_WHO_EVERYONE)
      of_all = MAX(of_all, rule->numbers[0]);
    else if (applies)
      of_some += rule->numbers[0];
  }
  return MAX(of_all, of_some);
}

/* A part is one shift on one day. */
static void build_spare(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  guint post = roster_rule_post(roster, builder->rule), columns = roster->document.columns;
  for (gint column = 0; column < (gint)columns; column++) {
    EACH_SHIFT (roster, shift) {
      if (!hn_domain_has(roster_post(roster, post)->shifts, shift))
        continue;
      g_autoptr(HnSum) sum = hn_sum_new();
      for (guint row = 0; row < roster->people->len; row++)
        hn_sum_add(sum, 1, row * columns + (guint)column,
                   roster_values_with(roster, row, hn_domain_of(shift), post));
      roster_add_sum(builder, roster_part_on(column), sum, HN_NO_LEAST,
                     holders_asked(roster, post, shift, column), 1);
    }
  }
}

static double spare_size(const RosterExtent *extent) {
  return roster_size_of_sums(extent) * extent->roster->shifts->len;
}

static gboolean check_spare(const Roster *roster, const RosterRule *rule, GError **error) {
  return roster_require(rule->post != NULL, _("The rule needs a post."), error);
}

static char *spare_finding(const RosterFinding *finding) {
  const Roster *roster = finding->roster;
  /* Translators: a post ("Duty"), when ("on Tue 2 Mar"), and two numbers of people. */
  return g_strdup_printf(_("The post %s %s is held by %d, and the cover asks for %d."),
                         roster_post(roster, roster_rule_post(roster, finding->rule))->name,
                         finding->stretch, (int)finding->item->found, (int)finding->bound);
}

/* The points of the wish that the post lacks, or 0 if a spare holder would gain nothing. */
static guint spare_points(const Roster *roster, guint post) {
  guint points = 0;
  gboolean is_asked_for = FALSE;
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (roster_rule_post(roster, rule) != post)
      continue;
    if (rule->kind->build == build_spare)
      return 0;
    is_asked_for |= asks_for_people(rule) && !rule->kind->exact;
    if (rule->kind->topic == ROSTER_TOPIC_FAIRNESS)
      points = MAX(points, MAX(SPARE_FACTOR * rule->weight, SPARE_POINTS));
  }
  return is_asked_for && !roster_post_is_site(roster, post) ? MIN(points, ROSTER_MAX_WEIGHT) : 0;
}

gboolean roster_add_spare_wish(const Roster *before, Roster *edited, guint post) {
  if (post == ROSTER_NO_POST || spare_points(before, post) != 0 || spare_points(edited, post) == 0)
    return FALSE;
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, edited, roster_rule_kind("no-spare-post"));
  rule.post = g_strdup(roster_post(edited, post)->id);
  rule.weight = spare_points(edited, post);
  roster_add_rule(edited, &rule);
  return TRUE;
}

// clang-format off
#define ONE_DAY \
  .since = ROSTER_VERSION, .judge = roster_judge_sum, .history = roster_recall_nothing, \
  .reason = roster_reason_is_plain, .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE
#define EACH_CELL \
  ONE_DAY, .unit = N_("for each time it happens"), .size = roster_size_of_days, \
  .init = init_any_shift

const RosterRuleKind roster_session_kinds[] = {
  {"closed", ROSTER_TOPIC_COVER, CALENDAR | HOURLY, N_("Closed days"),
   .must = N_("Closed {when}: nobody works {shifts}."),
   .slots = {SHIFTS, CLOCK_WHEN, POST}, .check = check_closed,
   ONE_DAY, .across = TRUE, .size = roster_size_of_sums, .init = init_any_shift,
   .build = build_closed,
   .finding = closed_finding, .sentence = closed_sentence},

  {"in-post", ROSTER_TOPIC_COUNTS, CALENDAR, N_("Always in a post or at a site"),
   .must = N_("{who} must have a post whenever they work {shifts}."),
   .wish = N_("{who} should have a post whenever they work {shifts}."),
   .slots = {WHO, SHIFTS},
   EACH_CELL, .build = build_in_post, .finding = in_post_finding, .is_offered = has_posts},

  {"whole-days", ROSTER_TOPIC_COUNTS, CALENDAR, N_("Whole days"),
   .must = N_("{who} must work a whole day whenever they work {shifts}."),
   .wish = N_("{who} should work a whole day whenever they work {shifts}."),
   .slots = {WHO, SHIFTS},
   EACH_CELL, .build = build_whole_days, .finding = whole_days_finding, .usually_wish = TRUE,
   .is_offered = roster_has_sessions},

  {"no-spare-post", ROSTER_TOPIC_COVER, CALENDAR, N_("A post only where it is needed"),
   .must = N_("Nobody may hold the post {post} unless the cover asks for it."),
   .wish = N_("Nobody should hold the post {post} unless the cover asks for it."),
   .unit = N_("for each person too many"),
   .slots = {SLOT("post", POST, post)},
   ONE_DAY, .across = TRUE, .build = build_spare, .size = spare_size, .finding = spare_finding,
   .check = check_spare, .usually_wish = TRUE},
  {0},
};
// clang-format on
