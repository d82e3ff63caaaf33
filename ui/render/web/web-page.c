#include "ui/render/web/web-private.h"

#include "puzzles/board/kind.h"
#include "puzzles/io/html.h"
#include "puzzles/lesson/course.h"
#include "ui/render/print/export.h"
#include "web-resources.h"

#include <gio/gio.h>

/* More than this is packed with gzip, which browsers from before 2023 may not be able to undo. */
#define MOST_BYTES_UNPACKED (1 << 20)

/* In the order in which they run. */
static const char *const scripts[] = {"dom.js",    "album.js",  "progress.js", "board.js",
                                      "pens.js",   "stage.js",  "stop.js",     "exercise.js",
                                      "lesson.js", "puzzle.js", "screens.js",  "main.js"};

WebPage *web_page_new(gboolean patterns, const HnLimits *limits) {
  WebPage *page = g_new(WebPage, 1);
  *page = (WebPage){.style = THEME_LIGHT | (patterns ? THEME_PATTERNS : 0),
                    .limits = limits,
                    .album = album_new(),
                    .stops = stop_list_new(NULL),
                    .parts = json_array(),
                    .layout = g_checksum_new(G_CHECKSUM_SHA256)};
  return page;
}

void web_page_free(WebPage *page) {
  album_free(page->album);
  stop_list_free(page->stops);
  json_decref(page->parts);
  g_free(page->title);
  g_checksum_free(page->layout);
  g_free(page);
}

static gboolean has_room(const WebPage *page, const Document *document, guint n_stops,
                         GError **error) {
  if (document_n_cells(document) <= WEB_PAGE_MOST_CELLS &&
      page->stops->stops->len + n_stops <= STOP_LIST_MOST_STOPS)
    return TRUE;
  g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_TOO_LARGE,
              _("An interactive page holds grids of up to %d cells, and up to %d stops."),
              WEB_PAGE_MOST_CELLS, STOP_LIST_MOST_STOPS);
  return FALSE;
}

gboolean web_page_add_lesson(WebPage *page, const Lesson *lesson, GError **error) {
  if (!has_room(page, lesson->board->document, lesson_n_stops(lesson), error))
    return FALSE;
  json_add(page->parts, web_lesson_json(page, lesson));
  return TRUE;
}

void web_page_add_course(WebPage *page) {
  page->title = g_strdup(_("Nonogram Course"));
  for (guint place = 0; place < course_length() && !hn_limits_interrupted(page->limits); place++) {
    g_autoptr(Lesson) lesson = course_lesson(place);
    json_t *part = json_add(page->parts, web_lesson_json(page, lesson));
    json_put_text(part, "chapter", course_chapter(place));
    json_object_del(part, "byline");
  }
}

/* The cells that the puzzle shows are set, so that the player need not mark them. */
static HnDomain *givens_of(const Board *board) {
  const Document *document = board->document;
  HnDomain *start = board_pinned(board, document->marks);
  for (guint cell = 0; document->kind->given != NULL && cell < document_n_cells(document); cell++)
    if (document->kind->given(document, cell) != HN_NO_VALUE)
      start[cell] = hn_domain_of(document->kind->given(document, cell));
  return start;
}

static gboolean fail_stopped(GError **error) {
  g_set_error_literal(error, HN_ERROR, HN_ERROR_INTERRUPTED,
                      _("Stopped before the page was finished."));
  return FALSE;
}

static guint count_open(const Lesson *solve, guint index) {
  g_autofree HnDomain *known = lesson_known(solve, index);
  guint count = 0;
  for (guint cell = 0; cell < document_n_cells(solve->board->document); cell++)
    count += !hn_domain_is_single(known[cell]);
  return count;
}

gboolean web_page_add_puzzle(WebPage *page, Document *document, GPtrArray *notes, GError **error) {
  g_autoptr(Board) board = has_room(page, document, 1, error) ? board_new(document, error) : NULL;
  if (!board)
    return FALSE;
  g_autofree HnDomain *start = givens_of(board);
  g_autoptr(Lesson) solve = lesson_new(board, start);
  solve->title = document->title != NULL && *document->title != '\0'
                     ? g_strdup(document->title)
                     : g_strdup_printf(_("Puzzle %u"), (guint)json_array_size(page->parts) + 1);
  HnOptions options = {.limits = page->limits ? *page->limits : (HnLimits){0}};
  g_autoptr(HnResult) result = hn_solve(board->model, start, NULL, &options);
  if (result->status == HN_STATUS_NONE) {
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_INVALID,
                _("“%s” has no solution, so it cannot be played."), solve->title);
    return FALSE;
  }
  if (!lesson_complete(solve, page->limits))
    return fail_stopped(error);
  guint n_open = count_open(solve, solve->steps->len);
  if (n_open == count_open(solve, 0)) {
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_INVALID,
                _("No open cell of “%s” is forced, so a page would have nothing to check."),
                solve->title);
    return FALSE;
  }
  if (n_open > 0 && notes != NULL)
    g_ptr_array_add(notes, g_strdup_printf(_("“%s” has several solutions. The page checks only the "
                                             "cells that they share."),
                                           solve->title));
  json_add(page->parts, web_puzzle_json(page, solve));
  return TRUE;
}

guint web_page_n_steps(const WebPage *page) {
  gsize count = 0;
  for (gsize i = 0; i < json_array_size(page->parts); i++)
    count += json_array_size(json_object_get(json_array_get(page->parts, i), "steps"));
  return (guint)count;
}

static void append_resource(GString *out, const char *name) {
  g_autofree char *path = g_strconcat("/org/hence/web/", name, NULL);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(web_get_resource(), path, 0, NULL);
  g_string_append_len(out, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
}

/* JSON inside a script element, which nothing in a user's text can end or comment out. */
static void append_json(GString *out, GBytes *json) {
  gsize size;
  const char *text = g_bytes_get_data(json, &size);
  for (gsize i = 0; i < size; i++)
    if (text[i] == '<' && i + 1 < size && (text[i + 1] == '/' || text[i + 1] == '!'))
      g_string_append(out, text[i + 1] == '/' ? "<\\" : "\\u003c");
    else
      g_string_append_c(out, text[i]);
}

static void append_packed(GString *out, GBytes *bytes) {
  g_autoptr(GZlibCompressor) gzip = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
  g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, G_CONVERTER(gzip));
  g_output_stream_write_all(stream, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL,
                            NULL, NULL);
  g_output_stream_close(stream, NULL, NULL);
  g_autofree char *text =
      g_base64_encode(g_memory_output_stream_get_data(G_MEMORY_OUTPUT_STREAM(memory)),
                      g_memory_output_stream_get_data_size(G_MEMORY_OUTPUT_STREAM(memory)));
  g_string_append(out, text);
}

static void append_data(GString *out, WebPage *page) {
  g_autoptr(json_t) root = json_object();
  g_autofree char *prefix = code_prefix(page->stops);
  g_checksum_update(page->layout, (const guchar *)page->stops->digest, -1);
  g_checksum_update(page->layout, (const guchar *)page->stops->title, -1);
  json_put_text(root, "title", page->stops->title);
  json_put_text(root, "key", g_checksum_get_string(page->layout));
  json_put_text(root, "codePrefix", prefix);
  json_put_number(root, "nStops", page->stops->stops->len);
  json_put(root, "words", web_words_json());
  json_put(root, "parts", json_incref(page->parts));
  json_put(root, "album", album_to_json(page->album));
  g_autoptr(GBytes) json = json_print(root, 0, ":");
  gboolean packed = g_bytes_get_size(json) > MOST_BYTES_UNPACKED;
  g_string_append_printf(out, "<script type=\"%s\" id=\"hence-data\">",
                         packed ? "application/gzip" : "application/json");
  (packed ? append_packed : append_json)(out, json);
  g_string_append(out, "</script>\n");
}

static GString *script_new(void) {
  GString *script = g_string_new(NULL);
  for (guint i = 0; i < G_N_ELEMENTS(scripts); i++)
    append_resource(script, scripts[i]);
  return script;
}

static const char *own_title(const WebPage *page) {
  const json_t *first = json_array_get(page->parts, 0);
  if (page->title != NULL)
    return page->title;
  if (json_array_size(page->parts) == 1)
    return json_string_value(json_object_get(first, "title"));
  return json_object_get(first, "solved") != NULL ? _("Puzzles") : _("Lessons");
}

GBytes *web_page_finish(WebPage *page, const char *title, GError **error) {
  if (hn_limits_interrupted(page->limits)) {
    fail_stopped(error);
    return NULL;
  }
  g_assert(json_array_size(page->parts) > 0);
  page->stops->title = g_utf8_make_valid(title != NULL ? title : own_title(page), -1);
  g_autoptr(GString) script = script_new();
  g_autoptr(GBytes) stops = stop_list_write(page->stops);
  GString *out = g_string_new(NULL);
  /* The policy has the browser itself see to it that the page fetches and sends nothing. */
  html_put(out,
           "<!DOCTYPE html>\n<html lang=\"%s\">\n<meta charset=\"utf-8\">\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
           "script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\">\n"
           "<link rel=\"icon\" href=\"data:,\">\n<title>%s</title>\n<style>\n",
           HTML_LANGUAGE, page->stops->title);
  append_resource(out, "page.css");
  html_put(out, "</style>\n<body>\n<p id=\"unplayed\">%s</p>\n",
           _("If this message stays, open the page in a web browser that is up to date and runs "
             "JavaScript. A preview in a mail or file app is not enough."));
  append_json(g_string_append(out, STOP_LIST_OPENING), stops);
  g_string_append(out, STOP_LIST_CLOSING "\n");
  append_data(out, page);
  g_string_append_printf(out, "<script>\n%s</script>\n</html>\n", script->str);
  return g_string_free_to_bytes(out);
}

static GBytes *write_puzzles(Document *const *documents, guint n_documents,
                             const ExportOptions *options, GPtrArray *losses, GError **error) {
  g_autoptr(WebPage) page = web_page_new(options->patterns, &options->solving.limits);
  for (guint i = 0; i < n_documents; i++)
    if (!web_page_add_puzzle(page, documents[i], losses, error))
      return NULL;
  return web_page_finish(page, NULL, error);
}

extern const Exporter web_exporter;
const Exporter web_exporter = {.extension = "html",
                               .name = N_("Web page to play on"),
                               .holds_several = TRUE,
                               .write = write_puzzles,
                               .of_puzzles = TRUE};
