#include "ui/roster/editor/offers.h"

#include "ui/base/accessible.h"

#define MOST_EFFECTS_UNFOLDED 7

/* What a widget keeps of an offer, which does not outlast the answer's making. */
typedef struct {
  HenceRosterEditor *editor;
  Roster *proposed;
  RosterCause cause;
  char *note;
  guint first_cell;
} Proposal;

static Proposal *proposal_new(HenceRosterEditor *editor, const OfferView *view) {
  Proposal *proposal = g_new(Proposal, 1);
  const GArray *changes = view->offer->changes;
  *proposal = (Proposal){editor, view->proposed ? roster_copy(view->proposed) : editor_copy(editor),
                         view->cause, g_strdup(view->offer->text),
                         changes->len > 0 ? g_array_index(changes, RosterChange, 0).cell : 0};
  if (view->proposed == NULL)
    roster_make_changes(proposal->proposed, view->offer);
  return proposal;
}

static void proposal_free(Proposal *proposal) {
  roster_unref(proposal->proposed);
  g_free(proposal->note);
  g_free(proposal);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Proposal, proposal_free)

/* The move takes the answer away, and the proposal with it. */
static void take(const Proposal *proposal) {
  HenceRosterEditor *editor = proposal->editor;
  RosterCause cause = proposal->cause;
  g_autofree char *note = g_strdup(proposal->note);
  g_autoptr(Roster) edited = roster_copy(proposal->proposed);
  g_autoptr(Roster) present = editor_copy(editor);
  roster_take_record(edited, present);
  roster_record_change(edited, present->document.marks, cause,
                       cause != ROSTER_CAUSE_HAND ? note : NULL);
  if (!editor_commit_or_say(editor, edited))
    return;
  if (cause == ROSTER_CAUSE_REPAIR)
    editor_show_score(editor);
  else
    editor_offer_undo(editor, note);
}

void offer_take(HenceRosterEditor *editor, const OfferView *view) {
  g_autoptr(Proposal) proposal = proposal_new(editor, view);
  take(proposal);
}

void offer_preview(HenceRosterEditor *editor, const OfferView *view) {
  g_autoptr(Proposal) proposal = proposal_new(editor, view);
  editor_preview(editor, proposal->proposed);
}

static GtkWidget *button_new(const char *verb, const Proposal *proposal) {
  GtkWidget *button = gtk_button_new_with_label(verb);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(take), (gpointer)proposal);
  return button;
}

GtkWidget *offer_take_button_new(HenceRosterEditor *editor, const OfferView *view) {
  Proposal *proposal = proposal_new(editor, view);
  GtkWidget *button = button_new(view->verb, proposal);
  object_keep(button, proposal, (GDestroyNotify)proposal_free);
  return button;
}

GtkWidget *offers_box_new(HenceRosterEditor *editor) {
  GtkWidget *box = column_new(8);
  g_signal_connect_object(box, "destroy", G_CALLBACK(editor_end_preview), editor,
                          G_CONNECT_SWAPPED);
  return box;
}

GtkWidget *sentences_new(const GPtrArray *sentences) {
  GtkWidget *box = column_new(4);
  for (guint i = 0; i < sentences->len; i++)
    gtk_box_append(GTK_BOX(box), paragraph_new(sentences->pdata[i], "caption"));
  return box;
}

static void on_expanded(AdwExpanderRow *row, GParamSpec *property, const Proposal *proposal) {
  if (!adw_expander_row_get_expanded(row)) {
    editor_end_preview(proposal->editor);
    return;
  }
  for (GtkWidget *other = gtk_widget_get_first_child(gtk_widget_get_parent(GTK_WIDGET(row)));
       other != NULL; other = gtk_widget_get_next_sibling(other))
    if (other != GTK_WIDGET(row) && ADW_IS_EXPANDER_ROW(other))
      adw_expander_row_set_expanded(ADW_EXPANDER_ROW(other), FALSE);
  editor_preview(proposal->editor, proposal->proposed);
  hence_grid_scroll_to(editor_grid(proposal->editor), proposal->first_cell);
}

/* A long list would push the other offers out of sight. */
static GtkWidget *effects_new(const GPtrArray *effects) {
  if (effects->len <= MOST_EFFECTS_UNFOLDED)
    return sentences_new(effects);
  const char *label = _("Hours, Shares and Wishes");
  GtkWidget *expander =
      g_object_new(GTK_TYPE_EXPANDER, "label", label, "child", sentences_new(effects), NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(expander), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                 -1);
  accessible_follow_expander(expander);
  return expander;
}

static GtkWidget *details_new(const OfferView *view, const Proposal *proposal) {
  GtkWidget *box = column_new(10);
  gtk_widget_add_css_class(box, "roster-offer");
  for (guint i = 0; view->warnings != NULL && i < view->warnings->len; i++)
    gtk_box_append(GTK_BOX(box), paragraph_new(view->warnings->pdata[i], "warning"));
  GtkWidget *use = button_new(view->verb, proposal);
  gtk_widget_add_css_class(use, "suggested-action");
  gtk_box_append(GTK_BOX(box), use);
  if (view->lists_changes)
    gtk_box_append(GTK_BOX(box), sentences_new(view->offer->lines));
  gtk_box_append(GTK_BOX(box), effects_new(view->offer->effects));
  return box;
}

GtkWidget *offer_row_new(HenceRosterEditor *editor, const OfferView *view) {
  g_autofree char *title = g_markup_escape_text(view->title, -1);
  g_autofree char *subtitle = g_markup_escape_text(view->subtitle, -1);
  GtkWidget *row = g_object_new(ADW_TYPE_EXPANDER_ROW, "title", title, "subtitle", subtitle, NULL);
  Proposal *proposal = object_keep(row, proposal_new(editor, view), (GDestroyNotify)proposal_free);
  GtkWidget *details = details_new(view, proposal);
  GtkWidget *holder =
      g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", details, "activatable", FALSE, NULL);
  control_set_name(holder, view->title);
  adw_expander_row_add_row(ADW_EXPANDER_ROW(row), holder);
  /* Screen readers would otherwise offer the buttons of the closed rows too. */
  g_object_bind_property(row, "expanded", holder, "visible", G_BINDING_SYNC_CREATE);
  g_signal_connect(row, "notify::expanded", G_CALLBACK(on_expanded), proposal);
  return row;
}
