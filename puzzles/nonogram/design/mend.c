/* Every single edit is tried first. Failing that, two greedy searches each run a few times, and
 * any of their edits that turns out not to be needed is taken back. */
#include "puzzles/nonogram/design/mend-private.h"
#include "puzzles/nonogram/design/picture.h"

/* Larger pictures get one run of each search, and look at fewer cells for each edit. */
#define SMALL_CELLS 1000
#define SMALL_RUNS 3
#define MOST_RIVAL_EDITS 40

Mender mender_of(const Nonogram *nonogram, const HnOptions *options, DesignProgressFunc progress,
                 gpointer data) {
  Mender mender = {.easel = nonogram ? easel_new(nonogram) : NULL, .progress = progress, .data = data};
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
  guint most;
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

/* Makes the edit if the picture then meets the aim. */
static gboolean edit_if_good(Search *search, Edit edit, gboolean patient) {
  Easel *easel = search->mender->easel;
  Edit undo = easel_set(easel, edit);
  if (easel_solve(easel) == 0 ||
      (search->aim == MEND_UNIQUE && mender_is_unique(search->mender, patient)))
    return TRUE;
  easel_set(easel, undo);
  return FALSE;
}

/* Both tests here rule out only edits that cannot work. `rivals` is NULL to go by line logic. */
static GArray *list_single_edits(Mender *mender, const GPtrArray *rivals) {
  Easel *easel = mender->easel;
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  for (guint cell = 0; cell < easel->n_cells; cell++) {
    if (cell % 64 == 0 && !mender_report(mender, 0.5 * cell / easel->n_cells))
      break;
    for (HnValue value = 0; value < easel->nonogram->document.n_values; value++) {
      Edit edit = {cell, value};
      if (value != easel->nonogram->goal[cell] &&
          (rivals ? rivals_surviving(rivals, easel->nonogram, edit) : easel_estimate(easel, edit)) == 0)
        candidates_add(candidates, mender, edit, 0);
    }
  }
  candidates_sort(candidates);
  return candidates;
}

static void try_single_edits(Search *search, const GPtrArray *rivals) {
  Mender *mender = search->mender;
  g_autoptr(GArray) candidates = list_single_edits(mender, rivals);
  for (guint i = 0; i < candidates->len && search->mends->len < search->most &&
                    mender_report(mender, 0.5 + 0.5 * i / candidates->len);
       i++) {
    Edit edit = g_array_index(candidates, Candidate, i).edit;
    if (edit_if_good(search, edit, TRUE)) {
      offer(search);
      easel_set(mender->easel, (Edit){edit.cell, search->original->goal[edit.cell]});
    }
  }
}

static void take_back_needless(Search *search) {
  const Easel *easel = search->mender->easel;
  for (guint cell = 0; cell < easel->n_cells; cell++) {
    Edit back = {cell, search->original->goal[cell]};
    if (easel->nonogram->goal[cell] != back.value &&
        mender_report(search->mender, (double)cell / easel->n_cells))
      edit_if_good(search, back, FALSE);
  }
}

static void run_greedy(Search *search, gboolean by_rivals, guint run, double end) {
  Mender *mender = search->mender;
  easel_set_picture(mender->easel, search->original->goal);
  mender_stage(mender, (mender->stage_end + 2 * end) / 3);
  guint best = search->mends->len > 0 ? ((Mend *)search->mends->pdata[0])->cells->len : G_MAXUINT;
  /* Later runs look at fewer cells, so that they take other turnings. */
  guint breadth = mender->easel->n_cells <= SMALL_CELLS ? SMALL_CELLS >> 2 * run : 200;
  gboolean mended = by_rivals ? best <= MOST_RIVAL_EDITS && mend_rivals(mender, best)
                              : mend_lines(mender, breadth);
  mender_stage(mender, end);
  if (mended) {
    take_back_needless(search);
    offer(search);
  }
}

GPtrArray *nonogram_mend(const Nonogram *nonogram, MendAim aim, guint most,
                         const HnOptions *options, DesignProgressFunc progress, gpointer data) {
  g_auto(Mender) mender = mender_of(nonogram, options, progress, data);
  Search search = {&mender, nonogram, aim, most, g_ptr_array_new_with_free_func(mend_free)};
  if (mender.easel->doubt == 0 || (aim == MEND_UNIQUE && mender_is_unique(&mender, FALSE)))
    return search.mends;

  g_autoptr(GPtrArray) rivals = aim == MEND_UNIQUE ? rivals_find(&mender) : NULL;
  mender_stage(&mender, 0.1);
  try_single_edits(&search, rivals);
  guint n_runs = search.mends->len > 0 ? 0 : mender.easel->n_cells <= SMALL_CELLS ? SMALL_RUNS : 1;
  guint n_all = rivals ? 2 * n_runs : n_runs;
  for (guint run = 0; run < n_all && !hn_limits_interrupted(&mender.options.limits); run++)
    run_greedy(&search, run >= n_runs, run % n_runs, 0.1 + 0.9 * (run + 1) / n_all);
  if (search.mends->len > most)
    g_ptr_array_set_size(search.mends, (int)most);
  return search.mends;
}
