/* Whom a row is from. People type their own names, so any that is not plain is asked about. */
#include "puzzles/roster/exchange/directory.h"
#include "puzzles/roster/requests/form.h"

#define MOST_OFFERED 4
#define SAME_START 3 /* bytes, for two words to be worth offering as one */

static GStrv words_in(const char *name) {
  g_autofree char *local = g_strndup(name, strcspn(name, "@"));
  g_autofree char *words = words_of(local);
  return g_strsplit(g_strstrip(words), " ", -1);
}

/* Two for each word that they share, and one for each that starts or ends alike. */
static guint likeness(char **typed, char **known) {
  guint score = 0;
  for (char **word = typed; *word != NULL; word++) {
    guint best = 0;
    for (char **other = known; *other != NULL; other++)
      best = MAX(best, g_str_equal(*word, *other) ? 2U
                       : strncmp(*word, *other, SAME_START) == 0 ||
                               (strlen(*other) >= SAME_START && strstr(*word, *other) != NULL)
                           ? 1U
                           : 0U);
    score += best;
  }
  return score;
}

/* "Hughes, Tom" and "tom.hughes@example.org" are Tom Hughes, if there is just one. */
static guint find_by_words(const Form *form, const char *text) {
  g_auto(GStrv) typed = words_in(text);
  guint found = HN_NO_INDEX, count = g_strv_length(typed);
  for (guint row = 0; row < form->roster->people->len && count > 0; row++) {
    g_auto(GStrv) known = words_in(roster_person(form->roster, row)->name);
    if (g_strv_length(known) != count || likeness(typed, known) != 2 * count ||
        likeness(known, typed) != 2 * count)
      continue;
    if (found != HN_NO_INDEX)
      return HN_NO_INDEX;
    found = row;
  }
  return found;
}

static void ask_who(Form *form, Place place, const char *text) {
  g_autofree char *id = question_id("who", text);
  ReadQuestion *question = reading_ask(form->reading, QUESTION_PERSON, id, place,
                                       _("“%s” is not one of the roster’s people."), text);
  question->subject = g_strdup(text);
  g_auto(GStrv) typed = words_in(text);
  guint rows = form->roster->people->len;
  g_autofree guint *scores = g_new0(guint, rows + 1);
  for (guint row = 0; row < rows; row++) {
    g_auto(GStrv) known = words_in(roster_person(form->roster, row)->name);
    scores[row] = likeness(typed, known);
  }
  for (guint n_offered = 0; n_offered < MOST_OFFERED; n_offered++) {
    guint best = rows;
    for (guint row = 0; row < rows; row++)
      best = scores[row] > scores[best] ? row : best;
    if (best == rows)
      break;
    const RosterPerson *person = roster_person(form->roster, best);
    answers_set_alias(question_offer(question, person->name), text, person->id);
    scores[best] = 0;
  }
  answers_set_alias(question_offer(question, _("Leave it out")), text, NULL);
}

/* A form that people sign in to has their account's name first, and then the one that they gave. */
static guint last_filled(const Form *form, const TableRow *row, Field field) {
  guint found = HN_NO_INDEX;
  for (guint column = 0; column < form->columns->len; column++)
    if (form_column(form, column)->field == field && *form_cell(form, row, column) != '\0' &&
        (field != FIELD_EMAIL || strchr(form_cell(form, row, column), '@') != NULL))
      found = column;
  return found;
}

static void note_person(Form *form, Place place, guint row) {
  GArray *people = form->reading->people;
  for (guint i = 0; i < people->len; i++)
    if (g_array_index(people, ReadPerson, i).row == row)
      return;
  const RosterPerson *person = roster_person(form->roster, row);
  ReadPerson read = {g_strdup(person->id), g_strdup(person->name), .groups = g_new0(char *, 1),
                     .row = row, .place = place};
  g_array_append_val(people, read);
}

static char *name_in(const Form *form, const TableRow *row, guint *column) {
  guint name = last_filled(form, row, FIELD_NAME), given = last_filled(form, row, FIELD_GIVEN_NAME);
  guint family = last_filled(form, row, FIELD_SURNAME);
  if (name != HN_NO_INDEX && (given == HN_NO_INDEX) == (family == HN_NO_INDEX)) {
    *column = name;
    return g_strdup(form_cell(form, row, name));
  }
  *column = MIN(name, MIN(given, family));
  return g_strstrip(g_strjoin(" ", form_cell(form, row, given != HN_NO_INDEX ? given : name),
                              form_cell(form, row, family != HN_NO_INDEX ? family : name), NULL));
}

static void mark_names(Form *form, const TableRow *row) {
  for (guint column = 0; column < form->columns->len; column++) {
    Field field = form_column(form, column)->field;
    if (field == FIELD_NAME || (field >= FIELD_GIVEN_NAME && field <= FIELD_EMAIL))
      reading_mark(form->reading, form_place(form, row, column),
                   field >= FIELD_ID ? CELL_ID : CELL_PERSON);
  }
}

/* An address is whoever filled the form in, so it stands in only where no name is given. */
guint form_respondent(Form *form, const TableRow *row) {
  guint column, id_column = last_filled(form, row, FIELD_ID);
  g_autofree char *name = name_in(form, row, &column);
  const char *text = name;
  if (*name == '\0') {
    column = id_column != HN_NO_INDEX ? id_column : last_filled(form, row, FIELD_EMAIL);
    text = form_cell(form, row, column);
  }
  if (*text == '\0' || strlen(text) > REQUESTS_MAX_TEXT) {
    form_refuse(form, form_place(form, row, row->cells->len - 1), "%s", _("This row has no name."));
    form_leave_out_row(form, row, _("This row has no name."), TRUE);
    return HN_NO_INDEX;
  }
  const Alias *alias = answers_alias(form->answers, text);
  if (alias != NULL && alias->same_as == NULL) {
    form_leave_out_row(form, row, _("You chose to leave it out."), TRUE);
    return HN_NO_INDEX;
  }
  guint person = directory_find(form->directory, alias != NULL ? alias->same_as : text);
  guint by_id = directory_find(form->directory, form_cell(form, row, id_column));
  if (person == HN_NO_INDEX)
    person = by_id != HN_NO_INDEX ? by_id : find_by_words(form, text);
  mark_names(form, row);
  if (person == HN_NO_INDEX)
    ask_who(form, form_place(form, row, column), text);
  else
    note_person(form, form_place(form, row, column), person);
  return person;
}
