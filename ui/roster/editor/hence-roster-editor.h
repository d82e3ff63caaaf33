/* A roster open in a view. Every change of the roster goes through it, and the parts that
 * extension.c lists hear of changes from it.
 *
 * Signals, none of which comes after `closing`:
 *   roster-changed ()  the roster is another one, or an edit that was waited for is given up
 *   changed ()         after every move, undo and redo
 *   preview (const Roster *proposed)
 *   preview-ended ()   the grid shows the work's own marks again
 *   view-shown ()      another of the tabs is in front
 *   toast (const char *text, gboolean undoable) → gboolean shown; if not, the view shows it
 *   closing ()         the last moment to use the view and the grid */
#pragma once

#include "puzzles/roster/views/table.h"
#include "ui/roster/fields/fields.h"
#include "ui/view/hence-view.h"

#define HENCE_TYPE_ROSTER_EDITOR (hence_roster_editor_get_type())
G_DECLARE_FINAL_TYPE(HenceRosterEditor, hence_roster_editor, HENCE, ROSTER_EDITOR, GObject)

/* The view owns it. */
HenceRosterEditor *hence_roster_editor_new(HenceView *view);

HenceView *editor_view(HenceRosterEditor *self); /* NULL once it has closed */
HenceWork *editor_work(HenceRosterEditor *self);
HenceGrid *editor_grid(HenceRosterEditor *self);

/* Both are valid until the next edit. */
const Roster *editor_roster(HenceRosterEditor *self);
const Document *editor_document(HenceRosterEditor *self);
gboolean editor_is_filled(HenceRosterEditor *self); /* it has cells, and each is set */

/* Which of the tabs is in front. Only the tabs set it. */
RosterView editor_get_shown_view(HenceRosterEditor *self);
void editor_set_shown_view(HenceRosterEditor *self, RosterView view);

/* A copy to edit, with the present marks; and the one move that makes it the open roster. For a
 * large roster the move is made a little later. */
Roster *editor_copy(HenceRosterEditor *self);
gboolean editor_commit(HenceRosterEditor *self, Roster *edited, GError **error);
gboolean editor_commit_or_say(HenceRosterEditor *self, Roster *edited); /* shows the error */

/* Each waits until the last commit has taken effect, and does nothing if that fails. */
void editor_toast(HenceRosterEditor *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
void editor_offer_undo(HenceRosterEditor *self, const char *text);
void editor_solve(HenceRosterEditor *self);

/* What a dialog goes over: the view, unless a window has been set. NULL takes that away. */
GtkWidget *editor_front(HenceRosterEditor *self);
void editor_set_front(HenceRosterEditor *self, GtkWidget *window);

/* As hence_form_present(). The form goes when the editor closes. */
void editor_present(HenceRosterEditor *self, gpointer form, const char *verb, gpointer focus);

/* The slot for whatever is being worked out for the why panel. */
Job **editor_question(HenceRosterEditor *self);

/* Whether what the user enters in the grid is pinned. */
gboolean editor_get_pinning(HenceRosterEditor *self);
void editor_set_pinning(HenceRosterEditor *self, gboolean pinning);

/* Shows an overlay until the cursor or a mark moves. */
void editor_light(HenceRosterEditor *self, const Overlay *overlay);

/* Shows a roster with the same rows and columns in place of the open one, until the next move or
 * editor_end_preview(). The cells that differ are framed, and the status, the totals and the cover
 * are its own. It keeps a reference. */
void editor_preview(HenceRosterEditor *self, const Roster *proposed);
void editor_end_preview(HenceRosterEditor *self);
