#include "puzzles/roster/layout/account.h"

#include "puzzles/roster/document/calendar.h"

#include <glib/gi18n.h>

#define QUOTED_LETTERS 32

typedef struct {
  CellRole role; /* CELL_EMPTY until it is marked */
  const char *reason;
} Verdict;

struct Ledger {
  GHashTable *verdicts; /* each TableRow to an array with a Verdict for each cell */
  GStringChunk *reasons;
  GHashTable *said, *asked, *own_texts;
  GArray *unasked; /* ReadQuestion */
};

static void person_clear(ReadPerson *person) {
  g_free(person->id);
  g_free(person->name);
  g_free(person->grade);
  g_strfreev(person->groups);
}

static void read_code_clear(ReadCode *code) { code_clear(&code->code); }

static void remark_clear(Remark *remark) { g_free(remark->text); }

static void choice_clear(Choice *choice) {
  g_free(choice->label);
  answers_free(choice->answers);
}

static void question_clear(ReadQuestion *question) {
  g_free(question->id);
  g_free(question->text);
  g_free(question->subject);
  g_array_unref(question->choices);
}

static GArray *list_new(guint size, GDestroyNotify clear) {
  GArray *list = g_array_new(FALSE, TRUE, size);
  g_array_set_clear_func(list, clear);
  return list;
}

Reading *reading_begin(GPtrArray *tables) {
  Reading *reading = g_new0(Reading, 1);
  reading->tables = g_ptr_array_ref(tables);
  reading->people = list_new(sizeof(ReadPerson), (GDestroyNotify)person_clear);
  reading->codes = list_new(sizeof(ReadCode), (GDestroyNotify)read_code_clear);
  reading->entries = list_new(sizeof(Entry), NULL);
  reading->assumptions = list_new(sizeof(Remark), (GDestroyNotify)remark_clear);
  reading->left_out = list_new(sizeof(Remark), (GDestroyNotify)remark_clear);
  reading->questions = list_new(sizeof(ReadQuestion), (GDestroyNotify)question_clear);
  reading->ledger = g_new(struct Ledger, 1);
  *reading->ledger = (struct Ledger){
      g_hash_table_new_full(NULL, NULL, NULL, g_free),
      g_string_chunk_new(1024),
      g_hash_table_new(g_str_hash, g_str_equal),
      g_hash_table_new(g_str_hash, g_str_equal),
      g_hash_table_new(g_str_hash, g_str_equal),
      list_new(sizeof(ReadQuestion), (GDestroyNotify)question_clear),
  };
  for (guint i = 0; i < tables->len; i++) {
    const Table *table = tables->pdata[i];
    for (guint a = 0; a < table->assumptions->len; a++)
      reading_assume(reading, (Place){i}, "%s", (const char *)table->assumptions->pdata[a]);
  }
  return reading;
}

void reading_free(Reading *reading) {
  g_hash_table_unref(reading->ledger->verdicts);
  g_string_chunk_free(reading->ledger->reasons);
  g_hash_table_unref(reading->ledger->said);
  g_hash_table_unref(reading->ledger->asked);
  g_hash_table_unref(reading->ledger->own_texts);
  g_array_unref(reading->ledger->unasked);
  g_free(reading->ledger);
  g_ptr_array_unref(reading->tables);
  g_array_unref(reading->people);
  g_array_unref(reading->codes);
  g_array_unref(reading->entries);
  g_array_unref(reading->assumptions);
  g_array_unref(reading->left_out);
  g_array_unref(reading->questions);
  g_clear_pointer(&reading->roster, roster_unref);
  g_free(reading->values);
  g_free(reading);
}

static const Table *table_of(const Reading *reading, Place place) {
  return reading->tables->pdata[place.sheet];
}

/* That of the cell that holds the text, where cells are merged. NULL for an empty cell. */
static Verdict *verdict_at(const Reading *reading, Place place, gboolean to_change) {
  static Verdict unmarked;
  const Table *table = table_of(reading, place);
  const TableRow *row = table_row_at_line(table, place.line);
  const TableRange *merge = row == NULL || *table_cell(row, place.column) == '\0'
                                ? table_merge_at(table, place.line, place.column)
                                : NULL;
  guint column = merge != NULL ? merge->first_column : place.column;
  if (merge != NULL)
    row = table_row_at_line(table, merge->first_line);
  if (row == NULL || *table_cell(row, column) == '\0')
    return NULL;
  Verdict *verdicts = g_hash_table_lookup(reading->ledger->verdicts, row);
  if (verdicts == NULL && !to_change)
    return &unmarked;
  if (verdicts == NULL) {
    verdicts = g_new0(Verdict, row->cells->len);
    g_hash_table_insert(reading->ledger->verdicts, (gpointer)row, verdicts);
  }
  return &verdicts[column];
}

void reading_mark(Reading *reading, Place place, CellRole role) {
  Verdict *verdict = verdict_at(reading, place, TRUE);
  if (verdict != NULL)
    *verdict = (Verdict){role};
}

void reading_leave_out(Reading *reading, Place place, const char *reason) {
  Verdict *verdict = verdict_at(reading, place, TRUE);
  if (verdict != NULL)
    *verdict =
        (Verdict){CELL_LEFT_OUT, g_string_chunk_insert_const(reading->ledger->reasons, reason)};
}

gboolean reading_is_marked(const Reading *reading, Place place) {
  const Verdict *verdict = verdict_at(reading, place, FALSE);
  return verdict != NULL && verdict->role != CELL_EMPTY;
}

CellRole reading_role(const Reading *reading, Place place, const char **reason) {
  const Verdict *found = verdict_at(reading, place, FALSE);
  Verdict verdict = found != NULL ? *found : (Verdict){CELL_EMPTY};
  const TableOmission *omission =
      found == NULL ? table_omission_at(table_of(reading, place), place.line, place.column) : NULL;
  if (omission != NULL)
    verdict = (Verdict){CELL_LEFT_OUT, table_flaw_reason(omission->flaw)};
  if (reason != NULL)
    *reason = verdict.reason;
  return verdict.role;
}

/* Cells are quoted in sentences, and may hold line breaks or what would steer a terminal. */
static char *on_one_line(char *text) {
  for (char *at = text; *at != '\0'; at++)
    *at = g_ascii_iscntrl(*at) ? ' ' : *at;
  return text;
}

void reading_assume(Reading *reading, Place place, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  Remark remark = {on_one_line(g_strdup_vprintf(format, arguments)), place};
  va_end(arguments);
  if (g_hash_table_contains(reading->ledger->said, remark.text)) {
    remark_clear(&remark);
    return;
  }
  g_hash_table_add(reading->ledger->said, remark.text);
  g_array_append_val(reading->assumptions, remark);
}

ReadQuestion *reading_ask(Reading *reading, QuestionTopic topic, const char *id, Place place,
                          const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  ReadQuestion question = {g_strdup(id), topic, on_one_line(g_strdup_vprintf(format, arguments)),
                           NULL, place};
  va_end(arguments);
  question.choices = list_new(sizeof(Choice), (GDestroyNotify)choice_clear);
  GArray *list = reading->questions;
  if (list->len == READING_MAX_QUESTIONS || g_hash_table_contains(reading->ledger->asked, id))
    list = g_array_set_size(reading->ledger->unasked, 0);
  else
    g_hash_table_add(reading->ledger->asked, question.id);
  g_array_append_val(list, question);
  return &g_array_index(list, ReadQuestion, list->len - 1);
}

Answers *question_offer(ReadQuestion *question, const char *label) {
  Choice choice = {on_one_line(g_strdup(label)), answers_new()};
  g_array_append_val(question->choices, choice);
  return choice.answers;
}

void question_offer_reply(ReadQuestion *question, const char *label, const char *reply) {
  answers_set_reply(question_offer(question, label), question->id, reply);
}

char *reading_place_text(const Reading *reading, Place place) {
  const char *sheet = reading->tables->len > 1 ? table_of(reading, place)->name : NULL;
  g_autofree char *cell = place.line > 0 ? table_cell_name(place.line, place.column) : NULL;
  if (sheet != NULL && cell != NULL)
    return g_strconcat(sheet, "!", cell, NULL);
  return g_strdup(cell != NULL ? cell : sheet != NULL ? sheet : "");
}

/* Neighbouring cells that are left out for one reason. */
typedef struct {
  Place first;
  guint last_line, last_column;
  const char *reason, *text;
} Patch;

/* The patches of one sheet. They count from 1 here. */
typedef struct {
  GArray *patches;
  GHashTable *above; /* each column to the last patch in it */
  guint latest;
  guint line_before; /* the last that is not blank */
  gboolean broken;   /* a cell that is used has come since the last that was left out */
} Patchwork;

static gboolean patch_reaches(const Patchwork *work, guint index, const char *reason, guint line) {
  const Patch *patch = index > 0 ? &g_array_index(work->patches, Patch, index - 1) : NULL;
  return patch != NULL && patch->reason == reason && patch->last_line >= line;
}

/* A patch grows along its last line as far as a used cell, and down into the next line. */
static void add_to_patch(Patchwork *work, Place place, const char *reason, const char *text) {
  gpointer column = GUINT_TO_POINTER(place.column);
  guint index = GPOINTER_TO_UINT(g_hash_table_lookup(work->above, column));
  if (!patch_reaches(work, index, reason, work->line_before))
    index =
        !work->broken && patch_reaches(work, work->latest, reason, place.line) ? work->latest : 0;
  if (index == 0) {
    Patch begun = {place, place.line, place.column, reason, text};
    index = g_array_append_val(work->patches, begun)->len;
  }
  Patch *patch = &g_array_index(work->patches, Patch, index - 1);
  patch->last_line = place.line;
  patch->last_column = MAX(patch->last_column, place.column);
  g_hash_table_insert(work->above, column, GUINT_TO_POINTER(index));
  work->latest = index;
  work->broken = FALSE;
}

void reading_know_texts(Reading *reading, const Table *table) {
  struct Ledger *ledger = reading->ledger;
  for (guint r = 0; r < table->rows->len; r++) {
    for (guint column = 0; column < table_row(table, r)->cells->len; column++) {
      const char *text = table_cell(table_row(table, r), column), *arrow = strstr(text, " → ");
      g_hash_table_add(ledger->own_texts, (gpointer)text);
      if (arrow == NULL)
        continue;
      g_autofree char *before = g_strndup(text, arrow - text);
      g_autofree char *was = g_strdup_printf(_("Was %s"), before);
      g_hash_table_add(ledger->own_texts, g_string_chunk_insert_const(ledger->reasons, was));
    }
  }
}

/* Hence's comments tell what a cell was, or give its note, or both on a line each. */
static gboolean is_own_comment(const Reading *reading, const TableOmission *omission) {
  GHashTable *own = reading->ledger->own_texts;
  if (omission->flaw != TABLE_COMMENT)
    return FALSE;
  g_auto(GStrv) lines = g_strsplit(omission->text, "\n", 2);
  return g_hash_table_contains(own, omission->text) ||
         (g_strv_length(lines) == 2 && g_hash_table_contains(own, lines[0]) &&
          g_hash_table_contains(own, lines[1]));
}

static void add_omissions(Patchwork *work, const Reading *reading, guint sheet) {
  const Table *table = reading->tables->pdata[sheet];
  guint line = 0;
  for (guint i = 0; i < table->omissions->len; i++) {
    const TableOmission *omission = &g_array_index(table->omissions, TableOmission, i);
    if (is_own_comment(reading, omission))
      continue;
    if (omission->line != line)
      work->line_before = omission->line - 1;
    line = omission->line;
    work->broken = omission->flaw != TABLE_HIDDEN_ROW &&
                   (i == 0 || omission[-1].column + 1 != omission->column);
    add_to_patch(work, (Place){sheet, line, omission->column}, table_flaw_reason(omission->flaw),
                 omission->text);
  }
}

static void list_patch(Reading *reading, const Patch *patch) {
  g_autofree char *first = reading_place_text(reading, patch->first);
  gboolean is_one =
      patch->last_line == patch->first.line && patch->last_column == patch->first.column;
  g_autofree char *last = is_one ? NULL : table_cell_name(patch->last_line, patch->last_column);
  g_autofree char *range = g_strjoin(":", first, last, NULL);
  glong letters = g_utf8_strlen(patch->text, -1);
  g_autofree char *start = g_utf8_substring(patch->text, 0, MIN(letters, QUOTED_LETTERS));
  g_autofree char *quoted =
      g_strconcat(on_one_line(start), letters > QUOTED_LETTERS || !is_one ? "…" : "", NULL);
  /* Translators: cells such as B3:F3, the start of their text, and a sentence that says why. */
  Remark remark = {g_strdup_printf(_("%s (“%s”) is left out. %s"), range, quoted, patch->reason),
                   patch->first};
  g_array_append_val(reading->left_out, remark);
}

static void end_sheet(Reading *reading, guint sheet) {
  const Table *table = reading->tables->pdata[sheet];
  g_autoptr(GArray) patches = g_array_new(FALSE, FALSE, sizeof(Patch));
  g_autoptr(GHashTable) above = g_hash_table_new(NULL, NULL);
  Patchwork work = {patches, above};
  for (guint r = 0; r < table->rows->len; r++) {
    const TableRow *row = table_row(table, r);
    for (guint column = 0; column < row->cells->len; column++) {
      Place place = {sheet, row->line, column};
      if (*table_cell(row, column) == '\0')
        continue;
      const Verdict *verdict = verdict_at(reading, place, TRUE);
      if (verdict->role == CELL_EMPTY)
        reading_leave_out(reading, place, _("It is not part of the rota."));
      if (verdict->role == CELL_LEFT_OUT)
        add_to_patch(&work, place, verdict->reason, table_cell(row, column));
      else
        work.broken = TRUE;
    }
    work.line_before = row->line;
  }
  add_omissions(&work, reading, sheet);
  for (guint i = 0; i < patches->len; i++)
    list_patch(reading, &g_array_index(patches, Patch, i));
}

void reading_end(Reading *reading) {
  for (guint sheet = 0; sheet < reading->tables->len; sheet++)
    end_sheet(reading, sheet);
}

gboolean reading_is_settled(const Reading *reading, const Source *source, GError **error) {
  if (reading->questions->len == 0)
    return TRUE;
  const ReadQuestion *question = &g_array_index(reading->questions, ReadQuestion, 0);
  return source_fail(source, MAX(question->place.line, 1), SOURCE_ERROR_INVALID, error, "%s",
                     question->text);
}

guint32 reading_today(void) {
  GDate today;
  const char *fixed = g_getenv(READING_TODAY_VARIABLE);
  if (fixed == NULL || !roster_parse_date(fixed, &today)) {
    g_date_clear(&today, 1);
    g_date_set_time_t(&today, time(NULL));
  }
  return g_date_get_julian(&today);
}
