/* Making, copying and reading the document. */
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/record-private.h"

static void shift_clear(gpointer data) {
  RosterShift *shift = data;
  g_free(shift->id);
  g_free(shift->name);
  g_free(shift->colour);
}

static void shift_deepen(gpointer data) {
  RosterShift *shift = data;
  shift->id = g_strdup(shift->id);
  shift->name = g_strdup(shift->name);
  shift->colour = g_strdup(shift->colour);
}

static void person_clear(gpointer data) {
  RosterPerson *person = data;
  g_free(person->id);
  g_free(person->name);
  g_strfreev(person->groups);
  g_strfreev(person->skills);
  g_byte_array_unref(person->history);
  g_free(person->grade);
  g_free(person->note);
  g_bytes_unref(person->duties);
}

static void person_deepen(gpointer data) {
  RosterPerson *person = data;
  person->id = g_strdup(person->id);
  person->name = g_strdup(person->name);
  person->groups = g_strdupv(person->groups);
  person->skills = g_strdupv(person->skills);
  person->grade = g_strdup(person->grade);
  person->note = g_strdup(person->note);
  if (person->duties != NULL)
    g_bytes_ref(person->duties);
  person->history =
      g_byte_array_append(g_byte_array_new(), person->history->data, person->history->len);
}

static void post_clear(gpointer data) {
  RosterPost *post = data;
  g_free(post->id);
  g_free(post->name);
  g_free(post->site);
  g_free(post->who.name);
}

static void post_deepen(gpointer data) {
  RosterPost *post = data;
  post->id = g_strdup(post->id);
  post->name = g_strdup(post->name);
  post->site = g_strdup(post->site);
  post->who.name = g_strdup(post->who.name);
}

static void holiday_clear(gpointer data) { g_free(((RosterHoliday *)data)->name); }

static void holiday_deepen(gpointer data) {
  RosterHoliday *holiday = data;
  holiday->name = g_strdup(holiday->name);
}

static void rule_clear(gpointer data) { roster_rule_clear(data); }

static void rule_deepen(gpointer data) {
  RosterRule shallow = *(RosterRule *)data;
  roster_rule_copy(data, &shallow);
}

static const struct {
  gsize offset;
  guint size;
  GDestroyNotify clear, deepen;
} lists[] = {
    {offsetof(Roster, shifts), sizeof(RosterShift), shift_clear, shift_deepen},
    {offsetof(Roster, posts), sizeof(RosterPost), post_clear, post_deepen},
    {offsetof(Roster, combinations), sizeof(HnDomain), NULL, NULL},
    {offsetof(Roster, people), sizeof(RosterPerson), person_clear, person_deepen},
    {offsetof(Roster, holidays), sizeof(RosterHoliday), holiday_clear, holiday_deepen},
    {offsetof(Roster, rules), sizeof(RosterRule), rule_clear, rule_deepen},
};

/* It also gives a zeroed document its empty lists. */
void roster_deepen(Document *document) {
  Roster *roster = (Roster *)document;
  for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
    GArray **list = G_STRUCT_MEMBER_P(roster, lists[i].offset);
    GArray *copy = g_array_new(FALSE, TRUE, lists[i].size);
    g_array_set_clear_func(copy, lists[i].clear);
    if (*list != NULL)
      g_array_append_vals(copy, (*list)->data, (*list)->len);
    for (guint k = 0; lists[i].deepen != NULL && k < copy->len; k++)
      lists[i].deepen(copy->data + (gsize)k * lists[i].size);
    *list = copy;
  }
  GPtrArray *waived = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; roster->waived != NULL && i < roster->waived->len; i++)
    g_ptr_array_add(waived, g_strdup(roster->waived->pdata[i]));
  roster->waived = waived;
  roster->time_zone = g_strdup(roster->time_zone);
  roster->note = g_strdup(roster->note);
  roster->first_title = g_strdup(roster->first_title);
  roster->record = roster->record != NULL ? record_ref(roster->record) : record_new();
  roster->identity = g_strdup(roster->identity);
  roster->previous = g_strdup(roster->previous);
  roster->inherited_rules = g_strdupv(roster->inherited_rules);
}

void roster_release(Document *document) {
  Roster *roster = (Roster *)document;
  for (guint i = 0; i < G_N_ELEMENTS(lists); i++)
    g_array_unref(G_STRUCT_MEMBER(GArray *, roster, lists[i].offset));
  g_ptr_array_unref(roster->waived);
  g_free(roster->time_zone);
  g_free(roster->note);
  g_free(roster->first_title);
  record_unref(roster->record);
  g_free(roster->identity);
  g_free(roster->previous);
  g_strfreev(roster->inherited_rules);
}

Roster *roster_new(RosterShape shape, const GDate *start, guint columns) {
  Roster *roster = document_new(&roster_kind);
  roster_deepen(&roster->document);
  roster->shape = shape;
  roster->version = 1;
  roster->weekend = ROSTER_USUAL_WEEKEND;
  roster->start = *start;
  roster->document.columns = columns;
  roster->document.n_values = 1;
  if (shape == ROSTER_ROTATING) {
    roster->document.columns = ROSTER_WEEK;
    roster->start = roster_date(roster, -(gint)roster_weekday(roster, 0));
  } else if (shape == ROSTER_DAY) {
    /* Translators: a rest during the working day. */
    roster_add_shift(roster, "b", _("Break"), ROSTER_NO_TIME, 0)->role = ROSTER_ROLE_BREAK;
    roster_add_shift(roster, "l", _("Lunch"), ROSTER_NO_TIME, 0)->role = ROSTER_ROLE_LUNCH;
  }
  return roster;
}

Roster *roster_new_days(const GDate *start, guint days, guint opens, guint quarters) {
  g_assert(days >= 2 && days <= ROSTER_MAX_HOURLY_DAYS);
  g_assert(opens % ROSTER_QUARTER_MINUTES == 0 && quarters >= 1 && quarters <= ROSTER_MAX_QUARTERS);
  Roster *roster = roster_new(ROSTER_DAY, start, days * ROSTER_MAX_QUARTERS);
  roster->version = ROSTER_VERSION;
  roster->opens = opens;
  roster->open_quarters = quarters;
  return roster;
}

Roster *roster_copy(const Roster *roster) { return (Roster *)document_copy(&roster->document); }

void roster_unref(Roster *roster) { document_unref(&roster->document); }

gboolean roster_fail(GError **error, SourceError code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(SOURCE_ERROR, (gint)code, format, arguments));
  va_end(arguments);
  return FALSE;
}

gboolean roster_require(gboolean holds, const char *sentence, GError **error) {
  return holds || roster_fail(error, SOURCE_ERROR_INVALID, "%s", sentence);
}

static gboolean same_but_for_case(const char *folded, const char *text) {
  g_autofree char *other = g_utf8_casefold(text, -1);
  return g_str_equal(folded, other);
}

/* Shifts, posts and people all begin with an ID and a name. A loose match must be the only one. */
static guint find_named(GArray *list, const char *text) {
  typedef struct {
    char *id, *name;
  } Named;
  gsize size = g_array_get_element_size(list);
  for (guint i = 0; i < list->len; i++)
    if (g_str_equal(((Named *)(gpointer)(list->data + i * size))->id, text))
      return i;
  g_autofree char *folded = g_utf8_casefold(text, -1);
  guint found = HN_NO_INDEX;
  for (guint i = 0; i < list->len; i++) {
    const Named *named = (gpointer)(list->data + i * size);
    if (!same_but_for_case(folded, named->id) && !same_but_for_case(folded, named->name))
      continue;
    if (found != HN_NO_INDEX)
      return HN_NO_INDEX;
    found = i;
  }
  return found;
}

guint roster_row_of_id(const Roster *roster, const char *id) {
  for (guint row = 0; row < roster->people->len; row++)
    if (g_str_equal(roster_person(roster, row)->id, id))
      return row;
  return HN_NO_INDEX;
}

guint roster_find_person(const Roster *roster, const char *text) {
  return find_named(roster->people, text);
}

guint roster_find_post(const Roster *roster, const char *text) {
  guint index = find_named(roster->posts, text);
  return index == HN_NO_INDEX ? ROSTER_NO_POST : index + 1;
}

guint roster_rule_post(const Roster *roster, const RosterRule *rule) {
  return rule->post != NULL ? roster_find_post(roster, rule->post) : ROSTER_NO_POST;
}

HnDomain roster_rule_values(const Roster *roster, guint row, const RosterRule *rule) {
  gboolean has_shifts = roster_rule_slot(rule, ROSTER_SLOT_SHIFTS) != NULL;
  return roster_values_with(roster, row, has_shifts ? rule->shifts : ROSTER_ANY_SHIFT,
                            roster_rule_post(roster, rule));
}

HnValue roster_find_shift(const Roster *roster, const char *text) {
  guint index = find_named(roster->shifts, text);
  return index == HN_NO_INDEX ? HN_NO_VALUE
                              : roster_value_of_shift(roster, roster_nth_shift(roster, index));
}

static int compare_labels(gconstpointer a, gconstpointer b) {
  return g_utf8_collate(*(char *const *)a, *(char *const *)b);
}

static void add_label(GPtrArray *labels, const char *label) {
  if (label != NULL && !g_ptr_array_find_with_equal_func(labels, label, g_str_equal, NULL))
    g_ptr_array_add(labels, g_strdup(label));
}

static GStrv gather_labels(const Roster *roster, gboolean groups) {
  GPtrArray *labels = g_ptr_array_new();
  for (guint row = 0; row < roster->people->len; row++) {
    const RosterPerson *person = roster_person(roster, row);
    for (GStrv label = groups ? person->groups : person->skills; *label != NULL; label++)
      add_label(labels, *label);
    add_label(labels, groups ? person->grade : NULL);
  }
  g_ptr_array_sort(labels, compare_labels);
  g_ptr_array_add(labels, NULL);
  return (GStrv)g_ptr_array_free(labels, FALSE);
}

GStrv roster_groups(const Roster *roster) { return gather_labels(roster, TRUE); }

GStrv roster_skills(const Roster *roster) { return gather_labels(roster, FALSE); }

gboolean roster_who_includes(const Roster *roster, const RosterWho *who, guint row) {
  const RosterPerson *person = roster_person(roster, row);
  if (who->type == ROSTER_WHO_EVERYONE)
    return TRUE;
  if (who->name == NULL)
    return FALSE;
  if (who->type == ROSTER_WHO_PERSON)
    return g_str_equal(who->name, person->id);
  if (who->type == ROSTER_WHO_GROUP && g_strcmp0(who->name, person->grade) == 0)
    return TRUE;
  GStrv labels = who->type == ROSTER_WHO_GROUP ? person->groups : person->skills;
  return g_strv_contains((const char *const *)labels, who->name);
}

static gboolean includes_day(const Roster *roster, const RosterWhen *when, gint column) {
  if (roster->shape != ROSTER_ROTATING && (column < when->first || column > when->last))
    return FALSE;
  if (roster_is_one_day(roster))
    return TRUE;
  if (when->dates != NULL && !roster_when_has_date(when, roster_date(roster, column)))
    return FALSE;
  if (when->weekdays != 0 && !(when->weekdays >> roster_weekday(roster, column) & 1))
    return FALSE;
  return roster->shape == ROSTER_ROTATING || when->holidays == ROSTER_HOLIDAYS_TOO ||
         (when->holidays == ROSTER_HOLIDAYS_ONLY) == (roster_holiday(roster, column) != NULL);
}

gboolean roster_when_includes(const Roster *roster, const RosterWhen *when, gint column) {
  if (!roster_is_open(roster, column))
    return FALSE;
  if (!roster_has_days(roster) || when->minutes == 0)
    return includes_day(roster, when, column);
  /* The times belong to the date on which they begin, which need not be the column's. */
  gint since = roster_clock_of(roster, column) - (gint)when->start;
  gint into = roster_modulo(since + ROSTER_QUARTER_MINUTES - 1, ROSTER_DAY_MINUTES);
  gint days = (since + ROSTER_QUARTER_MINUTES - 1 - into) / ROSTER_DAY_MINUTES;
  return into < (gint)when->minutes + ROSTER_QUARTER_MINUTES - 1 &&
         includes_day(roster, when, column + roster_first_column(roster, days));
}

const char *roster_first_title(const Roster *roster) {
  if (roster->first_title != NULL)
    return roster->first_title;
  return roster->document.title != NULL ? roster->document.title : "";
}

Roster *roster_with_values(const Roster *roster, const HnValue *values) {
  Roster *copy = roster_copy(roster);
  Document *document = &copy->document;
  if (document->marks == NULL)
    document->marks = g_new0(Mark, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    Mark *mark = &document->marks[cell];
    if (values[cell] == HN_NO_VALUE)
      *mark = (Mark){0};
    else if (!mark->pinned || mark_value(document, mark) != values[cell])
      *mark = mark_of(values[cell], MARK_BY_SOLVER);
  }
  return copy;
}
