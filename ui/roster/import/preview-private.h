/* What the parts of the preview share. */
#pragma once

#include "ui/base/job.h"
#include "ui/grid/hence-grid.h"
#include "ui/roster/fields/fields.h"
#include "ui/roster/import/hence-sheet.h"
#include "ui/roster/import/preview.h"

#define HENCE_TYPE_PREVIEW (hence_preview_get_type())
G_DECLARE_FINAL_TYPE(HencePreview, hence_preview, HENCE, PREVIEW, AdwWindow)

struct _HencePreview {
  AdwWindow parent;
  AdwWindowTitle *heading;
  AdwToastOverlay *toasts;
  GtkStack *stages, *outcomes;
  GtkWidget *take_button, *more_button, *spinner;
  GtkLabel *summary, *layout, *state, *caption, *nothing, *status;
  GtkWidget *side, *choices, *questions, *sentences, *tabs, *tab_bar, *legend;
  GtkExpander *assumed, *codes, *left_out;
  GtkMenuButton *row_button, *column_button;
  GtkPaned *panes;
  HenceSheet *sheet;
  HenceGrid *grid;

  const PreviewPurpose *purpose;
  gpointer owner;
  Source *source;
  Roster *problem;    /* or NULL */
  GPtrArray *history; /* Answers: the last are in force, and Undo goes back through the others */
  gboolean from_kept; /* the first of them came from the store */
  GSimpleActionGroup *actions;
  Job *job;
  guint show_timer;

  /* All NULL until the file has been read. */
  Reading *reading;
  gpointer result;
  Board *board;      /* of the reading's roster, if it has one that can be built */
  GHashTable *asked; /* the cells of the sheet in sight that a question is about */
  guint tab;
  guint code_edited; /* whose row gets the focus back, or HN_NO_INDEX */
};

const Answers *preview_answers(HencePreview *self);

/* A copy of the answers, which takes their place. Change it, and call preview_read(). */
Answers *preview_change(HencePreview *self);
void preview_read(HencePreview *self);

/* Whether it is a rota, which has a layout to choose. */
static inline gboolean preview_is_of_rota(HencePreview *self) {
  return self->purpose->read == NULL;
}

/* preview-sheet.c: the tabs, the marks on the sheet, and pointing at its rows and columns. */
void preview_prepare_sheet(HencePreview *self);
void preview_show_sheet(HencePreview *self, gboolean first_time);
void preview_go_to(HencePreview *self, Place place);

/* preview-lists.c: the questions, codes, assumptions and what is left out. */
void preview_show_lists(HencePreview *self);
void preview_focus_next(HencePreview *self); /* the first question, or else the button that takes */

GtkWidget *preview_check_new(const char *label, gboolean active); /* whose label wraps */

/* times-fields.c: the start and the end of a code such as "12-close", to answer a question. */
GtkWidget *times_fields_new(HencePreview *preview, const char *code);
gboolean times_fields_focus(GtkWidget *box); /* the empty one; FALSE for any other widget */

/* The forms, each of which changes the answers. CODE_UNKNOWN suggests the present meaning. */
void layout_form_open(HencePreview *preview, gboolean for_dates);
void code_form_open(HencePreview *preview, const char *text, CodeMeaning suggested);
void alias_form_open(HencePreview *preview, const char *name);

/* NULL if the table has no such code. */
const ReadCode *preview_find_code(HencePreview *self, const char *text);

/* Can the reading be taken without being shown, now that these kept answers have been applied? */
gboolean kept_answers_suffice(const Answers *kept, const Reading *reading);

/* Keeps the answers for next time, with the codes that the user has now seen. */
gboolean keep_answers(const Answers *answers, const Reading *reading, GError **error);
