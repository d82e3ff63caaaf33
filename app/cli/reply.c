#include "app/cli/reply.h"

#include "puzzles/io/json-print.h"

#include <glib/gi18n.h>
#include <math.h>

static void begin_value(GString *out, const char *name) {
  if (out->len > 0 && !strchr("{[\n", out->str[out->len - 1]))
    g_string_append_c(out, ',');
  if (name) {
    json_print_string(out, name, FALSE);
    g_string_append_c(out, ':');
  }
}

void reply_open(GString *out, const char *name, char bracket) {
  begin_value(out, name);
  g_string_append_c(out, bracket);
}

void reply_close(GString *out, char bracket) { g_string_append_c(out, bracket); }

void reply_string(GString *out, const char *name, const char *value) {
  begin_value(out, name);
  if (value)
    json_print_string(out, value, FALSE);
  else
    g_string_append(out, "null");
}

void reply_integer(GString *out, const char *name, gint64 value) {
  char digits[24];
  g_snprintf(digits, sizeof digits, "%" G_GINT64_FORMAT, value);
  begin_value(out, name);
  g_string_append(out, digits);
}

static void reply_real(GString *out, const char *name, double value) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  begin_value(out, name);
  g_string_append(out,
                  isfinite(value) ? g_ascii_formatd(digits, sizeof digits, "%.6g", value) : "null");
}

void reply_boolean(GString *out, const char *name, gboolean value) {
  begin_value(out, name);
  g_string_append(out, value ? "true" : "false");
}

/* Kind.all_values: NULL if a value is its own place in `values`. */
static GStrv all_values(const Document *document, guint **places) {
  return document->kind->all_values != NULL ? document->kind->all_values(document, places) : NULL;
}

static guint *places_of_values(const Document *document) {
  guint *places = NULL;
  g_strfreev(all_values(document, &places));
  return places;
}

static guint place_of(const Document *document, const guint *places, guint row, HnValue value) {
  return places != NULL ? places[row * document->n_values + value] : value;
}

void reply_values(GString *out, const Document *document) {
  g_autofree guint *places = NULL;
  g_auto(GStrv) all = all_values(document, &places);
  reply_open(out, "values", '[');
  for (guint i = 0; all != NULL && all[i] != NULL; i++)
    reply_string(out, NULL, all[i]);
  for (guint value = 0; all == NULL && value < document->n_values; value++) {
    g_autofree char *id = document->kind->value_id(document, HN_NO_INDEX, (HnValue)value);
    reply_string(out, NULL, id);
  }
  reply_close(out, ']');
}

void reply_grid(GString *out, const char *name, const Document *document, const HnValue *values) {
  if (!values) {
    reply_string(out, name, NULL);
    return;
  }
  g_autofree guint *places = places_of_values(document);
  reply_open(out, name, '[');
  for (guint row = 0; row < document->rows; row++) {
    reply_open(out, NULL, '[');
    for (guint column = 0; column < document->columns; column++) {
      HnValue value = *values++;
      if (column > 0)
        g_string_append_c(out, ',');
      if (value == HN_NO_VALUE) {
        g_string_append(out, "null");
        continue;
      }
      guint place = place_of(document, places, row, value);
      if (place < 10) /* printf would take most of the time that a small puzzle needs */
        g_string_append_c(out, (char)('0' + place));
      else
        g_string_append_printf(out, "%u", place);
    }
    reply_close(out, ']');
  }
  reply_close(out, ']');
}

void reply_domains(GString *out, const char *name, const Document *document,
                   const HnDomain *domains) {
  g_autofree HnValue *values = domains ? g_new(HnValue, document_n_cells(document)) : NULL;
  for (guint cell = 0; domains && cell < document_n_cells(document); cell++)
    values[cell] =
        hn_domain_is_single(domains[cell]) ? hn_domain_first(domains[cell]) : HN_NO_VALUE;
  reply_grid(out, name, document, values);
}

void reply_rules(GString *out, const char *name, const Board *board, const GArray *rules) {
  reply_open(out, name, '[');
  for (guint i = 0; i < rules->len; i++)
    reply_string(out, NULL, board->rule_names->pdata[g_array_index(rules, guint, i)]);
  reply_close(out, ']');
}

void reply_facts(GString *out, const char *name, const Document *document, const GArray *facts) {
  HnDomain all = hn_domain_full(document->n_values);
  g_autofree guint *places = places_of_values(document);
  reply_open(out, name, '[');
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *fact = &g_array_index(facts, HnFact, i);
    gboolean is = hn_domain_is_single(all & fact->values);
    for (HnDomain left = all & (is ? fact->values : ~fact->values); left; left &= left - 1) {
      reply_open(out, NULL, '{');
      reply_integer(out, "row", fact->cell / document->columns + 1);
      reply_integer(out, "column", fact->cell % document->columns + 1);
      reply_integer(
          out, is ? "is" : "not",
          place_of(document, places, fact->cell / document->columns, hn_domain_first(left)));
      reply_close(out, '}');
    }
  }
  reply_close(out, ']');
}

void reply_value_set(GString *out, const char *name, const Document *document, HnFact fact) {
  g_autofree guint *places = places_of_values(document);
  reply_open(out, name, '[');
  for (HnDomain left = fact.values; left; left &= left - 1)
    reply_integer(out, NULL,
                  place_of(document, places, fact.cell / document->columns, hn_domain_first(left)));
  reply_close(out, ']');
}

void reply_stats(GString *out, gboolean json, const Board *board, const HnStats *stats,
                 gint64 started) {
  double conflicts = (double)MAX(stats->conflicts, 1);
  const struct {
    const char *id, *label;
    int decimals;
    double value;
  } rows[] = {
      {"seconds", _("Seconds"), 3, (double)(g_get_monotonic_time() - started) / G_USEC_PER_SEC},
      {"decisions", _("Decisions"), 0, (double)stats->decisions},
      {"propagations", _("Propagations"), 0, (double)stats->propagations},
      /* Translators: a count of the values that the search tried out. */
      {"probes", _("Probes"), 0, (double)stats->probes},
      {"conflicts", _("Conflicts"), 0, (double)stats->conflicts},
      {"restarts", _("Restarts"), 0, (double)stats->restarts},
      {"mean_learned_length", _("Mean length of a learned clause"), 2,
       (double)stats->learned_literals / conflicts},
      {"mean_backjump", _("Mean levels in a backjump"), 2,
       (double)stats->backjumped_levels / conflicts},
      {"expression_size", _("Letters in expressions"), 0,
       (double)MAX(board ? board->expression_size : 0, stats->expression_size)},
      {"automaton_states", _("Automaton states"), 0, (double)stats->automaton_states},
      {"automaton_transitions", _("Automaton transitions"), 0,
       (double)stats->automaton_transitions},
      {"graph_nodes", _("Layered graph nodes"), 0, (double)stats->graph_nodes},
      {"graph_edges", _("Layered graph edges"), 0, (double)stats->graph_edges},
      {"variables", _("Variables"), 0, (double)stats->variables},
      {"clauses", _("Clauses"), 0, (double)stats->clauses},
  };
  if (json)
    reply_open(out, "stats", '{');
  for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
    if (!json)
      reply_sentence(out, "%14.*f  %s", rows[i].decimals, rows[i].value, rows[i].label);
    else if (rows[i].decimals > 0)
      reply_real(out, rows[i].id, rows[i].value);
    else
      reply_integer(out, rows[i].id, (gint64)rows[i].value);
  }
  if (json)
    reply_close(out, '}');
}

static void reply_own_members(GString *out, const Document *document, const HnValue *values) {
  const Kind *kind = document->kind;
  g_autofree char *members = kind->solution_json ? kind->solution_json(document, values) : NULL;
  if (members == NULL)
    return;
  begin_value(out, NULL);
  g_string_append(out, members);
}

void reply_result(GString *out, const Document *document, const HnResult *result) {
  static const char *const statuses[] = {
      [HN_STATUS_UNKNOWN] = "unknown",
      [HN_STATUS_SOLVED] = "solved",
      [HN_STATUS_OPTIMAL] = "optimal",
      [HN_STATUS_NONE] = "none",
  };
  reply_string(out, "status", statuses[result->status]);
  reply_values(out, document);
  reply_grid(out, "grid", document, result->values);
  reply_own_members(out, document, result->values);
  if (!document->kind->optimises)
    return;
  if (result->values)
    reply_integer(out, "cost", result->cost);
  else
    reply_string(out, "cost", NULL);
  /* No cost is negative, so 0 is a bound when nothing better is proved. */
  gint64 bound = result->has_bound ? result->bound : 0;
  reply_integer(out, "bound", result->status == HN_STATUS_OPTIMAL ? result->cost : bound);
}

void reply_drawing(GString *out, const Document *document, const HnValue *values) {
  g_autofree char *text = document_grid_text(document, values);
  g_string_append(out, text);
  if (!g_str_has_suffix(text, "\n"))
    g_string_append_c(out, '\n');
}

gboolean counts_points(const Document *document) {
  return document->kind->has_money != NULL && document->kind->has_money(document);
}

void reply_cost(GString *out, const Document *document, gint64 cost) {
  reply_sentence(out, counts_points(document) ? _("Penalty points: %lld.") : _("The cost is %lld."),
                 (long long)cost);
}

void reply_sentence(GString *out, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_string_append_vprintf(out, format, arguments);
  va_end(arguments);
  g_string_append_c(out, '\n');
}
