#include "ui/nonogram/hence-design-page.h"

#include "puzzles/nonogram/design/mend.h"
#include "puzzles/nonogram/design/review.h"
#include "puzzles/nonogram/explain/grade.h"
#include "ui/base/job.h"
#include "ui/base/speech.h"
#include "ui/nonogram/details.h"

#include <glib/gi18n.h>

#define MOST_OFFERS 4
#define MOST_CELLS_NAMED 4

struct _HenceDesignPage {
  AdwBin parent;
  GtkImage *icon;
  GtkLabel *verdict, *detail;
  GtkSpinner *spinner;
  GtkWidget *stop_button, *other_button, *unique_button, *lines_button, *progress;
  GtkListBox *offers, *details;

  Designer *designer;
  Details *fields;
  Job *checking, *mending;
  Review *review;
  guint8 *ambiguous; /* CellFlags */
  GPtrArray *mends;
  const char *spoken; /* the last verdict that was read out */
};

G_DEFINE_FINAL_TYPE(HenceDesignPage, hence_design_page, ADW_TYPE_BIN)

static const Document *document_of(HenceDesignPage *self) {
  return hence_work_document(self->designer->work);
}

static guint8 *flags_on(HenceDesignPage *self, const GArray *cells, CellFlags flag) {
  guint8 *flags = g_new0(guint8, document_n_cells(document_of(self)));
  for (guint i = 0; i < cells->len; i++)
    flags[g_array_index(cells, guint, i)] = (guint8)flag;
  return flags;
}

/* Shows on the grid the edit that is chosen, or else one of two solutions and where they differ. */
static void show_present(HenceDesignPage *self) {
  if (self->designer == NULL)
    return;
  GtkListBoxRow *row = gtk_list_box_get_selected_row(self->offers);
  if (row != NULL && self->mends != NULL) {
    const Mend *mend = self->mends->pdata[gtk_list_box_row_get_index(row)];
    g_autofree guint8 *changed = flags_on(self, mend->cells, CELL_CHANGED);
    designer_show(self->designer, mend->result->goal);
    hence_grid_set_flags(self->designer->grid, changed);
    hence_grid_scroll_to(self->designer->grid, g_array_index(mend->cells, guint, 0));
    return;
  }
  gboolean other = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->other_button));
  designer_show(self->designer, other && self->review != NULL ? self->review->other : NULL);
  hence_grid_set_flags(self->designer->grid, self->ambiguous);
}

static void show_verdict(HenceDesignPage *self, const char *icon, const char *style,
                         const char *verdict, const char *detail) {
  gtk_image_set_from_icon_name(self->icon, icon);
  gtk_widget_set_css_classes(GTK_WIDGET(self->icon), (const char *[]){style, NULL});
  gtk_label_set_text(self->verdict, verdict);
  gtk_label_set_text(self->detail, detail);
  /* A listener is told when the verdict changes, and not after every stroke. */
  if (self->review != NULL && g_strcmp0(verdict, self->spoken) != 0) {
    speech_say(GTK_WIDGET(self), verdict);
    self->spoken = verdict;
  }
}

static void show_activity(HenceDesignPage *self) {
  gboolean busy = self->checking != NULL || self->mending != NULL;
  gtk_spinner_set_spinning(self->spinner, busy);
  gtk_widget_set_visible(self->stop_button, busy);
  gtk_widget_set_visible(self->progress, self->mending != NULL);
}

static void start_check(HenceDesignPage *self, const JobType *type) {
  job_start(&self->checking, type, self, board_ref(hence_work_board(self->designer->work)));
  show_activity(self);
}

static gpointer find_grade(Job *job, gpointer board) {
  HnLimits limits = job_limits(job);
  Grade grade = nonogram_grade(board, &limits);
  return g_memdup2(&grade, sizeof grade);
}

static void on_graded(gpointer owner, gpointer result, gpointer input) {
  static const char *const sentences[N_RANKS] = {
      N_("Easy: it can be solved one line at a time, by the plain techniques."),
      N_("Medium: it can be solved one line at a time, with some narrow places."),
      N_("Hard: one line at a time is not enough, so a player has to suppose."),
      N_("Expert: a player needs long or nested suppositions, or a count that is hard to spot."),
      N_("Master: a player needs an expert’s steps, and very many or very long ones."),
      N_("Extreme: hardly anyone would finish it without a machine."),
  };
  HenceDesignPage *self = owner;
  const Grade *grade = result;
  gtk_label_set_text(self->detail, grade->state == HN_PLAN_SOLVED
                                       ? _(sentences[grade->rank])
                                       : _("It was stopped before its difficulty was known."));
  show_activity(self);
}

typedef struct {
  GArray *cells;
  gboolean complete;
} Ambiguity;

static void ambiguity_free(gpointer data) {
  g_array_unref(((Ambiguity *)data)->cells);
  g_free(data);
}

static gpointer find_ambiguity(Job *job, gpointer board) {
  Ambiguity *found = g_new0(Ambiguity, 1);
  found->cells =
      nonogram_ambiguous_cells(board, &(HnOptions){.limits = job_limits(job)}, &found->complete);
  return found;
}

static void on_ambiguity_found(gpointer owner, gpointer result, gpointer input) {
  HenceDesignPage *self = owner;
  const Ambiguity *found = result;
  guint count = found->cells->len;
  g_autofree char *text = g_strdup_printf(
      found->complete
          ? ngettext("The clues leave %u cell open. It is hatched.",
                     "The clues leave %u cells open. They are hatched.", count)
          : ngettext("The clues leave at least %u cell open. It is hatched.",
                     "The clues leave at least %u cells open. They are hatched.", count),
      count);
  gtk_label_set_text(self->detail, text);
  self->ambiguous = flags_on(self, found->cells, CELL_AMBIGUOUS);
  if (!self->designer->stroking)
    show_present(self);
  show_activity(self);
}

static void show_clash(HenceDesignPage *self) {
  const GArray *lines = self->review->clashing;
  g_autoptr(Overlay) overlay = overlay_new();
  overlay->clash = TRUE;
  for (guint i = 0; i < lines->len; i++)
    overlay_light_rule(overlay, hence_work_board(self->designer->work),
                       g_array_index(lines, guint, i));
  hence_grid_set_overlay(self->designer->grid, lines->len > 0 ? overlay : NULL);
  g_autofree char *text = g_strdup_printf(
      "%s\n\n%s", self->review->clash_text,
      _("To correct a clue, click it, or press Return in its row or Shift+Return in its column."));
  show_verdict(self, "dialog-error-symbolic", "error", _("No Solution"), text);
}

static gpointer find_review(Job *job, gpointer board) {
  Review **review = g_new(Review *, 1);
  *review = nonogram_review(board, &(HnOptions){.limits = job_limits(job)});
  return review;
}

static void review_holder_free(gpointer holder) {
  g_clear_pointer((Review **)holder, review_free);
  g_free(holder);
}

static void on_reviewed(gpointer owner, gpointer result, gpointer input) {
  static const JobType grading = {find_grade, NULL, on_graded, (GDestroyNotify)board_unref,
                                  .free_result = g_free};
  static const JobType hatching = {find_ambiguity, NULL, on_ambiguity_found,
                                   (GDestroyNotify)board_unref, .free_result = ambiguity_free};
  HenceDesignPage *self = owner;
  const Review *review = self->review = g_steal_pointer((Review **)result);
  designer_adopt(self->designer, review->solution);
  gtk_widget_set_visible(self->other_button, review->verdict == REVIEW_MULTIPLE);
  gtk_widget_set_visible(self->unique_button, review->verdict == REVIEW_MULTIPLE);
  gtk_widget_set_visible(self->lines_button, review->solution != NULL && !review->line_solvable);
  if (review->verdict == REVIEW_UNIQUE) {
    show_verdict(self, "emblem-ok-symbolic", "success", _("One Solution"),
                 _("Working out how hard it is…"));
    start_check(self, &grading);
  } else if (review->verdict == REVIEW_MULTIPLE) {
    show_verdict(self, "dialog-warning-symbolic", "warning", _("Several Solutions"),
                 _("Looking for the cells that the clues leave open…"));
    start_check(self, &hatching);
  } else if (review->verdict == REVIEW_NONE) {
    show_clash(self);
  } else {
    show_verdict(self, "dialog-question-symbolic", "dim-label", _("Not Checked"),
                 _("The check was stopped. It starts again after the next edit."));
  }
  show_activity(self);
}

static void drop_offers(HenceDesignPage *self) {
  job_drop(&self->mending);
  g_clear_pointer(&self->mends, g_ptr_array_unref);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->offers, 0)) != NULL;)
    gtk_list_box_remove(self->offers, GTK_WIDGET(row));
  gtk_widget_set_visible(GTK_WIDGET(self->offers), FALSE);
}

static void on_apply_clicked(HenceDesignPage *self, GtkWidget *button) {
  GtkWidget *row = gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW);
  const Mend *mend = self->mends->pdata[gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row))];
  Nonogram *result = nonogram_copy(mend->result);
  gtk_widget_grab_focus(GTK_WIDGET(self->designer->grid));
  designer_commit(self->designer, result);
}

static void select_offer(HenceDesignPage *self, GtkEventController *controller) {
  gtk_list_box_select_row(self->offers,
                          GTK_LIST_BOX_ROW(gtk_event_controller_get_widget(controller)));
}

static void on_offer_entered(HenceDesignPage *self, double x, double y,
                             GtkEventController *controller) {
  select_offer(self, controller);
}

static void add_offer(HenceDesignPage *self, const Mend *mend) {
  const Document *document = document_of(self);
  guint count = mend->cells->len;
  g_autofree char *title =
      g_strdup_printf(ngettext("Change %u cell", "Change %u cells", count), count);
  g_autoptr(GString) cells = g_string_new(NULL);
  for (guint i = 0; i < MIN(count, MOST_CELLS_NAMED); i++) {
    g_autofree char *name =
        document->kind->cell_name(document, g_array_index(mend->cells, guint, i));
    g_string_append_printf(cells, "%s%s", i > 0 ? ", " : "", name);
  }
  if (count > MOST_CELLS_NAMED)
    g_string_append(cells, "…");
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", cells->str, NULL);
  GtkWidget *apply =
      g_object_new(GTK_TYPE_BUTTON, "label", _("Apply"), "valign", GTK_ALIGN_CENTER, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect_swapped(apply, "clicked", G_CALLBACK(on_apply_clicked), self);
  g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_offer_entered), self);
  gtk_widget_add_controller(row, motion);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "enter", G_CALLBACK(select_offer), self);
  gtk_widget_add_controller(row, focus);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), apply);
  gtk_list_box_append(self->offers, row);
}

typedef struct {
  Nonogram *picture;
  MendAim aim;
} Mending;

static void mending_free(gpointer data) {
  nonogram_unref(((Mending *)data)->picture);
  g_free(data);
}

static gpointer find_mends(Job *job, gpointer input) {
  const Mending *mending = input;
  return nonogram_mend(mending->picture, mending->aim, MOST_OFFERS,
                       &(HnOptions){.limits = job_limits(job)}, job_report_fraction, job);
}

static void on_mend_progress(gpointer owner, gpointer fraction) {
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(HENCE_DESIGN_PAGE(owner)->progress),
                                *(double *)fraction);
}

static void on_mends_found(gpointer owner, gpointer result, gpointer input) {
  HenceDesignPage *self = owner;
  self->mends = g_ptr_array_ref(result);
  for (guint i = 0; i < self->mends->len; i++)
    add_offer(self, self->mends->pdata[i]);
  gtk_widget_set_visible(GTK_WIDGET(self->offers), self->mends->len > 0);
  gtk_list_box_select_row(self->offers, gtk_list_box_get_row_at_index(self->offers, 0));
  if (self->mends->len == 0)
    hence_view_toast(self->designer->view, _("No edit was found"));
  else
    speech_read(GTK_WIDGET(gtk_list_box_get_row_at_index(self->offers, 0)));
  show_activity(self);
}

static void on_mend_clicked(HenceDesignPage *self, GtkWidget *button) {
  static const JobType type = {find_mends,   on_mend_progress, on_mends_found,
                               mending_free, g_free,           (GDestroyNotify)g_ptr_array_unref};
  if (!designer_has_picture(self->designer))
    return;
  Mending mending = {nonogram_copy(self->designer->picture),
                     button == self->unique_button ? MEND_UNIQUE : MEND_LINE_SOLVABLE};
  drop_offers(self);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->other_button), FALSE);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), 0);
  job_start(&self->mending, &type, self, g_memdup2(&mending, sizeof mending));
  show_activity(self);
}

static void on_other_toggled(HenceDesignPage *self) {
  gtk_list_box_unselect_all(self->offers);
  show_present(self);
}

static void on_stop_clicked(HenceDesignPage *self) {
  job_stop(self->checking);
  job_stop(self->mending);
}

static void forget(HenceDesignPage *self) {
  job_drop(&self->checking);
  g_clear_pointer(&self->review, review_free);
  g_clear_pointer(&self->ambiguous, g_free);
  drop_offers(self);
}

static gboolean is_blank(const Nonogram *nonogram) {
  for (guint line = 0; line < nonogram_n_lines(nonogram); line++)
    if (nonogram->clues[line].n_blocks > 0)
      return FALSE;
  return nonogram->goal != NULL;
}

void hence_design_page_refresh(HenceDesignPage *self) {
  static const JobType type = {find_review, NULL, on_reviewed, (GDestroyNotify)board_unref,
                               .free_result = review_holder_free};
  forget(self);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->other_button), FALSE);
  gtk_widget_set_visible(self->other_button, FALSE);
  gtk_widget_set_visible(self->unique_button, FALSE);
  gtk_widget_set_visible(self->lines_button, FALSE);
  hence_grid_set_flags(self->designer->grid, NULL);
  hence_grid_set_overlay(self->designer->grid, NULL);
  details_refresh(self->fields);
  if (is_blank(designer_nonogram(self->designer))) {
    show_verdict(self, "hence-pencil-symbolic", "dim-label", _("Draw a Picture"),
                 _("The clues follow each stroke, and so does a check that they have only one "
                   "solution."));
  } else if (self->designer->active) {
    show_verdict(self, "content-loading-symbolic", "dim-label", _("Checking…"), "");
    start_check(self, &type);
  }
  show_activity(self);
}

void hence_design_page_close(HenceDesignPage *self) {
  self->designer = NULL;
  forget(self);
  g_clear_pointer(&self->fields, details_free);
}

GtkWidget *hence_design_page_new(Designer *designer) {
  HenceDesignPage *self = g_object_new(HENCE_TYPE_DESIGN_PAGE, NULL);
  self->designer = designer;
  self->fields = details_new(designer->work, self->details);
  return GTK_WIDGET(self);
}

static void hence_design_page_class_init(HenceDesignPageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/hence/Hence/nonogram/hence-design-page.ui");
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, icon);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, verdict);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, detail);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, spinner);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, stop_button);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, other_button);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, unique_button);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, lines_button);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, progress);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, offers);
  gtk_widget_class_bind_template_child(widget_class, HenceDesignPage, details);
  gtk_widget_class_bind_template_callback(widget_class, show_present);
  gtk_widget_class_bind_template_callback(widget_class, on_other_toggled);
  gtk_widget_class_bind_template_callback(widget_class, on_mend_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_stop_clicked);
}

static void hence_design_page_init(HenceDesignPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
