#include "engine/automata/private.h"

guint hn_nfa_letter_classes(const HnNfa *nfa, HnDomain classes[HN_MAX_VALUES]) {
  guint n_classes = 0;
  for (HnDomain left = hn_domain_full(nfa->n_letters); left != 0; left &= ~classes[n_classes++]) {
    HnValue letter = hn_domain_first(left);
    HnDomain alike = left;
    for (guint t = 0; t < nfa->n_transitions && !hn_domain_is_single(alike); t++) {
      HnDomain letters = nfa->transitions[t].letters;
      alike &= hn_domain_has(letters, letter) ? letters : ~letters;
    }
    classes[n_classes] = alike;
  }
  return n_classes;
}

static inline guint key_of(const guint *keys, gsize stride, guint item) {
  return *(const guint *)((const char *)keys + item * stride);
}

Groups hn_groups_new(const guint *keys, gsize stride, guint n_items, guint n_keys) {
  Groups groups = {g_new0(guint, (gsize)n_keys + 2), g_new(guint, (gsize)n_items + 1)};
  for (guint item = 0; item < n_items; item++)
    groups.first[key_of(keys, stride, item) + 2]++;
  for (guint key = 2; key <= n_keys; key++)
    groups.first[key] += groups.first[key - 1];
  for (guint item = 0; item < n_items; item++)
    groups.items[groups.first[key_of(keys, stride, item) + 1]++] = item;
  return groups;
}

void hn_groups_clear(Groups *groups) {
  g_clear_pointer(&groups->first, g_free);
  g_clear_pointer(&groups->items, g_free);
}

gpointer hn_refuse_size(GError **error, guint64 limit, const char *unit) {
  g_set_error(error, HN_ERROR, HN_ERROR_TOO_LARGE, "more than %" G_GUINT64_FORMAT " %s", limit,
              unit);
  return NULL;
}
