/* People send a form again to change their minds. */
#include "puzzles/roster/requests/form.h"

static int compare_requests(gconstpointer one, gconstpointer other) {
  const Request *a = one, *b = other;
  if (a->row != b->row)
    return a->row < b->row ? -1 : 1;
  return (a->sent > b->sent) - (a->sent < b->sent);
}

static gboolean of_one_row(const Request *a, const Request *b) {
  return a->place.sheet == b->place.sheet && a->place.line == b->place.line;
}

static gboolean days_meet(const Days *a, const Days *b) {
  return days_are_dated(a) == days_are_dated(b) && a->first <= b->last && b->first <= a->last &&
         (a->weekdays == b->weekdays || (!days_are_dated(a) && (a->weekdays & b->weekdays) != 0));
}

/* "Early, please" and "no nights" on one day are two requests. */
static gboolean hours_meet(const Roster *roster, const Hours *a, const Hours *b) {
  if (hours_are_all(a) || hours_are_all(b) ||
      (hours_shifts(roster, a) & hours_shifts(roster, b)) != 0)
    return TRUE;
  for (guint i = 0; i < a->n_spans; i++)
    for (guint j = 0; j < b->n_spans; j++)
      if (a->spans[i].start < b->spans[j].end && b->spans[j].start < a->spans[i].end)
        return TRUE;
  return FALSE;
}

/* The days of `earlier` that the later request does not speak of. */
static void keep_rest(const Request *earlier, const Days *taken, GArray *rests) {
  Request before = *earlier, after = *earlier;
  before.days.last = taken->first - 1;
  after.days.first = taken->last + 1;
  if (!days_are_dated(taken)) {
    before.days = earlier->days;
    before.days.weekdays &= ~taken->weekdays;
  }
  if (days_are_dated(taken) ? before.days.first <= before.days.last : before.days.weekdays != 0)
    g_array_append_val(rests, before);
  if (days_are_dated(taken) && after.days.first <= after.days.last)
    g_array_append_val(rests, after);
}

static void tell(Form *form, const Request *earlier, const Request *later, gboolean wholly) {
  /* Translators: the numbers of two rows of a table, and a person's name. So too in the next. */
  reading_assume(
      form->reading, earlier->place,
      wholly ? _("Row %u replaces row %u, as the later answer from %s.")
             : _("On its own days, row %u replaces row %u, as the later answer from %s."),
      later->place.line, earlier->place.line, roster_person(form->roster, earlier->row)->name);
  if (wholly)
    reading_leave_out(form->reading, earlier->place, _("A later answer replaces it."));
}

/* The same request for days that overlap is a correction. Another takes only its own days. */
static void replace_by(Form *form, GArray *standing, const Request *later) {
  g_autoptr(GArray) rests = g_array_new(FALSE, FALSE, sizeof(Request));
  for (guint i = standing->len; i-- > 0;) {
    Request earlier = g_array_index(standing, Request, i);
    gboolean again = earlier.whole && later->whole;
    gboolean clashes = (later->sent != 0 || later->sort == SORT_WITHDRAWN) && !earlier.whole &&
                       !later->whole && days_meet(&earlier.days, &later->days) &&
                       hours_meet(form->roster, &earlier.hours, &later->hours);
    if (of_one_row(&earlier, later) || !(again || clashes))
      continue;
    guint n_rests = rests->len;
    if (!again && earlier.sort != later->sort)
      keep_rest(&earlier, &later->days, rests);
    tell(form, &earlier, later, rests->len == n_rests);
    g_array_remove_index(standing, i);
    earlier.replaced = TRUE;
    g_array_append_val(form->requests, earlier);
  }
  g_array_append_vals(standing, rests->data, rests->len);
}

void form_replace(Form *form) {
  g_array_sort(form->requests, compare_requests);
  g_autoptr(GArray) sorted = form->requests;
  g_autoptr(GArray) standing = g_array_new(FALSE, FALSE, sizeof(Request));
  form->requests = g_array_new(FALSE, FALSE, sizeof(Request));
  for (guint i = 0; i < sorted->len; i++) {
    const Request *request = &g_array_index(sorted, Request, i);
    replace_by(form, standing, request);
    g_array_append_val(standing, *request);
    if (i + 1 == sorted->len || request[1].row != request->row) {
      g_array_append_vals(form->requests, standing->data, standing->len);
      g_array_set_size(standing, 0);
    }
  }
}
