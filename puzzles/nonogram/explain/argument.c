#include "puzzles/nonogram/explain/argument.h"

#define EMPTY hn_domain_of(NONOGRAM_EMPTY)

HnDomain clue_colours(const Clue *clue) {
  HnDomain colours = 0;
  for (guint block = 0; block < clue->n_blocks; block++)
    colours |= hn_domain_of(clue->blocks[block].colour);
  return colours;
}

guint line_step_crossing(const LineStep *step, guint position) {
  return step->line.is_row ? step->nonogram->document.rows + position : position;
}

/* The blocks that can cover a position. */
typedef struct {
  guint count, last, shortest, longest;
} Owners;

static Owners owners_of(const LineStep *step, guint position) {
  Owners owners = {0, HN_NO_INDEX, G_MAXUINT, 0};
  for (guint block = 0; block < step->clue->n_blocks; block++) {
    guint length = step->clue->blocks[block].length;
    if (placements_cover(step->placements, block, position))
      owners = (Owners){owners.count + 1, block, MIN(owners.shortest, length),
                        MAX(owners.longest, length)};
  }
  if (owners.count > 1)
    owners.last = HN_NO_INDEX;
  return owners;
}

guint line_step_owner(const LineStep *step, guint position) {
  return owners_of(step, position).last;
}

static guint overlapping_block(const LineStep *step, guint position) {
  for (guint block = 0; block < step->clue->n_blocks; block++)
    if (span_has(placements_overlap(step->placements, block), position))
      return block;
  return HN_NO_INDEX;
}

/* The colours of the blocks whose reach has the position. */
static HnDomain colours_in_reach(const LineStep *step, guint position) {
  HnDomain colours = 0;
  for (guint block = 0; block < step->clue->n_blocks; block++)
    if (span_has(placements_reach(step->placements, block), position))
      colours |= hn_domain_of(step->clue->blocks[block].colour);
  return colours;
}

/* Positions before the line wrap round to beyond it. */
static gboolean known_as(const LineStep *step, guint position, HnDomain domain) {
  return position < step->line.length && step->known[position] == domain;
}

static gboolean sure_to_be(const LineStep *step, guint position, HnDomain colour) {
  if (position >= step->line.length)
    return FALSE;
  guint block = overlapping_block(step, position);
  return step->known[position] == colour ||
         (block != HN_NO_INDEX && hn_domain_of(step->clue->blocks[block].colour) == colour);
}

typedef gboolean (*CellTest)(const LineStep *step, guint position, HnDomain domain);

static Span grow(const LineStep *step, Span span, CellTest test, HnDomain domain) {
  while (test(step, span.from - 1, domain))
    span.from--;
  while (test(step, span.to, domain))
    span.to++;
  return span;
}

/* Is only `colour` in question at a position that stays or becomes empty? */
static gboolean denies_only(const LineStep *step, guint at, HnDomain colour) {
  HnDomain removed = step->removed[at];
  return (removed & colour) && !(removed & ~colour & (EMPTY | colours_in_reach(step, at)));
}

static Argument argue_missing(const LineStep *step, guint at) {
  gboolean holds = !(step->removed[at] & (EMPTY | clue_colours(step->clue)));
  return (Argument){holds ? ARGUMENT_MISSING : ARGUMENT_NONE};
}

static Argument argue_overlap(const LineStep *step, guint at) {
  guint block = overlapping_block(step, at);
  return (Argument){block != HN_NO_INDEX ? ARGUMENT_OVERLAP : ARGUMENT_NONE, block};
}

static Argument argue_reach(const LineStep *step, guint at) {
  HnDomain colours = colours_in_reach(step, at);
  guint next = 0;
  if (step->removed[at] & (EMPTY | colours))
    return (Argument){ARGUMENT_NONE};
  while (next < step->clue->n_blocks && step->placements->earliest[next] <= at)
    next++;
  return (Argument){ARGUMENT_REACH, colours ? HN_NO_INDEX : next};
}

static Argument argue_close(const LineStep *step, guint at) {
  for (guint beside = at - 1; beside != at + 3; beside += 2) {
    for (HnDomain rest = step->removed[at] & ~EMPTY; rest; rest &= rest - 1) {
      HnDomain colour = rest & -rest;
      if (!sure_to_be(step, beside, colour) || !denies_only(step, at, colour))
        continue;
      Span run = grow(step, (Span){beside, beside + 1}, sure_to_be, colour);
      Owners owners = owners_of(step, beside);
      gboolean cited = FALSE, growing = FALSE;
      for (guint cell = run.from; cell < run.to; cell++) {
        cited = cited || step->known[cell] == colour;
        growing = growing || step->removed[cell];
      }
      if (cited && !growing && owners.longest == span_length(run))
        return (Argument){ARGUMENT_CLOSE, owners.last, run, owners.longest};
    }
  }
  return (Argument){ARGUMENT_NONE};
}

static Argument argue_split(const LineStep *step, guint at) {
  HnDomain colour = at > 0 ? step->known[at - 1] : 0;
  if (!is_coloured(colour) || !known_as(step, at + 1, colour) || !denies_only(step, at, colour))
    return (Argument){ARGUMENT_NONE};
  Span run = grow(step, (Span){at, at + 1}, known_as, colour);
  guint longest = MAX(owners_of(step, at - 1).longest, owners_of(step, at + 1).longest);
  return (Argument){span_length(run) > longest ? ARGUMENT_SPLIT : ARGUMENT_NONE, HN_NO_INDEX, run,
                    longest, at};
}

static gboolean is_not_wall(const LineStep *step, guint position, HnDomain unused) {
  return position < step->line.length && !is_empty(step->known[position]);
}

/* The shortest of the blocks that could reach into a gap, were its ends not known to be empty. */
static guint shortest_near(const LineStep *step, Span gap) {
  guint length = step->line.length, shortest = G_MAXUINT;
  g_autofree HnDomain *opened = g_memdup2(step->known, length * sizeof(HnDomain));
  opened[gap.from > 0 ? gap.from - 1 : gap.to] = step->full;
  opened[gap.to < length ? gap.to : gap.from - 1] = step->full;
  g_autoptr(Placements) placements = placements_new(step->clue, opened, length);
  for (guint block = 0; block < step->clue->n_blocks; block++) {
    Span reach = placements_reach(placements, block);
    if (reach.from < gap.to && gap.from < reach.to)
      shortest = MIN(shortest, step->clue->blocks[block].length);
  }
  return shortest;
}

static Argument argue_gap(const LineStep *step, guint at) {
  Span gap = grow(step, (Span){at, at + 1}, is_not_wall, 0);
  guint longest = 0;
  for (guint block = 0; block < step->clue->n_blocks; block++)
    longest = MAX(longest, step->clue->blocks[block].length);
  if ((step->removed[at] & EMPTY) || span_length(gap) >= MIN(longest, step->line.length))
    return (Argument){ARGUMENT_NONE};
  guint shortest = shortest_near(step, gap);
  gboolean holds = shortest > span_length(gap) && shortest != G_MAXUINT;
  return (Argument){holds ? ARGUMENT_GAP : ARGUMENT_NONE, HN_NO_INDEX, gap, shortest};
}

/* Looks from the position towards a wall, past a known cell whose block must stretch this far. */
static Argument anchor_towards(const LineStep *step, guint at, gboolean backwards) {
  Span gap = grow(step, (Span){at, at + 1}, is_not_wall, 0);
  HnDomain colour = step->known[at] & ~step->removed[at];
  guint distance = backwards ? gap.to - at : at + 1 - gap.from;
  for (guint away = 1; is_coloured(colour) && away < distance; away++) {
    guint cell = backwards ? at + away : at - away;
    Owners owners = step->known[cell] == colour ? owners_of(step, cell) : (Owners){0};
    if (owners.shortest >= distance) {
      Span span = backwards ? (Span){gap.to - owners.shortest, gap.to}
                            : (Span){gap.from, gap.from + owners.shortest};
      return (Argument){ARGUMENT_ANCHOR, owners.last, span, owners.shortest, cell, backwards};
    }
  }
  return (Argument){ARGUMENT_NONE};
}

static Argument argue_anchor(const LineStep *step, guint at) {
  Argument argument = anchor_towards(step, at, FALSE);
  return argument.type != ARGUMENT_NONE ? argument : anchor_towards(step, at, TRUE);
}

static Argument argue_join(const LineStep *step, guint at) {
  guint block = overlapping_block(step, at);
  if (block == HN_NO_INDEX)
    return (Argument){ARGUMENT_NONE};
  Span overlap = placements_overlap(step->placements, block), ends = {at, at + 1};
  while (ends.from > overlap.from && !is_coloured(step->known[ends.from]))
    ends.from--;
  while (ends.to < overlap.to && !is_coloured(step->known[ends.to - 1]))
    ends.to++;
  gboolean holds = is_coloured(step->known[ends.from]) && is_coloured(step->known[ends.to - 1]);
  return (Argument){holds ? ARGUMENT_JOIN : ARGUMENT_NONE, block, ends};
}

static Argument argue_pull(const LineStep *step, guint at) {
  guint length = step->line.length, block = at == 0 ? 0 : step->clue->n_blocks - 1;
  guint size = step->clue->blocks[block].length, cell = at == 0 ? size : length - 1 - size;
  HnDomain colour = hn_domain_of(step->clue->blocks[block].colour);
  gboolean holds = (at == 0 || at + 1 == length) && known_as(step, cell, colour) &&
                   step->n_known == 1 && denies_only(step, at, colour);
  for (guint other = 0; holds && other < length; other++)
    holds = other == at || !step->removed[other];
  Span span = at == 0 ? (Span){0, size} : (Span){length - size, length};
  return (Argument){holds ? ARGUMENT_PULL : ARGUMENT_NONE, block, span, size, cell};
}

typedef Argument (*Arguer)(const LineStep *step, guint at);

/* A step takes its name from the first of these that explains any of its cells. */
static const struct {
  Arguer argue;
  Technique technique;
} leads[] = {
    {argue_pull, TECHNIQUE_PULLING_BACK},  {argue_split, TECHNIQUE_SPLITTING},
    {argue_gap, TECHNIQUE_GAP_TOO_SMALL},  {argue_join, TECHNIQUE_JOINING},
    {argue_anchor, TECHNIQUE_ANCHORED},    {argue_close, TECHNIQUE_CLOSING},
    {argue_overlap, TECHNIQUE_OVERLAP},    {argue_missing, TECHNIQUE_MISSING_COLOUR},
    {argue_reach, TECHNIQUE_OUT_OF_REACH},
};

/* Its other cells get the first of these. */
static const Arguer plainest[] = {argue_overlap, argue_missing, argue_reach, argue_close,
                                  argue_split,   argue_gap,     argue_anchor};

static void find_lead(LineStep *step) {
  for (guint i = 0; i < G_N_ELEMENTS(leads) && step->lead == ARGUMENT_NONE; i++) {
    for (guint at = 0; at < step->line.length; at++) {
      if (!step->removed[at] ||
          (step->arguments[at] = leads[i].argue(step, at)).type == ARGUMENT_NONE)
        continue;
      step->lead = step->arguments[at].type;
      step->technique = leads[i].technique;
    }
  }
}

static gboolean argue_the_rest(LineStep *step) {
  gboolean all = TRUE;
  for (guint at = 0; at < step->line.length; at++) {
    Argument *argument = &step->arguments[at];
    for (guint i = 0; step->removed[at] && i < G_N_ELEMENTS(plainest) && !argument->type; i++)
      *argument = plainest[i](step, at);
    all = all && (!step->removed[at] || argument->type != ARGUMENT_NONE);
  }
  return all;
}

static gboolean is_finished(const LineStep *step) {
  for (guint block = 0; block < step->clue->n_blocks; block++)
    if (step->placements->earliest[block] != step->placements->latest[block])
      return FALSE;
  for (guint at = 0; at < step->line.length; at++)
    if (step->removed[at] && overlapping_block(step, at) != HN_NO_INDEX)
      return FALSE;
  for (guint at = 0; at < step->line.length; at++)
    if (is_coloured(step->known[at]))
      return TRUE;
  return FALSE;
}

/* Is all that the step cites told by the crossing clues' colours alone? */
static gboolean rests_on_missing_colours(const LineStep *step) {
  for (guint at = 0; at < step->line.length; at++) {
    HnDomain possible = EMPTY | clue_colours(&step->nonogram->clues[line_step_crossing(step, at)]);
    if (step->known[at] != step->full &&
        (is_empty(step->known[at]) || (possible & ~step->known[at])))
      return FALSE;
  }
  return step->n_known > 0;
}

static void classify(LineStep *step) {
  if (step->clue->n_blocks == 0) {
    step->technique = TECHNIQUE_EMPTY_LINE;
  } else if (step->n_known == 0 && clue_span(step->clue) == step->line.length) {
    step->technique = TECHNIQUE_EXACT_FIT;
  } else if (is_finished(step)) {
    step->technique = TECHNIQUE_FINISHED_LINE;
  } else {
    find_lead(step);
    if (!argue_the_rest(step))
      step->technique = TECHNIQUE_LINE_CASES;
    else if (rests_on_missing_colours(step))
      step->technique = TECHNIQUE_MISSING_COLOUR;
    else if (step->technique == TECHNIQUE_OVERLAP && hn_domain_size(clue_colours(step->clue)) > 1)
      step->technique = TECHNIQUE_COLOUR_OVERLAP;
  }
}

LineStep *line_step_new(const Nonogram *nonogram, guint rule, HnDomain *known, HnDomain *removed) {
  g_autoptr(LineStep) step = g_new(LineStep, 1);
  HnDomain any = 0;
  *step = (LineStep){nonogram,
                     &nonogram->clues[rule],
                     nonogram_line(nonogram, rule),
                     hn_domain_full(nonogram->document.n_values),
                     known,
                     removed};
  for (guint at = 0; at < step->line.length; at++) {
    step->n_known += known[at] != step->full;
    any |= removed[at];
  }
  step->placements = placements_new(step->clue, known, step->line.length);
  if (!step->placements || !any)
    return NULL;
  step->arguments = g_new0(Argument, step->line.length);
  classify(step);
  return g_steal_pointer(&step);
}

LineStep *line_step_of(const Nonogram *nonogram, const HnStep *step) {
  guint rule = g_array_index(step->rules, guint, 0);
  Line line = nonogram_line(nonogram, rule);
  HnDomain *known = line_domains(nonogram, line, step->because);
  HnDomain *removed = line_domains(nonogram, line, step->hence);
  for (guint at = 0; at < line.length; at++)
    removed[at] = known[at] & ~removed[at];
  return line_step_new(nonogram, rule, known, removed);
}

void line_step_free(LineStep *step) {
  if (!step)
    return;
  placements_free(step->placements);
  g_free(step->arguments);
  g_free(step->removed);
  g_free(step->known);
  g_free(step);
}

gboolean arguments_match(const Argument *a, const Argument *b) {
  return a->type == b->type &&
         (a->type == ARGUMENT_NONE || (a->block == b->block && a->span.from == b->span.from &&
                                       a->span.to == b->span.to && a->cell == b->cell));
}

guint line_step_difficulty(const LineStep *step) {
  static const guint8 of_technique[N_TECHNIQUES] = {
      [TECHNIQUE_EXACT_FIT] = 1,      [TECHNIQUE_MISSING_COLOUR] = 2, [TECHNIQUE_OVERLAP] = 3,
      [TECHNIQUE_COLOUR_OVERLAP] = 3, [TECHNIQUE_CLOSING] = 2,        [TECHNIQUE_ANCHORED] = 2,
      [TECHNIQUE_OUT_OF_REACH] = 3,   [TECHNIQUE_GAP_TOO_SMALL] = 3,  [TECHNIQUE_JOINING] = 2,
      [TECHNIQUE_SPLITTING] = 2,      [TECHNIQUE_PULLING_BACK] = 4,   [TECHNIQUE_LINE_CASES] = 16,
  };
  /* A finished line is seen at a glance, however many cells make it so. */
  if (step->technique == TECHNIQUE_FINISHED_LINE)
    return 2;
  /* Each further argument that rests on facts is more to read. */
  const Argument *last = NULL;
  guint more = 0;
  for (guint at = 0; step->n_known > 0 && at < step->line.length; at++) {
    if (!step->removed[at])
      continue;
    more += last && !arguments_match(last, &step->arguments[at]);
    last = &step->arguments[at];
  }
  return of_technique[step->technique] + step->n_known + more / 2;
}
