/* Making a picture unique by looking at its rivals: the other solutions of its clues.
 *
 * If a rival, given the same edit as the picture, still has the picture's clues in the cell's row
 * and column, then the edited picture is not unique. So only an edit that defeats every rival can
 * be a cure, and one that defeats many is worth asking the solver about. */
#include "puzzles/nonogram/design/mend-private.h"

#define IMPATIENT_CONFLICTS 3000
#define MOST_RIVALS 300

typedef struct {
  HnValue *values;
  guint8 *differs; /* for each line */
} Rival;

static void rival_free(gpointer data) {
  Rival *rival = data;
  g_free(rival->values);
  g_free(rival->differs);
  g_free(rival);
}

static HnOptions impatient(const Mender *mender) {
  HnOptions options = mender->options;
  options.limits.work = IMPATIENT_CONFLICTS;
  return options;
}

gboolean mender_is_unique(Mender *mender, gboolean patient) {
  const Easel *easel = mender->easel;
  if (easel->doubt == 0)
    return TRUE;
  g_autoptr(Board) board = easel_board(easel);
  HnOptions options = patient ? mender->options : impatient(mender);
  g_autoptr(HnResult) result = hn_check(board->model, easel->known, easel->nonogram->goal, &options);
  return result->unique;
}

/* Differences that share no row or column, even by way of others, are rivals on their own. This
 * moves the one that has `seed` out of `solution`, and notes its cells in `shown`. */
static Rival *split_rival(const Nonogram *nonogram, HnValue *solution, guint seed, guint8 *shown) {
  const Document *document = &nonogram->document;
  Rival *rival = g_new(Rival, 1);
  rival->values = g_memdup2(nonogram->goal, document_n_cells(document));
  rival->differs = g_new0(guint8, nonogram_n_lines(nonogram));
  g_autofree guint *lines = g_new(guint, nonogram_n_lines(nonogram));
  guint n_lines = 0;
  rival->differs[lines[n_lines++] = seed / document->columns] = TRUE;
  for (guint next = 0; next < n_lines; next++) {
    Line line = nonogram_line(nonogram, lines[next]);
    for (guint i = 0; i < line.length; i++) {
      guint cell = line.first + i * line.stride, crossing = (line.is_row ? document->rows : 0) + i;
      if (solution[cell] == nonogram->goal[cell])
        continue;
      rival->values[cell] = solution[cell];
      solution[cell] = nonogram->goal[cell];
      shown[cell] = TRUE;
      if (!rival->differs[crossing])
        rival->differs[lines[n_lines++] = crossing] = TRUE;
    }
  }
  return rival;
}

/* Sets `possible`, and returns how many cells are ambiguous, or G_MAXUINT if that is too hard. */
static guint count_ambiguous(const Mender *mender, const Board *board, HnDomain *possible) {
  const Easel *easel = mender->easel;
  HnOptions options = impatient(mender);
  if (hn_possible_values(board->model, easel->known, easel->nonogram->goal, &options, possible) ==
      HN_STATUS_UNKNOWN)
    return G_MAXUINT;
  guint count = 0;
  for (guint cell = 0; cell < easel->n_cells; cell++)
    count += !hn_domain_is_single(possible[cell]);
  return count;
}

GPtrArray *rivals_find(Mender *mender) {
  const Easel *easel = mender->easel;
  const HnValue *picture = easel->nonogram->goal;
  g_autoptr(Board) board = easel_board(easel);
  g_autofree HnDomain *possible = g_new(HnDomain, easel->n_cells);
  if (count_ambiguous(mender, board, possible) == G_MAXUINT)
    return NULL;

  GPtrArray *rivals = g_ptr_array_new_with_free_func(rival_free);
  g_autofree guint8 *shown = g_new0(guint8, easel->n_cells);
  HnOptions options = impatient(mender);
  for (guint cell = 0; cell < easel->n_cells && rivals->len < MOST_RIVALS; cell++) {
    if (shown[cell] || hn_domain_is_single(possible[cell]))
      continue;
    possible[cell] &= ~hn_domain_of(picture[cell]);
    g_autoptr(HnResult) result = hn_solve(board->model, possible, picture, &options);
    possible[cell] |= hn_domain_of(picture[cell]);
    for (guint seed = 0; result->values && seed < easel->n_cells; seed++)
      if (result->values[seed] != picture[seed])
        g_ptr_array_add(rivals, split_rival(easel->nonogram, result->values, seed, shown));
  }
  return rivals;
}

/* Lists a line's blocks as a word: one value for each coloured cell, and one for each gap that
 * parts two cells of the same colour. */
static guint spell(Line line, const HnValue *values, Edit edit, HnValue *word) {
  guint length = 0;
  HnValue previous = NONOGRAM_EMPTY;
  for (guint i = 0, cell = line.first; i < line.length; i++, cell += line.stride) {
    HnValue value = cell == edit.cell ? edit.value : values[cell];
    if (value != NONOGRAM_EMPTY) {
      if (previous == NONOGRAM_EMPTY && length > 0 && word[length - 1] == value)
        word[length++] = NONOGRAM_EMPTY;
      word[length++] = value;
    }
    previous = value;
  }
  return length;
}

static gboolean line_survives(const Rival *rival, const Nonogram *nonogram, guint number,
                              Edit edit) {
  if (!rival->differs[number])
    return TRUE;
  HnValue ours[NONOGRAM_MAX_SIDE], theirs[NONOGRAM_MAX_SIDE];
  Line line = nonogram_line(nonogram, number);
  guint length = spell(line, nonogram->goal, edit, ours);
  return spell(line, rival->values, edit, theirs) == length && memcmp(ours, theirs, length) == 0;
}

guint rivals_surviving(const GPtrArray *rivals, const Nonogram *nonogram, Edit edit) {
  guint row = edit.cell / nonogram->document.columns, count = 0;
  guint column = nonogram->document.rows + edit.cell % nonogram->document.columns;
  for (guint i = 0; i < rivals->len; i++)
    count += line_survives(rivals->pdata[i], nonogram, row, edit) &&
             line_survives(rivals->pdata[i], nonogram, column, edit);
  return count;
}

static GArray *list_candidates(Mender *mender, const GPtrArray *rivals, const guint8 *changed) {
  const Easel *easel = mender->easel;
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  for (guint cell = 0; cell < easel->n_cells; cell++) {
    HnDomain values = easel_values_near(easel, cell) & ~hn_domain_of(easel->nonogram->goal[cell]);
    for (; !changed[cell] && values; values &= values - 1) {
      Edit edit = {cell, hn_domain_first(values)};
      guint surviving = rivals_surviving(rivals, easel->nonogram, edit);
      if (surviving < rivals->len)
        candidates_add(candidates, mender, edit, surviving);
    }
  }
  candidates_sort(candidates);
  return candidates;
}

/* Makes the edit that leaves the fewest cells ambiguous, and returns how many. */
static guint make_best_edit(Mender *mender, const GArray *candidates, guint8 *changed) {
  Easel *easel = mender->easel;
  g_autofree HnDomain *possible = g_new(HnDomain, easel->n_cells);
  guint least = G_MAXUINT, tries = CLAMP(8000 / easel->n_cells, 4, 16);
  Edit best = {0};
  for (guint i = 0; i < MIN(candidates->len, tries) && least > 0; i++) {
    Edit edit = g_array_index(candidates, Candidate, i).edit, undo = easel_set(easel, edit);
    g_autoptr(Board) board = easel_solve(easel) > 0 ? easel_board(easel) : NULL;
    guint ambiguous = board ? count_ambiguous(mender, board, possible) : 0;
    easel_set(easel, undo);
    if (ambiguous < least) {
      least = ambiguous;
      best = edit;
    }
  }
  if (least != G_MAXUINT) {
    easel_set(easel, best);
    changed[best.cell] = TRUE;
  }
  easel_solve(easel);
  return least;
}

gboolean mend_rivals(Mender *mender, guint most_edits) {
  g_autofree guint8 *changed = g_new0(guint8, mender->easel->n_cells);
  for (guint edits = 0; edits < most_edits; edits++) {
    g_autoptr(GPtrArray) rivals =
        mender_report(mender, (double)edits / most_edits) ? rivals_find(mender) : NULL;
    if (!rivals)
      return FALSE;
    g_autoptr(GArray) candidates = list_candidates(mender, rivals, changed);
    guint ambiguous = make_best_edit(mender, candidates, changed);
    if (ambiguous == 0 || ambiguous == G_MAXUINT)
      return ambiguous == 0;
  }
  return FALSE;
}
