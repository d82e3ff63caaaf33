#include "ui/lesson/course-progress.h"

#include "puzzles/lesson/course.h"
#include "ui/base/preferences.h"

#define PREFERENCE "lessons-done"

gboolean course_is_done(guint place) { return preference_has(PREFERENCE, course_id(place)); }

void course_note_done(guint place) { preference_add(PREFERENCE, course_id(place)); }

guint course_next_to_do(void) {
  for (guint place = 0; place < course_length(); place++)
    if (!course_is_done(place))
      return place;
  return HN_NO_INDEX;
}

void course_follow(void (*changed)(gpointer object), gpointer object) {
  preference_follow(PREFERENCE, changed, object);
}
