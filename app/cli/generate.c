/* `generate`: new nonograms with one solution. */
#include "puzzles/nonogram/design/generate.h"
#include "app/cli/picture.h"
#include "app/cli/reply.h"
#include "app/cli/templates.h"

#include <glib/gi18n.h>

#define MAX_COUNT 10000

static char *output, *difficulty, *image, *template, *title;
static int count = 1;

static void print_answer(const Settings *settings, const Nonogram *nonogram, guint64 seed,
                         const Nonogram *picture) {
  const Document *document = &nonogram->document;
  guint changes = 0;
  for (guint cell = 0; picture && cell < document_n_cells(document); cell++)
    changes += nonogram->goal[cell] != picture->goal[cell];
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_string(out, "file", output);
    reply_string(out, "difficulty", nonogram->difficulty);
    g_string_append_printf(out, ",\"seed\":%" G_GUINT64_FORMAT, seed);
    if (picture)
      reply_integer(out, "changes", changes);
    reply_values(out, document);
    reply_grid(out, "grid", document, nonogram->goal);
    g_print("%s}\n", out->str);
    return;
  }
  /* The picture is not drawn, since it is the answer. */
  /* Translators: %s is a level, such as "Easy". */
  reply_sentence(out, _("Made a puzzle of %u×%u from seed %llu. Its level is: %s."),
                 document->columns, document->rows, (unsigned long long)seed,
                 level_title(level_from_id(nonogram->difficulty)));
  if (picture)
    reply_sentence(
        out,
        ngettext("%u cell differs from the image.", "%u cells differ from the image.", changes),
        changes);
  g_print("%s", out->str);
}

static Outcome generate(const Settings *settings, const Recipe *recipe) {
  g_autoptr(GPtrArray) made = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  g_autoptr(GError) error = NULL;
  guint64 first_seed = settings->has_seed ? settings->seed : g_random_int();
  while (!error && made->len < (guint)count) {
    HnOptions options = settings_options(settings, &nonogram_kind,
                                         made->len ? g_get_monotonic_time() : settings->started);
    options.seed = first_seed + made->len;
    Nonogram *nonogram =
        nonogram_generate(recipe, &options, picture_progress, _("Generating: %d%%"), &error);
    if (!nonogram)
      break;
    if (title) {
      g_free(nonogram->document.title);
      nonogram->document.title = g_strdup(title);
    }
    g_ptr_array_add(made, nonogram);
  }
  Outcome outcome = error ? fail_or_stop(error) : OUTCOME_YES;
  g_clear_error(&error);
  if (made->len > 0 && !documents_save((Document **)made->pdata, made->len, output, &error))
    return fail_with(error);
  for (guint i = 0; i < made->len; i++)
    print_answer(settings, made->pdata[i], first_seed + i, recipe->picture);
  return outcome;
}

static Outcome from_template(const Settings *settings, const Recipe *recipe) {
  if (image != NULL || recipe->n_colours > 0)
    return fail_call("%s", _("--template does not go with the options for pictures and colours."));
  CustomLevel level = recipe->level == LEVEL_EASY                                   ? CUSTOM_EASY
                      : recipe->level == LEVEL_MEDIUM || recipe->level == LEVEL_ANY ? CUSTOM_MEDIUM
                                                                                    : CUSTOM_HARD;
  TemplateOrder order = {template,     recipe->rows, recipe->columns, level,
                         (guint)count, title,        output};
  return generate_from_template(settings, &order);
}

static Outcome run(const Settings *settings, char **arguments) {
  make_way_for(output);
  const Tracing *tracing = picture_tracing();
  Recipe recipe = {tracing->rows, tracing->columns, LEVEL_ANY, tracing->n_colours};
  g_autofree char *level = difficulty ? g_ascii_strdown(difficulty, -1) : NULL;
  if (level && (recipe.level = level_from_id(level)) == LEVEL_ANY)
    /* Translators: keep easy, medium, hard and expert in English, here and in the help. */
    return fail_call(_("--difficulty takes easy, medium, hard or expert, not “%s”."), difficulty);
  if (!output || (!image && !template && recipe.rows == 0))
    return fail_call("%s", _("Both --size and --output are needed."));
  if (count < 1 || count > MAX_COUNT)
    return fail_call(_("--count takes a number from 1 to %d."), MAX_COUNT);
  if (template != NULL)
    return from_template(settings, &recipe);

  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = image ? input_open(image, &error) : NULL;
  g_autoptr(Nonogram) picture = source ? picture_trace(source, &error) : NULL;
  if (error || !can_save(&nonogram_kind, output, &error))
    return fail_with(error);
  recipe.picture = picture;
  return generate(settings, &recipe);
}

static const GOptionEntry options[] = {
    {"difficulty", 0, 0, G_OPTION_ARG_STRING, &difficulty,
     N_("Make it easy, medium, hard or expert"), N_("LEVEL")},
    {"from-image", 0, 0, G_OPTION_ARG_FILENAME, &image, N_("Take the picture from a PNG or JPEG"),
     N_("FILE")},
    {"template", 0, 0, G_OPTION_ARG_FILENAME, &template,
     N_("Make a puzzle with these rules, such as sudoku or a .puzzle file"), N_("NAME")},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     N_("Save it here, in the format that the extension names"), N_("OUT")},
    {"count", 0, 0, G_OPTION_ARG_INT, &count, N_("Make this many, from one seed after another"),
     "N"},
    {"title", 0, 0, G_OPTION_ARG_STRING, &title, N_("Give it this title"), N_("TEXT")},
    {NULL},
};

const Command generate_command = {
    .name = "generate",
    .arguments = N_("--size WxH --output OUT"),
    .summary = N_("Makes a nonogram with one solution, at random or from an image."),
    .options = options,
    .shared_options = picture_options,
    .run = run,
};
