/* The record of versions and changes, through the work's moves and through edits of the roster. */
#include "puzzles/board/work.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/issue/news.h"
#include "puzzles/roster/rules/workplaces.h"
#include "tests/puzzles/roster/seeded.h"
#include "tests/support/test.h"

static Roster *issued_ward(void) {
  Roster *roster = roster_from_text(
      "ward.roster",
      "{'format':'hence-roster','version':3,'start':'2027-03-01','days':4,"
      "'shifts':[{'id':'E','name':'Early','start':'07:00','end':'15:00'},"
      "{'id':'N','name':'Night','start':'21:00','end':'07:00'}],"
      "'posts':[{'id':'c','name':'Charge'}],"
      "'people':[{'id':'ann','cells':['E@c','E','','N']},{'id':'ben','cells':['','N','N','']},"
      "{'id':'cy','cells':['N','','E','E']}],\"note\":\"hence-roster\"}",
      NULL);
  g_assert_true(roster_issue(roster, NULL, NULL));
  return roster;
}

static Roster *saved_and_opened(const Roster *roster) {
  g_autofree char *text = roster_to_text(roster);
  g_autoptr(GError) error = NULL;
  Roster *again = roster_from_text("again.roster", text, &error);
  g_assert_no_error(error);
  return again;
}

static void expect_changes(const Roster *roster, const char *expected) {
  g_autoptr(Roster) again = saved_and_opened(roster);
  const Roster *both[] = {roster, again};
  for (guint i = 0; i < G_N_ELEMENTS(both); i++) {
    g_autoptr(GArray) changes =
        roster_cell_changes(both[i], both[i]->document.marks, 1, ROSTER_NOW);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint k = 0; k < changes->len; k++) {
      const RosterCellChange *change = &g_array_index(changes, RosterCellChange, k);
      g_autofree char *was = roster_entry_name(change->before);
      g_autofree char *is = roster_entry_name(change->after);
      g_string_append_printf(text, "%s %u %s>%s;", change->id, change->column, was, is);
    }
    g_assert_cmpstr(text->str, ==, expected);
  }
}

static char *event_ids(const Roster *roster, guint row) {
  g_autoptr(GBytes) bytes = roster_calendar_write(roster, row, NULL);
  g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  g_autoptr(GRegex) others = g_regex_new("^(?!UID).*\\R", G_REGEX_MULTILINE, 0, NULL);
  return g_regex_replace_literal(others, text, -1, 0, "", 0, NULL);
}

TEST("/roster/record/edits", it_outlasts_edits_of_people_shifts_and_dates) {
  g_autoptr(Roster) issued = issued_ward();
  g_autoptr(Roster) roster = roster_copy(issued);
  roster->document.marks[2] = mark_of(1, MARK_BY_USER);
  roster_record_rest(roster);
  roster_set_cell_note(roster, 2, 3, "Late start");
  g_autofree char *ids = event_ids(roster, 0);
  roster_set_person_id(roster, 0, "anna");
  roster_set_shift_id(roster, 1, "D");
  roster_set_post_id(roster, 1, "lead");
  expect_changes(roster, "anna 2 Off>Early;");
  g_autofree char *same_ids = event_ids(roster, 0);
  g_assert_cmpstr(same_ids, ==, ids);

  GDate second = roster_date(roster, 1);
  roster_set_period(roster, &second, 4);
  roster_remove_person(roster, 1);
  roster_remove_shift(roster, 2);
  expect_changes(roster, "anna 1 Off>Early;anna 2 Night>Not Planned;"
                         "ben 0 Night>Not Planned;ben 1 Night>Not Planned;ben 2 Off>Not Planned;");
  g_autoptr(Roster) again = saved_and_opened(roster);
  g_assert_cmpstr(roster_cell_note(again, 1, 2), ==, "Late start");
  g_assert_null(roster_cell_note(again, 1, 3));

  expect_changes(issued, "");
  g_assert_false(roster_has_cell_notes(issued));
  g_autoptr(Roster) next = roster_next_period(roster, 4);
  g_assert_true(roster_latest_version(next) == 0 && !roster_has_cell_notes(next));
}

TEST("/roster/record/identity", new_rosters_share_no_event_ids) {
  g_autoptr(Roster) one = issued_ward(), other = issued_ward();
  roster_give_identity(one);
  g_autoptr(Roster) again = saved_and_opened(one);
  g_autofree char *own = event_ids(one, 0), *kept = event_ids(again, 0);
  g_autofree char *others = event_ids(other, 0);
  g_assert_cmpstr(own, ==, kept);
  g_assert_cmpstr(own, !=, others);
  roster_set_person_id(one, 0, "anna");
  roster_add_person(one, "ann", NULL);
  memcpy(one->document.marks + 12, one->document.marks, 4 * sizeof(Mark));
  g_autofree char *newcomers = event_ids(one, 3);
  g_assert_cmpstr(own, !=, newcomers);
  g_autoptr(Roster) made = roster_new_for(roster_workplaces, &one->start, 7);
  g_assert_nonnull(made->identity);
}

#define N_CELLS 12
#define MOST_MOVES 24

/* What a plain log knows at each position of the work. */
typedef struct {
  guint n_amendments, n_versions;
  HnValue versions[MOST_MOVES + 1][N_CELLS];
} Plain;

static void make_move(GRand *random, Work *work, Plain *plain) {
  g_autoptr(Roster) edited = (Roster *)work_snapshot(work);
  g_autofree HnValue *values = document_marked_values(&edited->document);
  if (g_rand_int_range(random, 0, 4) == 0 && roster_issue(edited, NULL, NULL)) {
    memcpy(plain->versions[plain->n_versions++], values, N_CELLS);
    work_edit(work, &edited->document, NULL);
    return;
  }
  guint cell = (guint)g_rand_int_range(random, 0, N_CELLS);
  HnValue value = (HnValue)((values[cell] + g_rand_int_range(random, 1, 3)) % 3);
  plain->n_amendments += value != values[cell];
  work_mark(work, &(MarkChange){cell, mark_of(value, MARK_BY_USER)}, 1);
}

static void check_against(const Work *work, const Plain *plain) {
  g_autoptr(Roster) snapshot = (Roster *)work_snapshot(work);
  g_autoptr(Roster) roster = saved_and_opened(snapshot);
  g_autofree HnValue *values = document_marked_values(&roster->document);
  g_assert_cmpuint(roster_latest_version(roster), ==, plain->n_versions);
  g_assert_cmpuint(roster_count_amendments(roster), ==, plain->n_amendments);
  for (guint i = 0; i < plain->n_amendments; i++)
    g_assert_cmpint(roster_amendment(roster, i)->time, >, 0);
  for (guint version = 1; version <= plain->n_versions; version++) {
    g_autoptr(GArray) changes =
        roster_cell_changes(roster, roster->document.marks, version, ROSTER_NOW);
    for (guint cell = 0; cell < N_CELLS; cell++) {
      const RosterCellChange *change = roster_find_cell_change(changes, cell / 4, cell % 4);
      HnValue was = plain->versions[version - 1][cell];
      g_assert_cmpstr(change != NULL ? change->before->code : NULL, ==,
                      was != values[cell] ? roster_cell_code(roster, cell / 4, was) : NULL);
    }
  }
}

TEST("/roster/record/moves", it_agrees_with_a_plain_log_through_undo_and_redo) {
  g_autoptr(GRand) random = g_rand_new_with_seed(17);
  for (guint i = 0; i < test_cases(10); i++) {
    g_autoptr(Roster) roster = issued_ward();
    g_autoptr(Work) work = work_new(&roster->document, NULL);
    g_autofree Plain *log = g_new0(Plain, MOST_MOVES + 1);
    g_autofree HnValue *first = document_marked_values(&roster->document);
    memcpy(log[0].versions[log[0].n_versions++], first, N_CELLS);
    for (guint turn = 0; turn < MOST_MOVES; turn++) {
      guint position = work_position(work);
      if (g_rand_int_range(random, 0, 5) == 0) {
        work_seek(work, (guint)g_rand_int_range(random, 0, (gint)work_length(work) + 1));
      } else {
        log[position + 1] = log[position];
        make_move(random, work, &log[position + 1]);
      }
      check_against(work, &log[work_position(work)]);
    }
  }
}

TEST("/roster/record/leave", a_shift_is_leave_by_its_name_or_by_having_no_times) {
  static const struct {
    const char *name;
    gboolean by_hand, timed, is_leave;
  } cases[] = {
      {"Sick", FALSE, TRUE, TRUE},         {"Study Leave", FALSE, TRUE, TRUE},
      {"Sonderurlaub", FALSE, TRUE, TRUE}, {"Congé parental", FALSE, TRUE, TRUE},
      {"A/L", FALSE, FALSE, TRUE},         {"AL", TRUE, TRUE, TRUE},
      {"Maternity", TRUE, TRUE, TRUE},     {"X", TRUE, FALSE, TRUE},
      {"Maternity", FALSE, TRUE, FALSE},   {"Sick Bay", FALSE, TRUE, FALSE},
      {"Leave Cover", FALSE, TRUE, FALSE}, {"AL", FALSE, TRUE, FALSE},
      {"Theatre", TRUE, TRUE, FALSE},      {"X", FALSE, FALSE, FALSE},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    RosterShift shift = {"Q", (char *)cases[i].name, .start = cases[i].timed ? 0 : ROSTER_NO_TIME,
                         .by_hand = cases[i].by_hand};
    g_assert_cmpint(roster_shift_is_leave(&shift), ==, cases[i].is_leave);
  }
}
