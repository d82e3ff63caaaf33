#include "puzzles/nonogram/formats/reading.h"

#include "puzzles/nonogram/document/clue.h"
#include "puzzles/nonogram/document/colour.h"

#include <glib/gi18n.h>

#define MAX_PUZZLES 100000
#define MAX_MARKED_CELLS 16000000 /* a few letters of a file can give a whole grid its marks */
#define FEW_CELLS 2500

ClueReading *clue_reading_new(const Source *source) {
  ClueReading *reading = g_new0(ClueReading, 1);
  reading->source = source;
  reading->nonogram = document_new(&nonogram_kind);
  nonogram_add_colour(reading->nonogram, NONOGRAM_WHITE, NULL);
  for (Axis axis = AXIS_ROWS; axis <= AXIS_COLUMNS; axis++)
    reading->entries[axis] = g_array_sized_new(FALSE, FALSE, sizeof(Entry), 32);
  reading->blocks = g_array_sized_new(FALSE, FALSE, sizeof(Block), 512);
  memset(reading->value_of_key, HN_NO_VALUE, sizeof reading->value_of_key);
  return reading;
}

void clue_reading_free(ClueReading *reading) {
  nonogram_unref(reading->nonogram);
  g_array_unref(reading->entries[AXIS_ROWS]);
  g_array_unref(reading->entries[AXIS_COLUMNS]);
  g_array_unref(reading->blocks);
  g_free(reading);
}

static gboolean fail_too_large(const ClueReading *reading, guint line, GError **error) {
  return source_fail(reading->source, line, SOURCE_ERROR_TOO_LARGE, error,
                     _("The puzzle is larger than the limit of %d×%d cells."), NONOGRAM_MAX_SIDE,
                     NONOGRAM_MAX_SIDE);
}

gboolean clue_reading_set_count(ClueReading *reading, Axis axis, const char *text, guint line,
                                GError **error) {
  guint count = 0;
  const char *at = text;
  if (!text_scan_number(&at, &count) || *text_skip_spaces(at) || count == 0) {
    g_autofree char *excerpt = text_excerpt(text);
    return source_fail(reading->source, line, SOURCE_ERROR_INVALID, error,
                       axis == AXIS_ROWS
                           ? _("The height must be a whole number from 1 up, not “%s”.")
                           : _("The width must be a whole number from 1 up, not “%s”."),
                       excerpt);
  }
  if (count > NONOGRAM_MAX_SIDE)
    return fail_too_large(reading, line, error);
  reading->count[axis] = count;
  return TRUE;
}

gboolean clue_reading_add_colour(ClueReading *reading, char key, guint32 rgb, const char *name,
                                 guint line, GError **error) {
  HnValue *value = &reading->value_of_key[key & 0x7f];
  if (*value != HN_NO_VALUE)
    return source_fail(reading->source, line, SOURCE_ERROR_INVALID, error,
                       _("This colour is declared twice."));
  *value = nonogram_add_colour(reading->nonogram, rgb, name);
  return *value != HN_NO_VALUE ||
         source_fail(reading->source, line, SOURCE_ERROR_TOO_LARGE, error,
                     _("The puzzle has more than the limit of %d colours."), NONOGRAM_MAX_COLOURS);
}

gboolean clue_reading_add_clue(ClueReading *reading, Axis axis, const char *text,
                               const char *separators, guint line, GError **error) {
  Entry entry = {.first = reading->blocks->len, .line = line, .blank = !*text};
  /* There is room for spacing between the clues. */
  if (reading->entries[axis]->len > 8 * NONOGRAM_MAX_SIDE)
    return entry.blank || fail_too_large(reading, line, error);
  g_autoptr(GError) cause = NULL;
  if (!clue_parse(text, separators, reading->blocks, &cause))
    return source_fail(reading->source, line, (SourceError)cause->code, error, "%s",
                       cause->message);
  guint zeros = clue_drop_zeros(reading->blocks, entry.first);
  entry.n_blocks = reading->blocks->len - entry.first;
  if (zeros > 0 && entry.n_blocks > 0 && !reading->zero_line)
    reading->zero_line = line;
  g_array_append_val(reading->entries[axis], entry);
  return TRUE;
}

gboolean clue_reading_add_line(ClueReading *reading, Axis axis, const Lines *lines,
                               GError **error) {
  return clue_reading_add_clue(reading, axis, lines->text, ",;", lines->number, error);
}

static Entry *entry_at(const ClueReading *reading, Axis axis, guint index) {
  return &g_array_index(reading->entries[axis], Entry, index);
}

void clue_reading_keep_blanks(ClueReading *reading, Axis axis) {
  for (guint i = 0; i < reading->entries[axis]->len; i++)
    entry_at(reading, axis, i)->blank = FALSE;
}

static guint n_filled(const ClueReading *reading, Axis axis) {
  guint filled = 0;
  for (guint i = 0; i < reading->entries[axis]->len; i++)
    filled += !entry_at(reading, axis, i)->blank;
  return filled;
}

static void drop_blanks(ClueReading *reading, Axis axis) {
  guint kept = 0;
  for (guint i = 0; i < reading->entries[axis]->len; i++)
    if (!entry_at(reading, axis, i)->blank)
      *entry_at(reading, axis, kept++) = *entry_at(reading, axis, i);
  g_array_set_size(reading->entries[axis], kept);
}

void clue_reading_split(ClueReading *reading, Axis axis, gboolean blank_between) {
  GArray *entries = reading->entries[axis];
  guint count = reading->count[axis];
  if (n_filled(reading, axis) == count + reading->count[!axis])
    drop_blanks(reading, axis);
  else if (blank_between && count < entries->len && entry_at(reading, axis, count)->blank)
    g_array_remove_index(entries, count);
  if (count >= entries->len)
    return;
  reading->heading[!axis] = entry_at(reading, axis, count)->line;
  g_array_append_vals(reading->entries[!axis], entry_at(reading, axis, count),
                      entries->len - count);
  g_array_set_size(entries, count);
}

gboolean clue_reading_lacks_clues(ClueReading *reading, guint line) {
  if (reading->heading[AXIS_ROWS] || reading->heading[AXIS_COLUMNS] || !reading->count[AXIS_ROWS] ||
      !reading->count[AXIS_COLUMNS])
    return FALSE;
  for (Axis axis = AXIS_ROWS; axis <= AXIS_COLUMNS; axis++) {
    reading->heading[axis] = line;
    for (guint i = 0; i < reading->count[axis]; i++)
      clue_reading_add_clue(reading, axis, "0", "", line, NULL);
  }
  return TRUE;
}

gboolean clue_reading_totals_agree(const ClueReading *reading) {
  guint64 totals[2] = {0, 0};
  for (Axis axis = AXIS_ROWS; axis <= AXIS_COLUMNS; axis++) {
    for (guint i = 0; i < reading->entries[axis]->len; i++) {
      const Entry *entry = entry_at(reading, axis, i);
      for (guint block = 0; block < entry->n_blocks; block++)
        totals[axis] += g_array_index(reading->blocks, Block, entry->first + block).length;
    }
  }
  return totals[AXIS_ROWS] == totals[AXIS_COLUMNS];
}

static gboolean fail_count(const ClueReading *reading, Axis axis, guint found, guint line,
                           GError **error) {
  const char *format = axis == AXIS_ROWS
                           ? ngettext("The height is %u, but there is %u row clue.",
                                      "The height is %u, but there are %u row clues.", found)
                           : ngettext("The width is %u, but there is %u column clue.",
                                      "The width is %u, but there are %u column clues.", found);
  return source_fail(reading->source, line, SOURCE_ERROR_INVALID, error, format,
                     reading->count[axis], found);
}

/* Leaves one entry for each line of the puzzle, by settling which blank lines are clues. */
static gboolean fit_entries(ClueReading *reading, Axis axis, guint line, GError **error) {
  GArray *entries = reading->entries[axis];
  guint filled = n_filled(reading, axis), used = entries->len;
  while (used > 0 && entry_at(reading, axis, used - 1)->blank)
    used--;
  if (reading->heading[axis] == 0 || (reading->count[axis] == 0 && used == 0))
    return source_fail(reading->source, line, SOURCE_ERROR_INVALID, error,
                       axis == AXIS_ROWS ? _("The row clues are missing.")
                                         : _("The column clues are missing."));
  if (reading->count[axis] == 0)
    reading->count[axis] = used;
  guint count = reading->count[axis];
  if (count > NONOGRAM_MAX_SIDE)
    return fail_too_large(reading, entry_at(reading, axis, NONOGRAM_MAX_SIDE)->line, error);

  if (filled == count) {
    drop_blanks(reading, axis);
  } else if (used > count) {
    return fail_count(reading, axis, filled > count ? filled : used,
                      entry_at(reading, axis, count)->line, error);
  } else if (entries->len < count ||
             (entries->len == count && used < count && !clue_reading_totals_agree(reading))) {
    /* In the second case the blank line before the next heading stands in for a lost clue. */
    return fail_count(reading, axis, used,
                      used > 0 ? entry_at(reading, axis, used - 1)->line : reading->heading[axis],
                      error);
  }
  g_array_set_size(entries, count);
  return TRUE;
}

/* A file may leave the choice of colours to the reader, but then every number has a letter. */
static gboolean colours_are_implied(const ClueReading *reading) {
  for (guint i = 0; i < reading->blocks->len; i++)
    if (!g_ascii_isalpha(g_array_index(reading->blocks, Block, i).colour))
      return FALSE;
  return reading->nonogram->document.n_values == 1;
}

static gboolean resolve_colour(ClueReading *reading, Block *block, gboolean implied, guint line,
                               GError **error) {
  char key = (char)block->colour;
  char other_case = g_ascii_isupper(key) ? g_ascii_tolower(key) : g_ascii_toupper(key);
  if (reading->value_of_key[(int)key] == HN_NO_VALUE) {
    if (key == CLUE_READING_BARE_KEY || implied) {
      guint32 rgb = implied ? nonogram_fresh_colour(reading->nonogram) : NONOGRAM_BLACK;
      if (!clue_reading_add_colour(reading, key, rgb, NULL, line, error))
        return FALSE;
    } else {
      key = other_case;
    }
  }
  HnValue value = reading->value_of_key[(int)key];
  if (value == HN_NO_VALUE)
    return source_fail(reading->source, line, SOURCE_ERROR_INVALID, error,
                       _("“%u%c” is not a whole number, and no colour “%c” is declared."),
                       block->length, block->colour, block->colour);
  if (value == NONOGRAM_EMPTY)
    return source_fail(reading->source, line, SOURCE_ERROR_INVALID, error,
                       _("A block has the colour of the background."));
  block->colour = value;
  return TRUE;
}

gboolean clue_reading_build(ClueReading *reading, guint line, GError **error) {
  if (!fit_entries(reading, AXIS_ROWS, line, error) ||
      !fit_entries(reading, AXIS_COLUMNS, line, error))
    return FALSE;
  if (reading->zero_line && !clue_reading_totals_agree(reading))
    return source_fail(reading->source, reading->zero_line, SOURCE_ERROR_UNSUPPORTED, error,
                       _("The 0 in this clue is a hidden (blotted) clue number, and Hence does not "
                         "support those."));
  Nonogram *nonogram = reading->nonogram;
  nonogram->document.rows = reading->count[AXIS_ROWS];
  nonogram->document.columns = reading->count[AXIS_COLUMNS];
  nonogram->clues = g_new0(Clue, nonogram_n_lines(nonogram));

  gboolean implied = colours_are_implied(reading);
  for (guint number = 0; number < nonogram_n_lines(nonogram); number++) {
    Line place = nonogram_line(nonogram, number);
    const Entry *entry = entry_at(reading, place.is_row ? AXIS_ROWS : AXIS_COLUMNS, place.index);
    Block *blocks = &g_array_index(reading->blocks, Block, entry->first);
    for (guint i = 0; i < entry->n_blocks; i++)
      if (!resolve_colour(reading, &blocks[i], implied, entry->line, error))
        return FALSE;
    nonogram_set_clue(nonogram, number, blocks, entry->n_blocks);
  }
  return nonogram->document.n_values > 1 ||
         clue_reading_add_colour(reading, CLUE_READING_BARE_KEY, NONOGRAM_BLACK, NULL, line, error);
}

void clue_reading_set_marks(ClueReading *reading, const HnValue *values, Mark style) {
  Document *document = &reading->nonogram->document;
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    if (values[cell] == HN_NO_VALUE)
      continue;
    if (!document->marks)
      document->marks = g_new0(Mark, document_n_cells(document));
    style.excluded = ~hn_domain_of(values[cell]);
    document->marks[cell] = style;
  }
}

gboolean clue_reading_refuse_triangles(const ClueReading *reading, guint line, GError **error) {
  return source_fail(reading->source, line, SOURCE_ERROR_UNSUPPORTED, error,
                     _("This puzzle has triangles (half-filled cells), and Hence does not support "
                       "those."));
}

gboolean clue_reading_refuse_triddler(const ClueReading *reading, guint line, GError **error) {
  return source_fail(reading->source, line, SOURCE_ERROR_UNSUPPORTED, error,
                     _("This puzzle is a triddler, on a hexagonal grid of triangles, and Hence "
                       "supports only square grids."));
}

void clue_reading_finish(ClueReading *reading, GPtrArray *documents) {
  g_ptr_array_add(documents, g_steal_pointer(&reading->nonogram));
}

static guint64 count_marked_cells(const GPtrArray *documents) {
  guint64 n_cells = 0;
  for (guint i = 0; i < documents->len; i++) {
    const Document *document = documents->pdata[i];
    n_cells += document->marks != NULL ? document_n_cells(document) : 0;
  }
  return n_cells;
}

gboolean clue_reading_finish_one_of_many(ClueReading *reading, GPtrArray *documents, guint line,
                                         GError **error) {
  const Document *document = &reading->nonogram->document;
  clue_reading_finish(reading, documents);
  if (documents->len > MAX_PUZZLES)
    return source_fail(reading->source, line, SOURCE_ERROR_TOO_LARGE, error,
                       _("The file has more than the limit of %'u puzzles."), MAX_PUZZLES);
  /* Counting again after every small puzzle would take quadratic time. */
  gboolean due = (document->marks != NULL && document_n_cells(document) > FEW_CELLS) ||
                 documents->len % 1000 == 0;
  return !due || count_marked_cells(documents) <= MAX_MARKED_CELLS ||
         source_fail(reading->source, line, SOURCE_ERROR_TOO_LARGE, error,
                     _("The puzzles that have marks come to more than the limit of %'u cells."),
                     MAX_MARKED_CELLS);
}

void clue_reading_set_text(char **field, const char *text) {
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  if (*trimmed) {
    g_free(*field);
    *field = g_steal_pointer(&trimmed);
  }
}
