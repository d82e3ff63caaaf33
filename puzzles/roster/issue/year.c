#include "puzzles/roster/issue/year.h"

#include "puzzles/roster/issue/link.h"
#include "puzzles/roster/issue/news.h"

static void retrospect_clear(gpointer data) {
  RosterRetrospect *retrospect = data;
  g_free(retrospect->title);
  roster_unref(retrospect->roster);
  g_free(retrospect->accounts);
}

static gboolean add_period(GArray *all, Roster *period, GError **error) {
  g_autoptr(Board) board = board_new(&period->document, error);
  if (board == NULL)
    return FALSE;
  g_autofree HnDomain *domains = board_known(board, period->document.marks);
  RosterRetrospect one = {roster_dates_text(period, period), 1,
                          (Roster *)document_ref(&period->document),
                          roster_accounts(board, domains)};
  g_array_append_val(all, one);
  return TRUE;
}

/* A period that has not been drafted yet would have everyone owing all of its hours. */
static gboolean is_begun(const Roster *period) {
  const Document *document = &period->document;
  for (guint cell = 0; document->marks != NULL && cell < document_n_cells(document); cell++)
    if (mark_value(document, &document->marks[cell]) != HN_NO_VALUE)
      return TRUE;
  return FALSE;
}

/* Those who have left since come after the others. */
static void add_leavers(Roster *everyone, const Roster *earlier) {
  g_autofree gboolean *is_known = g_new0(gboolean, earlier->people->len + 1);
  for (guint row = 0; row < everyone->people->len; row++) {
    guint same = roster_earlier_row(everyone, row, earlier);
    if (same != HN_NO_INDEX)
      is_known[same] = TRUE;
  }
  for (guint row = 0; row < earlier->people->len; row++) {
    const RosterPerson *leaver = roster_person(earlier, row);
    RosterPerson *added =
        is_known[row] ? NULL : roster_add_person(everyone, leaver->id, leaver->name);
    if (added == NULL)
      continue;
    added->contract = leaver->contract;
    added->allowance = leaver->allowance;
    added->rate = leaver->rate;
    added->grade = g_strdup(leaver->grade);
  }
}

/* `periods` has the latest first. */
static RosterRetrospect sum_of(const GArray *periods) {
  const RosterRetrospect *each = (const RosterRetrospect *)(gconstpointer)periods->data;
  Roster *everyone = roster_copy(each[0].roster);
  for (guint i = 1; i < periods->len; i++)
    add_leavers(everyone, each[i].roster);
  RosterAccount *sums = g_new0(RosterAccount, everyone->people->len + 1);
  for (guint i = periods->len; i-- > 0;) {
    for (guint row = 0; row < everyone->people->len; row++) {
      guint same = roster_earlier_row(everyone, row, each[i].roster);
      if (same != HN_NO_INDEX)
        roster_account_add(&sums[row], &each[i].accounts[same]);
    }
  }
  return (RosterRetrospect){roster_dates_text(each[periods->len - 1].roster, each[0].roster),
                            periods->len, everyone, sums};
}

GArray *roster_look_back(const Roster *roster, const char *path, GPtrArray *notes, GError **error) {
  g_autoptr(GPtrArray) periods = roster_periods(roster, path, notes);
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(RosterRetrospect));
  g_array_set_clear_func(all, retrospect_clear);
  GDate year_before = roster_date(roster, (gint)roster->document.columns);
  g_date_subtract_years(&year_before, 1);
  for (guint i = periods->len; i-- > 0;) {
    Roster *period = periods->pdata[i];
    if (roster_column_of_date(period, &year_before) >= (gint)period->document.columns)
      break;
    if (is_begun(period) && !add_period(all, period, error))
      return NULL;
  }
  if (all->len == 0 && !add_period(all, periods->pdata[periods->len - 1], error))
    return NULL;
  if (all->len > 1) {
    RosterRetrospect sum = sum_of(all);
    g_array_prepend_val(all, sum);
  }
  return g_steal_pointer(&all);
}
