/* What is proposed for rosters that are drawn by hand, or by dice. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/learn/learn.h"
#include "puzzles/roster/rules/kinds.h"
#include "tests/support/test.h"

#include <hence/optimise.h>
#include <hence/search.h>

#define HOUR 60

static Roster *empty_ward(guint days) {
  GDate start = {0};
  g_date_set_dmy(&start, 1, G_DATE_FEBRUARY, 2027);
  Roster *roster = roster_new(ROSTER_CALENDAR, &start, days);
  roster->version = ROSTER_VERSION;
  roster_add_shift(roster, "E", "Early", 7 * HOUR, 8 * HOUR);
  roster_add_shift(roster, "L", "Late", 14 * HOUR, 8 * HOUR);
  roster_add_shift(roster, "N", "Night", 22 * HOUR, 9 * HOUR);
  return roster;
}

/* Takes `roster`. Each line is a person's days, a letter each, and is repeated to fill the row. */
static Roster *fill(Roster *roster, const char *const *lines) {
  g_autoptr(Roster) empty = roster;
  guint rows = g_strv_length((char **)lines), columns = empty->document.columns;
  g_autofree HnValue *values = g_new(HnValue, (gsize)rows * columns);
  for (guint row = 0; row < rows; row++) {
    g_autofree char *name = g_strdup_printf("P%u", row);
    roster_add_person(empty, NULL, name);
    for (guint column = 0; column < columns; column++) {
      char code[] = {lines[row][column % strlen(lines[row])], '\0'};
      values[row * columns + column] = *code == '-' ? ROSTER_OFF : roster_find_shift(empty, code);
    }
  }
  return roster_with_values(empty, values);
}

/* A line for each: its sentence, its evidence and its exceptions. */
static char *learn_text(const Roster *roster) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, &error);
  g_assert_no_error(error);
  g_autoptr(Roster) taught = roster_copy(roster);
  roster_take_proposals(taught, proposals);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < proposals->len; i++) {
    const Proposal *proposal = proposals->pdata[i];
    g_assert_true(roster_rule_check(taught, &proposal->rule, NULL));
    g_assert_true(proposal->rule.weight != ROSTER_MUST || proposal->n_exceptions == 0);
    g_autofree char *sentence = proposal_sentence(roster, proposal);
    g_auto(GStrv) lines = proposal_exceptions(proposal);
    g_autofree char *exceptions = g_strjoinv(" ", lines);
    g_string_append_printf(text, "%s %s %s\n", sentence, proposal->evidence, exceptions);
  }
  return g_string_free(text, FALSE);
}

static void assert_says(const char *text, const char *words) {
  if (strstr(text, words) == NULL)
    g_error("“%s” is not in:\n%s", words, text);
}

TEST("/learn/cover-and-people", cover_and_people) {
  const char *lines[] = {"EE-----",
                         "--EEE--",
                         "EEEEE--",
                         "LLLLL---LL-L-LLLLLL----LL-L-",
                         "-----LLL--L-L------LLLL--L-L",
                         "NNN---NNN---NNN---NNN---NN--",
                         "---NNN---NNN---NNN---NNN---N",
                         NULL};
  g_autoptr(Roster) roster = fill(empty_ward(28), lines);
  g_autofree char *text = learn_text(roster);
  assert_says(text,
              "Exactly 2 of the staff must work Early on weekdays. It was so on all 20 days.");
  assert_says(text, "Exactly 1 of the staff must work Late every day.");
  assert_says(text, "Ideally 1 of the staff should work Night every day.");
  assert_says(text, "It was so on 27 of 28 days. The cover for Night on Sat 27 Feb has 0");
  assert_says(text, "P0 would like to be kept off any shift every Wednesday, Thursday, Friday");
  assert_says(text, "P5 would like to be kept off Early or Late");
  /* Only a longer time makes a must of one person's days. */
  g_autoptr(Roster) longer = fill(empty_ward(70), lines);
  g_autofree char *surer = learn_text(longer);
  assert_says(surer, "P0 must be kept off any shift every Wednesday, Thursday, Friday, Saturday");
}

TEST("/learn/pairs-and-blocks", pairs_and_blocks) {
  const char *lines[] = {"----NNN--E-E---EE-----E--E--",
                         "EE-E-------NNN---E-E-E-E----",
                         "--E--EEEE-E-------NNN---E---",
                         "----E-------EEE-E-E-E----NNN",
                         "LL--L-LL---LLL--L--LL-L---LL",
                         "LL--L-LL---LLL--L--LL-L---LL",
                         NULL};
  g_autoptr(Roster) roster = fill(empty_ward(28), lines);
  g_autofree char *text = learn_text(roster);
  assert_says(text, "P4 and P5 should work the same shifts");
  assert_says(text, "should work Night on all of Friday");
}

TEST("/learn/shared-and-occasional-shifts", shared_and_occasional_shifts) {
  const char *lines[] = {"EELEL-LLE--", "-----E---LE", "N----N---", NULL};
  g_autoptr(Roster) roster = fill(empty_ward(28), lines);
  g_autofree char *text = learn_text(roster);
  assert_says(text, "Exactly 1 of the staff must work Early or Late every day.");
  assert_says(text, "At most 1 of the staff should work Night every day. There were from 0 to 1");
  g_assert_null(strstr(text, "Everyone would like to be kept off")); /* it is all that P2 does */
}

TEST("/learn/a-double-shift-stays-rare", a_double_shift_stays_rare) {
  Roster *ward = empty_ward(28);
  roster_add_combination(ward, hn_domain_of(1) | hn_domain_of(2));
  g_autoptr(Roster) roster = fill(ward, (const char *[]){"EEEE---", "LLLL---", "----EEE", NULL});
  roster->document.marks[3] = mark_of(roster_find_duty(roster, 0, "E+L"), MARK_BY_USER);
  g_autofree char *text = learn_text(roster);
  assert_says(text, "should work Early or Late at most");
  assert_says(text, "It was kept 43 of the 44 times that it applied. P0 works");
}

/* Days drawn by dice show nothing but cover. */
TEST("/learn/nothing-from-chance", nothing_from_chance) {
  guint n_found = 0, n_rosters = test_cases(10);
  for (guint seed = 0; seed < n_rosters; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_auto(GStrv) lines = g_new0(char *, 17);
    for (guint row = 0; row < 16; row++) {
      lines[row] = g_strnfill(28, '-');
      for (guint column = 0; column < 28; column++)
        lines[row][column] = "ELN--"[g_rand_int_range(random, 0, 5)];
    }
    g_autoptr(Roster) roster = fill(empty_ward(28), (const char **)lines);
    g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, NULL);
    for (guint i = 0; i < proposals->len; i++) {
      const Proposal *proposal = proposals->pdata[i];
      n_found += !proposal->safeguard && !roster_rule_is_cover(&proposal->rule);
    }
  }
  g_test_message("%u rules in %u rosters", n_found, n_rosters);
  g_assert_cmpuint(2 * n_found, <=, n_rosters);
}

/* The only one who works nights is leaving, so a night every day cannot be a must. */
TEST("/learn/next-period-is-possible", next_period_is_possible) {
  const char *lines[] = {"NNNN---", "----NNN", "EEE-E--", "---E-EE", NULL};
  g_autoptr(Roster) roster = fill(empty_ward(28), lines);
  roster_person(roster, 0)->until = roster_date(roster, 30);
  roster_person(roster, 2)->note = g_strdup("No nights");
  roster_person(roster, 3)->note = g_strdup("No nights");
  roster_rename(roster, "Ward 2, February 2027");
  g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, NULL);
  g_autoptr(Roster) next = roster_draft_with(roster, proposals);
  g_assert_cmpstr(next->document.title, ==, "Ward 2, March 2027");
  g_assert_cmpuint(next->document.columns, ==, 31);
  g_assert_cmpuint(next->rules->len, ==, proposals->len);
  g_autoptr(Board) board = board_new(&next->document, NULL);
  g_autoptr(HnResult) result = hn_solve(board->model, NULL, NULL, NULL);
  g_assert_nonnull(result->values);
  g_autofree char *text = learn_text(roster);
  assert_says(text, "It is a wish because the next period may not allow it every day.");
}

TEST("/learn/nothing-twice", nothing_twice) {
  const char *lines[] = {"NNNN---", "----NNN", "EEE-E--", "---E-EE", NULL};
  g_autoptr(Roster) roster = fill(empty_ward(28), lines);
  g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, NULL);
  ((Proposal *)proposals->pdata[0])->ticked = FALSE;
  roster_take_proposals(roster, proposals);
  g_autoptr(GPtrArray) again = roster_learn(roster, NULL, NULL);
  g_assert_cmpuint(again->len, ==, 1);
}

TEST("/learn/overtime-is-not-carried", overtime_is_not_carried) {
  g_autoptr(Roster) roster = fill(empty_ward(28), (const char *[]){"EEEEE--", "--LLLLL", NULL});
  roster_person(roster, 0)->contract = 20 * HOUR;
  g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, NULL);
  g_autoptr(Roster) next = roster_draft_with(roster, proposals);
  g_assert_cmpint(roster_person(next, 0)->carried.balance, ==, 0);
  roster_take_proposals(roster, proposals);
  g_autoptr(GPtrArray) none = g_ptr_array_new();
  g_autoptr(Roster) held = roster_draft_with(roster, none);
  g_assert_cmpint(roster_person(held, 0)->carried.balance, ==, 80L * HOUR);
}

TEST("/learn/cover-by-the-clock", cover_by_the_clock) {
  Roster *shop = roster_new(ROSTER_CALENDAR, &(GDate){.julian = 1, .julian_days = 740013}, 14);
  shop->version = ROSTER_VERSION;
  for (guint i = 0; i < 3; i++) { /* A to C open at 8, and X to Z take over until 18 */
    roster_add_shift(shop, (char[]){(char)('A' + i), 0}, NULL, 8 * HOUR, (4 + i) * HOUR);
    roster_add_shift(shop, (char[]){(char)('X' + i), 0}, NULL, (gint)(12 + i) * HOUR,
                     (6 - i) * HOUR);
  }
  g_autoptr(Roster) roster = fill(shop, (const char *[]){"AB-", "-YC", "X-Z", NULL});
  g_autofree char *text = learn_text(roster);
  assert_says(text, "Ideally 1 of the staff should work any shift");
  assert_says(text, "between 08:00 and 18:00. It was so on all 14 days.");
  g_assert_null(strstr(text, "Everyone would like to be kept off"));
}

/* The next period, solved with all that is proposed: a line of codes for each person. */
static GStrv draft_lines(const Roster *roster) {
  g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, NULL);
  g_autoptr(Roster) next = roster_draft_with(roster, proposals);
  g_autoptr(Board) board = board_new(&next->document, NULL);
  HnOptions options = {.limits.work = 20000, .threads = 1};
  g_autoptr(HnResult) result = hn_optimise(board->model, NULL, NULL, &options, NULL, NULL);
  g_assert_nonnull(result->values);
  guint rows = next->document.rows, columns = next->document.columns;
  GStrv lines = g_new0(char *, rows + 1);
  for (guint row = 0; row < rows; row++) {
    lines[row] = g_strnfill(columns, '-');
    for (guint column = 0; column < columns; column++)
      if (roster_is_duty(result->values[row * columns + column]))
        lines[row][column] = *roster_cell_code(next, row, result->values[row * columns + column]);
    g_test_message("%s", lines[row]);
  }
  return lines;
}

static guint count_of(const char *line, const char *codes) {
  guint count = 0;
  for (const char *at = line; *at != '\0'; at++)
    count += strchr(codes, *at) != NULL;
  return count;
}

TEST("/learn/the-draft-looks-like-the-rota", the_draft_looks_like_the_rota) {
  const char *lines[] = {
      "LLL---", "---LLL", "NNNN----", "----NNNN", "EEEEE--", "------E---------------------", NULL};
  g_autoptr(Roster) roster = fill(empty_ward(28), lines);
  g_auto(GStrv) draft = draft_lines(roster);
  static const char *const own[] = {"L", "L", "N", "N", "E"};
  for (guint row = 0; row < G_N_ELEMENTS(own); row++) {
    g_assert_cmpuint(count_of(draft[row], own[row]), >=, 12);
    g_assert_cmpuint(count_of(draft[row], own[row]), ==, count_of(draft[row], "ELN"));
    g_assert_null(strstr(draft[row], "LLLL"));
  }
  g_assert_cmpuint(count_of(draft[5], "ELN"), ==, 0);
}

TEST("/learn/shares-are-among-those-who-did-it", shares_are_among_those_who_did_it) {
  const char *lines[] = {"NN--EE-EE-", "E-NN--EE-E", "-EE-NN--EE", "EE-EE-NN--",
                         "--EE-EE-NN", "EEE--EEE--", NULL};
  g_autoptr(Roster) roster = fill(empty_ward(28), lines);
  g_autofree char *text = learn_text(roster);
  assert_says(text, "Everyone with the skill Night should work a fair share of Night");
  assert_says(text, "P5 would like to be kept off Night every day.");
  g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, NULL);
  g_autoptr(Roster) next = roster_draft_with(roster, proposals);
  for (guint row = 0; row < 6; row++)
    g_assert_cmpint(g_strv_contains((const char **)roster_person(next, row)->skills, "Night"), ==,
                    row < 5);
  g_assert_cmpuint(roster_person(next, 0)->carried.shifts[3], ==, 0);
}

/* Each has hours of their own, and one shift runs past midnight. */
TEST("/learn/nobody-is-left-idle", nobody_is_left_idle) {
  Roster *bar = roster_new(ROSTER_CALENDAR, &(GDate){.julian = 1, .julian_days = 740013}, 14);
  bar->version = ROSTER_VERSION;
  static const guint hours[][2] = {{9, 8}, {9, 6}, {17, 6}, {18, 7}, {12, 8}, {11, 5}};
  for (guint i = 0; i < G_N_ELEMENTS(hours); i++)
    roster_add_shift(bar, (char[]){(char)('A' + i), 0}, NULL, (gint)hours[i][0] * HOUR,
                     hours[i][1] * HOUR);
  g_autoptr(Roster) roster =
      fill(bar, (const char *[]){"AAB----", "---BAAB", "CC--DD-", "--CD--D", "F---EEF", NULL});
  g_auto(GStrv) draft = draft_lines(roster);
  for (guint row = 0; row < 5; row++)
    g_assert_cmpuint(count_of(draft[row], row < 2 ? "AB" : row < 4 ? "CD" : "EF"), >=, 5);
  for (guint day = 0; day < 14; day++) {
    g_assert_true(draft[0][day] != '-' || draft[1][day] != '-');
    g_assert_true(draft[2][day] != '-' || draft[3][day] != '-');
  }
}

TEST("/learn/notes", notes) {
  /* What each note comes to, or NULL if it is left to the user. P0 works until Wed 10 Feb. */
  static const char *const cases[][2] = {
      {"Earlies only", "P0 must be kept off Late or Night every day."},
      {"No Weds (college)", "P0 would like to be kept off any shift every Wednesday."},
      {"no Thurs, Fri", "P0 must be kept off any shift every Thursday and Friday."},
      {"Mon/Tue/Wed only",
       "P0 must be kept off any shift every Thursday, Friday, Saturday and Sunday."},
      {"Days only, no w/e",
       "P0 must be kept off Night every day.P0 must be kept off any shift at weekends."},
      {"Prefers earlies", "P0 would like to be kept off Late or Night every day."},
      {"Can't work after 6pm", "P0 must be kept off any shift every day between 18:00 and 24:00."},
      {"leaves 14/3", "P0 leaves after Sun 14 Mar."},
      {"Last day 10th", "P0 leaves after Wed 10 Feb."},
      {"leaves 5th", "P0 leaves after Fri 5 Mar."},
      {"starts 1st", "P0 starts on Mon 1 Feb."},
      {"starts 15th", NULL},
      {"leaves 3/4", NULL},
      {"No nights except Fridays", NULL},
      {"No Weds (until March)", NULL},
      {"Earlies only on Mondays", NULL},
      {"Can do nights", NULL},
      {"First aider", NULL},
  };
  g_autoptr(Roster) roster = fill(empty_ward(14), (const char *[]){"EEE----", "LLNN---", NULL});
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_free(roster_person(roster, 0)->note);
    roster_person(roster, 0)->note = g_strdup(cases[i][0]);
    g_test_message("%s", cases[i][0]);
    g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, NULL);
    g_autoptr(GString) said = g_string_new(NULL);
    for (guint j = 0; j < proposals->len && ((Proposal *)proposals->pdata[j])->noted; j++) {
      g_autofree char *sentence = proposal_sentence(roster, proposals->pdata[j]);
      g_string_append(said, sentence);
      assert_says(((Proposal *)proposals->pdata[j])->evidence, cases[i][0]);
    }
    g_auto(GStrv) left = roster_notes_to_act_on(roster);
    g_assert_cmpstr(said->str, ==, cases[i][1] != NULL ? cases[i][1] : "");
    g_assert_cmpuint(g_strv_length(left), ==, cases[i][1] == NULL);
  }
}

TEST("/learn/a-starter-in-a-note", a_starter_in_a_note) {
  g_autoptr(Roster) roster =
      fill(empty_ward(28), (const char *[]){"EEEE---", "---EEEE", "-", NULL});
  roster_person(roster, 2)->note = g_strdup("starts 15th");
  g_autofree char *text = learn_text(roster);
  g_assert_null(strstr(text, "only fill gaps"));
  g_autoptr(GPtrArray) proposals = roster_learn(roster, NULL, NULL);
  g_autoptr(Roster) next = roster_draft_with(roster, proposals);
  g_assert_cmpint(roster_column_of_date(next, &roster_person(next, 2)->from), ==, 14);
}

TEST("/learn/too-little", too_little) {
  g_autoptr(Roster) empty = empty_ward(28);
  g_autoptr(Roster) brief = fill(empty_ward(3), (const char *[]){"E", NULL});
  g_autoptr(GError) error = NULL;
  g_assert_null(roster_learn(empty, NULL, &error));
  assert_says(error->message, "this one is not");
  g_clear_error(&error);
  g_assert_null(roster_learn(brief, NULL, &error));
  assert_says(error->message, "at least 5 days");
}
