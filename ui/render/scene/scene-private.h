/* What the scene and its overlay share. */
#pragma once

#include "ui/render/scene/painter.h"

void canvas_clip(const Canvas *canvas, Box box);

/* Paints a domain smaller than a mark, as something noted or foreseen. */
void paint_small(const Canvas *canvas, guint cell, HnDomain domain, Box box);

/* Over the cells and their headers. */
void paint_overlay(const Canvas *canvas);
