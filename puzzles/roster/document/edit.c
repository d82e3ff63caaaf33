/* The edits after which rules and marks must be brought back into step. */
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/record-private.h"

void roster_reshape(Roster *roster, guint rows, guint columns, gint offset, guint dropped) {
  Document *document = &roster->document;
  if (document->marks != NULL) {
    Mark *marks = g_new0(Mark, (gsize)rows * columns + 1);
    for (guint cell = 0; cell < document_n_cells(document); cell++) {
      guint row = cell / document->columns;
      guint column = cell % document->columns - (guint)offset;
      if (row != dropped && column < columns)
        marks[(row - (row > dropped)) * columns + column] = document->marks[cell];
    }
    g_free(document->marks);
    document->marks = marks;
  }
  document->rows = rows;
  document->columns = columns;
}

static gboolean person_id_is_free(const Roster *roster, const char *id) {
  return *id != '\0' && roster_row_of_id(roster, id) == HN_NO_INDEX;
}

/* "-" is the day off in a pattern, and angle brackets enclose an ID there. */
static gboolean shift_id_is_free(const Roster *roster, const char *id) {
  EACH_SHIFT (roster, value)
    if (g_str_equal(roster_shift(roster, value)->id, id))
      return FALSE;
  return *id != '\0' && !g_str_equal(id, "-") && strpbrk(id, "<>") == NULL;
}

static char *free_id(const Roster *roster, const char *stem,
                     gboolean (*is_free)(const Roster *, const char *)) {
  char *id = g_strdup(stem);
  for (guint number = 2; !is_free(roster, id); number++) {
    g_free(id);
    id = g_strdup_printf("%s%u", stem, number);
  }
  return id;
}

RosterPerson *roster_add_person(Roster *roster, const char *id, const char *name) {
  if (roster->people->len >= ROSTER_MAX_PEOPLE || (id != NULL && !person_id_is_free(roster, id)))
    return NULL;
  RosterPerson person = {
      .id = id != NULL ? g_strdup(id) : free_id(roster, name, person_id_is_free),
      .name = g_strdup(name != NULL ? name : id),
      .groups = g_new0(char *, 1),
      .skills = g_new0(char *, 1),
      .history = g_byte_array_new(),
      .usual_days = ROSTER_WORKING_WEEK,
  };
  g_array_append_val(roster->people, person);
  roster_reshape(roster, roster->people->len, roster->document.columns, 0, HN_NO_INDEX);
  roster_admit_duties(roster, roster->people->len - 1, NULL, 0);
  return roster_person(roster, roster->people->len - 1);
}

static char *shift_id_for(const Roster *roster, const char *name) {
  gunichar initial = g_unichar_toupper(g_utf8_get_char(name));
  char stem[8] = {0};
  g_unichar_to_utf8(g_unichar_isalnum(initial) ? initial : 'S', stem);
  return free_id(roster, stem, shift_id_is_free);
}

RosterShift *roster_add_shift(Roster *roster, const char *id, const char *name, gint start,
                              guint minutes) {
  if (roster->shifts->len >= ROSTER_MAX_SHIFTS || (id != NULL && !shift_id_is_free(roster, id)))
    return NULL;
  RosterShift shift = {
      .id = id != NULL ? g_strdup(id) : shift_id_for(roster, name),
      .name = g_strdup(name != NULL ? name : id),
      .start = start,
      .minutes = minutes,
  };
  g_array_append_val(roster->shifts, shift);
  if (roster_list_duties(roster, NULL))
    return roster_nth_shift(roster, roster->shifts->len - 1);
  g_array_set_size(roster->shifts, roster->shifts->len - 1);
  return NULL;
}

/* A code joins IDs with + and @. */
static gboolean post_id_is_free(const Roster *roster, const char *id) {
  for (guint post = 1; post <= roster->posts->len; post++)
    if (g_str_equal(roster_post(roster, post)->id, id))
      return FALSE;
  return *id != '\0' && strpbrk(id, "+@") == NULL;
}

RosterPost *roster_add_post(Roster *roster, const char *id, const char *name, HnDomain shifts) {
  if (roster->posts->len >= ROSTER_MAX_POSTS || (id != NULL && !post_id_is_free(roster, id)))
    return NULL;
  g_autofree char *stem = id == NULL ? g_strdelimit(g_strdup(name), "+@", '-') : NULL;
  RosterPost post = {
      .id = id != NULL ? g_strdup(id) : free_id(roster, stem, post_id_is_free),
      .name = g_strdup(name != NULL ? name : id),
      .shifts = shifts,
  };
  g_array_append_val(roster->posts, post);
  if (roster_list_duties(roster, NULL))
    return roster_post(roster, roster->posts->len);
  g_array_set_size(roster->posts, roster->posts->len - 1);
  return NULL;
}

gboolean roster_add_combination(Roster *roster, HnDomain shifts) {
  guint before = roster->combinations->len;
  if (hn_domain_size(shifts) < 2 || hn_domain_size(shifts) > ROSTER_MAX_TURNS)
    return FALSE;
  g_assert((shifts & ~(roster_plain_values(roster) & ROSTER_ANY_SHIFT)) == 0);
  roster_append_combination(roster->combinations, shifts);
  if (roster_list_duties(roster, NULL))
    return TRUE;
  g_array_set_size(roster->combinations, before);
  return FALSE;
}

void roster_remove_combination(Roster *roster, guint index) {
  g_array_remove_index(roster->combinations, index);
  roster_list_duties(roster, NULL);
}

void roster_add_holiday(Roster *roster, const GDate *date, const char *name) {
  RosterHoliday holiday = {*date, g_strdup(name)};
  g_array_append_val(roster->holidays, holiday);
}

static gboolean rule_id_is_free(const Roster *roster, const char *id) {
  for (guint i = 0; i < roster->rules->len; i++)
    if (g_str_equal(roster_rule(roster, i)->id, id))
      return FALSE;
  return TRUE;
}

void roster_take_rule(Roster *roster, RosterRule *rule) {
  g_array_append_val(roster->rules, *rule);
  *rule = (RosterRule){0};
}

/* A pattern is kept in IDs, since a shift's name can change unseen. */
static RosterRule rule_to_keep(const Roster *roster, const RosterRule *rule) {
  RosterRule copy;
  roster_rule_copy(&copy, rule);
  if (rule->pattern != NULL) {
    g_free(copy.pattern);
    copy.pattern = roster_pattern_with_ids(roster, rule->pattern);
  }
  return copy;
}

RosterRule *roster_add_rule(Roster *roster, const RosterRule *rule) {
  RosterRule copy = rule_to_keep(roster, rule);
  const char *stem = rule->id != NULL ? rule->id : rule->kind->id;
  g_free(copy.id);
  copy.id = free_id(roster, stem, rule_id_is_free);
  roster_take_rule(roster, &copy);
  return roster_rule(roster, roster->rules->len - 1);
}

void roster_replace_rule(Roster *roster, guint index, const RosterRule *rule) {
  RosterRule *old = roster_rule(roster, index);
  RosterRule copy = rule_to_keep(roster, rule);
  g_free(copy.id);
  copy.id = g_steal_pointer(&old->id);
  roster_rule_clear(old);
  *old = copy;
}

/* The rest of a waiver after `part`, if that is one of its whole parts from `at` on. */
static const char *after_part(const char *at, const char *part) {
  gsize length = strlen(part);
  if (strncmp(at, part, length) != 0)
    return NULL;
  return at[length] == '\0' || at[length] == '/' ? at + length : NULL;
}

void roster_lift_waivers(Roster *roster, guint index) {
  for (guint i = roster->waived->len; i-- > 0;)
    if (after_part(roster->waived->pdata[i], roster_rule(roster, index)->id) != NULL)
      g_ptr_array_remove_index(roster->waived, i);
}

void roster_remove_rule(Roster *roster, guint index) {
  roster_lift_waivers(roster, index);
  g_array_remove_index(roster->rules, index);
}

static gboolean names_person(const RosterWho *who, const char *id) {
  return who->type == ROSTER_WHO_PERSON && g_strcmp0(who->name, id) == 0;
}

/* The rest of a waiver after its rule and this person's ID, or NULL if it is not theirs. */
static const char *after_person(const char *waiver, const char *id) {
  const char *slash = strchr(waiver, '/');
  return slash != NULL ? after_part(slash + 1, id) : NULL;
}

void roster_remove_person(Roster *roster, guint row) {
  const char *id = roster_person(roster, row)->id;
  for (guint i = roster->rules->len; i-- > 0;)
    if (names_person(&roster_rule(roster, i)->who, id) ||
        names_person(&roster_rule(roster, i)->other, id))
      roster_remove_rule(roster, i);
  /* A post that only they could hold would name nobody, and no reader accepts that. */
  for (guint post = roster->posts->len; post > 0; post--)
    if (names_person(&roster_post(roster, post)->who, id))
      roster_remove_post(roster, post);
  /* A rotation's waivers name positions, which look like the IDs of its weeks. */
  for (guint i = roster->waived->len; roster->shape != ROSTER_ROTATING && i-- > 0;)
    if (after_person(roster->waived->pdata[i], id) != NULL)
      g_ptr_array_remove_index(roster->waived, i);
  record_follow_removal(roster, roster_person(roster, row));
  g_array_remove_index(roster->people, row);
  roster_reshape(roster, roster->people->len, roster->document.columns, 0, row);
}

void roster_rename(Roster *roster, const char *title) {
  g_autofree char *first = g_strdup(roster_first_title(roster));
  g_autofree char *old G_GNUC_UNUSED = roster->document.title;
  roster->document.title = g_strdup(title);
  g_clear_pointer(&roster->first_title, g_free);
  if (!g_str_equal(first, roster_first_title(roster)))
    roster->first_title = g_steal_pointer(&first);
}

void roster_give_identity(Roster *roster) {
  g_free(roster->identity);
  roster->identity = g_uuid_string_random();
}

void roster_derive_identity(Roster *roster) {
  if (*roster_first_title(roster) != '\0' || roster->identity != NULL)
    return;
  g_autofree char *start = roster_iso_date(&roster->start);
  g_autoptr(GString) key = g_string_new(start);
  for (guint row = 0; row < roster->people->len; row++)
    g_string_append_printf(key, "\n%s", roster_person(roster, row)->id);
  EACH_SHIFT (roster, shift)
    g_string_append_printf(key, "\t%s", roster_shift(roster, shift)->id);
  roster->identity = g_compute_checksum_for_string(G_CHECKSUM_SHA1, key->str, -1);
}

gboolean roster_set_person_id(Roster *roster, guint row, const char *id) {
  RosterPerson *person = roster_person(roster, row);
  if (!person_id_is_free(roster, id))
    return g_str_equal(person->id, id);
  for (guint i = 0; i < roster->rules->len; i++) {
    RosterRule *rule = roster_rule(roster, i);
    if (names_person(&rule->who, person->id))
      roster_who_set(&rule->who, ROSTER_WHO_PERSON, id);
    if (names_person(&rule->other, person->id))
      roster_who_set(&rule->other, ROSTER_WHO_PERSON, id);
  }
  for (guint post = 1; post <= roster->posts->len; post++)
    if (names_person(&roster_post(roster, post)->who, person->id))
      roster_who_set(&roster_post(roster, post)->who, ROSTER_WHO_PERSON, id);
  for (guint i = 0; roster->shape != ROSTER_ROTATING && i < roster->waived->len; i++) {
    char *name = roster->waived->pdata[i];
    const char *rest = after_person(name, person->id);
    if (rest != NULL) {
      roster->waived->pdata[i] =
          g_strdup_printf("%.*s/%s%s", (int)strcspn(name, "/"), name, id, rest);
      g_free(name);
    }
  }
  record_follow_person_id(roster, person->id, id);
  g_free(person->id);
  person->id = g_strdup(id);
  return TRUE;
}

gboolean roster_set_shift_id(Roster *roster, HnValue value, const char *id) {
  RosterShift *shift = roster_shift(roster, value);
  if (!shift_id_is_free(roster, id))
    return g_str_equal(shift->id, id);
  for (guint i = 0; i < roster->rules->len; i++) {
    RosterRule *rule = roster_rule(roster, i);
    char *renamed = rule->pattern ? roster_pattern_rename(roster, rule->pattern, value, id) : NULL;
    if (renamed != NULL) {
      g_free(rule->pattern);
      rule->pattern = renamed;
    }
  }
  record_follow_code(roster, shift->id, id, FALSE);
  g_free(shift->id);
  shift->id = g_strdup(id);
  return TRUE;
}

/* FALSE if the rule means nothing without that shift. */
static gboolean take_shift_from_rule(const Roster *roster, RosterRule *rule, HnValue value) {
  for (const RosterSlot *slot = rule->kind->slots; slot->key != NULL; slot++) {
    if (slot->type == ROSTER_SLOT_SHIFTS) {
      HnDomain *values = roster_slot_field(rule, slot);
      *values = roster_shifts_without(*values, value);
      if (*values == 0)
        return FALSE;
    } else if (slot->type == ROSTER_SLOT_PATTERN) {
      g_autofree char *renamed = roster_pattern_rename(roster, rule->pattern, value, "-");
      if (renamed != NULL)
        return FALSE;
    }
  }
  return TRUE;
}

/* Colours that were left to the painter go by place in the list, so those that would move are
 * written down. */
static void keep_colours(Roster *roster, HnValue removed) {
  EACH_SHIFT (roster, value) {
    RosterShift *shift = roster_shift(roster, value);
    if (value > removed && shift->colour == NULL && shift->role == ROSTER_ROLE_WORK)
      shift->colour = g_strdup_printf("#%06x", roster_shift_rgb(roster, value));
  }
}

void roster_remove_shift(Roster *roster, HnValue value) {
  for (guint i = roster->rules->len; i-- > 0;)
    if (!take_shift_from_rule(roster, roster_rule(roster, i), value))
      roster_remove_rule(roster, i);
  keep_colours(roster, value);
  roster_drop_shift(roster, value);
}

void roster_remove_post(Roster *roster, guint post) {
  for (guint i = roster->rules->len; i-- > 0;)
    if (roster_rule_post(roster, roster_rule(roster, i)) == post)
      roster_remove_rule(roster, i);
  roster_drop_post(roster, post);
}

gboolean roster_set_post_id(Roster *roster, guint post, const char *id) {
  RosterPost *own = roster_post(roster, post);
  if (!post_id_is_free(roster, id))
    return g_str_equal(own->id, id);
  for (guint i = 0; i < roster->rules->len; i++) {
    RosterRule *rule = roster_rule(roster, i);
    if (g_strcmp0(rule->post, own->id) == 0) {
      g_free(rule->post);
      rule->post = g_strdup(id);
    }
  }
  record_follow_code(roster, own->id, id, TRUE);
  g_free(own->id);
  own->id = g_strdup(id);
  return TRUE;
}

/* The column whose demand a column takes, which may lie outside the period. */
static gint source_of_demand(const Roster *roster, gint column) {
  gint columns = (gint)roster->document.columns;
  gint round = MIN(columns, roster_first_column(roster, ROSTER_WEEK));
  if (!roster_has_days(roster) || (column >= 0 && column < columns))
    return column;
  return column < 0 ? roster_modulo(column, round) : columns - round + (column - columns) % round;
}

static void move_curve(const Roster *roster, RosterRule *rule, guint columns, gint offset) {
  GArray *curve = g_array_new(FALSE, TRUE, sizeof(guint));
  g_array_set_size(curve, columns);
  for (guint column = 0; column < columns; column++) {
    guint source = (guint)source_of_demand(roster, (gint)column + offset);
    if (source < rule->curve->len && roster_is_open(roster, (gint)column))
      g_array_index(curve, guint, column) = g_array_index(rule->curve, guint, source);
  }
  g_array_unref(rule->curve);
  rule->curve = curve;
}

/* The edge of a whole day stays one when the days begin at another time. */
static void move_edge(const Roster *roster, gint *edge, gboolean is_last, gint offset) {
  gboolean is_whole =
      roster_has_days(roster) && roster_quarter_of_day(roster, *edge + is_last) == 0;
  if (*edge != (is_last ? ROSTER_NO_LAST : ROSTER_NO_FIRST))
    *edge -= is_whole ? offset - offset % ROSTER_MAX_QUARTERS : offset;
}

static void move_columns(Roster *roster, guint columns, gint offset) {
  for (guint i = 0; i < roster->rules->len; i++) {
    RosterRule *rule = roster_rule(roster, i);
    move_edge(roster, &rule->when.first, FALSE, offset);
    move_edge(roster, &rule->when.last, TRUE, offset);
    if (rule->curve != NULL)
      move_curve(roster, rule, columns, offset);
  }
  roster_reshape(roster, roster->document.rows, columns, offset, HN_NO_INDEX);
}

/* History stays on its dates too: the days passed over join it while their cells are set. */
static void move_history(Roster *roster, guint row, gint offset) {
  const Document *document = &roster->document;
  GByteArray *history = roster_person(roster, row)->history;
  if (offset < 0)
    g_byte_array_set_size(history, history->len - MIN(history->len, (guint)-offset));
  for (gint column = 0; column < offset; column++) {
    HnValue value = HN_NO_VALUE;
    if (document->marks != NULL && (guint)column < document->columns)
      value = mark_value(document, &document->marks[row * document->columns + column]);
    if (!roster_is_open(roster, column))
      value = ROSTER_OFF;
    if (value == HN_NO_VALUE)
      g_byte_array_set_size(history, 0);
    else
      g_byte_array_append(history, &value, 1);
  }
  guint day = (guint)roster_day_columns(roster);
  g_byte_array_remove_range(history, 0,
                            history->len - MIN(history->len / day, ROSTER_MAX_HISTORY) * day);
}

void roster_set_period(Roster *roster, const GDate *start, guint days) {
  gint offset = roster_column_of_date(roster, start);
  roster->start = *start;
  if (roster->shape == ROSTER_ROTATING)
    roster->start = roster_date(roster, -(gint)roster_day_of_week(roster, 0));
  if (roster->shape != ROSTER_CALENDAR && !roster_has_days(roster))
    return;
  for (guint row = 0; row < roster->people->len; row++)
    move_history(roster, row, offset);
  days = roster_has_days(roster) ? CLAMP(days, 2, ROSTER_MAX_HOURLY_DAYS)
                                 : CLAMP(days, 1, ROSTER_MAX_DAYS);
  move_columns(roster, (guint)roster_first_column(roster, (gint)days), offset);
}

/* The history keeps its length, and is off wherever it is not known. */
static void slide_history(GByteArray *history, gint offset) {
  g_autofree HnValue *before = g_memdup2(history->data, history->len);
  for (guint i = 0; i < history->len; i++)
    history->data[i] = i + (guint)offset < history->len ? before[i + (guint)offset] : ROSTER_OFF;
}

/* Work in hours that are now closed could not be seen, so it is cut off, as a single day's is. */
static void set_daily_opening(Roster *roster, guint quarters, gint offset) {
  Document *document = &roster->document;
  roster->open_quarters = quarters;
  move_columns(roster, document->columns, offset);
  for (guint row = 0; row < roster->people->len; row++)
    slide_history(roster_person(roster, row)->history, offset);
  for (guint cell = 0; document->marks != NULL && cell < document_n_cells(document); cell++)
    if (!roster_is_open(roster, (gint)(cell % document->columns)) &&
        document->marks[cell].excluded != 0)
      document->marks[cell] = mark_of(ROSTER_OFF, MARK_BY_SOLVER);
}

void roster_set_opening(Roster *roster, guint opens, guint quarters) {
  gint offset = (gint)(opens / ROSTER_QUARTER_MINUTES - roster->opens / ROSTER_QUARTER_MINUTES);
  roster->opens = opens - opens % ROSTER_QUARTER_MINUTES;
  quarters = CLAMP(quarters, 1, ROSTER_MAX_QUARTERS);
  if (roster_has_days(roster))
    set_daily_opening(roster, quarters, offset);
  else
    move_columns(roster, quarters, offset);
}
