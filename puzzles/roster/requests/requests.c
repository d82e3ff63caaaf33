/* Reads each sheet, and brings the roster's rules in step with what is asked. */
#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/exchange/directory.h"
#include "puzzles/roster/exchange/hourly-frame.h"
#include "puzzles/roster/requests/form.h"

/* One date such as 13/03 settles the order for the whole sheet, even if it is a timestamp. */
static DateOrder order_of(const Form *form, const char *text) {
  g_autoptr(GArray) days = g_array_new(FALSE, FALSE, sizeof(Days));
  if (strlen(text) > REQUESTS_MAX_TEXT || strpbrk(text, "/.-") == NULL)
    return DATE_ORDER_UNKNOWN;
  gboolean day_first = days_read(form->roster, text, DATE_ORDER_DAY_FIRST, days) == DAYS_READ;
  gboolean month_first = days_read(form->roster, text, DATE_ORDER_MONTH_FIRST, days) == DAYS_READ;
  if (day_first == month_first)
    return DATE_ORDER_UNKNOWN;
  return day_first ? DATE_ORDER_DAY_FIRST : DATE_ORDER_MONTH_FIRST;
}

static DateOrder order_shown(const Form *form) {
  DateOrder order = form->answers->date_order;
  for (guint r = form->first_row; r < form->table->rows->len; r++) {
    for (guint index = 0; index < form->columns->len && order == DATE_ORDER_UNKNOWN; index++) {
      const Column *column = form_column(form, index);
      if (column->field == FIELD_GRID && r == form->first_row)
        order = order_of(form, column->days);
      else if (column->field == FIELD_DAYS || column->field == FIELD_LAST_DAY ||
               column->field == FIELD_TIMESTAMP)
        order = order_of(form, table_cell(table_row(form->table, r), index));
    }
  }
  return order;
}

/* Where boxes are ticked, an empty cell is one with none. Where some people wrote "no", it is not
 * that. Otherwise there is no telling. */
static Sort meaning_of_blanks(const Form *form) {
  gboolean only_ticks = TRUE;
  for (guint r = form->first_row; r < form->table->rows->len; r++) {
    for (guint index = 0; index < form->columns->len; index++) {
      const char *text = table_cell(table_row(form->table, r), index);
      if (form_column(form, index)->field != FIELD_GRID || strlen(text) > REQUESTS_MAX_TEXT)
        continue;
      const Phrase *phrase = phrase_of(form->lexicon, text);
      if (hours_are_all(&phrase->hours) &&
          (phrase->says == 1U << SAYS_NOT || phrase->says == 1U << SAYS_OFF ||
           phrase_sort(phrase) == SORT_CANNOT))
        return SORT_AVAILABLE;
      only_ticks &= (phrase->hours.n_spans == 0 || strchr(text, '(') != NULL) &&
                    (phrase->says & ~(1U << SAYS_YES | 1U << SAYS_CROSS | 1U << SAYS_CAN)) == 0;
    }
  }
  return only_ticks ? SORT_CANNOT : SORT_UNKNOWN;
}

/* Under bare days, times can only be when someone is free. A tick or a shift may as well be a wish,
 * or a day's leave. Returns the first such cell, if there is nothing else to go by. */
static gboolean find_bare_tick(const Form *form, Place *place) {
  guint of_availability = 1U << SAYS_CAN | 1U << SAYS_CANNOT | 1U << SAYS_ONLY;
  *place = (Place){0};
  for (guint r = form->first_row; r < form->table->rows->len; r++) {
    const TableRow *row = table_row(form->table, r);
    for (guint index = 0; index < row->cells->len; index++) {
      const Column *column = form_column(form, index);
      if (column->field != FIELD_GRID || column->sort != SORT_UNKNOWN ||
          strlen(table_cell(row, index)) > REQUESTS_MAX_TEXT)
        continue;
      const Phrase *phrase = phrase_of(form->lexicon, table_cell(row, index));
      if (phrase->hours.n_spans + phrase->hours.parts > 0 || (phrase->says & of_availability) != 0)
        return FALSE;
      if (place->line == 0 && (phrase->says == 1U << SAYS_YES || phrase->says == 1U << SAYS_CROSS ||
                               (phrase->says == 0 && phrase->hours.shifts != 0)))
        *place = form_place(form, row, index);
    }
  }
  return place->line != 0;
}

/* FALSE if it has yet to be said what the grid is about. */
static gboolean settle_grid(Form *form) {
  Place place;
  if (!find_bare_tick(form, &place))
    return TRUE;
  Sort sort =
      form->topics >> SORT_AVAILABLE & 1
          ? SORT_AVAILABLE
          : form_ask_sort(form, place, "ticks", _("What does a tick or a shift under a day say?"));
  for (guint index = 0; index < form->columns->len; index++)
    if (form_column(form, index)->field == FIELD_GRID &&
        form_column(form, index)->sort == SORT_UNKNOWN)
      form_column(form, index)->sort = sort;
  return sort != SORT_UNKNOWN;
}

static gboolean read_sheet(Form *form, guint sheet, gboolean insists) {
  form->sheet = sheet;
  form->table = form->reading->tables->pdata[sheet];
  if (form->table->rows->len > REQUESTS_MAX_ROWS) {
    reading_ask(form->reading, QUESTION_LAYOUT, "too-many", (Place){sheet, 1},
                _("A table of requests can have at most %u rows."), REQUESTS_MAX_ROWS);
    return TRUE;
  }
  if (!form_find_columns(form, insists))
    return FALSE;
  form->order = order_shown(form);
  form->blank = meaning_of_blanks(form);
  if (settle_grid(form))
    form_read_rows(form);
  return TRUE;
}

static gboolean is_chosen(const Answers *answers, const Table *table) {
  return answers->sheets->len == 0 ||
         (table->name != NULL &&
          g_ptr_array_find_with_equal_func(answers->sheets, table->name, g_str_equal, NULL));
}

static void read_sheets(Form *form) {
  GPtrArray *tables = form->reading->tables;
  guint first = HN_NO_INDEX, n_read = 0;
  for (guint sheet = 0; sheet < tables->len; sheet++) {
    if (is_chosen(form->answers, tables->pdata[sheet])) {
      first = MIN(first, sheet);
      n_read += read_sheet(form, sheet, FALSE);
    }
  }
  if (n_read == 0)
    read_sheet(form, first != HN_NO_INDEX ? first : 0, TRUE);
}

/* All that makes two such rules the same request. */
static char *rule_key(const RosterRule *rule) {
  const RosterWhen *when = &rule->when;
  return g_strdup_printf("%s %d %" G_GINT64_MODIFIER "x %x %d %d %u %u %d %s", rule->kind->id,
                         rule->weight == ROSTER_MUST, (guint64)rule->shifts, when->weekdays,
                         when->first, when->last, when->start, when->minutes,
                         when->dates != NULL || when->holidays != ROSTER_HOLIDAYS_TOO,
                         rule->who.type == ROSTER_WHO_PERSON ? rule->who.name : "");
}

static GArray *rules_of(Form *form, gboolean replaced) {
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(RosterRule));
  g_array_set_clear_func(rules, (GDestroyNotify)roster_rule_clear);
  form_make_rules(form, replaced, rules);
  for (guint i = 0; i < rules->len && form->hourly != NULL; i++)
    roster_when_by_the_hour(&g_array_index(rules, RosterRule, i).when);
  return rules;
}

static GHashTable *keys_of(const GArray *rules) {
  GHashTable *keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < rules->len; i++)
    g_hash_table_add(keys, rule_key(&g_array_index(rules, RosterRule, i)));
  return keys;
}

static gboolean gives_weekly_hours(const Form *form, const char *id) {
  for (guint i = 0; i < form->requests->len; i++) {
    const Request *request = &g_array_index(form->requests, Request, i);
    if ((request->whole || request->sort == SORT_AVAILABLE) && !days_are_dated(&request->days) &&
        g_strcmp0(roster_person(form->roster, request->row)->id, id) == 0)
      return TRUE;
  }
  return FALSE;
}

/* Only what an earlier import added is ever taken away. */
static void remove_outdated(Form *form, Roster *roster, const GArray *rules,
                            RequestChanges *changes) {
  g_autoptr(GArray) replaced = rules_of(form, TRUE);
  g_autoptr(GHashTable) gone = keys_of(replaced);
  g_autoptr(GHashTable) standing = keys_of(rules);
  for (guint i = roster->rules->len; i-- > 0;) {
    const RosterRule *rule = roster_rule(roster, i);
    g_autofree char *key = rule_key(rule);
    gboolean outdated =
        g_str_has_prefix(rule->id, WEEKLY_PREFIX "-")
            ? gives_weekly_hours(form, rule->who.name)
            : g_str_has_prefix(rule->id, REQUEST_PREFIX "-") && g_hash_table_contains(gone, key);
    if (!outdated || g_hash_table_contains(standing, key))
      continue;
    g_autofree char *sentence = roster_rule_sentence(roster, rule);
    /* Translators: %s is a rule, as a sentence. */
    g_ptr_array_add(changes->sentences, g_strdup_printf(_("No longer: %s"), sentence));
    changes->n_removed++;
    roster_remove_rule(roster, i);
  }
}

static void add_new(Form *form, Roster *roster, GArray *rules, RequestChanges *changes) {
  g_autoptr(GHashTable) known = keys_of(roster->rules);
  g_autoptr(GHashTable) ids = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < roster->rules->len; i++)
    g_hash_table_add(ids, roster_rule(roster, i)->id);
  guint n_known = 0, number = 0;
  for (guint i = 0; i < rules->len; i++) {
    RosterRule *rule = &g_array_index(rules, RosterRule, i);
    if (!g_hash_table_add(known, rule_key(rule))) {
      n_known++;
      continue;
    }
    g_autofree char *prefix = g_steal_pointer(&rule->id);
    while (rule->id == NULL || g_hash_table_contains(ids, rule->id)) {
      g_free(rule->id);
      rule->id = g_strdup_printf("%s-%u", prefix, ++number);
    }
    if (g_str_equal(prefix, WEEKLY_PREFIX))
      reading_assume(form->reading, (Place){0}, "%s",
                     _("Availability by weekday holds in later periods too, until a new answer "
                       "replaces it."));
    g_ptr_array_add(changes->sentences,
                    roster_rule_sentence(roster, roster_add_rule(roster, rule)));
    changes->n_added++;
    changes->only_leave &= rule->kind->away == ROSTER_ON_LEAVE && rule->weight == ROSTER_MUST;
  }
  if (n_known > 0)
    g_ptr_array_add(changes->sentences,
                    g_strdup_printf(ngettext("%u request is in the roster already.",
                                             "%u requests are in the roster already.", n_known),
                                    n_known));
}

static void make_roster(Form *form, RequestChanges *changes) {
  g_autoptr(GArray) rules = NULL;
  if (form->requests->len <= REQUESTS_MAX) {
    form_replace(form);
    rules = rules_of(form, FALSE);
  }
  if (rules == NULL || rules->len > REQUESTS_MAX_RULES) {
    reading_ask(form->reading, QUESTION_LAYOUT, "too-many", (Place){0, 1},
                _("A table can make at most %u requests at a time."), REQUESTS_MAX_RULES);
    return;
  }
  Roster *roster = form->reading->roster =
      roster_copy(form->hourly != NULL ? form->hourly : form->roster);
  remove_outdated(form, roster, rules, changes);
  changes->only_leave = changes->n_removed == 0;
  add_new(form, roster, rules, changes);
}

Reading *requests_read(GPtrArray *tables, const Answers *answers, const Roster *problem,
                       RequestChanges **changes) {
  g_assert(roster_goes_by_dates(problem));
  const Roster *hourly = roster_has_days(problem) ? problem : NULL;
  g_autoptr(Roster) frame = hourly != NULL ? roster_calendar_frame(hourly) : NULL;
  problem = frame != NULL ? frame : problem;
  g_autoptr(Answers) none = answers_new();
  g_autoptr(Lexicon) lexicon = lexicon_new(problem);
  g_autoptr(GHashTable) directory = directory_new(problem);
  g_autoptr(GStringChunk) strings = g_string_chunk_new(256);
  g_autoptr(GArray) columns = g_array_new(FALSE, TRUE, sizeof(Column));
  Form form = {reading_begin(tables),
               answers != NULL ? answers : none,
               problem,
               lexicon,
               directory,
               strings,
               g_array_new(FALSE, FALSE, sizeof(Request)),
               .columns = columns,
               .hourly = hourly};
  *changes = g_new0(RequestChanges, 1);
  (*changes)->sentences = g_ptr_array_new_with_free_func(g_free);
  read_sheets(&form);
  make_roster(&form, *changes);
  reading_end(form.reading);
  g_array_unref(form.requests);
  return form.reading;
}

void request_changes_free(RequestChanges *changes) {
  g_ptr_array_unref(changes->sentences);
  g_free(changes);
}

char *request_changes_summary(const RequestChanges *changes) {
  guint added = changes->n_added, removed = changes->n_removed;
  GString *text = g_string_new(NULL);
  g_string_printf(
      text,
      changes->only_leave
          ? ngettext("%u period of leave was added.", "%u periods of leave were added.", added)
          : ngettext("%u request was added.", "%u requests were added.", added),
      added);
  if (removed > 0)
    g_string_append_printf(
        g_string_append_c(text, ' '),
        ngettext("%u earlier one was taken away.", "%u earlier ones were taken away.", removed),
        removed);
  return g_string_free(text, FALSE);
}
