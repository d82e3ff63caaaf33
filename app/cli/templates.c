#include "app/cli/templates.h"

#include "app/cli/reply.h"
#include "puzzles/library/library.h"

#include <glib/gi18n.h>

static gboolean has_size(const Document *document, const TemplateOrder *order) {
  return document->rows == order->rows && document->columns == order->columns;
}

static Document *open_own_template(const TemplateOrder *order, GError **error) {
  g_autoptr(Board) board = board_open(order->template, error);
  if (board == NULL)
    return NULL;
  if (custom_of(board->document) != NULL && (order->rows == 0 || has_size(board->document, order)))
    return document_ref(board->document);
  custom_fail(error, SOURCE_ERROR_UNSUPPORTED,
              _("%s: A template is a .puzzle file, and has a size of its own."), order->template);
  return NULL;
}

static Document *open_template(const TemplateOrder *order, GError **error) {
  g_autoptr(GPtrArray) entries = library_templates();
  g_autoptr(GPtrArray) ids = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) sizes = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < entries->len; i++) {
    Document *document = ((LibraryEntry *)entries->pdata[i])->document;
    g_autofree char *id = library_template_id(entries->pdata[i]);
    if (g_ascii_strcasecmp(id, order->template) == 0) {
      if (has_size(document, order))
        return document_ref(document);
      g_ptr_array_add(sizes, g_strdup_printf("%ux%u", document->columns, document->rows));
    }
    if (!g_ptr_array_find_with_equal_func(ids, id, g_str_equal, NULL))
      g_ptr_array_add(ids, g_steal_pointer(&id));
  }
  if (sizes->len == 0 && g_file_test(order->template, G_FILE_TEST_EXISTS))
    return open_own_template(order, error);
  g_autofree char *list = words_list_or(sizes->len > 0 ? sizes : ids);
  custom_fail(error, SOURCE_ERROR_INVALID,
              sizes->len > 0 ? _("The template “%s” needs --size %s.")
                             : _("“%s” is neither a file nor a template. The templates are %s."),
              order->template, list);
  return NULL;
}

static void print_answer(const Settings *settings, const TemplateOrder *order, Document *made,
                         guint64 seed) {
  g_autoptr(GString) out = g_string_new(NULL);
  g_autoptr(Board) board = settings->json ? board_new(made, NULL) : NULL;
  if (board == NULL) {
    reply_sentence(out, _("Made a puzzle of %u×%u from seed %llu."), made->columns, made->rows,
                   (unsigned long long)seed);
    g_print("%s", out->str);
    return;
  }
  g_autoptr(HnResult) result = hn_solve(board->model, NULL, NULL, NULL);
  reply_open(out, NULL, '{');
  reply_string(out, "file", order->output);
  g_string_append_printf(out, ",\"seed\":%" G_GUINT64_FORMAT, seed);
  reply_values(out, made);
  reply_grid(out, "grid", made, result->values);
  g_print("%s}\n", out->str);
}

Outcome generate_from_template(const Settings *settings, const TemplateOrder *order) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Document) template = open_template(order, &error);
  if (template == NULL || !can_save(&custom_kind, order->output, &error))
    return fail_with(error);
  g_autoptr(GPtrArray) made = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  guint64 first_seed = settings->has_seed ? settings->seed : g_random_int();
  while (made->len < order->count) {
    HnOptions options = settings_options(settings, &custom_kind,
                                         made->len ? g_get_monotonic_time() : settings->started);
    options.seed = first_seed + made->len;
    progress_show(_("Generating: %d%%"), (int)(100 * made->len / order->count));
    Custom *puzzle = custom_generate(custom_of(template), order->level, &options, &error);
    if (puzzle == NULL)
      break;
    if (order->title != NULL) {
      g_free(puzzle->document.title);
      puzzle->document.title = g_strdup(order->title);
    }
    g_ptr_array_add(made, puzzle);
  }
  progress_hide();
  Outcome outcome = error != NULL ? fail_or_stop(error) : OUTCOME_YES;
  g_clear_error(&error);
  if (made->len > 0 && !documents_save((Document **)made->pdata, made->len, order->output, &error))
    return fail_with(error);
  for (guint i = 0; i < made->len; i++)
    print_answer(settings, order, made->pdata[i], first_seed + i);
  return outcome;
}
