/* Handing the roster out: on paper, as a spreadsheet and as calendars; and reading one back in. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/issue/news.h"
#include "puzzles/roster/issue/page.h"
#include "puzzles/roster/layout/reading.h"
#include "ui/render/print/roster-pages.h"
#include "ui/roster/editor/days.h"
#include "ui/roster/editor/parts.h"

typedef struct {
  const Format *format; /* or NULL for pages */
  RosterPageSet pages;
  const char *title, *name; /* marked with N_(); the file's name has the roster's in it */
} Handout;

#define SHOWN_VIEW 0 /* in place of a set of pages */

enum { CHART, VIEW, PEOPLE, WORKBOOK, CSV, CALENDARS, PAGE };

static const Handout handouts[] = {
    /* Translators: a file's name; %s is the roster's title. */
    [CHART] = {NULL, ROSTER_PAGES_CHART, N_("Export Wall Chart"), N_("%s wall chart.pdf")},
    [VIEW] = {NULL, SHOWN_VIEW, N_("Export This View"), "%s.pdf"},
    [PEOPLE] = {NULL, ROSTER_PAGES_PEOPLE, N_("Export Personal Pages"),
                N_("%s personal pages.pdf")},
    [WORKBOOK] = {&roster_xlsx_format, 0, N_("Export Spreadsheet"), "%s.xlsx"},
    [CSV] = {&roster_csv_format, 0, N_("Export CSV"), "%s.csv"},
    [CALENDARS] = {&roster_ics_format, 0, N_("Choose a Folder for the Calendars")},
    [PAGE] = {&roster_page_format, 0, N_("Save the Page for Phones"), "%s.html"},
};

/* What the user has asked for, from the file chooser on. */
typedef struct {
  HenceRosterEditor *editor;
  const Handout *handout;
  Job *job;
} Order;

typedef struct {
  const Handout *handout;
  RosterPageSet pages;
  Board *board;
  Document *document; /* with the marks */
  GFile *file;
  GError *error;
} Export;

/* The pages by day are the ones with bars. */
static RosterView shown_view(HenceRosterEditor *editor) {
  RosterView view = editor_get_shown_view(editor);
  return view == ROSTER_VIEW_PEOPLE && days_are_close_up(editor) ? ROSTER_VIEW_DAYS : view;
}

/* Pages have patterns if the grid has. */
static RosterPageSet as_shown(HenceRosterEditor *editor, RosterPageSet set) {
  if (set == SHOWN_VIEW)
    set = roster_pages_of_view(shown_view(editor));
  return set | (theme_get(theme_style_of_desktop())->patterns ? ROSTER_PAGES_PATTERNS : 0);
}

static void export_free(gpointer data) {
  Export *export = data;
  board_unref(export->board);
  document_unref(export->document);
  g_object_unref(export->file);
  g_clear_error(&export->error);
  g_free(export);
}

static gboolean replace(GFile *file, GBytes *bytes, GError **error) {
  const char *path = g_file_peek_path(file);
  if (bytes != NULL && path == NULL)
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                        _("Choose a folder on this computer."));
  return bytes != NULL && path != NULL && file_replace(path, bytes, error);
}

static void write_calendars(Export *export) {
  const Roster *roster = roster_of(export->document);
  g_auto(GStrv) names = roster_calendar_names(roster);
  for (guint row = 0; names[row] != NULL && export->error == NULL; row++) {
    g_autoptr(GFile) file = g_file_get_child(export->file, names[row]);
    g_autoptr(GBytes) bytes = roster_calendar_write(roster, row, &export->error);
    replace(file, bytes, &export->error);
  }
}

static gpointer run_export(Job *job, gpointer input) {
  Export *export = input;
  const Handout *handout = export->handout;
  if (handout == &handouts[CALENDARS]) {
    write_calendars(export);
    return NULL;
  }
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GBytes) bytes =
      handout->format != NULL
          ? handout->format->write(&export->document, 1, losses, &export->error)
          : roster_pages_pdf(export->board, export->document->marks, export->pages, 0, 0);
  replace(export->file, bytes, &export->error);
  return NULL;
}

static void on_exported(gpointer owner, gpointer result, gpointer input) {
  HenceRosterEditor *editor = owner;
  const Export *export = input;
  g_autofree char *path = g_file_get_parse_name(export->file);
  g_autofree char *name = g_path_get_basename(path);
  guint count = export->document->rows;
  gtk_widget_set_cursor(GTK_WIDGET(editor_view(editor)), NULL);
  if (export->error != NULL)
    dialog_error(editor_front(editor), _("The Roster Could Not Be Exported"),
                 export->error->message);
  else if (export->handout == &handouts[CALENDARS])
    editor_toast(
        editor,
        ngettext("%u calendar was saved in “%s”.", "%u calendars were saved in “%s”.", count),
        count, name);
  else
    editor_toast(editor, _("“%s” was saved."), name);
}

static void on_file_named(GFile *file, gpointer data) {
  static const JobType type = {.run = run_export, .done = on_exported, .free_input = export_free};
  Order *order = data;
  HenceRosterEditor *editor = order->editor;
  Export *export = g_new(Export, 1);
  *export = (Export){order->handout, as_shown(editor, order->handout->pages),
                     board_ref(hence_work_board(editor_work(editor))),
                     &editor_copy(editor)->document, g_object_ref(file)};
  gtk_widget_set_cursor_from_name(GTK_WIDGET(editor_view(editor)), "progress");
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(job_drop), &order->job);
  job_start(&order->job, &type, editor, export);
}

char *handout_stem(const Roster *roster) {
  g_autofree char *date = roster->shape != ROSTER_ROTATING ? roster_iso_date(&roster->start) : NULL;
  return g_strjoin(" ", roster_title_text(roster), date, NULL);
}

static void export_as(HenceRosterEditor *editor, guint which) {
  const Handout *handout = &handouts[which];
  Order *order = object_keep(editor, g_memdup2(&(Order){editor, handout}, sizeof(Order)), g_free);
  if (handout == &handouts[CALENDARS]) {
    dialog_folder(editor_front(editor), _(handout->title), on_file_named, order);
    return;
  }
  g_autofree char *period = handout_stem(editor_roster(editor));
  const char *view =
      which == VIEW ? roster_view_title(editor_roster(editor), shown_view(editor)) : NULL;
  g_autofree char *stem = g_strjoin(" ", period, view, NULL);
  g_autofree char *name = g_strdup_printf(_(handout->name), stem);
  dialog_save(editor_front(editor), _(handout->title), g_strdelimit(name, "/", '-'), on_file_named,
              order);
}

static void choose_page_file(gpointer editor) { export_as(editor, PAGE); }

/* Which shifts are leave is read from their names, so the user hears what has been hidden. */
static void export_page(HenceRosterEditor *editor, guint unused) {
  g_autofree char *hidden = roster_hidden_shifts_text(editor_roster(editor));
  if (hidden == NULL)
    choose_page_file(editor);
  else
    dialog_confirm(editor_front(editor), _("Leave Is Kept Private"), hidden, _("Continue"),
                   choose_page_file, editor);
}

typedef struct {
  Snapshot *snapshot;
  RosterPageSet set;
  RosterPages *pages;
} Printing;

static void on_begin_print(GtkPrintOperation *operation, GtkPrintContext *context,
                           Printing *printing) {
  printing->pages =
      roster_pages_new(printing->snapshot->board, printing->snapshot->marks, printing->set,
                       gtk_print_context_get_width(context), gtk_print_context_get_height(context));
  object_keep(operation, printing->pages, (GDestroyNotify)roster_pages_free);
  gtk_print_operation_set_n_pages(operation, (int)roster_pages_count(printing->pages));
}

static void on_draw_page(Printing *printing, GtkPrintContext *context, int page) {
  roster_pages_paint(printing->pages, gtk_print_context_get_cairo_context(context), page);
}

static void print_pages(HenceRosterEditor *editor, guint set) {
  g_autoptr(GtkPageSetup) paper = gtk_page_setup_new();
  gtk_page_setup_set_orientation(paper, set == ROSTER_PAGES_PEOPLE
                                            ? GTK_PAGE_ORIENTATION_PORTRAIT
                                            : GTK_PAGE_ORIENTATION_LANDSCAPE);
  g_autoptr(GtkPrintOperation) operation =
      g_object_new(GTK_TYPE_PRINT_OPERATION, "default-page-setup", paper, NULL);
  hence_work_settle(editor_work(editor));
  Printing *printing = object_keep(operation, g_new0(Printing, 1), g_free);
  printing->snapshot =
      object_keep(operation, snapshot_new(editor_work(editor), HN_NO_INDEX), snapshot_free);
  printing->set = as_shown(editor, set);
  g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin_print), printing);
  g_signal_connect_swapped(operation, "draw-page", G_CALLBACK(on_draw_page), printing);
  dialog_print(hence_view_get_window(editor_view(editor)), operation);
}

void handout_attach(HenceRosterEditor *editor) {
  static const EditorAction handing[] = {
      {"print-view", print_pages, N_("Print This View…"), VIEW_MENU_PRINT, "<Control>p",
       .argument = SHOWN_VIEW},
      {"print-chart", print_pages, N_("Print Wall Chart…"), VIEW_MENU_PRINT,
       .argument = ROSTER_PAGES_CHART},
      {"print-people", print_pages, N_("Print Personal Pages…"), VIEW_MENU_PRINT,
       .argument = ROSTER_PAGES_PEOPLE},
      {"export-view", export_as, N_("This View as PDF…"), VIEW_MENU_EXPORT, NULL,
       NOT_ROTATING | NOT_DAY, VIEW},
      {"export-chart", export_as, N_("Wall Chart as PDF…"), VIEW_MENU_EXPORT, .argument = CHART},
      {"export-people", export_as, N_("Personal Pages as PDF…"), VIEW_MENU_EXPORT,
       .argument = PEOPLE},
      {"export-workbook", export_as, N_("Spreadsheet (XLSX)…"), VIEW_MENU_EXPORT,
       .argument = WORKBOOK},
      {"export-csv", export_as, N_("Spreadsheet (CSV)…"), VIEW_MENU_EXPORT, .argument = CSV},
      {"export-calendars", export_as, N_("A Calendar for Each Person…"), VIEW_MENU_EXPORT, NULL,
       NOT_ROTATING, .argument = CALENDARS},
      {"export-page", export_page, N_("Page for Phones…"), VIEW_MENU_EXPORT, NULL,
       NOT_ROTATING | NOT_DAY},
      {0},
  };
  editor_add_actions(editor, handing);
  g_autoptr(GMenu) menu = g_menu_new(), copies = g_menu_new();
  for (const EditorAction *action = handing; action->name != NULL; action++) {
    g_autofree char *detailed = g_strconcat("win.", action->name, NULL);
    if (!editor_lacks(editor, action->not_for))
      g_menu_append(copies, _(action->label), detailed);
  }
  if (!editor_lacks(editor, NOT_ROTATING | NOT_DAY)) {
    g_autoptr(GMenu) versions = g_menu_new();
    g_menu_append(versions, _("Issue…"), "win.issue");
    g_menu_append(versions, _("Changes…"), "win.changes");
    g_menu_append_section(menu, NULL, G_MENU_MODEL(versions));
    g_menu_append(copies, _("A Message for Each Person…"), "win.messages");
  }
  g_menu_append_section(menu, NULL, G_MENU_MODEL(copies));
  g_autoptr(GMenu) look = g_menu_new();
  g_menu_append(look, _("_Patterns on Colours"), "win.patterns");
  g_menu_append_section(menu, NULL, G_MENU_MODEL(look));
  GtkWidget *button =
      /* Translators: a verb: the menu for printing and exporting a roster. */
      g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Hand Out"), "menu-model", menu, NULL);
  control_set_name(button, _("Hand Out"));
  hence_view_add_widget(editor_view(editor), VIEW_PLACE_HEADER, button);
}
