/* What a shop asks of its days by the hour: who has the keys, and hours that stay the same. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/rules/blind.h"
#include "puzzles/roster/rules/cover.h"
#include "puzzles/roster/rules/family.h"

#define WEEK_OF_QUARTERS (ROSTER_WEEK * ROSTER_MAX_QUARTERS)

/* Opening and closing. A site is open from the first to the last quarter hour in which anyone is
 * wanted there, so that shorter days and closed ones need no second telling. */

/* Every post counts for a rule that names none. */
static gboolean is_at_site(const Roster *roster, const RosterRule *rule, guint post) {
  guint own = roster_rule_post(roster, rule);
  const char *site = roster_site_of_post(roster, own);
  return own == ROSTER_NO_POST || post == own ||
         (site != NULL && g_strcmp0(site, roster_site_of_post(roster, post)) == 0);
}

static HnDomain values_at_site(const Roster *roster, const RosterRule *rule, guint row) {
  HnDomain values = 0;
  EACH_DUTY (roster, value) {
    const RosterTurn *turn = roster_duty(roster, row, value)->turns;
    if (hn_domain_has(roster_work_values(roster), turn->shift) &&
        is_at_site(roster, rule, turn->post))
      values |= hn_domain_of(value);
  }
  return values;
}

/* A new array with a flag for each column. */
static guint8 *find_wanted(const Roster *roster, const RosterRule *rule) {
  guint8 *wanted = g_new0(guint8, roster->document.columns);
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *cover = roster_rule(roster, i);
    if (!roster_rule_is_cover(cover) || !roster_rule_check(roster, cover, NULL) ||
        !is_at_site(roster, rule, roster_rule_post(roster, cover)))
      continue;
    for (guint column = 0; column < roster->document.columns; column++)
      wanted[column] |= roster_cover_least(roster, cover, (gint)column) > 0;
  }
  return wanted;
}

/* Those who have the keys, or else the others, at the site between two columns. */
static HnSum *count_people(const RosterBuilder *builder, gboolean with_keys, gint first,
                           gint last) {
  const Roster *roster = builder->roster;
  HnSum *sum = hn_sum_new();
  for (guint row = 0; row < roster->people->len; row++) {
    if (!roster_who_includes(roster, &builder->rule->who, row) != !with_keys)
      continue;
    HnDomain values = values_at_site(roster, builder->rule, row);
    for (gint column = first; column <= last; column++)
      hn_sum_add(sum, 1, row * roster->document.columns + (guint)column, values);
  }
  return sum;
}

static void add_keyholder(RosterBuilder *builder, gint column) {
  g_autoptr(HnSum) sum = count_people(builder, TRUE, column, column);
  roster_add_sum(builder, roster_part_on(column), sum, 1, HN_NO_MOST, 1);
}

/* Or a shift that is longer than the demand would make someone else the first in. */
static void add_nobody_else(RosterBuilder *builder, gint first, gint last) {
  if (first > last)
    return;
  g_autoptr(HnSum) sum = count_people(builder, FALSE, first, last);
  roster_add_sum(builder, (RosterPart){.first = first, .last = last, .dated = TRUE}, sum,
                 HN_NO_LEAST, 0, 1);
}

/* The first and last column of the day in which anyone is wanted. If nobody is, the first comes
 * after the day's opening hours. */
static RosterPart wanted_in_day(const Roster *roster, const guint8 *wanted, gint day) {
  RosterPart part = {.first = day, .last = day + (gint)roster_open_quarters(roster) - 1};
  while (part.first <= part.last && !wanted[part.first])
    part.first++;
  while (part.first <= part.last && !wanted[part.last])
    part.last--;
  return part;
}

static void build_keys(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  g_autofree guint8 *wanted = find_wanted(roster, builder->rule);
  gint columns = (gint)roster->document.columns, open = (gint)roster_open_quarters(roster);
  for (gint day = 0; day < columns; day += roster_day_columns(roster)) {
    RosterPart hours = wanted_in_day(roster, wanted, day);
    gint opens = hours.first, closes = hours.last;
    /* Round the clock, a site that is wanted on both sides of a day's edge stays open. */
    gboolean is_unbroken = roster_is_round_the_clock(roster) && opens <= closes;
    gboolean was_open = is_unbroken && opens == day && wanted[day > 0 ? day - 1 : closes] &&
                        (day > 0 || closes == open - 1);
    gboolean stays_open =
        is_unbroken && closes == day + open - 1 && wanted[closes + 1 < columns ? closes + 1 : day];
    add_nobody_else(builder, day, opens - 1);
    if (opens <= closes && !was_open)
      add_keyholder(builder, opens);
    if (opens <= closes && !stays_open && (opens < closes || was_open))
      add_keyholder(builder, closes);
    add_nobody_else(builder, closes + 1, day + open - 1);
  }
}

static void init_keys(RosterRule *rule, const Roster *roster) {
  g_auto(GStrv) skills = roster_skills(roster);
  if (*skills != NULL)
    roster_who_set(&rule->who, ROSTER_WHO_SKILL, *skills);
}

static gboolean wants_keyholder(const Board *board, guint part) {
  return hn_model_rule(board->model, part)->sum.least > 0;
}

static char *keys_particulars(const Board *board, guint number) {
  const RosterPart *part = roster_part(board, number);
  g_autofree char *when = roster_stretch_text(roster_of_board(board), part->first, part->last);
  /* Translators: %s says when ("on Tue 2 Mar from 07:00 to 07:15"), here and in the next. */
  return g_strdup_printf(wants_keyholder(board, number) ? _("One of them is needed %s.")
                                                        : _("Nobody else can be there %s."),
                         when);
}

static char *keys_finding(const RosterFinding *finding) {
  const Roster *roster = finding->roster;
  const RosterRule *rule = finding->rule;
  GString *text = g_string_new(NULL);
  g_autofree char *pool = roster_slot_text(roster, rule, roster_rule_slot(rule, ROSTER_SLOT_POOL));
  /* Translators: "those with the skill Keyholder" or the like, and when. So too in the next. */
  g_string_printf(
      text,
      wants_keyholder(finding->board, finding->item->part)
          ? _("None of %s is there to open or close %s.")
          : _("Someone who is not one of %s is there before opening or after closing, %s."),
      pool, finding->stretch);
  guint post = roster_rule_post(roster, rule);
  if (post != ROSTER_NO_POST)
    /* Translators: %s is a site's name. */
    roster_append_sentence(text,
                           g_strdup_printf(_("That is at %s."), roster_post(roster, post)->name));
  return g_string_free(text, FALSE);
}

/* Hours that a contract has to spare would otherwise go anywhere, even to a day that is shut. */
static void build_while_open(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  const RosterLine *line = &builder->line;
  g_autofree guint8 *wanted = find_wanted(roster, builder->rule);
  gint open = (gint)roster_open_quarters(roster);
  for (gint day = 0; day < line->length; day += roster_day_columns(roster)) {
    RosterPart hours = wanted_in_day(roster, wanted, day);
    if (hours.last - hours.first + 1 == open)
      continue;
    g_autoptr(HnSum) sum = hn_sum_new();
    for (gint column = day; column < day + open; column++)
      if (column < hours.first || column > hours.last)
        hn_sum_add(sum, 1, roster_line_cell(line, column), ROSTER_ANY_SHIFT);
    RosterPart part = {.first = day, .last = day + roster_day_columns(roster) - 1, .dated = TRUE};
    roster_add_sum(builder, part, sum, HN_NO_LEAST, 0, 1);
  }
}

static char *while_open_finding(const RosterFinding *finding) {
  g_autofree char *hours = roster_hours_text(finding->item->found * ROSTER_QUARTER_MINUTES);
  /* Translators: who, a length of time, and when ("on Tue 2 Mar"). */
  return g_strdup_printf(_("%s works %s before the demand begins or after it ends %s."),
                         finding->who, hours, finding->stretch);
}

/* The same hours. Every week is held to the last one before the period, so that each cell has a
 * cost of its own. */

static gint column_last_week(gint column) { return column % WEEK_OF_QUARTERS - WEEK_OF_QUARTERS; }

static gboolean worked_last_week(const Roster *roster, const RosterLine *line, gint column) {
  return blind_domain(roster, line, NULL, column_last_week(column)) == BLIND_AT_WORK;
}

/* A day of leave, then or now, says nothing of someone's usual hours. */
static gboolean can_compare(const Roster *roster, const RosterLine *line, gint day) {
  gint then = column_last_week(day);
  return -then <= line->n_history && roster_is_employed(roster, line->row, day) &&
         roster_is_employed(roster, line->row, then) && !roster_is_away(roster, line->row, day) &&
         !roster_is_away(roster, line->row, then);
}

static void build_same_hours(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  const RosterLine *line = &builder->line;
  for (gint day = 0; day < line->length; day += ROSTER_MAX_QUARTERS) {
    if (!can_compare(roster, line, day))
      continue;
    g_autoptr(HnSum) sum = hn_sum_new();
    for (gint column = day; column < day + (gint)roster->open_quarters; column++)
      hn_sum_add(sum, 1, roster_line_cell(line, column),
                 worked_last_week(roster, line, column) ? ROSTER_OFF_ONLY : ROSTER_ANY_SHIFT);
    RosterPart part = {.first = day, .last = day + ROSTER_MAX_QUARTERS - 1, .dated = TRUE};
    roster_add_sum(builder, part, sum, HN_NO_LEAST, 0, 1);
  }
}

static char *same_hours_particulars(const Board *board, guint number) {
  const Roster *roster = roster_of_board(board);
  const RosterPart *part = roster_part(board, number);
  RosterLine line = roster_line(roster, part->row);
  g_autoptr(GPtrArray) shifts = g_ptr_array_new_with_free_func(g_free);
  for (gint first = part->first, last; first <= part->last; first = last + 1) {
    for (last = first; last < part->last && worked_last_week(roster, &line, first) &&
                       worked_last_week(roster, &line, last + 1);)
      last++;
    if (worked_last_week(roster, &line, first))
      g_ptr_array_add(shifts,
                      roster_stretch_text(roster, column_last_week(first), column_last_week(last)));
  }
  const char *name = roster_person(roster, part->row)->name;
  g_autofree char *when = shifts->len > 0
                              ? words_list(shifts)
                              : roster_stretch_text(roster, column_last_week(part->first),
                                                    column_last_week(part->last));
  /* Translators: a name, and when. */
  return g_strdup_printf(shifts->len > 0 ? _("%s was at work %s.") : _("%s was off %s."), name,
                         when);
}

static char *same_hours_finding(const RosterFinding *finding) {
  g_autofree char *hours = roster_hours_text(finding->item->found * ROSTER_QUARTER_MINUTES);
  g_autofree char *then = same_hours_particulars(finding->board, finding->item->part);
  /* Translators: who, when ("on Tue 2 Mar"), and a length of time. */
  g_autofree char *now = g_strdup_printf(_("%s’s hours %s differ from last week’s by %s."),
                                         finding->who, finding->stretch, hours);
  return g_strjoin(" ", now, then, NULL);
}

// clang-format off
#define SHOP \
  .since = ROSTER_VERSION, .size = roster_size_of_sums, .judge = roster_judge_sum, \
  .history = roster_recall_nothing, .reason = roster_reason_is_plain, \
  .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE

const RosterRuleKind roster_shop_kinds[] = {
  {"open-and-close", ROSTER_TOPIC_DAY, QUARTERLY, N_("A keyholder opens and closes"),
   /* Translators: {who} is "those with the skill Keyholder" or the like. */
   .must = N_("One of {who} must open and close, when the demand begins and ends."),
   .wish = N_("One of {who} should open and close, when the demand begins and ends."),
   .unit = N_("for each quarter of an hour"),
   .slots = {POOL, {"post", ROSTER_SLOT_POST, offsetof(RosterRule, post), .optional = TRUE,
                    .title = N_("Site"), .aside = N_("That is at {post}.")}},
   SHOP, .across = TRUE, .build = build_keys, .init = init_keys, .finding = keys_finding,
   .particulars = keys_particulars},

  {"while-open", ROSTER_TOPIC_DAY, HOURLY, N_("No work before opening or after closing"),
   .must = N_("{who} must not work before the day’s demand begins or after it ends."),
   .wish = N_("{who} should not work before the day’s demand begins or after it ends."),
   .unit = N_("for each quarter of an hour"),
   .slots = {WHO},
   SHOP, .build = build_while_open, .finding = while_open_finding},

  {"same-hours", ROSTER_TOPIC_COUNTS, HOURLY, N_("The same hours as last week"),
   .must = N_("{who} must work the same hours as in the week before the period."),
   .wish = N_("{who} should work the same hours as in the week before the period."),
   .unit = N_("for each quarter of an hour"),
   .slots = {WHO},
   SHOP, .build = build_same_hours, .finding = same_hours_finding,
   .particulars = same_hours_particulars, .usually_wish = TRUE},
  {0},
};
// clang-format on
