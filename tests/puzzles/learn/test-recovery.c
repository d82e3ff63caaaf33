/* Seeded wards are solved under hidden rules, exported as CSV and read back. How many of the rules
 * are learnt, and how many false ones? HENCE_TEST_SCALE=10 gives the figures of the manual. */
#include "puzzles/kinds/kinds.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/learn/learn.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/score.h"
#include "tests/support/test.h"

#include <hence/search.h>

#define HOUR 60
#define N_WITNESSES 2 /* other rosters under the same rules */
#define EARLY hn_domain_of(1)
#define LATE hn_domain_of(2)
#define NIGHT hn_domain_of(3)

typedef struct {
  guint wards, hidden, recovered, proposed, untrue, untrue_musts, safeguards;
  GHashTable *hidden_by_kind, *recovered_by_kind;
} Figures;

static RosterRule *hide(Roster *roster, const char *kind, HnDomain shifts, guint number) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind(kind));
  rule.shifts = shifts;
  rule.numbers[0] = number;
  return roster_add_rule(roster, &rule);
}

/* Returns the shifts of a week. */
static guint hide_cover(Roster *roster, GRand *random) {
  guint shifts = 0;
  EACH_SHIFT (roster, shift) {
    guint people = g_rand_int_range(random, 2, 5), fewer = g_rand_boolean(random);
    hide(roster, "ideal-cover", hn_domain_of(shift), people)->when.weekdays =
        fewer ? ROSTER_WORKING_WEEK : 0;
    if (fewer)
      hide(roster, "ideal-cover", hn_domain_of(shift), people - 1)->when.weekdays =
          ROSTER_USUAL_WEEKEND;
    shifts += 7 * people - 2 * fewer;
  }
  return shifts;
}

static void hide_habits(Roster *roster, GRand *random) {
  hide(roster, "most-work-run", 0, g_rand_int_range(random, 4, 7));
  if (g_rand_boolean(random))
    hide(roster, "succession", LATE, 0)->next = EARLY;
  if (g_rand_boolean(random))
    hide(roster, "rest-after", NIGHT, 2);
  else
    hide(roster, "succession", NIGHT, 0)->next = EARLY | LATE;
  if (g_rand_boolean(random))
    hide(roster, "most-shift-run", NIGHT, g_rand_int_range(random, 2, 4));
  if (g_rand_boolean(random))
    hide(roster, "least-work-run", 0, 2);
  if (g_rand_boolean(random))
    hide(roster, "least-rest-run", 0, 2);
  if (g_rand_boolean(random))
    hide(roster, "whole-weekends", 0, 0);
}

static void hide_people(Roster *roster, GRand *random) {
  RosterRule *rule = NULL;
  if (g_rand_boolean(random)) {
    roster_person(roster, 0)->contract = 16 * HOUR;
    rule = hide(roster, "shift-off", ROSTER_ANY_SHIFT, 0);
    rule->when.weekdays = 0x7c;
    roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(roster, 0)->id);
  }
  if (g_rand_boolean(random)) {
    rule = hide(roster, "shift-off", g_rand_boolean(random) ? NIGHT : LATE | NIGHT, 0);
    roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(roster, 1)->id);
  }
}

/* The last rule holds everyone to their hours, which an export does not show. */
static Roster *seeded_ward(GRand *random, guint days) {
  GDate start = {0};
  g_date_set_dmy(&start, 1, G_DATE_FEBRUARY, 2027);
  Roster *roster = roster_new(ROSTER_CALENDAR, &start, days);
  roster->version = ROSTER_VERSION;
  roster_add_shift(roster, "E", "Early", 7 * HOUR, 8 * HOUR);
  roster_add_shift(roster, "L", "Late", 14 * HOUR, 8 * HOUR);
  roster_add_shift(roster, "N", "Night", 22 * HOUR, 8 * HOUR);
  guint shifts = hide_cover(roster, random), people = shifts * 10 / 36;
  for (guint row = 0; row < people; row++) {
    g_autofree char *name = g_strdup_printf("Nurse %c", 'A' + row);
    roster_add_person(roster, NULL, name)->contract = shifts * 8 * HOUR / people;
  }
  hide_habits(roster, random);
  hide_people(roster, random);
  hide(roster, "contract-hours", 0, days * HOUR * 4 / 7)->span.type = ROSTER_SPAN_PERIOD;
  return roster;
}

/* A random hint stands for all that people ask for. NULL if none is found soon. */
static HnValue *solve(const Board *board, GRand *random) {
  guint n_cells = document_n_cells(board->document);
  g_autofree HnValue *hint = g_new(HnValue, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    hint[cell] = cell > 0 && g_rand_boolean(random) ? hint[cell - 1]
                 : g_rand_boolean(random)           ? ROSTER_OFF
                                                    : g_rand_int_range(random, 1, 4);
  HnOptions options = {.limits.work = 20000, .threads = 1, .seed = g_rand_int(random)};
  g_autoptr(HnResult) result = hn_solve(board->model, NULL, hint, &options);
  return result->values != NULL ? g_memdup2(result->values, n_cells * sizeof *hint) : NULL;
}

static Roster *export_and_read(const Roster *roster, const HnValue *values) {
  g_autoptr(Roster) filled = roster_with_values(roster, values);
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes =
      roster_csv_format.write((Document *[]){&filled->document}, 1, losses, &error);
  g_autoptr(Source) source = source_new("ward.csv", bytes);
  g_autoptr(GPtrArray) documents = documents_read(source, NULL, &error);
  g_assert_no_error(error);
  return (Roster *)document_ref(documents->pdata[0]);
}

/* The table numbers the shifts in the order in which it meets them. */
static HnDomain in_ward(const Roster *ward, const Roster *read, HnDomain shifts) {
  HnDomain own = 0;
  EACH_SHIFT (read, shift)
    if (hn_domain_has(shifts, shift))
      own |= hn_domain_of(roster_find_shift(ward, roster_shift(read, shift)->id));
  return shifts == ROSTER_ANY_SHIFT ? shifts : own;
}

/* Several proposals may share a hidden succession, and a day off after a run is one too. */
static HnDomain barred_after(const RosterRule *rule, HnDomain shift) {
  if ((rule->shifts & shift) == 0)
    return 0;
  return g_str_equal(rule->kind->id, "rest-after") ? ~rule->shifts : rule->next;
}

static gboolean says_as_much(const RosterRule *rule, const RosterRule *hidden) {
  return rule->kind == hidden->kind && rule->numbers[0] == hidden->numbers[0] &&
         g_strcmp0(rule->who.name, hidden->who.name) == 0 &&
         rule->when.weekdays == hidden->when.weekdays && (hidden->shifts & ~rule->shifts) == 0 &&
         hidden->next == 0;
}

/* It is false if it is none of the hidden rules, and other rosters that keep those miss it more
 * than this one did. */
static gboolean is_false(const Roster *ward, const Proposal *proposal, HnValue **witnesses) {
  g_autoptr(Roster) trial = roster_copy(ward);
  while (trial->rules->len > 0)
    roster_remove_rule(trial, 0);
  roster_add_rule(trial, &proposal->rule);
  g_autoptr(Board) board = board_new(&trial->document, NULL);
  guint missed = 0;
  for (guint i = 0; i < N_WITNESSES; i++) {
    g_autoptr(RosterScore) score = roster_score_values(board, witnesses[i]);
    missed += score->broken->len + score->costs->len;
  }
  return missed > 2 * N_WITNESSES * proposal->n_exceptions;
}

static void count_for(GHashTable *counts, const char *kind) {
  guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, kind));
  g_hash_table_insert(counts, (gpointer)kind, GUINT_TO_POINTER(count + 1));
}

static void compare(const Roster *ward, GPtrArray *proposals, HnValue **witnesses,
                    Figures *figures) {
  for (guint i = 0; i + 1 < ward->rules->len; i++) {
    const RosterRule *hidden = roster_rule(ward, i);
    gboolean found = FALSE;
    HnDomain barred = 0;
    for (guint j = 0; j < proposals->len; j++) {
      const RosterRule *rule = &((Proposal *)proposals->pdata[j])->rule;
      found |= says_as_much(rule, hidden);
      barred |= barred_after(rule, hidden->shifts);
    }
    found |= hidden->next != 0 && (hidden->next & ~barred) == 0;
    figures->hidden++;
    figures->recovered += found;
    count_for(figures->hidden_by_kind, hidden->kind->id);
    if (found)
      count_for(figures->recovered_by_kind, hidden->kind->id);
  }
  for (guint i = 0; i < proposals->len; i++) {
    const Proposal *proposal = proposals->pdata[i];
    figures->safeguards += proposal->safeguard;
    if (proposal->safeguard)
      continue;
    figures->proposed++;
    if (!is_false(ward, proposal, witnesses))
      continue;
    g_autofree char *sentence = roster_rule_sentence(ward, &proposal->rule);
    g_test_message("False: %s %s", sentence, proposal->evidence);
    figures->untrue++;
    figures->untrue_musts += proposal->rule.weight == ROSTER_MUST;
  }
}

static void try_ward(guint seed, guint days, Figures *figures) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(Roster) ward = seeded_ward(random, days);
  g_autoptr(Board) board = board_new(&ward->document, NULL);
  g_autoptr(GPtrArray) solved = g_ptr_array_new_with_free_func(g_free);
  while (solved->len <= N_WITNESSES) {
    HnValue *values = solve(board, random);
    if (values == NULL)
      return;
    g_ptr_array_add(solved, values);
  }
  g_autoptr(Roster) read = export_and_read(ward, solved->pdata[N_WITNESSES]);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) proposals = roster_learn(read, NULL, &error);
  g_assert_no_error(error);
  for (guint i = 0; i < proposals->len; i++) {
    RosterRule *rule = &((Proposal *)proposals->pdata[i])->rule;
    rule->shifts = in_ward(ward, read, rule->shifts);
    rule->next = in_ward(ward, read, rule->next);
  }
  compare(ward, proposals, (HnValue **)solved->pdata, figures);
  figures->wards++;
}

static void measure(guint days, guint n_wards) {
  g_autoptr(GHashTable) hidden = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) recovered = g_hash_table_new(g_str_hash, g_str_equal);
  Figures figures = {.hidden_by_kind = hidden, .recovered_by_kind = recovered};
  for (guint seed = 1; seed <= n_wards; seed++)
    try_ward(seed, days, &figures);
  EACH_RULE_KIND (kind)
    if (g_hash_table_contains(hidden, kind->id))
      g_test_message("%s: %u of %u", kind->id,
                     GPOINTER_TO_UINT(g_hash_table_lookup(recovered, kind->id)),
                     GPOINTER_TO_UINT(g_hash_table_lookup(hidden, kind->id)));
  g_test_message("%u wards: %u of %u recovered; %u of %u false, %u of them musts; %u safeguards",
                 figures.wards, figures.recovered, figures.hidden, figures.untrue, figures.proposed,
                 figures.untrue_musts, figures.safeguards);
  g_assert_cmpuint(2 * figures.wards, >, n_wards);
  g_assert_cmpuint(10 * figures.recovered, >=, 8 * figures.hidden);
  g_assert_cmpuint(10 * figures.untrue, <=, figures.proposed);
}

TEST("/learn/recovery/four-weeks", four_weeks) { measure(28, test_cases(10)); }
