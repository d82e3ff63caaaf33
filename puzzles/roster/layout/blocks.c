/* Cutting a sheet into blocks: each row of days with the headings around it and the rows below. */
#include "puzzles/roster/layout/survey.h"

#define WEEK 7
#define ROWS_TO_COMPARE 40

static DayBlock *last_of(const GPtrArray *blocks) {
  return blocks->len > 0 ? blocks->pdata[blocks->len - 1] : NULL;
}

static DaySlot *last_slot(const DayBlock *block) {
  return block_slot(block, block->slots->len - 1);
}

static Terms terms_before(Facing facing, guint row, guint end) {
  Terms terms = 0;
  for (guint column = 0; column < end; column++)
    terms |= word_at(facing, row, column)->has;
  return terms;
}

static void take_row(DayBlock *block, guint row) {
  block->top = MIN(block->top, row);
  block->body = MAX(block->body, row + 1);
}

/* The row of the same days again, or of the days on which their ranges end. */
static gboolean take_second_dates(DayBlock *block) {
  guint row = block->body, n = block->slots->len, n_dates = 0, n_same = 0;
  for (guint i = 0; i < n; i++) {
    const Word *word = word_at(block->facing, row, block_slot(block, i)->column);
    const Word *first = block_slot(block, i)->word;
    n_dates += word_is_sure_date(word) || (word->is_date && !word_is_sure_date(first));
    n_same += word == first;
  }
  gboolean is_end = pointed_row(block->facing, row) == CELL_LAST_DATE ||
                    (terms_before(block->facing, row, block_slot(block, 0)->column) & TERM_END);
  if (n_same < n && (!is_end || 2 * n_dates <= n || block->headed_by != HEADED_BY_DATES))
    return FALSE;
  for (guint i = 0; i < n && n_same < n; i++) {
    const Word *word = word_at(block->facing, row, block_slot(block, i)->column);
    block_slot(block, i)->last_word = word->is_date ? word : NULL;
  }
  block->last_row = row;
  take_row(block, row);
  return TRUE;
}

static void take_weekdays(DayBlock *block, guint floor) {
  guint row = block->row;
  guint nearby[] = {block->body, row - 1, row - 2};
  for (guint i = 0; i < G_N_ELEMENTS(nearby) && block->weekday_row == NOWHERE; i++)
    if (nearby[i] >= floor && nearby[i] < block->end && block_find_weekdays(block, nearby[i]))
      take_row(block, nearby[i]);
  if (block->weekday_row != NOWHERE && block->headed_by == HEADED_BY_NUMBERS)
    block->claim = MAX(block->claim, CLAIM_DAILY);
}

static int compare_counts(const void *a, const void *b) {
  return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

/* A day reaches over the columns after it that have no heading, as far as most days do. Where days
 * run down, they take as many rows as they need. */
static void widen_slots(DayBlock *block) {
  Facing facing = block->facing;
  guint n = block->slots->len;
  g_autofree guint *widths = g_new(guint, n), *sorted = g_new(guint, n);
  for (guint i = 0; i < n; i++) {
    const DaySlot *slot = block_slot(block, i);
    guint end = slot->column + slot->width, limit = i + 1 < n ? slot[1].column : block->right;
    while (end < limit && word_is_blank(word_at(facing, block->row, end)) &&
           word_is_blank(word_at(facing, block->weekday_row, end)) &&
           !(facing.turned && row_is_blank((Facing){facing.sheet}, end)))
      end++;
    sorted[i] = widths[i] = end - slot->column;
  }
  guint n_inner = MAX(n - 1, 1);
  qsort(sorted, n_inner, sizeof *sorted, compare_counts);
  guint usual = n > 1 ? sorted[(n_inner - 1) / 2] : 1;
  for (guint i = 0; i < n; i++) {
    DaySlot *slot = block_slot(block, i);
    gboolean is_free = facing.turned && (i + 1 < n || usual > 1);
    slot->width = MAX(slot->width, is_free ? widths[i] : MIN(widths[i], usual));
  }
}

/* "Start, End" or "AM, PM" under each day. */
static void take_parts(DayBlock *block) {
  Facing facing = block->facing;
  const DaySlot *first = block_slot(block, 0);
  guint row = block->body, n_parts = 0, n_alike = 0;
  Terms terms = 0;
  for (guint i = 0; i < first->width; i++) {
    const Word *word = own_word_at(facing, row, first->column + i);
    n_parts += !word_is_blank(word) && !word->is_number && !word->is_clock;
    terms |= word->is;
  }
  for (guint i = 0; i < block->slots->len; i++) {
    guint column = block_slot(block, i)->column;
    n_alike +=
        word_at(facing, row, column)->key == word_at(facing, row, first->column)->key &&
        word_at(facing, row, column + 1)->key == word_at(facing, row, first->column + 1)->key;
  }
  gboolean is_named = FALSE;
  for (guint column = block->left; column < first->column; column++) {
    const Word *word = own_word_at(facing, row, column);
    is_named |= !word_is_blank(word) && word->is == 0;
  }
  gboolean has_times = (terms & TERM_START) && (terms & TERM_END);
  if (n_parts > 1 && 4 * n_alike >= 3 * block->slots->len && (has_times || !is_named)) {
    block->part_row = row;
    take_row(block, row);
  }
}

/* The first or the last week of a calendar may have only a day or two. */
static gboolean is_short_week(const DayBlock *block, const DayBlock *other, gboolean is_after) {
  if (other == NULL || other->headed_by != block->headed_by || other->slots->len > WEEK)
    return FALSE;
  const DaySlot *own = is_after ? block_slot(block, 0) : last_slot(block);
  const DaySlot *near = is_after ? last_slot(other) : block_slot(other, 0);
  if (own->column != (is_after ? block_slot(other, 0) : last_slot(other))->column ||
      block->slots->len > 2)
    return FALSE;
  guint n_texts = 0;
  for (guint column = block_slot(other, 0)->column; column <= last_slot(other)->column; column++)
    n_texts += !word_is_blank(own_word_at(block->facing, block->row, column));
  if (n_texts > block->slots->len)
    return FALSE;
  if (block->headed_by == HEADED_BY_DATES)
    return word_is_sure_date(own->word);
  return is_after ? own->word->day == near->word->day + 1 : own->word->day + 1 == near->word->day;
}

static gboolean any_pointed(Facing facing, CellRole role) {
  for (guint row = 0; row < facing_rows(facing); row++)
    if (pointed_row(facing, row) == role)
      return TRUE;
  return FALSE;
}

/* The days of a row, if it may hold some; their claim may be none. */
static DayBlock *days_of_row(Facing facing, guint row, gboolean only_pointed) {
  CellRole pointed = pointed_row(facing, row);
  if (pointed != CELL_DATE && (pointed != CELL_EMPTY || only_pointed))
    return NULL;
  g_autoptr(DayBlock) block = block_new(facing, row, HEADED_BY_DATES);
  if (!block_find_days(block, TRUE))
    return NULL;
  if (pointed == CELL_DATE)
    block->claim = CLAIM_POINTED;
  else if (block->claim == CLAIM_NUMBERS && block->slots->len < WEEK &&
           (terms_before(facing, row, block_slot(block, 0)->column) & (TERM_TOTAL | TERM_HOURS)) &&
           !(terms_before(facing, row, block_slot(block, 0)->column) & (TERMS_OF_PERSON | TERM_ID)))
    return NULL;
  return g_steal_pointer(&block);
}

/* One date is a row of days only beside the heading of the names. */
static gboolean is_one_day(const DayBlock *block) {
  const DaySlot *slot = block_slot(block, 0);
  return block->slots->len == 1 && word_is_sure_date(slot->word) && !block->facing.turned &&
         (word_at(block->facing, block->row, slot->column - 1)->is & (TERM_ID | TERM_NAME));
}

static gboolean gives_way_to(const DayBlock *before, const DayBlock *block) {
  return before != NULL && before->headed_by < block->headed_by && block->row <= before->body + 1 &&
         (block->row == before->body || before->headed_by == HEADED_BY_WEEKDAYS) &&
         2 * block->slots->len > before->slots->len;
}

static GPtrArray *find_rows_of_days(Facing facing) {
  GPtrArray *blocks = g_ptr_array_new_with_free_func(block_free);
  gboolean only_pointed = any_pointed(facing, CELL_DATE);
  g_autoptr(DayBlock) scrap = NULL;
  for (guint row = 0; row < facing_rows(facing) && blocks->len < SURVEY_MAX_BLOCKS; row++) {
    DayBlock *block = days_of_row(facing, row, only_pointed), *before = last_of(blocks);
    if (block == NULL)
      continue;
    if (is_short_week(block, before, TRUE))
      block->claim = before->claim;
    if (block->claim == CLAIM_NONE && before == NULL && is_one_day(block))
      block->claim = CLAIM_SPARSE;
    if (block->claim == CLAIM_NONE) {
      g_clear_pointer(&scrap, block_free);
      scrap = block;
      continue;
    }
    if (scrap != NULL && (before == NULL || before->headed_by == HEADED_BY_WEEKDAYS) &&
        is_short_week(scrap, block, FALSE)) {
      scrap->claim = block->claim;
      g_ptr_array_add(blocks, g_steal_pointer(&scrap));
    } else if (gives_way_to(before, block)) {
      block->top = before->top;
      g_ptr_array_remove_index(blocks, blocks->len - 1);
    }
    g_clear_pointer(&scrap, block_free);
    take_weekdays(block, blocks->len > 0 ? last_of(blocks)->body : 0);
    if (take_second_dates(block))
      take_weekdays(block, block->body);
    g_ptr_array_add(blocks, block);
    row = block->body - 1;
  }
  return blocks;
}

static gboolean is_like(const DayBlock *block, const DayBlock *best) {
  gboolean has_place = FALSE;
  for (guint i = 0; i < best->slots->len; i++)
    has_place |= block_slot(best, i)->column == block_slot(block, 0)->column;
  const Word *word = block_slot(block, 0)->word, *model = block_slot(best, 0)->word;
  if (block->headed_by == HEADED_BY_DATES)
    return word_is_sure_date(word) ||
           (word->is_times == model->is_times && has_place && word->is_number == model->is_number);
  if (block->claim >= best->claim)
    return block->claim > CLAIM_NUMBERS || has_place;
  gboolean is_week = block->headed_by == HEADED_BY_WEEKDAYS && word->letters > 1;
  return has_place && (is_week || (block->headed_by == best->headed_by &&
                                   (best->slots->len <= WEEK || block->slots->len > WEEK)));
}

/* A calendar names the weekdays once, above all of its weeks. */
static void lend_weekdays(GPtrArray *blocks) {
  const DayBlock *first = blocks->pdata[0];
  if (first->weekday_row == NOWHERE || first->slots->len > WEEK)
    return;
  for (guint i = 1; i < blocks->len; i++) {
    DayBlock *block = blocks->pdata[i];
    if (block->weekday_row == NOWHERE && block->slots->len <= WEEK &&
        block->headed_by == HEADED_BY_NUMBERS && block_find_weekdays(block, first->weekday_row))
      block->claim = MAX(block->claim, CLAIM_DAILY);
  }
  if (first->headed_by == HEADED_BY_WEEKDAYS && blocks->len > 1 &&
      ((DayBlock *)blocks->pdata[1])->top <= first->body + 1)
    g_ptr_array_remove_index(blocks, 0);
}

static void drop_unlikely(GPtrArray *blocks) {
  const DayBlock *best = blocks->pdata[0];
  for (guint i = 1; i < blocks->len; i++) {
    const DayBlock *block = blocks->pdata[i];
    if (block->claim > best->claim ||
        (block->claim == best->claim && block->slots->len > best->slots->len))
      best = block;
  }
  for (guint i = blocks->len; i-- > 0;)
    if (blocks->pdata[i] != best && !is_like(blocks->pdata[i], best))
      g_ptr_array_remove_index(blocks, i);
}

/* Does a column between two days name the rows afresh, as when months stand side by side? */
static gboolean labels_again(const DayBlock *block, guint column) {
  Facing facing = block->facing;
  for (guint row = block->top; row < block->body; row++)
    if (own_word_at(facing, row, column)->is & (TERMS_OF_PERSON | TERM_DATE))
      return TRUE;
  g_autoptr(GHashTable) labels = g_hash_table_new(NULL, NULL);
  guint end = MIN(block->end, block->body + ROWS_TO_COMPARE), n_texts = 0, n_known = 0;
  for (guint row = block->body; row < end; row++)
    for (guint left = 0; left < MIN(block_slot(block, 0)->column, ROWS_TO_COMPARE); left++)
      g_hash_table_add(labels, (gpointer)word_at(facing, row, left)->key);
  for (guint row = block->body; row < end; row++) {
    const Word *word = own_word_at(facing, row, column);
    if (word_is_blank(word) || word->is_number || word->letters < 2)
      continue;
    n_texts++;
    n_known += g_hash_table_contains(labels, word->key);
  }
  return n_known > 1 && 2 * n_known > n_texts;
}

/* Takes `block`. */
static void add_side_by_side(GPtrArray *blocks, DayBlock *block) {
  g_autoptr(DayBlock) whole = block_copy(block);
  g_array_set_size(block->slots, 0);
  for (guint i = 0; i < whole->slots->len; i++) {
    const DaySlot *slot = block_slot(whole, i);
    guint gap = i > 0 ? slot[-1].column + slot[-1].width : slot->column, column = gap;
    while (column < slot->column && !labels_again(whole, column))
      column++;
    if (column < slot->column && blocks->len < SURVEY_MAX_BLOCKS) {
      DayBlock *next = block_copy(block);
      g_array_set_size(next->slots, 0);
      block->right = column;
      next->left = gap;
      g_ptr_array_add(blocks, block);
      block = next;
    }
    g_array_append_val(block->slots, *slot);
  }
  g_ptr_array_add(blocks, block);
}

/* Below days that run down, only totals and what is said of each person belong to them. */
static void end_above_footnotes(DayBlock *block) {
  Facing upright = {block->facing.sheet};
  guint row = last_slot(block)->column + last_slot(block)->width;
  for (; row < block->right && !row_is_blank(upright, row); row++) {
    Terms terms = 0;
    guint n_numbers = 0;
    for (guint column = block->top; column < block->end; column++) {
      terms |= column < block->body ? word_at(upright, row, column)->is : 0;
      n_numbers += word_at(upright, row, column)->is_number;
    }
    if (n_numbers == 0 && !(terms & (TERM_GRADE | TERM_GROUP | TERM_TOTAL | TERM_HOURS)))
      break;
  }
  block->right = MIN(row, block->right);
}

static guint column_of_week(const DayBlock *block, guint row) {
  DateFields fields;
  for (guint column = block->left; column < block_slot(block, 0)->column; column++) {
    const Word *word = own_word_at(block->facing, row, column);
    if (word_is_sure_date(word) ||
        (word->has_digit && !word->is_number && (!word->has_times || (word->has & TERM_WEEK)) &&
         date_fields_in_text(word->text, &fields)))
      return column;
  }
  return NOWHERE;
}

/* Under one row of weekdays, a date beside the rows starts each week. Takes `block`. */
static void add_week_by_week(GPtrArray *blocks, DayBlock *block) {
  guint end = block->end;
  for (guint row = block->body; row < end && block->headed_by == HEADED_BY_WEEKDAYS; row++) {
    guint column = column_of_week(block, row);
    if (column == NOWHERE || blocks->len >= SURVEY_MAX_BLOCKS ||
        word_at(block->facing, row, column) ==
            word_at(block->facing, block->week_row, block->week_column))
      continue;
    gboolean has_days = FALSE;
    for (guint below = row; below < end && !has_days; below++)
      for (guint i = 0; i < block->slots->len; i++) {
        const Word *word = own_word_at(block->facing, below, block_slot(block, i)->column);
        has_days |= !word_is_blank(word);
      }
    if (!has_days)
      break; /* it is a footnote, or the title of the next block */
    if (row > block->body) {
      DayBlock *next = block_copy(block);
      block->end = next->body = row;
      g_ptr_array_add(blocks, block);
      block = next;
    }
    block->week_row = row;
    block->week_column = column;
  }
  g_ptr_array_add(blocks, block);
}

GPtrArray *blocks_find(Facing facing) {
  g_autoptr(GPtrArray) rows = find_rows_of_days(facing);
  g_autoptr(GPtrArray) apart = g_ptr_array_new();
  GPtrArray *blocks = g_ptr_array_new_with_free_func(block_free);
  if (rows->len == 0)
    return blocks;
  lend_weekdays(rows);
  drop_unlikely(rows);
  for (guint i = 0; i < rows->len; i++) {
    DayBlock *block = block_copy(rows->pdata[i]);
    block->end = i + 1 < rows->len ? ((DayBlock *)rows->pdata[i + 1])->top : facing_rows(facing);
    block->above = i > 0 ? ((DayBlock *)rows->pdata[i - 1])->body : 0;
    add_side_by_side(apart, block);
  }
  for (guint i = 0; i < apart->len; i++) {
    DayBlock *block = apart->pdata[i];
    block->above = facing.turned ? block->left : block->above;
    widen_slots(block);
    if (facing.turned)
      end_above_footnotes(block);
    take_parts(block);
    add_week_by_week(blocks, block);
  }
  return blocks;
}

void block_mark_headings(const DayBlock *block) {
  Facing facing = block->facing;
  const guint rows[] = {block->part_row, block->weekday_row, block->last_row, block->row,
                        block->top};
  for (guint r = 0; r < G_N_ELEMENTS(rows); r++) {
    for (guint column = block->left; column < block->right; column++)
      if (!word_is_blank(word_at(facing, rows[r], column)) &&
          !reading_is_marked(facing.sheet->reading, place_at(facing, rows[r], column)))
        mark_at(facing, rows[r], column, CELL_HEADING);
    for (guint i = 0; i < block->slots->len && rows[r] != block->part_row; i++) {
      const DaySlot *slot = block_slot(block, i);
      gboolean is_last = rows[r] == block->last_row && slot->last_word != NULL;
      for (guint column = slot->column; column < slot->column + slot->width; column++)
        mark_at(facing, rows[r], column, is_last ? CELL_LAST_DATE : CELL_DATE);
    }
  }
  for (guint column = block->left; column < block->right; column++)
    if (own_word_at(facing, block->top - 1, column)->is & (TERM_STAFF - 1) && block->above == 0)
      mark_at(facing, block->top - 1, column, CELL_HEADING);
  mark_at(facing, block->week_row, block->week_column, CELL_DATE);
}
