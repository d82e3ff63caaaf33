/* hence-cli: finding the command and reading its options. */
#include "config.h"

#include "app/cli/command.h"
#include "app/cli/tables.h"
#include "puzzles/board/language.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define PROGRAM "hence-cli"
#define OPTIMISING_SECONDS 30
#define MAX_SECONDS 1e9
#define MAX_THREADS 256

static const Command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "app/cli/commands.def"
#undef COMMAND
};

static const char *const propagators[] = {
    [HN_PROPAGATOR_AUTO] = "auto",
    [HN_PROPAGATOR_NFA] = "nfa",
    [HN_PROPAGATOR_DFA] = "dfa",
    [HN_PROPAGATOR_CNF] = "cnf",
};

static Settings settings;
static gboolean wants_version;
static char *answers_path;
static const Command *command;

Outcome fail_with(const GError *error) {
  g_printerr("%s\n", error->message);
  return OUTCOME_BAD;
}

Outcome fail_or_stop(const GError *error) {
  fail_with(error);
  return g_error_matches(error, HN_ERROR, HN_ERROR_INTERRUPTED) ? OUTCOME_LIMIT : OUTCOME_BAD;
}

Outcome fail_call(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *valid = g_utf8_make_valid(cause, -1);
  g_autofree char *call = g_strjoin(" ", PROGRAM, command ? command->name : NULL, NULL);
  g_printerr(_("%s: %s\nTry “%s --help”.\n"), PROGRAM, valid, call);
  return OUTCOME_BAD;
}

static gboolean is_cancelled(gpointer data) { return interrupted(); }

HnOptions settings_options(const Settings *given, const Kind *kind, gint64 started) {
  double seconds = given->time_limit > 0     ? given->time_limit
                   : kind && kind->optimises ? OPTIMISING_SECONDS
                                             : 0;
  return (HnOptions){
      .limits = {.deadline = seconds > 0 ? started + (gint64)(seconds * G_USEC_PER_SEC) : 0,
                 .cancelled = is_cancelled},
      .threads = given->threads,
      .seed = given->seed,
      .propagator = given->propagator,
  };
}

static gboolean fail_value(GError **error, const char *format, const char *option,
                           const char *value) {
  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, option, value);
  return FALSE;
}

static gboolean parse_time_limit(const char *option, const char *value, gpointer data,
                                 GError **error) {
  char *end = NULL;
  double seconds = g_strtod(value, &end);
  settings.time_limit = MIN(seconds, MAX_SECONDS);
  return (*end == '\0' && seconds > 0) ||
         /* Translators: the first %s is an option, here and below. Options and the words that they
            take stay in English. */
         fail_value(error, _("%s takes a number of seconds above 0, not “%s”."), option, value);
}

static gboolean parse_threads(const char *option, const char *value, gpointer data,
                              GError **error) {
  guint64 threads = 0;
  if (!g_ascii_string_to_unsigned(value, 10, 1, G_MAXUINT, &threads, NULL))
    return fail_value(error, _("%s takes a whole number from 1 up, not “%s”."), option, value);
  settings.threads = (guint)MIN(threads, MAX_THREADS);
  return TRUE;
}

static gboolean parse_seed(const char *option, const char *value, gpointer data, GError **error) {
  settings.has_seed = TRUE;
  return g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT64, &settings.seed, NULL) ||
         fail_value(error, _("%s takes a whole number from 0 up, not “%s”."), option, value);
}

static gboolean parse_propagator(const char *option, const char *value, gpointer data,
                                 GError **error) {
  for (guint i = 0; i < G_N_ELEMENTS(propagators); i++) {
    if (g_ascii_strcasecmp(value, propagators[i]) == 0) {
      settings.propagator = (HnPropagatorChoice)i;
      return TRUE;
    }
  }
  return fail_value(error, _("%s takes auto, nfa, dfa or cnf, not “%s”."), option, value);
}

static gboolean parse_encoding(const char *option, const char *value, gpointer data,
                               GError **error) {
  g_autofree char *trial = *value ? code_page_convert("", 0, value) : NULL;
  g_setenv(SOURCE_ENCODING_VARIABLE, value, TRUE);
  return trial || fail_value(error, _("%s takes a code page, such as CP1250 or GBK, not “%s”."),
                             option, value);
}

static const GOptionEntry common_options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &settings.json,
     N_("Print one line of JSON for each problem")},
    {"time-limit", 0, 0, G_OPTION_ARG_CALLBACK, parse_time_limit,
     N_("Stop each problem after this long (30 for a roster unless given)"), N_("SECONDS")},
    {"threads", 0, 0, G_OPTION_ARG_CALLBACK, parse_threads,
     N_("Use this many threads (one for each core unless given)"), "N"},
    {"seed", 0, 0, G_OPTION_ARG_CALLBACK, parse_seed, N_("Start random choices from this number"),
     "N"},
    {"propagator", 0, 0, G_OPTION_ARG_CALLBACK, parse_propagator, N_("Propagate automata this way"),
     "auto|nfa|dfa|cnf"},
    {"encoding", 0, 0, G_OPTION_ARG_CALLBACK, parse_encoding,
     N_("Read text that is not Unicode in this code page"), N_("NAME")},
    {"answers-file", 0, 0, G_OPTION_ARG_FILENAME, &answers_path,
     N_("Read tables with these answers about their layout and codes"), N_("FILE")},
    {"stats", 0, 0, G_OPTION_ARG_NONE, &settings.stats, N_("Print the engine’s statistics")},
    {"version", 0, 0, G_OPTION_ARG_NONE, &wants_version, N_("Print the version")},
    {NULL},
};

static char *list_commands(void) {
  GString *text = g_string_new(_("Solves and explains nonograms, rosters and Battleships."));
  g_string_append_printf(text, "\n\n%s", _("Commands:"));
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    g_string_append_printf(text, "\n  %-10s %s", commands[i]->name, _(commands[i]->summary));
  return g_string_free(text, FALSE);
}

/* The command is the first word that is neither an option nor a common option's value. */
static int find_command_word(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    if (argv[i][0] != '-')
      return i;
    for (const GOptionEntry *entry = common_options; entry->long_name; entry++) {
      if (entry->arg != G_OPTION_ARG_NONE && g_str_has_prefix(argv[i], "--") &&
          g_str_equal(argv[i] + 2, entry->long_name)) {
        i++;
        break;
      }
    }
  }
  return 0;
}

static GOptionContext *context_new(char ***words) {
  g_autofree char *usage = command ? g_strjoin(" ", command->name, _(command->arguments), NULL)
                                   : g_strdup(_("COMMAND …"));
  g_autofree char *summary = command ? g_strdup(_(command->summary)) : list_commands();
  GOptionContext *context = g_option_context_new(g_strchomp(usage));
  g_option_context_set_summary(context, summary);
  g_option_context_set_description(
      context, _("“-” reads standard input. Ctrl+C prints the best answer so far.\n"
                 "Exit status: 0 yes, 1 no, 2 a bad call or file, 3 a limit ran out."));
  if (command && command->options)
    g_option_context_add_main_entries(context, command->options, GETTEXT_PACKAGE);
  if (command && command->shared_options)
    g_option_context_add_main_entries(context, command->shared_options, GETTEXT_PACKAGE);
  g_option_context_add_main_entries(context, common_options, GETTEXT_PACKAGE);
  const GOptionEntry rest[] = {{G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, words},
                               {NULL}};
  g_option_context_add_main_entries(context, rest, NULL);
  return context;
}

static Outcome run(int argc, char **argv) {
  int word = find_command_word(argc, argv);
  for (guint i = 0; word && i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(argv[word], commands[i]->name))
      command = commands[i];
  if (word && !command)
    return fail_call(_("There is no command “%s”."), argv[word]);

  g_auto(GStrv) words = NULL;
  g_autoptr(GOptionContext) context = context_new(&words);
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse(context, &argc, &argv, &error))
    return fail_call("%s", error->message);
  if (wants_version) {
    g_print("%s %s\n", PROGRAM, PACKAGE_VERSION);
    return OUTCOME_YES;
  }
  if (!command || !words) {
    g_autofree char *help = g_option_context_get_help(context, TRUE, NULL);
    g_printerr("%s", help);
    return OUTCOME_BAD;
  }
  guint n_arguments = g_strv_length(words) - 1;
  if (n_arguments < command->least_arguments || n_arguments > command->most_arguments)
    /* Translators: the program, the command and its arguments. */
    return fail_call(_("The call is: %s %s %s"), PROGRAM, command->name, _(command->arguments));

  gboolean has_answers = given_answers_load(answers_path, &error);
  g_clear_pointer(&answers_path, g_free);
  if (!has_answers)
    return fail_with(error);
  terminal_start(&settings);
  Outcome outcome = command->run(&settings, words + 1);
  terminal_stop();
  given_answers_clear();
  return outcome;
}

int main(int argc, char **argv) {
  settings.started = g_get_monotonic_time();
  settings.threads = g_get_num_processors();
  language_start();
  g_set_prgname(PROGRAM);

  Outcome outcome = run(argc, argv);
  if (fflush(stdout) != 0 || ferror(stdout)) {
    g_printerr(_("%s: The output could not be written.\n"), PROGRAM);
    return OUTCOME_BAD;
  }
  return (int)outcome;
}
