/* Seeded small puzzles, against a plain reading of their rules on every possible grid. Patterns are
 * read by GLib's regular expressions, which also stand in for the grammars. */
#include "tests/puzzles/custom/samples.h"

#include <hence/search.h>

#define MOST_CELLS 12
#define MOST_PLACES 40

typedef struct {
  guint n_cells, cells[MOST_CELLS];
  GRegex *regex; /* NULL for the other two */
  gboolean forbidden, different;
  char counted;
  guint least, most;
} Plain;

typedef struct {
  GRand *random;
  guint rows, columns, n_values, n_cells;
  Plain plain[MOST_PLACES];
  guint n_plain;
  GString *json;
} Sample;

static guint below(const Sample *sample, guint limit) {
  return (guint)g_rand_int_range(sample->random, 0, (gint32)limit);
}

static char any_letter(const Sample *sample) {
  return (char)('a' + below(sample, sample->n_values));
}

static void add_rectangle(Sample *sample, guint row, guint column, guint n_rows, guint n_columns) {
  Plain *plain = &sample->plain[sample->n_plain++];
  for (guint r = row; r < row + n_rows; r++)
    for (guint c = column; c < column + n_columns; c++)
      plain->cells[plain->n_cells++] = r * sample->columns + c;
}

static void add_list(Sample *sample, guint first, int step, guint n_cells) {
  Plain *plain = &sample->plain[sample->n_plain++];
  g_string_append_c(sample->json, '[');
  for (guint i = 0; i < n_cells; i++) {
    guint cell = (first + sample->n_cells + (guint)(step * (int)i)) % sample->n_cells;
    plain->cells[plain->n_cells++] = cell;
    g_string_append_printf(sample->json, "%s'r%uc%u'", i > 0 ? "," : "", cell / sample->columns + 1,
                           cell % sample->columns + 1);
  }
  g_string_append_c(sample->json, ']');
}

/* Adds a plain rule for each of the places, which have no test yet. */
static void add_scope(Sample *sample, const Plain regions[2]) {
  static const char *const words[] = {"'rows'", "'columns'", "'lines'", "'regions'", "'2x2'"};
  guint scope = below(sample, 8), line = below(sample, 2);
  g_string_append(sample->json, scope < G_N_ELEMENTS(words) ? words[scope] : "");
  for (guint row = 0; (scope == 0 || scope == 2) && row < sample->rows; row++)
    add_rectangle(sample, row, 0, 1, sample->columns);
  for (guint column = 0; (scope == 1 || scope == 2) && column < sample->columns; column++)
    add_rectangle(sample, 0, column, sample->rows, 1);
  for (guint region = 0; scope == 3 && region < 2; region++)
    sample->plain[sample->n_plain++] = regions[region];
  for (guint row = 0; scope == 4 && row + 1 < sample->rows; row++)
    for (guint column = 0; column + 1 < sample->columns; column++)
      add_rectangle(sample, row, column, 2, 2);
  if (scope == 5 || scope == 6)
    g_string_append_printf(sample->json, "'%c%u'", scope == 5 ? 'r' : 'c', line + 1);
  if (scope == 5)
    add_rectangle(sample, line, 0, 1, sample->columns);
  if (scope == 6)
    add_rectangle(sample, 0, line, sample->rows, 1);
  if (scope == 7)
    add_list(sample, below(sample, sample->n_cells), below(sample, 2) ? 1 : -1,
             1 + below(sample, 4));
}

static char *any_pattern(const Sample *sample) {
  static const char *const shapes[] = {".*%c%c.*",    "%c*.%c*.*",      "[^%c].*%c?",
                                       "(%c|.%c)+.?", ".{1,2}%c[^%c]*", ".*%c.%c.*"};
  char first = any_letter(sample), second = any_letter(sample);
  return g_strdup_printf(shapes[below(sample, G_N_ELEMENTS(shapes))], first, second);
}

static void add_rule(Sample *sample, const Plain regions[2]) {
  static const char *const grammars[][2] = {
      {"S -> a S a | b S b | . | ()", "a(?1)a|b(?1)b|.|"},
      {"S -> a S b S | ()", "a(?1)b(?1)|"},
  };
  guint first = sample->n_plain, test = below(sample, 8);
  g_string_append(sample->json, "{'cells': ");
  add_scope(sample, regions);
  Plain like = {.forbidden = below(sample, 3) == 0,
                .counted = any_letter(sample),
                .least = below(sample, 2),
                .different = test == 7};
  like.most = like.least + below(sample, 3);
  const char *const *grammar = grammars[below(sample, 2)];
  g_autofree char *pattern = test < 3 ? any_pattern(sample) : g_strdup(grammar[1]);
  g_autofree char *whole = g_strdup_printf("^(%s)$", pattern);
  if (test <= 3)
    g_string_append_printf(sample->json, ", '%s': '%s', 'forbidden': %s}",
                           test < 3 ? "pattern" : "grammar", test < 3 ? pattern : grammar[0],
                           like.forbidden ? "true" : "false");
  else if (like.different)
    g_string_append(sample->json, ", 'different': true}");
  else
    g_string_append_printf(sample->json, ", 'count': '%c', 'least': %u, 'most': %u}", like.counted,
                           like.least, like.most);
  for (Plain *plain = &sample->plain[first]; plain < &sample->plain[sample->n_plain]; plain++) {
    memcpy(like.cells, plain->cells, sizeof like.cells);
    like.n_cells = plain->n_cells;
    like.regex = test <= 3 ? g_regex_new(whole, 0, 0, NULL) : NULL;
    *plain = like;
  }
}

static Custom *make_sample(Sample *sample) {
  sample->n_values = 2 + below(sample, 2);
  sample->rows = sample->n_values == 2 ? 3 : 2;
  sample->columns = 2 + below(sample, 2);
  sample->n_cells = sample->rows * sample->columns;
  g_string_printf(sample->json, "'width': %u, 'height': %u, 'values': ['a', 'b'%s], 'regions': [",
                  sample->columns, sample->rows, sample->n_values > 2 ? ", 'c'" : "");
  guint split = 1 + below(sample, sample->n_cells - 1);
  add_list(sample, 0, 1, split);
  g_string_append_c(sample->json, ',');
  add_list(sample, sample->n_cells - 1, -1, sample->n_cells - split);
  const Plain regions[2] = {sample->plain[0], sample->plain[1]};
  memset(sample->plain, 0, sizeof sample->plain);
  sample->n_plain = 0;
  g_string_append(sample->json, "], 'given': {");
  for (guint cell = below(sample, 6); cell < sample->n_cells; cell += 1 + below(sample, 8)) {
    Plain given = {1, {cell}, .counted = any_letter(sample), .least = 1, .most = 1};
    g_string_append_printf(sample->json, "%s'r%uc%u': '%c'", sample->n_plain > 0 ? "," : "",
                           cell / sample->columns + 1, cell % sample->columns + 1, given.counted);
    sample->plain[sample->n_plain++] = given;
  }
  g_string_append(sample->json, "}, 'rules': [");
  for (guint n = 1 + below(sample, 3); n-- > 0; g_string_append_c(sample->json, n > 0 ? ',' : ']'))
    add_rule(sample, regions);
  return puzzle_of(sample->json->str);
}

static gboolean holds_plainly(const Plain *plain, const HnValue *grid) {
  char word[MOST_CELLS + 1] = {0};
  guint count = 0;
  gboolean repeats = FALSE;
  for (guint i = 0; i < plain->n_cells; i++) {
    char letter = (char)('a' + grid[plain->cells[i]]);
    repeats |= strchr(word, letter) != NULL;
    count += letter == plain->counted;
    word[i] = letter;
  }
  if (plain->regex != NULL)
    return g_regex_match(plain->regex, word, 0, NULL) != plain->forbidden;
  return plain->different ? !repeats : plain->least <= count && count <= plain->most;
}

static gboolean next_grid(const Sample *sample, HnValue *grid) {
  guint cell = 0;
  while (cell < sample->n_cells && ++grid[cell] == sample->n_values)
    grid[cell++] = 0;
  return cell < sample->n_cells;
}

static gboolean facts_hold(const GArray *facts, const HnValue *grid) {
  for (guint i = 0; i < facts->len; i++)
    if (!hn_domain_has(g_array_index(facts, HnFact, i).values,
                       grid[g_array_index(facts, HnFact, i).cell]))
      return FALSE;
  return TRUE;
}

/* Its own rules and facts force its conclusions, and it can be told. */
static void check_step(const Sample *sample, const Board *board, const HnStep *step) {
  HnValue grid[MOST_CELLS] = {0};
  do {
    gboolean fits =
        step->lemmas->len == 0 && step->type != HN_STEP_LEMMA && facts_hold(step->because, grid);
    for (guint i = 0; fits && i < step->rules->len; i++)
      fits = hn_rule_holds(hn_model_rule(board->model, g_array_index(step->rules, guint, i)), grid);
    g_assert_true(!fits || (!step->contradiction && facts_hold(step->hence, grid)));
  } while (next_grid(sample, grid));
  g_autoptr(Wording) wording = step_wording(board, step);
  g_assert_true(g_str_has_suffix(wording->text, "."));
}

/* Returns the number of solutions. */
static guint check_sample(const Sample *sample, Board *board) {
  HnValue grid[MOST_CELLS] = {0};
  HnDomain possible[MOST_CELLS] = {0};
  guint n_solutions = 0;
  do {
    gboolean holds = TRUE;
    for (guint i = 0; holds && i < sample->n_plain; i++)
      holds = holds_plainly(&sample->plain[i], grid);
    g_assert_cmpint(hn_model_holds(board->model, grid), ==, holds);
    n_solutions += (guint)holds;
    for (guint cell = 0; holds && cell < sample->n_cells; cell++)
      possible[cell] |= hn_domain_of(grid[cell]);
  } while (next_grid(sample, grid));

  g_autoptr(HnResult) result = hn_check(board->model, NULL, NULL, NULL);
  g_assert_cmpuint((result->values != NULL) + (result->other != NULL), ==, MIN(n_solutions, 2));
  g_autoptr(Answer) answer = solve_by_steps(board);
  g_assert_cmpint(answer->type, ==,
                  n_solutions == 0   ? ANSWER_IMPOSSIBLE
                  : n_solutions == 1 ? ANSWER_SOLVED
                                     : ANSWER_OPEN);
  g_autofree HnDomain *known = board_pinned(board, board->document->marks);
  for (guint i = 0; i < answer->steps->len; i++) {
    check_step(sample, board, answer->steps->pdata[i]);
    hn_step_apply(answer->steps->pdata[i], known);
  }
  if (n_solutions > 0)
    g_assert_cmpmem(known, sample->n_cells * sizeof *known, possible,
                    sample->n_cells * sizeof *known);

  g_autoptr(Question) question = question_new_from_marks(board, board->document->marks);
  guint cell = below(sample, sample->n_cells);
  g_autoptr(Answer) why = question_why(question, cell, NULL);
  if (n_solutions > 0)
    g_assert_cmpint(why->type, ==,
                    hn_domain_is_single(possible[cell]) ? ANSWER_FORCED : ANSWER_OPEN);
  for (guint i = 0; i < why->steps->len; i++)
    check_step(sample, board, why->steps->pdata[i]);
  return n_solutions;
}

TEST("/custom/enumeration", enumeration) {
  guint outcomes[3] = {0};
  for (guint seed = 0; seed < MAX(test_cases(600), 150); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) json = g_string_new(NULL);
    Sample sample = {random, .json = json};
    g_autoptr(Custom) made = make_sample(&sample);
    g_autofree char *text = puzzle_text(made);
    g_autoptr(Custom) puzzle = puzzle_read(text, NULL);
    g_autoptr(Board) board = board_new(&puzzle->document, NULL);
    guint n_solutions = check_sample(&sample, board);
    outcomes[MIN(n_solutions, 2)]++;
    for (guint i = 0; i < sample.n_plain; i++)
      g_clear_pointer(&sample.plain[i].regex, g_regex_unref);
  }
  g_assert_true(outcomes[0] > 0 && outcomes[1] > 0 && outcomes[2] > 0);
}

/* The plain complement of this pattern has a million states. */
TEST("/custom/long-forbidden-pattern", long_forbidden_pattern) {
  g_autoptr(Custom) puzzle =
      puzzle_of("'width': 24, 'height': 1, 'values': ['0', '1'], 'rules': [{'cells': 'r1', "
                "'pattern': '.*1.{20}', 'forbidden': true}]");
  g_autoptr(Board) board = board_new(&puzzle->document, NULL);
  g_autoptr(Answer) answer = solve_by_steps(board);
  g_autoptr(Wording) wording = step_wording(board, answer_step(answer));
  g_assert_cmpstr(
      wording->text, ==,
      "In row 1, the cells do not match “.*1.{20}”. Hence: r1c4 is 0. Anything else would "
      "break the rule.");
}

TEST("/custom/blank", only_the_blank_goes_unmarked) {
  for (guint has_blank = 0; has_blank <= 1; has_blank++) {
    g_autofree char *members =
        g_strdup_printf("'width': 2, 'height': 1, 'values': ['a', 'b'], %s 'rules': [{'cells': "
                        "'rows', 'pattern': 'ab'}]",
                        has_blank ? "'blank': 'a'," : "");
    g_autoptr(Custom) puzzle = puzzle_of(members);
    g_autoptr(Board) board = board_new(&puzzle->document, NULL);
    Mark marks[2] = {{0}, mark_of(1, MARK_BY_USER)};
    g_assert_cmpint(board_is_completed(board, marks), ==, has_blank);
    marks[0] = mark_of(0, MARK_BY_USER);
    g_assert_true(board_is_completed(board, marks));
  }
}
