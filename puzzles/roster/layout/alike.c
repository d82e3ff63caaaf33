#include "puzzles/roster/layout/alike.h"

#define LIKENESS_STEP 8 /* for each degree, above the letters that two texts start with */

char *code_letters(const char *text) {
  g_autofree char *key = table_key(text);
  GString *letters = g_string_new(NULL);
  for (const char *at = key; *at != '\0'; at++) {
    gboolean is_inside = at > key && (at[1] != '\0' || *at == '.');
    gboolean parts_numbers = is_inside && g_ascii_isdigit(at[-1]) && g_ascii_isdigit(at[1]);
    if (strchr("/.-_ ", *at) == NULL || !is_inside || parts_numbers)
      g_string_append_c(letters, *at);
  }
  return g_string_free(letters, FALSE);
}

static char *initials_of(const char *text) {
  g_autofree char *key = table_key(text);
  GString *initials = g_string_new(NULL);
  for (const char *at = key; *at != '\0'; at = g_utf8_next_char(at))
    if (at == key || at[-1] == ' ' || at[-1] == '-')
      g_string_append_unichar(initials, g_utf8_get_char(at));
  return g_string_free(initials, FALSE);
}

/* The same letters, then one the other's initials, then one the start of the other. */
static guint likeness(const char *one, const char *other) {
  g_autofree char *a = code_letters(one), *b = code_letters(other);
  g_autofree char *short_a = initials_of(one), *short_b = initials_of(other);
  guint n_same = 0;
  while (a[n_same] != '\0' && a[n_same] == b[n_same])
    n_same++;
  if (n_same == 0 || g_utf8_get_char(a) != g_utf8_get_char(b))
    return 0;
  guint degree = g_str_equal(a, b)                                    ? 3
                 : g_str_equal(short_a, b) || g_str_equal(a, short_b) ? 2
                                                                      : !a[n_same] || !b[n_same];
  return degree * LIKENESS_STEP + MIN(n_same, LIKENESS_STEP - 1);
}

const Code *reading_likeliest_code(const Reading *reading, const char *text) {
  const ReadCode *best = NULL;
  guint most = 0;
  for (guint i = 0; i < reading->codes->len; i++) {
    const ReadCode *read = &g_array_index(reading->codes, ReadCode, i);
    const Code *code = &read->code;
    if (code->meaning == CODE_SPELLING || code->meaning == CODE_UNKNOWN || read->in_doubt ||
        g_str_equal(code->text, text))
      continue;
    guint by_code = likeness(text, code->text);
    guint by_name = code->name != NULL ? likeness(text, code->name) : 0;
    guint score = by_code + by_name;
    if (score > most || (score == most && best != NULL && read->count > best->count)) {
      most = score;
      best = read;
    }
  }
  return best != NULL ? &best->code : NULL;
}

char *spelling_in_words(const char *same_as) {
  g_auto(GStrv) turns = g_strsplit(same_as, "+", -1);
  for (char **turn = turns; *turn != NULL; turn++) {
    if (*g_strstrip(*turn) == '\0')
      return g_strdup(same_as);
    const char *at = strchr(*turn, '@');
    if (at == NULL || at == *turn || at[1] == '\0')
      continue;
    char *words = g_strdup_printf("%.*s (%s)", (int)(at - *turn), *turn, at + 1);
    g_free(*turn);
    *turn = words;
  }
  return g_strjoinv(" + ", turns);
}

static const Choice *choice_at(const ReadQuestion *question, guint index) {
  return &g_array_index(question->choices, Choice, index);
}

/* An ID names the kind of question, and after a colon what it is about. */
static gboolean are_alike(const ReadQuestion *a, const ReadQuestion *b) {
  gboolean alike = strncmp(a->id, b->id, strcspn(a->id, ":") + 1) == 0 && a->choices->len > 0 &&
                   a->choices->len == b->choices->len;
  for (guint i = 0; alike && i < a->choices->len; i++)
    alike = g_str_equal(choice_at(a, i)->label, choice_at(b, i)->label);
  return alike;
}

guint reading_count_alike(const Reading *reading, const ReadQuestion *question) {
  guint count = 0;
  for (guint i = 0; i < reading->questions->len; i++) {
    const ReadQuestion *other = &g_array_index(reading->questions, ReadQuestion, i);
    if (other != question && !are_alike(question, other))
      continue;
    if (other < question)
      return 0;
    count++;
  }
  return count;
}

void reading_answer_alike(const Reading *reading, const ReadQuestion *question, guint choice,
                          Answers *answers) {
  for (guint i = 0; i < reading->questions->len; i++) {
    const ReadQuestion *other = &g_array_index(reading->questions, ReadQuestion, i);
    if (are_alike(question, other))
      answers_merge(answers, choice_at(other, choice)->answers);
  }
}
