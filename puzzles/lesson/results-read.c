/* Finding names and codes in whatever a teacher has collected. */
#include "puzzles/lesson/results.h"

#include "puzzles/io/text.h"
#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/layout/lexicon.h"

#include <glib/gi18n.h>

#define MOST_FOLDER_DEPTH 3
#define MOST_LINES_NAMED 10

/* What stands around a name in a line of text or of CSV. */
#define NAME_PADDING " \t:;,|\"-*"

typedef struct {
  ClassResults *class;
  const Source *source;
  guint line;
  guint n_codes;       /* good or bad */
  GPtrArray *codeless; /* the numbers of the lines that have none, as text */
  GRegex *start;
} Reading;

static void add_remark(GPtrArray *to, const Reading *reading, const char *text) {
  g_autoptr(GError) error = NULL;
  source_fail(reading->source, reading->line, SOURCE_ERROR_INVALID, &error, "%s", text);
  g_ptr_array_add(to, g_strdup(error->message));
}

/* A new name from so many bytes of text; it may be empty. */
static char *name_from(const char *text, gsize length) {
  g_autoptr(GString) name = g_string_new(NULL);
  guint count = 0;
  for (const char *at = text; at < text + length && count < RESULTS_MOST_NAME;
       at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    if (g_unichar_isspace(letter) || g_unichar_iscntrl(letter))
      letter = ' ';
    gboolean pads = letter < 0x80 && strchr(NAME_PADDING, (int)letter);
    if (name->len == 0 ? pads : letter == ' ' && name->str[name->len - 1] == ' ')
      continue;
    g_string_append_unichar(name, letter);
    count++;
  }
  while (name->len > 0 && strchr(NAME_PADDING, name->str[name->len - 1]))
    g_string_truncate(name, name->len - 1);
  return g_utf8_normalize(name->str, -1, G_NORMALIZE_DEFAULT_COMPOSE);
}

/* Two students may share a name, so a second code is never taken to replace the first. */
static void add_student(Reading *reading, const char *name, const guint8 *results) {
  ClassResults *class = reading->class;
  gsize size = class->list->stops->len;
  guint place = 0;
  gboolean has_namesake = FALSE;
  for (guint i = 0; i < class->students->len; i++) {
    const Student *other = class->students->pdata[i];
    gboolean same_name = g_str_equal(other->name, name);
    if (same_name && memcmp(other->results, results, size) == 0) {
      g_autofree char *text =
          g_strdup_printf(_("“%s” handed in the same code twice, and it counts once."), name);
      add_remark(class->notes, reading, text);
      return;
    }
    has_namesake |= same_name;
    place += g_utf8_collate(other->name, name) <= 0;
  }
  if (class->students->len == RESULTS_MOST_STUDENTS) {
    g_autofree char *text =
        g_strdup_printf(_("A class can have at most %d students."), RESULTS_MOST_STUDENTS);
    add_remark(class->faults, reading, text);
    return;
  }
  if (has_namesake) {
    g_autofree char *text =
        g_strdup_printf(_("There is another code under the name “%s”. Both are listed."), name);
    add_remark(class->notes, reading, text);
  }
  Student student = {g_strdup(name), g_memdup2(results, size + 1)};
  g_ptr_array_insert(class->students, (gint)place, g_memdup2(&student, sizeof student));
}

static void refuse_code(Reading *reading, const char *code, CodeState state, const char *name) {
  g_autofree char *word = g_strndup(code, strcspn(code, " \t\n,;\""));
  g_autofree char *excerpt = text_excerpt(word);
  g_autofree char *text = g_strdup_printf(
      state == CODE_MISTYPED ? _("The code “%s” is mistyped or cut short.")
      : state == CODE_NEWER  ? _("The code “%s” is from a newer Hence, or is mistyped.")
                             : _("The code “%s” is for another lesson, or is mistyped."),
      excerpt);
  g_autoptr(GString) fault = g_string_new(text);
  /* The teacher has to ask somebody for it again. */
  if (*name != '\0')
    sentence_add(fault, _("It came with the name “%s”."), name);
  add_remark(reading->class->faults, reading, fault->str);
}

/* The name is what stands before the code, or else `known`, or else what follows the code. */
static char *name_around(const char *text, const char *code, const char *end, const char *known) {
  char *name = name_from(text, (gsize)(code - text));
  const char *others[] = {known ? known : "", end};
  for (guint i = 0; *name == '\0' && i < G_N_ELEMENTS(others); i++) {
    g_free(name);
    name = name_from(others[i], strlen(others[i]));
  }
  return name;
}

static char *name_for_nameless(const Reading *reading) {
  add_remark(reading->class->notes, reading, _("This code has no name with it."));
  g_autofree char *file = g_filename_display_basename(reading->source->name);
  return g_strdup_printf("%s:%u", file, reading->line);
}

/* Returns whether there were any codes in the text. */
static gboolean read_codes(Reading *reading, const char *text, const char *known_name) {
  g_autofree guint8 *results = g_new0(guint8, reading->class->list->stops->len + 1);
  g_autoptr(GMatchInfo) match = NULL;
  guint before = reading->n_codes;
  const char *rest = text;
  for (g_regex_match(reading->start, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    gint offset = 0, dash = -1;
    g_match_info_fetch_pos(match, 0, &offset, NULL);
    g_match_info_fetch_pos(match, 1, &dash, NULL);
    const char *code = text + offset, *end = NULL;
    CodeState state =
        code < rest ? CODE_FOREIGN : code_read(reading->class->list, code, results, &end);
    if (state == CODE_GOOD) {
      g_autofree char *name = name_around(rest, code, end, known_name);
      g_autofree char *place = *name == '\0' ? name_for_nameless(reading) : NULL;
      add_student(reading, place ? place : name, results);
      rest = end;
    } else if (code >= rest && (state == CODE_MISTYPED || dash >= 0)) {
      /* Where a bad code ends is not known, so what follows it is not taken for a name. */
      g_autofree char *name = name_around(rest, code, "", known_name);
      refuse_code(reading, code, state, name);
      rest = code + strcspn(code, " \t,;");
    } else {
      continue;
    }
    reading->n_codes++;
  }
  return reading->n_codes > before;
}

static gboolean starts_with_code(const Reading *reading, const char *text) {
  g_autofree guint8 *results = g_new(guint8, reading->class->list->stops->len + 1);
  const char *end;
  CodeState state = code_read(reading->class->list, text, results, &end);
  return state == CODE_GOOD || state == CODE_MISTYPED;
}

static void note_codeless(Reading *reading, guint line) {
  if (line > 0)
    g_ptr_array_add(reading->codeless, g_strdup_printf("%u", line));
}

/* A code that is alone on its line takes its name from the line above. */
static void read_text(Reading *reading) {
  g_auto(Lines) lines = lines_of(reading->source);
  g_autofree char *above = NULL;
  guint line_above = 0;
  while (lines_next_filled(&lines)) {
    gboolean is_alone = starts_with_code(reading, lines.text) && !strpbrk(lines.text, " \t,;");
    reading->line = lines.number;
    gboolean has_code = read_codes(reading, lines.text, is_alone ? above : NULL);
    note_codeless(reading, has_code && is_alone ? 0 : line_above);
    g_free(above);
    above = has_code ? NULL : g_strdup(lines.text);
    line_above = has_code ? 0 : lines.number;
  }
  note_codeless(reading, line_above);
}

static gboolean has_letters(const char *text) {
  guint count = 0;
  for (; *text != '\0' && !g_ascii_isdigit(*text); text = g_utf8_next_char(text))
    count += g_unichar_isalpha(g_utf8_get_char(text));
  return count > 0;
}

static Terms terms_in(const TableRow *headings, guint column) {
  g_autofree char *key = table_key(table_cell(headings, column));
  return terms_of(key) | terms_within(key);
}

/* From the columns whose headings say that they hold names, or else from the first cell that is
 * neither a time, a number nor the code. An address is the last resort. */
static char *name_in_row(const Reading *reading, const TableRow *headings, const TableRow *row) {
  GString *name = g_string_new(NULL);
  const char *first = NULL;
  for (guint column = 0; column < row->cells->len; column++) {
    const char *cell = table_cell(row, column);
    if (*cell == '\0' || starts_with_code(reading, cell))
      continue;
    Terms terms = headings ? terms_in(headings, column) : 0;
    if (terms & TERMS_OF_PERSON)
      sentence_add(name, "%s", cell);
    if ((has_letters(cell) || (terms & (TERM_ID | TERM_STUDENT))) &&
        (!first || (strchr(first, '@') && !strchr(cell, '@'))))
      first = cell;
  }
  if (name->len == 0 && first)
    g_string_append(name, first);
  return g_string_free(name, FALSE);
}

static gboolean names_people(const TableRow *row) {
  for (guint column = 0; column < row->cells->len; column++)
    if (terms_in(row, column) & TERMS_OF_PERSON)
      return row->cells->len > 1;
  return FALSE;
}

/* The headings are the row that has one for names, or else the last before the first code. */
static void read_table(Reading *reading, const Table *table) {
  const TableRow *headings = NULL;
  guint before = reading->n_codes;
  for (guint i = 0; i < table->rows->len; i++) {
    const TableRow *row = table_row(table, i);
    g_autofree char *name = name_in_row(reading, headings, row);
    gboolean has_code = FALSE;
    reading->line = row->line;
    for (guint column = 0; column < row->cells->len; column++)
      has_code |= read_codes(reading, table_cell(row, column), name);
    if (reading->n_codes > before) {
      note_codeless(reading, has_code ? 0 : row->line);
    } else if (!headings || !names_people(headings)) {
      headings = row;
    } else {
      note_codeless(reading, row->line);
    }
  }
  for (guint i = 0; i < table->omissions->len; i++) {
    const TableOmission *omission = &g_array_index(table->omissions, TableOmission, i);
    g_autofree char *text =
        g_strjoin(" ", _("Something here was not read."), table_flaw_reason(omission->flaw), NULL);
    reading->line = MAX(omission->line, 1);
    add_remark(reading->class->notes, reading, text);
  }
}

static gboolean is_table(const Source *source) {
  return table_file_of(source) != TABLE_FILE_TEXT || path_has_extension(source->name, "csv tsv") ||
         strchr(source->text, '\t');
}

static void report_codeless(Reading *reading) {
  GPtrArray *lines = reading->codeless;
  guint count = lines->len;
  if (reading->n_codes == 0) {
    reading->line = 1;
    add_remark(reading->class->faults, reading, _("There is no code in this."));
  } else if (count > 0) {
    reading->line = (guint)g_ascii_strtoull(lines->pdata[0], NULL, 10);
    g_ptr_array_set_size(lines, (gint)MIN(count, MOST_LINES_NAMED));
    if (count > MOST_LINES_NAMED)
      g_ptr_array_add(lines, g_strdup("…"));
    g_ptr_array_add(lines, NULL);
    g_autofree char *list = g_strjoinv(", ", (char **)lines->pdata);
    /* Translators: %s is a list of the lines' numbers. */
    g_autofree char *text = g_strdup_printf(
        ngettext("%u line has no code: %s", "%u lines have no code: %s", count), count, list);
    add_remark(reading->class->notes, reading, text);
  }
}

void class_results_read(ClassResults *class, const Source *source) {
  /* Any word that starts as a code does. Only one with a dash in its place is worth an error if it
   * is not for this lesson: the others may be names, such as Hilda. */
  g_autoptr(GRegex) start =
      g_regex_new("(?<![[:alnum:]])H(?=[1-9IL])(?=[0-9][0-9A-Z]{2}(\\p{Pd})[0-9A-Z]{4}\\p{Pd}|)",
                  G_REGEX_CASELESS, 0, NULL);
  g_autoptr(GPtrArray) codeless = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  Reading reading = {class, source, .codeless = codeless, .start = start};
  g_autoptr(GPtrArray) tables =
      source->text && !is_table(source) ? NULL : tables_read(source, &error);
  if (error) {
    g_ptr_array_add(class->faults, g_strdup(error->message));
    return;
  }
  for (guint i = 0; tables && i < tables->len; i++)
    read_table(&reading, tables->pdata[i]);
  if (!tables)
    read_text(&reading);
  report_codeless(&reading);
}

static gint by_path(gconstpointer a, gconstpointer b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

static void read_path(ClassResults *class, const char *path, guint depth) {
  g_autoptr(GError) error = NULL;
  gboolean is_folder = depth < MOST_FOLDER_DEPTH && g_file_test(path, G_FILE_TEST_IS_DIR);
  g_autoptr(GDir) folder = is_folder ? g_dir_open(path, 0, &error) : NULL;
  g_autoptr(Source) source = is_folder ? NULL : source_open(path, &error);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  if (error)
    g_ptr_array_add(class->faults, g_strdup(error->message));
  /* The page or the lesson itself is often kept beside what was handed in. */
  if (source && (depth == 0 || !(stop_list_is_in_page(source) || lesson_recognise(source))))
    class_results_read(class, source);
  for (const char *name; folder && (name = g_dir_read_name(folder));)
    if (name[0] != '.')
      g_ptr_array_add(paths, g_build_filename(path, name, NULL));
  g_ptr_array_sort(paths, by_path);
  for (guint i = 0; i < paths->len; i++)
    read_path(class, paths->pdata[i], depth + 1);
}

void class_results_read_path(ClassResults *class, const char *path) { read_path(class, path, 0); }
