#include "puzzles/roster/layout/answers.h"

#include <glib/gi18n.h>

Code code_copy(const Code *code) {
  return (Code){g_strdup(code->text),    code->meaning, g_strdup(code->name), g_strdup(code->times),
                g_strdup(code->same_as), code->unpaid,  code->minutes};
}

void code_clear(Code *code) {
  g_free(code->text);
  g_free(code->name);
  g_free(code->times);
  g_free(code->same_as);
}

static void pointer_clear(Pointer *pointer) {
  g_free(pointer->sheet);
  g_free(pointer->label);
}

static void alias_clear(Alias *alias) {
  g_free(alias->text);
  g_free(alias->same_as);
}

static GArray *list_new(guint size, GDestroyNotify clear) {
  GArray *list = g_array_new(FALSE, FALSE, size);
  g_array_set_clear_func(list, clear);
  return list;
}

Answers *answers_new(void) {
  Answers *answers = g_new0(Answers, 1);
  answers->pointers = list_new(sizeof(Pointer), (GDestroyNotify)pointer_clear);
  answers->codes = list_new(sizeof(Code), (GDestroyNotify)code_clear);
  answers->aliases = list_new(sizeof(Alias), (GDestroyNotify)alias_clear);
  answers->replies = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  answers->sheets = g_ptr_array_new_with_free_func(g_free);
  answers->seen = g_ptr_array_new_with_free_func(g_free);
  answers->places = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  return answers;
}

Answers *answers_copy(const Answers *answers) {
  Answers *copy = answers_new();
  answers_merge(copy, answers);
  return copy;
}

void answers_free(Answers *answers) {
  g_array_unref(answers->pointers);
  g_array_unref(answers->codes);
  g_array_unref(answers->aliases);
  g_hash_table_unref(answers->replies);
  g_ptr_array_unref(answers->sheets);
  g_ptr_array_unref(answers->seen);
  g_hash_table_unref(answers->places);
  g_free(answers);
}

static gboolean point_at_same(const Pointer *a, const Pointer *b) {
  return !a->is_column == !b->is_column && g_strcmp0(a->sheet, b->sheet) == 0 &&
         g_strcmp0(a->label, b->label) == 0 && (a->label != NULL || a->index == b->index);
}

void answers_point(Answers *answers, const Pointer *pointer) {
  Pointer copy = {g_strdup(pointer->sheet), pointer->is_column, pointer->index, pointer->role,
                  g_strdup(pointer->label)};
  for (guint i = answers->pointers->len; i-- > 0;)
    if (point_at_same(&g_array_index(answers->pointers, Pointer, i), &copy))
      g_array_remove_index(answers->pointers, i);
  if (copy.role != CELL_EMPTY)
    g_array_append_val(answers->pointers, copy);
  else
    pointer_clear(&copy);
}

/* Codes and aliases share one index, under a first letter for each list. */
static char *index_key(char list, const char *text) {
  g_autofree char *key = table_key(text);
  return g_strdup_printf("%c%s", list, key);
}

static guint place_of(const Answers *answers, char list, const char *text) {
  g_autofree char *key = index_key(list, text);
  return GPOINTER_TO_UINT(g_hash_table_lookup(answers->places, key)) - 1;
}

static void set_place(Answers *answers, char list, const char *text, guint place) {
  g_hash_table_insert(answers->places, index_key(list, text), GUINT_TO_POINTER(place + 1));
}

static void take_code_back(Answers *answers, const char *text, guint place) {
  set_place(answers, 'c', text, HN_NO_INDEX);
  g_array_remove_index_fast(answers->codes, place);
  if (place < answers->codes->len)
    set_place(answers, 'c', g_array_index(answers->codes, Code, place).text, place);
}

void answers_set_code(Answers *answers, const Code *code) {
  Code copy = code_copy(code);
  guint place = place_of(answers, 'c', copy.text);
  if (copy.meaning == CODE_UNKNOWN) {
    if (place != HN_NO_INDEX)
      take_code_back(answers, copy.text, place);
    code_clear(&copy);
  } else if (place != HN_NO_INDEX) {
    code_clear(&g_array_index(answers->codes, Code, place));
    g_array_index(answers->codes, Code, place) = copy;
  } else {
    set_place(answers, 'c', copy.text, answers->codes->len);
    g_array_append_val(answers->codes, copy);
  }
}

void answers_set_alias(Answers *answers, const char *text, const char *same_as) {
  Alias alias = {g_strdup(text), g_strdup(same_as)};
  guint place = place_of(answers, 'a', text);
  if (place != HN_NO_INDEX) {
    alias_clear(&g_array_index(answers->aliases, Alias, place));
    g_array_index(answers->aliases, Alias, place) = alias;
  } else {
    set_place(answers, 'a', text, answers->aliases->len);
    g_array_append_val(answers->aliases, alias);
  }
}

void answers_set_reply(Answers *answers, const char *id, const char *reply) {
  if (reply != NULL)
    g_hash_table_insert(answers->replies, g_strdup(id), g_strdup(reply));
  else
    g_hash_table_remove(answers->replies, id);
}

void answers_merge(Answers *answers, const Answers *more) {
  if (more->layout != LAYOUT_UNKNOWN)
    answers->layout = more->layout;
  if (more->date_order != DATE_ORDER_UNKNOWN)
    answers->date_order = more->date_order;
  if (more->year != 0 || more->first_date != 0) {
    answers->year = more->year;
    answers->first_date = more->first_date;
  }
  if (more->sheets->len > 0)
    g_ptr_array_set_size(answers->sheets, 0);
  for (guint i = 0; i < more->sheets->len; i++)
    g_ptr_array_add(answers->sheets, g_strdup(more->sheets->pdata[i]));
  for (guint i = 0; i < more->seen->len; i++)
    if (!g_ptr_array_find_with_equal_func(answers->seen, more->seen->pdata[i], g_str_equal, NULL))
      g_ptr_array_add(answers->seen, g_strdup(more->seen->pdata[i]));
  for (guint i = 0; i < more->pointers->len; i++)
    answers_point(answers, &g_array_index(more->pointers, Pointer, i));
  for (guint i = 0; i < more->codes->len; i++)
    answers_set_code(answers, &g_array_index(more->codes, Code, i));
  for (guint i = 0; i < more->aliases->len; i++) {
    const Alias *alias = &g_array_index(more->aliases, Alias, i);
    answers_set_alias(answers, alias->text, alias->same_as);
  }
  GHashTableIter replies;
  gpointer id, reply;
  g_hash_table_iter_init(&replies, more->replies);
  while (g_hash_table_iter_next(&replies, &id, &reply))
    answers_set_reply(answers, id, reply);
}

const Code *answers_code(const Answers *answers, const char *text) {
  guint place = answers->codes->len > 0 ? place_of(answers, 'c', text) : HN_NO_INDEX;
  return place < answers->codes->len ? &g_array_index(answers->codes, Code, place) : NULL;
}

const Alias *answers_alias(const Answers *answers, const char *text) {
  guint place = answers->aliases->len > 0 ? place_of(answers, 'a', text) : HN_NO_INDEX;
  return place < answers->aliases->len ? &g_array_index(answers->aliases, Alias, place) : NULL;
}

const char *answers_reply(const Answers *answers, const char *id) {
  return g_hash_table_lookup(answers->replies, id);
}

const char *layout_title(TableLayout layout) {
  static const char *const titles[N_LAYOUTS] = {
      [LAYOUT_UNKNOWN] = N_("Not recognised"),
      [LAYOUT_PEOPLE_DOWN] = N_("A row for each person"),
      [LAYOUT_PEOPLE_ACROSS] = N_("A column for each person"),
      [LAYOUT_DUTIES_DOWN] = N_("A row for each duty, with names in the cells"),
      [LAYOUT_DUTIES_ACROSS] = N_("A column for each duty, with names in the cells"),
      [LAYOUT_LIST] = N_("A list, with a row for each shift"),
  };
  return _(titles[layout]);
}

const char *cell_role_title(CellRole role) {
  static const char *const titles[N_CELL_ROLES] = {
      [CELL_EMPTY] = N_("Empty"),        [CELL_LEFT_OUT] = N_("Left out"),
      [CELL_DATE] = N_("Dates"),         [CELL_LAST_DATE] = N_("Last dates"),
      [CELL_PERSON] = N_("People"),      [CELL_ID] = N_("IDs"),
      [CELL_DUTY] = N_("Duties"),        [CELL_POST] = N_("Posts"),
      [CELL_START] = N_("Start times"),  [CELL_END] = N_("End times"),
      [CELL_GRADE] = N_("Grades"),       [CELL_GROUP] = N_("Groups"),
      [CELL_HOURS] = N_("Hours a week"), [CELL_KEY] = N_("Key to the codes"),
      [CELL_HEADING] = N_("Headings"),
  };
  return _(titles[role]);
}

const char *code_meaning_title(CodeMeaning meaning) {
  static const char *const titles[N_CODE_MEANINGS] = {
      [CODE_UNKNOWN] = N_("Not recognised"),
      [CODE_SHIFT] = N_("A shift"),
      [CODE_LEAVE] = N_("A kind of leave"),
      [CODE_OFF] = N_("A day off"),
      [CODE_SPELLING] = N_("Another spelling"),
      [CODE_NOTE] = N_("A note"),
      [CODE_ABSENCE] = N_("Sickness or other absence"),
      [CODE_OPEN] = N_("Not yet decided"),
  };
  return _(titles[meaning]);
}
