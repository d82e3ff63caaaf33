#include "puzzles/roster/views/review.h"

#include "puzzles/roster/document/record.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/words/words.h"

#include <glib/gi18n.h>

#define MOST_BREACHES_TOLD 500

guint roster_review_n_breaches(const RosterReview *review) {
  return review->score->broken->len + review->waived->len;
}

const RosterItem *roster_review_breach(const RosterReview *review, guint index) {
  const GArray *broken = review->score->broken;
  return index < broken->len ? &g_array_index(broken, RosterItem, index)
                             : &g_array_index(review->waived, RosterItem, index - broken->len);
}

char *roster_review_breach_text(const RosterReview *review, guint index) {
  const RosterItem *item = roster_review_breach(review, index);
  if (index < review->score->broken->len)
    return roster_item_text(review->board, item);
  g_autofree char *text = roster_item_text(roster_unwaived_board(review->board), item);
  return g_strjoin(" ", text, _("The rule has been waived there."), NULL);
}

/* A gap in the cover is nobody's fault, so it is marked on its day and not on any cell. */
static void flag_breaches(RosterReview *review) {
  HnDomain unknown = hn_domain_full(review->roster->document.n_values);
  for (guint i = 0; i < roster_review_n_breaches(review); i++) {
    const RosterItem *item = roster_review_breach(review, i);
    if (item->row == HN_NO_INDEX)
      continue;
    review->breaches[item->row]++;
    for (guint k = 0; k < item->cells->len; k++)
      if (review->domains[g_array_index(item->cells, guint, k)] != unknown)
        review->flags[g_array_index(item->cells, guint, k)] |= ROSTER_CELL_BROKEN;
  }
}

static void flag_changes_and_notes(RosterReview *review) {
  const Document *document = &review->roster->document;
  for (guint i = 0; i < review->changed->len; i++) {
    const RosterCellChange *change = &g_array_index(review->changed, RosterCellChange, i);
    review->flags[change->row * document->columns + change->column] |= ROSTER_CELL_CHANGED;
  }
  if (!roster_has_cell_notes(review->roster))
    return;
  for (guint cell = 0; cell < document_n_cells(document);
       cell += roster_entry_columns(review->roster))
    if (roster_cell_note(review->roster, cell / document->columns, cell % document->columns))
      review->flags[cell] |= ROSTER_CELL_NOTED;
}

RosterReview *roster_review_new(Board *board, const Mark *marks, RosterAudience audience,
                                const HnLimits *limits) {
  gboolean handed_out = audience == ROSTER_REVIEW_HANDED_OUT;
  g_autofree HnDomain *domains = board_known(board, marks);
  RosterScore *score = handed_out ? roster_score_musts(board, domains, limits)
                                  : roster_score_within(board, domains, limits);
  if (score == NULL)
    return NULL;
  g_autoptr(RosterReview) review = g_atomic_rc_box_new0(RosterReview);
  review->board = board_ref(board);
  review->roster = roster_of(board->document);
  review->domains = g_steal_pointer(&domains);
  review->score = score;
  review->waived = roster_waived_breaches(board, review->domains, limits);
  review->coverage = roster_coverage_new(board, review->domains);
  review->changed = roster_changed_cells(review->roster, marks, handed_out);
  review->changed_since = handed_out ? roster_version_last_seen(review->roster, marks)
                                     : roster_latest_version(review->roster);
  review->flags = g_new0(guint8, document_n_cells(board->document) + 1);
  review->breaches = g_new0(guint, board->document->rows + 1);
  flag_breaches(review);
  flag_changes_and_notes(review);
  return hn_limits_interrupted(limits) ? NULL : g_steal_pointer(&review);
}

RosterReview *roster_review_ref(RosterReview *review) { return g_atomic_rc_box_acquire(review); }

static void review_clear(gpointer data) {
  RosterReview *review = data;
  g_free(review->domains);
  roster_score_free(review->score);
  g_array_unref(review->waived);
  roster_coverage_free(review->coverage);
  g_array_unref(review->changed);
  g_free(review->flags);
  g_free(review->breaches);
  board_unref(review->board);
}

void roster_review_unref(RosterReview *review) {
  g_atomic_rc_box_release_full(review, review_clear);
}

HnValue roster_review_value(const RosterReview *review, guint row, guint column) {
  HnDomain domain = review->domains[row * review->roster->document.columns + column];
  return hn_domain_is_single(domain) ? hn_domain_first(domain) : HN_NO_VALUE;
}

RosterCellFlags roster_review_flags_in(const RosterReview *review, guint row, RosterRange range) {
  const guint8 *flags = review->flags + (gsize)row * review->roster->document.columns;
  RosterCellFlags all =
      flags[range.first - roster_quarter_of_day(review->roster, range.first)] & ~ROSTER_CELL_BROKEN;
  for (gint column = range.first; column < range.end; column++)
    all |= flags[column] & ROSTER_CELL_BROKEN;
  return all;
}

char *roster_review_warning(const RosterReview *review) {
  guint n_broken = review->score->broken->len, n_waived = review->waived->len;
  if (n_broken + n_waived == 0)
    return NULL;
  GString *text = g_string_new(NULL);
  if (n_broken > 0)
    g_string_append_printf(text, ngettext("%u rule broken", "%u rules broken", n_broken), n_broken);
  if (n_broken > 0 && n_waived > 0)
    g_string_append(text, " · ");
  if (n_waived > 0)
    g_string_append_printf(
        text, ngettext("%u waived rule not met", "%u waived rules not met", n_waived), n_waived);
  return g_string_free(text, FALSE);
}

char *roster_review_changes_key(const RosterReview *review) {
  return review->changed_since > 0
             ? g_strdup_printf(_("Changed since version %u"), review->changed_since)
             : g_strdup(_("Changed by a repair or a swap"));
}

char *roster_review_change_text(const RosterReview *review, guint row, guint column) {
  column -= column % roster_entry_columns(review->roster);
  const RosterCellChange *change = roster_find_cell_change(review->changed, row, column);
  if (change == NULL)
    return NULL;
  g_autofree char *before = roster_entry_name(change->before);
  /* Translators: %s is what a cell held before it was changed: a shift's name, or "Off". */
  return g_strdup_printf(_("Was %s"), before);
}

static void remark_clear(gpointer data) { g_free(((RosterRemark *)data)->text); }

static void remark_on_breaches(const RosterReview *review, GArray *remarks) {
  guint count = roster_review_n_breaches(review);
  gint last = (gint)review->roster->document.columns - 1;
  for (guint i = 0; i < MIN(count, MOST_BREACHES_TOLD); i++) {
    const RosterItem *item = roster_review_breach(review, i);
    RosterRemark remark = {ROSTER_REMARK_BREACH, item->row, (guint)CLAMP(item->first, 0, last),
                           (guint)CLAMP(item->last, 0, last), roster_review_breach_text(review, i)};
    if (review->roster->shape == ROSTER_ROTATING) /* its positions run on through the weeks */
      remark.first = (guint)MAX(item->first, 0) % (guint)(last + 1), remark.last = remark.first;
    g_array_append_val(remarks, remark);
  }
  if (count <= MOST_BREACHES_TOLD)
    return;
  guint rest = count - MOST_BREACHES_TOLD;
  RosterRemark remark = {ROSTER_REMARK_BREACH, HN_NO_INDEX, (guint)last, (guint)last,
                         g_strdup_printf(ngettext("And %u more.", "And %u more.", rest), rest)};
  g_array_append_val(remarks, remark);
}

static int by_type_and_day(gconstpointer a, gconstpointer b) {
  const RosterRemark *one = a, *other = b;
  return one->type != other->type ? (int)one->type - (int)other->type
                                  : (int)one->first - (int)other->first;
}

GArray *roster_review_remarks(const RosterReview *review) {
  const Document *document = &review->roster->document;
  GArray *remarks = g_array_new(FALSE, FALSE, sizeof(RosterRemark));
  g_array_set_clear_func(remarks, remark_clear);
  remark_on_breaches(review, remarks);
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    guint row = cell / document->columns, column = cell % document->columns;
    RosterRemark remark = {ROSTER_REMARK_NOTE, row, column, column};
    if (review->flags[cell] & ROSTER_CELL_NOTED) {
      remark.text = g_strdup(roster_cell_note(review->roster, row, column));
      g_array_append_val(remarks, remark);
    }
    if (review->flags[cell] & ROSTER_CELL_CHANGED) {
      g_autofree char *before =
          roster_entry_name(roster_find_cell_change(review->changed, row, column)->before);
      g_autofree char *after =
          roster_entry_name(roster_find_cell_change(review->changed, row, column)->after);
      remark.type = ROSTER_REMARK_CHANGE;
      remark.text = g_strdup_printf("%s → %s", before, after);
      g_array_append_val(remarks, remark);
    }
  }
  g_array_sort(remarks, by_type_and_day);
  return remarks;
}

char *roster_remark_text(const Roster *roster, const RosterRemark *remark) {
  if (remark->type == ROSTER_REMARK_BREACH)
    return g_strdup(remark->text);
  const Document *document = &roster->document;
  g_autofree char *day = roster_entry_heading(roster, (gint)remark->first);
  g_autofree char *cell =
      roster_has_days(roster)
          ? g_strdup_printf(C_("Ann on Tue 2 Mar", "%s on %s"),
                            roster_person(roster, remark->row)->name, day)
          : document->kind->cell_name(document, remark->row * document->columns + remark->first);
  return g_strdup_printf(_("%s: %s"), cell, remark->text);
}
