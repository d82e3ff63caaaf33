#include "ui/why/hence-why-panel.h"

#include "puzzles/board/kind.h"
#include "puzzles/board/word-proof.h"
#include "ui/base/accessible.h"
#include "ui/base/dialogs.h"
#include "ui/base/speech.h"
#include "ui/why/graph-window.h"
#include "ui/why/why-moves.h"
#include "ui/why/why-page.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>

#define MOST_RULES 4
#define MOST_FACTS 60
#define SWATCH_SIZE 20

struct _HenceWhyPanel {
  AdwBin parent;
  GtkStack *stack;
  GtkLabel *heading, *move_label;
  GtkWidget *back_button, *walker, *body;
  GtkScrolledWindow *scroller;

  HenceGrid *grid;
  AdwStatusPage *invitation;
  GPtrArray *pages;   /* WhyPage; the last is shown */
  const HnStep *step; /* of that page, or of its move */
  gboolean has_flags, has_solutions, shows_clause;
};

G_DEFINE_FINAL_TYPE(HenceWhyPanel, hence_why_panel, ADW_TYPE_BIN)

enum { FACT_ASKED, STEP_SHOWN, N_SIGNALS };
static guint signals[N_SIGNALS];

static void refresh(HenceWhyPanel *self);

static WhyPage *top_page(HenceWhyPanel *self) {
  return self->pages->len > 0 ? self->pages->pdata[self->pages->len - 1] : NULL;
}

static const Board *board_of(HenceWhyPanel *self) {
  return hence_grid_get_scene(self->grid)->board;
}

static void append(HenceWhyPanel *self, GtkWidget *widget) {
  gtk_box_append(GTK_BOX(self->body), widget);
}

static char *fact_text(const Board *board, const HnFact *fact) {
  return board->document->kind->fact_text(board->document, fact);
}

static void follow_fact(HenceWhyPanel *self, HnFact fact) {
  WhyPage *page = top_page(self);
  int move = why_page_move_behind(page, board_of(self), &fact);
  HnStep *step = why_page_step_behind(page, board_of(self), &fact);
  if (move != WHOLE_STEP) {
    page->move = move;
    refresh(self);
  } else if (step != NULL) {
    hence_why_panel_follow(
        self, &(Explanation){.step = step, .steps = page->about.steps, .cell = fact.cell});
  } else {
    g_signal_emit(self, signals[FACT_ASKED], 0, fact.cell, fact.values);
  }
}

static void on_row_activated(HenceWhyPanel *self, GtkListBoxRow *row) {
  const HnFact *fact = g_object_get_data(G_OBJECT(row), "fact");
  HnStep *step = g_object_get_data(G_OBJECT(row), "step");
  guint move = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(row), "move"));
  if (fact != NULL) {
    follow_fact(self, *fact);
  } else if (step != NULL) {
    hence_why_panel_follow(
        self,
        &(Explanation){.step = step, .steps = top_page(self)->about.steps, .cell = HN_NO_INDEX});
  } else if (move > 0) {
    top_page(self)->move = (int)move - 1;
    refresh(self);
  }
}

static const char *source_of(HenceWhyPanel *self, const HnFact *fact) {
  const Scene *scene = hence_grid_get_scene(self->grid);
  const Mark *mark = &scene->marks[fact->cell];
  if (mark->pencil || (mark_domain(scene->board->document, mark) & ~fact->values) != 0)
    return NULL;
  if (mark->pinned)
    /* Translators: this and the next three say where a cell's value came from. */
    return scene->board->document->kind->user_pins ? _("Pinned") : _("Given");
  if (mark->source == MARK_BY_CHOICE)
    return _("A choice");
  return mark->source == MARK_BY_USER ? _("Your own mark") : NULL;
}

static void add_rules(GtkListBox *list, const Board *board, const HnStep *step) {
  for (guint i = 0; i < step->rules->len && step->rules->len <= MOST_RULES; i++) {
    g_autofree char *text =
        board->document->kind->rule_text(board, g_array_index(step->rules, guint, i));
    GtkWidget *icon = gtk_image_new_from_icon_name("hence-rule-symbolic");
    gtk_widget_add_css_class(icon, "why-rule");
    gtk_list_box_append(list, reason_row_new(icon, text, NULL, FALSE));
  }
  for (guint i = 0; i < step->lemmas->len; i++) {
    g_autofree char *name = lemma_name(step->lemmas->pdata[i]);
    g_autofree char *text = g_strdup_printf(_("Lemma %s holds."), name);
    GtkWidget *row = reason_row_new(NULL, text, NULL, TRUE);
    g_object_set_data(G_OBJECT(row), "step", step->lemmas->pdata[i]);
    gtk_list_box_append(list, row);
  }
}

static void add_facts(HenceWhyPanel *self, GtkListBox *list, const GArray *facts) {
  for (guint i = 0; i < MIN(facts->len, MOST_FACTS); i++) {
    HnFact *fact = &g_array_index(facts, HnFact, i);
    g_autofree char *text = fact_text(board_of(self), fact);
    GtkWidget *row = reason_row_new(swatch_new(self->grid, fact->values, SWATCH_SIZE), text,
                                    source_of(self, fact), TRUE);
    g_object_set_data(G_OBJECT(row), "fact", fact);
    gtk_list_box_append(list, row);
  }
  if (facts->len > MOST_FACTS) {
    guint rest = facts->len - MOST_FACTS;
    g_autofree char *text = g_strdup_printf(
        ngettext("There is %u more such fact.", "There are %u more such facts.", rest), rest);
    gtk_list_box_append(list, reason_row_new(NULL, text, NULL, FALSE));
  }
}

static GtkWidget *reasons_new(HenceWhyPanel *self, const HnStep *step) {
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Because"),
                                 -1);
  g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_row_activated), self);
  add_rules(GTK_LIST_BOX(list), board_of(self), step);
  add_facts(self, GTK_LIST_BOX(list), step->because);

  GtkWidget *group = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  gtk_box_append(GTK_BOX(group), paragraph_new(_("Because"), "heading"));
  gtk_box_append(GTK_BOX(group), list);
  gtk_widget_set_visible(group, gtk_widget_get_first_child(list) != NULL);
  return group;
}

static GtkWidget *moves_new(HenceWhyPanel *self, const HnStep *step) {
  GtkWidget *list = move_list_new(board_of(self), step);
  g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_row_activated), self);
  return list;
}

static GtkWidget *fold_new(const char *label, GtkWidget *child) {
  GtkWidget *expander = g_object_new(GTK_TYPE_EXPANDER, "label", label, "child", child, NULL);
  widget_set_label(expander, label);
  accessible_follow_expander(expander);
  return expander;
}

/* Adds one sentence for the rest of a run, and returns a new list with a link to each of its steps.
 */
static GtkWidget *tell_run(HenceWhyPanel *self, const WhyPage *page) {
  g_autoptr(GPtrArray) run = g_ptr_array_new();
  g_ptr_array_add(run, page->about.step);
  g_ptr_array_extend(run, page->about.alike, NULL, NULL);
  g_autofree char *text = run_text(board_of(self), (HnStep **)run->pdata, run->len);
  append(self, paragraph_new(text, "why-sentence"));
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  widget_set_label(list, text);
  g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_row_activated), self);
  for (guint i = 1; i < run->len; i++) {
    const HnFact *fact = &g_array_index(((HnStep *)run->pdata[i])->hence, HnFact, 0);
    g_autofree char *said = fact_text(board_of(self), fact);
    GtkWidget *row =
        reason_row_new(swatch_new(self->grid, fact->values, SWATCH_SIZE), said, NULL, TRUE);
    g_object_set_data(G_OBJECT(row), "step", run->pdata[i]);
    gtk_list_box_append(GTK_LIST_BOX(list), row);
  }
  return list;
}

/* The moves of a short supposition are its argument. A long proof, and the many facts behind a
 * count, are there for whoever asks. */
static void add_argument(HenceWhyPanel *self, const WhyPage *page, const HnStep *step) {
  gboolean is_whole = page->move == WHOLE_STEP && step == page->about.step && !page->chain.cases;
  GtkWidget *moves = is_whole && step->cases->len > 0 ? moves_new(self, step) : NULL;
  GtkWidget *reasons = reasons_new(self, step);
  if (step->cases->len > 0 && step->type != HN_STEP_LEMMA && step_is_long(step)) {
    GtkWidget *proof = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 12, "margin-top", 6, NULL);
    if (moves != NULL)
      gtk_box_append(GTK_BOX(proof), moves);
    gtk_box_append(GTK_BOX(proof), reasons);
    append(self, fold_new(_("The Whole Proof"), proof));
    return;
  }
  GtkWidget *run = is_whole && page->about.alike->len > 0 ? tell_run(self, page) : NULL;
  if (moves != NULL)
    append(self, moves);
  if (run != NULL)
    append(self, run);
  gboolean folds = hn_step_shading(step) != NULL && gtk_widget_get_visible(reasons);
  append(self, folds ? fold_new(_("The Marks That It Uses"), reasons) : reasons);
}

static void on_clause_expanded(HenceWhyPanel *self, GParamSpec *spec, GtkExpander *expander) {
  self->shows_clause = gtk_expander_get_expanded(expander);
}

static void on_graph_clicked(HenceWhyPanel *self) {
  graph_window_show(GTK_WIDGET(self), board_of(self), self->step);
}

static void add_other_views(HenceWhyPanel *self, const HnStep *step) {
  g_autofree char *clause = step_clause(board_of(self), step);
  GtkWidget *label = paragraph_new(clause, "why-clause");
  gtk_label_set_selectable(GTK_LABEL(label), TRUE);
  GtkWidget *expander = fold_new(_("As a Clause"), label);
  gtk_expander_set_expanded(GTK_EXPANDER(expander), self->shows_clause);
  g_signal_connect_swapped(expander, "notify::expanded", G_CALLBACK(on_clause_expanded), self);
  append(self, expander);
  if (!graph_window_can_show(board_of(self), step))
    return;
  GtkWidget *button = gtk_button_new_with_label(_("Show on the Rule’s Graph"));
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_graph_clicked), self);
  append(self, button);
}

/* The sentence that concludes the cell that was asked about, or NULL. */
static char *conclusion_text(const Board *board, const HnStep *step, guint cell) {
  if (cell == HN_NO_INDEX)
    return NULL;
  for (guint i = 0; i < step->hence->len; i++)
    if (g_array_index(step->hence, HnFact, i).cell == cell)
      return fact_text(board, &g_array_index(step->hence, HnFact, i));
  return NULL;
}

static void add_step(HenceWhyPanel *self, const WhyPage *page, const HnStep *step) {
  const Board *board = board_of(self);
  g_autoptr(Wording) wording = step_wording(board, step);
  g_autofree char *conclusion =
      page->about.step != NULL ? conclusion_text(board, page->about.step, page->about.cell) : NULL;
  const char *heading = page->about.heading != NULL ? page->about.heading : conclusion;
  if (heading == NULL && page->move != WHOLE_STEP)
    heading = gtk_label_get_text(self->heading);
  gtk_label_set_text(self->heading, heading != NULL ? heading : wording->title);

  GtkWidget *words = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  if (heading != NULL)
    gtk_box_append(GTK_BOX(words), paragraph_new(wording->title, "why-technique"));
  gtk_box_append(GTK_BOX(words), paragraph_new(wording->text, "why-sentence"));
  append(self, words);
  for (guint i = 0; i < wording->strips->len; i++)
    append(self, strip_new(self->grid, wording->strips->pdata[i]));
  if (step->type == HN_STEP_CHOICE)
    return;
  add_argument(self, page, step);
  add_other_views(self, step);
}

static void add_supposition(HenceWhyPanel *self, const OverlayMove *move) {
  GtkWidget *words = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  gtk_box_append(GTK_BOX(words), paragraph_new(move->depth > 1 ? _("Suppose Also") : _("Suppose"),
                                               "why-technique"));
  for (guint i = 0; i < move->within->suppose->len; i++) {
    g_autofree char *text =
        fact_text(board_of(self), &g_array_index(move->within->suppose, HnFact, i));
    gtk_box_append(GTK_BOX(words), paragraph_new(text, "why-sentence"));
  }
  append(self, words);
  append(self, paragraph_new(_("What would follow is drawn in pencil."), "dim-label"));
}

static void refresh_walker(HenceWhyPanel *self, const WhyPage *page) {
  g_autofree char *text =
      page->move == WHOLE_STEP
          ? g_strdup_printf(ngettext("Follow %d Move", "Follow %d Moves", (gulong)page->n_moves),
                            page->n_moves)
          : g_strdup_printf(_("Move %d of %d"), page->move + 1, page->n_moves);
  gtk_label_set_text(self->move_label, text);
  gtk_widget_set_visible(self->walker, page->n_moves > 0);
}

static void refresh_grid(HenceWhyPanel *self, const WhyPage *page, Overlay *overlay) {
  const guint8 *flags = page != NULL ? page->about.flags : NULL;
  if (self->has_flags || flags != NULL)
    hence_grid_set_flags(self->grid, flags);
  if (self->has_solutions)
    hence_grid_set_preview(self->grid, NULL);
  self->has_flags = flags != NULL;
  self->has_solutions = page != NULL && page->about.solution != NULL;
  /* Flagged cells are part of the answer, and must not be dimmed. */
  for (guint cell = 0; flags && overlay && cell < document_n_cells(board_of(self)->document);
       cell++)
    if (flags[cell] & CELL_WRONG)
      g_array_append_val(overlay->lit, cell);
  hence_grid_set_overlay(self->grid, overlay);
  hence_grid_reveal_overlay(self->grid);
}

static void fill_body(HenceWhyPanel *self, const WhyPage *page, const OverlayMove *move) {
  const Explanation *about = &page->about;
  if (page->move == WHOLE_STEP) {
    gtk_label_set_text(self->heading, about->heading != NULL ? about->heading : "");
    if (about->text != NULL)
      append(self, paragraph_new(about->text, "why-sentence"));
    if (about->solution != NULL)
      append(self, solution_switch_new(self->grid, about->solution, about->other));
    if (about->more != NULL)
      append(self, about->more);
  }
  if (move->step != NULL)
    add_step(self, page, move->step);
  else if (move->within != NULL)
    add_supposition(self, move);
}

/* The focus must not go with the widgets that are about to. */
static void keep_focus(HenceWhyPanel *self, gboolean staying) {
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus(root) : NULL;
  if (focus == NULL || !gtk_widget_is_ancestor(focus, GTK_WIDGET(self)))
    return;
  if (staying && gtk_widget_is_ancestor(focus, self->walker) && top_page(self)->n_moves > 0)
    return;
  gtk_widget_grab_focus(self->pages->len > 1 ? self->back_button : GTK_WIDGET(self->grid));
}

/* The heading and the sentences; the reasons are left for the user to go to. */
static void speak(HenceWhyPanel *self) {
  speech_read(GTK_WIDGET(self->heading));
  if (top_page(self)->move != WHOLE_STEP)
    speech_read(GTK_WIDGET(self->move_label));
  for (GtkWidget *part = gtk_widget_get_first_child(self->body); part != NULL;
       part = gtk_widget_get_next_sibling(part)) {
    GtkWidget *last = GTK_IS_LABEL(part) ? part : gtk_widget_get_last_child(part);
    if (last != NULL && gtk_widget_has_css_class(last, "why-sentence"))
      speech_read(part);
  }
}

static void refresh(HenceWhyPanel *self) {
  const WhyPage *page = top_page(self);
  OverlayMove move = {0};
  g_autoptr(Overlay) overlay = page != NULL ? why_page_overlay(page, board_of(self), &move) : NULL;
  gtk_widget_set_visible(self->back_button, TRUE);
  keep_focus(self, page != NULL);
  gtk_widget_set_visible(self->back_button, self->pages->len > 1);
  box_clear(self->body);
  refresh_grid(self, page, overlay);
  self->step = move.step;
  if (page != NULL) {
    fill_body(self, page, &move);
    refresh_walker(self, page);
    speak(self);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
  }
  gtk_stack_set_visible_child_name(self->stack, page != NULL ? "answer" : "clear");
  g_signal_emit(self, signals[STEP_SHOWN], 0, page != NULL ? page->about.step : NULL);
}

void hence_why_panel_set_grid(HenceWhyPanel *self, HenceGrid *grid) {
  g_set_object(&self->grid, grid);
}

void hence_why_panel_invite(HenceWhyPanel *self, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  adw_status_page_set_description(self->invitation, markup);
  adw_status_page_set_child(self->invitation, NULL);
}

void hence_why_panel_follow(HenceWhyPanel *self, const Explanation *explanation) {
  g_ptr_array_add(self->pages, why_page_new(explanation, board_of(self)->document));
  refresh(self);
}

void hence_why_panel_show(HenceWhyPanel *self, const Explanation *explanation) {
  WhyPage *page = why_page_new(explanation, board_of(self)->document);
  g_ptr_array_set_size(self->pages, 0);
  g_ptr_array_add(self->pages, page);
  refresh(self);
}

void hence_why_panel_clear(HenceWhyPanel *self) {
  if (hence_why_panel_is_clear(self))
    return;
  g_ptr_array_set_size(self->pages, 0);
  refresh(self);
}

gboolean hence_why_panel_is_clear(HenceWhyPanel *self) { return self->pages->len == 0; }

void hence_why_panel_go_back(HenceWhyPanel *self) {
  if (self->pages->len < 2)
    return;
  g_ptr_array_set_size(self->pages, (int)self->pages->len - 1);
  refresh(self);
}

/* After the last move comes the whole step again, which is its conclusion. */
void hence_why_panel_walk(HenceWhyPanel *self, int moves) {
  WhyPage *page = top_page(self);
  if (page == NULL || page->n_moves == 0)
    return;
  int stops = page->n_moves + 1;
  page->move = (page->move + 1 + moves + stops) % stops - 1;
  refresh(self);
}

static void on_earlier_clicked(HenceWhyPanel *self) { hence_why_panel_walk(self, -1); }
static void on_later_clicked(HenceWhyPanel *self) { hence_why_panel_walk(self, 1); }

static void dispose(GObject *object) {
  HenceWhyPanel *self = HENCE_WHY_PANEL(object);
  g_clear_object(&self->grid);
  G_OBJECT_CLASS(hence_why_panel_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  g_ptr_array_unref(HENCE_WHY_PANEL(object)->pages);
  G_OBJECT_CLASS(hence_why_panel_parent_class)->finalize(object);
}

static void hence_why_panel_class_init(HenceWhyPanelClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/hence/Hence/why/hence-why-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, HenceWhyPanel, stack);
  gtk_widget_class_bind_template_child(widget_class, HenceWhyPanel, invitation);
  gtk_widget_class_bind_template_child(widget_class, HenceWhyPanel, heading);
  gtk_widget_class_bind_template_child(widget_class, HenceWhyPanel, move_label);
  gtk_widget_class_bind_template_child(widget_class, HenceWhyPanel, back_button);
  gtk_widget_class_bind_template_child(widget_class, HenceWhyPanel, walker);
  gtk_widget_class_bind_template_child(widget_class, HenceWhyPanel, body);
  gtk_widget_class_bind_template_child(widget_class, HenceWhyPanel, scroller);
  gtk_widget_class_bind_template_callback(widget_class, hence_why_panel_go_back);
  gtk_widget_class_bind_template_callback(widget_class, hence_why_panel_clear);
  gtk_widget_class_bind_template_callback(widget_class, on_earlier_clicked);
  gtk_widget_class_bind_template_callback(widget_class, on_later_clicked);

  signals[FACT_ASKED] = g_signal_new("fact-asked", HENCE_TYPE_WHY_PANEL, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT64);
  signals[STEP_SHOWN] = g_signal_new("step-shown", HENCE_TYPE_WHY_PANEL, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void hence_why_panel_init(HenceWhyPanel *self) {
  self->pages = g_ptr_array_new_with_free_func(why_page_free);
  gtk_widget_init_template(GTK_WIDGET(self));
  accessible_follow_stack(self->stack);
}
