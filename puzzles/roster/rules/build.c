/* From the document to the model: walks the rules and the people, and names the parts. */
#include "puzzles/board/abandon.h"
#include "puzzles/roster/document/limits.h"
#include "puzzles/roster/rules/builder.h"
#include "puzzles/roster/rules/growth.h"
#include "puzzles/roster/rules/machine.h"

#define MAX_UNFORESEEN 8000000

RosterDays roster_known_days(const Roster *roster, const RosterLine *line) {
  RosterDays known = {-line->n_history, line->length - 1};
  if (!roster_has_dates(roster) || roster_line_is_cycle(line))
    return known;
  const RosterPerson *person = roster_person(roster, line->row);
  if (g_date_valid(&person->from))
    known.first = MAX(known.first, roster_column_of_date(roster, &person->from));
  if (g_date_valid(&person->until))
    known.last = MIN(known.last, roster_last_column_of_date(roster, &person->until));
  return known;
}

gboolean roster_spend(RosterBuilder *builder, guint64 terms) {
  builder->n_unforeseen += terms;
  if (builder->n_unforeseen > MAX_UNFORESEEN && builder->error == NULL)
    roster_fail(&builder->error, SOURCE_ERROR_TOO_LARGE, "%s",
                _("The rule is too intricate to follow."));
  return builder->error == NULL;
}

void roster_merge_move(HnTransition *moves, guint *n_moves, HnTransition move) {
  for (guint i = 0; i < *n_moves; i++) {
    if (moves[i].to == move.to && moves[i].cost == move.cost) {
      moves[i].letters |= move.letters;
      return;
    }
  }
  moves[(*n_moves)++] = move;
}

static void refuse_square(RosterBuilder *builder) {
  if (builder->error == NULL)
    roster_fail(&builder->error, SOURCE_ERROR_INVALID, "%s",
                _("This kind of wish cannot grow as a square. Counts, runs and blocks can."));
}

void roster_each_span(RosterBuilder *builder, RosterSpanFunc build) {
  const RosterLine *line = &builder->line;
  const RosterSpan *span = &builder->rule->span;
  const Roster *roster = builder->roster;
  gint day = roster_day_columns(roster), week = ROSTER_WEEK * day, width = (gint)span->days * day;
  if (span->type == ROSTER_SPAN_PERIOD || roster_is_one_day(roster)) {
    build(builder, 0, line->length - 1);
  } else if (span->type == ROSTER_SPAN_WEEK) {
    for (gint first = -(gint)roster_day_of_week(roster, 0) * day; first < line->length;
         first += week)
      build(builder, first, first + week - 1);
  } else {
    gint earliest = -MIN(line->n_history, width - day);
    gint latest = roster_line_is_cycle(line) ? line->length - 1 : line->length - width;
    for (gint first = earliest; first <= MAX(earliest, latest); first += day)
      build(builder, first, first + width - 1);
  }
}

/* Dates and times, unlike columns, still name the same part after the period has been moved. */
static char *position_name(const Roster *roster, const RosterPart *part) {
  if (roster->shape == ROSTER_ROTATING)
    return g_strdup_printf("%d", part->first + 1);
  if (roster_is_one_day(roster))
    return roster_column_text(roster, part->first);
  GDate date = roster_date(roster, part->first);
  g_autofree char *day = roster_iso_date(&date);
  if (!roster_has_days(roster) ||
      (roster_quarter_of_day(roster, part->first) == 0 && part->last > part->first))
    return g_steal_pointer(&day);
  g_autofree char *time = roster_time_text((guint)roster_clock_of(roster, part->first));
  return g_strconcat(day, "T", time, NULL);
}

/* The new part's name, or NULL if it is not to be added. */
static char *admit_part(RosterBuilder *builder, const RosterPart *part) {
  if (builder->error != NULL || is_abandoned(&builder->error))
    return NULL;
  GString *name = g_string_new(builder->rule->id);
  if (builder->line.row != HN_NO_INDEX)
    g_string_append_printf(name, "/%s", roster_person(builder->roster, builder->line.row)->id);
  gboolean waived = g_hash_table_contains(builder->waived, name->str); /* on every date */
  if (part->dated) {
    g_autofree char *position = position_name(builder->roster, part);
    g_string_append_printf(name, "/%s", position);
  }
  return g_string_free(name, waived || g_hash_table_contains(builder->waived, name->str));
}

static void record_part(RosterBuilder *builder, RosterPart part, guint number, const char *name) {
  RosterOrigins *origins = builder->board->origins;
  part.rule = builder->index;
  part.row = builder->line.row;
  if (part.faults != NULL)
    hn_nfa_ref(part.faults);
  g_array_append_val(origins->parts, part);
  board_name_rule(builder->board, number, "%s", name);
}

void roster_add_sum(RosterBuilder *builder, RosterPart part, const HnSum *sum, gint64 least,
                    gint64 most, gint64 unit) {
  const RosterRule *rule = builder->rule;
  HnModel *model = builder->board->model;
  g_autofree char *name = admit_part(builder, &part);
  if (name == NULL)
    return;
  gint64 over = rule->kind->exact ? rule->over_weight : rule->weight;
  guint number = rule->weight == ROSTER_MUST
                     ? hn_model_add_sum(model, sum, least, most)
                     : hn_model_add_soft_sum(model, sum, least, most, rule->weight, over, unit);
  record_part(builder, part, number, name);
  if (roster_rule_is_squared(rule))
    roster_add_surcharges(builder, number, sum);
  part.surcharge = TRUE;
  while (++number < hn_model_n_rules(model))
    record_part(builder, part, number, name);
}

static void add_regular(RosterBuilder *builder, RosterPart part, gint first, gint last, HnNfa *nfa,
                        HnMeasure measure) {
  HnModel *model = builder->board->model;
  g_autofree char *name = admit_part(builder, &part);
  if (name == NULL)
    return;
  if (builder->rule->pattern != NULL && g_hash_table_add(builder->counted, nfa) &&
      (builder->n_transitions += nfa->n_transitions) > ROSTER_MAX_TRANSITIONS) {
    roster_fail(&builder->error, SOURCE_ERROR_TOO_LARGE, ROSTER_TOO_MANY_TRANSITIONS);
    return;
  }
  guint n_cells = (guint)(last - first + 1);
  g_autofree guint *cells = g_new(guint, n_cells);
  for (guint i = 0; i < n_cells; i++)
    cells[i] = roster_line_cell(&builder->line, first + (gint)i);
  guint weight = builder->rule->weight;
  guint number = weight == ROSTER_MUST
                     ? hn_model_add_regular(model, cells, n_cells, nfa)
                     : hn_model_add_soft_regular(model, cells, n_cells, nfa, measure, weight);
  record_part(builder, part, number, name);
}

void roster_add_regular_over(RosterBuilder *builder, RosterPart part, gint first, gint last,
                             HnNfa *nfa, HnMeasure measure) {
  if (roster_rule_is_squared(builder->rule))
    refuse_square(builder);
  add_regular(builder, part, first, last, nfa, measure);
}

void roster_add_regular(RosterBuilder *builder, RosterPart part, HnNfa *nfa, HnMeasure measure) {
  roster_add_regular_over(builder, part, MAX(part.first, 0), part.last, nfa, measure);
}

void roster_add_costed(RosterBuilder *builder, RosterPart part, HnNfa *nfa) {
  add_regular(builder, part, MAX(part.first, 0), part.last, nfa, HN_MEASURE_WEIGHTS);
}

void roster_add_costed_over(RosterBuilder *builder, RosterPart part, gint first, gint last,
                            HnNfa *nfa) {
  add_regular(builder, part, first, last, nfa, HN_MEASURE_WEIGHTS);
}

static void part_clear(gpointer data) {
  g_clear_pointer(&((RosterPart *)data)->faults, hn_nfa_unref);
}

static void origins_free(gpointer data) {
  RosterOrigins *origins = data;
  g_array_unref(origins->parts);
  g_free(origins->minutes);
  g_time_zone_unref(origins->zone);
  g_clear_pointer(&origins->dates, board_unref);
  g_clear_pointer(&origins->unwaived, board_unref);
  g_free(origins);
}

static RosterOrigins *origins_new(const Roster *roster) {
  const Document *document = &roster->document;
  RosterOrigins *origins = g_new0(RosterOrigins, 1);
  origins->parts = g_array_new(FALSE, FALSE, sizeof(RosterPart));
  g_array_set_clear_func(origins->parts, part_clear);
  origins->zone = roster_time_zone(roster);
  origins->minutes = g_new0(guint, (gsize)document->columns * document->n_values);
  for (guint column = 0; column < document->columns; column++)
    EACH_SHIFT (roster, shift)
      origins->minutes[column * document->n_values + shift] =
          roster_minutes_worked(roster, ROSTER_ANYONE, (gint)column, shift);
  return origins;
}

static void forget_lines(RosterBuilder *builder) {
  g_clear_pointer(&builder->automaton, hn_nfa_unref);
  g_clear_pointer(&builder->open, g_free);
  g_hash_table_remove_all(builder->automata);
  g_hash_table_remove_all(builder->amounts);
  g_clear_pointer(&builder->with_word.nfa, hn_nfa_unref);
}

static void build_line(RosterBuilder *builder, guint row) {
  builder->line = roster_line(builder->roster, row);
  if (builder->duties != roster_duties(builder->roster, row))
    forget_lines(builder);
  builder->duties = roster_duties(builder->roster, row);
  roster_methods(builder->roster, builder->rule)->build(builder);
}

static void build_rule(RosterBuilder *builder) {
  const Roster *roster = builder->roster;
  const RosterRule *rule = builder->rule;
  const RosterRuleKind *kind = rule->kind;
  if (!roster_rule_check(roster, rule, &builder->error))
    return;
  if (roster_rule_is_squared(rule) && !roster_kind_can_square(kind)) {
    refuse_square(builder);
    return;
  }
  /* Cover is wanted even when there is nobody to give it. */
  if (roster->people->len == 0 && !roster_rule_is_cover(rule))
    return;
  if (kind->across || roster->shape == ROSTER_ROTATING) {
    build_line(builder, HN_NO_INDEX);
    return;
  }
  guint first =
      rule->who.type == ROSTER_WHO_PERSON ? roster_find_person(roster, rule->who.name) : 0;
  guint end = rule->who.type == ROSTER_WHO_PERSON ? first + 1 : roster->people->len;
  for (guint row = first; row < end && builder->error == NULL; row++)
    if (roster_who_includes(roster, &rule->who, row))
      build_line(builder, row);
}

gboolean roster_build(Board *board, GError **error) {
  const Roster *roster = roster_of_board(board);
  board->origins = origins_new(roster);
  board->free_origins = origins_free;
  if (!roster_check_size(roster, NULL, error))
    return FALSE;
  g_autoptr(GHashTable) amounts =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
  g_autoptr(GHashTable) shared =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref,
                            (GDestroyNotify)roster_machine_free);
  g_autoptr(GHashTable) waived = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < roster->waived->len; i++)
    g_hash_table_add(waived, roster->waived->pdata[i]);
  g_autoptr(GHashTable) counted = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) automata = g_hash_table_new_full(
      g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, (GDestroyNotify)hn_nfa_unref);
  g_autoptr(GHashTable) blind = g_hash_table_new_full(
      g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, (GDestroyNotify)hn_nfa_unref);
  RosterBuilder builder = {board,  roster,  .shared = shared,     blind,
                           waived, counted, .automata = automata, amounts};
  guint n_own = roster->rules->len;
  for (; builder.index < n_own + roster_n_standing_rules(roster); builder.index++) {
    builder.rule = builder.index < n_own ? roster_rule(roster, builder.index)
                                         : roster_standing_rule(builder.index - n_own);
    build_rule(&builder);
    forget_lines(&builder);
    if (builder.error != NULL) {
      g_autofree char *sentence = roster_rule_sentence(roster, builder.rule);
      /* Translators: %s is a rule's sentence. A sentence about that rule follows the space. */
      g_propagate_prefixed_error(error, builder.error, _("“%s” "), sentence);
      return FALSE;
    }
  }
  roster_declare_structure(board);
  return TRUE;
}
