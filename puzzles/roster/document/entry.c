#include "puzzles/roster/document/entry.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/document/workday.h"

static void entry_clear(gpointer data) {
  RosterEntry *entry = data;
  g_free(entry->code);
  for (guint i = 0; i < entry->n_spells; i++) {
    g_free(entry->spells[i].name);
    g_free(entry->spells[i].detail);
  }
}

char *roster_entry_heading(const Roster *roster, gint column) {
  return (roster_has_days(roster) ? roster_day_text : roster_column_text)(roster, column);
}

RosterEntry *roster_entry_new(const char *code, gboolean away) {
  RosterEntry *entry = g_atomic_rc_box_new0(RosterEntry);
  entry->code = g_strdup(code);
  entry->away = away;
  return entry;
}

const RosterEntry *roster_entry_ref(const RosterEntry *entry) {
  return g_atomic_rc_box_acquire((gpointer)entry);
}

void roster_entry_unref(const RosterEntry *entry) {
  g_atomic_rc_box_release_full((gpointer)entry, entry_clear);
}

void roster_entry_add_spell(RosterEntry *entry, const RosterEntrySpell *spell) {
  g_assert(entry->n_spells < ROSTER_MAX_STRETCHES);
  guint place = entry->n_spells++;
  for (; place > 0 && entry->spells[place - 1].from > spell->from; place--)
    entry->spells[place] = entry->spells[place - 1];
  entry->spells[place] = *spell;
  entry->spells[place].name = g_strdup(spell->name);
  entry->spells[place].detail = g_strdup(spell->detail);
}

/* The words are not translated, since a file means the same in every language. */
#define PLAINLY_LEAVE                                                                              \
  "\\bleave$|urlaub$|^congés?\\b|^(off )?sick(ness)?$|^(absent|absence|vacation|krank|abwesend|"  \
  "elternzeit|mutterschutz|(arrêt )?maladie|vacaciones|permiso|ausente)$"
#define PERHAPS_LEAVE                                                                              \
  "\\b(a/?l|s/?l|m/?l|c/?l|pto|toil|lieu|leave|sick\\w*|ill\\w*|hols?|holidays?|vacation|annual|"  \
  "study|mat|maternity|paternity|parental|carers?|bereavement|compassionate|jury|suspended|"       \
  "absen\\w+|\\w*urlaub|\\w*krank|kur|congés?|rtt|maladie|maternité|paternité|vacaciones|"      \
  "permiso|baja|maternidad|paternidad)\\b"
#define LEAVE_IF_UNTIMED "^(a/?l|hols?|holiday|annual|pto)$"

static gboolean is_named(const RosterShift *shift, const char *pattern) {
  return g_regex_match_simple(pattern, shift->name, G_REGEX_CASELESS, 0) ||
         g_regex_match_simple(pattern, shift->id, G_REGEX_CASELESS, 0);
}

/* "Maternity" or "Holiday" may well be work, so it takes more than the word to hide a shift that
 * Solve gives out. */
gboolean roster_shift_is_leave(const RosterShift *shift) {
  gboolean untimed = shift->start == ROSTER_NO_TIME;
  if (shift->on_call)
    return FALSE;
  if (shift->by_hand && (untimed || is_named(shift, PERHAPS_LEAVE)))
    return TRUE;
  return is_named(shift, PLAINLY_LEAVE) || (untimed && is_named(shift, LEAVE_IF_UNTIMED));
}

static void add_turn(RosterEntry *entry, const Roster *roster, const RosterTurn *turn) {
  const RosterShift *shift = roster_shift(roster, turn->shift);
  const char *duty = roster_name_of(roster, &(RosterDuty){1, {*turn}});
  const char *site =
      roster_post_is_site(roster, turn->post) ? NULL : roster_site_of_post(roster, turn->post);
  g_autofree char *name = site != NULL ? g_strdup_printf("%s (%s)", duty, site) : g_strdup(duty);
  RosterEntrySpell spell = {name, ROSTER_NO_TIME, ROSTER_NO_TIME, roster_shift_is_leave(shift),
                            roster_shift_rgb(roster, turn->shift)};
  if (shift->start == ROSTER_NO_TIME) {
    roster_entry_add_spell(entry, &spell);
    return;
  }
  for (guint i = 0; i < MAX(shift->n_parts, 1); i++) {
    RosterShiftPart part =
        shift->n_parts > 0 ? shift->parts[i] : (RosterShiftPart){0, shift->minutes};
    spell.from = shift->start + (gint)part.from;
    spell.to = shift->start + (gint)part.to;
    roster_entry_add_spell(entry, &spell);
  }
}

struct RosterEntries {
  const Roster *roster;
  GHashTable *by_code;
  const RosterEntry *empty, *away;
};

RosterEntries *roster_entries_new(const Roster *roster) {
  RosterEntries *entries = g_new(RosterEntries, 1);
  *entries = (RosterEntries){
      roster,
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)roster_entry_unref),
      roster_entry_new(NULL, FALSE), roster_entry_new("", TRUE)};
  return entries;
}

void roster_entries_free(RosterEntries *entries) {
  g_hash_table_unref(entries->by_code);
  roster_entry_unref(entries->empty);
  roster_entry_unref(entries->away);
  g_free(entries);
}

const RosterEntry *roster_entry_of_value(RosterEntries *entries, guint row, HnValue value) {
  const Roster *roster = entries->roster;
  if (value == HN_NO_VALUE)
    return entries->empty;
  const char *code = roster_cell_code(roster, row, value);
  RosterEntry *entry = g_hash_table_lookup(entries->by_code, code);
  if (entry != NULL)
    return entry;
  entry = roster_entry_new(code, FALSE);
  EACH_TURN (roster, row, value, turn)
    add_turn(entry, roster, turn);
  g_hash_table_insert(entries->by_code, entry->code, entry);
  return entry;
}

static void add_shift_by_the_hour(RosterEntry *entry, const Roster *roster, guint row,
                                  const HnValue *line, RosterRange shift) {
  g_autofree char *roles = roster_shift_text(roster, row, line, shift, ROSTER_SAY_ROLES);
  g_autofree char *detail = roster_shift_text(roster, row, line, shift, ROSTER_SAY_DETAIL);
  HnValue activity = roster_shift_activity(roster, row, line, shift);
  gint from = roster_clock_of(roster, shift.first);
  roster_entry_add_spell(
      entry, &(RosterEntrySpell){*roles != '\0' ? roles : roster_shift(roster, activity)->name,
                                 from, from + (shift.end - shift.first) * ROSTER_QUARTER_MINUTES,
                                 .rgb = roster_shift_rgb(roster, activity), detail});
}

static const RosterEntry *entry_of_workday(RosterEntries *entries, guint row, const HnValue *line,
                                           guint day) {
  const Roster *roster = entries->roster;
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
  g_autofree char *code = roster_workday_text(roster, row, line, day, ROSTER_SAY_CODE);
  if (shifts->len == 0 && roster_leave_on_day(roster, row, day) != NULL)
    return entries->away;
  if (shifts->len == 0)
    return roster_entry_of_value(entries, row, *code == '\0' ? ROSTER_OFF : HN_NO_VALUE);
  RosterEntry *entry = g_hash_table_lookup(entries->by_code, code);
  if (entry != NULL)
    return entry;
  entry = roster_entry_new(code, FALSE);
  /* Nobody works more shifts in a day than there is room for; the code would still tell them. */
  for (guint i = 0; i < MIN(shifts->len, ROSTER_MAX_STRETCHES); i++)
    add_shift_by_the_hour(entry, roster, row, line, g_array_index(shifts, RosterRange, i));
  g_hash_table_insert(entries->by_code, entry->code, entry);
  return entry;
}

static const RosterEntry **workdays_of_row(RosterEntries *entries, const Mark *marks, guint row) {
  const Roster *roster = entries->roster;
  g_autofree HnValue *line = roster_line_of_marks(roster, marks, row);
  const RosterEntry **days = g_new0(const RosterEntry *, roster->document.columns);
  EACH_ENTRY_COLUMN (roster, column)
    days[column] = entry_of_workday(entries, row, line, column / ROSTER_MAX_QUARTERS);
  return days;
}

const RosterEntry **roster_entries_of_row(RosterEntries *entries, const Mark *marks, guint row) {
  if (roster_has_days(entries->roster))
    return workdays_of_row(entries, marks, row);
  const Document *document = &entries->roster->document;
  g_autofree const RosterRule **leave = roster_leave_of_row(entries->roster, row);
  const RosterEntry **days = g_new(const RosterEntry *, document->columns);
  for (guint column = 0; column < document->columns; column++) {
    const Mark *mark = marks != NULL ? &marks[row * document->columns + column] : NULL;
    HnValue value = mark != NULL && !mark->pencil ? mark_value(document, mark) : HN_NO_VALUE;
    days[column] = leave[column] != NULL && !roster_is_duty(value)
                       ? entries->away
                       : roster_entry_of_value(entries, row, value);
  }
  return days;
}

gboolean roster_entries_agree(const RosterEntry *one, const RosterEntry *other) {
  if (g_strcmp0(one->code, other->code) != 0 || one->away != other->away ||
      one->n_spells != other->n_spells)
    return FALSE;
  for (guint i = 0; i < one->n_spells; i++)
    if (one->spells[i].from != other->spells[i].from || one->spells[i].to != other->spells[i].to)
      return FALSE;
  return TRUE;
}

char *roster_entry_spell_times(const RosterEntrySpell *spell) {
  if (spell->from == ROSTER_NO_TIME)
    return NULL;
  g_autofree char *from = roster_time_text((guint)spell->from);
  g_autofree char *to = roster_time_text((guint)spell->to);
  return g_strdup_printf("%s–%s", from, to);
}

/* By the hour a shift has no name of its own, so its times come first and are always said. */
static void describe_by_the_hour(GString *text, const RosterEntrySpell *spell, gboolean in_full) {
  g_autofree char *times = roster_entry_spell_times(spell);
  g_string_append_printf(text, "%s%s %s", text->len > 0 ? ", " : "", times, spell->name);
  if (in_full && *spell->detail != '\0')
    g_string_append_printf(text, " (%s)", spell->detail);
}

static char *describe(const RosterEntry *entry, gboolean with_times) {
  if (entry->away)
    /* Translators: all that colleagues are told of someone who is on leave or sick. */
    return g_strdup(C_("a person's day", "Away"));
  if (entry->code == NULL)
    return g_strdup(C_("a person's day", "Not Planned"));
  if (entry->n_spells == 0)
    return g_strdup(_("Off"));
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < entry->n_spells; i++) {
    const RosterEntrySpell *spell = &entry->spells[i];
    if (spell->detail != NULL) {
      describe_by_the_hour(text, spell, with_times);
      continue;
    }
    gboolean goes_on = i > 0 && g_str_equal(spell->name, spell[-1].name);
    g_autofree char *times = with_times ? roster_entry_spell_times(spell) : NULL;
    if (!goes_on)
      g_string_append_printf(text, "%s%s", i > 0 ? " + " : "", spell->name);
    if (times != NULL)
      g_string_append_printf(text, "%s%s", goes_on ? ", " : " ", times);
  }
  return g_string_free(text, FALSE);
}

char *roster_entry_name(const RosterEntry *entry) { return describe(entry, FALSE); }

char *roster_entry_text(const RosterEntry *entry) { return describe(entry, TRUE); }

const RosterEntry *roster_entry_for_staff(const RosterEntry *entry) {
  guint n_worked = 0;
  for (guint i = 0; i < entry->n_spells; i++)
    n_worked += !entry->spells[i].is_leave;
  if (n_worked == entry->n_spells)
    return roster_entry_ref(entry);
  RosterEntry *told = roster_entry_new("", n_worked == 0);
  for (guint i = 0; i < entry->n_spells; i++)
    if (!entry->spells[i].is_leave)
      roster_entry_add_spell(told, &entry->spells[i]);
  return told;
}
