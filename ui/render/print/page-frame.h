/* What every page of a roster has: a title, a warning if a must is not met, and its number. */
#pragma once

#include "ui/render/scene/canvas.h"

#define PAGE_TITLE_HEIGHT 40
#define PAGE_FOOT_HEIGHT 14

/* Any text but the title may be NULL. Pages count from 0. */
typedef struct {
  double width, height;
  const char *title, *subtitle, *warning, *foot;
  guint page, n_pages;
} PageFrame;

void page_frame_paint(const PageFrame *frame, const Canvas *canvas);
