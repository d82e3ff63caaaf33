/* The target for a table of sales or footfall. */
#include "puzzles/roster/exchange/footfall.h"
#include "tests/fuzz/target.h"

/* The input's length picks the opening hours, which may run past midnight. */
static void run_footfall(GBytes *input) {
  g_autoptr(Source) source = source_new("input", input);
  GDate date = {0};
  g_date_set_dmy(&date, 2, G_DATE_MARCH, 2027);
  g_autoptr(Roster) roster = roster_new(ROSTER_DAY, &date, 56);
  roster->opens = g_bytes_get_size(input) % 4 == 0 ? 18 * 60 : 7 * 60;
  g_autoptr(GError) error = NULL;
  g_autoptr(Footfall) footfall = footfall_read(source, roster, &error);
  check_outcome(footfall != NULL, error, source);
  if (footfall == NULL)
    return;
  g_assert_null(footfall_series(footfall, footfall->likeliest)->fault);
  for (guint i = 0; i < footfall->notes->len; i++)
    g_assert_true(g_utf8_validate(footfall->notes->pdata[i], -1, NULL));
  for (guint series = 0; series < footfall->series->len; series++) {
    g_autoptr(GError) fault = NULL;
    g_autoptr(GArray) curve = footfall_curve(footfall, series, 20, 1, &fault);
    g_assert_true((curve == NULL) == (fault != NULL));
    g_assert_true(curve == NULL || curve->len == roster->document.columns);
    for (guint column = 0; curve != NULL && column < curve->len; column++)
      g_assert_cmpuint(g_array_index(curve, guint, column) - 1, <, ROSTER_MAX_PEOPLE);
  }
}

const Target footfall_target = {"footfall", run_footfall};
