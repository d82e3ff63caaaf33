#include "config.h"

#include "puzzles/board/language.h"

#include <langinfo.h>
#include <locale.h>

/* An installed tree may have been moved since it was configured, so the program's place decides. */
static char *find_catalogues(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  if (program == NULL)
    return g_strdup(LOCALEDIR);
  g_autofree char *folder = g_path_get_dirname(program);
  g_autofree char *build_file = g_build_filename(folder, "..", "build.ninja", NULL);
  if (g_file_test(build_file, G_FILE_TEST_EXISTS))
    return g_build_filename(folder, "..", "po", NULL);
  if (!g_str_has_suffix(folder, "/" BINDIR_IN_PREFIX) || g_path_is_absolute(LOCALEDIR_IN_PREFIX))
    return g_strdup(LOCALEDIR);
  folder[strlen(folder) - strlen(BINDIR_IN_PREFIX)] = '\0';
  return g_build_filename(folder, LOCALEDIR_IN_PREFIX, NULL);
}

void language_start(void) {
  setlocale(LC_ALL, "");
  /* With no locale set, arguments and messages would be taken to be ASCII. */
  if (g_str_has_prefix(nl_langinfo(CODESET), "ANSI_X3.4"))
    setlocale(LC_CTYPE, "C.UTF-8");
  if (g_str_equal(setlocale(LC_MESSAGES, NULL), "C"))
    return;
  g_autofree char *catalogues = find_catalogues();
  bindtextdomain(GETTEXT_PACKAGE, catalogues);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}

const char *language_without_context(const char *text) {
  const char *end = strchr(text, '\004');
  return end != NULL ? end + 1 : text;
}

static gboolean has_calendar(void) {
  const char *name = setlocale(LC_TIME, NULL);
  return !g_str_equal(name, "C") && !g_str_has_prefix(name, "C.");
}

guint language_first_weekday(void) {
#ifdef __GLIBC__
  /* The first day is counted from 1, starting at a date that comes as a number in a pointer. */
  union {
    const char *text;
    guint number;
  } origin = {nl_langinfo(_NL_TIME_WEEK_1STDAY)};
  const guint a_monday = 19971201; /* and otherwise it is the Sunday before */
  if (has_calendar())
    return ((origin.number == a_monday ? 6 : 5) + (guint)*nl_langinfo(_NL_TIME_FIRST_WEEKDAY)) % 7;
#endif
  return 0;
}

static gboolean puts_month_first(void) {
  const char *format = nl_langinfo(D_T_FMT);
  return has_calendar() && (g_str_has_prefix(nl_langinfo(D_FMT), "%m") ||
                            strcspn(format, "bBm") < strcspn(format, "de"));
}

const char *language_date_format(DateStyle style) {
  static const char *const day_first[] = {
      /* Translators: "2 Mar", in the format of g_date_time_format(). xgettext:no-c-format */
      [DATE_DAY] = N_("%-d %b"),
      /* Translators: "Tue 2 Mar". Keep the weekday first. xgettext:no-c-format */
      [DATE_WEEKDAY] = N_("%a %-d %b"),
      /* Translators: "2 Mar 2027", in a field. Add no words. xgettext:no-c-format */
      [DATE_YEAR] = N_("%-d %b %Y"),
      /* Translators: "Tuesday 2 March 2027". xgettext:no-c-format */
      [DATE_FULL] = N_("%A %-d %B %Y"),
      /* Translators: "Tue 2 Mar" as a spreadsheet's number format. Keep the letters, and put a
       * backslash before a full stop. */
      [DATE_CELL] = N_("ddd d mmm"),
  };
  static const char *const month_first[] = {
      [DATE_DAY] = "%b %-d",          [DATE_WEEKDAY] = "%a %b %-d", [DATE_YEAR] = "%b %-d, %Y",
      [DATE_FULL] = "%A, %B %-d, %Y", [DATE_CELL] = "ddd mmm d",
  };
  if (style == DATE_YEAR && !has_calendar())
    return "%F";
  return puts_month_first() ? month_first[style] : _(day_first[style]);
}

char *language_format_date(const GDate *date, const char *format) {
  g_autoptr(GDateTime) day = g_date_time_new_utc(g_date_get_year(date), g_date_get_month(date),
                                                 g_date_get_day(date), 0, 0, 0);
  g_autoptr(GString) spelt = g_string_new(format);
  if (g_date_get_day(date) == 1 && !puts_month_first()) {
    /* Translators: the day in "1 March", for a language that spells it unlike other days. */
    g_autofree char *first = g_strconcat(C_("first of the month", "1"), " %", NULL);
    g_string_replace(spelt, "%-d %", first, 1);
  }
  return g_date_time_format(day, spelt->str);
}
