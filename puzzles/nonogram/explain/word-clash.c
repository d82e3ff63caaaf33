/* A line that cannot be completed: by what is plainly wrong with it, or else by the one mark that
 * the others most plainly deny. */
#include "puzzles/nonogram/explain/choose.h"
#include "puzzles/nonogram/explain/draw-line.h"
#include "puzzles/nonogram/explain/word-line.h"
#include "puzzles/nonogram/explain/words.h"

#include <glib/gi18n.h>

#define DIFFICULTY_IN_A_RUN 12

typedef struct {
  Writer *writer;
  guint rule;
  Standing line; /* only its clue and marks */
  const HnDomain *cited;
  HnDomain full;
  Span hull; /* of the cited cells */
} Clash;

static gboolean tell_too_long_clue(const Clash *clash) {
  guint span = clue_span(clash->line.clue);
  if (span > clash->line.length)
    writer_say(clash->writer, _("Even packed tight, the blocks need %u cells, so they do not fit."),
               span);
  return span > clash->line.length;
}

/* A run that the facts are all about, and that is no block of the clue. */
static gboolean tell_bad_run(const Clash *clash) {
  const Standing *line = &clash->line;
  guint at = clash->hull.from + !is_coloured(line->known[clash->hull.from]), longest = 0;
  if (at >= line->length || !is_coloured(line->known[at]))
    return FALSE;
  HnDomain colour = line->known[at];
  Span run = standing_run(line, at);
  gboolean listed = FALSE;
  for (guint block = 0; block < line->clue->n_blocks; block++) {
    guint size = block_colour(line->clue, block) == colour ? line->clue->blocks[block].length : 0;
    longest = MAX(longest, size);
    listed |= size == span_length(run);
  }
  gboolean closed =
      standing_bars(line, run.from - 1, colour) && standing_bars(line, run.to, colour);
  if (clash->hull.to > run.to + 1 || listed || (span_length(run) < longest && !closed))
    return FALSE;
  const char *cells = phrase_span(clash->writer, run);
  if (longest == 0)
    /* Translators: %s is a main clause, such as "cell 3 is red". */
    writer_say(clash->writer, _("%s, but the clue has no such block."),
               phrase_states(clash->writer, clash->cited, line->length, CLAUSE_MAIN));
  else if (span_length(run) > longest)
    /* Translators: cells ("cells 2 to 6"), and two lengths. */
    writer_say(clash->writer, _("%s make a run of %u, but the clue allows at most %u."), cells,
               span_length(run), longest);
  else
    writer_say(clash->writer,
               ngettext("%s is closed off as a block of %u, but the clue has no such block.",
                        "%s are closed off as a block of %u, but the clue has no such block.",
                        span_length(run)),
               cells, span_length(run));
  return TRUE;
}

static gboolean tell_too_many(const Clash *clash) {
  const Standing *line = &clash->line;
  g_autofree HnDomain *alike = g_new(HnDomain, line->length);
  for (HnDomain rest = clue_colours(line->clue); rest; rest &= rest - 1) {
    HnDomain colour = rest & -rest;
    guint marked = 0, allowed = 0;
    for (guint at = 0; at < line->length; at++) {
      marked += line->known[at] == colour;
      alike[at] = line->known[at] == colour ? colour : clash->full;
    }
    for (guint block = 0; block < line->clue->n_blocks; block++)
      allowed += block_colour(line->clue, block) == colour ? line->clue->blocks[block].length : 0;
    if (marked <= allowed)
      continue;
    /* Translators: a main clause ("cells 2 and 5 are filled"), and two numbers of cells. */
    writer_say(clash->writer, _("%s. That makes %u, but the clue has only %u."),
               phrase_states(clash->writer, alike, line->length, CLAUSE_MAIN), marked, allowed);
    return TRUE;
  }
  return FALSE;
}

/* Why the block cannot be the run that it must be. FALSE if it can. */
static gboolean tell_misfit(const Clash *clash, guint block, Span run, gboolean backwards) {
  static const char *const claims[2][2] = {
      /* Translators: main clauses, of a block ("the 3") and cells ("cells 2 and 3"). */
      {N_("counting from the top, %s has to cover %s"),
       N_("counting from the bottom, %s has to cover %s")},
      {N_("counting from the left, %s has to cover %s"),
       N_("counting from the right, %s has to cover %s")}};
  const Standing *line = &clash->line;
  guint size = line->clue->blocks[block].length;
  HnDomain colour = block_colour(line->clue, block);
  Span room = run;
  while (!standing_bars(line, room.from - 1, colour))
    room.from--;
  while (!standing_bars(line, room.to, colour))
    room.to++;
  guint touched = room.from == run.from ? run.from + size
                  : room.to == run.to   ? run.to - size - 1
                                        : HN_NO_INDEX;
  const char *claim =
      phrase(clash->writer,
             _(claims[nonogram_line(clash->writer->nonogram, clash->rule).is_row][backwards]),
             phrase_block(clash->writer, line->clue, block), phrase_span(clash->writer, run));
  if (span_length(run) > size)
    /* Translators: in this and the next two: a main clause about a block, and a number. */
    writer_say(clash->writer, _("%s, but that run is %u long."), claim, span_length(run));
  else if (span_length(room) < size)
    writer_say(clash->writer, _("%s, but there is room for only %u there."), claim,
               span_length(room));
  else if (touched < line->length && line->known[touched] == colour)
    writer_say(clash->writer, _("%s, but then it would run into cell %u."), claim, touched + 1);
  else
    return FALSE;
  return TRUE;
}

/* Ticks up to `most` blocks off from one end, for as long as each plainly is the next run. */
static gboolean tell_out_of_turn(const Clash *clash, gboolean backwards, guint most) {
  const Standing *line = &clash->line;
  guint way = backwards ? G_MAXUINT : 1, at = backwards ? line->length - 1 : 0,
        spared = HN_NO_INDEX;
  for (guint block = backwards ? line->clue->n_blocks - 1 : 0;
       block < line->clue->n_blocks && most-- > 0; block += way) {
    HnDomain colour = block_colour(line->clue, block);
    guint size = line->clue->blocks[block].length;
    if (spared != HN_NO_INDEX && line->known[spared - way] != colour)
      spared = HN_NO_INDEX;
    for (guint solid = 0; at < line->length && !is_coloured(line->known[at]); at += way) {
      solid = standing_bars(line, at, colour) || at == spared ? 0 : solid + 1;
      if (solid >= size && (at + way >= line->length || line->known[at + way] != colour))
        return FALSE;
    }
    if (at >= line->length && block != (backwards ? line->clue->n_blocks - 1 : 0)) {
      /* Translators: two blocks ("the 3"). */
      writer_say(clash->writer,
                 backwards ? _("%s must come before %s, and has no room there.")
                           : _("%s must come after %s, and has no room there."),
                 phrase_block(clash->writer, line->clue, block),
                 phrase_block(clash->writer, line->clue, block - way));
      return TRUE;
    }
    if (at >= line->length || line->known[at] != colour)
      return FALSE;
    Span run = standing_run(line, at);
    if (tell_misfit(clash, block, run, backwards))
      return TRUE;
    if (span_length(run) < size)
      return FALSE;
    spared = at = backwards ? run.from - 1 : run.to;
  }
  return FALSE;
}

static gboolean tell_no_room(const Clash *clash) {
  const Standing *line = &clash->line;
  for (guint block = 0; block < line->clue->n_blocks; block++) {
    guint solid = 0, widest = 0;
    for (guint at = 0; at < line->length; at++) {
      solid = standing_bars(line, at, block_colour(line->clue, block)) ? 0 : solid + 1;
      widest = MAX(widest, solid);
    }
    if (widest < line->clue->blocks[block].length) {
      /* Translators: %s is a block ("the 3"). */
      writer_say(clash->writer, _("%s no longer has room anywhere."),
                 phrase_block(clash->writer, line->clue, block));
      return TRUE;
    }
  }
  return FALSE;
}

/* From whichever end shows it sooner. */
static gboolean tell_by_counting_off(const Clash *clash, guint most) {
  for (guint count = 1; count <= most; count++)
    if (tell_out_of_turn(clash, FALSE, count) || tell_out_of_turn(clash, TRUE, count))
      return TRUE;
  return FALSE;
}

/* The crosses alone leave too little room for the blocks together. */
static gboolean tell_crowded(const Clash *clash) {
  const Standing *line = &clash->line;
  for (guint at = clash->hull.from; at < clash->hull.to; at++)
    if (!hn_domain_has(clash->cited[at], NONOGRAM_EMPTY))
      return FALSE;
  for (guint block = 0, at = 0; block < line->clue->n_blocks; block++) {
    guint solid = 0, size = line->clue->blocks[block].length;
    for (at += block > 0 && gap_after(line->clue, block - 1); at < line->length && solid < size;
         at++)
      solid = standing_bars(line, at, block_colour(line->clue, block)) ? 0 : solid + 1;
    if (solid < size) {
      /* Translators: %s is a block ("the 3"). */
      writer_say(clash->writer,
                 _("Even if the blocks before it take the first gaps that fit, %s has no room."),
                 phrase_block(clash->writer, line->clue, block));
      return TRUE;
    }
  }
  return FALSE;
}

/* Without any one of its facts the line could be met, so the rest of `known` denies that fact. */
static LineStep *plainest_denial(const Clash *clash, const HnDomain *known) {
  guint length = clash->line.length, least = G_MAXUINT;
  LineStep *best = NULL;
  for (guint at = clash->hull.from; at < clash->hull.to; at++) {
    if (clash->cited[at] == clash->full)
      continue;
    HnDomain *others = g_memdup2(known, length * sizeof *known),
             *removed = g_new0(HnDomain, length);
    others[at] = clash->full;
    removed[at] = clash->cited[at];
    g_autoptr(LineStep) step =
        line_step_new(clash->writer->nonogram, clash->rule, others, NULL, removed);
    /* To think a cell away from the end of a run is to see a block that is not there. */
    gboolean in_run = is_coloured(known[at]) && span_length(standing_run(&clash->line, at)) > 1;
    guint difficulty = step ? line_step_difficulty(step) + (in_run ? DIFFICULTY_IN_A_RUN : 0) : 0;
    if (step && difficulty < least) {
      least = difficulty;
      line_step_free(best);
      best = g_steal_pointer(&step);
    }
  }
  return best;
}

static void tell_denial(const Clash *clash) {
  g_autoptr(LineStep) denial = plainest_denial(clash, clash->line.known);
  /* A line may be wrong in two ways at once, and then the facts pick one. */
  if (!denial)
    denial = plainest_denial(clash, clash->cited);
  if (!denial) {
    writer_say(clash->writer, _("The blocks no longer fit."));
    return;
  }
  g_autofree HnDomain *denied = g_new(HnDomain, clash->line.length);
  for (guint at = 0; at < clash->line.length; at++)
    denied[at] = denial->removed[at] ? clash->cited[at] : clash->full;
  denial->finishes = FALSE;
  line_step_tell(denial, clash->writer, NULL);
  /* Translators: %s is a main clause that contradicts the sentence before. */
  writer_say(clash->writer, _("But %s, so the clue cannot be met."),
             phrase_states(clash->writer, denied, clash->line.length, CLAUSE_MAIN));
}

Wording *word_clash(const Board *board, const HnStep *step) {
  const Nonogram *nonogram = nonogram_of(board->document);
  guint rule = g_array_index(step->rules, guint, 0);
  Line line = nonogram_line(nonogram, rule);
  g_auto(Writer) writer = writer_of(nonogram);
  g_autofree HnDomain *known = line_as_seen(nonogram, step);
  g_autofree HnDomain *cited = line_domains(nonogram, line, step->because);
  Clash clash = {&writer,
                 rule,
                 {&nonogram->clues[rule], line.length, known},
                 cited,
                 hn_domain_full(nonogram->document.n_values)};
  for (guint at = 0; at < line.length; at++)
    if (cited[at] != clash.full)
      clash.hull = (Span){clash.hull.to > 0 ? clash.hull.from : at, at + 1};
  if (!tell_too_long_clue(&clash) && !tell_bad_run(&clash) && !tell_no_room(&clash) &&
      !tell_by_counting_off(&clash, 1) && !tell_too_many(&clash) &&
      !tell_by_counting_off(&clash, clash.line.clue->n_blocks) && !tell_crowded(&clash))
    tell_denial(&clash);
  Wording *wording =
      wording_new("no-fit", _("The Clue Does Not Fit"), writer_finish_on_line(&writer, rule));
  line_clash_draw(known, cited, clash.full, line.length, wording);
  return wording;
}
