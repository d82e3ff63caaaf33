#include "puzzles/pattern/exercise.h"

#include "puzzles/pattern/listing.h"

#include <glib/gi18n.h>

static char *why_it_stays(const Narrowing *narrowing, guint position, HnValue letter) {
  const Pattern *pattern = narrowing->pattern;
  g_autofree HnDomain *line = g_memdup2(narrowing->given, pattern->length * sizeof(HnDomain));
  line[position] = hn_domain_of(letter);
  g_autoptr(HnNearest) nearest =
      hn_graph_nearest(pattern->graph, narrowing->tolerance.measure, line);
  g_assert(nearest != NULL && nearest->distance <= narrowing->tolerance.most);
  g_autofree char *given = pattern_spell_word(pattern, nearest->given);
  g_autofree char *word = pattern_spell_word(pattern, nearest->word);
  if (nearest->distance == 0)
    return g_strdup_printf(_("“%s” stays at position %u: the word %s fits, and has it there."),
                           pattern->letters[letter], position + 1, word);
  return g_strdup_printf(_("“%s” stays at position %u: %s has it there, and its distance from the "
                           "pattern’s word %s is only %u."),
                         pattern->letters[letter], position + 1, given, word,
                         (guint)nearest->distance);
}

static void decide_fates(Exercise *exercise) {
  const Narrowing *narrowing = exercise->narrowing;
  guint n_letters = narrowing->pattern->n_letters, size = narrowing->pattern->length * n_letters;
  g_autoptr(PatternReason) failure = narrowing_why_inconsistent(narrowing);
  exercise->fates = g_new0(Fate, size);
  exercise->whys = g_new0(char *, size + 1);
  for (guint i = 0; i < size; i++) {
    guint position = i / n_letters;
    HnValue letter = (HnValue)(i % n_letters);
    if (!hn_domain_has(narrowing->given[position], letter)) {
      exercise->whys[i] = g_strdup("");
    } else if (hn_domain_has(narrowing->domains[position], letter)) {
      exercise->fates[i] = FATE_STAYS;
      exercise->whys[i] = why_it_stays(narrowing, position, letter);
    } else {
      g_autoptr(PatternReason) own =
          failure == NULL ? narrowing_why_removed(narrowing, position, letter) : NULL;
      exercise->fates[i] = FATE_GOES;
      exercise->whys[i] = g_strdup((own != NULL ? own : failure)->text);
    }
  }
}

static char *word_question(const Narrowing *narrowing) {
  guint most = narrowing->tolerance.most;
  GString *text = g_string_new(NULL);
  sentence_add(text, "%s", _("Each column has the letters that one position may still be."));
  if (most == 0)
    sentence_add(text, "%s",
                 _("A word of the pattern fits if it takes one letter from each. Strike out the "
                   "letters that are in no word that fits."));
  else
    sentence_add(
        text,
        narrowing->tolerance.measure == HN_MEASURE_EDIT
            ? ngettext("A word with one letter from each fits if it is within %u edit of the "
                       "pattern. Strike out the letters that are in no word that fits.",
                       "A word with one letter from each fits if it is within %u edits of the "
                       "pattern. Strike out the letters that are in no word that fits.",
                       most)
            : ngettext(
                  "A word with one letter from each fits if changing up to %u letter would put it "
                  "in the pattern. Strike out the letters that are in no word that fits.",
                  "A word with one letter from each fits if changing up to %u letters would put it "
                  "in the pattern. Strike out the letters that are in no word that fits.",
                  most),
        most);
  sentence_add(text, "%s", _("If no word fits at all, strike out a whole column."));
  return g_string_free(text, FALSE);
}

static const char *method_of(const Narrowing *narrowing) {
  if (narrowing->tolerance.most > 0)
    return _("For each letter, find the cheapest word that has it there, and compare its cost with "
             "the limit.");
  if (narrowing->pattern->grammar != NULL)
    return _("Find which symbols can derive each span, from short ones to long ones. Then keep "
             "only what a parse of the whole line uses.");
  return _("Go from left to right, and note which states the letters can reach. Then go back from "
           "the accepting states, and keep only what leads to them.");
}

static void word_hints_and_answer(Exercise *exercise) {
  const Narrowing *narrowing = exercise->narrowing;
  const Pattern *pattern = narrowing->pattern;
  g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 1; i <= pattern->length; i++)
    if (narrowing->given[i - 1] != narrowing->domains[i - 1])
      g_array_append_val(positions, i);
  GStrv hints = exercise->hints = g_new0(char *, 4);
  hints[0] = g_strdup(method_of(narrowing));
  if (positions->len == 0) {
    exercise->answer = g_strdup(_("Every letter is in some word, so none is struck out."));
    hints[1] = g_strdup(_("It may be that no letter goes."));
    return;
  }
  guint first = 0;
  while (exercise->fates[first] != FATE_GOES)
    first++;
  if (!narrowing->consistent) {
    exercise->answer = g_strjoin(" ", exercise->whys[first], _("So no word fits."), NULL);
    hints[1] = g_strdup(exercise->whys[first]);
    return;
  }
  g_autofree char *list = listing_of_numbers(positions);
  g_autofree char *line = listing_of_line(pattern, narrowing->domains);
  hints[1] = g_strdup_printf(
      ngettext("Look at position %s.", "Look at positions %s.", positions->len), list);
  hints[2] = g_strdup(exercise->whys[first]);
  exercise->answer = g_strdup_printf(_("What is left of the line is %s."), line);
}

Exercise *exercise_new(Bench *bench, PatternFault **fault) {
  g_autoptr(Narrowing) narrowing = bench_narrow(bench, fault);
  if (narrowing == NULL)
    return NULL;
  if (narrowing->pattern->length * narrowing->pattern->n_letters > EXERCISE_MAX_LETTERS)
    return pattern_fail(fault, NULL, 0, 0,
                        _("A stop may ask about at most %u letters, counting the alphabet once "
                          "for each position."),
                        EXERCISE_MAX_LETTERS);
  g_autoptr(HnGraph) graph = pattern_graph(narrowing->pattern, fault);
  if (graph == NULL)
    return NULL;
  Exercise *exercise = g_atomic_rc_box_new0(Exercise);
  exercise->bench = bench_ref(bench);
  exercise->narrowing = g_steal_pointer(&narrowing);
  exercise->question = word_question(exercise->narrowing);
  decide_fates(exercise);
  word_hints_and_answer(exercise);
  return exercise;
}

Exercise *exercise_ref(Exercise *exercise) { return g_atomic_rc_box_acquire(exercise); }

static void exercise_clear(gpointer data) {
  Exercise *exercise = data;
  bench_unref(exercise->bench);
  narrowing_unref(exercise->narrowing);
  g_free(exercise->question);
  g_strfreev(exercise->hints);
  g_free(exercise->answer);
  g_free(exercise->fates);
  g_strfreev(exercise->whys);
}

void exercise_unref(Exercise *exercise) {
  if (exercise != NULL)
    g_atomic_rc_box_release_full(exercise, exercise_clear);
}

Wording *exercise_wording(const Exercise *exercise) {
  char *text = g_strdup(exercise->answer);
  if (exercise->narrowing->tolerance.most > 0)
    return wording_new("soft-regular", _("Narrowing by a Soft Pattern"), text);
  return exercise->narrowing->pattern->grammar != NULL
             ? wording_new("grammar", _("Narrowing by a Grammar"), text)
             : wording_new("regular", _("Narrowing by an Expression"), text);
}

const char *exercise_unfinished_text(void) {
  return _("Nothing is struck out wrongly, but more letters have to go.");
}

gboolean exercise_judge(const Exercise *exercise, const HnDomain *struck, char **text,
                        guint *wrong) {
  const Narrowing *narrowing = exercise->narrowing;
  gboolean all = TRUE, emptied = FALSE;
  for (guint i = 0; i < narrowing->pattern->length; i++) {
    HnDomain left = narrowing->given[i] & ~struck[i], needed = narrowing->domains[i] & ~left;
    if (needed != 0) {
      *wrong = i * narrowing->pattern->n_letters + hn_domain_first(needed);
      *text = g_strdup(exercise->whys[*wrong]);
      return FALSE;
    }
    all &= left == narrowing->domains[i];
    emptied |= left == 0;
  }
  *wrong = HN_NO_INDEX;
  *text = g_strdup(all || emptied ? exercise->answer : exercise_unfinished_text());
  return all || emptied;
}
