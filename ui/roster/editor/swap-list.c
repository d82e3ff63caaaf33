/* Who can take this shift? The exchanges that keep the rules, and what stops everyone else. */
#include "ui/roster/editor/offers.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/solve/swaps.h"
#include "ui/roster/editor/parts.h"

#define OFFERS_AT_FIRST 4
#define STRAIGHT_ONES_AT_FIRST 2

typedef struct {
  Snapshot *snapshot;
  RosterSwapRequest request;
  GError *error;
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  snapshot_free(request->snapshot);
  g_clear_error(&request->error);
  g_free(request);
}

static gpointer run_swaps(Job *job, gpointer input) {
  Request *request = input;
  HnLimits limits = question_options(job, COMPARE_SECONDS).limits;
  return roster_find_swaps(request->snapshot->board, request->snapshot->marks, request->request,
                           &limits, &request->error);
}

static void show_all(GtkWidget *button, GtkWidget *list) {
  GtkWidget *first_hidden = NULL;
  for (GtkWidget *row = gtk_widget_get_last_child(list); row != NULL;
       row = gtk_widget_get_prev_sibling(row)) {
    first_hidden = gtk_widget_get_visible(row) ? first_hidden : row;
    gtk_widget_set_visible(row, TRUE);
  }
  gtk_widget_child_focus(first_hidden, GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible(button, FALSE);
}

static GtkWidget *swap_row_new(HenceRosterEditor *editor, const RosterSwap *swap,
                               const char *verb) {
  g_autofree char *points = roster_points_added_text(swap->offer->added);
  g_autofree char *subtitle = g_strjoin(" ", swap->offer->text, points, NULL);
  return offer_row_new(editor, &(OfferView){
                                   .offer = swap->offer,
                                   .cause = ROSTER_CAUSE_SWAP,
                                   .title = roster_person(editor_roster(editor), swap->taker)->name,
                                   .subtitle = subtitle,
                                   .verb = verb,
                                   .lists_changes = swap->kind == ROSTER_SWAP_STRETCH,
                               });
}

/* The best few show, and the best straight exchanges, which are the easiest to arrange. Returns the
 * first row. */
static GtkWidget *list_offers(HenceRosterEditor *editor, GtkWidget *box, const RosterSwaps *swaps) {
  const GPtrArray *offers = swaps->offers;
  const char *verb = swaps->are_stand_ins ? _("Use This Stand-In") : _("Use This Swap");
  GtkListBox *list = box_add_list(box, NULL);
  guint straight = 0, hidden = 0;
  for (guint i = 0; i < offers->len; i++) {
    const RosterSwap *swap = offers->pdata[i];
    GtkWidget *row = swap_row_new(editor, swap, verb);
    gboolean is_straight = !roster_swap_is_longer(swap->kind);
    straight += is_straight;
    gboolean shown = i < OFFERS_AT_FIRST || (is_straight && straight <= STRAIGHT_ONES_AT_FIRST);
    hidden += !shown;
    gtk_widget_set_visible(row, shown);
    gtk_list_box_append(list, row);
  }
  if (hidden > 0) {
    g_autofree char *label =
        g_strdup_printf(ngettext("Show %u More Swap", "Show %u More Swaps", hidden), hidden);
    GtkWidget *more = gtk_button_new_with_label(label);
    g_signal_connect(more, "clicked", G_CALLBACK(show_all), list);
    gtk_box_append(GTK_BOX(box), more);
  }
  return gtk_widget_get_first_child(GTK_WIDGET(list));
}

static void list_refusals(const Roster *roster, GtkWidget *box, const RosterSwaps *swaps) {
  const GPtrArray *refusals = swaps->refusals;
  GtkListBox *list = box_add_list(box, swaps->are_stand_ins ? _("What Stops the Others")
                                                            : _("What Stops a Straight Exchange"));
  for (guint i = 0; i < refusals->len; i++) {
    const RosterSwap *swap = refusals->pdata[i];
    gtk_list_box_append(list,
                        plain_row_new(roster_person(roster, swap->taker)->name, swap->obstacle));
  }
}

static void show_swaps(gpointer owner, gpointer answer, gpointer input) {
  HenceRosterEditor *editor = owner;
  const RosterSwaps *swaps = answer;
  if (swaps == NULL) {
    hence_view_show_answer(editor_view(editor), _("Who Can Take This Shift?"),
                           ((const Request *)input)->error->message, NULL, NULL);
    return;
  }
  GtkWidget *box = offers_box_new(editor);
  GtkWidget *best = swaps->offers->len > 0 ? list_offers(editor, box, swaps) : NULL;
  if (swaps->refusals->len > 0)
    list_refusals(editor_roster(editor), box, swaps);
  hence_view_show_answer(editor_view(editor), swaps->heading, swaps->text, NULL, box);
  if (best != NULL)
    adw_expander_row_set_expanded(ADW_EXPANDER_ROW(best), TRUE);
}

/* Nobody can take back a duty that has been worked. A question about the past is left alone. */
static guint first_open_column(const Roster *roster, guint asked) {
  GDate today = {0};
  g_date_set_time_t(&today, g_get_real_time() / G_USEC_PER_SEC);
  gint column = roster_column_of_date(roster, &today);
  return column > 0 && column <= (gint)asked ? (guint)column : 0;
}

static void ask(HenceRosterEditor *editor, guint row, guint first, guint last) {
  static const JobType type = {run_swaps,    NULL, show_swaps,
                               request_free, NULL, (GDestroyNotify)roster_swaps_free};
  hence_work_settle(editor_work(editor));
  Request request = {snapshot_new(editor_work(editor), HN_NO_INDEX),
                     {row, first, last, first_open_column(editor_roster(editor), first)}};
  editor_ask(editor, _("Who Can Take This Shift?"), _("Trying every exchange…"), &type,
             g_memdup2(&request, sizeof request));
}

void swaps_ask(HenceRosterEditor *editor, guint cell) {
  guint columns = editor_document(editor)->columns;
  ask(editor, cell / columns, cell % columns, cell % columns);
}

static void ask_of_selection(HenceRosterEditor *editor, guint unused) {
  CellRange range = hence_grid_get_selection(editor_grid(editor));
  if (range.n_rows == 1)
    ask(editor, range.row, range.column, range.column + range.n_columns - 1);
  else if (range.n_rows > 1)
    swaps_ask(editor, hence_grid_get_cursor(editor_grid(editor)));
}

void swaps_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {{"swaps", ask_of_selection, N_("Who Can Take This Shift?"),
                                          VIEW_MENU_CELL, "<Control>g", NOT_ROTATING},
                                         {0}};
  editor_add_actions(editor, actions);
}
