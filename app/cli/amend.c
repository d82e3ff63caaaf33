/* `amend`: what the window does by hand to a roster's cells, its notes and its link. */
#include "app/cli/days.h"
#include "app/cli/issued.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/workday-read.h"
#include "puzzles/roster/issue/link.h"

static char *person, *day, *duty, *note, *cell_note, *previous, *output;
static int change;

static void pin(Document *document, guint row, guint column, HnValue value) {
  Mark *mark = &document->marks[row * document->columns + column];
  *mark = value != HN_NO_VALUE ? mark_of(value, MARK_BY_USER) : (Mark){0};
  mark->pinned = value != HN_NO_VALUE;
}

static gboolean pin_duty(Roster *roster, guint row, guint first, guint last) {
  HnValue value = ROSTER_OFF;
  if (!roster_value_of_code(roster, row, duty, &value)) {
    fail_call(_("There is no shift called “%s”."), duty);
    return FALSE;
  }
  for (guint column = first; column <= last; column++)
    pin(&roster->document, row, column, value);
  return TRUE;
}

static gboolean pin_workdays(Roster *roster, guint row, guint first, guint last) {
  g_autofree HnValue *old = roster_line_of_marks(roster, roster->document.marks, row);
  g_autofree HnValue *line = roster_line_of_marks(roster, roster->document.marks, row);
  for (guint column = first; column <= last; column += ROSTER_MAX_QUARTERS) {
    g_autoptr(GError) error = NULL;
    if (!roster_workday_read(roster, row, column / ROSTER_MAX_QUARTERS, duty, ROSTER_TEXT_TYPED,
                             line, &error)) {
      fail_call("%s", error->message);
      return FALSE;
    }
  }
  gint from = roster_workday_columns(roster, line, first / ROSTER_MAX_QUARTERS).first;
  gint to = roster_workday_columns(roster, line, last / ROSTER_MAX_QUARTERS).end;
  for (gint column = 0; column < (gint)roster->document.columns; column++)
    if (line[column] != old[column] ||
        (column >= from && column < to && roster_is_open(roster, column)))
      pin(&roster->document, row, (guint)column, line[column]);
  return TRUE;
}

static gboolean set_duty(Roster *roster, guint row, guint first, guint last) {
  Document *document = &roster->document;
  if (document->marks == NULL)
    document->marks = g_new0(Mark, document_n_cells(document));
  g_autofree Mark *before = g_memdup2(document->marks, document_n_cells(document) * sizeof(Mark));
  if (!(roster_has_days(roster) ? pin_workdays : pin_duty)(roster, row, first, last))
    return FALSE;
  roster_record_change(roster, before, ROSTER_CAUSE_HAND, note);
  return TRUE;
}

static gboolean amend_cells(Roster *roster) {
  guint row = roster_find_person(roster, person), first, last;
  if (row == HN_NO_INDEX) {
    fail_call(_("There is nobody called “%s”."), person);
    return FALSE;
  }
  if (!days_parse(roster, day, &first, &last))
    return FALSE;
  if (first > last) {
    fail_call("%s", _("It ends before it begins."));
    return FALSE;
  }
  for (guint column = first; cell_note != NULL && column <= last; column++)
    roster_set_cell_note(roster, row, column, cell_note);
  return duty == NULL || set_duty(roster, row, first, last);
}

static gboolean annotate(Roster *roster) {
  if (change < 1 || (guint)change > roster_count_amendments(roster)) {
    fail_call(_("There is no change number %d."), change);
    return FALSE;
  }
  roster_set_amendment_note(roster, (guint)change - 1, note);
  return TRUE;
}

static Outcome link_and_save(Roster *roster) {
  if (*previous == '\0') {
    roster_unlink(roster);
    return issued_save(roster, output);
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(Roster) linked =
      roster_relink(roster, is_standard_output(output) ? NULL : output, previous, &error);
  return linked != NULL ? issued_save(linked, output) : fail_with(error);
}

static Outcome run(const Settings *settings, char **files) {
  gboolean has_cell = person != NULL && day != NULL;
  gboolean sets_cell = duty != NULL || cell_note != NULL;
  gboolean has_stray = !has_cell && (person != NULL || day != NULL);
  if (has_cell != sets_cell || has_stray || (!sets_cell && change == 0 && previous == NULL))
    return fail_call("%s", _("Give --person and --day with --duty or --cell-note, or give --change "
                             "or --previous."));
  if (change != 0 ? note == NULL || duty != NULL : note != NULL && duty == NULL)
    return fail_call("%s", _("--note goes with either --duty or --change."));
  g_autoptr(Roster) roster = issued_check_output(output) ? issued_open(files[0]) : NULL;
  if (roster == NULL)
    return OUTCOME_BAD;
  if (note != NULL && !roster_is_recording(&roster->document))
    return fail_call("%s", _("The roster has not been issued, so it has no versions."));
  if ((change != 0 && !annotate(roster)) || (sets_cell && !amend_cells(roster)))
    return OUTCOME_BAD;
  Outcome outcome = previous != NULL ? link_and_save(roster) : issued_save(roster, output);
  if (outcome == OUTCOME_YES && settings->json)
    issued_reply_output(output);
  return outcome;
}

static const GOptionEntry options[] = {
    {"person", 0, 0, G_OPTION_ARG_STRING, &person, N_("Whose cell it is"), "ID"},
    {"day", 0, 0, G_OPTION_ARG_STRING, &day, N_("Which day: a date or a number from 1"),
     N_("DAY[..DAY]")},
    {"duty", 0, 0, G_OPTION_ARG_STRING, &duty,
     N_("Pin this in the cell: a shift’s ID, times such as “9-5 till”, or “off”"), N_("CODE")},
    {"cell-note", 0, 0, G_OPTION_ARG_STRING, &cell_note, N_("Put this note on the cell"),
     N_("TEXT")},
    {"change", 0, 0, G_OPTION_ARG_INT, &change, N_("Give the note to the change with this number"),
     "N"},
    {"note", 0, 0, G_OPTION_ARG_STRING, &note, N_("A note, which the staff do not see"),
     N_("TEXT")},
    {"previous", 0, 0, G_OPTION_ARG_FILENAME, &previous,
     N_("Link the roster to this file of the period before"), N_("FILE")},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Save the roster in this file"),
     N_("OUT")},
    {NULL},
};

const Command amend_command = {
    .name = "amend",
    .arguments = N_("FILE"),
    .summary = N_("Changes a roster’s cell or note by hand, or its link to the period before."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
