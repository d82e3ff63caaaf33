#include "puzzles/nonogram/explain/draw-line.h"

#include "puzzles/nonogram/explain/phrase.h"

#include <glib/gi18n.h>

#define MOST_WAYS 6

static GArray *ways_over(const Standing *line, guint position) {
  GArray *ways = g_array_new(FALSE, FALSE, sizeof(Way));
  for (guint block = 0; block < line->clue->n_blocks; block++)
    for (guint start = position + 1 - MIN(line->clue->blocks[block].length, position + 1);
         start <= position; start++)
      if (line->placements->starts[block * line->length + start])
        g_array_append_vals(ways, &(Way){block, start}, 1);
  return ways;
}

GArray *line_step_ways(const LineStep *step, Span *run) {
  guint at = 0, length = step->line.length;
  while (!step->removed[at] || step->arguments[at].type != ARGUMENT_TRIAL)
    at++;
  for (guint turn = 2; turn < 2 * length; turn++) {
    guint cell = turn % 2 ? at + turn / 2 : at - turn / 2;
    if (cell >= length || !is_coloured(step->known[cell]) ||
        (step->cited && step->cited[cell] == step->full))
      continue;
    g_autoptr(GArray) ways = ways_over(step->standing, cell);
    *run = standing_run(step->standing, cell);
    if (ways->len > 1 && ways->len <= MOST_WAYS)
      return g_steal_pointer(&ways);
  }
  return NULL;
}

static StripCell *add_marks(Wording *wording, const char *label, const HnDomain *known,
                            guint length) {
  StripCell *cells = line_strip_add(wording, label, length);
  for (guint at = 0; at < length; at++) {
    cells[at] = (StripCell){.values = known[at], .begins_group = at % 5 == 0};
    g_snprintf(cells[at].name, sizeof cells[at].name, "%u", at + 1);
  }
  return cells;
}

/* A new strip that shows the line as it stands, for the caller to draw on. */
static StripCell *add_strip(Wording *wording, const LineStep *step, const char *label) {
  StripCell *cells = add_marks(wording, label, step->known, step->line.length);
  for (guint at = 0; at < step->line.length; at++) {
    cells[at].cited = step->cited && step->cited[at] != step->full;
    cells[at].concluded = step->removed[at] != 0;
  }
  return cells;
}

/* A block that the sentences name carries its number. The others are faded, but never a mark. */
static void draw_block(StripCell *cells, const LineStep *step, guint block, guint start,
                       gboolean named) {
  const Clue *clue = step->standing->clue;
  guint size = clue->blocks[block].length;
  for (guint at = start; at < start + size; at++) {
    cells[at].values = block_colour(clue, block);
    cells[at].faded = !named && !is_coloured(step->known[at]);
  }
  cells[start].block = named ? size : 0;
}

static void draw_placement(StripCell *cells, const LineStep *step, const guint *starts,
                           const Mentions *mentions) {
  guint n_blocks = step->standing->clue->n_blocks;
  gboolean any_named = memchr(mentions->named, TRUE, n_blocks) != NULL;
  for (guint block = 0; block < n_blocks; block++)
    draw_block(cells, step, block, starts[block], !any_named || mentions->named[block]);
}

/* The block in its place, and faded, all that the other blocks must then cover or leave empty. */
static void draw_way(StripCell *cells, const LineStep *step, Way way) {
  const Clue *clue = step->standing->clue;
  g_autoptr(Placements) placements = placements_new_with(
      clue, step->known, step->line.length, way.block, (Span){way.start, way.start + 1});
  for (guint at = 0; at < step->line.length; at++) {
    HnDomain values = hn_domain_of(NONOGRAM_EMPTY);
    for (guint block = 0; block < clue->n_blocks; block++) {
      if (span_has(placements_overlap(placements, block), at))
        values &= ~hn_domain_of(NONOGRAM_EMPTY);
      if (placements_cover(placements, block, at))
        values |= block_colour(clue, block);
    }
    values &= step->known[at] & ~step->removed[at];
    if (hn_domain_is_single(values) || step->removed[at])
      cells[at].values = values;
    cells[at].faded = is_coloured(values) && !is_coloured(step->known[at]);
  }
  draw_block(cells, step, way.block, way.start, TRUE);
}

static void draw_ways(Wording *wording, const LineStep *step, const GArray *ways) {
  g_auto(Writer) writer = writer_of(step->nonogram);
  for (guint i = 0; i < ways->len; i++) {
    Way way = g_array_index(ways, Way, i);
    /* Translators: the label of a picture of one way to cover a cell, by a block ("the 3"). */
    const char *label = phrase(&writer, _("way %u: %s"), i + 1,
                               phrase_block(&writer, step->standing->clue, way.block));
    draw_way(add_strip(wording, step, label), step, way);
  }
}

static gboolean has_marks(const LineStep *step) {
  for (guint at = 0; at < step->line.length; at++)
    if (step->known[at] != step->full)
      return TRUE;
  return FALSE;
}

void line_step_draw(const LineStep *step, const Mentions *mentions, Wording *wording) {
  const Standing *line = step->standing;
  if (has_marks(step))
    /* Translators: this and the short texts after it label small drawings of a line. */
    add_strip(wording, step, _("known"));
  if (mentions->slides && !line->decided) {
    draw_placement(add_strip(wording, step, _("earliest")), step, line->placements->earliest,
                   mentions);
    draw_placement(add_strip(wording, step, _("latest")), step, line->placements->latest, mentions);
  } else if (mentions->slides && !step->finishes) {
    draw_placement(add_strip(wording, step, _("only way")), step, line->placements->earliest,
                   mentions);
  } else if (mentions->pushed) {
    /* Translators: the label of a picture of a block that is pushed against an edge. */
    draw_block(add_strip(wording, step, _("pushed")), step, mentions->pushed->block,
               mentions->pushed->span.from, TRUE);
  }
  if (mentions->ways)
    draw_ways(wording, step, mentions->ways);
  StripCell *cells = add_strip(wording, step, _("hence"));
  for (guint at = 0; at < line->length; at++)
    cells[at].values &= ~step->removed[at];
  for (guint block = 0; block < line->clue->n_blocks; block++) {
    Span place = placements_reach(line->placements, block);
    gboolean whole = line->blocks[block].fixed && (mentions->named[block] || step->finishes);
    for (guint at = place.from; whole && at < place.to; at++)
      whole = is_coloured(cells[at].values);
    if (whole)
      cells[place.from].block = span_length(place);
  }
}

void line_clash_draw(const HnDomain *known, const HnDomain *cited, HnDomain full, guint length,
                     Wording *wording) {
  StripCell *cells = add_marks(wording, _("known"), known, length);
  for (guint at = 0; at < length; at++)
    cells[at].cited = cited[at] != full;
}
