/* How a model's musts lie on its grid: what was declared, and what can be read from the rules. */
#pragma once

#include <hence/structure.h>

typedef struct {
  guint width;
  guint8 *columns; /* or NULL for all */
} Band;

/* A must that counts the cells of one column that have one of some values. */
typedef struct {
  guint rule, column;
  HnDomain values;
} ColumnCount;

typedef struct {
  GArray *bands;      /* Band */
  GHashTable *counts; /* ColumnCount, under its rule's number */
  GHashTable *loops;  /* HnNfa, likewise */
  gboolean is_cycle, has_spells;
} Structure;

Structure *hn_structure_new(void);
void hn_structure_free(Structure *structure);
Structure *hn_model_structure(const HnModel *model);

/* Is it a must that an argument may name? */
static inline gboolean hn_rule_is_stated_must(const HnRule *rule) {
  return !rule->soft && !rule->implied;
}

/* Is it a sum that counts which of its cells have one of some values? If it has cells, `values`
 * gets those. */
gboolean hn_rule_counts_cells(const HnRule *rule, HnDomain *values);

/* Is it a count that links the rows: a declared one, or one that needs some of several cells? */
gboolean hn_is_column_count(const HnModel *model, guint rule, ColumnCount *count);

/* Is it worth counting: has it such a count, or several musts that are sums across rows? */
gboolean hn_model_links_rows(const HnModel *model);

/* Is it a must about this row and no other? */
gboolean hn_is_own_rule(const HnModel *model, guint rule, guint row);
