#include "ui/roster/slots/footfall-form.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/footfall.h"
#include "ui/base/hence-form.h"
#include "ui/roster/fields/fields.h"

#define USUAL_EACH 20
#define MOST_EACH 100000000

typedef struct {
  GtkWidget *owner;
  const Roster *roster;
  CurveFunc take;
} Request;

typedef struct {
  Request request;
  Footfall *footfall;
  HenceForm *form;
  AdwComboRow *series;
  GtkSpinButton *each, *least;
} Import;

static void import_clear(gpointer import) { footfall_free(((Import *)import)->footfall); }

static GArray *curve_chosen(const Import *import, GError **error) {
  return footfall_curve(import->footfall, adw_combo_row_get_selected(import->series),
                        (guint)gtk_spin_button_get_value_as_int(import->each),
                        (guint)gtk_spin_button_get_value_as_int(import->least), error);
}

static void show_outcome(const Import *import) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) curve = curve_chosen(import, &error);
  hence_form_set_ready(import->form, curve != NULL);
  if (curve == NULL) {
    hence_form_set_note(import->form, error->message, TRUE);
    return;
  }
  guint peak = 0, quarters = 0;
  for (guint column = 0; column < curve->len; column++) {
    peak = MAX(peak, g_array_index(curve, guint, column));
    quarters += g_array_index(curve, guint, column);
  }
  g_autofree char *hours = roster_hours_text((gint64)quarters * ROSTER_QUARTER_MINUTES);
  g_autoptr(GString) note = g_string_new(NULL);
  /* Translators: a length of time, and a number of people. */
  g_string_printf(note, _("That makes %s of work, with at most %u at once."), hours, peak);
  for (guint i = 0; i < import->footfall->notes->len; i++)
    g_string_append_printf(note, " %s", (const char *)import->footfall->notes->pdata[i]);
  const char *remark =
      footfall_series(import->footfall, adw_combo_row_get_selected(import->series))->remark;
  if (remark != NULL)
    g_string_append_printf(note, " %s", remark);
  hence_form_set_note(import->form, note->str, FALSE);
}

static void on_confirmed(const Import *import) {
  g_autoptr(GArray) curve = curve_chosen(import, NULL);
  if (curve == NULL)
    return;
  import->request.take(import->request.owner, curve);
  gtk_window_destroy(GTK_WINDOW(import->form));
}

static void on_read(Source *taken, const char *stamp, gpointer data) {
  g_autoptr(Source) source = taken;
  const Request *request = data;
  g_autoptr(GError) error = NULL;
  Footfall *footfall = footfall_read(source, request->roster, &error);
  if (footfall == NULL) {
    dialog_error(request->owner, _("Nothing Was Imported"), error->message);
    return;
  }
  HenceForm *form = hence_form_new(request->owner, _("Demand from a Table"), _("Use"));
  Import *import = hence_form_add_state(form, sizeof *import, import_clear);
  g_autofree const char **names = g_new0(const char *, footfall->series->len + 1);
  for (guint i = 0; i < footfall->series->len; i++)
    names[i] = footfall_series(footfall, i)->name;
  *import = (Import){*request, footfall, form};
  import->series = hence_form_add_choice(form, _("Amounts"), names, footfall->likeliest);
  import->each = hence_form_add_number(form, _("One Person for Every So Many an Hour"), 1,
                                       MOST_EACH, USUAL_EACH);
  import->least =
      hence_form_add_number(form, _("Never Fewer People Than"), 0, ROSTER_MAX_PEOPLE, 1);
  /* Return shows what the number comes to. One left over from choosing the file must not use it. */
  g_object_set(gtk_editable_get_delegate(GTK_EDITABLE(import->each)), "activates-default", FALSE,
               NULL);
  g_signal_connect_swapped(import->series, "notify::selected", G_CALLBACK(show_outcome), import);
  g_signal_connect_swapped(import->each, "value-changed", G_CALLBACK(show_outcome), import);
  g_signal_connect_swapped(import->least, "value-changed", G_CALLBACK(show_outcome), import);
  g_signal_connect_swapped(form, "confirmed", G_CALLBACK(on_confirmed), import);
  show_outcome(import);
  hence_form_present(form, request->owner, _("Use"), import->each);
}

void footfall_import(GtkWidget *owner, const Roster *roster, CurveFunc take) {
  Request *request =
      object_keep(owner, g_memdup2(&(Request){owner, roster, take}, sizeof(Request)), g_free);
  dialog_open_and_read(owner, _("Demand from a Table"), _("Spreadsheets"), TABLE_EXTENSIONS,
                       on_read, request);
}
