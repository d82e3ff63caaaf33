/* The course on nonograms: its lessons in order, with ticks, and puzzles to practise on. */
#pragma once

#include "ui/extension/hence-host.h"

/* A practice puzzle opens in `parent`. */
void course_window_show(HenceHost *parent);
