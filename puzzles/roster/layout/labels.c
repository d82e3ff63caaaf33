/* The columns beside the days, and whether the rows are people or duties. */
#include "puzzles/roster/layout/survey.h"

#include <glib/gi18n.h>

#define MOST_LABEL_COLUMNS 24
#define ROWS_TO_SAMPLE 200
#define MOST_WEEKLY_HOURS 84
#define LEAST_WEEKLY_HOURS 2 /* less is a fraction of full time */
#define SURE_ENOUGH 2.5

const Labels no_labels = {NOWHERE, NOWHERE, NOWHERE, NOWHERE, NOWHERE, NOWHERE,
                          NOWHERE, NOWHERE, NOWHERE, NOWHERE, NOWHERE, NOWHERE};

static guint *pointed_field(Labels *labels, CellRole pointed) {
  guint *const fields[N_CELL_ROLES] = {
      [CELL_PERSON] = labels->name == NOWHERE ? &labels->name : &labels->surname,
      [CELL_ID] = &labels->id,
      [CELL_DUTY] = &labels->duty,
      [CELL_POST] = &labels->post,
      [CELL_START] = &labels->start,
      [CELL_END] = &labels->end,
      [CELL_GRADE] = &labels->grade,
      [CELL_GROUP] = &labels->group,
      [CELL_HOURS] = &labels->hours,
  };
  return fields[pointed];
}

/* The narrower meaning comes first: "Staff number" and "Shift name" head no names. */
guint *labels_field(Labels *labels, CellRole pointed, const Word *heading) {
  if (pointed != CELL_EMPTY)
    return pointed_field(labels, pointed);
  const struct {
    Terms terms;
    guint *field;
  } order[] = {
      {TERM_SURNAME, &labels->surname},
      {TERM_FIRST_NAME, &labels->name},
      {TERM_ID, &labels->id},
      {TERM_NOTES | TERM_TOTAL | TERM_BREAK, NULL},
      {TERM_CONTRACT | TERM_HOURS, &labels->hours},
      {TERM_GRADE, &labels->grade},
      {TERM_START, &labels->start},
      {TERM_END, &labels->end},
      {TERM_TIME, &labels->times},
      {TERM_SHIFT, &labels->duty},
      {TERM_POST, &labels->post},
      {TERM_GROUP, &labels->group},
      {TERM_DUTY, NULL},
      {TERM_NAME, &labels->name},
  };
  Terms terms = heading->is != 0 ? heading->is : heading->has;
  if (heading->is == 0 && (terms & TERM_NAME) && strstr(heading->key, "member") != NULL)
    return &labels->name;
  if ((terms & TERM_ID) && (terms & (TERM_SHIFT | TERM_POST | TERM_GROUP)) && !(terms & TERM_NAME))
    terms &= ~TERM_ID; /* "Shift ID" */
  for (guint i = 0; i < G_N_ELEMENTS(order) && heading->n_words <= 4; i++)
    if (terms & order[i].terms)
      return order[i].field;
  return NULL;
}

guint block_count_filled(const DayBlock *block, guint row, guint *n_numbers) {
  guint n_filled = 0, numbers = 0;
  for (guint i = 0; i < block->slots->len; i++) {
    const DaySlot *slot = block_slot(block, i);
    for (guint column = slot->column; column < slot->column + slot->width; column++) {
      const Word *word = word_at(block->facing, row, column);
      /* A banner is merged over the days from beside them. */
      if (word_is_blank(word) ||
          (word_is_blank(own_word_at(block->facing, row, column)) &&
           word == word_at(block->facing, row, block_slot(block, 0)->column - 1)))
        continue;
      n_filled++;
      numbers += word->is_number;
    }
  }
  if (n_numbers != NULL)
    *n_numbers = numbers;
  return n_filled;
}

static const Word *heading_of(const DayBlock *block, guint column) {
  const Word *found = word_at(block->facing, NOWHERE, 0);
  for (guint row = block->top; row < block->top + 4 && row < block->body; row++) {
    const Word *word = word_at(block->facing, row, column);
    if (!word_is_blank(word) && (word_is_blank(found) || (word->has & ~(TERM_DATE | TERM_DUTY))))
      found = word;
    if (found->is & ~(TERM_DATE | TERM_DUTY | TERM_WEEK))
      break;
  }
  const Word *above = word_at(block->facing, block->top - 1, column);
  return word_is_blank(found) && above->is != 0 ? above : found;
}

/* How well a column tells the rows apart: by different words, and best by those like names. */
static guint worth_as_names(const DayBlock *block, guint column, gboolean *repeats) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  guint worth = 0;
  for (guint row = block->body; row < MIN(block->end, block->body + ROWS_TO_SAMPLE); row++) {
    const Word *word = word_at(block->facing, row, column);
    if (word_is_blank(word) || word_is_sure_date(word) || (word->is & (TERM_START | TERM_END)) ||
        (column == block->week_column && word->has_digit))
      continue;
    if (g_hash_table_add(seen, (gpointer)word->key))
      worth += (word->is_number                         ? 1
                : word->has_digit || word_is_code(word) ? 6
                                                        : 8) *
               (block_count_filled(block, row, NULL) > 0 ? 4 : 1);
    else if (repeats != NULL)
      *repeats |= !word_is_blank(own_word_at(block->facing, row, column));
  }
  return worth;
}

static gboolean tells_parts(const DayBlock *block, guint column) {
  Terms terms = 0;
  for (guint row = block->body; row < MIN(block->end, block->body + 4); row++)
    terms |= word_at(block->facing, row, column)->is;
  return (terms & TERM_START) && (terms & TERM_END);
}

static void read_heading(DayBlock *block, guint column, gboolean is_before) {
  Labels *labels = &block->labels;
  const Word *heading = heading_of(block, column);
  CellRole pointed = pointed_column(block->facing, column);
  guint *field = labels_field(labels, pointed, heading);
  gboolean is_worked = field == &labels->hours && !is_before && !(heading->has & TERM_CONTRACT);
  gboolean is_aside = !is_before && (field == &labels->name || field == &labels->surname ||
                                     field == &labels->duty || field == &labels->id);
  if (field == NULL || (pointed == CELL_EMPTY && (is_worked || is_aside)))
    return;
  if (pointed != CELL_EMPTY || *field == NOWHERE ||
      (field == &labels->name &&
       worth_as_names(block, column, NULL) > worth_as_names(block, *field, NULL)))
    *field = column;
  if (field == &labels->id)
    labels->id_is_own = pointed == CELL_ID || table_is_one_of(heading->text, "id") ||
                        table_is_one_of(heading->text, _("ID"));
}

static guint best_unheaded(const DayBlock *block, guint from, guint to) {
  const Labels *labels = &block->labels;
  guint best = NOWHERE, most = 0;
  for (guint column = from; column < to; column++) {
    const Word *heading = heading_of(block, column);
    gboolean is_taken = column == labels->grade || column == labels->group ||
                        column == labels->hours || column == labels->times;
    if (column == labels->part || (heading->is & (TERM_NOTES | TERM_TOTAL | TERM_WEEK)))
      continue;
    guint worth = worth_as_names(block, column, NULL) * (is_taken ? 1 : 8);
    /* Titles stand above the names, where those run across. */
    if (worth > most || (worth == most && worth > 0 && block->facing.turned)) {
      most = worth;
      best = column;
    }
  }
  return best;
}

static void forget_other_uses(Labels *labels) {
  guint *const others[] = {&labels->surname, &labels->grade, &labels->group,
                           &labels->hours,   &labels->post,  &labels->times};
  for (guint i = 0; i < G_N_ELEMENTS(others); i++)
    *others[i] = *others[i] == labels->name ? NOWHERE : *others[i];
}

static void find_labels(DayBlock *block) {
  Labels *labels = &block->labels;
  const DaySlot *last = block_slot(block, block->slots->len - 1);
  guint first = block_slot(block, 0)->column, after = last->column + last->width;
  guint from = MAX(block->left, first - MIN(first, MOST_LABEL_COLUMNS));
  guint to = MIN(block->right, after + MOST_LABEL_COLUMNS);
  for (guint column = from; column < to; column = column + 1 == first ? after : column + 1) {
    column = column == first ? after : column;
    if (column < first && tells_parts(block, column))
      labels->part = column;
    else
      read_heading(block, column, column < first || from == first);
  }
  if (labels->name == NOWHERE)
    labels->name = labels->surname;
  if (labels->name == NOWHERE && labels->id_is_own && heading_of(block, labels->id)->is)
    labels->name = best_unheaded(block, labels->id + 1, first) == NOWHERE ? labels->id : NOWHERE;
  if (labels->name != NOWHERE && worth_as_names(block, labels->name, NULL) == 0)
    labels->name = NOWHERE;
  labels->name_is_headed = labels->name != NOWHERE || labels->id != NOWHERE;
  if (labels->name == NOWHERE)
    labels->name = best_unheaded(block, from, first);
  if (labels->name == NOWHERE && !block->facing.turned && block->slots->len > 1)
    labels->name = best_unheaded(block, after, MIN(to, after + 2));
  labels->duty_is_headed =
      labels->name != NOWHERE && (labels->name == labels->duty || labels->name == labels->post);
  forget_other_uses(labels);
  /* Beside the days a role cannot change with them, so it says who someone is. */
  guint *use = labels->group == NOWHERE ? &labels->group : &labels->grade;
  *use = *use == NOWHERE ? labels->post : *use;
}

typedef struct {
  guint n_labels, duty_labels, code_labels, full_labels, known_labels;
  guint n_cells, code_cells, letter_cells, full_cells, known_cells, timed_cells, repeats, lists;
  GHashTable *values, *labels;
} Evidence;

static gboolean is_full_name(const Word *word) {
  const char *second = strchr(word->text, ' ');
  return word->n_words == 2 && word->has == 0 && !word->has_digit && second != NULL &&
         g_unichar_isupper(g_utf8_get_char(second + 1)) && g_utf8_strlen(second, -1) > 3;
}

static void weigh_label(Survey *survey, const Word *label, Evidence *evidence) {
  if (word_is_blank(label) || !g_hash_table_add(evidence->labels, (gpointer)label->key))
    return;
  evidence->n_labels++;
  gboolean has_initial = strchr(label->text, '.') != NULL && !label->has_digit;
  Terms terms = has_initial || label->n_words == 1 ? label->is : label->has;
  evidence->duty_labels += label->has_times || (terms & (TERM_DUTY | TERM_STUDY)) ||
                           (label->has_digit && (label->has & TERM_DUTY));
  evidence->code_labels += word_is_code(label) && !label->is_number;
  evidence->full_labels += is_full_name(label);
  evidence->known_labels += survey_row_of(survey, label->text) != NOWHERE;
}

static void weigh_block(Survey *survey, const DayBlock *block, Evidence *evidence) {
  guint end = MIN(block->end, block->body + ROWS_TO_SAMPLE), n_numbers;
  g_autofree guint8 *counts = g_new0(guint8, end - MIN(end, block->body) + 1);
  for (guint row = block->body; row < end; row++) {
    const Word *label = word_at(block->facing, row, block->labels.name);
    if (evidence->n_labels > 0 && (label->is & TERMS_OF_PERSON) &&
        row_is_blank(block->facing, row - 1))
      break; /* a table of the staff follows */
    guint n_filled = block_count_filled(block, row, &n_numbers);
    counts[row - block->body] = n_filled > n_numbers && !(label->has & (TERM_TOTAL | TERM_NOTES));
    if (counts[row - block->body])
      weigh_label(survey, label, evidence);
  }
  for (guint i = 0; i < MIN(block->slots->len, ROWS_TO_SAMPLE); i++) {
    g_autoptr(GHashTable) today = g_hash_table_new(NULL, NULL);
    for (guint row = block->body; row < end; row++) {
      const Word *word = own_word_at(block->facing, row, block_slot(block, i)->column);
      if (!counts[row - block->body] || word_is_blank(word) || (word->is & TERM_NOBODY))
        continue;
      evidence->n_cells++;
      evidence->code_cells +=
          word_is_code(word) && (word->n_words == 1 || block->labels.name != NOWHERE);
      evidence->letter_cells += word->letters == 1 || word->has != 0 || word->has_digit;
      evidence->timed_cells += word->is_times || word->is_clock;
      evidence->full_cells += is_full_name(word);
      evidence->lists += !word_is_code(word) && strpbrk(word->text, ",/&;\n") != NULL;
      evidence->known_cells += survey_row_of(survey, word->text) != NOWHERE;
      evidence->repeats += !g_hash_table_add(today, (gpointer)word->key);
      g_hash_table_add(evidence->values, (gpointer)word->key);
    }
  }
}

/* Above 0 for people beside codes, and below it for duties beside names. One code is had by many
 * people on a day, but one person seldom has two duties. */
static double lean_to_people(const Labels *labels, const Evidence *seen) {
  if (labels->name == NOWHERE)
    return seen->n_cells > 0 && is_most(seen->code_cells, seen->n_cells) ? 0 : -SURE_ENOUGH;
  if (seen->n_cells == 0 || seen->n_labels == 0 || 2 * seen->timed_cells > seen->n_cells)
    return SURE_ENOUGH;
  double cells = seen->n_cells, rows = seen->n_labels;
  double codes = seen->code_cells / cells, duties = seen->duty_labels / rows;
  double lean = 5 * labels->name_is_headed - 2 * labels->duty_is_headed + 4 * (codes - 0.5);
  lean += duties > 1.0 / 3 ? -8 * duties : codes > 0.7 ? 1 : 0;
  lean += 4 * (seen->repeats > cells / 5) + 3 * (seen->letter_cells > cells / 2 && duties < 0.5);
  lean += 2 * seen->full_labels / rows - 2 * seen->full_cells / cells - (seen->lists > cells / 5);
  lean -= seen->repeats == 0 && g_hash_table_size(seen->values) > seen->n_labels && cells > 8;
  lean -= codes < 0.3 ? 2 * seen->code_labels / rows : 0;
  return lean + 10 * seen->known_labels / rows - 10 * seen->known_cells / cells;
}

void blocks_choose_layout(Survey *survey, GPtrArray *blocks) {
  g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) labels = g_hash_table_new(NULL, NULL);
  Evidence evidence = {.values = values, .labels = labels};
  const DayBlock *model = NULL;
  for (guint i = 0; i < blocks->len; i++) {
    DayBlock *block = blocks->pdata[i];
    find_labels(block);
    gboolean is_below = model != NULL && model->left == block->left &&
                        block_slot(model, 0)->column == block_slot(block, 0)->column;
    if (is_below && model->labels.name_is_headed &&
        (!block->labels.name_is_headed || block->row == model->row))
      block->labels = model->labels;
    if (model == NULL || block->labels.name_is_headed || model->labels.name == NOWHERE)
      model = block;
    weigh_block(survey, block, &evidence);
  }
  g_assert(model != NULL);
  TableLayout said = survey->answers->layout;
  double lean = lean_to_people(&model->labels, &evidence);
  gboolean is_said = layout_has_codes_in_cells(said) || layout_has_people_in_cells(said);
  gboolean of_people = is_said ? layout_has_codes_in_cells(said) : lean >= 0;
  for (guint i = 0; i < blocks->len; i++) {
    DayBlock *block = blocks->pdata[i];
    block->layout = block->facing.turned ? (of_people ? LAYOUT_PEOPLE_ACROSS : LAYOUT_DUTIES_ACROSS)
                                         : (of_people ? LAYOUT_PEOPLE_DOWN : LAYOUT_DUTIES_DOWN);
    block->layout_in_doubt = !is_said && ABS(lean) < SURE_ENOUGH && model->labels.name != NOWHERE;
  }
}

gboolean blocks_share_labels(const DayBlock *block, const DayBlock *other) {
  g_autoptr(GHashTable) labels = g_hash_table_new(NULL, NULL);
  for (guint row = other->body; row < other->end; row++)
    g_hash_table_add(labels, (gpointer)word_at(other->facing, row, other->labels.name)->key);
  guint n_rows = 0, n_shared = 0;
  for (guint row = block->body; row < block->end; row++) {
    const Word *label = word_at(block->facing, row, block->labels.name);
    guint n_numbers, n_filled = block_count_filled(block, row, &n_numbers);
    n_rows += n_filled > n_numbers;
    n_shared += n_filled > n_numbers && g_hash_table_contains(labels, label->key);
  }
  return 3 * n_shared >= n_rows;
}

static const char *text_or_null(Facing facing, guint row, guint column) {
  const Word *word = word_at(facing, row, column);
  return word_is_blank(word) || g_str_equal(word->text, "-") ? NULL : word->text;
}

static guint contract_at(Facing facing, guint row, guint column) {
  double hours;
  gboolean is_weekly = number_read(word_at(facing, row, column)->text, &hours) == NUMBER_READ &&
                       strchr(word_at(facing, row, column)->text, '%') == NULL &&
                       hours >= LEAST_WEEKLY_HOURS && hours <= MOST_WEEKLY_HOURS;
  return is_weekly ? (guint)(hours * 60 + 0.5) : 0;
}

PersonSeen labels_read_person(Survey *survey, const Labels *labels, Facing facing, guint row) {
  const Word *name = words_joined(survey, word_at(facing, row, labels->name), " ",
                                  word_at(facing, row, labels->surname));
  const char *id = text_or_null(facing, row, labels->id);
  return (PersonSeen){
      .name = word_is_blank(name) ? id : name->text,
      .id = id,
      .id_is_own = labels->id_is_own && id != NULL,
      .grade = text_or_null(facing, row, labels->grade),
      .group = text_or_null(facing, row, labels->group),
      .contract = contract_at(facing, row, labels->hours),
      .place = place_at(facing, row, word_is_blank(name) ? labels->id : labels->name),
  };
}

void labels_mark(const Labels *labels, Facing facing, guint row) {
  mark_at(facing, row, labels->id, CELL_ID);
  mark_at(facing, row, labels->name, CELL_PERSON);
  mark_at(facing, row, labels->surname, CELL_PERSON);
  mark_at(facing, row, labels->grade, CELL_GRADE);
  mark_at(facing, row, labels->group, CELL_GROUP);
  mark_at(facing, row, labels->part, CELL_HEADING);
  if (contract_at(facing, row, labels->hours) > 0)
    mark_at(facing, row, labels->hours, CELL_HOURS);
  else
    leave_out_at(facing, row, labels->hours, _("It is not a number of hours a week."));
}
