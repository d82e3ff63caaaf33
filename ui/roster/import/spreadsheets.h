/* The ways in which a rota comes into the window, all of them through the preview. */
#pragma once

#include "ui/extension/extension.h"
#include "ui/roster/editor/hence-roster-editor.h"

/* For Extension.open: opens a spreadsheet or a calendar as a new roster. */
gboolean spreadsheet_open(HenceHost *host, const Source *source);

/* Asks for the file first. */
void spreadsheet_choose(HenceHost *host);

/* Adds Import a Filled Roster. */
void spreadsheets_attach(HenceRosterEditor *editor);
