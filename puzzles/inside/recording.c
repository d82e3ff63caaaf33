#include "puzzles/inside/recording.h"

#include "puzzles/inside/derivation.h"

#include <hence/load.h>

enum { MOST_ENTRIES = 1000000, MOST_LINKS = 8000000 };

typedef struct {
  Recording *recording;
  HnSolver *solver;
  const HnLimits *limits;
  GArray *entry_of;    /* for each literal, one more than its latest entry */
  GHashTable *learned; /* a clause's signature to its number */
  Moment now;
  const GArray *guesses;
  gboolean waits, waiting; /* the core cannot be halted there, so the rest of its run is ignored */
  gboolean own;            /* the decision in hand is the student's */
} Recorder;

static Entry *entry_at(const Recorder *recorder, guint entry) {
  return &g_array_index(recorder->recording->entries, Entry, entry);
}

static guint *slot_of(const Recorder *recorder, HnLiteral literal) {
  if (literal >= recorder->entry_of->len)
    g_array_set_size(recorder->entry_of, literal + 1);
  return &g_array_index(recorder->entry_of, guint, literal);
}

static Entry describe(const Recorder *recorder, HnLiteral literal) {
  Entry entry = {literal, .below = HN_NO_INDEX, .rule = HN_NO_INDEX, .clause = HN_NO_INDEX};
  HnVariable variable;
  HnDomain values;
  gboolean of_cell = hn_solver_describe(recorder->solver, literal, &variable, &values) &&
                     variable < hn_model_n_cells(recorder->recording->board->model);
  entry.fact = of_cell ? (HnFact){variable, values} : (HnFact){HN_NO_INDEX};
  return entry;
}

/* A literal that was true before the recording began gets its entry when it is first cited. */
static void link_literal(Recorder *recorder, HnLiteral literal) {
  Recording *recording = recorder->recording;
  if (*slot_of(recorder, literal) == 0) {
    Entry given = describe(recorder, literal);
    g_array_append_val(recording->entries, given);
    *slot_of(recorder, literal) = recording->entries->len;
  }
  guint entry = *slot_of(recorder, literal) - 1;
  g_array_append_val(recording->links, entry);
}

/* Summed over a clause's literals, this tells it from others in whatever order they come. */
static guint64 signature_of(HnLiteral literal) {
  guint64 mixed = (literal + (guint64)1) * 0x9e3779b97f4a7c15;
  return (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9;
}

static guint add_entry(Recorder *recorder, const HnEvent *event) {
  Recording *recording = recorder->recording;
  gboolean conflict = event->type == HN_EVENT_CONFLICT;
  Entry entry = describe(recorder, conflict ? HN_FALSE : event->literal);
  entry.level = event->level;
  entry.decided = event->type == HN_EVENT_DECISION;
  entry.own = entry.decided && recorder->own;
  entry.below = recorder->now.top;
  entry.rule = event->source;
  entry.first_cause = recording->links->len;
  guint64 signature = conflict ? 0 : signature_of(event->literal);
  for (guint i = 0; i < event->n_literals; i++) {
    if (event->literals[i] == HN_TRUE) /* which is all that a learned unit rests on */
      continue;
    entry.n_causes++;
    link_literal(recorder, event->literals[i]);
    signature += signature_of(hn_not(event->literals[i]));
  }
  guint clause = GPOINTER_TO_UINT(g_hash_table_lookup(recorder->learned, &signature));
  if (clause > 0 && entry.rule == HN_NO_INDEX && !entry.decided)
    entry.clause = clause;
  g_array_append_val(recording->entries, entry);
  *slot_of(recorder, entry.literal) = recording->entries->len;
  return recording->entries->len - 1;
}

static void add_moment(Recorder *recorder, MomentType type) {
  recorder->now.type = type;
  g_array_append_val(recorder->recording->moments, recorder->now);
}

/* Helper variables, and what a cell's literals say of each other, are not worth a step. */
static gboolean is_bookkeeping(const Recorder *recorder, const Entry *entry) {
  if (entry->clause != HN_NO_INDEX)
    return FALSE;
  gboolean within_cell = entry->rule == HN_NO_INDEX;
  for (guint i = 0; within_cell && i < entry->n_causes; i++)
    within_cell = entry_at(recorder, recording_link(recorder->recording, entry->first_cause + i))
                      ->fact.cell == entry->fact.cell;
  return within_cell || entry->fact.cell == HN_NO_INDEX;
}

static void note_propagation(Recorder *recorder, guint index) {
  GArray *moments = recorder->recording->moments;
  Moment *last = &g_array_index(moments, Moment, moments->len - 1);
  const Entry *entry = entry_at(recorder, index);
  gboolean open = last->type == MOMENT_PROPAGATION;
  gboolean same_source = open && entry_at(recorder, last->first)->rule == entry->rule &&
                         entry_at(recorder, last->first)->clause == entry->clause;
  if (same_source || (is_bookkeeping(recorder, entry) && last->type <= MOMENT_PROPAGATION)) {
    last->top = index;
    last->end = open ? index + 1 : last->end;
    return;
  }
  add_moment(recorder, MOMENT_PROPAGATION);
}

static void note_learned(Recorder *recorder, const HnEvent *event) {
  guint64 signature = 0;
  recorder->now.first_link = recorder->recording->links->len;
  recorder->now.n_links = event->n_literals;
  for (guint i = 0; i < event->n_literals; i++) {
    link_literal(recorder, hn_not(event->literals[i]));
    signature += signature_of(event->literals[i]);
  }
  g_hash_table_insert(recorder->learned, g_memdup2(&signature, sizeof signature),
                      GUINT_TO_POINTER(recorder->now.n_conflicts));
  g_autoptr(Derivation) derivation = derivation_new(recorder->recording, recorder->now.first);
  g_assert(derivation != NULL);
  add_moment(recorder, MOMENT_GRAPH);
  while (recorder->now.n_resolved < derivation->pivots->len) {
    recorder->now.n_resolved++;
    add_moment(recorder, MOMENT_RESOLUTION);
  }
  add_moment(recorder, MOMENT_CUT);
  add_moment(recorder, MOMENT_LEARNED);
}

static void observe(const HnEvent *event, gpointer data) {
  Recorder *recorder = data;
  Moment *now = &recorder->now;
  if (recorder->waiting)
    return;
  if (event->type == HN_EVENT_LEARNED) {
    note_learned(recorder, event);
    return;
  }
  now->level = event->level;
  if (event->type == HN_EVENT_BACKJUMP || event->type == HN_EVENT_RESTART) {
    while (now->top != HN_NO_INDEX && entry_at(recorder, now->top)->level > event->level)
      now->top = entry_at(recorder, now->top)->below;
    gboolean learned = event->type == HN_EVENT_BACKJUMP && now->type == MOMENT_LEARNED;
    add_moment(recorder, learned ? MOMENT_BACKJUMP : MOMENT_RESTART);
    return;
  }
  guint entry = add_entry(recorder, event);
  *now = (Moment){now->type, event->level,     entry,           entry,
                  entry + 1, now->n_conflicts, now->n_decisions};
  if (event->type == HN_EVENT_CONFLICT) {
    now->top = entry_at(recorder, entry)->below;
    now->n_conflicts++;
    add_moment(recorder, MOMENT_CONFLICT);
  } else if (event->type == HN_EVENT_DECISION) {
    now->n_decisions++;
    add_moment(recorder, MOMENT_DECISION);
  } else {
    note_propagation(recorder, entry);
  }
}

static gboolean has_open_cell(const Recorder *recorder) {
  for (guint cell = 0; cell < hn_model_n_cells(recorder->recording->board->model); cell++)
    if (!hn_domain_is_single(hn_solver_domain(recorder->solver, cell)))
      return TRUE;
  return FALSE;
}

static HnLiteral branch(HnSolver *solver, gpointer data) {
  Recorder *recorder = data;
  guint turn = recorder->now.n_decisions;
  recorder->own = FALSE;
  if (recorder->guesses == NULL || turn >= recorder->guesses->len) {
    recorder->waiting = recorder->waiting || (recorder->waits && has_open_cell(recorder));
    return HN_TRUE;
  }
  Guess guess = g_array_index(recorder->guesses, Guess, turn);
  if (guess.fact.cell == HN_NO_INDEX)
    return HN_TRUE;
  gboolean is = hn_domain_is_single(guess.fact.values);
  HnValue value = hn_domain_first(is ? guess.fact.values : ~guess.fact.values);
  HnDomain open = hn_solver_domain(solver, guess.fact.cell);
  if (hn_domain_is_single(open) || !hn_domain_has(open, value))
    return HN_TRUE;
  recorder->own = guess.own;
  HnLiteral equals = hn_solver_equals(solver, guess.fact.cell, value);
  return is ? equals : hn_not(equals);
}

static gboolean has_enough(gpointer data) {
  const Recorder *recorder = data;
  return recorder->waiting || recorder->recording->entries->len > MOST_ENTRIES ||
         recorder->recording->links->len > MOST_LINKS || hn_limits_interrupted(recorder->limits);
}

Recording *recording_new(Board *board, const HnDomain *domains, const HnOptions *options,
                         const GArray *guesses, gboolean waits) {
  Recording *recording = g_atomic_rc_box_new(Recording);
  *recording = (Recording){
      .board = board_ref(board),
      .start = hn_model_open_domains(board->model),
      .entries = g_array_new(FALSE, FALSE, sizeof(Entry)),
      .links = g_array_new(FALSE, FALSE, sizeof(guint)),
      .moments = g_array_new(FALSE, FALSE, sizeof(Moment)),
  };
  g_autoptr(HnSolver) solver = hn_load(board->model, domains, options, NULL);
  g_autoptr(GArray) entry_of = g_array_new(FALSE, TRUE, sizeof(guint));
  g_autoptr(GHashTable) learned = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  Recorder recorder = {recording, solver, &options->limits, entry_of, learned, {.top = HN_NO_INDEX},
                       guesses,   waits};
  for (guint cell = 0; cell < hn_model_n_cells(board->model); cell++)
    recording->start[cell] = hn_solver_domain(solver, cell);
  add_moment(&recorder, MOMENT_START);
  hn_solver_set_brancher(solver, branch, &recorder);
  hn_solver_set_trace(solver, observe, &recorder);
  recording->status = hn_solver_solve(
      solver, NULL, 0,
      &(HnLimits){.work = RECORDING_MOST_CONFLICTS, .cancelled = has_enough, .data = &recorder});
  if (recorder.waiting)
    recording->status = HN_STATUS_UNKNOWN;
  add_moment(&recorder, recorder.waiting ? MOMENT_CHOICE : MOMENT_END);
  return recording;
}

Recording *recording_ref(Recording *recording) { return g_atomic_rc_box_acquire(recording); }

static void recording_clear(gpointer data) {
  Recording *recording = data;
  board_unref(recording->board);
  g_free(recording->start);
  g_array_unref(recording->entries);
  g_array_unref(recording->links);
  g_array_unref(recording->moments);
}

void recording_unref(Recording *recording) {
  g_atomic_rc_box_release_full(recording, recording_clear);
}

static gboolean is_of_type(const Moment *moment, MomentType type) {
  return moment->type == type || (type == MOMENT_DECISION && moment->type == MOMENT_CHOICE);
}

gboolean recording_awaits_decision(const Recording *recording, guint moment) {
  return is_of_type(recording_moment(recording, MIN(moment + 1, recording->moments->len - 1)),
                    MOMENT_DECISION);
}

guint recording_find(const Recording *recording, guint from, gint direction, MomentType type) {
  for (guint at = from + (guint)direction; at < recording->moments->len; at += (guint)direction)
    if (is_of_type(recording_moment(recording, at), type))
      return at;
  return HN_NO_INDEX;
}

HnDomain *recording_domains(const Recording *recording, const Moment *moment) {
  HnDomain *domains =
      g_memdup2(recording->start, hn_model_n_cells(recording->board->model) * sizeof(HnDomain));
  for (guint at = moment->top; at != HN_NO_INDEX; at = recording_entry(recording, at)->below) {
    const HnFact *fact = &recording_entry(recording, at)->fact;
    if (fact->cell != HN_NO_INDEX)
      domains[fact->cell] &= fact->values;
  }
  return domains;
}
