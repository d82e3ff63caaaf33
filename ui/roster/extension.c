/* What the window has for rosters. The folders point one way: setup, then editor and slots, then
 * fields. */
#include "ui/extension/extension.h"

#include "puzzles/roster/document/calendar.h"
#include "ui/base/hence-flow.h"
#include "ui/roster/editor/parts.h"
#include "ui/roster/fields/hence-date-field.h"
#include "ui/roster/import/learn.h"
#include "ui/roster/import/requests.h"
#include "ui/roster/import/spreadsheets.h"
#include "ui/roster/issue/parts.h"
#include "ui/roster/setup/forms.h"

/* In the order of their menu items and buttons. */
static void (*const parts[])(HenceRosterEditor *editor) =
    {
        duty_menu_attach,    cells_attach,      repair_attach,     cell_forms_attach,
        notes_attach,        typing_attach,     shift_bar_attach,  setup_attach,
        learn_attach,        requests_attach,   score_page_attach, /* before the questions, which
                                            may keep the end of a solve from it */
        nearest_row_attach,  questions_attach,  why_cell_attach,   swaps_attach,
        carrying_attach,     compliance_attach, issue_attach,      handout_attach,
        messages_attach,     changes_attach,    periods_attach,    year_attach,
        spreadsheets_attach, grades_attach,     views_attach,      redraft_attach,
        week_bar_attach,     bars_attach,       day_entry_attach, /* the last two in the order that
                                                                     they get keys */
};

static void attach(HenceView *view) {
  g_type_ensure(HENCE_TYPE_DATE_FIELD); /* templates name these two */
  g_type_ensure(HENCE_TYPE_FLOW);
  HenceRosterEditor *editor = hence_roster_editor_new(view);
  /* Cut off between two days, a month would look whole if its scrollbar were hidden. */
  g_object_set(gtk_widget_get_parent(GTK_WIDGET(editor_grid(editor))), "overlay-scrolling", FALSE,
               NULL);
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    parts[i](editor);
}

static char *summarise(const Document *document) {
  RosterShape shape = roster_of(document)->shape;
  guint rows = document->rows, days = roster_n_days(roster_of(document));
  if (shape == ROSTER_ROTATING)
    return g_strdup_printf(ngettext("Rotation of %u week", "Rotation of %u weeks", rows), rows);
  g_autofree char *people = g_strdup_printf(ngettext("%u person", "%u people", rows), rows);
  g_autofree char *length = g_strdup_printf(ngettext("%u day", "%u days", days), days);
  return g_strdup_printf("%s · %s", people, length);
}

static char *name_file(const Document *document) { return handout_stem(roster_of(document)); }

/* Two wards that start from one example must not replace each other's calendar events. */
static Document *copy_example(const Document *example) {
  Roster *copy = roster_copy(roster_of(example));
  roster_give_identity(copy);
  return &copy->document;
}

extern const Extension roster_extension;
const Extension roster_extension = {
    .kind = "roster",
    .attach = attach,
    .open = spreadsheet_open,
    .opens_pasted = TRUE,
    .summarise = summarise,
    .name_file = name_file,
    .copy_example = copy_example,
    .starters =
        (const Starter[]){{N_("New Roster"), N_("Plan a ward’s or a shop’s shifts"),
                           "x-office-calendar-symbolic", new_roster_form_open},
                          {N_("Open a Spreadsheet"), N_("Start from the rota that you have"),
                           "x-office-spreadsheet-symbolic", spreadsheet_choose},
                          {0}},
};
