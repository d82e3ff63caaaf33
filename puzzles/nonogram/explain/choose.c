/* A line that is decided is finished. From any other, a step takes one idea, with what follows from
 * it at a glance: a block that has been placed is also closed off. */
#include "puzzles/nonogram/explain/choose.h"

enum {
  SCORE_OF_A_FACT = 8,
  SCORE_OF_ONE_CELL = 64, /* shared among the cells, as a step that settles more saves others */
  MOST_FOR_PUSHING = 6,
  COST_OF_THE_UNSAID = 6, /* citing a cell that the sentences do not name */
};

/* Pushing the blocks to either end is harder the more of them there are. */
static guint difficulty_of(const LineStep *step, const Argument *argument) {
  static const guint8 of_type[N_ARGUMENTS] = {
      [ARGUMENT_PULL] = 2,    [ARGUMENT_SPLIT] = 2, [ARGUMENT_GAP] = 2,
      [ARGUMENT_PACKED] = 2,  [ARGUMENT_JOIN] = 1,  [ARGUMENT_ANCHOR] = 2,
      [ARGUMENT_STRETCH] = 3, [ARGUMENT_CLOSE] = 1, [ARGUMENT_OVERLAP] = 2,
      [ARGUMENT_MISSING] = 2, [ARGUMENT_REACH] = 2, [ARGUMENT_COLOURS] = 4,
      [ARGUMENT_TRIAL] = 24,
  };
  if (argument->evident)
    return of_type[argument->type];
  guint pushing = MIN(step->standing->n_left, MOST_FOR_PUSHING);
  /* Overlap is the one technique that is all about pushing, and its sentence says so. */
  return of_type[argument->type] + (argument->type == ARGUMENT_OVERLAP ? pushing / 2 : 5 + pushing);
}

/* Of the sentences that the chosen cells need, or all that have something removed. */
static guint difficulty_of_cells(const LineStep *step, const guint8 *chosen) {
  const Argument *last = NULL;
  guint difficulty = 0, hardest = 0;
  if (step->technique == TECHNIQUE_EMPTY_LINE || step->technique == TECHNIQUE_FINISHED_LINE)
    return 0;
  for (guint at = 0; at < step->line.length; at++) {
    const Argument *argument = &step->arguments[at];
    if (!step->removed[at] || (chosen && !chosen[at]) ||
        (step->finishes && !is_coloured(step->known[at] & ~step->removed[at])))
      continue;
    if (!last || !arguments_match(step, last, argument)) {
      difficulty += last ? 1 + step->finishes : 0;
      last = argument;
    }
    hardest = MAX(hardest, difficulty_of(step, argument));
  }
  return difficulty + hardest;
}

guint line_step_difficulty(const LineStep *step) { return difficulty_of_cells(step, NULL); }

static gboolean follows_at_a_glance(const LineStep *step, const Argument *lead,
                                    const Argument *other) {
  if (arguments_match(step, lead, other))
    return lead->evident == other->evident || !lead->evident;
  const Standing *line = step->standing;
  if (lead->type == ARGUMENT_REACH && other->type == ARGUMENT_CLOSE)
    return other->block != HN_NO_INDEX && argument_involves(lead, other->block) &&
           standing_is_done(line, lead->block - 1) && standing_is_done(line, lead->block);
  if (!other->evident || other->type != ARGUMENT_REACH || lead->type == ARGUMENT_REACH)
    return FALSE;
  /* The cells out of reach on either side of a block, unless that brings in one that is loose. */
  for (guint side = 0; side < 2; side++) {
    guint near = other->block - side, far = other->block - 1 + side;
    if (near < line->clue->n_blocks && argument_involves(lead, near) && standing_is_done(line, far))
      return TRUE;
  }
  return FALSE;
}

static guint score_of(const LineStep *step, const guint8 *chosen) {
  guint count = 0;
  for (guint at = 0; at < step->line.length; at++)
    count += chosen[at];
  return SCORE_OF_A_FACT * difficulty_of_cells(step, chosen) + SCORE_OF_ONE_CELL / MAX(count, 1);
}

static void favour(const LineStep *step, guint *costs, guint position) {
  if (position < step->line.length)
    costs[position] = 1;
}

static void favour_own(const LineStep *step, guint *costs, guint block) {
  Span own = block < step->standing->clue->n_blocks ? step->standing->blocks[block].own : (Span){0};
  if (span_length(own) > 0)
    costs[own.from] = costs[own.to - 1] = 1;
}

/* Of the minimal reasons, the one to ring on the grid is that which the sentences speak of. */
static void steer_reason(const LineStep *step, const HnChoice *choice) {
  for (guint at = 0; at < step->line.length; at++)
    choice->costs[at] =
        step->standing->n_left == 0 && is_coloured(step->known[at]) ? 1 : COST_OF_THE_UNSAID;
  for (guint at = 0; at < step->line.length; at++) {
    const Argument *argument = &step->arguments[at];
    ArgumentType type = argument->type;
    if (choice->after[at] == choice->known[at] || type > ARGUMENT_REACH)
      continue;
    Span span = type == ARGUMENT_OVERLAP
                    ? placements_reach(step->standing->placements, argument->block)
                    : argument->span;
    for (guint cell = span.from; cell < span.to; cell++)
      if (is_coloured(step->known[cell]) && type != ARGUMENT_JOIN)
        favour(step, choice->costs, cell);
    if (type != ARGUMENT_GAP)
      favour_own(step, choice->costs, argument->block);
    if (type == ARGUMENT_REACH)
      favour_own(step, choice->costs, argument->block - 1);
    if (type == ARGUMENT_PULL)
      favour(step, choice->costs, argument->cell);
    gboolean pushed = type == ARGUMENT_ANCHOR || type == ARGUMENT_STRETCH;
    gboolean hemmed = type == ARGUMENT_GAP || type == ARGUMENT_PACKED || type == ARGUMENT_OVERLAP;
    if (hemmed || (pushed && !argument->backwards))
      favour(step, choice->costs, span.from - 1);
    if (hemmed || (pushed && argument->backwards))
      favour(step, choice->costs, span.to);
  }
}

guint nonogram_choose(const HnChoice *choice, gconstpointer board) {
  const HnDomain *known = choice->known;
  HnDomain *after = choice->after;
  guint rule = choice->rule;
  const Nonogram *nonogram = nonogram_of(((const Board *)board)->document);
  guint length = nonogram_line(nonogram, rule).length, least = HN_NO_INDEX;
  HnDomain *removed = g_new(HnDomain, length);
  /* To rule out some of a cell's colours would only leave dots. */
  for (guint at = 0; at < length; at++)
    removed[at] = hn_domain_is_single(after[at]) ? known[at] & ~after[at] : 0;
  g_autoptr(LineStep) step =
      line_step_new(nonogram, rule, g_memdup2(known, length * sizeof *known), NULL, removed);
  g_autofree guint8 *chosen = g_new(guint8, length), *tried = g_new0(guint8, length);
  for (guint lead = 0; step && lead < length; lead++) {
    if (!removed[lead] || tried[lead])
      continue;
    for (guint at = 0; at < length; at++) {
      const Argument *first = &step->arguments[lead], *own = &step->arguments[at];
      chosen[at] = removed[at] && (step->finishes || follows_at_a_glance(step, first, own));
      tried[at] |= chosen[at] &&
                   (step->finishes || (own->type == first->type && own->evident == first->evident));
    }
    guint score = score_of(step, chosen);
    for (guint at = 0; score < least && at < length; at++)
      after[at] = chosen[at] ? known[at] & ~removed[at] : known[at];
    least = MIN(least, score);
  }
  if (step)
    steer_reason(step, choice);
  return least;
}
