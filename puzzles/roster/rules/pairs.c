/* Two people who always, or never, work together. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/rules/family.h"

static gboolean check_pair(const Roster *roster, const RosterRule *rule, GError **error) {
  return roster_require(!g_str_equal(rule->who.name, rule->other.name),
                        _("The rule must name two different people."), error);
}

/* The values with just these shifts, whatever their posts. */
static HnDomain same_shifts(const Roster *roster, guint row, HnDomain shifts) {
  HnDomain values = 0;
  for (guint other = 0; other < roster->document.n_values; other++)
    if (roster_shifts_of(roster, row, other) == shifts)
      values |= hn_domain_of(other);
  return values;
}

/* The other's values that break the rule beside this one. Two sites are not together. */
static HnDomain clashing_values(const Roster *roster, guint row, HnValue value, guint other,
                                gboolean together) {
  HnDomain shifts = roster_shifts_of(roster, row, value);
  if (value != ROSTER_OFF && (shifts & roster_work_values(roster)) == 0)
    return 0;
  HnDomain always = same_shifts(roster, other, shifts), ever = 0;
  EACH_TURN (roster, row, value, turn) {
    HnDomain beside =
        roster_values_beside(roster, other, turn->shift, roster_site_of_post(roster, turn->post));
    always &= beside;
    ever |= beside;
  }
  return together ? ~always : ever;
}

static gboolean is_there(const Roster *roster, guint row, gint column) {
  return roster_is_employed(roster, row, column) &&
         roster_leave_at(roster, row, (guint)column) == NULL;
}

static void build_pair(RosterBuilder *builder, gboolean together) {
  const Roster *roster = builder->roster;
  const RosterLine *line = &builder->line;
  RosterLine other = roster_line(roster, roster_find_person(roster, builder->rule->other.name));
  /* The values that clash with the same ones share a term, which the first of them has. */
  HnDomain own[HN_MAX_VALUES] = {0}, theirs[HN_MAX_VALUES];
  for (guint value = 0; value < roster->document.n_values; value++) {
    theirs[value] = clashing_values(roster, line->row, (HnValue)value, other.row, together);
    guint first = 0;
    while (theirs[first] != theirs[value])
      first++;
    own[first] |= hn_domain_of(value);
  }
  for (gint column = 0; column < line->length; column++) {
    if (together && !(is_there(roster, line->row, column) && is_there(roster, other.row, column)))
      continue;
    g_autoptr(HnSum) sum = hn_sum_new();
    for (guint value = 0; value < roster->document.n_values; value++) {
      HnFact facts[] = {{roster_line_cell(line, column), own[value]},
                        {roster_line_cell(&other, column), theirs[value]}};
      if (own[value] != 0 && theirs[value] != 0)
        hn_sum_add_all(sum, 1, facts, G_N_ELEMENTS(facts));
    }
    roster_add_sum(builder, roster_part_on(column), sum, HN_NO_LEAST, 0, 1);
  }
}

static void build_together(RosterBuilder *builder) { build_pair(builder, TRUE); }
static void build_apart(RosterBuilder *builder) { build_pair(builder, FALSE); }

static double pair_size(const RosterExtent *extent) {
  return extent->people * extent->days *
         (2 * extent->roster->document.n_values + ROSTER_TERMS_FOR_A_PART);
}

static gboolean has_a_site(const Roster *roster) {
  for (guint post = 1; post <= roster->posts->len; post++)
    if (roster_site_of_post(roster, post) != NULL)
      return TRUE;
  return FALSE;
}

static char *pair_finding(const RosterFinding *finding) {
  guint other = roster_find_person(finding->roster, finding->rule->other.name);
  const char *format = finding->rule->kind->data;
  if (finding->rule->kind->build == build_together && has_a_site(finding->roster))
    /* Translators: two names, and when ("on Tue 2 Mar"). */
    format = N_("%s and %s do not have the same shift at the same site %s.");
  return g_strdup_printf(_(format), finding->who, roster_person(finding->roster, other)->name,
                         finding->stretch);
}

// clang-format off
#define PAIR(finding_format) \
  .data = (finding_format), .size = pair_size, .judge = roster_judge_sum, .finding = pair_finding, \
  .history = roster_recall_nothing, .reason = roster_reason_is_plain, .check = check_pair, \
  .loosening = ROSTER_LOOSEN_NEVER, .harm = ROSTER_HARM_RULE

const RosterRuleKind roster_pair_kinds[] = {
  {"together", ROSTER_TOPIC_PAIRS, CALENDAR, N_("Always together"),
   /* Translators: two people's names. */
   .must = N_("{who} and {other} must work the same shifts, unless one is away."),
   .wish = N_("{who} and {other} should work the same shifts, unless one is away."),
   .unit = N_("for each day that they differ"),
   .slots = {PERSON, SLOT("other", PERSON, other)},
   /* Translators: two names, and when ("on Tue 2 Mar"). So too in the next. */
   PAIR(N_("%s and %s do not have the same shift %s.")), .build = build_together},

  {"apart", ROSTER_TOPIC_PAIRS, CALENDAR | QUARTERLY, N_("Never together"),
   .must = N_("{who} and {other} must never work together."),
   .wish = N_("{who} and {other} should not work together."),
   .unit = N_("for each time it happens"),
   .slots = {PERSON, SLOT("other", PERSON, other)},
   PAIR(N_("%s and %s work together %s.")), .build = build_apart},
  {0},
};
// clang-format on
