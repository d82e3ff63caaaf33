/* The window in which a lesson is taken, edited and presented. */
#pragma once

#include "puzzles/lesson/lesson.h"
#include "puzzles/storage/autosave.h"

#include <adwaita.h>

#define HENCE_TYPE_LESSON_WINDOW (hence_lesson_window_get_type())
G_DECLARE_FINAL_TYPE(HenceLessonWindow, hence_lesson_window, HENCE, LESSON_WINDOW, AdwWindow)

/* Shows a new window, which takes the lesson. A new lesson opens for editing. */
HenceLessonWindow *hence_lesson_window_show(GtkApplication *application, Lesson *lesson,
                                            gboolean is_new);

/* For a lesson of the course, which then is ticked off and leads to the next. */
void hence_lesson_window_set_place(HenceLessonWindow *self, guint place);

/* For a lesson that was read from a file, with its file_stamp() then. */
void hence_lesson_window_set_file(HenceLessonWindow *self, const char *path, const char *stamp);

#define LESSON_DRAFT_TYPE "lesson"

/* For a lesson that was read from a claimed draft. */
void hence_lesson_window_adopt(HenceLessonWindow *self, const Autosave *draft);
