/* What the roster's painter shares with its pages and its editors. */
#pragma once

#include "ui/render/kinds/roster-cover.h"
#include "ui/render/scene/painter.h"
#include "ui/render/scene/stamps.h"

extern const Painter roster_painter;

/* A roster with more cells than this takes too long to score while a screen is being painted. Its
 * totals and cover come from Scene.extra, a RosterStanding, and are left blank without one. */
#define ROSTER_MOST_CELLS_TO_SCORE 16000

typedef struct {
  Board *board; /* that `score` is of */
  RosterScore *score;
} RosterStanding;

/* A value as it looks in a cell, for a canvas that has no board. */
void roster_paint_value(const Canvas *canvas, const Roster *roster, guint row, HnDomain domain,
                        Box box);

/* A number for a stamp of a row's value, the same for rows with the roster's own duties; and the
 * row and the value that it stands for. */
static inline guint roster_stamp_number(const Roster *roster, guint row, HnValue value) {
  return (roster_person(roster, row)->duties != NULL ? row + 1 : 0) * HN_MAX_VALUES + value;
}

static inline guint roster_stamp_row(guint number) {
  return number >= HN_MAX_VALUES ? number / HN_MAX_VALUES - 1 : ROSTER_ANYONE;
}

static inline HnValue roster_stamp_value(guint number) { return number % HN_MAX_VALUES; }

/* These two take a plain shift. */
Colour roster_value_colour(const Theme *theme, const Roster *roster, HnValue value);

/* A shift's colour. If the theme has patterns, a texture surrounds `label`, which is left clear. */
void roster_paint_chip(const Canvas *canvas, const Roster *roster, HnValue value, Box chip,
                       double radius, Box label);

/* Makes a painter's state draw its cells with these stamps, all at one scale. */
void roster_state_use_stamps(gpointer data, Stamps *stamps);

/* The backdrop of a day on leave. */
void roster_paint_leave(const Canvas *canvas, Box box);

/* That of a day on which someone is not employed. */
void roster_paint_unemployed(const Canvas *canvas, Box box);

/* Leave for part of a day is a hatched corner, which goes over any chip. */
void roster_paint_part_leave(const Canvas *canvas, Box box);

/* New strings: "07:00–15:00", with each part of a split shift, or NULL for a shift without a time;
 * and hours as "37.5". */
char *roster_shift_hours_text(const RosterShift *shift);
char *roster_figure_text(gint64 minutes);

/* The dates of these columns in full, or the length of a rotation; a new string. */
char *roster_period_text(const Roster *roster, guint first, guint last);

/* Between the painter's two files. The score is worked out when it is first asked for, or is
 * NULL if that would take too long. */
void roster_measure_headers(const Roster *roster, const Theme *theme, Metrics *metrics);
void roster_paint_header(const Canvas *canvas, Side side, guint index, Box box);
void roster_paint_corner(const Canvas *canvas, Side across, Side down, Box box);
char *roster_describe_header(const Scene *scene, Side side, guint index);
const RosterScore *roster_state_score(gpointer data, const Scene *scene);

/* What cover_lines_of_rules() and cover_lines_count() give; both are NULL if the first is. */
typedef struct {
  GArray *lines;
  RosterCover *counts;
} RuleCover;

const RuleCover *roster_state_cover(gpointer data, const Scene *scene);
