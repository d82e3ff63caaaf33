/* The steps of a reading, in their order. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/exchange/directory.h"
#include "puzzles/roster/exchange/hourly-frame.h"

#include <glib/gi18n.h>

#define DERIVED_SHEET "Hence · " /* in A2 of the sheets that Hence makes from its first */
#define FEWEST_STRAYS 3

static gboolean is_derived(const Table *table) {
  const TableRow *row = table_row_at_line(table, 2);
  return row != NULL && g_str_has_prefix(table_cell(row, 0), DERIVED_SHEET);
}

static gboolean starts_with_id(const Table *table) {
  const char *first = table->rows->len > 0 ? table_cell(table_row(table, 0), 0) : "";
  return g_str_equal(first, "ID") || g_str_equal(first, _("ID"));
}

/* Its CSV starts with "ID" and a date, and its workbook has a sheet of shifts that starts so. */
static gboolean is_plain(Survey *survey) {
  GPtrArray *tables = survey->reading->tables;
  for (guint i = 0; i < tables->len; i++) {
    const Table *table = tables->pdata[i];
    const Word *second =
        words_get(survey->words, starts_with_id(table) ? table_cell(table_row(table, 0), 1) : "");
    if (i == 0 ? table->name == NULL && second->is_date && second->date.year != 0
               : (second->is & TERM_SHIFT) && table_row(table, 0)->cells->len >= 4)
      return TRUE;
  }
  return FALSE;
}

static void mark_all(Reading *reading, guint index, CellRole role, const char *reason) {
  const Table *table = reading->tables->pdata[index];
  for (guint r = 0; r < table->rows->len; r++) {
    for (guint column = 0; column < table_row(table, r)->cells->len; column++) {
      Place place = {index, table_row(table, r)->line, column};
      if (reading_is_marked(reading, place))
        continue;
      if (role == CELL_LEFT_OUT)
        reading_leave_out(reading, place, reason);
      else
        reading_mark(reading, place, role);
    }
  }
}

static void load_sheets(Survey *survey) {
  Reading *reading = survey->reading;
  GPtrArray *chosen = survey->answers->sheets;
  for (guint i = 0; i < chosen->len; i++) {
    gboolean exists = FALSE;
    for (guint t = 0; t < reading->tables->len; t++)
      exists |= g_strcmp0(((Table *)reading->tables->pdata[t])->name, chosen->pdata[i]) == 0;
    if (!exists)
      reading_ask(reading, QUESTION_SHEET, "sheet", (Place){0}, _("There is no sheet “%s”."),
                  (char *)chosen->pdata[i]);
  }
  for (guint i = 0; i < reading->tables->len; i++) {
    const Table *table = reading->tables->pdata[i];
    if (i > 0 && is_derived(table)) {
      mark_all(reading, i, CELL_HEADING, NULL);
      reading_know_texts(reading, table);
      continue;
    }
    WordSheet *sheet = word_sheet_new(reading, i, survey->words, survey->answers);
    if (sheet == NULL) {
      reading_ask(reading, QUESTION_SHEET, "size", (Place){i},
                  _("The table has more than %u cells."), SHEET_MAX_CELLS);
      continue;
    }
    sheet->is_wanted = chosen->len == 0 ||
                       (table->name != NULL &&
                        g_ptr_array_find_with_equal_func(chosen, table->name, g_str_equal, NULL));
    g_ptr_array_add(survey->sheets, sheet);
  }
}

/* The surest claim among the blocks, and then how many days they have. */
static guint strength_of(const GPtrArray *blocks) {
  guint claim = CLAIM_NONE, n_days = 0;
  for (guint i = 0; i < blocks->len; i++) {
    const DayBlock *block = blocks->pdata[i];
    gboolean is_month =
        block->claim == CLAIM_NUMBERS && block->slots->len >= 7 && !block->facing.turned;
    if (block->body < block->end)
      claim = MAX(claim, is_month ? CLAIM_WEEKDAYS : block->claim);
    n_days += block->slots->len;
  }
  return claim == CLAIM_NONE ? 0 : claim << 16 | MIN(n_days, G_MAXUINT16);
}

static void find_blocks(Survey *survey, const WordSheet *sheet) {
  TableLayout said = survey->answers->layout;
  DayBlock *day = said == LAYOUT_UNKNOWN || layout_has_people_in_cells(said)
                      ? timetable_find(survey, sheet)
                      : NULL;
  if (day != NULL) {
    g_ptr_array_add(survey->blocks, day);
    return;
  }
  g_autoptr(GPtrArray) across = blocks_find((Facing){sheet, FALSE});
  g_autoptr(GPtrArray) down = blocks_find((Facing){sheet, TRUE});
  guint longest = 0;
  for (guint i = 0; i < across->len; i++)
    longest = MAX(longest, ((DayBlock *)across->pdata[i])->slots->len);
  gboolean may_be_list =
      said == LAYOUT_LIST ||
      (said == LAYOUT_UNKNOWN && (longest < 3 || strength_of(across) >> 16 < CLAIM_WEEKDAYS));
  DayBlock *list = may_be_list ? list_find(survey, sheet) : NULL;
  if (list != NULL)
    g_ptr_array_add(survey->blocks, list);
  if (list != NULL || said == LAYOUT_LIST)
    return;
  /* Bare numbers down the side mostly count the people. */
  gboolean is_down =
      said != LAYOUT_UNKNOWN
          ? said == LAYOUT_PEOPLE_ACROSS || said == LAYOUT_DUTIES_ACROSS
          : strength_of(down) > strength_of(across) && (strength_of(down) >> 16 > CLAIM_NUMBERS ||
                                                        strength_of(across) == 0 || longest < 4);
  GPtrArray *blocks = is_down ? down : across;
  gboolean is_count = said == LAYOUT_UNKNOWN && strength_of(blocks) >> 16 == CLAIM_NUMBERS &&
                      is_down && (strength_of(blocks) & G_MAXUINT16) < 5;
  if (strength_of(blocks) == 0 || is_count)
    return;
  blocks_choose_layout(survey, blocks);
  for (guint i = 0; i < blocks->len && survey->blocks->len < SURVEY_MAX_BLOCKS; i++)
    g_ptr_array_add(survey->blocks, block_copy(blocks->pdata[i]));
}

static void ask_about_layout(Survey *survey, const DayBlock *block) {
  gboolean turned = block->facing.turned;
  guint row = block->body;
  while (row + 1 < block->end && word_is_blank(word_at(block->facing, row, block->labels.name)))
    row++;
  ReadQuestion *question = reading_ask(
      survey->reading, QUESTION_LAYOUT, "layout", place_at(block->facing, row, block->labels.name),
      _("Is “%s” a person or a duty?"), word_at(block->facing, row, block->labels.name)->text);
  TableLayout of_people = turned ? LAYOUT_PEOPLE_ACROSS : LAYOUT_PEOPLE_DOWN,
              of_duties = turned ? LAYOUT_DUTIES_ACROSS : LAYOUT_DUTIES_DOWN;
  TableLayout other = block->layout == of_people ? of_duties : of_people;
  question_offer(question, layout_title(block->layout))->layout = block->layout;
  question_offer(question, layout_title(other))->layout = other;
}

static void take_title(Survey *survey, const WordSheet *sheet) {
  const Table *table = sheet->table;
  for (guint r = 0; r < MIN(table->rows->len, 1); r++) {
    const TableRow *row = table_row(table, r);
    Place place = {sheet->index, row->line, row->cells->len - 1};
    guint n_texts = 0;
    for (guint column = 0; column < row->cells->len; column++)
      n_texts += *table_cell(row, column) != '\0';
    CellRole role = reading_role(survey->reading, place, NULL);
    if (n_texts != 1 || (role != CELL_EMPTY && role != CELL_DATE && role != CELL_HEADING))
      return;
    reading_mark(survey->reading, place, role == CELL_DATE ? role : CELL_HEADING);
    if (survey->title == NULL)
      survey->title = g_strdelimit(g_strdup(table_cell(row, place.column)), "\n\r\t", ' ');
  }
}

static void read_blocks(Survey *survey) {
  DayBlock *const *blocks = (DayBlock *const *)survey->blocks->pdata;
  for (guint first = 0, end = 0; first < survey->blocks->len; first = end) {
    for (; end < survey->blocks->len && blocks[end]->facing.sheet == blocks[first]->facing.sheet;
         end++) {
      block_follow_dittos(blocks[end]);
      if (blocks[end]->layout == LAYOUT_LIST)
        list_read(survey, blocks[end]);
      else
        block_mark_headings(blocks[end]);
    }
    if (layout_has_people_in_cells(blocks[first]->layout))
      read_duty_rows(survey, blocks + first, end - first);
    if (blocks[first]->layout_in_doubt)
      ask_about_layout(survey, blocks[first]);
    if (layout_has_codes_in_cells(blocks[first]->layout))
      read_people_rows(survey, blocks + first, end - first);
    take_title(survey, blocks[first]->facing.sheet);
  }
}

static gboolean is_shift(const Survey *survey, const Word *word) {
  const ReadCode *code =
      word_is_blank(word) || word->is_number ? NULL : survey_find_code(survey, word->text);
  return code != NULL && code->code.meaning != CODE_OFF && code->code.meaning != CODE_NOTE &&
         code->code.meaning != CODE_OPEN;
}

static gboolean touches(const Survey *survey, Facing facing, guint row, guint column,
                        CellRole role) {
  const guint beside[] = {column - 1, column + 1};
  for (guint i = 0; i < G_N_ELEMENTS(beside); i++) {
    Place place = place_at(facing, row, beside[i]);
    if (place.line != 0 && reading_role(survey->reading, place, NULL) == role)
      return TRUE;
  }
  return FALSE;
}

/* The first cell of a row that is unread but looks like the rota, or NOWHERE: a shift at the end of
 * somebody's days, or beside a known name, or several of them. */
static guint first_stray(Survey *survey, Facing facing, guint row) {
  guint first = NOWHERE, n_shifts = 0, n_names = 0, n_dates = 0;
  gboolean is_persons = FALSE; /* a list of the codes often stands beside the rota */
  gboolean repeats = FALSE, of_people = layout_has_codes_in_cells(survey->reading->layout);
  for (guint column = 0; column < facing_columns(facing); column++) {
    const Word *word = own_word_at(facing, row, column);
    gboolean is_name = g_hash_table_contains(survey->people, word->key);
    if (word_is_blank(word) || reading_is_marked(survey->reading, place_at(facing, row, column))) {
      is_persons |= is_name && of_people;
      continue;
    }
    n_names += is_name;
    n_dates += word->is_date && !word->is_number && !word->is_times;
    if (!is_shift(survey, word))
      continue;
    if (of_people && touches(survey, facing, row, column, CELL_DUTY))
      return column;
    repeats |= first != NOWHERE && word == word_at(facing, row, first);
    first = MIN(first, column);
    n_shifts++;
  }
  gboolean is_sure = facing.sheet->has_rota ? n_names > 0 || (is_persons && n_shifts > 1) ||
                                                  (n_shifts >= FEWEST_STRAYS && repeats) ||
                                                  (n_dates > 0 && n_shifts > 0)
                                            : n_names > 0 && n_shifts >= FEWEST_STRAYS;
  return is_sure ? first : NOWHERE;
}

/* The same where the cells hold names: one at the end of a duty's days, or a row in which they
 * recur, as they do not in a list of the staff. */
static guint first_stray_name(Survey *survey, Facing facing, guint row) {
  guint first = NOWHERE;
  for (guint column = 0; column < facing_columns(facing) && facing.sheet->has_rota; column++) {
    const Word *word = own_word_at(facing, row, column);
    if (word_is_blank(word) || reading_is_marked(survey->reading, place_at(facing, row, column)))
      continue;
    g_auto(GStrv) names = names_in_cell(survey, word);
    if (names[0] == NULL ||
        !g_hash_table_contains(survey->people, words_get(survey->words, names[0])->key))
      continue;
    if (touches(survey, facing, row, column, CELL_PERSON))
      return column;
    if (first != NOWHERE && word == word_at(facing, row, first))
      return first;
    first = MIN(first, column);
  }
  return NOWHERE;
}

static void check_for_strays(Survey *survey, const WordSheet *sheet) {
  TableLayout layout = survey->reading->layout;
  Facing facing = {sheet, layout == LAYOUT_PEOPLE_ACROSS || layout == LAYOUT_DUTIES_ACROSS};
  gboolean of_names = layout_has_people_in_cells(layout);
  for (guint way = 0; way < 1U + (facing.turned && !of_names); way++) {
    Facing seen = {sheet, facing.turned && way == 0};
    for (guint row = 0; row < facing_rows(seen); row++) {
      guint column = (of_names ? first_stray_name : first_stray)(survey, seen, row);
      if (column == NOWHERE)
        continue;
      g_autofree char *place = reading_place_text(survey->reading, place_at(seen, row, column));
      g_autofree char *id = g_strconcat("unread:", place, NULL);
      if (!survey_agreed(survey, id))
        question_offer_reply(
            reading_ask(survey->reading, QUESTION_CELLS, id, place_at(seen, row, column),
                        of_names
                            ? _("“%s”, in %s, is a name, but has no date or no duty.")
                            : _("“%s”, in %s, looks like a shift, but has no date or no person."),
                        word_at(seen, row, column)->text, place),
            _("Leave it out"), REPLY_YES);
      return;
    }
  }
}

/* FALSE if there is nothing to make a roster of. */
static gboolean read_entries(Survey *survey) {
  const Roster *problem = survey->problem;
  for (guint i = 0;
       i < survey->sheets->len && (problem == NULL || problem->shape == ROSTER_CALENDAR); i++)
    if (((WordSheet *)survey->sheets->pdata[i])->is_wanted)
      find_blocks(survey, survey->sheets->pdata[i]);
  survey_drop_empty_sheets(survey);
  if (survey->blocks->len > 0 && survey_date_blocks(survey)) {
    if (!survey_settle_period(survey))
      return FALSE;
    for (guint i = 0; i < survey->blocks->len; i++)
      ((WordSheet *)((DayBlock *)survey->blocks->pdata[i])->facing.sheet)->has_rota = TRUE;
    read_blocks(survey);
  } else if (problem != NULL && (problem->shape != ROSTER_DAY || !survey_read_quarters(survey))) {
    survey_read_undated(survey);
  }
  return survey->reading->people->len > 0;
}

static void survey_all(Survey *survey) {
  Reading *reading = survey->reading;
  reading->is_plain = is_plain(survey);
  load_sheets(survey);
  if (!read_entries(survey)) {
    const DayBlock *block = survey->blocks->len > 0 ? survey->blocks->pdata[0] : NULL;
    if (reading->questions->len == 0)
      reading_ask(
          reading, QUESTION_LAYOUT, "layout",
          block != NULL ? place_at(block->facing, block->row, block_slot(block, 0)->column)
                        : (Place){0},
          "%s",
          block != NULL
              ? _("No people were found beside these dates. Which row or column has their names?")
              : _("No dates were found in this table. Which row or column has them?"));
    return;
  }
  if (survey->problem == NULL && !layout_has_codes_in_cells(reading->layout))
    survey_check_names(survey);
  survey_read_key(survey);
  survey_choose_hours(survey);
  survey_understand_codes(survey);
  survey_assemble(survey);
  (survey->by_the_hour ? survey_fill_hours : survey_check_roster)(survey);
  for (guint i = 0; i < survey->sheets->len; i++) {
    const WordSheet *sheet = survey->sheets->pdata[i];
    if (reading->is_plain && sheet->index > 0 && starts_with_id(sheet->table))
      mark_all(reading, sheet->index, CELL_KEY, NULL);
    else if (reading->is_plain && sheet->index == 0 && sheet->table->name != NULL &&
             !sheet->has_rota && survey->problem != NULL)
      mark_all(reading, sheet->index, CELL_HEADING, NULL); /* the totals of a rotation or a day */
    else if (!sheet->is_wanted)
      mark_all(reading, sheet->index, CELL_LEFT_OUT, _("The rota is read from another sheet."));
    else
      check_for_strays(survey, sheet);
  }
}

Reading *reading_new(GPtrArray *tables, const Answers *answers, const Roster *problem) {
  g_autoptr(Answers) none = answers_new();
  const Roster *hourly = problem != NULL && roster_has_days(problem) ? problem : NULL;
  g_autoptr(Roster) frame = hourly != NULL ? roster_calendar_frame(hourly) : NULL;
  problem = frame != NULL ? frame : problem;
  g_autoptr(GHashTable) directory = problem != NULL ? directory_new(problem) : NULL;
  g_autoptr(GPtrArray) sheets = g_ptr_array_new_with_free_func((GDestroyNotify)word_sheet_free);
  g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func(block_free);
  g_autoptr(GHashTable) people = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) codes = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) days = g_hash_table_new_full(day_key_hash, NULL, NULL, g_free);
  g_autoptr(GHashTable) key = g_hash_table_new_full(NULL, NULL, NULL, key_line_free);
  g_autoptr(GArray) notes = g_array_new(FALSE, FALSE, sizeof(NoteSeen));
  Survey survey = {reading_begin(tables),
                   answers != NULL ? answers : none,
                   problem,
                   directory,
                   words_new(),
                   sheets,
                   blocks,
                   people,
                   codes,
                   days,
                   key,
                   notes,
                   .hourly = hourly};
  survey_all(&survey);
  reading_end(survey.reading);
  words_free(survey.words);
  g_free(survey.title);
  return survey.reading;
}
