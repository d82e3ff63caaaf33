/* For a kind that has an answer of its own to Why and Why Not. */
#pragma once

#include "ui/view/hence-view.h"

/* `denied` is the value that Why Not asks about, or HN_NO_VALUE. Returns whether it answers. */
typedef gboolean (*WhyFunc)(gpointer data, guint cell, HnValue denied);

/* The function is asked first, whenever the user asks about a cell of the grid. */
void hence_view_divert_why(HenceView *self, WhyFunc answer, gpointer data);
