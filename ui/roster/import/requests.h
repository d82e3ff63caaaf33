/* Leave, wishes and availability from a table, through the preview. */
#pragma once

#include "ui/roster/editor/actions.h"

void requests_attach(HenceRosterEditor *editor); /* adds "win.import-requests" */

/* A short list of plain leave is added at once, and anything else is shown first. */
void requests_import_leave(HenceRosterEditor *editor, const Source *source);
