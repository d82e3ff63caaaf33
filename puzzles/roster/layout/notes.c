/* What a rota says beside someone's days, such as "Earlies only", is kept as their note. */
#include "puzzles/roster/layout/survey.h"

#include <glib/gi18n.h>

#define LONGEST_NOTE 500 /* bytes, of all that is said of one person */
#define HEADINGS "availability|restrictions|preferences|requests|pattern|working pattern"
#define CONTACTS "phone|mobile|mail|contact|address"

static gboolean heads_notes(const Word *heading) {
  return table_is_one_of(heading->text, HEADINGS) ||
         ((heading->has & TERM_NOTES) && !g_regex_match_simple(CONTACTS, heading->key, 0, 0));
}

/* Under no heading, a single word is likelier a code or a grade. */
gboolean survey_see_note(Survey *survey, NoteSeen note, const Word *heading) {
  const Word *word = note.word;
  if (survey->problem != NULL || strlen(word->text) > LONGEST_NOTE ||
      !g_regex_match_simple("^[^@]*\\pL\\pL[^@]*$", word->text, 0, 0) ||
      !(word_is_blank(heading) ? word->n_words > 1 : heads_notes(heading)))
    return FALSE;
  g_array_append_val(survey->notes, note);
  return TRUE;
}

void survey_keep_notes(Survey *survey, Roster *roster) {
  Reading *reading = survey->reading;
  for (guint i = 0; i < survey->notes->len; i++) {
    const NoteSeen *seen = &g_array_index(survey->notes, NoteSeen, i);
    if (reading_is_marked(reading, seen->place))
      continue;
    RosterPerson *person =
        roster_person(roster, g_array_index(reading->people, ReadPerson, seen->person).row);
    g_autofree char *text = g_strdelimit(g_strdup(seen->word->text), "\n\r\t", ' ');
    if (person->note != NULL && strlen(person->note) + strlen(text) > LONGEST_NOTE) {
      reading_leave_out(reading, seen->place, _("These are notes."));
      continue;
    }
    reading_mark(reading, seen->place, CELL_HEADING);
    reading_assume(reading, (Place){0}, "%s",
                   _("Notes beside people are kept with them, and Learn the Rules offers them."));
    /* Each week's block may say it again. */
    if (person->note != NULL && strstr(person->note, text) != NULL)
      continue;
    g_autofree char *earlier = person->note;
    person->note = earlier != NULL ? g_strjoin("; ", earlier, text, NULL) : g_steal_pointer(&text);
  }
}
