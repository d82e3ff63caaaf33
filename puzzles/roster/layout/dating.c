/* Giving each slot its date. Every way of reading the headings that the table allows is laid over
 * them, and the one that fits best is taken. Where another fits as well, that is a question. */
#include "puzzles/roster/layout/survey.h"

#include <glib/gi18n.h>

#define YEARS_TO_TRY 14 /* each way: by then every date has fallen on every weekday */
#define WEEK 7
#define HALF_YEAR 184
#define LONGEST_SKIP 10
#define MOST_CHOICES 4

typedef struct {
  guint32 first;
  guint order;   /* 1 if the month comes first */
  guint variant; /* tells apart readings that differ in more than the year */
  guint n_impossible, n_wrong, n_skips;
  guint span, distance;
  gboolean continues, is_favoured;
} Fit;

typedef struct {
  Survey *survey;
  DayBlock *block;
  const DayBlock *before; /* the block that was dated last, or NULL */
  gboolean is_sequel;     /* it has the same people, so it is for other days */
  Title title;
  guint year; /* that the table or the user gives, or 0 */
  guint32 near;
  GArray *fits;
  DateOrder order;
} Dating;

static guint32 date_of(guint year, guint month, guint day) {
  if (year < 1900 || year > 2999 || month < 1 || month > 12 || day < 1 || day > 31 ||
      !g_date_valid_dmy(day, month, year))
    return 0;
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, day, month, year);
  return g_date_get_julian(&date);
}

static GDate parts_of(guint32 julian) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_julian(&date, julian);
  return date;
}

static guint year_of(guint32 julian) {
  GDate date = parts_of(julian);
  return g_date_get_year(&date);
}

static guint apart(guint32 a, guint32 b) { return MAX(a, b) - MIN(a, b); }

static guint32 date_near(const DateFields *fields, guint order, guint32 near) {
  if (fields->year != 0)
    return date_of(fields->year, fields->month[order], fields->day[order]);
  if (near == 0) /* the first of the dates that have years is no date in this order */
    return 0;
  for (guint year = year_of(near) - 1, last = year + 2; year <= last; year++) {
    guint32 date = date_of(year, fields->month[order], fields->day[order]);
    if (date != 0 && apart(date, near) < HALF_YEAR)
      return date;
  }
  return 0;
}

static guint day_of(const Word *word) { return word->day != 0 ? word->day : word->date.day[0]; }

/* The first day from `date` on that is the slot's. */
static guint32 date_from(const DayBlock *block, const DaySlot *slot, guint32 date) {
  for (guint32 last = date + LONGEST_SKIP; date <= last; date++) {
    GDate parts = parts_of(date);
    if (block->headed_by == HEADED_BY_NUMBERS ? g_date_get_day(&parts) == day_of(slot->word)
                                              : (slot->weekdays & weekday_bit(date)) != 0)
      return date;
  }
  return 0;
}

/* Dates the slots in the way that `fit` says, and counts what is wrong with that. */
static void lay(DayBlock *block, Fit *fit) {
  guint32 before = 0;
  block->first = G_MAXUINT32;
  block->last = 0;
  for (guint i = 0; i < block->slots->len; i++) {
    DaySlot *slot = block_slot(block, i);
    slot->date = block->headed_by == HEADED_BY_DATES
                     ? date_near(&slot->word->date, fit->order, before != 0 ? before : fit->first)
                     : date_from(block, slot, before != 0 ? before + 1 : fit->first);
    slot->last = slot->last_word != NULL && slot->date != 0
                     ? date_near(&slot->last_word->date, fit->order, slot->date)
                     : slot->date;
    if (slot->date == 0 || slot->last < slot->date) {
      slot->date = slot->last = 0;
      fit->n_impossible++;
      continue;
    }
    fit->n_wrong += slot->weekdays != 0 && !(slot->weekdays & weekday_bit(slot->date));
    fit->n_skips += block->headed_by != HEADED_BY_DATES && before != 0 && slot->date > before + 1;
    block->first = MIN(block->first, slot->date);
    block->last = MAX(block->last, slot->last);
    before = slot->date;
  }
  block->first = MIN(block->first, block->last);
  fit->span = block->last - block->first + 1;
}

static gboolean allows_order(const Dating *dating, guint order) {
  DateOrder said = dating->survey->answers->date_order;
  return said == DATE_ORDER_UNKNOWN || (said == DATE_ORDER_MONTH_FIRST) == order;
}

/* Returns the fit, which is good until the next is tried; or NULL if there is no such date. */
static Fit *try_fit(Dating *dating, Fit fit) {
  if (fit.first == 0)
    return NULL;
  DayBlock *block = dating->block;
  lay(block, &fit);
  if (block->last == 0)
    return NULL;
  const DayBlock *before = dating->before;
  gboolean follows =
      before != NULL && block->first > before->first && block->first <= before->last + LONGEST_SKIP;
  fit.continues = before != NULL && (dating->is_sequel || block->headed_by == HEADED_BY_DATES
                                         ? follows
                                         : block->first == before->first);
  fit.distance = dating->near < block->first  ? block->first - dating->near
                 : dating->near > block->last ? dating->near - block->last
                                              : 0;
  g_array_append_val(dating->fits, fit);
  return &g_array_index(dating->fits, Fit, dating->fits->len - 1);
}

static void years_to_try(const Dating *dating, guint own, guint *first, guint *last) {
  guint given = own != 0 ? own : dating->year;
  guint reach = given == 0 ? YEARS_TO_TRY : own != 0 || dating->survey->answers->year != 0 ? 0 : 1;
  if (dating->before != NULL && own == 0)
    reach = MAX(reach, 1);
  *first = (given != 0 ? given : year_of(dating->near)) - reach;
  *last = *first + 2 * reach;
}

static guint days_in_year(const DayBlock *block, guint year) {
  guint32 first = MAX(block->first, date_of(year, 1, 1)),
          last = MIN(block->last, date_of(year, 12, 31));
  return last >= first ? last - first + 1 : 0;
}

/* A rota "for 2027" may start in the last days of 2026, but not lie wholly outside 2027. */
static void hold_to_year(Dating *dating, Fit *fit) {
  if (fit == NULL || dating->year == 0 || fit->continues)
    return;
  guint inside = days_in_year(dating->block, dating->year);
  GDate last = parts_of(dating->block->last), first = parts_of(dating->block->first);
  guint month = dating->title.month;
  gboolean has_month =
      (month == g_date_get_month(&last) && g_date_get_year(&last) == dating->year) ||
      (month == g_date_get_month(&first) && g_date_get_year(&first) == dating->year);
  fit->is_favoured = month == 1 || month == 12 ? has_month : 2 * inside >= fit->span;
  if (inside == 0)
    g_array_set_size(dating->fits, dating->fits->len - 1);
}

static void try_dates(Dating *dating) {
  const DayBlock *block = dating->block;
  gboolean differ = FALSE;
  for (guint i = 0; i < block->slots->len; i++) {
    const DateFields *date = &block_slot(block, i)->word->date;
    differ |= date->day[0] != date->day[1];
  }
  const DateFields *opening = &block_slot(block, 0)->word->date;
  guint first, last;
  years_to_try(dating, opening->year, &first, &last);
  for (guint order = 0; order <= (guint)differ; order++) {
    for (guint year = first; year <= last && (!differ || allows_order(dating, order)); year++) {
      guint32 date =
          date_of(year, MAX(opening->month[order], 1), CLAMP(opening->day[order], 1, 28));
      Fit *fit = try_fit(dating, (Fit){date, order, order});
      if (opening->year == 0)
        hold_to_year(dating, fit);
    }
  }
}

/* Day numbers run through one month or more, and a title may be about any of those. */
static void try_month(Dating *dating, guint year, guint month) {
  DayBlock *block = dating->block;
  guint n = block->slots->len, n_before = 0, from = 0;
  for (guint i = 1; i <= n && n_before < 12; i++) {
    if (i < n && day_of(block_slot(block, i)->word) > day_of(block_slot(block, i - 1)->word))
      continue;
    guint column = dating->title.month_column;
    gboolean is_under = column == NOWHERE || (column >= block_slot(block, from)->column &&
                                              (i == n || column < block_slot(block, i)->column));
    guint months = year * 12 + month - 1 - n_before;
    guint32 first = date_of(months / 12, months % 12 + 1, day_of(block_slot(block, 0)->word));
    Fit *fit = is_under ? try_fit(dating, (Fit){first, 0, n_before}) : NULL;
    /* A month's rota has all of its days, and its first week may start in the month before. */
    if (fit != NULL)
      fit->is_favoured = n > WEEK
                             ? i - from >= 20 && 3 * (i - from) > 2 * MIN(n, 45) && (n_before < 2)
                             : i == n && block->end < facing_rows(block->facing);
    from = i;
    n_before++;
  }
}

static void try_numbers(Dating *dating) {
  const Title *title = &dating->title;
  const Word *opening = block_slot(dating->block, 0)->word;
  gboolean is_date =
      opening->day == 0 || (word_is_sure_date(opening) &&
                            block_slot(dating->block, 0)->weekdays != opening->day_weekdays);
  const DateFields *date = is_date ? &opening->date : title->has_date ? &title->date : NULL;
  guint first, last;
  for (guint order = 0; order < 2 && date != NULL; order++) {
    years_to_try(dating, date->year, &first, &last);
    gboolean is_other = order == 0 || date->day[0] != date->day[1];
    for (guint year = first; year <= last && is_other && date->day[order] == day_of(opening);
         year++)
      if (date->day[0] == date->day[1] || allows_order(dating, order))
        hold_to_year(dating,
                     try_fit(dating, (Fit){date_of(year, date->month[order], date->day[order]),
                                           order, order}));
  }
  guint month = title->month;
  if (month == 0 && date != NULL && date->month[0] == date->month[1])
    month = date->month[0];
  if (dating->fits->len > 0 || month == 0)
    return;
  years_to_try(dating, dating->year, &first, &last);
  for (guint year = first; year <= last; year++)
    try_month(dating, year, month);
}

static void try_week(Dating *dating) {
  const Title *title = &dating->title;
  DayBlock *block = dating->block;
  DateFields date = title->date;
  if (!title->has_date && (title->month == 0 || block->slots->len < 28))
    return;
  if (!title->has_date)
    date = (DateFields){0, {(guint8)title->month, (guint8)title->month}, {1, 1}};
  guint first, last, worked = 0;
  for (guint i = 0; i < block->slots->len; i++)
    worked |= block_slot(block, i)->weekdays;
  years_to_try(dating, date.year != 0 ? date.year : dating->year, &first, &last);
  gboolean differ = date.day[0] != date.day[1];
  for (guint order = 0; order <= (guint)differ; order++) {
    for (guint year = first; year <= last && (!differ || allows_order(dating, order)); year++) {
      guint32 day = date_of(year, date.month[order], date.day[order]);
      guint back = title->is_last_day ? (block->slots->len + WEEK - 1) / WEEK * WEEK - 1 : 0;
      Fit *fit = day != 0 ? try_fit(dating, (Fit){day - back, order, order}) : NULL;
      if (fit == NULL)
        continue;
      /* The week of a rota of working days may be said to start or end on a day that it lacks. */
      guint off = apart(day, title->is_last_day ? block->last : block->first);
      fit->is_favoured = off == 0;
      fit->n_wrong += off > (worked & weekday_bit(day) || dating->year + date.year == 0 ? 0 : 2);
      fit->n_wrong += date.weekdays != 0 && !(date.weekdays & weekday_bit(day));
    }
  }
}

static gboolean has_same_headings(const DayBlock *block, const DayBlock *other) {
  if (block->slots->len != other->slots->len)
    return FALSE;
  for (guint i = 0; i < block->slots->len; i++)
    if (block_slot(block, i)->word != block_slot(other, i)->word)
      return FALSE;
  return TRUE;
}

/* The days may be given again at the foot of a table. They then do not fit the days that follow. */
static gboolean repeats_headings(const Dating *dating) {
  if (dating->block->headed_by != HEADED_BY_NUMBERS ||
      !has_same_headings(dating->block, dating->before))
    return FALSE;
  Fit sequel = {dating->before->last + 1};
  lay(dating->block, &sequel);
  return sequel.n_wrong + sequel.n_impossible + sequel.n_skips > 0 ||
         dating->block->first != sequel.first;
}

/* With no word of its dates, a block is for the days after the one before, or for the same. */
static void try_anywhere(Dating *dating) {
  const DayBlock *before = dating->before;
  guint32 given = dating->survey->answers->first_date;
  const Roster *problem = dating->survey->problem;
  if (before != NULL || given != 0 || problem != NULL) {
    guint32 from = before == NULL      ? dating->near
                   : dating->is_sequel ? before->last + 1
                                       : before->first;
    try_fit(dating, (Fit){from});
    if (dating->fits->len > 0 && dating->block->first <= from + WEEK)
      return;
    g_array_set_size(dating->fits, 0);
  }
  guint32 about = dating->year != 0 ? date_of(dating->year, 1, 1) : dating->near - HALF_YEAR;
  for (guint32 date = about; date < about + 2 * HALF_YEAR; date++) {
    gboolean starts = date_from(dating->block, block_slot(dating->block, 0), date) == date;
    Fit *fit = starts ? try_fit(dating, (Fit){date, 0, date}) : NULL;
    if (fit != NULL)
      fit->is_favoured = fit->n_impossible == 0;
  }
}

/* Days in a row are a month apart when they are read in the wrong order. */
static int compare_merits(const Fit *a, const Fit *b) {
  if (a->n_wrong + a->n_impossible != b->n_wrong + b->n_impossible && a->order != b->order)
    return a->n_wrong + a->n_impossible < b->n_wrong + b->n_impossible ? -1 : 1;
  if (a->n_wrong != b->n_wrong)
    return a->n_wrong < b->n_wrong ? -1 : 1;
  if (a->span > 2 * b->span || b->span > 2 * a->span)
    return a->span < b->span ? -1 : 1;
  if (a->continues != b->continues)
    return b->continues - a->continues;
  if (a->is_favoured != b->is_favoured)
    return b->is_favoured - a->is_favoured;
  return 0;
}

static gboolean is_better(const Dating *dating, const Fit *a, const Fit *b) {
  int merit = compare_merits(a, b);
  gboolean is_told = dating->order != DATE_ORDER_UNKNOWN && a->order != b->order;
  if (merit == 0 && is_told)
    return a->order == (dating->order == DATE_ORDER_MONTH_FIRST);
  if (merit == 0 && a->n_skips != b->n_skips)
    return a->n_skips < b->n_skips;
  return merit != 0 ? merit < 0 : a->distance < b->distance;
}

/* The best of those that are not yet `taken`, and that differ from it in more than the year. */
static const Fit *best_fit(const Dating *dating, const Fit *const *taken, guint n_taken) {
  const Fit *best = NULL;
  for (guint i = 0; i < dating->fits->len; i++) {
    const Fit *fit = &g_array_index(dating->fits, Fit, i);
    gboolean is_new = TRUE;
    for (guint t = 0; t < n_taken; t++)
      is_new &= fit->variant != taken[t]->variant;
    if (is_new && (best == NULL || is_better(dating, fit, best)))
      best = fit;
  }
  return best;
}

static Place place_of_days(const DayBlock *block) {
  return place_at(block->facing, block->row, block_slot(block, 0)->column);
}

static void offer_fit(Dating *dating, ReadQuestion *question, const Fit *fit, gboolean by_order) {
  Fit again = *fit;
  lay(dating->block, &again);
  g_autofree char *first = date_to_iso(dating->block->first);
  g_autofree char *label = g_strdup_printf(_("It starts on %s"), first);
  Answers *answers = question_offer(question, label);
  if (by_order)
    answers->date_order = fit->order == 0 ? DATE_ORDER_DAY_FIRST : DATE_ORDER_MONTH_FIRST;
  else if (dating->before == NULL)
    answers->first_date = dating->block->first;
  else
    answers_set_reply(answers, question->id, first);
}

static char *question_id(const Dating *dating) {
  g_autofree char *place =
      reading_place_text(dating->survey->reading, place_of_days(dating->block));
  return g_strconcat("dates:", place, NULL);
}

static void ask_for_start(Dating *dating, gboolean is_anchored) {
  const Fit *fits[MOST_CHOICES];
  g_autofree char *id = question_id(dating);
  ReadQuestion *question = reading_ask(
      dating->survey->reading, QUESTION_DATES, id, place_of_days(dating->block),
      is_anchored
          ? _("The days from “%s” on can be dated in more than one way. Which is the first date?")
          : _("The table does not say which dates the days from “%s” on are. Which is the first "
              "date?"),
      block_slot(dating->block, 0)->word->text);
  guint n = 0;
  while (n < MOST_CHOICES && (fits[n] = best_fit(dating, fits, n)) != NULL &&
         fits[n]->n_wrong == fits[0]->n_wrong)
    n++;
  for (guint i = 0; i < n; i++)
    offer_fit(dating, question, fits[i], n == 2 && fits[0]->order != fits[1]->order);
}

static gboolean is_in_doubt(const Dating *dating, const Fit *best) {
  const Fit *rival = best_fit(dating, &best, 1);
  const Roster *problem = dating->survey->problem;
  if (rival == NULL || compare_merits(best, rival) != 0 || rival->n_skips != best->n_skips ||
      (rival->order != best->order && dating->order != DATE_ORDER_UNKNOWN))
    return FALSE;
  if (problem != NULL && best->distance == 0)
    return rival->distance == 0;
  gboolean has_year = dating->year != 0 || block_slot(dating->block, 0)->word->date.year != 0;
  return has_year || rival->distance <= MAX(2 * best->distance, 4 * HALF_YEAR);
}

static void ask_about_week(Dating *dating) {
  g_autofree char *id = question_id(dating);
  const Title *title = &dating->title;
  ReadQuestion *question = reading_ask(dating->survey->reading, QUESTION_DATES, id, title->place,
                                       _("“%s” does not agree with the weekdays below it, which "
                                         "start with “%s”. Which is the first date?"),
                                       title->text, block_slot(dating->block, 0)->word->text);
  guint32 first = dating->block->first;
  offer_fit(dating, question, &(Fit){first - WEEK}, FALSE);
  offer_fit(dating, question, &(Fit){first}, FALSE);
}

static void say_what_was_assumed(Dating *dating, const Fit *fit, gboolean is_anchored) {
  const DayBlock *block = dating->block;
  Reading *reading = dating->survey->reading;
  const Word *opening = block_slot(block, 0)->word;
  g_autofree char *first =
      date_to_iso(block_slot(block, 0)->date != 0 ? block_slot(block, 0)->date : block->first);
  gboolean has_year =
      dating->year != 0 || (block->headed_by == HEADED_BY_DATES && opening->date.year != 0);
  if (!has_year && is_anchored && dating->before == NULL)
    reading_assume(reading, place_of_days(block),
                   _("The table gives no year. The nearest that fits is %u."),
                   year_of(block->first));
  gboolean is_spelt_out = block->headed_by == HEADED_BY_DATES && opening->date.year != 0 &&
                          opening->date.day[0] == opening->date.day[1];
  if (!is_spelt_out && !(is_anchored && fit->continues && block->headed_by == HEADED_BY_DATES)) {
    g_autofree char *place = reading_place_text(reading, place_of_days(block));
    /* Translators: a heading, a cell such as B2, and a date. */
    reading_assume(reading, place_of_days(block), _("“%s”, in %s, is taken to be %s."),
                   opening->text, place, first);
  }
}

/* FALSE if the table says nothing of its dates. */
static gboolean try_all(Dating *dating) {
  if (dating->block->headed_by == HEADED_BY_DATES)
    try_dates(dating);
  else if (dating->block->headed_by == HEADED_BY_NUMBERS)
    try_numbers(dating);
  else
    try_week(dating);
  return dating->fits->len > 0 || dating->block->headed_by == HEADED_BY_DATES;
}

/* The date that the user has said this block starts on, or 0. */
static guint32 answered_start(const Dating *dating) {
  g_autofree char *id = question_id(dating);
  const char *reply = answers_reply(dating->survey->answers, id);
  return dating->before == NULL ? dating->survey->answers->first_date
         : reply != NULL        ? date_readings(reply, 0).day_first
                                : 0;
}

static void shift_block(DayBlock *block, guint32 first) {
  guint32 shift = first - block->first; /* it may wrap round, as the sums then do */
  for (guint i = 0; i < block->slots->len; i++) {
    DaySlot *slot = block_slot(block, i);
    slot->last += slot->date != 0 ? shift : 0;
    slot->date += slot->date != 0 ? shift : 0;
  }
  block->first += shift;
  block->last += shift;
}

static void date_block(Dating *dating, gboolean is_anchored) {
  DayBlock *block = dating->block;
  guint32 said = answered_start(dating);
  if (!is_anchored)
    try_anywhere(dating);
  const Fit *best = best_fit(dating, NULL, 0);
  Fit fit = best != NULL ? *best : (Fit){dating->near};
  if (said != 0 && block->headed_by != HEADED_BY_DATES &&
      date_from(block, block_slot(block, 0), said) == said)
    fit.first = said;
  gboolean is_placed = dating->before != NULL || dating->survey->problem != NULL;
  if (said == 0 && best != NULL &&
      (is_anchored ? is_in_doubt(dating, best) : !is_placed || dating->fits->len > 1))
    ask_for_start(dating, is_anchored);
  lay(block, &fit);
  if (said == 0 && best != NULL && best->n_wrong > 0 && block->headed_by == HEADED_BY_WEEKDAYS) {
    ask_about_week(dating);
    lay(block, &fit);
  }
  if (said != 0 && block->last != 0)
    shift_block(block, said);
  else if (block->last != 0)
    say_what_was_assumed(dating, &fit, is_anchored);
  const Fit *other = best != NULL ? best_fit(dating, &best, 1) : NULL;
  if (other != NULL && other->order != best->order && dating->order == DATE_ORDER_UNKNOWN)
    dating->order = best->order == 0 ? DATE_ORDER_DAY_FIRST : DATE_ORDER_MONTH_FIRST;
}

/* A date such as 13/3 anywhere shows how all are written. */
static DateOrder order_shown(const Survey *survey) {
  gboolean shown[2] = {FALSE, FALSE};
  for (guint b = 0; b < survey->blocks->len; b++) {
    const DayBlock *block = survey->blocks->pdata[b];
    for (guint i = 0; i < block->slots->len && block->headed_by == HEADED_BY_DATES; i++) {
      const DateFields *date = &block_slot(block, i)->word->date;
      shown[0] |= date->month[0] != 0 && date->month[1] == 0;
      shown[1] |= date->month[0] == 0 && date->month[1] != 0;
    }
  }
  return shown[0] == shown[1] ? DATE_ORDER_UNKNOWN
         : shown[0]           ? DATE_ORDER_DAY_FIRST
                              : DATE_ORDER_MONTH_FIRST;
}

static gboolean says_dates(const DayBlock *block, const Title *title) {
  return block->headed_by == HEADED_BY_DATES || title->has_date ||
         word_is_sure_date(block_slot(block, 0)->word) ||
         (title->month != 0 && (block->headed_by == HEADED_BY_NUMBERS || block->slots->len >= 28));
}

static gboolean opens_sheet(const Survey *survey, guint index) {
  DayBlock *const *blocks = (DayBlock *const *)survey->blocks->pdata;
  return index == 0 || blocks[index - 1]->facing.sheet != blocks[index]->facing.sheet;
}

/* Beside sheets that have dates, one that has none is a pattern or a blank form, unless it is
 * called the next week. */
static GArray *titles_of_dated_sheets(Survey *survey) {
  GArray *titles = g_array_new(FALSE, FALSE, sizeof(Title));
  g_autofree gboolean *is_dated = g_new0(gboolean, survey->reading->tables->len);
  gboolean any = FALSE;
  for (guint i = 0; i < survey->blocks->len; i++) {
    const DayBlock *block = survey->blocks->pdata[i];
    Title title = block_title(survey, block, opens_sheet(survey, i));
    is_dated[block->facing.sheet->index] |= says_dates(block, &title) || (any && title.names_week);
    any |= says_dates(block, &title);
    g_array_append_val(titles, title);
  }
  for (guint i = survey->blocks->len; any && survey->answers->sheets->len == 0 && i-- > 0;) {
    if (is_dated[((DayBlock *)survey->blocks->pdata[i])->facing.sheet->index])
      continue;
    g_ptr_array_remove_index(survey->blocks, i);
    g_array_remove_index(titles, i);
  }
  return titles;
}

gboolean survey_date_blocks(Survey *survey) {
  const Answers *answers = survey->answers;
  g_autoptr(GArray) titles = titles_of_dated_sheets(survey);
  g_autoptr(GArray) fits = g_array_new(FALSE, FALSE, sizeof(Fit));
  Dating dating = {survey, .fits = fits, .order = order_shown(survey)};
  dating.near = answers->first_date != 0  ? answers->first_date
                : survey->problem != NULL ? g_date_get_julian(&survey->problem->start)
                                          : reading_today();
  guint32 moved = 0;
  for (guint i = 0; i < survey->blocks->len; i++) {
    DayBlock *block = dating.block = survey->blocks->pdata[i];
    dating.title = g_array_index(titles, Title, i);
    dating.year = i == 0 && answers->year != 0 ? answers->year
                  : answers->year != 0         ? 0
                                               : dating.title.year;
    if (i == 0 && answers->first_date != 0)
      dating.year = 0;
    dating.is_sequel = dating.before != NULL && blocks_share_labels(block, dating.before) &&
                       !repeats_headings(&dating);
    g_array_set_size(fits, 0);
    gboolean is_anchored = try_all(&dating);
    if (!is_anchored && survey->problem != NULL && survey->blocks->len == 1 &&
        block->layout == LAYOUT_PEOPLE_DOWN && block_slot(block, 0)->width == 1 &&
        answers->first_date == 0)
      return FALSE;
    gboolean has_year =
        block->headed_by == HEADED_BY_DATES && block_slot(block, 0)->word->date.year != 0;
    guint32 written = has_year && fits->len > 0
                          ? (lay(block, &(Fit){0, best_fit(&dating, NULL, 0)->order}), block->first)
                          : 0;
    date_block(&dating, is_anchored);
    if (i == 0 && written != 0)
      moved = block->first - written;
    else if (written != 0 && moved != 0)
      shift_block(block, written + moved);
    if (block->last != 0) {
      dating.before = block;
      dating.near = block->last;
    }
  }
  return TRUE;
}
