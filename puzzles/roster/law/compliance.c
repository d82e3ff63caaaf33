#include "puzzles/roster/law/compliance.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/law/tightest.h"
#include "puzzles/roster/rules/quantity.h"

/* A wish for no hours at all puts a price on each, and is no limit. */
static gboolean is_limit(const RosterRule *rule) {
  return rule->kind->working_time &&
         (rule->weight == ROSTER_MUST ||
          *(guint *)roster_slot_field(rule, roster_limit_slot(rule)) > 0);
}

gboolean roster_limits_working_time(const Roster *roster) {
  for (guint i = 0; i < roster->rules->len; i++)
    if (is_limit(roster_rule(roster, i)))
      return TRUE;
  return FALSE;
}

const char *roster_verdict_title(RosterVerdict verdict) {
  static const char *const titles[] = {
      /* Translators: this and the next four say how a roster stands with one rule. */
      [ROSTER_MET] = NC_("verdict", "Met"),       [ROSTER_UNJUDGED] = NC_("verdict", "Not judged"),
      [ROSTER_WAIVED] = NC_("verdict", "Waived"), [ROSTER_MISSED] = NC_("verdict", "Wish missed"),
      [ROSTER_BROKEN] = NC_("verdict", "Broken"),
  };
  return g_dpgettext2(NULL, "verdict", titles[verdict]);
}

static guint days_known(const Roster *roster, guint row) {
  RosterLine line = roster_line(roster, row);
  return roster_line_is_cycle(&line) ? G_MAXUINT
                                     : (guint)((line.length + line.n_history) /
                                               (roster_has_days(roster) ? ROSTER_MAX_QUARTERS : 1));
}

/* How many days it takes to judge a rule even once. */
static guint days_needed(const RosterRule *rule) {
  const RosterSlot *weeks = roster_rule_slot(rule, ROSTER_SLOT_WEEKS);
  if (weeks != NULL)
    return *(guint *)roster_slot_field(rule, weeks) * ROSTER_WEEK;
  if (roster_rule_slot(rule, ROSTER_SLOT_SPAN) == NULL || rule->span.type == ROSTER_SPAN_PERIOD)
    return 0;
  return rule->span.type == ROSTER_SPAN_HOURS    ? (rule->span.hours + 23) / 24
         : rule->span.type == ROSTER_SPAN_WINDOW ? rule->span.days
                                                 : ROSTER_WEEK;
}

/* An average over more weeks than there are is taken over those that there are. */
static RosterCloseness question_for(const Roster *roster, const RosterRule *rule, guint row) {
  RosterCloseness question = {*rule, row};
  const RosterSlot *slot = roster_rule_slot(rule, ROSTER_SLOT_WEEKS);
  if (slot != NULL) {
    guint *weeks = roster_slot_field(&question.rule, slot);
    *weeks = CLAMP(days_known(roster, row) / ROSTER_WEEK, slot->least, *weeks);
  }
  return question;
}

static char *amount_text(const Roster *roster, const RosterLimit *limit, guint amount) {
  RosterRule rule = *limit->rule;
  if (limit->slot->type == ROSTER_SLOT_TIMES && rule.kind->quantity != NULL &&
      !roster_has_days(roster))
    return rule.kind->quantity->text(amount); /* "3 shifts" reads better alone than "3 times" */
  *(guint *)roster_slot_field(&rule, limit->slot) = amount;
  return roster_slot_text(roster, &rule, limit->slot);
}

/* Appends whatever keeps a rule from being judged in full for one person. Of several days by the
 * hour, it is a day that people see as a cell. */
static void add_doubts(GString *text, const Roster *roster, const HnValue *values,
                       const RosterRule *rule, guint row) {
  RosterLine line = roster_line(roster, row);
  guint empty = 0;
  gint counted = -1, width = roster_has_days(roster) ? ROSTER_MAX_QUARTERS : 1;
  HnDomain untimed = 0;
  for (gint position = 0; position < line.length; position++) {
    HnValue value = values[roster_line_cell(&line, position)];
    if (value == HN_NO_VALUE && position / width != counted && roster_is_open(roster, position) &&
        (roster_line_is_cycle(&line) || roster_is_employed(roster, row, position))) {
      counted = position / width;
      empty++;
    }
    EACH_TURN (roster, line.row, value != HN_NO_VALUE ? value : ROSTER_OFF, turn)
      if (roster_shift(roster, turn->shift)->start == ROSTER_NO_TIME && roster->shape != ROSTER_DAY)
        untimed |= hn_domain_of(turn->shift);
  }
  if (empty > 0)
    roster_append_sentence(
        text, g_strdup_printf(
                  ngettext("%u cell is still empty.", "%u cells are still empty.", empty), empty));
  if (days_needed(rule) > days_known(roster, row))
    roster_append_sentence(
        text,
        /* Translators: two numbers of days. The first is at least 2. */
        g_strdup_printf(_("The rule spans %u days, and the period and its history have only %u."),
                        days_needed(rule), days_known(roster, row)));
  gboolean is_rest =
      !roster_limit_is_most(rule) && roster_limit_slot(rule)->type == ROSTER_SLOT_HOURS;
  if (untimed != 0 && (is_rest || rule->span.type == ROSTER_SPAN_HOURS)) {
    g_autofree char *shifts = roster_shifts_text(roster, untimed);
    /* Translators: %s is a list of shifts ("Early or Late"). */
    roster_append_sentence(
        text,
        g_strdup_printf(_("No times are given for %s, so this cannot be known for sure."), shifts));
  }
}

static char *case_sentence(const Roster *roster, const RosterLimit *limit, const RosterCase *one) {
  if (one->figure_text == NULL)
    return g_strdup_printf(
        one->breaches > 0 ? _("%s passes the limit.") : _("%s has no case to show."), one->who);
  if (one->breaches == 0)
    /* Translators: who, an amount ("60 hours", "4 days"), and when ("from … to …"). */
    return g_strdup_printf(_("%s’s closest case is %s, %s."), one->who, one->figure_text,
                           one->when_text);
  g_autofree char *bound = amount_text(roster, limit, limit->limit);
  /* Translators: who, an amount ("84 hours"), when ("from … to …"), and an amount. So too in the
   * next. */
  return g_strdup_printf(limit->most ? _("%s reaches %s %s, and the most is %s.")
                                     : _("%s has only %s %s, and the least is %s."),
                         one->who, one->figure_text, one->when_text, bound);
}

static RosterVerdict verdict_of(const RosterRule *rule, const RosterCloseness *closeness,
                                guint breaches, gboolean in_doubt) {
  if (breaches == 0)
    return in_doubt ? ROSTER_UNJUDGED : ROSTER_MET;
  if (closeness->waived)
    return ROSTER_WAIVED;
  return rule->weight == ROSTER_MUST ? ROSTER_BROKEN : ROSTER_MISSED;
}

static RosterCase case_of(const Roster *roster, const HnValue *values, const RosterLimit *limit,
                          const RosterCloseness *closeness) {
  guint row = closeness->row;
  RosterCase one = {row, row == HN_NO_INDEX ? _("Everyone") : roster_person(roster, row)->name};
  /* Lighter weeks may yet make up for an average that was taken over too few. */
  gboolean shortened = days_needed(&closeness->rule) < days_needed(limit->rule);
  one.breaches = shortened ? 0 : closeness->breaches;
  if (closeness->found && !closeness->failed) {
    one.figure = closeness->figure;
    /* A span may reach past the days that are known. */
    RosterLine line = roster_line(roster, row);
    gboolean cycle = roster_line_is_cycle(&line);
    one.first = cycle ? closeness->first : MAX(closeness->first, -line.n_history);
    one.last = cycle ? closeness->last : MIN(closeness->last, line.length - 1);
    one.figure_text = amount_text(roster, limit, one.figure);
    one.when_text = roster_stretch_text(roster, one.first, one.last);
  }
  GString *remark = g_string_new(NULL);
  add_doubts(remark, roster, values, limit->rule, row);
  if (closeness->failed)
    roster_append_sentence(remark, g_strdup(_("The rule is too intricate to follow.")));
  one.verdict = verdict_of(limit->rule, closeness, one.breaches, remark->len > 0);
  if (one.breaches > 1)
    roster_append_sentence(remark,
                           g_strdup_printf(ngettext("That is the worst of %u case.",
                                                    "That is the worst of %u cases.", one.breaches),
                                           one.breaches));
  if (one.verdict == ROSTER_WAIVED)
    roster_append_sentence(remark, g_strdup(_("The rule has been waived there.")));
  one.remark = g_string_free(remark, FALSE);
  g_autofree char *sentence = case_sentence(roster, limit, &one);
  one.text = g_strjoin(" ", sentence, *one.remark != '\0' ? one.remark : NULL, NULL);
  return one;
}

static void case_clear(gpointer data) {
  RosterCase *one = data;
  g_free(one->figure_text);
  g_free(one->when_text);
  g_free(one->remark);
  g_free(one->text);
}

static void limit_clear(gpointer data) {
  RosterLimit *limit = data;
  g_free(limit->sentence);
  g_array_unref(limit->cases);
}

static gboolean is_worse(const RosterLimit *limit, const RosterCase *a, const RosterCase *b) {
  if (a->verdict != b->verdict)
    return a->verdict > b->verdict;
  if (a->figure_text == NULL || b->figure_text == NULL)
    return a->figure_text != NULL;
  return limit->most ? a->figure > b->figure : a->figure < b->figure;
}

/* Adds a rule's limit, with room for its cases, and the question for each; unless it has nobody. */
static void add_limit(RosterCompliance *report, const RosterRule *rule, GArray *questions) {
  const Roster *roster = report->roster;
  gboolean cycle = roster->shape == ROSTER_ROTATING;
  guint before = questions->len;
  for (guint row = 0; row < (cycle ? MIN(roster->people->len, 1) : roster->people->len); row++) {
    RosterCloseness question = question_for(roster, rule, cycle ? HN_NO_INDEX : row);
    if (roster_who_includes(roster, &rule->who, row))
      g_array_append_val(questions, question);
  }
  if (questions->len == before)
    return;
  const RosterSlot *slot = roster_limit_slot(rule);
  RosterLimit limit = {rule,
                       roster_rule_sentence(roster, rule),
                       slot,
                       *(guint *)roster_slot_field(rule, slot),
                       roster_limit_is_most(rule),
                       g_array_new(FALSE, TRUE, sizeof(RosterCase))};
  g_array_set_clear_func(limit.cases, case_clear);
  g_array_set_size(limit.cases, questions->len - before);
  g_array_append_val(report->limits, limit);
}

static void fill_cases(RosterCompliance *report, const HnValue *values,
                       const RosterCloseness *answers) {
  for (guint i = 0; i < report->limits->len; i++) {
    RosterLimit *limit = &g_array_index(report->limits, RosterLimit, i);
    for (guint k = 0; k < limit->cases->len; k++) {
      RosterCase *one = &g_array_index(limit->cases, RosterCase, k);
      *one = case_of(report->roster, values, limit, answers++);
      if (k == 0 || is_worse(limit, one, limit->closest))
        limit->closest = one;
    }
    if (limit->rule->weight == ROSTER_MUST)
      report->verdict = MAX(report->verdict, limit->closest->verdict);
  }
}

/* How many musts, or how many wishes, have this verdict for anyone. */
static guint count_limits(const RosterCompliance *report, gboolean musts, RosterVerdict verdict) {
  guint count = 0;
  for (guint i = 0; i < report->limits->len; i++) {
    const RosterLimit *limit = roster_report_limit(report, i);
    gboolean has = FALSE;
    for (guint k = 0; k < limit->cases->len; k++)
      has |= roster_limit_case(limit, k)->verdict == verdict;
    count += has && (limit->rule->weight == ROSTER_MUST) == musts;
  }
  return count;
}

static char *summary_of(const RosterCompliance *report) {
  if (report->limits->len == 0)
    return g_strdup(_("The roster has no rules of working time."));
  GString *text = g_string_new(NULL);
  guint broken = count_limits(report, TRUE, ROSTER_BROKEN);
  guint waived = count_limits(report, TRUE, ROSTER_WAIVED);
  guint unjudged = count_limits(report, TRUE, ROSTER_UNJUDGED);
  guint missed = count_limits(report, FALSE, ROSTER_MISSED);
  if (report->verdict == ROSTER_MET)
    g_string_append(text, _("Every must of working time is met."));
  if (report->verdict == ROSTER_UNJUDGED)
    g_string_append(text, _("No must of working time is broken so far."));
  const struct {
    guint count;
    const char *format;
  } counts[] = {
      {broken, ngettext("%u rule of working time is broken.",
                        "%u rules of working time are broken.", broken)},
      {waived, ngettext("%u rule is broken where it has been waived.",
                        "%u rules are broken where they have been waived.", waived)},
      {unjudged, ngettext("%u rule cannot be judged in full.", "%u rules cannot be judged in full.",
                          unjudged)},
      {missed, ngettext("%u wish is missed.", "%u wishes are missed.", missed)},
  };
  for (guint i = 0; i < G_N_ELEMENTS(counts); i++)
    if (counts[i].count > 0)
      roster_append_sentence(text, g_strdup_printf(counts[i].format, counts[i].count));
  return g_string_free(text, FALSE);
}

/* A report must not pass for one on the whole set once rules or shifts have been changed. */
static void add_notes(RosterCompliance *report) {
  for (const RosterLaw *law = roster_laws(); law->id != NULL; law++) {
    if (!roster_has_law(report->roster, law))
      continue;
    char *lacking = roster_law_lacking(report->roster, law);
    if (lacking != NULL)
      g_ptr_array_add(report->notes, lacking);
    g_autofree char *text = roster_law_text(law, report->roster);
    /* Translators: the name of a set of rules, and some sentences about it. */
    g_ptr_array_add(report->notes,
                    g_strdup_printf(C_("a set of rules", "%s: %s"), _(law->name), text));
  }
}

/* Only the law's rules are read, so a roster of an earlier
 * version loses nothing by being taken as a current one. */
static gboolean put_under_law(Roster *roster, const RosterLaw *law, GError **error) {
  g_ptr_array_set_size(roster->waived, 0);
  roster->version = ROSTER_VERSION;
  return roster_add_law(roster, law, error);
}

RosterCompliance *roster_compliance(const Roster *roster, const HnValue *values,
                                    const RosterLaw *law, const HnLimits *limits, GError **error) {
  g_autoptr(RosterCompliance) report = g_new0(RosterCompliance, 1);
  report->roster = law != NULL ? roster_with_leave_alone(roster) : roster_copy(roster);
  report->limits = g_array_new(FALSE, FALSE, sizeof(RosterLimit));
  g_array_set_clear_func(report->limits, limit_clear);
  report->notes = g_ptr_array_new_with_free_func(g_free);
  if (law != NULL && !put_under_law(report->roster, law, error))
    return NULL;
  g_autoptr(GArray) questions = g_array_new(FALSE, FALSE, sizeof(RosterCloseness));
  for (guint i = 0; i < report->roster->rules->len; i++)
    if (is_limit(roster_rule(report->roster, i)))
      add_limit(report, roster_rule(report->roster, i), questions);
  RosterCloseness *answers = (RosterCloseness *)questions->data;
  if (!roster_find_closeness(report->roster, values, answers, questions->len, limits)) {
    g_set_error_literal(error, HN_ERROR, HN_ERROR_INTERRUPTED,
                        _("The report was stopped before it was finished."));
    return NULL;
  }
  fill_cases(report, values, answers);
  report->summary = summary_of(report);
  add_notes(report);
  return g_steal_pointer(&report);
}

void roster_compliance_free(RosterCompliance *report) {
  g_array_unref(report->limits);
  g_ptr_array_unref(report->notes);
  g_free(report->summary);
  roster_unref(report->roster);
  g_free(report);
}
