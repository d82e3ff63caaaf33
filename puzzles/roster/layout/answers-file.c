/* Answers as JSON. docs/roster-import.md describes the format. */
#include "puzzles/roster/layout/answers.h"

#include "puzzles/io/json-fields.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/layout/times.h"

#include <glib/gi18n.h>

#define FORMAT "hence-answers"
#define LETTERS 26

/* Each in the order of its enumeration, whose first value is to say nothing. */
static const char *const layouts[] = {
    "auto", "people-down", "people-across", "duties-down", "duties-across", "list", NULL};
static const char *const orders[] = {"auto", "day-first", "month-first", NULL};
static const char *const roles[] = {
    "auto",   "left-out", "dates",  "last-dates", "people", "ids", "duties",   "posts",
    "starts", "ends",     "grades", "groups",     "hours",  "key", "headings", NULL};
static const char *const meanings[] = {"auto", "shift",   "leave", "off", "spelling",
                                       "note", "absence", "open",  NULL};
G_STATIC_ASSERT(G_N_ELEMENTS(layouts) == N_LAYOUTS + 1);
G_STATIC_ASSERT(G_N_ELEMENTS(roles) == N_CELL_ROLES + 1);
G_STATIC_ASSERT(G_N_ELEMENTS(meanings) == N_CODE_MEANINGS + 1);

static char *text_of(Fields *fields, json_t *object, const char *name) {
  return (char *)fields_text(fields, fields_member(fields, object, name));
}

static guint minutes_of(Fields *fields, json_t *object, const char *name, guint most) {
  return (guint)fields_number(fields, fields_member(fields, object, name), 0, most, 0);
}

static guint read_column(Fields *fields, const char *letters) {
  guint number = 0;
  const char *at = letters;
  for (; g_ascii_isalpha(*at) && number <= TABLE_MAX_COLUMNS; at++)
    number = number * LETTERS + (guint)(g_ascii_toupper(*at) - 'A' + 1);
  if (*at != '\0' || number == 0 || number > TABLE_MAX_COLUMNS)
    fields_fail(fields, SOURCE_ERROR_INVALID, _("“%s” is not the letter of a column."), letters);
  return number - 1;
}

static void read_pointer(Fields *fields, json_t *object, gboolean is_column, Answers *answers) {
  Pointer pointer = {text_of(fields, object, "sheet"), is_column};
  pointer.label = text_of(fields, object, "starting");
  json_t *at = pointer.label == NULL ? fields_needed(fields, object, "at") : NULL;
  const char *letters = is_column ? fields_text(fields, at) : NULL;
  if (letters != NULL)
    pointer.index = read_column(fields, letters);
  else if (!is_column)
    pointer.index = (guint)fields_number(fields, at, 1, G_MAXINT, 0);
  pointer.role = fields_word(fields, fields_needed(fields, object, "holds"), roles, CELL_EMPTY);
  if (fields->error == NULL)
    answers_point(answers, &pointer);
}

static void read_row_pointer(Fields *fields, json_t *object, Answers *answers) {
  read_pointer(fields, object, FALSE, answers);
}

static void read_column_pointer(Fields *fields, json_t *object, Answers *answers) {
  read_pointer(fields, object, TRUE, answers);
}

static void read_code(Fields *fields, json_t *object, Answers *answers) {
  Code code = {(char *)fields_text(fields, fields_needed(fields, object, "text"))};
  code.meaning = fields_word(fields, fields_needed(fields, object, "is"), meanings, CODE_UNKNOWN);
  code.name = text_of(fields, object, "name");
  code.times = text_of(fields, object, "times");
  Times times = {0};
  if (code.times != NULL && !times_read(code.times, &times))
    fields_fail(fields, SOURCE_ERROR_INVALID,
                _("“%s” is not a start and an end, such as 07:30-20:00."), code.times);
  code.minutes = minutes_of(fields, object, "minutes", ROSTER_DAY_MINUTES);
  guint length = code.times != NULL && fields->error == NULL ? times_worked(&times)
                 : code.minutes > 0                          ? code.minutes
                                                             : USUAL_SHIFT_MINUTES;
  code.unpaid = minutes_of(fields, object, "unpaid_minutes", length);
  if (code.meaning == CODE_SPELLING)
    code.same_as = (char *)fields_text(fields, fields_needed(fields, object, "of"));
  if (fields->error == NULL)
    answers_set_code(answers, &code);
}

static void read_alias(Fields *fields, json_t *object, Answers *answers) {
  const char *text = fields_text(fields, fields_needed(fields, object, "text"));
  const char *person = text_of(fields, object, "person");
  if (fields->error == NULL)
    answers_set_alias(answers, text, person);
}

static void read_reply(Fields *fields, json_t *object, Answers *answers) {
  const char *question = fields_text(fields, fields_needed(fields, object, "question"));
  const char *reply = fields_text(fields, fields_needed(fields, object, "reply"));
  if (fields->error == NULL)
    answers_set_reply(answers, question, reply);
}

static json_t *list_of(Fields *fields, json_t *root, const char *name) {
  json_t *list = fields_array(fields, fields_member(fields, root, name));
  if (fields_length(fields, list) > ANSWERS_MAX_ITEMS)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, _("A list of answers has at most %u items."),
                ANSWERS_MAX_ITEMS);
  return list;
}

static void read_each(Fields *fields, json_t *root, const char *name, Answers *answers,
                      void (*read)(Fields *, json_t *, Answers *)) {
  json_t *list = list_of(fields, root, name);
  for (guint i = 0; i < fields_length(fields, list); i++) {
    json_t *object = fields_object(fields, json_array_get(list, i));
    read(fields, object, answers);
    fields_finish(fields, object);
  }
}

static void read_texts(Fields *fields, json_t *root, const char *name, GPtrArray *texts) {
  json_t *list = list_of(fields, root, name);
  for (guint i = 0; i < fields_length(fields, list); i++) {
    const char *text = fields_text(fields, json_array_get(list, i));
    if (text != NULL)
      g_ptr_array_add(texts, g_strdup(text));
  }
}

static void read_period(Fields *fields, json_t *root, Answers *answers) {
  answers->year = (guint)fields_number(fields, fields_member(fields, root, "year"), 1900, 2999, 0);
  const char *first = text_of(fields, root, "first_date");
  GDate date;
  if (first != NULL && roster_parse_date(first, &date))
    answers->first_date = g_date_get_julian(&date);
  else if (first != NULL)
    fields_fail(fields, SOURCE_ERROR_INVALID, _("“%s” is not a date, such as 2027-03-01."), first);
  read_texts(fields, root, "sheets", answers->sheets);
}

static void read_root(Fields *fields, json_t *root, Answers *answers) {
  fields_word(fields, fields_member(fields, root, "format"), (const char *const[]){FORMAT, NULL},
              0);
  if (fields_number(fields, fields_member(fields, root, "version"), 1, G_MAXINT, 1) >
      ANSWERS_VERSION)
    fields_fail(fields, SOURCE_ERROR_UNSUPPORTED, "%s",
                _("These answers were saved by a newer version of Hence."));
  answers->layout = fields_word(fields, fields_member(fields, root, "layout"), layouts, 0);
  answers->date_order = fields_word(fields, fields_member(fields, root, "date_order"), orders, 0);
  read_period(fields, root, answers);
  read_each(fields, root, "rows", answers, read_row_pointer);
  read_each(fields, root, "columns", answers, read_column_pointer);
  read_each(fields, root, "codes", answers, read_code);
  read_each(fields, root, "names", answers, read_alias);
  read_each(fields, root, "replies", answers, read_reply);
  read_texts(fields, root, "seen", answers->seen);
  fields_finish(fields, root);
}

Answers *answers_read(const Source *source, GError **error) {
  if (source->text == NULL || g_bytes_get_size(source->bytes) > ANSWERS_MAX_BYTES) {
    source_fail(source, 1, SOURCE_ERROR_INVALID, error,
                _("A file of answers is JSON text of at most %u MB."), ANSWERS_MAX_BYTES >> 20);
    return NULL;
  }
  g_autoptr(Answers) answers = answers_new();
  Fields fields = {0};
  json_t *root = fields_parse(&fields, source);
  if (root != NULL)
    read_root(&fields, root, answers);
  gboolean failed = fields.error != NULL;
  if (failed)
    g_propagate_error(error, g_steal_pointer(&fields.error));
  fields_clear(&fields);
  return failed ? NULL : g_steal_pointer(&answers);
}

static void put_text(json_t *object, const char *name, const char *text) {
  if (text != NULL)
    json_object_set_new(object, name, json_string(text));
}

/* A list is only written once it has something in it. */
static json_t *append_to(json_t *root, const char *name, json_t *item) {
  if (json_object_get(root, name) == NULL)
    json_object_set_new(root, name, json_array());
  json_array_append_new(json_object_get(root, name), item);
  return item;
}

static void put_pointer(json_t *root, const Pointer *pointer) {
  json_t *object = append_to(root, pointer->is_column ? "columns" : "rows", json_object());
  put_text(object, "sheet", pointer->sheet);
  put_text(object, "starting", pointer->label);
  if (pointer->label == NULL && pointer->is_column) {
    g_autofree char *cell = table_cell_name(1, pointer->index);
    cell[strlen(cell) - 1] = '\0';
    put_text(object, "at", cell);
  } else if (pointer->label == NULL) {
    json_object_set_new(object, "at", json_integer(pointer->index));
  }
  put_text(object, "holds", roles[pointer->role]);
}

static void put_code(json_t *root, const Code *code) {
  json_t *object = append_to(root, "codes", json_object());
  put_text(object, "text", code->text);
  put_text(object, "is", meanings[code->meaning]);
  put_text(object, "name", code->name);
  put_text(object, "times", code->times);
  if (code->minutes > 0)
    json_object_set_new(object, "minutes", json_integer(code->minutes));
  if (code->unpaid > 0)
    json_object_set_new(object, "unpaid_minutes", json_integer(code->unpaid));
  if (code->meaning == CODE_SPELLING)
    put_text(object, "of", code->same_as != NULL ? code->same_as : code->text);
}

static void put_replies(json_t *root, const Answers *answers) {
  g_autoptr(GList) ids = g_list_sort(g_hash_table_get_keys(answers->replies), (GCompareFunc)strcmp);
  for (const GList *id = ids; id != NULL; id = id->next) {
    json_t *object = append_to(root, "replies", json_object());
    put_text(object, "question", id->data);
    put_text(object, "reply", answers_reply(answers, id->data));
  }
}

/* Takes `root`. */
static char *write_into(json_t *root, const Answers *answers, size_t flags, const char *ending) {
  put_text(root, "layout", answers->layout != LAYOUT_UNKNOWN ? layouts[answers->layout] : NULL);
  if (answers->date_order != DATE_ORDER_UNKNOWN)
    put_text(root, "date_order", orders[answers->date_order]);
  if (answers->year != 0)
    json_object_set_new(root, "year", json_integer(answers->year));
  g_autofree char *first = answers->first_date != 0 ? date_to_iso(answers->first_date) : NULL;
  put_text(root, "first_date", first);
  for (guint i = 0; i < answers->sheets->len; i++)
    append_to(root, "sheets", json_string(answers->sheets->pdata[i]));
  for (int columns = FALSE; columns <= TRUE; columns++)
    for (guint i = 0; i < answers->pointers->len; i++)
      if (!g_array_index(answers->pointers, Pointer, i).is_column == !columns)
        put_pointer(root, &g_array_index(answers->pointers, Pointer, i));
  for (guint i = 0; i < answers->codes->len; i++)
    put_code(root, &g_array_index(answers->codes, Code, i));
  for (guint i = 0; i < answers->aliases->len; i++) {
    json_t *object = append_to(root, "names", json_object());
    put_text(object, "text", g_array_index(answers->aliases, Alias, i).text);
    put_text(object, "person", g_array_index(answers->aliases, Alias, i).same_as);
  }
  put_replies(root, answers);
  for (guint i = 0; i < MIN(answers->seen->len, ANSWERS_MAX_ITEMS); i++)
    append_to(root, "seen", json_string(answers->seen->pdata[i]));
  char *dumped = json_dumps(root, flags);
  char *text = g_strconcat(dumped, ending, NULL);
  free(dumped);
  json_decref(root);
  return text;
}

char *answers_write(const Answers *answers) {
  json_t *root = json_pack("{sssi}", "format", FORMAT, "version", ANSWERS_VERSION);
  return write_into(root, answers, JSON_INDENT(2), "\n");
}

char *answers_write_line(const Answers *answers) {
  return write_into(json_object(), answers, 0, "");
}
