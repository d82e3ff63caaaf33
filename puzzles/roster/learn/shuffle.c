/* What chance would give: a random walk in which two people exchange a few days at a time. That
 * leaves each day's cover as it is, and an exchange is undone if it breaks what is known already.
 * So one test tells both whether a habit is luck and whether others imply it. A walk that gets
 * stuck stays like the roster itself, and then nothing is proposed, which is the safe way to err.
 */
#include "puzzles/roster/learn/habit.h"

#define MOST_CELLS 2500 /* a larger roster is stood for by some of its rows */
#define FEWEST_ROWS 8
#define N_LOOKS 16
#define N_UNSEEN 4 /* rounds before the first look */
#define LONGEST_EXCHANGE 9
#define MOST_STEPS 120000 /* of a round, times the columns that each has to read */

typedef struct {
  const Learner *learner;
  const GArray *known;
  guint n_rows;
  guint *rows;    /* in the roster */
  HnDomain *days; /* of those rows */
  gint *extra;    /* for each of them, the days worked more than in the roster */
  guint *faults;  /* [walk's row × known habits + habit] */
  gint *spare;    /* for each known habit, faults that could be added before it is worse kept */
} Walk;

static void walk_clear(Walk *walk) {
  g_free(walk->rows);
  g_free(walk->days);
  g_free(walk->extra);
  g_free(walk->faults);
  g_free(walk->spare);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

static HnDomain *line_of(const Walk *walk, guint row) {
  return walk->days + (gsize)row * walk->learner->columns;
}

static guint count_faults(const Walk *walk, const Habit *habit, guint row) {
  Tally tally = {0};
  habit->count(walk->learner, habit, line_of(walk, row), &tally);
  return tally.faults;
}

static void walk_init(Walk *walk, const Learner *learner, const GArray *known) {
  guint n_rows = MIN(MAX(MOST_CELLS / learner->columns, FEWEST_ROWS), learner->rows);
  *walk = (Walk){learner,
                 known,
                 n_rows,
                 .rows = g_new(guint, n_rows),
                 .days = g_new(HnDomain, (gsize)n_rows * learner->columns),
                 .extra = g_new0(gint, n_rows),
                 .faults = g_new(guint, n_rows * known->len + 1),
                 .spare = g_new0(gint, known->len + 1)};
  for (guint row = 0; row < n_rows; row++) {
    walk->rows[row] = row * learner->rows / n_rows;
    memcpy(line_of(walk, row), learner_line(learner, walk->rows[row]),
           learner->columns * sizeof(HnDomain));
    for (guint i = 0; i < known->len; i++)
      walk->faults[row * known->len + i] = count_faults(walk, &g_array_index(known, Habit, i), row);
  }
}

static gboolean can_take(const Walk *walk, guint row, guint column, HnDomain day) {
  const Learner *learner = walk->learner;
  guint person = walk->rows[row];
  return !learner_is_fixed(learner, person, column) &&
         (learner->barred[person * ROSTER_WEEK + learner->weekdays[column]] & day) == 0;
}

static void exchange(const Walk *walk, guint a, guint b, guint first, guint end) {
  HnDomain *one = line_of(walk, a), *other = line_of(walk, b);
  for (guint column = first; column < end; column++) {
    HnDomain day = one[column];
    one[column] = other[column];
    other[column] = day;
  }
}

/* If the two rows now keep the known habits well enough, their new faults are taken note of. */
static gboolean accept(Walk *walk, guint a, guint b) {
  guint n_known = walk->known->len, *of_a = walk->faults + (gsize)a * n_known,
        *of_b = walk->faults + (gsize)b * n_known;
  guint now[MOST_HABITS][2];
  for (guint i = 0; i < n_known; i++) {
    const Habit *habit = &g_array_index(walk->known, Habit, i);
    now[i][0] = count_faults(walk, habit, a);
    now[i][1] = count_faults(walk, habit, b);
    if (now[i][0] + now[i][1] > of_a[i] + of_b[i] + walk->spare[i])
      return FALSE;
  }
  for (guint i = 0; i < n_known; i++) {
    walk->spare[i] += (gint)(of_a[i] + of_b[i]) - (gint)(now[i][0] + now[i][1]);
    of_a[i] = now[i][0];
    of_b[i] = now[i][1];
  }
  return TRUE;
}

static void step(Walk *walk, GRand *random) {
  guint columns = walk->learner->columns;
  guint a = g_rand_int(random) % walk->n_rows, b = g_rand_int(random) % walk->n_rows;
  /* It may hang over either end, so that the days there move as often as the others. */
  guint length = 1 + g_rand_int(random) % LONGEST_EXCHANGE;
  guint end = 1 + g_rand_int(random) % (columns + length - 1);
  guint first = end > length ? end - length : 0;
  end = MIN(end, columns);
  const HnDomain *one = line_of(walk, a), *other = line_of(walk, b);
  gint gained = 0;
  gboolean differs = FALSE;
  for (guint column = first; column < end; column++) {
    if (one[column] == other[column])
      continue;
    if (!can_take(walk, a, column, other[column]) || !can_take(walk, b, column, one[column]))
      return;
    gained += is_work(other[column]) - is_work(one[column]);
    differs = TRUE;
  }
  if (!differs || ABS(walk->extra[a] + gained) > 1 || ABS(walk->extra[b] - gained) > 1)
    return;
  exchange(walk, a, b, first, end);
  if (accept(walk, a, b)) {
    walk->extra[a] += gained;
    walk->extra[b] -= gained;
  } else {
    exchange(walk, a, b, first, end);
  }
}

/* Adds this part of the faults that there are now to what each habit expects. */
static void look(const Walk *walk, GArray *doubted, double part) {
  for (guint i = 0; i < doubted->len; i++) {
    Habit *habit = &g_array_index(doubted, Habit, i);
    for (guint row = 0; row < walk->n_rows; row++)
      habit->expected += part * count_faults(walk, habit, row);
  }
}

void shuffle_expect(const Learner *learner, const GArray *known, GArray *doubted, GRand *random) {
  g_assert(known->len <= MOST_HABITS);
  g_auto(Walk) walk;
  walk_init(&walk, learner, known);
  double scale = (double)learner->rows / walk.n_rows;
  for (guint i = 0; i < doubted->len; i++)
    g_array_index(doubted, Habit, i).expected = g_array_index(doubted, Habit, i).found.faults;
  look(&walk, doubted, -scale);
  guint steps = MIN(3 * walk.n_rows * learner->columns, MOST_STEPS / learner->columns);
  for (guint round = 0; round < N_UNSEEN + N_LOOKS; round++) {
    for (guint i = 0; i < steps; i++)
      step(&walk, random);
    if (round >= N_UNSEEN)
      look(&walk, doubted, scale / N_LOOKS);
  }
}
