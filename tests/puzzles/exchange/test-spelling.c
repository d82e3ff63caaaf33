#include "puzzles/roster/exchange/clock-text.h"
#include "puzzles/roster/exchange/spelling.h"
#include "tests/support/test.h"

static guint32 christmas(void) { return date_readings("2026-12-25", 0).day_first; }

/* The text is part of what is compared, so that a failure names it. */
static void assert_reads(const char *text, const char *found, const char *expected) {
  g_autofree char *one = g_strconcat(text, " = ", found, NULL);
  g_autofree char *other = g_strconcat(text, " = ", expected, NULL);
  g_assert_cmpstr(one, ==, other);
}

static char *iso(DateReadings readings) {
  g_assert_false(readings.wrong_weekday);
  guint32 date = readings.day_first != 0 ? readings.day_first : readings.month_first;
  return date != 0 ? date_to_iso(date) : g_strdup("");
}

TEST("/exchange/spelling/languages", languages) {
  static const char *const first_of_march[] = {"lunedì 1 marzo 2027",
                                               "segunda-feira, 1 de março de 2027",
                                               "maandag 1 maart",
                                               "1 mrt 2027",
                                               "poniedziałek, 1 marca 2027",
                                               "1. března 2027",
                                               "2027. március 1., hétfő",
                                               "1. maaliskuuta 2027",
                                               "понедельник, 1 марта 2027 г.",
                                               "1 березня",
                                               "Δευτέρα 1 Μαρτίου 2027",
                                               "1 MART 2027 PAZARTESİ",
                                               "Senin, 1 Maret 2027",
                                               "Thứ Hai, ngày 1 tháng 03 năm 2027",
                                               "1 มี.ค. 2570",
                                               "วันจันทร์ 1 มีนาคม 2570",
                                               "2027年3月1日(月)",
                                               "2027 年 3 月 1 日",
                                               "3月1日 星期一",
                                               "3/1(月)",
                                               "3/1 月",
                                               "令和9年3月1日",
                                               "116年3月1日",
                                               "２０２７／３／１",
                                               "2027년 3월 1일 월요일",
                                               "2027.03.01(월)",
                                               "सोमवार, १ मार्च २०२७",
                                               "الاثنين، ١ مارس ٢٠٢٧",
                                               "1 آذار 2027",
                                               "1 מרץ 2027"};
  for (guint i = 0; i < G_N_ELEMENTS(first_of_march); i++) {
    g_autofree char *found = iso(date_readings(first_of_march[i], christmas()));
    assert_reads(first_of_march[i], found, "2027-03-01");
  }
  g_assert_true(date_readings("2027年3月1日(日)", 0).wrong_weekday);
  g_assert_cmpuint(month_of_name("Październik"), ==, 10);
  g_assert_cmpuint(month_of_name("十一月"), ==, 11);
  g_assert_cmpuint(month_of_name("listopad"), ==, 0);
  g_assert_cmpuint(weekday_of_name("Ned"), ==, G_DATE_BAD_WEEKDAY);
  g_assert_cmpuint(weekday_of_name("周三"), ==, G_DATE_WEDNESDAY);
  g_assert_cmpuint(weekdays_of_name("N"), ==, 0);
}

TEST("/exchange/spelling/weekdays-in-order", in_order) {
  static const struct {
    const char *texts;
    GDateWeekday first;
  } cases[] = {{"M T W T F S S", G_DATE_MONDAY},
               {"V S D L M X J", G_DATE_FRIDAY},
               {"pn wt śr cz pt sb nd", G_DATE_MONDAY},
               {"сб вс пн", G_DATE_SATURDAY},
               {"日 月 火", G_DATE_SUNDAY},
               {"T6 T7 CN T2", G_DATE_FRIDAY},
               {"E L N E L", G_DATE_BAD_WEEKDAY}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_auto(GStrv) texts = g_strsplit(cases[i].texts, " ", -1);
    g_assert_cmpuint(weekdays_in_order((const char *const *)texts, g_strv_length(texts)), ==,
                     (1U << cases[i].first) & ~1U);
  }
}

TEST("/exchange/spelling/titles", titles) {
  static const char *const cases[][4] = {
      /* The text, its first date, the end of its range, and its month. */
      {"Rota w/c Mon 1st March", "2027-03-01", "", "0-3"},
      {"Week 10 W/C 01/03/2027", "2027-03-01", "", ""},
      {"Rota for 1-7 March 2027", "2027-03-01", "2027-03-07", "2027-3"},
      {"March 1-7, 2028", "2028-03-01", "2028-03-07", "2028-3"},
      {"Mon 1 March - Sun 14 March", "2027-03-01", "2027-03-14", "0-3"},
      {"1 March - 15 March", "2027-03-01", "2027-03-15", "0-3"},
      {"28 Dec to 3 Jan 2030", "2029-12-28", "2030-01-03", "2030-1"},
      {"KW 17  |  20.4. – 25.4.", "2027-04-20", "2027-04-25", ""},
      {"vom 1.-7.3.2027", "2027-03-01", "2027-03-07", ""},
      {"du 1er au 7 mars 2027", "2027-03-01", "2027-03-07", "2027-3"},
      {"2027-03-01 - 2027-03-07", "2027-03-01", "2027-03-07", ""},
      {"2027年3月1日～7日", "2027-03-01", "2027-03-07", "2027-3"},
      {"Printed 2027-03-01", "2027-03-01", "", ""},
      {"1-Mar-27", "2027-03-01", "", "0-3"},
      {"Dienstplan März 2027", "", "", "2027-3"},
      {"Grafik_Lipiec", "", "", "0-7"},
      {"令和9年3月 勤務表", "", "", "2027-3"},
      {"Turni 03/2027", "", "", "2027-3"},
      {"December/January 2027", "", "", "2026-12"},
      {"Set out by Pro Staff, 9-5", "", "", ""},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *text = cases[i][0];
    DateReadings first, last;
    guint year, month;
    g_autofree char *date = iso(date_in_text(text, christmas()));
    g_autofree char *end =
        date_range_read(text, christmas(), &first, &last) ? iso(last) : g_strdup("");
    g_autofree char *named =
        month_in_text(text, &year, &month) ? g_strdup_printf("%u-%u", year, month) : g_strdup("");
    assert_reads(text, date, cases[i][1]);
    assert_reads(text, end, cases[i][2]);
    assert_reads(text, named, cases[i][3]);
  }
}

TEST("/exchange/spelling/fields", fields_as_written) {
  DateFields fields;
  g_assert_true(date_fields("Tue 29/2", &fields));
  g_assert_true(fields.year == 0 && fields.month[0] == 2 && fields.day[0] == 29 &&
                fields.month[1] == 0);
  g_assert_true(fields.weekdays >> G_DATE_TUESDAY & 1);
  g_assert_true(date_fields_in_text("Week of Mon 28 Dec - 3 Jan 2027", &fields));
  g_assert_true(fields.year == 2026 && fields.month[1] == 12 && fields.day[1] == 28);
  g_assert_false(date_fields("Ward 7", &fields));
  guint day, weekdays;
  g_assert_true(day_of_month_read("2火", &day, &weekdays) && day == 2 &&
                weekdays == 1U << G_DATE_TUESDAY);
  g_assert_true(day_of_month_read("21st", &day, &weekdays) && day == 21 && weekdays == 0);
  g_assert_true(day_of_month_read("SA 01", &day, &weekdays) && day == 1 &&
                weekdays >> G_DATE_SATURDAY & 1);
  g_assert_false(day_of_month_read("N1", &day, &weekdays));
}

TEST("/exchange/spelling/clock", clock_times) {
  static const char *const half_past_nine[] = {"9:30",     "0930",      "930",      "9.30",
                                               "9h30",     "9:30 a.m.", "09:30:00", "9時30分",
                                               "９：３０", "9.30 Uhr"};
  guint minutes;
  for (guint i = 0; i < G_N_ELEMENTS(half_past_nine); i++) {
    g_assert_true(clock_read(half_past_nine[i], &minutes));
    g_assert_cmpuint(minutes, ==, 570);
  }
  g_assert_false(clock_read("7.5", &minutes) || clock_read("9:75", &minutes) ||
                 clock_read("25", &minutes));
  static const char *const cases[][2] = {
      {"07:30-20:00", "730-2000 "},
      {"7-3", "700-1500? "},
      {"4-7", "1600-1900? "},
      {"7-7", "700-1900? "},
      {"7-11, 6-10", "700-1100? 1800-2200? "},
      {"7-11/4-7", "700-1100? 1600-1900? "},
      {"22-6", "2200-3000 "},
      {"22:00～30:00", "2200-3000 "},
      {"9am to 5pm", "900-1700 "},
      {"9-5pm", "900-1700 "},
      {"1-5pm", "1300-1700 "},
      {"7-7pm", "700-1900 "},
      {"10p-6", "2200-3000 "},
      {"7a-7p", "700-1900 "},
      {"noon - midnight", "1200-2400 "},
      {"0700–1500", "700-1500 "},
      {"7h à 14h30", "700-1430 "},
      {"09–12 Uhr", "900-1200 "},
      {"8:00-8:00", "800-3200? "},
      {"Early (7:00-15:00)", "700-1500 Early"},
      {"0:00-8:00 GC", "0-800 GC"},
      {"N: 20-24", "2000-2400 N"},
      {"8-close", "8-close"},
      {"2027-03-01", "2027-03-01"},
      {"1-3-27", "1-3-27"},
      {"E7-3", "E7-3"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    ClockSpan spans[3];
    g_autofree char *rest = NULL;
    g_autoptr(GString) found = g_string_new(NULL);
    guint n_spans = clock_spans_read(cases[i][0], spans, G_N_ELEMENTS(spans), &rest);
    for (const ClockSpan *span = spans; span < spans + n_spans; span++)
      g_string_append_printf(found, "%u-%u%s ", span->start / 60 * 100 + span->start % 60,
                             span->end / 60 * 100 + span->end % 60, span->guessed ? "?" : "");
    assert_reads(cases[i][0], g_string_append(found, rest)->str, cases[i][1]);
  }
}
