/* A handout as a run of sections, which each format lays out in its own way. */
#pragma once

#include "ui/render/diagrams/drawing.h"
#include "ui/render/print/handout.h"
#include "ui/render/scene/scene.h"

typedef struct {
  guint depth; /* how many suppositions it lies under */
  char *text;
} HandoutMove;

typedef struct {
  char *heading;
  const char *note; /* the teacher's; may be NULL */
  char *text;       /* may be NULL */
  GArray *moves;    /* HandoutMove: the steps inside a supposition */
  Wording *wording; /* for its strips; may be NULL */
  Mark *marks;
  Overlay *overlay; /* may be NULL */
  Scene scene;
  Drawing *drawing;   /* in place of the grid; or NULL */
  gboolean large;     /* the grid is to be filled in, or is the result */
  guint answer_lines; /* ruled, for the student to write on */
} Section;

typedef struct {
  const Lesson *lesson;
  gboolean worked; /* it is the solution, and not the worksheet */
  ThemeStyle style;
  const HnLimits *limits;
  const char *title;
  const char *subtitle;
  const char *byline; /* the puzzle's size and credit; may be NULL */
  guint next;         /* 0 for the start, then one for each step, then the end */
  HnDomain *known;
  guint n_exercises;
} Handout;

/* The next new section, or NULL after the last or once a limit has run out. */
Section *handout_next(Handout *handout);
void section_free(Section *section);

/* The size of the section's grid at scale 1. */
void section_grid_size(const Section *section, double *width, double *height);
void section_paint_grid(const Section *section, cairo_t *cr, Box box, double scale);

#define STRIP_HEIGHT 23.0
#define STRIP_LABEL_WIDTH 58.0

/* The strips one below the other, each after its label, from (0, 0). */
double section_strips_height(const Section *section);
double section_strips_width(const Section *section); /* at most; there must be strips */
void section_paint_strips(const Section *section, cairo_t *cr, double width);

void handout_to_pdf(Handout *handout, GByteArray *bytes);
void handout_to_html(Handout *handout, GByteArray *bytes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Section, section_free)
