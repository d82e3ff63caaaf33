/* What the roster's painter shares with its pages and its editors. */
#pragma once

#include "puzzles/roster/views/review.h"
#include "puzzles/roster/views/text.h"
#include "ui/render/scene/painter.h"
#include "ui/render/scene/stamps.h"

extern const Painter roster_painter;

/* A roster with more cells than this takes too long to score while a screen is being painted. Its
 * totals and cover come from Scene.extra, a RosterReview, and are left blank without one. Paper
 * uses that too, if it has one. */
#define ROSTER_MOST_CELLS_TO_SCORE 16000

/* A value as it looks in a cell, for a canvas that has no board. */
void roster_paint_value(const Canvas *canvas, const Roster *roster, guint row, HnDomain domain,
                        Box box);

/* The width that it needs to be read, at a scale of one. */
double roster_value_width(const Roster *roster, HnValue value);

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

/* The corner of a cell that has a note. */
void roster_paint_note(const Canvas *canvas, Box box);

/* A row's heading and name, with a badge if it is `broken`; and the room that they all need. */
void roster_paint_name(const Canvas *canvas, guint row, gboolean broken, Box box);
double roster_names_width(const Roster *roster, const Theme *theme);

/* A standing request, such as never to work nights, would mark a whole row and say nothing. */
gboolean roster_rule_names_times(const RosterRule *rule);

/* Between the painter's two files. The review is made when it is first asked for, or is NULL if
 * that would take too long. */
void roster_measure_headers(const Scene *scene, Metrics *metrics);
void roster_paint_header(const Canvas *canvas, Side side, guint index, Box box);
void roster_paint_corner(const Canvas *canvas, Side across, Side down, Box box);
char *roster_describe_header(const Scene *scene, Side side, guint index);
const RosterReview *roster_state_review(gpointer data, const Scene *scene);
