#include "ui/roster/setup/hence-setup-page.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/pay.h"
#include "puzzles/roster/rules/upgrade.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/roster/setup/forms.h"

static RosterHoliday *holiday_at(const Roster *roster, guint index) {
  return &g_array_index(roster->holidays, RosterHoliday, index);
}

static const char *holiday_name(const RosterHoliday *holiday) {
  return holiday->name != NULL ? holiday->name : _("Holiday");
}

static void remove_holiday(HenceRosterEditor *editor, guint index) {
  g_autoptr(Roster) edited = editor_copy(editor);
  g_array_remove_index(edited->holidays, index);
  setup_commit_removal(editor, edited, holiday_name(holiday_at(editor_roster(editor), index)),
                       NULL);
}

/* To a day they matter only for pay. */
static gboolean has_use_for_holidays(const Roster *roster) {
  return roster->shape == ROSTER_CALENDAR || roster_has_days(roster) ||
         roster_anyone_is_paid(roster);
}

static void fill(HenceSetupPage *page, const Roster *roster) {
  g_autofree char *period = roster_period_text(roster, 0, roster->document.columns - 1);
  g_autofree char *details = g_strjoin(" · ", period, roster->time_zone, NULL);
  setup_page_add(page, roster->document.title != NULL ? roster->document.title : _("Roster"),
                 details, 0, dates_form_open, NULL);
  setup_page_start_group(page, _("Holidays"));
  for (guint index = 0; index < roster->holidays->len && has_use_for_holidays(roster); index++) {
    guint column = roster_column_of_date(roster, &holiday_at(roster, index)->date);
    g_autofree char *date = roster_period_text(roster, column, column);
    setup_page_add(page, holiday_name(holiday_at(roster, index)), date, index, holiday_form_open,
                   remove_holiday);
  }
}

const SetupPageInfo dates_page = {
    "dates",
    N_("Name and Dates"),
    N_("What the roster is called, and which days it covers."),
    fill,
    {{N_("Add Holiday…"), holiday_form_open, HN_NO_INDEX, .is_offered = has_use_for_holidays},
     {N_("Bring Up to Date…"), upgrade_form_open, .is_offered = roster_can_upgrade}},
};
