/* The CYK table in a grammar's own symbols, and parse trees, for showing how `grammar` works. */
#pragma once

#include <hence/grammar.h>

HN_BEGIN_DECLS

#define HN_MAX_CHART 2000000 /* symbols times the square of the length */

/* The symbols that hn_grammar_parse() read are the first ones, and only they have names. The
 * others stand for parts of rules. */
guint hn_grammar_n_names(const HnGrammar *grammar);
const char *hn_grammar_name(const HnGrammar *grammar, guint symbol);

typedef struct HnChart HnChart;

/* The grammar must outlive the chart. `domains` is copied, and may be NULL. Fails with
 * HN_ERROR_TOO_LARGE. */
HnChart *hn_chart_new(const HnGrammar *grammar, guint length, const HnDomain *domains,
                      GError **error);
void hn_chart_free(HnChart *chart);

typedef enum {
  HN_CHART_ABSENT,
  HN_CHART_DERIVED, /* the symbol derives some word that fits the span */
  HN_CHART_USED,    /* and does so in a parse of the whole line */
} HnChartEntry;

HnChartEntry hn_chart_entry(const HnChart *chart, guint symbol, HnSpan span);

/* The letters that parses of the whole line have in a cell. */
HnDomain hn_chart_supports(const HnChart *chart, guint cell);

typedef struct {
  guint parent; /* HN_NO_INDEX for the root */
  guint symbol; /* one with a name; or HN_NO_INDEX for a leaf, which is one cell */
  HnSpan span;
  HnDomain letters; /* a leaf may have any of these */
} HnParseNode;

/* A new array of HnParseNode, parents first and from left to right: one way in which the symbol
 * derives the span. NULL if there is none, or if it takes more than `most` rules. */
GArray *hn_chart_parse(const HnChart *chart, guint symbol, HnSpan span, guint most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnChart, hn_chart_free)

HN_END_DECLS
