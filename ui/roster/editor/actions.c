#include "ui/roster/editor/actions.h"

typedef struct {
  HenceRosterEditor *editor;
  EditorFunc run;
  guint argument;
} Call;

static Call *call_new(gpointer owner, Call call) {
  return object_keep(owner, g_memdup2(&call, sizeof call), g_free);
}

static void make_call(const Call *call) { call->run(call->editor, call->argument); }
static void on_action(GSimpleAction *action, GVariant *parameter, gpointer call) {
  make_call(call);
}

gboolean editor_lacks(HenceRosterEditor *editor, guint not_for) {
  const Roster *roster = editor_roster(editor);
  return (not_for & (roster_has_days(roster) ? NOT_DAYS : 1U << roster->shape)) != 0;
}

void editor_add_actions(HenceRosterEditor *editor, const EditorAction *actions) {
  for (const EditorAction *action = actions; action->name != NULL; action++) {
    if (editor_lacks(editor, action->not_for))
      continue;
    g_autofree char *detailed = g_strconcat("win.", action->name, NULL);
    Call *call = call_new(editor, (Call){editor, action->run, action->argument});
    hence_view_add_actions(editor_view(editor), &(GActionEntry){action->name, on_action}, 1, call);
    if (action->optional)
      hence_view_add_optional_menu_item(editor_view(editor), action->menu, _(action->label),
                                        detailed);
    else if (action->menu != N_VIEW_MENUS)
      hence_view_add_menu_item(editor_view(editor), action->menu, _(action->label), detailed);
    if (action->key != NULL) {
      g_autofree char *title = g_strdup(_(action->label));
      char *ellipsis = strstr(title, "…");
      if (ellipsis != NULL)
        *ellipsis = '\0';
      hence_view_add_shortcut(editor_view(editor), action->key, detailed, title);
    }
  }
}

GtkWidget *editor_connect(HenceRosterEditor *editor, GtkWidget *widget, EditorFunc run,
                          guint argument) {
  g_signal_connect_swapped(widget, GTK_IS_BUTTON(widget) ? "clicked" : "activated",
                           G_CALLBACK(make_call), call_new(widget, (Call){editor, run, argument}));
  return widget;
}
