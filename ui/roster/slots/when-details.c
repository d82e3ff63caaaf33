/* What a rule's days seldom have: a list of dates, and times of day. */
#include "ui/roster/slots/slots.h"

#include "puzzles/roster/document/calendar.h"
#include "ui/roster/fields/hence-date-field.h"

typedef struct {
  HenceRuleEdit *edit;
  GtkWidget *dates;
  GtkWidget *start, *end; /* NULL if the rule goes by whole days */
} Details;

static int compare_dates(gconstpointer a, gconstpointer b) { return g_date_compare(a, b); }

static gboolean read_dates(const Details *details, GArray **result, GError **error) {
  g_auto(GStrv) texts =
      g_strsplit_set(gtk_editable_get_text(GTK_EDITABLE(details->dates)), ",;", -1);
  g_autoptr(GArray) dates = g_array_new(FALSE, FALSE, sizeof(GDate));
  for (char **text = texts; *text != NULL; text++) {
    GDate date;
    if (*g_strstrip(*text) == '\0')
      continue;
    if (!date_text_read(*text, &details->edit->roster->start, &date, error))
      return FALSE;
    if (!g_array_binary_search(dates, &date, compare_dates, NULL))
      g_array_sort(g_array_append_val(dates, date), compare_dates);
  }
  *result = dates->len > 0 ? g_steal_pointer(&dates) : NULL;
  return TRUE;
}

/* A time that is left out is midnight. */
static gboolean read_times(const Details *details, RosterWhen *when, GError **error) {
  guint start = 0, end = 0;
  if (details->start == NULL)
    return TRUE;
  if ((!field_is_empty(details->start) && !time_field_read(details->start, &start, error)) ||
      (!field_is_empty(details->end) && !time_field_read(details->end, &end, error)))
    return FALSE;
  when->start = start % ROSTER_DAY_MINUTES;
  when->minutes = minutes_until(start, end);
  if (when->start == 0 && when->minutes == ROSTER_DAY_MINUTES)
    when->minutes = 0;
  return TRUE;
}

static gboolean is_faulty(const Details *details, GError **error) {
  RosterWhen when = details->edit->rule.when;
  if (!read_times(details, &when, error) || !read_dates(details, &when.dates, error))
    return TRUE;
  roster_when_set(&details->edit->rule.when, when);
  return FALSE;
}

static void on_typed(const Details *details) {
  if (!is_faulty(details, NULL))
    rule_edit_changed(details->edit);
}

static char *dates_text(const GArray *dates) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; dates != NULL && i < dates->len; i++) {
    g_autofree char *date = roster_iso_date(&g_array_index(dates, GDate, i));
    g_string_append_printf(text, "%s%s", i > 0 ? ", " : "", date);
  }
  return g_string_free(text, FALSE);
}

static GtkWidget *add_time(GtkListBox *list, Details *details, const char *title, guint minutes) {
  GtkWidget *field = gtk_entry_new();
  time_field_set(field, details->edit->rule.when.minutes != 0 ? (gint)minutes : ROSTER_NO_TIME);
  g_signal_connect_swapped(field, "changed", G_CALLBACK(on_typed), details);
  gtk_list_box_append(list, hence_form_row_new(title, field));
  return field;
}

void when_details_add(GtkListBox *times, GtkListBox *list, HenceRuleEdit *edit,
                      const RosterSlot *slot) {
  const RosterWhen *when = &edit->rule.when;
  Details *details = object_keep(list, g_new0(Details, 1), g_free);
  details->edit = rule_edit_keep(edit, list);
  if (slot->by_clock) {
    details->start = add_time(times, details, _("From This Time of Day"), when->start);
    details->end =
        add_time(times, details, _("Until This Time of Day"), when->start + when->minutes);
  }
  g_autofree char *dates = dates_text(when->dates);
  details->dates =
      g_object_new(GTK_TYPE_ENTRY, "text", dates, "width-chars", 28, "activates-default", TRUE,
                   "placeholder-text", _("Such as 3 Mar, 10 Mar"), NULL);
  g_signal_connect_swapped(details->dates, "changed", G_CALLBACK(on_typed), details);
  gtk_list_box_append(list, hence_form_row_new(_("Only on These Dates"), details->dates));
  GClosure *closure = g_cclosure_new_swap(G_CALLBACK(is_faulty), details, NULL);
  g_object_watch_closure(G_OBJECT(list), closure);
  g_signal_connect_closure(edit, "checking", closure, FALSE);
}
