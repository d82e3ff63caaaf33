/* What the scene and its overlay share. */
#pragma once

#include "ui/render/scene/painter.h"

void canvas_clip(const Canvas *canvas, Box box);

/* Paints a domain smaller than a mark, as something noted or foreseen. */
void paint_small(const Canvas *canvas, guint cell, HnDomain domain, Box box);

void paint_pin(const Canvas *canvas, Box box);
void paint_flags(const Canvas *canvas, CellFlags flags, Box box);
void paint_forced_tint(const Canvas *canvas, Box box);

/* For a board that folds: a row's marks, and then its pins, flags and forced cells. */
void paint_folded_marks(const Canvas *canvas, guint row);
void paint_folded_notes(const Canvas *canvas, guint row);

/* A new array of what the marks say of each of a row's cells. */
HnDomain *canvas_line(const Canvas *canvas, guint row);

/* Paints `line` in place of the row's marks, wherever it differs from them. */
void paint_folded_changes(const Canvas *canvas, guint row, const HnDomain *line, gboolean forced);

/* Cuts the margins of a count off the right and bottom headers of a band. */
void overlay_take_margins(const Overlay *overlay, Layout *band, Box margins[N_SIDES]);
void paint_shares(const Canvas *canvas, const Box margins[N_SIDES]);
void paint_shaded_cells(const Canvas *canvas);

/* Over the cells and their headers. */
void paint_overlay(const Canvas *canvas);
