/* Where the headings give only days or weekdays, the month or the week is said somewhere above. */
#include "puzzles/roster/layout/survey.h"

#define ROWS_ABOVE 10
#define MOST_TEXTS_OF_TITLE 4
#define FIRST_YEAR 1990
#define LAST_YEAR 2099
#define HALF_YEAR 182

/* 0 if it has none. "1930-2000" is a shift. */
static guint year_in(const Word *word) {
  for (const char *at = word->text; *at != '\0' && word->has_digit && !word->is_times;) {
    gsize length = strspn(at, "0123456789");
    guint year = length == 4 ? (guint)g_ascii_strtoull(at, NULL, 10) : 0;
    if (year >= FIRST_YEAR && year <= LAST_YEAR &&
        (!word->has_times || word->has & TERM_WEEK || word->n_words > 3))
      return year;
    at += MAX(length, 1);
  }
  return 0;
}

/* When the sheet was made says nothing of when it is for. */
static gboolean is_stamp(const Word *word) {
  static const char *const stems[] = {"print",    "updated", "revised", "issued",
                                      "created",  "version", "stand:",  "gedruckt",
                                      "erstellt", "imprim",  "impres",  "utskriv"};
  for (guint i = 0; i < G_N_ELEMENTS(stems); i++)
    if (strstr(word->key, stems[i]) == word->key)
      return TRUE;
  /* "Draft, 12.11.2021" is one, but "Draft rota for March" is not. */
  DateFields date;
  return word->n_words == 2 &&
         g_regex_match_simple("^(draft|entwurf|brouillon|borrador|bozza)\\W", word->key, 0, 0) &&
         date_fields_in_text(word->text, &date);
}

/* The number of an ISO week, or 0. "Week 2" may be that of a pattern, unless it has a year. */
static guint week_number_in(const Word *word) {
  const char *pattern =
      year_in(word) != 0
          ? "\\b(?:kw|kalenderwoche|vecka|uke|uge|viikko|week|wk|semaine|semana)\\W*(\\d\\d?)\\b"
          : "\\b(?:kw|kalenderwoche)\\W*(\\d\\d?)\\b";
  g_auto(GStrv) parts = word->has_digit ? g_regex_split_simple(pattern, word->key, 0, 0) : NULL;
  guint week =
      parts != NULL && g_strv_length(parts) > 1 ? (guint)g_ascii_strtoull(parts[1], NULL, 10) : 0;
  return week <= 53 ? week : 0;
}

/* The first week of a year is the one that has 4 January. */
static GDate monday_of_week(guint year, guint week) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, 4, G_DATE_JANUARY, year);
  g_date_subtract_days(&date, g_date_get_weekday(&date) - G_DATE_MONDAY);
  g_date_add_days(&date, 7 * (week - 1));
  return date;
}

/* Without a year it is the nearest such week, whose year is left for its weekdays to find again. */
static void date_by_week_number(Title *title) {
  GDate today, monday;
  g_date_clear(&today, 1);
  g_date_set_julian(&today, reading_today());
  guint year = title->year != 0 ? title->year : g_date_get_year(&today) - 1U;
  do
    monday = monday_of_week(year++, title->week);
  while (title->year == 0 && g_date_days_between(&monday, &today) > HALF_YEAR);
  guint8 month = g_date_get_month(&monday), day = g_date_get_day(&monday);
  title->date =
      (DateFields){title->year != 0 ? g_date_get_year(&monday) : 0, {month, month}, {day, day}};
  title->has_date = TRUE;
}

/* What was found first stands, unless this names a week, or has a year, where that does not.
 * Returns whether the word says anything of dates. */
static gboolean hear(Title *title, const Word *word, Terms beside, Place place,
                     gboolean may_be_bare) {
  if (word_is_blank(word) || word->is_times || word->is_clock || word->letters > 200 ||
      is_stamp(word))
    return FALSE;
  DateFields date = word->date;
  guint year = 0, month = 0;
  gboolean names_week = ((word->has | beside) & TERM_WEEK) != 0;
  gboolean has_date =
      word_is_sure_date(word) || (word->is_date && word->date.year != 0) ||
      (word->has_digit && !word->is_number && date_fields_in_text(word->text, &date));
  if ((may_be_bare || word->has_digit || word->n_words > 1) && !word->is_number &&
      !month_in_text(word->text, &year, &month))
    year = month = 0;
  gboolean is_fuller =
      date.year != 0 && title->date.year == 0 && title->year == 0 && !title->names_week;
  if (has_date && (!title->has_date || is_fuller || (names_week && !title->names_week))) {
    title->has_date = TRUE;
    title->date = date;
    guint32 near = reading_today();
    DateReadings first, last;
    title->is_last_day = names_week && ((word->has | beside) & TERM_END) &&
                         !date_range_read(word->text, near, &first, &last);
  }
  gboolean is_over_days = title->month_column != NOWHERE;
  if (month != 0 && !is_over_days && (title->month == 0 || (year != 0 && title->year == 0)))
    title->month = month;
  year -=
      is_over_days && year != 0 && month < title->month; /* December's days, in January's rota */
  year = year != 0 ? year : has_date && date.year != 0 ? date.year : year_in(word);
  title->year = title->year != 0 ? title->year : year;
  title->names_week |= names_week && word->has_digit;
  title->week = title->week != 0 ? title->week : week_number_in(word);
  if (title->text == NULL && (has_date || month != 0 || title->week != 0)) {
    title->text = word->text;
    title->place = place;
  }
  return has_date || month != 0 || year != 0;
}

/* "March" over the first few days and "April" over the rest. */
static void hear_months_over_days(Survey *survey, const DayBlock *block, Title *title) {
  Facing facing = block->facing;
  const DaySlot *last = block_slot(block, block->slots->len - 1);
  for (guint row = block->top - MIN(block->top, 2); row < block->body && title->month == 0; row++) {
    guint n_months = 0, first = NOWHERE, year, month;
    for (guint column = block_slot(block, 0)->column; column <= last->column && row != block->row;
         column++) {
      const Word *word = own_word_at(facing, row, column);
      if (row == block->weekday_row || word_is_blank(word) || word->n_words > 3 ||
          !(word_is_sure_date(word) || month_in_text(word->text, &year, &month)))
        continue;
      first = MIN(first, column);
      n_months += column == first || word != word_at(facing, row, first);
      mark_at(facing, row, column, CELL_DATE);
    }
    const Word *word = word_at(facing, row, first);
    if (n_months > 1 || (n_months == 1 && facing.turned))
      hear(title, word, 0, place_at(facing, row, first), TRUE);
    if (n_months > 1 && title->month == 0 && word->is_date)
      title->month = MAX(word->date.month[0], word->date.month[1]);
    if (n_months > 1) {
      title->month_column = first;
      title->has_date = FALSE;
    }
  }
}

static guint count_texts(Facing facing, guint row, guint from, guint to) {
  guint n = 0;
  for (guint column = from; column < to; column++)
    n += !word_is_blank(own_word_at(facing, row, column));
  return n;
}

/* In a crowded row a bare "May" is somebody's name. */
static void hear_row(Title *title, Facing facing, guint row, guint from, guint to, guint bare_to) {
  gboolean is_sparse = count_texts(facing, row, from, to) <= 2;
  const Word *before = word_at(facing, NOWHERE, 0);
  for (guint column = from; column < to; column++) {
    const Word *word =
        column == from ? word_at(facing, row, column) : own_word_at(facing, row, column);
    Terms beside = before->has_digit ? 0 : before->has;
    if (!is_stamp(before) &&
        hear(title, word, beside, place_at(facing, row, column), is_sparse || column < bare_to))
      mark_at(facing, row, column, CELL_DATE);
    before = word_is_blank(word) ? before : word;
  }
}

Title block_title(Survey *survey, const DayBlock *block, gboolean opens_sheet) {
  Facing facing = block->facing, upright = {facing.sheet};
  Title title = {.month_column = NOWHERE};
  guint first = block_slot(block, 0)->column;
  if (block->week_row != NOWHERE) {
    Terms heading = word_at(facing, block->row, block->week_column)->has;
    hear(&title, word_at(facing, block->week_row, block->week_column), heading | TERM_WEEK,
         place_at(facing, block->week_row, block->week_column), FALSE);
  }
  if (block->headed_by == HEADED_BY_NUMBERS)
    hear_months_over_days(survey, block, &title);
  /* Blocks that stand side by side each have their own title. */
  gboolean is_beside = facing.turned ? block->end < facing_rows(facing) || !opens_sheet
                                     : block->left > 0 || block->right < facing_columns(facing);
  guint from = !is_beside ? 0 : facing.turned ? block->top : block->left;
  guint to = !is_beside ? facing_columns(upright) : facing.turned ? block->end : block->right;
  guint top = facing.turned ? first : block->top;
  for (guint row = block->top; !facing.turned && row < MIN(block->body, block->top + 4); row++)
    if (row <= block->row || row == block->weekday_row)
      hear_row(&title, upright, row, block->left, first, first);
  for (guint row = top; row-- > MAX(block->above, top - MIN(top, ROWS_ABOVE));) {
    gboolean is_crowded = count_texts(upright, row, from, to) > MOST_TEXTS_OF_TITLE;
    if (!opens_sheet && !facing.turned && (is_crowded || title.text != NULL))
      break;
    /* Over days that run down stand the names, and May may be one. */
    gboolean has_names = facing.turned && row == block->labels.name;
    hear_row(&title, upright, row, from, has_names ? MIN(to, block->body) : to,
             facing.turned ? block->body
             : is_crowded  ? 0
                           : to);
  }
  const char *name = facing.sheet->table->name;
  if (opens_sheet && name != NULL)
    hear(&title, words_get(survey->words, name), 0, (Place){facing.sheet->index}, TRUE);
  /* "Week 2, March 2027" counts within the month. */
  if (!title.has_date && title.month == 0 && title.week != 0 &&
      block->headed_by == HEADED_BY_WEEKDAYS &&
      (block_slot(block, 0)->weekdays & 1U << G_DATE_MONDAY))
    date_by_week_number(&title);
  return title;
}
