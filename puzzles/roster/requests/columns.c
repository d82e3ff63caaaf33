/* What each column holds: by its heading, which in a form is a whole question, and by its cells. */
#include "puzzles/roster/exchange/directory.h"
#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/requests/form.h"

#define MAX_TITLE_ROWS 10
#define N_SAMPLES 20 /* cells of a column that are looked at */
#define MOST_DAY_WORDS 5
#define LONGEST_HEADING 300

/* The first that a heading has decides. */
static const struct {
  Field field;
  const char *words;
} cues[] = {
    /* Translators: words in the headings of a form's columns, in lower case, here and below. List
       as many as are usual; the English ones are always understood. */
    {FIELD_TIMESTAMP, N_("timestamp|completion time|submitted|submission date|submission time|"
                         "date created|date of request|request date|requested on")},
    {FIELD_EMAIL, N_("email|e-mail|username")},
    {FIELD_UNUSED, N_("last modified|total|how many|number of|no of|manager|approved by|phone|"
                      "signature|department|team|ward|grade|band|role|job|token|score")},
    {FIELD_COMMENT, N_("comment|comments|note|notes|remarks|anything else|reason|why|details")},
    {FIELD_STATUS, N_("status|approved|decision|approval")},
    {FIELD_GIVEN_NAME, N_("first name|given name|forename")},
    {FIELD_SURNAME, N_("last name|surname|family name")},
    {FIELD_ID, N_("id|staff number|employee number|staff no|payroll number|initials")},
    {FIELD_NAME, N_("name|names|name1|name2|who")},
    {FIELD_KIND, N_("type|kind|category|sort")},
};

static const char *const people_words = N_("person|people|employee|staff|staff member");
static const char *const last_words =
    N_("last|end|ends|ending|finish|until|to date|date to|to time|time to");
static const char *const first_words = N_("first|start|starts|starting|from|earliest");
static const char *const day_words = N_("date|dates|day|days|when|weekday");
static const char *const hours_words = N_("shift|shifts|time|times|hours");
static const char *const request_words = N_("request|requests|requesting|asking|what|preference");

static const struct {
  const char *reply, *label;
  CellRole role;
} fields[N_FIELDS] = {
    [FIELD_COMMENT] = {"comment", N_("Comments, to be left out"), CELL_LEFT_OUT},
    [FIELD_KIND] = {"kind", N_("What is asked for"), CELL_EMPTY},
    [FIELD_NAME] = {"name", N_("Who asks"), CELL_PERSON},
    [FIELD_DAYS] = {"days", N_("The days, or the first day"), CELL_DATE},
    [FIELD_LAST_DAY] = {"last-day", N_("The last day"), CELL_LAST_DATE},
    [FIELD_HOURS] = {"hours", N_("Shifts or times"), CELL_DUTY},
    [FIELD_FROM_TIME] = {"from-time", N_("The time from which"), CELL_START},
    [FIELD_TO_TIME] = {"to-time", N_("The time until which"), CELL_END},
    [FIELD_ID] = {.role = CELL_ID},
};

/* How many of a column's first cells are of each sort. */
typedef struct {
  guint filled, days, clocks, hours, kinds, amounts;
} Contents;

static gboolean names_days(const Form *form, const char *text) {
  g_autoptr(GArray) days = g_array_new(FALSE, FALSE, sizeof(Days));
  return strlen(text) <= REQUESTS_MAX_TEXT &&
         days_read(form->roster, text, DATE_ORDER_UNKNOWN, days) != DAYS_INVALID;
}

static Contents sample(const Form *form, guint column) {
  Contents contents = {0};
  for (guint r = form->first_row; r < form->table->rows->len && contents.filled < N_SAMPLES; r++) {
    const char *text = table_cell(table_row(form->table, r), column);
    guint minutes;
    if (*text == '\0' || strlen(text) > REQUESTS_MAX_TEXT)
      continue;
    const Phrase *phrase = phrase_of(form->lexicon, text);
    contents.filled++;
    contents.amounts += strlen(text) <= strlen("37.5") && text[strspn(text, "0123456789.")] == '\0';
    contents.days += names_days(form, text);
    contents.clocks += strpbrk(text, ":mM") != NULL && clock_read(text, &minutes);
    contents.kinds += phrase_sort(phrase) != SORT_UNKNOWN && phrase->n_unknown == 0;
    contents.hours += !hours_are_all(&phrase->hours) && phrase->n_unknown == 0;
  }
  return contents;
}

static gboolean is_most(guint count, const Contents *contents) {
  return count > 0 && 2 * count >= contents->filled;
}

/* "Which shift?" and "Shift date" do not say whether it is wanted. */
static Sort heading_sort(const Phrase *phrase) {
  Sort sort = phrase_sort(phrase);
  return sort == SORT_WISH_ON && !phrase_says(phrase, SAYS_WISH) ? SORT_UNKNOWN : sort;
}

/* In "First Day" there is no shift called Day, but there is in "Which days? [Day]". */
static Hours heading_hours(Form *form, const char *heading) {
  const char *bracket = strrchr(heading, '[');
  g_autofree char *words = words_of(heading);
  Hours hours = phrase_of(form->lexicon, bracket != NULL ? bracket + 1 : heading)->hours;
  if (bracket != NULL && !hours_are_all(&hours))
    return hours;
  hours = phrase_of(form->lexicon, heading)->hours;
  if (words_have(words, day_words))
    hours.shifts = 0;
  return hours;
}

/* "Mon 9-10" is an hour, and "March 9-10" two days. */
static gboolean is_times(char **words, guint index) {
  ClockSpan span;
  return clock_spans_read(words[index], &span, 1, NULL) > 0 &&
         strlen(words[index]) < strlen("1-3-27") &&
         (index == 0 || month_of_name(words[index - 1]) == 0);
}

/* Among other words, "do" and "so" are no weekdays, and a number is no date. */
static gboolean could_be_chance(const char *text) {
  return strlen(text) < 3 || (strlen(text) < 8 && text[strspn(text, "0123456789- ")] == '\0');
}

/* Finds the days in "Availability [Mon 1 March]" or "Tuesday morning", and reads the rest. The
 * question may name days too, as in "w/c 1 March [Monday]", so the last are taken. */
static gboolean read_grid_heading(Form *form, Column *column) {
  g_autofree char *plain = g_strdelimit(g_strdup(column->heading), "]()?*\n", ' ');
  g_auto(GStrv) words = g_regex_split_simple(" +|(?<=\\pL{6})[.:]|(\\[)", g_strstrip(plain), 0, 0);
  guint count = g_strv_length(words);
  for (guint end = count; end > 0; end--) {
    for (guint first = end - MIN(end, MOST_DAY_WORDS); first < end && !is_times(words, end - 1);
         first++) {
      g_autoptr(GString) days = g_string_new(NULL);
      g_autoptr(GString) rest = g_string_new(NULL);
      for (guint i = 0; i < count; i++)
        g_string_append_printf(i >= first && i < end ? days : rest, "%s ", words[i]);
      gboolean stands_alone = end == count && (first == 0 || *words[first - 1] == '[');
      if ((could_be_chance(g_strstrip(days->str)) && !stands_alone) ||
          strchr(days->str, '[') != NULL || !names_days(form, days->str))
        continue;
      const Phrase *phrase = phrase_of(form->lexicon, rest->str);
      column->days = g_string_chunk_insert(form->strings, days->str);
      column->sort = heading_sort(phrase);
      column->hours = heading_hours(form, rest->str);
      return TRUE;
    }
  }
  return FALSE;
}

static Field field_by_cue(const char *heading) {
  g_autofree char *words = words_of(heading);
  for (guint i = 0; i < G_N_ELEMENTS(cues); i++)
    if (words_have(words, cues[i].words))
      return cues[i].field;
  return table_is_one_of(heading, people_words) || table_is_one_of(heading, _(people_words))
             ? FIELD_NAME
             : FIELD_UNKNOWN;
}

/* "From" and "To" may head days or times. */
static Field field_by_contents(const char *heading, const Contents *contents) {
  g_autofree char *words = words_of(heading);
  gboolean is_last = words_have(words, last_words) || table_is_one_of(heading, "to|through") ||
                     table_is_one_of(heading, _("to|through"));
  gboolean is_first = words_have(words, first_words);
  gboolean of_hours = words_have(words, hours_words) && !words_have(words, day_words);
  if (is_last != is_first &&
      (is_most(contents->clocks, contents) || (of_hours && !is_most(contents->days, contents))))
    return is_last ? FIELD_TO_TIME : FIELD_FROM_TIME;
  if (of_hours && is_most(contents->hours, contents))
    return FIELD_HOURS;
  if (is_most(contents->days, contents))
    return is_last && !is_first ? FIELD_LAST_DAY : FIELD_DAYS;
  if (is_most(contents->kinds, contents))
    return FIELD_KIND;
  if (of_hours || is_most(contents->hours, contents))
    return FIELD_HOURS;
  if (is_last || is_first || words_have(words, day_words))
    return is_last && !is_first ? FIELD_LAST_DAY : FIELD_DAYS;
  return words_have(words, request_words) ? FIELD_KIND : FIELD_UNKNOWN;
}

static void read_heading(Form *form, guint index) {
  Column *column = form_column(form, index);
  if (strlen(column->heading) > LONGEST_HEADING)
    return;
  Contents contents = sample(form, index);
  Field cue = field_by_cue(column->heading);
  gboolean is_own = cue == FIELD_TIMESTAMP || cue == FIELD_COMMENT;
  gboolean lists_days = is_most(contents.days, &contents) && !is_most(contents.hours, &contents);
  if (!is_own && !lists_days && read_grid_heading(form, column)) {
    column->field = FIELD_GRID;
    return;
  }
  const Phrase *phrase = phrase_of(form->lexicon, column->heading);
  column->field = cue != FIELD_UNKNOWN ? cue : field_by_contents(column->heading, &contents);
  column->sort = heading_sort(phrase);
  if (column->field == FIELD_DAYS)
    column->hours = heading_hours(form, column->heading);
}

static gboolean points_at(const Form *form, const Pointer *pointer, guint index, const char *text) {
  return (pointer->sheet == NULL || g_strcmp0(pointer->sheet, form->table->name) == 0) &&
         (pointer->label != NULL ? table_is_one_of(text, pointer->label) : pointer->index == index);
}

gboolean form_row_is_left_out(const Form *form, const TableRow *row) {
  for (guint i = 0; i < form->answers->pointers->len; i++) {
    const Pointer *pointer = &g_array_index(form->answers->pointers, Pointer, i);
    if (!pointer->is_column && pointer->role == CELL_LEFT_OUT &&
        points_at(form, pointer, row->line, table_cell(row, 0)))
      return TRUE;
  }
  return FALSE;
}

static char *column_question_id(const Column *column, guint index) {
  g_autofree char *name = table_cell_name(1, index);
  return question_id("column", *column->heading != '\0' ? column->heading : name);
}

static void apply_answers(Form *form, guint index) {
  Column *column = form_column(form, index);
  g_autofree char *id = column_question_id(column, index);
  for (Field field = FIELD_COMMENT; field <= FIELD_ID; field++) {
    if (fields[field].reply != NULL &&
        g_strcmp0(answers_reply(form->answers, id), fields[field].reply) == 0)
      column->field = field;
    for (guint i = 0; i < form->answers->pointers->len; i++) {
      const Pointer *pointer = &g_array_index(form->answers->pointers, Pointer, i);
      if (pointer->is_column && pointer->role != CELL_EMPTY &&
          pointer->role == fields[field].role && points_at(form, pointer, index, column->heading))
        column->field = field;
    }
  }
}

static void ask_about(Form *form, guint index) {
  const Column *column = form_column(form, index);
  guint r = form->first_row;
  while (r < form->table->rows->len && *table_cell(table_row(form->table, r), index) == '\0')
    r++;
  if (r == form->table->rows->len)
    return;
  const TableRow *row = table_row(form->table, r);
  g_autofree char *id = column_question_id(column, index);
  ReadQuestion *question =
      reading_ask(form->reading, QUESTION_CELLS, id, form_place(form, row, index),
                  _("What does the column with “%s” hold?"),
                  *column->heading != '\0' ? column->heading : table_cell(row, index));
  for (Field field = FIELD_COMMENT; field <= FIELD_TO_TIME; field++)
    question_offer_reply(question, _(fields[field].label), fields[field].reply);
}

guint form_find(const Form *form, Field field) {
  for (guint index = 0; index < form->columns->len; index++)
    if (form_column(form, index)->field == field)
      return index;
  return HN_NO_INDEX;
}

static gboolean is_about_people(Field field) {
  return field == FIELD_NAME || (field >= FIELD_GIVEN_NAME && field <= FIELD_EMAIL);
}

/* A row of headings has one for people, or starts with none of the roster's people and goes on
 * with words such as From and To. */
static gboolean is_headings(const Form *form, const TableRow *row) {
  if (row->cells->len < 2 || directory_find(form->directory, table_cell(row, 0)) != HN_NO_INDEX)
    return FALSE;
  guint n_days = 0;
  for (guint column = 0; column < row->cells->len; column++) {
    const char *text = table_cell(row, column);
    if (strlen(text) > LONGEST_HEADING)
      continue;
    if (is_about_people(field_by_cue(text)) ||
        (column > 0 && (table_is_one_of(text, first_words) || table_is_one_of(text, day_words))))
      return TRUE;
    n_days += weekday_of_name(text) != G_DATE_BAD_WEEKDAY;
  }
  return n_days > 2;
}

/* Microsoft Forms numbers its answers under "ID", and notes when each was begun. */
static void pass_over_the_forms_own(Form *form) {
  guint sent = form_find(form, FIELD_TIMESTAMP);
  if (sent == 2 && form_column(form, 0)->field == FIELD_ID)
    form_column(form, 0)->field = form_column(form, 1)->field = FIELD_UNUSED;
}

/* Beside real dates, a column of small numbers counts days or hours, and is no day of the month. */
static void pass_over_amounts(Form *form) {
  g_autofree guint8 *is_amount = g_new0(guint8, form->columns->len + 1);
  gboolean has_dates = FALSE;
  for (guint index = 0; index < form->columns->len; index++) {
    const Column *column = form_column(form, index);
    Contents contents = sample(form, index);
    is_amount[index] = contents.filled > 0 && contents.amounts == contents.filled;
    has_dates |= column->field == FIELD_GRID ||
                 (column->field == FIELD_DAYS && !is_amount[index] && contents.filled > 0);
  }
  for (guint index = 0; index < form->columns->len && has_dates; index++) {
    Column *column = form_column(form, index);
    gboolean is_said = column->sort != SORT_UNKNOWN || *column->heading == '\0';
    if (is_amount[index] && column->field >= FIELD_DAYS && column->field <= FIELD_HOURS)
      column->field = is_said || column->field == FIELD_LAST_DAY ? FIELD_UNKNOWN : FIELD_UNUSED;
  }
}

/* Without headings, a name comes first, and then days and whatever else is said. */
static Field field_without_heading(const Form *form, guint index) {
  Contents contents = sample(form, index);
  if (index == 0)
    return FIELD_NAME;
  if (is_most(contents.kinds, &contents))
    return FIELD_KIND;
  if (!is_most(contents.days, &contents) && (index > 2 || contents.filled == 0))
    return FIELD_UNKNOWN;
  return form_column(form, index - 1)->field == FIELD_DAYS ? FIELD_LAST_DAY : FIELD_DAYS;
}

/* Marks the titles and the headings, and returns the row of those, or NULL. */
static const TableRow *pass_the_top(Form *form) {
  const Table *table = form->table;
  const TableRow *headings = NULL;
  form->first_row = 0;
  for (guint r = 0; r < MIN(table->rows->len, MAX_TITLE_ROWS) && headings == NULL; r++) {
    const TableRow *row = table_row(table, r);
    gboolean is_person = directory_find(form->directory, table_cell(row, 0)) != HN_NO_INDEX;
    if (is_headings(form, row))
      headings = row;
    if (headings != NULL || (r == form->first_row && row->cells->len == 1 && !is_person))
      form->first_row = r + 1;
    if (is_person)
      break;
  }
  for (guint r = 0; r < form->first_row; r++) {
    const TableRow *row = table_row(table, r);
    for (guint column = 0; column < row->cells->len; column++) {
      reading_mark(form->reading, form_place(form, row, column), CELL_HEADING);
      if (strlen(table_cell(row, column)) <= LONGEST_HEADING)
        form->topics |= 1U << phrase_sort(phrase_of(form->lexicon, table_cell(row, column)));
    }
  }
  return headings;
}

static void set_columns(Form *form, const TableRow *headings) {
  guint width = 0;
  for (guint r = form->first_row - (headings != NULL); r < form->table->rows->len; r++)
    width = MAX(width, table_row(form->table, r)->cells->len);
  g_array_set_size(g_array_set_size(form->columns, 0), width);
  for (guint index = 0; index < width; index++) {
    Column *column = form_column(form, index);
    column->heading = headings != NULL ? table_cell(headings, index) : "";
    if (headings == NULL)
      column->field = field_without_heading(form, index);
    else if (*column->heading != '\0')
      read_heading(form, index);
    else if (index == 0)
      column->field = FIELD_NAME;
  }
  pass_over_the_forms_own(form);
  pass_over_amounts(form);
  for (guint index = 0; index < width; index++)
    apply_answers(form, index);
}

gboolean form_find_columns(Form *form, gboolean insists) {
  form->topics = 0;
  const TableRow *headings = pass_the_top(form);
  if (headings == NULL && !insists)
    return FALSE;
  set_columns(form, headings);
  gboolean has_people = FALSE;
  for (guint index = 0; index < form->columns->len; index++) {
    has_people |= is_about_people(form_column(form, index)->field);
  }
  gboolean has_days =
      form_find(form, FIELD_DAYS) != HN_NO_INDEX || form_find(form, FIELD_GRID) != HN_NO_INDEX;
  gboolean has_rows = form->first_row < form->table->rows->len;
  if (!insists && !(has_people && has_days && has_rows))
    return FALSE;
  guint n_asked = form->reading->questions->len;
  for (guint index = 0; index < form->columns->len; index++)
    if (form_column(form, index)->field == FIELD_UNKNOWN)
      ask_about(form, index);
  if (has_people && has_days && has_rows)
    return TRUE;
  Place top = {form->sheet, headings != NULL ? headings->line : 1};
  if (n_asked == form->reading->questions->len)
    reading_ask(form->reading, QUESTION_LAYOUT, "columns", top, "%s",
                !has_rows ? _("There are no requests in this table.")
                : !has_people
                    ? _("No column is headed Name or ID.")
                    : _("No column has dates or weekdays, so the requests have no days."));
  return FALSE;
}
