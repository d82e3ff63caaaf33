/* A move records what it changed, so the log is walked either way without replaying it. Only the
 * present document has a board: the log keeps documents, which are far smaller. */
#include "puzzles/board/work.h"

#include "puzzles/board/kind.h"

typedef struct {
  guint cell;
  Mark other; /* the mark before a move that is in force, and after one that is undone */
} Swap;

typedef struct {
  Document *document; /* as it is after the move */
  HnStep *step;
  GArray *swaps;     /* Swap */
  Mark *other_marks; /* instead of swaps, the whole grid, if the move changed its size */
  gint64 time;       /* when it was made, in seconds since 1970 */
} Move;

struct Work {
  Document *first;
  Board *board, *lent;
  Mark *marks;
  GPtrArray *moves;
  guint position;
  guint64 revision;
};

static void move_free(gpointer data) {
  Move *move = data;
  document_unref(move->document);
  g_clear_pointer(&move->step, hn_step_unref);
  g_array_unref(move->swaps);
  g_free(move->other_marks);
  g_free(move);
}

static Move *move_new(Document *document) {
  Move *move = g_new0(Move, 1);
  move->document = document_ref(document);
  move->time = g_get_real_time() / G_USEC_PER_SEC;
  move->swaps = g_array_new(FALSE, FALSE, sizeof(Swap));
  return move;
}

static Mark *marks_of(const Document *document) {
  gsize size = document_n_cells(document) * sizeof(Mark);
  return document->marks ? g_memdup2(document->marks, size) : g_malloc0(MAX(size, 1));
}

Work *work_new(Document *document, GError **error) {
  Board *board = board_new(document, error);
  if (!board)
    return NULL;
  Work *work = g_new0(Work, 1);
  work->first = document_ref(document);
  work->board = board;
  work->marks = marks_of(document);
  work->moves = g_ptr_array_new_with_free_func(move_free);
  return work;
}

void work_free(Work *work) {
  if (!work)
    return;
  g_ptr_array_unref(work->moves);
  g_free(work->marks);
  board_unref(work->board);
  document_unref(work->first);
  g_free(work);
}

Board *work_board(const Work *work) { return work->board; }

const Mark *work_marks(const Work *work) { return work->marks; }

guint64 work_revision(const Work *work) { return work->revision; }

guint work_length(const Work *work) { return work->moves->len; }

guint work_position(const Work *work) { return work->position; }

void work_forget_moves(Work *work) {
  document_unref(work->first);
  work->first = document_ref(work->board->document);
  g_ptr_array_set_size(work->moves, 0);
  work->position = 0;
  work->revision++;
}

static gboolean marks_equal(const Document *document, const Mark *a, const Mark *b) {
  HnDomain domain = mark_domain(document, a);
  if (domain != mark_domain(document, b) || !a->pinned != !b->pinned)
    return FALSE;
  return domain == hn_domain_full(document->n_values) ||
         (a->source == b->source && !a->pencil == !b->pencil);
}

static void set_mark(Work *work, Move *move, guint cell, Mark mark) {
  Swap swap = {cell, work->marks[cell]};
  g_array_append_val(move->swaps, swap);
  work->marks[cell] = mark;
}

static void change_mark(Work *work, Move *move, guint cell, Mark mark) {
  g_assert(cell < document_n_cells(move->document));
  if (!marks_equal(move->document, &work->marks[cell], &mark))
    set_mark(work, move, cell, mark);
}

static void log_move(Work *work, Move *move) {
  g_ptr_array_set_size(work->moves, (int)work->position);
  g_ptr_array_add(work->moves, move);
  work->position++;
  work->revision++;
}

static void log_move_if_changed(Work *work, Move *move) {
  if (move->swaps->len > 0)
    log_move(work, move);
  else
    move_free(move);
}

void work_mark(Work *work, const MarkChange *changes, guint n_changes) {
  Move *move = move_new(work->board->document);
  for (guint i = 0; i < n_changes; i++)
    change_mark(work, move, changes[i].cell, changes[i].mark);
  log_move_if_changed(work, move);
}

void work_step(Work *work, HnStep *step) {
  const Document *document = work->board->document;
  Move *move = move_new(work->board->document);
  move->step = hn_step_ref(step);
  MarkSource source = step->type == HN_STEP_CHOICE ? MARK_BY_CHOICE : MARK_BY_STEP;
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    const Mark *old = &work->marks[fact->cell];
    HnDomain all = hn_domain_full(document->n_values);
    HnDomain domain = (old->pencil ? all : mark_domain(document, old)) & fact->values;
    /* Where the user pins, a step may overrule a mark that is not pinned. */
    if (domain == 0)
      domain = all & fact->values;
    Mark mark = hn_domain_is_single(domain) ? mark_of(hn_domain_first(domain), source)
                                            : (Mark){.excluded = all & ~domain, .source = source};
    mark.pinned = old->pinned;
    change_mark(work, move, fact->cell, mark);
  }
  log_move_if_changed(work, move);
}

void work_lend_board(Work *work, Board *board) { work->lent = board; }

static Board *board_for(const Work *work, Document *document, GError **error) {
  return work->lent && work->lent->document == document ? board_ref(work->lent)
                                                        : board_new(document, error);
}

gboolean work_edit(Work *work, Document *document, GError **error) {
  const Document *old = work->board->document;
  if (document == old)
    return TRUE;
  Board *board = board_for(work, document, error);
  if (!board)
    return FALSE;

  Move *move = move_new(document);
  if (document->rows != old->rows || document->columns != old->columns) {
    move->other_marks = work->marks;
    work->marks = marks_of(document);
  } else {
    for (guint cell = 0; cell < document_n_cells(document); cell++) {
      const Mark *present = &work->marks[cell];
      Mark mark = document->marks ? document->marks[cell] : *present;
      if (mark_domain(document, &mark) == 0)
        mark = (Mark){0}; /* its value is gone */
      if (mark.excluded != present->excluded || !marks_equal(document, &mark, present))
        set_mark(work, move, cell, mark);
    }
  }
  board_unref(work->board);
  work->board = board;
  log_move(work, move);
  return TRUE;
}

/* Undoes or redoes a move. The order matters to one that changed a cell twice. */
static void flip(Work *work, Move *move, gboolean forwards) {
  if (move->other_marks) {
    Mark *marks = work->marks;
    work->marks = move->other_marks;
    move->other_marks = marks;
  }
  for (guint i = 0; i < move->swaps->len; i++) {
    Swap *swap = &g_array_index(move->swaps, Swap, forwards ? i : move->swaps->len - 1 - i);
    Mark mark = work->marks[swap->cell];
    work->marks[swap->cell] = swap->other;
    swap->other = mark;
  }
}

static Move *move_at(const Work *work, guint index) { return work->moves->pdata[index]; }

Document *work_document_at(const Work *work, guint position) {
  position = MIN(position, work->moves->len);
  return position > 0 ? move_at(work, position - 1)->document : work->first;
}

void work_seek(Work *work, guint position) {
  position = MIN(position, work->moves->len);
  if (position == work->position)
    return;
  while (work->position > position)
    flip(work, move_at(work, --work->position), FALSE);
  while (work->position < position)
    flip(work, move_at(work, work->position++), TRUE);
  work->revision++;

  Document *document = work_document_at(work, position);
  if (document != work->board->document) {
    board_unref(work->board);
    work->board = board_for(work, document, NULL);
    g_assert(work->board); /* it was built once before */
  }
}

HnStep *work_step_at(const Work *work, guint move) {
  if (move >= work->moves->len || move_at(work, move)->document != work->board->document)
    return NULL;
  return move_at(work, move)->step;
}

guint *work_moves_of_cells(const Work *work) {
  guint n_cells = document_n_cells(work->board->document), first = work->position;
  guint *moves = g_new(guint, n_cells);
  while (first > 0 && !move_at(work, first - 1)->other_marks)
    first--;
  for (guint cell = 0; cell < n_cells; cell++)
    moves[cell] = first > 0 ? first - 1 : HN_NO_INDEX;
  for (guint index = first; index < work->position; index++) {
    const GArray *swaps = move_at(work, index)->swaps;
    for (guint i = 0; i < swaps->len; i++)
      moves[g_array_index(swaps, Swap, i).cell] = index;
  }
  return moves;
}

Mark *work_marks_at(const Work *work, guint position) {
  Mark *marks = g_memdup2(work->marks, document_n_cells(work->board->document) * sizeof(Mark));
  for (guint index = work->position; index-- > position;) {
    const Move *move = move_at(work, index);
    g_assert(!move->other_marks);
    for (guint i = move->swaps->len; i-- > 0;)
      marks[g_array_index(move->swaps, Swap, i).cell] = g_array_index(move->swaps, Swap, i).other;
  }
  return marks;
}

/* An edit is made from a snapshot, and so has on record all that came before it. That leaves the
 * last edit itself and the moves since, which are gone through again on the snapshot's marks. */
static void record_moves(const Work *work, Document *snapshot) {
  guint first = work->position;
  while (first > 0 && work_document_at(work, first - 1) == work->board->document)
    first--;
  g_autoptr(GArray) later = g_array_new(FALSE, FALSE, sizeof(Mark)); /* a stack */
  for (guint index = work->position; index-- > first;) {
    const GArray *swaps = move_at(work, index)->swaps;
    for (guint i = swaps->len; i-- > 0;) {
      const Swap *swap = &g_array_index(swaps, Swap, i);
      g_array_append_val(later, snapshot->marks[swap->cell]);
      snapshot->marks[swap->cell] = swap->other;
    }
  }
  snapshot->kind->record(snapshot, NULL, first > 0 ? move_at(work, first - 1)->time : 0);
  guint height = later->len;
  for (guint index = first; index < work->position; index++) {
    const Move *move = move_at(work, index);
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < move->swaps->len; i++) {
      guint cell = g_array_index(move->swaps, Swap, i).cell;
      snapshot->marks[cell] = g_array_index(later, Mark, --height);
      g_array_append_val(cells, cell);
    }
    snapshot->kind->record(snapshot, cells, move->time);
  }
}

Document *work_snapshot(const Work *work) {
  Document *snapshot = document_copy(work->board->document);
  g_free(snapshot->marks);
  snapshot->marks = g_memdup2(work->marks, document_n_cells(snapshot) * sizeof(Mark));
  if (snapshot->kind->is_recording != NULL && snapshot->kind->is_recording(snapshot))
    record_moves(work, snapshot);
  return snapshot;
}
