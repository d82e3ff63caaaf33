/* A window with a summary, a choice of version and a list that can be searched. It closes with its
 * editor. */
#pragma once

#include "ui/roster/editor/hence-roster-editor.h"
#include "ui/roster/fields/listing.h"

#define HENCE_TYPE_LIST_WINDOW (hence_list_window_get_type())
G_DECLARE_FINAL_TYPE(HenceListWindow, hence_list_window, HENCE, LIST_WINDOW, AdwWindow)

/* Adds the rows for a roster, which has the present marks, and for the version to compare it with,
 * which is 0 if it has not been issued. Returns the summary as a new string. It is called again
 * whenever the roster, the version or the search changes. */
typedef char *(*ListFillFunc)(HenceListWindow *window, Listing *listing, const Roster *roster,
                              guint since);

void hence_list_window_open(HenceRosterEditor *editor, const char *title, const char *help_topic,
                            ListFillFunc fill);

HenceRosterEditor *hence_list_window_get_editor(HenceListWindow *self);
void hence_list_window_toast(HenceListWindow *self, const char *text);
