/* A roster is begun from nothing. */
#include "ui/roster/setup/forms.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/import.h"
#include "puzzles/roster/rules/workplaces.h"
#include "ui/manual/help.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/roster/fields/period-fields.h"
#include "ui/roster/import/spreadsheets.h"

G_DECLARE_FINAL_TYPE(HenceNewRosterForm, hence_new_roster_form, HENCE, NEW_ROSTER_FORM, HenceForm)

struct _HenceNewRosterForm {
  HenceForm parent;
  GtkListBox *list;
  GtkWidget *name, *rates_hint;
  GtkDropDown *workplace;
  AdwActionRow *workplace_row;
  GtkTextView *people;
  PeriodFields period;
  HenceHost *host;
};

static const RosterWorkplace *workplace_chosen(const HenceNewRosterForm *self) {
  return &roster_workplaces[gtk_drop_down_get_selected(self->workplace)];
}

static Period next_month(void) {
  Period period = {0};
  g_date_clear(&period.start, 1);
  g_date_set_time_t(&period.start, time(NULL));
  g_date_set_day(&period.start, 1);
  g_date_add_months(&period.start, 1);
  period.days = days_in_month(&period.start);
  return period;
}

static GDate next_week(void) {
  GDate date = {0};
  g_date_set_time_t(&date, time(NULL));
  do
    g_date_add_days(&date, 1);
  while (g_date_get_weekday(&date) - 1U != language_first_weekday());
  return date;
}

static void on_workplace_chosen(HenceNewRosterForm *self) {
  const RosterWorkplace *workplace = workplace_chosen(self);
  g_autofree char *description = g_markup_escape_text(_(workplace->description), -1);
  adw_action_row_set_subtitle(self->workplace_row, description);
  gboolean has_days = workplace->shape == ROSTER_DAY && workplace->columns > ROSTER_MAX_QUARTERS;
  gtk_widget_set_visible(self->rates_hint, has_days);
  period_fields_show(&self->period, period_parts_of(workplace->shape, has_days));
  if (has_days || workplace->shape == ROSTER_CALENDAR) {
    GDate start = has_days ? next_week() : next_month().start;
    period_fields_suggest(&self->period, &start,
                          workplace->columns / (has_days ? ROSTER_MAX_QUARTERS : 1));
  }
}

static void offer_workplaces(HenceNewRosterForm *self) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (const RosterWorkplace *workplace = roster_workplaces; workplace->id != NULL; workplace++)
    g_strv_builder_add(builder, _(workplace->title));
  g_auto(GStrv) titles = g_strv_builder_end(builder);
  drop_down_fill(self->workplace, titles, 0);
  on_workplace_chosen(self);
  g_signal_connect_swapped(self->workplace, "notify::selected", G_CALLBACK(on_workplace_chosen),
                           self);
}

/* GLib names a zone that it read from /etc/localtime by that path, if it is not a link. */
static char *local_zone(void) {
  g_autoptr(GTimeZone) zone = g_time_zone_new_local();
  const char *name = g_time_zone_get_identifier(zone);
  return g_ascii_isalpha(name[0]) && strchr(name, '/') != NULL ? g_strdup(name) : NULL;
}

static void on_opened(HenceView *view, gpointer data) {
  gboolean empty = roster_of(hence_work_document(hence_view_get_work(view)))->people->len == 0;
  gtk_widget_activate_action(GTK_WIDGET(view), "win.set-up-page", "s", empty ? "people" : "shifts");
}

/* A shop's weeks, with their hours and their budget, start on the weekday that it was begun on. */
static Roster *roster_of_period(const RosterWorkplace *workplace, PeriodParts parts,
                                const Period *period) {
  gboolean has_days = parts == (PERIOD_DATES | PERIOD_HOURS);
  guint columns = has_days                ? period->days * ROSTER_MAX_QUARTERS
                  : parts == PERIOD_HOURS ? period->quarters
                                          : period->days;
  Roster *roster = roster_new_for(workplace, &period->start, columns);
  roster_set_week_start(roster, has_days ? g_date_get_weekday(&period->start) - 1U
                                         : language_first_weekday());
  if (!has_days) {
    roster->opens = parts == PERIOD_HOURS ? period->opens : roster->opens;
    return roster;
  }
  roster_set_opening(roster, period->opens, period->quarters);
  for (guint index = 0; index < roster->rules->len; index++) {
    GArray *curve = roster_rule(roster, index)->curve;
    for (guint column = 0; curve != NULL && column < curve->len; column++)
      g_array_index(curve, guint, column) = roster_is_open(roster, (gint)column);
  }
  return roster;
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceNewRosterForm *self = HENCE_NEW_ROSTER_FORM(form);
  const RosterWorkplace *workplace = workplace_chosen(self);
  Period period = next_month();
  if (!period_fields_read(&self->period, &period, error))
    return FALSE;
  g_autoptr(Roster) roster = roster_of_period(workplace, self->period.parts, &period);
  g_free(roster->document.title);
  roster->document.title = field_dup_text(self->name);
  if (roster->time_zone == NULL && roster->shape != ROSTER_ROTATING)
    roster->time_zone = local_zone();
  g_autoptr(Source) people = lines_to_source(self->people, _("People"));
  gboolean blank = people->text != NULL && people->text[strspn(people->text, " \t\r\n")] == '\0';
  guint count;
  if (!blank && !roster_import_people(roster, people, &count, error))
    return FALSE;
  if (roster->shape == ROSTER_CALENDAR)
    roster_fit_to_staff(roster);
  hence_host_open_document(self->host, &roster->document, NULL, on_opened, NULL, NULL);
  return TRUE;
}

static void on_spreadsheet(HenceNewRosterForm *self) {
  HenceHost *host = self->host;
  gtk_window_destroy(GTK_WINDOW(self));
  spreadsheet_choose(host);
}

void new_roster_form_open(HenceHost *host) {
  HenceNewRosterForm *self = g_object_new(hence_new_roster_form_get_type(), NULL);
  Period period = next_month();
  self->host = host;
  help_set_topic(self, "rostering.md");
  period_fields_add(&self->period, self->list, 2, PERIOD_DATES, &period);
  offer_workplaces(self);
  hence_form_present(HENCE_FORM(self), GTK_WIDGET(host), _("Create"), self->name);
}

DEFINE_FORM(HenceNewRosterForm, hence_new_roster_form, "setup/hence-new-roster-form.ui", apply,
            CHILD(HenceNewRosterForm, list), CHILD(HenceNewRosterForm, name),
            CHILD(HenceNewRosterForm, rates_hint), CHILD(HenceNewRosterForm, workplace),
            CHILD(HenceNewRosterForm, people), CHILD(HenceNewRosterForm, workplace_row),
            HANDLER(on_spreadsheet))
