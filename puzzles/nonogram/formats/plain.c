/* Three formats that are a size and then the row and column clues, and differ only in the order of
 * the size and in what divides the lists: Jakub Wilk's .nin, Olšák's .mk and QNonograms' .cwd. */
#include "puzzles/nonogram/formats/formats.h"
#include "puzzles/nonogram/formats/reading.h"
#include "puzzles/nonogram/formats/writing.h"

#include <glib/gi18n.h>

typedef struct {
  Axis first_count;
  char between_counts;
  const char *divider; /* a line, or NULL for none */
} Dialect;

static const Dialect nin = {AXIS_COLUMNS, ' ', NULL};
static const Dialect mk = {AXIS_ROWS, ' ', "#"};
static const Dialect cwd = {AXIS_ROWS, '\n', ""};

/* A line of words above the size is taken as the title. */
static gboolean read_size(const Dialect *dialect, Lines *lines, ClueReading *reading,
                          GError **error) {
  if (lines_next_filled(lines) && g_unichar_isalpha(g_utf8_get_char(lines->text))) {
    clue_reading_set_text(&reading->nonogram->document.title, lines->text);
    lines_next_filled(lines);
  }
  lines_plain_spaces(lines);
  char *second = lines->text + strcspn(lines->text, " \t,;");
  if (dialect->between_counts == ' ' && *second)
    *second++ = '\0';
  if (!clue_reading_set_count(reading, dialect->first_count, lines->text, lines->number, error))
    return FALSE;
  if (dialect->between_counts == '\n') {
    lines_next_filled(lines);
    second = lines->text;
  }
  reading->heading[AXIS_ROWS] = lines->number;
  return clue_reading_set_count(reading, !dialect->first_count, second, lines->number, error);
}

static gboolean read_dialect(const Dialect *dialect, ClueReading *reading, GError **error) {
  g_auto(Lines) lines = lines_of(reading->source);
  if (!read_size(dialect, &lines, reading, error))
    return FALSE;
  gboolean is_marked = dialect->divider && *dialect->divider;
  Axis axis = AXIS_ROWS;
  while (lines_next(&lines)) {
    if (is_marked && axis == AXIS_ROWS && g_str_has_prefix(lines.text, dialect->divider)) {
      axis = AXIS_COLUMNS;
      reading->heading[axis] = lines.number;
    } else if (!clue_reading_add_line(reading, axis, &lines, error)) {
      return FALSE;
    }
  }
  if (is_marked && axis == AXIS_ROWS)
    return lines_fail(&lines, error, _("No line of “#” divides the rows from the columns."));
  if (!is_marked)
    clue_reading_split(reading, AXIS_ROWS, dialect->divider != NULL);
  return clue_reading_build(reading, lines.number, error);
}

static gboolean read_into(const Dialect *dialect, const Source *source, GPtrArray *documents,
                          GError **error) {
  g_autoptr(ClueReading) reading = clue_reading_new(source);
  if (!read_dialect(dialect, reading, error))
    return FALSE;
  clue_reading_finish(reading, documents);
  return TRUE;
}

/* They look much alike, so the test is to read the file, and to see whether the clues add up. */
static int recognise_dialect(const Dialect *dialect, const Source *source) {
  g_autoptr(ClueReading) reading = clue_reading_new(source);
  if (read_dialect(dialect, reading, NULL))
    return clue_reading_totals_agree(reading) ? 90 : 45;
  gboolean begins_well = reading->count[AXIS_ROWS] && reading->count[AXIS_COLUMNS] &&
                         reading->entries[AXIS_ROWS]->len > 0;
  return !begins_well ? 0 : dialect == &mk && reading->heading[AXIS_COLUMNS] ? 35 : 30;
}

static void append_dialect(const Dialect *dialect, GString *text, const Nonogram *nonogram) {
  guint counts[] = {nonogram->document.rows, nonogram->document.columns};
  g_string_append_printf(text, "%u%c%u\n", counts[dialect->first_count], dialect->between_counts,
                         counts[!dialect->first_count]);
  write_clues(text, nonogram, TRUE, ' ', "0", FALSE);
  if (dialect->divider)
    write_one_line(text, dialect->divider);
  write_clues(text, nonogram, FALSE, ' ', "0", FALSE);
}

#define DEFINE_FORMAT(dialect, title)                                                              \
  static int recognise_##dialect(const Source *source) {                                           \
    return recognise_dialect(&(dialect), source);                                                  \
  }                                                                                                \
  static gboolean read_##dialect(const Source *source, GPtrArray *documents, GError **error) {     \
    return read_into(&(dialect), source, documents, error);                                        \
  }                                                                                                \
  static void append_##dialect(GString *text, const Nonogram *nonogram, guint index) {             \
    append_dialect(&(dialect), text, nonogram);                                                    \
  }                                                                                                \
  static GBytes *write_##dialect(Document *const *documents, guint n_documents, GPtrArray *losses, \
                                 GError **error) {                                                 \
    return writer_run(&(Writer){.append = append_##dialect}, documents, 1, losses, error);         \
  }                                                                                                \
  const Format dialect##_format = {#dialect,       title,          #dialect, recognise_##dialect,  \
                                   read_##dialect, write_##dialect}

DEFINE_FORMAT(nin, N_("Jakub Wilk’s nonogram (.nin)"));
DEFINE_FORMAT(mk, N_("Olšák’s plain nonogram (.mk)"));
DEFINE_FORMAT(cwd, N_("QNonograms (.cwd)"));
