/* The blank for a date in a rule's sentence. */
#include "ui/roster/slots/slots.h"

#include "ui/roster/fields/hence-date-field.h"

typedef struct {
  HenceRuleEdit *edit;
  guint *julian; /* in the edit's rule */
} DateBlank;

static gboolean is_faulty(GtkWidget *field, GError **error) {
  GDate date;
  return !date_field_read(field, &date, error);
}

static void on_typed(GtkWidget *field, const DateBlank *blank) {
  GDate date;
  if (!date_field_read(field, &date, NULL))
    return;
  *blank->julian = g_date_get_julian(&date);
  rule_edit_changed(blank->edit);
}

GtkWidget *date_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  GtkWidget *field = g_object_new(HENCE_TYPE_DATE_FIELD, "valign", GTK_ALIGN_CENTER, NULL);
  DateBlank *blank = object_keep(field, g_new(DateBlank, 1), g_free);
  *blank = (DateBlank){rule_edit_keep(edit, field), roster_slot_field(&edit->rule, slot)};
  GDate date = {0};
  g_date_set_julian(&date, *blank->julian);
  date_field_set(field, &date);
  widget_set_label(field, _("First Day of the Pattern"));
  g_signal_connect(field, "changed", G_CALLBACK(on_typed), blank);
  g_signal_connect_object(edit, "checking", G_CALLBACK(is_faulty), field, G_CONNECT_SWAPPED);
  return field;
}
