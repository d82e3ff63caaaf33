#include "tests/puzzles/roster/seeded.h"

#include "puzzles/kinds/kinds.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/formats/formats.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/parts.h"

static guint below(GRand *random, guint bound) {
  return (guint)g_rand_int_range(random, 0, (gint)bound);
}

static void add_seeded_person(GRand *random, Roster *roster) {
  char id[] = {(char)('a' + roster->people->len), '\0'};
  RosterPerson *person = roster_add_person(roster, id, NULL);
  if (roster->shape != ROSTER_CALENDAR)
    return;
  g_strfreev(person->groups);
  g_strfreev(person->skills);
  person->groups = g_strsplit(below(random, 3) ? "Nurses" : "", ",", -1);
  person->skills = g_strsplit(below(random, 2) ? "Senior" : "", ",", -1);
  person->contract = below(random, 4) * 750;
  person->carried = (RosterCarried){below(random, 600), below(random, 2), below(random, 2),
                                    .shifts = {0, below(random, 2), below(random, 3)}};
  HnValue value = 0;
  for (guint days = below(random, 3) * below(random, 9); days > 0; days--) {
    value = below(random, 2) ? value : below(random, 3);
    g_byte_array_append(person->history, &value, 1);
  }
}

Roster *seeded_roster(GRand *random, RosterShape shape, guint rows, guint columns) {
  GDate start;
  roster_parse_date(below(random, 2) ? "2027-03-29" : "2027-11-01", &start);
  g_date_subtract_days(&start, below(random, 9));
  Roster *roster = roster_new(shape, &start, columns);
  roster_set_week_start(roster,
                        below(random, 3) ? below(random, 7) : 6); /* Sunday parts weekends */
  roster->time_zone = g_strdup("Europe/London");
  roster_add_shift(roster, "E", "Early", shape == ROSTER_DAY ? ROSTER_NO_TIME : 420,
                   shape == ROSTER_DAY ? 0 : 480);
  if (shape == ROSTER_DAY)
    roster_add_shift(roster, "N", "Notes", ROSTER_NO_TIME, 0);
  else
    roster_add_shift(roster, "N", "Night", below(random, 2) ? 1290 : 780, 600)->unpaid = 30;
  for (guint row = 0; row < rows; row++)
    add_seeded_person(random, roster);
  for (guint i = 0; shape == ROSTER_CALENDAR && i < 2; i++) {
    GDate date = roster_date(roster, (gint)below(random, columns));
    roster_add_holiday(roster, &date, NULL);
  }
  return roster;
}

const GPtrArray *first_kinds(void) {
  static GPtrArray *kinds;
  if (kinds == NULL) {
    kinds = g_ptr_array_new();
    EACH_RULE_KIND (kind)
      if (kind->since == 0)
        g_ptr_array_add(kinds, (gpointer)kind);
  }
  return kinds;
}

static void vary_employment(GRand *random, const Roster *roster, RosterPerson *person) {
  gint middle = (gint)roster->document.columns / 2;
  if (below(random, 4) == 0)
    person->from = roster_date(roster, (gint)below(random, (guint)middle + 1));
  if (below(random, 4) == 0)
    person->until = roster_date(roster, middle + (gint)below(random, (guint)middle + 1));
  person->usual_days = below(random, 2) ? ROSTER_WORKING_WEEK : 1 + below(random, 127);
  person->supernumerary = below(random, 6) == 0;
  person->bank = below(random, 6) == 0;
  person->rate = below(random, 3) * 1125;
}

Roster *seeded_current_roster(GRand *random, guint rows, guint columns) {
  static const guint8 weekends[] = {ROSTER_USUAL_WEEKEND, 0x30, 0x70, 0x50, 0x41};
  Roster *roster = seeded_roster(random, ROSTER_CALENDAR, rows, columns);
  roster->version = ROSTER_VERSION;
  roster->weekend = weekends[below(random, G_N_ELEMENTS(weekends))];
  HnValue early = roster_find_shift(roster, "E"), night = roster_find_shift(roster, "N");
  if (below(random, 3) == 0) {
    RosterShift *split = roster_add_shift(roster, "S", "Split", 420, 780);
    split->n_parts = 2;
    split->parts[0] = (RosterShiftPart){0, 240};
    split->parts[1] = (RosterShiftPart){540, 780};
  }
  if (below(random, 2))
    roster_add_post(roster, "p", "Phone", hn_domain_of(early));
  if (below(random, 3) == 0 && roster_shift(roster, night)->start > 900)
    roster_add_combination(roster, hn_domain_of(early) | hn_domain_of(night));
  if (below(random, 4) == 0) {
    roster_shift(roster, night)->on_call = TRUE;
    roster_shift(roster, night)->counted = 180;
  }
  for (guint row = 0; row < rows; row++)
    vary_employment(random, roster, roster_person(roster, row));
  return roster;
}

static guint seeded_number(GRand *random, const Roster *roster, const RosterRule *rule,
                           const RosterSlot *slot) {
  static const guint rests[] = {0, 8, 9, 11, 14, 23, 24, 32, 40};
  if (rule->kind == roster_rule_kind("working-day")) {
    static const guint quarters[] = {3, 5, 7, 10, 1, 1, 1};
    return 15 * (quarters[slot - rule->kind->slots - 1] + (below(random, 4) == 0));
  }
  if (rule->kind == roster_rule_kind("rest-hours"))
    return 60 * rests[below(random, G_N_ELEMENTS(rests))];
  if (slot->type == ROSTER_SLOT_HOURS)
    return below(random, g_str_equal(slot->key, "within") ? 20 : 50) *
           (roster->shape == ROSTER_DAY ? 3 : 30);
  return slot->least +
         below(random,
               slot->type == ROSTER_SLOT_WEEKENDS || slot->type == ROSTER_SLOT_SHIFT_COUNT ? 2 : 3);
}

static RosterWhen seeded_when(GRand *random, const Roster *roster) {
  RosterWhen when = {.first = ROSTER_NO_FIRST, .last = ROSTER_NO_LAST};
  if (roster->shape != ROSTER_DAY && below(random, 3) == 0)
    when.weekdays = below(random, 128);
  if (roster->shape == ROSTER_CALENDAR && below(random, 4) == 0)
    when.holidays = below(random, 3);
  if (roster->shape != ROSTER_ROTATING && below(random, 4) != 0) {
    when.first = (gint)below(random, roster->document.columns);
    when.last = when.first + (gint)below(random, 3);
  }
  return when;
}

static void fill_slot(GRand *random, const Roster *roster, RosterRule *rule,
                      const RosterSlot *slot) {
  static const char *const patterns[] = {"NE", "-[^-]-", "N{2}|E-", "E+N", "-{2}", "E.?N"};
  static const char *const whole[] = {"-*[^-]*-*", "[^N]*N*", "(E|N+-)*N*", ".*-"};
  static const char *const names[] = {NULL, "Nurses", "Senior", "a"};
  if (slot->optional)
    return;
  gpointer field = roster_slot_field(rule, slot);
  guint type = roster->shape == ROSTER_CALENDAR && below(random, 2) ? below(random, 4) : 0;
  if (roster_slot_is_number(slot))
    *(guint *)field = seeded_number(random, roster, rule, slot);
  else if (slot->type == ROSTER_SLOT_WHO || slot->type == ROSTER_SLOT_POOL)
    roster_who_set(field, type, names[type]);
  else if (slot->type == ROSTER_SLOT_SHIFTS)
    *(HnDomain *)field =
        below(random, 4) ? hn_domain_of(roster->shifts->len - below(random, 2)) : ROSTER_ANY_SHIFT;
  else if (slot->type == ROSTER_SLOT_WHEN)
    rule->when = seeded_when(random, roster);
  else if (slot->type == ROSTER_SLOT_SPAN && roster->shape != ROSTER_DAY)
    rule->span = (RosterSpan){below(random, 3), 3 + below(random, 3)};
  for (guint column = 0; slot->type == ROSTER_SLOT_CURVE && column < rule->curve->len; column++)
    g_array_index(rule->curve, guint, column) = below(random, 3);
  if (slot->type == ROSTER_SLOT_PATTERN) {
    g_free(rule->pattern);
    rule->pattern = g_strdup(rule->kind == roster_rule_kind("whole-pattern")
                                 ? whole[below(random, G_N_ELEMENTS(whole))]
                                 : patterns[below(random, G_N_ELEMENTS(patterns))]);
  }
}

void add_seeded_rule(GRand *random, Roster *roster, const RosterRuleKind *kind, gboolean wish) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, kind);
  for (const RosterSlot *slot = kind->slots; slot->key != NULL; slot++)
    fill_slot(random, roster, &rule, slot);
  if (kind == roster_rule_kind("hours-between"))
    rule.numbers[1] += rule.numbers[0];
  if (wish && kind->wish != NULL) {
    rule.weight = 1 + below(random, 5);
    rule.over_weight = below(random, 3);
    rule.measure = below(random, 2) ? HN_MEASURE_EDIT : HN_MEASURE_HAMMING;
  }
  roster_add_rule(roster, &rule);
}

static void fill_seeded_day(GRand *random, HnValue *row, guint columns) {
  const HnValue roles[] = {3, 1, 3, 2, 3, 1, 3};
  guint at = below(random, 2), runs = below(random, 2) ? 3 : 7;
  memset(row, ROSTER_OFF, columns);
  for (guint run = 0; run < runs; run++) {
    HnValue value = roles[run] + (roles[run] == 3 && below(random, 2));
    for (guint left = 1 + (below(random, value >= 3 ? 3 : 8) == 0); left > 0 && at < columns;
         left--)
      row[at++] = value;
  }
}

void fill_seeded_grid(GRand *random, const Roster *roster, HnValue *grid) {
  const Document *document = &roster->document;
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    grid[cell] =
        cell > 0 && below(random, 3) == 0 ? grid[cell - 1] : below(random, document->n_values);
  for (guint row = 0; roster->shape == ROSTER_DAY && row < document->rows; row++)
    if (below(random, 3) != 0)
      fill_seeded_day(random, grid + (gsize)row * document->columns, document->columns);
}

guint part_of_fault(const Board *board, const Fault *fault) {
  for (guint number = 0; number < hn_model_n_rules(board->model); number++) {
    const RosterPart *part = roster_part(board, number);
    if (part->rule == fault->rule && part->row == fault->row &&
        (fault->first == CHECKER_UNDATED || part->first == fault->first))
      return number;
  }
  g_error("No part for rule %u, row %u, from %d in %s", fault->rule, fault->row, fault->first,
          roster_to_text(roster_of(board->document)));
}

Roster *roster_from_text(const char *name, const char *text, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Source) source = source_new(name, bytes);
  g_autoptr(GPtrArray) documents = documents_read(source, NULL, error);
  return documents != NULL ? (Roster *)document_ref(documents->pdata[0]) : NULL;
}

char *roster_to_text(const Roster *roster) {
  Document *document = (Document *)&roster->document;
  g_autoptr(GBytes) bytes = roster_json_format.write(&document, 1, NULL, NULL);
  return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

void repair_cell(Roster *roster, guint row, guint column, HnValue was) {
  const Document *document = &roster->document;
  g_autofree Mark *before = g_memdup2(document->marks, document_n_cells(document) * sizeof(Mark));
  before[row * document->columns + column] = mark_of(was, MARK_BY_SOLVER);
  roster_record_change(roster, before, ROSTER_CAUSE_REPAIR, NULL);
}

HnValue original_of(const Roster *roster, guint row, guint column) {
  g_autoptr(GArray) changed = roster_changed_cells(roster, roster->document.marks, FALSE);
  const RosterCellChange *change = roster_find_cell_change(changed, row, column);
  if (change == NULL)
    return HN_NO_VALUE;
  return roster_entry_is_off(change->before) ? ROSTER_OFF
                                             : roster_find_duty(roster, row, change->before->code);
}
