/* Repair. The absence goes on record and its cells are emptied; the rules that this makes
 * impossible are given up; and then the cover that was lost is traded against changed cells. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/solve/repairer.h"
#include "puzzles/roster/views/gaps.h"

static RosterWaivers waivers_new(void) {
  return (RosterWaivers){g_ptr_array_new_with_free_func(g_free),
                         g_ptr_array_new_with_free_func(g_free)};
}

static void waivers_clear(const RosterWaivers *waivers) {
  g_ptr_array_unref(waivers->names);
  g_ptr_array_unref(waivers->texts);
}

static void repair_free(gpointer data) {
  RosterRepair *repair = data;
  g_free(repair->text);
  g_free(repair->points);
  roster_offer_free(repair->offer);
  waivers_clear(&repair->waived);
  g_free(repair->values);
  roster_unref(repair->repaired);
  g_free(repair);
}

void roster_repairs_free(RosterRepairs *repairs) {
  g_free(repairs->text);
  g_ptr_array_unref(repairs->repairs);
  waivers_clear(&repairs->waived);
  g_free(repairs);
}

/* Is it the name of one day of a least cover that is a must? */
static gboolean names_a_gap(const Roster *roster, const char *name) {
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (g_str_has_prefix(name, rule->id) && name[strlen(rule->id)] == '/')
      return roster_rule_is_cover(rule) && rule->weight == ROSTER_MUST &&
             rule->kind->loosening == ROSTER_LOOSEN_DOWN && !rule->kind->exact;
  }
  return FALSE;
}

static gboolean is_on_record(const Roster *roster, const RosterAbsence *absence) {
  for (guint column = absence->first; column <= absence->last; column++)
    if (roster_is_open(roster, (gint)column) &&
        roster_leave_at(roster, absence->row, column) == NULL)
      return FALSE;
  return TRUE;
}

/* The waivers of gaps are moved to `tolerated`. Otherwise nothing would tell of those who are left
 * on such a shift falling sick, or keep them from being moved. */
static Board *board_with_absences(const Board *board, const Mark *marks, GPtrArray *tolerated,
                                  const RosterRepairRequest *request, GError **error) {
  g_autoptr(Roster) roster = roster_with_marks(board, marks);
  for (guint i = 0; i < roster->waived->len;) {
    if (names_a_gap(roster, roster->waived->pdata[i]))
      g_ptr_array_add(tolerated, g_ptr_array_steal_index(roster->waived, i));
    else
      i++;
  }
  for (guint i = 0; i < request->n_absences; i++) {
    const RosterAbsence *absence = &request->absences[i];
    if (is_on_record(roster, absence)) /* leave must not turn into sickness */
      continue;
    g_auto(RosterRule) rule;
    roster_rule_init(&rule, roster, roster_rule_kind("absence"));
    roster_who_set(&rule.who, ROSTER_WHO_PERSON, roster_person(roster, absence->row)->id);
    rule.when = (RosterWhen){.first = (gint)absence->first, .last = (gint)absence->last};
    roster_add_rule(roster, &rule);
  }
  return board_new(&roster->document, error);
}

/* A standing rule that a fixed cell breaks still holds for every other cell. */
static void keep_standing_rules(Repairer *repairer) {
  const Board *board = repairer->board;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *sum = hn_model_rule(board->model, part);
    for (guint i = 0; roster_part_is_standing(board, part) && i < sum->sum.n_terms; i++) {
      const HnFact *forbidden = sum->sum.terms[i].facts;
      if ((repairer->domains[forbidden->cell] & ~forbidden->values) != 0)
        repairer->domains[forbidden->cell] &= ~forbidden->values;
    }
  }
}

/* Round the clock, a shift that runs into or out of an absence goes as a whole, unless it has
 * begun.
 */
static RosterAbsence with_whole_shifts(const Repairer *repairer, RosterAbsence absence) {
  guint columns = repairer->roster->document.columns;
  const HnValue *line = &repairer->before[absence.row * columns];
  if (!roster_has_days(repairer->roster))
    return absence;
  guint first = absence.first;
  while (first > 0 && line[first] != ROSTER_OFF && line[first - 1] != ROSTER_OFF)
    first--;
  while (absence.last + 1 < columns && line[absence.last] != ROSTER_OFF &&
         line[absence.last + 1] != ROSTER_OFF)
    absence.last++;
  absence.first = first >= repairer->request->from ? first : absence.first;
  return absence;
}

/* An absence empties its cells even before `from`, since those shifts were not worked. */
static void fix_cells(Repairer *repairer) {
  const Document *document = repairer->board->document;
  const RosterRepairRequest *request = repairer->request;
  repairer->emptied = g_memdup2(repairer->before, document_n_cells(document));
  repairer->domains = board_pinned(repairer->board, document->marks);
  for (guint row = 0, cell = 0; row < document->rows; row++) {
    HnDomain by_hand = roster_by_hand_values(repairer->roster, row);
    for (guint column = 0; column < document->columns; column++, cell++)
      if (column < request->from || hn_domain_has(by_hand, repairer->before[cell]))
        repairer->domains[cell] = hn_domain_of(repairer->before[cell]);
  }
  for (const RosterAbsence *absence = request->absences;
       absence < request->absences + request->n_absences; absence++) {
    RosterAbsence whole = with_whole_shifts(repairer, *absence);
    for (guint column = whole.first; column <= whole.last; column++) {
      repairer->emptied[absence->row * document->columns + column] = ROSTER_OFF;
      repairer->domains[absence->row * document->columns + column] = hn_domain_of(ROSTER_OFF);
    }
  }
}

static gboolean has_name(GPtrArray *names, const char *name) {
  return g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL);
}

/* On the days that are asked about, a must is to be met however it came to be short. So is a wish,
 * or a gap that was waived, if the person was marked as away first: what they worked is then no
 * longer known. `original` is the roster without the absences. */
static gboolean is_wanted_in_full(const Repairer *repairer, const Roster *original, guint part) {
  const Board *board = repairer->board;
  const RosterRepairRequest *request = repairer->request;
  gint column = roster_part(board, part)->first;
  gboolean is_must = !hn_model_rule(board->model, part)->soft &&
                     !has_name(repairer->tolerated, board->rule_names->pdata[part]);
  for (const RosterAbsence *absence = request->absences;
       absence < request->absences + request->n_absences; absence++) {
    if (column < (gint)MAX(absence->first, request->from) || column > (gint)absence->last)
      continue;
    if (is_must || roster_leave_at(original, absence->row, (guint)column) != NULL)
      return TRUE;
  }
  return FALSE;
}

static void find_demands(Repairer *repairer, const Roster *original) {
  const Board *board = repairer->board;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    const HnRule *sum = hn_model_rule(board->model, part);
    if (rule == NULL || !roster_rule_is_cover(rule) || sum->sum.least <= 0 ||
        roster_part(board, part)->surcharge)
      continue;
    Demand demand = {part, MIN(sum->sum.least, hn_rule_total(sum, repairer->before))};
    if (demand.target < sum->sum.least && is_wanted_in_full(repairer, original, part))
      demand.target = sum->sum.least;
    if (demand.target > 0)
      g_array_append_val(repairer->demands, demand);
  }
}

static void waive(RosterWaivers *waivers, const Board *board, guint part, gboolean for_cover) {
  const char *name = board->rule_names->pdata[part];
  if (has_name(waivers->names, name))
    return;
  g_ptr_array_add(waivers->names, g_strdup(name));
  if (roster_of_board(board)->shape == ROSTER_DAY && roster_part_is_must_cover(board, part)) {
    const char *text = _("The demand that cannot be met is waived.");
    if (!has_name(waivers->texts, text))
      g_ptr_array_add(waivers->texts, g_strdup(text));
    return;
  }
  g_autofree char *rule = roster_part_text(board, part);
  /* Translators: %s is a rule's sentence. */
  g_ptr_array_add(waivers->texts,
                  g_strdup_printf(for_cover ? _("Waived to keep the cover: %s")
                                            : _("Waived because of the absence: %s"),
                                  rule));
}

static gboolean has_part(const GArray *parts, guint part) {
  for (guint i = 0; i < parts->len; i++)
    if (g_array_index(parts, guint, i) == part)
      return TRUE;
  return FALSE;
}

/* A gap that cannot be helped may have moved to another shift. One that more changes would close
 * stays a broken rule. */
static void waive_what_is_broken(const Repairer *repairer, RosterRepair *repair) {
  const Board *board = repairer->board;
  g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(guint));
  repair->valid = TRUE;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    HnRule rule = roster_part_is_must_cover(board, part) ? repairer_cover_part(repairer, part)
                                                         : *hn_model_rule(board->model, part);
    if (roster_part_rule(board, part) == NULL || hn_rule_holds(&rule, repair->values))
      continue;
    if (roster_part_is_standing(board, part))
      repair->valid = FALSE;
    else if (repairer->kept[part] && roster_part_is_must_cover(board, part))
      g_array_append_val(gaps, part);
    else
      waive(&repair->waived, board, part,
            hn_rule_holds(hn_model_rule(board->model, part), repairer->emptied));
  }
  for (guint i = 0; i < gaps->len; i++) {
    guint part = g_array_index(gaps, guint, i);
    if (gaps->len <= repairer->unreachable->len || has_part(repairer->unreachable, part) ||
        has_name(repairer->tolerated, board->rule_names->pdata[part]))
      waive(&repair->waived, board, part, FALSE);
    else
      repair->valid = FALSE;
  }
}

/* "2 gaps", or by the hour "a gap of 3.5 hours". */
static char *gaps_text(const Roster *roster, guint missing) {
  if (roster->shape != ROSTER_DAY)
    return g_strdup_printf(ngettext("%u gap", "%u gaps", missing), missing);
  g_autofree char *hours = roster_hours_text((gint64)missing * ROSTER_QUARTER_MINUTES);
  /* Translators: %s is an amount of time. It stands for "2 gaps" in "3 changes leave …". */
  return g_strdup_printf(_("a gap of %s"), hours);
}

static char *repair_text(const Repairer *repairer, const RosterRepair *repair) {
  guint changes = repair->offer->lines->len;
  g_autofree char *gaps = gaps_text(repairer->roster, repair->missing);
  if (changes == 0 && repair->missing > 0)
    return /* Translators: %s is "2 gaps". */
        g_strdup_printf(_("Changing nothing leaves %s in the cover."), gaps);
  if (changes == 0)
    return g_strdup(repair->valid ? _("Nothing needs to change.")
                                  : _("Nothing needs to change on those days."));
  if (repair->missing == 0)
    return g_strdup_printf(
        ngettext("%u change keeps all the cover.", "%u changes keep all the cover.", changes),
        changes);
  GString *text = g_string_new(NULL);
  sentence_add(
      text,
      /* Translators: %s is "2 gaps". */
      ngettext("%u change leaves %s in the cover.", "%u changes leave %s in the cover.", changes),
      changes, gaps);
  roster_append_sentence(text,
                         roster_new_gaps_text(repairer->board, repairer->before, repair->values));
  return g_string_free(text, FALSE);
}

static char *points_text(gint64 before, gint64 after) {
  if (before == after)
    return g_strdup_printf(_("The points stay at %lld."), (long long)after);
  return g_strdup_printf(_("The points go from %lld to %lld."), (long long)before,
                         (long long)after);
}

/* Others may read it, so it does not say why. */
static char *note_text(const Repairer *repairer) {
  const RosterRepairRequest *request = repairer->request;
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < request->n_absences; i++) {
    const RosterAbsence *absence = &request->absences[i];
    g_autofree char *when =
        roster_stretch_text(repairer->roster, (gint)absence->first, (gint)absence->last);
    /* Translators: a name, and when ("on Tue 2 Mar"). */
    sentence_add(text, _("%s is away %s."), roster_person(repairer->roster, absence->row)->name,
                 when);
  }
  return g_string_free(text, FALSE);
}

static gpointer copy_name(gconstpointer name, gpointer unused) { return g_strdup(name); }

static RosterRepair *repair_new(const Repairer *repairer, const RosterBaseline *baseline,
                                Trade *trade, gint64 cost_before) {
  g_autoptr(GArray) settings =
      roster_settings_between(repairer->board, repairer->before, trade->values);
  RosterRepair *repair = g_new(RosterRepair, 1);
  *repair = (RosterRepair){
      .n_changes = trade->n_changes,
      .missing = trade->missing,
      .proved = trade->proved,
      .offer = roster_offer_new(baseline, settings, note_text(repairer)),
      .waived = waivers_new(),
      .values = g_steal_pointer(&trade->values),
      .repaired = roster_copy(repairer->roster),
  };
  waive_what_is_broken(repairer, repair);
  g_ptr_array_extend(repair->repaired->waived, repairer->tolerated, copy_name, NULL);
  for (guint i = 0; i < repair->waived.names->len; i++)
    if (!has_name(repairer->tolerated, repair->waived.names->pdata[i]))
      g_ptr_array_add(repair->repaired->waived, g_strdup(repair->waived.names->pdata[i]));
  roster_make_changes(repair->repaired, repair->offer);
  roster_record_change(repair->repaired, repairer->roster->document.marks, ROSTER_CAUSE_REPAIR,
                       repair->offer->text);
  repair->text = repair_text(repairer, repair);
  repair->points = points_text(cost_before, repair->offer->cost);
  return repair;
}

static char *answer_text(const Roster *roster, const RosterRepairs *answer, guint budget) {
  if (answer->status == HN_STATUS_NONE)
    return g_strdup_printf(
        ngettext("No valid roster is within %u change, counting the shifts given up. Allow more.",
                 "No valid roster is within %u changes, counting the shifts given up. Allow more.",
                 budget),
        budget);
  if (answer->status == HN_STATUS_UNKNOWN)
    return g_strdup(_("Time ran out before a repair was found."));
  if (answer->lost == 0)
    return g_strdup(_("The absence leaves no gap in the cover."));
  g_autofree char *gaps = gaps_text(roster, answer->lost);
  /* Translators: %s is "2 gaps". */
  return g_strdup_printf(_("The absence leaves %s in the cover."), gaps);
}

/* Is someone else pinned to a day off while the cover is to be found? */
static gboolean has_pins_in_the_way(const Repairer *repairer) {
  const Document *document = repairer->board->document;
  const RosterRepairRequest *request = repairer->request;
  for (const RosterAbsence *absence = request->absences;
       absence < request->absences + request->n_absences; absence++) {
    for (guint cell = 0; cell < document_n_cells(document); cell++) {
      guint row = cell / document->columns, column = cell % document->columns;
      if (column >= absence->first && column <= absence->last && document->marks[cell].pinned &&
          repairer->before[cell] == ROSTER_OFF && roster_is_open(repairer->roster, (gint)column) &&
          roster_leave_at(repairer->roster, row, column) == NULL)
        return TRUE;
    }
  }
  return FALSE;
}

static RosterRepairs *answer_new(Repairer *repairer, gint64 cost_before) {
  const Board *board = repairer->board;
  gboolean proved;
  g_autoptr(GArray) trades = repairer_trade(repairer, &proved);
  RosterRepairs *answer = g_new(RosterRepairs, 1);
  *answer = (RosterRepairs){
      .status = trades->len > 0 ? (proved ? HN_STATUS_OPTIMAL : HN_STATUS_SOLVED)
                                : (proved ? HN_STATUS_NONE : HN_STATUS_UNKNOWN),
      .cost = cost_before,
      .lost = repairer_count_missing(repairer, repairer->emptied),
      .repairs = g_ptr_array_new_with_free_func(repair_free),
      .waived = waivers_new(),
      .stats = repairer->stats,
  };
  for (guint i = 0; i < repairer->given_up->len; i++)
    waive(&answer->waived, board, g_array_index(repairer->given_up, guint, i), FALSE);
  g_autoptr(RosterBaseline) baseline = roster_baseline_new(board, board->document->marks);
  for (guint i = 0; i < trades->len; i++)
    g_ptr_array_add(answer->repairs,
                    repair_new(repairer, baseline, &g_array_index(trades, Trade, i), cost_before));
  GString *text = g_string_new(NULL);
  roster_append_sentence(text,
                         answer_text(repairer->roster, answer, repairer->request->max_changes));
  if (trades->len > 0 && g_array_index(trades, Trade, 0).missing > 0 &&
      has_pins_in_the_way(repairer))
    sentence_add(text, _("Others are pinned to days off then, and a repair keeps pins. Unpin those "
                         "who could cover."));
  answer->text = g_string_free(text, FALSE);
  return answer;
}

RosterRepairs *roster_repair(Board *board, const Mark *marks, const RosterRepairRequest *request,
                             const HnOptions *options, GError **error) {
  guint n_cells = document_n_cells(board->document);
  g_autofree HnValue *before = roster_values_of(board, marks);
  const char *refusal = NULL;
  if (roster_of_board(board)->shape == ROSTER_ROTATING)
    refusal =
        _("A rotating roster is a pattern for everyone, and cannot be repaired for one person.");
  else if (memchr(before, HN_NO_VALUE, n_cells) != NULL)
    refusal = _("Only a roster with every cell filled can be repaired.");
  if (refusal != NULL) {
    roster_fail(error, SOURCE_ERROR_INVALID, "%s", refusal);
    return NULL;
  }
  g_autoptr(GPtrArray) tolerated = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(Board) absent = board_with_absences(board, marks, tolerated, request, error);
  if (absent == NULL)
    return NULL;
  g_autofree guint8 *kept = g_new0(guint8, hn_model_n_rules(absent->model) + 1);
  g_autoptr(HnModel) remnants = hn_model_new_like(board->model);
  g_autoptr(GArray) given_up = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) demands = g_array_new(FALSE, FALSE, sizeof(Demand));
  g_autoptr(GArray) unreachable = g_array_new(FALSE, FALSE, sizeof(guint));
  Repairer repairer = {.board = absent,
                       .roster = roster_of_board(absent),
                       .request = request,
                       .budget = MIN(request->max_changes, n_cells),
                       .options = hn_share_of_time(options, 1),
                       .before = before,
                       .kept = kept,
                       .tolerated = tolerated,
                       .remnants = remnants,
                       .given_up = given_up,
                       .demands = demands,
                       .unreachable = unreachable};
  fix_cells(&repairer);
  keep_standing_rules(&repairer);
  find_demands(&repairer, roster_of_board(board));
  repairer_give_up_the_impossible(&repairer);
  RosterRepairs *answer = answer_new(&repairer, hn_model_cost(board->model, before));
  g_free(repairer.emptied);
  g_free(repairer.domains);
  return answer;
}
