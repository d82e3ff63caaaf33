/* The Design page: whether the puzzle has one solution, checked after every edit, and its rules. */
#include "puzzles/custom/generate.h"
#include "puzzles/custom/words.h"
#include "ui/base/dialogs.h"
#include "ui/base/job.h"
#include "ui/base/speech.h"
#include "ui/custom/maker.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>
#include <hence/search.h>

#define MOST_ROWS 200 /* of the list; a file may have thousands of rules */
#define MOST_CLASHING_TOLD 5

G_DECLARE_FINAL_TYPE(HenceRulesPage, hence_rules_page, HENCE, RULES_PAGE, AdwBin)

struct _HenceRulesPage {
  AdwBin parent;
  GtkImage *icon;
  GtkLabel *verdict, *detail, *unlisted, *idle_regions;
  GtkSpinner *spinner;
  AdwBin *solutions;
  GtkWidget *stop_button, *unique_button, *plain_button, *add_button;
  GtkListBox *rules;

  Maker *maker;
  Job *job;
  const char *spoken; /* the last verdict that was read out */
};

G_DEFINE_FINAL_TYPE(HenceRulesPage, hence_rules_page, ADW_TYPE_BIN)

static void show_activity(HenceRulesPage *self) {
  gtk_spinner_set_spinning(self->spinner, self->job != NULL);
  gtk_widget_set_visible(self->stop_button, self->job != NULL);
}

/* Every job here is about the board as it is. */
static void start(HenceRulesPage *self, const JobType *type) {
  job_start(&self->job, type, self, board_ref(hence_work_board(self->maker->work)));
  show_activity(self);
}

static void show_verdict(HenceRulesPage *self, const char *icon, const char *style,
                         const char *verdict, const char *detail) {
  g_object_set(self->icon, "icon-name", icon, "css-classes", (const char *[]){style, NULL}, NULL);
  gtk_label_set_text(self->verdict, verdict);
  gtk_label_set_text(self->detail, detail);
}

/* A listener is told when the verdict changes, and not after every edit. */
static void announce(HenceRulesPage *self, const char *icon, const char *style, const char *verdict,
                     const char *detail) {
  show_verdict(self, icon, style, verdict, detail);
  if (verdict != self->spoken)
    speech_say(GTK_WIDGET(self), self->spoken = verdict);
}

/* Pencils in the cells that have one value in every solution, and returns how many do not. */
static guint show_settled(HenceRulesPage *self, const HnDomain *possible) {
  const Document *document = hence_work_document(self->maker->work);
  guint n_cells = document_n_cells(document), n_open = 0;
  g_autofree Mark *marks = document_givens(document);
  g_autofree guint8 *flags = g_malloc0(n_cells);
  for (guint cell = 0; cell < n_cells; cell++) {
    gboolean open = !hn_domain_is_single(possible[cell]);
    if (!open && !marks[cell].pinned)
      marks[cell] = (Mark){.excluded = ~possible[cell], .pencil = TRUE};
    flags[cell] = open ? CELL_AMBIGUOUS : 0;
    n_open += (guint)open;
  }
  hence_grid_set_preview(self->maker->grid, marks);
  /* Early on nearly every cell is open, and hatching would only hide the grid. */
  hence_grid_set_flags(self->maker->grid, n_open <= MAX(n_cells / 4, 4) ? flags : NULL);
  return n_open;
}

static gpointer find_possible(Job *job, gpointer input) {
  const Board *board = input;
  g_autofree HnDomain *possible = g_new0(HnDomain, document_n_cells(board->document));
  HnOptions options = {.limits = job_limits(job)};
  HnStatus status = hn_possible_values(board->model, NULL, NULL, &options, possible);
  return status != HN_STATUS_UNKNOWN ? g_steal_pointer(&possible) : NULL;
}

static void on_possible_found(gpointer owner, gpointer possible, gpointer input) {
  HenceRulesPage *self = owner;
  guint n_open = possible != NULL ? show_settled(self, possible) : 0;
  g_autofree char *text = g_strdup_printf(
      ngettext("The rules leave %u cell open.", "The rules leave %u cells open.", n_open), n_open);
  gtk_label_set_text(self->detail, possible != NULL ? text : "");
  show_activity(self);
}

static gpointer find_grade(Job *job, gpointer board) {
  HnLimits limits = job_limits(job);
  guint n_suppositions = custom_count_suppositions(board, &limits);
  return hn_limits_interrupted(&limits) ? NULL : g_memdup2(&n_suppositions, sizeof(guint));
}

static void on_graded(gpointer owner, gpointer result, gpointer input) {
  HenceRulesPage *self = owner;
  gboolean supposes = result != NULL && *(const guint *)result > 0;
  gtk_label_set_text(self->detail, result == NULL
                                       ? _("It was stopped before its difficulty was known.")
                                   : supposes ? _("A player has to suppose.")
                                              : _("It can be solved without supposing."));
  gtk_widget_set_visible(self->plain_button, supposes);
  show_activity(self);
}

static gpointer find_clash(Job *job, gpointer input) {
  const Board *board = input;
  return hn_find_conflict(board->model, NULL, &(HnOptions){.limits = job_limits(job)}, NULL);
}

static void on_clash_found(gpointer owner, gpointer result, gpointer board) {
  HenceRulesPage *self = owner;
  const GArray *parts = result != NULL ? ((const HnConflict *)result)->rules : NULL;
  show_activity(self);
  if (parts == NULL)
    return;
  g_autoptr(Overlay) overlay = overlay_new();
  g_autoptr(GString) text = g_string_new(_("These cannot all hold:"));
  overlay->clash = TRUE;
  for (guint i = 0; i < parts->len; i++) {
    g_autofree char *sentence = custom_part_text(board, g_array_index(parts, guint, i));
    overlay_light_rule(overlay, board, g_array_index(parts, guint, i));
    if (i < MOST_CLASHING_TOLD)
      g_string_append_printf(text, "\n%s", sentence);
  }
  guint n_more = parts->len - MIN(parts->len, MOST_CLASHING_TOLD);
  if (n_more > 0)
    g_string_append_printf(g_string_append_c(text, '\n'),
                           ngettext("There is %u more rule.", "There are %u more rules.", n_more),
                           n_more);
  gtk_label_set_text(self->detail, text->str);
  hence_grid_set_overlay(self->maker->grid, overlay);
}

static gpointer check(Job *job, gpointer input) {
  const Board *board = input;
  return hn_check(board->model, NULL, NULL, &(HnOptions){.limits = job_limits(job)});
}

static void show_unique(HenceRulesPage *self, const HnValue *solution) {
  static const JobType grading = {find_grade, NULL, on_graded, (GDestroyNotify)board_unref,
                                  .free_result = g_free};
  guint n_cells = document_n_cells(hence_work_document(self->maker->work));
  g_autofree HnDomain *possible = g_new(HnDomain, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    possible[cell] = hn_domain_of(solution[cell]);
  show_settled(self, possible);
  announce(self, "emblem-ok-symbolic", "success", _("One Solution"),
           _("Working out how hard it is…"));
  start(self, &grading);
}

static void on_checked(gpointer owner, gpointer data, gpointer input) {
  static const JobType settling = {find_possible, NULL, on_possible_found,
                                   (GDestroyNotify)board_unref, .free_result = g_free};
  static const JobType blaming = {find_clash, NULL, on_clash_found, (GDestroyNotify)board_unref,
                                  .free_result = (GDestroyNotify)hn_conflict_free};
  HenceRulesPage *self = owner;
  const HnResult *result = data;
  if (result->unique) {
    show_unique(self, result->values);
  } else if (result->other != NULL) {
    announce(self, "dialog-warning-symbolic", "warning", _("Several Solutions"), "");
    adw_bin_set_child(self->solutions,
                      solution_switch_new(self->maker->grid, result->values, result->other));
    gtk_widget_set_visible(GTK_WIDGET(self->solutions), TRUE);
    gtk_widget_set_visible(self->unique_button, TRUE);
    start(self, &settling);
  } else if (result->status == HN_STATUS_NONE) {
    announce(self, "dialog-error-symbolic", "error", _("No Solution"), "");
    start(self, &blaming);
  } else {
    announce(self, "dialog-question-symbolic", "dim-label", _("Not Checked"),
             _("The check was stopped. It starts again after the next edit."));
    show_activity(self);
  }
}

static Custom *add_givens(Job *job, const Board *board, gboolean by_single_rules) {
  HnOptions options = {.limits = job_limits(job), .seed = g_random_int()};
  return custom_add_givens(custom_of(board->document), by_single_rules, &options, NULL);
}

static gpointer add_few_givens(Job *job, gpointer board) { return add_givens(job, board, FALSE); }

static gpointer add_more_givens(Job *job, gpointer board) { return add_givens(job, board, TRUE); }

static void on_givens_added(gpointer owner, gpointer result, gpointer input) {
  HenceRulesPage *self = owner;
  show_activity(self);
  if (result == NULL)
    return;
  gtk_widget_grab_focus(GTK_WIDGET(self->maker->grid));
  maker_commit(self->maker, custom_copy(result));
}

static void on_mend_clicked(HenceRulesPage *self, GtkWidget *button) {
  static const JobType types[] = {
      {add_few_givens, NULL, on_givens_added, (GDestroyNotify)board_unref,
       .free_result = (GDestroyNotify)custom_unref},
      {add_more_givens, NULL, on_givens_added, (GDestroyNotify)board_unref,
       .free_result = (GDestroyNotify)custom_unref},
  };
  start(self, &types[button == self->plain_button]);
}

static void on_stop_clicked(HenceRulesPage *self) { job_stop(self->job); }

static void on_rule_activated(HenceRulesPage *self, GtkListBoxRow *row) {
  guint index = (guint)gtk_list_box_row_get_index(row);
  custom_rule_form_open(self->maker, index, custom_rule(maker_puzzle(self->maker), index));
}

static void on_remove_clicked(HenceRulesPage *self, GtkWidget *button) {
  GtkWidget *row = gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW);
  Custom *edited = custom_copy(maker_puzzle(self->maker));
  g_array_remove_index(edited->rules, (guint)gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row)));
  gtk_widget_grab_focus(self->add_button);
  maker_commit(self->maker, edited);
  hence_view_offer_undo(self->maker->view, _("The rule is removed"));
}

static gboolean regions_lack_a_rule(const Custom *puzzle) {
  for (guint i = 0; i < puzzle->rules->len; i++)
    if (custom_rule(puzzle, i)->scope == OVER_REGIONS)
      return FALSE;
  return puzzle->regions->len > 0;
}

/* Regions that have no rule come first. After a rule for one line comes the next line, so that a
 * crossword is typed straight through. */
static void on_add_clicked(HenceRulesPage *self) {
  const Custom *puzzle = maker_puzzle(self->maker);
  g_auto(CustomRule) rule = maker_next_rule(self->maker);
  const CustomRule *last =
      puzzle->rules->len > 0 ? custom_rule(puzzle, puzzle->rules->len - 1) : NULL;
  if (regions_lack_a_rule(puzzle)) {
    rule.scope = OVER_REGIONS;
  } else if (last != NULL && (last->scope == OVER_ROW || last->scope == OVER_COLUMN)) {
    guint rows = puzzle->document.rows;
    guint line = (last->line + (last->scope == OVER_COLUMN ? rows : 0) + 1) %
                 (rows + puzzle->document.columns);
    rule.scope = line < rows ? OVER_ROW : OVER_COLUMN;
    rule.line = line < rows ? line : line - rows;
  }
  custom_rule_form_open(self->maker, HN_NO_INDEX, &rule);
}

static void on_grid_clicked(HenceRulesPage *self) { grid_form_open(self->maker); }

static void add_row(HenceRulesPage *self, const Custom *puzzle, const CustomRule *rule) {
  g_autofree char *scope = custom_scope_text(puzzle, rule);
  g_autofree char *sentence = custom_rule_sentence(puzzle, rule, scope);
  g_autofree char *own = rule->text != NULL ? custom_own_sentence(rule) : NULL;
  gboolean is_idle = rule->scope == OVER_REGIONS && puzzle->regions->len == 0;
  GtkWidget *row =
      reason_row_new(NULL, sentence, is_idle ? _("No region is drawn yet.") : own, FALSE);
  GtkWidget *remove = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "valign",
                                   GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);
  /* Translators: %s is a whole sentence. */
  g_autofree char *label = g_strdup_printf(_("Remove the rule: %s"), sentence);
  widget_set_label(remove, label);
  g_signal_connect_swapped(remove, "clicked", G_CALLBACK(on_remove_clicked), self);
  gtk_box_append(GTK_BOX(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row))), remove);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
  gtk_list_box_append(self->rules, row);
}

static void list_rules(HenceRulesPage *self) {
  const Custom *puzzle = maker_puzzle(self->maker);
  guint n_listed = MIN(puzzle->rules->len, MOST_ROWS), n_more = puzzle->rules->len - n_listed;
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->rules)) != NULL)
    gtk_widget_grab_focus(self->add_button);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->rules, 0)) != NULL;)
    gtk_list_box_remove(self->rules, GTK_WIDGET(row));
  for (guint i = 0; i < n_listed; i++)
    add_row(self, puzzle, custom_rule(puzzle, i));
  g_autofree char *more = g_strdup_printf(
      ngettext("There is %u more rule.", "There are %u more rules.", n_more), n_more);
  g_object_set(self->unlisted, "label", more, "visible", n_more > 0, NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->rules), n_listed > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->idle_regions), regions_lack_a_rule(puzzle));
}

void rules_page_refresh(GtkWidget *page) {
  static const JobType checking = {check, NULL, on_checked, (GDestroyNotify)board_unref,
                                   .free_result = (GDestroyNotify)hn_result_free};
  HenceRulesPage *self = HENCE_RULES_PAGE(page);
  job_drop(&self->job);
  hence_grid_set_flags(self->maker->grid, NULL);
  hence_grid_set_overlay(self->maker->grid, NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->solutions), FALSE);
  gtk_widget_set_visible(self->unique_button, FALSE);
  gtk_widget_set_visible(self->plain_button, FALSE);
  show_activity(self);
  if (!self->maker->active)
    return;
  list_rules(self);
  if (maker_puzzle(self->maker)->rules->len == 0) {
    show_verdict(self, "hence-pencil-symbolic", "dim-label", _("Set the Rules"),
                 _("Add a rule, or click the name of a row or a column to give it one of its own. "
                   "Each edit is followed by a check that there is only one solution."));
    return;
  }
  show_verdict(self, "content-loading-symbolic", "dim-label", _("Checking…"), "");
  start(self, &checking);
}

void rules_page_close(GtkWidget *page) { job_drop(&HENCE_RULES_PAGE(page)->job); }

GtkWidget *rules_page_new(Maker *maker) {
  HenceRulesPage *self = g_object_new(hence_rules_page_get_type(), NULL);
  self->maker = maker;
  return GTK_WIDGET(self);
}

static void hence_rules_page_class_init(HenceRulesPageClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/hence/Hence/custom/hence-rules-page.ui");
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, icon);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, verdict);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, detail);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, unlisted);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, idle_regions);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, spinner);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, solutions);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, stop_button);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, unique_button);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, plain_button);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, add_button);
  gtk_widget_class_bind_template_child(widget, HenceRulesPage, rules);
  gtk_widget_class_bind_template_callback(widget, on_mend_clicked);
  gtk_widget_class_bind_template_callback(widget, on_stop_clicked);
  gtk_widget_class_bind_template_callback(widget, on_rule_activated);
  gtk_widget_class_bind_template_callback(widget, on_add_clicked);
  gtk_widget_class_bind_template_callback(widget, on_grid_clicked);
}

static void hence_rules_page_init(HenceRulesPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
