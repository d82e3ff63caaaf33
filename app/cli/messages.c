/* `messages`: each person's shifts and changes in plain text. */
#include "app/cli/issued.h"

static gboolean changed_only;

static void reply_message(GString *out, const RosterMessage *message) {
  reply_open(out, NULL, '{');
  reply_string(out, "person", message->id);
  reply_integer(out, "changes", message->n_changes);
  reply_string(out, "text", message->text);
  reply_close(out, '}');
}

static Outcome run(const Settings *settings, char **files) {
  guint since;
  const char *person;
  g_autoptr(Roster) roster = issued_open_to_list(files[0], &since, &person);
  if (roster == NULL)
    return OUTCOME_BAD;
  g_autoptr(GArray) messages = roster_messages(roster, since);
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_string(out, "file", files[0]);
    reply_open(out, "messages", '[');
  }
  for (guint i = 0; i < messages->len; i++) {
    const RosterMessage *message = &g_array_index(messages, RosterMessage, i);
    if ((person != NULL && !g_str_equal(message->id, person)) ||
        (changed_only && message->n_changes == 0))
      continue;
    if (settings->json)
      reply_message(out, message);
    else
      g_string_append_printf(out, "%s%s", out->len > 0 ? "\n----\n\n" : "", message->text);
  }
  g_print("%s%s", out->str, settings->json ? "]}\n" : "");
  return OUTCOME_YES;
}

static const GOptionEntry options[] = {
    {"changed", 0, 0, G_OPTION_ARG_NONE, &changed_only,
     N_("Only for those whose days have changed")},
    {NULL},
};

const Command messages_command = {
    .name = "messages",
    .arguments = N_("FILE"),
    .summary = N_("Writes a message for each person, with their shifts and what has changed."),
    .options = options,
    .shared_options = issued_listing_options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
