#include "puzzles/nonogram/explain/placement.h"

/* A line read from one of its ends. */
typedef struct {
  const Clue *clue;
  const HnDomain *line;
  guint length;
  gboolean backwards;
  guint bound_block; /* starts within `bound`, counted from the true start */
  Span bound;
} Reading;

static guint block_at(const Reading *reading, guint index) {
  return reading->backwards ? reading->clue->n_blocks - 1 - index : index;
}

static HnDomain domain_at(const Reading *reading, guint at) {
  return reading->line[reading->backwards ? reading->length - 1 - at : at];
}

/* Sets `ends[block][start]` for each place that the block and all those read before it allow. */
static void sweep(const Reading *reading, guint8 *ends) {
  const Clue *clue = reading->clue;
  guint length = reading->length;
  g_autofree guint8 *may_start = g_new0(guint8, 2 * (gsize)(length + 1));
  guint8 *ended = may_start + length + 1;
  ended[0] = TRUE;
  for (guint index = 0; index < clue->n_blocks; index++) {
    guint number = block_at(reading, index), solid = 0;
    const Block *block = &clue->blocks[number];
    gboolean gap = index > 0 && clue->blocks[block_at(reading, index - 1)].colour == block->colour;
    for (guint at = 0; at <= length; at++)
      may_start[at] = (!gap && ended[at]) ||
                      (at > 0 && (may_start[at - 1] || ended[at - 1]) &&
                       hn_domain_has(domain_at(reading, at - 1), NONOGRAM_EMPTY));
    ended[0] = FALSE;
    for (guint end = 1; end <= length; end++) {
      solid = hn_domain_has(domain_at(reading, end - 1), block->colour) ? solid + 1 : 0;
      guint start = reading->backwards ? length - end : end - block->length;
      ended[end] = solid >= block->length && may_start[end - block->length] &&
                   (number != reading->bound_block || span_has(reading->bound, start));
      if (ended[end])
        ends[number * length + start] = TRUE;
    }
  }
}

Placements *placements_new_with(const Clue *clue, const HnDomain *line, guint length, guint block,
                                Span starts) {
  gsize size = (gsize)clue->n_blocks * length;
  g_autoptr(Placements) placements = g_new(Placements, 1);
  g_autofree guint8 *from_end = g_new0(guint8, size + 1);
  *placements = (Placements){clue, length, g_new0(guint8, size + 1),
                             g_new(guint, clue->n_blocks + 1), g_new(guint, clue->n_blocks + 1)};
  sweep(&(Reading){clue, line, length, FALSE, block, starts}, placements->starts);
  sweep(&(Reading){clue, line, length, TRUE, block, starts}, from_end);
  for (guint number = 0; number < clue->n_blocks; number++) {
    placements->earliest[number] = HN_NO_INDEX;
    for (guint start = 0; start < length; start++) {
      if (!(placements->starts[number * length + start] &= from_end[number * length + start]))
        continue;
      placements->earliest[number] = MIN(placements->earliest[number], start);
      placements->latest[number] = start;
    }
    if (placements->earliest[number] == HN_NO_INDEX)
      return NULL;
  }
  for (guint at = 0; clue->n_blocks == 0 && at < length; at++)
    if (!hn_domain_has(line[at], NONOGRAM_EMPTY))
      return NULL;
  return g_steal_pointer(&placements);
}

Placements *placements_new(const Clue *clue, const HnDomain *line, guint length) {
  return placements_new_with(clue, line, length, HN_NO_INDEX, (Span){0});
}

void placements_free(Placements *placements) {
  if (!placements)
    return;
  g_free(placements->starts);
  g_free(placements->earliest);
  g_free(placements->latest);
  g_free(placements);
}

Span placements_reach(const Placements *placements, guint block) {
  return (Span){placements->earliest[block],
                placements->latest[block] + placements->clue->blocks[block].length};
}

Span placements_overlap(const Placements *placements, guint block) {
  guint end = placements->earliest[block] + placements->clue->blocks[block].length;
  return (Span){placements->latest[block], MAX(end, placements->latest[block])};
}

gboolean placements_cover(const Placements *placements, guint block, guint position) {
  if (!span_has(placements_reach(placements, block), position))
    return FALSE;
  for (guint back = 0; back < placements->clue->blocks[block].length && back <= position; back++)
    if (placements->starts[block * placements->length + position - back])
      return TRUE;
  return FALSE;
}

HnValue *placements_draw(const Placements *placements, const guint *starts) {
  HnValue *values = g_new(HnValue, placements->length);
  memset(values, HN_NO_VALUE, placements->length);
  for (guint number = 0; number < placements->clue->n_blocks; number++) {
    const Block *block = &placements->clue->blocks[number];
    memset(values + starts[number], block->colour, block->length);
  }
  return values;
}

HnDomain *line_domains(const Nonogram *nonogram, Line line, const GArray *facts) {
  HnDomain *domains = g_new(HnDomain, line.length);
  for (guint at = 0; at < line.length; at++)
    domains[at] = hn_domain_full(nonogram->document.n_values);
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    guint offset = fact->cell - line.first;
    if (fact->cell >= line.first && offset % line.stride == 0 && offset / line.stride < line.length)
      domains[offset / line.stride] &= fact->values;
  }
  return domains;
}
