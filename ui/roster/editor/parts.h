/* The parts in this folder. Each adds its actions and widgets to an editor's view. */
#pragma once

#include "ui/roster/editor/hence-roster-editor.h"

void bars_attach(HenceRosterEditor *editor);
void day_entry_attach(HenceRosterEditor *editor);
void week_bar_attach(HenceRosterEditor *editor);
void cells_attach(HenceRosterEditor *editor);
void duty_menu_attach(HenceRosterEditor *editor);
void grades_attach(HenceRosterEditor *editor);
void typing_attach(HenceRosterEditor *editor);
void shift_bar_attach(HenceRosterEditor *editor);
void score_page_attach(HenceRosterEditor *editor);
void nearest_row_attach(HenceRosterEditor *editor);
void questions_attach(HenceRosterEditor *editor);
void redraft_attach(HenceRosterEditor *editor);
void why_cell_attach(HenceRosterEditor *editor);
void swaps_attach(HenceRosterEditor *editor);
void carrying_attach(HenceRosterEditor *editor);
void repair_attach(HenceRosterEditor *editor);
void compliance_attach(HenceRosterEditor *editor);
void handout_attach(HenceRosterEditor *editor);
void notes_attach(HenceRosterEditor *editor);
void views_attach(HenceRosterEditor *editor);

guint editor_cursor_row(HenceRosterEditor *editor); /* ROSTER_ANYONE if there is nobody */

/* The grid's selection; but among the bars of a day, a cursor with none stands for the day. */
CellRange editor_selection(HenceRosterEditor *editor);

/* A new name for a cell; in a week by the hour, for its person and day. */
char *editor_day_name(HenceRosterEditor *editor, guint cell);

/* The mark for a value that the user enters, which may be HN_NO_VALUE. */
Mark editor_mark_by_hand(HenceRosterEditor *editor, HnValue value);

/* Enters a value in the selected cells, as one move. HN_NO_VALUE clears them. */
void cells_enter(HenceRosterEditor *editor, guint value);

/* By the hour: the activities without a site, of those that are always worked at one. */
HnDomain siteless_values(const Roster *roster, guint row);

/* Can a cell hold a post, or more than one shift? */
gboolean editor_has_joint_duties(HenceRosterEditor *editor);

/* A new name for a roster's files, whose date keeps one month's from replacing the last one's. */
char *handout_stem(const Roster *roster);

void nearest_row_ask(HenceRosterEditor *editor, guint row);
void swaps_ask(HenceRosterEditor *editor, guint cell);

/* A "Why not …?" button for each of a cell's other duties. Each solves again with that duty. */
GtkWidget *alternatives_new(HenceRosterEditor *editor, guint cell);
