#include "ui/manual/manual.h"

#include <cmark-gfm-core-extensions.h>
#include <gio/gio.h>

#define WEIGHT_OF_TITLE 10
#define MOST_COUNTED 5

static cmark_node *parse(const char *path) {
  g_autofree char *resource = g_strconcat(MANUAL_RESOURCES, path, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(resource, 0, NULL);
  if (bytes == NULL)
    return NULL;
  cmark_gfm_core_extensions_ensure_registered();
  cmark_parser *parser = cmark_parser_new(CMARK_OPT_SMART);
  cmark_parser_attach_syntax_extension(parser, cmark_find_syntax_extension("table"));
  cmark_parser_feed(parser, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  cmark_node *root = cmark_parser_finish(parser);
  cmark_parser_free(parser);
  return root;
}

static void append_plain_text(GString *text, cmark_node *node) {
  cmark_node_type type = cmark_node_get_type(node);
  const char *literal = cmark_node_get_literal(node);
  if (type == CMARK_NODE_HTML_BLOCK || type == CMARK_NODE_HTML_INLINE)
    return;
  if (literal != NULL)
    g_string_append(text, literal);
  for (cmark_node *child = cmark_node_first_child(node); child; child = cmark_node_next(child))
    append_plain_text(text, child);
  if (type == CMARK_NODE_SOFTBREAK || type == CMARK_NODE_LINEBREAK)
    g_string_append_c(text, ' ');
  else if (g_str_equal(cmark_node_get_type_string(node), "table_cell") && cmark_node_next(node))
    g_string_append(text, " · ");
  else if ((type & CMARK_NODE_TYPE_MASK) == CMARK_NODE_TYPE_BLOCK)
    g_string_append_c(text, '\n');
}

char *manual_plain_text(cmark_node *node) {
  GString *text = g_string_new(NULL);
  for (cmark_node *child = cmark_node_first_child(node); child; child = cmark_node_next(child))
    append_plain_text(text, child);
  return g_string_free(text, FALSE);
}

/* The anchor is the one that code-hosting sites give to a heading. */
static char *address_of(const ManualPage *page, const char *title) {
  GString *address = g_string_new(page->name);
  g_string_append_c(address, '#');
  for (const char *at = title; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    if (letter == ' ')
      g_string_append_c(address, '-');
    else if (g_unichar_isalnum(letter) || letter == '-' || letter == '_')
      g_string_append_unichar(address, g_unichar_tolower(letter));
  }
  return g_string_free(address, FALSE);
}

static void add_sections(Manual *manual, const ManualPage *page) {
  ManualSection *section = NULL;
  for (cmark_node *node = cmark_node_first_child(page->root); node; node = cmark_node_next(node)) {
    if (cmark_node_get_type(node) == CMARK_NODE_HEADING) {
      char *title = manual_plain_text(node);
      ManualSection made = {page, node, address_of(page, title), title, g_string_new(NULL)};
      section = g_memdup2(&made, sizeof made);
      g_ptr_array_add(manual->sections, section);
    } else if (section != NULL) {
      append_plain_text(section->text, node);
    }
  }
}

static void add_page(Manual *manual, const char *name, const char *group) {
  if (!g_str_has_suffix(name, ".md") || manual_find(manual, name) != NULL)
    return;
  g_autofree char *path = g_strconcat("docs/", name, NULL);
  cmark_node *root = parse(path);
  if (root == NULL)
    return;
  ManualPage *page = g_new(ManualPage, 1);
  *page = (ManualPage){g_strdup(name), manual_plain_text(cmark_node_first_child(root)),
                       g_strdup(group), root};
  g_ptr_array_add(manual->pages, page);
  add_sections(manual, page);
}

/* A row of the table has a group's name, and then links to its pages. */
static void add_group(Manual *manual, cmark_node *row) {
  g_autofree char *group = manual_plain_text(cmark_node_first_child(row));
  cmark_node *links = cmark_node_last_child(row);
  for (cmark_node *link = cmark_node_first_child(links); link; link = cmark_node_next(link)) {
    const char *url = cmark_node_get_url(link);
    if (url != NULL && g_str_has_prefix(url, "docs/"))
      add_page(manual, url + strlen("docs/"), group);
  }
}

static void page_free(gpointer data) {
  ManualPage *page = data;
  g_free(page->name);
  g_free(page->title);
  g_free(page->group);
  cmark_node_free(page->root);
  g_free(page);
}

static void section_free(gpointer data) {
  ManualSection *section = data;
  g_free(section->address);
  g_free(section->title);
  g_string_free(section->text, TRUE);
  g_free(section);
}

Manual *manual_load(void) {
  Manual *manual = g_new(Manual, 1);
  manual->pages = g_ptr_array_new_with_free_func(page_free);
  manual->sections = g_ptr_array_new_with_free_func(section_free);

  cmark_node *readme = parse("README.md"), *table = cmark_node_last_child(readme);
  while (table != NULL && !g_str_equal(cmark_node_get_type_string(table), "table"))
    table = cmark_node_previous(table);
  for (cmark_node *row = cmark_node_first_child(table); row; row = cmark_node_next(row))
    add_group(manual, row);
  cmark_node_free(readme);

  g_auto(GStrv) names = g_resources_enumerate_children(MANUAL_RESOURCES "docs", 0, NULL);
  for (char **name = names; *name != NULL; name++)
    add_page(manual, *name, NULL);
  return manual;
}

void manual_free(Manual *manual) {
  g_ptr_array_unref(manual->sections);
  g_ptr_array_unref(manual->pages);
  g_free(manual);
}

const ManualSection *manual_find(const Manual *manual, const char *address) {
  g_autofree char *name = g_strndup(address, strcspn(address, "#"));
  const ManualSection *first = NULL;
  for (guint i = 0; i < manual->sections->len; i++) {
    const ManualSection *section = manual->sections->pdata[i];
    if (g_str_equal(section->address, address))
      return section;
    if (first == NULL && g_str_equal(section->page->name, name))
      first = section;
  }
  return first;
}

const char *manual_find_word(const char *text, const char *word, const char **end) {
  gboolean within_word = FALSE;
  for (const char *start = text; *start != '\0' && *word != '\0'; start = g_utf8_next_char(start)) {
    const char *at = start, *wanted = word;
    while (!within_word && *wanted != '\0' &&
           g_unichar_tolower(g_utf8_get_char(at)) == g_unichar_tolower(g_utf8_get_char(wanted))) {
      at = g_utf8_next_char(at);
      wanted = g_utf8_next_char(wanted);
    }
    if (*wanted == '\0') {
      *end = at;
      return start;
    }
    within_word =
        g_unichar_isalnum(g_utf8_get_char(start)) && g_unichar_isalnum(g_utf8_get_char(word));
  }
  return NULL;
}

static int count_word(const char *text, const char *word) {
  int count = 0;
  while (count < MOST_COUNTED && manual_find_word(text, word, &text) != NULL)
    count++;
  return count;
}

/* 0 unless the section has every word. */
static int score_of(const ManualSection *section, const char *const *words) {
  int total = 0;
  for (const char *const *word = words; *word != NULL; word++) {
    int score = WEIGHT_OF_TITLE * count_word(section->title, *word) +
                count_word(section->page->title, *word) + count_word(section->text->str, *word);
    if (score == 0)
      return 0;
    total += score;
  }
  return total;
}

static int by_score(gconstpointer a, gconstpointer b, gpointer words) {
  return score_of(*(ManualSection *const *)b, words) - score_of(*(ManualSection *const *)a, words);
}

GPtrArray *manual_search(const Manual *manual, const char *const *words) {
  GPtrArray *found = g_ptr_array_new();
  for (guint i = 0; i < manual->sections->len; i++)
    if (score_of(manual->sections->pdata[i], words) > 0)
      g_ptr_array_add(found, manual->sections->pdata[i]);
  g_ptr_array_sort_with_data(found, by_score, (gpointer)words);
  return found;
}
