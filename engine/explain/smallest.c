/* Choosing the facts of a reason is a shortest path through the subset automaton.
 *
 * A reason must leave no accepted word that has a target value. Reading the line from its start,
 * each known cell is either cited, at its cost, or left open. What matters of a choice so far is
 * the set of states that it lets through, kept twice: for all words, and for those that have had a
 * target value. A choice is dropped if another costs no more and lets no more through, or if even
 * citing all later cells could not save it. Few choices survive that, so the result is nearly
 * always exact. */
#include "engine/explain/smallest.h"

#define MOST_WORDS 16
#define MOST_DIAGONALS 16
#define MOST_CHOICES 48

typedef guint64 Word;

/* Transitions are grouped by how far they move, so that each group is one mask and one shift. */
struct Smallest {
  guint words, n_diagonals, n_letters;
  gint offsets[MOST_DIAGONALS];
  Word accepting[MOST_WORDS];
  Word *sources; /* [letter][diagonal][word], and one more letter that stands for all */
};

/* The two sets of a choice stand one after the other. */
enum { ALL_WORDS, TARGET_WORDS, N_SETS };

typedef struct {
  guint cost, parent;
  gboolean cited;
} Choice;

typedef struct {
  const Smallest *smallest;
  const Request *request;
  guint size;        /* of a pair of sets, in words */
  Word *doomed;      /* for each position: states that reach a bad word whatever is cited */
  Word *relevant;    /* for each position: states that reach one if nothing is cited */
  Word *sets, *next; /* of the choices before and after the present cell */
  Choice *choices;   /* [position][MOST_CHOICES] */
  guint n_next;
  gboolean exact;
} Search;

/* The sources of the transitions that one cell allows, and of those that it allows on a target. */
typedef struct {
  const Word *any, *target;
  Word room[2][MOST_DIAGONALS * MOST_WORDS];
} Moves;

static void set_bit(Word *set, guint bit) { set[bit / 64] |= (Word)1 << bit % 64; }

static guint find_diagonal(Smallest *smallest, gint offset) {
  guint diagonal = 0;
  while (diagonal < smallest->n_diagonals && smallest->offsets[diagonal] != offset)
    diagonal++;
  if (diagonal == smallest->n_diagonals && diagonal < MOST_DIAGONALS)
    smallest->offsets[smallest->n_diagonals++] = offset;
  return diagonal;
}

Smallest *hn_smallest_new(const HnNfa *nfa) {
  if (nfa->n_states == 0 || nfa->n_states > 64 * MOST_WORDS)
    return NULL;
  g_autofree Smallest *smallest = g_new0(Smallest, 1);
  smallest->words = (nfa->n_states + 63) / 64;
  smallest->n_letters = nfa->n_letters;
  for (guint i = 0; i < nfa->n_transitions; i++) {
    gint offset = (gint)nfa->transitions[i].to - (gint)nfa->transitions[i].from;
    if (ABS(offset) >= 64 || find_diagonal(smallest, offset) == MOST_DIAGONALS)
      return NULL;
  }
  gsize stride = (gsize)smallest->n_diagonals * smallest->words;
  smallest->sources = g_new0(Word, (nfa->n_letters + 1) * stride + 1);
  for (guint i = 0; i < nfa->n_transitions; i++) {
    const HnTransition *move = &nfa->transitions[i];
    Word *sources = smallest->sources +
                    find_diagonal(smallest, (gint)move->to - (gint)move->from) * smallest->words;
    for (guint letter = 0; letter <= nfa->n_letters; letter++)
      if (letter == nfa->n_letters || hn_domain_has(move->letters, letter))
        set_bit(sources + letter * stride, move->from);
  }
  for (guint state = 0; state < nfa->n_states; state++)
    if (nfa->accepts[state])
      set_bit(smallest->accepting, state);
  return g_steal_pointer(&smallest);
}

void hn_smallest_free(Smallest *smallest) {
  if (smallest)
    g_free(smallest->sources);
  g_free(smallest);
}

static const Word *sources_of(const Smallest *smallest, HnDomain letters, Word *room) {
  gsize stride = (gsize)smallest->n_diagonals * smallest->words;
  if (letters == 0)
    return NULL;
  if (letters == hn_domain_full(smallest->n_letters))
    return smallest->sources + smallest->n_letters * stride;
  if (hn_domain_is_single(letters))
    return smallest->sources + hn_domain_first(letters) * stride;
  memset(room, 0, stride * sizeof(Word));
  for (; letters; letters &= letters - 1)
    for (gsize i = 0; i < stride; i++)
      room[i] |= smallest->sources[hn_domain_first(letters) * stride + i];
  return room;
}

static void moves_at(const Search *search, guint position, gboolean cited, Moves *moves) {
  HnDomain letters = hn_domain_full(search->smallest->n_letters);
  if (cited)
    letters &= search->request->known[position];
  moves->any = sources_of(search->smallest, letters, moves->room[0]);
  moves->target =
      sources_of(search->smallest, letters & search->request->target[position], moves->room[1]);
}

/* Word `i` of a set moved up by `offset` bits, which may be negative. */
static inline Word shifted(const Word *set, guint words, guint i, gint offset) {
  if (offset > 0)
    return set[i] << offset | (i > 0 ? set[i - 1] >> (64 - offset) : 0);
  if (offset < 0)
    return set[i] >> -offset | (i + 1 < words ? set[i + 1] << (64 + offset) : 0);
  return set[i];
}

static void add_successors(const Smallest *smallest, const Word *sources, const Word *from,
                           Word *to) {
  guint words = smallest->words;
  for (guint d = 0; sources && d < smallest->n_diagonals; d++) {
    Word leaving[MOST_WORDS];
    for (guint i = 0; i < words; i++)
      leaving[i] = from[i] & sources[d * words + i];
    for (guint i = 0; i < words; i++)
      to[i] |= shifted(leaving, words, i, smallest->offsets[d]);
  }
}

static void add_predecessors(const Smallest *smallest, const Word *sources, const Word *to,
                             Word *from) {
  guint words = smallest->words;
  for (guint d = 0; sources && d < smallest->n_diagonals; d++)
    for (guint i = 0; i < words; i++)
      from[i] |= shifted(to, words, i, -smallest->offsets[d]) & sources[d * words + i];
}

static void sweep_backwards(const Search *search, gboolean cited, Word *layers) {
  const Smallest *smallest = search->smallest;
  guint words = smallest->words, length = search->request->length;
  memcpy(layers + length * search->size + words, smallest->accepting, words * sizeof(Word));
  for (guint position = length; position-- > 0;) {
    Word *before = layers + position * search->size, *after = before + search->size;
    Moves moves;
    moves_at(search, position, cited, &moves);
    add_predecessors(smallest, moves.any, after, before);
    add_predecessors(smallest, moves.target, after + words, before);
    add_predecessors(smallest, moves.any, after + words, before + words);
  }
}

static gboolean is_subset(const Word *small, const Word *large, guint size) {
  for (guint i = 0; i < size; i++)
    if (small[i] & ~large[i])
      return FALSE;
  return TRUE;
}

/* Adds a choice to those after `position`, unless a better one is there, and drops worse ones. */
static void offer(Search *search, guint position, Choice choice, const Word *sets) {
  Choice *choices = search->choices + (position + 1) * MOST_CHOICES;
  guint size = search->size, dearest = 0;
  for (guint i = 0; i < search->n_next;) {
    Word *other = search->next + i * size;
    if (choices[i].cost <= choice.cost && is_subset(other, sets, size))
      return;
    if (choice.cost <= choices[i].cost && is_subset(sets, other, size)) {
      choices[i] = choices[--search->n_next];
      memmove(other, search->next + search->n_next * size, size * sizeof(Word));
      continue;
    }
    if (choices[i].cost > choices[dearest].cost)
      dearest = i;
    i++;
  }
  guint place = search->n_next;
  if (place == MOST_CHOICES) {
    search->exact = FALSE;
    if (choices[dearest].cost <= choice.cost)
      return;
    place = dearest;
  } else {
    search->n_next++;
  }
  choices[place] = choice;
  memcpy(search->next + place * size, sets, size * sizeof(Word));
}

static void extend(Search *search, guint position, guint n_choices, gboolean cited, guint cost) {
  const Smallest *smallest = search->smallest;
  const Word *doomed = search->doomed + (position + 1) * search->size;
  const Word *relevant = search->relevant + (position + 1) * search->size;
  guint words = smallest->words;
  Moves moves;
  moves_at(search, position, cited, &moves);
  for (guint parent = 0; parent < n_choices; parent++) {
    const Word *from = search->sets + parent * search->size;
    Word to[N_SETS * MOST_WORDS], lost = 0;
    memset(to, 0, search->size * sizeof(Word));
    add_successors(smallest, moves.any, from, to);
    add_successors(smallest, moves.target, from, to + words);
    add_successors(smallest, moves.any, from + words, to + words);
    for (guint i = 0; i < search->size; i++) {
      lost |= to[i] & doomed[i];
      to[i] &= relevant[i];
    }
    guint so_far = search->choices[position * MOST_CHOICES + parent].cost;
    if (!lost)
      offer(search, position, (Choice){so_far + cost, parent, cited}, to);
  }
}

/* Returns how many choices reach the end of the line. */
static guint sweep_forwards(Search *search) {
  const Request *request = search->request;
  HnDomain full = hn_domain_full(search->smallest->n_letters), targets = 0;
  guint n_choices = 1;
  for (guint position = 0; position < request->length; position++)
    targets |= request->target[position];
  search->choices[0] = (Choice){0};
  set_bit(search->sets + (targets ? ALL_WORDS : TARGET_WORDS) * search->smallest->words, 0);
  for (guint position = 0; position < request->length; position++) {
    HnDomain known = request->known[position] & full;
    guint n_facts = hn_domain_is_single(known) ? 1 : hn_domain_size(full & ~known);
    search->n_next = 0;
    extend(search, position, n_choices, FALSE, 0);
    if (known != full)
      extend(search, position, n_choices, TRUE, n_facts * request->costs[position]);
    n_choices = search->n_next;
    Word *spare = search->sets;
    search->sets = search->next;
    search->next = spare;
  }
  return n_choices;
}

gboolean hn_smallest_reason(const Smallest *smallest, const Request *request, HnDomain *reason) {
  guint size = N_SETS * smallest->words, layers = request->length + 1;
  g_autofree Word *room = g_new0(Word, 2 * (gsize)size * (layers + MOST_CHOICES));
  g_autofree Choice *choices = g_new(Choice, (gsize)layers * MOST_CHOICES);
  Search search = {smallest, request, size, .doomed = room, .choices = choices, .exact = TRUE};
  search.relevant = search.doomed + (gsize)size * layers;
  search.sets = search.relevant + (gsize)size * layers;
  search.next = search.sets + (gsize)size * MOST_CHOICES;
  sweep_backwards(&search, TRUE, search.doomed);
  sweep_backwards(&search, FALSE, search.relevant);

  /* At the end nothing relevant gets through, so the cheapest choice has displaced the others. */
  guint n_choices = sweep_forwards(&search), at = 0;
  g_assert(n_choices == 1);
  for (guint position = request->length; position-- > 0;) {
    const Choice *choice = &choices[(position + 1) * MOST_CHOICES + at];
    reason[position] = choice->cited ? request->known[position] : G_MAXUINT64;
    at = choice->parent;
  }
  return search.exact;
}
