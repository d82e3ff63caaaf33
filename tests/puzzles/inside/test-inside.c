/* Inside the Engine: derivations against the core's own clauses, the graph, and enumeration. */
#include "puzzles/inside/example.h"
#include "puzzles/inside/words.h"
#include "puzzles/library/library.h"
#include "tests/support/test.h"
#include "ui/render/diagrams/implication.h"

static Recording *record(Board *board, HnPropagatorChoice choice, const GArray *guesses,
                         gboolean waits) {
  g_autofree HnDomain *domains = board_pinned(board, board->document->marks);
  return recording_new(board, domains, &(HnOptions){.propagator = choice}, guesses, waits);
}

TEST("/inside/the-example-is-a-textbooks", example) {
  g_autoptr(Board) board = inside_example_board();
  g_autoptr(GArray) guesses = inside_example_guesses();
  g_autoptr(Recording) recording = record(board, HN_PROPAGATOR_NFA, guesses, FALSE);
  g_assert_cmpint(recording->status, ==, HN_STATUS_SOLVED);
  for (guint i = 0; i < recording->entries->len; i++)
    g_assert_true(recording_entry(recording, i)->fact.cell != HN_NO_INDEX ||
                  recording_entry(recording, i)->literal == HN_FALSE);
  guint at = recording_find(recording, 0, 1, MOMENT_LEARNED);
  const Moment *moment = recording_moment(recording, at);
  g_autoptr(Derivation) derivation = derivation_new(recording, moment->first);
  g_assert_false(recording_entry(recording, derivation->uip)->decided);
  g_assert_cmpuint(derivation->level, ==, 3);
  g_assert_cmpuint(recording_moment(recording, at + 1)->level, ==, 1);
  g_autofree char *proof = derivation_proof(derivation, moment);
  g_assert_cmpstr(proof, ==,
                  "(1) ¬r4c4=empty ∨ ¬r4c2=empty\n      Row 4 has the clue 2.\n"
                  "(2) r4c4=empty ∨ ¬r5c4=empty ∨ ¬r3c4=empty\n      Column 4 has the clue 2.\n"
                  "(3) ¬r4c2=empty ∨ ¬r5c4=empty ∨ ¬r3c4=empty\n"
                  "      Resolve (1) with (2) on r4c4=empty.\n"
                  "(4) r4c2=empty ∨ ¬r5c2=filled\n      Column 2 has the clue 1, 1.\n"
                  "(5) ¬r5c4=empty ∨ ¬r5c2=filled ∨ ¬r3c4=empty\n"
                  "      Resolve (3) with (4) on r4c2=empty.\n"
                  "(6) r5c4=empty ∨ ¬r5c2=filled\n      Row 5 has the clue 2.\n"
                  "(7) ¬r5c2=filled ∨ ¬r3c4=empty\n      Resolve (5) with (6) on r5c4=empty.\n");
}

/* Does a path lead from the level's decision to the conflict, without passing `avoided`? */
static gboolean has_path(const Derivation *derivation, guint avoided) {
  const Recording *recording = derivation->recording;
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_val(open, derivation->conflict);
  for (guint i = 0; i < open->len; i++) {
    const Entry *entry = recording_entry(recording, g_array_index(open, guint, i));
    /* A fact that a rule was slow to force may rest on earlier levels alone. */
    gboolean rests_on_level = FALSE;
    for (guint c = 0; c < entry->n_causes; c++) {
      guint cause = recording_link(recording, entry->first_cause + c);
      if (recording_entry(recording, cause)->level != derivation->level)
        continue;
      rests_on_level = TRUE;
      if (cause != avoided && g_hash_table_add(seen, GUINT_TO_POINTER(cause)))
        g_array_append_val(open, cause);
    }
    if (!rests_on_level)
      return TRUE;
  }
  return FALSE;
}

static void check_against_core(const Derivation *derivation, const Moment *moment) {
  const Recording *recording = derivation->recording;
  g_autoptr(GArray) last = derivation_clause(derivation, derivation->pivots->len);
  g_assert_cmpuint(derivation->uip, ==, recording_link(recording, moment->first_link));
  for (guint i = 0; i < moment->n_links; i++)
    g_assert_true(entries_have(last, recording_link(recording, moment->first_link + i)));
  for (guint i = 1; i < last->len; i++)
    g_assert_cmpuint(recording_entry(recording, g_array_index(last, guint, i))->level, <,
                     derivation->level);
  g_assert_false(has_path(derivation, derivation->uip));
  for (guint i = 0; i < MIN(derivation->pivots->len, 10); i++)
    g_assert_true(has_path(derivation, derivation_pivot(derivation, i)));
}

TEST("/inside/derivations-end-where-the-core-does", derivations) {
  static const char *const names[] = {"battleships/deep-water.dzn", "rosters/impossible.roster",
                                      "rosters/small-clinic.roster"};
  guint n_checked = 0;
  for (guint i = 0; i < 3 * G_N_ELEMENTS(names); i++) {
    g_autoptr(Document) document = library_document(names[i / 3], NULL);
    g_autoptr(Board) board = board_new(document, NULL);
    g_autoptr(Recording) recording = record(board, HN_PROPAGATOR_NFA + i % 3, NULL, FALSE);
    for (guint at = 0; (at = recording_find(recording, at, 1, MOMENT_LEARNED)) != HN_NO_INDEX;) {
      const Moment *moment = recording_moment(recording, at);
      g_autoptr(Derivation) derivation = derivation_new(recording, moment->first);
      check_against_core(derivation, moment);
      n_checked++;
    }
  }
  g_assert_cmpuint(n_checked, >, 20);
}

/* Every clause that is shown holds in the one solution, and each is the resolvent of two shown. */
static void check_resolutions(const Derivation *derivation, const HnDomain *solution) {
  const Recording *recording = derivation->recording;
  for (guint n = 0; n <= derivation->pivots->len; n++) {
    g_autoptr(GArray) clause = derivation_clause(derivation, n);
    gboolean holds = FALSE;
    guint n_right = 0;
    for (guint i = 0; i < clause->len; i++) {
      HnFact fact = recording_entry(recording, g_array_index(clause, guint, i))->fact;
      holds |= (solution[fact.cell] & fact.values) == 0;
      g_autofree char *objection =
          derivation_objection(derivation, n, g_array_index(clause, guint, i));
      n_right += objection == NULL;
    }
    g_assert_true(holds);
    g_assert_cmpuint(n_right, ==, n < derivation->pivots->len);
    if (n == 0)
      continue;
    guint pivot = derivation_pivot(derivation, n - 1);
    g_autoptr(GArray) earlier = derivation_clause(derivation, n - 1);
    g_autoptr(GArray) causes = derivation_causes(recording, pivot);
    g_assert_cmpuint(g_array_index(earlier, guint, 0), ==, pivot);
    for (guint entry = 0; entry < derivation->conflict; entry++)
      g_assert_cmpint(entries_have(clause, entry), ==,
                      entry != pivot &&
                          (entries_have(earlier, entry) || entries_have(causes, entry)));
  }
}

TEST("/inside/a-student-decides", a_student_decides) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  g_autoptr(Board) board = inside_example_board();
  guint n_conflicts = 0;
  for (guint round = 0; round < 10 + test_cases(60); round++) {
    g_autoptr(GArray) guesses = g_array_new(FALSE, FALSE, sizeof(Guess));
    g_autoptr(Recording) recording = record(board, HN_PROPAGATOR_NFA, guesses, TRUE);
    g_autofree HnDomain *domains = NULL;
    for (;;) {
      guint last = recording->moments->len - 1, cell;
      g_free(domains);
      domains = recording_domains(recording, recording_moment(recording, last));
      if (recording_moment(recording, last)->type != MOMENT_CHOICE)
        break;
      g_assert_true(recording_awaits_decision(recording, last - 1));
      do
        cell = (guint)g_rand_int_range(rand, 0, 25);
      while (hn_domain_is_single(domains[cell]));
      Guess guess = {{cell, (HnDomain)g_rand_int_range(rand, 1, 3)}, TRUE};
      guess = g_rand_int_range(rand, 0, 5) > 0 ? guess : ENGINE_GUESS;
      g_array_append_val(guesses, guess);
      recording_unref(recording);
      recording = record(board, HN_PROPAGATOR_NFA, guesses, TRUE);
      const Entry *made = recording_entry(recording, recording_moment(recording, last)->first);
      g_assert_true(made->decided);
      g_assert_cmpint(made->own, ==, guess.own);
      g_assert_true(!made->own ||
                    (made->fact.cell == cell && made->fact.values == guess.fact.values));
    }
    g_assert_cmpint(recording->status, ==, HN_STATUS_SOLVED);
    for (guint at = 0; (at = recording_find(recording, at, 1, MOMENT_LEARNED)) != HN_NO_INDEX;) {
      const Moment *moment = recording_moment(recording, at);
      g_autoptr(Derivation) derivation = derivation_new(recording, moment->first);
      check_against_core(derivation, moment);
      check_resolutions(derivation, domains);
      n_conflicts++;
    }
  }
  g_assert_cmpuint(n_conflicts, >, 5);
}

TEST("/inside/the-cut-moves-back", the_cut_moves_back) {
  static const guint crossing[] = {2, 3, 3, 3};
  g_autoptr(Board) board = inside_example_board();
  g_autoptr(GArray) guesses = inside_example_guesses();
  g_autoptr(Recording) recording = record(board, HN_PROPAGATOR_NFA, guesses, FALSE);
  guint first = recording_find(recording, 0, 1, MOMENT_GRAPH);
  for (guint n = 0; n < G_N_ELEMENTS(crossing); n++) {
    g_autoptr(Drawing) graph = implication_new(recording, recording_moment(recording, first + n));
    g_autoptr(GBytes) bytes = drawing_export(graph, DRAWING_DOT);
    g_autofree char *dot = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_auto(GStrv) arrows = g_strsplit(dot, " -> ", 0);
    g_auto(GStrv) cut = g_strsplit(dot, "\", color=darkorange", 0);
    g_assert_cmpuint(g_strv_length(arrows) - 1, ==, 7);
    g_assert_cmpuint(g_strv_length(cut) - 1, ==, crossing[n]);
  }
}
