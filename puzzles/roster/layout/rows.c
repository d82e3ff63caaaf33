/* Telling the rows of people from the headings, totals, keys and notes among them. */
#include "puzzles/roster/layout/survey.h"

#include <glib/gi18n.h>

#define SEVERAL GUINT_TO_POINTER(G_MAXUINT)
#define MOST_CELLS_OF_NOTE 3
#define MOST_ROWS_OF_PERSON 8

typedef enum {
  ROW_NOTE, /* or a key, or a title, or blank: it is left for others to make sense of */
  ROW_PERSON,
  ROW_MORE, /* of the person above */
  ROW_SECTION,
  ROW_TOTALS,
  ROW_NAMES, /* who has some task on each day */
  ROW_UNWANTED,
} RowKind;

typedef struct {
  const Word *label; /* in the column of names, or else the first beside the days */
  gboolean has_name, has_details, has_totals, is_banner, after_gap, is_blank;
  guint n_filled, n_signs, n_off, n_numbers, n_familiar, n_names, n_prose, n_initials;
  RowKind kind;
} Row;

/* What all the blocks of a sheet have in common. */
typedef struct {
  Survey *survey;
  GHashTable *values;          /* a day cell's key to its row's name, or SEVERAL */
  GHashTable *titles;          /* the keys above the first block, which later ones may repeat */
  GHashTable *names;           /* the keys beside rows that hold codes */
  GHashTable *regulars;        /* those of them with more cells than a line of a key has */
  gboolean has_rest;           /* some cell says that a day is off */
  guint n_days, n_days_filled; /* in the rows that hold codes */
  guint n_worded, n_numeric, n_capital, n_detailed;
  GString *idle; /* the names that only their place shows to be people's */
  const DayBlock *block;
  Row *rows;
  guint n_rows;
} Rows;

static gboolean is_in_capitals(const Word *word) {
  gboolean any = FALSE;
  for (const char *at = word->text; *at != '\0'; at = g_utf8_next_char(at)) {
    if (g_unichar_islower(g_utf8_get_char(at)))
      return FALSE;
    any |= g_unichar_isupper(g_utf8_get_char(at));
  }
  return any && word->letters > 3;
}

static gboolean has_details(const DayBlock *block, guint row) {
  const Labels *labels = &block->labels;
  const guint columns[] = {labels->id, labels->surname, labels->grade, labels->hours,
                           labels->group};
  for (guint i = 0; i < G_N_ELEMENTS(columns); i++)
    if (columns[i] != labels->name && !word_is_blank(own_word_at(block->facing, row, columns[i])))
      return TRUE;
  return FALSE;
}

static void learn_row(Rows *all, const DayBlock *block, guint row) {
  const Word *name = word_at(block->facing, row, block->labels.name);
  guint n_numbers, n_filled = block_count_filled(block, row, &n_numbers);
  if (n_filled == 0 || word_is_blank(name))
    return;
  gboolean is_worded =
      n_numbers < n_filled || block->part_row != NOWHERE || block->labels.part != NOWHERE;
  all->n_worded += is_worded;
  all->n_numeric += !is_worded && !(name->has & (TERM_TOTAL | TERM_DUTY | TERM_HOURS));
  all->n_capital += is_worded && is_in_capitals(name);
  all->n_detailed += is_worded && has_details(block, row);
  if (is_worded &&
      (n_filled > MOST_CELLS_OF_NOTE || (block->slots->len <= MOST_CELLS_OF_NOTE && n_filled > 1)))
    g_hash_table_add(all->regulars, (gpointer)name->key);
  if (is_worded)
    g_hash_table_add(all->names, (gpointer)name->key);
  for (guint i = 0; i < block->slots->len; i++) {
    gpointer key = (gpointer)word_at(block->facing, row, block_slot(block, i)->column)->key;
    gpointer holder = g_hash_table_lookup(all->values, key);
    all->has_rest |=
        (word_at(block->facing, row, block_slot(block, i)->column)->is & TERM_OFF) != 0;
    all->n_days += is_worded;
    all->n_days_filled += is_worded && *(const char *)key != '\0';
    g_hash_table_insert(all->values, key,
                        holder == NULL || holder == name->key ? (gpointer)name->key : SEVERAL);
  }
}

static Row measure_row(const Rows *all, guint index) {
  const DayBlock *block = all->block;
  Facing facing = block->facing;
  guint first = block_slot(block, 0)->column;
  Row row = {word_at(facing, index, block->labels.name), .has_details = has_details(block, index)};
  if (word_is_blank(row.label))
    row.label = word_at(facing, index, block->labels.id);
  row.has_name = !word_is_blank(row.label);
  for (guint column = block->left; column < first && word_is_blank(row.label); column++)
    row.label = column != block->labels.part ? own_word_at(facing, index, column) : row.label;
  row.is_banner = !word_is_blank(row.label) && word_at(facing, index, first) == row.label &&
                  word_is_blank(own_word_at(facing, index, first));
  row.n_filled = block_count_filled(block, index, &row.n_numbers);
  row.is_blank = row.n_filled == 0 && word_is_blank(row.label);
  for (guint i = 0; i < block->slots->len && row.n_filled > 0; i++) {
    const DaySlot *slot = block_slot(block, i);
    for (guint column = slot->column; column < slot->column + slot->width; column++) {
      const Word *word = word_at(facing, index, column);
      gpointer holder = g_hash_table_lookup(all->values, word->key);
      if (word_is_blank(word))
        continue;
      row.n_familiar += (holder != NULL && holder != row.label->key) || (word->is & TERMS_OF_REST);
      row.n_names += g_hash_table_contains(all->regulars, word->key) && !word_is_code(word);
      row.n_prose += word_is_prose(word);
      row.n_signs += word->letters == 1 && g_ascii_ispunct(*word->text) && word->is == 0;
      row.n_off += (word->is & TERM_OFF) || (word->is_number && word->number == 0);
      row.n_initials += word->letters <= 2 && !word->is_number && word_is_code(word);
    }
  }
  /* A caption may be merged across the days, or typed into the first of them. */
  const Word *caption = word_at(facing, index, first);
  const DaySlot *last = block_slot(block, block->slots->len - 1);
  for (guint column = last->column + last->width; column < block->right; column++)
    row.has_totals |= own_word_at(facing, index, column)->is_number;
  if (word_is_blank(row.label) && !word_is_blank(caption) && !word_is_code(caption) &&
      row.n_familiar == 0 &&
      (row.n_filled == 1 || (word_at(facing, index, last->column) == caption &&
                             word_is_blank(own_word_at(facing, index, last->column)))))
    row = (Row){caption, .is_banner = TRUE};
  return row;
}

/* The user's answer, or else `guess` and a question. */
static RowKind ask_about_row(const Rows *all, guint index, RowKind guess) {
  const DayBlock *block = all->block;
  const Row *row = &all->rows[index];
  g_autofree char *id = g_strconcat("row:", row->label->key, NULL);
  const char *reply = answers_reply(all->survey->answers, id);
  if (reply != NULL)
    return g_str_equal(reply, REPLY_YES) ? ROW_PERSON : ROW_UNWANTED;
  ReadQuestion *question =
      reading_ask(all->survey->reading, QUESTION_CELLS, id,
                  place_at(block->facing, block->body + index, block->labels.name),
                  _("Is “%s” a person?"), row->label->text);
  question_offer_reply(question, _("Yes, a person"), REPLY_YES);
  question_offer_reply(question, _("Leave it out"), REPLY_NO);
  return guess;
}

static gboolean names_code(const Rows *all, const Word *label) {
  gpointer holder = g_hash_table_lookup(all->values, label->key);
  return holder != NULL && holder != label->key && !label->is_number;
}

/* Could each of its numbers be how many of the rows above are at work? */
static gboolean could_count(const Rows *all, guint index) {
  const DayBlock *block = all->block;
  for (guint i = 0; i < block->slots->len; i++) {
    guint column = block_slot(block, i)->column, n_filled = 0;
    for (guint row = 0; row < index; row++)
      n_filled += all->rows[row].kind == ROW_PERSON &&
                  !word_is_blank(word_at(block->facing, block->body + row, column));
    double number = word_at(block->facing, block->body + index, column)->number;
    if (ABS(number) > n_filled || number != (gint)number)
      return FALSE;
  }
  return index > 0;
}

static gboolean has_worded_neighbour(const Rows *all, guint index, int step) {
  const Row *rows = all->rows;
  for (guint i = index + step; i < all->n_rows && !rows[i].is_blank; i += step)
    if (rows[i].has_name && rows[i].n_filled > rows[i].n_numbers)
      return TRUE;
  return FALSE;
}

/* Some people's cells hold only their hours. */
static RowKind kind_of_numbers(const Rows *all, guint index) {
  const Row *row = &all->rows[index];
  const Word *label = row->label;
  Terms totals = TERM_TOTAL | TERM_HOURS | TERM_WEEK | TERM_DATE | TERM_STAFF | TERM_SHIFT;
  gboolean is_duty =
      label->has_times || names_code(all, label) || (label->has & (TERM_DUTY | TERMS_OF_REST));
  if (!row->has_name || (label->has & totals) ||
      (is_duty && (!row->has_details || (names_code(all, label) && word_is_code(label)))))
    return ROW_TOTALS;
  gboolean is_among = has_worded_neighbour(all, index, -1) && has_worded_neighbour(all, index, 1);
  if (all->n_numeric > all->n_worded && !(row->after_gap && all->survey->reading->is_plain))
    return all->n_worded > 0 && could_count(all, index) ? ROW_TOTALS : ROW_PERSON;
  if (row->has_details || g_hash_table_contains(all->names, label->key))
    return ROW_PERSON;
  if (could_count(all, index) ||
      (!has_worded_neighbour(all, index, -1) && !has_worded_neighbour(all, index, 1)))
    return is_among && !word_is_code(label) ? ask_about_row(all, index, ROW_TOTALS) : ROW_TOTALS;
  return is_among ? ROW_PERSON : ask_about_row(all, index, ROW_TOTALS);
}

static gboolean people_follow(const Rows *all, guint index) {
  for (guint i = index + 1; i < MIN(all->n_rows, index + 4); i++)
    if (all->rows[i].has_name && all->rows[i].n_filled > 0)
      return all->rows[i].n_familiar > 0 || all->n_worded < 3;
  return FALSE;
}

/* A name with no shifts is somebody who has none, or the heading of those below. */
static RowKind kind_of_bare_label(const Rows *all, guint index, gboolean after_people) {
  const Row *row = &all->rows[index];
  const Word *label = row->label;
  DateFields date;
  guint year, month;
  gboolean is_title =
      label->has_digit && ((label->has & TERM_WEEK) || date_fields_in_text(label->text, &date) ||
                           month_in_text(label->text, &year, &month));
  if (row->has_name && !row->is_banner &&
      ((row->has_details && !(names_code(all, label) && word_is_code(label))) ||
       g_hash_table_contains(all->names, label->key)))
    return ROW_PERSON;
  if (is_title || word_is_prose(label) ||
      (label->is & (TERM_FIRST_NAME | TERM_SURNAME | TERM_ID)) ||
      (label->is & (TERM_NAME | TERM_STAFF)) == TERM_NAME ||
      g_hash_table_contains(all->titles, label->key) || label->has_times ||
      (label->has & (TERM_KEY | TERM_TOTAL | TERM_NOTES)))
    return ROW_NOTE;
  /* Where days off are written too, somebody with no shifts would not have an empty row. */
  gboolean is_never_blank = all->n_worded > 3 && 20 * all->n_days_filled >= 17 * all->n_days &&
                            all->has_rest && !row->has_totals;
  gboolean stands_out =
      is_never_blank || row->is_banner || !row->has_name || g_str_has_suffix(label->text, ":") ||
      (is_in_capitals(label) && 2 * all->n_capital < all->n_worded) ||
      (label->has & (TERM_STAFF | TERM_BANK | TERM_STUDENT | TERM_GROUP | TERM_GRADE)) ||
      (label->is & TERM_DUTY) || (label->has_digit && (label->has & TERM_DUTY)) ||
      (all->n_worded > 1 && all->n_detailed == all->n_worded);
  if (stands_out || row->after_gap)
    return people_follow(all, index) ? ROW_SECTION : ROW_NOTE;
  if (label->n_words > 4 ||
      (!after_people && index > 0 && all->rows[index - 1].kind != ROW_SECTION))
    return ROW_NOTE;
  /* The first of several headings has no gap above it. */
  for (guint i = index + 2; index == 0 && i < all->n_rows; i++)
    if (all->rows[i].after_gap && all->rows[i].has_name && all->rows[i].n_filled == 0 &&
        people_follow(all, i))
      return ROW_SECTION;
  return ROW_PERSON;
}

static RowKind kind_of_filled(const Rows *all, guint index, gboolean in_key) {
  const Row *row = &all->rows[index];
  const Word *label = row->label;
  gboolean is_strange = 2 * row->n_familiar < row->n_filled;
  gboolean is_short = row->n_filled <= MOST_CELLS_OF_NOTE || row->n_prose > 0;
  if (is_most(row->n_names, row->n_filled))
    return ROW_NAMES;
  /* A heading may have something typed beside it. */
  if ((label->is & TERM_STAFF) && is_short && !row->has_details && people_follow(all, index))
    return row->n_familiar == 0 ? ROW_SECTION : ask_about_row(all, index, ROW_PERSON);
  /* Day and Knight are surnames too. */
  if (row->n_initials == row->n_filled && !row->after_gap && !in_key && !names_code(all, label) &&
      index > 0 && !(label->is & (TERM_NOTES | TERM_TOTAL | TERMS_OF_PERSON)))
    return ROW_PERSON;
  if ((label->is & (TERM_NOTES | TERM_KEY | TERM_WEEK | TERM_DATE | TERMS_OF_PERSON)) &&
      (is_strange || label->letters > 3))
    return ROW_NOTE;
  if ((label->has & TERM_TOTAL) && 2 * row->n_numbers >= row->n_filled)
    return ROW_TOTALS;
  if (row->has_details && !word_is_prose(label))
    return ROW_PERSON;
  gboolean is_key_line =
      names_code(all, label) || (label->is & (TERM_DUTY | TERMS_OF_REST) && label->letters > 2) ||
      word_is_prose(label) || (label->has & (TERM_KEY | TERM_NOTES | TERM_TOTAL));
  if (in_key && (is_strange || is_short))
    return ROW_NOTE;
  if (all->n_worded > 1 && is_strange &&
      (is_key_line || (row->n_prose > 0 && row->n_familiar == 0)))
    return ROW_NOTE;
  if (all->n_worded > 1 && row->after_gap && is_short &&
      (is_key_line || (row->n_familiar == 0 && !people_follow(all, index))))
    return ROW_NOTE;
  return ROW_PERSON;
}

static RowKind kind_of_pointed(CellRole pointed) {
  return pointed == CELL_PERSON  ? ROW_PERSON
         : pointed == CELL_GROUP ? ROW_SECTION
         : pointed == CELL_DUTY  ? ROW_MORE
                                 : ROW_NOTE;
}

/* Its hours, its counts and its sentences about gaps are worked out from the cells, so nothing is
 * lost with them. */
static gboolean is_own_workbook(const Reading *reading) {
  return reading->is_plain && reading->tables->len > 1;
}

static RowKind kind_of(const Rows *all, guint index, RowKind above, gboolean in_key) {
  const DayBlock *block = all->block;
  const Row *row = &all->rows[index];
  guint line = block->body + index;
  gboolean after_people = above == ROW_PERSON || above == ROW_MORE;
  gboolean has_part = !word_is_blank(word_at(block->facing, line, block->labels.part));
  gboolean same_name =
      index > 0 && row->has_name && row->label == row[-1].label &&
      (has_part || word_is_blank(own_word_at(block->facing, line, block->labels.name)));
  gboolean is_numeric = row->n_filled > 0 && row->n_numbers == row->n_filled && !has_part &&
                        block->part_row == NOWHERE;
  if (pointed_row(block->facing, line) != CELL_EMPTY)
    return row->has_name || pointed_row(block->facing, line) != CELL_PERSON
               ? kind_of_pointed(pointed_row(block->facing, line))
               : ROW_NOTE;
  if (is_own_workbook(all->survey->reading) && above == ROW_TOTALS &&
      (row->n_filled == 0 || table_is_one_of(row->label->text, "gaps") ||
       table_is_one_of(row->label->text, _("Gaps"))))
    return ROW_TOTALS;
  if (after_people && !row->is_banner &&
      (same_name || (!row->has_name && row->n_filled > row->n_signs && (!is_numeric || has_part))))
    return ROW_MORE;
  if (row->is_blank ||
      ((row->label->is & TERM_NOBODY) && row->label->letters > 3 && row->n_off == row->n_filled &&
       !all->survey->reading->is_plain && all->survey->problem == NULL))
    return ROW_NOTE;
  gboolean is_known = survey_row_of(all->survey, row->label->text) != NOWHERE && row->has_name;
  gboolean is_own = all->survey->reading->is_plain && row->has_name && !in_key && !row->after_gap &&
                    (index == 0 || after_people);
  if (is_numeric && !((is_known || is_own) && row->n_familiar == row->n_filled &&
                      !(row->label->has & TERM_TOTAL)))
    return kind_of_numbers(all, index);
  if ((is_known && (row->n_filled == 0 || row->n_familiar > 0 || !names_code(all, row->label)) &&
       !in_key && !row->is_banner) ||
      (is_own && !word_is_prose(row->label) && !row->is_banner))
    return ROW_PERSON;
  if (row->n_filled == 0)
    return in_key ? ROW_NOTE : kind_of_bare_label(all, index, after_people);
  return row->has_name ? kind_of_filled(all, index, in_key) : ROW_NOTE;
}

/* Under a week's days, rows that are numbered in turn may be the weeks of one person's rota. */
static void check_numbered(const Rows *all) {
  guint first = 0, n = 0;
  for (guint i = 0; i < all->n_rows; i++) {
    const Word *label = all->rows[i].label;
    if (all->rows[i].kind != ROW_PERSON)
      continue;
    first = n == 0 ? i : first;
    if (!label->is_number || label->number != all->rows[first].label->number + (i - first))
      return;
    n++;
  }
  if (n > 1 && all->block->headed_by == HEADED_BY_WEEKDAYS && !all->block->labels.name_is_headed &&
      all->survey->problem == NULL && ask_about_row(all, first, ROW_PERSON) == ROW_UNWANTED)
    for (guint i = first; i < all->n_rows; i++)
      all->rows[i].kind = all->rows[i].kind == ROW_PERSON ? ROW_UNWANTED : all->rows[i].kind;
}

/* To the right of people's columns, counts and keys stand in tables of their own, under headings
 * that are no names. */
static gboolean is_side_table(const Rows *all, guint index, const Row *person) {
  const Row *row = &all->rows[index];
  if (!all->block->facing.turned || person == NULL || row->kind != ROW_PERSON ||
      pointed_row(all->block->facing, all->block->body + index) != CELL_EMPTY ||
      survey_row_of(all->survey, row->label->text) != NOWHERE)
    return FALSE;
  gboolean is_apart = FALSE;
  for (const Row *between = person + 1; between < row; between++)
    is_apart |= between->kind == ROW_TOTALS || between->kind == ROW_NAMES;
  return (row->label->is_number && !person->label->is_number) ||
         (is_apart && 2 * row->n_familiar < row->n_filled);
}

/* Below the last shifts and their totals, labels with no days are lists and working notes. */
static void drop_tail(Rows *all) {
  guint last = all->n_rows;
  while (last > 0 && (all->rows[last - 1].kind != ROW_PERSON || all->rows[last - 1].n_filled == 0))
    last--;
  gboolean after_totals = FALSE;
  for (guint i = last; last > 0 && i < all->n_rows && !all->survey->reading->is_plain; i++) {
    Row *row = &all->rows[i];
    after_totals |= row->kind == ROW_TOTALS && (row->after_gap || row[-1].kind == ROW_TOTALS);
    if (after_totals && row->kind == ROW_PERSON &&
        pointed_row(all->block->facing, all->block->body + i) == CELL_EMPTY)
      row->kind = ROW_NOTE;
  }
}

static void classify(Rows *all) {
  gboolean in_key = FALSE;
  const Row *person = NULL; /* the latest */
  for (guint i = 0; i < all->n_rows; i++) {
    all->rows[i] = measure_row(all, all->block->body + i);
    all->rows[i].after_gap = i > 0 && all->rows[i - 1].is_blank;
  }
  for (guint i = 0; i < all->n_rows; i++) {
    Row *row = &all->rows[i];
    row->kind = kind_of(all, i, i > 0 ? row[-1].kind : ROW_NOTE, in_key);
    if (is_side_table(all, i, person))
      row->kind = ROW_NOTE;
    person = row->kind == ROW_PERSON ? row : person;
    in_key =
        row->kind != ROW_PERSON && (in_key || (person != NULL && (row->label->has & TERM_KEY)));
  }
}

/* Times and hours below a name are clearly theirs. Anything else may be a second shift, a room or
 * someone whose name is missing. */
static guint count_own_rows(const Rows *all, guint index) {
  const DayBlock *block = all->block;
  const char *reply = answers_reply(all->survey->answers, "second-rows");
  guint n = 1;
  for (;
       n < MOST_ROWS_OF_PERSON && index + n < all->n_rows && all->rows[index + n].kind == ROW_MORE;
       n++) {
    guint line = block->body + index + n;
    gboolean is_clear =
        block->labels.part != NOWHERE || pointed_row(block->facing, line) == CELL_DUTY;
    const Word *strange = NULL;
    for (guint i = 0; i < block->slots->len && !is_clear && strange == NULL; i++) {
      const Word *word = own_word_at(block->facing, line, block_slot(block, i)->column);
      gboolean is_shift = g_strcmp0(reply, REPLY_NO) != 0 && all->rows[index + n].has_name &&
                          g_hash_table_lookup(all->values, word->key) == SEVERAL &&
                          word_is_code(word);
      strange =
          word_is_blank(word) || word->has_times || word->is_clock || word->is_number || is_shift
              ? NULL
              : word;
    }
    if (strange == NULL || g_strcmp0(reply, REPLY_YES) == 0)
      continue;
    if (reply == NULL) {
      ReadQuestion *question =
          reading_ask(all->survey->reading, QUESTION_CELLS, "second-rows",
                      place_at(block->facing, line, block_slot(block, 0)->column),
                      _("After the days of “%s” come more, such as “%s”, with no name of their "
                        "own. What are they?"),
                      all->rows[index].label->text, strange->text);
      question_offer_reply(question, _("More duties of the same person"), REPLY_YES);
      question_offer_reply(question, _("Leave it out"), REPLY_NO);
    }
    break;
  }
  return n;
}

static void leave_out_row(const DayBlock *block, guint row, const char *reason) {
  for (guint column = block->left; column < block->right; column++)
    leave_out_at(block->facing, row, column, reason);
}

/* Whatever has a heading of its own beside the days is not one of them. */
static void leave_out_asides(Survey *survey, const DayBlock *block, guint row, guint person) {
  Facing facing = block->facing;
  for (guint column = block->left; column < block->right; column++) {
    const Word *word = own_word_at(facing, row, column),
               *heading = word_at(facing, block->row, column);
    if (word_is_blank(word) ||
        reading_is_marked(facing.sheet->reading, place_at(facing, row, column)))
      continue;
    for (guint above = block->top;
         above < MIN(block->body, block->top + 4) && word_is_blank(heading); above++)
      heading = word_at(facing, above, column);
    if (survey_see_note(survey, (NoteSeen){person, word, place_at(facing, row, column)}, heading))
      continue;
    if (word->is_number && (heading->is & TERM_HOURS) && is_own_workbook(facing.sheet->reading))
      mark_at(facing, row, column, CELL_HEADING);
    else if (word->is_number && column > block_slot(block, 0)->column && !heading->is_date)
      leave_out_at(facing, row, column, _("These are totals."));
    else if (heading->has & TERM_NOTES)
      leave_out_at(facing, row, column, _("These are notes."));
    else if (!word_is_blank(heading) && !heading->has_digit && heading->weekdays == NULL &&
             !(heading->has & TERM_KEY))
      leave_out_at(facing, row, column, _("A roster has no place for it."));
  }
}

/* Who has a second row in one block: the same person, or a namesake. */
static guint second_of_name(Rows *all, PersonSeen *seen, guint person, guint line) {
  Survey *survey = all->survey;
  g_autofree char *id = g_strconcat("twice:", words_get(survey->words, seen->name)->key, NULL);
  const char *reply = answers_reply(survey->answers, id);
  if (reply == NULL) {
    ReadQuestion *question =
        reading_ask(survey->reading, QUESTION_CELLS, id, seen->place,
                    _("“%s” already has a row, on line %u."), seen->name, line);
    question_offer_reply(question, _("It is the same person"), REPLY_YES);
    question_offer_reply(question, _("They are two people"), REPLY_NO);
  }
  if (g_strcmp0(reply, REPLY_NO) != 0)
    return person;
  g_autofree char *name = g_strconcat(seen->name, " 2", NULL);
  PersonSeen namesake = {name,          .grade = seen->grade,       seen->group,
                         seen->section, .contract = seen->contract, seen->place};
  return survey_person(survey, &namesake);
}

static void read_person(Rows *all, guint index, guint n_rows, const char *section,
                        GHashTable *lines) {
  const DayBlock *block = all->block;
  Survey *survey = all->survey;
  guint row = block->body + index;
  PersonSeen seen = labels_read_person(survey, &block->labels, block->facing, row);
  seen.section = section;
  guint person = seen.name != NULL ? survey_person(survey, &seen) : NOWHERE;
  guint line = GPOINTER_TO_UINT(g_hash_table_lookup(lines, GUINT_TO_POINTER(person)));
  if (person != NOWHERE && line != 0)
    person = second_of_name(all, &seen, person, line);
  for (guint i = 0; i < n_rows && person == NOWHERE; i++)
    leave_out_row(block, row + i, _("You chose to leave it out."));
  if (person == NOWHERE)
    return;
  g_hash_table_insert(lines, GUINT_TO_POINTER(person), GUINT_TO_POINTER(seen.place.line));
  const DaySlot *last = block_slot(block, block->slots->len - 1);
  if (survey->problem != NULL && !block->facing.turned)
    survey_check_length(survey, block->facing.sheet, row, block_slot(block, 0)->column,
                        last->column + last->width);
  read_days(survey, block, row, n_rows, person, line != 0);
  for (guint i = 0; i < n_rows; i++) {
    labels_mark(&block->labels, block->facing, row + i);
    leave_out_asides(survey, block, row + i, person);
  }
  if (all->rows[index].n_filled == 0 && !all->rows[index].has_details &&
      !survey->reading->is_plain &&
      !g_hash_table_contains(all->names, all->rows[index].label->key) && survey->problem == NULL)
    g_string_append_printf(all->idle, "%s%s", all->idle->len > 0 ? "; " : "", seen.name);
}

static void read_block(Rows *all) {
  const DayBlock *block = all->block;
  g_autoptr(GHashTable) lines = g_hash_table_new(NULL, NULL);
  g_autofree char *section = NULL;
  for (guint i = 0; i < all->n_rows; i++) {
    const Row *row = &all->rows[i];
    guint line = block->body + i;
    if (row->kind == ROW_PERSON) {
      guint n_rows = count_own_rows(all, i);
      read_person(all, i, n_rows, section, lines);
      i += n_rows - 1;
    } else if (row->kind == ROW_SECTION) {
      g_free(section);
      section = g_strndup(row->label->text,
                          strlen(row->label->text) - g_str_has_suffix(row->label->text, ":"));
      if (row->has_name && !row->is_banner && row->label->has == 0 &&
          !all->survey->reading->is_plain)
        reading_assume(all->survey->reading, place_at(block->facing, line, block->labels.name),
                       _("“%s” is taken to be a group, and not a person."), section);
      for (guint column = block->left; column < block->right; column++)
        if (word_at(block->facing, line, column) == row->label)
          mark_at(block->facing, line, column, CELL_GROUP);
    } else if (is_own_workbook(all->survey->reading) &&
               (row->kind == ROW_TOTALS || (row->kind == ROW_NOTE && row->n_filled == 0))) {
      for (guint column = block->left; column < block->right; column++)
        mark_at(block->facing, line, column, CELL_HEADING);
    } else if (row->kind != ROW_NOTE) {
      leave_out_row(block, line,
                    row->kind == ROW_TOTALS  ? _("These are totals.")
                    : row->kind == ROW_NAMES ? _("These are names, among people’s shifts.")
                                             : _("You chose to leave it out."));
    }
  }
}

void read_people_rows(Survey *survey, DayBlock *const *blocks, guint n_blocks) {
  g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) titles = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) regulars = g_hash_table_new(NULL, NULL);
  g_autoptr(GString) idle = g_string_new(NULL);
  Rows all = {survey, values, titles, names, regulars, .idle = idle};
  for (guint row = 0; row < blocks[0]->top && !blocks[0]->facing.turned; row++)
    for (guint column = 0; column < facing_columns(blocks[0]->facing); column++)
      g_hash_table_add(titles, (gpointer)word_at(blocks[0]->facing, row, column)->key);
  for (guint i = 0; i < n_blocks; i++)
    for (guint row = blocks[i]->body; row < blocks[i]->end; row++)
      learn_row(&all, blocks[i], row);
  for (guint i = 0; i < n_blocks; i++) {
    all.block = blocks[i];
    all.n_rows = blocks[i]->end - MIN(blocks[i]->body, blocks[i]->end);
    g_autofree Row *rows = g_new0(Row, all.n_rows);
    all.rows = rows;
    classify(&all);
    drop_tail(&all);
    check_numbered(&all);
    read_block(&all);
  }
  if (idle->len > 0)
    reading_assume(survey->reading, (Place){blocks[0]->facing.sheet->index},
                   _("These are taken to be people with no shifts: %s."), idle->str);
}
