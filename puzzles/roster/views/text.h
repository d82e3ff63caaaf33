/* The short texts that every view of a roster has. All are new strings. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* "07:00–15:00", with each part of a split shift, or NULL for a shift without a time. */
char *roster_shift_hours_text(const RosterShift *shift);

char *roster_figure_text(gint64 minutes);  /* as hours: "37.5" */
char *roster_balance_text(gint64 minutes); /* "+7.5", "−2", "0" */

/* "Absence excuses 20 hours." for someone who has `worked` so many minutes, or NULL. */
char *roster_excused_text(const Roster *roster, guint row, gint64 worked);

/* The dates of these columns in full, or the length of a rotation. */
char *roster_period_text(const Roster *roster, guint first, guint last);

/* Its type, or else "Leave" or "Absent"; translated, and not new. */
const char *roster_away_word(const RosterRule *leave);

/* Is it a weekend day or a holiday? */
gboolean roster_is_shaded(const Roster *roster, guint column);

/* The column of today's date, or HN_NO_INDEX if that lies outside the period. */
guint roster_column_of_today(const Roster *roster);
