/* What the parts of the view share. */
#pragma once

#include "ui/base/job.h"
#include "ui/base/shortcuts.h"
#include "ui/view/hence-view.h"
#include "ui/why/hence-why-panel.h"

typedef struct Marking Marking; /* view-marking.c: the pens */
typedef struct Asking Asking;   /* asking.c: why, why not, hints, mistakes and steps */
typedef struct Forcing Forcing; /* forcing.c: Show Forced */
typedef struct Playing Playing; /* view-playing.c: the timer, checkpoints and progress */
typedef struct Solving Solving; /* view-solving.c: Solve */

struct _HenceView {
  AdwBin parent;
  AdwWindowTitle *title;
  GtkBox *header_box, *pen_box, *tools, *tools_end, *above_grid, *below_grid, *bar_start, *content;
  AdwToastOverlay *toasts;
  HenceGrid *grid;
  HenceWhyPanel *why;
  GtkStack *pages;
  GtkWidget *side, *switcher, *solving_bar, *steps, *spinner;
  GtkWidget *stand_in; /* for the grid, or NULL */
  GtkLabel *lines_label, *forced_label, *busy_label, *position_label;
  GtkAdjustment *timeline;
  GMenu *export_menu, *print_menu, *kind_menu, *teach_menu, *view_menu, *cell_menu, *why_not_menu;
  GMenu *cell_more_menu;
  GMenu *submenus, *new_menu, *context_menu;
  GtkWidget *popover;

  GtkWindow *window;
  HenceWork *work;
  SummariseFunc summarise;
  GPtrArray *action_names;
  GtkShortcutController *keys;
  GPtrArray *shortcuts;
  AdwToast *toast; /* weak */
  gboolean solving_shown, following_work;
  HnValue *solution; /* the best that is known for this board, or NULL */

  Marking *marking;
  Asking *asking;
  Forcing *forcing;
  Solving *solving;
  Playing *playing; /* NULL unless the kind keeps progress */
};

/* view-access.c: F6, and patterns on colours. */
void view_add_access(HenceView *view);

/* Shows an explanation, and brings the why page into sight. */
void view_explain(HenceView *self, const Explanation *explanation);

/* Says what is being waited for, and offers Stop; NULL when that is over. */
void view_set_busy(HenceView *self, const char *text);

gboolean view_is_complete(HenceView *self);
void view_keep_solution(HenceView *self, const HnValue *values);
void view_pop_up(HenceView *self, GMenuModel *menu, guint cell);

Marking *marking_new(HenceView *view);
void marking_free(Marking *marking);
void marking_set_enabled(Marking *marking, gboolean enabled);

Asking *asking_new(HenceView *view);
void asking_free(Asking *asking);
void asking_stop(Asking *asking);
void asking_forget(Asking *asking); /* the question and its answer, as the grid has moved on */
void asking_why(Asking *asking, guint cell);

/* As asking_why(), for a cell that is only pointed at; HN_NO_INDEX puts such an answer away. */
void asking_glance(Asking *asking, guint cell);

Forcing *forcing_new(HenceView *view);
void forcing_free(Forcing *forcing);
void forcing_refresh(Forcing *forcing);

Solving *solving_new(HenceView *view);
void solving_free(Solving *solving);
void solving_stop(Solving *solving);
gboolean solving_is_running(const Solving *solving);

Playing *playing_new(HenceView *view);
void playing_free(Playing *playing);

/* Takes up the progress that was kept for this puzzle, and keeps it from now on. */
void playing_resume(Playing *playing);
