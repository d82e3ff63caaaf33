/* What menus, keys and buttons do to the roster. */
#pragma once

#include "ui/roster/editor/hence-roster-editor.h"

/* `argument` says which person, rule or handout, where there is a choice. */
typedef void (*EditorFunc)(HenceRosterEditor *editor, guint argument);

/* Each part keeps its own table of these, which ends with a zeroed row. */
typedef struct {
  const char *name;
  EditorFunc run;
  const char *label; /* marked with N_(); for the menu and the list of shortcuts */
  ViewMenu menu;     /* N_VIEW_MENUS for none */
  const char *key;   /* may be NULL */
  guint not_for;     /* the shapes that lack it, as below */
  guint argument;
  gboolean optional; /* its menu item is hidden while it is disabled */
} EditorAction;

#define NOT_ROTATING (1 << ROSTER_ROTATING)
#define NOT_DAY (1 << ROSTER_DAY)        /* a single one */
#define NOT_DAYS (1 << (ROSTER_DAY + 1)) /* several by the hour */
#define NOT_BY_THE_HOUR (NOT_DAY | NOT_DAYS)

gboolean editor_lacks(HenceRosterEditor *editor, guint not_for);
void editor_add_actions(HenceRosterEditor *editor, const EditorAction *actions);

/* Makes a button, or a list's row, call `run`. Returns the widget. */
GtkWidget *editor_connect(HenceRosterEditor *editor, GtkWidget *widget, EditorFunc run,
                          guint argument);
