/* The Set Up window, whose pages list what a roster has. */
#include "ui/roster/setup/hence-setup-page.h"

#include "puzzles/roster/exchange/by-the-hour.h"
#include "ui/base/accessible.h"
#include "ui/manual/help.h"
#include "ui/roster/setup/forms.h"

static const SetupPageInfo *const pages[] = {&dates_page, &people_page, &shifts_page,
                                             &cover_page, &rules_page,  &leave_page};

G_DECLARE_FINAL_TYPE(HenceSetupWindow, hence_setup_window, HENCE, SETUP_WINDOW, AdwWindow)

struct _HenceSetupWindow {
  AdwWindow parent;
  GtkWidget *header, *next;
  AdwToastOverlay *toasts;
  GtkStack *stack;
  HenceRosterEditor *editor;
};

G_DEFINE_FINAL_TYPE(HenceSetupWindow, hence_setup_window, ADW_TYPE_WINDOW)

static void undo(GtkWidget *widget, const char *action, GVariant *parameter) {
  HenceRosterEditor *editor = HENCE_SETUP_WINDOW(widget)->editor;
  guint position = work_position(hence_work_get(editor_work(editor)));
  if (position > 0)
    hence_view_seek(editor_view(editor), position - 1);
}

static gboolean on_toast(HenceSetupWindow *self, const char *text, gboolean undoable) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  AdwToast *toast = adw_toast_new(markup);
  if (undoable)
    g_object_set(toast, "button-label", _("_Undo"), "action-name", "setup.undo", NULL);
  /* After another move, its button would undo the wrong thing. */
  g_signal_connect_object(self->editor, "changed", G_CALLBACK(adw_toast_dismiss), toast,
                          G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast(self->toasts, toast);
  return TRUE;
}

static GtkWidget *next_page(HenceSetupWindow *self) {
  return gtk_widget_get_next_sibling(gtk_stack_get_visible_child(self->stack));
}

static void on_next(HenceSetupWindow *self) {
  gtk_stack_set_visible_child(self->stack, next_page(self));
}

static void on_page_shown(HenceSetupWindow *self) {
  gtk_widget_set_visible(self->next, next_page(self) != NULL);
}

/* Tab would go down the list of pages and turn to each, so only the last could be entered. */
static gboolean on_sidebar_key(HenceSetupWindow *self, guint keyval) {
  if (keyval == GDK_KEY_ISO_Left_Tab)
    return gtk_widget_child_focus(self->header, GTK_DIR_TAB_BACKWARD);
  return keyval == GDK_KEY_Tab &&
         gtk_widget_child_focus(GTK_WIDGET(self->stack), GTK_DIR_TAB_FORWARD);
}

static void on_unrealize(HenceSetupWindow *self) {
  g_signal_handlers_disconnect_by_data(self->editor, self);
  g_signal_handlers_disconnect_by_data(self->stack, self);
  editor_set_front(self->editor, NULL);
}

static void open_at(HenceRosterEditor *editor, const char *page) {
  if (HENCE_IS_SETUP_WINDOW(editor_front(editor)))
    return;
  HenceSetupWindow *self = g_object_new(hence_setup_window_get_type(), "transient-for",
                                        hence_view_get_window(editor_view(editor)), NULL);
  self->editor = editor;
  editor_set_front(editor, GTK_WIDGET(self));
  help_set_topic(self, "rostering.md#2-check-the-shifts-cover-and-rules");
  g_signal_connect_swapped(self->stack, "notify::visible-child", G_CALLBACK(on_page_shown), self);
  for (guint i = 0; i < G_N_ELEMENTS(pages); i++)
    if (!editor_lacks(editor, pages[i]->not_for))
      gtk_stack_add_titled(self->stack, hence_setup_page_new(editor, pages[i]), pages[i]->name,
                           _(pages[i]->title));
  gtk_stack_set_visible_child_name(self->stack, page);
  on_page_shown(self);
  g_signal_connect_swapped(editor, "toast", G_CALLBACK(on_toast), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(gtk_window_destroy), self);
  gtk_widget_grab_focus(adw_bin_get_child(ADW_BIN(gtk_stack_get_visible_child(self->stack))));
  gtk_window_present(GTK_WINDOW(self));
}

static void open_setup(HenceRosterEditor *editor, guint unused) {
  open_at(editor, editor_roster(editor)->people->len == 0 ? "people" : "rules");
}

static void open_page(GSimpleAction *action, GVariant *name, gpointer editor) {
  open_at(editor, g_variant_get_string(name, NULL));
}

static void offer_the_hour(HenceRosterEditor *editor) {
  hence_view_enable_action(editor_view(editor), "by-the-hour",
                           roster_suits_the_hour(editor_roster(editor)));
}

void setup_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"set-up", open_setup, N_("Set Up the Roster…"), VIEW_MENU_KIND, "<Control>e"},
      {"next-period", next_period_form_open, N_("Next Period…"), VIEW_MENU_KIND, NULL,
       NOT_ROTATING},
      {"by-the-hour", by_the_hour_open, N_("Open a Copy by the Hour"), VIEW_MENU_KIND,
       .optional = TRUE},
      {0},
  };
  editor_add_actions(editor, actions);
  offer_the_hour(editor);
  g_signal_connect(editor, "roster-changed", G_CALLBACK(offer_the_hour), NULL);
  hence_view_add_actions(editor_view(editor), &(GActionEntry){"set-up-page", open_page, "s"}, 1,
                         editor);
  hence_view_add_widget(editor_view(editor), VIEW_PLACE_HEADER,
                        g_object_new(GTK_TYPE_BUTTON, "label", _("Set Up…"), "action-name",
                                     "win.set-up", "tooltip-text",
                                     _("Dates, people, shifts, cover, rules and leave"), NULL));
}

static void hence_setup_window_class_init(HenceSetupWindowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget, ROSTER_UI "setup/hence-setup-window.ui");
  gtk_widget_class_bind_template_child(widget, HenceSetupWindow, header);
  gtk_widget_class_bind_template_child(widget, HenceSetupWindow, next);
  gtk_widget_class_bind_template_child(widget, HenceSetupWindow, toasts);
  gtk_widget_class_bind_template_child(widget, HenceSetupWindow, stack);
  gtk_widget_class_bind_template_callback(widget, on_next);
  gtk_widget_class_bind_template_callback(widget, on_sidebar_key);
  gtk_widget_class_bind_template_callback(widget, on_unrealize);
  gtk_widget_class_install_action(widget, "setup.undo", NULL, undo);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_z, GDK_CONTROL_MASK, "setup.undo", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void hence_setup_window_init(HenceSetupWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  accessible_follow_stack(self->stack);
  accessible_follow_toasts(self->toasts);
}
