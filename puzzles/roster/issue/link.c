#include "puzzles/roster/issue/link.h"

#include "puzzles/io/disk.h"
#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/formats/formats.h"
#include "puzzles/roster/formats/json.h"

#include <gio/gio.h>

/* Leave and absence that is over, and is kept only because hours or averages look back on it. */
static gboolean is_past_leave(const RosterRule *rule) {
  return rule->kind->away != ROSTER_NOT_AWAY && rule->weight == ROSTER_MUST && rule->when.last < 0;
}

static guint days_of_month(const GDate *date) {
  return g_date_get_days_in_month(g_date_get_month(date), g_date_get_year(date));
}

guint roster_usual_next_days(const Roster *roster) {
  guint columns = roster->document.columns;
  GDate next = roster_date(roster, (gint)columns);
  gboolean monthly = roster->shape == ROSTER_CALENDAR && g_date_get_day(&roster->start) == 1 &&
                     columns == days_of_month(&roster->start);
  return monthly ? days_of_month(&next) : columns / roster_entry_columns(roster);
}

gboolean roster_can_link_to(const Roster *roster, const char *previous) {
  return roster_goes_by_dates(roster) && previous != NULL &&
         path_has_extension(previous, roster_json_format.extensions);
}

void roster_link(Roster *roster, const char *path, const char *previous) {
  g_assert(roster_goes_by_dates(roster));
  for (guint row = 0; roster->previous == NULL && row < roster->people->len; row++)
    roster_person(roster, row)->inherited = roster_person(roster, row)->carried;
  if (roster->previous == NULL) {
    g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
    for (guint i = 0; i < roster->rules->len; i++)
      if (is_past_leave(roster_rule(roster, i)))
        g_strv_builder_add(ids, roster_rule(roster, i)->id);
    g_strfreev(roster->inherited_rules);
    roster->inherited_rules = g_strv_builder_end(ids);
  }
  /* A path from the roster's own folder still holds once both files have been moved. */
  g_autoptr(GFile) target = g_file_new_for_path(previous);
  g_autoptr(GFile) own = path != NULL ? g_file_new_for_path(path) : NULL;
  g_autoptr(GFile) folder = own != NULL ? g_file_get_parent(own) : NULL;
  g_autofree char *relative = folder != NULL ? g_file_get_relative_path(folder, target) : NULL;
  char *name = g_filename_display_name(relative != NULL ? relative : g_file_peek_path(target));
  g_free(roster->previous);
  roster->previous = name;
}

void roster_unlink(Roster *roster) {
  g_clear_pointer(&roster->previous, g_free);
  g_clear_pointer(&roster->inherited_rules, g_strfreev);
}

/* Why a roster cannot be the period before another, as a new sentence; or NULL if it can. */
static char *objection(const Roster *roster, const Roster *earlier, const char *name) {
  if (roster_has_days(roster) != roster_has_days(earlier))
    return g_strdup_printf(_("Only one of this roster and “%s” is by the hour."), name);
  if (!roster_goes_by_dates(roster) || !roster_goes_by_dates(earlier) ||
      roster_column_of_date(earlier, &roster->start) != (gint)earlier->document.columns)
    return g_strdup_printf(_("“%s” does not end on the day before the next period starts."), name);
  return NULL;
}

/* NULL, and a new sentence in `trouble`, if it cannot be used. */
static Roster *read_earlier(const Roster *roster, const char *path, char **trouble) {
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = source_open(path, &error);
  g_autoptr(Roster) earlier = source != NULL ? roster_json_read(source, FALSE, &error) : NULL;
  g_free(*trouble);
  if (earlier == NULL)
    /* Translators: the second %s is the error, with its file and line. */
    *trouble =
        g_strdup_printf(_("The earlier period “%s” cannot be read: %s"), name, error->message);
  else
    *trouble = objection(roster, earlier, name);
  return *trouble == NULL ? g_steal_pointer(&earlier) : NULL;
}

/* The period before, whose file takes the place of `path`. A folder that was copied or moved whole
 * has its own copy of that file, so that is tried before a path from the top. */
static Roster *open_earlier(const Roster *roster, char **path, GPtrArray *notes) {
  g_autofree char *folder = *path != NULL ? g_path_get_dirname(*path) : NULL;
  g_autofree char *name = g_path_get_basename(roster->previous);
  g_autofree char *beside = folder != NULL ? g_build_filename(folder, name, NULL) : NULL;
  gboolean is_absolute = g_path_is_absolute(roster->previous);
  g_autofree char *stored = is_absolute      ? g_strdup(roster->previous)
                            : folder != NULL ? g_build_filename(folder, roster->previous, NULL)
                                             : NULL;
  const char *places[] = {is_absolute ? beside : stored, is_absolute ? stored : beside};
  g_autofree char *trouble =
      g_strdup_printf(_("The earlier period “%s” was not found."), roster->previous);
  for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
    if (places[i] == NULL || !file_is_ordinary(places[i]))
      continue;
    Roster *earlier = read_earlier(roster, places[i], &trouble);
    if (earlier != NULL) {
      g_free(*path);
      *path = g_strdup(places[i]);
      return earlier;
    }
  }
  g_ptr_array_add(
      notes, g_strjoin(" ", trouble, _("What was carried forward from it stays as it is."), NULL));
  return NULL;
}

guint roster_earlier_row(const Roster *roster, guint row, const Roster *earlier) {
  const RosterPerson *person = roster_person(roster, row);
  guint found = roster_row_of_id(earlier, person->id);
  if (found != HN_NO_INDEX)
    return found;
  /* A namesake who is still here under their own ID is someone else. */
  found = roster_find_person(earlier, person->name);
  gboolean is_taken = found != HN_NO_INDEX &&
                      roster_row_of_id(roster, roster_person(earlier, found)->id) != HN_NO_INDEX;
  return is_taken ? HN_NO_INDEX : found;
}

/* Moves a total by as much as its source has moved, so that a correction by hand stays. */
static void follow_total(gint64 *total, gint64 *inherited, gint64 source, gint64 least) {
  *total = MAX(*total + source - *inherited, least);
  *inherited = source;
}

static void follow_totals(Roster *roster, guint row, const Roster *fresh, guint fresh_row) {
  RosterCarried *own = &roster_person(roster, row)->carried;
  RosterCarried *inherited = &roster_person(roster, row)->inherited;
  const RosterCarried *source = &roster_person(fresh, fresh_row)->carried;
  follow_total(&own->minutes, &inherited->minutes, source->minutes, 0);
  follow_total(&own->weekend_shifts, &inherited->weekend_shifts, source->weekend_shifts, 0);
  follow_total(&own->holiday_shifts, &inherited->holiday_shifts, source->holiday_shifts, 0);
  if (roster_has_dates(roster) && roster_has_dates(fresh)) {
    follow_total(&own->balance, &inherited->balance, source->balance, G_MININT64);
    follow_total(&own->leave, &inherited->leave, source->leave, 0);
  }
  EACH_SHIFT (roster, shift) {
    HnValue same = roster_find_shift(fresh, roster_shift(roster, shift)->id);
    if (same == HN_NO_VALUE)
      same = roster_find_shift(fresh, roster_shift(roster, shift)->name);
    if (same == HN_NO_VALUE)
      continue;
    gint64 count = own->shifts[shift], before = inherited->shifts[shift];
    follow_total(&count, &before, source->shifts[same], 0);
    own->shifts[shift] = (guint)count;
    inherited->shifts[shift] = (guint)before;
  }
}

/* A day whose duty this roster no longer has keeps what it had, if it had anything. */
static void follow_history(Roster *roster, guint row, const Roster *fresh, guint fresh_row) {
  GByteArray *history = roster_person(roster, row)->history;
  const GByteArray *source = roster_person(fresh, fresh_row)->history;
  for (guint ago = 1; ago <= source->len; ago++) {
    HnValue was = source->data[source->len - ago], value = ROSTER_OFF;
    if (was != ROSTER_OFF)
      value = roster_find_duty(roster, row, roster_cell_code(fresh, fresh_row, was));
    if (value == HN_NO_VALUE && ago > history->len)
      return;
    if (ago > history->len)
      g_byte_array_prepend(history, &value, 1);
    else if (value != HN_NO_VALUE)
      history->data[history->len - ago] = value;
  }
}

static gboolean is_away_all_through(const Roster *roster, const RosterRule *leave) {
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *own = roster_rule(roster, i);
    if (own->kind == leave->kind && own->who.type == leave->who.type &&
        g_strcmp0(own->who.name, leave->who.name) == 0 && own->when.first == leave->when.first &&
        own->when.last >= leave->when.last && own->when.minutes == leave->when.minutes)
      return TRUE;
  }
  return FALSE;
}

/* `rows` has, for each of the fresh roster's people, their row in this one. */
static void inherit_leave(Roster *roster, const Roster *fresh, const guint *rows,
                          const RosterRule *leave, GStrvBuilder *ids) {
  g_auto(RosterRule) copy;
  roster_rule_copy(&copy, leave);
  copy.when.last = MIN(copy.when.last, -1);
  if (leave->who.type == ROSTER_WHO_PERSON) {
    guint row = rows[roster_row_of_id(fresh, leave->who.name)];
    if (row == HN_NO_INDEX)
      return;
    roster_who_set(&copy.who, ROSTER_WHO_PERSON, roster_person(roster, row)->id);
  }
  if (!is_away_all_through(roster, &copy))
    g_strv_builder_add(ids, roster_add_rule(roster, &copy)->id);
}

/* Only the days before this period are the earlier one's to say. */
static void follow_leave(Roster *roster, const Roster *fresh, const guint *rows) {
  for (guint i = roster->rules->len; roster->inherited_rules != NULL && i-- > 0;)
    if (is_past_leave(roster_rule(roster, i)) &&
        g_strv_contains((const char *const *)roster->inherited_rules, roster_rule(roster, i)->id))
      roster_remove_rule(roster, i);
  g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
  for (guint i = 0; i < fresh->rules->len; i++) {
    const RosterRule *rule = roster_rule(fresh, i);
    if (rule->kind->away != ROSTER_NOT_AWAY && rule->weight == ROSTER_MUST &&
        rule->when.first < 0 && rule->when.last != ROSTER_NO_LAST)
      inherit_leave(roster, fresh, rows, rule, ids);
  }
  g_strfreev(roster->inherited_rules);
  roster->inherited_rules = g_strv_builder_end(ids);
}

static int compare_texts(gconstpointer a, gconstpointer b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

/* A new text that is the same for two rosters if their past leave is. */
static char *past_leave_text(const Roster *roster) {
  g_autoptr(GPtrArray) sentences = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < roster->rules->len; i++)
    if (is_past_leave(roster_rule(roster, i)))
      g_ptr_array_add(sentences, roster_rule_sentence(roster, roster_rule(roster, i)));
  g_ptr_array_sort(sentences, compare_texts);
  g_ptr_array_add(sentences, NULL);
  return g_strjoinv("\n", (char **)sentences->pdata);
}

static gboolean have_same_past(const Roster *one, const Roster *other) {
  for (guint row = 0; row < one->people->len; row++) {
    const RosterPerson *a = roster_person(one, row), *b = roster_person(other, row);
    if (memcmp(&a->carried, &b->carried, sizeof a->carried) != 0 ||
        a->history->len != b->history->len ||
        (a->history->len > 0 && memcmp(a->history->data, b->history->data, a->history->len) != 0))
      return FALSE;
  }
  g_autofree char *leave = past_leave_text(one), *other_leave = past_leave_text(other);
  return g_str_equal(leave, other_leave);
}

static void follow(Roster *roster, const Roster *earlier) {
  g_autoptr(Roster) fresh = roster_next_period_for(earlier, roster);
  if (roster_has_days(roster)) /* so that the history's columns are the same times */
    roster_set_opening(fresh, roster->opens, roster->open_quarters);
  g_autofree guint *rows = g_new(guint, fresh->people->len + 1);
  for (guint row = 0; row < fresh->people->len; row++)
    rows[row] = HN_NO_INDEX;
  for (guint row = 0; row < roster->people->len; row++) {
    guint fresh_row = roster_earlier_row(roster, row, fresh);
    if (fresh_row == HN_NO_INDEX)
      continue;
    rows[fresh_row] = row;
    follow_totals(roster, row, fresh, fresh_row);
    follow_history(roster, row, fresh, fresh_row);
  }
  if (roster_has_dates(roster) && roster_has_dates(fresh))
    follow_leave(roster, fresh, rows);
}

/* Each period starts before the one that links to it, so there can be no loop. */
GPtrArray *roster_periods(const Roster *roster, const char *path, GPtrArray *notes) {
  GPtrArray *periods = g_ptr_array_new_with_free_func((GDestroyNotify)roster_unref);
  g_autofree char *place = g_strdup(path);
  for (Roster *period = roster_copy(roster); period != NULL;) {
    g_ptr_array_insert(periods, 0, period);
    gboolean goes_on = period->previous != NULL && periods->len <= ROSTER_MAX_PERIODS;
    period = goes_on ? open_earlier(period, &place, notes) : NULL;
  }
  for (guint i = 1; i < periods->len; i++)
    follow(periods->pdata[i], periods->pdata[i - 1]);
  return periods;
}

Roster *roster_follow_link(const Roster *roster, const char *path, GPtrArray *notes,
                           gboolean *is_broken) {
  g_autoptr(GPtrArray) periods =
      roster->previous != NULL ? roster_periods(roster, path, notes) : NULL;
  if (is_broken != NULL)
    *is_broken = periods != NULL && periods->len == 1;
  if (periods == NULL || have_same_past(roster, periods->pdata[periods->len - 1]))
    return NULL;
  g_autofree char *name = g_path_get_basename(roster->previous);
  g_ptr_array_add(
      notes, g_strdup_printf(_("What was carried forward now follows the changes in “%s”."), name));
  return g_ptr_array_steal_index(periods, periods->len - 1);
}

Roster *roster_relink(const Roster *roster, const char *path, const char *previous,
                      GError **error) {
  g_autofree char *trouble = NULL;
  g_autoptr(Roster) earlier = read_earlier(roster, previous, &trouble);
  if (earlier == NULL) {
    g_set_error_literal(error, SOURCE_ERROR, SOURCE_ERROR_INVALID, trouble);
    return NULL;
  }
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(Roster) followed = roster_follow_link(earlier, previous, notes, NULL);
  Roster *linked = roster_copy(roster);
  roster_link(linked, path, previous);
  follow(linked, followed != NULL ? followed : earlier);
  return linked;
}
