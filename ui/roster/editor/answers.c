#include "ui/roster/editor/answers.h"

#include "puzzles/roster/document/record.h"

static void stop_question(HenceRosterEditor *editor, guint unused) {
  job_stop(*editor_question(editor));
}

GtkWidget *waiting_new(HenceRosterEditor *editor, const char *text) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *stop = gtk_button_new_with_label(_("Stop Looking"));
  gtk_widget_set_valign(stop, GTK_ALIGN_CENTER);
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
  if (text != NULL)
    gtk_box_append(GTK_BOX(box), paragraph_new(text, "dim-label"));
  gtk_box_append(GTK_BOX(box), editor_connect(editor, stop, stop_question, 0));
  return box;
}

void editor_ask(HenceRosterEditor *editor, const char *heading, const char *text,
                const JobType *type, gpointer input) {
  hence_view_show_answer(editor_view(editor), heading, text, NULL, waiting_new(editor, NULL));
  job_start_for(editor_question(editor), type, editor, input, editor_work(editor));
}

HnOptions question_options(Job *job, guint seconds) {
  HnOptions options = {.limits = job_limits(job), .threads = g_get_num_processors()};
  options.limits.deadline = g_get_monotonic_time() + (gint64)seconds * G_USEC_PER_SEC;
  return options;
}

void overlay_light_cells(Overlay *overlay, const Document *document, const GArray *cells) {
  const guint *all = (const guint *)(gconstpointer)cells->data;
  gboolean is_row = cells->len == document->columns, is_column = cells->len == document->rows;
  if (cells->len == 0)
    return;
  guint row = all[0] / document->columns, column = all[0] % document->columns;
  for (guint i = 0; i < cells->len; i++) {
    is_row &= all[i] / document->columns == row;
    is_column &= all[i] % document->columns == column;
  }
  g_array_append_vals(overlay->lit, all, cells->len);
  if (is_row || is_column)
    g_array_append_vals(is_row ? overlay->rows : overlay->columns, is_row ? &row : &column, 1);
}

typedef struct {
  HenceRosterEditor *editor;
  Overlay *overlay;
} Lighting;

static void light(const Lighting *lighting) { editor_light(lighting->editor, lighting->overlay); }

GtkWidget *lighting_row_new(HenceRosterEditor *editor, const char *title, const char *subtitle,
                            const GArray *cells, gboolean clash) {
  GtkWidget *row = plain_row_new(title, subtitle);
  Lighting *lighting = object_keep(row, g_new(Lighting, 1), g_free);
  *lighting = (Lighting){editor, object_keep(row, overlay_new(), (GDestroyNotify)overlay_free)};
  lighting->overlay->clash = clash;
  overlay_light_cells(lighting->overlay, editor_document(editor), cells);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
  g_signal_connect_swapped(row, "activated", G_CALLBACK(light), lighting);
  return row;
}

typedef struct {
  HenceRosterEditor *editor;
  Roster *roster;
  void (*then)(HenceRosterEditor *editor);
} Offer;

static void take(const Offer *kept) {
  Offer offer = *kept; /* the move takes the answer away, and its buttons with it */
  g_autoptr(Roster) roster = roster_copy(offer.roster);
  g_autoptr(Roster) present = editor_copy(offer.editor);
  roster_take_record(roster, present);
  if (editor_commit_or_say(offer.editor, roster) && offer.then != NULL)
    offer.then(offer.editor);
}

GtkWidget *offer_button_new(HenceRosterEditor *editor, const char *label, Roster *roster,
                            void (*then)(HenceRosterEditor *editor)) {
  GtkWidget *button = gtk_button_new_with_label(label);
  Offer *offer = object_keep(button, g_new(Offer, 1), g_free);
  *offer = (Offer){editor, object_keep(button, roster, (GDestroyNotify)roster_unref), then};
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(take), offer);
  return button;
}

void editor_show_score(HenceRosterEditor *editor) {
  hence_view_show_page(editor_view(editor), "score");
}
