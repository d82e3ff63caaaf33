/* The searches behind nonogram_mend(), which the generator uses too. */
#pragma once

#include "puzzles/nonogram/design/easel.h"
#include "puzzles/nonogram/design/mend.h"
#include "puzzles/nonogram/explain/grade.h"

#include <hence/search.h>

typedef struct {
  Easel *easel;
  HnOptions options; /* the caller's, on one thread so that a seed gives one result */
  GRand *random;

  /* A search reports how far it is with mender_report(), which maps that into this stage. */
  DesignProgressFunc progress;
  gpointer data;
  double stage_start, stage_end;
} Mender;

/* `options` and `progress` may be NULL. The nonogram may be NULL too, for an easel set later. */
Mender mender_of(const Nonogram *nonogram, const HnOptions *options, DesignProgressFunc progress,
                 gpointer data);
void mender_clear(Mender *mender);

/* The next stage runs from where the last one ended to `end`. */
void mender_stage(Mender *mender, double end);

/* Returns FALSE if a limit has run out. */
gboolean mender_report(const Mender *mender, double fraction);

/* An edit with what it promises; a lower score is better. */
typedef struct {
  Edit edit;
  guint score;
  int harm;
  guint32 chance; /* settles ties */
} Candidate;

void candidates_add(GArray *candidates, Mender *mender, Edit edit, guint score);
void candidates_sort(GArray *candidates);

/* Edits the picture until line logic solves it, weighing up to `breadth` cells for each edit. It
 * fails only at a limit. */
gboolean mend_lines(Mender *mender, guint breadth);

/* The same around a knot, whose cells are set in `frozen` and must stay as they are, until only the
 * knot's doubt is left. This may also fail for want of edits. */
gboolean mend_lines_around(Mender *mender, guint breadth, const guint8 *frozen, guint knot_doubt);

/* Does the easel's picture, which must be solved as far as lines go, have no other solution? With
 * `patient` unset this gives up, and says no, on one that is very hard. */
gboolean mender_is_unique(const Mender *mender, gboolean patient);

/* A new array of up to `most` Edits, each of which alone makes the picture meet the aim, the least
 * noticeable first; or NULL if it meets it already. The picture is left as it was. */
GArray *mend_single(Mender *mender, MendAim aim, gboolean patient, guint most);

/* The grade's level for a unique picture that is solved as far as lines go. */
Level mender_level(const Mender *mender);

/* Tries up to `n_moves` edits to bring a unique picture to a level. It stays unique. */
gboolean mend_level(Mender *mender, Level level, guint n_moves);

/* For a hard or expert picture: gives cells their `original` values wherever the level stays. */
void mend_level_back(Mender *mender, Level level, const HnValue *original);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mender, mender_clear)
