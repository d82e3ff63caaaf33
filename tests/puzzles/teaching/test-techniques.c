/* Each step is held to its technique's definition, restated here over the enumerated placements. */
#include "puzzles/board/questions.h"
#include "puzzles/board/wording-parts.h"
#include "puzzles/nonogram/explain/grade.h"
#include "tests/puzzles/teaching/puzzle.h"
#include "tests/support/test.h"

#include <hence/search.h>

#define MOST_CELLS 16
#define EMPTY 1

/* One line under one step's facts. */
typedef struct {
  const Nonogram *nonogram;
  const Clue *clue;
  Line line;
  gint length;
  HnDomain known[MOST_CELLS], after[MOST_CELLS];
  guint n_known, n_ways;
  guint32 owners[MOST_CELLS];               /* a bit for each block that some placement has there */
  gboolean blank[MOST_CELLS];               /* some placement leaves it empty */
  gint first[MOST_CELLS], last[MOST_CELLS]; /* the cells that each block ever reaches */
} Survey;

static void place(Survey *survey, guint block, gint from, gint *owner) {
  if (block == survey->clue->n_blocks) {
    for (gint at = 0; at < survey->length; at++)
      if (!hn_domain_has(survey->known[at],
                         owner[at] < 0 ? 0 : survey->clue->blocks[owner[at]].colour))
        return;
    survey->n_ways++;
    for (gint at = 0; at < survey->length; at++) {
      survey->blank[at] |= owner[at] < 0;
      if (owner[at] < 0)
        continue;
      survey->owners[at] |= 1U << owner[at];
      survey->first[owner[at]] = MIN(survey->first[owner[at]], at);
      survey->last[owner[at]] = MAX(survey->last[owner[at]], at);
    }
    return;
  }
  const Block *own = &survey->clue->blocks[block];
  for (gint start = from; start + own->length <= survey->length; start++) {
    gboolean gap = block + 1 < survey->clue->n_blocks && own[1].colour == own->colour;
    for (gint at = from; at < survey->length; at++)
      owner[at] = at >= start && at < start + own->length ? (gint)block : -1;
    place(survey, block + 1, start + own->length + gap, owner);
  }
}

static Survey survey_of(const Board *board, const HnStep *step) {
  const Nonogram *nonogram = nonogram_of(board->document);
  guint rule = g_array_index(step->rules, guint, 0);
  Survey survey = {nonogram, &nonogram->clues[rule], nonogram_line(nonogram, rule)};
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  gint owner[MOST_CELLS];
  survey.length = (gint)survey.line.length;
  survey.n_known = step->because->len;
  for (guint i = 0; i < step->because->len; i++)
    domains[g_array_index(step->because, HnFact, i).cell] &=
        g_array_index(step->because, HnFact, i).values;
  for (gint at = 0; at < survey.length; at++) {
    guint cell = survey.line.first + (guint)at * survey.line.stride;
    survey.known[at] = domains[cell];
    survey.after[at] = domains[cell] & hn_step_leaves(step, cell);
    survey.first[at] = MOST_CELLS;
    owner[at] = -1;
  }
  place(&survey, 0, 0, owner);
  return survey;
}

static gboolean inside(const Survey *s, gint at) { return at >= 0 && at < s->length; }

static gboolean cited_filled(const Survey *s, gint at) {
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

static gboolean by_exact_fit(const Survey *s, gint at) { return !s->n_known && s->n_ways == 1; }

static gboolean by_missing_colour(const Survey *s, gint at) {
  guint crossing = s->line.is_row ? s->nonogram->document.rows : 0;
  gboolean cited = FALSE;
  for (gint other = 0; other < s->length; other++) {
    if (colours_of(&s->nonogram->clues[crossing + (guint)other]) & ~s->known[other])
      return !(s->known[at] & ~s->after[at] & colours_of(s->clue));
    cited |= s->known[other] != hn_domain_full(s->nonogram->document.n_values);
  }
  return cited || !(s->known[at] & ~s->after[at] & colours_of(s->clue));
}

static gboolean by_finished_line(const Survey *s, gint at) {
  return s->n_ways == 1 && s->blank[at];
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

static gboolean by_anchor(const Survey *s, gint at) {
  for (gint way = -1; way <= 1; way += 2) {
    gint room = 1;
    while (!is_wall(s, at + way * room))
      room++;
    for (gint away = 1; away < room; away++)
      if (cited_filled(s, at + way * away) && !stays_blank(s, at) &&
          extreme(s, s->owners[at + way * away], FALSE) >= room)
        return TRUE;
  }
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
  gint from = at, to = at, owner[MOST_CELLS];
  while (!is_wall(s, from - 1))
    from--;
  while (!is_wall(s, to + 1))
    to++;
  Survey opened = *s;
  guint32 near = 0;
  for (gint other = from - 1; other <= to + 1; other += to - from + 2)
    if (inside(s, other))
      opened.known[other] = hn_domain_full(s->nonogram->document.n_values);
  place(&opened, 0, 0, owner);
  for (guint block = 0; block < s->clue->n_blocks; block++)
    near |= (guint32)(opened.first[block] <= to && opened.last[block] >= from) << block;
  return near && to - from + 1 < s->length && extreme(s, near, FALSE) > to - from + 1;
}

static gboolean by_joining(const Survey *s, gint at) {
  gint from = at, to = at;
  while (inside(s, from) && !cited_filled(s, from))
    from--;
  while (inside(s, to) && !cited_filled(s, to))
    to++;
  return one_owner(s, from) && one_owner(s, to) && s->owners[from] == s->owners[to];
}

static gboolean by_splitting(const Survey *s, gint at) {
  gint from = at, to = at;
  while (cited_filled(s, from - 1) && s->known[from - 1] == s->known[at - 1])
    from--;
  while (from < at && cited_filled(s, to + 1) && s->known[to + 1] == s->known[at - 1])
    to++;
  return to > at && to - from + 1 > extreme(s, s->owners[at - 1] | s->owners[at + 1], TRUE);
}

static gboolean by_pulling_back(const Survey *s, gint at) {
  return stays_blank(s, at) &&
         ((at == 0 && cited_filled(s, s->clue->blocks[0].length)) ||
          (at == s->length - 1 &&
           cited_filled(s, at - s->clue->blocks[s->clue->n_blocks - 1].length)));
}

/* A technique accounts for all of a step's cells, or for one while others account for the rest. */
static const struct {
  gboolean (*accounts)(const Survey *survey, gint at);
  gboolean for_all;
} definitions[] = {
    [TECHNIQUE_EMPTY_LINE] = {by_empty_line, TRUE},
    [TECHNIQUE_EXACT_FIT] = {by_exact_fit, TRUE},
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
    [TECHNIQUE_PULLING_BACK] = {by_pulling_back, TRUE},
};

static gboolean meets_definition(const Board *board, const HnStep *step, Technique technique) {
  Survey survey = survey_of(board, step);
  gboolean any = FALSE;
  for (gint at = 0; at < survey.length; at++) {
    if (survey.after[at] == survey.known[at])
      continue;
    gboolean own = definitions[technique].accounts(&survey, at), named = own;
    for (Technique other = TECHNIQUE_OVERLAP; other < TECHNIQUE_PULLING_BACK; other++)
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
  g_autoptr(HnModel) part = hn_model_new(board->document->rows, board->document->columns, 2);
  g_autofree HnDomain *domains = hn_model_open_domains(part);
  for (guint i = 0; i < step->rules->len; i++)
    hn_model_add_copy(part, hn_model_rule(board->model, g_array_index(step->rules, guint, i)));
  for (guint i = 0; i < step->because->len; i++)
    domains[g_array_index(step->because, HnFact, i).cell] =
        g_array_index(step->because, HnFact, i).values;
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    domains[fact->cell] = 3 & ~fact->values;
    g_autoptr(HnResult) result = hn_solve(part, domains, NULL, NULL);
    g_assert_cmpint(result->status, ==, HN_STATUS_NONE);
    domains[fact->cell] = 3;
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
    g_autoptr(Nonogram) nonogram = nonogram_new(side, side + 1);
    HnValue picture[MOST_CELLS * MOST_CELLS];
    for (guint colour = 1; colour < n_colours; colour++)
      nonogram_add_colour(nonogram, 0x800000 >> 8 * colour, NULL);
    for (guint cell = 0; cell < side * (side + 1); cell++)
      picture[cell] = g_rand_double(rand) < 0.3 + 0.1 * (i % 4)
                          ? (HnValue)g_rand_int_range(rand, 1, (gint)n_colours + 1)
                          : 0;
    nonogram_set_picture(nonogram, picture);
    g_autoptr(Board) board = board_new(&nonogram->document, NULL);
    g_autoptr(Question) question = question_new_from_marks(board, NULL);
    g_autoptr(Answer) answer = question_all_steps(question, NULL);
    for (guint j = 0; j < answer->steps->len; j++)
      check_step(board, answer->steps->pdata[j], counts);
  }
  for (Technique technique = 0; technique <= TECHNIQUE_COUNTING; technique++)
    g_assert_cmpuint(counts[technique], >, 0);
}

static const struct {
  const char *technique, *clue, *before, *after, *says;
} examples[] = {
    {"overlap", "4", "......", "..##..",
     "At the earliest the 4 takes cells 1 to 4, and at the latest cells 3 to 6."},
    {"out-of-reach", "3", "...#....", "x..#..xx",
     "ends at cell 6 at the latest, so cells 7 and 8 are empty"},
    {"gap-too-small", "3", "..x....", "xxx.##.", "The gap at cells 1 and 2 is only 2 cells long."},
    {"anchored", "4", ".#......", ".###.xxx", "against the left edge, the 4 would reach cell 4"},
    {"joining", "4", "..#.#...", "x.###.xx", "Cells 3 and 5 can only belong to the 4."},
    {"splitting", "2 2", "..#.#..", "x##x##x", "Filling cell 4 would join cells 3 to 5"},
    {"closing", "2 1", "..##....", "xx##x...", "cannot grow, so cells 2 and 5 are empty"},
    {"pulling-back", "3 1", "...#....", "x..#....", "would take cells 1 to 3 and touch cell 4"},
    {"colour-overlap", "2a 2b", ".....", ".R.B.", "cell 2 is red"},
    {"missing-colour", "2a 2b", "r....", "xRRBB",
     "clue of column 1, which crosses it, cell 1 is not red"},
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
    g_assert_cmpuint(wording->strips->len, >=, 3);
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
       "the 3 takes cells 5 to 7",
       "known ...x.... earliest +..x###. latest ..+x.### hence ...x.#.."},
      {"1 1",
       "...#...",
       {4, EMPTY},
       "No block in the clue is longer than 1",
       "known ...#... too long ...##.. hence ...#x.."},
      {"3",
       "....#.",
       {3, 2},
       "against the right edge, the 3 would reach cell 4",
       "known ....#. earliest ..###. latest ...### pushed ...### hence ...##."},
      {"2 2",
       "...#..x.....",
       {5, EMPTY},
       "From cell 4 to cell 7, the clue can be met in only 2 ways",
       "known ...#..x..... way 1 ..##xxx..... way 2 ...##xx..... hence ...#.xx....."},
      {"1a 1b", "....", {0, 3}, "cell 1 is not blue", "earliest ##.. latest ..## hence ?..."},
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
  g_autoptr(HnStep) step = nonogram_guide.find_joint(known, board);
  g_autoptr(Wording) wording = step_wording(board, step);
  hn_step_apply(step, known);
  g_assert_cmpmem(known, 16 * sizeof(HnDomain), after, 16 * sizeof(HnDomain));
  g_assert_nonnull(strstr(wording->text, "columns 1 to 2: that band holds 4 filled cells"));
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
