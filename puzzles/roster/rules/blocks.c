#include "puzzles/roster/rules/blocks.h"

#include "puzzles/roster/rules/growth.h"
#include "puzzles/roster/rules/judge.h"

#define NO_PATH G_MAXINT

static gboolean has_weekday(guint8 weekdays, gint weekday) {
  return weekdays >> roster_modulo(weekday, ROSTER_WEEK) & 1;
}

/* Among gaps of one length, the earliest in the roster's week. */
static gint opening_weekday(const Roster *roster, guint8 weekdays) {
  gint opening = 0, longest = -1;
  for (gint day = (gint)roster->week_start; day < (gint)roster->week_start + ROSTER_WEEK; day++) {
    gint gap = 0;
    while (!has_weekday(weekdays, day - gap - 1))
      gap++;
    if (has_weekday(weekdays, day) && gap > longest) {
      opening = day;
      longest = gap;
    }
  }
  return opening;
}

RosterBlocks roster_blocks(const Roster *roster, const RosterRule *rule) {
  guint8 weekdays = rule->weekend != 0 ? rule->weekend : roster->weekend;
  g_assert(weekdays != 0);
  gint opening = opening_weekday(roster, weekdays);
  RosterBlocks blocks = {roster_modulo(opening - (gint)roster_weekday(roster, 0), ROSTER_WEEK)};
  for (gint offset = 0; offset < ROSTER_WEEK; offset++)
    if (has_weekday(weekdays, opening + offset))
      blocks.offsets[blocks.n_days++] = blocks.last = offset;
  /* In a cycle, the block of the first days is the one that the last days begin. */
  if (roster->shape != ROSTER_ROTATING && blocks.first + blocks.last >= ROSTER_WEEK)
    blocks.first -= ROSTER_WEEK;
  return blocks;
}

/* All that the automaton of one block depends on, beside the rule. */
typedef struct {
  guint64 state; /* after the days that lie in the history */
  guint64 days;  /* a bit for each cell that is one of the block's; the last cell is */
} Remainder;

/* The place of a state among those from `first` on, to which it is added if it is new. */
static guint place_of(GArray *states, guint first, guint64 state) {
  for (guint i = first; i < states->len; i++)
    if (g_array_index(states, guint64, i) == state)
      return i;
  g_array_append_val(states, state);
  return states->len - 1;
}

/* A layer for each cell. The last moves lead to the one state that accepts, and bear the cost. */
static HnNfa *automaton_of(const Roster *roster, guint row, const RosterRule *rule,
                           Remainder remainder) {
  const RosterBlockReader *reader = rule->kind->data;
  g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(guint64));
  g_array_append_val(states, remainder.state);
  HnNfaBuilder *builder = hn_nfa_builder_new(roster->document.n_values);
  guint layer = 0;
  for (guint64 days = remainder.days; days != 0; days >>= 1) {
    guint next_layer = states->len;
    for (guint from = layer; from < next_layer; from++) {
      HnTransition moves[HN_MAX_VALUES];
      guint n_moves = 0;
      for (guint value = 0; value < roster->document.n_values; value++) {
        guint64 state = g_array_index(states, guint64, from);
        if (days & 1)
          state = reader->step(roster, row, rule, state, value);
        gint cost = days == 1 ? (gint)roster_grown(rule, reader->faults(state)) : 0;
        if (cost == 0 || rule->weight != ROSTER_MUST)
          roster_merge_move(moves, &n_moves,
                            (HnTransition){from,
                                           place_of(states, next_layer, days == 1 ? 0 : state),
                                           hn_domain_of(value), cost});
      }
      for (guint i = 0; i < n_moves; i++)
        hn_nfa_builder_add_weighted(builder, from, moves[i].letters, moves[i].to, moves[i].cost);
    }
    layer = next_layer;
  }
  for (guint state = 0; state < states->len; state++)
    hn_nfa_builder_add_state(builder, state >= layer);
  return hn_nfa_builder_finish(builder);
}

static HnNfa *shared_automaton(RosterBuilder *builder, Remainder remainder) {
  g_autoptr(GBytes) key = g_bytes_new(&remainder, sizeof remainder);
  HnNfa *nfa = g_hash_table_lookup(builder->automata, key);
  if (nfa == NULL) {
    nfa = automaton_of(builder->roster, builder->line.row, builder->rule, remainder);
    g_hash_table_insert(builder->automata, g_steal_pointer(&key), nfa);
  }
  return nfa;
}

static void build_block(RosterBuilder *builder, const RosterBlocks *blocks, gint start) {
  const RosterBlockReader *reader = builder->rule->kind->data;
  RosterDays known = roster_known_days(builder->roster, &builder->line);
  RosterPart part = {.dated = TRUE};
  Remainder remainder = {reader->start};
  guint n_known = 0;
  for (guint i = 0; i < blocks->n_days; i++) {
    gint day = start + blocks->offsets[i];
    if (day < known.first || day > known.last)
      continue;
    if (n_known++ == 0)
      part.first = day;
    part.last = day;
    if (day >= 0)
      remainder.days |= 1u << (day - MAX(part.first, 0));
    else
      remainder.state = reader->step(builder->roster, builder->line.row, builder->rule,
                                     remainder.state, roster_line_past(&builder->line, day));
  }
  if (n_known > 1 && remainder.days != 0 && reader->faults(remainder.state) == 0)
    roster_add_costed(builder, part, shared_automaton(builder, remainder));
}

void roster_build_blocks(RosterBuilder *builder) {
  RosterBlocks blocks = roster_blocks(builder->roster, builder->rule);
  for (gint start = blocks.first; start < builder->line.length; start += ROSTER_WEEK)
    build_block(builder, &blocks, start);
}

double roster_size_of_blocks(const RosterExtent *extent) {
  return extent->people * extent->days / ROSTER_WEEK * (1 + ROSTER_TERMS_FOR_A_PART);
}

/* States are numbered layer by layer, so one pass over the moves will do. */
static gint cheapest_way(const HnRule *posted, const HnDomain *domains) {
  const HnNfa *nfa = posted->regular.nfa;
  g_autofree guint *layers = g_new0(guint, nfa->n_states);
  g_autofree gint *costs = g_new0(gint, nfa->n_states);
  for (guint state = 1; state < nfa->n_states; state++)
    costs[state] = NO_PATH;
  for (guint t = 0; t < nfa->n_transitions; t++) {
    const HnTransition *move = &nfa->transitions[t];
    layers[move->to] = layers[move->from] + 1;
    if (costs[move->from] != NO_PATH && move->letters & domains[posted->cells[layers[move->from]]])
      costs[move->to] = MIN(costs[move->to], costs[move->from] + move->cost);
  }
  g_assert(nfa->accepts[nfa->n_states - 1]);
  return costs[nfa->n_states - 1];
}

/* A day off is as much at fault as a day worked, so all are shown. */
void roster_judge_block(const RosterJudge *judge) {
  gint64 cost = cheapest_way(judge->posted, judge->domains);
  if (cost > 0)
    roster_show_stretch(judge, roster_add_item(judge, judge->part->first, judge->part->last,
                                               cost * judge->rule->weight));
}
