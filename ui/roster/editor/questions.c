/* Why there is no roster, and why a cell is as it is. */
#include "ui/roster/editor/answers.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/solve/draft.h"
#include "puzzles/roster/solve/why.h"
#include "ui/base/hence-flow.h"
#include "ui/roster/editor/parts.h"
#include "ui/roster/editor/redraft.h"

#define CONFLICT_SECONDS 60
#define MOST_ROWS 20
#define MENDS_BOX "mends-box"
#define NO_ROSTER "no-roster" /* set on the editor from the proof of that until the next move */
#define MOST_CLASHES_ABOVE_MENDS 4

typedef struct {
  Snapshot *snapshot;
  HnDomain alternative;
  guint past;               /* the columns that a best effort leaves alone */
  gboolean has_no_roster;   /* Solve has proved so */
  RosterConflict *conflict; /* if the question is how to mend this */
} Question;

static void question_free(gpointer data) {
  Question *question = data;
  snapshot_free(question->snapshot);
  roster_conflict_free(question->conflict);
  g_free(question);
}

static Question *question_new(HenceRosterEditor *editor, guint cell, HnDomain alternative) {
  Question question = {snapshot_new(editor_work(editor), cell), alternative};
  return g_memdup2(&question, sizeof question);
}

static Roster *copy_with_values(HenceRosterEditor *editor, const HnValue *values) {
  g_autoptr(Roster) edited = editor_copy(editor);
  return roster_with_values(edited, values);
}

static gboolean has_no_roster(HenceRosterEditor *editor) {
  return g_object_get_data(G_OBJECT(editor), NO_ROSTER) != NULL;
}

static void set_no_roster(HenceRosterEditor *editor, gboolean proved) {
  g_object_set_data(G_OBJECT(editor), NO_ROSTER, GINT_TO_POINTER(proved));
}

static void forget_verdict(HenceRosterEditor *editor) { set_no_roster(editor, FALSE); }

static gpointer run_best_effort(Job *job, gpointer input) {
  const Snapshot *snapshot = ((Question *)input)->snapshot;
  HnOptions options = question_options(job, COMPARE_SECONDS);
  g_autofree Mark *marks =
      roster_pin_past(snapshot->board, snapshot->marks, ((Question *)input)->past);
  return roster_best_effort(snapshot->board, marks, &options);
}

static void show_best_effort(gpointer owner, gpointer answer, gpointer input) {
  HenceRosterEditor *editor = owner;
  const HnResult *result = answer;
  g_return_if_fail(result->values != NULL);
  g_autoptr(Roster) edited = copy_with_values(editor, result->values);
  gboolean verdict = has_no_roster(editor); /* it stands, as no rule or pin changes */
  if (editor_commit_or_say(editor, edited))
    editor_show_score(editor);
  set_no_roster(editor, verdict);
}

static void make_best_effort(HenceRosterEditor *editor, guint past) {
  static const JobType type = {run_best_effort, NULL, show_best_effort,
                               question_free,   NULL, (GDestroyNotify)hn_result_free};
  Question *question = question_new(editor, HN_NO_INDEX, 0);
  question->past = past;
  editor_ask(editor, _("Best Effort"), _("Looking for the roster that breaks least…"), &type,
             question);
}

static void ask_best_effort(HenceRosterEditor *editor, guint unused) {
  editor_redraft(editor, make_best_effort);
}

static GtkWidget *best_effort_button_new(void) {
  return g_object_new(GTK_TYPE_BUTTON, "label", _("Make a Best-Effort Roster"), "action-name",
                      "win.best-effort", NULL);
}

/* The button goes below the sentence, which needs the whole width of the panel. */
static GtkWidget *mend_row_new(const RosterMend *mend, GtkWidget *apply) {
  GtkWidget *note = paragraph_new(mend->solves ? "" : _("Another clash may remain."), "caption");
  gtk_widget_add_css_class(note, "dim-label");
  gtk_widget_set_hexpand(note, TRUE);
  gtk_widget_set_valign(note, GTK_ALIGN_CENTER);
  GtkWidget *foot = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
  gtk_box_append(GTK_BOX(foot), note);
  gtk_box_append(GTK_BOX(foot), apply);
  GtkWidget *box = column_new(6);
  gtk_widget_add_css_class(box, "roster-mend");
  gtk_box_append(GTK_BOX(box), paragraph_new(mend->text, NULL));
  gtk_box_append(GTK_BOX(box), foot);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, NULL);
  control_set_name(row, mend->text);
  return row;
}

static void list_mends(HenceRosterEditor *editor, GtkWidget *box, const RosterConflict *conflict) {
  GtkListBox *list = conflict->mends->len > 0 ? box_add_list(box, _("Ways to Mend It")) : NULL;
  for (guint i = 0; i < MIN(conflict->mends->len, MOST_ROWS); i++) {
    const RosterMend *mend = conflict->mends->pdata[i];
    GtkWidget *apply = offer_button_new(
        editor, _("Apply"), (Roster *)document_ref(&mend->mended->document), editor_solve);
    gtk_widget_set_valign(apply, GTK_ALIGN_CENTER);
    gtk_accessible_update_property(GTK_ACCESSIBLE(apply), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   mend->text, -1);
    gtk_list_box_append(list, mend_row_new(mend, apply));
  }
}

static void list_side(HenceRosterEditor *editor, GtkWidget *box, const char *heading,
                      const GPtrArray *lines) {
  GtkListBox *list = box_add_list(box, heading);
  for (guint i = 0; i < lines->len; i++) {
    const RosterSumLine *line = lines->pdata[i];
    gtk_list_box_append(list,
                        lighting_row_new(editor, line->amount, line->text, line->cells, TRUE));
  }
}

/* It is folded away, as the sentence above has its totals. */
static GtkWidget *sum_new(HenceRosterEditor *editor, const RosterSum *sum) {
  GtkWidget *box = column_new(8);
  g_autofree char *needed = g_strdup_printf(_("Needed: %s"), sum->needed_total);
  g_autofree char *possible = g_strdup_printf(_("Possible: %s"), sum->possible_total);
  list_side(editor, box, needed, sum->needed);
  list_side(editor, box, possible, sum->possible);
  gtk_widget_set_margin_top(box, 8);
  GtkWidget *expander = gtk_expander_new(_("Check the Sum"));
  gtk_expander_set_child(GTK_EXPANDER(expander), box);
  return expander;
}

static void list_clashes(HenceRosterEditor *editor, GtkWidget *box,
                         const RosterConflict *conflict) {
  GtkListBox *list = box_add_list(box, _("What Clashes"));
  for (guint i = 0; i < conflict->clashes->len; i++) {
    const RosterClash *clash = conflict->clashes->pdata[i];
    gtk_list_box_append(list, lighting_row_new(editor, clash->text, NULL, clash->cells, TRUE));
  }
  const char *note = conflict->minimal
                         ? _("Without any one of these, the others can be met.")
                         : _("Some of these may play no part: the search was cut short.");
  gtk_box_append(GTK_BOX(box), paragraph_new(note, "dim-label"));
}

/* `focus` is the cell whose alternative clashes, or HN_NO_INDEX if the roster itself does. Returns
 * an empty box in the place of the mends. */
static GtkWidget *show_clashes(HenceRosterEditor *editor, const char *heading, const char *text,
                               const RosterConflict *conflict, guint focus) {
  g_autoptr(Overlay) overlay = overlay_new();
  overlay->clash = TRUE;
  overlay->focus = focus;
  for (guint i = 0; i < conflict->clashes->len; i++)
    overlay_light_cells(overlay, editor_document(editor),
                        ((RosterClash *)conflict->clashes->pdata[i])->cells);

  GtkWidget *box = column_new(8);
  gboolean mends_first = focus == HN_NO_INDEX && conflict->clashes->len > MOST_CLASHES_ABOVE_MENDS;
  if (conflict->sum != NULL)
    gtk_box_append(GTK_BOX(box), sum_new(editor, conflict->sum));
  if (!mends_first)
    list_clashes(editor, box, conflict);
  GtkWidget *mends = column_new(8);
  gtk_box_append(GTK_BOX(box), mends);
  if (focus == HN_NO_INDEX)
    gtk_box_append(GTK_BOX(box), best_effort_button_new());
  if (mends_first)
    list_clashes(editor, box, conflict);
  hence_view_show_answer(editor_view(editor), heading, text, overlay, box);
  if (overlay->lit->len > 0)
    hence_grid_scroll_to(editor_grid(editor),
                         focus != HN_NO_INDEX ? focus : g_array_index(overlay->lit, guint, 0));
  return mends;
}

/* With an alternative, the question is whether the cell can have it. */
static gpointer run_conflict(Job *job, gpointer input) {
  const Question *question = input;
  Snapshot *snapshot = question->snapshot;
  HnOptions options = question_options(job, CONFLICT_SECONDS);
  if (question->alternative != 0)
    snapshot->marks[snapshot->cell] = (Mark){.excluded = ~question->alternative, .pinned = TRUE};
  return (question->has_no_roster ? roster_explain_none : roster_find_clashes)(
      snapshot->board, snapshot->marks, &options);
}

static gpointer run_mends(Job *job, gpointer input) {
  const Question *question = input;
  HnOptions options = question_options(job, CONFLICT_SECONDS);
  roster_find_mends(question->snapshot->board, question->snapshot->marks, question->conflict,
                    &options);
  return NULL;
}

static void show_mends(gpointer owner, gpointer answer, gpointer input) {
  GtkWidget *box = g_object_get_data(owner, MENDS_BOX);
  gtk_box_remove(GTK_BOX(box), gtk_widget_get_first_child(box));
  list_mends(owner, box, ((const Question *)input)->conflict);
}

/* The reason is on show at once, and the mends follow. */
static void ask_mends(HenceRosterEditor *editor, const Question *asked, RosterConflict *conflict,
                      GtkWidget *box) {
  static const JobType type = {run_mends, NULL, show_mends, question_free};
  Question *question = question_new(editor, asked->snapshot->cell, asked->alternative);
  memcpy(question->snapshot->marks, asked->snapshot->marks,
         document_n_cells(editor_document(editor)) * sizeof(Mark));
  question->conflict = roster_conflict_ref(conflict);
  g_object_set_data_full(G_OBJECT(editor), MENDS_BOX, g_object_ref(box), g_object_unref);
  gtk_box_append(GTK_BOX(box), waiting_new(editor, _("Looking for ways to mend it…")));
  job_start_for(editor_question(editor), &type, editor, question, editor_work(editor));
}

static char *alternative_name(const Roster *roster, guint row, HnValue value) {
  return hn_domain_has(roster_plain_values(roster), value)
             ? roster_shifts_text(roster, hn_domain_of(value))
             : g_strdup(roster_duty_name(roster, row, value));
}

static char *why_not_heading(const Roster *roster, guint cell, HnDomain alternative) {
  g_autofree char *where = roster_kind.cell_name(&roster->document, cell);
  g_autofree char *what =
      alternative_name(roster, cell / roster->document.columns, hn_domain_first(alternative));
  /* Translators: a cell ("Ann on Tue 2 Mar"), and a shift's name. */
  return hn_domain_is_single(alternative) ? g_strdup_printf(_("%s: why not %s?"), where, what)
                                          : g_strdup_printf(_("%s: why was this chosen?"), where);
}

static void show_conflict(gpointer owner, gpointer answer, gpointer input) {
  HenceRosterEditor *editor = owner;
  RosterConflict *conflict = answer;
  const Question *question = input;
  guint cell = question->snapshot->cell;
  g_autofree char *heading =
      cell != HN_NO_INDEX
          ? why_not_heading(editor_roster(editor), cell, question->alternative)
          : g_strdup(conflict->status == HN_STATUS_NONE ? _("No Roster Meets Every Rule")
                                                        : _("Do the Rules Clash?"));
  if (conflict->status == HN_STATUS_NONE)
    ask_mends(editor, question, conflict,
              show_clashes(editor, heading, conflict->text, conflict, cell));
  else if (conflict->status == HN_STATUS_UNKNOWN)
    hence_view_show_answer(editor_view(editor), heading,
                           _("The search ended before it could tell."), NULL,
                           cell == HN_NO_INDEX ? best_effort_button_new() : NULL);
  else
    hence_view_show_answer(
        editor_view(editor), heading,
        cell != HN_NO_INDEX ? _("Nothing rules it out: there is a valid roster that has it.")
                            : _("No: there is a roster that meets every rule and keeps every pin."),
        NULL, NULL);
}

static const JobType conflict_type = {run_conflict,  NULL, show_conflict,
                                      question_free, NULL, (GDestroyNotify)roster_conflict_free};

static void ask_conflict(HenceRosterEditor *editor, guint unused) {
  Question *question = question_new(editor, HN_NO_INDEX, 0);
  question->has_no_roster = has_no_roster(editor);
  if (question->has_no_roster)
    editor_ask(editor, _("No Roster Meets Every Rule"), _("Finding out which rules clash…"),
               &conflict_type, question);
  else
    editor_ask(editor, _("Do the Rules Clash?"), _("Looking for rules that cannot all be met…"),
               &conflict_type, question);
}

/* The rules need not clash: it may be the past that leaves no way on. */
static void tell_of_no_way_on(HenceRosterEditor *editor, guint past) {
  g_autofree char *today = roster_day_text(editor_roster(editor), (gint)past);
  /* Translators: %s is a date. */
  g_autofree char *text = g_strdup_printf(_("There is none that keeps the days before %s."), today);
  GtkWidget *box = column_new(8);
  gtk_box_append(GTK_BOX(box),
                 action_button_new(_("Check for Clashing Rules"), "win.find-conflict"));
  gtk_box_append(GTK_BOX(box), best_effort_button_new());
  hence_view_show_answer(editor_view(editor), _("No Roster Meets Every Rule"), text, NULL, box);
}

static gboolean on_solve_finished(HenceRosterEditor *editor, const HnResult *result) {
  if (result->status == HN_STATUS_UNKNOWN) {
    hence_view_show_answer(editor_view(editor), _("No Roster Yet"),
                           _("The search ended before it had one."), NULL,
                           best_effort_button_new());
    return TRUE;
  }
  if (result->status != HN_STATUS_NONE)
    return FALSE;
  guint past = editor_past_columns(editor);
  if (past > 0) {
    tell_of_no_way_on(editor, past);
  } else {
    set_no_roster(editor, TRUE);
    ask_conflict(editor, 0);
  }
  return TRUE;
}

static void ask_why_not(HenceRosterEditor *editor, guint cell, HnDomain alternative);

/* `choice` holds both the cell and the value. */
static void ask_alternative(HenceRosterEditor *editor, guint choice) {
  ask_why_not(editor, choice / HN_MAX_VALUES, hn_domain_of(choice % HN_MAX_VALUES));
}

/* There can be dozens of ways to join shifts, so only those that add to the cell's are offered. */
static gboolean is_worth_asking(const Roster *roster, guint row, HnValue value, HnValue present) {
  if (roster_has_days(roster) && value != ROSTER_OFF &&
      (hn_domain_has(siteless_values(roster, row), value) ||
       !hn_domain_has(roster_work_values(roster), roster_first_shift(roster, row, value))))
    return FALSE;
  if (roster_duty(roster, row, value)->n_turns < 2)
    return value != present;
  if (!roster_is_duty(present))
    return FALSE;
  RosterTurn own = roster_duty(roster, row, present)->turns[0];
  EACH_TURN (roster, row, value, turn)
    if (turn->shift == own.shift && turn->post == own.post)
      return value != present;
  return FALSE;
}

GtkWidget *alternatives_new(HenceRosterEditor *editor, guint cell) {
  const Roster *roster = editor_roster(editor);
  guint row = cell / roster->document.columns;
  GtkWidget *flow = g_object_new(HENCE_TYPE_FLOW, NULL);
  HnValue present = mark_value(&roster->document, &hence_work_marks(editor_work(editor))[cell]);
  for (HnValue value = 0; value < roster->document.n_values; value++) {
    if (!is_worth_asking(roster, row, value, present))
      continue;
    g_autofree char *name = alternative_name(roster, row, value);
    /* Translators: %s is a shift's name. */
    g_autofree char *label = g_strdup_printf(_("Why not %s?"), name);
    GtkWidget *button = gtk_button_new_with_label(label);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                            PANGO_ELLIPSIZE_END);
    editor_connect(editor, button, ask_alternative, cell * HN_MAX_VALUES + value);
    gtk_box_append(GTK_BOX(flow), button);
  }
  return flow;
}

static gpointer run_choice(Job *job, gpointer input) {
  const Question *question = input;
  const Snapshot *snapshot = question->snapshot;
  HnOptions options = question_options(job, COMPARE_SECONDS);
  return roster_why_chosen(snapshot->board, snapshot->marks, snapshot->cell, question->alternative,
                           &options);
}

static void draw_changes(Overlay *overlay, const Snapshot *snapshot, const HnValue *values) {
  const Document *document = snapshot->board->document;
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (values[cell] != mark_value(document, &snapshot->marks[cell]))
      g_array_append_val(overlay->hence, ((HnFact){cell, hn_domain_of(values[cell])}));
}

static void show_choice(gpointer owner, gpointer answer, gpointer input) {
  HenceRosterEditor *editor = owner;
  const RosterChoice *choice = answer;
  const Question *question = input;
  guint cell = question->snapshot->cell;
  g_autofree char *heading = why_not_heading(editor_roster(editor), cell, question->alternative);
  if (choice->conflict != NULL && choice->conflict->status == HN_STATUS_NONE) {
    show_clashes(editor, heading, choice->text, choice->conflict, cell);
    return;
  }
  g_autoptr(Overlay) overlay = overlay_new();
  g_array_append_val(overlay->lit, cell);
  overlay->focus = cell;
  if (choice->values != NULL)
    draw_changes(overlay, question->snapshot, choice->values);
  GtkWidget *box = column_new(8);
  GtkListBox *list = NULL;
  for (guint i = 0; choice->differences != NULL && i < MIN(choice->differences->len, MOST_ROWS);
       i++) {
    const RosterDifference *difference = choice->differences->pdata[i];
    list = list != NULL ? list : box_add_list(box, _("What Would Change"));
    gtk_list_box_append(list,
                        lighting_row_new(editor, difference->text, NULL, difference->cells, FALSE));
  }
  if (choice->values != NULL)
    gtk_box_append(GTK_BOX(box), offer_button_new(editor, _("Use That Roster Instead"),
                                                  copy_with_values(editor, choice->values), NULL));
  gtk_box_append(GTK_BOX(box), alternatives_new(editor, cell));
  hence_view_show_answer(editor_view(editor), heading, choice->text, overlay, box);
}

static void ask_why_not(HenceRosterEditor *editor, guint cell, HnDomain alternative) {
  static const JobType choice_type = {run_choice,    NULL, show_choice,
                                      question_free, NULL, (GDestroyNotify)roster_choice_free};
  g_autofree char *heading = why_not_heading(editor_roster(editor), cell, alternative);
  editor_ask(editor, heading, _("Solving again with the alternative…"),
             editor_is_filled(editor) ? &choice_type : &conflict_type,
             question_new(editor, cell, alternative));
}

static void offer_alternatives(HenceRosterEditor *editor, guint cell, const char *text) {
  g_autofree char *heading = roster_kind.cell_name(editor_document(editor), cell);
  g_autoptr(Overlay) overlay = overlay_new();
  g_array_append_val(overlay->lit, cell);
  hence_view_show_answer(editor_view(editor), heading, text, overlay,
                         alternatives_new(editor, cell));
}

static gboolean on_why_unforced(HenceRosterEditor *editor, guint cell) {
  offer_alternatives(editor, cell,
                     hence_work_marks(editor_work(editor))[cell].pinned
                         ? _("You pinned this cell.")
                         : _("The rules leave a choice here."));
  return TRUE;
}

void questions_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"find-conflict", ask_conflict, N_("Check for Clashing Rules"), VIEW_MENU_KIND},
      {"best-effort", ask_best_effort, NULL, N_VIEW_MENUS},
      {0},
  };
  editor_add_actions(editor, actions);
  g_signal_connect(editor, "changed", G_CALLBACK(forget_verdict), NULL);
  g_signal_connect_swapped(editor_view(editor), "solve-finished", G_CALLBACK(on_solve_finished),
                           editor);
  g_signal_connect_swapped(editor_view(editor), "why-unforced", G_CALLBACK(on_why_unforced),
                           editor);
}
