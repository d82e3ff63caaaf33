/* Each step is held to its technique's definition, restated here over the enumerated placements. */
#include "puzzles/board/questions.h"
#include "puzzles/board/wording-parts.h"
#include "puzzles/lesson/course.h"
#include "puzzles/nonogram/explain/grade.h"
#include "tests/puzzles/teaching/puzzle.h"
#include "tests/support/test.h"

#include <hence/search.h>
#include <hence/shading.h>

#define EMPTY 1

/* One step's line as it stood. */
typedef struct {
  const Nonogram *nonogram;
  const Clue *clue;
  Line line;
  gint length;
  HnDomain known[MOST_CELLS], cited[MOST_CELLS], after[MOST_CELLS];
  guint n_ways;
  guint32 owners[MOST_CELLS];               /* a bit for each block that some placement has there */
  gboolean blank[MOST_CELLS];               /* some placement leaves it empty */
  gint first[MOST_CELLS], last[MOST_CELLS]; /* the cells that each block ever reaches */
} Survey;

static Survey survey_of(const Board *board, const HnStep *step) {
  const Nonogram *nonogram = nonogram_of(board->document);
  guint rule = g_array_index(step->rules, guint, 0);
  Survey survey = {nonogram, &nonogram->clues[rule], nonogram_line(nonogram, rule)};
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  survey.length = (gint)survey.line.length;
  for (guint i = 0; i < step->because->len; i++)
    domains[g_array_index(step->because, HnFact, i).cell] &=
        g_array_index(step->because, HnFact, i).values;
  for (gint at = 0; at < survey.length; at++) {
    guint cell = survey.line.first + (guint)at * survey.line.stride;
    survey.cited[at] = domains[cell];
    survey.known[at] = hn_step_seen(step)[at];
    survey.after[at] = survey.known[at] & hn_step_leaves(step, cell);
    survey.first[at] = MOST_CELLS;
  }
  g_autoptr(GArray) layouts = layouts_of(survey.clue, survey.known, survey.length);
  survey.n_ways = layouts->len;
  for (guint i = 0; i < layouts->len; i++) {
    for (gint at = 0; at < survey.length; at++) {
      gint owner = g_array_index(layouts, Layout, i).owner[at];
      survey.blank[at] |= owner < 0;
      if (owner < 0)
        continue;
      survey.owners[at] |= 1U << owner;
      survey.first[owner] = MIN(survey.first[owner], at);
      survey.last[owner] = MAX(survey.last[owner], at);
    }
  }
  return survey;
}

static gboolean inside(const Survey *s, gint at) { return at >= 0 && at < s->length; }

static gboolean is_filled(const Survey *s, gint at) {
  return inside(s, at) && hn_domain_is_single(s->known[at]) && s->known[at] != EMPTY;
}

static gboolean is_wall(const Survey *s, gint at) {
  return !inside(s, at) || s->known[at] == EMPTY;
}

static gboolean one_owner(const Survey *s, gint at) {
  return inside(s, at) && !s->blank[at] && hn_domain_is_single(s->owners[at]);
}

static gboolean stays_blank(const Survey *s, gint at) {
  return !(s->known[at] & ~s->after[at] & EMPTY);
}

/* The longest, or the shortest, of a set of blocks. */
static gint extreme(const Survey *s, guint32 blocks, gboolean longest) {
  gint found = longest ? 0 : MOST_CELLS + 1;
  for (; blocks; blocks &= blocks - 1) {
    gint length = s->clue->blocks[hn_domain_first(blocks)].length;
    found = longest ? MAX(found, length) : MIN(found, length);
  }
  return found;
}

static HnDomain colours_of(const Clue *clue) {
  HnDomain colours = EMPTY;
  for (guint block = 0; block < clue->n_blocks; block++)
    colours |= hn_domain_of(clue->blocks[block].colour);
  return colours;
}

/* Each of these tells whether the technique accounts for one concluded cell. */

static gboolean by_empty_line(const Survey *s, gint at) { return s->clue->n_blocks == 0; }

/* Is the position under a block that has one place, or next to one? */
static gboolean at_fixed_block(const Survey *s, gint at) {
  for (guint block = 0; block < s->clue->n_blocks; block++)
    if (s->last[block] + 1 - s->first[block] == s->clue->blocks[block].length &&
        s->first[block] - 1 <= at && at <= s->last[block] + 1)
      return TRUE;
  return FALSE;
}

static gboolean by_missing_colour(const Survey *s, gint at) {
  guint crossing = s->line.is_row ? s->nonogram->document.rows : 0;
  gboolean cited = FALSE;
  for (gint other = 0; other < s->length; other++) {
    if (colours_of(&s->nonogram->clues[crossing + (guint)other]) & ~s->cited[other])
      return !(s->known[at] & ~s->after[at] & colours_of(s->clue));
    cited |= s->cited[other] != hn_domain_full(s->nonogram->document.n_values);
  }
  return cited || !(s->known[at] & ~s->after[at] & colours_of(s->clue));
}

static gboolean by_finished_line(const Survey *s, gint at) {
  for (gint other = 0; other < s->length; other++)
    if (s->owners[other] && !is_filled(s, other))
      return FALSE;
  return TRUE;
}

static gboolean by_overlap(const Survey *s, gint at) { return one_owner(s, at); }

static gboolean by_colour_overlap(const Survey *s, gint at) {
  return one_owner(s, at) && hn_domain_size(colours_of(s->clue)) > 2;
}

static gboolean by_closing(const Survey *s, gint at) {
  for (gint way = -1; way <= 1; way += 2) {
    gint run = 0;
    while (inside(s, at + way * (run + 1)) && !s->blank[at + way * (run + 1)] &&
           (s->owners[at + way * (run + 1)] & s->owners[at + way]))
      run++;
    if (run > 0 && stays_blank(s, at) && run == extreme(s, s->owners[at + way], TRUE))
      return TRUE;
  }
  return FALSE;
}

/* The cell that closes the block counts too. */
static gboolean by_anchor(const Survey *s, gint at) {
  for (gint way = -1; way <= 1; way += 2) {
    for (gint away = 1; inside(s, at + way * away); away++) {
      gint cell = at + way * away, room = away + 1;
      while (inside(s, at + way * room) && (s->known[at + way * room] & s->known[cell]))
        room++;
      if (is_filled(s, cell) && extreme(s, s->owners[cell], FALSE) + stays_blank(s, at) >= room)
        return TRUE;
    }
  }
  for (gint beside = at - 1; stays_blank(s, at) && beside <= at + 1; beside += 2)
    if (is_filled(s, beside) && at_fixed_block(s, at))
      return TRUE;
  return FALSE;
}

static gboolean by_reach(const Survey *s, gint at) {
  for (guint block = 0; block < s->clue->n_blocks; block++)
    if (s->first[block] <= at && at <= s->last[block] &&
        hn_domain_has(s->known[at] & ~s->after[at], s->clue->blocks[block].colour))
      return FALSE;
  return stays_blank(s, at);
}

static gboolean by_gap(const Survey *s, gint at) {
  gint from = at, to = at;
  guint32 left = 0;
  while (!is_wall(s, from - 1))
    from--;
  while (!is_wall(s, to + 1))
    to++;
  for (gint other = from; other <= to; other++)
    if (s->owners[other])
      return FALSE;
  for (gint other = 0; other < s->length; other++)
    left |= is_filled(s, other) ? 0 : s->owners[other];
  return extreme(s, left, TRUE) > to - from + 1;
}

static gboolean by_joining(const Survey *s, gint at) {
  gint from = at, to = at;
  while (inside(s, from) && !is_filled(s, from))
    from--;
  while (inside(s, to) && !is_filled(s, to))
    to++;
  return (one_owner(s, from) && one_owner(s, to) && s->owners[from] == s->owners[to]) ||
         (stays_blank(s, at) && at_fixed_block(s, at) && (from == at - 1 || to == at + 1));
}

static gboolean by_splitting(const Survey *s, gint at) {
  gint from = at, to = at;
  while (is_filled(s, from - 1) && s->known[from - 1] == s->known[at - 1])
    from--;
  while (from < at && is_filled(s, to + 1) && s->known[to + 1] == s->known[at - 1])
    to++;
  return to > at && to - from + 1 > extreme(s, s->owners[at - 1] | s->owners[at + 1], TRUE);
}

static gboolean by_pulling_back(const Survey *s, gint at) {
  for (gint way = -1; way <= 1; way += 2) {
    gint block = way > 0 ? 0 : (gint)s->clue->n_blocks - 1;
    gboolean first_open = stays_blank(s, at);
    for (gint other = at - way; inside(s, other); other -= way) {
      first_open &= hn_domain_is_single(s->known[other]);
      if (is_filled(s, other) &&
          (!inside(s, other - way) || s->known[other - way] != s->known[other]))
        block += way;
    }
    if (first_open && (guint)block < s->clue->n_blocks &&
        is_filled(s, at + way * s->clue->blocks[block].length))
      return TRUE;
  }
  return FALSE;
}

/* A technique accounts for all of a step's cells, or for one while others account for the rest. */
static const struct {
  gboolean (*accounts)(const Survey *survey, gint at);
  gboolean for_all;
} definitions[] = {
    [TECHNIQUE_EMPTY_LINE] = {by_empty_line, TRUE},
    [TECHNIQUE_EXACT_FIT] = {at_fixed_block},
    [TECHNIQUE_MISSING_COLOUR] = {by_missing_colour},
    [TECHNIQUE_FINISHED_LINE] = {by_finished_line, TRUE},
    [TECHNIQUE_OVERLAP] = {by_overlap},
    [TECHNIQUE_COLOUR_OVERLAP] = {by_colour_overlap},
    [TECHNIQUE_CLOSING] = {by_closing},
    [TECHNIQUE_ANCHORED] = {by_anchor},
    [TECHNIQUE_OUT_OF_REACH] = {by_reach},
    [TECHNIQUE_GAP_TOO_SMALL] = {by_gap},
    [TECHNIQUE_JOINING] = {by_joining},
    [TECHNIQUE_SPLITTING] = {by_splitting},
    [TECHNIQUE_PULLING_BACK] = {by_pulling_back},
};

static gboolean meets_definition(const Board *board, const HnStep *step, Technique technique) {
  Survey survey = survey_of(board, step);
  gboolean any = FALSE;
  for (gint at = 0; at < survey.length; at++) {
    if (survey.after[at] == survey.known[at])
      continue;
    gboolean own = definitions[technique].accounts(&survey, at), named = own;
    for (Technique other = TECHNIQUE_EXACT_FIT; other <= TECHNIQUE_PULLING_BACK; other++)
      named =
          named || (!definitions[technique].for_all && definitions[other].accounts(&survey, at));
    if (!named)
      return FALSE;
    any = any || own;
  }
  return any;
}

static void check_edge_logic(const Board *board, const HnCase *supposition) {
  const Document *document = board->document;
  const HnFact *fact = &g_array_index(supposition->suppose, HnFact, 0);
  guint places[] = {fact->cell / document->columns, fact->cell % document->columns};
  guint sizes[] = {document->rows, document->columns};
  gboolean found = FALSE;
  g_assert_false(fact->values & EMPTY);
  for (guint axis = 0; axis < 2; axis++) {
    gboolean keeps = places[axis] == 0 || places[axis] == sizes[axis] - 1;
    for (guint i = 0; i < supposition->steps->len; i++) {
      const HnStep *inner = supposition->steps->pdata[i];
      Line line = nonogram_line(nonogram_of(document), g_array_index(inner->rules, guint, 0));
      keeps &= line.is_row != (axis == 0) || ABS((gint)line.index - (gint)places[axis]) < 3;
    }
    found |= keeps;
  }
  g_assert_true(found);
}

/* The step's own lines and facts leave no grid without its conclusions. */
static void check_counting(const Board *board, const HnStep *step) {
  g_autoptr(HnModel) part =
      hn_model_new(board->document->rows, board->document->columns, board->document->n_values);
  g_autofree HnDomain *domains = hn_model_open_domains(part);
  for (guint i = 0; i < step->rules->len; i++)
    hn_model_add_copy(part, hn_model_rule(board->model, g_array_index(step->rules, guint, i)));
  for (guint i = 0; i < step->because->len; i++)
    domains[g_array_index(step->because, HnFact, i).cell] &=
        g_array_index(step->because, HnFact, i).values;
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    HnDomain before = domains[fact->cell];
    domains[fact->cell] &= ~fact->values;
    g_autoptr(HnResult) result = hn_solve(part, domains, NULL, NULL);
    g_assert_cmpint(result->status, ==, HN_STATUS_NONE);
    domains[fact->cell] = before;
  }
}

static void check_step(const Board *board, const HnStep *step, guint *counts) {
  g_autoptr(Wording) wording = step_wording(board, step);
  Technique technique = technique_from_id(wording->technique);
  g_assert_true(g_str_has_suffix(wording->text, "."));
  g_assert_cmpint(technique, ==, technique_of_step(board, step));
  g_assert_cmpint(technique == N_TECHNIQUES, ==, step->contradiction && !step->lemmas->len);
  counts[technique]++;
  if (technique < TECHNIQUE_LINE_CASES && !meets_definition(board, step, technique))
    g_test_fail_printf("Not %s: %s", wording->technique, wording->text);
  if (technique == TECHNIQUE_EDGE_LOGIC)
    check_edge_logic(board, step->cases->pdata[0]);
  if (technique == TECHNIQUE_COUNTING)
    check_counting(board, step);
  if (technique != TECHNIQUE_LEMMA) {
    g_assert_cmpint(technique == TECHNIQUE_NESTED, ==, hn_step_depth(step) > 1);
    g_assert_cmpint(technique == TECHNIQUE_BOTH_WAYS, ==, step->cases->len > 1);
  }
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    for (guint j = 0; j < supposition->steps->len; j++)
      check_step(board, supposition->steps->pdata[j], counts);
  }
}

TEST("/techniques/every-step-meets-its-definition", definitions_hold) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(7);
  guint counts[N_TECHNIQUES + 1] = {0};
  for (guint i = 0; i < MAX(100, test_cases(100)); i++) {
    guint side = 6 + i % 7, n_colours = i % 5 == 0 ? 2 + i % 2 : 1;
    g_autoptr(Board) board = board_at_random(rand, side, side + 1, n_colours, 0.3 + 0.1 * (i % 4));
    g_autoptr(Question) question = question_new_from_marks(board, NULL);
    g_autoptr(Answer) answer = question_all_steps(question, NULL);
    for (guint j = 0; j < answer->steps->len; j++)
      check_step(board, answer->steps->pdata[j], counts);
  }
  /* The planner avoids some techniques while it can, so random pictures seldom have them. */
  for (Technique technique = 0; technique <= TECHNIQUE_COUNTING; technique++) {
    g_autoptr(Lesson) lesson = course_lesson(course_place(technique_id(technique)));
    for (guint i = 0; technique <= TECHNIQUE_LINE_CASES && i < lesson->steps->len; i++)
      if (!lesson_step(lesson, i)->leap)
        check_step(lesson->board, lesson_step(lesson, i)->step, counts);
    g_assert_cmpuint(counts[technique], >, 0);
  }
}

static const struct {
  const char *technique, *clue, *before, *after, *says;
} examples[] = {
    {"overlap", "4", "......", "..##..",
     "Row 1: The 4 must lie within cells 1 to 6, so cells 3 and 4 are filled."},
    {"out-of-reach", "3", "...#....", "x..#..xx",
     "The 3 covers cell 4 and cannot reach cells 1, 7 and 8, so they are empty."},
    {"out-of-reach", "4", "...###...", "xx.###.xx", "The 4 covers cells 4 to 6 and cannot reach"},
    {"gap-too-small", "3", "..x.....x.", "xxx..#..xx",
     "The gaps at cells 1, 2 and 10 are too small for the 3, so they are empty."},
    {"anchored", "4", ".#......", ".###.xxx", "pushed against the edge it reaches cell 4"},
    {"joining", "4", "..#.#...", "x.###.xx", "The 4 covers cells 3 and 5, so cell 4 is filled."},
    {"joining", "5", "..........#...#.", "xxxxxxxxxx#####x",
     "Row 1: The 5 covers cells 11 and 15, so it is exactly 11 to 15. The rest is empty."},
    {"splitting", "1 2 1 2", ".....#.#.......", ".....#x#.......", "cell 7 would make a run of 3"},
    {"closing", "2 1", "..##....", "xx##x...",
     "The first block is complete at cells 3 and 4, so cells 1, 2 and 5"},
    {"pulling-back", "3 1", "...#....", "x..#....",
     "Laid against the edge, the 3 would touch cell 4"},
    {"exact-fit", "2 1", "x....x", "x##x#x", "the 2 and the 1 need all of cells 2 to 5"},
    {"exact-fit", "4 1", "x.##.x...", "x####x...",
     "fits only in cells 2 to 5, so cells 2 and 5 are filled."},
    {"finished-line", "1 1", "#..#.", "#xx#x", "Every block is complete, so the rest is empty."},
    {"colour-overlap", "2a 2b", ".....", ".R.B.", "the red 2 covers cell 2"},
    {"missing-colour", "2a 2b", "r....", "xRRBB",
     "The colours of column 1 show that cell 1 is not red"},
};

TEST("/techniques/examples-over-one-line", line_examples) {
  for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autoptr(GString) columns = g_string_new(examples[i].before[0] == 'r' ? "1b" : "1");
    for (guint at = 1; examples[i].before[at]; at++)
      g_string_append(columns, "/1");
    g_autoptr(Board) board = board_of_clues(examples[i].clue, columns->str);
    g_autofree HnDomain *known = domains_of_text(board, examples[i].before);
    g_autofree HnDomain *after = domains_of_text(board, examples[i].after);
    g_autoptr(HnStep) step = hn_explain_rule(board->model, 0, known, NULL);
    g_autoptr(Wording) wording = step_wording(board, step);
    g_assert_cmpstr(wording->technique, ==, examples[i].technique);
    if (!strstr(wording->text, examples[i].says))
      g_assert_cmpstr(wording->text, ==, examples[i].says);
    g_assert_cmpuint(wording->strips->len, >=, 2);
    hn_step_apply(step, known);
    for (guint at = 0; examples[i].after[at]; at++)
      g_assert_true(examples[i].after[at] == '.' ? !hn_domain_is_single(known[at])
                                                 : known[at] == after[at]);
  }
}

/* "#" is filled, "+" filled but faded, "x" empty, "?" narrowed and "." unknown. */
static char *strips_text(const Wording *wording, HnDomain full) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < wording->strips->len; i++) {
    const LineStrip *strip = wording->strips->pdata[i];
    sentence_add(text, "%s ", strip->label);
    for (const StripCell *cell = strip->cells; cell < strip->cells + strip->length; cell++)
      g_string_append_c(text, cell->values == full                 ? '.'
                              : !hn_domain_is_single(cell->values) ? '?'
                              : cell->values == EMPTY              ? 'x'
                              : cell->faded                        ? '+'
                                                                   : '#');
  }
  return g_string_free(text, FALSE);
}

TEST("/techniques/strips-draw-what-is-said", strips) {
  static const struct {
    const char *clue, *before;
    HnFact fact;
    const char *says, *draws;
  } cases[] = {
      {"1 3",
       "...x....",
       {5, 2},
       "The 3 must lie within cells 5 to 8",
       "known ...x.... earliest +..x###. latest ..+x.### hence ...x.#.."},
      {"1 1",
       "...#...",
       {4, EMPTY},
       "No block longer than 1 can cover cell 4",
       "known ...#... hence ...#x.."},
      {"3",
       "....#.",
       {3, 2},
       "against the edge it reaches cell 4",
       "known ....#. pushed ...### hence ...##."},
      {"2 2",
       "...#..x.....",
       {5, EMPTY},
       "There are only 3 ways to cover cell 4, and they agree that cell 6 is empty.",
       "known ...#..x..... way 1: the first 2 xx##xxx..... way 2: the first 2 xxx##xx..... "
       "way 3: the second 2 ++x##xxxxxxx hence ...#.xx....."},
      {"1a 1b", "....", {0, 3}, "no blue reaches cell 1.", "earliest +#.. latest ..+# hence ?..."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) columns = g_string_new("1");
    for (guint at = 1; cases[i].before[at]; at++)
      g_string_append(columns, "/1");
    g_autoptr(Board) board = board_of_clues(cases[i].clue, columns->str);
    g_autofree HnDomain *known = domains_of_text(board, cases[i].before);
    g_autoptr(HnStep) step = hn_explain_rule(board->model, 0, known, &cases[i].fact);
    g_autoptr(Wording) wording = step_wording(board, step);
    g_autofree char *drawn = strips_text(wording, hn_domain_full(board->document->n_values));
    if (!strstr(wording->text, cases[i].says) || !g_str_equal(drawn, cases[i].draws))
      g_test_fail_printf("%s: %s", wording->text, drawn);
  }
}

TEST("/techniques/no-link-is-left-out", links) {
  static const struct {
    const char *clue, *before;
    guint filled;
    const char *says;
  } cases[] = {
      {"1 3 9 1", ".....###.................", 17,
       "Row 1: Only the 3 can cover cells 6 to 8. The 9 must lie within cells 10 to 23, so cell 18 "
       "is filled."},
      {"1 9 3 1", ".................###.....", 7,
       "Row 1: Only the 3 can cover cells 18 to 20. The 9 must lie within cells 3 to 16, so cell 8 "
       "is filled."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) columns = g_string_new("1");
    for (guint at = 1; cases[i].before[at]; at++)
      g_string_append(columns, "/1");
    g_autoptr(Board) board = board_of_clues(cases[i].clue, columns->str);
    g_autofree HnDomain *known = domains_of_text(board, cases[i].before);
    g_autoptr(HnStep) step = hn_explain_rule(board->model, 0, known, &(HnFact){cases[i].filled, 2});
    g_autoptr(Wording) wording = step_wording(board, step);
    if (!g_str_has_suffix(wording->text, cases[i].says))
      g_test_fail_printf("%s", wording->text);
  }
}

static void check_denial(const char *rows, const char *columns, guint cell, Technique technique) {
  g_autoptr(Board) board = board_of_clues(rows, columns);
  g_autoptr(Question) question = question_new_from_marks(board, NULL);
  g_autoptr(Answer) answer = question_why_not(question, cell, 1, NULL);
  g_assert_cmpint(answer->type, ==, ANSWER_FORCED);
  g_assert_cmpint(technique_of_step(board, answer_step(answer)), ==, technique);
}

TEST("/techniques/examples-beyond-one-line", wider_examples) {
  check_denial("2/1 1/1/1 1", "2/2/1 1/1", 0, TECHNIQUE_EDGE_LOGIC);
  check_denial("1 1/2", "1/1/1/1", 4, TECHNIQUE_CONTRADICTION);

  g_autoptr(Board) board = board_of_clues("1 1/1/1 1/1 1", "2/2/2/1");
  g_autofree HnDomain *known = hn_model_open_domains(board->model);
  g_autofree HnDomain *after = domains_of_text(board, "..../..xx");
  g_autoptr(HnStep) step = hn_explain_by_counting(board->model, known, NULL);
  g_autoptr(Wording) wording = step_wording(board, step);
  hn_step_apply(step, known);
  g_assert_cmpmem(known, 16 * sizeof(HnDomain), after, 16 * sizeof(HnDomain));
  g_assert_nonnull(
      strstr(wording->text, "So r2c3 is empty. The same test shows that r2c4 is empty."));
}

TEST("/techniques/grades", grades) {
  g_autoptr(Board) plain = board_of_picture("###/#.#/###");
  g_autoptr(Board) hard = board_of_clues("1 1/2", "1/1/1/1");
  Grade grade = nonogram_grade(plain, NULL);
  g_assert_cmpint(grade.level, ==, LEVEL_EASY);
  g_assert_cmpuint(grade.counts[TECHNIQUE_EXACT_FIT], ==, grade.steps);
  grade = nonogram_grade(hard, NULL);
  g_assert_cmpint(grade.state, ==, HN_PLAN_SOLVED);
  g_assert_cmpint(grade.level, ==, LEVEL_HARD);
}
