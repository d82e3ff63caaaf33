/* What the files of Inside the Engine share. hence-inside.c steps through a recorded search,
 * inside-deciding.c lets the student steer it, and inside-learning.c shows a conflict's analysis.
 */
#pragma once

#include "puzzles/inside/words.h"
#include "ui/base/job.h"
#include "ui/figure/hence-figure.h"
#include "ui/inside/hence-comparison.h"
#include "ui/inside/hence-odds.h"

#define HENCE_TYPE_INSIDE (hence_inside_get_type())
G_DECLARE_FINAL_TYPE(HenceInside, hence_inside, HENCE, INSIDE, AdwWindow)

/* What is searched: a board, and the domains to start from. */
typedef struct {
  Board *board;
  HnDomain *domains;
} Subject;

struct _HenceInside {
  AdwWindow parent;
  AdwViewStack *pages;
  AdwClamp *statistics;
  HenceGrid *grid;
  HenceOdds *odds;
  HenceFigure *figure;
  GtkDropDown *propagator;
  GtkToggleButton *odds_button, *document_button, *deciding;
  GtkMenuButton *export;
  GtkAdjustment *position;
  GtkLabel *heading, *text, *decisions, *counter, *fact;
  GtkLabel *earlier, *reason, *clause_heading, *prompt;
  GtkWidget *graph_box, *decisions_box, *forward, *subjects, *forget, *leave;
  GtkWidget *working, *premises, *literals, *skip;
  GtkWidget *choices; /* the last popover of decisions, or NULL */

  Subject example, document; /* the second has no board if the window came from the start page */
  GArray *guesses;           /* Guess: how the search is steered */
  Recording *recording;      /* NULL until the first is made */
  gboolean setting;          /* the toggles are being set, and not by the user */
  char *proof;               /* that is being saved */
  Job *job;
};

/* The one that is shown; NULL while a search is being recorded. */
const Moment *inside_moment(const HenceInside *self);
guint inside_position(const HenceInside *self);

/* Runs the search as it is now steered, and goes to this moment, or to the last if it is past it.
 */
void inside_record(HenceInside *self, guint position);

void inside_show_overlay(HenceInside *self, const Overlay *overlay);

/* From lighting.c: new overlays for a moment, which may have none; and for an entry and its causes.
 */
Overlay *recording_overlay(const Recording *recording, const Moment *moment);
Overlay *recording_entry_overlay(const Recording *recording, guint entry);

void inside_deciding_init(HenceInside *self);
void inside_deciding_update(HenceInside *self);

/* Forgets the student's decisions, and searches from the start. */
void inside_start_afresh(HenceInside *self);

void inside_learning_class_init(GtkWidgetClass *class);
void inside_learning_init(HenceInside *self);
void inside_learning_update(HenceInside *self);
