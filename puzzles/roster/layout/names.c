/* Where names are typed day after day, so are slips and remarks. Neither may become a person. */
#include "puzzles/roster/layout/survey.h"

#include <glib/gi18n.h>

#define SHORTEST_MISSPELT 5
#define SHORTEST_NICKNAME 3
#define FEWEST_USES 3
#define MOST_WORDS 3
#define TERMS_OF_REMARK (TERMS_OF_REST | TERM_NOBODY | TERM_STUDY)

typedef struct {
  const Word *word;
  Place place;
  guint n_cells;
  GStrv words;
  char *sorted; /* the same in ASCII and in order, or NULL */
  gboolean has_letter, has_small_word;
} Name;

static void name_clear(Name *name) {
  g_strfreev(name->words);
  g_free(name->sorted);
}

static int compare_texts(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

/* "auf" in "Fest auf Burg", and not "van" in "Jan van Dam". */
static gboolean has_small_word(const char *text) {
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  for (char **word = words; *word != NULL && words[1] != NULL; word++)
    if (g_unichar_islower(g_utf8_get_char(*word)) && strpbrk(*word, "'-") == NULL &&
        !table_is_one_of(*word, "van|von|der|den|ter|ten|zu|de|del|della|di|da|das|do|dos|du|la|"
                                "las|le|los|e|y|i|al|el|bin|binti|ben|ibn|af|av"))
      return TRUE;
  return FALSE;
}

static Name name_of(Survey *survey, const ReadPerson *person) {
  Name name = {words_get(survey->words, person->name), person->place};
  GStrv words = name.words = g_str_tokenize_and_fold(person->name, NULL, NULL);
  g_autofree char *joined = g_strjoinv(" ", words), *ascii = NULL;

  name.has_letter = words[0] != NULL;
  name.has_small_word = has_small_word(person->name);
  ascii = g_str_to_ascii(joined, "de");
  g_auto(GStrv) plain = g_strsplit(ascii, " ", -1);
  qsort((void *)plain, g_strv_length(plain), sizeof *plain, compare_texts);
  if (g_strv_length(plain) > 1 && strchr(ascii, '?') == NULL && !name.word->has_digit)
    name.sorted = g_strjoinv(" ", plain);
  return name;
}

static GArray *list_names(Survey *survey) {
  GArray *people = survey->reading->people, *entries = survey->reading->entries;
  GArray *names = g_array_new(FALSE, FALSE, sizeof(Name));
  g_array_set_clear_func(names, (GDestroyNotify)name_clear);
  for (guint i = 0; i < people->len; i++) {
    Name name = name_of(survey, &g_array_index(people, ReadPerson, i));
    g_array_append_val(names, name);
  }
  for (guint i = 0; i < entries->len; i++) {
    const Entry *entry = &g_array_index(entries, Entry, i);
    g_array_index(names, Name, entry->person).n_cells +=
        i == 0 || entry[-1].person != entry->person ||
        memcmp(&entry[-1].place, &entry->place, sizeof(Place)) != 0;
  }
  return names;
}

/* Does one have a letter more than the other, somewhere before its end? */
static gboolean lacks_a_letter(const char *shorter, const char *longer) {
  gsize same = 0;
  while (shorter[same] != '\0' && shorter[same] == longer[same])
    same++;
  return same > 0 && shorter[same] != '\0' && g_ascii_isalpha(longer[same]) &&
         g_str_equal(shorter + same, longer + same + 1);
}

static gboolean has_all_words(const Name *name, const Name *other) {
  for (char **word = other->words; *word != NULL; word++)
    if (!g_strv_contains((const char *const *)name->words, *word))
      return FALSE;
  return other->has_letter;
}

/* "Val" now and then, beside "Valentina" every other day. */
static gboolean is_short_for(const Name *name, const Name *usual) {
  return name->word->letters >= SHORTEST_NICKNAME && name->word->n_words == 1 &&
         !name->word->has_digit && usual->word->letters > name->word->letters + 1 &&
         4 * name->n_cells < usual->n_cells && g_str_has_prefix(usual->word->key, name->word->key);
}

/* "Wiliam" once beside "William" often, "Ann late" beside "Ann", or "Lee Ann" after "Ann Lee". */
static gboolean may_stand_for(const Name *name, const Name *usual) {
  if (name->sorted != NULL && g_strcmp0(name->sorted, usual->sorted) == 0)
    return usual->n_cells > name->n_cells || (usual->n_cells == name->n_cells && usual < name);
  if (is_short_for(name, usual))
    return TRUE;
  if (name->n_cells >= FEWEST_USES || usual->n_cells <= name->n_cells || !usual->has_letter)
    return FALSE;
  if (has_all_words(name, usual) || has_all_words(usual, name))
    return TRUE;
  return name->n_cells == 1 && usual->n_cells >= FEWEST_USES &&
         name->word->letters >= SHORTEST_MISSPELT &&
         (lacks_a_letter(name->word->key, usual->word->key) ||
          lacks_a_letter(usual->word->key, name->word->key));
}

/* How many of the cells that hold names have each trait. */
typedef struct {
  guint n_cells, n_long, n_small, n_numbered;
} Traits;

static gboolean is_odd(const Name *name, const Traits *all, gboolean is_listed) {
  const Word *word = name->word;
  if (!name->has_letter || (!is_listed && (word->has & TERMS_OF_REMARK) && word->n_words > 1))
    return TRUE;
  if (is_listed)
    return FALSE;
  guint few = all->n_cells / 4;
  return (word->n_words > MOST_WORDS && all->n_long <= MAX(few, 1)) ||
         (name->has_small_word && all->n_small <= few) ||
         (word->has_digit && !(word->has & TERM_BANK) && all->n_numbered <= few) ||
         ((word->is & (TERM_STUDY | TERM_NOTES | TERM_TOTAL)) && word->letters > 3);
}

static void ask_about_name(Survey *survey, const Name *name, const Name *usual, gboolean odd) {
  const char *text = name->word->text;
  g_autofree char *id = g_strconcat("name:", name->word->key, NULL);
  ReadQuestion *question =
      odd ? reading_ask(survey->reading, QUESTION_PERSON, id, name->place, _("Is “%s” a person?"),
                        text)
          : reading_ask(survey->reading, QUESTION_PERSON, id, name->place,
                        _("Is “%s” another spelling of “%s”?"), text, usual->word->text);
  question->subject = g_strdup(text);
  if (odd)
    answers_set_alias(question_offer(question, _("Leave it out")), text, NULL);
  if (usual != NULL) {
    g_autofree char *label = g_strdup_printf(_("The same as “%s”"), usual->word->text);
    answers_set_alias(question_offer(question, label), text, usual->word->text);
  }
  answers_set_alias(question_offer(question, odd ? _("Yes, a person") : _("They are two people")),
                    text, text);
}

void survey_check_names(Survey *survey) {
  g_autoptr(GArray) names = list_names(survey);
  Traits all = {0};
  for (guint i = 0; i < names->len; i++) {
    const Name *name = &g_array_index(names, Name, i);
    all.n_cells += name->n_cells;
    all.n_long += name->word->n_words > MOST_WORDS ? name->n_cells : 0;
    all.n_small += name->has_small_word ? name->n_cells : 0;
    all.n_numbered += name->word->has_digit ? name->n_cells : 0;
  }
  for (guint i = 0; i < names->len; i++) {
    const Name *name = &g_array_index(names, Name, i), *usual = NULL;
    if (answers_alias(survey->answers, name->word->text) != NULL)
      continue;
    for (guint other = 0; other < names->len && usual == NULL; other++)
      if (other != i && may_stand_for(name, &g_array_index(names, Name, other)))
        usual = &g_array_index(names, Name, other);
    gboolean odd = is_odd(name, &all, survey->reading->layout == LAYOUT_LIST);
    if (odd || usual != NULL)
      ask_about_name(survey, name, usual, odd);
  }
}

gboolean name_is_of_bank(Survey *survey, const char *name) {
  const char *bracket = strchr(name, '(');
  if (bracket != NULL && (words_get(survey->words, bracket)->has & TERM_BANK))
    return TRUE;
  if (!(words_get(survey->words, name)->has & TERM_BANK))
    return FALSE;
  /* "Agency RN 2" is, but Bank and Springer are surnames too. */
  g_auto(GStrv) parts = g_strsplit_set(name, " /-", -1);
  for (char **part = parts; *part != NULL; part++) {
    const Word *word = words_get(survey->words, *part);
    if (!word_is_blank(word) && word->is == 0 && !word_is_code(word) &&
        !table_is_one_of(*part, "nurse|carer|doctor|vet|chef"))
      return FALSE;
  }
  return TRUE;
}
