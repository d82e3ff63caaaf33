/* Counting: the clues of a band of lines along one edge say how many filled cells the band holds.
 *
 * Each crossing line puts the most cells into the band when it is pushed towards that edge, and the
 * fewest when it is pushed away. If the most that all can give, or the fewest, is just the band's
 * total, then each must give exactly that. Puzzles in colour are left alone. */
#include "puzzles/nonogram/explain/phrase.h"
#include "puzzles/nonogram/explain/words.h"

#include <glib/gi18n.h>

typedef struct {
  const Nonogram *nonogram;
  guint first_band, first_crossing; /* the first line of each of the two directions */
  guint n_crossing, length;         /* of the crossing lines */
  Span band;                        /* along a crossing line; it touches one of its ends */
  gboolean most;                    /* each gives its most, or else its fewest */
} Count;

static Count count_across(const Nonogram *nonogram, gboolean rows_cross) {
  guint rows = nonogram->document.rows, columns = nonogram->document.columns;
  return rows_cross ? (Count){nonogram, rows, 0, rows, columns}
                    : (Count){nonogram, 0, rows, columns, rows};
}

static guint clue_total(const Clue *clue) {
  guint total = 0;
  for (guint block = 0; block < clue->n_blocks; block++)
    total += clue->blocks[block].length;
  return total;
}

static guint band_total(const Count *count) {
  guint total = 0;
  for (guint at = count->band.from; at < count->band.to; at++)
    total += clue_total(&count->nonogram->clues[count->first_band + at]);
  return total;
}

static gboolean pushes_early(const Count *count) { return count->most == (count->band.from == 0); }

/* What a crossing line gives to the band, at its most or its fewest. */
static guint share_of(const Count *count, const Placements *placements) {
  const guint *starts = pushes_early(count) ? placements->earliest : placements->latest;
  guint share = 0;
  for (guint block = 0; block < placements->clue->n_blocks; block++) {
    guint from = MAX(starts[block], count->band.from);
    guint to = MIN(starts[block] + placements->clue->blocks[block].length, count->band.to);
    share += to > from ? to - from : 0;
  }
  return share;
}

/* The placements of a crossing line that give this share, which is its most or its fewest. */
static Placements *placements_giving(const Count *count, const Clue *clue, const HnDomain *line,
                                     guint share) {
  guint cut = count->band.from == 0 ? count->band.to : count->band.from;
  guint before = count->band.from == 0 ? share : clue_total(clue) - share;
  /* Either the last filled cell that is due before the cut must be there, or the next one not. */
  guint offset = pushes_early(count) ? before - 1 : before, block = 0;
  while (block < clue->n_blocks && offset >= clue->blocks[block].length)
    offset -= clue->blocks[block++].length;
  guint edge = cut > offset ? cut - offset : 0;
  Span starts = pushes_early(count) ? (Span){0, edge} : (Span){edge, count->length};
  return placements_new_with(clue, line, count->length, block, starts);
}

static HnDomain value_in_all(const Placements *placements, guint at) {
  HnDomain values = hn_domain_of(NONOGRAM_EMPTY);
  for (guint block = 0; block < placements->clue->n_blocks; block++) {
    if (span_has(placements_overlap(placements, block), at))
      return hn_domain_of(1);
    if (placements_cover(placements, block, at))
      values |= hn_domain_of(1);
  }
  return values;
}

/* Does the line still have this share as its limit, and with that share these values? */
static gboolean still_shows(const Count *count, const Clue *clue, const HnDomain *line, guint share,
                            const HnDomain *values) {
  g_autoptr(Placements) placements = placements_new(clue, line, count->length);
  if (share_of(count, placements) != share)
    return FALSE;
  g_autoptr(Placements) giving = values ? placements_giving(count, clue, line, share) : NULL;
  for (guint at = 0; giving && at < count->length; at++)
    if (value_in_all(giving, at) & ~values[at])
      return FALSE;
  return TRUE;
}

static HnDomain *known_of(const Count *count, guint crossing, const HnDomain *domains) {
  Line line = nonogram_line(count->nonogram, count->first_crossing + crossing);
  HnDomain *known = g_new(HnDomain, line.length);
  for (guint at = 0; at < line.length; at++)
    known[at] = domains[line.first + at * line.stride];
  return known;
}

static void add_facts(GArray *facts, Line line, const HnDomain *domains) {
  for (guint at = 0; at < line.length; at++) {
    HnFact fact = {line.first + at * line.stride, domains[at]};
    if (hn_domain_is_single(fact.values))
      g_array_append_val(facts, fact);
  }
}

/* Adds the crossing line to the step, with the facts that its share and `values` need. */
static void cite_line(HnStep *step, const Count *count, const Placements *placements,
                      guint crossing, const HnDomain *domains, const HnDomain *values) {
  g_autofree HnDomain *known = known_of(count, crossing, domains);
  guint share = share_of(count, placements);
  for (guint at = 0; at < count->length; at++) {
    HnDomain cited = known[at];
    known[at] = hn_domain_full(2);
    if (cited != known[at] && !still_shows(count, placements->clue, known, share, values))
      known[at] = cited;
  }
  add_facts(step->because, nonogram_line(count->nonogram, count->first_crossing + crossing), known);
}

/* The new values that a crossing line's share forces, with both left elsewhere; NULL if none. */
static HnDomain *forced_by_share(const Count *count, const Placements *placements, guint crossing,
                                 const HnDomain *domains) {
  Count opposite = *count;
  opposite.most = !count->most;
  /* A line that has only one share to give is told nothing that its own clue does not tell. */
  if (share_of(count, placements) == share_of(&opposite, placements))
    return NULL;
  g_autofree HnDomain *line = known_of(count, crossing, domains);
  g_autoptr(Placements) giving =
      placements_giving(count, placements->clue, line, share_of(count, placements));
  gboolean news = FALSE;
  for (guint at = 0; at < count->length; at++) {
    line[at] = hn_domain_is_single(line[at]) ? hn_domain_full(2) : value_in_all(giving, at);
    news = news || hn_domain_is_single(line[at]);
  }
  return news ? g_steal_pointer(&line) : NULL;
}

static HnStep *step_of_count(const Count *count, GPtrArray *lines, const HnDomain *domains) {
  guint total = 0, target = 0;
  g_autofree HnDomain *values = NULL;
  for (guint i = 0; i < lines->len; i++)
    total += share_of(count, lines->pdata[i]);
  if (total != band_total(count))
    return NULL;
  while (target < lines->len &&
         !(values = forced_by_share(count, lines->pdata[target], target, domains)))
    target++;
  if (!values)
    return NULL;
  HnStep *step = hn_step_new(HN_STEP_JOINT);
  for (guint i = 0; i < lines->len; i++)
    cite_line(step, count, lines->pdata[i], i, domains, i == target ? values : NULL);
  add_facts(step->hence, nonogram_line(count->nonogram, count->first_crossing + target), values);
  for (guint rule = 0; rule < nonogram_n_lines(count->nonogram); rule++)
    if (rule - count->first_crossing < count->n_crossing ||
        span_has(count->band, rule - count->first_band))
      g_array_append_val(step->rules, rule);
  return step;
}

/* The Placements of each crossing line; NULL if one has none. */
static GPtrArray *place_lines(const Count *count, const HnDomain *domains) {
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)placements_free);
  for (guint i = 0; i < count->n_crossing; i++) {
    g_autofree HnDomain *known = known_of(count, i, domains);
    Placements *placements =
        placements_new(&count->nonogram->clues[count->first_crossing + i], known, count->length);
    if (!placements)
      return NULL;
    g_ptr_array_add(lines, placements);
  }
  return g_steal_pointer(&lines);
}

HnStep *find_counting(const HnDomain *domains, gconstpointer board) {
  const Nonogram *nonogram = nonogram_of(((const Board *)board)->document);
  HnStep *step = NULL;
  for (guint turn = 0; turn < 2 && !step && !nonogram_has_colours(nonogram); turn++) {
    Count count = count_across(nonogram, turn == 0);
    g_autoptr(GPtrArray) lines = place_lines(&count, domains);
    /* A band wider than half the grid says no more than the rest of the grid does. */
    for (guint way = 0; lines && !step && way < 4 * (count.length / 2); way++) {
      guint width = 1 + way / 4;
      count.band = way & 1 ? (Span){count.length - width, count.length} : (Span){0, width};
      count.most = !(way & 2);
      step = step_of_count(&count, lines, domains);
    }
  }
  return step;
}

/* Reads the band back from the step's rules. */
static Count count_of_step(const Nonogram *nonogram, const HnStep *step) {
  guint rows = nonogram->document.rows;
  Count count = count_across(nonogram, step->rules->len > rows &&
                                           g_array_index(step->rules, guint, rows - 1) == rows - 1);
  guint width = step->rules->len - count.n_crossing;
  guint first = g_array_index(step->rules, guint, count.first_band == 0 ? 0 : count.n_crossing);
  count.band = (Span){first - count.first_band, first - count.first_band + width};
  return count;
}

static void tell_band(Writer *writer, const Count *count) {
  guint total = band_total(count), width = span_length(count->band);
  gboolean of_rows = count->first_band == 0;
  const char *band = width == 1
                         ? phrase_line(writer, count->first_band + count->band.from)
                         : phrase(writer, of_rows ? _("rows %u to %u") : _("columns %u to %u"),
                                  count->band.from + 1, count->band.to);
  sentence_add(writer->text,
               /* Translators: %s is "rows 1 to 3" or "column 2". */
               ngettext("Add up the clue numbers of %s: that band holds %u filled cell.",
                        "Add up the clue numbers of %s: that band holds %u filled cells.", total),
               band, total);
}

static const char *format_of_share(const Count *count, guint n_lines) {
  if (count->first_crossing == 0)
    return count->most ? ngettext("Row %s can fill at most %u of them.",
                                  "Rows %s can each fill at most %u of them.", n_lines)
                       : ngettext("Row %s must fill at least %u of them.",
                                  "Rows %s must each fill at least %u of them.", n_lines);
  return count->most ? ngettext("Column %s can fill at most %u of them.",
                                "Columns %s can each fill at most %u of them.", n_lines)
                     : ngettext("Column %s must fill at least %u of them.",
                                "Columns %s must each fill at least %u of them.", n_lines);
}

/* The crossing lines but one, with a sentence for those of each share. */
static void tell_shares(Writer *writer, const Count *count, GPtrArray *lines, guint target) {
  g_autofree guint8 *chosen = g_new(guint8, lines->len);
  for (guint share = span_length(count->band) + 1, n_lines; share-- > 0;) {
    for (guint i = 0; i < lines->len; i++)
      chosen[i] = i != target && share_of(count, lines->pdata[i]) == share;
    const char *numbers = phrase_numbers(writer, chosen, lines->len, &n_lines);
    if (n_lines > 0)
      sentence_add(writer->text, format_of_share(count, n_lines), numbers, share);
  }
}

Wording *word_counting(const Board *board, const HnStep *step) {
  const Nonogram *nonogram = nonogram_of(board->document);
  g_auto(Writer) writer = writer_of(nonogram);
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  Count count = count_of_step(nonogram, step);
  for (guint i = 0; i < step->because->len; i++)
    domains[g_array_index(step->because, HnFact, i).cell] =
        g_array_index(step->because, HnFact, i).values;
  g_autoptr(GPtrArray) lines = place_lines(&count, domains);
  guint cell = g_array_index(step->hence, HnFact, 0).cell, columns = nonogram->document.columns;
  guint target = count.first_crossing == 0 ? cell / columns : cell % columns, total = 0;
  count.most = TRUE;
  for (guint i = 0; i < lines->len; i++)
    total += share_of(&count, lines->pdata[i]);
  count.most = total == band_total(&count);

  guint share = share_of(&count, lines->pdata[target]), others = band_total(&count) - share;
  const char *line = phrase_line(&writer, count.first_crossing + target);
  tell_band(&writer, &count);
  tell_shares(&writer, &count, lines, target);
  sentence_add(writer.text,
               count.most ? _("That makes at most %u, so %s must fill at least %u of them. It can "
                              "only do that if %s.")
                          : _("That makes at least %u, so %s may fill at most %u of them. It can "
                              "only keep to that if %s."),
               others, line, share, phrase_facts(&writer, step->hence));
  return technique_wording(TECHNIQUE_COUNTING, writer_finish(&writer));
}
