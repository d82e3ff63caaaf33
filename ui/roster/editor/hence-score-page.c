/* How the roster stands: a line under the grid, flags on its cells, and a page with every item. */
#include "ui/roster/editor/answers.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/views/workload.h"
#include "puzzles/roster/words/words.h"
#include "ui/base/speech.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/roster/editor/days.h"
#include "ui/roster/editor/hence-cost-plot.h"
#include "ui/roster/editor/parts.h"

#define MOST_ROWS 25

G_DECLARE_FINAL_TYPE(HenceScorePage, hence_score_page, HENCE, SCORE_PAGE, AdwBin)

struct _HenceScorePage {
  AdwBin parent;
  HenceCostPlot *plot;
  GtkWidget *lists, *status_bar, *note, *summary_button, *icon, *summary;
  HenceRosterEditor *editor;
  Job *job;
  RosterReview *review; /* of the present marks, unless `job` is running */
  gboolean listed;      /* the page shows it */
  Job *previewing;
  RosterReview *preview; /* of a roster that the grid shows in their place, or NULL */
};

/* The cost of one rule, or of one person. */
typedef struct {
  HenceScorePage *page;
  gboolean of_person;
  guint index;
  gint64 cost;
  gboolean listed; /* its row has its items */
} Share;

static void append_rest(gpointer list, guint count) {
  if (count <= MOST_ROWS)
    return;
  g_autofree char *text = g_strdup_printf(
      ngettext("And %u more.", "And %u more.", count - MOST_ROWS), count - MOST_ROWS);
  if (ADW_IS_EXPANDER_ROW(list))
    adw_expander_row_add_row(ADW_EXPANDER_ROW(list), plain_row_new(text, NULL));
  else
    gtk_list_box_append(list, plain_row_new(text, NULL));
}

static GtkWidget *cost_label_new(gint64 cost) {
  g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT, cost);
  GtkWidget *label = gtk_label_new(text);
  gtk_widget_add_css_class(label, "numeric");
  return label;
}

static GtkWidget *item_row_new(HenceScorePage *self, const RosterItem *item) {
  g_autofree char *text = roster_item_text(self->review->board, item);
  GtkWidget *row = lighting_row_new(self->editor, text, NULL, item->cells, FALSE);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), cost_label_new(item->cost));
  return row;
}

/* Lists the review's breaches from `first` to before `end`. */
static void list_breaches(HenceScorePage *self, const char *heading, guint first, guint end) {
  GtkListBox *list = end > first ? box_add_list(self->lists, heading) : NULL;
  for (guint i = first; i < MIN(end, first + MOST_ROWS); i++) {
    const RosterItem *item = roster_review_breach(self->review, i);
    gboolean waived = i >= self->review->score->broken->len;
    const Board *board = self->review->board;
    g_autofree char *text = roster_item_text(waived ? roster_unwaived_board(board) : board, item);
    GtkWidget *row = lighting_row_new(self->editor, text, NULL, item->cells, TRUE);
    if (item->row != HN_NO_INDEX && !waived) {
      GtkWidget *mend =
          icon_button_new("edit-find-replace-symbolic", _("Mend the rules that this row breaks"));
      editor_connect(self->editor, mend, nearest_row_ask, item->row);
      adw_action_row_add_suffix(ADW_ACTION_ROW(row), mend);
    }
    gtk_list_box_append(list, row);
  }
  append_rest(list, end - first);
}

/* Opening a share lights all its cells. Its items are only put into words then. */
static void on_share_expanded(AdwExpanderRow *row, GParamSpec *property, Share *share) {
  HenceScorePage *self = share->page;
  if (!adw_expander_row_get_expanded(row) || self->job != NULL)
    return;
  guint count = 0;
  g_autoptr(Overlay) overlay = overlay_new();
  for (guint i = 0; i < self->review->score->costs->len; i++) {
    const RosterItem *item = &g_array_index(self->review->score->costs, RosterItem, i);
    if ((share->of_person ? item->row : item->rule) != share->index)
      continue;
    overlay_light_cells(overlay, self->review->board->document, item->cells);
    if (!share->listed && count++ < MOST_ROWS)
      adw_expander_row_add_row(row, item_row_new(self, item));
  }
  append_rest(row, count);
  share->listed = TRUE;
  editor_light(self->editor, overlay);
}

static int dearest_first(gconstpointer a, gconstpointer b) {
  gint64 one = ((const Share *)a)->cost, other = ((const Share *)b)->cost;
  return (one < other) - (one > other);
}

static void list_shares(HenceScorePage *self, const char *heading, gboolean of_people) {
  const Roster *roster = roster_of(self->review->board->document);
  g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(Share));
  for (guint i = 0; i < (of_people ? roster->people->len : roster->rules->len); i++) {
    Share share = {self, of_people, i,
                   of_people ? self->review->score->totals[i].cost
                             : self->review->score->rule_costs[i]};
    if (share.cost > 0)
      g_array_append_val(shares, share);
  }
  g_array_sort(shares, dearest_first);
  GtkListBox *list = shares->len > 0 ? box_add_list(self->lists, heading) : NULL;
  for (guint i = 0; i < MIN(shares->len, MOST_ROWS); i++) {
    Share share = g_array_index(shares, Share, i);
    g_autofree char *text = of_people
                                ? roster_row_text(roster, share.index)
                                : roster_rule_sentence(roster, roster_rule(roster, share.index));
    g_autofree char *title = g_markup_escape_text(text, -1);
    GtkWidget *row = g_object_new(ADW_TYPE_EXPANDER_ROW, "title", title, NULL);
    expander_row_add_suffix(ADW_EXPANDER_ROW(row), cost_label_new(share.cost));
    g_signal_connect(row, "notify::expanded", G_CALLBACK(on_share_expanded),
                     object_keep(row, g_memdup2(&share, sizeof share), g_free));
    gtk_list_box_append(list, row);
  }
  append_rest(list, shares->len);
}

static void list_remarks(HenceScorePage *self, const GArray *remarks, RosterRemarkType type,
                         const char *heading) {
  const Document *document = self->review->board->document;
  GtkListBox *list = NULL;
  guint count = 0;
  for (guint i = 0; i < remarks->len; i++) {
    const RosterRemark *remark = &g_array_index(remarks, RosterRemark, i);
    if (remark->type != type || count++ >= MOST_ROWS)
      continue;
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));
    guint cell = remark->row * document->columns + remark->first;
    g_array_append_val(cells, cell);
    g_autofree char *name = editor_day_name(self->editor, cell);
    list = list != NULL ? list : box_add_list(self->lists, heading);
    gtk_list_box_append(list, lighting_row_new(self->editor, name, remark->text, cells, FALSE));
  }
  append_rest(list, count);
}

static guint count_overworked(const RosterReview *review) {
  guint count = 0;
  for (guint row = 0; row < review->roster->people->len; row++)
    count += roster_far_from_contract(review->roster, review->score, row) > 0;
  return count;
}

static char *summary_of(const RosterReview *review) {
  g_autofree char *warning = roster_review_warning(review);
  /* Translators: penalty points, for the wishes that are not met. */
  g_autofree char *points = g_strdup_printf(_("Points %lld"), (long long)review->score->cost);
  /* Translators: this and the next are said of a roster. */
  const char *state = review->score->complete ? _("Valid") : _("Unfinished");
  guint count = count_overworked(review);
  g_autofree char *overwork = count > 0
                                  ? g_strdup_printf(ngettext("%u person far over contract",
                                                             "%u people far over contract", count),
                                                    count)
                                  : NULL;
  return g_strjoin(" · ", warning != NULL ? warning : state, points, overwork, NULL);
}

static void list_items(HenceScorePage *self) {
  if (self->listed || self->review == NULL || self->job != NULL ||
      !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  const RosterScore *score = self->review->score;
  self->listed = TRUE;
  box_clear(self->lists);
  g_autofree char *summary = summary_of(self->review);
  gtk_box_append(GTK_BOX(self->lists), paragraph_new(summary, "title-4"));
  g_autofree char *workload = score->complete ? roster_workload_text(self->review->board) : NULL;
  if (workload != NULL)
    gtk_box_append(GTK_BOX(self->lists), paragraph_new(workload, NULL));
  const char *meaning =
      !score->complete  ? _("Some cells are empty, so only what is already certain is counted.")
      : score->cost > 0 ? _("The points add up the weights of the wishes that are not met. "
                            "Open an item to see its cells.")
                        : _("Every wish is met.");
  gtk_box_append(GTK_BOX(self->lists), paragraph_new(meaning, "dim-label"));
  list_breaches(self, _("Broken Rules"), 0, score->broken->len);
  list_breaches(self, _("Waived and Not Met"), score->broken->len,
                roster_review_n_breaches(self->review));
  list_shares(self, _("Points by Rule"), FALSE);
  list_shares(self, _("Points by Person"), TRUE);
  g_autoptr(GArray) remarks = roster_review_remarks(self->review);
  list_remarks(self, remarks, ROSTER_REMARK_CHANGE, _("Changed"));
  list_remarks(self, remarks, ROSTER_REMARK_NOTE, _("Notes"));
}

/* A preview frames what it would change, in place of what has been changed. */
static void flag_cells(HenceScorePage *self, const RosterReview *review) {
  const Document *document = review->board->document;
  const Mark *marks = hence_work_marks(editor_work(self->editor));
  g_autofree guint8 *flags = g_new0(guint8, document_n_cells(document) + 1);
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    HnValue value = roster_review_value(review, cell / document->columns, cell % document->columns);
    gboolean changed = review == self->preview ? value != mark_value(document, &marks[cell])
                                               : review->flags[cell] & ROSTER_CELL_CHANGED;
    if (roster_is_open(review->roster, (gint)(cell % document->columns)))
      flags[cell] = (review->flags[cell] & ROSTER_CELL_BROKEN ? CELL_WRONG : 0) |
                    (changed ? CELL_CHANGED : 0);
  }
  hence_grid_set_flags(editor_grid(self->editor), flags);
}

static gboolean item_has_cell(const RosterItem *item, guint cell) {
  for (guint i = 0; i < item->cells->len; i++)
    if (g_array_index(item->cells, guint, i) == cell)
      return TRUE;
  return FALSE;
}

/* In a week by the hour, the first of the day's cells that breaks a rule speaks for the others. */
static guint telling_cell(const RosterReview *review, guint cell) {
  guint day = (guint)roster_day_columns(review->roster), first = cell - cell % day;
  if (!roster_has_days(review->roster) || review->flags[cell] & ROSTER_CELL_BROKEN)
    return cell;
  for (guint each = first; each < first + day; each++)
    if (review->flags[each] & ROSTER_CELL_BROKEN)
      return each;
  return cell;
}

/* The first breach that is the cell's own, or else of the cover on its day; or NULL. */
static char *breach_at(const RosterReview *review, guint cell, gboolean own) {
  guint column = cell % review->roster->document.columns;
  if (own ? !(review->flags[cell] & ROSTER_CELL_BROKEN)
          : !roster_column_has_gap(review->coverage, column))
    return NULL;
  for (guint i = 0; i < roster_review_n_breaches(review); i++) {
    const RosterItem *item = roster_review_breach(review, i);
    if (own ? item->row != HN_NO_INDEX && item_has_cell(item, cell)
            : item->row == HN_NO_INDEX && item->first == (gint)column)
      return roster_review_breach_text(review, i);
  }
  return NULL;
}

/* One for everyone, or for every day, says nothing about a cell that it does not say of all. */
static gboolean is_own_request(const RosterRule *rule) {
  const RosterWhen *when = &rule->when;
  return rule->kind->topic == ROSTER_TOPIC_REQUESTS && rule->who.type != ROSTER_WHO_EVERYONE &&
         (when->weekdays != 0 || when->dates != NULL || when->first != ROSTER_NO_FIRST ||
          when->last != ROSTER_NO_LAST);
}

/* What is worth knowing about the cell under the cursor, or else a hint. */
static char *note_on_cell(const RosterReview *review, guint cell, gboolean has_bars) {
  const Roster *roster = review->roster;
  guint row = cell / roster->document.columns, column = cell % roster->document.columns;
  guint place = roster_has_days(roster) ? column - column % ROSTER_MAX_QUARTERS : column;
  g_autofree char *own = breach_at(review, telling_cell(review, cell), TRUE);
  g_autofree char *change = roster_review_change_text(review, row, place);
  g_autofree char *gap = breach_at(review, cell, FALSE);
  const char *const facts[] = {roster_cell_note(roster, row, place), own, change, gap};
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < G_N_ELEMENTS(facts); i++)
    if (facts[i] != NULL)
      g_string_append_printf(text, text->len > 0 ? " · %s" : "%s", facts[i]);
  if (text->len > 0)
    return g_strdelimit(g_strdup(text->str), "\n", ' ');
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (is_own_request(rule) && roster_who_includes(roster, &rule->who, row) &&
        roster_when_includes(roster, &rule->when, (gint)column))
      return roster_rule_sentence(roster, rule);
  }
  if (has_bars)
    return g_strdup(_("Drag to draw a shift, to move it or to stretch it; or press Space."));
  if (!review->score->complete && roster_has_days(roster))
    return g_strdup(_("Type any fixed shifts, such as 9-5, and Solve fills in the rest."));
  if (!review->score->complete)
    return g_strdup(_("Type the shifts that are fixed, and Solve fills in the rest."));
  return g_strdup(roster->shape == ROSTER_ROTATING
                      ? _("Right-click a cell to ask why.")
                      : _("Right-click a cell to ask why, or to mark leave."));
}

/* NULL while there is none that can be trusted. */
static RosterReview *shown_review(HenceScorePage *self) {
  if (!gtk_widget_get_visible(self->lists))
    return NULL;
  return self->preview != NULL ? self->preview : self->job == NULL ? self->review : NULL;
}

static void show_note(HenceScorePage *self) {
  guint cell = hence_grid_get_cursor(editor_grid(self->editor));
  const RosterReview *review = shown_review(self);
  if (review == NULL)
    return;
  g_autofree char *note =
      editor_get_shown_view(self->editor) != ROSTER_VIEW_PEOPLE
          ? g_strdup(_("Double-click to go to that place in the grid."))
      : cell < document_n_cells(review->board->document)
          ? note_on_cell(review, cell, days_are_close_up(self->editor))
          : g_strdup(_("There is nobody on the roster yet. Add people with Set Up."));
  gtk_label_set_text(GTK_LABEL(self->note), note);
}

static void show_summary(HenceScorePage *self, const RosterReview *review) {
  g_autofree char *summary = summary_of(review);
  g_autofree char *previewed = g_strjoin(" · ", _("Preview"), summary, NULL);
  gtk_label_set_text(GTK_LABEL(self->summary), review == self->preview ? previewed : summary);
  gboolean broken = roster_review_n_breaches(review) > 0, complete = review->score->complete;
  gboolean warns = broken || count_overworked(review) > 0;
  gtk_image_set_from_icon_name(GTK_IMAGE(self->icon), warns      ? "dialog-warning-symbolic"
                                                      : complete ? "object-select-symbolic"
                                                                 : "document-edit-symbolic");
  const char *style = broken ? "error" : warns ? "warning" : complete ? "success" : NULL;
  gtk_widget_set_css_classes(self->icon, (const char *[]){style, NULL});
}

static void show_review(HenceScorePage *self) {
  RosterReview *review = shown_review(self);
  HenceGrid *grid = editor_grid(self->editor);
  if (review == NULL) {
    hence_grid_set_flags(grid, NULL);
    return;
  }
  if (document_n_cells(review->board->document) > ROSTER_MOST_CELLS_TO_SCORE ||
      roster_has_days(review->roster))
    hence_grid_set_extra(grid, roster_review_ref(review), (GDestroyNotify)roster_review_unref);
  flag_cells(self, review);
  show_summary(self, review);
  hence_view_update_lines(editor_view(self->editor));
  show_note(self);
}

static gpointer run_review(Job *job, gpointer input) {
  const Snapshot *snapshot = input;
  HnLimits limits = job_limits(job);
  return roster_review_new(snapshot->board, snapshot->marks, ROSTER_REVIEW_ON_SCREEN, &limits);
}

static void on_reviewed(gpointer owner, gpointer review, gpointer input) {
  HenceScorePage *self = owner;
  g_clear_pointer(&self->review, roster_review_unref);
  self->review = roster_review_ref(review);
  self->listed = FALSE;
  show_review(self);
  list_items(self);
}

static void drop_preview(HenceScorePage *self) {
  HenceWork *work = editor_work(self->editor);
  job_drop(&self->previewing);
  if (self->preview != NULL)
    hence_grid_set_board(editor_grid(self->editor), hence_work_board(work), hence_work_marks(work));
  g_clear_pointer(&self->preview, roster_review_unref);
}

static void rescore(HenceScorePage *self) {
  static const JobType type = {run_review,    NULL, on_reviewed,
                               snapshot_free, NULL, (GDestroyNotify)roster_review_unref};
  drop_preview(self);
  if (self->review == NULL || self->review->board != hence_work_board(editor_work(self->editor)))
    box_clear(self->lists); /* its rows may name cells that are gone */
  job_start(&self->job, &type, self, snapshot_new(editor_work(self->editor), HN_NO_INDEX));
}

static gpointer run_preview(Job *job, gpointer input) {
  Document *proposed = input;
  HnLimits limits = job_limits(job);
  g_autoptr(Board) board = board_new(proposed, NULL);
  return board ? roster_review_new(board, proposed->marks, ROSTER_REVIEW_ON_SCREEN, &limits) : NULL;
}

static void on_previewed(gpointer owner, gpointer review, gpointer input) {
  HenceScorePage *self = owner;
  if (review == NULL)
    return;
  g_clear_pointer(&self->preview, roster_review_unref);
  self->preview = roster_review_ref(review);
  hence_grid_set_board(editor_grid(self->editor), self->preview->board, ((Document *)input)->marks);
  show_review(self);
}

/* The cells and their figures change together, so the two never disagree. */
static void on_preview(HenceScorePage *self, Document *proposed) {
  static const JobType type = {run_preview,  NULL,
                               on_previewed, (GDestroyNotify)document_unref,
                               NULL,         (GDestroyNotify)roster_review_unref};
  job_start(&self->previewing, &type, self, document_ref(proposed));
}

static void on_preview_ended(HenceScorePage *self) {
  drop_preview(self);
  show_review(self);
}

static void show_page(HenceRosterEditor *editor, guint unused) { editor_show_score(editor); }

static void on_solve_started(HenceScorePage *self) {
  drop_preview(self);
  hence_grid_set_flags(editor_grid(self->editor), NULL);
  hence_grid_set_extra(editor_grid(self->editor), NULL, NULL);
  gtk_widget_set_visible(self->lists, FALSE);
  gtk_widget_set_child_visible(self->summary_button, FALSE);
  gtk_label_set_text(GTK_LABEL(self->note), _("Stop at any time to keep the best roster so far."));
  editor_show_score(self->editor);
}

static gboolean on_solve_finished(HenceScorePage *self) {
  gtk_widget_set_visible(self->lists, TRUE);
  gtk_widget_set_child_visible(self->summary_button, TRUE);
  show_review(self);
  return FALSE;
}

static void on_closing(HenceScorePage *self) {
  job_drop(&self->job);
  job_drop(&self->previewing);
  g_clear_pointer(&self->review, roster_review_unref);
  g_clear_pointer(&self->preview, roster_review_unref);
}

void score_page_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"show-score", show_page, N_("Broken Rules and Wishes"), VIEW_MENU_VIEW, "<Control>i"}, {0}};
  g_type_ensure(HENCE_TYPE_COST_PLOT);
  HenceScorePage *self = g_object_new(hence_score_page_get_type(), NULL);
  HenceView *view = editor_view(editor);
  self->editor = editor;
  speech_follow(self->summary);
  speech_follow(self->note);
  editor_add_actions(editor, actions);
  hence_cost_plot_follow(self->plot, editor);
  hence_view_add_page(view, "score", _("Points"), GTK_WIDGET(self));
  hence_view_add_widget(view, VIEW_PLACE_BELOW_GRID, self->status_bar);
  g_signal_connect_swapped(editor, "changed", G_CALLBACK(rescore), self);
  g_signal_connect_swapped(editor, "preview", G_CALLBACK(on_preview), self);
  g_signal_connect_swapped(editor, "preview-ended", G_CALLBACK(on_preview_ended), self);
  g_signal_connect_swapped(editor, "view-shown", G_CALLBACK(show_note), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(on_closing), self);
  g_signal_connect_swapped(editor_grid(editor), "cursor-moved", G_CALLBACK(show_note), self);
  g_signal_connect_swapped(editor_grid(editor), "turned", G_CALLBACK(show_note), self);
  g_signal_connect_swapped(view, "solve-started", G_CALLBACK(on_solve_started), self);
  g_signal_connect_swapped(view, "solve-finished", G_CALLBACK(on_solve_finished), self);
  rescore(self);
}

DEFINE_WIDGET(HenceScorePage, hence_score_page, ADW_TYPE_BIN, "editor/hence-score-page.ui",
              CHILD(HenceScorePage, plot), CHILD(HenceScorePage, lists),
              CHILD(HenceScorePage, status_bar), CHILD(HenceScorePage, note),
              CHILD(HenceScorePage, summary_button), CHILD(HenceScorePage, icon),
              CHILD(HenceScorePage, summary), HANDLER(list_items))
