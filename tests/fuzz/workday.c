/* The target for a day by the hour, as it is typed. */
#include "puzzles/roster/exchange/workday-read.h"
#include "tests/fuzz/target.h"

/* The input's length picks the opening hours. What is read must come back from its full form. */
static void run_workday(GBytes *input) {
  g_autofree char *text = input_text(input);
  if (text == NULL)
    return;
  GDate date = {0};
  g_date_set_dmy(&date, 1, G_DATE_MARCH, 2027);
  g_autoptr(Roster) roster =
      roster_new_days(&date, 2, 7 * 60, strlen(text) % 2 == 0 ? 60 : ROSTER_MAX_QUARTERS);
  roster_add_shift(roster, "T", "Till", ROSTER_NO_TIME, ROSTER_QUARTER_MINUTES);
  roster_add_shift(roster, "K", "Kitchen", ROSTER_NO_TIME, ROSTER_QUARTER_MINUTES);
  roster_add_post(roster, "S", "Station", roster_work_values(roster));
  roster_add_person(roster, "ana", "Ana");
  g_autofree HnValue *line = roster_line_of_marks(roster, NULL, 0);
  g_autofree HnValue *back = roster_line_of_marks(roster, NULL, 0);
  g_autoptr(GError) error = NULL;
  if (!roster_workday_read(roster, 0, 0, text, ROSTER_TEXT_TYPED, line, &error)) {
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
    g_assert_cmpmem(line, roster->document.columns, back, roster->document.columns);
    return;
  }
  for (guint day = 0; day < roster_n_days(roster); day++) {
    g_autofree char *full = roster_workday_text(roster, 0, line, day, ROSTER_SAY_FULL);
    g_assert_true(roster_workday_read(roster, 0, day, full, ROSTER_TEXT_STORED, back, NULL));
  }
  g_assert_cmpmem(line, roster->document.columns, back, roster->document.columns);
}

static void seed_workday(GPtrArray *seeds) {
  static const char *const texts[] = {"9-5 till",
                                      "7-11, 4-7 kit",
                                      "9-1 till 1-5 kitchen @station",
                                      "22-6 ",
                                      "off",
                                      "?",
                                      "9-5 lunch 12-1 ?",
                                      "8-close",
                                      "9-5 @“",
                                      "09:00–12:00 Off, 12:00–17:00 Till @- (1-2 Break)"};
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    g_ptr_array_add(seeds, g_bytes_new_static(texts[i], strlen(texts[i])));
}

const Target workday_target = {"workday", run_workday, seed_workday};
