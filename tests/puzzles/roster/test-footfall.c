/* Demand from tables of sales and footfall, for four hours of Tuesday 2 March 2027. */
#include "puzzles/roster/exchange/footfall.h"
#include "tests/support/test.h"

/* The curve at one person for every 10, and then the notes; or the error. */
static char *outcome(guint opens, const char *text) {
  GDate date = {0};
  g_date_set_dmy(&date, 2, G_DATE_MARCH, 2027);
  g_autoptr(Roster) roster = roster_new(ROSTER_DAY, &date, 16);
  roster->opens = opens * 60;
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Source) source = source_new("t.csv", bytes);
  g_autoptr(GError) error = NULL;
  g_autoptr(Footfall) footfall = footfall_read(source, roster, &error);
  g_autoptr(GArray) curve =
      footfall != NULL ? footfall_curve(footfall, footfall->likeliest, 10, 0, &error) : NULL;
  if (curve == NULL)
    return g_strdup(error->message);
  GString *said = g_string_new(NULL);
  for (guint column = 0; column < curve->len; column++)
    g_string_append_printf(said, "%u", g_array_index(curve, guint, column));
  for (guint i = 0; i < footfall->notes->len; i++)
    g_string_append_printf(said, " %s", (const char *)footfall->notes->pdata[i]);
  return g_string_free(said, FALSE);
}

#define HOURLY " Each row stands for 1 hour from its time."

TEST("/roster/footfall/tables", tables_give_their_curves) {
  static const struct {
    guint opens;
    const char *table, *outcome;
  } cases[] = {
      {8, "Hour,Customers\n8,10\n9,11\n10,0\n11,30\nTotal,51\n", "1111222200003333" HOURLY},
      {8, "Takings\n\nTime;Sales\n8:00;4,50 €\n8:30;10,00 €\n12:00;9 €\n",
       "1122000000000000 Each row stands for 30 minutes from its time. 1 row is outside the "
       "opening hours."},
      {8, "08:00-09:59,40\n10am-11am,£25.10\n", "2222222233330000"},
      {8, "Time,Mon,Tue,Wed\n08:00,10,20,30\n09:00,10,,30\n", "2222000000000000" HOURLY},
      {8, "Day,Time,Visits\nMon,08:00,90\nTue,08:00,20\n,09:00,30\n",
       "2222333300000000" HOURLY " This is from 1 day, a Tuesday."},
      {8, "Date,Hour,N\n16/02/2027,8,10\n17/02/2027,9,90\n23/02/2027,8,50\n",
       "3333000000000000" HOURLY " This is the average of 2 days, each a Tuesday."},
      {8, "When,Paid\n2/23/2027 8:12:40 AM,6\n2/23/2027 8:47:00 AM,6\n2/23/2027 11:01:00 AM,-3\n",
       "2222000000000000 The rows are added up by the hour. This is from 1 day, a Tuesday."},
      {22, "2027-03-02 00:00,90\n2027-03-02 23:00,10\n2027-03-03 00:00,20\n2027-03-03 01:00,30\n",
       "0000111122223333" HOURLY " The rows of the roster’s own date are used."},
      {8, "Time,N\n08:00,\"10,001\"\n", "That would need more than 1000 people at once."},
      {8, "Date,Time,N\n46448,08:00,2.5E+01\n",
       "3333000000000000" HOURLY " The rows of the roster’s own date are used."},
      {8, "Time,N\n08:00,5\nlunch,7\n", "t.csv:3: “lunch” is not a time of day."},
      {8, "Time,N\n08:00,5\n09:00,lots\n", "t.csv:3: “lots” is not an amount."},
      {8, "Time,N\n18:00,5\n", "t.csv:2: None of the times is within the opening hours."},
      {8, "Name,Team\nAnn,Red\n",
       "t.csv:1: The table needs a column of times, such as 09:00, and a column of amounts."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *said = outcome(cases[i].opens, cases[i].table);
    g_assert_cmpstr(said, ==, cases[i].outcome);
  }
}

TEST("/roster/footfall/limits", too_large_a_table_is_refused) {
  g_autoptr(GString) wide = g_string_new("08:00"), tall = g_string_new(NULL);
  for (guint i = 0; i < FOOTFALL_MAX_COLUMNS; i++)
    g_string_append(wide, ",1");
  for (guint i = 0; i <= FOOTFALL_MAX_ROWS; i++)
    g_string_append(tall, "8,1\n");
  g_autofree char *too_wide = outcome(8, wide->str), *too_tall = outcome(8, tall->str);
  g_assert_cmpstr(too_wide, ==, "t.csv:1: A table of demand can have at most 64 columns.");
  g_assert_true(g_str_has_prefix(too_tall, "t.csv:200001: A table of demand can have at most"));
}

TEST("/roster/footfall/week", each_day_of_a_week_has_its_own) {
  static const char *const cases[][2] = {
      {"Date,Time,N\n2027-03-02,08:00,30\n2027-02-23,08:00,90\n2027-02-17,08:00,10\n2027-02-24,08:"
       "00,30\n",
       "31 21 41 Each row stands for 1 hour from its time. 1 day goes by the rows of its own date. "
       "1 "
       "day goes by the average of its weekday. The table has nothing for Thursday, so the average "
       "of all its days is used."},
      {"Time,Mon,Tue,Wed\n08:00,10,20,30\n09:00,10,40,\n",
       "24 31 11 Each row stands for 1 hour from its time. The table has no column for Thursday."},
  };
  GDate date = {0};
  g_date_set_dmy(&date, 2, G_DATE_MARCH, 2027);
  g_autoptr(Roster) roster = roster_new_days(&date, 3, 8 * 60, 8);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(cases[i][0], strlen(cases[i][0]));
    g_autoptr(Source) source = source_new("t.csv", bytes);
    g_autoptr(Footfall) footfall = footfall_read(source, roster, NULL);
    g_autoptr(GArray) curve = footfall_curve(footfall, footfall->likeliest, 10, 1, NULL);
    g_autoptr(GString) said = g_string_new(NULL);
    for (const guint *day = (guint *)curve->data; day < (guint *)curve->data + curve->len;
         day += ROSTER_MAX_QUARTERS) {
      g_string_append_printf(said, "%u%u ", day[0], day[7]);
      g_assert_cmpuint(day[8], ==, 0);
    }
    for (guint k = 0; k < footfall->notes->len; k++)
      g_string_append_printf(said, k > 0 ? " %s" : "%s", (const char *)footfall->notes->pdata[k]);
    g_assert_cmpstr(said->str, ==, cases[i][1]);
  }
}
