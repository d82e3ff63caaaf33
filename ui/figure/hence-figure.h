/* A drawing of any size that scrolls and zooms, such as a diagram.
 *
 * Signals:
 *   pressed (double x, double y)  in the drawing's own coordinates
 *   shown ()                      it has been given a drawing, or none */
#pragma once

#include "ui/render/diagrams/drawing.h"

#include <adwaita.h>

#define HENCE_TYPE_FIGURE (hence_figure_get_type())
G_DECLARE_FINAL_TYPE(HenceFigure, hence_figure, HENCE, FIGURE, AdwBin)

/* Shows a drawing, or with NULL nothing, and scrolls to its focus. It is shrunk to fit as far as it
 * stays legible. Call this again when the drawing has changed. `name` is static, and is what an
 * exported file is to be called. */
void hence_figure_show(HenceFigure *self, Drawing *drawing, const char *name);
Drawing *hence_figure_get_drawing(HenceFigure *self);
const char *hence_figure_get_name(HenceFigure *self);

/* Gives the button a menu that saves what the figure shows. The menu is the button's. */
GMenu *hence_figure_offer_export(HenceFigure *figure, GtkMenuButton *button);

/* Zooms a step in, or with -1 out, about the middle of what is in sight. 0 fits it again. */
void hence_figure_zoom(HenceFigure *self, int direction);
