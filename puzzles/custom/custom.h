/* A puzzle with its own rules: a grid, its values, givens, and rules over lines, regions or any
 * cells. Sudoku and its like are such puzzles, and no code knows any of them by name. */
#pragma once

#include "puzzles/board/kind.h"

#define CUSTOM_MOST_SIDE 100
#define CUSTOM_MOST_RULES 20000
#define CUSTOM_MOST_NAME 24   /* characters in a value's name */
#define CUSTOM_MOST_TEXT 2000 /* characters in a pattern, a grammar or a sentence */
#define CUSTOM_NO_MOST G_MAXUINT

/* The cells that a rule is about. Those before OVER_ROW are several places, each with the rule. */
typedef enum {
  OVER_ROWS,
  OVER_COLUMNS,
  OVER_LINES, /* rows and columns */
  OVER_REGIONS,
  OVER_BLOCKS, /* every rectangle of some size; they overlap */
  OVER_ROW,
  OVER_COLUMN,
  OVER_LIST,
  N_SCOPES,
} CustomScope;

typedef enum {
  TEST_PATTERN,
  TEST_GRAMMAR,
  TEST_COUNT,
  TEST_DIFFERENT,
  N_TESTS,
} CustomTest;

typedef struct {
  CustomScope scope;
  guint line;                      /* of OVER_ROW and OVER_COLUMN, from 0 */
  guint block_rows, block_columns; /* of OVER_BLOCKS */
  GArray *cells; /* of OVER_LIST: guint, all different; shared, so never changed */

  CustomTest test;
  char *source;       /* of a pattern or a grammar */
  gboolean forbidden; /* the cells must not match it */
  HnDomain counted;
  guint least, most;

  char *text; /* the teacher's own sentence, or NULL */
} CustomRule;

/* What generating adds to the rules, until there is only one solution. */
typedef enum {
  CLUES_GIVENS,
  CLUES_COUNTS,   /* for each line, of the cells that are not blank */
  CLUES_PATTERNS, /* for each line */
  CLUES_REGIONS,
} CustomClues;

typedef struct {
  Document document;
  GStrv values;
  HnValue blank;      /* what a player need not mark, or HN_NO_VALUE */
  HnValue *givens;    /* for each cell, or HN_NO_VALUE. The marks have them too, pinned. */
  GPtrArray *regions; /* like CustomRule.cells; none is empty, and no two share a cell */
  GArray *rules;      /* CustomRule */
  CustomClues clues;
  char *author; /* may be NULL */
} Custom;

extern const Kind custom_kind;
extern const Format custom_format;

/* With no rules, regions or givens yet. */
Custom *custom_new(guint rows, guint columns, const char *const *values);

/* NULL for a document of another kind. */
static inline const Custom *custom_of(const Document *document) {
  return document->kind == &custom_kind ? (const Custom *)document : NULL;
}

static inline Custom *custom_copy(const Custom *puzzle) {
  return (Custom *)document_copy(&puzzle->document);
}

static inline void custom_unref(Custom *puzzle) { document_unref((Document *)puzzle); }

/* Kind.copy and Kind.clear. */
void custom_deepen(Document *document);
void custom_clear(Document *document);

static inline const char *const *custom_letters(const Custom *puzzle) {
  return (const char *const *)puzzle->values;
}

/* The value with this name, or HN_NO_VALUE. */
HnValue custom_find_value(const Custom *puzzle, const char *name);

/* Can these names, which end with NULL, be a puzzle's values? The error is a sentence. */
gboolean custom_check_values(const char *const *values, GError **error);

/* Sets `error` to a sentence about a puzzle, and returns FALSE. */
gboolean custom_fail(GError **error, SourceError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Drops a player's marks, and makes the marks agree with the givens. Every edit ends with it. */
void custom_reset_marks(Custom *puzzle);

static inline CustomRule *custom_rule(const Custom *puzzle, guint index) {
  return &g_array_index(puzzle->rules, CustomRule, index);
}

CustomRule custom_rule_copy(const CustomRule *rule);
void custom_rule_clear(CustomRule *rule);

static inline gboolean custom_rule_is_ordered(const CustomRule *rule) {
  return rule->test == TEST_PATTERN || rule->test == TEST_GRAMMAR;
}

/* One set of cells that a rule holds over. */
typedef enum { PLACE_ROW, PLACE_COLUMN, PLACE_REGION, PLACE_BLOCK, PLACE_LIST } PlaceType;

typedef struct {
  PlaceType type;
  guint index; /* of the line or the region; a block's first cell */
} Place;

guint custom_n_places(const Custom *puzzle, const CustomRule *rule);
Place custom_place(const Custom *puzzle, const CustomRule *rule, guint index);

/* A reference to its cells (guint), in reading order. Only a block and a list need `rule`. */
GArray *custom_place_cells(const Custom *puzzle, const CustomRule *rule, Place place);

static inline GArray *cells_new(void) { return g_array_new(FALSE, FALSE, sizeof(guint)); }

static inline guint cell_at(const GArray *cells, guint index) {
  return g_array_index(cells, guint, index);
}

/* Its place among the cells, or HN_NO_INDEX. */
guint cells_find(const GArray *cells, guint cell);

gboolean cells_are_beside(const Document *document, guint a, guint b, gboolean or_diagonal);

/* Do the cells, of which there is at least one, hang together side by side? */
gboolean cells_are_connected(const Document *document, const GArray *cells);

/* The region that has a cell, or HN_NO_INDEX. */
guint custom_region_at(const Custom *puzzle, guint cell);

/* Appends the cells that `text` names: one, as "r3c4", or a rectangle from corner to corner, row by
 * row, as "r1c1-r3c3". `taken` has a flag for each cell, by which it refuses one that comes again.
 */
gboolean custom_read_cells(const Custom *puzzle, const char *text, GArray *cells, guint8 *taken,
                           GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Custom, custom_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CustomRule, custom_rule_clear)
