#include "puzzles/roster/issue/news.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/words/words.h"

#define MOST_BREACHES_TOLD 4

char *roster_moment_text(const Roster *roster, gint64 time) {
  g_autoptr(GTimeZone) zone =
      roster->time_zone != NULL ? roster_time_zone(roster) : g_time_zone_new_local();
  g_autoptr(GDateTime) universal = g_date_time_new_from_unix_utc(time);
  g_autoptr(GDateTime) local = g_date_time_to_timezone(universal, zone);
  g_autofree char *day = g_date_time_format(local, language_date_format(DATE_WEEKDAY));
  g_autofree char *clock = g_date_time_format(local, "%H:%M");
  return g_strdup_printf("%s, %s", day, clock);
}

char *roster_version_text(const Roster *roster, guint version) {
  g_autofree char *moment = roster_moment_text(roster, roster_issue_of(roster, version)->time);
  /* Translators: %s is a day and a time: "Tue 2 Mar, 14:05". */
  return g_strdup_printf(_("Version %u, issued %s"), version, moment);
}

char *roster_edition_text(const Roster *roster) {
  guint latest = roster_latest_version(roster);
  if (latest == 0)
    return g_strdup(_("Not issued yet"));
  g_autoptr(GArray) later = roster_cell_changes(roster, roster->document.marks, latest, ROSTER_NOW);
  return later->len > 0 ? g_strdup_printf(_("Version %u, with later changes"), latest)
                        : roster_version_text(roster, latest);
}

char *roster_change_text(const Roster *roster, gint column, const RosterEntry *before,
                         const RosterEntry *after) {
  g_autofree char *day = roster_entry_heading(roster, column);
  g_autofree char *was = roster_entry_text(before), *is = roster_entry_text(after);
  /* Translators: a day, what someone now has on it, and what they had. */
  return g_strdup_printf(_("%s: %s instead of %s"), day, is, was);
}

char *roster_amendment_text(const Roster *roster, const RosterAmendment *amendment) {
  return roster_change_text(roster, roster_amendment_column(roster, amendment), amendment->before,
                            amendment->after);
}

char *roster_amendment_occasion(const Roster *roster, const RosterAmendment *amendment) {
  static const char *const causes[] = {
      [ROSTER_CAUSE_HAND] = NC_("cause of a change", "By hand"),
      [ROSTER_CAUSE_SWAP] = NC_("cause of a change", "By a swap"),
      [ROSTER_CAUSE_REPAIR] = NC_("cause of a change", "By a repair"),
      [ROSTER_CAUSE_SOLVE] = NC_("cause of a change", "By Solve"),
      [ROSTER_CAUSE_LEAVE] = NC_("cause of a change", "Leave or absence"),
      [ROSTER_CAUSE_SET_UP] = NC_("cause of a change", "In Set Up"),
  };
  const char *cause = g_dpgettext2(NULL, "cause of a change", causes[amendment->cause]);
  g_autofree char *moment =
      amendment->time != 0 ? roster_moment_text(roster, amendment->time) : NULL;
  g_autofree char *occasion = moment != NULL ? g_strdup_printf("%s, %s", cause, moment)
                                             : g_strdup(_("Changed outside Hence"));
  return g_strjoin(" · ", occasion, amendment->note, NULL);
}

typedef struct {
  const Roster *roster;
  guint *rows; /* for each amendment */
} Sorting;

/* Those who have been removed come last. */
static int compare_people(gconstpointer a, gconstpointer b, gpointer data) {
  const Sorting *sorting = data;
  guint one = *(const guint *)a, other = *(const guint *)b;
  if (sorting->rows[one] != sorting->rows[other])
    return sorting->rows[one] < sorting->rows[other] ? -1 : 1;
  return (gint)roster_amendment(sorting->roster, one)->person -
         (gint)roster_amendment(sorting->roster, other)->person;
}

GArray *roster_amendments_by_person(const Roster *roster, guint since) {
  guint count = roster_count_amendments(roster);
  GArray *indexes = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree guint *rows = g_new(guint, count + 1);
  for (guint index = roster_issue_of(roster, since)->n_amendments; index < count; index++) {
    rows[index] = roster_amendment_row(roster, roster_amendment(roster, index));
    g_array_append_val(indexes, index);
  }
  g_array_sort_with_data(indexes, compare_people, &(Sorting){roster, rows}); /* it is stable */
  return indexes;
}

char *roster_changes_summary(const Roster *roster, guint since) {
  if (since == 0)
    return NULL;
  g_autoptr(GArray) changes =
      roster_cell_changes(roster, roster->document.marks, since, ROSTER_NOW);
  if (changes->len == 0)
    return g_strdup_printf(_("Nothing has changed since version %u."), since);
  guint n_people = 0;
  for (guint i = 0; i < changes->len; i++) {
    const RosterCellChange *change = &g_array_index(changes, RosterCellChange, i);
    n_people += i == 0 || change->id != change[-1].id;
  }
  g_autofree char *people = g_strdup_printf(ngettext("%u person", "%u people", n_people), n_people);
  /* Translators: %s is "3 people". */
  return g_strdup_printf(ngettext("Since version %u, there has been %u change, for %s.",
                                  "Since version %u, there have been %u changes, for %s.",
                                  changes->len),
                         since, changes->len, people);
}

static void tell_breaches(GPtrArray *warnings, const Board *board, const GArray *items) {
  for (guint i = 0; i < MIN(items->len, MOST_BREACHES_TOLD); i++)
    g_ptr_array_add(warnings, roster_item_text(board, &g_array_index(items, RosterItem, i)));
  guint rest = items->len - MIN(items->len, MOST_BREACHES_TOLD);
  if (rest > 0)
    g_ptr_array_add(warnings,
                    g_strdup_printf(ngettext("And %u more.", "And %u more.", rest), rest));
}

GPtrArray *roster_issue_warnings(const Roster *roster) {
  GPtrArray *warnings = g_ptr_array_new_with_free_func(g_free);
  const Document *document = &roster->document;
  g_autoptr(Board) board = board_new((Document *)document, NULL);
  if (board == NULL)
    return warnings;
  g_autofree HnDomain *domains = board_known(board, document->marks);
  g_autoptr(RosterScore) score = roster_score(board, domains);
  g_autoptr(GArray) waived = roster_waived_breaches(board, domains, NULL);
  guint count = score->broken->len + waived->len;
  if (!score->complete)
    g_ptr_array_add(warnings, g_strdup(_("Some cells are still empty.")));
  if (count > 0)
    g_ptr_array_add(warnings,
                    g_strdup_printf(ngettext("The rules are not met in %u place.",
                                             "The rules are not met in %u places.", count),
                                    count));
  tell_breaches(warnings, board, score->broken);
  tell_breaches(warnings, roster_unwaived_board(board), waived);
  return warnings;
}

static void hide_leave(const RosterEntry **entry) {
  const RosterEntry *told = roster_entry_for_staff(*entry);
  roster_entry_unref(*entry);
  *entry = told;
}

/* A change from one kind of leave to another would give both away. */
GArray *roster_changes_for_staff(const Roster *roster, guint from, guint to) {
  GArray *changes = roster_cell_changes(roster, roster->document.marks, from, to);
  for (guint i = changes->len; i-- > 0;) {
    RosterCellChange *change = &g_array_index(changes, RosterCellChange, i);
    hide_leave(&change->before);
    hide_leave(&change->after);
    g_autofree char *was = roster_entry_text(change->before);
    g_autofree char *is = roster_entry_text(change->after);
    if (g_str_equal(was, is))
      g_array_remove_index(changes, i);
  }
  return changes;
}

const char *roster_title_text(const Roster *roster) {
  const char *title = roster->document.title;
  return title != NULL && *title != '\0' ? title : _("Roster");
}

char *roster_dates_text(const Roster *first, const Roster *last) {
  const char *format = language_date_format(DATE_FULL);
  g_autofree char *from = roster_date_text(first, 0, format);
  g_autofree char *to = roster_date_text(last, (gint)last->document.columns - 1, format);
  /* Translators: two whole dates. */
  return g_str_equal(from, to) ? g_strdup(from) : g_strdup_printf(_("%s to %s"), from, to);
}

static void append_line(GString *text, char *line) {
  g_string_append_printf(text, "%s\n", line);
  g_free(line);
}

static void append_shifts(GString *text, const Roster *roster, RosterEntries *entries, guint row) {
  g_autofree const RosterEntry **days = roster_entries_of_row(entries, roster->document.marks, row);
  guint count = 0;
  EACH_ENTRY_COLUMN (roster, column) {
    g_autoptr(RosterEntryRef) told = roster_entry_for_staff(days[column]);
    const char *note = roster_cell_note(roster, row, column);
    if (told->n_spells == 0 && note == NULL)
      continue;
    if (count++ == 0)
      g_string_append_printf(text, "\n%s\n", _("Your shifts:"));
    g_autofree char *day = roster_entry_heading(roster, (gint)column);
    g_autofree char *duty = roster_entry_text(told);
    g_autofree char *noted = g_strjoin(" · ", duty, note, NULL);
    append_line(text, g_strdup_printf(_("%s: %s"), day, noted));
  }
  if (count == 0)
    g_string_append_printf(text, "\n%s\n", _("You have no shifts in this period."));
}

typedef struct {
  const Roster *roster;
  guint since;
  char *heading;
  RosterEntries *entries;
  GArray *changes;
  guint next; /* the first of the changes that is in no message yet */
} Mailing;

static RosterMessage compose(Mailing *mailing, guint row, const char *id, const char *name) {
  const Roster *roster = mailing->roster;
  RosterMessage message = {id, name};
  GString *text = g_string_new(NULL);
  g_string_append_printf(text, "%s\n%s\n", name, mailing->heading);
  for (; mailing->next < mailing->changes->len; mailing->next++) {
    const RosterCellChange *change =
        &g_array_index(mailing->changes, RosterCellChange, mailing->next);
    if (!g_str_equal(change->id, id))
      break;
    if (message.n_changes++ == 0)
      append_line(g_string_append_c(text, '\n'),
                  mailing->since > 0
                      ? g_strdup_printf(_("Changed since version %u:"), mailing->since)
                      : g_strdup(_("Changed:")));
    append_line(text,
                roster_change_text(roster, (gint)change->column, change->before, change->after));
  }
  if (message.n_changes == 0 && mailing->since > 0 && mailing->changes->len > 0)
    append_line(
        g_string_append_c(text, '\n'),
        g_strdup_printf(_("Nothing has changed for you since version %u."), mailing->since));
  if (row != HN_NO_INDEX)
    append_shifts(text, roster, mailing->entries, row);
  else
    g_string_append_printf(text, "\n%s\n", _("You have no shifts in this period."));
  message.text = g_string_free(text, FALSE);
  return message;
}

static void message_clear(gpointer data) { g_free(((RosterMessage *)data)->text); }

GArray *roster_messages(const Roster *roster, guint since) {
  g_autofree char *dates = roster_dates_text(roster, roster),
                  *edition = roster_edition_text(roster);
  g_autofree char *heading = g_strjoin("\n", roster_title_text(roster), dates,
                                       roster_latest_version(roster) > 0 ? edition : NULL, NULL);
  g_autoptr(RosterEntries) entries = roster_entries_new(roster);
  g_autoptr(GArray) changes = roster_changes_for_staff(roster, since, ROSTER_NOW);
  Mailing mailing = {roster, since, heading, entries, changes};
  GArray *messages = g_array_new(FALSE, FALSE, sizeof(RosterMessage));
  g_array_set_clear_func(messages, message_clear);
  for (guint row = 0; row < roster->people->len; row++) {
    const RosterPerson *person = roster_person(roster, row);
    RosterMessage message = compose(&mailing, row, person->id, person->name);
    g_array_append_val(messages, message);
  }
  while (mailing.next < changes->len) {
    const RosterCellChange *first = &g_array_index(changes, RosterCellChange, mailing.next);
    RosterMessage message = compose(&mailing, HN_NO_INDEX, first->id, first->name);
    g_array_append_val(messages, message);
  }
  return messages;
}
