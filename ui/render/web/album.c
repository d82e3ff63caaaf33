#include "ui/render/web/album.h"

#include "ui/render/scene/canvas.h"

#include <cairo-svg.h>
#include <libxml/parser.h>
#include <math.h>

/* A layer rests on at most this many others, which bounds the work of showing one. */
#define LONGEST_CHAIN 48
#define SHORTEST_RUN 3 /* a run takes two numbers to write */

/* Strings, numbered in the order in which they are first seen. */
typedef struct {
  GPtrArray *texts;
  GHashTable *numbers;
} Pool;

struct Album {
  Pool shapes, definitions, styles;
  Pool contents; /* of each layer, so that none is kept twice */
  json_t *layers;
  struct {
    GArray *shapes;
    guint layer, chain;
  } last[N_SERIES];
  GByteArray *svg;
};

/* One picture while it is taken apart. Cairo numbers its definitions afresh in each. */
typedef struct {
  Album *album;
  GHashTable *elements; /* by Cairo's ID */
  GHashTable *numbers;  /* Cairo's ID to the album's number for it, plus 1 */
  GArray *shapes;
} Picture;

static Pool pool_new(void) {
  return (Pool){g_ptr_array_new_with_free_func(g_free), g_hash_table_new(g_str_hash, g_str_equal)};
}

static void pool_clear(Pool *pool) {
  g_hash_table_unref(pool->numbers);
  g_ptr_array_unref(pool->texts);
}

static guint pool_add(Pool *pool, const char *text) {
  guint found = GPOINTER_TO_UINT(g_hash_table_lookup(pool->numbers, text));
  if (found > 0)
    return found - 1;
  char *own = g_strdup(text);
  g_ptr_array_add(pool->texts, own);
  g_hash_table_insert(pool->numbers, own, GUINT_TO_POINTER(pool->texts->len));
  return pool->texts->len - 1;
}

static json_t *pool_to_json(const Pool *pool) {
  json_t *list = json_array();
  for (guint i = 0; i < pool->texts->len; i++)
    json_add_text(list, pool->texts->pdata[i]);
  return list;
}

Album *album_new(void) {
  Album *album = g_new(Album, 1);
  *album = (Album){pool_new(), pool_new(),   pool_new(),
                   pool_new(), json_array(), .svg = g_byte_array_new()};
  return album;
}

void album_free(Album *album) {
  pool_clear(&album->shapes);
  pool_clear(&album->definitions);
  pool_clear(&album->styles);
  pool_clear(&album->contents);
  json_decref(album->layers);
  for (Series series = 0; series < N_SERIES; series++)
    g_clear_pointer(&album->last[series].shapes, g_array_unref);
  g_byte_array_unref(album->svg);
  g_free(album);
}

cairo_t *album_begin(Album *album, double width, double height) {
  cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
      append_to_bytes, g_byte_array_set_size(album->svg, 0), width, height);
  cairo_t *cr = cairo_create(surface);
  cairo_surface_destroy(surface);
  return cr;
}

static gboolean is_named(const xmlNode *node, const char *name) {
  return g_str_equal((const char *)node->name, name);
}

static const char *value_of(const xmlAttr *attribute) {
  return attribute->children ? (const char *)attribute->children->content : "";
}

static void index_elements(Picture *picture, xmlNode *parent) {
  for (xmlNode *node = xmlFirstElementChild(parent); node; node = xmlNextElementSibling(node)) {
    const xmlAttr *id = xmlHasProp(node, BAD_CAST "id");
    if (id)
      g_hash_table_insert(picture->elements, (gpointer)value_of(id), node);
    index_elements(picture, node);
  }
}

/* Path data and positions, to a hundredth of a pixel and with no needless spaces. */
static void append_rounded(GString *out, const char *text) {
  gboolean after_number = FALSE;
  while (*text != '\0') {
    char *end = (char *)text;
    double number = *text == '-' || g_ascii_isdigit(*text) ? g_ascii_strtod(text, &end) : 0;
    if (end == text) {
      if (*text != ' ') {
        g_string_append_c(out, *text);
        after_number = FALSE;
      }
      text++;
      continue;
    }
    long hundredths = lround(number * 100), size = labs(hundredths);
    g_string_append_printf(out, "%s%ld",
                           hundredths < 0 ? "-"
                           : after_number ? " "
                                          : "",
                           size / 100);
    if (size % 100 != 0)
      g_string_append_printf(out, size % 10 != 0 ? ".%02ld" : ".%ld",
                             size % 10 != 0 ? size % 100 : size % 100 / 10);
    after_number = TRUE;
    text = end;
  }
}

static void append_element(Picture *picture, GString *out, xmlNode *node);

/* The album's number for the element that has this ID in the picture. */
static guint define(Picture *picture, const char *id, gsize length) {
  g_autofree char *key = g_strndup(id, length);
  guint found = GPOINTER_TO_UINT(g_hash_table_lookup(picture->numbers, key));
  if (found > 0)
    return found - 1;
  g_autoptr(GString) text = g_string_new(NULL);
  xmlNode *node = g_hash_table_lookup(picture->elements, key);
  if (node)
    append_element(picture, text, node);
  guint number = pool_add(&picture->album->definitions, text->str);
  g_hash_table_insert(picture->numbers, g_steal_pointer(&key), GUINT_TO_POINTER(number + 1));
  return number;
}

/* Copies an attribute's value, with each "#id" in it turned into the album's. */
static void append_linked(Picture *picture, GString *out, const char *text) {
  for (const char *link; (link = strchr(text, '#'));) {
    gsize length = strcspn(link + 1, ")");
    guint number = define(picture, link + 1, length);
    g_string_append_printf(g_string_append_len(out, text, link - text), "#d%u", number);
    text = link + 1 + length;
  }
  g_string_append(out, text);
}

/* Cairo writes paint as a style, or since 1.18 as attributes. Either way it becomes a class. */
static void append_opening(Picture *picture, GString *out, const xmlNode *node) {
  g_autoptr(GString) style = g_string_new(NULL);
  g_string_append_printf(out, "<%s", (const char *)node->name);
  for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next) {
    const char *name = (const char *)attribute->name, *value = value_of(attribute);
    if (g_str_equal(name, "style")) {
      append_linked(picture, style, value);
    } else if (g_str_has_prefix(name, "fill") || g_str_has_prefix(name, "stroke")) {
      g_string_append_printf(style, "%s:", name);
      append_linked(picture, style, value);
      g_string_append_c(style, ';');
    } else if (!g_str_equal(name, "id")) {
      g_string_append_printf(out, " %s='", name);
      if (name[1] == '\0')
        append_rounded(out, value);
      else
        append_linked(picture, out, value);
      g_string_append_c(out, '\'');
    }
  }
  if (style->len > 0)
    g_string_append_printf(out, " class='s%u'", pool_add(&picture->album->styles, style->str));
}

static void append_element(Picture *picture, GString *out, xmlNode *node) {
  append_opening(picture, out, node);
  xmlNode *child = xmlFirstElementChild(node);
  g_string_append(out, child ? ">" : "/>");
  if (!child)
    return;
  for (; child; child = xmlNextElementSibling(child))
    append_element(picture, out, child);
  g_string_append_printf(out, "</%s>", (const char *)node->name);
}

/* A group that only names or clips its members is opened up, and each is a shape of its own. */
static gboolean is_mere_group(const xmlNode *node) {
  for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next)
    if (!g_str_equal(attribute->name, "id") &&
        !g_str_has_prefix((const char *)attribute->name, "clip-"))
      return FALSE;
  return is_named(node, "g");
}

/* `around` opens the `depth` groups that clip the parent's children. */
static void add_shapes(Picture *picture, xmlNode *parent, const char *around, guint depth) {
  for (xmlNode *node = xmlFirstElementChild(parent); node; node = xmlNextElementSibling(node)) {
    g_autoptr(GString) text = g_string_new(around);
    if (is_mere_group(node)) {
      gboolean clips = xmlHasProp(node, BAD_CAST "clip-path") != NULL;
      if (clips) {
        append_opening(picture, text, node);
        g_string_append_c(text, '>');
      }
      add_shapes(picture, node, text->str, depth + clips);
    } else if (!is_named(node, "defs")) {
      append_element(picture, text, node);
      for (guint i = 0; i < depth; i++)
        g_string_append(text, "</g>");
      guint shape = pool_add(&picture->album->shapes, text->str);
      g_array_append_val(picture->shapes, shape);
    }
  }
}

/* A new array of the numbers of the shapes in the SVG that was just painted. */
static GArray *take_apart(Album *album) {
  g_autoptr(GHashTable) elements = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Picture picture = {album, elements, numbers, g_array_new(FALSE, FALSE, sizeof(guint))};
  xmlDoc *document = xmlReadMemory((const char *)album->svg->data, (int)album->svg->len, NULL, NULL,
                                   XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_NOBLANKS);
  g_assert(document != NULL);
  index_elements(&picture, xmlDocGetRootElement(document));
  add_shapes(&picture, xmlDocGetRootElement(document), "", 0);
  xmlFreeDoc(document);
  return picture.shapes;
}

/* Writes each shape as its number, or a run that `before` has too as minus its length and then
 * where it starts there. */
static void add_difference(json_t *layer, const GArray *shapes, const GArray *before) {
  g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
  for (guint i = before ? before->len : 0; i-- > 0;)
    g_hash_table_insert(places, GUINT_TO_POINTER(g_array_index(before, guint, i)),
                        GUINT_TO_POINTER(i + 1));
  for (guint i = 0; i < shapes->len;) {
    guint shape = g_array_index(shapes, guint, i), length = 0;
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, GUINT_TO_POINTER(shape)));
    while (place > 0 && i + length < shapes->len && place - 1 + length < before->len &&
           g_array_index(shapes, guint, i + length) ==
               g_array_index(before, guint, place - 1 + length))
      length++;
    json_add(layer, json_integer(length < SHORTEST_RUN ? (json_int_t)shape : -(json_int_t)length));
    if (length >= SHORTEST_RUN)
      json_add(layer, json_integer(place - 1));
    i += length < SHORTEST_RUN ? 1 : length;
  }
}

guint album_end(Album *album, cairo_t *cr, Series series) {
  cairo_surface_finish(cairo_get_target(cr));
  cairo_destroy(cr);
  g_autoptr(GArray) shapes = take_apart(album);
  g_autofree char *digest = g_compute_checksum_for_data(
      G_CHECKSUM_SHA256, (const guchar *)shapes->data, shapes->len * sizeof(guint));
  guint number = pool_add(&album->contents, digest);
  if (number < json_array_size(album->layers))
    return number;
  gboolean chained = album->last[series].shapes && album->last[series].chain < LONGEST_CHAIN;
  json_t *layer = json_add(album->layers, json_array());
  json_add(layer, json_integer(chained ? (json_int_t)album->last[series].layer : -1));
  add_difference(layer, shapes, chained ? album->last[series].shapes : NULL);
  g_clear_pointer(&album->last[series].shapes, g_array_unref);
  album->last[series].shapes = g_steal_pointer(&shapes);
  album->last[series].layer = number;
  album->last[series].chain = chained ? album->last[series].chain + 1 : 0;
  return number;
}

json_t *album_to_json(const Album *album) {
  json_t *object = json_object();
  json_put(object, "styles", pool_to_json(&album->styles));
  json_put(object, "definitions", pool_to_json(&album->definitions));
  json_put(object, "shapes", pool_to_json(&album->shapes));
  json_put(object, "layers", json_incref(album->layers));
  return object;
}
