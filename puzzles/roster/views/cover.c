#include "puzzles/roster/views/cover.h"

#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/parts.h"
#include "puzzles/roster/rules/waived.h"

/* With more lines than these, summaries are shown. */
#define MOST_RULE_LINES 14
#define MOST_SHIFT_LINES 6
#define MOST_CURVES 3 /* in a day, where each line is tall */
#define MOST_GRADES 8

static RosterCoverLine line_of_rule(const Roster *roster, const RosterRule *rule) {
  guint post = roster_rule_post(roster, rule);
  HnDomain shifts = rule->shifts & roster_work_values(roster);
  if (post != ROSTER_NO_POST)
    shifts &= roster_post(roster, post)->shifts;
  return (RosterCoverLine){shifts, post, rule->who};
}

static gboolean is_of_a_shift(const RosterCoverLine *line) {
  return hn_domain_is_single(line->shifts) && line->post == ROSTER_NO_POST &&
         line->who.type == ROSTER_WHO_EVERYONE;
}

static int compare_lines(gconstpointer a, gconstpointer b) {
  const RosterCoverLine *one = a, *other = b;
  if (hn_domain_first(one->shifts) != hn_domain_first(other->shifts))
    return hn_domain_first(one->shifts) - hn_domain_first(other->shifts);
  if (one->shifts != other->shifts)
    return one->shifts > other->shifts ? -1 : 1;
  if (one->post != other->post)
    return (int)one->post - (int)other->post;
  if (one->who.type != other->who.type)
    return (int)one->who.type - (int)other->who.type;
  return g_strcmp0(one->who.name, other->who.name);
}

/* HN_NO_INDEX if there is none, as for a rule that is not on cover. */
static guint find_line(const Roster *roster, const GArray *lines, const RosterRule *rule) {
  if (!roster_rule_is_cover(rule))
    return HN_NO_INDEX;
  RosterCoverLine line = line_of_rule(roster, rule);
  for (guint i = 0; i < lines->len && line.shifts != 0; i++)
    if (compare_lines(roster_cover_line(lines, i), &line) == 0)
      return i;
  return HN_NO_INDEX;
}

/* A shift that is assigned by hand, such as a study day, is not one on the floor. */
static HnDomain floor_shifts(const Roster *roster) {
  HnDomain shifts = roster_work_values(roster);
  EACH_SHIFT (roster, shift)
    if (roster_shift(roster, shift)->by_hand)
      shifts &= ~hn_domain_of(shift);
  return shifts;
}

static void add_cover_lines(const Roster *roster, GArray *lines) {
  HnDomain uncounted = floor_shifts(roster);
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (!roster_rule_is_cover(rule) || line_of_rule(roster, rule).shifts == 0)
      continue;
    guint found = find_line(roster, lines, rule);
    if (found == HN_NO_INDEX) {
      RosterCoverLine line = line_of_rule(roster, rule);
      found = lines->len;
      g_array_append_val(lines, line);
      uncounted &= ~line.shifts;
    }
    g_array_index(lines, RosterCoverLine, found).by_clock |= rule->when.minutes != 0;
  }
  for (; uncounted != 0; uncounted &= uncounted - 1)
    g_array_append_val(lines, ((RosterCoverLine){hn_domain_of(hn_domain_first(uncounted))}));
  g_array_sort(lines, compare_lines);
}

/* Those of the lines that share a shift with these, directly or by way of others. */
static HnDomain linked_shifts(const GArray *lines, HnDomain shifts) {
  for (HnDomain before = 0; before != shifts;) {
    before = shifts;
    for (guint i = 0; i < lines->len; i++)
      if ((roster_cover_line(lines, i)->shifts & shifts) != 0)
        shifts |= roster_cover_line(lines, i)->shifts;
  }
  return shifts;
}

/* No line falls under two summaries, or its gap would show twice. */
static void summarise_if_many(const Roster *roster, GArray *lines) {
  guint n_lines = lines->len;
  guint most_summaries = roster->shape == ROSTER_DAY ? MOST_CURVES : MOST_SHIFT_LINES;
  guint most = most_summaries;
  HnDomain all = 0;
  for (guint i = 0; i < n_lines; i++) {
    all |= roster_cover_line(lines, i)->shifts;
    if (!is_of_a_shift(roster_cover_line(lines, i)) && roster->shape != ROSTER_DAY)
      most = MOST_RULE_LINES;
  }
  if (n_lines <= most)
    return;
  for (guint i = 0; i < n_lines; i++)
    g_array_index(lines, RosterCoverLine, i).summarised = TRUE;
  for (HnDomain left = all; left != 0;) {
    HnDomain shifts = linked_shifts(lines, hn_domain_of(hn_domain_first(left)));
    g_array_append_val(lines, ((RosterCoverLine){shifts, .type = ROSTER_LINE_SUMMARY}));
    left &= ~shifts;
  }
  if (lines->len - n_lines > most_summaries) {
    g_array_set_size(lines, n_lines);
    g_array_append_val(lines, ((RosterCoverLine){all, .type = ROSTER_LINE_SUMMARY}));
  }
}

static void add_grade_lines(const Roster *roster, GArray *lines) {
  g_autoptr(GPtrArray) grades = g_ptr_array_new();
  for (guint row = 0; row < roster->document.rows && grades->len <= MOST_GRADES; row++) {
    char *grade = roster_person(roster, row)->grade;
    if (grade != NULL && !g_ptr_array_find_with_equal_func(grades, grade, g_str_equal, NULL))
      g_ptr_array_add(grades, grade);
  }
  HnDomain shifts = floor_shifts(roster);
  if (grades->len < 2 || grades->len > MOST_GRADES || shifts == 0)
    return;
  for (guint i = 0; i < grades->len; i++) {
    RosterCoverLine line = {shifts, .who = {ROSTER_WHO_GROUP, grades->pdata[i]}, ROSTER_LINE_GRADE};
    g_array_append_val(lines, line);
  }
}

GArray *roster_cover_lines(const Roster *roster) {
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(RosterCoverLine));
  add_cover_lines(roster, lines);
  summarise_if_many(roster, lines);
  add_grade_lines(roster, lines);
  return lines;
}

char *roster_line_name(const Roster *roster, const RosterCoverLine *line) {
  if (line->type == ROSTER_LINE_GRADE)
    return g_strdup(line->who.name);
  g_autofree char *shifts = roster_shifts_text(roster, line->shifts);
  g_autofree char *duties = roster_in_post_text(roster, shifts, line->post);
  return g_strconcat(duties, line->who.name != NULL ? ", " : NULL, line->who.name, NULL);
}

char *roster_line_short_name(const Roster *roster, const RosterCoverLine *line) {
  if (line->type == ROSTER_LINE_GRADE)
    return g_strdup(line->who.name);
  if (is_of_a_shift(line))
    return g_strdup(roster_duty_name(roster, ROSTER_ANYONE, hn_domain_first(line->shifts)));
  GString *name = g_string_new(NULL);
  if ((floor_shifts(roster) & ~line->shifts) == 0 && !hn_domain_is_single(line->shifts))
    g_string_append(name, _("At work"));
  else
    for (HnDomain left = line->shifts; left != 0; left &= left - 1)
      g_string_append_printf(name, name->len > 0 ? "/%s" : "%s",
                             roster_shift(roster, hn_domain_first(left))->id);
  if (line->post != ROSTER_NO_POST)
    g_string_append_printf(name, " · %s", roster_post(roster, line->post)->name);
  if (line->who.name != NULL)
    g_string_append_printf(name, " · %s", line->who.name);
  return g_string_free(name, FALSE);
}

char *roster_headcount_text(const RosterHeadcount *count) {
  if (count->missing > 0)
    return g_strdup_printf("%u/%u", count->present, count->present + count->missing);
  return g_strdup_printf(count->surplus > 0 ? "%u+" : "%u", count->present);
}

gboolean roster_line_counts(const Roster *roster, const RosterCoverLine *line, guint row) {
  const RosterPerson *person = roster_person(roster, row);
  if (line->type == ROSTER_LINE_GRADE)
    return g_strcmp0(person->grade, line->who.name) == 0;
  return line->who.type == ROSTER_WHO_EVERYONE ? !person->supernumerary
                                               : roster_who_includes(roster, &line->who, row);
}

static void count_present(const Roster *roster, const RosterCoverage *coverage, guint index,
                          const HnDomain *domains) {
  const RosterCoverLine *line = roster_cover_line(coverage->lines, index);
  guint columns = roster->document.columns;
  for (guint row = 0; row < roster->document.rows; row++) {
    if (!roster_line_counts(roster, line, row))
      continue;
    HnDomain others = ~roster_values_with(roster, row, line->shifts, line->post);
    for (guint column = 0; column < columns; column++)
      roster_headcount(coverage, index, column)->present +=
          (domains[row * columns + column] & others) == 0;
  }
}

static RosterHeadcount count_part(const Board *board, guint part, const HnDomain *domains) {
  const HnRule *sum = hn_model_rule(board->model, part);
  gint64 present, possible, past = roster_part(board, part)->fixed;
  hn_rule_range(sum, domains, &present, &possible);
  RosterHeadcount count = {(guint)(present + past)};
  if (sum->sum.least != HN_NO_LEAST)
    count.wanted = (guint)(sum->sum.least + past);
  if (present < sum->sum.least)
    count.missing = (guint)(sum->sum.least - present);
  if (present > sum->sum.most)
    count.surplus = (guint)(present - sum->sum.most);
  count.must = !sum->soft && count.missing + count.surplus > 0;
  return count;
}

static gboolean is_worse(const RosterHeadcount *one, const RosterHeadcount *other) {
  if (one->must != other->must)
    return one->must;
  if (one->missing != other->missing)
    return one->missing > other->missing;
  if (one->surplus != other->surplus)
    return one->surplus > other->surplus;
  return one->present < other->present;
}

/* A line shows the worst of its rules' parts on each day. */
static void apply_rules(const Board *board, const RosterCoverage *coverage,
                        const HnDomain *domains) {
  const Roster *roster = roster_of_board(board);
  g_autofree guint *line_of = g_new(guint, roster->rules->len + 1);
  for (guint index = 0; index < roster->rules->len; index++)
    line_of[index] = find_line(roster, coverage->lines, roster_rule(roster, index));
  g_autofree guint8 *ruled = g_malloc0((gsize)roster->document.columns * coverage->lines->len + 1);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterPart *origin = roster_part(board, part);
    if (origin->rule >= roster->rules->len || line_of[origin->rule] == HN_NO_INDEX ||
        origin->surcharge)
      continue;
    RosterHeadcount *shown = roster_headcount(coverage, line_of[origin->rule], origin->first);
    RosterHeadcount count = count_part(board, part, domains);
    guint wanted = MAX(shown->wanted, count.wanted);
    if (!ruled[shown - coverage->counts] || is_worse(&count, shown))
      *shown = count;
    shown->wanted = wanted;
    ruled[shown - coverage->counts] = TRUE;
  }
}

/* Adds one figure of the lines under a summary. One person may count on two lines, so only lines
 * with no duty in common are added: each time the largest that is left. */
static guint add_apart(const RosterCoverage *coverage, HnDomain shifts, guint column, gsize field) {
  g_autofree guint8 *taken = g_malloc0(coverage->lines->len);
  guint total = 0;
  while (TRUE) {
    const RosterCoverLine *largest = NULL;
    guint most = 0;
    for (guint i = 0; i < coverage->lines->len; i++) {
      const RosterCoverLine *line = roster_cover_line(coverage->lines, i);
      guint figure = G_STRUCT_MEMBER(guint, roster_headcount(coverage, i, column), field);
      if (line->summarised && (line->shifts & shifts) != 0 && !taken[i] && figure > most) {
        most = figure;
        largest = line;
      }
    }
    if (largest == NULL)
      return total;
    total += most;
    for (guint i = 0; i < coverage->lines->len; i++) {
      const RosterCoverLine *line = roster_cover_line(coverage->lines, i);
      gboolean other_post = line->post != largest->post && line->post != ROSTER_NO_POST &&
                            largest->post != ROSTER_NO_POST;
      taken[i] |= (line->shifts & largest->shifts) != 0 && !other_post;
    }
  }
}

static void summarise(const RosterCoverage *coverage, guint index, guint column) {
  HnDomain shifts = roster_cover_line(coverage->lines, index)->shifts;
  RosterHeadcount *summary = roster_headcount(coverage, index, column);
  summary->wanted = add_apart(coverage, shifts, column, offsetof(RosterHeadcount, wanted));
  summary->missing = add_apart(coverage, shifts, column, offsetof(RosterHeadcount, missing));
  summary->surplus = add_apart(coverage, shifts, column, offsetof(RosterHeadcount, surplus));
  for (guint i = 0; roster_cover_line(coverage->lines, i)->summarised; i++)
    if ((roster_cover_line(coverage->lines, i)->shifts & shifts) != 0)
      summary->must |= roster_headcount(coverage, i, column)->must;
}

RosterCoverage *roster_coverage_new(const Board *board, const HnDomain *domains) {
  const Roster *roster = roster_of_board(board);
  guint columns = roster->document.columns;
  RosterCoverage *coverage = g_new(RosterCoverage, 1);
  coverage->lines = roster_cover_lines(roster);
  coverage->counts = g_new0(RosterHeadcount, (gsize)columns * coverage->lines->len + 1);
  coverage->open = g_new0(gboolean, columns);
  for (guint cell = 0; cell < document_n_cells(&roster->document); cell++)
    coverage->open[cell % columns] |= !hn_domain_is_single(domains[cell]);
  for (guint index = 0; index < coverage->lines->len; index++)
    count_present(roster, coverage, index, domains);
  apply_rules(roster_unwaived_board(board), coverage, domains);
  for (guint index = 0; index < coverage->lines->len; index++)
    if (roster_cover_line(coverage->lines, index)->type == ROSTER_LINE_SUMMARY)
      for (guint column = 0; column < columns; column++)
        summarise(coverage, index, column);
  return coverage;
}

void roster_coverage_free(RosterCoverage *coverage) {
  g_array_unref(coverage->lines);
  g_free(coverage->counts);
  g_free(coverage->open);
  g_free(coverage);
}

gboolean roster_column_has_gap(const RosterCoverage *coverage, guint column) {
  for (guint line = 0; line < coverage->lines->len && !coverage->open[column]; line++) {
    const RosterHeadcount *count = roster_headcount(coverage, line, column);
    if (count->must && count->missing > 0)
      return TRUE;
  }
  return FALSE;
}

gboolean roster_entry_has_gap(const Roster *roster, const RosterCoverage *coverage, guint column) {
  for (guint i = 0; i < roster_entry_columns(roster); i++)
    if (roster_column_has_gap(coverage, column + i))
      return TRUE;
  return FALSE;
}
