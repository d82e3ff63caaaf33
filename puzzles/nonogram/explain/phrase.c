#include "puzzles/nonogram/explain/phrase.h"
#include "puzzles/board/language.h"

#include <glib/gi18n.h>

Writer writer_of(const Nonogram *nonogram) {
  return (Writer){nonogram, g_ptr_array_new_with_free_func(g_free), g_string_new(NULL)};
}

void writer_clear(Writer *writer) {
  g_ptr_array_unref(writer->strings);
  g_string_free(writer->text, TRUE);
}

char *writer_finish(Writer *writer) { return g_strdup(writer->text->str); }

static const char *keep(Writer *writer, char *string) {
  g_ptr_array_add(writer->strings, string);
  return string;
}

static void add(GPtrArray *items, const char *item) { g_ptr_array_add(items, (gpointer)item); }

void writer_say(Writer *writer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *sentence = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  char capital[8] = {0};
  g_unichar_to_utf8(g_unichar_totitle(g_utf8_get_char(sentence)), capital);
  sentence_add(writer->text, "%s%s", capital, g_utf8_next_char(sentence));
}

char *writer_finish_on_line(Writer *writer, guint number) {
  Line line = nonogram_line(writer->nonogram, number);
  /* Translators: %s is one or more whole sentences. */
  return g_strdup_printf(line.is_row ? _("Row %u: %s") : _("Column %u: %s"), line.index + 1,
                         writer->text->str);
}

const char *phrase(Writer *writer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *string = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return keep(writer, string);
}

const char *phrase_list(Writer *writer, GPtrArray *items) {
  char *list = words_list(items);
  g_ptr_array_unref(items);
  return keep(writer, list);
}

/* Clauses may have an "and" of their own, so a comma always parts them. */
const char *phrase_clauses(Writer *writer, GPtrArray *clauses) {
  const char *list = clauses->len > 0 ? clauses->pdata[0] : "";
  for (guint i = 1; i < clauses->len; i++)
    list = phrase(writer,
                  i + 1 < clauses->len ? C_("clauses", "%s, %s") :
                                       /* Translators: joins two main clauses, such as "cell 2 is
                                          filled, and cell 5 is empty". */
                      C_("clauses", "%s, and %s"),
                  list, (const char *)clauses->pdata[i]);
  g_ptr_array_unref(clauses);
  return list;
}

const char *phrase_numbers(Writer *writer, const guint8 *chosen, guint length, guint *count) {
  GPtrArray *items = g_ptr_array_new();
  *count = 0;
  for (guint from = 0, to; from < length; from = MAX(to, from + 1)) {
    for (to = from; to < length && chosen[to];)
      to++;
    *count += to - from;
    if (to - from > 2)
      add(items, phrase(writer, C_("range", "%u to %u"), from + 1, to));
    for (guint at = from; to - from <= 2 && at < to; at++)
      add(items, phrase(writer, "%u", at + 1));
  }
  return phrase_list(writer, items);
}

const char *phrase_cells(Writer *writer, const guint8 *chosen, guint length, guint *count) {
  const char *numbers = phrase_numbers(writer, chosen, length, count);
  /* Translators: a subject or an object; %s is a list such as "2, 4 and 6 to 9". */
  return phrase(writer, ngettext("cell %s", "cells %s", *count), numbers);
}

const char *phrase_span(Writer *writer, Span span) {
  if (span_length(span) == 1)
    /* Translators: this and the next two name a stretch of a line inside a sentence, often after a
     * preposition. */
    return phrase(writer, _("cell %u"), span.to);
  return phrase(writer, span_length(span) == 2 ? _("cells %u and %u") : _("cells %u to %u"),
                span.from + 1, span.to);
}

const char *phrase_line(Writer *writer, guint number) {
  Line line = nonogram_line(writer->nonogram, number);
  return phrase(writer, line.is_row ? _("row %u") : _("column %u"), line.index + 1);
}

const char *phrase_value(Writer *writer, HnValue value) {
  const Document *document = &writer->nonogram->document;
  return keep(writer, document->kind->value_name(document, HN_NO_INDEX, value));
}

static const char *phrase_value_of_cells(Writer *writer, HnValue value, guint n_cells) {
  if (value == NONOGRAM_EMPTY)
    /* Translators: these end "cell 3 is …" and "cells 3 and 4 are …". */
    return npgettext("state of cells", "empty", "empty", n_cells);
  if (!nonogram_has_colours(writer->nonogram))
    return npgettext("state of cells", "filled", "filled", n_cells);
  /* Translators: %s is a colour's bare name. If it would have to agree with "cell", add a word that
   * spares it that, as in "en %s" or "de color %s". */
  return phrase(writer, npgettext("state of cells", "%s", "%s", n_cells),
                phrase_value(writer, value));
}

const char *phrase_clue(Writer *writer, const Clue *clue) {
  GString *text = g_string_new(clue->n_blocks == 0 ? "0" : "");
  for (guint i = 0; i < clue->n_blocks; i++) {
    const Block *block = &clue->blocks[i];
    if (nonogram_has_colours(writer->nonogram))
      g_string_append_printf(text, "%s%u %s", i > 0 ? ", " : "", block->length,
                             phrase_value(writer, block->colour));
    else
      g_string_append_printf(text, "%s%u", i > 0 ? ", " : "", block->length);
  }
  return keep(writer, g_string_free(text, FALSE));
}

static const char *phrase_block_size(Writer *writer, const Clue *clue, guint n) {
  const Block *block = &clue->blocks[n];
  if (!nonogram_has_colours(writer->nonogram))
    return phrase(writer, "%u", block->length);
  return phrase(writer, C_("colour and length", "%s %u"), phrase_value(writer, block->colour),
                block->length);
}

const char *phrase_block(Writer *writer, const Clue *clue, guint n) {
  /* Translators: %s is a clue number, such as "2" or "red 2". */
  static const char *const ordinals[] = {N_("the first %s"), N_("the second %s"),
                                         N_("the third %s"), N_("the fourth %s"),
                                         N_("the fifth %s"), N_("the sixth %s")};
  const Block *block = &clue->blocks[n];
  guint before = 0, alike = 0;
  for (guint i = 0; i < clue->n_blocks; i++) {
    gboolean same =
        clue->blocks[i].length == block->length && clue->blocks[i].colour == block->colour;
    alike += same;
    before += same && i < n;
  }
  const char *number = phrase_block_size(writer, clue, n);
  if (alike == 1)
    /* Translators: a block, called by its clue number: "the 3", "the red 3". Sentences use it as
     * subject or object, so choose a form that serves as both. */
    return phrase(writer, C_("block", "the %s"), number);
  if (before + 1 == alike && alike > 2)
    /* Translators: %s is a clue number, such as "2" or "red 2". */
    return phrase(writer, _("the last %s"), number);
  if (before < G_N_ELEMENTS(ordinals))
    return phrase(writer, _(ordinals[before]), number);
  /* Translators: %s is a clue number ("2", "red 2"), and %u its place in the clue. */
  return phrase(writer, _("the %s that is number %u in the clue"), number, n + 1);
}

/* The values as they are said of `n_cells` cells, or with 0 by their bare names. */
static const char *phrase_values(Writer *writer, HnDomain values, guint n_cells) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (; values; values &= values - 1) {
    HnValue value = hn_domain_first(values);
    g_ptr_array_add(names, (gpointer)(n_cells > 0 ? phrase_value_of_cells(writer, value, n_cells)
                                                  : phrase_value(writer, value)));
  }
  return keep(writer, words_list_or(names));
}

const char *phrase_colours(Writer *writer, HnDomain colours) {
  return phrase_values(writer, colours, 0);
}

static const char *clause_format(ClauseForm form, gboolean denies, guint count) {
  /* Translators: cells ("cell 3", "cells 3 to 5", "r1c2"), then texts with the context "state of
   * cells", perhaps joined by "or". These follow a reason and a comma. */
  if (form == CLAUSE_SO)
    return denies ? ngettext("so %s is not %s", "so %s are not %s", count)
                  : ngettext("so %s is %s", "so %s are %s", count);
  /* Translators: as "so %s is %s", in the word order that follows "that", "if" or "because". */
  if (form == CLAUSE_THAT)
    return denies ? npgettext("subordinate", "%s is not %s", "%s are not %s", count)
                  : npgettext("subordinate", "%s is %s", "%s are %s", count);
  /* Translators: as "so %s is %s", as a main clause. */
  return denies ? ngettext("%s is not %s", "%s are not %s", count)
                : ngettext("%s is %s", "%s are %s", count);
}

/* Adds a clause on the `count` cells that `subject` names: the shorter of what they are and what
 * they are not. One "so" serves for all. */
static void add_state(Writer *writer, GPtrArray *clauses, const char *subject, guint count,
                      HnDomain domain, ClauseForm form) {
  HnDomain excluded = hn_domain_full(writer->nonogram->document.n_values) & ~domain;
  gboolean denies = excluded != 0 && !hn_domain_is_single(domain) &&
                    (domain == 0 || hn_domain_size(domain) >= hn_domain_size(excluded));
  if (form == CLAUSE_SO && clauses->len > 0)
    form = CLAUSE_MAIN;
  add(clauses, phrase(writer, clause_format(form, denies, count), subject,
                      phrase_values(writer, denies ? excluded : domain, count)));
}

const char *phrase_states(Writer *writer, const HnDomain *domains, guint length, ClauseForm form) {
  GPtrArray *clauses = g_ptr_array_new();
  g_autofree guint8 *chosen = g_new(guint8, length), *said = g_new0(guint8, length);
  for (guint first = 0; first < length; first++) {
    if (said[first] || domains[first] == hn_domain_full(writer->nonogram->document.n_values))
      continue;
    for (guint at = 0; at < length; at++)
      said[at] |= chosen[at] = domains[at] == domains[first];
    guint count;
    const char *cells = phrase_cells(writer, chosen, length, &count);
    add_state(writer, clauses, cells, count, domains[first], form);
  }
  return phrase_clauses(writer, clauses);
}

const char *phrase_fact(Writer *writer, const HnFact *fact) {
  const Document *document = &writer->nonogram->document;
  GPtrArray *clauses = g_ptr_array_new();
  add_state(writer, clauses, keep(writer, cell_name_by_position(document, fact->cell)), 1,
            fact->values & hn_domain_full(document->n_values), CLAUSE_MAIN);
  return phrase_clauses(writer, clauses);
}

const char *phrase_facts(Writer *writer, const GArray *facts) {
  return phrase_facts_as(writer, facts, CLAUSE_MAIN);
}

const char *phrase_facts_as(Writer *writer, const GArray *facts, ClauseForm form) {
  const Document *document = &writer->nonogram->document;
  GPtrArray *clauses = g_ptr_array_new();
  g_autofree guint8 *said = g_new0(guint8, facts->len + 1);
  for (guint first = 0; first < facts->len; first++) {
    HnDomain values = g_array_index(facts, HnFact, first).values;
    if (said[first])
      continue;
    GPtrArray *cells = g_ptr_array_new();
    for (guint i = first; i < facts->len; i++) {
      const HnFact *fact = &g_array_index(facts, HnFact, i);
      said[i] |= fact->values == values;
      if (fact->values == values)
        add(cells, keep(writer, cell_name_by_position(document, fact->cell)));
    }
    guint count = cells->len;
    add_state(writer, clauses, phrase_list(writer, cells), count, values, form);
  }
  return phrase_clauses(writer, clauses);
}
