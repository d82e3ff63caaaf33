#include "puzzles/roster/rules/timeline.h"

RosterInterval roster_times_of(const RosterWhen *when, gint days) {
  gint from = (when->minutes != 0 ? (gint)when->start : 0) - days * ROSTER_DAY_MINUTES;
  return (RosterInterval){from,
                          from + (when->minutes != 0 ? (gint)when->minutes : ROSTER_DAY_MINUTES)};
}

guint roster_clock_parts(const RosterShift *shift, RosterInterval parts[ROSTER_MAX_PARTS]) {
  if (shift->start == ROSTER_NO_TIME)
    parts[0] = (RosterInterval){0, ROSTER_DAY_MINUTES};
  else
    parts[0] = (RosterInterval){shift->start, shift->start + (gint)shift->minutes};
  for (guint i = 0; i < shift->n_parts; i++)
    parts[i] = (RosterInterval){shift->start + (gint)shift->parts[i].from,
                                shift->start + (gint)shift->parts[i].to};
  return MAX(shift->n_parts, 1);
}

HnDomain roster_shifts_during(const Roster *roster, HnDomain shifts, RosterInterval times) {
  HnDomain during = 0;
  EACH_SHIFT (roster, shift) {
    RosterInterval parts[ROSTER_MAX_PARTS];
    for (guint i = roster_clock_parts(roster_shift(roster, shift), parts); i-- > 0;)
      if (roster_overlap(parts[i], times) > 0)
        during |= hn_domain_of(shift);
  }
  return shifts & during;
}

gint roster_minutes_to_change(const Roster *roster, HnDomain shifts, gint moment) {
  gint minutes = G_MAXINT;
  EACH_SHIFT (roster, shift) {
    RosterInterval parts[ROSTER_MAX_PARTS];
    for (guint i = roster_clock_parts(roster_shift(roster, shift), parts); i-- > 0;) {
      gint edge = parts[i].from > moment ? parts[i].from : parts[i].to;
      if (hn_domain_has(shifts, shift) && edge > moment)
        minutes = MIN(minutes, edge - moment);
    }
  }
  return minutes;
}

static guint usual_length(const RosterShift *shift) {
  if (shift->on_call)
    return shift->counted;
  guint minutes = shift->n_parts == 0 ? shift->minutes : 0;
  for (guint i = 0; i < shift->n_parts; i++)
    minutes += shift->parts[i].to - shift->parts[i].from;
  return minutes;
}

HnDomain roster_values_over(const Roster *roster, guint row, guint minutes) {
  HnDomain values = 0;
  EACH_DUTY (roster, value) {
    guint length = 0;
    EACH_TURN (roster, row, value, turn)
      length += usual_length(roster_shift(roster, turn->shift));
    values |= length > minutes ? hn_domain_of(value) : 0;
  }
  return values;
}

static guint real_length(const Roster *roster, gint column, HnValue shift) {
  RosterStretch stretches[ROSTER_MAX_STRETCHES];
  guint count = roster_stretches(roster, ROSTER_ANYONE, column, shift, stretches);
  gint64 minutes = count == 0 ? roster_shift(roster, shift)->minutes : 0;
  for (guint i = 0; i < count; i++)
    minutes += MAX(stretches[i].end - stretches[i].start, 0) / 60;
  return (guint)minutes;
}

guint roster_minutes_on_duty(const Roster *roster, guint row, gint column, HnValue value,
                             HnDomain shifts) {
  guint minutes = 0;
  EACH_TURN (roster, row, value, turn) {
    const RosterShift *shift = roster_shift(roster, turn->shift);
    guint length = real_length(roster, column, turn->shift);
    if (shifts == ROSTER_ANY_SHIFT)
      minutes += shift->on_call ? shift->counted : length;
    else if (hn_domain_has(shifts, turn->shift))
      minutes += length;
  }
  return minutes;
}

static gint on_timeline(const Roster *roster, gint column, gint clock) {
  return (gint)((roster_moment(roster, column, clock) - roster_moment(roster, 0, 0)) / 60);
}

gint roster_midnight(const Roster *roster, gint column) { return on_timeline(roster, column, 0); }

static gint column_at(const Roster *roster, gint moment) {
  gint column = moment / ROSTER_DAY_MINUTES + 1;
  while (roster_midnight(roster, column) > moment)
    column--;
  return column;
}

static int compare_spells(const void *a, const void *b) {
  return ((const RosterSpell *)a)->time.from - ((const RosterSpell *)b)->time.from;
}

RosterSpells roster_spells(const Roster *roster, guint row, gint column, HnValue value) {
  RosterSpells spells = {0};
  EACH_TURN (roster, row, value, turn) {
    RosterInterval parts[ROSTER_MAX_PARTS];
    guint n_parts = roster_clock_parts(roster_shift(roster, turn->shift), parts);
    gint whole = 0;
    for (guint i = 0; i < n_parts; i++) {
      parts[i] = (RosterInterval){on_timeline(roster, column, parts[i].from),
                                  on_timeline(roster, column, parts[i].to)};
      whole += MAX(parts[i].to - parts[i].from, 0);
    }
    guint worked = roster_minutes_worked(roster, row, column, turn->shift);
    for (guint i = 0; i < n_parts; i++)
      if (parts[i].from < parts[i].to) /* it may lie in the hour that the clocks skip */
        spells.all[spells.count++] = (RosterSpell){parts[i], *turn, worked, whole};
  }
  qsort(spells.all, spells.count, sizeof(RosterSpell), compare_spells);
  return spells;
}

const RosterSpells *roster_spells_of_column(const RosterBuilder *builder, gint column) {
  gpointer key = GINT_TO_POINTER(ROSTER_KEY_OF_SPELLS + column);
  GArray *all = g_hash_table_lookup(builder->amounts, key);
  if (all == NULL) {
    all = g_array_new(FALSE, FALSE, sizeof(RosterSpells));
    for (guint value = 0; value < builder->roster->document.n_values; value++) {
      RosterSpells spells = roster_spells(builder->roster, builder->line.row, column, value);
      g_array_append_val(all, spells);
    }
    g_hash_table_insert(builder->amounts, key, all);
  }
  return &g_array_index(all, RosterSpells, 0);
}

gint roster_minutes_within(const RosterSpells *spells, guint post, RosterInterval window) {
  double minutes = 0;
  EACH_SPELL(spells, spell)
  if (post == ROSTER_NO_POST || spell->turn.post == post)
    minutes += (double)roster_overlap(spell->time, window) * spell->worked / spell->whole;
  return (gint)(minutes + 0.5);
}

static int compare_moments(gconstpointer a, gconstpointer b) {
  return *(const gint *)a - *(const gint *)b;
}

/* Appends where the windows of so many minutes begin that meet a spell at these edges. */
static void append_beginnings(GArray *beginnings, RosterInterval time, RosterEdges edges,
                              gint length) {
  const gint by_edge[] = {time.from, time.to, time.from - length, time.to - length};
  for (guint i = 0; i < G_N_ELEMENTS(by_edge); i++)
    if (edges >> i & 1)
      g_array_append_val(beginnings, by_edge[i]);
}

static void append_window(GArray *windows, gint from, gint length) {
  RosterInterval window = {from, from + length};
  if (windows->len == 0 || g_array_index(windows, RosterInterval, windows->len - 1).from < from)
    g_array_append_val(windows, window);
}

GArray *roster_windows(const RosterBuilder *builder, RosterEdges edges, gint lead) {
  const RosterLine *line = &builder->line;
  gint length = (gint)builder->rule->span.hours * 60;
  gint earliest = MAX(roster_midnight(builder->roster, -line->n_history), 1 - length);
  gint end = roster_midnight(builder->roster, line->length);
  g_autoptr(GArray) beginnings = g_array_new(FALSE, FALSE, sizeof(gint));
  for (gint column = column_at(builder->roster, earliest) - 1; column < line->length; column++) {
    const RosterSpells *spells = roster_spells_of_column(builder, column);
    EACH_SHIFT (builder->roster, shift) {
      EACH_SPELL(&spells[shift], spell) {
        append_beginnings(beginnings, spell->time, edges, length);
        end = MAX(end, spell->time.to);
      }
    }
  }
  g_array_sort(beginnings, compare_moments);
  gint latest = MAX(earliest, end - length);
  GArray *windows = g_array_new(FALSE, FALSE, sizeof(RosterInterval));
  append_window(windows, earliest, length);
  for (guint i = 0; i < beginnings->len; i++)
    append_window(windows, MIN(g_array_index(beginnings, gint, i) - lead, latest), length);
  append_window(windows, latest, length);
  return windows;
}

RosterPart roster_part_within(const Roster *roster, RosterInterval window) {
  gint first = column_at(roster, window.from), midnight = roster_midnight(roster, first);
  return (RosterPart){.first = first,
                      .last = column_at(roster, window.to - 1),
                      .dated = TRUE,
                      .from = window.from - midnight,
                      .to = window.to - midnight};
}

RosterInterval roster_window_of(const Roster *roster, const RosterPart *part) {
  gint midnight = roster_midnight(roster, part->first);
  return (RosterInterval){midnight + part->from, midnight + part->to};
}

static char *clock_text(const Roster *roster, gint moment) {
  g_autoptr(GTimeZone) zone = roster_time_zone(roster);
  gint64 seconds = roster_moment(roster, 0, 0) + (gint64)moment * 60;
  seconds +=
      g_time_zone_get_offset(zone, g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, seconds));
  return roster_time_text((guint)roster_modulo((gint)(seconds / 60), ROSTER_DAY_MINUTES));
}

char *roster_window_text(const Roster *roster, const RosterPart *part) {
  if (roster_has_days(roster))
    return roster_stretch_text(roster, part->first, part->last);
  RosterInterval window = roster_window_of(roster, part);
  g_autofree char *from = clock_text(roster, window.from), *to = clock_text(roster, window.to);
  g_autofree char *first = roster_column_text(roster, part->first);
  g_autofree char *last = roster_column_text(roster, column_at(roster, window.to));
  /* Translators: twice a time of day ("20:00") and a day ("Tue 2 Mar"). */
  return g_strdup_printf(_("from %s on %s to %s on %s"), from, first, to, last);
}

char *roster_window_particulars(const Board *board, guint part) {
  if (roster_part_rule(board, part)->span.type != ROSTER_SPAN_HOURS)
    return NULL;
  g_autofree char *window = roster_window_text(roster_of_board(board), roster_part(board, part));
  return g_strdup_printf(_("That holds %s too."), window);
}

RosterExtent roster_extent_of_windows(const RosterExtent *extent) {
  RosterExtent all = *extent;
  if (extent->rule->span.type == ROSTER_SPAN_HOURS && roster_has_days(extent->roster)) {
    double width = extent->rule->span.hours * 60.0 / ROSTER_QUARTER_MINUTES;
    double open =
        (double)extent->roster->open_quarters * ROSTER_QUARTER_MINUTES / ROSTER_DAY_MINUTES;
    all.spans = open * MAX(extent->days - width / 2, 1);
    all.days = all.spans * open * MIN(width, extent->days);
  } else if (extent->rule->span.type == ROSTER_SPAN_HOURS) {
    double days = extent->rule->span.hours / 24.0 + 2;
    all.spans = 2.0 * extent->roster->shifts->len * MAX(extent->days - days / 2, 1);
    all.days = all.spans * days;
  }
  return all;
}
