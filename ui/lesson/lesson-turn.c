/* A stop in a lesson: the student answers any questions on its argument, marks cells, and is
 * told whether they are the step. */
#include "ui/lesson/lesson-private.h"

#include "puzzles/board/kind.h"
#include "ui/base/dialogs.h"
#include "ui/base/speech.h"
#include "ui/render/kinds/painters.h"
#include "ui/render/lesson/remark-overlay.h"
#include "ui/render/scene/painter.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>

#define PENS_IN_A_ROW 7

static const Document *document_of(HenceLessonWindow *self) {
  return self->lesson->board->document;
}

static gboolean is_marking(HenceLessonWindow *self) {
  return self->asking != NULL && self->phase == self->asking->questions->len;
}

static void draw_remark(HenceLessonWindow *self, const Remark *remark) {
  g_autoptr(Overlay) overlay = overlay_for_remark(self->lesson->board, remark);
  hence_grid_set_overlay(self->grid, overlay);
}

/* Also takes away what was said of the last answer. */
static void show_prompt(HenceLessonWindow *self) {
  g_autoptr(Remark) prompt = stop_prompt(self->asking, self->phase, self->hints_in_phase);
  label_show(self->text, prompt->text);
  label_show(self->feedback, NULL);
  hence_grid_set_flags(self->grid, NULL);
  draw_remark(self, prompt);
  lesson_window_enable(self, "hint",
                       self->hints_in_phase < stop_n_hints(self->asking, self->phase));
}

static void on_pen_toggled(GtkToggleButton *button, HenceLessonWindow *self) {
  if (gtk_toggle_button_get_active(button))
    self->pen = *(const HnDomain *)g_object_get_data(G_OBJECT(button), "pen");
}

static void list_pens(HenceLessonWindow *self) {
  HnDomain pens[HN_MAX_VALUES];
  const Document *document = document_of(self);
  guint n_pens = painter_pens(document, pens);
  for (guint i = 0; i < n_pens; i++) {
    g_autofree char *label = pen_name(document, pens[i]);
    GtkWidget *button = g_object_new(
        GTK_TYPE_TOGGLE_BUTTON, "child", swatch_new(self->grid, pens[i], 20), "group",
        gtk_widget_get_first_child(self->pens), "active", i == 0, "focus-on-click", FALSE, NULL);
    widget_set_label(button, label);
    gtk_widget_add_css_class(button, "pen");
    g_object_set_data_full(G_OBJECT(button), "pen", g_memdup2(&pens[i], sizeof pens[i]), g_free);
    g_signal_connect(button, "toggled", G_CALLBACK(on_pen_toggled), self);
    gtk_grid_attach(GTK_GRID(self->pens), button, (int)(i % PENS_IN_A_ROW),
                    (int)(i / PENS_IN_A_ROW), 1, 1);
  }
  self->pen = pens[0];
}

void lesson_turn_take_focus(HenceLessonWindow *self) {
  if (lesson_window_exercise(self) != NULL)
    gtk_widget_grab_focus(GTK_WIDGET(self->exercise));
  else if (is_marking(self))
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
  else
    gtk_widget_child_focus(self->choices, GTK_DIR_TAB_FORWARD);
}

static void begin_phase(HenceLessonWindow *self, guint phase);

static void on_chosen(GtkWidget *button, HenceLessonWindow *self) {
  const char *reply = g_object_get_data(G_OBJECT(button), "reply");
  if (reply != NULL) {
    self->n_mistakes++;
    gtk_widget_add_css_class(button, "error");
    label_show(self->praise, NULL);
    label_show(self->feedback, NULL); /* so that the same reply is spoken again */
    label_show(self->feedback, reply);
    return;
  }
  speech_say(GTK_WIDGET(self), _("That is right."));
  gtk_root_set_focus(GTK_ROOT(self), NULL);
  begin_phase(self, self->phase + 1);
  label_show(self->praise, _("That is right."));
  lesson_turn_take_focus(self);
}

static void list_choices(HenceLessonWindow *self, const StopQuestion *question) {
  for (guint i = 0; i < question->choices->len; i++) {
    const StopChoice *choice = &g_array_index(question->choices, StopChoice, i);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", paragraph_new(choice->text, NULL), NULL);
    gtk_widget_add_css_class(button, "lesson-choice");
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   choice->text, -1);
    g_object_set_data_full(G_OBJECT(button), "reply", g_strdup(choice->reply), g_free);
    g_signal_connect(button, "clicked", G_CALLBACK(on_chosen), self);
    gtk_box_append(GTK_BOX(self->choices), button);
  }
}

static void begin_phase(HenceLessonWindow *self, guint phase) {
  self->phase = phase;
  self->hints_in_phase = 0;
  box_clear(self->choices);
  gtk_widget_set_visible(self->choices, !is_marking(self));
  gtk_widget_set_visible(self->pens, is_marking(self));
  gtk_widget_set_visible(self->check, is_marking(self));
  if (!is_marking(self))
    list_choices(self, self->asking->questions->pdata[phase]);
  show_prompt(self);
  const Overlay *overlay = hence_grid_get_scene(self->grid)->overlay;
  if (is_marking(self) && overlay->lit->len > 0)
    hence_grid_set_cursor(self->grid, g_array_index(overlay->lit, guint, 0));
}

void lesson_turn_begin(HenceLessonWindow *self) {
  self->marked = lesson_known(self->lesson, self->page - 1);
  if (self->tried_page != self->page)
    self->n_hints = self->n_mistakes = 0;
  self->tried_page = self->page;
  if (!gtk_widget_get_first_child(self->pens))
    list_pens(self);
  label_show(self->heading, _("Your Turn"));
  if (lesson_window_exercise(self) != NULL) {
    lesson_workbench_ask(self);
    return;
  }
  self->asking = stop_new(self->lesson, self->page - 1);
  begin_phase(self, 0);
}

static void pass_stop(HenceLessonWindow *self, StopResult result) {
  self->results[self->page - 1] = (guint8)result;
  self->passed = self->page + 1;
  lesson_window_go_to(self, self->page);
}

void lesson_turn_reveal(HenceLessonWindow *self) { pass_stop(self, RESULT_SHOWN); }

static HnDomain other_pen(HenceLessonWindow *self) {
  return *(const HnDomain *)g_object_get_data(G_OBJECT(gtk_widget_get_last_child(self->pens)),
                                              "pen");
}

/* What was known before the stop stays. */
static void put_ink(HenceLessonWindow *self, guint cell) {
  const HnDomain *known = self->asking->known;
  if (!(known[cell] & self->ink))
    return;
  self->marked[cell] = known[cell] & self->ink;
  lesson_window_show_marks(self, self->marked);
  if (gtk_widget_get_visible(GTK_WIDGET(self->feedback)))
    show_prompt(self);
}

/* A pen takes its own mark off again. */
static void use_pen(HenceLessonWindow *self, guint cell, HnDomain pen) {
  self->ink = (self->marked[cell] & ~pen) == 0 ? G_MAXUINT64 : pen;
  put_ink(self, cell);
}

static void on_stroke_begun(HenceLessonWindow *self, guint cell, guint button, guint modifiers) {
  self->stroke_start = cell;
  if (is_marking(self))
    use_pen(self, cell,
            button == GDK_BUTTON_SECONDARY || (modifiers & GDK_SHIFT_MASK) ? other_pen(self)
                                                                           : self->pen);
}

static void on_stroke_moved(HenceLessonWindow *self, guint cell) {
  guint columns = document_of(self)->columns;
  CellRange range = cell_range_between(columns, self->stroke_start, cell);
  if (!is_marking(self) || MIN(range.n_rows, range.n_columns) > 1)
    return;
  for (guint i = 0; i < range.n_rows * range.n_columns; i++)
    put_ink(self, (range.row + i / range.n_columns) * columns + range.column + i % range.n_columns);
}

static void pass_with_praise(HenceLessonWindow *self, const char *praise) {
  speech_say(GTK_WIDGET(self), praise);
  pass_stop(self, stop_result(self->n_hints, self->n_mistakes));
  label_show(self->praise, praise);
}

static void check(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceLessonWindow *self = data;
  g_autoptr(Remark) remark = NULL;
  guint cell;
  if (self->marked && lesson_window_exercise(self) != NULL && lesson_workbench_check(self))
    pass_with_praise(self, _("That is right."));
  if (!is_marking(self))
    return;
  Attempt attempt = stop_judge(self->asking, self->marked, &remark, &cell);
  if (attempt == ATTEMPT_RIGHT) {
    pass_with_praise(self, remark->text);
    return;
  }
  if (attempt == ATTEMPT_WRONG) {
    g_autofree guint8 *flags = g_new0(guint8, document_n_cells(document_of(self)));
    flags[cell] = CELL_WRONG;
    self->n_mistakes++;
    hence_grid_set_flags(self->grid, flags);
    draw_remark(self, remark);
  }
  label_show(self->praise, NULL);
  label_show(self->feedback, remark->text);
}

static void choose_next_pen(HenceLessonWindow *self) {
  GtkWidget *first = gtk_widget_get_first_child(self->pens), *pen = first;
  while (!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(pen)))
    pen = gtk_widget_get_next_sibling(pen);
  pen = gtk_widget_get_next_sibling(pen) != NULL ? gtk_widget_get_next_sibling(pen) : first;
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(pen), TRUE);
  speech_say(pen, gtk_widget_get_tooltip_text(pen));
}

static gboolean on_key(HenceLessonWindow *self, guint keyval, guint modifiers) {
  guint cell = hence_grid_get_cursor(self->grid);
  if (!is_marking(self) || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return FALSE;
  if (keyval == GDK_KEY_space)
    use_pen(self, cell, self->pen);
  else if (gdk_keyval_to_lower(keyval) == GDK_KEY_x)
    use_pen(self, cell, other_pen(self));
  else if (gdk_keyval_to_lower(keyval) == GDK_KEY_n)
    choose_next_pen(self);
  else if (gdk_keyval_to_lower(keyval) == GDK_KEY_h)
    g_action_group_activate_action(G_ACTION_GROUP(self->actions), "hint", NULL);
  else if (keyval == GDK_KEY_Delete || keyval == GDK_KEY_BackSpace)
    use_pen(self, cell, G_MAXUINT64);
  else if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter)
    check(NULL, NULL, self);
  else
    return FALSE;
  return TRUE;
}

static void hint(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceLessonWindow *self = data;
  if (self->marked && lesson_window_exercise(self) != NULL)
    lesson_workbench_hint(self);
  if (self->asking == NULL)
    return;
  self->n_hints++;
  self->hints_in_phase++;
  if (self->hints_in_phase == stop_n_hints(self->asking, self->phase))
    lesson_turn_take_focus(self); /* the button is about to go out of use */
  show_prompt(self);
  speech_read(GTK_WIDGET(self->text));
}

static void reveal(GSimpleAction *action, GVariant *parameter, gpointer self) {
  if (HENCE_LESSON_WINDOW(self)->marked)
    lesson_turn_reveal(self);
}

void lesson_turn_init(HenceLessonWindow *self) {
  static const GActionEntry actions[] = {{"check", check}, {"hint", hint}, {"reveal", reveal}};
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  g_signal_connect_swapped(self->grid, "stroke-begun", G_CALLBACK(on_stroke_begun), self);
  g_signal_connect_swapped(self->grid, "stroke-moved", G_CALLBACK(on_stroke_moved), self);
  g_signal_connect_swapped(self->grid, "key", G_CALLBACK(on_key), self);
}
