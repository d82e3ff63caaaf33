/* A row for each shift, or for each range of dates. As a block it is turned, so that its column of
 * dates is a row of days like any other; its labels are the sheet's own columns. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/layout/times.h"

#include <glib/gi18n.h>

#define ROWS_FOR_HEADINGS 30
#define ROWS_TO_SAMPLE 400
#define MOST_COLUMNS 64
#define SHORTEST_TELEPHONE 9
#define MOST_WITH_ONE_SHIFT 8 /* people, in a list where nobody has a second */

/* What a column holds, below the headings. */
typedef struct {
  guint n_filled, n_dates, n_weak_dates, n_codes, n_numbers, n_clocks, n_times, n_weekdays;
  guint n_contacts, n_distinct;
} Contents;

typedef struct {
  Facing facing;
  guint heading, body; /* the first is NOWHERE if it has no headings */
  guint n_columns;
  Contents contents[MOST_COLUMNS];
  gboolean taken[MOST_COLUMNS];
  guint date, last_date;
  Labels labels;
} List;

/* Of the rows that are looked at. A key below the last date would mislead. */
static guint end_of_records(const List *list) {
  guint limit = MIN(facing_rows(list->facing), list->body + ROWS_TO_SAMPLE), end = list->body;
  for (guint row = list->body; row < limit; row++) {
    gboolean is_record = row == end && !row_is_blank(list->facing, row);
    for (guint column = 0; column < list->n_columns && !is_record; column++)
      is_record = word_is_sure_date(word_at(list->facing, row, column));
    end = is_record ? row + 1 : end;
  }
  return end;
}

/* A telephone number or an address is neither a name nor a shift, whatever its heading. */
static gboolean is_contact(const Word *word) {
  const char *at = strchr(word->text, '@');
  if (at != NULL)
    return word->n_words == 1 && strchr(at, '.') != NULL;
  return word->letters >= SHORTEST_TELEPHONE && !word->is_date && !word->is_times &&
         !word->is_clock && word->text[strspn(word->text, "0123456789 +-()")] == '\0';
}

static void sample(List *list) {
  guint end = end_of_records(list);
  for (guint column = 0; column < list->n_columns; column++) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    Contents *contents = &list->contents[column];
    for (guint row = list->body; row < end; row++) {
      const Word *word = word_at(list->facing, row, column);
      if (word_is_blank(word) || word == word_at(list->facing, list->heading, column))
        continue;
      contents->n_filled++;
      contents->n_dates += word_is_sure_date(word);
      contents->n_weak_dates += word->is_date;
      contents->n_codes += word_is_code(word);
      contents->n_numbers += word->is_number;
      contents->n_clocks += word->is_clock;
      contents->n_contacts += is_contact(word);
      contents->n_times += word->is_times;
      contents->n_weekdays += word->weekdays != NULL && word->letters > 1;
      contents->n_distinct += g_hash_table_add(seen, (gpointer)word->key);
    }
  }
}

static gboolean mostly(const Contents *contents, guint count) {
  return count > 0 && 2 * count > contents->n_filled;
}

static void find_dates(List *list) {
  for (guint column = 0; column < list->n_columns; column++) {
    const Contents *contents = &list->contents[column];
    const Word *heading = word_at(list->facing, list->heading, column);
    CellRole pointed = pointed_column(list->facing, column);
    gboolean holds_dates = mostly(contents, contents->n_dates) ||
                           ((heading->has & TERM_DATE) && mostly(contents, contents->n_weak_dates));
    list->taken[column] = holds_dates || pointed == CELL_DATE || pointed == CELL_LAST_DATE;
    if (!list->taken[column] || (pointed != CELL_EMPTY && !holds_dates && !contents->n_filled))
      continue;
    gboolean is_headed_date = (heading->is & TERM_DATE) &&
                              !(word_at(list->facing, list->heading, list->date)->is & TERM_DATE);
    gboolean may_end =
        (heading->has & TERM_END) || (column == list->date + 1 && !(heading->has & TERM_NOTES));
    if (pointed == CELL_LAST_DATE || (pointed == CELL_EMPTY && list->date != NOWHERE && may_end))
      list->last_date =
          pointed != CELL_EMPTY || list->last_date == NOWHERE ? column : list->last_date;
    else if (pointed == CELL_DATE || list->date == NOWHERE ||
             (is_headed_date && pointed_column(list->facing, list->date) != CELL_DATE))
      list->date = column;
  }
}

/* FALSE if several columns are headed as people's, for then they are a grid's. */
static gboolean read_headings(List *list) {
  Labels *labels = &list->labels;
  for (guint column = 0; column < list->n_columns; column++) {
    const Word *heading = word_at(list->facing, list->heading, column);
    CellRole pointed = pointed_column(list->facing, column);
    guint *field = list->taken[column] ? NULL : labels_field(labels, pointed, heading);
    list->taken[column] |= field != NULL ||
                           (heading->has & (TERM_NOTES | TERM_TOTAL | TERM_WEEK)) ||
                           (heading->is & (TERM_DATE | TERM_BREAK));
    if (field == NULL ||
        (field == &labels->hours && pointed == CELL_EMPTY && !(heading->has & TERM_CONTRACT)))
      continue;
    if (field == &labels->name && *field != NOWHERE && heading->is == 0 &&
        !(heading->has & TERM_FIRST_NAME))
      return FALSE;
    gboolean is_persons = field == &labels->id && (heading->has & TERM_NAME);
    if (pointed == CELL_EMPTY && *field != NOWHERE && !is_persons) {
      list->taken[column] = field != &labels->duty;
      continue;
    }
    *field = column;
    if (field == &labels->id)
      labels->id_is_own = pointed == CELL_ID || table_is_one_of(heading->text, "id");
  }
  if (labels->name == NOWHERE) {
    labels->name = labels->surname;
    labels->surname = NOWHERE;
  }
  /* An ID that is new in every row is the shift's own. */
  guint n_people =
      labels->name != NOWHERE ? list->contents[labels->name].n_distinct + 1 : MOST_WITH_ONE_SHIFT;
  if (labels->id != NOWHERE &&
      list->contents[labels->id].n_distinct == list->contents[labels->id].n_filled &&
      list->contents[labels->id].n_distinct > n_people &&
      pointed_column(list->facing, labels->id) != CELL_ID)
    labels->id = NOWHERE;
  labels->name_is_headed = labels->name != NOWHERE || labels->id != NOWHERE;
  return TRUE;
}

/* Returns how many of the other columns hold words that are like names. */
static guint infer_the_rest(List *list) {
  Labels *labels = &list->labels;
  guint n_wordy = 0, wordy = NOWHERE, numbered = NOWHERE;
  for (guint column = 0; column < list->n_columns; column++) {
    const Contents *contents = &list->contents[column];
    gboolean is_weekday = is_most(contents->n_weekdays, contents->n_filled) &&
                          (column == list->date + 1 || column + 1 == list->date);
    gboolean recurs = 2 * contents->n_distinct <= contents->n_filled && contents->n_distinct > 2;
    if (!list->taken[column] && mostly(contents, contents->n_numbers) && recurs)
      numbered = numbered == NOWHERE ? column : MOST_COLUMNS;
    if (list->taken[column] || mostly(contents, contents->n_numbers) || is_weekday ||
        (mostly(contents, contents->n_contacts) && labels->name_is_headed))
      continue;
    if (mostly(contents, contents->n_clocks) && labels->start == NOWHERE)
      labels->start = column;
    else if (mostly(contents, contents->n_clocks))
      labels->end = MIN(labels->end, column);
    else if (mostly(contents, contents->n_times))
      labels->times = MIN(labels->times, column);
    else if (mostly(contents, contents->n_codes))
      labels->duty = labels->duty == NOWHERE ? column : labels->duty;
    else if (contents->n_filled > 0 && n_wordy++ == 0)
      wordy = column;
  }
  /* Beside a column that is headed as the shifts, numbers that recur are staff numbers. */
  if (n_wordy == 0 && numbered < MOST_COLUMNS &&
      (word_at(list->facing, list->heading, labels->duty)->has & TERM_SHIFT)) {
    wordy = numbered;
    n_wordy = 1;
  }
  if (!labels->name_is_headed)
    labels->name = wordy;
  else if (labels->duty == NOWHERE && labels->post == NOWHERE && labels->start == NOWHERE &&
           labels->times == NOWHERE)
    labels->duty = wordy;
  return n_wordy;
}

static gboolean columns_share_words(const List *list, guint one, guint other) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  guint end = end_of_records(list), n_shared = 0, n = 0;
  for (guint row = list->body; row < end; row++)
    g_hash_table_add(seen, (gpointer)word_at(list->facing, row, one)->key);
  for (guint row = list->body; row < end; row++) {
    const Word *word = word_at(list->facing, row, other);
    n += !word_is_blank(word);
    n_shared += !word_is_blank(word) && g_hash_table_contains(seen, word->key);
  }
  return 3 * n_shared > n;
}

/* A role that never changes says who someone is, and not what they do that day. */
static void settle_post(List *list) {
  Labels *labels = &list->labels;
  gboolean has_duty =
      labels->duty != NOWHERE || labels->times != NOWHERE || labels->start != NOWHERE;
  g_autoptr(GHashTable) roles = g_hash_table_new(NULL, NULL);
  gboolean changes = pointed_column(list->facing, labels->post) == CELL_POST;
  for (guint row = list->body; row < facing_rows(list->facing) && !changes; row++) {
    gpointer name = (gpointer)word_at(list->facing, row, labels->name)->key;
    const Word *role = word_at(list->facing, row, labels->post);
    const char *before = g_hash_table_lookup(roles, name);
    changes = before != NULL && !word_is_blank(role) && before != role->key;
    if (!word_is_blank(role))
      g_hash_table_insert(roles, name, (gpointer)role->key);
  }
  if (labels->post == NOWHERE || (changes && has_duty))
    return;
  guint *use = !has_duty                  ? &labels->duty
               : labels->group == NOWHERE ? &labels->group
                                          : &labels->grade;
  *use = *use == NOWHERE ? labels->post : *use;
  labels->post = NOWHERE;
}

static guint find_heading_row(Facing facing) {
  for (guint row = 0; row < MIN(facing_rows(facing), ROWS_FOR_HEADINGS); row++) {
    guint n_terms = 0, n_texts = 0, n_dates = 0;
    for (guint column = 0; column < MIN(facing_columns(facing), MOST_COLUMNS); column++) {
      const Word *word = own_word_at(facing, row, column);
      n_terms += (word->has & (TERM_STAFF - 1)) != 0 && !word->has_digit;
      n_texts += !word_is_blank(word);
      n_dates += word_is_sure_date(word);
    }
    if (pointed_row(facing, row) == CELL_HEADING || (n_terms >= 2 && n_dates == 0))
      return row;
    if (n_dates > 0 && n_texts > 2)
      return row > 0 && !row_is_blank(facing, row - 1) ? row - 1 : NOWHERE;
  }
  return NOWHERE;
}

static gboolean says_nothing(const List *list, guint row) {
  const Labels *labels = &list->labels;
  const Word *name = word_at(list->facing, row, labels->name);
  if (word_is_blank(word_at(list->facing, row, list->date)) &&
      (word_is_prose(name) || name->n_words > 4 || (name->has & (TERM_KEY | TERM_NOTES))))
    return TRUE;
  const guint columns[] = {labels->name, labels->id, labels->duty, labels->times, labels->start};
  for (guint i = 0; i < G_N_ELEMENTS(columns); i++)
    if (!word_is_blank(word_at(list->facing, row, columns[i])))
      return FALSE;
  return TRUE;
}

/* The date of a row that has nothing else: it heads those below. */
static const Word *lone_date(const List *list, guint row) {
  const Word *date = NULL;
  for (guint column = 0; column < list->n_columns; column++) {
    const Word *word = own_word_at(list->facing, row, column);
    if (!word_is_blank(word) && (date != NULL || !word_is_sure_date(word)))
      return NULL;
    date = word_is_blank(word) ? date : word;
  }
  return date;
}

/* Is it a row of the list in all but its date? */
static gboolean has_bad_date(const List *list, guint row) {
  const Labels *labels = &list->labels;
  const Word *date = word_at(list->facing, row, list->date),
             *name = own_word_at(list->facing, row, labels->name);
  const Word *duty =
      own_word_at(list->facing, row, MIN(labels->duty, MIN(labels->times, labels->start)));
  return date != word_at(list->facing, list->heading, list->date) && !word_is_blank(name) &&
         !word_is_blank(duty) && !((date->has | name->has) & (TERM_TOTAL | TERM_KEY | TERM_NOTES));
}

/* A date is often written only in the first of its rows. */
static DayBlock *block_of(Survey *survey, const List *list) {
  Facing facing = list->facing;
  g_autoptr(DayBlock) block = block_new((Facing){facing.sheet, TRUE}, list->date, HEADED_BY_DATES);
  const char *name = facing.sheet->table->name;
  const Word *carried = words_get(survey->words, list->date == NOWHERE && name ? name : ""),
             *last = NULL;
  for (guint row = list->date != NOWHERE ? list->body : 0; row < facing_rows(facing); row++) {
    const Word *date = word_at(facing, row, list->date), *lone = lone_date(list, row);
    const Word *end = word_at(facing, row, list->last_date);
    if (lone != NULL || !word_is_blank(date)) {
      carried = lone != NULL ? lone : date;
      last = end->is_date ? end : carried->until;
    }
    /* What comes after a gap has its own date, or is a footnote. */
    if (row_is_blank(facing, row) && lone_date(list, row - 1) == NULL && row > list->body)
      carried = words_get(survey->words, "");
    for (guint column = 0; column < list->n_columns && lone != NULL; column++)
      mark_at(facing, row, column, CELL_DATE);
    gboolean is_misdated = block->slots->len > 0 &&
                           block_slot(block, block->slots->len - 1)->column + 1 == row &&
                           has_bad_date(list, row);
    if (lone != NULL || row < list->body || !(carried->is_date || is_misdated) ||
        says_nothing(list, row) || pointed_row(facing, row) != CELL_EMPTY)
      continue;
    DaySlot slot = {row, 1, carried, last, carried->date.weekdays};
    g_array_append_val(block->slots, slot);
  }
  block->layout = LAYOUT_LIST;
  block->labels = list->labels;
  block->last_row = list->last_date;
  block->part_row = list->heading;
  block->top = 0;
  block->body = block->end = facing_columns(facing);
  const guint beside[] = {list->date + 1, list->date - 1};
  for (guint i = 0; i < G_N_ELEMENTS(beside) && block->weekday_row == NOWHERE; i++)
    if (beside[i] < list->n_columns && beside[i] != list->labels.name &&
        beside[i] != list->labels.duty)
      block_find_weekdays(block, beside[i]);
  return block->slots->len > 0 ? g_steal_pointer(&block) : NULL;
}

/* A grid's column of notes is mostly empty, and comes last. */
static gboolean names_recur(const List *list) {
  const Contents *names = &list->contents[list->labels.name];
  return list->date != NOWHERE && list->labels.name < list->labels.duty &&
         list->labels.duty != NOWHERE && names->n_filled >= list->contents[list->date].n_dates &&
         names->n_distinct < names->n_filled && names->n_codes == 0;
}

DayBlock *list_find(Survey *survey, const WordSheet *sheet) {
  Facing facing = {sheet};
  guint heading = find_heading_row(facing);
  List list = {facing,
               heading,
               heading + 1,
               MIN(facing_columns(facing), MOST_COLUMNS),
               .date = NOWHERE,
               .last_date = NOWHERE,
               .labels = no_labels};
  sample(&list);
  find_dates(&list);
  gboolean is_said = survey->answers->layout == LAYOUT_LIST;
  if (!read_headings(&list) && !is_said)
    return NULL;
  guint n_wordy = infer_the_rest(&list);
  const Labels *labels = &list.labels;
  if (labels->name == NOWHERE && labels->id == NOWHERE)
    return NULL;
  if (!is_said && columns_share_words(&list, labels->name, labels->duty))
    return NULL;
  const Contents *dates = list.date != NOWHERE ? &list.contents[list.date] : NULL;
  gboolean has_duty =
      labels->duty != NOWHERE || labels->times != NOWHERE || labels->start != NOWHERE;
  gboolean repeats = dates != NULL && 4 * dates->n_distinct <=
                                          3 * list.contents[MIN(labels->name, labels->id)].n_filled;
  gboolean is_headed_duty = word_at(facing, heading, labels->duty)->has & TERM_SHIFT;
  /* Under "Early" and "Late" stand names, though Day and Long look like shifts. */
  if (!is_said && !labels->name_is_headed && !is_headed_duty &&
      (word_at(facing, heading, labels->duty)->is & TERM_DUTY) &&
      (word_at(facing, heading, labels->name)->is & TERM_DUTY))
    return NULL;
  if (!is_said && !labels->name_is_headed &&
      !(n_wordy == 1 && has_duty && (repeats || is_headed_duty || names_recur(&list))))
    return NULL;
  settle_post(&list);
  return block_of(survey, &list);
}

/* The time of "2027-03-01 07:30", or a blank. */
static const Word *time_in_date(Survey *survey, const Word *date) {
  const char *colon = date != NULL ? strchr(date->text, ':') : NULL, *start = colon;
  while (start != NULL && start > date->text && g_ascii_isdigit(start[-1]))
    start--;
  const Word *time = words_get(survey->words, start != NULL ? start : "");
  return time->is_clock ? time : words_get(survey->words, "");
}

static gboolean ends_next_morning(const Word *start, const Word *end) {
  guint from, to;
  return clock_read(start->text, &from) && clock_read(end->text, &to) && to <= from;
}

typedef struct {
  guint person;
  guint32 first, last;
  const Word *duty, *times, *post;
  Place place;
} Line;

static Line read_line(Survey *survey, const DayBlock *block, const DaySlot *slot) {
  Facing facing = {block->facing.sheet};
  const Labels *labels = &block->labels;
  guint row = slot->column;
  const Word *start = word_at(facing, row, labels->start), *end = word_at(facing, row, labels->end);
  start = word_is_blank(start) ? time_in_date(survey, slot->word) : start;
  end = word_is_blank(end) ? time_in_date(survey, slot->last_word) : end;
  Line line = {NOWHERE,
               slot->date,
               slot->last,
               word_at(facing, row, labels->duty),
               word_at(facing, row, labels->times),
               word_at(facing, row, labels->post),
               place_at(facing, row, MIN(labels->duty, MIN(labels->times, labels->start)))};
  if (word_is_blank(line.times))
    line.times = word_of_clocks(survey, start, end);
  gboolean is_dated_end = !word_is_blank(time_in_date(survey, slot->last_word));
  if (line.last > line.first && (is_dated_end || line.last == line.first + 1) &&
      ends_next_morning(start, end))
    line.last--;
  gboolean is_week = (word_at(facing, block->part_row, block->row)->has & TERM_WEEK) != 0;
  if (is_week && slot->last_word == NULL)
    line.last = line.first + 6;
  const struct {
    guint column;
    CellRole role;
  } used[] = {{block->row, CELL_DATE},           {block->weekday_row, CELL_DATE},
              {block->last_row, CELL_LAST_DATE}, {labels->duty, CELL_DUTY},
              {labels->times, CELL_DUTY},        {labels->post, CELL_POST},
              {labels->start, CELL_START},       {labels->end, CELL_END}};
  for (guint i = 0; i < G_N_ELEMENTS(used); i++)
    mark_at(facing, row, used[i].column, used[i].role);
  return line;
}

static void enter_line(Survey *survey, const Line *line) {
  if (line->person == NOWHERE)
    return;
  const char *duty = line->duty->text, *plus = strchr(duty, '+');
  gboolean is_joint = strchr(duty, '@') != NULL || (plus != NULL && plus[1] != '\0');
  gboolean is_known =
      survey->problem != NULL && roster_find_shift(survey->problem, duty) != HN_NO_VALUE;
  gboolean needs_no_times =
      (line->duty->has & TERMS_OF_REST) || line->duty->has_times || is_joint || is_known;
  const Word *code =
      needs_no_times ? line->duty : words_joined(survey, line->duty, " ", line->times);
  gboolean is_whole_shift = line->duty->has_times && strchr(duty, '@') != NULL;
  if (!word_is_blank(code) && !(code->has & TERMS_OF_REST) && !is_whole_shift)
    code = words_joined(survey, code, "@", line->post);
  survey_enter(survey, line->person, line->first, line->last, code, line->place);
}

static gboolean is_next_part(const Line *before, const Line *line) {
  return before->person == line->person && before->first == line->first &&
         before->last == line->last && before->duty == line->duty && before->post == line->post &&
         before->times->is_times && line->times->is_times && before->times != line->times;
}

/* A line is held back until the next, which may be the second part of a split shift. */
static void hold_line(Survey *survey, Line *held, Line line) {
  const Word *both =
      is_next_part(held, &line) ? words_joined(survey, held->times, ", ", line.times) : NULL;
  if (both != NULL && both->is_times) {
    held->times = both;
    return;
  }
  enter_line(survey, held);
  *held = line;
}

static void leave_out_line(Facing facing, guint row, const char *reason) {
  for (guint column = 0; column < facing_columns(facing); column++)
    leave_out_at(facing, row, column, reason);
}

/* The cells that are left out where a row names nobody, or NULL if it is someone's. */
static const char *fault_of(const PersonSeen *seen, const Word *name) {
  if (seen->name == NULL || (name->is & TERM_NOBODY))
    return _("It names nobody.");
  return name->is & TERM_TOTAL ? _("These are totals.") : NULL;
}

/* A list of one person's shifts has no names; and one by person may give each only once. */
static guint row_of_name(const DayBlock *block, guint index, guint named) {
  Facing facing = {block->facing.sheet};
  guint row = block_slot(block, index)->column;
  gboolean is_new_date = !word_is_blank(own_word_at(facing, row, block->row));
  gboolean has_name = !word_is_blank(word_at(facing, row, block->labels.name)) ||
                      !word_is_blank(word_at(facing, row, block->labels.id));
  return has_name || !is_new_date || block->labels.name > block->row ? row : named;
}

/* A list is often saved with a filter on, and then shows only some of the rota. */
static void check_hidden_rows(Survey *survey, const DayBlock *block) {
  const WordSheet *sheet = block->facing.sheet;
  const GArray *omissions = sheet->table->omissions;
  guint n_hidden = 0, first = 0, line = 0;
  for (guint i = 0; i < omissions->len; i++) {
    const TableOmission *omission = &g_array_index(omissions, TableOmission, i);
    if (omission->flaw != TABLE_HIDDEN_ROW || omission->line == line)
      continue;
    line = omission->line;
    first = n_hidden++ == 0 ? line : first;
  }
  if (2 * n_hidden < block->slots->len || survey_agreed(survey, "hidden"))
    return;
  question_offer_reply(reading_ask(survey->reading, QUESTION_CELLS, "hidden",
                                   (Place){sheet->index, first}, "%s",
                                   _("Many rows of this list are hidden, perhaps by a filter. To "
                                     "read them, show them and save the file again.")),
                       _("Read only the rows that are shown"), REPLY_YES);
}

void list_read(Survey *survey, const DayBlock *block) {
  check_hidden_rows(survey, block);
  Facing facing = {block->facing.sheet};
  const Labels *labels = &block->labels;
  gboolean has_duties = MIN(labels->duty, MIN(labels->times, labels->start)) != NOWHERE;
  guint n_named = 0, named = NOWHERE;
  for (guint i = 0; i < block->slots->len; i++)
    n_named +=
        labels_read_person(survey, labels, facing, block_slot(block, i)->column).name != NULL;
  for (guint column = 0; column < facing_columns(facing); column++)
    mark_at(facing, block->part_row, column, CELL_HEADING);
  Line held = {NOWHERE};
  guint32 last = 0;
  for (guint i = 0; i < block->slots->len; i++) {
    const DaySlot *slot = block_slot(block, i);
    named = 2 * n_named > block->slots->len ? slot->column : row_of_name(block, i, named);
    PersonSeen seen = labels_read_person(survey, labels, facing, named);
    if (n_named == 0) {
      /* Translators: the name of the only person in a calendar that names nobody. */
      seen = (PersonSeen){_("Me"), .place = place_at(facing, slot->column, block->row)};
      reading_assume(survey->reading, seen.place,
                     _("The table names nobody, so all its shifts are one person’s, “%s”."),
                     seen.name);
    }
    const Word *name = words_get(survey->words, seen.name != NULL ? seen.name : "");
    const char *fault = survey_wants(survey, block, slot, block->row) ? fault_of(&seen, name)
                                                                      : _("It is for other dates.");
    if (fault != NULL) {
      leave_out_line(facing, slot->column, fault);
      continue;
    }
    labels_mark(labels, facing, slot->column);
    Line line = read_line(survey, block, slot);
    if (!has_duties && word_is_blank(line.times))
      line.duty = words_get(survey->words, _("Duty"));
    last = MAX(last, line.last);
    line.place = line.place.line > 0 ? line.place : seen.place;
    g_auto(GStrv) names = strpbrk(name->text, "/&;\n") != NULL ||
                                  strchr(name->text, ',') != strrchr(name->text, ',') ||
                                  is_spaced_list(name->text, 3)
                              ? names_in_cell(survey, name)
                              : NULL;
    guint n_names = names != NULL && seen.id == NULL ? g_strv_length(names) : 0;
    for (guint n = 0; n < MAX(n_names, 1); n++) {
      seen.name = n_names > 1 ? names[n] : seen.name;
      line.person = survey_person(survey, &seen);
      hold_line(survey, &held, line);
    }
  }
  enter_line(survey, &held);
  /* The morning after the last night is not a day of the rota. */
  Reading *reading = survey->reading;
  if (survey->problem == NULL && survey->blocks->len == 1 && last >= reading->first_date)
    reading->last_date = MIN(last, reading->first_date + ROSTER_MAX_DAYS - 1);
}
