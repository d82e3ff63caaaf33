/* How the roster stands: a line under the grid, flags on its cells, and a page with every item. */
#include "ui/roster/editor/answers.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/rules/score.h"
#include "puzzles/roster/words/words.h"
#include "ui/base/speech.h"
#include "ui/render/kinds/roster-painter.h"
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
  Board *board; /* that `score` is of */
  RosterScore *score;
  guint8 *flags;   /* CellFlags for the present marks, or NULL until they have been scored */
  gboolean listed; /* the page shows `score` */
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
  g_autofree char *text = roster_item_text(self->board, item);
  GtkWidget *row = lighting_row_new(self->editor, text, NULL, item->cells, item->cost == 0);
  if (item->cost > 0)
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), cost_label_new(item->cost));
  return row;
}

static void list_broken(HenceScorePage *self) {
  GArray *broken = self->score->broken;
  GtkListBox *list = broken->len > 0 ? box_add_list(self->lists, _("Broken Rules")) : NULL;
  for (guint i = 0; i < MIN(broken->len, MOST_ROWS); i++) {
    const RosterItem *item = &g_array_index(broken, RosterItem, i);
    GtkWidget *row = item_row_new(self, item);
    if (item->row != HN_NO_INDEX) {
      GtkWidget *mend =
          icon_button_new("edit-find-replace-symbolic", _("Find the nearest valid row"));
      editor_connect(self->editor, mend, nearest_row_ask, item->row);
      adw_action_row_add_suffix(ADW_ACTION_ROW(row), mend);
    }
    gtk_list_box_append(list, row);
  }
  append_rest(list, broken->len);
}

/* Opening a share lights all its cells. Its items are only put into words then. */
static void on_share_expanded(AdwExpanderRow *row, GParamSpec *property, Share *share) {
  HenceScorePage *self = share->page;
  if (!adw_expander_row_get_expanded(row) || self->job != NULL)
    return;
  guint count = 0;
  g_autoptr(Overlay) overlay = overlay_new();
  for (guint i = 0; i < self->score->costs->len; i++) {
    const RosterItem *item = &g_array_index(self->score->costs, RosterItem, i);
    if ((share->of_person ? item->row : item->rule) != share->index)
      continue;
    overlay_light_cells(overlay, self->board->document, item->cells);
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
  const Roster *roster = roster_of(self->board->document);
  g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(Share));
  for (guint i = 0; i < (of_people ? roster->people->len : roster->rules->len); i++) {
    Share share = {self, of_people, i,
                   of_people ? self->score->totals[i].cost : self->score->rule_costs[i]};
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

static char *original_text(const RosterCellChange *change) {
  g_autofree char *name = roster_entry_name(change->before);
  return roster_entry_is_off(change->before)
             ? g_strdup(_("It was off."))
             /* Translators: "It" is a cell, and %s a shift's name. */
             : g_strdup_printf(_("It was %s."), name);
}

static GArray *changed_cells(HenceScorePage *self) {
  return roster_changed_cells(editor_roster(self->editor),
                              hence_work_marks(editor_work(self->editor)), FALSE);
}

static void list_originals(HenceScorePage *self) {
  const Roster *roster = editor_roster(self->editor);
  g_autoptr(GArray) changed = changed_cells(self);
  const char *heading =
      roster_latest_version(roster) > 0 ? _("Changed Cells") : _("Changed by Repairs");
  GtkListBox *list = changed->len > 0 ? box_add_list(self->lists, heading) : NULL;
  for (guint i = 0; i < MIN(changed->len, MOST_ROWS); i++) {
    const RosterCellChange *change = &g_array_index(changed, RosterCellChange, i);
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));
    guint cell = change->row * roster->document.columns + change->column;
    g_array_append_val(cells, cell);
    g_autofree char *name = roster_kind.cell_name(&roster->document, cell);
    g_autofree char *before = original_text(change);
    GtkWidget *row = lighting_row_new(self->editor, name, before, cells, FALSE);
    gtk_list_box_append(list, row);
  }
  append_rest(list, changed->len);
}

static void list_items(HenceScorePage *self) {
  if (self->listed || self->score == NULL || self->job != NULL ||
      !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  self->listed = TRUE;
  box_clear(self->lists);
  gtk_box_append(GTK_BOX(self->lists),
                 paragraph_new(gtk_label_get_text(GTK_LABEL(self->summary)), "title-4"));
  gboolean points = editor_counts_points(self->editor);
  const char *sum = points ? _("The points add up the weights of the wishes that are not met. "
                               "Open an item to see its cells.")
                           : _("The cost adds up the weights of the wishes that are not met. "
                               "Open an item to see its cells.");
  const char *meaning = !self->score->complete
                            ? _("Some cells are empty, so only what is already certain is counted.")
                        : self->score->cost > 0 ? sum
                                                : _("Every wish is met.");
  gtk_box_append(GTK_BOX(self->lists), paragraph_new(meaning, "dim-label"));
  list_broken(self);
  list_shares(self, points ? _("Points by Rule") : _("Cost by Rule"), FALSE);
  list_shares(self, points ? _("Points by Person") : _("Cost by Person"), TRUE);
  list_originals(self);
}

static void flag_cells(HenceScorePage *self, const Mark *marks) {
  const Roster *roster = roster_of(self->board->document);
  guint8 *flags = g_new0(guint8, document_n_cells(&roster->document) + 1);
  for (guint i = 0; i < self->score->broken->len; i++) {
    const RosterItem *item = &g_array_index(self->score->broken, RosterItem, i);
    for (guint k = 0; k < item->cells->len && item->row != HN_NO_INDEX; k++)
      if (marks[g_array_index(item->cells, guint, k)].excluded != 0)
        flags[g_array_index(item->cells, guint, k)] |= CELL_WRONG;
  }
  g_autoptr(GArray) changed = roster_changed_cells(roster, marks, FALSE);
  for (guint i = 0; i < changed->len; i++) {
    const RosterCellChange *change = &g_array_index(changed, RosterCellChange, i);
    flags[change->row * roster->document.columns + change->column] |= CELL_CHANGED;
  }
  g_free(self->flags);
  self->flags = flags;
  hence_grid_set_flags(editor_grid(self->editor), flags);
}

/* The first thing worth knowing about the cell under the cursor. */
static char *note_on_cell(HenceScorePage *self, guint cell) {
  const Roster *roster = roster_of(self->board->document);
  guint row = cell / roster->document.columns, column = cell % roster->document.columns;
  for (guint i = 0; i < self->score->broken->len && self->flags[cell] & CELL_WRONG; i++) {
    const RosterItem *item = &g_array_index(self->score->broken, RosterItem, i);
    for (guint k = 0; k < item->cells->len && item->row != HN_NO_INDEX; k++)
      if (g_array_index(item->cells, guint, k) == cell)
        return roster_item_text(self->board, item);
  }
  g_autoptr(GArray) changed = changed_cells(self);
  if (roster_find_cell_change(changed, row, column) != NULL)
    return original_text(roster_find_cell_change(changed, row, column));
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (rule->kind->topic == ROSTER_TOPIC_REQUESTS &&
        roster_who_includes(roster, &rule->who, row) &&
        roster_when_includes(roster, &rule->when, (gint)column))
      return roster_rule_sentence(roster, rule);
  }
  if (!self->score->complete)
    return g_strdup(_("Type the shifts that are fixed, and Solve fills in the rest."));
  return g_strdup(roster->shape == ROSTER_ROTATING
                      ? _("Right-click a cell to ask why.")
                      : _("Right-click a cell to ask why, or to mark leave."));
}

static void show_note(HenceScorePage *self) {
  guint cell = hence_grid_get_cursor(editor_grid(self->editor));
  if (self->job != NULL || self->score == NULL || !gtk_widget_get_visible(self->lists))
    return;
  g_autofree char *note =
      cell < document_n_cells(self->board->document)
          ? note_on_cell(self, cell)
          : g_strdup(_("There is nobody on the roster yet. Add people with Set Up."));
  gtk_label_set_text(GTK_LABEL(self->note), note);
}

static const char *summary_format(const RosterScore *score, gboolean points) {
  guint n_broken = score->broken->len;
  if (n_broken > 0)
    /* Translators: %s is a number, here and below. Points are penalty points. */
    return points ? ngettext("%u rule broken · Points %s", "%u rules broken · Points %s", n_broken)
                  : ngettext("%u rule broken · Cost %s", "%u rules broken · Cost %s", n_broken);
  if (score->complete)
    return points ? _("Valid · Points %s") : _("Valid · Cost %s");
  return points ? _("Unfinished · Points %s") : _("Unfinished · Cost %s");
}

static void show_summary(HenceScorePage *self) {
  const RosterScore *score = self->score;
  guint n_broken = score->broken->len;
  gboolean points = editor_counts_points(self->editor);
  const char *format = summary_format(score, points);
  g_autofree char *cost = g_strdup_printf("%" G_GINT64_FORMAT, score->cost);
  g_autofree char *text =
      n_broken > 0 ? g_strdup_printf(format, n_broken, cost) : g_strdup_printf(format, cost);
  gtk_label_set_text(GTK_LABEL(self->summary), text);
  GtkStack *pages = GTK_STACK(gtk_widget_get_parent(GTK_WIDGET(self)));
  gtk_stack_page_set_title(gtk_stack_get_page(pages, GTK_WIDGET(self)),
                           points ? _("Points") : _("Cost"));
  gtk_image_set_from_icon_name(GTK_IMAGE(self->icon), n_broken > 0      ? "dialog-warning-symbolic"
                                                      : score->complete ? "object-select-symbolic"
                                                                        : "document-edit-symbolic");
  const char *style = n_broken > 0 ? "error" : score->complete ? "success" : NULL;
  gtk_widget_set_css_classes(self->icon, (const char *[]){style, NULL});
}

static gpointer run_scoring(Job *job, gpointer input) {
  const Snapshot *snapshot = input;
  g_autofree HnDomain *domains = board_known(snapshot->board, snapshot->marks);
  HnLimits limits = job_limits(job);
  RosterScore *score = roster_score_within(snapshot->board, domains, &limits);
  return g_memdup2(&score, sizeof(RosterScore *)); /* boxed, so that the page can take it */
}

static void free_scoring(gpointer result) {
  g_clear_pointer((RosterScore **)result, roster_score_free);
  g_free(result);
}

static void lend_score(HenceScorePage *self) {
  if (self->board != NULL && document_n_cells(self->board->document) > ROSTER_MOST_CELLS_TO_SCORE)
    hence_grid_set_extra(
        editor_grid(self->editor),
        g_memdup2(&(RosterStanding){self->board, self->score}, sizeof(RosterStanding)), g_free);
}

static void recall_score(HenceScorePage *self) {
  if (hence_grid_get_scene(editor_grid(self->editor))->extra != NULL)
    hence_grid_set_extra(editor_grid(self->editor), NULL, NULL);
}

static void forget_score(HenceScorePage *self) {
  recall_score(self);
  g_clear_pointer(&self->score, roster_score_free);
  g_clear_pointer(&self->board, board_unref);
  self->listed = FALSE;
}

static void on_scored(gpointer owner, gpointer result, gpointer input) {
  HenceScorePage *self = owner;
  const Snapshot *snapshot = input;
  forget_score(self);
  self->score = g_steal_pointer((RosterScore **)result);
  self->board = board_ref(snapshot->board);

  lend_score(self);
  flag_cells(self, snapshot->marks);
  show_summary(self);
  show_note(self);
  list_items(self);
}

static void rescore(HenceScorePage *self) {
  static const JobType type = {run_scoring, NULL, on_scored, snapshot_free, NULL, free_scoring};
  g_clear_pointer(&self->flags, g_free);
  if (self->board != hence_work_board(editor_work(self->editor)))
    box_clear(self->lists); /* its rows may name cells that are gone */
  job_start(&self->job, &type, self, snapshot_new(editor_work(self->editor), HN_NO_INDEX));
}

static void show_page(HenceRosterEditor *editor, guint unused) { editor_show_score(editor); }

static void show_flags(HenceScorePage *self) {
  hence_grid_set_flags(editor_grid(self->editor), self->flags);
}

static void on_solve_started(HenceScorePage *self) {
  hence_grid_set_flags(editor_grid(self->editor), NULL);
  recall_score(self);
  gtk_widget_set_visible(self->lists, FALSE);
  gtk_widget_set_child_visible(self->summary_button, FALSE);
  gtk_label_set_text(GTK_LABEL(self->note), _("Stop at any time to keep the best roster so far."));
  editor_show_score(self->editor);
}

static gboolean on_solve_finished(HenceScorePage *self) {
  gtk_widget_set_visible(self->lists, TRUE);
  gtk_widget_set_child_visible(self->summary_button, TRUE);
  show_note(self);
  show_flags(self);
  lend_score(self);
  return FALSE;
}

static void on_closing(HenceScorePage *self) {
  job_drop(&self->job);
  g_clear_pointer(&self->flags, g_free);
  forget_score(self);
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
  hence_view_add_page(view, "score", _("Cost"), GTK_WIDGET(self));
  hence_view_add_widget(view, VIEW_PLACE_BELOW_GRID, self->status_bar);
  g_signal_connect_swapped(editor, "changed", G_CALLBACK(rescore), self);
  g_signal_connect_swapped(editor, "preview-ended", G_CALLBACK(show_flags), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(on_closing), self);
  g_signal_connect_swapped(editor_grid(editor), "cursor-moved", G_CALLBACK(show_note), self);
  g_signal_connect_swapped(view, "solve-started", G_CALLBACK(on_solve_started), self);
  g_signal_connect_swapped(view, "solve-finished", G_CALLBACK(on_solve_finished), self);
  rescore(self);
}

DEFINE_WIDGET(HenceScorePage, hence_score_page, ADW_TYPE_BIN, "editor/hence-score-page.ui",
              CHILD(HenceScorePage, plot), CHILD(HenceScorePage, lists),
              CHILD(HenceScorePage, status_bar), CHILD(HenceScorePage, note),
              CHILD(HenceScorePage, summary_button), CHILD(HenceScorePage, icon),
              CHILD(HenceScorePage, summary), HANDLER(list_items))
