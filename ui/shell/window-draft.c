/* The draft of the open document. */
#include "ui/shell/window-private.h"

#include "puzzles/board/kind.h"
#include "ui/base/autosaver.h"
#include "ui/shell/extensions.h"

#define MODE_ACTION "mode"

static gpointer capture(gpointer window, Autosave *draft) {
  HenceWork *work = hence_view_get_work(HENCE_WINDOW(window)->view);
  GAction *action = g_action_map_lookup_action(window, MODE_ACTION);
  g_autoptr(GVariant) mode = action != NULL ? g_action_get_state(action) : NULL;
  draft->title = hence_work_dup_name(work);
  draft->summary = document_summary(hence_work_document(work));
  draft->state = mode != NULL ? g_variant_dup_string(mode, NULL) : NULL;
  return work_snapshot(hence_work_get(work));
}

/* A kind's first format holds everything. */
static GBytes *write_document(gpointer input, GError **error) {
  Document *document = input;
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  return document->kind->formats[0]->write(&document, 1, losses, error);
}

const DraftType document_draft_type = {"document", capture, write_document,
                                       (GDestroyNotify)document_unref};

/* The marks on a pasted puzzle are kept as progress, but that is of no use without the puzzle. */
static void on_changed(HenceWindow *self, HenceWork *work) {
  gboolean stray = self->is_stray && hence_work_get_file(work) == NULL &&
                   work_position(hence_work_get(work)) > 0;
  if (hence_work_get_modified(work) || stray)
    autosaver_note_change(self);
  else
    autosaver_drop_draft(self);
}

static void on_modified(HenceWindow *self, GParamSpec *property, HenceWork *work) {
  on_changed(self, work);
}

static void on_closing(HenceWindow *self, HenceView *view) {
  g_signal_handlers_disconnect_by_data(hence_view_get_work(view), self);
  autosaver_drop_draft(self);
}

void window_keep_draft(HenceWindow *self, gboolean is_stray) {
  HenceWork *work = hence_view_get_work(self->view);
  self->is_stray = is_stray;
  g_signal_connect_swapped(work, "changed", G_CALLBACK(on_changed), self);
  g_signal_connect_swapped(work, "notify", G_CALLBACK(on_modified), self);
  g_signal_connect_swapped(self->view, "closing", G_CALLBACK(on_closing), self);
  if (is_stray && !hence_work_document(work)->kind->keeps_progress)
    hence_work_set_unsaved(work);
}

void window_take_up_draft(HenceView *view, gpointer data) {
  const Autosave *draft = data;
  GtkWindow *window = hence_view_get_window(view);
  autosaver_adopt(window, draft);
  hence_work_set_unsaved(hence_view_get_work(view));
  GAction *mode = g_action_map_lookup_action(G_ACTION_MAP(window), MODE_ACTION);
  if (mode != NULL && draft->state != NULL)
    g_action_change_state(mode, g_variant_new_string(draft->state));
}
