#include "app/cli/issued.h"

#include "app/cli/filled.h"

static int since_given;
static char *person_given;

const GOptionEntry issued_listing_options[] = {
    {"since", 0, 0, G_OPTION_ARG_INT, &since_given,
     N_("Compare with this version (the last that differs, unless given)"), "N"},
    {"person", 0, 0, G_OPTION_ARG_STRING, &person_given, N_("Only for this person"), "ID"},
    {NULL},
};

Roster *issued_open(const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Board) board = roster_board_open(path, &error);
  if (board == NULL) {
    fail_with(error);
    return NULL;
  }
  /* What was changed in a text editor has no time. */
  Roster *roster = roster_copy(roster_of(board->document));
  if (roster_is_recording(&roster->document))
    roster_record_cells(&roster->document, NULL, 0);
  return roster;
}

Roster *issued_open_calendar(const char *path) {
  g_autoptr(Roster) roster = issued_open(path);
  if (roster == NULL || roster_goes_by_dates(roster))
    return g_steal_pointer(&roster);
  g_autoptr(GError) error = NULL;
  source_fail(&(Source){.name = path}, 1, SOURCE_ERROR_UNSUPPORTED, &error, "%s",
              _("This command is for a roster with a column for each date."));
  fail_with(error);
  return NULL;
}

gboolean issued_check_output(const char *output) {
  make_way_for(output);
  if (output != NULL && (is_standard_output(output) ||
                         path_has_extension(output, roster_kind.formats[0]->extensions)))
    return TRUE;
  fail_call("%s", _("Give --output OUT.roster, which may be the same file."));
  return FALSE;
}

Outcome issued_save(Roster *roster, const char *output) {
  g_autoptr(GError) error = NULL;
  Document *document = &roster->document;
  return documents_save(&document, 1, output, &error) ? OUTCOME_YES : fail_with(error);
}

void issued_reply_output(const char *output) {
  g_autoptr(GString) out = g_string_new(NULL);
  reply_open(out, NULL, '{');
  reply_string(out, "output", output);
  g_print("%s}\n", out->str);
}

static gboolean find_version(const Roster *roster, int since, guint *version) {
  guint latest = roster_latest_version(roster);
  *version = since != 0 ? (guint)since : roster_version_last_seen(roster, roster->document.marks);
  if (since != 0 && latest == 0)
    fail_call("%s", _("The roster has not been issued, so it has no versions."));
  else if (*version > latest)
    fail_call(_("--since takes a version from 1 to %u here."), latest);
  return *version <= latest;
}

/* They may have been removed since. */
static const char *find_person(const Roster *roster, const char *text) {
  guint row = roster_find_person(roster, text);
  if (row != HN_NO_INDEX)
    return roster_person(roster, row)->id;
  for (guint i = 0; i < roster_count_amendments(roster); i++) {
    const char *id = roster_amendment_id(roster, roster_amendment(roster, i));
    if (g_str_equal(id, text))
      return id;
  }
  fail_call(_("There is nobody called “%s”."), text);
  return NULL;
}

Roster *issued_open_to_list(const char *path, guint *since, const char **person) {
  g_autoptr(Roster) roster = issued_open_calendar(path);
  if (roster == NULL || !find_version(roster, since_given, since))
    return NULL;
  *person = person_given != NULL ? find_person(roster, person_given) : NULL;
  return person_given == NULL || *person != NULL ? g_steal_pointer(&roster) : NULL;
}
