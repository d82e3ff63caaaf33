#include "puzzles/roster/exchange/workday-read.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/exchange/workday-words.h"
#include "puzzles/roster/rules/cover.h"
#include "puzzles/roster/rules/day-roles.h"

typedef struct {
  const Roster *roster;
  guint row, day;
  const HnValue *old; /* the line */
  RosterRange own;    /* the day's columns in it */
  const DayWords *words;
  RosterRange *ranges; /* for each piece */
  gboolean completes;  /* it chooses what is not said */
} DayReading;

static const DayPiece *piece_at(const DayReading *reading, guint index) {
  return &g_array_index(reading->words->pieces, DayPiece, index);
}

/* Is it a break, or time off? */
static gboolean is_pause(const DayReading *reading, guint index) {
  HnValue shift = piece_at(reading, index)->shift;
  return shift != HN_NO_VALUE && !hn_domain_has(roster_work_values(reading->roster), shift);
}

static RosterRange range_of(const DayReading *reading, ClockSpan span) {
  const Roster *roster = reading->roster;
  gint after_opening = roster_modulo((gint)span.start - (gint)roster->opens, ROSTER_DAY_MINUTES);
  gint first =
      roster_first_column(roster, (gint)reading->day) + after_opening / ROSTER_QUARTER_MINUTES;
  return (RosterRange){first, first + (gint)(span.end - span.start) / ROSTER_QUARTER_MINUTES};
}

static RosterRange opening_hours(const DayReading *reading) {
  gint first = roster_first_column(reading->roster, (gint)reading->day);
  return (RosterRange){first, first + (gint)roster_open_quarters(reading->roster)};
}

/* Times as Hence writes them mean what they say, wherever that is open. */
static gboolean is_literal(const DayPiece *piece) {
  return strstr(piece->times, "–") != NULL && strlen(piece->times) == strlen("09:00–17:00");
}

/* 3 if a break goes on from the one that it is written after, 2 if it lies in the shift that it is
 * written after, 1 if in other work, and otherwise 0. */
static guint fitness_of_break(const DayReading *reading, guint index, RosterRange range) {
  const RosterRange *ranges = reading->ranges;
  if (index > 0 && is_pause(reading, index - 1) && ranges[index - 1].end == range.first)
    return 3;
  RosterRange shift = {0};
  guint fit = 0;
  for (guint i = 0; i < reading->words->pieces->len; i++) {
    if (is_pause(reading, i))
      continue;
    fit |= ranges[i].first <= range.first && range.first < ranges[i].end;
    if (i < index)
      shift = (RosterRange){ranges[i].first == shift.end ? shift.first : ranges[i].first,
                            ranges[i].end};
  }
  return shift.first <= range.first && range.first < shift.end
             ? 2
             : fit && !is_literal(piece_at(reading, index));
}

/* How well some columns suit a piece, from 0 if they are not open. Each follows the last of its
 * sort. Only what carries on a shift may start in the next day. */
static guint fitness(const DayReading *reading, guint index, RosterRange range, gint last_ends) {
  RosterRange open = opening_hours(reading);
  guint fit = is_pause(reading, index)  ? fitness_of_break(reading, index, range)
              : range.first >= open.end ? range.first == last_ends
                                        : range.first >= last_ends;
  if (!roster_is_round_the_clock(reading->roster) ? range.end > open.end
                                                  : range.first >= open.end && fit == 0)
    return 0;
  return 1 + fit;
}

static gboolean place_piece(DayReading *reading, guint index, gint last_ends, GError **error) {
  const DayPiece *piece = piece_at(reading, index);
  if ((piece->readings[0].start + ROSTER_DAY_MINUTES - reading->roster->opens) %
              ROSTER_QUARTER_MINUTES !=
          0 ||
      (piece->readings[0].end - piece->readings[0].start) % ROSTER_QUARTER_MINUTES != 0)
    return roster_fail(error, SOURCE_ERROR_INVALID,
                       _("In “%s”, give times on the hour or at 15, 30 or 45 minutes past."),
                       piece->times);
  guint best = 0;
  for (guint i = 0; i < 2 * piece->n_readings && !(is_literal(piece) && best > 0 && i >= 2); i++) {
    RosterRange range = range_of(reading, piece->readings[i / 2]);
    range.first += (gint)(i % 2) * ROSTER_MAX_QUARTERS;
    range.end += (gint)(i % 2) * ROSTER_MAX_QUARTERS;
    guint fit =
        piece->shift == ROSTER_OFF && i % 2 == 1 ? 0 : fitness(reading, index, range, last_ends);
    if (fit > best)
      reading->ranges[index] = range;
    best = MAX(best, fit);
  }
  g_autofree char *open = roster_range_text(reading->roster, opening_hours(reading));
  if (best == 0)
    return roster_fail(error, SOURCE_ERROR_INVALID, _("“%s” is not within the opening hours, %s."),
                       piece->times, open);
  return TRUE;
}

static gboolean check_room(const DayReading *reading, guint index, GError **error) {
  const Roster *roster = reading->roster;
  RosterRange range = reading->ranges[index];
  const char *times = piece_at(reading, index)->times;
  g_autofree char *end = roster_column_text(roster, (gint)roster->document.columns);
  if (range.end > (gint)roster->document.columns)
    /* Translators: the second %s is a date and a time. */
    return roster_fail(error, SOURCE_ERROR_INVALID, _("“%s” runs past the end of the roster, %s."),
                       times, end);
  if (range.first < reading->own.first)
    return roster_fail(error, SOURCE_ERROR_INVALID,
                       _("“%s” starts before the shift of the day before has ended."), times);
  for (gint column = reading->own.end; column < range.end; column++)
    if (roster_is_duty(reading->old[column]))
      return roster_fail(error, SOURCE_ERROR_INVALID,
                         _("“%s” runs into the shift of the next day."), times);
  for (guint other = 0; other < index; other++)
    if (is_pause(reading, other) == is_pause(reading, index) &&
        reading->ranges[other].first < range.end && range.first < reading->ranges[other].end)
      return roster_fail(error, SOURCE_ERROR_INVALID, _("“%s” and “%s” overlap."),
                         piece_at(reading, other)->times, times);
  return TRUE;
}

static gboolean place_pieces(DayReading *reading, GError **error) {
  guint n_pieces = reading->words->pieces->len;
  for (gint pauses = FALSE; pauses <= TRUE; pauses++) {
    gint last_ends = reading->own.first;
    for (guint i = 0; i < n_pieces; i++) {
      if (is_pause(reading, i) != pauses)
        continue;
      if (!place_piece(reading, i, last_ends, error))
        return FALSE;
      last_ends = reading->ranges[i].end;
    }
  }
  for (guint i = 0; i < n_pieces; i++)
    if (!check_room(reading, i, error))
      return FALSE;
  return TRUE;
}

/* What is said once holds for the work before it, as in "7-11, 4-7 till", and else for that after.
 * So these are the pieces to ask, in turn. */
static guint nth_to_ask(const DayReading *reading, guint index, guint nth) {
  guint n_pieces = reading->words->pieces->len;
  return index + nth < n_pieces ? index + nth : n_pieces - 1 - nth;
}

static RosterTurn turn_said(const DayReading *reading, guint index, guint *post) {
  RosterTurn turn = {piece_at(reading, index)->shift};
  *post = piece_at(reading, index)->post;
  for (guint nth = 1; nth < reading->words->pieces->len && !is_pause(reading, index); nth++) {
    guint other = nth_to_ask(reading, index, nth);
    if (turn.shift == HN_NO_VALUE && !is_pause(reading, other))
      turn.shift = piece_at(reading, other)->shift;
    if (*post == PIECE_NO_POST_NAMED && (reading->completes || !is_pause(reading, other)))
      *post = piece_at(reading, other)->post;
  }
  if (turn.shift == HN_NO_VALUE && hn_domain_is_single(roster_work_values(reading->roster)))
    turn.shift = hn_domain_first(roster_work_values(reading->roster));
  return turn;
}

static gboolean lacks_skill(const DayReading *reading, const RosterRule *rule, HnValue value) {
  return roster_rule_is_on_skill(rule) &&
         hn_domain_has(roster_rule_values(reading->roster, reading->row, rule), value) &&
         !roster_who_includes(reading->roster, &rule->other, reading->row);
}

/* How likely it is that a value is meant. Each consideration outweighs all that follow it. */
static guint64 likelihood(const DayReading *reading, HnValue value, RosterRange range,
                          const HnValue *line) {
  const Roster *roster = reading->roster;
  guint64 today = 0, otherwise = 0, wanted = 0, is_skilled = TRUE, stays = FALSE;
  guint post = roster_duty(roster, reading->row, value)->turns[0].post;
  const char *site = roster_site_of_post(roster, post);
  for (gint column = 0; column < (gint)roster->document.columns; column++) {
    gboolean is_today = column >= reading->own.first && column < reading->own.end;
    *(is_today ? &today : &otherwise) += reading->old[column] == value;
    HnValue other = roster_is_duty(line[column]) ? line[column] : reading->old[column];
    if (is_today && site != NULL && roster_is_duty(other))
      stays |= roster_duty(roster, reading->row, other)->turns[0].post == post;
  }
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    is_skilled &= !lacks_skill(reading, rule, value);
    if (!roster_rule_is_cover(rule) || !roster_cover_counts(roster, rule, reading->row) ||
        !hn_domain_has(roster_rule_values(roster, reading->row, rule), value))
      continue;
    for (gint column = range.first; column < range.end; column++)
      if (roster_when_includes(roster, &rule->when, column))
        wanted += rule->curve ? g_array_index(rule->curve, guint, column) : rule->numbers[0];
  }
  return is_skilled << 62 | (guint64)(site != NULL) << 61 | stays << 60 | today << 50 |
         (guint64)(wanted > 0) << 49 | otherwise << 32 | MIN(wanted, G_MAXUINT32 / 2) << 1 |
         (post == ROSTER_NO_POST);
}

/* A post that was named may stand for another at the same site, or not go with the activity. */
static gboolean suits_post(const DayReading *reading, guint index, RosterTurn turn, guint named) {
  const Roster *roster = reading->roster;
  if (named == PIECE_NO_POST_NAMED)
    return turn.post == ROSTER_NO_POST || (reading->completes && !is_pause(reading, index) &&
                                           roster_site_of_post(roster, turn.post) != NULL);
  if (named == ROSTER_NO_POST || hn_domain_has(roster_post(roster, named)->shifts, turn.shift))
    return turn.post == named;
  const char *site = roster_site_of_post(roster, turn.post);
  return turn.post == ROSTER_NO_POST || (reading->completes && site != NULL &&
                                         g_strcmp0(site, roster_site_of_post(roster, named)) == 0);
}

static HnValue value_of_piece(const DayReading *reading, guint index, const HnValue *line,
                              GError **error) {
  const Roster *roster = reading->roster;
  guint post;
  RosterTurn said = turn_said(reading, index, &post);
  if (said.shift == ROSTER_OFF)
    return ROSTER_OFF;
  HnDomain shifts =
      said.shift != HN_NO_VALUE ? hn_domain_of(said.shift) : roster_work_values(roster);
  gboolean has_post = post != ROSTER_NO_POST && post != PIECE_NO_POST_NAMED;
  if (said.shift == HN_NO_VALUE && has_post)
    shifts &= roster_post(roster, post)->shifts;
  HnValue best = HN_NO_VALUE;
  guint64 most = 0;
  EACH_DUTY (roster, value) {
    const RosterDuty *duty = roster_duty(roster, reading->row, value);
    if (duty->n_turns != 1 || !hn_domain_has(shifts, duty->turns[0].shift) ||
        !suits_post(reading, index, duty->turns[0], post))
      continue;
    guint64 chance =
        reading->completes ? likelihood(reading, value, reading->ranges[index], line) : 0;
    if (best == HN_NO_VALUE || chance > most)
      best = value, most = chance;
  }
  if (best != HN_NO_VALUE)
    return best;
  if (has_post)
    /* Translators: a person, and a site or a post. */
    roster_fail(error, SOURCE_ERROR_INVALID, _("%s is not one of those who may have “%s”."),
                roster_person(roster, reading->row)->name, roster_post(roster, post)->name);
  else
    roster_fail(error, SOURCE_ERROR_INVALID, "%s", _("The roster has no activities yet."));
  return HN_NO_VALUE;
}

/* What a shift leaves in the next day is off, unless that day is empty. */
static void clear_day(const DayReading *reading, HnValue *line) {
  RosterRange open = opening_hours(reading), own = reading->own;
  gboolean next_is_empty = own.end > open.end &&
                           own.end < (gint)reading->roster->document.columns &&
                           line[own.end] == HN_NO_VALUE;
  for (gint column = own.first; column < own.end; column++)
    line[column] =
        (column < open.end ? reading->words->is_partial : next_is_empty) ? HN_NO_VALUE : ROSTER_OFF;
}

/* A new line, or NULL. */
static HnValue *line_said(const DayReading *reading, GError **error) {
  const Roster *roster = reading->roster;
  g_autofree HnValue *line = g_memdup2(reading->old, roster->document.columns * sizeof(HnValue));
  clear_day(reading, line);
  for (gint pauses = FALSE; pauses <= TRUE; pauses++) {
    for (guint i = 0; i < reading->words->pieces->len; i++) {
      if (is_pause(reading, i) != pauses)
        continue;
      HnValue value = value_of_piece(reading, i, line, error);
      if (value == HN_NO_VALUE)
        return NULL;
      for (gint column = reading->ranges[i].first; column < reading->ranges[i].end; column++)
        line[column] = value;
    }
  }
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, reading->day);
  for (guint i = 0; i < shifts->len && reading->completes && !reading->words->wants_no_break; i++)
    roster_add_breaks(roster, reading->row, line, g_array_index(shifts, RosterRange, i));
  return g_steal_pointer(&line);
}

static gboolean says_in_full(const DayReading *reading, const HnValue *line, const char *text) {
  g_autofree char *full =
      roster_workday_text(reading->roster, reading->row, line, reading->day, ROSTER_SAY_FULL);
  return g_str_equal(full, text);
}

gboolean roster_workday_read(const Roster *roster, guint row, guint day, const char *text,
                             RosterTextOrigin origin, HnValue *line, GError **error) {
  if (strlen(text) > ROSTER_LONGEST_WORKDAY_TEXT || !g_utf8_validate(text, -1, NULL))
    return roster_fail(error, SOURCE_ERROR_INVALID, "%s", _("This is not the times of a day."));
  g_auto(DayWords) words = {0};
  DayReading reading = {roster, row, day, line, roster_workday_columns(roster, line, day), &words};
  if (says_in_full(&reading, line, text))
    return TRUE;
  if (!day_words_read(roster, text, &words, error))
    return FALSE;
  g_autofree RosterRange *ranges = g_new0(RosterRange, words.pieces->len + 1);
  reading.ranges = ranges;
  if (!place_pieces(&reading, error))
    return FALSE;
  g_autofree HnValue *literal = origin == ROSTER_TEXT_STORED ? line_said(&reading, NULL) : NULL;
  reading.completes = literal == NULL || !says_in_full(&reading, literal, text);
  g_autofree HnValue *completed = reading.completes ? line_said(&reading, error) : NULL;
  const HnValue *said = reading.completes ? completed : literal;
  if (said != NULL)
    memcpy(line, said, roster->document.columns * sizeof(HnValue));
  return said != NULL;
}
