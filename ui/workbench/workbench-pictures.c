/* The row of pictures, and stepping through one. Each is drawn when it is first asked for. */
#include "ui/workbench/workbench-private.h"

#include "ui/base/speech.h"

#include <glib/gi18n.h>

/* In the order of their buttons. */
static const struct {
  Picture picture;
  const char *label, *tip;
} tabs[] = {
    {PICTURE_CYK, N_("_CYK Table"), N_("Which symbols derive which spans of the line")},
    {PICTURE_TREE, N_("Parse _Tree"), N_("How the grammar derives a word that fits")},
    {PICTURE_NFA, N_("_NFA")},
    {PICTURE_SUBSETS, N_("Su_bsets"), N_("The NFA beside the DFA that is made of its subsets")},
    {PICTURE_DFA, N_("Minimal _DFA")},
    {PICTURE_GRAPH, N_("La_yered Graph")},
    {PICTURE_PASSES, N_("_Passes"), N_("The layered graph through the forward and backward pass")},
    {PICTURE_COSTS, N_("C_osts"), N_("The costs of soft regular on the layered graph")},
};

static GSimpleAction *action_of(HenceWorkbench *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

static Drawing *shown_drawing(const HenceWorkbench *self) {
  const Sketch *sketch = self->sketches[self->picture];
  return sketch != NULL ? sketch->drawing : NULL;
}

static guint dead_edge_beside(const HenceWorkbench *self, gint direction) {
  const Narrowing *narrowing = workbench_narrowing(self);
  guint n = narrowing != NULL && narrowing->dead != NULL ? narrowing->pattern->graph->n_edges : 0;
  for (guint i = 1; i <= n; i++) {
    guint from = MIN(self->inquiry->topic.edge, direction > 0 ? n - 1 : n);
    guint edge = (direction > 0 ? from + i : from + n - i) % n;
    if (narrowing->dead[edge])
      return edge;
  }
  return HN_NO_INDEX;
}

static void show_tabs(HenceWorkbench *self) {
  g_autoptr(Bench) bench = workbench_capture(self);
  if (bench_picture(bench) != self->picture)
    self->step = BENCH_LAST_STEP;
  self->picture = bench_picture(bench);
  GtkWidget *button = gtk_widget_get_first_child(self->tabs);
  for (guint i = 0; i < G_N_ELEMENTS(tabs); i++, button = gtk_widget_get_next_sibling(button))
    gtk_widget_set_visible(button, bench_offers(bench, tabs[i].picture));
  g_simple_action_set_state(action_of(self, "picture"),
                            g_variant_new_string(picture_names[self->picture]));
  gtk_widget_set_visible(self->edge_buttons, self->picture == PICTURE_GRAPH);
  g_simple_action_set_enabled(action_of(self, "dead-edge"),
                              dead_edge_beside(self, 1) != HN_NO_INDEX);
}

static void show_on_graph(Diagram *graph, const Inquiry *inquiry) {
  g_autofree HnDomain *focus = g_new0(HnDomain, inquiry->pattern->length + 1);
  if (inquiry->topic.position != HN_NO_INDEX)
    focus[inquiry->topic.position] = hn_domain_of(inquiry->topic.letter);
  diagram_narrow(graph, inquiry->given, focus);
  if (inquiry->topic.edge != HN_NO_INDEX)
    diagram_focus_edge(graph, inquiry->topic.edge);
}

static void show_stepper(HenceWorkbench *self, const Drawing *drawing) {
  guint step = drawing != NULL ? drawing->step : 0, last = drawing != NULL ? drawing->last_step : 0;
  g_autofree char *counter = self->picture == PICTURE_TREE
                                 ? g_strdup_printf(_("Word %u of %u"), step + 1, last + 1)
                                 : g_strdup_printf(_("Step %u of %u"), step, last);
  gboolean was_writing = self->writing;
  self->writing = TRUE;
  gtk_adjustment_configure(self->steps, step, 0, last, 1, 5, 0);
  self->writing = was_writing;
  gtk_label_set_text(self->counter, counter);
  gtk_widget_set_visible(self->stepper, last > 0);
  /* Room for a step's sentences, so that the picture does not jump from one to the next. */
  gtk_widget_set_size_request(GTK_WIDGET(self->caption), -1, last > 0 ? 76 : -1);
}

static void on_drawn(gpointer owner, gpointer result, gpointer input) {
  HenceWorkbench *self = owner;
  Sketch *sketch = input;
  g_clear_pointer(&self->sketches[sketch->picture], sketch_unref);
  self->sketches[sketch->picture] = g_atomic_rc_box_acquire(sketch);
  workbench_show_picture(self);
}

static gboolean is_stale(const Sketch *sketch, const Inquiry *inquiry) {
  return sketch->narrowing->pattern != inquiry->pattern ||
         (picture_follows_line(sketch->picture) && sketch->narrowing != inquiry->narrowing) ||
         (sketch->picture == PICTURE_TREE && sketch->seed != inquiry->seed);
}

void workbench_show_picture(HenceWorkbench *self) {
  static const JobType type = {sketch_draw, .done = on_drawn, .free_input = sketch_unref};
  job_drop(&self->drawing);
  if (workbench_narrowing(self) == NULL)
    return;
  show_tabs(self);
  for (Picture picture = 0; picture < N_PICTURES; picture++)
    if (self->sketches[picture] != NULL && is_stale(self->sketches[picture], self->inquiry))
      g_clear_pointer(&self->sketches[picture], sketch_unref);
  const Sketch *sketch = self->sketches[self->picture];
  if (sketch == NULL) {
    job_start(&self->drawing, &type, self, sketch_new(self->inquiry, self->picture));
    return;
  }
  Drawing *drawing = sketch->drawing;
  if (drawing != NULL && self->picture == PICTURE_GRAPH)
    show_on_graph((Diagram *)drawing, self->inquiry);
  g_autofree char *caption = drawing != NULL
                                 ? drawing->class->caption(drawing_go_to(drawing, self->step))
                                 : g_strdup(sketch->refusal->message);
  gtk_label_set_text(self->caption, caption);
  hence_figure_show(self->figure, drawing, picture_names[self->picture]);
  show_stepper(self, drawing);
}

static void go_to_step(HenceWorkbench *self, gint64 step) {
  const Drawing *drawing = shown_drawing(self);
  if (drawing == NULL || drawing->last_step == 0)
    return;
  /* Whoever looks at the result goes on seeing it when the line gets longer. */
  self->step = step >= drawing->last_step ? BENCH_LAST_STEP : (guint)MAX(step, 0);
  workbench_show_picture(self);
  speech_read(GTK_WIDGET(self->caption));
}

static void on_slid(HenceWorkbench *self) {
  if (!self->writing)
    go_to_step(self, (gint64)(gtk_adjustment_get_value(self->steps) + 0.5));
}

/* Direction 0 goes to the start, and so does a step on from the end. */
static void activate_step(GSimpleAction *action, GVariant *parameter, gpointer self) {
  const Drawing *drawing = shown_drawing(self);
  gint direction = g_variant_get_int32(parameter);
  if (drawing == NULL)
    return;
  gint64 step = (gint64)drawing->step + direction;
  go_to_step(self, direction == 0 || step > drawing->last_step ? 0 : step);
}

static void ask_of_edge(HenceWorkbench *self, guint edge) {
  if (edge != HN_NO_INDEX)
    workbench_ask(self, (Topic){HN_NO_INDEX, 0, edge});
}

static void on_figure_pressed(HenceWorkbench *self, double x, double y) {
  const Drawing *drawing = shown_drawing(self);
  if (drawing == NULL || workbench_narrowing(self) == NULL)
    return;
  guint step = drawing->class->step_at ? drawing->class->step_at(drawing, x, y) : HN_NO_INDEX;
  if (step != HN_NO_INDEX)
    go_to_step(self, step);
  else if (self->picture == PICTURE_GRAPH)
    ask_of_edge(self, diagram_edge_at((const Diagram *)drawing, x, y));
}

static void activate_dead_edge(GSimpleAction *action, GVariant *direction, gpointer self) {
  ask_of_edge(self, dead_edge_beside(self, g_variant_get_int32(direction)));
}

static void change_picture(GSimpleAction *action, GVariant *name, gpointer data) {
  HenceWorkbench *self = data;
  for (Picture picture = 0; picture < N_PICTURES; picture++)
    if (g_str_equal(picture_names[picture], g_variant_get_string(name, NULL)))
      self->picture = picture;
  self->step = self->picture == PICTURE_TREE ? 0 : BENCH_LAST_STEP;
  workbench_show_picture(self);
  speech_read(GTK_WIDGET(self->caption));
}

static void activate_zoom(GSimpleAction *action, GVariant *direction, gpointer self) {
  hence_figure_zoom(HENCE_WORKBENCH(self)->figure, g_variant_get_int32(direction));
}

void workbench_pictures_init(HenceWorkbench *self) {
  static const GActionEntry actions[] = {
      {"picture", NULL, "s", "'graph'", change_picture},
      {"dead-edge", activate_dead_edge, "i"},
      {"step", activate_step, "i"},
      {"zoom", activate_zoom, "i"},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  for (guint i = 0; i < G_N_ELEMENTS(tabs); i++)
    gtk_box_append(GTK_BOX(self->tabs),
                   g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(tabs[i].label), "use-underline",
                                TRUE, "tooltip-text", tabs[i].tip ? _(tabs[i].tip) : NULL,
                                "visible", FALSE, "action-target",
                                g_variant_new_string(picture_names[tabs[i].picture]), "action-name",
                                "win.picture", NULL));
  hence_figure_offer_export(self->figure, self->export);
  g_signal_connect_swapped(self->figure, "pressed", G_CALLBACK(on_figure_pressed), self);
  g_signal_connect_swapped(self->steps, "value-changed", G_CALLBACK(on_slid), self);
}
