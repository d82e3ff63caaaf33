#include "puzzles/roster/words/because.h"

#include "puzzles/roster/words/statement.h"
#include "puzzles/roster/words/words.h"

#define MOST_DAYS_TOLD 7

typedef struct {
  const Roster *roster;
  guint row;
  gint column;
  const char *name, *when;
} Subject;

static gboolean runs_past_midnight(const RosterShift *shift) {
  return shift->start != ROSTER_NO_TIME &&
         (guint)shift->start + shift->minutes > ROSTER_DAY_MINUTES;
}

static char *after_duty_text(const Subject *subject, HnValue eve) {
  const Roster *roster = subject->roster;
  gboolean overnight = FALSE, on_call = FALSE;
  EACH_TURN (roster, subject->row, eve, turn) {
    const RosterShift *shift = roster_shift(roster, turn->shift);
    overnight |= runs_past_midnight(shift);
    on_call |= runs_past_midnight(shift) && shift->on_call;
  }
  if (on_call)
    /* Translators: a name, when ("on Tue 2 Mar"), and in the next ones a shift. "They" is that one
     * person, whose gender is not known. */
    return g_strdup_printf(_("%s is off %s because they were on call the night before."),
                           subject->name, subject->when);
  return g_strdup_printf(overnight ? _("%s is off %s because they were on %s the night before.")
                                   : _("%s is off %s because they worked %s the day before."),
                         subject->name, subject->when, roster_duty_name(roster, subject->row, eve));
}

GArray *roster_neighbours_in(const HnStep *step, const HnValue *values, guint cell) {
  GArray *facts = g_array_new(FALSE, FALSE, sizeof(HnFact));
  for (guint i = 0; i < step->because->len; i++) {
    guint other = g_array_index(step->because, HnFact, i).cell;
    if (other != cell &&
        (facts->len == 0 || g_array_index(facts, HnFact, facts->len - 1).cell != other))
      g_array_append_val(facts, ((HnFact){other, hn_domain_of(values[other])}));
  }
  return facts;
}

/* NULL unless it all comes down to the duty of the day before or the day after. */
static char *rest_text(const Subject *subject, const HnValue *values, const GArray *neighbours) {
  const Roster *roster = subject->roster;
  guint columns = roster->document.columns;
  guint other = neighbours->len == 1 ? g_array_index(neighbours, HnFact, 0).cell : HN_NO_INDEX;
  if (other == HN_NO_INDEX || other / columns != subject->row || values[other] == ROSTER_OFF)
    return NULL;
  gint days = (gint)(other % columns) - subject->column;
  if (days == -1)
    return after_duty_text(subject, values[other]);
  if (days != 1)
    return NULL;
  return g_strdup_printf(_("%s is off %s because they work %s the next day."), subject->name,
                         subject->when, roster_duty_name(roster, subject->row, values[other]));
}

/* NULL if the reason is not one of the everyday ones. */
static char *everyday_text(const Board *board, const HnValue *values, guint cell, guint part,
                           const GArray *neighbours) {
  const Roster *roster = roster_of_board(board);
  guint row = cell / roster->document.columns;
  gint column = (gint)(cell % roster->document.columns);
  g_autofree char *when = roster_stretch_text(roster, column, column);
  Subject subject = {roster, row, column, roster_person(roster, row)->name, when};
  if (values[cell] == ROSTER_OFF)
    return rest_text(&subject, values, neighbours);
  const HnRule *sum = hn_model_rule(board->model, part);
  if (!roster_part_is_must_cover(board, part) || hn_rule_total(sum, values) != sum->sum.least)
    return NULL;
  /* Translators: a name, a shift, and when. "Them" is that one person. */
  return g_strdup_printf(_("%s works %s %s because the cover would be short without them."),
                         subject.name, roster_duty_name(roster, row, values[cell]), when);
}

char *roster_because_text(const Board *board, const HnValue *values, guint cell,
                          const HnStep *step) {
  const Roster *roster = roster_of_board(board);
  guint part = g_array_index(step->rules, guint, 0), columns = roster->document.columns;
  g_autoptr(GArray) neighbours = roster_neighbours_in(step, values, cell);
  char *everyday = roster->shape == ROSTER_CALENDAR
                       ? everyday_text(board, values, cell, part, neighbours)
                       : NULL;
  if (everyday != NULL)
    return everyday;
  GString *text = g_string_new(NULL);
  roster_append_facts(text, roster, &(HnFact){cell, hn_domain_of(values[cell])}, 1,
                      ROSTER_MOOD_KNOWN);
  if (values[cell] == ROSTER_OFF && roster_leave_at(roster, cell / columns, cell % columns) != NULL)
    return g_string_free(text, FALSE);
  g_autofree char *rule = roster_part_sentence(board, part);
  /* Translators: %s is a rule's sentence. */
  sentence_add(text, _("The reason is this rule: %s"), rule);
  if (neighbours->len <= MOST_DAYS_TOLD)
    roster_append_facts(text, roster, (const HnFact *)(gpointer)neighbours->data, neighbours->len,
                        ROSTER_MOOD_KNOWN);
  return g_string_free(text, FALSE);
}
