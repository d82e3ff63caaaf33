/* Which of the dated blocks make up the rota, and whether their dates hang together. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/headings.h"

#include <glib/gi18n.h>

#define LONGEST_GAP 14      /* days without a heading, that a closure may explain */
#define LONGEST_LIST_GAP 45 /* a list leaves out any day on which nobody works */
#define WEEKEND 2
#define MOST_SHEETS_OFFERED 24

static DayBlock *block_at(const Survey *survey, guint index) {
  return survey->blocks->pdata[index];
}

static gboolean has_other_block(const Survey *survey, guint index) {
  const WordSheet *sheet = block_at(survey, index)->facing.sheet;
  return (index > 0 && block_at(survey, index - 1)->facing.sheet == sheet) ||
         (index + 1 < survey->blocks->len && block_at(survey, index + 1)->facing.sheet == sheet);
}

void survey_drop_block(Survey *survey, guint index, const char *reason) {
  const DayBlock *block = block_at(survey, index);
  Facing facing = block->facing;
  gboolean is_all = !has_other_block(survey, index);
  guint top = is_all ? 0 : block->week_row != NOWHERE ? block->body : block->top;
  for (guint row = top; row < block->end; row++)
    for (guint column = block->left; column < block->right; column++)
      if (!word_is_blank(own_word_at(facing, row, column)))
        reading_leave_out(survey->reading, place_at(facing, row, column), reason);
  g_ptr_array_remove_index(survey->blocks, index);
}

static guint count_filled(const DayBlock *block, guint *n_numbers) {
  guint n_filled = block->layout == LAYOUT_LIST ? block->slots->len : 0, numbers;
  for (guint row = block->body; row < block->end; row++) {
    n_filled += block_count_filled(block, row, &numbers);
    *n_numbers += numbers;
  }
  return n_filled;
}

/* Beside a rota of codes, a grid of numbers is its hours or its cover, and a bare one a form. */
void survey_drop_empty_sheets(Survey *survey) {
  guint n = survey->blocks->len;
  g_autofree guint *filled = g_new0(guint, n), *numbers = g_new0(guint, n);
  g_autofree guint *of_sheet = g_new0(guint, survey->reading->tables->len);
  gboolean any_words = FALSE, any = FALSE;
  for (guint i = 0; i < n; i++) {
    const DayBlock *block = block_at(survey, i);
    filled[i] = count_filled(block, &numbers[i]);
    numbers[i] = block->part_row != NOWHERE || block->labels.part != NOWHERE ? 0 : numbers[i];
    of_sheet[block->facing.sheet->index] += filled[i];
    any |= filled[i] > 0;
    any_words |= 2 * numbers[i] < filled[i];
  }
  for (guint i = n; survey->answers->sheets->len == 0 && i-- > 0;) {
    if (any && of_sheet[block_at(survey, i)->facing.sheet->index] == 0)
      survey_drop_block(survey, i, _("Nothing is filled in on this sheet."));
    else if (any_words && filled[i] > 0 && numbers[i] == filled[i])
      survey_drop_block(survey, i, _("These are totals."));
  }
}

void survey_offer_sheets(Survey *survey, ReadQuestion *question) {
  if (block_at(survey, 0)->facing.sheet == block_at(survey, survey->blocks->len - 1)->facing.sheet)
    return;
  for (guint i = 0, n = 0; i < survey->blocks->len && n < MOST_SHEETS_OFFERED; i++) {
    const WordSheet *sheet = block_at(survey, i)->facing.sheet;
    if (sheet->table->name == NULL || (i > 0 && block_at(survey, i - 1)->facing.sheet == sheet))
      continue;
    g_autofree char *label = g_strdup_printf(_("Read only the sheet “%s”"), sheet->table->name);
    g_ptr_array_add(question_offer(question, label)->sheets, g_strdup(sheet->table->name));
    n++;
  }
}

static Place place_of(const DayBlock *block, const DaySlot *slot) {
  return place_at(block->facing, block->row, slot->column);
}

static gboolean overlap(guint32 first, guint32 last, const DayBlock *block) {
  return block->first <= last && first <= block->last;
}

static guint32 first_day(const Roster *problem) { return g_date_get_julian(&problem->start); }
static guint32 last_day(const Roster *problem) {
  return first_day(problem) + problem->document.columns - 1;
}

static ReadQuestion *ask_about_period(Survey *survey) {
  const DayBlock *opening = block_at(survey, 0),
                 *closing = block_at(survey, survey->blocks->len - 1);
  const DaySlot *ends[] = {block_slot(opening, 0), block_slot(closing, closing->slots->len - 1)};
  g_autofree char *from = date_to_iso(survey->reading->first_date),
                  *to = date_to_iso(survey->reading->last_date);
  g_autofree char *first = date_to_iso(first_day(survey->problem)),
                  *last = date_to_iso(last_day(survey->problem));
  /* Where a weekday or a title settled the dates, the headings alone do not show them. */
  gboolean is_told = opening->headed_by == HEADED_BY_DATES && opening->layout != LAYOUT_LIST &&
                     ends[0]->weekdays == 0;
  return reading_ask(survey->reading, QUESTION_DATES, "period", place_of(opening, ends[0]),
                     _("The headings run from %s to %s, but the roster runs from %s to %s."),
                     is_told ? ends[0]->word->text : from, is_told ? ends[1]->word->text : to,
                     first, last);
}

static void measure(Survey *survey) {
  Reading *reading = survey->reading;
  reading->first_date = G_MAXUINT32;
  reading->last_date = 0;
  for (guint i = 0; i < survey->blocks->len; i++) {
    reading->first_date = MIN(reading->first_date, block_at(survey, i)->first);
    reading->last_date = MAX(reading->last_date, block_at(survey, i)->last);
  }
}

/* The table may cover more than the roster does. It may cover less only by days that it would not
 * show anyway: a weekend, in a list or in a rota of working days. */
static gboolean keep_problems_period(Survey *survey) {
  guint32 first = first_day(survey->problem), last = last_day(survey->problem);
  Reading *reading = survey->reading;
  if (reading->first_date > last || reading->last_date < first) {
    g_autofree char *start = date_to_iso(first),
                    *label = g_strdup_printf(_("It starts on %s"), start);
    question_offer(ask_about_period(survey), label)->first_date = first;
    return FALSE;
  }
  guint shown = 0, lacking = 0;
  for (guint i = survey->blocks->len; i-- > 0;) {
    const DayBlock *block = block_at(survey, i);
    for (guint s = 0; s < block->slots->len && block->layout != LAYOUT_LIST; s++)
      shown |= block_slot(block, s)->date != 0 ? weekday_bit(block_slot(block, s)->date) : 0;
    if (!overlap(first, last, block) && survey->blocks->len > 1)
      survey_drop_block(survey, i, _("It is for other dates."));
  }
  measure(survey);
  guint before = reading->first_date - MIN(first, reading->first_date),
        after = last - MIN(last, reading->last_date);
  for (guint32 date = first; date <= last; date++)
    lacking |= date < reading->first_date || date > reading->last_date ? weekday_bit(date) : 0;
  gboolean is_list = block_at(survey, 0)->layout == LAYOUT_LIST;
  gboolean is_inside = reading->first_date >= first && reading->last_date <= last;
  gboolean is_explained = MAX(before, after) <= WEEKEND && !(lacking & shown) &&
                          (is_list ? is_inside : reading->last_date - reading->first_date >= 4);
  /* A calendar has nothing for a day on which nobody works, however many those are. */
  is_explained |= is_inside && sheet_is_calendar(block_at(survey, 0)->facing.sheet);
  if (lacking != 0 && !is_explained && !survey_agreed(survey, "period"))
    question_offer_reply(ask_about_period(survey), _("Nobody works on the other days"), REPLY_YES);
  else if (lacking != 0)
    reading_assume(reading, (Place){0}, "%s",
                   _("Nobody works on the days that the table leaves out."));
  return TRUE;
}

/* The rota is the first grid of people, and a sheet that shows its dates in another way is made
 * from it. */
static void drop_other_views(Survey *survey) {
  const DayBlock *main = block_at(survey, 0);
  for (guint i = survey->blocks->len; i-- > 0;)
    if (layout_has_codes_in_cells(block_at(survey, i)->layout))
      main = block_at(survey, i);
  guint32 first = main->first, last = main->last;
  TableLayout layout = survey->reading->layout = main->layout;
  for (guint i = 0; i < survey->blocks->len; i++) {
    first = block_at(survey, i)->layout == layout ? MIN(first, block_at(survey, i)->first) : first;
    last = block_at(survey, i)->layout == layout ? MAX(last, block_at(survey, i)->last) : last;
  }
  for (guint i = survey->blocks->len; survey->answers->sheets->len == 0 && i-- > 0;) {
    const DayBlock *block = block_at(survey, i);
    if (block->layout != layout && (overlap(first, last, block) || block->layout == LAYOUT_LIST))
      survey_drop_block(survey, i, _("The rota is read from another sheet."));
  }
}

static void offer_fitting_year(Survey *survey, ReadQuestion *question, const DayBlock *block) {
  for (guint away = 1; away <= 2 && block == block_at(survey, 0); away++) {
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, block->first);
    (away == 1 ? g_date_add_years : g_date_subtract_years)(&date, 1);
    guint32 shift = g_date_get_julian(&date) - block->first;
    gboolean fits = TRUE;
    for (guint i = 0; i < block->slots->len; i++) {
      const DaySlot *slot = block_slot(block, i);
      fits &= slot->date == 0 || slot->weekdays == 0 ||
              (slot->weekdays & weekday_bit(slot->date + shift));
    }
    g_autofree char *first = roster_iso_date(&date),
                    *label = g_strdup_printf(_("It starts on %s"), first);
    if (fits)
      question_offer(question, label)->first_date = g_date_get_julian(&date);
  }
}

static void check_weekdays(Survey *survey, const DayBlock *block) {
  for (guint i = 0; i < block->slots->len; i++) {
    const DaySlot *slot = block_slot(block, i);
    if (slot->date == 0 || slot->weekdays == 0 || (slot->weekdays & weekday_bit(slot->date)))
      continue;
    guint row = block->weekday_row != NOWHERE ? block->weekday_row : block->row;
    g_autofree char *date = date_to_iso(slot->date), *id = g_strconcat("weekday:", date, NULL);
    g_autofree char *weekday = roster_weekday_text((slot->date - 1) % 7);
    /* Translators: such as: The table says “Tue” for 2027-03-01, which is a Monday. */
    g_autofree char *text = g_strdup_printf(
        _("The table says “%s” for %s, which is a %s."),
        (row != NOWHERE ? word_at(block->facing, row, slot->column) : slot->word)->text, date,
        weekday);
    Place place = place_at(block->facing, row, slot->column);
    if (survey_agreed(survey, id) || survey->answers->first_date != 0) {
      reading_assume(survey->reading, place, "%s", text);
      return;
    }
    ReadQuestion *question = reading_ask(survey->reading, QUESTION_DATES, id, place, "%s", text);
    offer_fitting_year(survey, question, block);
    question_offer_reply(question, _("Go by the dates, and not by the weekdays"), REPLY_YES);
    return;
  }
}

/* A grid's days run one way. One that does not is mistyped, and another day is missing. */
static void check_order(Survey *survey, const DayBlock *block) {
  guint n = block->slots->len, n_rising = 0;
  for (guint i = 1; i < n; i++)
    n_rising += block_slot(block, i)->date > block_slot(block, i - 1)->date ||
                block_slot(block, i)->date == 0;
  for (guint i = 1; i < n && block->layout != LAYOUT_LIST; i++) {
    const DaySlot *slot = block_slot(block, i);
    gboolean in_order =
        2 * n_rising >= n - 1 ? slot->date > slot[-1].date : slot->date < slot[-1].date;
    /* Two duties of one day may each have their time with the date. */
    in_order |= slot->date == slot[-1].date && slot->word != slot[-1].word &&
                block->headed_by == HEADED_BY_DATES;
    /* A date that is typed twice, in place of the next, has been taken for one wide day. */
    gboolean is_doubled =
        slot->date == slot[-1].date + 2 && slot[-1].width == 2 && slot->width == 1 &&
        own_word_at(block->facing, block->row, slot[-1].column + 1) == slot[-1].word;
    g_autofree char *id = g_strconcat("order:", slot->word->text, NULL);
    if ((in_order && !is_doubled) || slot->date == 0 || slot[-1].date == 0 ||
        survey_agreed(survey, id))
      continue;
    question_offer_reply(
        reading_ask(survey->reading, QUESTION_DATES, id, place_of(block, slot),
                    _("“%s” does not follow “%s”. Is one of these dates mistyped?"),
                    slot->word->text, slot[-1].word->text),
        _("The dates are right"), REPLY_YES);
    return;
  }
}

/* Under "Week commencing", each date stands for its week. */
static void stretch_weeks(Survey *survey, DayBlock *block) {
  Terms heading = 0;
  guint n = block->slots->len;
  for (guint column = block->left; column < block_slot(block, 0)->column; column++)
    heading |= word_at(block->facing, block->row, column)->has;
  gboolean is_weekly =
      (heading & TERM_WEEK) && block->headed_by == HEADED_BY_DATES && block->layout != LAYOUT_LIST;
  for (guint i = 0; i < n && is_weekly; i++) {
    const DaySlot *slot = block_slot(block, i);
    is_weekly = slot->last_word == NULL && slot->date != 0 &&
                (i == 0 || (slot->date - slot[-1].date) % 7 == 0);
  }
  if (!is_weekly)
    return;
  for (guint i = 0; i < n; i++) {
    DaySlot *slot = block_slot(block, i);
    slot->date -= heading & TERM_END ? 6 : 0;
    slot->last = slot->date + 6;
    slot->weekdays = 0;
    block->first = MIN(block->first, slot->date);
    block->last = MAX(block->last, slot->last);
  }
  reading_assume(survey->reading, place_of(block, block_slot(block, 0)), "%s",
                 _("Each date stands for its whole week."));
}

static void check_gaps(Survey *survey) {
  Reading *reading = survey->reading;
  guint length = reading->last_date - reading->first_date + 1, n_shown = 0;
  g_autofree guint8 *shown = g_new0(guint8, length);
  gboolean is_sparse = FALSE;
  for (guint b = 0; b < survey->blocks->len; b++) {
    const DayBlock *block = block_at(survey, b);
    is_sparse |= block->layout == LAYOUT_LIST || block->claim == CLAIM_SPARSE;
    for (guint i = 0; i < block->slots->len; i++) {
      const DaySlot *slot = block_slot(block, i);
      if (slot->date != 0)
        memset(shown + (slot->date - reading->first_date), TRUE, slot->last - slot->date + 1);
    }
  }
  for (guint day = 0, gap = 0; day < length; day++) {
    n_shown += shown[day];
    /* A whole week that is missing between two blocks is more likely a sheet that is. */
    if (shown[day] && gap > (is_sparse                 ? LONGEST_LIST_GAP
                             : survey->blocks->len > 1 ? 6
                                                       : LONGEST_GAP)) {
      g_autofree char *from = date_to_iso(reading->first_date + day - gap),
                      *to = date_to_iso(reading->first_date + day - 1);
      g_autofree char *id = g_strconcat("gap:", from, NULL);
      ReadQuestion *question =
          survey_agreed(survey, id)
              ? NULL
              : reading_ask(reading, QUESTION_SHEET, id,
                            place_of(block_at(survey, 0), block_slot(block_at(survey, 0), 0)),
                            _("The table has nothing from %s to %s. Is it one rota?"), from, to);
      if (question != NULL) {
        question_offer_reply(question, _("Nobody works on the other days"), REPLY_YES);
        survey_offer_sheets(survey, question);
      }
    }
    gap = shown[day] ? 0 : gap + 1;
  }
  if (n_shown < length && reading->layout != LAYOUT_LIST)
    reading_assume(reading, (Place){0}, "%s",
                   _("Nobody works on the days that the table leaves out."));
}

gboolean survey_settle_period(Survey *survey) {
  Reading *reading = survey->reading;
  for (guint i = survey->blocks->len; i-- > 0;) {
    stretch_weeks(survey, block_at(survey, i));
    if (block_at(survey, i)->last == 0)
      g_ptr_array_remove_index(survey->blocks, i);
  }
  if (survey->blocks->len == 0)
    return FALSE;
  drop_other_views(survey);
  measure(survey);
  if (survey->problem != NULL && !keep_problems_period(survey))
    return FALSE;
  for (guint i = 0; i < survey->blocks->len; i++) {
    check_weekdays(survey, block_at(survey, i));
    check_order(survey, block_at(survey, i));
  }
  gboolean is_too_long = reading->last_date - reading->first_date >= ROSTER_MAX_DAYS;
  if (is_too_long && survey->problem == NULL) {
    g_autofree char *from = date_to_iso(reading->first_date), *to = date_to_iso(reading->last_date);
    const DayBlock *block = block_at(survey, 0);
    survey_offer_sheets(
        survey,
        reading_ask(reading, QUESTION_SHEET, "length", place_of(block, block_slot(block, 0)),
                    _("The table runs from %s to %s, and a roster has at most %u days."), from, to,
                    ROSTER_MAX_DAYS));
    return FALSE;
  }
  if (!is_too_long)
    check_gaps(survey);
  return TRUE;
}
