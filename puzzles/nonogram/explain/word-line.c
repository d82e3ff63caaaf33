/* A step over one line: one short sentence for each of its arguments.
 *
 * In these, a block is "the 3", cells are "cell 2" or "cells 2 to 4", and a %s that ends a sentence
 * is a conclusion with its own "so", in the word order that the language wants there. */
#include "puzzles/nonogram/explain/word-line.h"

#include "puzzles/nonogram/explain/draw-line.h"
#include "puzzles/nonogram/explain/words.h"

#include <glib/gi18n.h>

/* A line is finished block by block if that takes no more sentences than this. */
#define MOST_PLACED 3

typedef struct {
  Writer *writer;
  const LineStep *step;
  const Standing *line;
  guint8 *said;   /* for each position */
  guint8 *chosen; /* for each position: the sentence in hand concludes it */
  Mentions mentions;
} Telling;

#define SAY(telling, ...) writer_say((telling)->writer, __VA_ARGS__)
#define PHRASE(telling, ...) phrase((telling)->writer, __VA_ARGS__)

static const char *block_name(Telling *telling, guint block) {
  telling->mentions.named[block] = TRUE;
  return phrase_block(telling->writer, telling->line->clue, block);
}

/* "the 3 and the 2", for the blocks whose entries are set. */
static const char *block_names(Telling *telling, const guint8 *blocks, gboolean either,
                               guint *count) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint block = 0; block < telling->line->clue->n_blocks; block++)
    if (blocks[block])
      g_ptr_array_add(names, (gpointer)block_name(telling, block));
  g_autofree char *list = either ? words_list_or(names) : words_list(names);
  *count = names->len;
  return PHRASE(telling, "%s", list);
}

static guint8 *no_blocks(const Telling *telling) {
  return g_new0(guint8, telling->line->clue->n_blocks + 1);
}

static const char *span_name(const Telling *telling, Span span) {
  return phrase_span(telling->writer, span);
}

static HnDomain left_at(const LineStep *step, guint at) {
  return step->known[at] & ~step->removed[at];
}

static gboolean is_unsaid(const Telling *telling, guint at) {
  return telling->step->removed[at] && !telling->said[at];
}

/* Chooses the cells that share the argument's sentence, or with NULL all that are left. */
static void choose(Telling *telling, const Argument *argument) {
  const LineStep *step = telling->step;
  for (guint at = 0; at < step->line.length; at++) {
    telling->chosen[at] = is_unsaid(telling, at) &&
                          (!argument || arguments_match(step, &step->arguments[at], argument));
    telling->said[at] |= telling->chosen[at];
  }
}

static const char *chosen_cells(const Telling *telling, guint *count) {
  return phrase_cells(telling->writer, telling->chosen, telling->line->length, count);
}

static const char *conclude_as(const Telling *telling, ClauseForm form) {
  const LineStep *step = telling->step;
  g_autofree HnDomain *states = g_new(HnDomain, step->line.length);
  for (guint at = 0; at < step->line.length; at++)
    states[at] = !telling->chosen[at]                     ? step->full
                 : hn_domain_is_single(left_at(step, at)) ? left_at(step, at)
                                                          : step->full & ~step->removed[at];
  return phrase_states(telling->writer, states, step->line.length, form);
}

static const char *conclude(const Telling *telling) { return conclude_as(telling, CLAUSE_SO); }

static const char *so_empty(guint count) {
  /* Translators: follows a reason that has named the cells, and a comma. */
  return ngettext("so it is empty", "so they are empty", count);
}

/* Are there other blocks of its colour, and all shorter than this? */
static gboolean alone_is_long_enough(const Standing *line, guint block, guint size) {
  guint n_shorter = 0;
  for (guint other = 0; other < line->clue->n_blocks; other++) {
    if (other == block || block_colour(line->clue, other) != block_colour(line->clue, block))
      continue;
    if (line->clue->blocks[other].length >= size)
      return FALSE;
    n_shorter++;
  }
  return n_shorter > 0;
}

/* The clause that ties a block to filled cells, of which `together` are side by side. */
static const char *covers(Telling *telling, guint block, const char *cells, guint together) {
  const Standing *line = telling->line;
  gboolean alone =
      (line->n_left == 1 && !line->blocks[block].complete) || telling->mentions.named[block];
  return PHRASE(telling,
                /* Translators: main clauses, of a block ("the 3") and cells ("cells 2 and 4"). */
                alone                                         ? _("%s covers %s")
                : alone_is_long_enough(line, block, together) ? _("only %s is long enough for %s")
                                                              : _("only %s can cover %s"),
                block_name(telling, block), cells);
}

static const char *covers_run(Telling *telling, guint block, guint cell) {
  Span run = standing_run(telling->line, cell);
  return covers(telling, block, span_name(telling, run), span_length(run));
}

/* Takes the cells of the span out of those chosen. Are any left? */
static gboolean chosen_beyond(Telling *telling, Span span) {
  memset(telling->chosen + span.from, FALSE, span_length(span));
  return memchr(telling->chosen, TRUE, telling->line->length) != NULL;
}

static gboolean fills_all_of(const LineStep *step, Span span) {
  for (guint at = span.from; at < span.to; at++)
    if (!hn_domain_is_single(left_at(step, at)))
      return FALSE;
  return TRUE;
}

/* Ends a clause that gives a block's place. That says which cells are filled, unless the step has
 * only some of them, or some were filled before and the clause has no "so" to mark a conclusion. */
static void tell_placed(Telling *telling, guint block, const char *clause, gboolean has_so) {
  Span place = placements_reach(telling->line->placements, block);
  gboolean all_new = memchr(telling->chosen + place.from, FALSE, span_length(place)) == NULL;
  if (telling->step->finishes ||
      ((has_so || all_new) && fills_all_of(telling->step, place) && !chosen_beyond(telling, place)))
    SAY(telling, C_("sentence", "%s."), clause);
  else if (!has_so)
    SAY(telling, _("%s, %s."), clause, conclude(telling));
  else
    /* Translators: two main clauses. */
    SAY(telling, _("%s, and %s."), clause, conclude_as(telling, CLAUSE_MAIN));
}

static void tell_exactly(Telling *telling, guint block, const char *reason) {
  Span place = placements_reach(telling->line->placements, block);
  tell_placed(telling, block,
              PHRASE(telling,
                     /* Translators: a main clause about a block, and its first and last cell. */
                     span_length(place) == 2 ? _("%s, so it is exactly cells %u and %u")
                                             : _("%s, so it is exactly %u to %u"),
                     reason, place.from + 1, place.to),
              TRUE);
}

static void tell_join(Telling *telling, const Argument *argument) {
  const char *reason =
      covers(telling, argument->block,
             PHRASE(telling, _("cells %u and %u"), argument->span.from + 1, argument->span.to), 1);
  if (telling->line->blocks[argument->block].fixed)
    tell_exactly(telling, argument->block, reason);
  else
    /* Translators: a main clause, and a conclusion that begins with "so". */
    SAY(telling, _("%s, %s."), reason, conclude(telling));
}

/* The position of what stops a block at one end of the span, which may be off the line. */
static guint wall_of(const Argument *argument) {
  return argument->backwards ? argument->span.to : argument->span.from - 1;
}

static const char *wall_name(const Telling *telling, guint wall) {
  if (wall >= telling->line->length)
    /* Translators: this and the next are what a block is pushed against, or cannot pass. */
    return _("the edge");
  HnDomain mark = telling->line->known[wall];
  if (is_coloured(mark))
    /* Translators: a colour's name and a cell's number. */
    return PHRASE(telling, _("the %s at %u"), phrase_colours(telling->writer, mark), wall + 1);
  return PHRASE(telling, is_empty(mark) ? _("the cross at %u") : _("cell %u"), wall + 1);
}

static void tell_anchor(Telling *telling, const Argument *argument) {
  guint block = argument->block, wall = wall_of(argument);
  const char *reason = covers_run(telling, block, argument->cell);
  if (!telling->line->blocks[block].fixed) {
    telling->mentions.pushed = argument;
    /* Translators: a main clause about a block, "the edge", a cell's number, and a conclusion. */
    SAY(telling, _("%s. Even pushed against %s it reaches cell %u, %s."), reason,
        wall_name(telling, wall), argument->backwards ? argument->span.from + 1 : argument->span.to,
        conclude(telling));
  } else if (wall >= telling->line->length) {
    /* Translators: %s is a main clause that ends with cells. */
    tell_exactly(telling, block, PHRASE(telling, _("%s at the edge"), reason));
  } else {
    /* Translators: a main clause that ends with cells, and "the cross at 4" or "cell 4". */
    tell_exactly(telling, block,
                 PHRASE(telling, _("%s, next to %s"), reason, wall_name(telling, wall)));
  }
}

static void tell_stretch(Telling *telling, const Argument *argument) {
  const char *wall = wall_name(telling, wall_of(argument));
  guint count;
  if (argument->evident) {
    /* Translators: a cell's number, a length, "the edge", and a conclusion. */
    SAY(telling, _("The block through cell %u is at least %u long and cannot pass %s, %s."),
        argument->cell + 1, argument->size, wall, conclude(telling));
    return;
  }
  g_autofree guint8 *owners = no_blocks(telling);
  for (guint block = 0; block < telling->line->clue->n_blocks; block++)
    owners[block] = placements_cover(telling->line->placements, block, argument->cell);
  /* Translators: a cell's number, blocks ("the 3 or the 4"), a length, "the edge", a conclusion. */
  SAY(telling, _("Cell %u belongs to %s. That is at least %u long and cannot pass %s, %s."),
      argument->cell + 1, block_names(telling, owners, TRUE, &count), argument->size, wall,
      conclude(telling));
}

static void tell_packed(Telling *telling, const Argument *argument) {
  g_autofree guint8 *blocks = no_blocks(telling);
  guint count;
  memset(blocks + argument->block, TRUE, argument->last + 1 - argument->block);
  const char *names = block_names(telling, blocks, FALSE, &count);
  if (count == telling->line->n_left && count > 2)
    names = count == telling->line->clue->n_blocks ? _("the blocks") : _("the remaining blocks");
  /* In a line that is being finished, the gaps go with the rest. */
  for (guint at = 0; telling->step->finishes && at < telling->line->length; at++)
    telling->chosen[at] &= is_coloured(left_at(telling->step, at));
  /* Translators: several blocks, cells, and a conclusion. */
  SAY(telling, _("Even packed tight, %s need all of %s, %s."), names,
      span_name(telling, argument->span), conclude(telling));
}

static void tell_overlaps(Telling *telling, const guint8 *blocks) {
  GPtrArray *clauses = g_ptr_array_new();
  for (guint block = 0; block < telling->line->clue->n_blocks; block++)
    if (blocks[block])
      g_ptr_array_add(
          clauses, (gpointer)PHRASE(
                       /* Translators: a block and cells; an item after "Wherever…". */
                       telling, C_("always", "%s covers %s"), block_name(telling, block),
                       span_name(telling, placements_overlap(telling->line->placements, block))));
  const char *list = phrase_clauses(telling->writer, clauses);
  /* Translators: %s is several clauses with the context "always". */
  SAY(telling, _("However far the blocks slide, %s."), list);
}

/* The clause that gives a fixed block's place, after the neighbours that hem it in. */
static const char *only_place(Telling *telling, guint block) {
  const char *name = block_name(telling, block);
  const char *cells = span_name(telling, placements_reach(telling->line->placements, block));
  gboolean first = block == 0, last = block + 1 == telling->line->clue->n_blocks;
  if (first && last)
    /* Translators: this and the next three are main clauses, of blocks and at the end cells. */
    return PHRASE(telling, _("%s fits only in %s"), name, cells);
  if (first)
    return PHRASE(telling, _("%s must come before %s, and there it fits only in %s"), name,
                  block_name(telling, block + 1), cells);
  if (last)
    return PHRASE(telling, _("%s must come after %s, and there it fits only in %s"), name,
                  block_name(telling, block - 1), cells);
  return PHRASE(telling, _("%s must come between %s and %s, and there it fits only in %s"), name,
                block_name(telling, block - 1), block_name(telling, block + 1), cells);
}

/* A neighbour that filled cells hold in place, and so takes room from the block in hand. */
static void tell_neighbour(Telling *telling, guint neighbour, gboolean before) {
  const Standing *line = telling->line;
  if (neighbour >= line->clue->n_blocks ||
      (line->blocks[neighbour].complete && line->blocks[neighbour].evident))
    return;
  if (!telling->step->cited || telling->mentions.named[neighbour] ||
      !line_step_uses_own(telling->step, neighbour))
    return;
  Span own = line->blocks[neighbour].own;
  SAY(telling, C_("sentence", "%s."),
      covers_run(telling, neighbour, before ? own.to - 1 : own.from));
}

static void tell_overlap(Telling *telling, const Argument *argument) {
  const Standing *line = telling->line;
  guint block = argument->block, count = 0;
  Span reach = placements_reach(line->placements, block);
  g_autofree guint8 *blocks = no_blocks(telling);
  for (guint at = 0; at < line->length; at++) {
    if (!telling->chosen[at])
      continue;
    count += !blocks[telling->step->arguments[at].block];
    blocks[telling->step->arguments[at].block] = TRUE;
  }
  if (count > 1) {
    tell_overlaps(telling, blocks);
    return;
  }
  gboolean fixed = line->blocks[block].fixed;
  const char *cells = span_name(telling, reach);
  const char *tie = line_step_uses_own(telling->step, block)
                        ? covers_run(telling, block, line->blocks[block].own.from)
                        : NULL;
  if (!fixed && !tie) {
    tell_neighbour(telling, block - 1, TRUE);
    tell_neighbour(telling, block + 1, FALSE);
  }
  if (fixed && tie)
    /* Translators: in this and the next but one: a main clause about a block, and cells. */
    tell_placed(telling, block, PHRASE(telling, _("%s, and there it fits only in %s"), tie, cells),
                FALSE);
  else if (fixed)
    tell_placed(telling, block, only_place(telling, block), FALSE);
  else if (tie)
    SAY(telling, _("%s. It must lie within %s, %s."), tie, cells, conclude(telling));
  else
    SAY(telling, _("%s must lie within %s, %s."), block_name(telling, block), cells,
        conclude(telling));
}

static void tell_unnamed_runs(Telling *telling, const Argument *argument) {
  const LineStep *step = telling->step;
  g_autofree guint8 *runs = g_new0(guint8, step->line.length);
  guint count;
  for (guint at = 0; at < step->line.length; at++)
    if (telling->chosen[at])
      memset(runs + step->arguments[at].span.from, TRUE, step->arguments[at].size);
  const char *cells = phrase_cells(telling->writer, runs, step->line.length, &count);
  /* Translators: a length, cells, and a conclusion. */
  SAY(telling, _("No block longer than %u can cover %s, %s."), argument->size, cells,
      conclude(telling));
}

static void tell_close(Telling *telling, const Argument *argument) {
  guint count;
  if (argument->block == HN_NO_INDEX ||
      (argument->evident && !telling->line->blocks[argument->block].evident)) {
    tell_unnamed_runs(telling, argument);
  } else if (!telling->line->blocks[argument->block].evident) {
    SAY(telling, _("%s. It is complete, %s."),
        covers_run(telling, argument->block, argument->span.from), conclude(telling));
  } else {
    g_autofree guint8 *blocks = no_blocks(telling);
    for (guint at = 0; at < telling->line->length; at++)
      if (telling->chosen[at])
        blocks[telling->step->arguments[at].block] = TRUE;
    const char *names = block_names(telling, blocks, FALSE, &count);
    if (count == 1)
      /* Translators: a block, the cells that it takes, and a conclusion. */
      SAY(telling, _("%s at %s is complete, %s."), names, span_name(telling, argument->span),
          conclude(telling));
    else
      SAY(telling, _("%s are complete, %s."), names, conclude(telling));
  }
}

/* Between blocks that are complete, or one and the end. It also closes them. */
static void tell_nothing_left(Telling *telling, guint next) {
  const Standing *line = telling->line;
  const LineStep *step = telling->step;
  for (guint at = 0; at < step->line.length; at++) {
    const Argument *argument = &step->arguments[at];
    if (is_unsaid(telling, at) && argument->type == ARGUMENT_CLOSE &&
        (argument_involves(argument, next) || argument_involves(argument, next - 1)))
      telling->chosen[at] = telling->said[at] = TRUE;
  }
  for (guint block = next - 1; block != next + 1; block++)
    if (block < line->clue->n_blocks && !line->blocks[block].evident)
      SAY(telling, C_("sentence", "%s."), covers_run(telling, block, line->blocks[block].own.from));
  guint end = next == 0 ? 0 : next - 1;
  telling->mentions.named[end] = TRUE;
  if (next == 0 || next == line->clue->n_blocks)
    SAY(telling,
        /* Translators: cells, and a conclusion. */
        next == 0 ? _("The first block is complete at %s, %s.")
                  : _("The last block is complete at %s, %s."),
        span_name(telling, line->blocks[end].own), conclude(telling));
  else
    SAY(telling, _("%s and %s are complete, with no block between them, %s."),
        block_name(telling, next - 1), block_name(telling, next), conclude(telling));
}

/* The block's own cells that keep it from those chosen. */
static const char *tethers(const Telling *telling, guint block) {
  g_autofree guint8 *ends = g_new0(guint8, telling->line->length);
  Span own = telling->line->blocks[block].own;
  guint count;
  for (guint at = 0; at < telling->line->length; at++)
    if (telling->chosen[at])
      ends[at < own.from ? own.to - 1 : own.from] = TRUE;
  /* To name only the two ends of one run would suggest a gap between them. */
  if (ends[own.from] && ends[own.to - 1] && standing_run(telling->line, own.from).to == own.to)
    return span_name(telling, own);
  return phrase_cells(telling->writer, ends, telling->line->length, &count);
}

/* Before the first block, or after the last. */
static void tell_end_reach(Telling *telling, guint block, gboolean first) {
  const BlockStanding *standing = &telling->line->blocks[block];
  gboolean alone = telling->line->clue->n_blocks == 1, known = telling->mentions.named[block];
  const char *name = block_name(telling, block);
  guint count;
  if (standing->fixed && known) {
    SAY(telling, first ? _("No block comes before %s, %s.") : _("No block comes after %s, %s."),
        name, conclude(telling));
    return;
  }
  const char *cells = chosen_cells(telling, &count);
  guint size = telling->line->clue->blocks[block].length;
  gboolean tied = line_step_uses_own(telling->step, block) && !known;
  if (alone && tied)
    /* Translators: a block, cells, other cells, and "so they are empty". */
    SAY(telling, _("%s covers %s and cannot reach %s, %s."), name, tethers(telling, block), cells,
        so_empty(count));
  else if (tied)
    SAY(telling,
        /* Translators: a length, cells, other cells, and "so they are empty". */
        first ? _("The first block is %u long. It covers %s and cannot reach %s, %s.")
              : _("The last block is %u long. It covers %s and cannot reach %s, %s."),
        size, tethers(telling, block), cells, so_empty(count));
  else
    /* Translators: a block, cells, and "so they are empty". */
    SAY(telling, _("%s cannot reach %s, %s."),
        alone   ? name
        : first ? _("the first block")
                : _("the last block"),
        cells, so_empty(count));
}

/* The clause that says what holds a block back, or NULL if no cell of its own does. */
static const char *held_by(Telling *telling, guint block) {
  const BlockStanding *standing = &telling->line->blocks[block];
  if (standing->complete)
    /* Translators: a main clause, of a block and cells. */
    return PHRASE(telling, _("%s is complete at %s"), block_name(telling, block),
                  span_name(telling, standing->own));
  if (!line_step_uses_own(telling->step, block) || telling->mentions.named[block])
    return NULL;
  return PHRASE(telling, _("%s covers %s"), block_name(telling, block), tethers(telling, block));
}

static void tell_reach(Telling *telling, const Argument *argument) {
  const Standing *line = telling->line;
  guint next = argument->block, count;
  if (standing_is_done(line, next - 1) && standing_is_done(line, next)) {
    tell_nothing_left(telling, next);
  } else if (next == 0 || next == line->clue->n_blocks) {
    tell_end_reach(telling, next == 0 ? 0 : next - 1, next == 0);
  } else {
    const char *cells = chosen_cells(telling, &count);
    const char *before = held_by(telling, next - 1), *after = held_by(telling, next);
    if (before && after) {
      /* Translators: two main clauses, each about a block; cells; and "so they are empty". */
      SAY(telling, _("%s, and %s. Neither can reach %s, %s."), before, after, cells,
          so_empty(count));
      return;
    }
    const char *tie = before ? before : after;
    if (tie && !line->blocks[before ? next - 1 : next].complete)
      SAY(telling, C_("sentence", "%s."), tie);
    /* Translators: two blocks, cells, and "so they are empty". */
    SAY(telling, _("Neither %s nor %s can reach %s, %s."), block_name(telling, next - 1),
        block_name(telling, next), cells, so_empty(count));
  }
}

static HnDomain colours_removed(const Telling *telling) {
  HnDomain colours = 0;
  for (guint at = 0; at < telling->line->length; at++)
    colours |= telling->chosen[at] ? telling->step->removed[at] : 0;
  return colours;
}

static void tell_colours(Telling *telling, const Argument *argument) {
  const Clue *clue = telling->line->clue;
  HnDomain colours = colours_removed(telling) & clue_colours(clue);
  guint count;
  for (guint block = 0; block < clue->n_blocks; block++)
    telling->mentions.named[block] |= (colours & block_colour(clue, block)) != 0;
  const char *cells = chosen_cells(telling, &count);
  const char *reason =
      /* Translators: a main clause, of colours ("red or blue") and cells. */
      PHRASE(telling, _("however far the blocks slide, no %s reaches %s"),
             phrase_colours(telling->writer, colours), cells);
  gboolean settles = FALSE;
  for (guint at = 0; at < telling->line->length; at++)
    settles |= telling->chosen[at] && hn_domain_is_single(left_at(telling->step, at));
  /* That the cells are not of those colours has been said. */
  if (settles || colours != colours_removed(telling))
    SAY(telling, _("%s, %s."), reason, conclude(telling));
  else
    SAY(telling, C_("sentence", "%s."), reason);
}

static void tell_missing(Telling *telling, const Argument *argument) {
  /* Translators: colours ("red or blue"), and a conclusion. */
  SAY(telling, _("The clue has no %s, %s."),
      phrase_colours(telling->writer, colours_removed(telling)), conclude(telling));
}

static void tell_split(Telling *telling, const Argument *argument) {
  SAY(telling,
      argument->evident
          /* Translators: a cell's number, a length, and "so it is empty". */
          ? _("Filling cell %u would make a run of %u, longer than any block left, %s.")
          : _("Filling cell %u would make a run of %u, longer than any block that can lie there, "
              "%s."),
      argument->cell + 1, span_length(argument->span),
      is_empty(left_at(telling->step, argument->cell)) ? so_empty(1) : conclude(telling));
}

static void tell_gap(Telling *telling, const Argument *argument) {
  const LineStep *step = telling->step;
  const Standing *line = telling->line;
  g_autofree guint8 *blocks = no_blocks(telling), *gaps = g_new0(guint8, line->length);
  guint n_gaps = 0, n_cells, n_blocks;
  for (guint at = 0; at < line->length; at++) {
    n_gaps += telling->chosen[at] && !gaps[at];
    if (telling->chosen[at])
      memset(gaps + step->arguments[at].span.from, TRUE, span_length(step->arguments[at].span));
  }
  for (guint block = 0; block < line->clue->n_blocks; block++)
    blocks[block] = !line->blocks[block].complete &&
                    (argument->evident || (argument->block <= block && block <= argument->last &&
                                           span_length(line->blocks[block].own) == 0));
  const char *names = block_names(telling, blocks, TRUE, &n_blocks);
  const char *cells = phrase_cells(telling->writer, gaps, line->length, &n_cells);
  const char *so =
      memcmp(gaps, telling->chosen, line->length) == 0 ? so_empty(n_cells) : conclude(telling);
  if (!argument->evident)
    /* Translators: blocks ("the 3 or the 4"), cells, and a conclusion. */
    SAY(telling, _("Only %s could get to %s, and the gap there is too small, %s."), names, cells,
        so);
  else
    SAY(telling,
        /* Translators: cells, blocks ("the 3 or the 4"), and a conclusion; counted by gaps. */
        ngettext("The gap at %s is too small for %s, %s.",
                 "The gaps at %s are too small for %s, %s.", n_gaps),
        cells, n_blocks > 1 ? _("any block left") : names, so);
}

static void tell_pull(Telling *telling, const Argument *argument) {
  /* Translators: "the edge", a block, a cell's number, and a conclusion. */
  SAY(telling, _("Laid against %s, %s would touch cell %u and be too long, %s."),
      wall_name(telling, wall_of(argument)), block_name(telling, argument->block),
      argument->cell + 1, conclude(telling));
}

static void tell_by_trial(Telling *telling, const Argument *argument) {
  Span run;
  GArray *ways = telling->mentions.ways = line_step_ways(telling->step, &run);
  telling->mentions.slides = ways == NULL;
  if (ways)
    /* Translators: a number from 2 to 6, cells, and a clause with the context "subordinate". */
    SAY(telling, _("There are only %u ways to cover %s, and they agree that %s."), ways->len,
        span_name(telling, run), conclude_as(telling, CLAUSE_THAT));
  else
    SAY(telling, _("All the ways in which the blocks still fit agree that %s."),
        conclude_as(telling, CLAUSE_THAT));
}

static void tell_argument(Telling *telling, const Argument *argument) {
  static void (*const tellers[N_ARGUMENTS])(Telling * telling, const Argument *argument) = {
      [ARGUMENT_PULL] = tell_pull,       [ARGUMENT_SPLIT] = tell_split,
      [ARGUMENT_GAP] = tell_gap,         [ARGUMENT_PACKED] = tell_packed,
      [ARGUMENT_JOIN] = tell_join,       [ARGUMENT_ANCHOR] = tell_anchor,
      [ARGUMENT_STRETCH] = tell_stretch, [ARGUMENT_CLOSE] = tell_close,
      [ARGUMENT_OVERLAP] = tell_overlap, [ARGUMENT_MISSING] = tell_missing,
      [ARGUMENT_REACH] = tell_reach,     [ARGUMENT_COLOURS] = tell_colours,
      [ARGUMENT_TRIAL] = tell_by_trial,
  };
  const LineStep *step = telling->step;
  choose(telling, argument);
  for (guint at = 0; at < step->line.length; at++)
    telling->mentions.slides |=
        telling->chosen[at] && !step->arguments[at].evident && argument->type != ARGUMENT_TRIAL;
  tellers[argument->type](telling, argument);
}

static void tell_arguments(Telling *telling) {
  /* What is out of reach of complete blocks goes before closing them, which it takes in. */
  static const ArgumentType order[N_ARGUMENTS] = {
      ARGUMENT_PACKED,  ARGUMENT_JOIN,    ARGUMENT_ANCHOR, ARGUMENT_STRETCH, ARGUMENT_OVERLAP,
      ARGUMENT_PULL,    ARGUMENT_SPLIT,   ARGUMENT_GAP,    ARGUMENT_REACH,   ARGUMENT_CLOSE,
      ARGUMENT_MISSING, ARGUMENT_COLOURS, ARGUMENT_TRIAL};
  const LineStep *step = telling->step;
  for (guint i = 0; i < N_ARGUMENTS; i++)
    for (guint at = 0; at < step->line.length; at++)
      if (is_unsaid(telling, at) && step->arguments[at].type == order[i])
        tell_argument(telling, &step->arguments[at]);
}

static gboolean places_block(const Telling *telling, guint at) {
  return is_unsaid(telling, at) && is_coloured(left_at(telling->step, at));
}

/* Places the blocks that are left, in their order. */
static void tell_finish(Telling *telling) {
  const LineStep *step = telling->step;
  const Argument *last = NULL;
  guint n_sentences = 0;
  gboolean has_rest = FALSE;
  for (guint at = 0; at < step->line.length; at++) {
    has_rest |= step->removed[at] && is_empty(left_at(step, at));
    if (places_block(telling, at)) {
      n_sentences += !last || !arguments_match(step, last, &step->arguments[at]);
      last = &step->arguments[at];
    }
  }
  if (n_sentences > MOST_PLACED) {
    for (guint at = 0; at < step->line.length; at++)
      telling->chosen[at] = places_block(telling, at);
    SAY(telling, _("Each block now has only one place, %s."), conclude(telling));
  }
  for (guint at = 0; n_sentences <= MOST_PLACED && at < step->line.length; at++)
    if (places_block(telling, at))
      tell_argument(telling, &step->arguments[at]);
  if (has_rest)
    SAY(telling, _("The rest is empty."));
}

static void tell_crossing_colours(Telling *telling) {
  const LineStep *step = telling->step;
  GPtrArray *lines = g_ptr_array_new();
  for (guint at = 0; at < step->line.length; at++)
    if (step->cited[at] != step->full)
      g_ptr_array_add(lines, (gpointer)phrase_line(telling->writer, line_step_crossing(step, at)));
  SAY(telling,
      /* Translators: lines ("column 2 and column 4"), and a clause with the context "subordinate".
       */
      _("The colours of %s show that %s."), phrase_list(telling->writer, lines),
      phrase_states(telling->writer, step->cited, step->line.length, CLAUSE_THAT));
}

/* Dots are easily missed, so those that the step needs are put into words. */
static void tell_dots(Telling *telling) {
  const LineStep *step = telling->step;
  g_autofree HnDomain *dots = g_new(HnDomain, step->line.length);
  gboolean any = FALSE;
  for (guint at = 0; at < step->line.length; at++) {
    dots[at] = step->cited && !hn_domain_is_single(step->known[at]) ? step->cited[at] : step->full;
    any |= dots[at] != step->full;
  }
  if (any)
    /* Translators: %s is a clause with the context "subordinate". */
    SAY(telling, _("It is known that %s."),
        phrase_states(telling->writer, dots, step->line.length, CLAUSE_THAT));
}

/* Of a line with no block to place. */
static void tell_nothing_to_place(Telling *telling) {
  const Clue *clue = telling->line->clue;
  choose(telling, NULL);
  const char *so = telling->step->finishes ? _("so the rest is empty") : conclude(telling);
  if (clue->n_blocks == 0)
    SAY(telling, _("The clue is 0, %s."),
        telling->step->finishes ? _("so every cell is empty") : so);
  else if (clue->n_blocks == 1)
    SAY(telling, _("%s is complete, %s."), block_name(telling, 0), so);
  else
    SAY(telling, _("Every block is complete, %s."), so);
}

void line_step_tell(const LineStep *step, Writer *writer, Wording *wording) {
  const Standing *line = step->standing;
  g_autofree guint8 *flags = g_new0(guint8, 2 * (gsize)line->length + line->clue->n_blocks + 1);
  Telling telling = {
      writer, step, line, flags, flags + line->length, {flags + 2 * (gsize)line->length}};
  if (step->by_crossing)
    tell_crossing_colours(&telling);
  else
    tell_dots(&telling);
  if (line->n_left == 0) {
    tell_nothing_to_place(&telling);
  } else if (line->clue->n_blocks == 1 && line->clue->blocks[0].length == line->length) {
    choose(&telling, NULL);
    SAY(&telling, _("%s takes the whole line, %s."), block_name(&telling, 0), conclude(&telling));
  } else if (step->finishes) {
    tell_finish(&telling);
  } else {
    tell_arguments(&telling);
  }
  if (wording)
    line_step_draw(step, &telling.mentions, wording);
  g_clear_pointer(&telling.mentions.ways, g_array_unref);
}

Wording *word_line(const Board *board, const HnStep *step) {
  const Nonogram *nonogram = nonogram_of(board->document);
  if (step->contradiction)
    return word_clash(board, step);
  g_autoptr(LineStep) taken = line_step_of(nonogram, step);
  if (!taken)
    return NULL;
  g_auto(Writer) writer = writer_of(nonogram);
  Wording *wording = technique_wording(taken->technique, NULL);
  line_step_tell(taken, &writer, wording);
  wording->text = writer_finish_on_line(&writer, taken->rule);
  return wording;
}
