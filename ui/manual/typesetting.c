#include "ui/manual/typesetting.h"

#include <adwaita.h>
#include <cmark-gfm-core-extensions.h>

#define HIGHLIGHT "<span background=\"#f9f06b\" bgalpha=\"100%\" foreground=\"#000000\">"
#define CODE "<span font_family=\"monospace\" size=\"92%\" background=\"#808080\" bgalpha=\"14%\">"
#define LEAST_CELL_CHARS 11

static void append_escaped(GString *markup, const char *text, gssize length) {
  g_autofree char *escaped = g_markup_escape_text(text, length);
  g_string_append(markup, escaped);
}

void typeset_append_text(GString *markup, const char *text, const char *const *words) {
  for (;;) {
    const char *first = NULL, *first_end = NULL;
    for (const char *const *word = words; word != NULL && *word != NULL; word++) {
      const char *end, *start = manual_find_word(text, *word, &end);
      if (start != NULL && (first == NULL || start < first)) {
        first = start;
        first_end = end;
      }
    }
    append_escaped(markup, text, first != NULL ? first - text : -1);
    if (first == NULL)
      return;
    g_string_append(markup, HIGHLIGHT);
    append_escaped(markup, first, first_end - first);
    g_string_append(markup, "</span>");
    text = first_end;
  }
}

/* NULL for a link to a file that only the source tree has. */
static char *target_of(const Typesetting *typesetting, const char *url) {
  if (url[0] == '#')
    return g_strconcat(typesetting->page->name, url, NULL);
  if (g_str_has_prefix(url, "https://") || manual_find(typesetting->manual, url) != NULL)
    return g_strdup(url);
  return NULL;
}

static void append_inline(const Typesetting *typesetting, GString *markup, cmark_node *node) {
  g_autofree char *target = NULL, *link = NULL;
  const char *opening = "", *closing = "";
  switch (cmark_node_get_type(node)) {
  case CMARK_NODE_SOFTBREAK:
    opening = " ";
    break;
  case CMARK_NODE_LINEBREAK:
    opening = "\n";
    break;
  case CMARK_NODE_CODE:
    opening = CODE;
    closing = "</span>";
    break;
  case CMARK_NODE_EMPH:
    opening = "<i>";
    closing = "</i>";
    break;
  case CMARK_NODE_STRONG:
    opening = "<b>";
    closing = "</b>";
    break;
  case CMARK_NODE_LINK:
    target = target_of(typesetting, cmark_node_get_url(node));
    if (target != NULL) {
      opening = link = g_markup_printf_escaped("<a href=\"%s\">", target);
      closing = "</a>";
    }
    break;
  default:
    break;
  }
  g_string_append(markup, opening);
  if (cmark_node_get_literal(node) != NULL)
    typeset_append_text(markup, cmark_node_get_literal(node), typesetting->words);
  for (cmark_node *child = cmark_node_first_child(node); child; child = cmark_node_next(child))
    append_inline(typesetting, markup, child);
  g_string_append(markup, closing);
}

static GtkWidget *text_new(const Typesetting *typesetting, cmark_node *node,
                           GtkAccessibleRole role) {
  g_autoptr(GString) markup = g_string_new("<span insert_hyphens=\"false\">");
  append_inline(typesetting, markup, node);
  if (markup->str[markup->len - 1] == '\n')
    g_string_truncate(markup, markup->len - 1);
  g_string_append(markup, "</span>");
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "accessible-role", role, "wrap", TRUE, "wrap-mode",
                   PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, "selectable", TRUE, NULL);
  gtk_label_set_markup(GTK_LABEL(label), markup->str);
  g_signal_connect_swapped(label, "activate-link", typesetting->follow, typesetting->data);
  return label;
}

static void describe(GtkWidget *widget, const char *description) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 description, -1);
}

static GtkWidget *styled(GtkWidget *widget, const char *style) {
  gtk_widget_add_css_class(widget, style);
  return widget;
}

static GtkWidget *heading_new(const Typesetting *typesetting, cmark_node *node) {
  static const char *const styles[] = {"title-1", "title-3", "heading"};
  int level = cmark_node_get_heading_level(node);
  GtkWidget *label = text_new(typesetting, node, GTK_ACCESSIBLE_ROLE_HEADING);
  gtk_accessible_update_property(GTK_ACCESSIBLE(label), GTK_ACCESSIBLE_PROPERTY_LEVEL, level, -1);
  g_object_set_data(G_OBJECT(label), "heading", node);
  return styled(label, styles[CLAMP(level, 1, 3) - 1]);
}

cmark_node *typeset_heading_of(GtkWidget *block) {
  return g_object_get_data(G_OBJECT(block), "heading");
}

/* It shrinks to fit the page, but never grows. */
static GtkWidget *picture_new(const Typesetting *typesetting, cmark_node *image) {
  g_autofree char *path = g_strconcat(MANUAL_RESOURCES "docs/", cmark_node_get_url(image), NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
  g_autoptr(GdkTexture) texture = bytes ? gdk_texture_new_from_bytes(bytes, NULL) : NULL;
  if (texture == NULL)
    return text_new(typesetting, image, GTK_ACCESSIBLE_ROLE_LABEL);
  g_autofree char *description = manual_plain_text(image);
  GtkWidget *picture =
      g_object_new(GTK_TYPE_PICTURE, "paintable", texture, "alternative-text", description,
                   "focusable", TRUE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(picture), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 description, -1);
  int width = gdk_texture_get_width(texture);
  return g_object_new(ADW_TYPE_CLAMP, "child", picture, "maximum-size", width,
                      "tightening-threshold", width, NULL);
}

/* So that a narrow page breaks a cell between words and not within them, if they are short. */
static int least_width(const char *text) {
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  glong longest = 1;
  for (char **word = words; *word != NULL; word++)
    longest = MAX(longest, g_utf8_strlen(*word, -1));
  return (int)MIN(longest + 1, LEAST_CELL_CHARS);
}

static void add_row(const Typesetting *typesetting, GtkGrid *grid, cmark_node *row, int y) {
  const guint8 *alignments = cmark_gfm_extensions_get_table_alignments(cmark_node_parent(row));
  int x = 0;
  for (cmark_node *cell = cmark_node_first_child(row); cell; cell = cmark_node_next(cell), x++) {
    GtkWidget *label = text_new(
        typesetting, cell, y == 0 ? GTK_ACCESSIBLE_ROLE_COLUMN_HEADER : GTK_ACCESSIBLE_ROLE_CELL);
    g_object_set(label, "width-chars", least_width(gtk_label_get_text(GTK_LABEL(label))), "xalign",
                 alignments[x] == 'r' ? 1.0 : 0.0, "hexpand", cmark_node_next(cell) == NULL, NULL);
    gtk_grid_attach(grid, label, x, y, 1, 1);
    if (y == 0)
      styled(label, "heading");
    else
      describe(label, gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(grid, x, 0))));
  }
}

static GtkWidget *table_new(const Typesetting *typesetting, cmark_node *table) {
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "accessible-role", GTK_ACCESSIBLE_ROLE_TABLE,
                                 "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  int y = 0;
  for (cmark_node *row = cmark_node_first_child(table); row; row = cmark_node_next(row))
    add_row(typesetting, GTK_GRID(grid), row, y++);
  return styled(grid, "card");
}

static GtkWidget *column_new(const Typesetting *typesetting, cmark_node *parent, int spacing);

static GtkWidget *list_new(const Typesetting *typesetting, cmark_node *list) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_LIST,
                                "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gboolean numbered = cmark_node_get_list_type(list) == CMARK_ORDERED_LIST;
  int number = cmark_node_get_list_start(list);
  for (cmark_node *item = cmark_node_first_child(list); item; item = cmark_node_next(item)) {
    g_autofree char *mark = numbered ? g_strdup_printf("%d.", number++) : g_strdup("•");
    GtkBox *row = g_object_new(GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_LIST_ITEM,
                               "spacing", 8, NULL);
    gtk_box_append(row, g_object_new(GTK_TYPE_LABEL, "label", mark, "xalign", 1.0, "yalign", 0.0,
                                     "width-chars", 2, NULL));
    gtk_box_append(row, column_new(typesetting, item, 6));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(row));
  }
  return box;
}

/* NULL for what is not shown, such as a comment. */
static GtkWidget *block_new(const Typesetting *typesetting, cmark_node *node) {
  cmark_node *first = cmark_node_first_child(node);
  switch (cmark_node_get_type(node)) {
  case CMARK_NODE_HEADING:
    return heading_new(typesetting, node);
  case CMARK_NODE_PARAGRAPH:
    if (cmark_node_get_type(first) == CMARK_NODE_IMAGE && cmark_node_next(first) == NULL)
      return picture_new(typesetting, first);
    return text_new(typesetting, node, GTK_ACCESSIBLE_ROLE_LABEL);
  case CMARK_NODE_CODE_BLOCK:
    return styled(text_new(typesetting, node, GTK_ACCESSIBLE_ROLE_LABEL), "listing");
  case CMARK_NODE_BLOCK_QUOTE:
    return styled(column_new(typesetting, node, 12), "quotation");
  case CMARK_NODE_LIST:
    return list_new(typesetting, node);
  case CMARK_NODE_THEMATIC_BREAK:
    return gtk_separator_new(GTK_ORIENTATION_HORIZONTAL);
  default:
    return g_str_equal(cmark_node_get_type_string(node), "table") ? table_new(typesetting, node)
                                                                  : NULL;
  }
}

static GtkWidget *column_new(const Typesetting *typesetting, cmark_node *parent, int spacing) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                spacing, "hexpand", TRUE, NULL);
  for (cmark_node *node = cmark_node_first_child(parent); node; node = cmark_node_next(node)) {
    GtkWidget *block = block_new(typesetting, node);
    if (block != NULL)
      gtk_box_append(GTK_BOX(box), block);
  }
  return box;
}

GtkWidget *typeset_page(const Typesetting *typesetting) {
  return styled(column_new(typesetting, typesetting->page->root, 14), "manual-page");
}
