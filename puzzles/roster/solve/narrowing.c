/* Most clashes lie within one person's week or within one day, where they are quick to prove. So
 * those are looked at first. What is left out afterwards is never a single quarter hour. */
#include "puzzles/roster/solve/narrowing.h"

#include "puzzles/roster/solve/nearby.h"

#include <hence/structure.h>

#define SHARE_OF_A_TRY 0.1 /* of the time that is left */
#define SHARE_OF_THE_WHOLE 0.4
#define ANY (-1)

/* The part of the grid that the premises are about. */
typedef struct {
  guint first_row, rows, first_column, columns;
} Window;

typedef struct {
  const Board *board;
  const HnDomain *domains;
  HnOptions options;
  Window window;
  gboolean in_doubt; /* a try has run out of time */
} Narrower;

/* A must, or with HN_NO_INDEX for its part a pinned cell. */
typedef struct {
  guint part, cell;
  gint rule, row, day; /* each ANY if it is not about just one */
} Premise;

static GArray *list_premises(const Narrower *narrower) {
  const Board *board = narrower->board;
  const Roster *roster = roster_of_board(board);
  guint columns = board->document->columns;
  GArray *premises = g_array_new(FALSE, FALSE, sizeof(Premise));
  for (guint number = 0; number < hn_model_n_rules(board->model); number++) {
    const RosterPart *part = roster_part(board, number);
    if (hn_model_rule(board->model, number)->soft)
      continue;
    const HnRule *rule = hn_model_rule(board->model, number);
    gint day = roster_day_of(roster, part->first);
    for (guint i = 0; i < rule->n_cells; i++)
      day = (gint)(rule->cells[i] % columns) / ROSTER_MAX_QUARTERS == day ? day : ANY;
    Premise premise = {number, 0, (gint)part->rule,
                       roster_part_is_own(board, number, part->row) ? (gint)part->row : ANY, day};
    g_array_append_val(premises, premise);
  }
  for (guint cell = 0; cell < document_n_cells(board->document); cell++) {
    Premise pin = {HN_NO_INDEX, cell, ANY, (gint)(cell / columns),
                   roster_day_of(roster, (gint)(cell % columns))};
    if (narrower->domains[cell] != hn_domain_full(board->document->n_values))
      g_array_append_val(premises, pin);
  }
  return premises;
}

static guint cell_within(const Narrower *narrower, guint cell) {
  const Window *window = &narrower->window;
  guint columns = narrower->board->document->columns;
  guint row = cell / columns - window->first_row, column = cell % columns - window->first_column;
  return row < window->rows && column < window->columns ? row * window->columns + column
                                                        : HN_NO_INDEX;
}

/* Only a ban may reach beyond the window, and it loses nothing there that matters. */
static void add_within(const Narrower *narrower, HnModel *model, const HnRule *rule) {
  if (rule->type == HN_RULE_REGULAR) {
    g_autofree guint *cells = g_new(guint, rule->n_cells);
    for (guint i = 0; i < rule->n_cells; i++)
      cells[i] = cell_within(narrower, rule->cells[i]);
    hn_model_add_regular(model, cells, rule->n_cells, rule->regular.nfa);
    return;
  }
  g_autoptr(HnSum) sum = hn_sum_new();
  for (const HnTerm *term = rule->sum.terms; term < rule->sum.terms + rule->sum.n_terms; term++) {
    g_autofree HnFact *facts = g_memdup2(term->facts, term->n_facts * sizeof *facts);
    gboolean is_within = TRUE;
    g_assert(!term->negated);
    for (guint i = 0; i < term->n_facts; i++)
      is_within &= (facts[i].cell = cell_within(narrower, facts[i].cell)) != HN_NO_INDEX;
    if (is_within)
      hn_sum_add_all(sum, term->weight, facts, term->n_facts);
  }
  hn_model_add_sum(model, sum, rule->sum.least, rule->sum.most);
}

static HnStatus decide(Narrower *narrower, const GArray *premises, double share) {
  const HnModel *whole = narrower->board->model;
  const Window *window = &narrower->window;
  gboolean is_one_day = window->columns == ROSTER_MAX_QUARTERS;
  g_autoptr(HnModel) model = hn_model_new(window->rows, window->columns, hn_model_n_values(whole));
  if (!is_one_day)
    hn_model_declare_spells(model);
  g_autofree HnDomain *domains = hn_model_open_domains(model);
  for (guint i = 0; i < premises->len; i++) {
    const Premise *premise = &g_array_index(premises, Premise, i);
    if (premise->part != HN_NO_INDEX)
      add_within(narrower, model, hn_model_rule(whole, premise->part));
    else
      domains[cell_within(narrower, premise->cell)] = narrower->domains[premise->cell];
  }
  HnOptions brief = hn_share_of_time(&narrower->options, share);
  g_autoptr(HnResult) result = roster_first_thrifty(model, domains, NULL, &brief);
  narrower->in_doubt |= result->status == HN_STATUS_UNKNOWN;
  return result->values != NULL ? HN_STATUS_SOLVED : result->status;
}

static gboolean is_ban(const Narrower *narrower, const Premise *premise) {
  const HnRule *rule = hn_model_rule(narrower->board->model, premise->part);
  return rule->type == HN_RULE_SUM && rule->sum.most == 0;
}

/* Those about one row, or those that bear on one day alone. */
static GArray *premises_within(const Narrower *narrower, const GArray *all, gint row, gint day) {
  GArray *some = g_array_new(FALSE, FALSE, sizeof(Premise));
  for (guint i = 0; i < all->len; i++) {
    const Premise *premise = &g_array_index(all, Premise, i);
    if (row != ANY ? premise->row == row
                   : premise->day == day || (premise->day == ANY && is_ban(narrower, premise)))
      g_array_append_vals(some, premise, 1);
  }
  return some;
}

/* New premises that clash, with the window left on them; or NULL. */
static GArray *find_local_clash(Narrower *narrower, const GArray *all) {
  const Window whole = narrower->window;
  gint rows = (gint)whole.rows;
  gint days = (gint)roster_n_days(roster_of_board(narrower->board));
  for (gint i = 0; i < rows + days && !hn_limits_interrupted(&narrower->options.limits); i++) {
    g_autoptr(GArray) some = premises_within(narrower, all, i < rows ? i : ANY, i - rows);
    narrower->window = i < rows ? (Window){(guint)i, 1, 0, whole.columns}
                                : (Window){0, whole.rows, (guint)(i - rows) * ROSTER_MAX_QUARTERS,
                                           ROSTER_MAX_QUARTERS};
    if (decide(narrower, some, SHARE_OF_A_TRY) == HN_STATUS_NONE)
      return g_steal_pointer(&some);
  }
  narrower->window = whole;
  return NULL;
}

typedef enum { BY_RULE, BY_ROW, BY_DAY } Grouping;

static gboolean go_together(const Premise *one, const Premise *other, Grouping grouping) {
  return one->rule == other->rule && (grouping < BY_ROW || one->row == other->row) &&
         (grouping < BY_DAY || one->day == other->day);
}

/* Leaves out each group that the clash can do without. Returns whether all that stay are single. */
static gboolean leave_out_groups(Narrower *narrower, GArray *clash, Grouping grouping) {
  gboolean are_single = TRUE;
  for (guint first = 0; first < clash->len;) {
    if (hn_limits_interrupted(&narrower->options.limits))
      return FALSE;
    const Premise *group = &g_array_index(clash, Premise, first);
    guint count = 1;
    while (first + count < clash->len && go_together(group, group + count, grouping))
      count++;
    /* The wider grouping has tried this one already if it had nothing more. */
    gboolean is_new =
        grouping == BY_RULE || (first > 0 && go_together(group, group - 1, grouping - 1)) ||
        (first + count < clash->len && go_together(group, group + count, grouping - 1));
    g_autoptr(GArray) rest = g_array_remove_range(g_array_copy(clash), first, count);
    if (is_new && decide(narrower, rest, SHARE_OF_A_TRY) == HN_STATUS_NONE) {
      g_array_remove_range(clash, first, count);
    } else {
      first += count;
      are_single &= count == 1;
    }
  }
  return are_single;
}

static HnConflict *conflict_of(const Narrower *narrower, const GArray *clash, gboolean minimal) {
  HnConflict *conflict = roster_empty_conflict();
  conflict->minimal = minimal;
  for (guint i = 0; i < clash->len; i++) {
    const Premise *premise = &g_array_index(clash, Premise, i);
    if (premise->part != HN_NO_INDEX)
      g_array_append_vals(conflict->rules, &premise->part, 1);
    else
      g_array_append_val(conflict->facts,
                         ((HnFact){premise->cell, narrower->domains[premise->cell]}));
  }
  return conflict;
}

HnConflict *roster_narrow_clash(const Board *board, const HnDomain *domains, gboolean is_proved,
                                const HnOptions *options, HnStatus *status) {
  Narrower narrower = {board,
                       domains,
                       hn_share_of_time(options, 1),
                       {0, board->document->rows, 0, board->document->columns}};
  g_autoptr(GArray) all = list_premises(&narrower);
  *status = is_proved ? HN_STATUS_NONE : decide(&narrower, all, SHARE_OF_THE_WHOLE);
  if (*status == HN_STATUS_SOLVED)
    return NULL;
  g_autoptr(GArray) clash = find_local_clash(&narrower, all);
  if (clash == NULL && *status != HN_STATUS_NONE)
    return NULL;
  *status = HN_STATUS_NONE;
  clash = clash != NULL ? clash : g_array_ref(all);
  narrower.in_doubt = FALSE;
  gboolean are_single = FALSE;
  for (Grouping grouping = BY_RULE; grouping <= BY_DAY; grouping++)
    are_single = leave_out_groups(&narrower, clash, grouping);
  return conflict_of(&narrower, clash, are_single && !narrower.in_doubt);
}
