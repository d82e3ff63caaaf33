#include "puzzles/nonogram/explain/draw-line.h"

#include <glib/gi18n.h>

#define MOST_WAYS 6
#define LONGEST_STRETCH 16

/* Draws on from a coloured cell, for as long as its block is certain to go on. */
static void extend_block(const LineStep *step, HnDomain *way, guint from, gint direction) {
  for (guint at = from + (guint)direction; is_coloured(way[from]) && at < step->line.length;
       at += (guint)direction) {
    HnDomain before = way[at];
    way[at] &= ~way[from];
    g_autoptr(Placements) otherwise = placements_new(step->clue, way, step->line.length);
    way[at] = otherwise ? before : way[from];
    if (otherwise)
      return;
  }
}

/* A copy of the line, with the blocks that stick out of the stretch. */
static HnDomain *way_of(const LineStep *step, const HnDomain *line, Span stretch) {
  HnDomain *way = g_memdup2(line, step->line.length * sizeof(HnDomain));
  extend_block(step, way, stretch.from, -1);
  extend_block(step, way, stretch.to - 1, 1);
  return way;
}

/* Tries each value from `at` to the end of the stretch, until there is one way too many. */
static void add_ways(const LineStep *step, HnDomain *line, Span stretch, guint at,
                     GPtrArray *ways) {
  HnDomain before = line[at];
  for (HnDomain rest = before; rest && ways->len <= MOST_WAYS; rest &= rest - 1) {
    line[at] = rest & -rest;
    g_autoptr(Placements) placements = placements_new(step->clue, line, step->line.length);
    if (placements && at + 1 < stretch.to)
      add_ways(step, line, stretch, at + 1, ways);
    else if (placements)
      g_ptr_array_add(ways, way_of(step, line, stretch));
  }
  line[at] = before;
}

static Span span_with(Span span, guint at) {
  return (Span){MIN(span.from, at), MAX(span.to, at + 1)};
}

GPtrArray *line_step_ways(const LineStep *step, Span *stretch) {
  Span open = {G_MAXUINT, 0}, nearest = {0, G_MAXUINT};
  for (guint at = 0; at < step->line.length; at++)
    if (step->removed[at] && step->arguments[at].type == ARGUMENT_NONE)
      open = span_with(open, at);
  Span all = open;
  for (guint at = 0; at < step->line.length; at++) {
    all = step->known[at] != step->full ? span_with(all, at) : all;
    if (is_coloured(step->known[at]) && span_length(span_with(open, at)) < span_length(nearest))
      nearest = span_with(open, at);
  }
  g_autofree HnDomain *line = g_memdup2(step->known, step->line.length * sizeof(HnDomain));
  for (guint turn = 0; turn < 2; turn++) {
    g_autoptr(GPtrArray) ways = g_ptr_array_new_with_free_func(g_free);
    *stretch = turn == 0 ? all : nearest;
    if (span_length(*stretch) <= LONGEST_STRETCH)
      add_ways(step, line, *stretch, stretch->from, ways);
    if (ways->len > 1 && ways->len <= MOST_WAYS)
      return g_steal_pointer(&ways);
  }
  return NULL;
}

/* A new strip that shows the step's facts, for the caller to draw on. */
static StripCell *add_strip(Wording *wording, const LineStep *step, const char *label) {
  StripCell *cells = line_strip_add(wording, label, step->line.length);
  for (guint at = 0; at < step->line.length; at++) {
    cells[at] = (StripCell){.values = step->known[at],
                            .cited = step->known[at] != step->full,
                            .concluded = step->removed[at] != 0,
                            .begins_group = at % 5 == 0};
    g_snprintf(cells[at].name, sizeof cells[at].name, "%u", at + 1);
  }
  return cells;
}

static void draw_block(StripCell *cells, Span span, HnDomain colour, gboolean faded) {
  for (guint at = span.from; at < span.to; at++) {
    cells[at].values = colour;
    cells[at].faded = faded;
  }
}

/* The blocks that the sentences name stand out from the rest. */
static void draw_placement(StripCell *cells, const Clue *clue, const guint *starts,
                           const Mentions *mentions) {
  gboolean any_named = memchr(mentions->named, TRUE, clue->n_blocks) != NULL;
  for (guint block = 0; block < clue->n_blocks; block++)
    draw_block(cells, (Span){starts[block], starts[block] + clue->blocks[block].length},
               hn_domain_of(clue->blocks[block].colour), any_named && !mentions->named[block]);
}

static HnDomain colour_of_size(const Clue *clue, guint size) {
  guint block = 0;
  while (block + 1 < clue->n_blocks && clue->blocks[block].length != size)
    block++;
  return hn_domain_of(clue->blocks[block].colour);
}

static HnDomain colour_known_in(const LineStep *step, Span span) {
  while (span_length(span) > 1 && !is_coloured(step->known[span.from]))
    span.from++;
  return step->known[span.from];
}

/* The block that the step's name is about, in the place that the sentences try for it. */
static void draw_lead(Wording *wording, const LineStep *step) {
  guint at = 0, length = step->line.length;
  while (step->arguments[at].type != step->lead)
    at++;
  const Argument *lead = &step->arguments[at];
  guint from = MIN(lead->span.from, length - lead->size);
  if (lead->type == ARGUMENT_SPLIT || lead->type == ARGUMENT_CLOSE)
    /* Translators: this and the short texts after it label small drawings of a line. */
    draw_block(add_strip(wording, step, _("too long")), span_with(lead->span, at),
               colour_known_in(step, lead->span), FALSE);
  else if (lead->type == ARGUMENT_GAP)
    draw_block(add_strip(wording, step, _("does not fit")), (Span){from, from + lead->size},
               colour_of_size(step->clue, lead->size), FALSE);
  else if (lead->type == ARGUMENT_PULL)
    draw_block(add_strip(wording, step, _("would touch")), lead->span, step->known[lead->cell],
               FALSE);
  else if (lead->type == ARGUMENT_ANCHOR)
    /* Translators: the label of a picture of a block that is pushed against an edge. */
    draw_block(add_strip(wording, step, _("pushed")), lead->span, step->known[lead->cell], FALSE);
}

static void draw_ways(Wording *wording, const LineStep *step, const GPtrArray *ways) {
  for (guint i = 0; i < ways->len; i++) {
    /* Translators: the label of a picture of one way to fill some cells. */
    g_autofree char *label = g_strdup_printf(_("way %u"), i + 1);
    StripCell *cells = add_strip(wording, step, label);
    for (guint at = 0; at < step->line.length; at++)
      cells[at].values = ((const HnDomain *)ways->pdata[i])[at];
  }
}

void line_step_draw(const LineStep *step, const Mentions *mentions, Wording *wording) {
  const Placements *placements = step->placements;
  const Clue *clue = step->clue;
  if (step->n_known > 0)
    add_strip(wording, step, _("known"));
  if (mentions->slides &&
      memcmp(placements->earliest, placements->latest, clue->n_blocks * sizeof(guint)) != 0) {
    draw_placement(add_strip(wording, step, _("earliest")), clue, placements->earliest, mentions);
    draw_placement(add_strip(wording, step, _("latest")), clue, placements->latest, mentions);
  } else if (mentions->slides) {
    draw_placement(add_strip(wording, step, _("only way")), clue, placements->earliest, mentions);
  }
  if (step->lead != ARGUMENT_NONE)
    draw_lead(wording, step);
  if (mentions->ways)
    draw_ways(wording, step, mentions->ways);
  StripCell *cells = add_strip(wording, step, _("hence"));
  for (guint at = 0; at < step->line.length; at++)
    cells[at].values &= ~step->removed[at];
}
