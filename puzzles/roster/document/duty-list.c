/* Which duties each row has, and renumbering its cells when that changes. */
#include "puzzles/roster/document/limits.h"
#include "puzzles/roster/document/private.h"

typedef struct {
  RosterDuty duties[HN_MAX_VALUES];
  guint length;
  gboolean overflows; /* one did not fit */
} List;

static void append(List *list, RosterDuty duty) {
  for (guint i = 0; i < list->length; i++)
    if (roster_duties_equal(&list->duties[i], &duty))
      return;
  if (list->length < HN_MAX_VALUES)
    list->duties[list->length++] = duty;
  else
    list->overflows = TRUE;
}

/* Nobody holds a post during a break. */
static gboolean has_post(const Roster *roster, HnValue shift, guint post) {
  return hn_domain_has(roster_post(roster, post)->shifts, shift) &&
         roster_shift(roster, shift)->role == ROSTER_ROLE_WORK;
}

/* Appends each way of going on from `duty` with these shifts, each in no post or in one that is
 * open to the row. */
static void append_turns(const Roster *roster, guint row, List *list, RosterDuty duty,
                         HnDomain shifts) {
  if (shifts == 0) {
    append(list, duty);
    return;
  }
  g_assert(duty.n_turns < ROSTER_MAX_TURNS);
  RosterTurn *turn = &duty.turns[duty.n_turns++];
  turn->shift = hn_domain_first(shifts);
  append_turns(roster, row, list, duty, shifts & (shifts - 1));
  for (guint post = 1; post <= roster->posts->len && !list->overflows; post++) {
    const RosterPost *job = roster_post(roster, post);
    turn->post = (guint8)post;
    if (has_post(roster, turn->shift, post) &&
        (row == ROSTER_ANYONE || roster_who_includes(roster, &job->who, row)))
      append_turns(roster, row, list, duty, shifts & (shifts - 1));
  }
}

static List plain_list(const Roster *roster) {
  List list = {.length = 1};
  EACH_SHIFT (roster, shift)
    append(&list, (RosterDuty){1, {{shift}}});
  return list;
}

static void append_choices(const Roster *roster, guint row, List *list) {
  EACH_SHIFT (roster, shift)
    append_turns(roster, row, list, (RosterDuty){0}, hn_domain_of(shift));
  for (guint i = 0; i < roster->combinations->len && !list->overflows; i++)
    append_turns(roster, row, list, (RosterDuty){0},
                 g_array_index(roster->combinations, HnDomain, i));
}

static guint combination_of(const Roster *roster, const RosterDuty *duty) {
  HnDomain shifts = 0;
  for (guint i = 0; i < duty->n_turns; i++)
    shifts |= hn_domain_of(duty->turns[i].shift);
  for (guint i = 0; i < roster->combinations->len; i++)
    if (g_array_index(roster->combinations, HnDomain, i) == shifts)
      return i;
  return HN_NO_INDEX;
}

gboolean roster_has_duty(const Roster *roster, const RosterDuty *duty) {
  for (const RosterTurn *turn = duty->turns; turn < duty->turns + duty->n_turns; turn++)
    if ((turn > duty->turns && turn->shift <= turn[-1].shift) ||
        (turn->post != ROSTER_NO_POST && !has_post(roster, turn->shift, turn->post)))
      return FALSE;
  return duty->n_turns < 2 || combination_of(roster, duty) != HN_NO_INDEX;
}

/* Plain shifts, then single shifts in posts, then each combination: as append_choices() has them.
 */
static guint64 rank_of(const Roster *roster, const RosterDuty *duty) {
  guint64 rank = duty->n_turns > 1 ? 2 + (guint64)combination_of(roster, duty)
                                   : duty->turns[0].post != ROSTER_NO_POST;
  rank = rank << 8 | duty->turns[0].shift;
  for (guint i = 0; i < ROSTER_MAX_TURNS; i++)
    rank = rank << 8 | duty->turns[i].post;
  return rank;
}

static int compare_duties(gconstpointer a, gconstpointer b, gpointer roster) {
  guint64 first = rank_of(roster, a), second = rank_of(roster, b);
  return (first > second) - (first < second);
}

static void sort_duties(const Roster *roster, GArray *duties) {
  g_array_sort_with_data(duties, compare_duties, (gpointer)roster);
}

GArray *roster_all_duties(const Roster *roster) {
  GArray *all = g_array_new(FALSE, FALSE, sizeof(RosterDuty));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i <= roster->people->len; i++) {
    const RosterDuty *table = roster_duties(roster, i < roster->people->len ? i : ROSTER_ANYONE);
    if (g_hash_table_add(seen, (gpointer)table))
      g_array_append_vals(all, table, roster->document.n_values);
  }
  sort_duties(roster, all);
  RosterDuty *duties = &g_array_index(all, RosterDuty, 0);
  guint kept = 0;
  for (guint i = 0; i < all->len; i++)
    if (kept == 0 || !roster_duties_equal(&duties[i], &duties[kept - 1]))
      duties[kept++] = duties[i];
  return g_array_set_size(all, kept);
}

guint roster_place_of_duty(const Roster *roster, const GArray *all, const RosterDuty *duty) {
  guint low = 0, high = all->len;
  while (low < high) {
    guint middle = (low + high) / 2;
    if (rank_of(roster, &g_array_index(all, RosterDuty, middle)) < rank_of(roster, duty))
      low = middle + 1;
    else
      high = middle;
  }
  g_assert(low < all->len && roster_duties_equal(&g_array_index(all, RosterDuty, low), duty));
  return low;
}

/* A shift or a post that has just been taken out of the roster's list; 0 for none. */
typedef struct {
  HnValue shift;
  guint post;
} Dropped;

/* What is left of a duty that the roster used to have: it loses the posts that its shifts no longer
 * have. It may have no turns left, or be a combination that is gone. */
static RosterDuty successor(const Roster *roster, const RosterDuty *duty, Dropped dropped) {
  RosterDuty left = {0};
  for (guint i = 0; i < duty->n_turns; i++) {
    RosterTurn turn = duty->turns[i];
    if (turn.shift == dropped.shift)
      continue;
    turn.shift -= dropped.shift != 0 && turn.shift > dropped.shift;
    if (dropped.post != 0)
      turn.post =
          turn.post == dropped.post ? ROSTER_NO_POST : turn.post - (turn.post > dropped.post);
    if (turn.post != ROSTER_NO_POST &&
        !hn_domain_has(roster_post(roster, turn.post)->shifts, turn.shift))
      turn.post = ROSTER_NO_POST;
    left.turns[left.n_turns++] = turn;
  }
  return left;
}

static Mark *marks_of_row(const Roster *roster, guint row) {
  const Document *document = &roster->document;
  return document->marks != NULL ? &document->marks[(gsize)row * document->columns] : NULL;
}

/* The values that stand in a row's cells, or did. */
static HnDomain values_in_use(const Roster *roster, guint row) {
  HnDomain used = 0;
  const Mark *marks = marks_of_row(roster, row);
  for (guint column = 0; marks != NULL && column < roster->document.columns; column++)
    if (hn_domain_is_single(mark_domain(&roster->document, &marks[column])))
      used |= mark_domain(&roster->document, &marks[column]);
  const GByteArray *history = roster_person(roster, row)->history;
  for (guint day = 0; day < history->len; day++)
    used |= hn_domain_of(history->data[day]);
  return used;
}

/* Adds the row's choices to the duties that it must have. Every row has as many values, so the
 * rest are duties of the common list, which a standing rule keeps the person from. */
static GBytes *own_table(const Roster *roster, guint row, List *list, const RosterDuty *common) {
  append_choices(roster, row, list);
  for (guint value = 0; list->length < HN_MAX_VALUES; value++)
    append(list, common[value]);
  GArray *table = g_array_new(FALSE, FALSE, sizeof(RosterDuty));
  sort_duties(roster, g_array_append_vals(table, list->duties, list->length));
  return g_bytes_new_take(g_array_free(table, FALSE), sizeof list->duties);
}

static void renumber_mark(Mark *mark, const HnValue *map, guint n_before) {
  HnDomain before = hn_domain_full(n_before) & ~mark->excluded, after = 0, known = 0;
  for (guint value = 0; value < n_before; value++) {
    HnDomain now = map[value] != HN_NO_VALUE ? hn_domain_of(map[value]) : 0;
    known |= now;
    after |= hn_domain_has(before, value) ? now : 0;
  }
  if (after == 0)
    *mark = (Mark){0};
  else /* only a cell that is set rules out the duties that are new */
    mark->excluded = hn_domain_is_single(before) ? ~after : known & ~after;
}

static HnValue value_in(const List *list, const RosterDuty *duty) {
  for (guint value = 0; value < list->length; value++)
    if (roster_duties_equal(&list->duties[value], duty))
      return (HnValue)value;
  return HN_NO_VALUE;
}

/* Renumbers a row from the table that it has to `after`. */
static void renumber(Roster *roster, guint row, const List *after, Dropped dropped) {
  guint n_before = roster->document.n_values;
  HnValue map[HN_MAX_VALUES] = {ROSTER_OFF}, past[HN_MAX_VALUES] = {ROSTER_OFF};
  EACH_DUTY (roster, value) {
    RosterDuty left = successor(roster, roster_duty(roster, row, value), dropped);
    map[value] = left.n_turns > 0 ? value_in(after, &left) : HN_NO_VALUE;
    /* The history can have no gap, so a day keeps its first shift, or else becomes a day off. */
    past[value] = map[value] != HN_NO_VALUE ? map[value] : left.turns[0].shift;
  }
  Mark *marks = marks_of_row(roster, row);
  for (guint column = 0; marks != NULL && column < roster->document.columns; column++)
    if (marks[column].excluded != 0)
      renumber_mark(&marks[column], map, n_before);
  GByteArray *history = roster_person(roster, row)->history;
  for (guint day = 0; day < history->len; day++)
    history->data[day] = past[history->data[day]];
}

/* Takes `table`, which may be NULL. People with the same duties share one, and so their automata.
 */
static void give_table(Roster *roster, guint row, GBytes *table) {
  for (guint other = 0; table != NULL && other < row; other++) {
    GBytes *theirs = roster_person(roster, other)->duties;
    if (theirs != NULL && g_bytes_equal(theirs, table)) {
      g_bytes_unref(table);
      table = g_bytes_ref(theirs);
      break;
    }
  }
  g_bytes_unref(roster_person(roster, row)->duties);
  roster_person(roster, row)->duties = table;
}

/* What a row must be able to go on saying, even where the person may not hold the post. */
static List needed_by(const Roster *roster, guint row, Dropped dropped) {
  List list = plain_list(roster);
  for (HnDomain used = values_in_use(roster, row); used != 0; used &= used - 1) {
    RosterDuty left = successor(roster, roster_duty(roster, row, hn_domain_first(used)), dropped);
    if (roster_has_duty(roster, &left))
      append(&list, left);
  }
  return list;
}

static gboolean choices_fit(const Roster *roster, guint row) {
  List list = needed_by(roster, row, (Dropped){0});
  append_choices(roster, row, &list);
  return !list.overflows;
}

static List common_list(const Roster *roster) {
  List common = plain_list(roster);
  append_choices(roster, ROSTER_ANYONE, &common);
  return common;
}

static void list_row(Roster *roster, guint row, const List *common, List own, Dropped dropped) {
  GBytes *table = common->overflows ? own_table(roster, row, &own, common->duties) : NULL;
  if (table != NULL)
    memcpy(own.duties, g_bytes_get_data(table, NULL), sizeof own.duties);
  renumber(roster, row, table != NULL ? &own : common, dropped);
  give_table(roster, row, table);
}

static void list_all(Roster *roster, Dropped dropped) {
  List common = common_list(roster);
  for (guint row = 0; row < roster->people->len; row++)
    list_row(roster, row, &common, needed_by(roster, row, dropped), dropped);
  memcpy(roster->duties, common.duties, sizeof common.duties);
  roster->document.n_values = common.length;
}

static guint row_with_too_many(const Roster *roster) {
  gboolean overflows = common_list(roster).overflows;
  for (guint row = 0; overflows && row < roster->people->len; row++)
    if (!choices_fit(roster, row))
      return row;
  return HN_NO_INDEX;
}

gboolean roster_list_duties(Roster *roster, GError **error) {
  guint row = row_with_too_many(roster);
  if (row != HN_NO_INDEX)
    return roster_fail(error, SOURCE_ERROR_TOO_LARGE,
                       ROSTER_TOO_MANY_DUTIES(roster_person(roster, row)->name));
  list_all(roster, (Dropped){0});
  return TRUE;
}

gboolean roster_admit_duties(Roster *roster, guint row, const RosterDuty *duties, guint n_duties) {
  if (roster->document.n_values < HN_MAX_VALUES)
    return TRUE;
  List common = common_list(roster), own = needed_by(roster, row, (Dropped){0});
  for (guint i = 0; i < n_duties; i++)
    append(&own, duties[i]);
  append_choices(roster, row, &own);
  if (!own.overflows)
    list_row(roster, row, &common, own, (Dropped){0});
  return !own.overflows;
}

/* The top bit is repeated, so that "any shift" stays what it is. */
HnDomain roster_shifts_without(HnDomain shifts, HnValue dropped) {
  HnDomain below = hn_domain_of(dropped) - 1;
  return (shifts & below) | (shifts >> 1 & ~below) | (shifts & hn_domain_of(HN_MAX_VALUES - 1));
}

static void drop_from_combinations(GArray *combinations, HnValue shift) {
  g_autoptr(GArray) before = g_array_copy(combinations);
  g_array_set_size(combinations, 0);
  for (guint i = 0; i < before->len; i++)
    roster_append_combination(combinations,
                              roster_shifts_without(g_array_index(before, HnDomain, i), shift));
}

static void drop_count(guint *counts, HnValue shift) {
  memmove(counts + shift, counts + shift + 1, (HN_MAX_VALUES - 1 - shift) * sizeof *counts);
  counts[HN_MAX_VALUES - 1] = 0;
}

void roster_drop_shift(Roster *roster, HnValue shift) {
  g_array_remove_index(roster->shifts, roster_shift_index(shift));
  for (guint post = 1; post <= roster->posts->len; post++)
    roster_post(roster, post)->shifts =
        roster_shifts_without(roster_post(roster, post)->shifts, shift);
  drop_from_combinations(roster->combinations, shift);
  for (guint row = 0; row < roster->people->len; row++) {
    drop_count(roster_person(roster, row)->carried.shifts, shift);
    drop_count(roster_person(roster, row)->inherited.shifts, shift);
  }
  list_all(roster, (Dropped){.shift = shift});
}

void roster_drop_post(Roster *roster, guint post) {
  g_array_remove_index(roster->posts, post - 1);
  list_all(roster, (Dropped){.post = post});
}

void roster_append_combination(GArray *combinations, HnDomain shifts) {
  for (guint i = 0; i < combinations->len; i++)
    if (g_array_index(combinations, HnDomain, i) == shifts)
      return;
  if (hn_domain_size(shifts) > 1)
    g_array_append_val(combinations, shifts);
}
