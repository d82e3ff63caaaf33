#include "ui/render/kinds/roster-tags.h"

#define MOST_LETTERS 7 /* of a word that is left whole */
#define CUT_LETTERS 5
#define MOST_BOLD_LETTERS 3 /* a longer tag needs the room */
#define TAG_SIZE 9.5

typedef enum { FIRST_WORD, BOTH_ENDS, WHOLE } Shortening;

static char *shorten(const char *text, Shortening how) {
  glong length = g_utf8_strlen(text, -1);
  if (length <= MOST_LETTERS || how == WHOLE)
    return g_strdup(text);
  if (how == BOTH_ENDS) {
    g_autofree char *start = g_utf8_substring(text, 0, 3);
    return g_strconcat(start, "·", g_utf8_offset_to_pointer(text, length - 2), NULL);
  }
  glong word = g_utf8_strlen(text, (gssize)strcspn(text, " -_"));
  return g_utf8_substring(text, 0, word > 2 && word <= MOST_LETTERS ? word : CUT_LETTERS);
}

static char *tag_among(const GPtrArray *texts, const char *text) {
  for (Shortening how = FIRST_WORD;; how++) {
    g_autofree char *tag = shorten(text, how);
    gboolean is_own = TRUE;
    for (guint i = 0; i < texts->len && is_own; i++) {
      g_autofree char *other = shorten(texts->pdata[i], how);
      is_own = g_str_equal(texts->pdata[i], text) || !g_str_equal(other, tag);
    }
    if (is_own)
      return g_steal_pointer(&tag);
  }
}

GPtrArray *roster_leave_types(const Roster *roster) {
  GPtrArray *types = g_ptr_array_new();
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (rule->kind->away != ROSTER_NOT_AWAY && rule->weight == ROSTER_MUST && rule->label != NULL &&
        !g_ptr_array_find_with_equal_func(types, rule->label, g_str_equal, NULL))
      g_ptr_array_add(types, rule->label);
  }
  return types;
}

char *roster_leave_tag(const GPtrArray *types, const char *type) { return tag_among(types, type); }

char *roster_post_tag(const Roster *roster, guint post) {
  g_autoptr(GPtrArray) ids = g_ptr_array_new();
  for (guint each = 1; each <= roster->posts->len; each++)
    g_ptr_array_add(ids, roster_post(roster, each)->id);
  return tag_among(ids, roster_post(roster, post)->id);
}

void roster_paint_leave_tag(const Canvas *canvas, const GPtrArray *types, const char *type,
                            Box box) {
  g_autofree char *tag = roster_leave_tag(types, type);
  double scale = canvas->scale, height = MIN(13 * scale, box.height);
  Box clear = {box.x + scale, box.y + (box.height - height) / 2, box.width - 3 * scale, height};
  canvas_fill(canvas, clear, 3 * scale, canvas->theme->paper);
  canvas_text(canvas, clear, tag, TAG_SIZE, canvas->theme->ink, TEXT_SHRINK);
}

void roster_paint_post_tag(const Canvas *canvas, const Roster *roster, guint post, Box box) {
  /* Dark, so that a tag stands out from any shift's pale chip, in grey print too. */
  static const guint32 palette[] = {0x3d3846, 0x1a5fb4, 0x1b6e42, 0xa51d2d,
                                    0x613583, 0x8a4a00, 0x0f6674, 0x8f2a6b};
  Colour colour = colour_from_rgb(palette[(post - 1) % G_N_ELEMENTS(palette)]);
  if (canvas->theme->dark)
    colour = colour_mix(colour, canvas->theme->ink, 0.12);
  canvas_fill(canvas, box, 3 * canvas->scale, colour);
  g_autofree char *tag = roster_post_tag(roster, post);
  if (canvas->scale > 0.3)
    canvas_text(canvas, box_inset(box, canvas->scale / 2), tag,
                MIN(TAG_SIZE, 0.9 * box.height / canvas->scale), colour_legible_on(colour),
                TEXT_SHRINK | (g_utf8_strlen(tag, -1) <= MOST_BOLD_LETTERS ? TEXT_BOLD : 0));
}
