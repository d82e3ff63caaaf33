/* What a roster's times, days, rows and shifts are called. */
#include "puzzles/board/language.h"
#include "puzzles/board/wording.h"
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/sites.h"

char *roster_time_text(guint minutes) {
  return g_strdup_printf("%02u:%02u", minutes / 60 % 24, minutes % 60);
}

char *roster_hours_text(gint64 minutes) {
  gulong whole = (gulong)ABS(minutes);
  if (whole > 0 && whole < 60)
    /* Translators: amounts of time go into many sentences: give the form that serves as subject and
     * object. */
    return g_strdup_printf(ngettext("%d minute", "%d minutes", whole), (int)minutes);
  if (whole % ROSTER_QUARTER_MINUTES != 0) {
    g_autofree char *full = roster_hours_text(minutes - minutes % 60);
    g_autofree char *rest = roster_hours_text((gint64)whole % 60);
    return g_strdup_printf(C_("7 hours 20 minutes", "%s %s"), full, rest);
  }
  g_autofree char *hours = g_strdup_printf("%'.10g", (double)minutes / 60);
  if (whole % 60 != 0)
    /* Translators: %s is such as 1.5. The form goes by its whole part. */
    return g_strdup_printf(npgettext("with a fraction", "%s hours", "%s hours", whole / 60), hours);
  return g_strdup_printf(ngettext("%s hour", "%s hours", whole / 60), hours);
}

char *roster_money_text(gint64 hundredths) {
  return g_strdup_printf("%'.*f", hundredths % 100 == 0 ? 0 : 2, (double)hundredths / 100);
}

char *roster_days_text(guint days) {
  return g_strdup_printf(ngettext("%u day", "%u days", days), days);
}

char *roster_date_text(const Roster *roster, gint column, const char *format) {
  GDate date = roster_date(roster, column);
  return language_format_date(&date, format);
}

char *roster_weekday_text(guint weekday) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, 1 + weekday, G_DATE_JANUARY, 2001); /* which began on a Monday */
  return language_format_date(&date, "%A");
}

char *roster_day_text(const Roster *roster, gint column) {
  return roster_date_text(roster, column, language_date_format(DATE_WEEKDAY));
}

static char *clock_text(const Roster *roster, gint column) {
  return roster_time_text(
      (guint)roster_modulo(roster_clock_of(roster, column), ROSTER_DAY_MINUTES));
}

/* The date that a calendar on the wall shows during a quarter hour. */
static char *true_date_text(const Roster *roster, gint column) {
  gint days = roster_clock_of(roster, column) / ROSTER_DAY_MINUTES;
  return roster_day_text(roster, column + roster_first_column(roster, days));
}

char *roster_column_text(const Roster *roster, gint column) {
  if (roster->shape == ROSTER_ROTATING)
    return roster_weekday_text(roster_weekday(roster, column));
  if (roster->shape == ROSTER_CALENDAR)
    return roster_day_text(roster, column);
  if (roster_is_one_day(roster))
    return clock_text(roster, column);
  g_autofree char *date = true_date_text(roster, column);
  g_autofree char *time = clock_text(roster, column);
  return g_strdup_printf(C_("Tue 2 Mar, 09:15", "%s, %s"), date, time);
}

char *roster_position_text(const Roster *roster, gint position) {
  g_autofree char *column = roster_column_text(roster, position);
  if (roster->shape != ROSTER_ROTATING)
    return g_steal_pointer(&column);
  gint week = roster_modulo(position, (gint)document_n_cells(&roster->document)) / ROSTER_WEEK;
  /* Translators: %s is a weekday. */
  return g_strdup_printf(_("%s of week %d"), column, week + 1);
}

/* Whole days go by their dates, and a night or anything within a date by one date and two times. */
static char *hourly_stretch_text(const Roster *roster, gint first, gint last) {
  gboolean is_whole = roster_quarter_of_day(roster, first) == 0 &&
                      roster_quarter_of_day(roster, last) + 1 >= (gint)roster->open_quarters;
  gboolean is_short = last - first < ROSTER_MAX_QUARTERS;
  if (is_whole) {
    g_autofree char *from = roster_day_text(roster, first);
    g_autofree char *to = roster_day_text(roster, last);
    return is_short ? g_strdup_printf(C_("a day", "on %s"), from)
                    : g_strdup_printf(C_("days", "from %s to %s"), from, to);
  }
  /* "From 11:00 to 11:00" would leave the reader to work out the second date. */
  is_short = last - first < ROSTER_MAX_QUARTERS / 2 ||
             roster_clock_of(roster, first) % ROSTER_DAY_MINUTES +
                     (last + 1 - first) * ROSTER_QUARTER_MINUTES <=
                 ROSTER_DAY_MINUTES;
  g_autofree char *date = true_date_text(roster, first);
  g_autofree char *from = (is_short ? clock_text : roster_column_text)(roster, first);
  g_autofree char *to = (is_short ? clock_text : roster_column_text)(roster, last + 1);
  /* Translators: a date, and two times of day. */
  return is_short ? g_strdup_printf(_("on %s from %s to %s"), date, from, to)
                  : g_strdup_printf(C_("times", "from %s to %s"), from, to);
}

char *roster_stretch_text(const Roster *roster, gint first, gint last) {
  if (roster_has_days(roster))
    return hourly_stretch_text(roster, first, last);
  g_autofree char *from = roster_position_text(roster, first);
  if (first == last && roster->shape != ROSTER_DAY)
    /* Translators: %s is one or more days: "Tue 2 Mar", "Tuesday of week 3". */
    return g_strdup_printf(C_("a day", "on %s"), from);
  g_autofree char *to = roster_position_text(roster, last + (roster->shape == ROSTER_DAY));
  if (roster->shape == ROSTER_DAY)
    return g_strdup_printf(C_("times", "from %s to %s"), from, to);
  return g_strdup_printf(C_("days", "from %s to %s"), from, to);
}

char *roster_row_text(const Roster *roster, guint row) {
  if (roster->shape == ROSTER_ROTATING)
    return g_strdup_printf(_("Week %u"), row + 1);
  return g_strdup(roster_person(roster, row)->name);
}

/* Whole shifts, and then single duties. */
static char *names_text(const Roster *roster, guint row, HnDomain values, HnDomain duties) {
  gboolean day = roster->shape == ROSTER_DAY;
  HnDomain work = roster_work_values(roster);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  if (values == ROSTER_ANY_SHIFT || ((values & work) == work && hn_domain_size(work) > 2)) {
    /* Translators: this and the next three stand in for a shift's name, as in "Ann must work any
     * shift". */
    g_ptr_array_add(names, day ? _("any activity") : _("any shift"));
    values &= values == ROSTER_ANY_SHIFT ? 0 : ~work;
  }
  EACH_SHIFT (roster, value)
    if (hn_domain_has(values, value))
      g_ptr_array_add(names, roster_shift(roster, value)->name);
  EACH_DUTY (roster, value)
    if (hn_domain_has(duties, value))
      g_ptr_array_add(names, (gpointer)roster_duty_name(roster, row, value));
  if (hn_domain_has(values, ROSTER_OFF))
    g_ptr_array_add(names, day ? _("time off") : _("a day off"));
  return words_list_or(names);
}

char *roster_shifts_text(const Roster *roster, HnDomain values) {
  return names_text(roster, ROSTER_ANYONE, values, 0);
}

char *roster_values_text(const Roster *roster, guint row, HnDomain values) {
  if (values == ROSTER_ANY_SHIFT)
    return names_text(roster, row, values, 0);
  HnDomain whole = values & ROSTER_OFF_ONLY;
  EACH_SHIFT (roster, shift)
    if ((roster_values_with(roster, row, hn_domain_of(shift), ROSTER_NO_POST) & ~values) == 0)
      whole |= hn_domain_of(shift);
  return names_text(roster, row, whole,
                    values & ~roster_values_with(roster, row, whole, ROSTER_NO_POST));
}

char *roster_in_post_text(const Roster *roster, const char *shifts, guint post) {
  if (post == ROSTER_NO_POST)
    return g_strdup(shifts);
  if (roster_post_is_site(roster, post))
    /* Translators: shifts ("Early or Late"), and the site at which they are worked. */
    return g_strdup_printf(C_("Morning at High Street", "%s at %s"), shifts,
                           roster_post(roster, post)->name);
  /* Translators: shifts ("Early or Late"), and the post that is held during them ("In Charge"). */
  return g_strdup_printf(C_("Night as In Charge", "%s as %s"), shifts,
                         roster_post(roster, post)->name);
}

char *roster_rule_shifts_text(const Roster *roster, const RosterRule *rule) {
  g_autofree char *shifts = roster_shifts_text(roster, rule->shifts);
  return roster_in_post_text(roster, shifts, roster_rule_post(roster, rule));
}

char *roster_people_text(guint people) {
  /* Translators: comes before "the staff" or the like. Add a noun if your language wants one. */
  return g_strdup_printf(npgettext("number of people", "%u", "%u", people), people);
}

void roster_append_sentence(GString *text, char *sentence) {
  if (sentence != NULL)
    g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", sentence);
  g_free(sentence);
}

static gint position_of(const Roster *roster, guint cell) {
  return (gint)(roster->shape == ROSTER_ROTATING ? cell : cell % roster->document.columns);
}

/* Three days in a row make a stretch, and the rest are listed.  */
char *roster_places_text(const Roster *roster, const GArray *cells,
                         char *(*name)(const Roster *, gint)) {
  g_autoptr(GPtrArray) pieces = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) singles = g_ptr_array_new_with_free_func(g_free);
  gboolean day = roster->shape == ROSTER_DAY;
  for (guint i = 0, end; i <= cells->len; i = MAX(end, i + 1)) {
    gint first = i < cells->len ? position_of(roster, g_array_index(cells, guint, i)) : 0;
    for (end = i; end < cells->len &&
                  position_of(roster, g_array_index(cells, guint, end)) == first + (gint)(end - i);)
      end++;
    gboolean stretch = end - i >= (day ? 1 : 3);
    for (guint k = i; !stretch && k < end; k++)
      g_ptr_array_add(singles, name(roster, first + (gint)(k - i)));
    if ((stretch || i == cells->len) && singles->len > 0) {
      g_autofree char *list = words_list(singles);
      g_ptr_array_add(pieces, g_strdup_printf(C_("a day", "on %s"), list));
      g_ptr_array_set_size(singles, 0);
    }
    if (stretch && roster_has_days(roster)) {
      g_ptr_array_add(pieces, hourly_stretch_text(roster, first, first + (gint)(end - i) - 1));
    } else if (stretch) {
      g_autofree char *from = name(roster, first);
      g_autofree char *to = name(roster, first + (gint)(end - i) - !day);
      g_ptr_array_add(
          pieces, g_strdup_printf(day ? C_("times", "from %s to %s") : C_("days", "from %s to %s"),
                                  from, to));
    }
  }
  return words_list(pieces);
}
