/* What a command of hence-cli is, and what it may call. A command is one file in this folder and
 * one line in commands.def. All printing goes through g_print() and g_printerr(), which write UTF-8
 * and keep clear of the progress line. */
#pragma once

#include "ui/render/print/export.h"

#include <hence/search.h>

/* The exit status. Over several problems it is the highest. */
typedef enum {
  OUTCOME_YES,
  OUTCOME_NO,    /* no solution, not unique, rules broken */
  OUTCOME_BAD,   /* a bad call or a bad file */
  OUTCOME_LIMIT, /* a limit ran out before any answer */
} Outcome;

/* The common options. */
typedef struct {
  gboolean json, stats;
  double time_limit; /* in seconds; 0 if none was given */
  guint threads;     /* as given, or one for each core */
  guint64 seed;
  gboolean has_seed;
  HnPropagatorChoice propagator;
  gint64 started; /* when the program did, on the clock of g_get_monotonic_time() */
} Settings;

#define ANY_NUMBER G_MAXUINT

typedef struct {
  const char *name;
  const char *arguments;              /* such as N_("FILE CELL") */
  const char *summary;                /* one sentence, marked with N_() */
  const GOptionEntry *options;        /* its own, or NULL */
  const GOptionEntry *shared_options; /* those that it shares with another command, or NULL */
  guint least_arguments, most_arguments;
  Outcome (*run)(const Settings *settings, char **arguments);
} Command;

#define COMMAND(name) extern const Command name##_command;
#include "app/cli/commands.def"
#undef COMMAND

/* Each prints on standard error and returns OUTCOME_BAD: the message as it is, or a sentence about
 * the call with a pointer to --help. */
Outcome fail_with(const GError *error);
Outcome fail_call(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* As fail_with(), but OUTCOME_LIMIT for HN_ERROR_INTERRUPTED. */
Outcome fail_or_stop(const GError *error);

/* The engine's options for a problem whose reading began at `started`. They stop at the time limit
 * and at Ctrl+C. A kind that optimises, and is seldom proved best, has a time limit even if none
 * was given. `kind` may be NULL. */
HnOptions settings_options(const Settings *given, const Kind *kind, gint64 started);

/* Has Ctrl+C been pressed? */
gboolean interrupted(void);

/* Every file is read and written through these. They are source_open() and file_replace(), but they
 * warn of a code page that is in doubt, and do not write an input back over changes that another
 * program has made to it meanwhile. */
Source *input_open(const char *path, GError **error);
gboolean output_write(const char *path, GBytes *bytes, GError **error);
gboolean output_write_with_backup(const char *path, GBytes *bytes, GError **error); /* says so */

static inline gboolean is_standard_output(const char *path) { return g_strcmp0(path, "-") == 0; }

/* A command calls this for each file that it is to write, or NULL, before it prints anything. The
 * program then outlives whatever reads its reports, such as `head`, and so gets to write the file.
 * If the file is standard output, g_print() goes to standard error from now on. */
void make_way_for(const char *output);

/* Lets a broken pipe end the program again, unless it has a file besides standard output. */
void end_with_reader(void);

/* The documents in a file; and the board of a file that must hold just one problem. */
GPtrArray *documents_open(const char *path, GError **error);
Board *board_open(const char *path, GError **error);

/* Brings them up to date with the files that they link to, and says so. The two above do this. */
void documents_follow_links(GPtrArray *documents, const char *path);

/* board_new(), with an error that names the file. */
Board *board_build(Document *document, const char *path, GError **error);

/* Whether documents_save() would know what to write, and may; to be asked before long work. */
gboolean can_save(const Kind *kind, const char *path, GError **error);

/* Writes in the format that the extension names, and warns of whatever that cannot hold. */
gboolean documents_save(Document *const *documents, guint n_documents, const char *path,
                        GError **error);

/* The bytes that it would write, and the same warnings. */
GBytes *documents_export(Document *const *documents, guint n_documents, const char *path,
                         const ExportOptions *options, GError **error);

/* Shows a line on standard error, with the time taken, until it is replaced or hidden. It appears
 * only on a terminal, and only once the work has taken a moment. Any thread may call these. */
void progress_show(const char *format, ...) G_GNUC_PRINTF(1, 2);
void progress_hide(void);

/* For main(). */
void terminal_start(const Settings *settings);
void terminal_stop(void);
