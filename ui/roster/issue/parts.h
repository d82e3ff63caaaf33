/* A roster's life after it is drafted. Each part adds its actions and widgets to an editor's view.
 */
#pragma once

#include "ui/roster/editor/actions.h"

#define ONLY_CALENDAR (NOT_ROTATING | NOT_DAY)

void issue_attach(HenceRosterEditor *editor);
void changes_attach(HenceRosterEditor *editor);
void messages_attach(HenceRosterEditor *editor);
void periods_attach(HenceRosterEditor *editor);
void year_attach(HenceRosterEditor *editor);

const char *editor_path(HenceRosterEditor *editor); /* of its file, or NULL */

/* A new string of the sentences in an array, with spaces between them. */
char *sentences_joined(const GPtrArray *sentences);
