/* A row's cells become requests. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/requests/form.h"

#define UNNAMED_DAYS "unnamed-days"

static gboolean is_readable(Form *form, const TableRow *row, guint column) {
  const TableOmission *omission = table_omission_at(form->table, row->line, column);
  if (omission != NULL && omission->flaw != TABLE_COMMENT && omission->flaw != TABLE_HIDDEN_COLUMN)
    form_refuse(form, form_place(form, row, column), "%s", table_flaw_reason(omission->flaw));
  else if (strlen(form_cell(form, row, column)) > REQUESTS_MAX_TEXT)
    form_refuse(form, form_place(form, row, column), _("A cell can have at most %u bytes."),
                REQUESTS_MAX_TEXT);
  else
    return TRUE;
  return FALSE;
}

static void ask_order(Form *form, Place place, const char *text) {
  char *readings[2];
  for (guint i = 0; i < 2; i++) {
    g_autoptr(GArray) days = g_array_new(FALSE, TRUE, sizeof(Days));
    gboolean read = days_read(form->roster, text, DATE_ORDER_DAY_FIRST + i, days) == DAYS_READ;
    GDate date = roster_date(form->roster, read ? g_array_index(days, Days, 0).first : 0);
    readings[i] = read ? roster_iso_date(&date) : g_strdup("?");
  }
  /* Translators: a date as it was written, and its two readings. */
  ReadQuestion *question =
      reading_ask(form->reading, QUESTION_CELLS, "date-order", place, _("“%s” could be %s or %s."),
                  text, readings[0], readings[1]);
  question_offer(question, _("Day, Then Month"))->date_order = DATE_ORDER_DAY_FIRST;
  question_offer(question, _("Month, Then Day"))->date_order = DATE_ORDER_MONTH_FIRST;
  g_free(readings[0]);
  g_free(readings[1]);
}

/* Days, or NULL once the reason has been given. */
static GArray *read_days(Form *form, Place place, const char *text) {
  g_autoptr(GArray) days = g_array_new(FALSE, FALSE, sizeof(Days));
  DaysOutcome outcome = days_read(form->roster, text, form->order, days);
  if (outcome == DAYS_AMBIGUOUS)
    ask_order(form, place, text);
  else if (outcome == DAYS_WRONG_WEEKDAY)
    form_refuse(form, place, _("The date in “%s” does not fall on that day of the week."), text);
  else if (outcome == DAYS_OTHER_ORDER)
    form_refuse(form, place, _("“%s” has its day and month in another order than the other dates."),
                text);
  else if (outcome == DAYS_INVALID)
    form_refuse(form, place, _("“%s” is not a date, such as 2027-03-01."), text);
  return outcome == DAYS_READ ? g_steal_pointer(&days) : NULL;
}

static char *spans_text(const Hours *hours) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < hours->n_spans; i++) {
    guint end = hours->spans[i].end;
    g_autofree char *from = roster_time_text(hours->spans[i].start);
    g_autofree char *to = roster_time_text(end % ROSTER_DAY_MINUTES);
    g_string_append_printf(text, "%s%s–%s", i > 0 ? ", " : "", from,
                           end == ROSTER_DAY_MINUTES ? "24:00" : to);
  }
  return g_string_free(text, FALSE);
}

static gboolean has_times(const Roster *roster) {
  EACH_SHIFT (roster, shift)
    if (roster_shift(roster, shift)->start != ROSTER_NO_TIME)
      return TRUE;
  return FALSE;
}

/* Says how they were taken, where that is not plain. FALSE if they cannot be used. */
static gboolean check_hours(Form *form, Place place, const char *text, const Hours *hours) {
  if ((hours->n_spans > 0 || hours->parts != 0) && form->hourly == NULL &&
      !has_times(form->roster)) {
    form_refuse(form, place, _("“%s” is a time of day, but none of the shifts has times."), text);
    return FALSE;
  }
  gboolean guessed = FALSE;
  for (guint i = 0; i < hours->n_spans; i++)
    guessed |= hours->spans[i].guessed;
  Hours settled = *hours;
  if (form->hourly != NULL) {
    guessed |= hours->parts != 0;
    hours_settle_by_the_hour(&settled, form->hourly);
    hours = &settled;
  }
  HnDomain shifts = hours->parts != 0 ? hours_shifts(form->roster, hours) : 0;
  g_autofree char *meaning = shifts != 0 ? roster_shifts_text(form->roster, shifts)
                             : guessed   ? spans_text(hours)
                                         : NULL;
  if (meaning != NULL)
    reading_assume(form->reading, place, _("“%s” is taken as %s."), text, meaning);
  else if (hours->parts != 0)
    reading_assume(form->reading, place, _("No shift lies mostly within “%s”."), text);
  return TRUE;
}

static void add_request(Form *form, const Request *request, const GArray *days) {
  for (guint i = 0; i < days->len && form->requests->len <= REQUESTS_MAX; i++) {
    Request own = *request;
    own.days = g_array_index(days, Days, i);
    gboolean is_past = days_are_dated(&own.days) && own.days.last < 0;
    if (is_past ||
        (days_are_dated(&own.days) && own.days.first >= (gint)form->roster->document.columns))
      reading_assume(form->reading, own.place, "%s",
                     is_past ? _("Some requests are for days before this period.")
                             : _("Some requests are for days after this period, and are kept for "
                                 "the next."));
    g_array_append_val(form->requests, own);
  }
}

/* A word that is not known may be a shift's, so that is asked too, unless the row has a place for
 * it. Adds to `hours` what the text is about. */
static Sort ask_meaning(Form *form, Place place, const char *text, Hours *hours) {
  g_autofree char *id = question_id("request", text);
  g_autofree char *question = g_strdup_printf(_("What does “%s” ask for?"), text);
  Sort sort = form_ask_sort(form, place, id, question);
  if (sort != SORT_WISH_OFF && sort != SORT_WISH_ON && sort != SORT_CANNOT &&
      sort != SORT_AVAILABLE)
    return sort;
  const Phrase *phrase = phrase_of(form->lexicon, text);
  guint column = form_find(form, FIELD_HOURS);
  if (form->roster->shifts->len < 2 ||
      (column != HN_NO_INDEX && *table_shown_at(form->table, place.line, column) != '\0'))
    return sort;
  if (phrase->n_unknown == 0) {
    hours_add(hours, &phrase->hours);
    return sort;
  }
  HnDomain shifts;
  if (!form_ask_shifts(form, place, text, hours_shifts(form->roster, &phrase->hours), &shifts))
    return SORT_UNKNOWN;
  hours->shifts |= shifts;
  return sort;
}

static gboolean has_reply(const Form *form, const char *text) {
  g_autofree char *id = question_id("request", text);
  return answers_reply(form->answers, id) != NULL;
}

/* Can people work on a day that they say nothing of? SORT_CANNOT, SORT_AVAILABLE or unknown. */
static Sort unnamed_days(Form *form, Place place, Sort usual) {
  const char *reply = answers_reply(form->answers, UNNAMED_DAYS);
  if (reply != NULL)
    return g_str_equal(reply, "cannot") ? SORT_CANNOT : SORT_AVAILABLE;
  if (usual != SORT_UNKNOWN) {
    reading_assume(form->reading, place, "%s",
                   usual == SORT_CANNOT
                       ? _("People cannot work on the days that they did not choose.")
                       : _("People can work on the days that they left empty."));
    return usual;
  }
  ReadQuestion *question = reading_ask(form->reading, QUESTION_CELLS, UNNAMED_DAYS, place, "%s",
                                       _("Can people work on the days that they say nothing of?"));
  question_offer_reply(question, _("They cannot work then"), "cannot");
  question_offer_reply(question, _("They can work then"), "available");
  return SORT_UNKNOWN;
}

static gboolean says_only(const Phrase *phrase, Saying saying) {
  return phrase->says == 1U << saying && phrase->n_unknown == 0 && hours_are_all(&phrase->hours);
}

/* "Yes", or hours alone, agree with the heading. SORT_IGNORED is for "No" to a wish. */
static Sort sort_of_cell(Form *form, Place place, const Column *column, Request *request) {
  const char *text = table_shown_at(form->table, place.line, place.column);
  const Phrase *phrase = phrase_of(form->lexicon, text);
  Sort asked = column->sort != SORT_UNKNOWN ? column->sort : SORT_AVAILABLE;
  Sort own = phrase_sort(phrase);
  gboolean agrees = (phrase->says & ~(1U << SAYS_YES | 1U << SAYS_WORK)) == 0 &&
                    (phrase->says != 0 || !hours_are_all(&phrase->hours));
  if (has_reply(form, text) || phrase->n_unknown > 0)
    return ask_meaning(form, place, text, &request->hours);
  request->hours = phrase->hours;
  if (agrees || (says_only(phrase, SAYS_CROSS) && column->sort != SORT_UNKNOWN))
    return asked;
  if (says_only(phrase, SAYS_NOT) || table_is_one_of(text, "-|–|—"))
    return asked == SORT_AVAILABLE ? SORT_CANNOT : SORT_IGNORED;
  /* Among answers on when people can work, "off" and "not after 6" are more than wishes. */
  if (own == SORT_WISH_OFF && asked == SORT_AVAILABLE && !phrase_says(phrase, SAYS_WISH) &&
      !phrase_says(phrase, SAYS_MAYBE))
    own = SORT_CANNOT;
  /* "Any time except mornings" has one set of hours, but "9-5, not evenings" has two. */
  gboolean mixed = phrase_says(phrase, SAYS_NOT) && !hours_are_all(&phrase->hours) &&
                   strpbrk(text, ",;") != NULL;
  if (says_only(phrase, SAYS_WISH))
    return SORT_WISH_ON;
  return own != SORT_UNKNOWN && !mixed ? own : ask_meaning(form, place, text, &request->hours);
}

static void read_grid_cell(Form *form, const TableRow *row, guint index, Request request) {
  const Column *column = form_column(form, index);
  const char *text = form_cell(form, row, index);
  gboolean of_availability = column->sort == SORT_UNKNOWN || column->sort == SORT_AVAILABLE;
  Place place = request.place = form_place(form, row, index);
  request.whole = TRUE;
  request.hours = (Hours){0};
  if (*text != '\0') {
    reading_mark(form->reading, place, CELL_DUTY);
    request.sort = sort_of_cell(form, place, column, &request);
  } else {
    request.sort = of_availability ? unnamed_days(form, place, form->blank) : SORT_IGNORED;
  }
  if (request.sort == SORT_IGNORED && has_reply(form, text))
    reading_leave_out(form->reading, place, _("You chose to leave it out."));
  if (request.sort == SORT_UNKNOWN || !check_hours(form, place, text, &request.hours))
    return;
  if (request.sort == SORT_CANNOT && of_availability && hours_are_all(&request.hours)) {
    request.sort = SORT_AVAILABLE;
    request.never = TRUE;
  } else if (hours_are_all(&request.hours)) {
    request.hours = column->hours;
  }
  request.label = request.sort == SORT_LEAVE && column->sort != SORT_LEAVE ? text : NULL;
  Place heading = {form->sheet, table_row(form->table, form->first_row - 1)->line, index};
  g_autoptr(GArray) days = read_days(form, heading, column->days);
  reading_mark(form->reading, heading, CELL_DATE);
  if (days != NULL && check_hours(form, heading, column->heading, &column->hours))
    add_request(form, &request, days);
}

/* "Carer's leave" is leave whatever its first word, and so is anything under "Type of leave". */
static gboolean is_type_of_leave(const Column *column, const char *text, const Phrase *phrase) {
  g_autofree char *words = words_of(text);
  if (phrase_is_about_work(phrase) || phrase_says(phrase, SAYS_NOT) ||
      phrase_says(phrase, SAYS_OFF) || phrase_says(phrase, SAYS_WISH))
    return FALSE;
  return column->sort == SORT_LEAVE || g_str_has_suffix(words, " leave ");
}

static void read_kind(Form *form, const TableRow *row, guint index, Request *request) {
  const char *text = form_cell(form, row, index);
  const Phrase *phrase = phrase_of(form->lexicon, text);
  Place place = form_place(form, row, index);
  Sort sort = phrase->n_unknown == 0 ? phrase_sort(phrase) : SORT_UNKNOWN;
  if (sort == SORT_UNKNOWN && is_type_of_leave(form_column(form, index), text, phrase))
    sort = SORT_LEAVE;
  if (sort == SORT_UNKNOWN || has_reply(form, text))
    sort = ask_meaning(form, place, text, &request->hours);
  else if (sort != SORT_LEAVE || phrase->hours.shifts == 0)
    hours_add(&request->hours, &phrase->hours);
  reading_mark(form->reading, place, CELL_DUTY);
  if (sort == SORT_UNKNOWN || !check_hours(form, place, text, &request->hours))
    sort = SORT_IGNORED;
  /* A second such column, as for the type of leave, only adds to the first. */
  if (request->sort != SORT_UNKNOWN && request->sort != sort && sort != SORT_IGNORED) {
    form_refuse(form, place, _("“%s” does not agree with what else this row asks for."), text);
    sort = SORT_IGNORED;
  }
  request->sort = sort;
  request->label = sort == SORT_LEAVE && !phrase_says(phrase, SAYS_WISH) ? text : NULL;
}

/* FALSE if the row's hours cannot be read, and so nothing of it can be trusted. */
static gboolean read_hours(Form *form, const TableRow *row, Request *request) {
  g_autoptr(GString) clock = g_string_new(NULL);
  Place clock_place = {0};
  const char *from = form_cell(form, row, form_find(form, FIELD_FROM_TIME));
  const char *to = form_cell(form, row, form_find(form, FIELD_TO_TIME));
  if (*from != '\0' || *to != '\0')
    g_string_printf(clock, "%s-%s", *from != '\0' ? from : "00:00", *to != '\0' ? to : "24:00");
  for (guint index = 0; index < form->columns->len; index++) {
    const Column *column = form_column(form, index);
    Place place = form_place(form, row, index);
    if (column->field < FIELD_HOURS || column->field > FIELD_TO_TIME ||
        *form_cell(form, row, index) == '\0')
      continue;
    reading_mark(form->reading, place,
                 column->field == FIELD_HOURS       ? CELL_DUTY
                 : column->field == FIELD_FROM_TIME ? CELL_START
                                                    : CELL_END);
    if (column->field != FIELD_HOURS && clock_place.line != 0)
      continue;
    clock_place = column->field != FIELD_HOURS ? place : clock_place;
    const char *text = column->field == FIELD_HOURS ? form_cell(form, row, index) : clock->str;
    const Phrase *phrase = phrase_of(form->lexicon, text);
    guint harmless = 1U << SAYS_YES | 1U << SAYS_WORK | 1U << SAYS_ONLY;
    if (table_is_one_of(text, "n/a|-|–|none"))
      continue;
    if (phrase->n_unknown > 0 || (phrase->says & ~harmless) != 0) {
      form_refuse(form, place, _("“%s” is neither one of the roster’s shifts nor a time."), text);
      return FALSE;
    }
    if (!check_hours(form, place, text, &phrase->hours))
      return FALSE;
    hours_add(&request->hours, &phrase->hours);
    if (request->sort == SORT_UNKNOWN && column->sort != SORT_LEAVE)
      request->sort = column->sort;
  }
  return TRUE;
}

/* For days that neither the row nor their heading say anything of. Only a plain list, in which
 * nothing speaks of work, is taken as leave. */
static Sort sort_of_bare_days(Form *form, const TableRow *row, Request *request) {
  for (guint index = 0; index < form->columns->len; index++) {
    const char *text = form_cell(form, row, index);
    if (form_column(form, index)->field == FIELD_COMMENT && strlen(text) <= REQUESTS_MAX_TEXT &&
        phrase_is_about_work(phrase_of(form->lexicon, text)))
      return ask_meaning(form, form_place(form, row, index), text, &request->hours);
  }
  guint kind = form_find(form, FIELD_KIND);
  gboolean is_plain = form_find(form, FIELD_TIMESTAMP) == HN_NO_INDEX && kind == HN_NO_INDEX &&
                      hours_are_all(&request->hours) && days_are_dated(&request->days);
  gboolean said = (form->topics >> SORT_LEAVE & 1) && request->hours.shifts == 0 &&
                  (kind == HN_NO_INDEX || form_column(form, kind)->sort == SORT_LEAVE);
  const char *heading = form_column(form, request->place.column)->heading;
  g_autofree char *id = question_id("days", heading);
  if (answers_reply(form->answers, id) != NULL || !(is_plain || said))
    return form_ask_sort(form, request->place, id,
                         _("What is asked for in the rows that give days and do not say?"));
  if (!said)
    reading_assume(form->reading, request->place, "%s", _("The days are taken as leave."));
  return SORT_LEAVE;
}

/* With the column of the last day, if one follows before any other of days. */
static GArray *read_days_of(Form *form, const TableRow *row, guint index) {
  Place place = form_place(form, row, index);
  reading_mark(form->reading, place, CELL_DATE);
  g_autoptr(GArray) days = read_days(form, place, form_cell(form, row, index));
  guint last = index + 1;
  while (last < form->columns->len && form_column(form, last)->field != FIELD_DAYS &&
         form_column(form, last)->field != FIELD_LAST_DAY)
    last++;
  if (last == form->columns->len && form_find(form, FIELD_LAST_DAY) < form_find(form, FIELD_DAYS))
    last = form_find(form, FIELD_LAST_DAY);
  if (days == NULL || last == form->columns->len ||
      form_column(form, last)->field != FIELD_LAST_DAY || *form_cell(form, row, last) == '\0')
    return g_steal_pointer(&days);
  place.column = last;
  reading_mark(form->reading, place, CELL_LAST_DATE);
  g_autoptr(GArray) ends = read_days(form, place, form_cell(form, row, last));
  if (ends == NULL)
    return NULL;
  Days *range = &g_array_index(days, Days, 0), *end = &g_array_index(ends, Days, 0);
  if (days->len + ends->len > 2 || !days_are_dated(range) || !days_are_dated(end) ||
      end->last < range->last) {
    form_refuse(form, place, "%s", _("These days end before they start, or are not one range."));
    return NULL;
  }
  range->last = end->last;
  return g_steal_pointer(&days);
}

static gboolean is_plain_days(const Column *column) {
  return column->field == FIELD_DAYS && column->sort == SORT_UNKNOWN &&
         hours_are_all(&column->hours);
}

/* Weekdays in one column beside dates in another, as in "Mondays, from 1 to 31 March". */
static guint find_weekday_filter(Form *form, const TableRow *row, guint8 *weekdays) {
  guint found = HN_NO_INDEX, n_dated = 0;
  for (guint index = 0; index < form->columns->len; index++) {
    g_autoptr(GArray) days = g_array_new(FALSE, FALSE, sizeof(Days));
    if (!is_plain_days(form_column(form, index)) ||
        days_read(form->roster, form_cell(form, row, index), form->order, days) != DAYS_READ)
      continue;
    if (days_are_dated(&g_array_index(days, Days, 0))) {
      n_dated++;
    } else {
      found = index;
      *weekdays = g_array_index(days, Days, 0).weekdays;
    }
  }
  return n_dated > 0 ? found : HN_NO_INDEX;
}

static gboolean keep_weekdays(Form *form, Place place, GArray *days, guint8 weekdays) {
  for (guint i = 0; i < days->len; i++) {
    Days *range = &g_array_index(days, Days, i);
    if (range->first != range->last) {
      range->weekdays = weekdays;
    } else if ((weekdays >> roster_weekday(form->roster, range->first) & 1) == 0) {
      form_refuse(form, place, _("The date in “%s” does not fall on that day of the week."),
                  table_shown_at(form->table, place.line, place.column));
      return FALSE;
    }
  }
  return TRUE;
}

static void read_listed_days(Form *form, const TableRow *row, guint index, guint8 weekdays,
                             Request request) {
  const Column *column = form_column(form, index);
  const char *text = form_cell(form, row, index);
  request.place = form_place(form, row, index);
  gboolean chooses = column->sort == SORT_AVAILABLE ||
                     (request.sort == SORT_UNKNOWN && column->sort == SORT_UNKNOWN &&
                      !hours_are_all(&column->hours));
  if (*text == '\0' || (!chooses && table_is_one_of(text, "n/a|-|–|none|no"))) {
    reading_mark(form->reading, request.place, CELL_DATE);
    return;
  }
  g_autoptr(GArray) days = read_days_of(form, row, index);
  if (days == NULL || !check_hours(form, request.place, column->heading, &column->hours) ||
      (weekdays != 0 && !keep_weekdays(form, request.place, days, weekdays)))
    return;
  request.days = g_array_index(days, Days, 0);
  hours_add(&request.hours, &column->hours);
  if (chooses)
    request.sort = SORT_AVAILABLE;
  else if (request.sort == SORT_UNKNOWN && column->sort != SORT_UNKNOWN &&
           column->sort != SORT_LEAVE)
    request.sort = column->sort;
  else if (request.sort == SORT_UNKNOWN)
    request.sort = sort_of_bare_days(form, row, &request);
  request.whole = chooses && form_find(form, FIELD_FROM_TIME) == HN_NO_INDEX;
  if (request.sort == SORT_AVAILABLE)
    request.exclusive = unnamed_days(form, request.place,
                                     request.whole ? SORT_CANNOT : SORT_UNKNOWN) == SORT_CANNOT;
  if (request.sort == SORT_IGNORED)
    reading_leave_out(form->reading, request.place, _("You chose to leave it out."));
  else if (request.sort != SORT_UNKNOWN)
    add_request(form, &request, days);
}

/* FALSE if the row was turned down. Leave that is not yet granted is a wish. */
static gboolean read_status(Form *form, const TableRow *row, gboolean *pending) {
  guint index = form_find(form, FIELD_STATUS);
  g_autofree char *words = words_of(form_cell(form, row, index));
  if (index == HN_NO_INDEX)
    return TRUE;
  Place place = form_place(form, row, index);
  reading_mark(form->reading, place, CELL_KEY);
  /* Translators: what a manager writes beside a request, in lower case, here and in the next two.
   */
  *pending =
      words[1] == '\0' || words_have(words, N_("pending|waiting|awaiting|requested|not yet"));
  if (*pending)
    reading_assume(form->reading, place, "%s",
                   _("Leave that is not yet approved is taken as a wish."));
  else if (words_have(
               words,
               N_("no|not|false|rejected|declined|refused|denied|cancelled|canceled|withdrawn")))
    form_leave_out_row(form, row, _("The request was turned down or taken back."), TRUE);
  else if (!words_have(words, N_("yes|y|true|ok|approved|granted|agreed|accepted|confirmed")))
    form_refuse(form, place, _("It is not clear whether “%s” grants the request."),
                form_cell(form, row, index));
  return reading_role(form->reading, place, NULL) != CELL_LEFT_OUT;
}

/* In seconds. Where it cannot be read, the order of the rows stands in for it. */
static gint64 read_timestamp(Form *form, const TableRow *row, guint index) {
  const char *text = form_cell(form, row, index);
  reading_mark(form->reading, form_place(form, row, index), CELL_KEY);
  g_auto(GStrv) parts = g_regex_split_simple(
      "[ T,]+(\\d\\d?):(\\d\\d)(?::(\\d\\d))?[.\\d]*\\W*([ap]m)?.*", text, G_REGEX_CASELESS, 0);
  guint count = g_strv_length(parts);
  DateReadings date =
      date_readings(count > 0 ? parts[0] : "", g_date_get_julian(&form->roster->start));
  gint64 day = form->order == DATE_ORDER_MONTH_FIRST ? date.month_first : date.day_first;
  gint64 numbers[3] = {0};
  for (guint i = 0; i < 3 && i + 1 < count; i++)
    numbers[i] = g_ascii_strtoll(parts[i + 1], NULL, 10);
  if (count > 4 && *parts[4] != '\0')
    numbers[0] = numbers[0] % 12 + (g_ascii_tolower(*parts[4]) == 'p' ? 12 : 0);
  return day == 0 ? 0 : ((day * 24 + numbers[0]) * 60 + numbers[1]) * 60 + numbers[2];
}

/* A comment can change everything, so each is shown whole. */
static void pass_over_the_rest(Form *form, const TableRow *row, guint person) {
  for (guint index = 0; index < row->cells->len; index++) {
    Field field = form_column(form, index)->field;
    Place place = form_place(form, row, index);
    if (*table_cell(row, index) == '\0' || (field != FIELD_COMMENT && field != FIELD_UNUSED))
      continue;
    reading_leave_out(form->reading, place,
                      field == FIELD_COMMENT ? _("It is a comment.")
                                             : _("It does not bear on the request."));
    if (field == FIELD_COMMENT && strlen(table_cell(row, index)) <= REQUESTS_MAX_TEXT)
      reading_assume(form->reading, place, _("No rule is made of the comment from %s: “%s”"),
                     roster_person(form->roster, person)->name, table_cell(row, index));
  }
}

static void read_days_of_row(Form *form, const TableRow *row, const Request *request) {
  guint8 weekdays = 0;
  guint filter = find_weekday_filter(form, row, &weekdays);
  gboolean has_days = FALSE;
  for (guint index = 0; index < form->columns->len; index++) {
    const Column *column = form_column(form, index);
    has_days |= (column->field == FIELD_DAYS || column->field == FIELD_GRID) &&
                *form_cell(form, row, index) != '\0';
  }
  for (guint index = 0; index < form->columns->len && has_days; index++) {
    const Column *column = form_column(form, index);
    if (index == filter)
      reading_mark(form->reading, form_place(form, row, index), CELL_DATE);
    else if (column->field == FIELD_GRID)
      read_grid_cell(form, row, index, *request);
    else if (column->field == FIELD_DAYS)
      read_listed_days(form, row, index,
                       filter != HN_NO_INDEX && is_plain_days(column) ? weekdays : 0, *request);
  }
  if (!has_days)
    form_refuse(
        form, form_place(form, row, MIN(form_find(form, FIELD_DAYS), form_find(form, FIELD_GRID))),
        _("The row of %s names no days."), roster_person(form->roster, request->row)->name);
}

static void read_row(Form *form, const TableRow *row, gint64 sent) {
  Request request = {form_respondent(form, row), .sent = sent};
  gboolean pending = FALSE;
  if (request.row == HN_NO_INDEX || !read_status(form, row, &pending))
    return;
  pass_over_the_rest(form, row, request.row);
  for (guint index = 0; index < form->columns->len; index++) {
    Field field = form_column(form, index)->field;
    gboolean matters = field == FIELD_GRID || (field >= FIELD_KIND && field <= FIELD_TO_TIME);
    if (matters && !is_readable(form, row, index))
      return;
    if (field == FIELD_KIND && *form_cell(form, row, index) != '\0' && request.sort != SORT_IGNORED)
      read_kind(form, row, index, &request);
  }
  if (request.sort == SORT_IGNORED || !read_hours(form, row, &request))
    return;
  guint first = form->requests->len;
  read_days_of_row(form, row, &request);
  for (guint i = first; i < form->requests->len && pending; i++)
    if (g_array_index(form->requests, Request, i).sort == SORT_LEAVE)
      g_array_index(form->requests, Request, i).sort = SORT_WISH_OFF;
}

static gboolean is_ruled(const TableRow *row) {
  for (guint column = 0; column < row->cells->len; column++)
    if (*table_cell(row, column) != '\0' && !table_is_ruling(table_cell(row, column)))
      return FALSE;
  return TRUE;
}

void form_read_rows(Form *form) {
  guint timestamp = form_find(form, FIELD_TIMESTAMP);
  gint64 sent = timestamp != HN_NO_INDEX;
  for (guint r = form->first_row; r < form->table->rows->len; r++) {
    const TableRow *row = table_row(form->table, r);
    if (is_ruled(row) || form_row_is_left_out(form, row)) {
      form_leave_out_row(form, row,
                         is_ruled(row) ? _("It does not bear on the request.")
                                       : _("You chose to leave it out."),
                         TRUE);
      continue;
    }
    gint64 own = timestamp != HN_NO_INDEX ? read_timestamp(form, row, timestamp) : 0;
    sent = own != 0 ? own : sent;
    read_row(form, row, sent);
    form_leave_out_row(form, row, _("No request could be made of it."), FALSE);
  }
}
