/* From the ticked proposals to the next period. */
#include "puzzles/roster/learn/learner.h"
#include "puzzles/roster/rules/kinds.h"

RosterRule *proposal_add_rule(const Proposal *proposal, Roster *roster) {
  for (char **id = proposal->sharers; id != NULL && *id != NULL; id++) {
    RosterPerson *person = roster_person(roster, roster_row_of_id(roster, *id));
    g_autoptr(GStrvBuilder) skills = g_strv_builder_new();
    g_strv_builder_addv(skills, (const char **)person->skills);
    g_strv_builder_add(skills, proposal->rule.who.name);
    g_strfreev(person->skills);
    person->skills = g_strv_builder_end(skills);
  }
  return roster_add_rule(roster, &proposal->rule);
}

static void take(const Proposal *proposal, Roster *roster) {
  const char *id = proposal->rule.who.name;
  if (g_date_valid(&proposal->from))
    roster_person(roster, roster_row_of_id(roster, id))->from = proposal->from;
  else if (g_date_valid(&proposal->until))
    roster_person(roster, roster_row_of_id(roster, id))->until = proposal->until;
  else
    proposal_add_rule(proposal, roster);
}

void roster_take_proposals(Roster *roster, const GPtrArray *proposals) {
  for (guint i = 0; i < proposals->len; i++) {
    const Proposal *proposal = proposals->pdata[i];
    if (proposal->ticked)
      take(proposal, roster);
  }
}

guint roster_draft_days(const Roster *roster) {
  guint days = roster->document.columns;
  GDate start = roster_date(roster, (gint)days);
  if (g_date_get_day(&roster->start) == 1 && g_date_get_day(&start) == 1 && days <= 31)
    return g_date_get_days_in_month(g_date_get_month(&start), g_date_get_year(&start));
  return MIN((days + ROSTER_WEEK - 1) / ROSTER_WEEK * ROSTER_WEEK, ROSTER_MAX_DAYS);
}

/* Hours over or under a contract that no rule held anyone to were overtime, unpaid breaks or days
 * that the table does not show, and are not for the next period to make good. */
static gboolean keeps_accounts(const Roster *roster) {
  g_auto(RosterRule) contract;
  roster_rule_init(&contract, roster, roster_rule_kind("contract-hours"));
  return has_rule_like(roster, &contract);
}

/* Puts the next period's word for a month or a year in the place of this one's. Takes `title`. */
static char *move_on(char *title, const Roster *roster, const Roster *next, const char *format) {
  g_autofree char *was = roster_date_text(roster, (gint)roster->document.columns / 2, format);
  g_autofree char *now = roster_date_text(next, (gint)next->document.columns / 2, format);
  g_autofree char *word = g_regex_escape_string(was, -1);
  g_autofree char *pattern = g_strdup_printf("(*UCP)\\b%s\\b", word);
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
  char *moved = g_regex_replace_literal(regex, title, -1, 0, now, 0, NULL);
  g_free(title);
  return moved;
}

/* "Ward 12, February 2027" is followed by "Ward 12, March 2027". */
static void rename_draft(const Roster *roster, Roster *next) {
  if (roster->document.title == NULL)
    return;
  g_autofree char *title = move_on(g_strdup(roster->document.title), roster, next, "%OB");
  if (g_str_equal(title, roster->document.title))
    title = move_on(title, roster, next, "%Ob");
  title = move_on(title, roster, next, "%Y");
  roster_rename(next, title);
}

/* Otherwise whoever had fewest nights, perhaps for being on leave, would now have most by as many.
 */
static void start_afresh(const Roster *roster, const RosterRule *share, Roster *next) {
  for (guint row = 0; row < next->people->len; row++) {
    const RosterCarried *before = &roster_person(roster, row)->carried;
    RosterCarried *carried = &roster_person(next, row)->carried;
    EACH_OF (share->shifts, shift)
      carried->shifts[shift] = before->shifts[shift];
    if (share->shifts == 0)
      carried->weekend_shifts = before->weekend_shifts;
  }
}

Roster *roster_draft_with(const Roster *roster, const GPtrArray *proposals) {
  g_autoptr(Roster) taught = roster_copy(roster);
  roster_take_proposals(taught, proposals);
  Roster *next = roster_next_period(taught, roster_draft_days(roster));
  rename_draft(roster, next);
  for (guint i = 0; i < proposals->len; i++) {
    const Proposal *proposal = proposals->pdata[i];
    if (proposal->ticked && proposal->afresh)
      start_afresh(roster, &proposal->rule, next);
  }
  if (keeps_accounts(roster))
    return next;
  for (guint row = 0; row < next->people->len; row++)
    roster_person(next, row)->carried.balance = roster_person(roster, row)->carried.balance;
  return next;
}
