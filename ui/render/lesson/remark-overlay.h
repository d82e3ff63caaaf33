/* What is said at a stop in a lesson, as the why overlay shows it. */
#pragma once

#include "puzzles/lesson/stop.h"
#include "ui/render/scene/overlay.h"

Overlay *overlay_for_remark(const Board *board, const Remark *remark);
