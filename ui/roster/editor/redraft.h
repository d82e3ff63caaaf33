/* Drafting again, which for a roster that the staff already have is seldom what is wanted. */
#pragma once

#include "ui/roster/editor/actions.h"

/* How many columns a new draft must leave alone: those before today, once the roster is issued. */
guint editor_past_columns(HenceRosterEditor *editor);

/* Calls `draft` with that number. If the roster has been issued it asks first, and offers Repair.
 */
void editor_redraft(HenceRosterEditor *editor, EditorFunc draft);
