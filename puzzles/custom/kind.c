#include "puzzles/custom/arguments.h"
#include "puzzles/custom/words.h"

#include <glib/gi18n.h>

static char *value_id(const Document *document, guint row, HnValue value) {
  return g_strdup(custom_of(document)->values[value]);
}

static char *value_name(const Document *document, guint row, HnValue value) {
  return custom_values_text(custom_of(document), hn_domain_of(value));
}

static char *fact_text(const Document *document, const HnFact *fact) {
  g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(HnFact));
  return custom_facts_text(custom_of(document), g_array_append_vals(facts, fact, 1));
}

static guint width_on_a_terminal(const char *text) {
  guint width = 0;
  for (; *text != '\0'; text = g_utf8_next_char(text)) {
    gunichar character = g_utf8_get_char(text);
    width += g_unichar_iszerowidth(character) ? 0 : 1 + (guint)g_unichar_iswide(character);
  }
  return width;
}

static char *grid_text(const Document *document, const HnDomain *domains) {
  const Custom *puzzle = custom_of(document);
  guint widest = 1;
  for (guint value = 0; value < document->n_values; value++)
    widest = MAX(widest, width_on_a_terminal(puzzle->values[value]));
  GString *text = g_string_new(NULL);
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    const char *name =
        hn_domain_is_single(domains[cell]) ? puzzle->values[hn_domain_first(domains[cell])] : "?";
    g_string_append_printf(text, " %*s%s%s", (int)(widest - width_on_a_terminal(name)), "", name,
                           (cell + 1) % document->columns == 0 ? "\n" : "");
  }
  return g_string_free(text, FALSE);
}

static HnValue given(const Document *document, guint cell) {
  return custom_of(document)->givens[cell];
}

static HnValue blank(const Document *document) { return custom_of(document)->blank; }

/* A letter may be typed in either case, unless both are values. */
static HnValue typed_value(const Document *document, gunichar typed) {
  const gunichar forms[] = {typed, g_unichar_toupper(typed), g_unichar_tolower(typed)};
  HnValue value = HN_NO_VALUE;
  for (guint i = 0; value == HN_NO_VALUE && i < G_N_ELEMENTS(forms); i++) {
    char name[8] = {0};
    g_unichar_to_utf8(forms[i], name);
    value = custom_find_value(custom_of(document), name);
  }
  return value;
}

static gboolean is_region(const Board *board, guint rule) {
  return custom_part(board, rule)->place.type > PLACE_COLUMN;
}

static gboolean vouches_for(const Board *board, const HnStep *step) {
  return custom_argument_of(board, step).type != ARGUMENT_NONE;
}

static char *byline(const Document *document) { return g_strdup(custom_of(document)->author); }

/* A count is taken in at a glance however many cells it cites. A pattern that only rules values out
 * comes after one that settles a cell. */
static guint difficulty(const HnStep *step, gconstpointer board) {
  if (step->type != HN_STEP_RULE)
    return step->because->len;
  if (custom_step_part(board, step, 0)->counted != 0)
    return 2 + step->because->len / 4;
  gboolean settles = FALSE;
  for (guint i = 0; i < step->hence->len; i++)
    settles |= hn_domain_is_single(g_array_index(step->hence, HnFact, i).values);
  return step->because->len + (settles ? 0 : 4);
}

const Kind custom_kind = {
    .id = "custom",
    .name = N_("Own Rules"),
    .formats = (const Format *const[]){&custom_format, NULL},
    .keeps_progress = TRUE,
    .makes_booklets = TRUE,
    .document_size = sizeof(Custom),
    .copy = custom_deepen,
    .clear = custom_clear,
    .build = custom_build,
    .value_id = value_id,
    .value_name = value_name,
    .cell_name = cell_name_by_position,
    .fact_text = fact_text,
    .rule_text = custom_part_text,
    .grid_text = grid_text,
    .word = custom_word,
    .guide = &(const HnGuide){difficulty, custom_find_counting},
    .shortcut = custom_shortcut,
    .settle_cell = custom_settle_cell,
    .vouches_for = vouches_for,
    .given = given,
    .blank = blank,
    .typed_value = typed_value,
    .is_region = is_region,
    .byline = byline,
    .key_to_names = key_to_names_by_position,
};
