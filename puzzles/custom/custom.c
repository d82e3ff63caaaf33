#include "puzzles/custom/custom.h"

#include "puzzles/io/text.h"

#include <glib/gi18n.h>

CustomRule custom_rule_copy(const CustomRule *rule) {
  CustomRule copy = *rule;
  copy.cells = rule->cells != NULL ? g_array_ref(rule->cells) : NULL;
  copy.source = g_strdup(rule->source);
  copy.text = g_strdup(rule->text);
  return copy;
}

void custom_rule_clear(CustomRule *rule) {
  g_clear_pointer(&rule->cells, g_array_unref);
  g_clear_pointer(&rule->source, g_free);
  g_clear_pointer(&rule->text, g_free);
}

static void make_lists(Custom *puzzle) {
  puzzle->regions = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  puzzle->rules = g_array_new(FALSE, FALSE, sizeof(CustomRule));
  g_array_set_clear_func(puzzle->rules, (GDestroyNotify)custom_rule_clear);
}

Custom *custom_new(guint rows, guint columns, const char *const *values) {
  Custom *puzzle = document_new(&custom_kind);
  puzzle->document.rows = rows;
  puzzle->document.columns = columns;
  puzzle->values = g_strdupv((GStrv)values);
  puzzle->document.n_values = g_strv_length(puzzle->values);
  puzzle->blank = HN_NO_VALUE;
  puzzle->givens = memset(g_malloc((gsize)rows * columns), HN_NO_VALUE, (gsize)rows * columns);
  make_lists(puzzle);
  custom_reset_marks(puzzle);
  return puzzle;
}

void custom_deepen(Document *document) {
  Custom *puzzle = (Custom *)document;
  const GPtrArray *regions = puzzle->regions;
  const GArray *rules = puzzle->rules;
  puzzle->values = g_strdupv(puzzle->values);
  puzzle->givens = g_memdup2(puzzle->givens, document_n_cells(document));
  puzzle->author = g_strdup(puzzle->author);
  make_lists(puzzle);
  for (guint i = 0; i < regions->len; i++)
    g_ptr_array_add(puzzle->regions, g_array_ref(regions->pdata[i]));
  for (guint i = 0; i < rules->len; i++) {
    CustomRule rule = custom_rule_copy(&g_array_index(rules, CustomRule, i));
    g_array_append_val(puzzle->rules, rule);
  }
}

void custom_clear(Document *document) {
  Custom *puzzle = (Custom *)document;
  g_strfreev(puzzle->values);
  g_free(puzzle->givens);
  g_free(puzzle->author);
  g_ptr_array_unref(puzzle->regions);
  g_array_unref(puzzle->rules);
}

gboolean custom_fail(GError **error, SourceError code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(SOURCE_ERROR, (int)code, format, arguments));
  va_end(arguments);
  return FALSE;
}

HnValue custom_find_value(const Custom *puzzle, const char *name) {
  for (guint value = 0; value < puzzle->document.n_values; value++)
    if (g_str_equal(puzzle->values[value], name))
      return (HnValue)value;
  return HN_NO_VALUE;
}

static gboolean is_a_name(const char *name) {
  for (const char *at = name; *at != '\0'; at = g_utf8_next_char(at))
    if (g_unichar_iscntrl(g_utf8_get_char(at)))
      return FALSE;
  return *name != '\0' && g_utf8_strlen(name, -1) <= CUSTOM_MOST_NAME;
}

gboolean custom_check_values(const char *const *values, GError **error) {
  guint n_values = g_strv_length((GStrv)values);
  if (n_values < 2 || n_values > HN_MAX_VALUES)
    return custom_fail(error, SOURCE_ERROR_INVALID, _("A puzzle has from 2 to %d values."),
                       HN_MAX_VALUES);
  for (guint i = 0; i < n_values; i++) {
    if (!is_a_name(values[i]))
      return custom_fail(error, SOURCE_ERROR_INVALID,
                         _("A value’s name has from 1 to %d characters, on one line."),
                         CUSTOM_MOST_NAME);
    if (g_strv_contains(values + i + 1, values[i]))
      return custom_fail(error, SOURCE_ERROR_INVALID, _("“%s” is given twice."), values[i]);
  }
  return TRUE;
}

void custom_reset_marks(Custom *puzzle) {
  Document *document = &puzzle->document;
  g_free(document->marks);
  document->marks = g_new0(Mark, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (puzzle->givens[cell] != HN_NO_VALUE)
      document->marks[cell] =
          (Mark){.excluded = ~hn_domain_of(puzzle->givens[cell]), .pinned = TRUE};
}

guint custom_n_places(const Custom *puzzle, const CustomRule *rule) {
  guint rows = puzzle->document.rows, columns = puzzle->document.columns;
  switch (rule->scope) {
  case OVER_ROWS:
    return rows;
  case OVER_COLUMNS:
    return columns;
  case OVER_LINES:
    return rows + columns;
  case OVER_REGIONS:
    return puzzle->regions->len;
  case OVER_BLOCKS:
    g_assert(rule->block_rows <= rows && rule->block_columns <= columns);
    return (rows - rule->block_rows + 1) * (columns - rule->block_columns + 1);
  default:
    return 1;
  }
}

Place custom_place(const Custom *puzzle, const CustomRule *rule, guint index) {
  guint rows = puzzle->document.rows, columns = puzzle->document.columns;
  switch (rule->scope) {
  case OVER_ROWS:
  case OVER_LINES:
    return index < rows ? (Place){PLACE_ROW, index} : (Place){PLACE_COLUMN, index - rows};
  case OVER_COLUMNS:
    return (Place){PLACE_COLUMN, index};
  case OVER_REGIONS:
    return (Place){PLACE_REGION, index};
  case OVER_BLOCKS: {
    guint across = columns - rule->block_columns + 1;
    return (Place){PLACE_BLOCK, index / across * columns + index % across};
  }
  case OVER_ROW:
    return (Place){PLACE_ROW, rule->line};
  case OVER_COLUMN:
    return (Place){PLACE_COLUMN, rule->line};
  default:
    return (Place){PLACE_LIST};
  }
}

static GArray *rectangle(const Document *document, guint first, guint n_rows, guint n_columns) {
  GArray *cells = g_array_sized_new(FALSE, FALSE, sizeof(guint), n_rows * n_columns);
  for (guint i = 0; i < n_rows * n_columns; i++) {
    guint cell = first + i / n_columns * document->columns + i % n_columns;
    g_array_append_val(cells, cell);
  }
  return cells;
}

GArray *custom_place_cells(const Custom *puzzle, const CustomRule *rule, Place place) {
  const Document *document = &puzzle->document;
  switch (place.type) {
  case PLACE_ROW:
    return rectangle(document, place.index * document->columns, 1, document->columns);
  case PLACE_COLUMN:
    return rectangle(document, place.index, document->rows, 1);
  case PLACE_REGION:
    return g_array_ref(puzzle->regions->pdata[place.index]);
  case PLACE_BLOCK:
    return rectangle(document, place.index, rule->block_rows, rule->block_columns);
  default:
    return g_array_ref(rule->cells);
  }
}

guint cells_find(const GArray *cells, guint cell) {
  for (guint i = 0; i < cells->len; i++)
    if (cell_at(cells, i) == cell)
      return i;
  return HN_NO_INDEX;
}

guint custom_region_at(const Custom *puzzle, guint cell) {
  for (guint region = 0; region < puzzle->regions->len; region++)
    if (cells_find(puzzle->regions->pdata[region], cell) != HN_NO_INDEX)
      return region;
  return HN_NO_INDEX;
}

static gboolean scan_index(const char **at, char letter, guint *index) {
  *at = text_skip_spaces(*at);
  if (g_ascii_tolower(**at) != letter)
    return FALSE;
  ++*at;
  return text_scan_number(at, index);
}

static gboolean scan_cell(const char **at, guint *row, guint *column) {
  return scan_index(at, 'r', row) && scan_index(at, 'c', column);
}

/* The `step`-th number on the way from one to the other, which may be downwards. */
static guint towards(guint from, guint to, guint step) {
  return from <= to ? from + step : from - step;
}

gboolean custom_read_cells(const Custom *puzzle, const char *text, GArray *cells, guint8 *taken,
                           GError **error) {
  const Document *document = &puzzle->document;
  const char *at = text;
  guint rows[2] = {0}, columns[2] = {0};
  gboolean well_formed = scan_cell(&at, &rows[0], &columns[0]);
  rows[1] = rows[0];
  columns[1] = columns[0];
  if (well_formed && *(at = text_skip_spaces(at)) == '-') {
    at++;
    well_formed = scan_cell(&at, &rows[1], &columns[1]);
  }
  g_autofree char *excerpt = text_excerpt(text);
  if (!well_formed || *text_skip_spaces(at) != '\0')
    return custom_fail(error, SOURCE_ERROR_INVALID, _("“%s” is not a cell. Write it like r3c4."),
                       excerpt);
  for (guint i = 0; i < 2; i++)
    if (rows[i] - 1 >= document->rows || columns[i] - 1 >= document->columns)
      return custom_fail(error, SOURCE_ERROR_INVALID,
                         _("There is no cell %s: the grid goes from r1c1 to r%uc%u."), excerpt,
                         document->rows, document->columns);
  guint n_rows = (guint)ABS((int)rows[1] - (int)rows[0]) + 1;
  guint n_columns = (guint)ABS((int)columns[1] - (int)columns[0]) + 1;
  for (guint i = 0; i < n_rows * n_columns; i++) {
    guint cell = (towards(rows[0], rows[1], i / n_columns) - 1) * document->columns +
                 towards(columns[0], columns[1], i % n_columns) - 1;
    if (taken[cell]) {
      g_autofree char *name = cell_name_by_position(document, cell);
      return custom_fail(error, SOURCE_ERROR_INVALID, _("“%s” is given twice."), name);
    }
    taken[cell] = TRUE;
    g_array_append_val(cells, cell);
  }
  return TRUE;
}

gboolean cells_are_beside(const Document *document, guint a, guint b, gboolean or_diagonal) {
  int down = ABS((int)(a / document->columns) - (int)(b / document->columns));
  int across = ABS((int)(a % document->columns) - (int)(b % document->columns));
  return or_diagonal ? MAX(down, across) == 1 : down + across == 1;
}

gboolean cells_are_connected(const Document *document, const GArray *cells) {
  g_autofree guint8 *waiting = g_malloc0(document_n_cells(document));
  g_autoptr(GArray) reached = g_array_append_vals(cells_new(), cells->data, 1);
  for (guint i = 1; i < cells->len; i++)
    waiting[cell_at(cells, i)] = TRUE;
  for (guint i = 0; i < reached->len; i++) {
    guint cell = cell_at(reached, i);
    const guint around[] = {cell - document->columns, cell - 1, cell + 1, cell + document->columns};
    for (guint j = 0; j < G_N_ELEMENTS(around); j++)
      if (around[j] < document_n_cells(document) && waiting[around[j]] &&
          cells_are_beside(document, cell, around[j], FALSE)) {
        waiting[around[j]] = FALSE;
        g_array_append_val(reached, around[j]);
      }
  }
  return reached->len == cells->len;
}
