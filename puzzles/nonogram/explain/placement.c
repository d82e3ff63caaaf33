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

/* Sets `ends[block][start]` for each place that the block and all those read before it allow. */
static void sweep(const Reading *reading, guint8 *ends) {
  const Clue *clue = reading->clue;
  guint length = reading->length, slack = length - clue_span(clue), first = 0;
  gssize stride = reading->backwards ? -1 : 1;
  const HnDomain *line = reading->backwards ? reading->line + length - 1 : reading->line;
  /* By how far the block is from where it would be if all were packed tight: may it lie there? */
  g_autofree guint8 *fits = g_new0(guint8, slack + 1);
  fits[0] = TRUE;
  for (guint index = 0; index < clue->n_blocks; index++) {
    guint number = block_at(reading, index), solid = 0;
    const Block *block = &clue->blocks[number];
    gboolean gap = index > 0 && clue->blocks[block_at(reading, index - 1)].colour == block->colour;
    gboolean reached = FALSE;
    first += gap;
    for (guint at = first; at + 1 < first + block->length; at++)
      solid = line[at * stride] >> block->colour & 1 ? solid + 1 : 0;
    for (guint shift = 0; shift <= slack; shift++) {
      guint at = first + shift, end = at + block->length;
      guint start = reading->backwards ? length - end : at;
      gboolean after_blank = at > 0 && (line[(at - 1) * stride] >> NONOGRAM_EMPTY & 1);
      reached = (fits[shift] && !gap) || (after_blank && (reached || fits[shift]));
      solid = line[(end - 1) * stride] >> block->colour & 1 ? solid + 1 : 0;
      fits[shift] = reached && solid >= block->length &&
                    (number != reading->bound_block || span_has(reading->bound, start));
      ends[number * length + start] = fits[shift];
    }
    first += block->length;
  }
}

Placements *placements_new_with(const Clue *clue, const HnDomain *line, guint length, guint block,
                                Span starts) {
  if (clue_span(clue) > length)
    return NULL;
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
