#include "engine/optimise/compile/spell-row.h"

struct SpellRows {
  guint n_rows, n_positions, n_values;
  const HnDomain *domains;
  guint8 *walls;
  SpellRow *rows;
  GHashTable *dfas;   /* DenseDfa or NULL, under its HnNfa */
  GMutex lock;        /* over the graphs */
  GHashTable *graphs; /* SpellGraph, under the bytes of its readings and counted values */
};

static gboolean is_idle(HnDomain domain) { return domain == hn_domain_of(0); }

SpellRows *hn_spell_rows_new(const HnModel *model, const HnDomain *domains) {
  SpellRows *rows = g_new0(SpellRows, 1);
  *rows =
      (SpellRows){hn_model_rows(model), hn_model_columns(model), hn_model_n_values(model), domains};
  rows->walls = memset(g_malloc(rows->n_positions), TRUE, rows->n_positions);
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    rows->walls[cell % rows->n_positions] &= is_idle(domains[cell]);
  rows->rows = g_new0(SpellRow, rows->n_rows);
  for (guint row = 0; row < rows->n_rows; row++)
    rows->rows[row] = (SpellRow){&domains[(gsize)row * rows->n_positions],
                                 .depths = g_new0(guint8, rows->n_positions)};
  rows->dfas = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)hn_dense_dfa_free);
  rows->graphs = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                                       (GDestroyNotify)hn_spell_graph_free);
  g_mutex_init(&rows->lock);
  return rows;
}

void hn_spell_rows_free(SpellRows *rows) {
  for (SpellRow *row = rows->rows; row < rows->rows + rows->n_rows; row++) {
    for (gsize i = 0; i < row->segments.size; i++)
      g_free(row->segments.at[i].costs);
    g_free(row->segments.at);
    g_free(row->readings.at);
    g_free(row->depths);
  }
  g_hash_table_unref(rows->graphs);
  g_hash_table_unref(rows->dfas);
  g_mutex_clear(&rows->lock);
  g_free(rows->rows);
  g_free(rows->walls);
  g_free(rows);
}

SpellRow *hn_spell_rows_get(SpellRows *rows, guint row) { return &rows->rows[row]; }

static const DenseDfa *find_dfa(SpellRows *rows, HnNfa *nfa) {
  gpointer dfa;
  if (!g_hash_table_lookup_extended(rows->dfas, nfa, NULL, &dfa))
    g_hash_table_insert(rows->dfas, nfa, dfa = hn_dense_dfa_new(nfa, rows->n_values));
  return dfa;
}

/* An interior reads a whole spell with all of its automata, and they end together. */
static gboolean fits_interiors(const SpellRows *rows, const SpellRow *row, const Reading *reading) {
  for (const Reading *other = row->readings.at;
       other != NULL && other < row->readings.at + row->readings.size; other++)
    if (!other->dfa->blind && other->first < reading->end && reading->first < other->end &&
        (other->first != reading->first || other->end != reading->end))
      return FALSE;
  return (reading->first == 0 || rows->walls[reading->first - 1]) &&
         (reading->end == rows->n_positions || rows->walls[reading->end]);
}

gboolean hn_spell_rows_take_automaton(SpellRows *rows, const HnRule *rule) {
  SpellRow *row = &rows->rows[rule->cells[0] / rows->n_positions];
  guint first = rule->cells[0] % rows->n_positions;
  for (guint i = 0; i < rule->n_cells; i++)
    if (rule->cells[i] != rule->cells[0] + i || row->depths[first + i] == MAX_READINGS)
      return FALSE;
  if (rule->soft && rule->regular.measure != HN_MEASURE_WEIGHTS)
    return FALSE;
  Reading reading = {find_dfa(rows, rule->regular.nfa), first, first + rule->n_cells,
                     rule->soft ? rule->regular.weight : 0};
  if (reading.dfa == NULL || !(reading.dfa->blind || fits_interiors(rows, row, &reading)))
    return FALSE;
  VECTOR_PUSH(row->readings, reading);
  for (guint position = reading.first; position < reading.end; position++)
    row->depths[position]++;
  return TRUE;
}

/* Does it give one weight to these values all through its cells and those between? */
static gboolean counts_evenly(const SpellRows *rows, const HnRule *rule, HnDomain counted) {
  const HnTerm *term = rule->sum.terms, *end = term + rule->sum.n_terms;
  for (guint cell = rule->cells[0]; cell <= rule->cells[rule->n_cells - 1]; cell++) {
    HnDomain values = 0;
    if (term < end && term->n_facts == 1 && term->facts->cell == cell && !term->negated &&
        term->weight == rule->sum.terms->weight)
      values = term++->facts->values;
    if (((values ^ counted) & rows->domains[cell]) != 0)
      return FALSE;
  }
  return term == end && !hn_domain_has(counted, 0);
}

/* Can no spell have both this cell and the one before? */
static gboolean is_border(const SpellRows *rows, guint cell) {
  return cell % rows->n_positions == 0 || is_idle(rows->domains[cell - 1]) ||
         is_idle(rows->domains[cell]);
}

/* The segment with just these positions, which may be new; or NULL if another overlaps them. */
static Segment *find_segment(SpellRow *row, guint first, guint end) {
  for (gsize i = 0; i < row->segments.size; i++) {
    Segment *segment = &row->segments.at[i];
    if (segment->first < end && first < segment->end)
      return segment->first == first && segment->end == end ? segment : NULL;
  }
  VECTOR_PUSH(row->segments, (Segment){first, end, end - first, g_new0(gint64, end - first + 1)});
  return &row->segments.at[row->segments.size - 1];
}

gboolean hn_spell_rows_take_sum(SpellRows *rows, const HnRule *rule, const Demand *demand) {
  guint first = rule->cells[0], end = rule->cells[rule->n_cells - 1] + 1;
  SpellRow *row = &rows->rows[first / rows->n_positions];
  if (rule->sum.terms->n_facts != 1)
    return FALSE;
  HnDomain counted = row->counted != 0 ? row->counted : rule->sum.terms->facts->values;
  if (counted == 0 || !counts_evenly(rows, rule, counted) || !is_border(rows, first) ||
      !is_border(rows, end))
    return FALSE;
  Segment *segment =
      find_segment(row, first % rows->n_positions, first % rows->n_positions + end - first);
  if (segment == NULL)
    return FALSE;
  row->counted = counted;
  for (guint count = 0; count <= segment->most; count++) {
    gint64 cost = hn_demand_cost(demand, count * rule->sum.terms->weight),
           *own = &segment->costs[count];
    *own = cost == REJECTED || *own == REJECTED ? REJECTED : *own + cost;
  }
  while (segment->most > 0 && segment->costs[segment->most] == REJECTED)
    segment->most--;
  return TRUE;
}

static int compare_segments(const void *a, const void *b) {
  return (gint)((const Segment *)a)->first - (gint)((const Segment *)b)->first;
}

static void sort_segments(SpellRow *row) {
  if (row->segments.size > 1)
    qsort(row->segments.at, row->segments.size, sizeof(Segment), compare_segments);
}

static void fill_gaps(SpellRow *row, guint n_positions) {
  sort_segments(row);
  for (gsize i = 0, n_taken = row->segments.size; i <= n_taken; i++) {
    Segment gap = {i > 0 ? row->segments.at[i - 1].end : 0,
                   i < n_taken ? row->segments.at[i].first : n_positions};
    if (gap.first < gap.end)
      VECTOR_PUSH(row->segments, gap);
  }
  sort_segments(row);
}

/* Such a row gets a graph of its own, which is much sooner made than one that others could share.
 */
static gboolean is_mostly_fixed(const SpellRows *rows, const SpellRow *row) {
  gint balance = 0;
  for (guint position = 0; position < rows->n_positions; position++)
    balance += rows->walls[position] ? 0 : hn_domain_is_single(row->domains[position]) ? 1 : -2;
  return balance > 0;
}

static GBytes *key_of(const SpellRow *row, const HnDomain *domains) {
  GByteArray *key =
      g_byte_array_append(g_byte_array_new(), (const guint8 *)&row->counted, sizeof row->counted);
  g_byte_array_append(key, (const guint8 *)&domains, sizeof(gpointer));
  for (gsize i = 0; i < row->readings.size; i++) {
    const Reading *reading = &row->readings.at[i];
    guint64 fields[] = {(guintptr)reading->dfa, reading->first, reading->end,
                        (guint64)reading->weight};
    g_byte_array_append(key, (const guint8 *)fields, sizeof fields);
  }
  return g_byte_array_free_to_bytes(key);
}

gboolean hn_spell_rows_compile(SpellRows *rows, guint number, const HnLimits *limits) {
  SpellRow *row = &rows->rows[number];
  fill_gaps(row, rows->n_positions);
  const HnDomain *domains = is_mostly_fixed(rows, row) ? row->domains : NULL;
  g_autoptr(GBytes) key = key_of(row, domains);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&rows->lock);
  SpellGraph *graph = g_hash_table_lookup(rows->graphs, key);
  if (graph == NULL) {
    SpellRules rules = {row->readings.at,
                        (guint)row->readings.size,
                        rows->n_positions,
                        rows->n_values,
                        rows->walls,
                        row->counted,
                        domains};
    graph = hn_spell_graph_new(&rules, limits);
    g_hash_table_insert(rows->graphs, g_steal_pointer(&key), graph);
  }
  row->graph = graph;
  return graph != NULL;
}

gint64 hn_spell_row_cost(const SpellRow *row, const HnValue *values) {
  gint64 cost = 0;
  for (gsize i = 0; i < row->readings.size; i++) {
    const Reading *reading = &row->readings.at[i];
    guint state = 0;
    for (guint position = reading->first; position < reading->end; position++)
      if (!hn_reading_step(reading, &state, values[position], &cost))
        return REJECTED;
    if (!hn_reading_end(reading, state, &cost))
      return REJECTED;
  }
  for (const Segment *segment = row->segments.at; segment < row->segments.at + row->segments.size;
       segment++) {
    if (segment->costs == NULL)
      continue;
    guint count = 0;
    for (guint position = segment->first; position < segment->end; position++)
      count += hn_domain_has(row->counted, values[position]);
    if (count > segment->most || segment->costs[count] == REJECTED)
      return REJECTED;
    cost += segment->costs[count];
  }
  return cost;
}
