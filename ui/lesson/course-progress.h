/* Which lessons of the course the user has finished. */
#pragma once

#include <glib.h>

gboolean course_is_done(guint place);
void course_note_done(guint place);

/* The first lesson that is not done, or HN_NO_INDEX. */
guint course_next_to_do(void);

/* Calls `changed` with `object` whenever a lesson is finished, for as long as the object lives. */
void course_follow(void (*changed)(gpointer object), gpointer object);
