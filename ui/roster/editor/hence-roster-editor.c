#include "ui/roster/editor/hence-roster-editor.h"

#include "puzzles/roster/rules/parts.h"

/* A larger roster's board is built in a job, while a small modal window keeps a second edit from
 * starting out from the roster as it was. */
#define MOST_TERMS_AT_ONCE 200000

typedef void (*Sequel)(HenceRosterEditor *self, const char *text);

struct _HenceRosterEditor {
  GObject parent;
  HenceView *view;
  HenceWork *work;
  HenceGrid *grid;
  GtkWidget *front;
  Job *question;
  gboolean pinning;
  RosterView shown;
  gboolean lit; /* the grid's overlay is the editor's */

  Job *building;
  GtkWindow *notice; /* weak: the modal window */
  Sequel sequel;     /* what is done once the board is built, and its text */
  char *sequel_text;
};

G_DEFINE_FINAL_TYPE(HenceRosterEditor, hence_roster_editor, G_TYPE_OBJECT)

enum { ROSTER_CHANGED, CHANGED, PREVIEW, PREVIEW_ENDED, VIEW_SHOWN, TOAST, CLOSING, N_SIGNALS };
static guint signals[N_SIGNALS];

HenceView *editor_view(HenceRosterEditor *self) { return self->view; }
HenceWork *editor_work(HenceRosterEditor *self) { return self->work; }
HenceGrid *editor_grid(HenceRosterEditor *self) { return self->grid; }
const Document *editor_document(HenceRosterEditor *self) { return hence_work_document(self->work); }
const Roster *editor_roster(HenceRosterEditor *self) { return roster_of(editor_document(self)); }
Job **editor_question(HenceRosterEditor *self) { return &self->question; }
gboolean editor_get_pinning(HenceRosterEditor *self) { return self->pinning; }
void editor_set_pinning(HenceRosterEditor *self, gboolean pinning) { self->pinning = pinning; }
void editor_set_front(HenceRosterEditor *self, GtkWidget *window) { self->front = window; }

GtkWidget *editor_front(HenceRosterEditor *self) {
  return self->front != NULL ? self->front : GTK_WIDGET(self->view);
}

void editor_present(HenceRosterEditor *self, gpointer form, const char *verb, gpointer focus) {
  g_signal_connect_object(self, "closing", G_CALLBACK(gtk_window_destroy), form, G_CONNECT_SWAPPED);
  hence_form_present(form, editor_front(self), verb, focus);
}

gboolean editor_is_filled(HenceRosterEditor *self) {
  const Document *document = editor_document(self);
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (mark_value(document, &hence_work_marks(self->work)[cell]) == HN_NO_VALUE)
      return FALSE;
  return document->rows > 0;
}

RosterView editor_get_shown_view(HenceRosterEditor *self) { return self->shown; }
void editor_set_shown_view(HenceRosterEditor *self, RosterView view) {
  self->shown = view;
  g_signal_emit(self, signals[VIEW_SHOWN], 0);
}

Roster *editor_copy(HenceRosterEditor *self) {
  hence_work_settle(self->work);
  return (Roster *)work_snapshot(hence_work_get(self->work));
}

typedef struct {
  Document *document;
  guint position; /* to seek, or HN_NO_INDEX for an edit */
  GError *error;
} Build;

static void build_free(gpointer data) {
  Build *build = data;
  document_unref(build->document);
  g_clear_error(&build->error);
  g_free(build);
}

static gpointer run_build(Job *job, gpointer input) {
  Build *build = input;
  return board_new(build->document, &build->error);
}

static void stop_waiting(HenceRosterEditor *self) {
  GtkWindow *notice = self->notice;
  job_drop(&self->building);
  g_clear_weak_pointer(&self->notice);
  if (notice != NULL)
    gtk_window_destroy(notice);
}

static void refuse(HenceRosterEditor *self, const GError *error) {
  dialog_error(editor_front(self), _("The Roster Cannot Be Changed That Way"), error->message);
}

static void on_built(gpointer owner, gpointer board, gpointer input) {
  HenceRosterEditor *self = owner;
  const Build *build = input;
  stop_waiting(self);
  if (board == NULL) {
    refuse(self, build->error);
    return;
  }
  hence_work_lend_board(self->work, board);
  if (build->position == HN_NO_INDEX)
    hence_work_edit(self->work, build->document, NULL);
  else
    hence_work_seek(self->work, build->position);
  hence_work_lend_board(self->work, NULL);
  if (self->sequel != NULL)
    self->sequel(self, self->sequel_text);
}

/* The roster stays as it was, and so a page must take back a number that it already shows. */
static gboolean give_up(HenceRosterEditor *self) {
  stop_waiting(self);
  g_signal_emit(self, signals[ROSTER_CHANGED], 0);
  return TRUE;
}

static void start_building(HenceRosterEditor *self, Document *document, guint position) {
  static const JobType type = {run_build,  NULL, on_built,
                               build_free, NULL, (GDestroyNotify)board_unref};
  Build build = {document_ref(document), position};
  self->sequel = NULL;
  job_start(&self->building, &type, self, g_memdup2(&build, sizeof build));
  if (self->notice != NULL)
    return;
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(ROSTER_UI "editor/updating.ui");
  g_set_weak_pointer(&self->notice, GTK_WINDOW(gtk_builder_get_object(builder, "window")));
  gtk_window_set_transient_for(self->notice, GTK_WINDOW(gtk_widget_get_root(editor_front(self))));
  g_signal_connect_swapped(self->notice, "close-request", G_CALLBACK(give_up), self);
  gtk_window_present(self->notice);
}

gboolean editor_commit(HenceRosterEditor *self, Roster *edited, GError **error) {
  double n_terms;
  /* Whatever changed, it may have opened a post to someone. */
  if (!roster_list_duties(edited, error) || !roster_check_size(edited, &n_terms, error))
    return FALSE;
  if (n_terms <= MOST_TERMS_AT_ONCE) {
    stop_waiting(self);
    return hence_work_edit(self->work, &edited->document, error);
  }
  start_building(self, &edited->document, HN_NO_INDEX);
  return TRUE;
}

static gboolean on_seeking(HenceRosterEditor *self, guint position) {
  hence_work_settle(self->work);
  Document *document = work_document_at(hence_work_get(self->work), position);
  double n_terms;
  if (document == editor_document(self) ||
      !roster_check_size(roster_of(document), &n_terms, NULL) || n_terms <= MOST_TERMS_AT_ONCE) {
    stop_waiting(self);
    return FALSE;
  }
  start_building(self, document, position);
  return TRUE;
}

gboolean editor_commit_or_say(HenceRosterEditor *self, Roster *edited) {
  g_autoptr(GError) error = NULL;
  if (!editor_commit(self, edited, &error))
    refuse(self, error);
  return error == NULL;
}

static void when_built(HenceRosterEditor *self, Sequel sequel, const char *text) {
  if (self->building == NULL) {
    sequel(self, text);
    return;
  }
  g_free(self->sequel_text);
  self->sequel_text = g_strdup(text);
  self->sequel = sequel;
}

static void show_toast(HenceRosterEditor *self, const char *text, gboolean undoable) {
  gboolean shown = FALSE;
  g_signal_emit(self, signals[TOAST], 0, text, undoable, &shown);
  if (!shown)
    (undoable ? hence_view_offer_undo : hence_view_toast)(self->view, text);
}

static void tell(HenceRosterEditor *self, const char *text) { show_toast(self, text, FALSE); }
static void offer_undo(HenceRosterEditor *self, const char *text) { show_toast(self, text, TRUE); }

static void activate(HenceRosterEditor *self, const char *action) {
  gtk_widget_activate_action(GTK_WIDGET(self->view), action, NULL);
}

void editor_toast(HenceRosterEditor *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  when_built(self, tell, text);
}

void editor_offer_undo(HenceRosterEditor *self, const char *text) {
  when_built(self, offer_undo, text);
}

void editor_solve(HenceRosterEditor *self) { when_built(self, activate, "win.solve"); }

void editor_light(HenceRosterEditor *self, const Overlay *overlay) {
  hence_view_show_grid(self->view);
  hence_grid_set_overlay(self->grid, overlay);
  if (overlay->lit->len > 0)
    hence_grid_scroll_to(self->grid, g_array_index(overlay->lit, guint, 0));
  self->lit = TRUE;
}

static void unlight(HenceRosterEditor *self) {
  if (self->lit)
    hence_grid_set_overlay(self->grid, NULL);
  self->lit = FALSE;
}

void editor_preview(HenceRosterEditor *self, const Roster *proposed) {
  hence_view_show_grid(self->view);
  g_signal_emit(self, signals[PREVIEW], 0, proposed);
}

void editor_end_preview(HenceRosterEditor *self) {
  if (self->view == NULL)
    return;
  hence_grid_set_preview(self->grid, NULL);
  g_signal_emit(self, signals[PREVIEW_ENDED], 0);
}

static void on_board_changed(HenceRosterEditor *self) {
  g_signal_emit(self, signals[ROSTER_CHANGED], 0);
}

static void on_changed(HenceRosterEditor *self) {
  unlight(self);
  g_signal_emit(self, signals[CHANGED], 0);
}

static void on_closing(HenceRosterEditor *self) {
  job_drop(&self->question);
  stop_waiting(self);
  g_clear_pointer(&self->sequel_text, g_free);
  g_signal_handlers_disconnect_by_data(self->work, self);
  g_signal_handlers_disconnect_by_data(self->grid, self);
  g_signal_emit(self, signals[CLOSING], 0);
  self->view = NULL;
}

HenceRosterEditor *hence_roster_editor_new(HenceView *view) {
  HenceRosterEditor *self = g_object_new(HENCE_TYPE_ROSTER_EDITOR, NULL);
  self->view = view;
  self->work = hence_view_get_work(view);
  self->grid = hence_view_get_grid(view);
  g_signal_connect_swapped(view, "seeking", G_CALLBACK(on_seeking), self);
  g_signal_connect_swapped(view, "solve-started", G_CALLBACK(job_drop), &self->question);
  g_signal_connect_swapped(view, "closing", G_CALLBACK(on_closing), self);
  g_signal_connect_swapped(self->grid, "cursor-moved", G_CALLBACK(unlight), self);
  g_signal_connect_swapped(self->work, "board-changed", G_CALLBACK(on_board_changed), self);
  g_signal_connect_swapped(self->work, "changed", G_CALLBACK(on_changed), self);
  return object_keep(view, self, g_object_unref);
}

static guint plain_signal_new(const char *name) {
  return g_signal_new(name, HENCE_TYPE_ROSTER_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                      G_TYPE_NONE, 0);
}

static void hence_roster_editor_class_init(HenceRosterEditorClass *class) {
  signals[ROSTER_CHANGED] = plain_signal_new("roster-changed");
  signals[CHANGED] = plain_signal_new("changed");
  signals[PREVIEW] = g_signal_new("preview", HENCE_TYPE_ROSTER_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[PREVIEW_ENDED] = plain_signal_new("preview-ended");
  signals[VIEW_SHOWN] = plain_signal_new("view-shown");
  signals[CLOSING] = plain_signal_new("closing");
  signals[TOAST] = g_signal_new("toast", HENCE_TYPE_ROSTER_EDITOR, G_SIGNAL_RUN_LAST, 0,
                                g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 2,
                                G_TYPE_STRING, G_TYPE_BOOLEAN);
}

static void hence_roster_editor_init(HenceRosterEditor *self) { self->pinning = TRUE; }
