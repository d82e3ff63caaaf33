/* The letters of one position, painted as small tiles. */
#pragma once

#include "ui/render/scene/canvas.h"

#define TILE_HEIGHT 18.0

typedef struct {
  HnDomain shown, struck;
  const gint *prices; /* by letter, to write beside each; or NULL */
} Candidates;

/* Side by side. A long row ends in an ellipsis. */
double candidates_width(const Candidates *candidates, char *const *letters);
void candidates_paint(const Candidates *candidates, char *const *letters, const Canvas *canvas,
                      double middle, double top);

void tile_paint(const Canvas *canvas, Box box, const char *text, double size, gboolean struck);
