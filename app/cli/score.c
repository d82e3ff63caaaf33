/* `score`: the broken rules and the points, item by item, of a filled roster. */
#include "puzzles/roster/rules/score.h"
#include "puzzles/roster/rules/parts.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/words/words.h"

#include "app/cli/filled.h"
#include "app/cli/reply.h"
#include "ui/render/print/compliance-pdf.h"

#include <glib/gi18n.h>

static gboolean wants_compliance;
static char *law_id, *output;

static void reply_items(GString *out, const char *name, const Board *board, const GArray *items) {
  const Roster *roster = roster_of(board->document);
  reply_open(out, name, '[');
  for (guint i = 0; i < items->len; i++) {
    const RosterItem *item = &g_array_index(items, RosterItem, i);
    g_autofree char *text = roster_item_text(board, item);
    reply_open(out, NULL, '{');
    reply_string(out, "rule", board->rule_names->pdata[item->part]);
    reply_string(out, "kind", roster_part_rule(board, item->part)->kind->id);
    reply_string(out, "person",
                 item->row != HN_NO_INDEX ? roster_person(roster, item->row)->id : NULL);
    if (item->cost > 0)
      reply_integer(out, "cost", item->cost);
    reply_string(out, "text", text);
    reply_open(out, "cells", '[');
    for (guint k = 0; k < item->cells->len; k++) {
      guint cell = g_array_index(item->cells, guint, k);
      reply_open(out, NULL, '{');
      reply_integer(out, "row", cell / board->document->columns + 1);
      reply_integer(out, "column", cell % board->document->columns + 1);
      reply_close(out, '}');
    }
    reply_close(out, ']');
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void tell_items(GString *out, const Board *board, const GArray *items) {
  for (guint i = 0; i < items->len; i++) {
    const RosterItem *item = &g_array_index(items, RosterItem, i);
    g_autofree char *text = roster_item_text(board, item);
    if (item->cost > 0)
      g_string_append_printf(out, "%8" G_GINT64_FORMAT, item->cost);
    g_string_append_printf(out, "  %s\n", text);
  }
}

/* A part may be broken in several places, and is named once. */
static void reply_waived(GString *out, const Board *unwaived, const GArray *items) {
  reply_open(out, "waived", '[');
  for (guint i = 0; i < items->len; i++) {
    guint part = g_array_index(items, RosterItem, i).part;
    if (i == 0 || part != g_array_index(items, RosterItem, i - 1).part)
      reply_string(out, NULL, unwaived->rule_names->pdata[part]);
  }
  reply_close(out, ']');
  reply_items(out, "waived_violations", unwaived, items);
}

static void tell(GString *out, const Board *board, const RosterScore *score, const GArray *waived) {
  guint broken = score->broken->len;
  if (broken + waived->len == 0)
    reply_sentence(out, "%s", _("No rule is broken."));
  else if (broken > 0)
    reply_sentence(
        out,
        ngettext("The rules are broken in %u place.", "The rules are broken in %u places.", broken),
        broken);
  tell_items(out, board, score->broken);
  if (waived->len > 0)
    reply_sentence(out,
                   ngettext("A rule that has been waived is not met in %u place.",
                            "Rules that have been waived are not met in %u places.", waived->len),
                   waived->len);
  tell_items(out, roster_unwaived_board(board), waived);
  reply_cost(out, board->document, score->cost);
  tell_items(out, board, score->costs);
}

static void reply_case(GString *out, const Roster *roster, const RosterLimit *limit,
                       const RosterCase *one) {
  static const char *const verdicts[] = {
      [ROSTER_MET] = "met",       [ROSTER_UNJUDGED] = "unjudged", [ROSTER_WAIVED] = "waived",
      [ROSTER_MISSED] = "missed", [ROSTER_BROKEN] = "broken",
  };
  reply_open(out, NULL, '{');
  reply_string(out, "rule", limit->rule->id);
  reply_string(out, "kind", limit->rule->kind->id);
  reply_string(out, "sentence", limit->sentence);
  reply_string(out, "person", one->row != HN_NO_INDEX ? roster_person(roster, one->row)->id : NULL);
  reply_string(out, "status", verdicts[one->verdict]);
  reply_string(out, "unit", limit->slot->type == ROSTER_SLOT_HOURS ? "minutes" : limit->slot->key);
  reply_integer(out, limit->most ? "most" : "least", limit->limit);
  reply_integer(out, "breaches", one->breaches);
  if (one->figure_text != NULL) {
    reply_integer(out, "figure", one->figure);
    reply_integer(out, "first", one->first + 1);
    reply_integer(out, "last", one->last + 1);
  }
  reply_string(out, "text", one->text);
  reply_close(out, '}');
}

static void reply_compliance(GString *out, const RosterCompliance *report) {
  reply_open(out, "compliance", '[');
  for (guint i = 0; i < report->limits->len; i++) {
    const RosterLimit *limit = roster_report_limit(report, i);
    for (guint k = 0; k < limit->cases->len; k++)
      reply_case(out, report->roster, limit, roster_limit_case(limit, k));
  }
  reply_close(out, ']');
  reply_open(out, "compliance_notes", '[');
  for (guint i = 0; i < report->notes->len; i++)
    reply_string(out, NULL, report->notes->pdata[i]);
  reply_close(out, ']');
}

static void tell_compliance(GString *out, const RosterCompliance *report) {
  reply_sentence(out, "\n%s", report->summary);
  for (guint i = 0; i < report->limits->len; i++) {
    const RosterLimit *limit = roster_report_limit(report, i);
    reply_sentence(out, "\n%s [%s]", limit->sentence,
                   roster_verdict_title(limit->closest->verdict));
    for (guint k = 0; k < limit->cases->len; k++)
      reply_sentence(out, "  %s", roster_limit_case(limit, k)->text);
  }
  for (guint i = 0; i < report->notes->len; i++)
    reply_sentence(out, "\n%s", (const char *)report->notes->pdata[i]);
}

/* OUTCOME_YES if the options make sense. */
static Outcome check_options(void) {
  if (law_id != NULL && roster_law_find(law_id) == NULL) {
    g_autoptr(GString) ids = g_string_new(NULL);
    for (const RosterLaw *law = roster_laws(); law->id != NULL; law++)
      g_string_append_printf(ids, "%s%s", ids->len > 0 ? ", " : "", law->id);
    return fail_call(_("There is no set of rules called “%s”. These are the sets: %s."), law_id,
                     ids->str);
  }
  wants_compliance |= law_id != NULL;
  g_autofree char *name = output != NULL ? g_ascii_strdown(output, -1) : NULL;
  if (name != NULL && (!wants_compliance || !g_str_has_suffix(name, ".pdf")))
    return fail_call("%s",
                     _("--output goes with --compliance, and takes a name that ends in .pdf."));
  return OUTCOME_YES;
}

/* Also writes the PDF, if one is asked for. */
static RosterCompliance *make_report(const Settings *settings, const char *path,
                                     const Roster *roster, const HnValue *values, GError **error) {
  HnOptions options = settings_options(settings, NULL, settings->started);
  g_autoptr(RosterCompliance) report = roster_compliance(
      roster, values, law_id != NULL ? roster_law_find(law_id) : NULL, &options.limits, error);
  if (report == NULL) {
    g_prefix_error(error, "%s:1: ", path);
    return NULL;
  }
  g_autoptr(GBytes) pages = output != NULL ? compliance_pdf(report) : NULL;
  return pages == NULL || output_write(output, pages, error) ? g_steal_pointer(&report) : NULL;
}

static Outcome run(const Settings *settings, char **files) {
  if (check_options() != OUTCOME_YES)
    return OUTCOME_BAD;
  make_way_for(output);
  g_autoptr(GError) error = NULL;
  g_autoptr(Board) board = roster_board_open(files[0], &error);
  g_autofree HnValue *values =
      board ? filled_open(roster_of(board->document), files[1], &error) : NULL;
  if (error != NULL)
    return fail_with(error);
  g_autoptr(RosterCompliance) report =
      wants_compliance ? make_report(settings, files[0], roster_of(board->document), values, &error)
                       : NULL;
  if (error != NULL)
    return fail_or_stop(error);
  g_autofree HnDomain *domains = g_new(HnDomain, document_n_cells(board->document) + 1);
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    domains[cell] = values[cell] != HN_NO_VALUE ? hn_domain_of(values[cell])
                                                : hn_domain_full(board->document->n_values);
  g_autoptr(RosterScore) score = roster_score(board, domains);
  g_autoptr(GArray) waived = roster_waived_breaches(board, domains, NULL);
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_boolean(out, "feasible", score->broken->len == 0);
    reply_integer(out, "cost", score->cost);
    reply_items(out, "violations", board, score->broken);
    reply_waived(out, roster_unwaived_board(board), waived);
    reply_items(out, "costs", board, score->costs);
    if (report != NULL)
      reply_compliance(out, report);
    reply_close(out, '}');
    g_string_append_c(out, '\n');
  } else {
    tell(out, board, score, waived);
    if (report != NULL)
      tell_compliance(out, report);
  }
  g_print("%s", out->str);
  return score->broken->len == 0 ? OUTCOME_YES : OUTCOME_NO;
}

static const GOptionEntry options[] = {
    {"compliance", 0, 0, G_OPTION_ARG_NONE, &wants_compliance,
     N_("Also give each person’s closest case or breach of each rule of working time")},
    {"law", 0, 0, G_OPTION_ARG_STRING, &law_id,
     N_("Report on a bundled set of rules in place of the roster’s own"),
     "eu|england|germany|acgme"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Save that report as a PDF"), N_("OUT")},
    {NULL},
};

const Command score_command = {
    .name = "score",
    .arguments = N_("PROBLEM ROSTER"),
    .summary = N_("Lists the broken rules and the points of a filled roster."),
    .options = options,
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
