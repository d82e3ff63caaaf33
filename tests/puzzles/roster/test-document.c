/* The document: its file, its edits, its dates, patterns, rule sets and the next period. */
#include "puzzles/board/abandon.h"
#include "puzzles/library/library.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/formats/formats.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/workplaces.h"
#include "puzzles/roster/solve/why.h"
#include "puzzles/roster/views/cover.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/seeded.h"
#include "tests/support/test.h"

#define HEAD                                                                                       \
  "{\"format\": \"hence-roster\", \"version\": 1, \"start\": \"2027-03-22\", \"days\": 7,\n"
#define SHIFT "\"shifts\": [{\"id\": \"E\", \"minutes\": 480}],\n"

static Roster *bundled(const char *name) {
  g_autofree char *path = g_strdup_printf("rosters/%s.roster", name);
  g_autoptr(GError) error = NULL;
  Document *document = library_document(path, &error);
  g_assert_no_error(error);
  return (Roster *)document;
}

static RosterRule *rule_called(const Roster *roster, const char *id) {
  for (guint i = 0; i < roster->rules->len; i++)
    if (g_str_equal(roster_rule(roster, i)->id, id))
      return roster_rule(roster, i);
  return NULL;
}

static void assert_sentence(const Roster *roster, const char *id, const char *expected) {
  g_autofree char *sentence = roster_rule_sentence(roster, rule_called(roster, id));
  g_assert_cmpstr(sentence, ==, expected);
}

TEST("/roster/document/round-trip", bundled_rosters_round_trip) {
  static const char *const names[] = {"small-clinic", "ward",        "shop",
                                      "plant",        "call-centre", "impossible"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Roster) roster = bundled(names[i]);
    roster->document.marks = g_new0(Mark, document_n_cells(&roster->document));
    roster->document.marks[1] = (Mark){~hn_domain_of(1), MARK_BY_STEP, .pinned = TRUE};
    roster->document.marks[2] = (Mark){hn_domain_of(1), .pencil = TRUE};
    repair_cell(roster, 0, 1, ROSTER_OFF);
    g_autofree char *text = roster_to_text(roster);
    g_autoptr(Roster) again = roster_from_text("again.roster", text, NULL);
    g_autofree char *twice = roster_to_text(again);
    g_assert_cmpstr(text, ==, twice);
    g_assert_true(again->document.marks[1].pinned && again->document.marks[2].pencil);
    g_assert_cmpuint(original_of(again, 0, 1), ==, ROSTER_OFF);
  }
}

TEST("/roster/document/errors", errors_name_line_and_cause) {
  static const char *const cases[][2] = {
      {"{\"format\": \"hence-roster\",\n\"version\": 4}", "x.roster:2: The file is in version 4"},
      {HEAD "\"shape\": \"rotating\", \"week_start\": \"sun\"}",
       "x.roster:1: This rotating roster must start on a Sunday"},
      {HEAD "\"shifts\": [\n{\"id\": \"E\" \"minutes\": 4}]}",
       "x.roster:3: This is not valid JSON"},
      {HEAD SHIFT "\"people\": [{\"id\": \"a\"},\n{\"id\": \"a\"}]}", "x.roster:4: The ID “a”"},
      {HEAD SHIFT "\"people\": [{\"id\": \"a\",\n\"skils\": []}]}",
       "x.roster:4: “skils” does not belong"},
      {HEAD SHIFT "\"rules\": [\n{\"kind\": \"most-work-run\"}]}", "x.roster:4: “days” is missing"},
      {HEAD SHIFT "\"rules\": [{\"kind\": \"shift-off\", \"shifts\": [\"Q\"]}]}",
       "x.roster:3: There is no shift called “Q”"},
      {HEAD SHIFT "\"rules\": [{\"kind\": \"leave\", \"who\": {\"person\": \"z\"}}]}",
       "x.roster:3: There is nobody called “z”"},
      {HEAD SHIFT "\"rules\": [{\"kind\": \"forbidden-pattern\", \"pattern\": \"E(\"}]}",
       "x.roster:3: At character"},
      {HEAD "\"rules\": []} // the end\n" HEAD "\"rules\": []}", "x.roster:3: The file goes on"},
      {"7" HEAD "\"rules\": []}", "x.roster:1: This is not valid JSON"},
      {HEAD "\"rules\": [],\n\"rules\": []}", "x.roster:3: “rules” is given twice"},
      {HEAD "\"time_zone\": \"Mars/Olympus\"}", "x.roster:2: “Mars/Olympus” is not a time zone"},
      {"SECTION_HORIZON\n7\nSECTION_SHIFTS\nD,480,\nSECTION_STAFF\nA,D=7,9\n",
       "x.roster:6: The row has 3 fields"},
      {"SECTION_HORIZON\n9999\n", "x.roster:2: “9999” should be a whole number from 1 to 735"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(roster_from_text("x.roster", cases[i][0], &error));
    if (!g_str_has_prefix(error->message, cases[i][1]))
      g_assert_cmpstr(error->message, ==, cases[i][1]);
  }
}

TEST("/roster/document/comments", comments_are_skipped_outside_strings) {
  g_autoptr(Roster) roster = roster_from_text(
      "x.roster",
      "// \"a/b\n" HEAD SHIFT "/* ] */\u00a0\"title\": \"a // \\\" \\u00e9\\ud83d\\ude00\"} // }",
      NULL);
  g_assert_nonnull(roster);
  g_assert_cmpstr(roster->document.title, ==, "a // \" é😀");
}

TEST("/roster/document/clock-change", a_night_over_a_clock_change) {
  g_autoptr(Roster) ward = bundled("ward");
  HnValue night = roster_find_shift(ward, "night");
  g_assert_cmpuint(roster_minutes_worked(ward, ROSTER_ANYONE, 11, night), ==, 600);
  g_assert_cmpuint(roster_minutes_worked(ward, ROSTER_ANYONE, 12, night), ==, 540);
  GDate autumn;
  roster_parse_date("2027-10-30", &autumn);
  roster_set_period(ward, &autumn, 7);
  g_assert_cmpuint(roster_minutes_worked(ward, ROSTER_ANYONE, 0, night), ==, 660);
}

TEST("/roster/document/edits", edits_keep_rules_and_marks_in_step) {
  g_autoptr(Roster) ward = bundled("ward");
  ward->document.marks = g_new0(Mark, document_n_cells(&ward->document));
  ward->document.marks[3 * 28 + 9] = mark_of(3, MARK_BY_USER);
  g_assert_true(roster_set_shift_id(ward, 3, "Nt"));
  g_assert_false(roster_set_shift_id(ward, 2, "Nt"));
  g_assert_cmpstr(rule_called(ward, "early-to-night")->pattern, ==, "E<Nt>");
  roster_remove_shift(ward, 2);
  g_assert_null(rule_called(ward, "late-cover"));
  assert_sentence(ward, "night-run", "Everyone may work Night at most 4 days in a row.");
  g_assert_true(roster_set_person_id(ward, roster_find_person(ward, "Liam"), "lm"));
  g_ptr_array_add(ward->waived, g_strdup("night-run/carys"));
  g_ptr_array_add(ward->waived, g_strdup("night-run/lm"));
  roster_remove_person(ward, roster_find_person(ward, "carys"));
  g_autofree char *exceptions = roster_rule_exceptions(ward, rule_called(ward, "night-run"));
  g_assert_cmpstr(exceptions, ==, "Waived for Liam.");
  g_assert_null(rule_called(ward, "carys-leave"));
  GDate later = roster_date(ward, 7);
  roster_set_period(ward, &later, 14);
  assert_sentence(ward, "liam-leave", "Liam is on leave from Mon 29 Mar to Sun 4 Apr.");
  g_assert_cmpuint(mark_value(&ward->document, &ward->document.marks[2 * 14 + 2]), ==, 2);
  g_autoptr(Board) board = board_new(&ward->document, NULL);
  g_assert_nonnull(board);
}

TEST("/roster/document/given-up", building_and_scoring_can_be_given_up) {
  g_autoptr(Roster) ward = bundled("ward");
  gint dropped = FALSE;
  abandon_when(&dropped);
  g_autoptr(Board) board = board_new(&ward->document, NULL);
  g_assert_nonnull(board);
  dropped = TRUE;
  g_autoptr(GError) error = NULL;
  g_assert_null(board_new(&ward->document, &error));
  g_assert_error(error, HN_ERROR, HN_ERROR_INTERRUPTED);
  abandon_when(NULL);
  g_autofree HnDomain *domains = board_known(board, NULL);
  g_assert_null(roster_score_within(board, domains, &(HnLimits){.deadline = 1}));
}

TEST("/roster/document/originals", a_later_repair_keeps_what_was_issued) {
  g_autoptr(Roster) clinic = bundled("small-clinic");
  g_autoptr(Roster) roster = roster_copy(clinic);
  roster->document.marks = g_new0(Mark, document_n_cells(&roster->document));
  const struct {
    guint row, column;
    HnValue value;
  } changes[] = {{2, 5, 1}, {0, 6, 2}, {2, 1, ROSTER_OFF}, {2, 5, 2}};
  for (guint i = 0; i < G_N_ELEMENTS(changes); i++)
    repair_cell(roster, changes[i].row, changes[i].column, changes[i].value);
  g_assert_cmpuint(roster_count_amendments(roster), ==, 3);
  for (guint i = 0; i < 3; i++)
    g_assert_cmpuint(original_of(roster, changes[i].row, changes[i].column), ==, changes[i].value);
  g_assert_cmpuint(original_of(roster, 2, 4), ==, HN_NO_VALUE);
  g_assert_cmpuint(original_of(roster, 3, 0), ==, HN_NO_VALUE);
}

TEST("/roster/document/next-period", the_next_period_remembers) {
  g_autoptr(Roster) clinic = bundled("small-clinic");
  HnValue week[28] = {0, 0, 0, 2, 2, 2, 2};
  g_autoptr(Roster) filled = roster_with_values(clinic, week);
  g_autoptr(Roster) next = roster_next_period(filled, 7);
  const RosterPerson *ann = roster_person(next, 0);
  g_assert_cmpmem(ann->history->data, ann->history->len, week, 7);
  g_assert_cmpint(ann->carried.minutes, ==, 32 * 60);
  g_assert_cmpint(ann->carried.weekend_shifts, ==, 2);
  g_assert_null(rule_called(next, "ann-leave"));
  g_autoptr(Board) board = board_new(&next->document, NULL);
  memset(week, HN_NO_VALUE, sizeof week);
  week[0] = 1;
  g_autoptr(RosterScore) score = roster_score_values(board, week);
  g_assert_cmpuint(score->broken->len, ==, 2);
  g_autofree char *rest = roster_item_text(board, &g_array_index(score->broken, RosterItem, 0));
  g_autofree char *run = roster_item_text(board, &g_array_index(score->broken, RosterItem, 1));
  g_assert_cmpstr(rest, ==,
                  "Ann has 9 hours off between Late on Sun 7 Mar and Early on Mon 8 Mar, and the "
                  "least is 11 hours.");
  g_assert_cmpstr(run, ==,
                  "Ann works 5 days in a row from Thu 4 Mar to Mon 8 Mar, and the most is 4.");
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  domains[0] = hn_domain_of(week[0]);
  g_autoptr(RosterCoverage) coverage = roster_coverage_new(board, domains);
  g_assert_cmpuint(roster_headcount(coverage, 0, 0)->present, ==, 1);
  g_assert_cmpuint(roster_headcount(coverage, 1, 0)->missing, ==, 1);
}

TEST("/roster/document/rule-sets", rule_sets_carry_over) {
  g_autoptr(Roster) ward = bundled("ward");
  g_autoptr(Roster) shop = bundled("shop");
  g_autoptr(GBytes) bytes = roster_rule_set_write(ward);
  g_autoptr(Source) source = source_new("ward.rules", bytes);
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  g_assert_true(roster_rule_set_read(shop, source, notes, NULL));
  assert_sentence(shop, "early-to-night", "Everyone should avoid the pattern “Early → Night”.");
  assert_sentence(shop, "after-nights",
                  "Everyone must have at least 2 days off after a run of Night.");
  g_assert_null(rule_called(shop, "carys-leave"));
  g_assert_cmpstr(notes->pdata[0], ==, "The shift Early was added.");
  guint n_rules = shop->rules->len;
  g_assert_true(roster_rule_set_read(shop, source, notes, NULL));
  g_assert_cmpuint(shop->rules->len, ==, n_rules);
}

TEST("/roster/document/chips-and-samples", chips_and_samples) {
  g_autoptr(Roster) ward = bundled("ward");
  const Chip chips[] = {{hn_domain_of(3), 2, CHIP_UNLIMITED}, {1, 0, 1}, {14, 1, 1}, {6, 2, 3}};
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, ward, roster_rule_kind("forbidden-pattern"));
  g_free(rule.pattern);
  rule.pattern = roster_pattern_from_chips(ward, chips, G_N_ELEMENTS(chips));
  g_autoptr(GArray) again = roster_pattern_chips(ward, rule.pattern);
  g_assert_cmpmem(again->data, again->len * sizeof *chips, chips, sizeof chips);
  g_assert_null(roster_pattern_chips(ward, "E|L"));
  guint column;
  g_assert_null(roster_pattern_compile(ward, ROSTER_ANYONE, "<Night>Q", &column, NULL));
  g_assert_cmpuint(column, ==, 8);

  g_autoptr(Roster) plain = roster_new(ROSTER_CALENDAR, &ward->start, 7);
  for (guint value = 1; value <= 3; value++)
    roster_add_shift(plain, roster_shift(ward, value)->id, NULL, 0, 60);
  roster_add_person(plain, "a", NULL);
  roster_add_rule(plain, &rule);
  g_autoptr(Checker) checker = checker_new(plain);
  for (gboolean passing = FALSE; passing <= TRUE; passing++) {
    g_autoptr(GPtrArray) samples = roster_rule_samples(ward, &rule, 7, passing, 3);
    g_assert_cmpuint(samples->len, ==, 3);
    for (guint i = 0; i < samples->len; i++)
      g_assert_cmpint(checker_faults(checker, samples->pdata[i])->len == 0, ==, passing);
  }
}

TEST("/roster/document/too-few-staff", too_few_staff_is_said_in_numbers) {
  GDate start;
  roster_parse_date("2027-03-01", &start);
  g_autoptr(Roster) roster = roster_new_for(&roster_workplaces[0], &start, 14);
  for (guint row = 0; row < 23; row++)
    roster_add_person(roster, NULL, "Nurse");
  const struct {
    guint on_each_shift;
    const char *text;
  } cases[] = {
      {8, "Mon 1 Mar needs 24 of the staff, and only 23 are free."},
      {7, "The cover from Mon 1 Mar to Sat 6 Mar needs 126 shifts from the staff, who can work "
          "only 115 shifts between them."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Roster) short_staffed = roster_copy(roster);
    for (guint rule = 0; rule < roster->rules->len; rule++)
      if (roster_rule(roster, rule)->kind == roster_rule_kind("least-cover"))
        roster_rule(short_staffed, rule)->numbers[0] = cases[i].on_each_shift;
    g_autoptr(Board) board = board_new(&short_staffed->document, NULL);
    g_autofree HnDomain *open = board_pinned(board, NULL);
    g_autoptr(HnResult) result = hn_optimise(board->model, open, NULL, NULL, NULL, NULL);
    g_assert_cmpint(result->status, ==, HN_STATUS_NONE);
    g_autoptr(RosterConflict) conflict =
        roster_find_clashes(board, NULL, &(HnOptions){.limits.work = 200});
    g_assert_cmpstr(conflict->text, ==, cases[i].text);
  }
}

TEST("/roster/document/best-effort", a_best_effort_gives_up_least) {
  g_autoptr(Roster) roster = bundled("impossible");
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autoptr(HnResult) effort = roster_best_effort(board, NULL, NULL);
  g_autoptr(RosterScore) score = roster_score_values(board, effort->values);
  g_assert_cmpuint(score->broken->len, ==, 2);
}

TEST("/roster/document/rule-set-version-1", a_rule_set_of_version_1) {
  static const char text[] =
      "{\"format\": \"hence-rule-set\", \"version\": 1, \"shape\": \"calendar\","
      "\"shifts\": [{\"id\": \"X\", \"name\": \"Late\", \"minutes\": 480}],"
      "\"rules\": [{\"id\": \"new\", \"kind\": \"forbidden-pattern\", \"pattern\": \"X{3}\"}]}";
  g_autoptr(Roster) clinic = bundled("small-clinic");
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(Source) source = source_new("sample.rules", bytes);
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  g_assert_true(roster_rule_set_read(clinic, source, notes, NULL));
  g_assert_cmpstr(rule_called(clinic, "new")->pattern, ==, "L{3}");
  g_assert_cmpuint(notes->len, ==, 0);
}

TEST("/roster/document/rule-set-version-3", a_rule_set_of_version_3) {
  static const char text[] =
      "{\"format\": \"hence-rule-set\", \"version\": 3, \"shape\": \"calendar\", \"shifts\": [],"
      "\"rules\": [{\"id\": \"new\", \"kind\": \"most-hours\", \"hours\": 72, \"span\": "
      "{\"hours\": 168}}]}";
  g_autoptr(Roster) ward = bundled("medical-ward");
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(Source) source = source_new("sample.rules", bytes);
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  g_assert_true(roster_rule_set_read(ward, source, notes, NULL));
  g_autofree char *sentence = roster_rule_sentence(ward, rule_called(ward, "new"));
  g_assert_cmpstr(sentence, ==, "Everyone may work at most 72 hours in any 168 hours.");
  g_assert_cmpuint(notes->len, ==, 0);
}

TEST("/roster/document/exceptions", exceptions_are_named) {
  g_autoptr(Roster) clinic = bundled("small-clinic");
  g_ptr_array_add(clinic->waived, g_strdup("week/ann/2027-03-01"));
  g_ptr_array_add(clinic->waived, g_strdup("week/dev"));
  g_autofree char *text = roster_rule_exceptions(clinic, rule_called(clinic, "week"));
  g_assert_cmpstr(text, ==, "Waived for Ann · Mon 1 Mar and Dev.");
  g_assert_null(roster_rule_exceptions(clinic, rule_called(clinic, "weekends")));
}

TEST("/roster/document/nearest-of-bundled", a_full_row_gets_a_valid_one) {
  static const char *const names[] = {"ward", "plant", "call-centre"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Roster) roster = bundled(names[i]);
    guint columns = roster->document.columns, n_cells = document_n_cells(&roster->document);
    g_autofree HnValue *values = memset(g_new(HnValue, n_cells), HN_NO_VALUE, n_cells);
    memset(values, 1, columns);
    g_autoptr(Roster) written = roster_with_values(roster, values);
    g_autoptr(Board) board = board_new(&written->document, NULL);
    g_autoptr(RosterNearest) nearest =
        roster_nearest_row(board, written->document.marks, 0, &(HnOptions){.limits.work = 2000});
    g_assert_cmpint(nearest->status, ==, HN_STATUS_OPTIMAL);
    g_assert_cmpuint(nearest->distance, >, 0);
    memcpy(values, nearest->values, columns);
    g_autoptr(RosterScore) score = roster_score_values(board, values);
    for (guint k = 0; k < score->broken->len; k++)
      g_assert_cmpint(

          roster_rule(roster, g_array_index(score->broken, RosterItem, k).rule)->kind->topic, ==,
          ROSTER_TOPIC_COVER);
  }
}
