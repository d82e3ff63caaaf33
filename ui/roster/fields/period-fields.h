/* The rows that say when a roster is: its first day and its length, or a day's opening hours. */
#pragma once

#include "ui/roster/fields/hence-date-field.h"

/* Which of the rows there are. */
typedef enum {
  PERIOD_NONE = 0,
  PERIOD_DATES = 1 << 0, /* a first and a last day, and not just one */
  PERIOD_HOURS = 1 << 1,
} PeriodParts;

typedef struct {
  GtkWidget *first, *last, *date, *opens, *closes;
  GDate first_given;
  GDate last_given, last_shown; /* what `last` began with, and was last set to */
  PeriodParts parts;
  guint usual_days; /* or 0 for a month */
} PeriodFields;

typedef struct {
  GDate start;
  guint days;
  guint opens, quarters; /* by the hour */
} Period;

PeriodParts period_parts_of(RosterShape shape, gboolean has_days);
Period period_of(const Roster *roster);

/* Inserts the rows for every shape at `position`, and shows some. */
void period_fields_add(PeriodFields *fields, GtkListBox *list, int position, PeriodParts parts,
                       const Period *period);
void period_fields_show(PeriodFields *fields, PeriodParts parts);

/* Makes it so many days long, or a month for 0, and starts it then; but leaves what has been typed.
 */
void period_fields_suggest(PeriodFields *fields, const GDate *start, guint days);

/* Leaves alone what is not shown. */
gboolean period_fields_read(const PeriodFields *fields, Period *period, GError **error);

guint days_in_month(const GDate *date);

/* Says what is wrong with a roster of this many days, if anything is. */
gboolean period_check_days(gint days, gboolean by_the_hour, GError **error);

/* Fills a drop-down with "No clock changes" and then the time zones, and chooses `zone`, which may
 * be NULL. Returns the zones' identifiers, which last as long as it does. */
GPtrArray *zones_offer(GtkDropDown *drop_down, const char *zone);
