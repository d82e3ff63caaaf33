#include "puzzles/roster/exchange/spells.h"

#include "puzzles/io/json-print.h"

/* Those without a time come first. */
static int earliest_first(gconstpointer a, gconstpointer b) {
  const RosterSpell *one = a, *other = b;
  if (one->timed != other->timed)
    return one->timed - other->timed;
  return (one->start > other->start) - (one->start < other->start);
}

/* A start in the hour that the clocks skip is read as an hour later, which may be past the end. The
 * spell then keeps its length on the clock. */
static void keep_in_order(const Roster *roster, RosterSpell *spell) {
  if (spell->end > spell->start)
    return;
  gint column = (gint)spell->column;
  gint64 days = roster_moment(roster, column + 2, 0) - roster_moment(roster, column - 1, 0);
  gint64 skipped = 3LL * ROSTER_DAY_MINUTES * 60 - days;
  spell->end = MAX(spell->end + MAX(skipped, 0), spell->start);
}

void roster_spell_set_times(const Roster *roster, RosterSpell *spell, gint from, gint to) {
  spell->timed = TRUE;
  spell->start = roster_moment(roster, (gint)spell->column, from);
  spell->end = roster_moment(roster, (gint)spell->column, to);
  if (to > from)
    keep_in_order(roster, spell);
}

GArray *roster_spells_of_cell(const Roster *roster, guint row, guint column, HnValue value) {
  GArray *spells = g_array_new(FALSE, FALSE, sizeof(RosterSpell));
  if (!roster_is_duty(value))
    return spells;
  EACH_TURN (roster, row, value, turn) {
    RosterStretch stretches[ROSTER_MAX_STRETCHES];
    guint count = roster_stretches(roster, row, (gint)column, turn->shift, stretches);
    if (count == 0)
      g_array_append_val(spells, ((RosterSpell){column, *turn}));
    for (guint i = 0; i < count; i++) {
      RosterSpell spell = {column, *turn, TRUE, stretches[i].start, stretches[i].end};
      if (roster->shape == ROSTER_CALENDAR && roster_shift(roster, turn->shift)->minutes > 0)
        keep_in_order(roster, &spell);
      g_array_append_val(spells, spell);
    }
  }
  g_array_sort(spells, earliest_first);
  return spells;
}

GArray *roster_spells_of_row(const Roster *roster, guint row, const HnValue *values) {
  GArray *spells = g_array_new(FALSE, FALSE, sizeof(RosterSpell));
  for (guint column = 0; column < roster->document.columns; column++) {
    g_autoptr(GArray) own = roster_spells_of_cell(roster, row, column, values[column]);
    gboolean goes_on =
        roster->shape == ROSTER_DAY && column > 0 && values[column] == values[column - 1];
    if (goes_on && own->len > 0)
      g_array_index(spells, RosterSpell, spells->len - 1).end =
          g_array_index(own, RosterSpell, 0).end;
    else
      g_array_append_vals(spells, own->data, own->len);
  }
  return spells;
}

/* `before` is the punctuation that leads to the member. A NULL `text` is null. */
static void append_member(GString *out, char before, const char *name, const char *text) {
  g_string_append_printf(out, "%c\"%s\":", before, name);
  if (text != NULL)
    json_print_string(out, text, FALSE);
  else
    g_string_append(out, "null");
}

static char *clock_text(GTimeZone *zone, gint64 moment) {
  g_autoptr(GDateTime) universal = g_date_time_new_from_unix_utc(moment);
  g_autoptr(GDateTime) local = g_date_time_to_timezone(universal, zone);
  return g_date_time_format(local, "%Y-%m-%dT%H:%M");
}

static void append_spell(GString *out, const Roster *roster, GTimeZone *zone, guint row,
                         const RosterSpell *spell) {
  guint post = spell->turn.post;
  GDate date = roster_date(roster, (gint)spell->column);
  g_autofree char *day = roster_iso_date(&date);
  g_autofree char *start = spell->timed ? clock_text(zone, spell->start) : NULL;
  g_autofree char *end = spell->timed ? clock_text(zone, spell->end) : NULL;
  append_member(out, '{', "person", roster_person(roster, row)->id);
  append_member(out, ',', "date", day);
  append_member(out, ',', "shift", roster_shift(roster, spell->turn.shift)->id);
  append_member(out, ',', "post", post != ROSTER_NO_POST ? roster_post(roster, post)->id : NULL);
  append_member(out, ',', "start", start);
  append_member(out, ',', "end", end);
  g_string_append_c(out, '}');
}

char *roster_duties_json(const Document *document, const HnValue *values) {
  const Roster *roster = roster_of(document);
  if (roster->shape == ROSTER_ROTATING)
    return NULL;
  if (values == NULL)
    return g_strdup("\"duties\":null");
  g_autoptr(GTimeZone) zone = roster_time_zone(roster);
  GString *out = g_string_new("\"duties\":[");
  for (guint row = 0; row < document->rows; row++) {
    g_autoptr(GArray) spells =
        roster_spells_of_row(roster, row, values + (gsize)row * document->columns);
    for (guint i = 0; i < spells->len; i++) {
      if (out->str[out->len - 1] != '[')
        g_string_append_c(out, ',');
      append_spell(out, roster, zone, row, &g_array_index(spells, RosterSpell, i));
    }
  }
  return g_string_free(g_string_append_c(out, ']'), FALSE);
}
