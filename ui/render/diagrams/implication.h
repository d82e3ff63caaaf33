/* The implication graph of a conflict. Its cut moves back with each resolution, to the first UIP.
 */
#pragma once

#include "puzzles/inside/recording.h"
#include "ui/render/diagrams/drawing.h"

/* Each function takes a drawing that this one made. The moment is one that moment_is_analysis(). */
Drawing *implication_new(Recording *recording, const Moment *moment);

/* Rings an entry, and makes it the focus. */
void implication_choose(Drawing *drawing, guint entry);

/* The entry drawn at a point, or HN_NO_INDEX. */
guint implication_entry_at(const Drawing *drawing, double x, double y);

/* The entry that is drawn after the chosen one from left to right, or before it if `direction` is
 * -1. It wraps round, and starts from the clause's latest fact. */
guint implication_entry_beside(const Drawing *drawing, gint direction);
