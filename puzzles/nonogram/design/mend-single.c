/* Every change of one cell that cures a picture, found with few calls to the solver.
 *
 * A rival is another solution of the picture's clues. If a rival, given the same edit as the
 * picture, still has the picture's clues in the cell's row and column, then the edited picture is
 * not unique. So only an edit that defeats every known rival is worth a call, and each call that
 * fails brings more rivals. */
#include "puzzles/nonogram/design/mend-private.h"

#define IMPATIENT_CONFLICTS 3000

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

static HnResult *check(const Mender *mender, gboolean patient) {
  const Easel *easel = mender->easel;
  g_autoptr(Board) board = easel_board(easel);
  HnOptions options = mender->options;
  if (!patient)
    options.limits.work = IMPATIENT_CONFLICTS;
  return hn_check(board->model, easel->known, easel->nonogram->goal, &options);
}

gboolean mender_is_unique(const Mender *mender, gboolean patient) {
  g_autoptr(HnResult) result = mender->easel->doubt > 0 ? check(mender, patient) : NULL;
  return !result || result->unique;
}

/* Differences that share no row or column, even by way of others, are rivals on their own. This
 * moves the one that has `seed` out of `solution`. */
static Rival *split_rival(const Nonogram *nonogram, HnValue *solution, guint seed) {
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
      if (!rival->differs[crossing])
        rival->differs[lines[n_lines++] = crossing] = TRUE;
    }
  }
  return rival;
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

static gboolean survives(const Rival *rival, const Nonogram *nonogram, Edit edit) {
  const Document *document = &nonogram->document;
  return line_survives(rival, nonogram, edit.cell / document->columns, edit) &&
         line_survives(rival, nonogram, document->rows + edit.cell % document->columns, edit);
}

static gboolean defeats_all(const GPtrArray *rivals, const Nonogram *nonogram, Edit edit) {
  for (guint i = 0; i < rivals->len; i++)
    if (survives(rivals->pdata[i], nonogram, edit))
      return FALSE;
  return TRUE;
}

/* Keeps those of the result's rivals that are still rivals after `undo`, which may be NULL. */
static void gather_rivals(GPtrArray *rivals, const Easel *easel, HnResult *result,
                          const Edit *undo) {
  HnValue *solutions[] = {result->values, result->other};
  for (guint i = 0; i < G_N_ELEMENTS(solutions); i++) {
    for (guint seed = 0; solutions[i] && seed < easel->n_cells; seed++) {
      if (solutions[i][seed] == easel->nonogram->goal[seed])
        continue;
      Rival *rival = split_rival(easel->nonogram, solutions[i], seed);
      gboolean stays = !undo || survives(rival, easel->nonogram, *undo);
      if (undo)
        rival->values[undo->cell] = undo->value;
      if (stays)
        g_ptr_array_add(rivals, rival);
      else
        rival_free(rival);
    }
  }
}

/* With no rivals it goes by line logic. Either test rules out only edits that cannot work. */
static GArray *list_candidates(Mender *mender, const GPtrArray *rivals) {
  Easel *easel = mender->easel;
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  for (guint cell = 0; cell < easel->n_cells; cell++) {
    if (cell % 64 == 0 && !mender_report(mender, 0.5 * cell / easel->n_cells))
      break;
    for (guint value = 0; value < easel->nonogram->document.n_values; value++) {
      Edit edit = {cell, value};
      if (value != easel->nonogram->goal[cell] &&
          (rivals->len > 0 ? defeats_all(rivals, easel->nonogram, edit)
                           : easel_estimate(easel, edit) == 0))
        candidates_add(candidates, mender, edit, 0);
    }
  }
  candidates_sort(candidates);
  return candidates;
}

GArray *mend_single(Mender *mender, MendAim aim, gboolean patient, guint most) {
  Easel *easel = mender->easel;
  g_autoptr(GPtrArray) rivals = g_ptr_array_new_with_free_func(rival_free);
  g_autoptr(HnResult) first =
      aim == MEND_UNIQUE && easel->doubt > 0 ? check(mender, patient) : NULL;
  if (easel->doubt == 0 || (first && first->unique))
    return NULL;
  if (first)
    gather_rivals(rivals, easel, first, NULL);

  g_autoptr(GArray) candidates = list_candidates(mender, rivals);
  GArray *cures = g_array_new(FALSE, FALSE, sizeof(Edit));
  for (guint i = 0; i < candidates->len && cures->len < most; i++) {
    Edit edit = g_array_index(candidates, Candidate, i).edit;
    if (!defeats_all(rivals, easel->nonogram, edit))
      continue;
    if (!mender_report(mender, 0.5 + 0.5 * i / candidates->len))
      break;
    Edit undo = easel_set(easel, edit);
    g_autoptr(HnResult) result = easel_solve(easel) > 0 && first ? check(mender, patient) : NULL;
    if (easel->doubt == 0 || (result && result->unique))
      g_array_append_val(cures, edit);
    else if (result)
      gather_rivals(rivals, easel, result, &undo);
    easel_set(easel, undo);
  }
  easel_solve(easel);
  return cures;
}
