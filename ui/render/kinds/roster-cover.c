#include "ui/render/kinds/roster-cover.h"

#include "puzzles/roster/rules/parts.h"

static CoverLine line_of_rule(const Roster *roster, const RosterRule *rule) {
  guint post = roster_rule_post(roster, rule);
  HnDomain shifts = rule->shifts & roster_work_values(roster);
  if (post != ROSTER_NO_POST)
    shifts &= roster_post(roster, post)->shifts;
  return (CoverLine){shifts, post, rule->who};
}

static gboolean is_of_a_shift(const CoverLine *line) {
  return hn_domain_is_single(line->shifts) && line->post == ROSTER_NO_POST &&
         line->who.type == ROSTER_WHO_EVERYONE;
}

static int compare_lines(gconstpointer a, gconstpointer b) {
  const CoverLine *one = a, *other = b;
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

static guint find_line(const GArray *lines, CoverLine line) {
  for (guint i = 0; i < lines->len && line.shifts != 0; i++)
    if (compare_lines(&g_array_index(lines, CoverLine, i), &line) == 0)
      return i;
  return HN_NO_INDEX;
}

GArray *cover_lines_of_rules(const Roster *roster) {
  if (!roster_is_current(roster))
    return NULL;
  g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(CoverLine));
  HnDomain counted = 0;
  gboolean says_more = FALSE;
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    CoverLine line = roster_rule_is_cover(rule) ? line_of_rule(roster, rule) : (CoverLine){0};
    if (line.shifts == 0 || find_line(lines, line) != HN_NO_INDEX)
      continue;
    g_array_append_val(lines, line);
    counted |= line.shifts;
    says_more |= !is_of_a_shift(&line);
  }
  EACH_SHIFT (roster, shift)
    if (!hn_domain_has(counted, shift) && !roster_shift(roster, shift)->by_hand)
      g_array_append_val(lines, ((CoverLine){hn_domain_of(shift)}));
  g_array_sort(lines, compare_lines);
  return says_more ? g_steal_pointer(&lines) : NULL;
}

char *cover_line_name(const Roster *roster, const CoverLine *line) {
  g_autofree char *shifts = roster_shifts_text(roster, line->shifts);
  g_autofree char *duties = roster_in_post_text(roster, shifts, line->post);
  return g_strconcat(duties, line->who.name != NULL ? ", " : NULL, line->who.name, NULL);
}

char *cover_line_short_name(const Roster *roster, const CoverLine *line) {
  if (is_of_a_shift(line))
    return g_strdup(roster_duty_name(roster, ROSTER_ANYONE, hn_domain_first(line->shifts)));
  GString *name = g_string_new(NULL);
  if (line->shifts == roster_work_values(roster) && !hn_domain_is_single(line->shifts))
    g_string_append(name, _("At work"));
  else
    for (HnDomain left = line->shifts; left != 0; left &= left - 1)
      g_string_append_printf(name, name->len > 0 ? "/%s" : "%s",
                             roster_cell_code(roster, ROSTER_ANYONE, hn_domain_first(left)));
  if (line->post != ROSTER_NO_POST)
    g_string_append_printf(name, " · %s", roster_post(roster, line->post)->name);
  if (line->who.name != NULL)
    g_string_append_printf(name, " · %s", line->who.name);
  return g_string_free(name, FALSE);
}

/* For the days that no rule is about. */
static void count_present(const Roster *roster, const CoverLine *line, const HnDomain *domains,
                          RosterCover *covers, guint stride) {
  guint columns = roster->document.columns;
  for (guint row = 0; row < roster->document.rows; row++) {
    gboolean is_extra =
        line->who.type == ROSTER_WHO_EVERYONE && roster_person(roster, row)->supernumerary;
    if (is_extra || !roster_who_includes(roster, &line->who, row))
      continue;
    HnDomain values = roster_values_with(roster, row, line->shifts, line->post);
    for (guint column = 0; column < columns; column++)
      covers[(gsize)column * stride].present += (domains[row * columns + column] & ~values) == 0;
  }
}

static void note_sum(RosterCover *cover, const HnRule *sum, const HnDomain *domains) {
  gint64 present, possible;
  hn_rule_range(sum, domains, &present, &possible);
  gboolean too_few = present<sum->sum.least, too_many = present> sum->sum.most;
  cover->present = (guint)present;
  if (too_few)
    cover->missing = MAX(cover->missing, (guint)(sum->sum.least - present));
  if (too_many)
    cover->surplus = MAX(cover->surplus, (guint)(present - sum->sum.most));
  cover->ideal = (gint)MAX(cover->ideal, sum->sum.least);
  cover->must |= !sum->soft && (too_few || too_many);
}

RosterCover *cover_lines_count(const Board *board, const GArray *lines, const HnDomain *domains) {
  const Roster *roster = roster_of_board(board);
  gsize count = (gsize)roster->document.columns * lines->len;
  RosterCover *covers = g_new(RosterCover, count);
  for (gsize i = 0; i < count; i++)
    covers[i] = (RosterCover){0, ROSTER_NO_COVER, ROSTER_NO_COVER, ROSTER_NO_COVER};
  for (guint i = 0; i < lines->len; i++)
    count_present(roster, &g_array_index(lines, CoverLine, i), domains, covers + i, lines->len);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    guint line = rule != NULL && roster_rule_is_cover(rule)
                     ? find_line(lines, line_of_rule(roster, rule))
                     : HN_NO_INDEX;
    if (line != HN_NO_INDEX)
      note_sum(&covers[(guint)roster_part(board, part)->first * lines->len + line],
               hn_model_rule(board->model, part), domains);
  }
  return covers;
}
