/* Steps in sentences: the rule, what is known, the turn of the argument, and what follows. */
#include "puzzles/board/wording-parts.h"
#include "puzzles/custom/arguments.h"
#include "puzzles/custom/words.h"

#include <glib/gi18n.h>
#include <hence/automata.h>
#include <hence/syntax.h>

#define MOST_WORDS_SPELT 4
#define MOST_STRIP_CELLS 40
#define MOST_NODES_COUNTED 20000

typedef struct {
  const char *id, *title, *advice; /* the last two marked with N_() */
} Technique;

static const Technique by_given = {"given", N_("Given")};
static const Technique by_pattern = {
    "pattern", N_("What the Pattern Allows"),
    N_("Try the ways to fill in the cells, and see what they all agree on.")};
static const Technique by_forbidden = {
    "forbidden-pattern", N_("Avoiding a Pattern"),
    N_("Look for a cell where a value would make what the rule forbids.")};
static const Technique by_full_count = {
    "count-reached", N_("Count Reached"),
    N_("Where there are as many as there may be, no other cell can be one more.")};
static const Technique by_all_needed = {
    "all-needed", N_("All Are Needed"),
    N_("Where only just enough cells are left, every one of them is needed.")};
static const Technique by_taken = {
    "value-taken", N_("Value Taken"),
    N_("Rule a value out of the cells that must differ from one that has it.")};
static const Technique by_only_place = {
    "only-place", N_("The Only Place"),
    N_("Take a value that is still missing, and see which cells can have it.")};
static const Technique by_last_value = {
    "last-value", N_("The Last Value"),
    N_("Take an open cell, and see which values the cells around it leave to it.")};
static const Technique by_confining = {
    "confined", N_("No Room to Spare"),
    N_("Look for lines or regions whose needs take up all the room in some others.")};
static const Technique by_naked_subset = {
    "naked-subset", N_("Cells That Share Their Values"),
    N_("Look for a few cells that have only as many values between them.")};
static const Technique by_hidden_subset = {
    "hidden-subset", N_("Values That Share Their Cells"),
    N_("Look for a few values that have only as many cells between them.")};
static const Technique by_clash = {"rule", N_("A Rule Cannot Be Met")};

typedef struct {
  const Board *board;
  const Custom *puzzle;
  const HnStep *step;
  HnDomain *cited; /* for each cell, what `because` leaves to it */
  GString *text;
  GString *afterword; /* follows the conclusion */
} Teller;

static void say(const Teller *teller, char *sentences) {
  if (*sentences != '\0')
    sentence_add(teller->text, "%s", sentences);
  g_free(sentences);
}

static void say_rule(const Teller *teller, guint index) {
  say(teller, custom_part_text(teller->board, index));
}

static void say_because(const Teller *teller) {
  say(teller, custom_facts_text(teller->puzzle, teller->step->because));
}

/* Says only the cited cells that are sure to have one of these values, and returns how many. */
static guint say_holders(const Teller *teller, HnDomain values) {
  g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(HnFact));
  for (guint cell = 0; cell < document_n_cells(teller->board->document); cell++)
    if ((teller->cited[cell] & ~values) == 0)
      g_array_append_val(facts, ((HnFact){cell, teller->cited[cell]}));
  say(teller, custom_facts_text(teller->puzzle, facts));
  return facts->len;
}

static const Technique *tell_only_place(const Teller *teller, guint index) {
  const Part *part = custom_part(teller->board, index);
  g_autofree char *value = custom_values_text(teller->puzzle, part->counted);
  say_rule(teller, index);
  guint n_holders = say_holders(teller, part->counted);
  if (n_holders == 0)
    sentence_add(teller->text, _("Only one cell there can still be %s."), value);
  else
    sentence_add(teller->text,
                 /* Translators: "That" is the cell, or "Those" the cells, that have this value. */
                 ngettext("That leaves only one cell there that can be %s.",
                          "Those leave only one cell there that can be %s.", n_holders),
                 value);
  return &by_only_place;
}

static const Technique *tell_tally(const Teller *teller, guint index) {
  const Part *part = custom_part(teller->board, index);
  const HnStep *step = teller->step;
  gboolean differ = custom_part_rule(teller->board, part)->test == TEST_DIFFERENT;
  guint n_sure = tally_sure(teller->board, index, teller->cited);
  gboolean is_full = n_sure >= part->most + (step->contradiction ? 1 : 0);
  if (differ && !is_full && !step->contradiction)
    return tell_only_place(teller, index);
  say_rule(teller, index);
  if (is_full || !differ)
    say_because(teller);
  g_autofree char *value = custom_values_text(teller->puzzle, part->counted);
  if (step->contradiction && !hn_domain_is_single(part->counted) && differ)
    sentence_add(teller->text, "%s", _("There are more cells than values."));
  else if (step->contradiction && is_full)
    sentence_add(teller->text, "%s", _("That is too many."));
  else if (step->contradiction && differ)
    sentence_add(teller->text, _("No cell there can still be %s."), value);
  else if (step->contradiction)
    sentence_add(teller->text, _("Too few cells are left that can be %s."), value);
  else if (!is_full)
    sentence_add(teller->text, "%s", _("That takes all the cells that are left."));
  else if (!differ && n_sure > 0)
    sentence_add(teller->text, "%s", _("So there can be no more."));
  return differ ? &by_taken : is_full ? &by_full_count : &by_all_needed;
}

/* Appends the words of a deterministic graph that go on from a node. */
static void list_words(const Teller *teller, const HnGraph *graph, guint layer, guint node,
                       GString *word, GPtrArray *words) {
  if (layer == graph->length) {
    g_ptr_array_add(words, g_strdup(word->str));
    return;
  }
  gsize length = word->len;
  for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
    const HnEdge *edge = &graph->edges[e];
    for (HnDomain left = edge->from == node ? edge->letters : 0; left != 0; left &= left - 1) {
      hn_letters_append(word, left & -left, custom_letters(teller->puzzle));
      list_words(teller, graph, layer + 1, edge->to, word, words);
      g_string_truncate(word, length);
    }
  }
}

static void say_ways(const Teller *teller, const HnRule *rule) {
  g_autofree HnDomain *line = g_new(HnDomain, rule->n_cells);
  for (guint i = 0; i < rule->n_cells; i++)
    line[i] = teller->cited[rule->cells[i]];
  g_autoptr(HnGraph) paths =
      hn_graph_unfold_within(rule->regular.nfa, rule->n_cells, line, MOST_NODES_COUNTED, NULL);
  g_autoptr(HnGraph) graph = paths ? hn_graph_minimise(paths, MOST_NODES_COUNTED, NULL) : NULL;
  if (graph == NULL || hn_graph_count(graph) > MOST_WORDS_SPELT ||
      rule->n_cells > MOST_STRIP_CELLS) {
    sentence_add(teller->afterword, "%s",
                 _("That is so in every way of filling in the cells that fits."));
    return;
  }
  g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GString) word = g_string_new(NULL);
  list_words(teller, graph, 0, 0, word, words);
  g_autofree char *list = words_list(words);
  /* Translators: %s is one or more ways to fill in a line, such as "ABBA". */
  sentence_add(teller->text, ngettext("Only %s fits.", "Only %s fit.", words->len), list);
}

static const Technique *tell_automaton(const Teller *teller, guint index) {
  gboolean forbidden =
      custom_part_rule(teller->board, custom_part(teller->board, index))->forbidden;
  say_rule(teller, index);
  say_because(teller);
  if (teller->step->contradiction)
    sentence_add(teller->text, "%s", _("No way to fill in the cells meets the rule."));
  else if (forbidden)
    sentence_add(teller->afterword, "%s", _("Anything else would break the rule."));
  else
    say_ways(teller, hn_model_rule(teller->board->model, index));
  return forbidden ? &by_forbidden : &by_pattern;
}

/* The places of the step's parts that are in a family, or that are not. */
static char *places_text(const Teller *teller, guint family, gboolean inside) {
  g_autoptr(GPtrArray) places = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < teller->step->rules->len; i++) {
    const Part *part = custom_step_part(teller->board, teller->step, i);
    if ((part->family == family) == inside)
      g_ptr_array_add(places, custom_part_place_text(teller->board, part));
  }
  return words_list(places);
}

/* Each of the puzzle's rules that the step uses, once. One that has a single place is left out if
 * there are others, as a list of cells would not be read. */
static void say_general_rules(const Teller *teller) {
  const CustomRule *last = NULL;
  for (guint i = 0; i < teller->step->rules->len; i++) {
    const CustomRule *rule =
        custom_part_rule(teller->board, custom_step_part(teller->board, teller->step, i));
    if (rule == last || (rule->scope >= OVER_ROW && rule->text == NULL))
      continue;
    g_autofree char *scope = custom_scope_text(teller->puzzle, rule);
    g_autofree char *sentence = rule->text != NULL
                                    ? custom_own_sentence(rule)
                                    : custom_rule_sentence(teller->puzzle, rule, scope);
    if (strstr(teller->text->str, sentence) == NULL)
      sentence_add(teller->text, "%s", sentence);
    last = rule;
  }
}

static const Technique *tell_confined(const Teller *teller, Argument argument) {
  g_autofree char *needy = places_text(teller, argument.subject, TRUE);
  g_autofree char *roomy = places_text(teller, argument.subject, FALSE);
  g_autofree char *value = custom_values_text(teller->puzzle, argument.values);
  say_holders(teller, argument.values);
  sentence_add(teller->text,
               ngettext("In %s, %u open cell must be %s.", "In %s, %u open cells must be %s.",
                        argument.need),
               needy, argument.need, value);
  sentence_add(teller->text,
               _("All the places that are left lie in %s, where there is room for only %u."), roomy,
               argument.need);
  sentence_add(teller->text, _("So no other cell there can be %s."), value);
  return &by_confining;
}

static const Technique *tell_subset(const Teller *teller, Argument argument) {
  const Part *part = custom_step_part(teller->board, teller->step, 0);
  const HnRule *tally =
      hn_model_rule(teller->board->model, g_array_index(teller->step->rules, guint, 0));
  gboolean naked = argument.type == ARGUMENT_NAKED_SUBSET;
  g_autoptr(GArray) members = cells_new();
  for (guint i = 0; i < tally->n_cells; i++) {
    HnDomain domain = teller->cited[tally->cells[i]];
    if (naked ? (domain & ~argument.values) == 0 : (domain & argument.values) != 0)
      g_array_append_val(members, tally->cells[i]);
  }
  g_autofree char *place = custom_part_place_text(teller->board, part);
  g_autofree char *cells = custom_cells_text(teller->puzzle, members);
  g_autofree char *values = custom_values_text(teller->puzzle, argument.values);
  say(teller, custom_rule_told(teller->puzzle, custom_part_rule(teller->board, part), place));
  sentence_add(teller->text,
               naked
                   /* Translators: several cells, and as many values, such as "2 or 7". */
                   ? _("%s can only be %s, so between them they use up those values.")
                   : _("Only %s can be %s, so all of those cells are needed for those values."),
               cells, values);
  return naked ? &by_naked_subset : &by_hidden_subset;
}

static const Technique *tell_argument(const Teller *teller) {
  Argument argument = custom_argument_of(teller->board, teller->step);
  const Part *first = custom_step_part(teller->board, teller->step, 0);
  switch (argument.type) {
  case ARGUMENT_ONLY_PLACE:
    return tell_only_place(teller, argument.subject);
  case ARGUMENT_LAST_VALUE: {
    g_autofree char *cell = cell_name_by_position(
        teller->board->document, g_array_index(teller->step->hence, HnFact, 0).cell);
    say_general_rules(teller);
    say_because(teller);
    sentence_add(teller->text, _("That leaves only one value for %s."), cell);
    return &by_last_value;
  }
  case ARGUMENT_BARRING:
    say_general_rules(teller);
    say_because(teller);
    return custom_part_rule(teller->board, first)->test == TEST_DIFFERENT ? &by_taken
                                                                          : &by_full_count;
  case ARGUMENT_CONFINED:
    return tell_confined(teller, argument);
  default:
    g_assert(argument.type != ARGUMENT_NONE);
    return tell_subset(teller, argument);
  }
}

static const Technique *tell_rule(const Teller *teller, guint index) {
  const Part *part = custom_part(teller->board, index);
  if (part->rule != HN_NO_INDEX)
    return part->counted != 0 ? tell_tally(teller, index) : tell_automaton(teller, index);
  say_rule(teller, index);
  say_because(teller);
  return &by_given;
}

/* The cells of a pattern in a row, since a region may wind. */
static void add_strip(Wording *wording, const Teller *teller, const HnRule *rule) {
  StripCell *cells = line_strip_add(wording, _("The cells in order"), rule->n_cells);
  HnDomain full = hn_domain_full(teller->board->document->n_values);
  for (guint i = 0; i < rule->n_cells; i++) {
    HnDomain cited = teller->cited[rule->cells[i]];
    HnDomain left = hn_step_leaves(teller->step, rule->cells[i]) & full;
    cells[i] = (StripCell){cited & left, .cited = cited != full, .concluded = left != full};
    g_snprintf(cells[i].name, sizeof cells[i].name, "%u", i + 1);
  }
}

Wording *custom_word(const Board *board, const HnStep *step) {
  if (step->type != HN_STEP_RULE && step->type != HN_STEP_JOINT)
    return NULL;
  g_autofree HnDomain *cited = hn_model_open_domains(board->model);
  for (guint i = 0; i < step->because->len; i++)
    cited[g_array_index(step->because, HnFact, i).cell] &=
        g_array_index(step->because, HnFact, i).values;
  g_autoptr(GString) afterword = g_string_new(NULL);
  Teller teller = {board, custom_of(board->document), step, cited, g_string_new(NULL), afterword};
  guint index = g_array_index(step->rules, guint, 0);
  const Technique *technique =
      step->type == HN_STEP_JOINT ? tell_argument(&teller) : tell_rule(&teller, index);
  g_autofree char *hence = custom_facts_text(teller.puzzle, step->hence);
  if (step->contradiction)
    technique = &by_clash;
  else if (technique != &by_given)
    sentence_add(teller.text, _("Hence: %s"), hence);
  say(&teller, g_strdup(afterword->str));
  Wording *wording =
      wording_new(technique->id, _(technique->title), g_string_free(teller.text, FALSE));
  wording->advice = technique->advice != NULL ? _(technique->advice) : NULL;
  const HnRule *rule = hn_model_rule(board->model, index);
  if (rule->type == HN_RULE_REGULAR && rule->n_cells <= MOST_STRIP_CELLS)
    add_strip(wording, &teller, rule);
  return wording;
}
