#include "ui/roster/setup/hence-setup-page.h"

#include "puzzles/roster/document/calendar.h"
#include "ui/roster/setup/forms.h"

static void remove_person(HenceRosterEditor *editor, guint row) {
  const Roster *roster = editor_roster(editor);
  g_autoptr(Roster) edited = editor_copy(editor);
  roster_remove_person(edited, row);
  g_autoptr(GString) note = g_string_new(NULL);
  for (guint number = 1; number <= roster->posts->len; number++) {
    const RosterPost *post = roster_post(roster, number);
    if (roster_find_post(edited, post->id) != ROSTER_NO_POST)
      continue;
    if (note->len > 0)
      g_string_append_c(note, ' ');
    g_string_append_printf(note, _("“%s” was removed."), post->name);
  }
  setup_commit_removal(editor, edited, roster_person(roster, row)->name,
                       note->len > 0 ? note->str : NULL);
}

static void add_date(GStrvBuilder *facts, const Roster *roster, const GDate *date, gboolean last) {
  if (!g_date_valid(date))
    return;
  g_autofree char *day = roster_day_text(roster, roster_column_of_date(roster, date));
  /* Translators: %s is the last or the first day on which someone is employed. */
  g_autofree char *text =
      g_strdup_printf(last ? _("Employed until %s") : _("Employed from %s"), day);
  g_strv_builder_add(facts, text);
}

static void add_employment(GStrvBuilder *facts, const Roster *roster, const RosterPerson *person) {
  if (person->grade != NULL)
    g_strv_builder_add(facts, person->grade);
  if (person->bank)
    g_strv_builder_add(facts, _("Bank Staff"));
  if (person->supernumerary)
    g_strv_builder_add(facts, _("Not Counted Towards Cover"));
  add_date(facts, roster, &person->from, FALSE);
  add_date(facts, roster, &person->until, TRUE);
}

static void fill(HenceSetupPage *page, const Roster *roster) {
  for (guint row = 0; row < roster->people->len; row++) {
    const RosterPerson *person = roster_person(roster, row);
    g_autoptr(GStrvBuilder) facts = g_strv_builder_new();
    g_autofree char *hours = roster_hours_text(person->contract);
    /* Translators: %s is an amount, such as "37.5 hours". */
    g_autofree char *contract = g_strdup_printf(_("%s a week"), hours);
    g_autofree char *start = g_strdup_printf(_("Starts in week %u of the cycle"), row + 1);
    if (roster->shape == ROSTER_ROTATING || person->contract > 0)
      g_strv_builder_add(facts, roster->shape == ROSTER_ROTATING ? start : contract);
    g_autofree char *money = roster_money_text(person->rate);
    /* Translators: %s is a sum of money. */
    g_autofree char *rate = g_strdup_printf(_("%s an hour"), money);
    if (person->rate > 0)
      g_strv_builder_add(facts, rate);
    add_employment(facts, roster, person);
    g_strv_builder_addv(facts, (const char **)person->groups);
    g_strv_builder_addv(facts, (const char **)person->skills);
    g_auto(GStrv) list = g_strv_builder_end(facts);
    g_autofree char *subtitle = g_strjoinv(" · ", list);
    setup_page_add(page, person->name, subtitle, row, person_form_open, remove_person);
  }
}

const SetupPageInfo people_page = {
    "people",
    N_("People"),
    N_("Each person has a row of the roster."),
    fill,
    {{N_("Add Person…"), person_form_open, HN_NO_INDEX},
     {N_("Paste People…"), import_pasted, IMPORT_PEOPLE},
     {N_("Import People…"), import_file, IMPORT_PEOPLE}},
};
