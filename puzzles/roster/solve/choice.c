/* Why this, and not that: solve again with the alternative, and compare. A roster that differs
 * everywhere would say nothing about the cell, so the search first keeps near the present one. */
#include "puzzles/board/simplify.h"
#include "puzzles/roster/solve/nearby.h"
#include "puzzles/roster/solve/offer.h"
#include "puzzles/roster/solve/search.h"

#define CHANGES_NEARBY 16
#define QUARTERS_OF_A_CHANGE 12 /* by the hour, a short shift */
#define SECONDS_NEARBY 3.0

void roster_choice_free(RosterChoice *choice) {
  g_free(choice->text);
  g_free(choice->values);
  g_ptr_array_unref(choice->differences);
  roster_conflict_free(choice->conflict);
  g_free(choice);
}

/* The fewest points within a few changes, and then the fewest changes. */
static HnResult *search_nearby(const Board *board, const HnDomain *domains, const HnValue *values,
                               const HnOptions *options) {
  g_autoptr(HnModel) model = hn_model_new_like(board->model);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *rule = hn_model_rule(board->model, part);
    if (!rule->soft && !rule->implied)
      hn_model_add_copy(model, rule);
  }
  guint changes =
      CHANGES_NEARBY * (roster_has_days(roster_of_board(board)) ? QUARTERS_OF_A_CHANGE : 1);
  roster_add_wishes(model, board->model, changes + 1);
  roster_limit_changes(model, values, changes, 1);
  HnOptions brief = roster_brief_options(options, 0.5, SECONDS_NEARBY);
  return hn_optimise(model, domains, values, &brief, NULL, NULL);
}

static char *verdict(const RosterChoice *choice, const char *supposed) {
  if (choice->status == HN_STATUS_NONE)
    /* Translators: %s is "Night for Ann on Tue 2 Mar", here and below. */
    return g_strdup_printf(_("With %s, no roster exists."), supposed);
  if (choice->values == NULL)
    return g_strdup_printf(_("With %s, no roster was found in the time. That is not a proof that "
                             "none exists."),
                           supposed);
  return g_strdup_printf(_("There is a roster with %s."), supposed);
}

static char *assurance(const RosterChoice *choice, gboolean is_nearby_best) {
  if (choice->after <= choice->before)
    return NULL;
  if (choice->status == HN_STATUS_OPTIMAL)
    return g_strdup(_("It is proved that no way adds fewer points."));
  return g_strdup(is_nearby_best ? _("Only many more changes might add fewer points.")
                                 : _("A longer search might add fewer points."));
}

static char *supposition_text(const Board *board, guint cell, HnDomain alternative) {
  const Roster *roster = roster_of_board(board);
  HnDomain others = hn_domain_full(board->document->n_values) & ~alternative;
  gboolean is_anything_else = hn_domain_is_single(others) && !hn_domain_is_single(alternative);
  g_autofree char *name = roster_kind.cell_name(board->document, cell);
  g_autofree char *values = roster_values_text(roster, cell / board->document->columns,
                                               is_anything_else ? others : alternative);
  /* Translators: shifts ("Early or Late"), and a cell ("Ann on Tue 2 Mar"). */
  return g_strdup_printf(is_anything_else ? _("anything but %s for %s")
                                          : C_("Night for Ann on Tue", "%s for %s"),
                         values, name);
}

static void compare(const RosterBaseline *baseline, guint cell, RosterChoice *choice,
                    GString *text) {
  const Board *board = baseline->board;
  g_autoptr(GArray) settings = roster_settings_between(board, baseline->values, choice->values);
  choice->after = hn_model_cost(board->model, choice->values);
  choice->differences = roster_compare_wishes(baseline, settings);
  roster_append_sentence(text, roster_points_added_text(choice->after - choice->before));
  roster_append_sentence(
      text, roster_upheaval_text(baseline->roster, settings, cell / board->document->columns));
}

RosterChoice *roster_why_chosen(Board *board, const Mark *marks, guint cell, HnDomain alternative,
                                const HnOptions *options) {
  alternative &= hn_domain_full(board->document->n_values);
  g_autoptr(RosterBaseline) baseline = roster_baseline_new(board, marks);
  g_assert(baseline != NULL);
  g_autoptr(Roster) supposed = roster_with_marks(board, marks);
  supposed->document.marks[cell] = (Mark){.excluded = ~alternative, .pinned = TRUE};
  g_autofree HnDomain *domains = board_pinned(board, supposed->document.marks);
  g_autoptr(HnResult) result = search_nearby(board, domains, baseline->values, options);
  gboolean is_nearby_best = result->status == HN_STATUS_OPTIMAL;
  if (result->values == NULL) {
    hn_result_free(result);
    result = hn_optimise(board->model, domains, baseline->values, options, NULL, NULL);
  } else if (document_n_cells(board->document) > CHANGES_NEARBY) {
    result->status = HN_STATUS_SOLVED;
  }
  for (guint other = 0; result->values != NULL && other < document_n_cells(board->document);
       other++)
    if (result->values[other] == baseline->values[other])
      domains[other] = hn_domain_of(result->values[other]);
  board_simplify(board, domains, result);
  gint64 before = roster_trial_cost(baseline->trial);
  RosterChoice *choice = g_new(RosterChoice, 1);
  *choice = (RosterChoice){result->status, .values = g_steal_pointer(&result->values),
                           .before = before, .after = before};
  g_autofree char *supposition = supposition_text(board, cell, alternative);
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, verdict(choice, supposition));
  if (choice->values != NULL)
    compare(baseline, cell, choice, text);
  else
    choice->differences = roster_no_differences();
  if (choice->status == HN_STATUS_NONE)
    choice->conflict = roster_explain_none(board, supposed->document.marks, options);
  roster_append_sentence(text, assurance(choice, is_nearby_best));
  choice->text = g_string_free(text, FALSE);
  return choice;
}
