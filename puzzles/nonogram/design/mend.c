/* Every single edit is tried first. Failing that, the picture is made line-solvable greedily, a few
 * times over. Then each edit that the aim does not need is taken back, and so is each pair of edits
 * that one other can stand in for. */
#include "puzzles/nonogram/design/mend-private.h"
#include "puzzles/nonogram/design/picture.h"

/* Larger pictures get one greedy run, and look at fewer cells for each edit. */
#define SMALL_CELLS 1000
#define SMALL_RUNS 4

/* Up to this size the solver is waited for, however hard a single edit makes the puzzle. */
#define PATIENT_CELLS 625

#define MOST_PAIRS 30
#define PAIR_REACH 6 /* edits further apart than this seldom have one cure */

Mender mender_of(const Nonogram *nonogram, const HnOptions *options, DesignProgressFunc progress,
                 gpointer data) {
  Mender mender = {
      .easel = nonogram ? easel_new(nonogram) : NULL, .progress = progress, .data = data};
  if (options)
    mender.options = *options;
  mender.options.threads = 1;
  const guint32 seed[] = {(guint32)mender.options.seed, (guint32)(mender.options.seed >> 32)};
  mender.random = g_rand_new_with_seed_array(seed, G_N_ELEMENTS(seed));
  return mender;
}

void mender_clear(Mender *mender) {
  easel_free(mender->easel);
  g_rand_free(mender->random);
}

void mender_stage(Mender *mender, double end) {
  mender->stage_start = mender->stage_end;
  mender->stage_end = end;
}

gboolean mender_report(const Mender *mender, double fraction) {
  if (mender->progress)
    mender->progress(mender->stage_start + fraction * (mender->stage_end - mender->stage_start),
                     mender->data);
  return !hn_limits_interrupted(&mender->options.limits);
}

void candidates_add(GArray *candidates, Mender *mender, Edit edit, guint score) {
  Candidate candidate = {edit, score, easel_harm(mender->easel, edit), g_rand_int(mender->random)};
  g_array_append_val(candidates, candidate);
}

static int compare_candidates(gconstpointer first, gconstpointer second) {
  const Candidate *a = first, *b = second;
  if (a->score != b->score)
    return a->score < b->score ? -1 : 1;
  return a->harm != b->harm ? a->harm - b->harm : (a->chance > b->chance) - (a->chance < b->chance);
}

void candidates_sort(GArray *candidates) { g_array_sort(candidates, compare_candidates); }

typedef struct {
  Mender *mender;
  const Nonogram *original;
  MendAim aim;
  GPtrArray *mends;
} Search;

static void mend_free(gpointer data) {
  Mend *mend = data;
  g_array_unref(mend->cells);
  nonogram_unref(mend->result);
  g_free(mend);
}

/* Keeps the easel's picture, in its place among those found, unless it is one of them. */
static void offer(Search *search) {
  const Easel *easel = search->mender->easel;
  const HnValue *picture = easel->nonogram->goal;
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint cell = 0; cell < easel->n_cells; cell++)
    if (picture[cell] != search->original->goal[cell])
      g_array_append_val(cells, cell);
  guint place = 0;
  for (; place < search->mends->len; place++) {
    const Mend *other = search->mends->pdata[place];
    if (other->cells->len > cells->len)
      break;
    if (memcmp(other->result->goal, picture, easel->n_cells) == 0)
      return;
  }
  if (cells->len == 0)
    return;
  Mend *mend = g_new(Mend, 1);
  *mend = (Mend){g_steal_pointer(&cells), picture_replace(search->original, picture)};
  g_ptr_array_insert(search->mends, (int)place, mend);
}

static void take_back_needless(Search *search) {
  Easel *easel = search->mender->easel;
  for (guint cell = 0; cell < easel->n_cells; cell++) {
    Edit back = {cell, search->original->goal[cell]};
    if (easel->nonogram->goal[cell] == back.value ||
        !mender_report(search->mender, (double)cell / easel->n_cells))
      continue;
    Edit again = easel_set(easel, back);
    if (easel_solve(easel) > 0 &&
        (search->aim != MEND_UNIQUE || !mender_is_unique(search->mender, FALSE)))
      easel_set(easel, again);
  }
}

static void run_greedy(Search *search, guint run, double end) {
  Mender *mender = search->mender;
  easel_set_picture(mender->easel, search->original->goal);
  mender_stage(mender, (mender->stage_end + 2 * end) / 3);
  /* Later runs look at fewer cells, so that they take other turnings. */
  gboolean mended = mend_lines(
      mender, mender->easel->n_cells <= SMALL_CELLS ? SMALL_CELLS >> (run ? run + 1 : 0) : 200);
  mender_stage(mender, end);
  if (mended) {
    take_back_needless(search);
    offer(search);
  }
}

static gboolean are_near(const Document *document, guint a, guint b) {
  int columns = (int)document->columns;
  return MIN(ABS((int)a / columns - (int)b / columns), ABS((int)a % columns - (int)b % columns)) <=
         PAIR_REACH;
}

static gboolean merge_pair(Search *search, const Mend *mend, guint a, guint b) {
  Easel *easel = search->mender->easel;
  g_autofree HnValue *picture = g_memdup2(mend->result->goal, easel->n_cells);
  picture[a] = search->original->goal[a];
  picture[b] = search->original->goal[b];
  easel_set_picture(easel, picture);
  g_autoptr(GArray) cures = mend_single(search->mender, search->aim, FALSE, 1);
  if (cures && cures->len == 0)
    return FALSE;
  if (cures)
    easel_set(easel, g_array_index(cures, Edit, 0));
  offer(search);
  return TRUE;
}

/* Returns whether it shortened the best mend. Each pair that it tries is taken from `n_pairs`. */
static gboolean merge_some_pair(Search *search, guint *n_pairs) {
  Mender *mender = search->mender;
  const Mend *best = search->mends->pdata[0];
  const guint *cells = (const guint *)best->cells->data;
  for (guint i = 0; best->cells->len > 2 && i < best->cells->len; i++) {
    for (guint j = 0; j<i && * n_pairs> 0 && mender_report(mender, 1); j++) {
      if (!are_near(&search->original->document, cells[i], cells[j]))
        continue;
      mender_stage(mender, mender->stage_end + (1 - mender->stage_end) / (*n_pairs)--);
      if (merge_pair(search, best, cells[i], cells[j]))
        return TRUE;
    }
  }
  return FALSE;
}

GPtrArray *nonogram_mend(const Nonogram *nonogram, MendAim aim, guint most,
                         const HnOptions *options, DesignProgressFunc progress, gpointer data) {
  g_auto(Mender) mender = mender_of(nonogram, options, progress, data);
  Easel *easel = mender.easel;
  Search search = {&mender, nonogram, aim, g_ptr_array_new_with_free_func(mend_free)};
  mender_stage(&mender, 0.1);
  g_autoptr(GArray) cures = mend_single(&mender, aim, easel->n_cells <= PATIENT_CELLS, most);
  for (guint i = 0; cures && i < cures->len; i++) {
    Edit undo = easel_set(easel, g_array_index(cures, Edit, i));
    offer(&search);
    easel_set(easel, undo);
  }
  if (!cures || cures->len > 0)
    return search.mends;

  gboolean is_small = easel->n_cells <= SMALL_CELLS;
  guint n_runs = is_small ? SMALL_RUNS : 1, n_pairs = is_small ? MOST_PAIRS : 0;
  for (guint run = 0; run < n_runs && mender_report(&mender, 1); run++)
    run_greedy(&search, run, 0.1 + (is_small ? 0.5 : 0.9) * (run + 1) / n_runs);
  while (search.mends->len > 0 && merge_some_pair(&search, &n_pairs))
    continue;
  if (search.mends->len > most)
    g_ptr_array_set_size(search.mends, (int)most);
  return search.mends;
}
