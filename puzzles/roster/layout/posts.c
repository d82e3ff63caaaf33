/* Rows of duties, with the names of those who do them in the cells. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/layout/times.h"

#include <glib/gi18n.h>

#define BETWEEN_NAMES "(?:[,;/&+|\\n、，／・]|\\s(?:and|und|et|y)\\s)(?![^(]*\\))"
#define LONGEST_REMARK 200 /* bytes, with its name */

/* Chinese and Korean names have no spaces, so spaces set them apart. A Japanese one may have one.
 */
gboolean is_spaced_list(const char *text, guint fewest) {
  if (g_str_is_ascii(text))
    return FALSE;
  g_autofree char *pattern =
      g_strdup_printf("^(?:[\\p{Han}\\p{Hangul}]{2,4}(?:\\h+|$)){%u,}$", fewest);
  return g_regex_match_simple(pattern, text, 0, 0);
}

GStrv names_in_cell(Survey *survey, const Word *word) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  if (survey_row_of(survey, word->text) != NOWHERE ||
      answers_alias(survey->answers, word->text) != NULL || (word->is & TERM_NOBODY)) {
    g_strv_builder_add(names, word->text);
    return g_strv_builder_end(names);
  }
  if (is_spaced_list(word->text, 3))
    return g_regex_split_simple("\\s+", word->text, 0, 0);
  /* Nothing within brackets sets names apart. Their end does, if nothing else does. */
  gboolean has_marks = strchr(word->text, ')') != NULL &&
                       g_regex_match_simple("[,;\\n](?![^(]*\\))", word->text, 0, 0);
  g_auto(GStrv) pieces =
      g_regex_split_simple(has_marks ? "(?<=\\))\\s+(?=\\p{Lu}[^,;\\n]*\\()|" BETWEEN_NAMES
                                     : "(?<=\\))\\s+(?=\\p{Lu})|" BETWEEN_NAMES,
                           word->text, 0, 0);
  for (char **piece = pieces; piece != NULL && *piece != NULL; piece++)
    if (*g_strstrip(*piece) != '\0')
      g_strv_builder_add(names, *piece);
  return g_strv_builder_end(names);
}

/* In "Lee, Ann" and "Ray, Bo" the comma is part of each name: its halves never part company. */
static gboolean commas_join(const DayBlock *block) {
  g_autoptr(GHashTable) partners = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint n_cells = 0, n_joined = 0;
  for (guint row = block->body; row < block->end; row++) {
    for (guint i = 0; i < block->slots->len; i++) {
      const Word *word = word_at(block->facing, row, block_slot(block, i)->column);
      const char *comma = strchr(word->key, ',');
      n_cells += !word_is_blank(word) && !word->is_number;
      if (comma == NULL || strchr(comma + 1, ',') != NULL)
        continue;
      char *first = g_strndup(word->key, comma - word->key);
      gboolean is_steady = !g_hash_table_contains(partners, first) ||
                           g_hash_table_lookup(partners, first) == word->key;
      n_joined += is_steady && strchr(first, ' ') == NULL;
      g_hash_table_insert(partners, first, (gpointer)word->key);
    }
  }
  return n_cells > g_hash_table_size(partners) && n_joined == n_cells;
}

typedef struct {
  Survey *survey;
  GHashTable *names; /* the keys of those that stand alone somewhere on the sheet */
  GArray *periods;
  const DayBlock *block;
  gboolean commas_join;
  guint outer; /* a column that qualifies the duties' own, or NOWHERE */
} Duties;

static gboolean is_known(const Duties *duties, const char *text) {
  return survey_row_of(duties->survey, text) != NOWHERE ||
         g_hash_table_contains(duties->names, words_get(duties->survey->words, text)->key);
}

static char *trimmed(const char *text, gsize length) {
  g_autofree char *part = g_strndup(text, length);
  GString *plain = g_string_new(part);
  g_string_replace(plain, "–", "-", 0);
  while (plain->len > 0 && strchr(" -:()*?", plain->str[plain->len - 1]) != NULL)
    g_string_truncate(plain, plain->len - 1);
  return g_string_free(g_string_erase(plain, 0, (gssize)strspn(plain->str, " -:(*?")), FALSE);
}

/* The length of the name in "Ann (swapped)" and "Ann*"; and in "Ann - course" and "Ann sick", if
 * Ann is known. */
static gsize length_of_name(const Duties *duties, const char *text) {
  Survey *survey = duties->survey;
  if (survey_row_of(survey, text) != NOWHERE || answers_alias(survey->answers, text) != NULL)
    return strlen(text);
  gsize length = strcspn(text, "(*?");
  for (const char *at = strpbrk(text, " -");
       at != NULL && at < text + length && length <= LONGEST_REMARK; at = strpbrk(at + 1, " -")) {
    g_autofree char *name = trimmed(text, at - text), *rest = trimmed(at, strlen(at));
    const Word *remark = words_get(survey->words, rest);
    gboolean is_set_off = *at == ' ' && (at[1] == '-' || g_str_has_prefix(at + 1, "–") ||
                                         (at > text && at[-1] == ':'));
    /* Do and Al are names too. */
    gboolean is_term = (remark->is & (TERMS_OF_REST | TERM_STUDY | TERM_OPEN)) &&
                       (remark->letters > 2 || g_ascii_isupper(rest[1]));
    if ((is_set_off || is_term) && is_known(duties, name) && !is_known(duties, rest))
      return strlen(name);
  }
  return length > 0 ? length : strlen(text);
}

/* What a remark beside a name makes of the duty, or NULL if it changes nothing. */
static const Word *duty_by_remark(Survey *survey, const Word *duty, const Word *remark) {
  if (word_is_blank(remark))
    return NULL;
  /* "Ann (sick)" does not work; and where duties have no headings, "Ann (Late)" gives one. */
  if ((remark->is & TERMS_OF_REST) || (word_is_blank(duty) && word_is_code(remark)))
    return remark;
  return duty->has & TERM_LEAVE && !(duty->has & TERM_DUTY)
             ? words_joined(survey, words_get(survey->words, _("Leave")), ": ", remark)
             : NULL;
}

/* "Closed", and "locum TBC"; but Al and Do are people. */
static gboolean names_nobody(const Word *word) {
  return word_is_blank(word) ||
         (word->is & (TERM_NOBODY | TERMS_OF_REST) && strlen(word->key) != 2) ||
         ((word->has & TERM_OPEN) && (word->has & TERM_BANK));
}

/* "Ann 9-5" gives the times. FALSE if it is nobody's name. */
static gboolean enter_name(const Duties *duties, const DaySlot *slot, const char *text,
                           const Word *duty, Place place) {
  Survey *survey = duties->survey;
  Times times;
  g_autofree char *name = NULL;
  if (survey_row_of(survey, text) == NOWHERE && times_find(text, &times, &name)) {
    g_autofree char *when = times_text(&times);
    duty = words_joined(survey, duty->has_times ? words_get(survey->words, "") : duty, " ",
                        words_get(survey->words, when));
  } else {
    name = g_strdup(text);
  }
  gsize length = length_of_name(duties, name);
  if (name[length] != '\0') {
    g_autofree char *remark = trimmed(name + length, strlen(name + length));
    const Word *own = duty_by_remark(survey, duty, words_get(survey->words, remark));
    name[length] = '\0';
    g_strchomp(name);
    if (own == NULL)
      reading_assume(survey->reading, place, _("“%s” is read as “%s”."), text, name);
    duty = own != NULL ? own : duty;
  }
  if (names_nobody(words_get(survey->words, name)))
    return FALSE;
  if (word_is_blank(duty))
    duty = words_get(survey->words, _("Duty"));
  guint person = survey_person(survey, &(PersonSeen){name, .place = place});
  if (!periods_add(duties->periods, person, slot, duty, place))
    survey_enter(survey, person, slot->date, slot->last, duty, place);
  return person != NOWHERE;
}

static GStrv names_of(const Duties *duties, const Word *word) {
  if (duties->commas_join)
    return g_strsplit(word->text, "\n", -1);
  g_auto(GStrv) pair =
      is_spaced_list(word->text, 2) ? g_regex_split_simple("\\s+", word->text, 0, 0) : NULL;
  return pair != NULL && is_known(duties, pair[0]) && is_known(duties, pair[1])
             ? g_steal_pointer(&pair)
             : names_in_cell(duties->survey, word);
}

static void read_cell(const Duties *duties, const DaySlot *slot, guint row, guint column,
                      const Word *duty) {
  Facing facing = duties->block->facing;
  const Word *word = word_at(facing, row, column);
  gboolean any = FALSE;
  g_auto(GStrv) names = names_of(duties, word);
  const Word *own = duty;
  for (char **name = names; *name != NULL && !word->is_number; name++) {
    /* "Late: Ann, Ben" gives the duty of all that follow. */
    char *colon = strstr(*name, ": ");
    g_autofree char *before = colon != NULL ? g_strndup(*name, colon - *name) : NULL;
    gboolean is_duty = before != NULL && word_is_code(words_get(duties->survey->words, before));
    own = is_duty
              ? words_joined(duties->survey, duty, " ", words_get(duties->survey->words, before))
              : own;
    any |= enter_name(duties, slot, is_duty ? g_strchug(colon + 1) : *name, own,
                      place_at(facing, row, column));
  }
  if (any)
    mark_at(facing, row, column, CELL_PERSON);
  else
    leave_out_at(facing, row, column, _("It names nobody."));
}

static void read_row(const Duties *duties, guint row, const Word *label) {
  const DayBlock *block = duties->block;
  for (guint i = 0; i < block->slots->len; i++) {
    const DaySlot *slot = block_slot(block, i);
    if (!survey_wants(duties->survey, block, slot, row))
      continue;
    for (guint column = slot->column; column < slot->column + slot->width; column++) {
      const Word *part = word_at(block->facing, block->part_row, column);
      if (!word_is_blank(word_at(block->facing, row, column)))
        read_cell(duties, slot, row, column, words_joined(duties->survey, label, " ", part));
    }
  }
}

/* A second column matters if it gives the times, or if the first has a duty twice. */
static guint find_outer(const DayBlock *block) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  guint name = block->labels.name, first = block_slot(block, 0)->column;
  gboolean repeats = FALSE;
  for (guint row = block->body; row < block->end; row++) {
    const Word *label = own_word_at(block->facing, row, name);
    repeats |= !word_is_blank(label) && !g_hash_table_add(seen, (gpointer)label->key);
  }
  const guint beside[] = {name + 1, name - 1};
  for (guint i = 0; i < G_N_ELEMENTS(beside) && name != NOWHERE; i++) {
    guint n_times = 0;
    g_hash_table_remove_all(seen);
    for (guint row = block->body; row < block->end && beside[i] < first && beside[i] >= block->left;
         row++) {
      const Word *word = word_at(block->facing, row, beside[i]);
      n_times += word->is_times;
      if (!word_is_blank(word) && !word->is_number && !word->is_date &&
          block_count_filled(block, row, NULL) > 0)
        g_hash_table_add(seen, (gpointer)word->key);
    }
    gboolean is_by_times =
        word_at(block->facing, block->body, name)->is_times && g_hash_table_size(seen) > 1;
    if (n_times > 0 || is_by_times || (repeats && g_hash_table_size(seen) > 1))
      return beside[i];
  }
  return NOWHERE;
}

static gboolean lists_names(const Word *word) {
  return strpbrk(word->text, ",;/&+\n") != NULL || strstr(word->text, " and ") != NULL;
}

/* Why a row holds no names, or NULL if it does. */
static const char *fault_of(const DayBlock *block, guint row, const Word *label,
                            gboolean is_aside) {
  guint n_numbers, n_filled = block_count_filled(block, row, &n_numbers), n_prose = 0;
  for (guint i = 0; i < block->slots->len; i++) {
    const Word *word = word_at(block->facing, row, block_slot(block, i)->column);
    n_prose +=
        (word_is_prose(word) && !lists_names(word)) || word->is_times || word_is_sure_date(word);
  }
  CellRole pointed = pointed_row(block->facing, row);
  if (pointed == CELL_DUTY || pointed == CELL_PERSON)
    return NULL;
  if (2 * n_numbers > n_filled || (label->is & (TERM_TOTAL | TERM_HOURS) && n_numbers > 0))
    return _("These are totals.");
  if (label->has & TERM_NOTES || label->is & (TERM_WEEK | TERM_KEY) || 2 * n_prose > n_filled ||
      pointed != CELL_EMPTY)
    return _("These are notes.");
  return is_aside && block->labels.name != NOWHERE ? _("It is not part of the rota.") : NULL;
}

static void read_block(Duties duties) {
  Survey *survey = duties.survey;
  const DayBlock *block = duties.block;
  Facing facing = block->facing;
  const Word *blank = words_get(survey->words, ""), *label = blank, *outer = blank;
  gboolean after_gap = FALSE, any = FALSE, is_aside = FALSE;
  for (guint row = block->body; row < block->end; row++) {
    const Word *own = word_at(facing, row, block->labels.name);
    if (!word_is_blank(word_at(facing, row, duties.outer)) || !word_is_blank(own))
      outer = !word_is_blank(word_at(facing, row, duties.outer)) || outer->is_times
                  ? word_at(facing, row, duties.outer)
                  : outer;
    label = !word_is_blank(own) || after_gap ? own : label;
    if (block_count_filled(block, row, NULL) == 0) {
      after_gap = any && word_is_blank(own);
      continue;
    }
    /* A table of the staff may follow a gap, and goes on until the next. */
    if (after_gap)
      is_aside = word_is_blank(label) || (label->is & (TERMS_OF_PERSON | TERM_STAFF));
    const char *fault = fault_of(block, row, label, is_aside);
    is_aside &= fault != NULL && !word_is_blank(label);
    after_gap = FALSE;
    for (guint column = block->left; column < block->right && fault != NULL; column++)
      leave_out_at(facing, row, column, fault);
    if (fault != NULL)
      continue;
    any = TRUE;
    mark_at(facing, row, block->labels.name, CELL_DUTY);
    mark_at(facing, row, duties.outer, CELL_DUTY);
    read_row(&duties, row,
             outer->is_times ? words_joined(survey, label, " ", outer)
                             : words_joined(survey, outer, " ", label));
  }
}

static void learn_names(Survey *survey, const DayBlock *block, GHashTable *names) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  const DaySlot *last = block_slot(block, block->slots->len - 1);
  for (guint row = block->body; row < block->end; row++) {
    for (guint column = block_slot(block, 0)->column; column < last->column + last->width;
         column++) {
      const Word *word = word_at(block->facing, row, column);
      g_auto(GStrv) parts =
          g_hash_table_add(seen, (gpointer)word) ? names_in_cell(survey, word) : NULL;
      for (char **part = parts; part != NULL && *part != NULL; part++) {
        g_autofree char *bare = trimmed(*part, strcspn(*part, "("));
        const Word *name = words_get(survey->words, bare);
        if (!names_nobody(name) && !(name->is & (TERM_STUDY | TERMS_OF_REST)))
          g_hash_table_add(names, (gpointer)name->key);
      }
    }
  }
}

void read_duty_rows(Survey *survey, DayBlock *const *blocks, guint n_blocks) {
  g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) periods = periods_new();
  for (guint i = 0; i < n_blocks; i++)
    learn_names(survey, blocks[i], names);
  for (guint i = 0; i < n_blocks; i++)
    read_block(
        (Duties){survey, names, periods, blocks[i], commas_join(blocks[i]), find_outer(blocks[i])});
  periods_enter(survey, periods);
}
