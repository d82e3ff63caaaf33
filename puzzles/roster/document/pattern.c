#include "puzzles/roster/document/pattern.h"

#include "puzzles/pattern/fault.h"
#include "puzzles/roster/document/private.h"

#include <hence/syntax.h>

typedef struct {
  const char *names[HN_MAX_VALUES + 1];
} Letters;

static Letters letters_of(const Roster *roster) {
  Letters letters = {{"-"}};
  EACH_SHIFT (roster, value)
    letters.names[value] = roster_shift(roster, value)->id;
  return letters;
}

/* With `pad`, what follows a name stays in its column, for error messages. */
static char *with_ids(const Roster *roster, const char *pattern, gboolean pad) {
  GString *text = g_string_new(NULL);
  for (const char *at = pattern; *at != '\0'; at++) {
    const char *end = *at == '<' ? strchr(at, '>') : NULL;
    g_autofree char *name = end != NULL ? g_strndup(at + 1, (gsize)(end - at - 1)) : NULL;
    HnValue value = name != NULL ? roster_find_shift(roster, name) : HN_NO_VALUE;
    if (value == HN_NO_VALUE) {
      g_string_append_c(text, *at);
      continue;
    }
    const char *id = roster_shift(roster, value)->id;
    glong shorter = g_utf8_strlen(name, -1) - g_utf8_strlen(id, -1);
    g_string_append_printf(text, "<%s>%*s", id, pad ? (int)MAX(shorter, 0) : 0, "");
    at = end;
  }
  return g_string_free(text, FALSE);
}

char *roster_pattern_with_ids(const Roster *roster, const char *pattern) {
  return with_ids(roster, pattern, FALSE);
}

/* A duty is each of its shifts. A set with the day off in it, such as [^N], says what is left out,
 * so a duty is in it only if all of its shifts are. */
static HnDomain values_of_letters(const Roster *roster, guint row, HnDomain letters) {
  if (!hn_domain_has(letters, ROSTER_OFF))
    return roster_values_with(roster, row, letters, ROSTER_NO_POST);
  return hn_domain_full(roster->document.n_values) &
         ~roster_values_with(roster, row, ~letters, ROSTER_NO_POST);
}

/* Takes the automaton over the plain shifts. */
static HnNfa *over_duties(const Roster *roster, guint row, HnNfa *plain) {
  if (plain->n_letters == roster->document.n_values)
    return plain;
  HnNfaBuilder *builder = hn_nfa_builder_new(roster->document.n_values);
  for (guint state = 0; state < plain->n_states; state++)
    hn_nfa_builder_add_state(builder, plain->accepts[state]);
  for (guint t = 0; t < plain->n_transitions; t++) {
    const HnTransition *move = &plain->transitions[t];
    hn_nfa_builder_add(builder, move->from, values_of_letters(roster, row, move->letters),
                       move->to);
  }
  hn_nfa_unref(plain);
  return hn_nfa_builder_finish(builder);
}

HnNfa *roster_pattern_compile(const Roster *roster, guint row, const char *pattern, guint *column,
                              GError **error) {
  g_autofree char *text = with_ids(roster, pattern, TRUE);
  HnSyntaxError fault = {0};
  HnNfa *nfa = hn_regex_compile(text, letters_of(roster).names, &fault);
  if (column != NULL)
    *column = nfa == NULL ? fault.column : 0;
  if (nfa == NULL) {
    g_autoptr(PatternFault) cause = NULL;
    pattern_fail_syntax(&cause, text, &fault);
    roster_fail(error, SOURCE_ERROR_INVALID, _("At character %u of the pattern: %s"), fault.column,
                cause->message);
  }
  return nfa != NULL ? over_duties(roster, row, nfa) : NULL;
}

char *roster_pattern_rename(const Roster *roster, const char *pattern, HnValue value,
                            const char *id) {
  Letters before = letters_of(roster), after = before;
  after.names[value] = id;
  g_autofree char *text = expression_respell(pattern, before.names, after.names, NULL);
  return g_str_equal(text, pattern) ? NULL : g_steal_pointer(&text);
}

char *roster_pattern_from_chips(const Roster *roster, const Chip *chips, guint n_chips) {
  return chips_write(chips, n_chips, letters_of(roster).names);
}

GArray *roster_pattern_chips(const Roster *roster, const char *pattern) {
  g_autofree char *text = with_ids(roster, pattern, FALSE);
  return chips_read(text, letters_of(roster).names);
}

static char *chip_text(const Roster *roster, const Chip *chip) {
  g_autofree char *values = chip->values == hn_domain_full(roster->shifts->len + 1)
                                /* Translators: any shift or a day off, as a part of a pattern. */
                                ? g_strdup(_("anything"))
                                : roster_shifts_text(roster, chip->values);
  if (chip->most == CHIP_UNLIMITED)
    /* Translators: a part of a pattern: shifts, and how many days of them. */
    return g_strdup_printf(_("%s ×%u or more"), values, chip->least);
  if (chip->least != chip->most)
    return g_strdup_printf("%s ×%u–%u", values, chip->least, chip->most);
  return chip->least == 1 ? g_strdup(values) : g_strdup_printf("%s ×%u", values, chip->least);
}

char *roster_pattern_text(const Roster *roster, const char *pattern) {
  g_autoptr(GArray) chips = roster_pattern_chips(roster, pattern);
  g_autoptr(GString) text = g_string_new(chips == NULL ? pattern : "");
  for (guint i = 0; chips != NULL && i < chips->len; i++) {
    g_autofree char *chip = chip_text(roster, &g_array_index(chips, Chip, i));
    g_string_append_printf(text, "%s%s", i > 0 ? " → " : "", chip);
  }
  return g_strdup_printf(C_("quotation", "“%s”"), text->str);
}
