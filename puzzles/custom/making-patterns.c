/* Writing a pattern for each line of a new puzzle. A line is cut into short pieces, and each piece
 * is written in a way that other letters would match too. */
#include "puzzles/custom/making.h"
#include "puzzles/custom/rules.h"

#include <hence/syntax.h>

#define LONGEST_PIECE 3
#define REWRITES_PER_LINE 40

/* A line that has been rewritten this often is spelt out, which rules out whatever differs in it.
 */
#define REWRITES_TO_SPELL_OUT 60

typedef struct {
  const Making *making;
  GString *text;
} Writer;

static void put(const Writer *writer, HnDomain letters) {
  hn_letters_append(writer->text, letters, custom_letters(writer->making->puzzle));
}

/* One letter that is not among these, or none. */
static HnDomain decoy_for(const Writer *writer, HnDomain letters) {
  HnDomain others = hn_domain_full(writer->making->puzzle->document.n_values) & ~letters;
  for (guint n = others != 0 ? making_below(writer->making, hn_domain_size(others)) : 0; n > 0; n--)
    others &= others - 1;
  return others & -others;
}

static void put_letter(const Writer *writer, HnDomain letter) {
  HnDomain decoy = decoy_for(writer, letter);
  switch (making_below(writer->making, 6)) {
  case 0:
    put(writer, ~decoy);
    break;
  case 1:
    put(writer, G_MAXUINT64);
    break;
  case 2:
    put(writer, decoy);
    g_string_append_c(writer->text, g_rand_boolean(writer->making->random) ? '?' : '*');
    put(writer, letter);
    break;
  case 3:
    put(writer, letter);
    g_string_append_c(writer->text, '+');
    break;
  default:
    put(writer, letter | decoy);
  }
}

/* Such as "(AB|CA)". */
static void put_choice(const Writer *writer, const HnValue *piece, guint length) {
  guint right = making_below(writer->making, 2), differing = making_below(writer->making, length);
  for (guint option = 0; option < 2; option++) {
    g_string_append_c(writer->text, option == 0 ? '(' : '|');
    for (guint i = 0; i < length; i++)
      put(writer, option == right ? hn_domain_of(piece[i])
                                  : decoy_for(writer, i == differing ? hn_domain_of(piece[i]) : 0));
  }
  g_string_append_c(writer->text, ')');
}

static void put_piece(const Writer *writer, const HnValue *piece, guint length) {
  HnDomain letters = 0;
  for (guint i = 0; i < length; i++)
    letters |= hn_domain_of(piece[i]);
  if (length == 1) {
    put_letter(writer, letters);
  } else if (hn_domain_size(letters) <= 2 && making_below(writer->making, 3) > 0) {
    put(writer, letters);
    g_string_append_c(writer->text, g_rand_boolean(writer->making->random) ? '+' : '*');
  } else {
    put_choice(writer, piece, length);
  }
}

static HnValue *word_of(const HnValue *grid, const GArray *cells) {
  HnValue *word = g_new(HnValue, cells->len);
  for (guint i = 0; i < cells->len; i++)
    word[i] = grid[cell_at(cells, i)];
  return word;
}

static GArray *cells_of(const Making *making, const CustomRule *rule) {
  return custom_place_cells(making->puzzle, rule, custom_place(making->puzzle, rule, 0));
}

/* The more often a line has been written, the more of its letters are spelt out. */
static void write_pattern(const Making *making, CustomRule *rule, guint n_before) {
  g_autoptr(GArray) cells = cells_of(making, rule);
  g_autofree HnValue *word = word_of(making->solution, cells);
  Writer writer = {making, g_string_new(NULL)};
  guint longest = CLAMP(cells->len - 1, 1, LONGEST_PIECE); /* a whole line would give itself away */
  for (guint at = 0, length; at < cells->len; at += length) {
    gboolean spelt = making_below(making, REWRITES_TO_SPELL_OUT) < n_before;
    length = spelt ? 1 : 1 + making_below(making, MIN(longest, cells->len - at));
    if (spelt)
      put(&writer, hn_domain_of(word[at]));
    else
      put_piece(&writer, word + at, length);
  }
  g_free(rule->source);
  rule->source = g_string_free(writer.text, FALSE);
}

static gboolean allows(const Making *making, const CustomRule *rule, const HnValue *grid) {
  g_autoptr(GArray) cells = cells_of(making, rule);
  g_autofree HnValue *word = word_of(grid, cells);
  g_autoptr(HnNfa) nfa = custom_rule_automaton(making->puzzle, rule, cells->len, NULL);
  return nfa != NULL && hn_nfa_accepts(nfa, word, cells->len);
}

void making_write_patterns(const Making *making) {
  Custom *puzzle = making->puzzle;
  guint rows = puzzle->document.rows, columns = puzzle->document.columns;
  guint first = puzzle->rules->len, n_lines = rows + columns;
  g_autofree guint *n_written = g_new0(guint, n_lines);
  for (guint line = 0; line < n_lines; line++) {
    CustomRule rule = {line < rows ? OVER_ROW : OVER_COLUMN, line < rows ? line : line - rows,
                       .test = TEST_PATTERN};
    write_pattern(making, &rule, 0);
    g_array_append_val(puzzle->rules, rule);
  }
  for (guint n = 0; n < REWRITES_PER_LINE * n_lines; n++) {
    g_autofree HnValue *other = making_find_other(making);
    if (other == NULL)
      return;
    guint cell = making_below(making, rows * columns);
    while (other[cell] == making->solution[cell])
      cell = (cell + 1) % (rows * columns);
    guint line = g_rand_boolean(making->random) ? cell / columns : rows + cell % columns;
    CustomRule *rule = custom_rule(puzzle, first + line);
    do
      write_pattern(making, rule, n_written[line]++);
    while (allows(making, rule, other));
  }
}
