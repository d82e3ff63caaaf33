#include "puzzles/roster/exchange/delimited.h"

#include <csv.h>
#include <glib/gi18n.h>

#define SEPARATORS "\t;,|"
#define LINES_TO_SNIFF 200

/* Apostrophes are skipped so that text which starts with one of its own also comes back whole. */
static gboolean needs_guard(const char *text) {
  text += strspn(text, "' \t\r\n");
  return text[0] != '\0' && strchr("=+-@", text[0]) != NULL && text[1] != '\0';
}

const char *delimited_unguard(const char *text) {
  return text[0] == '\'' && needs_guard(text) ? text + 1 : text;
}

void delimited_append(GString *out, const char *text) {
  g_autofree char *cell = g_strconcat(needs_guard(text) ? "'" : "", text, NULL);
  if (strpbrk(cell, SEPARATORS "\"\r\n") == NULL) {
    g_string_append(out, cell);
    return;
  }
  gsize start = out->len, length = csv_write(NULL, 0, cell, strlen(cell));
  g_string_set_size(out, start + length);
  csv_write(out->str + start, length, cell, strlen(cell));
}

GBytes *delimited_finish(GString *out) {
  if (!g_str_is_ascii(out->str))
    g_string_prepend(out, "\xef\xbb\xbf");
  return g_string_free_to_bytes(out);
}

/* The true separator is on nearly every line, and the same number of times. Commas in names and
 * decimals can be as regular, so it loses a tie on lines unless it makes many more columns. */
typedef struct {
  guint lines, count;
} Regularity;

static Regularity regularity(const char *text, char separator) {
  guint counts[LINES_TO_SNIFF] = {0}, n_lines = 0;
  gboolean quoted = FALSE;
  for (const char *at = text; *at != '\0' && n_lines < LINES_TO_SNIFF; at++) {
    if (*at == '"')
      quoted = !quoted;
    else if (!quoted && *at == separator)
      counts[n_lines]++;
    else if (!quoted && *at == '\n' && counts[n_lines] > 0)
      n_lines++;
  }
  Regularity found = {0};
  for (guint line = 0; line < LINES_TO_SNIFF && counts[line] > 0; line++) {
    found.lines++;
    found.count = MAX(found.count, counts[line]);
  }
  return found;
}

/* Tabs that only stand at the ends of lines, or beside another separator, are stray spaces. */
static gboolean has_tab_between_cells(const char *text) {
  char last = '\n';
  gboolean after_tab = FALSE;
  for (; *text != '\0'; text++) {
    if (*text == ' ' || *text == '\t') {
      after_tab |= *text == '\t';
      continue;
    }
    if (after_tab && strchr(SEPARATORS "\n", last) == NULL &&
        strchr(SEPARATORS "\n", *text) == NULL)
      return TRUE;
    last = *text;
    after_tab = FALSE;
  }
  return FALSE;
}

static char sniff_separator(const char *text) {
  char best = '\t';
  Regularity most = {0};
  for (const char *separator = &SEPARATORS[!has_tab_between_cells(text)]; *separator != '\0';
       separator++) {
    Regularity found = regularity(text, *separator);
    if (found.lines > most.lines ||
        (found.lines == most.lines && best != '\t' && found.count > 2 * most.count)) {
      best = *separator;
      most = found;
    }
  }
  return best;
}

typedef struct {
  const Source *source;
  Table *table;
  guint line, row_line, column;
  GError *error;
} Reader;

static void on_cell(void *text, size_t length, void *data) {
  Reader *reader = data;
  if (reader->error == NULL)
    table_put(reader->table, reader->source, reader->row_line, reader->column++,
              length > 0 ? delimited_unguard(text) : "", &reader->error);
}

static void on_row(int terminator, void *data) {
  Reader *reader = data;
  reader->column = 0;
  reader->row_line = reader->line + 1;
}

/* libcsv would otherwise trim tabs, and with them the empty cells of pasted text. */
static int is_space(unsigned char letter) { return letter == ' '; }
static int is_space_or_tab(unsigned char letter) { return letter == ' ' || letter == '\t'; }

static const char *closing_quote(const char *opening) {
  const char *at = strchr(opening + 1, '"');
  while (at != NULL && at[1] == '"')
    at = strchr(at + 2, '"');
  return at;
}

/* Spreadsheets read `"Ann" Lee` as one cell, where libcsv would read on to the next quotation mark,
 * through any number of rows. So such a cell is quoted afresh. If its quotes were around a line
 * break, the first was never closed, and the text is cut there for the parser to say so. */
static char *with_sound_quotes(const char *text, char separator) {
  const char ends[] = {separator, '\n', '\0'}, *spaces = separator == '\t' ? " " : " \t";
  GString *out = g_string_sized_new(strlen(text));
  while (*text != '\0') {
    const char *start = text + strspn(text, spaces),
               *close = *start == '"' ? closing_quote(start) : NULL;
    const char *rest = close != NULL ? close + 1 : start, *end = rest + strcspn(rest, ends);
    gboolean has_more = close != NULL && rest + strspn(rest, spaces) < end;
    if (*start == '"' &&
        (close == NULL ||
         (has_more && memchr(start, '\n', close - start) != NULL && end[-1] != '"')))
      return g_string_free(g_string_append_c(out, '"'), FALSE);
    g_string_append_len(out, text, (has_more ? close : end) - text);
    /* In `"Ann "Annie" Lee"` it is the inner ones that were not doubled. */
    gboolean is_nested = has_more && end[-1] == '"';
    for (const char *at = is_nested ? close : rest; has_more && at < end - is_nested; at++)
      g_string_append_len(out, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    if (has_more)
      g_string_append_c(out, '"');
    if (*end != '\0')
      g_string_append_c(out, *end++);
    text = end;
  }
  return g_string_free(out, FALSE);
}

Table *delimited_read(const Source *source, GError **error) {
  g_autoptr(Table) table = table_new();
  Reader reader = {source, table, .line = 1, .row_line = 1};
  const char *text = source->text;
  char separator;
  if (g_ascii_strncasecmp(text, "sep=", 4) == 0 && text[4] != '\0' && text[5] == '\n') {
    separator = text[4];
    text += 6;
    reader.line = reader.row_line = 2;
  } else {
    separator = sniff_separator(text);
  }

  g_autofree char *mended = strchr(text, '"') != NULL ? with_sound_quotes(text, separator) : NULL;
  text = mended != NULL ? mended : text;
  struct csv_parser parser;
  csv_init(&parser, CSV_APPEND_NULL | CSV_REPALL_NL | CSV_STRICT_FINI);
  csv_set_delim(&parser, separator);
  csv_set_space_func(&parser, separator == '\t' ? is_space : is_space_or_tab);
  csv_set_blk_size(&parser, 1 << 16);
  for (; *text != '\0' && reader.error == NULL; reader.line++) {
    gsize length = strcspn(text, "\n");
    csv_parse(&parser, text, length, on_cell, on_row, &reader);
    csv_parse(&parser, "\n", 1, on_cell, on_row, &reader);
    text += length + (text[length] == '\n');
  }
  csv_free(&parser);
  if (reader.error == NULL && reader.row_line != reader.line)
    source_fail(source, reader.row_line, SOURCE_ERROR_INVALID, &reader.error,
                _("A quotation mark in this row is never closed."));
  if (reader.error != NULL) {
    g_propagate_error(error, reader.error);
    return NULL;
  }
  return g_steal_pointer(&table);
}
