#include "puzzles/nonogram/explain/argument.h"

#define EMPTY hn_domain_of(NONOGRAM_EMPTY)
#define NO_ARGUMENT ((Argument){ARGUMENT_TRIAL, HN_NO_INDEX})

guint line_step_crossing(const LineStep *step, guint position) {
  return step->line.is_row ? step->nonogram->document.rows + position : position;
}

static guint overlapping_block(const Standing *line, guint position) {
  for (guint block = 0; block < line->clue->n_blocks; block++)
    if (span_has(placements_overlap(line->placements, block), position))
      return block;
  return HN_NO_INDEX;
}

/* The colours of the blocks whose reach has the position. */
static HnDomain colours_in_reach(const Standing *line, guint position) {
  HnDomain colours = 0;
  for (guint block = 0; block < line->clue->n_blocks; block++)
    if (span_has(placements_reach(line->placements, block), position))
      colours |= block_colour(line->clue, block);
  return colours;
}

/* Is no more than `colour` in question at a position that stays or becomes empty? */
static gboolean denies_only(const LineStep *step, guint at, HnDomain colour) {
  HnDomain removed = step->removed[at];
  return (removed & colour) && !(removed & ~colour & (EMPTY | clue_colours(step->standing->clue)));
}

/* Does the line end on that side of the block, or go on with a block that is complete? */
static gboolean next_to_finished(const Standing *line, guint block, gboolean backwards) {
  return standing_is_done(line, backwards ? block + 1 : block - 1);
}

/* Does a mark, the edge or a complete block stop the block right at that end of its reach? */
static gboolean is_walled(const Standing *line, guint block, gboolean backwards) {
  Span reach = placements_reach(line->placements, block);
  guint wall = backwards ? reach.to : reach.from - 1, beyond = backwards ? wall + 1 : wall - 1;
  return standing_bars(line, wall, block_colour(line->clue, block)) ||
         (next_to_finished(line, block, backwards) && beyond < line->length &&
          line->known[beyond] == block_colour(line->clue, block));
}

static gboolean is_bare(const Standing *line, guint block) {
  return line->blocks[block].fixed && !line->blocks[block].complete;
}

static gboolean packs_with_next(const Standing *line, guint block) {
  return block < line->clue->n_blocks - 1 && is_bare(line, block) && is_bare(line, block + 1) &&
         placements_reach(line->placements, block).to + gap_after(line->clue, block) ==
             line->placements->earliest[block + 1];
}

static Argument argue_packed(const Standing *line, guint block) {
  guint first = block, last = block;
  while (first > 0 && packs_with_next(line, first - 1))
    first--;
  while (packs_with_next(line, last))
    last++;
  if (first == last || !is_walled(line, first, FALSE) || !is_walled(line, last, TRUE))
    return NO_ARGUMENT;
  Span span = {line->placements->earliest[first], placements_reach(line->placements, last).to};
  gboolean evident = next_to_finished(line, first, FALSE) && next_to_finished(line, last, TRUE);
  return (Argument){ARGUMENT_PACKED, first, evident, span, .last = last};
}

gboolean line_step_uses_own(const LineStep *step, guint block) {
  Span own = step->standing->blocks[block].own;
  for (guint at = own.from; at < own.to; at++)
    if (!step->cited || is_coloured(step->cited[at]))
      return TRUE;
  return FALSE;
}

/* From the first to the last position of the span that has something removed. */
static Span news_within(const LineStep *step, Span span) {
  while (span.from < span.to && !step->removed[span.from])
    span.from++;
  while (span.from < span.to && !step->removed[span.to - 1])
    span.to--;
  return span;
}

/* Pushed against a wall, the block goes past its own cells and over all that is new. */
static Argument anchor_block(const LineStep *step, guint block, Span news, gboolean backwards) {
  const Standing *line = step->standing;
  const BlockStanding *standing = &line->blocks[block];
  guint size = line->clue->blocks[block].length;
  guint start = (backwards ? line->placements->latest : line->placements->earliest)[block];
  if (!standing_bars(line, backwards ? start + size : start - 1, block_colour(line->clue, block)) ||
      (backwards ? news.to > standing->own.to : news.from < standing->own.from))
    return NO_ARGUMENT;
  return (Argument){ARGUMENT_ANCHOR,
                    block,
                    standing->evident,
                    {start, start + size},
                    .cell = backwards ? standing->own.to - 1 : standing->own.from,
                    .backwards = backwards};
}

/* Why a block that is not complete covers what it does. If it is fixed, that is all of it. */
static Argument argue_block(const LineStep *step, guint block) {
  const Standing *line = step->standing;
  const BlockStanding *standing = &line->blocks[block];
  Span sure = placements_overlap(line->placements, block), own = standing->own;
  Span news = standing->fixed ? sure : news_within(step, sure);
  Argument argument = NO_ARGUMENT;
  /* A block's own cells place it at a glance, but are no reason for what it overlaps anyway. */
  gboolean tied = standing->fixed ? span_length(own) > 0 : line_step_uses_own(step, block);
  if (tied && own.from <= news.from && news.to <= own.to)
    argument = (Argument){ARGUMENT_JOIN, block, standing->evident, own};
  for (guint way = 0; way < 2 && tied && argument.type == ARGUMENT_TRIAL; way++)
    argument = anchor_block(step, block, news, way == 1);
  Argument packed = argue_packed(line, block);
  if (packed.type == ARGUMENT_PACKED)
    return packed;
  if (argument.type != ARGUMENT_TRIAL)
    return argument;
  gboolean between = next_to_finished(line, block, FALSE) && next_to_finished(line, block, TRUE);
  return (Argument){ARGUMENT_OVERLAP, block, standing->fixed && (standing->evident || between)};
}

static Argument argue_overlap(const LineStep *step, guint at) {
  guint block = overlapping_block(step->standing, at);
  return block != HN_NO_INDEX ? argue_block(step, block) : NO_ARGUMENT;
}

static Argument argue_missing(const LineStep *step, guint at) {
  gboolean holds = !(step->removed[at] & (EMPTY | clue_colours(step->standing->clue)));
  return holds ? (Argument){ARGUMENT_MISSING, HN_NO_INDEX, TRUE} : NO_ARGUMENT;
}

/* The length of the longest block of a colour, leaving out those that are evidently elsewhere. */
static guint longest_left(const Standing *line, HnDomain colour, guint position) {
  guint longest = 0;
  for (guint block = 0; block < line->clue->n_blocks; block++) {
    const BlockStanding *standing = &line->blocks[block];
    if (block_colour(line->clue, block) == colour &&
        (!standing->complete || !standing->evident || span_has(standing->own, position)))
      longest = MAX(longest, line->clue->blocks[block].length);
  }
  return longest;
}

static Argument close_fixed(const LineStep *step, guint at, guint block, gboolean after) {
  const Standing *line = step->standing;
  const Clue *clue = line->clue;
  guint neighbour = after ? block + 1 : block - 1;
  HnDomain colour = block_colour(clue, block);
  /* Only a block of another colour could touch it, and that would be its neighbour in the clue. */
  if ((step->removed[at] & EMPTY) || !(step->removed[at] & colour) ||
      (neighbour < clue->n_blocks && (step->removed[at] & block_colour(clue, neighbour) & ~colour)))
    return NO_ARGUMENT;
  if (!line->blocks[block].complete)
    return argue_block(step, block);
  Span run = line->blocks[block].own;
  gboolean evident =
      line->blocks[block].evident || longest_left(line, colour, run.from) == span_length(run);
  return (Argument){ARGUMENT_CLOSE, block, evident, run, span_length(run)};
}

static Argument close_beside(const LineStep *step, guint at, guint beside) {
  const Standing *line = step->standing;
  guint block = beside < line->length ? overlapping_block(line, beside) : HN_NO_INDEX;
  if (block != HN_NO_INDEX)
    return line->blocks[block].fixed ? close_fixed(step, at, block, at > beside) : NO_ARGUMENT;
  if (beside >= line->length || !is_coloured(line->known[beside]) ||
      !denies_only(step, at, line->known[beside]))
    return NO_ARGUMENT;
  Span run = standing_run(line, beside);
  guint size = span_length(run);
  if (standing_owners(line, beside).longest != size)
    return NO_ARGUMENT;
  return (Argument){ARGUMENT_CLOSE, HN_NO_INDEX,
                    longest_left(line, line->known[beside], beside) == size, run, size};
}

static Argument argue_close(const LineStep *step, guint at) {
  Argument before = close_beside(step, at, at - 1), after = close_beside(step, at, at + 1);
  gboolean plainer = after.type == ARGUMENT_CLOSE && after.evident &&
                     !(before.type == ARGUMENT_CLOSE && before.evident);
  return before.type == ARGUMENT_TRIAL || plainer ? after : before;
}

/* Is it plainly the block's own cells that keep it from the position? */
static gboolean is_tethered(const LineStep *step, guint block, guint at) {
  const Standing *line = step->standing;
  if (block >= line->clue->n_blocks)
    return TRUE;
  Span own = line->blocks[block].own;
  return line->blocks[block].evident &&
         (line->blocks[block].fixed || line_step_uses_own(step, block)) &&
         MAX(own.to, at + 1) - MIN(own.from, at) > line->clue->blocks[block].length;
}

static Argument argue_reach(const LineStep *step, guint at) {
  const Standing *line = step->standing;
  HnDomain colours = colours_in_reach(line, at);
  guint next = 0;
  if (step->removed[at] & (EMPTY | colours))
    return NO_ARGUMENT;
  if (colours)
    return (Argument){ARGUMENT_COLOURS, HN_NO_INDEX};
  while (next < line->clue->n_blocks && line->placements->earliest[next] <= at)
    next++;
  return (Argument){ARGUMENT_REACH, next,
                    is_tethered(step, next - 1, at) && is_tethered(step, next, at)};
}

static Argument argue_split(const LineStep *step, guint at) {
  const Standing *line = step->standing;
  HnDomain colour = at > 0 && at + 1 < line->length ? line->known[at - 1] : 0;
  if (!is_coloured(colour) || line->known[at + 1] != colour || !denies_only(step, at, colour))
    return NO_ARGUMENT;
  Span run = {standing_run(line, at - 1).from, standing_run(line, at + 1).to};
  guint left = MAX(longest_left(line, colour, at - 1), longest_left(line, colour, at + 1));
  guint there = MAX(standing_owners(line, at - 1).longest, standing_owners(line, at + 1).longest);
  gboolean evident = span_length(run) > left;
  return span_length(run) > there
             ? (Argument){ARGUMENT_SPLIT, HN_NO_INDEX, evident, run, evident ? left : there, at}
             : NO_ARGUMENT;
}

/* Has the block no filled cell of its own, and do its neighbours leave it a part of the span? */
static gboolean could_come_to(const Standing *line, guint block, Span span) {
  const Clue *clue = line->clue;
  return span_length(line->blocks[block].own) == 0 &&
         (block == 0 ||
          line->placements->earliest[block - 1] + clue->blocks[block - 1].length < span.to) &&
         (block + 1 == clue->n_blocks || line->placements->latest[block + 1] > span.from);
}

static Argument argue_gap(const LineStep *step, guint at) {
  const Standing *line = step->standing;
  Argument argument = {ARGUMENT_GAP, HN_NO_INDEX, TRUE, {at, at + 1}};
  Span *gap = &argument.span;
  while (!standing_bars(line, gap->from - 1, ~EMPTY))
    gap->from--;
  while (!standing_bars(line, gap->to, ~EMPTY))
    gap->to++;
  for (guint cell = gap->from; cell < gap->to; cell++)
    if (!(line->known[cell] & EMPTY))
      return NO_ARGUMENT;
  for (guint block = 0; block < line->clue->n_blocks; block++) {
    gboolean fits = line->clue->blocks[block].length <= span_length(*gap);
    argument.evident &= !fits || line->blocks[block].complete;
    if (!could_come_to(line, block, *gap))
      continue;
    if (fits)
      return NO_ARGUMENT;
    argument.block = MIN(argument.block, block);
    argument.last = block;
  }
  return argument.block != HN_NO_INDEX || (argument.evident && line->n_left > 0) ? argument
                                                                                 : NO_ARGUMENT;
}

/* Looks from the position towards a wall, past a filled cell whose block must stretch this far. */
static Argument stretch_towards(const LineStep *step, guint at, gboolean backwards) {
  const Standing *line = step->standing;
  HnDomain colour = line->known[at] & ~step->removed[at];
  guint way = backwards ? 1 : G_MAXUINT, wall = at, cell = HN_NO_INDEX;
  for (; is_coloured(colour) && !standing_bars(line, wall, colour); wall += way)
    cell = line->known[wall] == colour ? wall : cell;
  if (cell == HN_NO_INDEX)
    return NO_ARGUMENT;
  guint size = standing_owners(line, cell).shortest;
  Span span = backwards ? (Span){wall - size, wall} : (Span){wall + 1, wall + 1 + size};
  gboolean evident = TRUE;
  for (guint block = 0; block < line->clue->n_blocks; block++)
    evident &= line->blocks[block].complete || block_colour(line->clue, block) != colour ||
               line->clue->blocks[block].length >= size;
  return span_has(span, at)
             ? (Argument){ARGUMENT_STRETCH,      HN_NO_INDEX, evident, span, size, cell,
                          .backwards = backwards}
             : NO_ARGUMENT;
}

static Argument argue_stretch(const LineStep *step, guint at) {
  Argument argument = stretch_towards(step, at, FALSE);
  return argument.type != ARGUMENT_TRIAL ? argument : stretch_towards(step, at, TRUE);
}

/* The cell is the first that is open from one end, and only the next block could take it. */
static Argument pull_from(const LineStep *step, guint at, gboolean backwards) {
  const Standing *line = step->standing;
  guint way = backwards ? G_MAXUINT : 1, block = backwards ? line->clue->n_blocks - 1 : 0;
  for (guint cell = at - way; cell < line->length; cell -= way)
    if (!hn_domain_is_single(line->known[cell]))
      return NO_ARGUMENT;
  while (block < line->clue->n_blocks && line->blocks[block].complete &&
         (line->blocks[block].own.from > at) == backwards)
    block += way;
  /* With one block left, or more of it filled in, its reach says the same more plainly. */
  if (block >= line->clue->n_blocks || line->n_left == 1 ||
      span_length(line->blocks[block].own) > 1 || line->blocks[block].complete)
    return NO_ARGUMENT;
  HnDomain colour = block_colour(line->clue, block);
  guint size = line->clue->blocks[block].length, cell = at;
  for (guint i = 0; i < size && !standing_bars(line, cell, colour); i++)
    cell += way;
  if (cell != at + way * size || cell >= line->length || line->known[cell] != colour ||
      !standing_bars(line, at - way, colour) || !denies_only(step, at, colour))
    return NO_ARGUMENT;
  return (Argument){ARGUMENT_PULL, block, TRUE, {at, at + 1}, size, cell, .backwards = backwards};
}

static Argument argue_pull(const LineStep *step, guint at) {
  Argument argument = pull_from(step, at, FALSE);
  return argument.type != ARGUMENT_TRIAL ? argument : pull_from(step, at, TRUE);
}

/* The first of these that is evident, or else the first that holds. */
static Argument argue(const LineStep *step, guint at) {
  static Argument (*const arguers[])(const LineStep *step, guint at) = {
      argue_missing, argue_overlap, argue_close, argue_stretch, argue_split};
  Argument found[G_N_ELEMENTS(arguers) + 2], first = NO_ARGUMENT;
  guint count = 0;
  for (; count < G_N_ELEMENTS(arguers); count++) {
    found[count] = arguers[count](step, at);
    /* All that one block covers goes into one sentence. */
    if (found[count].evident ||
        (arguers[count] == argue_overlap && found[count].block != HN_NO_INDEX))
      return found[count];
  }
  Argument pull = argue_pull(step, at), reach = argue_reach(step, at);
  if (pull.evident || reach.evident)
    return pull.evident ? pull : reach;
  found[count++] = argue_gap(step, at);
  found[count++] = reach;
  for (guint i = 0; i < count; i++) {
    if (found[i].evident)
      return found[i];
    first = first.type == ARGUMENT_TRIAL ? found[i] : first;
  }
  return first;
}

static gboolean is_loose(const LineStep *step, const Argument *argument) {
  return !step->standing->blocks[argument->block].fixed;
}

gboolean arguments_match(const LineStep *step, const Argument *a, const Argument *b) {
  if (a->type != b->type)
    return FALSE;
  switch (a->type) {
  case ARGUMENT_OVERLAP:
    return a->block == b->block || (is_loose(step, a) && is_loose(step, b));
  case ARGUMENT_GAP:
    return a->span.from == b->span.from || (a->evident && b->evident);
  case ARGUMENT_CLOSE:
    if (a->block != HN_NO_INDEX && b->block != HN_NO_INDEX)
      return a->block == b->block ||
             (step->standing->blocks[a->block].evident && step->standing->blocks[b->block].evident);
    return a->span.from == b->span.from ||
           (a->block == b->block && a->size == b->size && a->evident && b->evident &&
            step->known[a->span.from] == step->known[b->span.from]);
  case ARGUMENT_REACH:
    return a->block == b->block || (step->standing->clue->n_blocks == 1);
  default:
    return a->block == b->block && a->cell == b->cell && a->backwards == b->backwards;
  }
}

gboolean argument_involves(const Argument *argument, guint block) {
  if (argument->block == HN_NO_INDEX || argument->type == ARGUMENT_GAP)
    return FALSE;
  if (argument->type == ARGUMENT_PACKED)
    return argument->block <= block && block <= argument->last;
  return argument->block == block ||
         (argument->type == ARGUMENT_REACH && argument->block == block + 1);
}

/* Is all that the step cites told by the crossing clues' colours alone? */
static gboolean rests_on_missing_colours(const LineStep *step) {
  gboolean any = FALSE;
  for (guint at = 0; step->cited && at < step->line.length; at++) {
    if (step->cited[at] == step->full)
      continue;
    HnDomain possible = EMPTY | clue_colours(&step->nonogram->clues[line_step_crossing(step, at)]);
    if (is_empty(step->cited[at]) || (possible & ~step->cited[at]))
      return FALSE;
    any = TRUE;
  }
  return any;
}

static Technique classify(const LineStep *step) {
  static const Technique named_by[N_ARGUMENTS] = {
      [ARGUMENT_PULL] = TECHNIQUE_PULLING_BACK,  [ARGUMENT_SPLIT] = TECHNIQUE_SPLITTING,
      [ARGUMENT_GAP] = TECHNIQUE_GAP_TOO_SMALL,  [ARGUMENT_PACKED] = TECHNIQUE_EXACT_FIT,
      [ARGUMENT_JOIN] = TECHNIQUE_JOINING,       [ARGUMENT_ANCHOR] = TECHNIQUE_ANCHORED,
      [ARGUMENT_STRETCH] = TECHNIQUE_ANCHORED,   [ARGUMENT_CLOSE] = TECHNIQUE_CLOSING,
      [ARGUMENT_OVERLAP] = TECHNIQUE_OVERLAP,    [ARGUMENT_MISSING] = TECHNIQUE_MISSING_COLOUR,
      [ARGUMENT_REACH] = TECHNIQUE_OUT_OF_REACH, [ARGUMENT_COLOURS] = TECHNIQUE_OUT_OF_REACH,
  };
  const Standing *line = step->standing;
  ArgumentType lead = ARGUMENT_TRIAL;
  gboolean slides = FALSE;
  if (line->clue->n_blocks == 0)
    return TECHNIQUE_EMPTY_LINE;
  if (line->n_left == 0)
    return TECHNIQUE_FINISHED_LINE;
  if (clue_span(line->clue) == line->length)
    return TECHNIQUE_EXACT_FIT;
  for (guint at = 0; at < line->length; at++) {
    /* A line is finished by placing its blocks, and its empty cells need no argument. */
    if (!step->removed[at] || (step->finishes && !(step->removed[at] & EMPTY) &&
                               overlapping_block(line, at) == HN_NO_INDEX))
      continue;
    if (step->arguments[at].type == ARGUMENT_TRIAL)
      return TECHNIQUE_LINE_CASES;
    lead = MIN(lead, step->arguments[at].type);
    slides |= step->arguments[at].type == ARGUMENT_OVERLAP && is_loose(step, &step->arguments[at]);
  }
  if (step->by_crossing)
    return TECHNIQUE_MISSING_COLOUR;
  if (lead == ARGUMENT_OVERLAP && !slides)
    return TECHNIQUE_EXACT_FIT;
  if (lead == ARGUMENT_OVERLAP && hn_domain_size(clue_colours(line->clue)) > 1)
    return TECHNIQUE_COLOUR_OVERLAP;
  return named_by[lead];
}

LineStep *line_step_new(const Nonogram *nonogram, guint rule, HnDomain *known, HnDomain *cited,
                        HnDomain *removed) {
  g_autoptr(LineStep) step = g_new(LineStep, 1);
  Line line = nonogram_line(nonogram, rule);
  HnDomain any = 0;
  *step = (LineStep){nonogram, rule,  line,    hn_domain_full(nonogram->document.n_values),
                     known,    cited, removed, .finishes = TRUE};
  for (guint at = 0; at < line.length; at++) {
    any |= removed[at];
    step->finishes &= hn_domain_is_single(known[at] & ~removed[at]);
  }
  step->standing = any ? standing_new(&nonogram->clues[rule], known, line.length) : NULL;
  if (!step->standing)
    return NULL;
  step->finishes &= step->standing->decided;
  step->arguments = g_new(Argument, line.length);
  for (guint at = 0; at < line.length; at++)
    step->arguments[at] = removed[at] ? argue(step, at) : NO_ARGUMENT;
  step->by_crossing = rests_on_missing_colours(step);
  step->technique = classify(step);
  return g_steal_pointer(&step);
}

HnDomain *line_as_seen(const Nonogram *nonogram, const HnStep *step) {
  Line line = nonogram_line(nonogram, g_array_index(step->rules, guint, 0));
  HnDomain *known = line_domains(nonogram, line, step->because);
  for (guint at = 0; hn_step_seen(step) && at < line.length; at++)
    known[at] &= hn_step_seen(step)[at];
  return known;
}

/* Takes `known`. */
static LineStep *line_step_from(const Nonogram *nonogram, const HnStep *step, HnDomain *known) {
  guint rule = g_array_index(step->rules, guint, 0);
  Line line = nonogram_line(nonogram, rule);
  HnDomain *removed = line_domains(nonogram, line, step->hence);
  for (guint at = 0; at < line.length; at++)
    removed[at] = known[at] & ~removed[at];
  return line_step_new(nonogram, rule, known, line_domains(nonogram, line, step->because), removed);
}

LineStep *line_step_of(const Nonogram *nonogram, const HnStep *step) {
  LineStep *taken = line_step_from(nonogram, step, line_as_seen(nonogram, step));
  if (taken)
    return taken;
  /* Marks that the step does not cite break the clue. */
  Line line = nonogram_line(nonogram, g_array_index(step->rules, guint, 0));
  return line_step_from(nonogram, step, line_domains(nonogram, line, step->because));
}

void line_step_free(LineStep *step) {
  if (!step)
    return;
  standing_free(step->standing);
  g_free(step->arguments);
  g_free(step->removed);
  g_free(step->cited);
  g_free(step->known);
  g_free(step);
}
