/* What the files of the painter for days by the hour share. It shows people by days; or close up,
 * one day's shifts as bars. */
#pragma once

#include "puzzles/roster/views/bill.h"
#include "ui/render/kinds/roster-painter.h"

typedef struct WeekState WeekState;

typedef enum {
  WEEK_AWAY = 1 << 0, /* leave, or hours in which the person may not work */
  WEEK_REQUEST = 1 << 1,
} WeekNotes;

static inline gboolean week_is_close_up(const Scene *scene) {
  return (scene->options & SCENE_CLOSE_UP) != 0;
}

/* The days that the totals are for: those shown, or close up their week. */
RosterDays week_days(const Scene *scene);

/* These two belong to the state, and are worked out when first asked for. The first has WeekNotes
 * for each column. The second is NULL while a large roster's is not known. */
const guint8 *week_notes(WeekState *state, const Roster *roster, guint row);
const RosterCoverage *week_coverage(WeekState *state, const Scene *scene);

/* Scene.extra if it is about this board, or NULL. */
const RosterReview *week_review(const Scene *scene);

/* A new line of the values that domains leave no doubt about. */
HnValue *week_values(const Roster *roster, const HnDomain *line);

/* What is known of a day with no shift: "from 16:00", "At work 9:00–12:00"; or NULL. */
char *week_outlook_text(WeekState *state, const Roster *roster, guint row, const HnDomain *line,
                        guint day);

void week_paint_backdrop(const Canvas *canvas, guint cell, Box box);
void week_paint_line(const Canvas *canvas, guint row, const HnDomain *line, guint first,
                     guint count, Box box);

void week_measure_headers(const Scene *scene, Metrics *metrics);
void week_paint_header(const Canvas *canvas, Side side, guint index, Box box);
void week_paint_corner(const Canvas *canvas, Side across, Side down, Box box);
char *week_describe_header(const Scene *scene, Side side, guint index);
