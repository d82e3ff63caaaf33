/* What the questions share. Each is a job whose answer goes in the why panel. */
#pragma once

#include "ui/roster/editor/actions.h"

#define COMPARE_SECONDS 10

/* Drops any other question, and shows `text` with a spinner and Stop until the job is done. The
 * job's owner is the editor. It is dropped if the roster changes. Takes `input`. */
void editor_ask(HenceRosterEditor *editor, const char *heading, const char *text,
                const JobType *type, gpointer input);

/* That spinner and that button, with `text` between them unless it is NULL. */
GtkWidget *waiting_new(HenceRosterEditor *editor, const char *text);

/* Every core, for at most this long. */
HnOptions question_options(Job *job, guint seconds);

/* Adds cells (guint) to those that are lit, with their header if they are a whole row or column. */
void overlay_light_cells(Overlay *overlay, const Document *document, const GArray *cells);

/* A list's row that lights these cells when it is activated. `subtitle` may be NULL. */
GtkWidget *lighting_row_new(HenceRosterEditor *editor, const char *title, const char *subtitle,
                            const GArray *cells, gboolean clash);

/* A button that puts `roster`, which it takes, in place of the open one, and then calls `then`, if
 * that is not NULL. */
GtkWidget *offer_button_new(HenceRosterEditor *editor, const char *label, Roster *roster,
                            void (*then)(HenceRosterEditor *editor));

void editor_show_score(HenceRosterEditor *editor);
