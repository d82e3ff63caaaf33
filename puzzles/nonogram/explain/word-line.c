/* A step over one line: what is known, then one or two sentences for each of its arguments. */
#include "puzzles/nonogram/explain/draw-line.h"
#include "puzzles/nonogram/explain/phrase.h"
#include "puzzles/nonogram/explain/words.h"

#include <glib/gi18n.h>

/* More arguments of one type than this are summed up in one sentence. */
#define MOST_ALIKE 2

typedef struct {
  Writer *writer;
  const LineStep *step;
  guint8 *said;       /* for each position */
  guint8 *introduced; /* for each block: its known cell has been named */
  Mentions mentions;
} Telling;

#define SAY(telling, ...) sentence_add((telling)->writer->text, __VA_ARGS__)

static const char *block_name(const Telling *telling, guint block) {
  telling->mentions.named[block] = TRUE;
  return phrase_block(telling->writer, telling->step->clue, block);
}

static const char *span_name(const Telling *telling, guint from, guint length) {
  return phrase_span(telling->writer, (Span){from, from + length});
}

/* The conclusions of the cells with this argument, or with any of its type, or with NULL all. */
static const char *conclude(Telling *telling, const Argument *argument, gboolean whole_type) {
  const LineStep *step = telling->step;
  g_autofree HnDomain *states = g_new(HnDomain, step->line.length);
  for (guint at = 0; at < step->line.length; at++) {
    const Argument *own = &step->arguments[at];
    HnDomain left = step->known[at] & ~step->removed[at];
    gboolean chosen =
        step->removed[at] && !telling->said[at] &&
        (!argument || (whole_type ? own->type == argument->type : arguments_match(own, argument)));
    telling->said[at] |= chosen;
    states[at] = !chosen                     ? step->full
                 : hn_domain_is_single(left) ? left
                                             : step->full & ~step->removed[at];
  }
  return phrase_states(telling->writer, states, step->line.length, CLAUSE_MAIN);
}

/* Names the known cells that pin a block down, as they are why it can go no further. */
static void introduce(Telling *telling, guint block) {
  const LineStep *step = telling->step;
  telling->mentions.slides = TRUE;
  if (block >= step->clue->n_blocks || telling->introduced[block])
    return;
  g_autofree guint8 *owned = g_new(guint8, step->line.length);
  for (guint at = 0; at < step->line.length; at++)
    owned[at] = is_coloured(step->known[at]) && line_step_owner(step, at) == block;
  guint count;
  const char *cells = phrase_numbers(telling->writer, owned, step->line.length, &count);
  telling->introduced[block] = TRUE;
  if (count > 0)
    SAY(telling,
        /* Translators: cell numbers ("2 and 3") and a block ("the first 2"). In this file, the %s
           after "so" is a main clause ("cell 3 is filled"), whose word order is fixed. */
        ngettext("Cell %s can only belong to %s.", "Cells %s can only belong to %s.", count), cells,
        block_name(telling, block));
}

static void tell_overlap(Telling *telling, const Argument *argument) {
  const Placements *placements = telling->step->placements;
  guint block = argument->block, size = telling->step->clue->blocks[block].length;
  guint earliest = placements->earliest[block], latest = placements->latest[block];
  Span overlap = placements_overlap(placements, block);
  gboolean all_new = TRUE;
  for (guint at = overlap.from; at < overlap.to; at++)
    all_new = all_new && telling->step->removed[at] && !telling->said[at];
  introduce(telling, block);
  if (earliest == latest)
    SAY(telling,
        _("Push the blocks to one end and then to the other: both times %s takes %s. It cannot "
          "move, so %s."),
        block_name(telling, block), span_name(telling, earliest, size),
        conclude(telling, argument, FALSE));
  else if (!all_new)
    SAY(telling,
        /* Translators: a block ("the 3"), three stretches ("cells 2 to 4"), and a main clause. */
        _("At the earliest %s takes %s, and at the latest %s. It always covers %s, so %s."),
        block_name(telling, block), span_name(telling, earliest, size),
        span_name(telling, latest, size), phrase_span(telling->writer, overlap),
        conclude(telling, argument, FALSE));
  else
    /* Translators: a block ("the 3"), two stretches ("cells 2 to 4"), and a main clause. */
    SAY(telling, _("At the earliest %s takes %s, and at the latest %s. Wherever it is, %s."),
        block_name(telling, block), span_name(telling, earliest, size),
        span_name(telling, latest, size), conclude(telling, argument, FALSE));
}

static void tell_reach_of_colours(Telling *telling, const Argument *argument) {
  const LineStep *step = telling->step;
  HnDomain colours = 0;
  for (guint at = 0; at < step->line.length; at++)
    colours |= arguments_match(&step->arguments[at], argument) ? step->removed[at] : 0;
  for (; colours; colours &= colours - 1) {
    g_autofree guint8 *reached = g_new0(guint8, step->line.length);
    guint count;
    for (guint block = 0; block < step->clue->n_blocks; block++) {
      Span reach = placements_reach(step->placements, block);
      if (step->clue->blocks[block].colour == hn_domain_first(colours))
        memset(reached + reach.from, TRUE, span_length(reach));
    }
    const char *cells = phrase_numbers(telling->writer, reached, step->line.length, &count);
    const char *colour = phrase_value(telling->writer, hn_domain_first(colours));
    if (count == 0)
      /* Translators: %s is a colour's name. */
      SAY(telling, _("The clue has no %s."), colour);
    else
      SAY(telling,
          /* Translators: a colour's name, and cell numbers ("2 to 5"). */
          ngettext("However the blocks slide, %s stays within cell %s.",
                   "However the blocks slide, %s stays within cells %s.", count),
          colour, cells);
  }
  /* Translators: %s is a main clause, such as "cell 3 is filled". */
  SAY(telling, _("So %s."), conclude(telling, argument, FALSE));
}

static void tell_reach(Telling *telling, const Argument *argument) {
  const LineStep *step = telling->step;
  guint next = argument->block, n_blocks = step->clue->n_blocks;
  if (next == HN_NO_INDEX) {
    telling->mentions.slides = TRUE;
    tell_reach_of_colours(telling, argument);
    return;
  }
  introduce(telling, next - 1);
  introduce(telling, next);
  guint end = next > 0 ? placements_reach(step->placements, next - 1).to : 0;
  guint start = next < n_blocks ? step->placements->earliest[next] + 1 : 0;
  const char *outcome = conclude(telling, argument, FALSE);
  if (next == 0)
    SAY(telling, _("No block comes before %s, which starts at cell %u at the earliest, so %s."),
        block_name(telling, next), start, outcome);
  else if (next == n_blocks)
    /* Translators: a block ("the 3"), a cell's number, and a main clause. */
    SAY(telling, _("No block comes after %s, which ends at cell %u at the latest, so %s."),
        block_name(telling, next - 1), end, outcome);
  else
    SAY(telling,
        /* Translators: the first two %s are blocks ("the 3"), and the last a main clause. */
        _("At the latest %s ends at cell %u, and at the earliest %s starts at cell %u. Neither "
          "reaches the cells between, so %s."),
        block_name(telling, next - 1), end, block_name(telling, next), start, outcome);
}

static void tell_missing(Telling *telling, const Argument *argument) {
  const LineStep *step = telling->step;
  HnDomain colours = 0;
  for (guint at = 0; at < step->line.length; at++) {
    if (step->arguments[at].type == ARGUMENT_MISSING)
      colours |= step->removed[at];
  }
  /* Translators: colours ("red or blue"), and a main clause. */
  SAY(telling, _("The clue has no %s, so %s."), phrase_colours(telling->writer, colours),
      conclude(telling, argument, TRUE));
}

/* The lengths of the shortest and the longest block. */
static Span sizes_of(const Clue *clue) {
  Span sizes = {G_MAXUINT, 0};
  for (guint block = 0; block < clue->n_blocks; block++)
    sizes = (Span){MIN(sizes.from, clue->blocks[block].length),
                   MAX(sizes.to, clue->blocks[block].length)};
  return sizes;
}

static void mention_other_colours(Telling *telling, const Argument *argument) {
  const LineStep *step = telling->step;
  for (guint at = 0; at < step->line.length; at++)
    if (arguments_match(&step->arguments[at], argument) &&
        hn_domain_size(step->removed[at] & clue_colours(step->clue)) > 1) {
      telling->mentions.slides = TRUE;
      SAY(telling, _("No block of another colour can get next to it."));
      return;
    }
}

static void tell_close(Telling *telling, const Argument *argument) {
  const char *run = phrase_span(telling->writer, argument->span);
  guint size = argument->size;
  gboolean all_known = TRUE;
  for (guint at = argument->span.from; at < argument->span.to; at++)
    all_known = all_known && is_coloured(telling->step->known[at]);
  if (size == sizes_of(telling->step->clue).to && (all_known || argument->block == HN_NO_INDEX)) {
    SAY(telling,
        ngettext("No block in the clue is longer than %u, so %s is a whole block.",
                 "No block in the clue is longer than %u, so %s are a whole block.", size),
        size, run);
  } else if (argument->block == HN_NO_INDEX) {
    telling->mentions.slides = TRUE;
    SAY(telling,
        /* Translators: %s is "cell 3", or in the plural "cells 3 to 5". */
        ngettext("No block longer than %u can lie there, so %s is a whole block.",
                 "No block longer than %u can lie there, so %s are a whole block.", size),
        size, run);
  } else {
    introduce(telling, argument->block);
    if (all_known)
      SAY(telling, _("So that block is finished."));
    else
      /* Translators: a block ("the 3"), and a stretch ("cells 2 to 4"). */
      SAY(telling, _("The only place left for %s is %s."), block_name(telling, argument->block),
          run);
  }
  mention_other_colours(telling, argument);
  SAY(telling, _("A finished block cannot grow, so %s."), conclude(telling, argument, FALSE));
}

static void tell_split(Telling *telling, const Argument *argument) {
  telling->mentions.slides |= argument->size != sizes_of(telling->step->clue).to;
  SAY(telling,
      argument->size == sizes_of(telling->step->clue).to
          /* Translators: %s is a stretch ("cells 2 to 6"); the last two numbers are lengths. */
          ? _("Filling cell %u would join %s into a block of at least %u, but the longest in the "
              "clue is %u.")
          : _("Filling cell %u would join %s into a block of at least %u, but the longest that can "
              "lie there is %u."),
      argument->cell + 1, phrase_span(telling->writer, argument->span), span_length(argument->span),
      argument->size);
  mention_other_colours(telling, argument);
  SAY(telling, _("So %s."), conclude(telling, argument, FALSE));
}

static void tell_gap(Telling *telling, const Argument *argument) {
  guint room = span_length(argument->span);
  telling->mentions.slides |= argument->size != sizes_of(telling->step->clue).from;
  SAY(telling,
      /* Translators: %s is a stretch ("cells 2 to 4"). */
      ngettext("The gap at %s is only %u cell long.", "The gap at %s is only %u cells long.", room),
      phrase_span(telling->writer, argument->span), room);
  SAY(telling,
      argument->size == sizes_of(telling->step->clue).from
          ? _("Even the shortest block in the clue needs %u, so %s.")
          : _("Of the blocks that can get there, even the shortest needs %u, so %s."),
      argument->size, conclude(telling, argument, FALSE));
}

/* Says why the block through a known cell is as long as it is. */
static void tell_least_size(Telling *telling, const Argument *argument) {
  const LineStep *step = telling->step;
  if (argument->size == sizes_of(step->clue).from) {
    SAY(telling, _("Cell %u is part of a block, and no block in the clue is shorter than %u."),
        argument->cell + 1, argument->size);
    return;
  }
  GPtrArray *names = g_ptr_array_new();
  telling->mentions.slides = TRUE;
  for (guint block = 0; block < step->clue->n_blocks; block++)
    if (placements_cover(step->placements, block, argument->cell))
      g_ptr_array_add(names, (gpointer)block_name(telling, block));
  /* Translators: %s is a list of blocks ("the 3 and the 4"). */
  SAY(telling, _("Only %s can cover cell %u, so its block is at least %u long."),
      phrase_list(telling->writer, names), argument->cell + 1, argument->size);
}

static void tell_anchor(Telling *telling, const Argument *argument) {
  static const char *const edges[2][2] = {
      {N_("Even pushed against the top edge, %s would reach cell %u, so %s."),
       N_("Even pushed against the bottom edge, %s would reach cell %u, so %s.")},
      {N_("Even pushed against the left edge, %s would reach cell %u, so %s."),
       N_("Even pushed against the right edge, %s would reach cell %u, so %s.")}};
  Span span = argument->span;
  guint wall = argument->backwards ? span.to + 1 : span.from;
  guint end = argument->backwards ? span.from + 1 : span.to;
  if (argument->block != HN_NO_INDEX)
    introduce(telling, argument->block);
  else
    tell_least_size(telling, argument);
  const char *block = argument->block != HN_NO_INDEX ? block_name(telling, argument->block)
                                                     : C_("block", "that block");
  if (wall == 0 || wall > telling->step->line.length)
    SAY(telling, _(edges[telling->step->line.is_row][wall != 0]), block, end,
        conclude(telling, argument, FALSE));
  else
    SAY(telling, _("Even pushed against empty cell %u, %s would reach cell %u, so %s."), wall,
        block, end, conclude(telling, argument, FALSE));
}

static void tell_join(Telling *telling, const Argument *argument) {
  introduce(telling, argument->block);
  SAY(telling, _("A block has no holes between cells %u and %u, so %s."), argument->span.from + 1,
      argument->span.to, conclude(telling, argument, FALSE));
}

static void tell_pull(Telling *telling, const Argument *argument) {
  SAY(telling,
      /* Translators: a block ("the 3"), a stretch ("cells 1 to 3"), and a cell's number. */
      _("Against the edge, %s would take %s and touch cell %u, which would make it too long."),
      block_name(telling, argument->block), phrase_span(telling->writer, argument->span),
      argument->cell + 1);
  SAY(telling, _("So %s."), conclude(telling, argument, FALSE));
}

static void tell_by_trial(Telling *telling, const Argument *argument) {
  Span stretch;
  GPtrArray *ways = telling->mentions.ways = line_step_ways(telling->step, &stretch);
  if (!ways) {
    telling->mentions.slides = TRUE;
    SAY(telling, _("Try each way in which the blocks still fit: in every one of them, %s."),
        conclude(telling, argument, TRUE));
    return;
  }
  SAY(telling,
      ngettext("From cell %u to cell %u, the clue can be met in only %u way.",
               "From cell %u to cell %u, the clue can be met in only %u ways.", ways->len),
      stretch.from + 1, stretch.to, ways->len);
  SAY(telling, _("In every one of them, %s."), conclude(telling, argument, TRUE));
}

static const struct {
  void (*tell)(Telling *telling, const Argument *argument);
  const char *summary;
} tellers[] = {
    [ARGUMENT_NONE] = {tell_by_trial},
    [ARGUMENT_MISSING] = {tell_missing},
    [ARGUMENT_OVERLAP] = {tell_overlap,
                          /* Translators: %s is a main clause. */
                          N_("Push all blocks to one end and then to the other, and find the cells "
                             "that the same block covers both times: %s.")},
    [ARGUMENT_REACH] = {tell_reach,
                        N_("Each block lies between its earliest and its latest place, and cannot "
                           "reach outside them, so %s.")},
    [ARGUMENT_CLOSE] = {tell_close},
    [ARGUMENT_SPLIT] = {tell_split},
    [ARGUMENT_GAP] = {tell_gap},
    [ARGUMENT_ANCHOR] = {tell_anchor},
    [ARGUMENT_JOIN] = {tell_join},
    [ARGUMENT_PULL] = {tell_pull},
};

static void tell_type(Telling *telling, ArgumentType type) {
  const LineStep *step = telling->step;
  const Argument *last = NULL;
  guint count = 0;
  for (guint at = 0; at < step->line.length; at++) {
    const Argument *argument = &step->arguments[at];
    if (step->removed[at] && !telling->said[at] && argument->type == type) {
      count += !last || !arguments_match(last, argument);
      last = argument;
    }
  }
  if (count > MOST_ALIKE && tellers[type].summary) {
    telling->mentions.slides = TRUE;
    SAY(telling, _(tellers[type].summary), conclude(telling, last, TRUE));
  }
  for (guint at = 0; at < step->line.length; at++)
    if (step->removed[at] && !telling->said[at] && step->arguments[at].type == type)
      tellers[type].tell(telling, &step->arguments[at]);
}

static void tell_arguments(Telling *telling) {
  const LineStep *step = telling->step;
  guint span = clue_span(step->clue);
  if (step->n_known == 0 && step->clue->n_blocks > 1 && step->lead == ARGUMENT_OVERLAP)
    SAY(telling, _("Packed tight, the blocks take %u cells, so each can slide by only %u."), span,
        step->line.length - span);
  if (step->lead != ARGUMENT_NONE)
    tell_type(telling, step->lead);
  for (ArgumentType type = ARGUMENT_NONE + 1; type < G_N_ELEMENTS(tellers); type++)
    tell_type(telling, type);
  tell_type(telling, ARGUMENT_NONE);
}

static void tell_finished(Telling *telling) {
  const LineStep *step = telling->step;
  g_autofree guint8 *taken = g_new0(guint8, step->line.length);
  guint count;
  for (guint block = 0; block < step->clue->n_blocks; block++)
    memset(taken + step->placements->earliest[block], TRUE, step->clue->blocks[block].length);
  telling->mentions.slides = TRUE;
  const char *cells = phrase_numbers(telling->writer, taken, step->line.length, &count);
  SAY(telling,
      ngettext("That leaves only one way to place the whole clue, in cell %s.",
               "That leaves only one way to place the whole clue, in cells %s.", count),
      cells);
  SAY(telling, _("Nothing is left over, so %s."), conclude(telling, NULL, FALSE));
}

static void tell_crossing_colours(Telling *telling) {
  const LineStep *step = telling->step;
  GPtrArray *lines = g_ptr_array_new();
  for (guint at = 0; at < step->line.length; at++)
    if (step->known[at] != step->full)
      g_ptr_array_add(lines, (gpointer)phrase_line(telling->writer, line_step_crossing(step, at)));
  SAY(telling,
      /* Translators: lines ("column 2 and column 4"), and a main clause. "It" is the line being
         solved. */
      ngettext("By the colours in the clue of %s, which crosses it, %s.",
               "By the colours in the clues of %s, which cross it, %s.", step->n_known),
      phrase_list(telling->writer, lines),
      phrase_states(telling->writer, step->known, step->line.length, CLAUSE_MAIN));
}

/* `known` may be NULL. */
static void tell_setting(Writer *writer, Line line, const Clue *clue, const HnDomain *known) {
  const char *numbers = phrase_clue(writer, clue);
  if (known)
    sentence_add(
        writer->text,
        /* Translators: the clue is "2, 1"; the last %s is a main clause ("cell 3 is filled"). */
        line.is_row ? _("In row %u (clue %s), %s.") : _("In column %u (clue %s), %s."),
        line.index + 1, numbers, phrase_states(writer, known, line.length, CLAUSE_MAIN));
  else
    sentence_add(writer->text,
                 /* Translators: the plural follows the second number. */
                 line.is_row ? ngettext("Row %u has %u cell and the clue %s.",
                                        "Row %u has %u cells and the clue %s.", line.length)
                             : ngettext("Column %u has %u cell and the clue %s.",
                                        "Column %u has %u cells and the clue %s.", line.length),
                 line.index + 1, line.length, numbers);
}

/* Adds the sentences to the writer, and the strips to the wording. */
static void tell_step(Writer *writer, const LineStep *step, Wording *wording) {
  guint length = step->line.length, n_blocks = step->clue->n_blocks;
  g_autofree guint8 *flags = g_new0(guint8, length + 2 * n_blocks);
  Telling telling = {writer, step, flags, flags + length, {flags + length + n_blocks}};
  gboolean by_crossing = step->technique == TECHNIQUE_MISSING_COLOUR && step->n_known > 0;
  tell_setting(writer, step->line, step->clue, step->n_known && !by_crossing ? step->known : NULL);
  if (by_crossing)
    tell_crossing_colours(&telling);
  if (step->technique == TECHNIQUE_EMPTY_LINE)
    SAY(&telling, _("There is no block to place, so %s."), conclude(&telling, NULL, FALSE));
  else if (step->technique == TECHNIQUE_EXACT_FIT)
    SAY(&telling, _("Even packed tight, the clue takes up the whole line, so %s."),
        conclude(&telling, NULL, FALSE));
  else if (step->technique == TECHNIQUE_FINISHED_LINE)
    tell_finished(&telling);
  else
    tell_arguments(&telling);
  line_step_draw(step, &telling.mentions, wording);
  g_clear_pointer(&telling.mentions.ways, g_ptr_array_unref);
}

/* Without any one of its facts the line could be met, so the others deny that fact. This is the
 * plainest such denial. */
static LineStep *plainest_denial(const Nonogram *nonogram, guint rule, const HnDomain *known) {
  guint length = nonogram_line(nonogram, rule).length;
  HnDomain full = hn_domain_full(nonogram->document.n_values);
  LineStep *best = NULL;
  for (guint at = length; at-- > 0;) {
    if (known[at] == full)
      continue;
    HnDomain *others = g_memdup2(known, length * sizeof(HnDomain)),
             *removed = g_new0(HnDomain, length);
    others[at] = full;
    removed[at] = known[at];
    g_autoptr(LineStep) step = line_step_new(nonogram, rule, others, removed);
    if (step && (!best || line_step_difficulty(step) < line_step_difficulty(best))) {
      line_step_free(best);
      best = g_steal_pointer(&step);
    }
  }
  return best;
}

static Wording *word_clash(Writer *writer, const HnStep *step) {
  const Nonogram *nonogram = writer->nonogram;
  guint rule = g_array_index(step->rules, guint, 0);
  Line line = nonogram_line(nonogram, rule);
  g_autofree HnDomain *known = line_domains(nonogram, line, step->because);
  g_autoptr(LineStep) denial = plainest_denial(nonogram, rule, known);
  Wording *wording = wording_new("no-fit", _("The Clue Does Not Fit"), NULL);
  if (denial) {
    tell_step(writer, denial, wording);
    for (guint at = 0; at < line.length; at++)
      known[at] = denial->removed[at] ? known[at] : denial->full;
    sentence_add(writer->text, _("But %s, so %s cannot be completed."),
                 phrase_states(writer, known, line.length, CLAUSE_MAIN), phrase_line(writer, rule));
  } else {
    tell_setting(writer, line, &nonogram->clues[rule], NULL);
    sentence_add(writer->text,
                 _("Even packed tight, the blocks need %u cells, so they do not fit."),
                 clue_span(&nonogram->clues[rule]));
  }
  wording->text = writer_finish(writer);
  return wording;
}

Wording *word_line(const Board *board, const HnStep *step) {
  const Nonogram *nonogram = nonogram_of(board->document);
  g_auto(Writer) writer = writer_of(nonogram);
  if (step->contradiction)
    return word_clash(&writer, step);
  g_autoptr(LineStep) taken = line_step_of(nonogram, step);
  if (!taken)
    return NULL;
  Wording *wording = technique_wording(taken->technique, NULL);
  tell_step(&writer, taken, wording);
  wording->text = writer_finish(&writer);
  return wording;
}
