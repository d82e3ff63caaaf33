/* Does a row hold days? Codes and totals often look like dates ("7-3"), numbers or weekdays ("M"),
 * so it is their running in order that tells. */
#include "puzzles/roster/layout/survey.h"

#define WEEK 7
#define LONGEST_STEP 35
#define LONGEST_SKIP 4 /* a weekend and a holiday, in a rota of working days */
#define EARLIEST_MONTH_END 26
#define CELLS_FOR_LANGUAGE 14
#define ALL_WEEKDAYS 0xfe

DayBlock *block_new(Facing facing, guint row, HeadedBy headed_by) {
  DayBlock *block = g_new0(DayBlock, 1);
  block->facing = facing;
  block->headed_by = headed_by;
  block->slots = g_array_new(FALSE, TRUE, sizeof(DaySlot));
  block->row = block->top = row;
  block->body = row + 1;
  block->end = facing_rows(facing);
  block->right = facing_columns(facing);
  block->weekday_row = block->last_row = block->part_row = NOWHERE;
  block->week_row = block->week_column = NOWHERE;
  block->labels = no_labels;
  return block;
}

DayBlock *block_copy(const DayBlock *block) {
  DayBlock *copy = g_memdup2(block, sizeof *block);
  copy->slots = g_array_copy(block->slots);
  return copy;
}

void block_free(gpointer block) {
  g_array_unref(((DayBlock *)block)->slots);
  g_free(block);
}

static gboolean fits(const Word *word, HeadedBy headed_by) {
  if (headed_by == HEADED_BY_WEEKDAYS)
    return word->weekdays != NULL;
  if (headed_by == HEADED_BY_DATES)
    return word->is_date;
  return word->day != 0 ||
         (word_is_sure_date(word) && word->until == NULL && word->date.day[0] == word->date.day[1]);
}

static guint day_of(const Word *word) { return word->day != 0 ? word->day : word->date.day[0]; }

static void collect(DayBlock *block, HeadedBy headed_by) {
  block->headed_by = headed_by;
  g_array_set_size(block->slots, 0);
  for (guint column = 0; column < facing_columns(block->facing); column++) {
    const Word *word = word_at(block->facing, block->row, column);
    CellRole pointed = pointed_column(block->facing, column);
    if (!fits(word, headed_by) || (pointed != CELL_EMPTY && pointed != CELL_DUTY))
      continue;
    DaySlot *last = block->slots->len > 0 ? block_slot(block, block->slots->len - 1) : NULL;
    gboolean repeats = last != NULL && last->word == word && last->column + last->width == column;
    gboolean may_repeat = headed_by == HEADED_BY_DATES || word->letters > 2 ||
                          word_is_blank(own_word_at(block->facing, block->row, column));
    if (repeats && may_repeat) {
      last->width++;
      continue;
    }
    guint named =
        headed_by == HEADED_BY_NUMBERS && word->day != 0 ? word->day_weekdays : word->date.weekdays;
    DaySlot slot = {column, 1, word, word->until, named};
    g_array_append_val(block->slots, slot);
  }
}

/* Are most of the texts from its first slot to its last days? Totals may stand between weeks. */
static gboolean is_dense(const DayBlock *block) {
  guint n = block->slots->len, others = 0;
  for (guint i = 0; i + 1 < n; i++)
    for (guint column = block_slot(block, i)->column + block_slot(block, i)->width;
         column < block_slot(block, i + 1)->column; column++)
      others += !word_is_blank(own_word_at(block->facing, block->row, column));
  return others <= n || (n > 0 && word_is_sure_date(block_slot(block, 0)->word));
}

/* Days from one date to the next, near enough; G_MAXINT if either is impossible in that order. */
static gint step_between(const DateFields *from, const DateFields *to, guint order) {
  static const gint starts[] = {0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
  if (from->month[order] == 0 || to->month[order] == 0)
    return G_MAXINT;
  gint step =
      starts[to->month[order]] + to->day[order] - starts[from->month[order]] - from->day[order];
  step += from->month[order] == 2 && from->day[order] == 29 && to->month[order] == 3;
  if (from->year != 0 && to->year != 0)
    return step + 365 * ((gint)to->year - (gint)from->year);
  return step < -182 ? step + 365 : step > 182 ? step - 365 : step;
}

static guint least_step(const DayBlock *block, guint i) {
  const DateFields *from = &block_slot(block, i)->word->date;
  const DateFields *to = &block_slot(block, i + 1)->word->date;
  return (guint)MIN(ABS(step_between(from, to, 0)), ABS(step_between(from, to, 1)));
}

/* Under the heading "Date", 46447 is one that has lost its format. */
static gboolean is_headed_as_dates(const DayBlock *block) {
  return (word_at(block->facing, block->row, block_slot(block, 0)->column - 1)->is & TERM_DATE) !=
         0;
}

/* A title's date, or a total such as 7.5, may stand in the same row. */
static void trim_strays(DayBlock *block) {
  while (block->slots->len > 2) {
    guint n = block->slots->len, first = least_step(block, 0);
    const DaySlot *end = block_slot(block, n - 1);
    const Word *last = end->word;
    gboolean is_apart = !block->facing.turned && n > WEEK && least_step(block, n - 3) == 1 &&
                        end[-2].column + end[-2].width == end[-1].column &&
                        end[-1].column + end[-1].width < end->column;
    if (first == 0 || first > MAX(2 * least_step(block, 1), WEEK))
      g_array_remove_index(block->slots, 0);
    else if (((!word_is_sure_date(last) && !is_headed_as_dates(block)) || is_apart) &&
             least_step(block, n - 2) > WEEK)
      g_array_set_size(block->slots, n - 1);
    else
      break;
  }
  DaySlot *first = block_slot(block, 0);
  gboolean over_names = block->slots->len > 2 && first->column == 0 && first->width == 2 &&
                        first[1].width == 1 && first[2].width == 1;
  if (over_names && !block->facing.turned)
    first->column = first->width = 1;
}

static Claim claim_of_dates(DayBlock *block) {
  collect(block, HEADED_BY_DATES);
  if (block->slots->len < 2)
    return CLAIM_NONE;
  trim_strays(block);
  guint n = block->slots->len, n_sure = 0, n_slashed = 0;
  for (guint i = 0; i < n; i++) {
    const Word *word = block_slot(block, i)->word;
    n_sure += word_is_sure_date(word) || (word->date.year != 0 && is_headed_as_dates(block));
    n_slashed += strchr(block_slot(block, i)->word->text, '/') != NULL;
  }
  Claim best = CLAIM_NONE;
  for (guint way = 0; way < 4 && is_dense(block); way++) {
    guint daily = 0, weekly = 0, near = 0;
    for (guint i = 0; i + 1 < n; i++) {
      gint step = step_between(&block_slot(block, i)->word->date,
                               &block_slot(block, i + 1)->word->date, way % 2);
      step = way < 2 ? step : -step;
      daily += step == 1;
      weekly += step == WEEK;
      near += step >= 1 && step <= LONGEST_STEP;
    }
    gboolean is_sure = is_most(n_sure, n);
    if (2 * daily >= n - 1 && (is_sure || (n > 2 && is_most(daily, n - 1) && near == n - 1)))
      best = CLAIM_DAILY;
    else if (is_sure ? is_most(near, n - 1) : n > 2 && weekly == n - 1)
      best = MAX(best, CLAIM_SPARSE);
  }
  /* Two dates alone are as likely to be the start and the end of something. */
  return n == 2 && n_slashed + n_sure > 0 ? MIN(best, CLAIM_SPARSE) : best;
}

static gboolean day_follows(guint before, guint after) {
  return (after > before && after - before <= LONGEST_SKIP) ||
         (before >= EARLIEST_MONTH_END && after <= LONGEST_SKIP);
}

static Claim claim_of_numbers(DayBlock *block) {
  collect(block, HEADED_BY_NUMBERS);
  guint all = block->slots->len, start = 0, best_start = 0, n = 0;
  for (guint i = 0; i < all; i++) {
    if (i > 0 &&
        !day_follows(day_of(block_slot(block, i - 1)->word), day_of(block_slot(block, i)->word)))
      start = i;
    if (i + 1 - start > n) {
      n = i + 1 - start;
      best_start = start;
    }
  }
  g_array_set_size(block->slots, best_start + n);
  if (best_start > 0)
    g_array_remove_range(block->slots, 0, best_start);
  guint daily = 0, n_named = 0;
  for (guint i = 0; i < n; i++) {
    guint day = day_of(block_slot(block, i)->word);
    daily += i > 0 && (day == 1 || day == day_of(block_slot(block, i - 1)->word) + 1);
    n_named += block_slot(block, i)->weekdays != 0;
  }
  if (n < 2 || !is_most(n + 1, all) || !is_dense(block))
    return CLAIM_NONE;
  if (g_str_equal(word_at(block->facing, block->row, block_slot(block, 0)->column - 1)->text, "0"))
    return CLAIM_NONE; /* they count the days from nought */
  if (is_most(n_named, n))
    return CLAIM_DAILY;
  /* Among bare numbers, "1 Mar" is the first of March and no Tuesday. */
  for (guint i = 0; i < n; i++)
    if (word_is_sure_date(block_slot(block, i)->word))
      block_slot(block, i)->weekdays = block_slot(block, i)->word->date.weekdays;
  return is_most(daily, n - 1) ? CLAIM_NUMBERS : CLAIM_NONE;
}

static guint days_after(guint weekdays) {
  return (weekdays << 1 | (weekdays >> G_DATE_SUNDAY & 1) << G_DATE_MONDAY) & ALL_WEEKDAYS;
}

static guint weekdays_at(const DayBlock *block, guint row, guint slot, guint language) {
  const DaySlot *day = block_slot(block, slot);
  const Word *word = word_at(block->facing, row, day->column);
  for (guint i = 1; i < day->width && word_is_blank(word); i++)
    word = word_at(block->facing, row, day->column + i);
  return word->weekdays != NULL ? word->weekdays[language] : 0;
}

/* Twice the days that follow the one before, and once those that are days at all. */
static guint fit_of_language(const DayBlock *block, guint row, guint language, guint n) {
  guint fit = 0, before = 0;
  for (guint i = 0; i < n; i++) {
    guint here = weekdays_at(block, row, i, language);
    guint following = days_after(before) & here;
    fit += (here != 0) + 2 * (following != 0);
    before = following != 0 ? following
                            : here; /* or a run of "M" would be Tuesday to Wednesday each time */
  }
  return fit;
}

/* Somewhere every day starts with one letter, but a week of one code is somebody's shifts. */
static gboolean has_variety(const DayBlock *block, guint row) {
  guint n = MIN(block->slots->len, WEEK), n_changes = 0;
  for (guint i = 1; i < n; i++)
    n_changes += word_at(block->facing, row, block_slot(block, i)->column) !=
                 word_at(block->facing, row, block_slot(block, i - 1)->column);
  return n_changes + 1 + n / 3 >= n;
}

gboolean block_find_weekdays(DayBlock *block, guint row) {
  guint n = block->slots->len, n_days = 0, n_names = 0;
  for (guint i = 0; i < n; i++) {
    const Word *word = word_at(block->facing, row, block_slot(block, i)->column);
    n_days += word->weekdays != NULL;
    n_names += word->weekdays != NULL && (word->letters > 2 || strlen(word->text) > 2);
  }
  if (n == 0 || !is_most(n_days, n))
    return FALSE;
  guint fits_of[N_NAME_LANGUAGES], best = 0;
  for (guint language = 0; language < N_NAME_LANGUAGES; language++) {
    fits_of[language] = fit_of_language(block, row, language, MIN(n, CELLS_FOR_LANGUAGE));
    best = fits_of[language] > fits_of[best] ? language : best;
  }
  gboolean in_order =
      n > 1 && has_variety(block, row) && is_most(fit_of_language(block, row, best, n), 3 * n - 2);
  if (row == block->row ? !in_order : !is_most(n_names, n) && (!in_order || n < 3))
    return FALSE;
  for (guint i = 0; i < n; i++) {
    guint named = 0;
    for (guint language = 0; language < N_NAME_LANGUAGES; language++)
      named |= fits_of[language] == fits_of[best] ? weekdays_at(block, row, i, language) : 0;
    block_slot(block, i)->weekdays = named != 0 ? named : block_slot(block, i)->weekdays;
  }
  block->weekday_row = row;
  return TRUE;
}

/* "T" is Tuesday between "M" and "W". Returns how many days then follow the one before. */
static guint narrow_weekdays(DayBlock *block) {
  guint n = block->slots->len, n_following = 0;
  for (guint i = 1; i < n; i++) {
    DaySlot *slot = block_slot(block, i);
    guint following = slot->weekdays & days_after(slot[-1].weekdays);
    slot->weekdays = following != 0 ? following : slot->weekdays;
    n_following += following != 0;
  }
  for (guint i = n - 1; i-- > 0;) {
    DaySlot *slot = block_slot(block, i);
    guint leading = 0;
    for (guint day = G_DATE_MONDAY; day <= G_DATE_SUNDAY; day++)
      leading |= days_after(slot->weekdays & 1U << day) & slot[1].weekdays ? 1U << day : 0;
    slot->weekdays = leading != 0 ? leading : slot->weekdays;
  }
  return n_following;
}

/* After "Mon" to "Sun", the L and the D of a key or of some totals are no days. */
static void drop_stray_initials(DayBlock *block) {
  guint n_names = 0;
  while (n_names < block->slots->len && block_slot(block, n_names)->word->letters > 1)
    n_names++;
  for (guint i = block->slots->len; n_names >= WEEK - 2 && i-- > n_names;)
    if (block_slot(block, i)->word->letters == 1 &&
        block_slot(block, i)->column > block_slot(block, n_names - 1)->column + 1 + (i - n_names))
      g_array_remove_index(block->slots, i);
}

static Claim claim_of_weekdays(DayBlock *block) {
  collect(block, HEADED_BY_WEEKDAYS);
  drop_stray_initials(block);
  if (block->slots->len < 2 || !is_dense(block) || !block_find_weekdays(block, block->row))
    return CLAIM_NONE;
  /* A heading such as "Name" or "Total" may be a weekday in some other language. */
  for (guint i = block->slots->len; i-- > 0;)
    if (block_slot(block, i)->weekdays == 0)
      g_array_remove_index(block->slots, i);
  guint n = block->slots->len;
  if (n < 2)
    return CLAIM_NONE;
  guint n_following = narrow_weekdays(block), letters = block_slot(block, 1)->word->letters;
  guint least = letters > 2 ? 2 : letters == 2 ? 3 : 5;
  return n >= least && 5 * n_following >= 4 * (n - 1) ? CLAIM_WEEKDAYS : CLAIM_NONE;
}

/* If `is_lenient`, whatever days the row has will do, though its claim may be none. */
gboolean block_find_days(DayBlock *block, gboolean is_lenient) {
  Claim dates = claim_of_dates(block);
  guint n_dates = dates != CLAIM_NONE ? block->slots->len : 0;
  block->claim = claim_of_numbers(block);
  if (block->claim != CLAIM_NONE && block->slots->len > n_dates)
    return TRUE;
  block->claim = dates != CLAIM_NONE ? claim_of_dates(block) : claim_of_weekdays(block);
  if (block->claim != CLAIM_NONE)
    return TRUE;
  block->weekday_row = NOWHERE;
  if (is_lenient)
    collect(block, HEADED_BY_DATES);
  if (is_lenient && block->slots->len == 0)
    collect(block, HEADED_BY_NUMBERS);
  return is_lenient && block->slots->len > 0;
}
