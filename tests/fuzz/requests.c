/* The target for a form's requests. */
#include "puzzles/roster/requests/requests.h"
#include "puzzles/library/library.h"
#include "tests/fuzz/target.h"

#define MOST_ROUNDS 4 /* of questions */

static const Roster *clinic(guint version) {
  static Roster *rosters[ROSTER_VERSION + 1];
  if (rosters[version] == NULL) {
    g_autoptr(Document) document = library_document("rosters/small-clinic.roster", NULL);
    rosters[version] = roster_copy(roster_of(document));
    rosters[version]->version = version;
  }
  return rosters[version];
}

static void check_reading(const Reading *reading, const RequestChanges *changes) {
  for (guint i = 0; i < changes->sentences->len; i++)
    g_assert_true(g_utf8_validate(changes->sentences->pdata[i], -1, NULL));
  g_assert_true(reading->roster != NULL || reading->questions->len > 0);
  for (guint i = 0; reading->roster != NULL && i < reading->roster->rules->len; i++) {
    g_autoptr(GError) error = NULL;
    roster_rule_check(reading->roster, roster_rule(reading->roster, i), &error);
    g_assert_no_error(error);
  }
  if (reading->roster != NULL && reading->questions->len == 0 && changes->n_added < 8)
    check_document(&reading->roster->document);
}

/* The input's length picks the answers, so that what lies behind the questions is reached too. */
static void run_requests(GBytes *input) {
  g_autoptr(Source) source = source_new("input", input);
  g_autoptr(GPtrArray) tables = tables_read(source, NULL);
  g_autoptr(Answers) answers = answers_new();
  gsize dice = g_bytes_get_size(input);
  for (guint round = 0; tables != NULL && round < MOST_ROUNDS; round++) {
    g_autoptr(RequestChanges) changes = NULL;
    g_autoptr(Reading) reading =
        requests_read(tables, answers, clinic(dice % 4 == 0 ? 1 : ROSTER_VERSION), &changes);
    check_reading(reading, changes);
    g_autoptr(GError) error = NULL;
    gboolean settled = reading_is_settled(reading, source, &error);
    check_outcome(settled, error, source);
    if (settled)
      return;
    for (guint i = 0; i < reading->questions->len; i++) {
      const GArray *choices = g_array_index(reading->questions, ReadQuestion, i).choices;
      if (choices->len > 0)
        answers_merge(answers, g_array_index(choices, Choice, (dice + i) % choices->len).answers);
    }
  }
}

const Target requests_target = {"requests", run_requests};
