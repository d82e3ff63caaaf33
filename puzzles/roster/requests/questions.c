/* The questions that several steps of the reading ask. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/requests/form.h"

#define WHOLE_DAY "whole-day"
#define AS_NAMED "as-named"

static const struct {
  const char *reply, *label;
} sorts[N_SORTS] = {
    [SORT_WISH_OFF] = {"wish-off", N_("A wish not to work")},
    [SORT_WISH_ON] = {"wish-on", N_("A wish to work")},
    [SORT_LEAVE] = {"leave", N_("Leave")},
    [SORT_CANNOT] = {"cannot", N_("They cannot work then")},
    [SORT_AVAILABLE] = {"available", N_("They can work then")},
    [SORT_WITHDRAWN] = {"withdrawn", N_("It takes back an earlier request")},
    [SORT_IGNORED] = {"ignore", N_("Leave it out")},
};

char *question_id(const char *topic, const char *text) {
  g_autofree char *key = table_key(text);
  return g_strconcat(topic, ":", key, NULL);
}

Sort form_ask_sort(Form *form, Place place, const char *id, const char *question) {
  for (Sort sort = SORT_UNKNOWN + 1; sort < N_SORTS; sort++)
    if (g_strcmp0(answers_reply(form->answers, id), sorts[sort].reply) == 0)
      return sort;
  ReadQuestion *asked = reading_ask(form->reading, QUESTION_CELLS, id, place, "%s", question);
  for (Sort sort = SORT_UNKNOWN + 1; sort < N_SORTS; sort++)
    question_offer_reply(asked, _(sorts[sort].label), sorts[sort].reply);
  return SORT_UNKNOWN;
}

gboolean form_ask_shifts(Form *form, Place place, const char *text, HnDomain likely,
                         HnDomain *shifts) {
  g_autofree char *id = question_id("shift", text);
  const char *reply = answers_reply(form->answers, id);
  HnValue chosen = reply != NULL ? roster_find_shift(form->roster, reply) : HN_NO_VALUE;
  *shifts = chosen != HN_NO_VALUE             ? hn_domain_of(chosen)
            : g_strcmp0(reply, AS_NAMED) == 0 ? likely
                                              : 0;
  if (*shifts != 0 || g_strcmp0(reply, WHOLE_DAY) == 0)
    return TRUE;
  ReadQuestion *asked =
      reading_ask(form->reading, QUESTION_CELLS, id, place, _("Which shift is “%s” about?"), text);
  g_autofree char *named = likely != 0 ? roster_shifts_text(form->roster, likely) : NULL;
  if (named != NULL)
    question_offer_reply(asked, named, AS_NAMED);
  question_offer_reply(asked, _("The whole day"), WHOLE_DAY);
  EACH_SHIFT (form->roster, value) {
    const RosterShift *shift = roster_shift(form->roster, value);
    if (hn_domain_of(value) != likely && !shift->by_hand)
      question_offer_reply(asked, shift->name, shift->id);
  }
  return FALSE;
}

/* The answer is about this text in this cell, so that it passes over nothing in another file. */
void form_refuse(Form *form, Place place, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *cell = reading_place_text(form->reading, place);
  g_autofree char *id = question_id(cell, table_shown_at(form->table, place.line, place.column));
  reading_leave_out(form->reading, place, cause);
  if (g_strcmp0(answers_reply(form->answers, id), sorts[SORT_IGNORED].reply) != 0)
    question_offer_reply(reading_ask(form->reading, QUESTION_CELLS, id, place, "%s", cause),
                         _(sorts[SORT_IGNORED].label), sorts[SORT_IGNORED].reply);
}

void form_leave_out_row(Form *form, const TableRow *row, const char *reason, gboolean all) {
  for (guint column = 0; column < row->cells->len; column++)
    if (all || !reading_is_marked(form->reading, form_place(form, row, column)))
      reading_leave_out(form->reading, form_place(form, row, column), reason);
}
