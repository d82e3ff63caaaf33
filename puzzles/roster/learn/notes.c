/* Proposals from what is noted about each person, and the notes that are left for the user. */
#include "puzzles/roster/learn/learner.h"
#include "puzzles/roster/requests/note.h"

/* NoteClause. Brackets after a name often hold a note, and as often a grade, so only what is
 * understood of those counts. Sets `source` to a new string of the words that were read. */
static GArray *read_notes(const Roster *roster, Lexicon *lexicon, guint row, char **source) {
  const RosterPerson *person = roster_person(roster, row);
  GArray *clauses = g_array_new(FALSE, FALSE, sizeof(NoteClause));
  g_auto(GStrv) parts = g_regex_split_simple("\\((.*)\\)$| [-–] (.*)$", person->name, 0, 0);
  const char *aside = NULL;
  for (guint i = 1; i < g_strv_length(parts) && aside == NULL; i++)
    aside = *parts[i] != '\0' ? parts[i] : NULL;
  if (aside != NULL)
    note_read(roster, lexicon, row, aside, clauses);
  *source = clauses->len == 0 ? g_strdup(person->note) : g_strjoin("; ", aside, person->note, NULL);
  if (person->note != NULL)
    note_read(roster, lexicon, row, person->note, clauses);
  return clauses;
}

/* The days before someone came, or after they left, were no choice of anyone's. */
static void propose_employment(Learner *learner, guint row, const NoteClause *clause,
                               Proposal *proposal) {
  RosterWhen *when = &proposal->rule.when;
  if (clause->type == CLAUSE_FIRST_DAY) {
    proposal->from = roster_date(learner->roster, clause->column);
    when->last = clause->column - 1;
  } else {
    proposal->until = roster_date(learner->roster, clause->column);
    when->first = clause->column + 1;
  }
  for (gint column = 0; column < (gint)learner->columns; column++)
    learner->fixed[row * learner->columns + column] |=
        roster_when_includes(learner->roster, when, column);
}

static void propose_clause(Learner *learner, guint row, const NoteClause *clause,
                           const char *source) {
  const RosterPerson *person = roster_person(learner->roster, row);
  /* Translators: %s is what a rota has beside a person's name. */
  char *evidence = g_strdup_printf(_("The note says “%s”."), source);
  Proposal *proposal =
      learner_propose(learner, "shift-off",
                      clause->type == CLAUSE_RATHER_NOT ? WEIGHT_MOST : ROSTER_MUST, evidence);
  RosterRule *rule = &proposal->rule;
  proposal->noted = TRUE;
  roster_who_set(&rule->who, ROSTER_WHO_PERSON, person->id);
  rule->shifts = clause->shifts;
  rule->when.weekdays = clause->weekdays;
  rule->when.start = clause->times.start;
  rule->when.minutes = (clause->times.end - clause->times.start) % ROSTER_DAY_MINUTES;
  if (clause->type >= CLAUSE_FIRST_DAY)
    propose_employment(learner, row, clause, proposal);
  else if (clause->type == CLAUSE_KEEP_OFF && rule->when.minutes == 0)
    learner_bar(learner, row, clause->shifts, clause->weekdays != 0 ? clause->weekdays : ALL_WEEK);
}

/* A date that the person has already stands, and nobody leaves before they start. */
static gboolean can_take_day(const Roster *roster, const NoteClause *clause, GDate *from,
                             GDate *until) {
  GDate *own = clause->type == CLAUSE_FIRST_DAY ? from : until;
  if (g_date_valid(own))
    return FALSE;
  *own = roster_date(roster, clause->column);
  return !g_date_valid(from) || !g_date_valid(until) || g_date_compare(from, until) <= 0;
}

void learn_notes(Learner *learner) {
  const Roster *roster = learner->roster;
  g_autoptr(Lexicon) lexicon = lexicon_new(roster);
  for (guint row = 0; row < learner->rows && roster_is_current(roster); row++) {
    g_autofree char *source = NULL;
    g_autoptr(GArray) clauses = read_notes(roster, lexicon, row, &source);
    GDate from = roster_person(roster, row)->from, until = roster_person(roster, row)->until;
    for (guint i = 0; i < clauses->len; i++) {
      const NoteClause *clause = &g_array_index(clauses, NoteClause, i);
      if (clause->type < CLAUSE_FIRST_DAY || can_take_day(roster, clause, &from, &until))
        propose_clause(learner, row, clause, source);
    }
  }
}

GStrv roster_notes_to_act_on(const Roster *roster) {
  g_autoptr(Lexicon) lexicon = lexicon_new(roster);
  g_autoptr(GArray) clauses = g_array_new(FALSE, FALSE, sizeof(NoteClause));
  g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
  for (guint row = 0; row < roster->people->len; row++) {
    const RosterPerson *person = roster_person(roster, row);
    if (person->note == NULL || note_read(roster, lexicon, row, person->note, clauses))
      continue;
    /* Translators: a person, and a note about them. */
    g_autofree char *line = g_strdup_printf(_("%s: “%s”"), person->name, person->note);
    g_strv_builder_add(lines, line);
  }
  return g_strv_builder_end(lines);
}
