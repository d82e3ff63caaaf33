#include "puzzles/roster/exchange/import.h"

#include "puzzles/roster/exchange/directory.h"
#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/exchange/table.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_TITLE_ROWS 10
#define HOURS_IN_A_WEEK 168
#define MOST_RATE 1000000

typedef enum {
  FIELD_NAME,
  FIELD_GIVEN_NAME,
  FIELD_SURNAME,
  FIELD_ID,
  FIELD_HOURS,
  FIELD_GROUPS,
  FIELD_SKILLS,
  FIELD_RATE,
  FIELD_GRADE, /* only a current roster has this */
  N_FIELDS,
} Field;

/* Translators: the headings that a spreadsheet's column may have. The English ones always work. */
static const char *const field_headings[N_FIELDS] = {
    /* Translators: headings that a spreadsheet may have, in lower case, here and below. List as
       many as are usual; the English ones are always understood. */
    [FIELD_NAME] = N_("name|names|full name|person|people|employee|employee name|staff|staff name|"
                      "staff member|who"),
    [FIELD_GIVEN_NAME] = N_("first name|given name|forename"),
    [FIELD_SURNAME] = N_("last name|surname|family name"),
    [FIELD_ID] = N_("id|staff id|employee id|staff number|employee number|staff no|initials"),
    [FIELD_HOURS] = N_("hours|contract|contract hours|contracted hours|weekly hours|hours a week|"
                       "hours per week|hours/week|hrs"),
    [FIELD_GROUPS] = N_("group|groups|team|role|grade|job|job title|position"),
    [FIELD_SKILLS] = N_("skill|skills|qualification|qualifications"),
    [FIELD_RATE] = N_("rate|hourly rate|pay rate|rate of pay|hourly pay|pay for an hour|pay per "
                      "hour|hourly wage"),
    [FIELD_GRADE] = N_("grade|band|pay band"),
};

typedef struct {
  const Source *source;
  const Table *table;
  guint first_row;  /* below the title and the headings, if there are any */
  guint n_headings; /* cells in their row, with the empty ones */
  guint columns[N_FIELDS];
  GHashTable *directory; /* of the people from before the import */
} Form;

static gboolean is_heading_of(const char *heading, Field field) {
  return table_is_one_of(heading, field_headings[field]) ||
         table_is_one_of(heading, _(field_headings[field]));
}

static guint find_headings(const TableRow *row, gboolean current, guint columns[N_FIELDS]) {
  guint n_found = 0;
  for (Field field = 0; field < N_FIELDS; field++)
    columns[field] = HN_NO_INDEX;
  for (guint column = 0; column < row->cells->len; column++) {
    const char *cell = table_cell(row, column);
    g_autofree char *heading = g_strndup(cell, strcspn(cell, "(:.*"));
    /* A roster that has no grades takes them as groups. */
    gboolean is_grade = current && is_heading_of(heading, FIELD_GRADE);
    for (Field field = is_grade ? FIELD_GRADE : 0; field < (current ? N_FIELDS : FIELD_GRADE);
         field++) {
      if (columns[field] == HN_NO_INDEX && is_heading_of(heading, field)) {
        columns[field] = column;
        n_found++;
      }
    }
  }
  return n_found;
}

static gboolean names_people(const guint columns[N_FIELDS]) {
  for (Field field = FIELD_NAME; field <= FIELD_ID; field++)
    if (columns[field] != HN_NO_INDEX)
      return TRUE;
  return FALSE;
}

/* Without headings to show it, a title is a lone cell above a blank row and then wider ones. */
static guint title_rows(const Table *table) {
  for (guint r = 1; r < MIN(table->rows->len, MAX_TITLE_ROWS); r++) {
    const TableRow *above = table_row(table, r - 1), *row = table_row(table, r);
    if (above->cells->len > 1)
      break;
    if (row->line > above->line + 1 && row->cells->len > 1)
      return r;
  }
  return 0;
}

/* The row of headings that has most of the `wanted` fields, on any sheet. Without one, the columns
 * of the first sheet are a name and then those fields. */
static Form find_form(const Roster *roster, const Source *source, GPtrArray *tables) {
  const Field wanted = FIELD_HOURS, last_wanted = FIELD_SKILLS;
  Form best = {source, tables->pdata[0], title_rows(tables->pdata[0])};
  for (Field field = 0; field < N_FIELDS; field++)
    best.columns[field] =
        field >= wanted && field <= last_wanted ? 1 + field - wanted : HN_NO_INDEX;
  best.columns[FIELD_NAME] = 0;
  guint most = 0;
  for (guint sheet = 0; sheet < tables->len; sheet++) {
    Form form = {source, tables->pdata[sheet]};
    while (form.first_row < MIN(form.table->rows->len, MAX_TITLE_ROWS)) {
      const TableRow *row = table_row(form.table, form.first_row++);
      guint score = find_headings(row, roster_has_dates(roster), form.columns);
      form.n_headings = row->n_written;
      if (!names_people(form.columns))
        continue;
      for (Field field = wanted; field <= last_wanted && score > 0; field++)
        score += form.columns[field] != HN_NO_INDEX ? N_FIELDS : 0;
      if (score > most) {
        most = score;
        best = form;
      }
    }
  }
  return best;
}

/* Headings that were not taken as such, for want of one above the names, are not a person. */
static gboolean check_first_row(const Form *form, GError **error) {
  guint columns[N_FIELDS];
  if (form->n_headings > 0 || form->first_row == form->table->rows->len)
    return TRUE;
  const TableRow *row = table_row(form->table, form->first_row);
  return find_headings(row, FALSE, columns) < 2 ||
         source_fail(form->source, row->line, SOURCE_ERROR_INVALID, error,
                     _("No column is headed Name or ID."));
}

static const char *field_of(const Form *form, const TableRow *row, Field field) {
  /* A group may be merged down beside its people. What is merged across belongs to its first
   * column. */
  guint column = form->columns[field];
  const TableRange *merged = table_merge_at(form->table, row->line, column);
  return merged != NULL && merged->first_column == column
             ? table_shown_at(form->table, row->line, column)
             : table_cell(row, column);
}

static char *name_in(const Form *form, const TableRow *row) {
  const char *given = field_of(form, row, FIELD_GIVEN_NAME);
  const char *name = field_of(form, row, FIELD_NAME), *family = field_of(form, row, FIELD_SURNAME);
  if (*name != '\0' && (*given != '\0') == (*family != '\0'))
    return g_strdelimit(g_strdup(name), "\n\t", ' ');
  char *joined =
      g_strjoin(" ", *given != '\0' ? given : name, *family != '\0' ? family : name, NULL);
  return g_strstrip(g_strdelimit(joined, "\n\t", ' '));
}

/* Without headings the skills come last, so any further cells are more of them. */
static char *skills_in(const Form *form, const TableRow *row) {
  GString *skills = g_string_new(field_of(form, row, FIELD_SKILLS));
  for (guint column = form->columns[FIELD_SKILLS] + 1;
       form->n_headings == 0 && column < row->cells->len; column++)
    g_string_append_printf(skills, ",%s", table_cell(row, column));
  return g_string_free(skills, FALSE);
}

GStrv names_split(const char *text) {
  g_auto(GStrv) parts = g_strsplit_set(text, ",;|\n", -1);
  GPtrArray *names = g_ptr_array_new();
  for (char **part = parts; *part != NULL; part++)
    if (*g_strstrip(*part) != '\0' &&
        !g_ptr_array_find_with_equal_func(names, *part, g_str_equal, NULL))
      g_ptr_array_add(names, g_strdup(*part));
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_free(names, FALSE);
}

/* "nurses" joins the group "Nurses", if there is one. */
static void set_names(GStrv *field, const char *text, GStrv (*list)(const Roster *),
                      const Roster *roster) {
  if (*text == '\0')
    return;
  g_auto(GStrv) known = list(roster);
  g_strfreev(*field);
  *field = names_split(text);
  for (char **name = *field; *name != NULL; name++) {
    for (char **other = known; *other != NULL; other++) {
      if (table_is_one_of(*name, *other)) {
        g_free(*name);
        *name = g_strdup(*other);
      }
    }
  }
}

/* A grade is a group too, and takes its spelling likewise. */
static void set_grade(RosterPerson *person, const char *text, const Roster *roster) {
  if (*text == '\0')
    return;
  g_auto(GStrv) known = roster_groups(roster);
  for (char **other = known; *other != NULL; other++)
    if (table_is_one_of(text, *other))
      text = *other;
  g_free(person->grade);
  person->grade = g_strdelimit(g_strdup(text), "\n\t", ' ');
}

static gboolean is_digits(const char *text) {
  return *text != '\0' && text[strspn(text, "0123456789")] == '\0';
}

static gboolean is_ruled(const TableRow *row) {
  for (guint column = 0; column < row->cells->len; column++)
    if (*table_cell(row, column) != '\0' && !table_is_ruling(table_cell(row, column)))
      return FALSE;
  return TRUE;
}

static gboolean read_contract(const Form *form, const TableRow *row, guint *minutes,
                              GError **error) {
  const char *text = field_of(form, row, FIELD_HOURS);
  double hours = 0;
  if (*text == '\0')
    return TRUE;
  const char *next = table_cell(row, form->columns[FIELD_HOURS] + 1);
  if (form->n_headings > 0 && !form->table->ragged && row->n_written > form->n_headings &&
      is_digits(text) && is_digits(next) && strlen(next) <= 2)
    return source_fail(form->source, row->line, SOURCE_ERROR_INVALID, error,
                       _("This row has more cells than there are headings. If its hours are "
                         "“%s,%s”, put them in quotation marks or write them with a point."),
                       text, next);
  NumberReading reading = number_read(text, &hours);
  if (reading == NUMBER_AMBIGUOUS)
    return source_fail(form->source, row->line, SOURCE_ERROR_INVALID, error,
                       _("“%s” could be in thousands or have three decimals. Write the hours with "
                         "two decimals at most."),
                       text);
  if (reading == NUMBER_INVALID || hours > HOURS_IN_A_WEEK || strchr(text, '%') != NULL)
    return source_fail(form->source, row->line, SOURCE_ERROR_INVALID, error,
                       _("“%s” is not a number of hours in a week, such as 37.5."), text);
  *minutes = lround(hours * 60);
  return TRUE;
}

/* The sign of a currency may stand before or after it. */
static gboolean read_rate(const Form *form, const TableRow *row, guint *hundredths,
                          GError **error) {
  const char *text = field_of(form, row, FIELD_RATE);
  g_autoptr(GString) bare = g_string_new(NULL);
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at))
    if (g_unichar_type(g_utf8_get_char(at)) != G_UNICODE_CURRENCY_SYMBOL)
      g_string_append_unichar(bare, g_utf8_get_char(at));
  double rate = 0;
  if (*text == '\0')
    return TRUE;
  if (number_read(g_strstrip(bare->str), &rate) != NUMBER_READ || rate > MOST_RATE ||
      strchr(text, '%') != NULL)
    return source_fail(form->source, row->line, SOURCE_ERROR_INVALID, error,
                       _("“%s” is not the pay for an hour, such as 12.50."), text);
  *hundredths = (guint)lround(rate * 100);
  return TRUE;
}

/* A cell whose value is not known would pass for an empty one. */
static gboolean check_known(const Form *form, const TableRow *row, GError **error) {
  for (Field field = 0; field < N_FIELDS; field++) {
    const TableOmission *gap = table_omission_at(form->table, row->line, form->columns[field]);
    if (gap != NULL && (gap->flaw == TABLE_ERROR_VALUE || gap->flaw == TABLE_UNSAVED_FORMULA)) {
      g_autofree char *cell = table_cell_name(gap->line, gap->column);
      return source_fail(form->source, row->line, SOURCE_ERROR_INVALID, error, "%s: %s", cell,
                         table_flaw_reason(gap->flaw));
    }
  }
  return TRUE;
}

static gboolean import_person(Roster *roster, const Form *form, const TableRow *row,
                              GHashTable *seen, GError **error) {
  if (!check_known(form, row, error))
    return FALSE;
  g_autofree char *name = name_in(form, row);
  const char *id = field_of(form, row, FIELD_ID), *key = *id != '\0' ? id : name;
  if (*key == '\0')
    return source_fail(form->source, row->line, SOURCE_ERROR_INVALID, error,
                       _("This row has no name."));
  /* Translators: what the row that adds a spreadsheet's columns up may be called. */
  const char *totals = N_("total|totals|total:|sum|grand total");
  if (table_is_one_of(key, totals) || table_is_one_of(key, _(totals)))
    return TRUE;
  if (!g_hash_table_add(seen, table_key(key)))
    return source_fail(form->source, row->line, SOURCE_ERROR_INVALID, error,
                       _("“%s” is listed twice. If these are two people, give them different "
                         "names or add a column headed ID."),
                       key);
  guint known = directory_find(form->directory, key);
  /* People who were first pasted without IDs get them now. */
  guint namesake = directory_find(form->directory, name);
  if (known == HN_NO_INDEX && namesake != HN_NO_INDEX &&
      strcmp(roster_person(roster, namesake)->id, roster_person(roster, namesake)->name) == 0 &&
      roster_set_person_id(roster, namesake, id))
    known = namesake;
  RosterPerson *person = known != HN_NO_INDEX ? roster_person(roster, known)
                                              : roster_add_person(roster, *id != '\0' ? id : NULL,
                                                                  *name != '\0' ? name : NULL);
  if (person == NULL)
    return source_fail(form->source, row->line, SOURCE_ERROR_TOO_LARGE, error,
                       _("A roster can have at most %u people."), ROSTER_MAX_PEOPLE);
  if (*name != '\0') {
    g_free(person->name);
    person->name = g_steal_pointer(&name);
  }
  set_names(&person->groups, field_of(form, row, FIELD_GROUPS), roster_groups, roster);
  g_autofree char *skills = skills_in(form, row);
  set_names(&person->skills, skills, roster_skills, roster);
  set_grade(person, field_of(form, row, FIELD_GRADE), roster);
  return read_contract(form, row, &person->contract, error) &&
         (!roster_is_recent(roster) || read_rate(form, row, &person->rate, error));
}

char *roster_people_left_out(const Roster *roster, const Source *source) {
  g_autoptr(GPtrArray) tables = tables_read(source, NULL);
  if (tables == NULL)
    return NULL;
  const GArray *omissions = find_form(roster, source, tables).table->omissions;
  if (omissions->len == 0)
    return NULL;
  const TableOmission *first = &g_array_index(omissions, TableOmission, 0);
  g_autofree char *cell = table_cell_name(first->line, first->column);
  /* Translators: a number, a cell such as B7, and a sentence such as “The row is hidden.” */
  return g_strdup_printf(ngettext("%u cell was left out (%s). %s",
                                  "%u cells were left out, starting with %s. %s", omissions->len),
                         omissions->len, cell, table_flaw_reason(first->flaw));
}

gboolean roster_import_people(Roster *roster, const Source *source, guint *count, GError **error) {
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  if (tables == NULL)
    return FALSE;
  Form form = find_form(roster, source, tables);
  if (!check_first_row(&form, error))
    return FALSE;
  g_autoptr(GHashTable) directory = directory_new(roster);
  form.directory = directory;
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint row = form.first_row; row < form.table->rows->len; row++)
    if (!is_ruled(table_row(form.table, row)) &&
        !import_person(roster, &form, table_row(form.table, row), seen, error))
      return FALSE;
  *count = g_hash_table_size(seen);
  return *count > 0 ||
         source_fail(source, 1, SOURCE_ERROR_INVALID, error, _("There is nobody in this table."));
}
