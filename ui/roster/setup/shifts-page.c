#include "ui/roster/setup/hence-setup-page.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/exchange/exchange.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/roster/setup/forms.h"

static gboolean is_in_history(const Roster *roster, HnValue shift) {
  for (guint row = 0; row < roster->people->len; row++) {
    const GByteArray *history = roster_person(roster, row)->history;
    for (guint day = 0; day < history->len; day++)
      if (roster_shifts_of(roster, row, history->data[day]) == hn_domain_of(shift))
        return TRUE;
  }
  return FALSE;
}

static void remove_shift(HenceRosterEditor *editor, guint value) {
  const Roster *roster = editor_roster(editor);
  g_autoptr(Roster) edited = editor_copy(editor);
  roster_remove_shift(edited, value);
  setup_commit_removal(editor, edited, roster_duty_name(roster, ROSTER_ANYONE, value),
                       is_in_history(roster, value) ? _("In the history it is now days off.")
                                                    : NULL);
}

static void remove_post(HenceRosterEditor *editor, guint post) {
  g_autoptr(Roster) edited = editor_copy(editor);
  roster_remove_post(edited, post);
  setup_commit_removal(editor, edited, roster_post(editor_roster(editor), post)->name, NULL);
}

/* Takes the fact, which may be NULL. */
static void add_fact(GString *facts, char *fact) {
  if (fact != NULL)
    g_string_append_printf(facts, "%s%s", facts->len > 0 ? " · " : "", fact);
  g_free(fact);
}

static char *shift_facts(const Roster *roster, HnValue value) {
  const RosterShift *shift = roster_shift(roster, value);
  GString *facts = g_string_new(NULL);
  guint minutes = shift_length(shift);
  add_fact(facts, shift->n_parts > 0 ? shift_parts_text(shift, 0) : roster_shift_hours_text(shift));
  add_fact(facts, roster_hours_text(shift->on_call ? shift->counted
                                                   : minutes - MIN(shift->unpaid, minutes)));
  add_fact(facts, g_strdup(shift->by_hand ? _("Only Given by Hand") : NULL));
  HnDomain partners = shift_partners(roster, value);
  if (partners != 0) {
    g_autofree char *names = roster_shifts_text(roster, partners);
    /* Translators: %s is one or more shifts. */
    add_fact(facts, g_strdup_printf(_("Can be worked with %s"), names));
  }
  return g_string_free(facts, FALSE);
}

static void list_posts(HenceSetupPage *page, const Roster *roster) {
  setup_page_start_group(page, _("Posts"));
  for (guint index = 1; index <= roster->posts->len; index++) {
    const RosterPost *post = roster_post(roster, index);
    g_autoptr(GString) facts = g_string_new(NULL);
    add_fact(facts, g_strdup(roster_post_is_site(roster, index) ? _("Site") : post->site));
    add_fact(facts, roster_slot_text(roster, &(RosterRule){.who = post->who}, &post_holders_slot));
    add_fact(facts, roster_shifts_text(roster, post->shifts));
    setup_page_add(page, post->name, facts->str, index, post_form_open, remove_post);
  }
}

static void fill(HenceSetupPage *page, const Roster *roster) {
  guint n_work = hn_domain_size(roster_work_values(roster));
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    g_autofree char *facts = roster->shape != ROSTER_DAY ? shift_facts(roster, value) : NULL;
    GtkWidget *row =
        setup_page_add(page, shift->name, facts, value, shift_form_open,
                       shift->role == ROSTER_ROLE_WORK && n_work > 1 ? remove_shift : NULL);
    if (row != NULL)
      adw_action_row_add_prefix(ADW_ACTION_ROW(row), shift_swatch_new(roster, value));
  }
  list_posts(page, roster);
}

const SetupPageInfo shifts_page = {
    "shifts",
    N_("Shifts"),
    N_("What people can be given to do. Type its letters to put one in the grid."),
    fill,
    {{N_("Add Shift…"), shift_form_open, HN_NO_INDEX, NOT_BY_THE_HOUR},
     {N_("Add Activity…"), shift_form_open, HN_NO_INDEX, ~NOT_BY_THE_HOUR},
     {N_("Add Site…"), site_form_open, .not_for = ~NOT_DAYS},
     {N_("Add Post…"), post_form_open, HN_NO_INDEX, .is_offered = roster_is_recent}},
};
