/* `changes`: what has changed for each person since a version, with when and why. */
#include "app/cli/issued.h"
#include "puzzles/roster/formats/json-record.h"

static void reply_time(GString *out, gint64 time) {
  g_autofree char *text = roster_iso_time(time);
  reply_string(out, "time", text);
}

static void reply_cell(GString *out, const Roster *roster, const char *id, gint column,
                       const RosterEntry *before, const RosterEntry *after) {
  GDate date = roster_date(roster, column);
  g_autofree char *day = roster_iso_date(&date);
  g_autofree char *text = roster_change_text(roster, column, before, after);
  reply_string(out, "person", id);
  reply_string(out, "date", day);
  reply_string(out, "was", before->code);
  reply_string(out, "is", after->code);
  reply_boolean(out, "away", after->away);
  reply_string(out, "text", text);
}

static gboolean is_wanted(const char *id, const char *person) {
  return person == NULL || g_str_equal(id, person);
}

static void reply_versions(GString *out, const Roster *roster) {
  reply_open(out, "versions", '[');
  for (guint version = 1; version <= roster_latest_version(roster); version++) {
    reply_open(out, NULL, '{');
    reply_integer(out, "version", version);
    reply_time(out, roster_issue_of(roster, version)->time);
    reply_string(out, "note", roster_issue_of(roster, version)->note);
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void reply_changes(GString *out, const Roster *roster, guint since, const char *person) {
  g_autoptr(GArray) changes =
      roster_cell_changes(roster, roster->document.marks, since, ROSTER_NOW);
  reply_open(out, "changes", '[');
  for (guint i = 0; i < changes->len; i++) {
    const RosterCellChange *change = &g_array_index(changes, RosterCellChange, i);
    if (!is_wanted(change->id, person))
      continue;
    reply_open(out, NULL, '{');
    reply_cell(out, roster, change->id, (gint)change->column, change->before, change->after);
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void reply_record(GString *out, const Roster *roster, guint since, const char *person) {
  g_autoptr(GArray) indexes = roster_amendments_by_person(roster, since);
  reply_open(out, "record", '[');
  for (guint i = 0; i < indexes->len; i++) {
    guint index = g_array_index(indexes, guint, i);
    const RosterAmendment *amendment = roster_amendment(roster, index);
    const char *id = roster_amendment_id(roster, amendment);
    if (!is_wanted(id, person))
      continue;
    reply_open(out, NULL, '{');
    reply_integer(out, "number", index + 1);
    reply_cell(out, roster, id, roster_amendment_column(roster, amendment), amendment->before,
               amendment->after);
    reply_string(out, "by", roster_cause_word(amendment->cause));
    reply_time(out, amendment->time);
    reply_string(out, "note", amendment->note);
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void tell_versions(GString *out, const Roster *roster) {
  for (guint version = 1; version <= roster_latest_version(roster); version++) {
    g_autofree char *text = roster_version_text(roster, version);
    const char *note = roster_issue_of(roster, version)->note;
    reply_sentence(out, "%s%s%s", text, note != NULL ? " · " : "", note != NULL ? note : "");
  }
  g_string_append_c(out, '\n');
}

static void tell_record(GString *out, const Roster *roster, guint since, const char *person) {
  g_autoptr(GArray) indexes = roster_amendments_by_person(roster, since);
  guint last = HN_NO_INDEX;
  for (guint i = 0; i < indexes->len; i++) {
    guint index = g_array_index(indexes, guint, i);
    const RosterAmendment *amendment = roster_amendment(roster, index);
    if (!is_wanted(roster_amendment_id(roster, amendment), person))
      continue;
    if (amendment->person != last)
      reply_sentence(out, "\n%s", roster_amendment_name(roster, amendment));
    last = amendment->person;
    g_autofree char *text = roster_amendment_text(roster, amendment);
    g_autofree char *occasion = roster_amendment_occasion(roster, amendment);
    reply_sentence(out, "  %s\n    #%u · %s", text, index + 1, occasion);
  }
}

static Outcome run(const Settings *settings, char **files) {
  guint since;
  const char *person;
  g_autoptr(Roster) roster = issued_open_to_list(files[0], &since, &person);
  if (roster == NULL)
    return OUTCOME_BAD;
  if (since == 0) {
    g_printerr("%s\n", _("The roster has not been issued, so it has no versions."));
    return OUTCOME_NO;
  }
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_string(out, "file", files[0]);
    reply_integer(out, "since", since);
    reply_versions(out, roster);
    reply_changes(out, roster, since, person);
    reply_record(out, roster, since, person);
    g_string_append(out, "}\n");
  } else {
    g_autofree char *summary = roster_changes_summary(roster, since);
    tell_versions(out, roster);
    reply_sentence(out, "%s", summary);
    tell_record(out, roster, since, person);
  }
  g_print("%s", out->str);
  return OUTCOME_YES;
}

const Command changes_command = {
    .name = "changes",
    .arguments = N_("FILE"),
    .summary = N_("Lists what has changed for each person since a version was issued."),
    .options = issued_listing_options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
