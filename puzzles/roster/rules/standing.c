/* The standing rules: no duty outside a person's employment or the opening hours, and no post that
 * they may not hold. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/family.h"

static void forbid(RosterBuilder *builder, RosterPart part, HnDomain values) {
  g_autoptr(HnSum) sum = hn_sum_new();
  for (gint column = part.first; column <= part.last; column++)
    hn_sum_add(sum, 1, roster_line_cell(&builder->line, column), values);
  roster_add_sum(builder, part, sum, HN_NO_LEAST, 0, 1);
}

static void build_start(RosterBuilder *builder) {
  const GDate *from = &roster_person(builder->roster, builder->line.row)->from;
  gint days = g_date_valid(from) ? roster_column_of_date(builder->roster, from) : 0;
  if (days > 0)
    forbid(builder, (RosterPart){.last = MIN(days, builder->line.length) - 1}, ROSTER_ANY_SHIFT);
}

static void build_end(RosterBuilder *builder) {
  const GDate *until = &roster_person(builder->roster, builder->line.row)->until;
  gint last = builder->line.length - 1;
  gint leaves = g_date_valid(until) ? roster_last_column_of_date(builder->roster, until) : last;
  if (leaves < last)
    forbid(builder, (RosterPart){.first = MAX(leaves + 1, 0), .last = last}, ROSTER_ANY_SHIFT);
}

static void build_posts(RosterBuilder *builder) {
  HnDomain barred = roster_barred_values(builder->roster, builder->line.row);
  if (barred != 0)
    forbid(builder, (RosterPart){.last = builder->line.length - 1}, barred);
}

static void build_opening(RosterBuilder *builder) {
  g_autoptr(HnSum) sum = hn_sum_new();
  for (gint column = 0; column < builder->line.length; column++)
    if (!roster_is_open(builder->roster, column))
      hn_sum_add(sum, 1, roster_line_cell(&builder->line, column), ROSTER_ANY_SHIFT);
  if (!roster_is_round_the_clock(builder->roster))
    roster_add_sum(builder, (RosterPart){.last = builder->line.length - 1}, sum, HN_NO_LEAST, 0, 1);
}

static const RosterPerson *person_of(const Board *board, guint part) {
  return roster_person(roster_of_board(board), roster_part(board, part)->row);
}

static char *day_text(const Board *board, const GDate *date) {
  const Roster *roster = roster_of_board(board);
  return roster_day_text(roster, roster_column_of_date(roster, date));
}

static char *start_particulars(const Board *board, guint part) {
  g_autofree char *day = day_text(board, &person_of(board, part)->from);
  /* Translators: %s is a date, here and in the next. */
  return g_strdup_printf(_("That is %s."), day);
}

static char *end_particulars(const Board *board, guint part) {
  g_autofree char *day = day_text(board, &person_of(board, part)->until);
  return g_strdup_printf(_("That is %s."), day);
}

/* The names of the posts in these values that the person may not hold. */
static char *barred_posts_text(const Roster *roster, guint row, HnDomain values) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint post = 1; post <= roster->posts->len; post++)
    if (!roster_who_includes(roster, &roster_post(roster, post)->who, row) &&
        (roster_values_with(roster, row, ROSTER_ANY_SHIFT, post) & values) != 0)
      g_ptr_array_add(names, roster_post(roster, post)->name);
  return words_list(names);
}

static char *posts_particulars(const Board *board, guint part) {
  g_autofree char *posts =
      barred_posts_text(roster_of_board(board), roster_part(board, part)->row, ROSTER_ANY_SHIFT);
  /* Translators: %s is a list of posts. */
  return g_strdup_printf(_("That rules out %s."), posts);
}

static char *places_text(const RosterFinding *finding) {
  return roster_places_text(finding->roster, finding->item->cells, roster_position_text);
}

static char *start_finding(const RosterFinding *finding) {
  g_autofree char *when = places_text(finding);
  g_autofree char *day =
      day_text(finding->board, &person_of(finding->board, finding->item->part)->from);
  /* Translators: who, when ("on Tue 2 Mar"), and a date. So too in the next. */
  return g_strdup_printf(_("%s works %s, but only starts on %s."), finding->who, when, day);
}

static char *end_finding(const RosterFinding *finding) {
  g_autofree char *when = places_text(finding);
  g_autofree char *day =
      day_text(finding->board, &person_of(finding->board, finding->item->part)->until);
  return g_strdup_printf(_("%s works %s, but leaves on %s."), finding->who, when, day);
}

static char *opening_finding(const RosterFinding *finding) {
  g_autofree char *when = places_text(finding);
  /* Translators: who, and when ("on Tue 2 Mar from 19:00 to 20:00"). */
  return g_strdup_printf(_("%s works %s, outside the opening hours."), finding->who, when);
}

/* Each day, or each stint by the hour, is an item of its own, as the post may differ. */
static void judge_posts(const RosterJudge *judge) {
  HnDomain barred = roster_barred_values(judge->roster, judge->line.row);
  for (gint column = 0; column < judge->line.length; column++) {
    guint cell = roster_line_cell(&judge->line, column);
    if ((judge->domains[cell] & ~barred) != 0)
      continue;
    gboolean goes_on = judge->roster->shape == ROSTER_DAY && column > 0 &&
                       judge->domains[cell - 1] == judge->domains[cell];
    RosterItem *item = goes_on ? &g_array_index(judge->items, RosterItem, judge->items->len - 1)
                               : roster_add_item(judge, column, column, 0);
    item->last = column;
    item->too_many = TRUE;
    item->before = item->after = hn_domain_first(judge->domains[cell]);
    roster_show_cell(item, cell);
  }
}

static char *posts_finding(const RosterFinding *finding) {
  const RosterItem *item = finding->item;
  g_autofree char *posts =
      barred_posts_text(finding->roster, item->row, hn_domain_of(item->before));
  /* Translators: who, a post ("In Charge"), and when ("on Tue 2 Mar"). */
  return g_strdup_printf(_("%s has the post %s %s, but may not hold it."), finding->who, posts,
                         finding->stretch);
}

// clang-format off
#define STANDING \
  .slots = {WHO}, .size = roster_size_of_sums, .history = roster_recall_nothing, \
  .reason = roster_reason_is_plain, .loosening = ROSTER_LOOSEN_NEVER, \
  .harm = ROSTER_HARM_UNTHINKABLE, .since = ROSTER_VERSION

static const RosterRuleKind kinds[] = {
  {"employed-from", ROSTER_TOPIC_REQUESTS, CALENDAR | QUARTERLY, N_("First day of employment"),
   .must = N_("{who} cannot work before their first day of employment."),
   STANDING, .build = build_start, .judge = roster_judge_sum, .finding = start_finding,
   .particulars = start_particulars},

  {"employed-until", ROSTER_TOPIC_REQUESTS, CALENDAR | QUARTERLY, N_("Last day of employment"),
   .must = N_("{who} cannot work after their last day of employment."),
   STANDING, .build = build_end, .judge = roster_judge_sum, .finding = end_finding,
   .particulars = end_particulars},

  {"post-holders", ROSTER_TOPIC_REQUESTS, CALENDAR | QUARTERLY, N_("Who may hold a post"),
   .must = N_("{who} may hold only the posts that are open to them."),
   STANDING, .build = build_posts, .judge = judge_posts, .finding = posts_finding,
   .particulars = posts_particulars},

  {"opening-hours", ROSTER_TOPIC_DAY, HOURLY, N_("Opening hours"),
   .must = N_("{who} cannot work outside the opening hours."),
   STANDING, .build = build_opening, .judge = roster_judge_sum, .finding = opening_finding},
};

#define RULE(index, name) \
  {&kinds[index], (char *)"standing/" name, ROSTER_MUST, \
   .when = {.first = ROSTER_NO_FIRST, .last = ROSTER_NO_LAST}}

static const RosterRule rules[] = {RULE(0, "from"), RULE(1, "until"), RULE(2, "posts"), RULE(3, "closed")};
// clang-format on

guint roster_n_standing_rules(const Roster *roster) {
  return roster_is_recent(roster) ? G_N_ELEMENTS(rules) - !roster_has_days(roster) : 0;
}

const RosterRule *roster_standing_rule(guint index) {
  g_assert(index < G_N_ELEMENTS(rules));
  return &rules[index];
}
