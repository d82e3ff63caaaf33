/* Changing days by the hour by hand. Any number of people's days are changed as one move, and each
 * is entered whole, so that a pin keeps it as it is shown. */
#pragma once

#include "puzzles/roster/exchange/workday-edit.h"
#include "ui/roster/editor/hence-roster-editor.h"

typedef struct {
  HenceRosterEditor *editor;
  const Roster *roster;
  Mark *marks; /* the grid's, as they will be */
} DayEdit;

DayEdit day_edit_begin(HenceRosterEditor *editor);
void day_edit_clear(DayEdit *edit);

HnValue *day_edit_line(const DayEdit *edit, guint row); /* new */

/* Takes whatever differs in `line`, and all of the day in which `column` lies. */
void day_edit_put(DayEdit *edit, guint row, const HnValue *line, gint column);
void day_edit_commit(const DayEdit *edit);

/* Puts a text in each of the selected days: their shifts, or only an activity or a site. */
gboolean day_edit_type(DayEdit *edit, const char *text, GError **error);

gboolean days_are_close_up(HenceRosterEditor *editor);

/* What cells.c does for other rosters. The first takes a value of the cursor's row. */
void days_enter(HenceRosterEditor *editor, guint value);
char *days_dup_selection(HenceRosterEditor *editor);
void days_paste(HenceRosterEditor *editor, const char *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DayEdit, day_edit_clear)
