#include "puzzles/custom/look.h"

#include "puzzles/custom/words.h"

#include <glib/gi18n.h>

#define MOST_LABEL_LENGTH 48

/* Rules over lists that ask the same are told together, if there are more than so many. */
#define MOST_TOLD_APART 3

typedef struct {
  const Custom *puzzle;
  Look *look;
  GHashTable *told; /* the sentences of the key */
  guint8 *used[3];  /* for each ShapeStyle, the cells that have a shape of it */
  HnDomain counted; /* by every label that is a bare number */
} Artist;

/* Takes the sentence. */
static void tell(const Artist *artist, char *sentence) {
  if (g_hash_table_contains(artist->told, sentence)) {
    g_free(sentence);
    return;
  }
  g_hash_table_add(artist->told, sentence);
  g_ptr_array_add(artist->look->key, sentence);
}

static void tell_in_full(const Artist *artist, const CustomRule *rule) {
  g_autofree char *scope = custom_scope_text(artist->puzzle, rule);
  artist->look->names_cells |= rule->scope >= OVER_ROW;
  tell(artist, rule->text != NULL && rule->scope < OVER_ROW
                   ? custom_own_sentence(rule)
                   : custom_rule_told(artist->puzzle, rule, scope));
}

static char *count_label(const CustomRule *rule) {
  return rule->least == rule->most      ? g_strdup_printf("%u", rule->least)
         : rule->most == CUSTOM_NO_MOST ? g_strdup_printf("≥%u", rule->least)
         : rule->least == 0             ? g_strdup_printf("≤%u", rule->most)
                                        : g_strdup_printf("%u–%u", rule->least, rule->most);
}

/* The label of a rule over one line, with the sentence that says how to read it; or NULL. */
static char *label_for(Artist *artist, const CustomRule *rule) {
  if (rule->test == TEST_COUNT && (artist->counted == 0 || artist->counted == rule->counted)) {
    g_autofree char *values = custom_values_text(artist->puzzle, rule->counted);
    artist->counted = rule->counted;
    tell(artist, g_strdup_printf(_("A number tells how many cells of its line are %s."), values));
    return count_label(rule);
  }
  if (rule->test != TEST_PATTERN || rule->forbidden || strchr(rule->source, '\n') != NULL ||
      g_utf8_strlen(rule->source, -1) > MOST_LABEL_LENGTH)
    return NULL;
  tell(artist,
       g_strdup(_("A line matches its pattern, from left to right or from top to bottom.")));
  return g_strdup(rule->source);
}

static void show_line_rule(Artist *artist, guint index) {
  const CustomRule *rule = custom_rule(artist->puzzle, index);
  guint line = rule->line + (rule->scope == OVER_COLUMN ? artist->puzzle->document.rows : 0);
  Labels *labels = &artist->look->lines[line];
  char *label = labels->n_labels < MOST_LABELS ? label_for(artist, rule) : NULL;
  if (label != NULL) {
    labels->texts[labels->n_labels] = label;
    labels->rules[labels->n_labels++] = index;
  }
  if (label == NULL || rule->text != NULL)
    tell_in_full(artist, rule);
}

static gboolean is_path(const Document *document, const GArray *cells) {
  for (guint i = 1; i < cells->len; i++)
    if (!cells_are_beside(document, cell_at(cells, i - 1), cell_at(cells, i), TRUE))
      return FALSE;
  return TRUE;
}

static void add_shapes(const Artist *artist, ShapeStyle style, const GPtrArray *lists) {
  for (guint i = 0; i < lists->len; i++) {
    GArray *cells = lists->pdata[i];
    g_array_append_val(artist->look->shapes, ((Shape){style, g_array_ref(cells)}));
    for (guint j = 0; j < cells->len; j++)
      artist->used[style][cell_at(cells, j)] = TRUE;
  }
}

/* Can all of the lists be drawn in a style, beside the shapes that there are? */
static gboolean can_draw(const Artist *artist, ShapeStyle style, const GPtrArray *lists) {
  const Document *document = &artist->puzzle->document;
  g_autofree guint8 *used = g_memdup2(artist->used[style], document_n_cells(document));
  for (guint i = 0; i < lists->len; i++) {
    const GArray *cells = lists->pdata[i];
    for (guint j = 0; j < cells->len; j++)
      if (used[cell_at(cells, j)]++)
        return FALSE;
    if (!(style == SHAPE_PATH ? is_path : cells_are_connected)(document, cells))
      return FALSE;
  }
  return TRUE;
}

static gboolean has_style(const Look *look, ShapeStyle style) {
  for (guint i = 0; i < look->shapes->len; i++)
    if (g_array_index(look->shapes, Shape, i).style == style)
      return TRUE;
  return FALSE;
}

static void show_regions(const Artist *artist) {
  const Custom *puzzle = artist->puzzle;
  gboolean ordered = FALSE;
  for (guint i = 0; i < puzzle->rules->len; i++)
    ordered |= custom_rule(puzzle, i)->scope == OVER_REGIONS &&
               custom_rule_is_ordered(custom_rule(puzzle, i));
  gboolean as_paths = ordered && can_draw(artist, SHAPE_PATH, puzzle->regions);
  add_shapes(artist, as_paths ? SHAPE_PATH : SHAPE_BORDER, puzzle->regions);
}

static char *list_in_full(const Custom *puzzle, const GArray *cells) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < cells->len; i++)
    g_ptr_array_add(names, cell_name_by_position(&puzzle->document, cell_at(cells, i)));
  return words_list(names);
}

/* The cells of a list as far as they are from its first, which is the same for lists of one shape.
 */
static gboolean have_one_shape(const GPtrArray *lists) {
  const GArray *first = lists->pdata[0];
  for (guint i = 1; i < lists->len; i++) {
    const GArray *cells = lists->pdata[i];
    for (guint j = 0; j < MAX(cells->len, first->len); j++)
      if (cells->len != first->len ||
          cell_at(cells, j) - cell_at(cells, 0) != cell_at(first, j) - cell_at(first, 0))
        return FALSE;
  }
  return TRUE;
}

/* Lists whose rules ask the same; `rule` is one of those. A style stands for one such rule, unless
 * each sentence names its cells. */
static void show_lists(const Artist *artist, const CustomRule *rule, const GPtrArray *lists) {
  const char *const each[] = {C_("place", "each region"), C_("place", "each dashed region"),
                              C_("place", "each path, from its bulb")};
  gboolean ordered = custom_rule_is_ordered(rule), many = lists->len > MOST_TOLD_APART;
  ShapeStyle style = ordered                                          ? SHAPE_PATH
                     : many && !has_style(artist->look, SHAPE_BORDER) ? SHAPE_BORDER
                                                                      : SHAPE_CAGE;
  gboolean is_first = !has_style(artist->look, style), drawn = can_draw(artist, style, lists);
  if (drawn)
    add_shapes(artist, style, lists);
  if (many && drawn && is_first) {
    tell(artist, custom_rule_told(artist->puzzle, rule, each[style]));
    return;
  }
  artist->look->names_cells = TRUE;
  gboolean alike = many && have_one_shape(lists);
  for (guint i = 0; i < (alike ? 1 : lists->len); i++) {
    g_autofree char *cells = list_in_full(artist->puzzle, lists->pdata[i]);
    g_autofree char *like =
        g_strdup_printf(C_("place", "each of %u groups shaped like %s"), lists->len, cells);
    tell(artist, custom_rule_told(artist->puzzle, rule, alike ? like : cells));
  }
}

static void show_list_rules(const Artist *artist) {
  const Custom *puzzle = artist->puzzle;
  g_autoptr(GHashTable) groups =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GPtrArray) firsts = g_ptr_array_new(); /* a rule and its group's lists, in turn */
  for (guint i = 0; i < puzzle->rules->len; i++) {
    CustomRule *rule = custom_rule(puzzle, i);
    if (rule->scope != OVER_LIST)
      continue;
    g_autofree char *asked = custom_rule_sentence(puzzle, rule, "");
    g_autofree char *likeness = g_strconcat(asked, rule->text, NULL);
    GPtrArray *lists = g_hash_table_lookup(groups, likeness);
    if (lists == NULL) {
      g_hash_table_insert(groups, g_steal_pointer(&likeness), lists = g_ptr_array_new());
      g_ptr_array_add(firsts, rule);
      g_ptr_array_add(firsts, lists);
    }
    g_ptr_array_add(lists, rule->cells);
  }
  for (guint i = 0; i < firsts->len; i += 2)
    show_lists(artist, firsts->pdata[i], firsts->pdata[i + 1]);
}

static void tell_values(const Artist *artist) {
  const Custom *puzzle = artist->puzzle;
  g_autofree char *values = custom_values_text(puzzle, hn_domain_full(puzzle->document.n_values));
  if (puzzle->blank == HN_NO_VALUE || puzzle->document.n_values > 2)
    tell(artist, g_strdup_printf(_("Each cell is %s."), values));
}

static void shape_clear(gpointer shape) { g_array_unref(((Shape *)shape)->cells); }

Look *look_new(const Custom *puzzle) {
  const Document *document = &puzzle->document;
  guint n_lines = document->rows + document->columns, n_cells = document_n_cells(document);
  Look *look = g_new(Look, 1);
  *look = (Look){n_lines, g_new0(Labels, n_lines), g_array_new(FALSE, FALSE, sizeof(Shape)),
                 g_ptr_array_new_with_free_func(g_free)};
  g_array_set_clear_func(look->shapes, shape_clear);
  g_autoptr(GHashTable) told = g_hash_table_new(g_str_hash, g_str_equal);
  g_autofree guint8 *used = g_malloc0(3 * (gsize)n_cells);
  Artist artist = {puzzle, look, told, {used, used + n_cells, used + 2 * n_cells}};
  tell_values(&artist);
  show_regions(&artist);
  for (guint i = 0; i < puzzle->rules->len; i++) {
    CustomScope scope = custom_rule(puzzle, i)->scope;
    if (scope == OVER_ROW || scope == OVER_COLUMN)
      show_line_rule(&artist, i);
    else if (scope != OVER_LIST)
      tell_in_full(&artist, custom_rule(puzzle, i));
  }
  show_list_rules(&artist);
  return look;
}

void look_free(Look *look) {
  for (guint line = 0; line < look->n_lines; line++)
    for (guint i = 0; i < look->lines[line].n_labels; i++)
      g_free(look->lines[line].texts[i]);
  g_free(look->lines);
  g_array_unref(look->shapes);
  g_ptr_array_unref(look->key);
  g_free(look);
}
