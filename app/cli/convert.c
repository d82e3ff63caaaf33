/* `convert`: between any formats, pictures and PDF included. */
#include "app/cli/backup.h"
#include "app/cli/picture.h"
#include "app/cli/reply.h"
#include "app/cli/tables.h"
#include "puzzles/kinds/kinds.h"
#include "puzzles/roster/exchange/by-the-hour.h"
#include "ui/render/print/booklet.h"

#include <glib/gi18n.h>

static gboolean solution, blank, answers, patterns, by_the_hour;
static int puzzle_number, per_page;
static char *format_id, *paper_name, *views;

static const struct {
  const char *name;
  double width, height;
} papers[] = {
    {"a4", 595.276, 841.89},
    {"a3", 841.89, 1190.55},
    {"a5", 419.528, 595.276},
    {"letter", 612, 792},
};

static gboolean set_paper(ExportOptions *options) {
  for (guint i = 0; paper_name && i < G_N_ELEMENTS(papers); i++) {
    if (g_ascii_strcasecmp(paper_name, papers[i].name) == 0) {
      options->page_width = papers[i].width;
      options->page_height = papers[i].height;
    }
  }
  return !paper_name || options->page_width > 0;
}

/* Sets `format` to the file's, or to NULL for an image. */
static gboolean read_input(const char *path, GPtrArray *documents, const Format **format,
                           GError **error) {
  g_autoptr(Source) source = input_open(path, error);
  *format = NULL;
  if (source && photo_recognise(source)) {
    Nonogram *traced = picture_trace(source, error);
    if (traced)
      g_ptr_array_add(documents, traced);
    return traced != NULL;
  }
  GPtrArray *read =
      source ? documents_or_table_read(source, puzzle_number > 0, format, error) : NULL;
  if (!read)
    return FALSE;
  documents_follow_links(read, path);
  g_ptr_array_extend_and_steal(documents, read);
  return TRUE;
}

static const Format *format_named(const Kind *kind, GString *choices) {
  for (const Format *const *format = kind->formats; *format; format++) {
    if (!(*format)->write)
      continue;
    if (g_ascii_strcasecmp((*format)->id, format_id) == 0)
      return *format;
    g_string_append_printf(choices, "%s%s", choices->len ? ", " : "", (*format)->id);
  }
  g_autofree char *extension = g_strconcat(".", format_id, NULL);
  return format_for_writing(kind, extension, NULL);
}

static Outcome write_output(const Settings *settings, Document *const *documents, guint n_documents,
                            const char *last_input, const char *path, ExportOptions *options) {
  const Kind *kind = documents[0]->kind;
  g_autoptr(GString) text = g_string_new(NULL);
  if (format_id && !(options->format = format_named(kind, text)))
    return fail_call(_("There is no format “%s” for this. There are: %s."), format_id, text->str);
  if ((answers || per_page) && !path_has_extension(path, "pdf"))
    return fail_call("%s", _("--answers and --per-page are for PDF."));
  if (solution && kind->makes_booklets && path_has_extension(path, "html"))
    return fail_call("%s", _("A web page is for playing, so it cannot start with the solution."));
  if (views && (!path_has_extension(path, "pdf") || roster_of(documents[0]) == NULL))
    return fail_call("%s", _("--view is for the PDF of a roster."));

  g_autoptr(GError) error = NULL;
  options->solving = settings_options(settings, kind, settings->started);
  progress_show("%s", _("Writing…"));
  g_autoptr(GBytes) bytes = documents_export(documents, n_documents, path, options, &error);
  if (!bytes)
    return fail_or_stop(error);
  gboolean saved = backup_is_needed(path, bytes, documents, n_documents, last_input)
                       ? output_write_with_backup(path, bytes, &error)
                       : output_write(path, bytes, &error);
  if (!saved)
    return fail_with(error);
  if (settings->json && !is_standard_output(path)) {
    reply_open(g_string_truncate(text, 0), NULL, '{');
    reply_string(text, "output", path);
    reply_integer(text, "problems", n_documents);
    g_print("%s}\n", text->str);
  }
  return OUTCOME_YES;
}

/* A table that goes straight to a calendar keeps the IDs that its events have always had. */
static void identify_new_roster(Document *document, const Format *read_as, const char *output) {
  const Format *own = roster_kind.formats[0];
  if (roster_of(document) && read_as != own && path_has_extension(output, own->extensions))
    roster_derive_identity((Roster *)document);
}

/* A table has been read by the hour already. */
static gboolean turn_to_hours(Document **document, const char *path, GError **error) {
  const Roster *roster = roster_of(*document);
  if (roster != NULL && roster_has_days(roster))
    return TRUE;
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *name = g_filename_display_name(path);
  if (roster == NULL)
    return source_fail(&(Source){.name = path}, 1, SOURCE_ERROR_UNSUPPORTED, error, "%s",
                       _("This is a puzzle, not a roster."));
  Roster *days = roster_by_the_hour(roster, notes, error);
  if (days == NULL) {
    g_prefix_error(error, "%s:1: ", name);
    return FALSE;
  }
  for (guint i = 0; i < notes->len; i++)
    g_printerr(_("%s: note: %s\n"), name, (const char *)notes->pdata[i]);
  document_unref(*document);
  *document = &days->document;
  return TRUE;
}

static Outcome run(const Settings *settings, char **arguments) {
  ExportOptions options = {
      .content = solution ? EXPORT_SOLUTION
                 : blank  ? EXPORT_PUZZLE
                          : EXPORT_AS_MARKED,
      .per_page = (guint)per_page,
      .answers = answers,
      .patterns = patterns,
      .views = views,
  };
  if (solution && blank)
    return fail_call("%s", _("--solution and --blank cannot go together."));
  if (per_page < 0 || per_page > BOOKLET_MOST_PER_PAGE)
    return fail_call(_("--per-page takes a number from 1 to %d."), BOOKLET_MOST_PER_PAGE);
  if (!set_paper(&options))
    return fail_call(_("--paper takes a4, a3, a5 or letter, not “%s”."), paper_name);

  guint n_inputs = g_strv_length(arguments) - 1;
  const char *output = arguments[n_inputs];
  make_way_for(output);
  if (by_the_hour)
    given_answers_reply(READING_BY_THE_HOUR, "yes");
  g_autoptr(GPtrArray) documents = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  const Format *format = NULL;
  Outcome outcome = OUTCOME_YES;
  for (char **input = arguments; input[1]; input++) {
    g_autoptr(GError) error = NULL;
    guint first = documents->len;
    gboolean done = read_input(*input, documents, &format, &error);
    for (guint i = first; done && by_the_hour && i < documents->len; i++)
      done = turn_to_hours((Document **)&documents->pdata[i], *input, &error);
    if (!done)
      outcome = fail_with(error);
  }
  if (outcome != OUTCOME_YES)
    return outcome;
  if (puzzle_number < 0 || (guint)puzzle_number > documents->len)
    return fail_call(_("--puzzle takes a number from 1 to %u here."), documents->len);

  Document **chosen = (Document **)documents->pdata + MAX(puzzle_number - 1, 0);
  /* Several formats share ".txt", and a file stays in its own. */
  if (format && format->write && path_has_extension(output, format->extensions) && n_inputs == 1)
    options.format = format;
  identify_new_roster(chosen[0], format, output);
  return write_output(settings, chosen, puzzle_number ? 1 : documents->len, arguments[n_inputs - 1],
                      output, &options);
}

static const GOptionEntry options[] = {
    {"solution", 0, 0, G_OPTION_ARG_NONE, &solution, N_("Fill in the solution")},
    {"blank", 0, 0, G_OPTION_ARG_NONE, &blank, N_("Leave out the saved marks")},
    {"puzzle", 0, 0, G_OPTION_ARG_INT, &puzzle_number, N_("Take only this one of several puzzles"),
     "N"},
    {"format", 0, 0, G_OPTION_ARG_STRING, &format_id,
     N_("Write this format, whatever the extension"), N_("NAME")},
    {"per-page", 0, 0, G_OPTION_ARG_INT, &per_page, N_("Put this many puzzles on a page of a PDF"),
     "N"},
    {"answers", 0, 0, G_OPTION_ARG_NONE, &answers, N_("Add the answers at the back of a PDF")},
    {"patterns", 0, 0, G_OPTION_ARG_NONE, &patterns,
     N_("Give each colour of a puzzle a pattern, in a picture or a PDF")},
    {"by-the-hour", 0, 0, G_OPTION_ARG_NONE, &by_the_hour,
     N_("Make a week by the hour of a roster or a table whose shifts are times")},
    {"view", 0, 0, G_OPTION_ARG_STRING, &views, N_("Put these views of a roster in a PDF"),
     "people,posts,days,totals,personal|all"},
    {"paper", 0, 0, G_OPTION_ARG_STRING, &paper_name, N_("The size of a PDF’s pages"),
     "a4|a3|a5|letter"},
    {NULL},
};

const Command convert_command = {
    .name = "convert",
    .arguments = N_("IN… OUT"),
    .summary = N_("Converts between any formats, pictures and PDF included."),
    .options = options,
    .shared_options = picture_options,
    .least_arguments = 2,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
