/* A demand curve from a table of sales or footfall. */
#pragma once

#include "ui/roster/slots/hence-rule-edit.h"

typedef void (*CurveFunc)(GtkWidget *owner, const GArray *curve);

/* Asks for a file and for how many one person can serve. The roster must last as long as `owner`.
 */
void footfall_import(GtkWidget *owner, const Roster *roster, CurveFunc take);
