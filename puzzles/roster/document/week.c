/* The day on which a roster's weeks start. */
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/record-private.h"

guint roster_day_of_week(const Roster *roster, gint column) {
  return (roster_weekday(roster, column) + ROSTER_WEEK - roster->week_start) % ROSTER_WEEK;
}

/* The rule of which a waiver names a part with a date or a position, and where that begins. */
static const RosterRule *rule_of_dated(const Roster *roster, const char *name, const char **place) {
  GDate date;
  *place = strrchr(name, '/');
  if (*place == NULL || (roster->shape != ROSTER_ROTATING && !roster_parse_date(*place + 1, &date)))
    return NULL;
  g_autofree char *id = g_strndup(name, strcspn(name, "/"));
  for (guint i = 0; i < roster->rules->len; i++)
    if (g_str_equal(roster_rule(roster, i)->id, id))
      return roster_rule(roster, i);
  return NULL;
}

static void move_waivers(Roster *roster, gint offset) {
  gint length = MAX((gint)document_n_cells(&roster->document), 1);
  for (guint i = roster->waived->len; i-- > 0;) {
    const char *name = roster->waived->pdata[i], *place;
    const RosterRule *rule = rule_of_dated(roster, name, &place);
    if (rule == NULL)
      continue;
    if (roster_rule_slot(rule, ROSTER_SLOT_SPAN) != NULL && rule->span.type == ROSTER_SPAN_WEEK) {
      g_ptr_array_remove_index(roster->waived, i);
    } else if (roster->shape == ROSTER_ROTATING) {
      gint position = (gint)CLAMP(g_ascii_strtoll(place + 1, NULL, 10), 1, length) - 1;
      position =
          roster_modulo(position - offset, roster_rule_is_cover(rule) ? ROSTER_WEEK : length);
      char *moved = g_strdup_printf("%.*s/%d", (int)(place - name), name, position + 1);
      g_free(roster->waived->pdata[i]);
      roster->waived->pdata[i] = moved;
    }
  }
}

/* Cuts the same cycle into rows `offset` days later. */
static void recut_cycle(Roster *roster, gint offset) {
  Document *document = &roster->document;
  gint length = (gint)document_n_cells(document);
  roster->start = roster_date(roster, offset);
  if (document->marks != NULL) {
    g_autofree Mark *before = g_memdup2(document->marks, sizeof(Mark) * (gsize)length);
    for (gint cell = 0; cell < length; cell++)
      document->marks[cell] = before[roster_modulo(cell + offset, length)];
  }
  record_follow_recut(roster, offset);
}

void roster_set_week_start(Roster *roster, guint weekday) {
  if (roster_is_one_day(roster) || weekday == roster->week_start)
    return;
  /* The shorter way round, so that changing back restores the dates. */
  gint offset = roster_modulo((gint)weekday - (gint)roster->week_start + 3, ROSTER_WEEK) - 3;
  roster->week_start = weekday;
  move_waivers(roster, offset);
  if (roster->shape == ROSTER_ROTATING)
    recut_cycle(roster, offset);
}
