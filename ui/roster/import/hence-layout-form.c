/* How a table is laid out, when it starts, and which of its sheets are read. */
#include "ui/roster/import/preview-private.h"

#include "ui/roster/fields/hence-date-field.h"

G_DECLARE_FINAL_TYPE(HenceLayoutForm, hence_layout_form, HENCE, LAYOUT_FORM, HenceForm)

struct _HenceLayoutForm {
  HenceForm parent;
  GtkDropDown *layout, *order;
  GtkWidget *first_date, *sheets_part, *sheets;
  HencePreview *preview;
  gboolean sheets_changed;
};

static const char *sheet_name(GtkWidget *check) {
  return gtk_check_button_get_label(GTK_CHECK_BUTTON(check));
}

static GPtrArray *sheets_ticked(const HenceLayoutForm *self) {
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  for (GtkWidget *check = gtk_widget_get_first_child(self->sheets); check != NULL;
       check = gtk_widget_get_next_sibling(check))
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)))
      g_ptr_array_add(names, g_strdup(sheet_name(check)));
  return names;
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceLayoutForm *self = HENCE_LAYOUT_FORM(form);
  g_autoptr(GPtrArray) sheets = sheets_ticked(self);
  GDate first;
  if (!optional_date_field_read(self->first_date, &first, error))
    return FALSE;
  if (self->sheets_changed && sheets->len == 0)
    return field_fail(error, _("Tick at least one sheet."));
  Answers *answers = preview_change(self->preview);
  answers->layout = gtk_drop_down_get_selected(self->layout);
  answers->date_order = gtk_drop_down_get_selected(self->order);
  answers->first_date = g_date_valid(&first) ? g_date_get_julian(&first) : 0;
  if (self->sheets_changed) {
    g_ptr_array_set_size(answers->sheets, 0);
    g_ptr_array_extend_and_steal(answers->sheets, g_steal_pointer(&sheets));
  }
  preview_read(self->preview);
  return TRUE;
}

static void on_sheet_toggled(HenceLayoutForm *self) { self->sheets_changed = TRUE; }

/* Those that the user chose are ticked, or else those that something was taken from. */
static void offer_sheets(HenceLayoutForm *self, const Reading *reading, GPtrArray *chosen) {
  g_autofree gboolean *used = g_new0(gboolean, reading->tables->len);
  for (guint i = 0; i < reading->entries->len; i++)
    used[g_array_index(reading->entries, Entry, i).place.sheet] = TRUE;
  guint count = 0;
  for (guint i = 0; i < reading->tables->len; i++) {
    const Table *table = reading->tables->pdata[i];
    if (table->name == NULL || table->rows->len == 0)
      continue;
    gboolean ticked = chosen->len > 0
                          ? g_ptr_array_find_with_equal_func(chosen, table->name, g_str_equal, NULL)
                          : used[i];
    GtkWidget *check =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", table->name, "active", ticked, NULL);
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_sheet_toggled), self);
    gtk_box_append(GTK_BOX(self->sheets), check);
    count++;
  }
  gtk_widget_set_visible(self->sheets_part, count > 1);
}

static void offer_layouts(HenceLayoutForm *self, guint chosen) {
  const char *titles[N_LAYOUTS + 1] = {[LAYOUT_UNKNOWN] = _("Work It Out")};
  for (guint layout = LAYOUT_UNKNOWN + 1; layout < N_LAYOUTS; layout++)
    titles[layout] = layout_title(layout);
  drop_down_fill(self->layout, (char **)titles, chosen);
  hence_form_show_row(self->layout, preview_is_of_rota(self->preview));
}

/* Unless it was answered the field is empty, and its calendar opens where the table was put. */
static void show_first_date(HenceLayoutForm *self, guint32 answered, guint32 found) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_julian(&date, answered != 0 ? answered : found != 0 ? found : reading_today());
  date_field_set(self->first_date, &date);
  if (answered == 0)
    field_set_text(self->first_date, NULL);
}

void layout_form_open(HencePreview *preview, gboolean for_dates) {
  const Answers *answers = preview_answers(preview);
  g_type_ensure(HENCE_TYPE_DATE_FIELD);
  HenceLayoutForm *self = g_object_new(hence_layout_form_get_type(), NULL);
  self->preview = preview;
  offer_layouts(self, answers->layout);
  show_first_date(self, answers->first_date, preview->reading->first_date);
  gtk_drop_down_set_selected(self->order, answers->date_order);
  offer_sheets(self, preview->reading, answers->sheets);
  gboolean on_layout = preview_is_of_rota(preview) && !for_dates;
  hence_form_present(HENCE_FORM(self), GTK_WIDGET(preview), _("Apply"),
                     on_layout ? GTK_WIDGET(self->layout) : self->first_date);
}

DEFINE_FORM(HenceLayoutForm, hence_layout_form, "import/hence-layout-form.ui", apply,
            CHILD(HenceLayoutForm, layout), CHILD(HenceLayoutForm, order),
            CHILD(HenceLayoutForm, first_date), CHILD(HenceLayoutForm, sheets_part),
            CHILD(HenceLayoutForm, sheets))
