/* One open document in the window: its header bar, tools, grid, side pages and the bar of steps.
 * A view lasts as long as its document is open. Extensions add to it; see ui/extension.
 *
 * Signals:
 *   solve-requested () → gboolean handled
 *       TRUE keeps Solve from starting; see optimiser.h
 *   solve-started ()
 *   solve-improved (const HnResult *best)
 *   solve-finished (const HnResult *result) → gboolean handled
 *       after any solution has been marked; TRUE keeps the view from saying how it went
 *   why-unforced (guint cell) → gboolean handled
 *       why was asked of a cell that nothing forces; TRUE keeps the view from saying so
 *   seeking (guint position) → gboolean handled
 *       the user is going to another place in the log; TRUE takes that over
 *   step-shown (HnStep *step)   in the why panel; NULL when the panel is cleared
 *   marking (Mark *marks)       the marks as a stroke of a pen is about to leave them, to add to
 *   completed ()                the user's own marks have just met every rule
 *   closing ()                  the last moment to use the view; drop jobs and timers here */
#pragma once

#include "ui/grid/hence-grid.h"

#include <adwaita.h>

#define HENCE_TYPE_VIEW (hence_view_get_type())
G_DECLARE_FINAL_TYPE(HenceView, hence_view, HENCE, VIEW, AdwBin)

/* Gives a new line on a document, for the subtitle. */
typedef char *(*SummariseFunc)(const Document *document);

/* For a view's owner, which puts it in a window that is a GActionMap before opening it. */
HenceView *hence_view_new(HenceWork *work, SummariseFunc summarise);
void hence_view_open(HenceView *self);
void hence_view_close(HenceView *self);

/* If the kind keeps progress, takes up what was kept for this puzzle, and keeps it from now on. */
void hence_view_resume_progress(HenceView *self);

/* The view's own list of keys, for the shortcuts window. */
GPtrArray *hence_view_get_shortcuts(HenceView *self);

HenceWork *hence_view_get_work(HenceView *self);
HenceGrid *hence_view_get_grid(HenceView *self);
GtkWindow *hence_view_get_window(HenceView *self);

typedef enum {
  VIEW_PLACE_HEADER,     /* at the end of the header bar, before the menu */
  VIEW_PLACE_TOOLS,      /* in the bar above the grid, from its start */
  VIEW_PLACE_TOOLS_END,  /* likewise, at its end */
  VIEW_PLACE_ABOVE_GRID, /* the grid's whole width, as for a banner */
  VIEW_PLACE_BELOW_GRID,
  VIEW_PLACE_BAR, /* at the start of the bar with Solve, once the steps are folded */
} ViewPlace;

void hence_view_add_widget(HenceView *self, ViewPlace place, GtkWidget *widget);

/* A hidden scrolled window that takes the grid's place, and puts its tools out of use, whenever it
 * is made visible. The view hides it again when it has something to show on the grid. */
void hence_view_set_stand_in(HenceView *self, GtkWidget *widget);
void hence_view_show_grid(HenceView *self);
gboolean hence_view_focus_content(HenceView *self); /* whichever of the two is shown */

/* Reads the cursor's headers into the line under the grid again, after the grid was given others.
 */
void hence_view_update_lines(HenceView *self);

/* Puts Show Forced, Hint, Step and the timeline away until the View menu asks for them. */
void hence_view_fold_steps(HenceView *self);

/* A page of the side panel, beside the one named "why". It has about 300 pixels of width and does
 * its own scrolling. Hiding the widget hides the page. */
void hence_view_add_page(HenceView *self, const char *name, const char *title, GtkWidget *page);
void hence_view_show_page(HenceView *self, const char *name);

/* Adds actions named "win.NAME" for as long as the view is open. */
void hence_view_add_actions(HenceView *self, const GActionEntry *entries, guint n_entries,
                            gpointer data);
void hence_view_enable_action(HenceView *self, const char *name, gboolean enabled);

/* Binds a key, such as "<Control>r", to a detailed action, such as "win.repair". A text field gets
 * its keys first. `title`, if not NULL, lists it in the shortcuts window. */
void hence_view_add_shortcut(HenceView *self, const char *key, const char *action,
                             const char *title);

typedef enum {
  VIEW_MENU_NEW,       /* the primary menu's New submenu */
  VIEW_MENU_EXPORT,    /* its Import and Export submenu */
  VIEW_MENU_PRINT,     /* beside it */
  VIEW_MENU_KIND,      /* the kind's own section of the primary menu */
  VIEW_MENU_TEACH,     /* its Teach submenu */
  VIEW_MENU_VIEW,      /* its View submenu */
  VIEW_MENU_CELL,      /* the grid's context menu; it acts on the cursor or the selection */
  VIEW_MENU_CELL_MORE, /* its More submenu, which keeps it short enough for any screen */
  N_VIEW_MENUS,
} ViewMenu;

void hence_view_add_menu_item(HenceView *self, ViewMenu menu, const char *label,
                              const char *action);

/* The same, but it is hidden while its action is disabled. */
void hence_view_add_optional_menu_item(HenceView *self, ViewMenu menu, const char *label,
                                       const char *action);

/* The view has a palette of pens, and marks cells by strokes and keys. An editor that takes the
 * grid's signals itself turns that off. */
void hence_view_set_marking(HenceView *self, gboolean marking);

/* Shows or hides the bar with Show Forced, Hint, Step and Solve, and enables their actions. */
void hence_view_set_solving(HenceView *self, gboolean solving);

/* Hides or shows the why page, for a mode in which nothing is asked. */
void hence_view_offer_why(HenceView *self, gboolean offered);

/* Shows a step on the grid and in the why panel, without making it; NULL clears both. */
void hence_view_show_step(HenceView *self, HnStep *step);

/* Shows a heading and plain text in the why panel, and `overlay`, if not NULL, on the grid. `more`,
 * if not NULL, goes below the text. All of it goes at the next move. */
void hence_view_show_answer(HenceView *self, const char *heading, const char *text,
                            const Overlay *overlay, GtkWidget *more);

/* As if the user had asked why of this cell. */
void hence_view_ask_why(HenceView *self, guint cell);

/* Plain text. For errors, see dialogs.h. */
void hence_view_toast(HenceView *self, const char *text);

/* A toast about the last move, with a button to undo it. It goes with the next move. */
void hence_view_offer_undo(HenceView *self, const char *text);

/* A button with a text label, for the `more` of an answer. */
GtkWidget *action_button_new(const char *label, const char *action);

/* Undoes or redoes up to a position in the log, at the user's wish. It may take effect later. */
void hence_view_seek(HenceView *self, guint position);
