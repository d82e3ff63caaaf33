/* The pattern workbench's window.
 *
 * Signals:
 *   chosen (Exercise *exercise)  the user takes the state as a lesson's stop; the window closes */
#pragma once

#include "puzzles/pattern/exercise.h"

#include <adwaita.h>

#define HENCE_TYPE_WORKBENCH (hence_workbench_get_type())
G_DECLARE_FINAL_TYPE(HenceWorkbench, hence_workbench, HENCE, WORKBENCH, AdwApplicationWindow)

/* A new window on this state, or with NULL on the one that was last left unsaved. */
HenceWorkbench *hence_workbench_show(GtkApplication *application, const Bench *bench);

/* A new window in which to prepare a stop of the lesson in `parent`. `bench` may be NULL. */
HenceWorkbench *hence_workbench_prepare_stop(GtkWindow *parent, const Bench *bench);
