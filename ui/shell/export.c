#include "ui/shell/export.h"

#include "ui/base/dialogs.h"
#include "ui/base/hence-form.h"
#include "ui/render/print/booklet.h"
#include "ui/shell/extensions.h"

#include <glib/gi18n.h>

#define MOST_PER_PAGE 12

typedef struct {
  HenceWindow *window;
  HenceForm *form;
  char *name;
  GPtrArray *documents;
  GPtrArray *suffixes; /* of the formats on offer; NULL when printing */
  AdwComboRow *content, *format;
  GtkSpinButton *per_page;
  GtkSwitch *answers, *patterns;
  GFile *file;
  GBytes *bytes;
} ExportForm;

typedef struct {
  GPtrArray *documents, *losses;
  ExportOptions options;
  char *path; /* NULL for a booklet */
  GBytes *bytes;
  Booklet *booklet;
  GError *error;
} Order;

static void export_form_clear(gpointer data) {
  ExportForm *self = data;
  g_free(self->name);
  g_ptr_array_unref(self->documents);
  g_clear_pointer(&self->suffixes, g_ptr_array_unref);
  g_clear_object(&self->file);
  g_clear_pointer(&self->bytes, g_bytes_unref);
}

static void order_free(gpointer data) {
  Order *order = data;
  g_ptr_array_unref(order->documents);
  g_ptr_array_unref(order->losses);
  g_free(order->path);
  g_clear_pointer(&order->bytes, g_bytes_unref);
  g_clear_pointer(&order->booklet, booklet_free);
  g_clear_error(&order->error);
  g_free(order);
}

static gpointer fill_order(Job *job, gpointer input) {
  Order *order = input;
  Document *const *documents = (Document **)order->documents->pdata;
  order->options.solving.limits = job_limits(job);
  if (order->path != NULL)
    order->bytes = export_bytes(documents, order->documents->len, order->path, &order->options,
                                order->losses, &order->error);
  else
    order->booklet = booklet_new(documents, order->documents->len, &order->options, &order->error);
  return NULL;
}

static void on_begin_print(GtkPrintOperation *operation, GtkPrintContext *context,
                           Booklet *booklet) {
  booklet_set_paper(booklet, gtk_print_context_get_width(context),
                    gtk_print_context_get_height(context));
  gtk_print_operation_set_n_pages(operation, (int)booklet_n_pages(booklet));
}

static void on_draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                         Booklet *booklet) {
  booklet_paint_page(booklet, (guint)page, gtk_print_context_get_cairo_context(context));
}

static void print_booklet(ExportForm *self, Booklet *booklet) {
  GtkWindow *window = GTK_WINDOW(self->window);
  g_autoptr(GtkPrintOperation) operation =
      g_object_new(GTK_TYPE_PRINT_OPERATION, "job-name", self->name, "use-full-page", TRUE, NULL);
  g_object_set_data_full(G_OBJECT(operation), "booklet", booklet, (GDestroyNotify)booklet_free);
  g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin_print), booklet);
  g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw_page), booklet);
  gtk_window_destroy(GTK_WINDOW(self->form));
  dialog_print(window, operation);
}

static void write_file(gpointer data) {
  ExportForm *self = data;
  if (!dialog_write(GTK_WIDGET(self->form), self->file, self->bytes))
    return;
  g_autofree char *name = g_filename_display_basename(g_file_peek_path(self->file));
  g_autofree char *text = g_strdup_printf(_("Exported as %s"), name);
  hence_window_toast(self->window, text);
  gtk_window_destroy(GTK_WINDOW(self->form));
}

static void on_filled(gpointer owner, gpointer result, gpointer input) {
  ExportForm *self = owner;
  Order *order = input;
  hence_form_end_job(self->form);
  if (order->error != NULL) {
    hence_form_set_note(self->form, order->error->message, TRUE);
  } else if (order->booklet != NULL) {
    print_booklet(self, g_steal_pointer(&order->booklet));
  } else {
    g_clear_pointer(&self->bytes, g_bytes_unref);
    self->bytes = g_steal_pointer(&order->bytes);
    dialog_warn_of_losses(GTK_WIDGET(self->form), order->losses, write_file, self);
  }
}

/* `file` is NULL for printing. */
static void place_order(GFile *file, gpointer data) {
  static const JobType type = {.run = fill_order, .done = on_filled, .free_input = order_free};
  ExportForm *self = data;
  Order order = {
      .documents = g_ptr_array_ref(self->documents),
      .losses = g_ptr_array_new_with_free_func(g_free),
      .options = {.content = adw_combo_row_get_selected(self->content),
                  .per_page = (guint)gtk_spin_button_get_value_as_int(self->per_page),
                  .answers = gtk_switch_get_active(self->answers),
                  .patterns = gtk_switch_get_active(self->patterns)},
      .path = file != NULL ? g_file_get_parse_name(file) : NULL,
  };
  g_set_object(&self->file, file);
  hence_form_set_note(self->form, NULL, FALSE);
  hence_form_start_job(self->form, &type, self, g_memdup2(&order, sizeof order));
}

static const char *chosen_suffix(ExportForm *self) {
  return self->suffixes->pdata[adw_combo_row_get_selected(self->format)];
}

static void on_confirmed(ExportForm *self) {
  if (self->suffixes == NULL) {
    place_order(NULL, self);
    return;
  }
  g_autofree char *name = g_strdup_printf("%s.%s", self->name, chosen_suffix(self));
  dialog_save(GTK_WIDGET(self->form), _("Export As"), name, place_order, self);
}

static gboolean has_colours(const GPtrArray *documents) {
  for (guint i = 0; i < documents->len; i++)
    if (document_has_colours(documents->pdata[i]))
      return TRUE;
  return FALSE;
}

static void on_changed(ExportForm *self) {
  gboolean paged = self->suffixes == NULL || g_str_equal(chosen_suffix(self), "pdf");
  hence_form_show_row(self->per_page, paged && self->documents->len > 1);
  hence_form_show_row(self->answers, paged);
  gboolean played = !paged && g_str_equal(chosen_suffix(self), "html");
  hence_form_show_row(self->content, !played);
  gboolean drawn = paged || played || g_str_equal(chosen_suffix(self), "png") ||
                   g_str_equal(chosen_suffix(self), "svg");
  hence_form_show_row(self->patterns, drawn && has_colours(self->documents));
}

static void add_formats(ExportForm *self) {
  static const char *const pictures[] = {".pdf", ".png", ".svg", ".html"};
  const Kind *kind = ((Document *)self->documents->pdata[0])->kind;
  gboolean several = self->documents->len > 1;
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  self->suffixes = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < G_N_ELEMENTS(pictures); i++) {
    g_autofree char *name = g_strconcat("puzzle", pictures[i], NULL);
    const Exporter *exporter = exporter_for(kind, name);
    if (exporter != NULL && (exporter->holds_several || !several)) {
      g_ptr_array_add(names, _(exporter->name));
      g_ptr_array_add(self->suffixes, g_strdup(exporter->extension));
    }
  }
  for (const Format *const *format = kind->formats; *format != NULL; format++)
    if ((*format)->write != NULL && ((*format)->holds_several || !several)) {
      g_ptr_array_add(names, _((*format)->name));
      g_ptr_array_add(self->suffixes,
                      g_strndup((*format)->extensions, strcspn((*format)->extensions, " ")));
    }
  g_ptr_array_add(names, NULL);
  self->format = hence_form_add_choice(self->form, _("Format"), (const char **)names->pdata, 0);
}

void export_ask(HenceWindow *window, const char *name, GPtrArray *documents, gboolean printing) {
  const char *const contents[] = {[EXPORT_AS_MARKED] = _("The puzzle as marked"),
                                  [EXPORT_PUZZLE] = _("The empty puzzle"),
                                  [EXPORT_SOLUTION] = _("The solution"),
                                  NULL};
  g_autofree char *title =
      g_strdup_printf(printing ? ngettext("Print %u Puzzle", "Print %u Puzzles", documents->len)
                               : ngettext("Export %u Puzzle", "Export %u Puzzles", documents->len),
                      documents->len);
  const char *verb = printing ? _("Print") : _("Export");
  HenceForm *form = hence_form_new(GTK_WIDGET(window), documents->len > 1 ? title : verb,
                                   printing ? _("_Print…") : _("_Export…"));
  ExportForm *self = hence_form_add_state(form, sizeof *self, export_form_clear);
  *self = (ExportForm){window, form, g_strdup(name), g_ptr_array_ref(documents)};
  if (!printing)
    add_formats(self);
  /* Translators: labels the choice of what a printed puzzle shows. */
  self->content = hence_form_add_choice(form, _("Show"), contents, EXPORT_PUZZLE);
  self->per_page = hence_form_add_number(form, _("Puzzles to a page"), 1, MOST_PER_PAGE,
                                         (int)MIN(documents->len, 4));
  self->answers = hence_form_add_switch(form, _("Answers at the back"), documents->len > 1);
  self->patterns = hence_form_add_switch(form, _("Patterns on colours"),
                                         theme_get(theme_style_of_desktop())->patterns);
  g_signal_connect_swapped(form, "changed", G_CALLBACK(on_changed), self);
  g_signal_connect_swapped(form, "confirmed", G_CALLBACK(on_confirmed), self);
  on_changed(self);
  gtk_window_present(GTK_WINDOW(form));
}

static void activate_export(GSimpleAction *action, GVariant *parameter, gpointer view) {
  HenceWork *work = hence_view_get_work(view);
  g_autofree char *name = hence_work_dup_name(work);
  g_autoptr(GPtrArray) documents = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  g_ptr_array_add(documents, work_snapshot(hence_work_get(work)));
  export_ask(HENCE_WINDOW(hence_view_get_window(view)), name, documents,
             g_str_equal(g_action_get_name(G_ACTION(action)), "print"));
}

static void attach(HenceView *view) {
  static const GActionEntry actions[] = {{"export", activate_export}, {"print", activate_export}};
  if (!hence_work_document(hence_view_get_work(view))->kind->makes_booklets)
    return;
  hence_view_add_actions(view, actions, G_N_ELEMENTS(actions), view);
  hence_view_add_menu_item(view, VIEW_MENU_EXPORT, _("_Export…"), "win.export");
  hence_view_add_menu_item(view, VIEW_MENU_PRINT, _("_Print…"), "win.print");
  hence_view_add_shortcut(view, "<Control>e", "win.export", _("Export"));
  hence_view_add_shortcut(view, "<Control>p", "win.print", _("Print"));
}

const Extension export_extension = {.attach = attach};
