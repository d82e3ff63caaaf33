#include "puzzles/nonogram/explain/standing.h"

HnDomain clue_colours(const Clue *clue) {
  HnDomain colours = 0;
  for (guint block = 0; block < clue->n_blocks; block++)
    colours |= block_colour(clue, block);
  return colours;
}

Owners standing_owners(const Standing *line, guint position) {
  Owners owners = {0, G_MAXUINT, 0, HN_NO_INDEX};
  for (guint block = 0; block < line->clue->n_blocks; block++) {
    guint length = line->clue->blocks[block].length;
    if (placements_cover(line->placements, block, position))
      owners = (Owners){owners.count + 1, MIN(owners.shortest, length), MAX(owners.longest, length),
                        owners.count == 0 ? block : HN_NO_INDEX};
  }
  return owners;
}

Span standing_run(const Standing *line, guint position) {
  Span run = {position, position + 1};
  while (run.from > 0 && line->known[run.from - 1] == line->known[position])
    run.from--;
  while (run.to < line->length && line->known[run.to] == line->known[position])
    run.to++;
  return run;
}

static void find_own_cells(Standing *line) {
  for (guint at = 0; at < line->length;) {
    Span run = standing_run(line, at);
    guint block = is_coloured(line->known[at]) ? standing_owners(line, at).only : HN_NO_INDEX;
    at = run.to;
    if (block == HN_NO_INDEX)
      continue;
    BlockStanding *owner = &line->blocks[block];
    owner->own = (Span){span_length(owner->own) > 0 ? owner->own.from : run.from, run.to};
    owner->complete = span_length(run) == line->clue->blocks[block].length;
  }
}

/* Is it the only block of its colour that is long enough for its longest run, apart from those that
 * are complete and were evident before it? */
static gboolean alone_in_size(const Standing *line, guint block) {
  const Block *blocks = line->clue->blocks;
  Span own = line->blocks[block].own;
  guint longest = 0;
  for (guint at = own.from; at < own.to; at = standing_run(line, at).to)
    if (is_coloured(line->known[at]))
      longest = MAX(longest, span_length(standing_run(line, at)));
  for (guint other = 0; other < line->clue->n_blocks; other++)
    if (other != block && blocks[other].colour == blocks[block].colour &&
        blocks[other].length >= longest &&
        !(line->blocks[other].complete && line->blocks[other].evident))
      return FALSE;
  return TRUE;
}

static gboolean has_room(const Standing *line, guint block, gint from, gint to) {
  guint solid = 0;
  for (gint at = from; at < to; at++) {
    solid = standing_bars(line, (guint)at, block_colour(line->clue, block)) ? 0 : solid + 1;
    if (solid == line->clue->blocks[block].length)
      return TRUE;
  }
  return FALSE;
}

/* Counting on from the end of the line, or from an evident block, it is next, and there is no room
 * for it short of its cells. */
static gboolean next_in_turn(const Standing *line, guint block, gboolean backwards) {
  guint neighbour = backwards ? block + 1 : block - 1;
  Span own = line->blocks[block].own;
  gint from = 0, to = (gint)line->length;
  if (neighbour < line->clue->n_blocks) {
    if (!line->blocks[neighbour].evident)
      return FALSE;
    Span sure = placements_overlap(line->placements, neighbour);
    gint gap = (gint)gap_after(line->clue, MIN(block, neighbour));
    from = (gint)sure.to + gap;
    to = (gint)sure.from - gap;
  }
  return backwards ? !has_room(line, block, (gint)own.to + 1, to)
                   : !has_room(line, block, from, (gint)own.from - 1);
}

static void find_evident(Standing *line) {
  for (gboolean more = TRUE; more;) {
    more = FALSE;
    for (guint block = 0; block < line->clue->n_blocks; block++) {
      BlockStanding *standing = &line->blocks[block];
      if (standing->evident || span_length(standing->own) == 0)
        continue;
      standing->evident = next_in_turn(line, block, FALSE) || next_in_turn(line, block, TRUE) ||
                          alone_in_size(line, block);
      more |= standing->evident;
    }
  }
}

Standing *standing_new(const Clue *clue, const HnDomain *known, guint length) {
  Placements *placements = placements_new(clue, known, length);
  if (!placements)
    return NULL;
  Standing *line = g_new(Standing, 1);
  *line = (Standing){
      clue, length, known, placements, g_new0(BlockStanding, clue->n_blocks + 1), .decided = TRUE};
  find_own_cells(line);
  find_evident(line);
  for (guint block = 0; block < clue->n_blocks; block++) {
    line->blocks[block].fixed = placements->earliest[block] == placements->latest[block];
    line->decided &= line->blocks[block].fixed;
    line->n_left += !line->blocks[block].complete;
  }
  return line;
}

void standing_free(Standing *line) {
  if (!line)
    return;
  placements_free(line->placements);
  g_free(line->blocks);
  g_free(line);
}
