#include "ui/view/view-private.h"

#include "puzzles/board/kind.h"
#include "ui/base/accessible.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.25

G_DEFINE_FINAL_TYPE(HenceView, hence_view, ADW_TYPE_BIN)

HenceWork *hence_view_get_work(HenceView *self) { return self->work; }
HenceGrid *hence_view_get_grid(HenceView *self) { return self->grid; }
GtkWindow *hence_view_get_window(HenceView *self) { return self->window; }
GPtrArray *hence_view_get_shortcuts(HenceView *self) { return self->shortcuts; }

void hence_view_add_widget(HenceView *self, ViewPlace place, GtkWidget *widget) {
  GtkBox *const boxes[] = {self->header_box, self->tools,      self->tools_end,
                           self->above_grid, self->below_grid, self->bar_start};
  gtk_box_append(boxes[place], widget);
}

void hence_view_set_stand_in(HenceView *self, GtkWidget *widget) {
  self->stand_in = widget;
  gtk_widget_set_hexpand(widget, TRUE);
  gtk_box_append(self->content, widget);
  g_object_bind_property(widget, "visible", gtk_widget_get_parent(GTK_WIDGET(self->grid)),
                         "visible", G_BINDING_INVERT_BOOLEAN);
  g_object_bind_property(widget, "visible", self->lines_label, "visible", G_BINDING_INVERT_BOOLEAN);
  g_object_bind_property(widget, "visible", self->tools, "sensitive", G_BINDING_INVERT_BOOLEAN);
}

void hence_view_show_grid(HenceView *self) {
  if (self->stand_in != NULL)
    gtk_widget_set_visible(self->stand_in, FALSE);
}

gboolean hence_view_focus_content(HenceView *self) {
  if (self->stand_in != NULL && gtk_widget_get_visible(self->stand_in))
    return gtk_widget_grab_focus(
        gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(self->stand_in)));
  return gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

/* A switcher with one page to offer is only in the way. */
static void update_switcher(HenceView *self) {
  guint count = 0;
  for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(self->pages)); page != NULL;
       page = gtk_widget_get_next_sibling(page))
    count += gtk_widget_get_visible(page);
  gtk_widget_set_visible(self->switcher, count > 1);
}

void hence_view_add_page(HenceView *self, const char *name, const char *title, GtkWidget *page) {
  gtk_stack_add_titled(self->pages, page, name, title);
  g_signal_connect_object(page, "notify::visible", G_CALLBACK(update_switcher), self,
                          G_CONNECT_SWAPPED);
  update_switcher(self);
}

void hence_view_show_page(HenceView *self, const char *name) {
  GtkWidget *page = gtk_stack_get_child_by_name(self->pages, name);
  if (page != NULL && gtk_widget_get_visible(page))
    gtk_stack_set_visible_child(self->pages, page);
  gtk_widget_set_visible(self->side, TRUE);
}

void hence_view_add_actions(HenceView *self, const GActionEntry *entries, guint n_entries,
                            gpointer data) {
  g_action_map_add_action_entries(G_ACTION_MAP(self->window), entries, (int)n_entries, data);
  for (guint i = 0; i < n_entries; i++)
    g_ptr_array_add(self->action_names, g_strdup(entries[i].name));
}

void hence_view_enable_action(HenceView *self, const char *name, gboolean enabled) {
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->window), name);
  if (G_IS_SIMPLE_ACTION(action))
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

void hence_view_add_shortcut(HenceView *self, const char *key, const char *action,
                             const char *title) {
  shortcuts_add(self->keys, self->shortcuts, key, action, title);
}

static void add_item(HenceView *self, ViewMenu menu, GMenuItem *item) {
  GMenu *const menus[N_VIEW_MENUS] = {self->new_menu,  self->export_menu,   self->print_menu,
                                      self->kind_menu, self->teach_menu,    self->view_menu,
                                      self->cell_menu, self->cell_more_menu};
  /* Teach is not offered while it is empty. */
  if (menu == VIEW_MENU_TEACH && g_menu_model_get_n_items(G_MENU_MODEL(self->teach_menu)) == 0)
    g_menu_prepend_submenu(self->submenus, _("_Teach"), G_MENU_MODEL(self->teach_menu));
  if (menu == VIEW_MENU_CELL_MORE && g_menu_model_get_n_items(G_MENU_MODEL(menus[menu])) == 0)
    g_menu_append_submenu(G_MENU(self->context_menu), _("_More"), G_MENU_MODEL(menus[menu]));
  g_menu_append_item(menus[menu], item);
}

void hence_view_add_menu_item(HenceView *self, ViewMenu menu, const char *label,
                              const char *action) {
  g_autoptr(GMenuItem) item = g_menu_item_new(label, action);
  add_item(self, menu, item);
}

void hence_view_add_optional_menu_item(HenceView *self, ViewMenu menu, const char *label,
                                       const char *action) {
  g_autoptr(GMenuItem) item = g_menu_item_new(label, action);
  g_menu_item_set_attribute(item, "hidden-when", "s", "action-disabled");
  add_item(self, menu, item);
}

void hence_view_set_marking(HenceView *self, gboolean marking) {
  marking_set_enabled(self->marking, marking);
}

gboolean view_is_complete(HenceView *self) {
  return self->solving_shown && !hence_work_document(self->work)->kind->optimises &&
         board_is_completed(hence_work_board(self->work), hence_work_marks(self->work));
}

/* A finished puzzle is shown as its picture, unless a reason is being shown on it. */
static void update_picture(HenceView *self) {
  if (self->solving_shown)
    hence_grid_switch_option(self->grid, SCENE_PICTURE,
                             hence_why_panel_is_clear(self->why) && view_is_complete(self));
}

void hence_view_set_solving(HenceView *self, gboolean solving) {
  static const char *const actions[] = {"show-forced",  "forced-depth", "why",  "why-not",
                                        "why-not-menu", "mistake",      "hint", "step",
                                        "step-back",    "solve"};
  self->solving_shown = solving;
  gtk_widget_set_visible(self->solving_bar, solving);
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    hence_view_enable_action(self, actions[i], solving);
  if (!solving) {
    asking_stop(self->asking);
    solving_stop(self->solving);
    hence_why_panel_clear(self->why);
    hence_grid_switch_option(self->grid, SCENE_PICTURE, FALSE);
  }
  forcing_refresh(self->forcing);
  update_picture(self);
}

void hence_view_offer_why(HenceView *self, gboolean offered) {
  gtk_widget_set_visible(GTK_WIDGET(self->why), offered);
  update_switcher(self);
}

void view_explain(HenceView *self, const Explanation *explanation) {
  if (explanation->step != NULL || explanation->overlay != NULL)
    hence_view_show_grid(self);
  hence_view_show_page(self, "why");
  hence_why_panel_show(self->why, explanation);
}

void hence_view_show_step(HenceView *self, HnStep *step) {
  if (step != NULL)
    hence_why_panel_show(self->why, &(Explanation){.step = step, .cell = HN_NO_INDEX});
  else
    hence_why_panel_clear(self->why);
}

void hence_view_show_answer(HenceView *self, const char *heading, const char *text,
                            const Overlay *overlay, GtkWidget *more) {
  view_explain(
      self,
      &(Explanation){
          .heading = heading, .text = text, .cell = HN_NO_INDEX, .overlay = overlay, .more = more});
  /* An answer that draws nothing leaves a finished picture in sight. */
  if (overlay == NULL && view_is_complete(self))
    hence_grid_switch_option(self->grid, SCENE_PICTURE, TRUE);
}

void hence_view_ask_why(HenceView *self, guint cell) { asking_why(self->asking, cell); }

static void forget_toast(HenceView *self, AdwToast *toast) {
  if (self->toast == toast)
    g_clear_weak_pointer(&self->toast);
}

void hence_view_toast(HenceView *self, const char *text) {
  /* Only the latest news matters, so it does not queue behind the last. */
  if (self->toast != NULL)
    adw_toast_dismiss(self->toast);
  g_autofree char *markup = g_markup_escape_text(text, -1);
  AdwToast *toast = adw_toast_new(markup);
  g_set_weak_pointer(&self->toast, toast);
  g_signal_connect_object(toast, "dismissed", G_CALLBACK(forget_toast), self, G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

#define UNDO_SECONDS 10

/* After another move, its button would undo that one instead. */
static void withdraw_undo(HenceView *self) {
  g_signal_handlers_disconnect_by_func(self->work, withdraw_undo, self);
  if (self->toast != NULL && adw_toast_get_action_name(self->toast) != NULL)
    adw_toast_dismiss(self->toast);
}

void hence_view_offer_undo(HenceView *self, const char *text) {
  hence_view_toast(self, text);
  adw_toast_set_button_label(self->toast, _("_Undo"));
  adw_toast_set_action_name(self->toast, "win.undo");
  adw_toast_set_timeout(self->toast, UNDO_SECONDS);
  g_signal_connect_swapped(self->work, "changed", G_CALLBACK(withdraw_undo), self);
}

GtkWidget *action_button_new(const char *label, const char *action) {
  GtkWidget *button = gtk_button_new_with_label(label);
  gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
  gtk_widget_set_halign(button, GTK_ALIGN_START);
  return button;
}

void hence_view_update_lines(HenceView *self) {
  g_autofree char *lines = hence_grid_describe_lines(self->grid);
  g_autoptr(GString) text = g_string_new(lines);
  g_string_replace(text, "\n", "    ", 0);
  gtk_label_set_text(self->lines_label, text->str);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->lines_label), lines);
}

void view_set_busy(HenceView *self, const char *text) {
  gtk_label_set_text(self->busy_label, text != NULL ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(self->position_label), text == NULL);
  gtk_widget_set_visible(self->spinner, text != NULL);
  gtk_spinner_set_spinning(GTK_SPINNER(self->spinner), text != NULL);
  hence_view_update_lines(self);
}

void view_keep_solution(HenceView *self, const HnValue *values) {
  g_free(self->solution);
  self->solution = g_memdup2(values, document_n_cells(hence_work_document(self->work)));
}

void view_pop_up(HenceView *self, GMenuModel *menu, guint cell) {
  g_clear_pointer(&self->popover, gtk_widget_unparent);
  self->popover = gtk_popover_menu_new_from_model(menu);
  hence_grid_pop_up(self->grid, GTK_POPOVER(self->popover), cell);
}

static void on_menu_requested(HenceView *self, guint cell) {
  view_pop_up(self, G_MENU_MODEL(self->context_menu), cell);
}

static void update_title(HenceView *self) {
  const Document *document = hence_work_document(self->work);
  g_autofree char *name = hence_work_dup_name(self->work);
  g_autofree char *title = g_strconcat(hence_work_get_modified(self->work) ? "• " : "", name, NULL);
  g_autofree char *subtitle = self->summarise(document);
  g_autofree char *window_title = g_strdup_printf(_("%s – Hence"), title);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(self->title, subtitle);
  gtk_window_set_title(self->window, window_title);
}

static void on_work_changed(HenceView *self) {
  const Work *work = hence_work_get(self->work);
  guint position = work_position(work), length = work_length(work);
  g_autofree char *text = g_strdup_printf(_("Step %u of %u"), position, length);
  gtk_label_set_text(self->position_label, length > 0 ? text : _("No steps yet"));
  self->following_work = TRUE;
  gtk_adjustment_configure(self->timeline, position, 0, MAX(length, 0.01), 1, 10, 0);
  self->following_work = FALSE;
  hence_view_enable_action(self, "undo", position > 0);
  hence_view_enable_action(self, "redo", position < length);
  hence_view_update_lines(self);
  update_picture(self);
}

static void on_board_changed(HenceView *self) {
  g_clear_pointer(&self->solution, g_free);
  update_title(self);
}

static void on_step_shown(HenceView *self, HnStep *step) {
  update_picture(self);
  g_signal_emit_by_name(self, "step-shown", step);
}

void hence_view_seek(HenceView *self, guint position) {
  gboolean handled = FALSE;
  g_signal_emit_by_name(self, "seeking", position, &handled);
  if (!handled)
    hence_work_seek(self->work, position);
}

static void activate_undo(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceWork *work = HENCE_VIEW(data)->work;
  hence_work_settle(work);
  hence_view_seek(data, work_position(hence_work_get(work)) - 1);
}

static void activate_redo(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceWork *work = HENCE_VIEW(data)->work;
  hence_view_seek(data, work_position(hence_work_get(work)) + 1);
}

static void activate_zoom_in(GSimpleAction *action, GVariant *parameter, gpointer self) {
  hence_grid_zoom_by(HENCE_VIEW(self)->grid, ZOOM_STEP);
}

static void activate_zoom_out(GSimpleAction *action, GVariant *parameter, gpointer self) {
  hence_grid_zoom_by(HENCE_VIEW(self)->grid, 1 / ZOOM_STEP);
}

static void activate_zoom_fit(GSimpleAction *action, GVariant *parameter, gpointer self) {
  hence_grid_zoom_to_fit(HENCE_VIEW(self)->grid);
}

/* For scripts and assistive tools. Rows and columns count from 1. */
static void activate_go_to(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceView *self = data;
  const Document *document = hence_work_document(self->work);
  guint row, column;
  g_variant_get(parameter, "(ii)", &row, &column);
  hence_view_show_grid(self);
  if (row - 1 < document->rows && column - 1 < document->columns)
    hence_grid_set_cursor(self->grid, (row - 1) * document->columns + column - 1);
  gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

static void activate_stop(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceView *self = data;
  asking_stop(self->asking);
  solving_stop(self->solving);
}

static void activate_dismiss(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceView *self = data;
  activate_stop(action, parameter, self);
  hence_why_panel_clear(self->why);
  hence_view_focus_content(self);
}

static void add_own_actions(HenceView *self) {
  const GActionEntry actions[] = {
      {"undo", activate_undo},         {"redo", activate_redo},
      {"zoom-in", activate_zoom_in},   {"zoom-out", activate_zoom_out},
      {"zoom-fit", activate_zoom_fit}, {"go-to", activate_go_to, "(ii)"},
      {"stop", activate_stop},         {"dismiss", activate_dismiss},
  };
  static const char *const keys[][3] = {
      {"<Control>z", "win.undo", N_("Undo")},
      {"<Control><Shift>z|<Control>y", "win.redo", N_("Redo")},
      {"<Control>plus|<Control>equal|<Control>KP_Add", "win.zoom-in", N_("Zoom in")},
      {"<Control>minus|<Control>KP_Subtract", "win.zoom-out", N_("Zoom out")},
      {"<Control>0", "win.zoom-fit", N_("Best fit")},
      {"F9", "win.side-panel", N_("Show or hide the side panel")},
      {"Escape", "win.dismiss", N_("Stop, or put the reason away")},
  };
  hence_view_add_actions(self, actions, G_N_ELEMENTS(actions), self);
  for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
    hence_view_add_shortcut(self, keys[i][0], keys[i][1], _(keys[i][2]));
  g_autoptr(GPropertyAction) side = g_property_action_new("side-panel", self->side, "visible");
  g_action_map_add_action(G_ACTION_MAP(self->window), G_ACTION(side));
  g_ptr_array_add(self->action_names, g_strdup("side-panel"));
}

HenceView *hence_view_new(HenceWork *work, SummariseFunc summarise) {
  HenceView *self = g_object_new(HENCE_TYPE_VIEW, NULL);
  self->work = g_object_ref(work);
  self->summarise = summarise;
  hence_grid_set_work(self->grid, work);
  hence_why_panel_set_grid(self->why, self->grid);
  return self;
}

void hence_view_open(HenceView *self) {
  self->window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
  self->solving_shown = TRUE;
  g_signal_connect_swapped(self->work, "board-changed", G_CALLBACK(on_board_changed), self);
  self->forcing = forcing_new(self);
  self->asking = asking_new(self);
  self->solving = solving_new(self);
  self->marking = marking_new(self);
  if (hence_work_document(self->work)->kind->keeps_progress)
    self->playing = playing_new(self);
  add_own_actions(self);
  view_add_access(self);
  g_signal_connect_swapped(self->work, "changed", G_CALLBACK(on_work_changed), self);
  g_signal_connect_swapped(self->work, "notify", G_CALLBACK(update_title), self);
  g_signal_connect_swapped(self->grid, "cursor-moved", G_CALLBACK(hence_view_update_lines), self);
  g_signal_connect_swapped(self->grid, "turned", G_CALLBACK(hence_view_update_lines), self);
  g_signal_connect_swapped(self->grid, "menu-requested", G_CALLBACK(on_menu_requested), self);
  g_signal_connect_swapped(self->why, "step-shown", G_CALLBACK(on_step_shown), self);
  update_title(self);
  on_work_changed(self);
  g_menu_append_submenu(self->submenus, _("_View"), G_MENU_MODEL(self->view_menu));
}

void hence_view_resume_progress(HenceView *self) {
  if (self->playing != NULL)
    playing_resume(self->playing);
}

void hence_view_close(HenceView *self) {
  g_signal_emit_by_name(self, "closing");
  g_clear_pointer(&self->popover, gtk_widget_unparent);
  g_signal_handlers_disconnect_by_data(self->work, self);
  g_signal_handlers_disconnect_by_data(self->grid, self);
  g_signal_handlers_disconnect_by_data(self->why, self);
  g_clear_pointer(&self->playing, playing_free);
  g_clear_pointer(&self->marking, marking_free);
  g_clear_pointer(&self->solving, solving_free);
  g_clear_pointer(&self->asking, asking_free);
  g_clear_pointer(&self->forcing, forcing_free);
  for (guint i = 0; i < self->action_names->len; i++)
    g_action_map_remove_action(G_ACTION_MAP(self->window), self->action_names->pdata[i]);
}

static void dispose(GObject *object) {
  g_clear_weak_pointer(&HENCE_VIEW(object)->toast);
  G_OBJECT_CLASS(hence_view_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  HenceView *self = HENCE_VIEW(object);
  g_object_unref(self->work);
  g_ptr_array_unref(self->action_names);
  g_ptr_array_unref(self->shortcuts);
  g_free(self->solution);
  G_OBJECT_CLASS(hence_view_parent_class)->finalize(object);
}

static void add_signals(void) {
  static const struct {
    const char *name;
    GType result, parameter;
  } table[] = {
      {"solve-requested", G_TYPE_BOOLEAN},
      {"solve-started", G_TYPE_NONE},
      {"solve-improved", G_TYPE_NONE, G_TYPE_POINTER},
      {"solve-finished", G_TYPE_BOOLEAN, G_TYPE_POINTER},
      {"why-unforced", G_TYPE_BOOLEAN, G_TYPE_UINT},
      {"seeking", G_TYPE_BOOLEAN, G_TYPE_UINT},
      {"step-shown", G_TYPE_NONE, G_TYPE_POINTER},
      {"marking", G_TYPE_NONE, G_TYPE_POINTER},
      {"completed", G_TYPE_NONE},
      {"closing", G_TYPE_NONE},
  };
  for (guint i = 0; i < G_N_ELEMENTS(table); i++)
    g_signal_new(table[i].name, HENCE_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0,
                 table[i].result == G_TYPE_BOOLEAN ? g_signal_accumulator_true_handled : NULL, NULL,
                 NULL, table[i].result, table[i].parameter != 0, table[i].parameter);
}

#define CHILD(name)                                                                                \
  { #name, G_STRUCT_OFFSET(HenceView, name) }

static void hence_view_class_init(HenceViewClass *class) {
  static const struct {
    const char *name;
    gssize offset;
  } children[] = {
      CHILD(title),          CHILD(header_box),
      CHILD(pen_box),        CHILD(tools),
      CHILD(tools_end),      CHILD(above_grid),
      CHILD(below_grid),     CHILD(toasts),
      CHILD(grid),           CHILD(why),
      CHILD(pages),          CHILD(side),
      CHILD(switcher),       CHILD(solving_bar),
      CHILD(spinner),        CHILD(lines_label),
      CHILD(forced_label),   CHILD(busy_label),
      CHILD(position_label), CHILD(timeline),
      CHILD(export_menu),    CHILD(print_menu),
      CHILD(kind_menu),      CHILD(teach_menu),
      CHILD(view_menu),      CHILD(cell_menu),
      CHILD(why_not_menu),   CHILD(submenus),
      CHILD(new_menu),       CHILD(context_menu),
      CHILD(bar_start),      CHILD(content),
      CHILD(steps),          CHILD(cell_more_menu),
  };
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_type_ensure(HENCE_TYPE_GRID);
  g_type_ensure(HENCE_TYPE_WHY_PANEL);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/hence/Hence/view/hence-view.ui");
  for (guint i = 0; i < G_N_ELEMENTS(children); i++)
    gtk_widget_class_bind_template_child_full(widget_class, children[i].name, FALSE,
                                              children[i].offset);
  add_signals();
}

static void hence_view_init(HenceView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  accessible_follow_stack(self->pages);
  accessible_follow_toasts(self->toasts);
  self->action_names = g_ptr_array_new_with_free_func(g_free);
  self->shortcuts = shortcuts_new();
  self->keys = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
  gtk_shortcut_controller_set_scope(self->keys, GTK_SHORTCUT_SCOPE_MANAGED);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(self->keys));
}
