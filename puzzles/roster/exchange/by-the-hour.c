#include "puzzles/roster/exchange/by-the-hour.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/exchange/by-the-hour-private.h"
#include "puzzles/roster/exchange/clock-text.h"
#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/rules/upgrade.h"

#define MANY_SHIFTS 7

static HnDomain timed_shifts(const Roster *roster) {
  HnDomain shifts = 0;
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    if (shift->start != ROSTER_NO_TIME && shift->minutes > 0 && !shift->on_call &&
        !roster_shift_is_leave(shift))
      shifts |= hn_domain_of(value);
  }
  return shifts;
}

gboolean roster_can_go_by_the_hour(const Roster *roster) {
  return roster->shape == ROSTER_CALENDAR && roster->document.columns >= 2 &&
         roster->document.columns <= ROSTER_MAX_HOURLY_DAYS && timed_shifts(roster) != 0;
}

gboolean roster_suits_the_hour(const Roster *roster) {
  return roster_can_go_by_the_hour(roster) && hn_domain_size(timed_shifts(roster)) >= MANY_SHIFTS;
}

/* Returns a new string of what its name says besides times. Before there were split shifts, one was
 * written as a long shift whose gap is unpaid, with its parts in its name. */
static char *read_shift(const RosterShift *shift, HourlyShift *hourly) {
  guint start = (guint)shift->start;
  *hourly = (HourlyShift){
      .n_parts = MAX(shift->n_parts, 1), {{start, start + shift->minutes}}, shift->unpaid};
  for (guint i = 0; i < shift->n_parts; i++)
    hourly->parts[i] = (RosterShiftPart){start + shift->parts[i].from, start + shift->parts[i].to};
  ClockSpan spans[ROSTER_MAX_PARTS];
  char *label = NULL;
  guint n_spans = clock_spans_read(shift->name, spans, ROSTER_MAX_PARTS, &label), gaps = 0;
  for (guint i = 1; i < n_spans; i++)
    gaps +=
        spans[i].start > spans[i - 1].end ? spans[i].start - spans[i - 1].end : ROSTER_DAY_MINUTES;
  if (n_spans < 2 || shift->n_parts > 0 || spans[0].start != start ||
      spans[n_spans - 1].end != start + shift->minutes || gaps > shift->unpaid)
    return label;
  hourly->n_parts = n_spans;
  hourly->unpaid -= gaps;
  for (guint i = 0; i < n_spans; i++)
    hourly->parts[i] = (RosterShiftPart){spans[i].start, spans[i].end};
  return label;
}

static gboolean is_skill(const Roster *calendar, const char *word) {
  g_auto(GStrv) skills = roster_skills(calendar);
  for (GStrv skill = skills; *skill != NULL; skill++)
    if (table_is_one_of(word, *skill))
      return TRUE;
  return FALSE;
}

/* A label cut at one of its spaces. Each is new, and the site may be NULL. */
typedef struct {
  char *activity, *site;
} Label;

static Label cut_label(const char *label, gboolean activity_leads) {
  const char *space = activity_leads ? strchr(label, ' ') : strrchr(label, ' ');
  if (space == NULL)
    return (Label){g_strdup(label)};
  char *head = g_strndup(label, (gsize)(space - label)), *tail = g_strdup(space + 1);
  return activity_leads ? (Label){head, tail} : (Label){tail, head};
}

/* How well such a cut explains the labels: 0 unless there are several sites and some activity is at
 * more than one, and more if skills are named like the activities. */
static guint worth_of_cut(const Turning *turning, char **labels, gboolean activity_leads) {
  g_autoptr(GHashTable) sites = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  gboolean is_shared = FALSE, has_skill = FALSE;
  EACH_SHIFT (turning->calendar, shift) {
    if (labels[shift] == NULL)
      continue;
    Label label = cut_label(labels[shift], activity_leads);
    const char *other = g_hash_table_lookup(sites, label.activity);
    is_shared |= other != NULL && g_strcmp0(other, label.site) != 0;
    has_skill |= is_skill(turning->calendar, label.activity);
    g_hash_table_insert(sites, label.activity, label.site);
    if (label.site == NULL)
      return 0;
  }
  return is_shared && g_hash_table_size(sites) > 1 ? 1 + (guint)has_skill : 0;
}

/* "Till" goes with several times, or with a skill, while "Early" is only a name for its times. */
static gboolean names_an_activity(const Turning *turning, char **labels, HnValue shift) {
  const HourlyShift *own = &turning->shifts[shift];
  gboolean is_one = is_skill(turning->calendar, labels[shift]);
  EACH_SHIFT (turning->calendar, other) {
    if (other == shift || labels[other] == NULL)
      continue;
    gboolean same_times = memcmp(own->parts, turning->shifts[other].parts, sizeof own->parts) == 0;
    is_one |= g_str_equal(labels[shift], labels[other]) != same_times;
  }
  return is_one && *labels[shift] != '\0';
}

static HnValue activity_named(Roster *days, const char *name) {
  EACH_SHIFT (days, value)
    if (roster_shift(days, value)->role == ROSTER_ROLE_WORK &&
        g_str_equal(roster_shift(days, value)->name, name))
      return value;
  RosterShift *added = roster_add_shift(days, NULL, name, ROSTER_NO_TIME, 0);
  return added != NULL ? roster_value_of_shift(days, added) : HN_NO_VALUE;
}

static gboolean add_turn(Turning *turning, HnValue shift, const char *activity, const char *site) {
  Roster *days = turning->days;
  RosterTurn *turn = &turning->shifts[shift].turn;
  turn->shift = activity_named(days, activity);
  if (turn->shift == HN_NO_VALUE || site == NULL)
    return turn->shift != HN_NO_VALUE;
  if (roster_find_post(days, site) == ROSTER_NO_POST) {
    RosterPost *post = roster_add_post(days, NULL, site, hn_domain_of(turn->shift));
    if (post == NULL)
      return FALSE;
    post->site = g_strdup(site);
  }
  turn->post = (guint8)roster_find_post(days, site);
  roster_post(days, turn->post)->shifts |= hn_domain_of(turn->shift);
  return TRUE;
}

static gboolean copy_posts(const Turning *turning) {
  for (guint number = 1; number <= turning->calendar->posts->len; number++) {
    const RosterPost *old = roster_post(turning->calendar, number);
    HnDomain activities = 0;
    for (HnDomain left = old->shifts & turning->timed; left != 0; left &= left - 1)
      activities |= hn_domain_of(turning->shifts[hn_domain_first(left)].turn.shift);
    RosterPost *post =
        roster_add_post(turning->days, old->id, old->name,
                        activities != 0 ? activities : roster_work_values(turning->days));
    if (post == NULL)
      return FALSE;
    post->site = g_strdup(old->site);
    roster_who_set(&post->who, old->who.type, old->who.name);
  }
  return TRUE;
}

static gboolean add_activities(Turning *turning, char **labels, GError **error) {
  guint at_end = worth_of_cut(turning, labels, FALSE),
        at_start = worth_of_cut(turning, labels, TRUE);
  gboolean has_sites = at_end + at_start > 0 && turning->calendar->posts->len == 0, fits = TRUE;
  EACH_SHIFT (turning->calendar, shift) {
    if (labels[shift] == NULL)
      continue;
    Label label = has_sites
                      ? cut_label(labels[shift], at_start > at_end)
                      : (Label){g_strdup(names_an_activity(turning, labels, shift) ? labels[shift]
                                                                                   : _("Work"))};
    fits = fits && add_turn(turning, shift, label.activity, label.site);
    g_free(label.activity);
    g_free(label.site);
  }
  if (!fits || !copy_posts(turning))
    return roster_fail(error, SOURCE_ERROR_TOO_LARGE, "%s",
                       _("There are too many activities and sites for a week by the hour."));
  return roster_list_duties(turning->days, error);
}

static void tell_activities(const Turning *turning) {
  const Roster *days = turning->days;
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  EACH_SHIFT (days, shift)
    if (roster_shift(days, shift)->role == ROSTER_ROLE_WORK)
      g_ptr_array_add(names, roster_shift(days, shift)->name);
  g_autofree char *activities = words_list(names);
  g_ptr_array_set_size(names, 0);
  for (guint post = turning->calendar->posts->len + 1; post <= days->posts->len; post++)
    g_ptr_array_add(names, roster_post(days, post)->name);
  g_autofree char *sites = words_list(names);
  /* Translators: lists of names. So too in the next. */
  g_ptr_array_add(
      turning->notes,
      names->len > 0
          ? g_strdup_printf(
                _("From the shifts’ names, the activities are %s, and the sites are %s."),
                activities, sites)
          : g_strdup_printf(_("From the shifts’ names, the activities are: %s."), activities));
}

/* Lays a turn of the calendar on a day of a line that has room for a day more. FALSE if it cannot.
 */
static gboolean lay_turn(const Turning *turning, guint row, RosterTurn old, gint day,
                         HnValue *line) {
  const HourlyShift *shift = &turning->shifts[old.shift];
  RosterTurn turn = {shift->turn.shift, old.post != ROSTER_NO_POST ? old.post : shift->turn.post};
  HnValue value = hn_domain_has(turning->timed, old.shift)
                      ? roster_value_of_turns(turning->days, row, &turn, 1)
                      : HN_NO_VALUE;
  RosterRange longest = {0};
  for (guint i = 0; i < shift->n_parts && value != HN_NO_VALUE; i++) {
    RosterRange range =
        roster_range_of_times(turning->days,
                              day + (gint)(roster_is_round_the_clock(turning->days)
                                               ? shift->parts[i].from / ROSTER_DAY_MINUTES
                                               : 0),
                              shift->parts[i].from, shift->parts[i].to);
    for (gint column = range.first; column < range.end; column++)
      line[column] = value;
    if (range.end - range.first > longest.end - longest.first)
      longest = range;
  }
  roster_put_lunch(turning->days, line, longest, shift->unpaid);
  return value != HN_NO_VALUE;
}

#define SPARE_COLUMNS (3 * ROSTER_MAX_QUARTERS) /* for a night, and the parts of a split shift */

static char *add_rules_on_shifts(const Turning *turning) {
  Habits habits = {0};
  for (HnDomain left = turning->timed; left != 0; left &= left - 1) {
    g_autofree HnValue *line = g_new0(HnValue, turning->days->document.columns + SPARE_COLUMNS);
    if (lay_turn(turning, ROSTER_ANYONE, (RosterTurn){hn_domain_first(left)}, 0, line))
      habits_add_day(&habits, turning->days, ROSTER_ANYONE, line, 0);
  }
  return habits_make_rules(&habits, turning->days);
}

/* The history and the cells are one line of time. Returns how many cells could not be kept. */
static guint keep_cells(const Turning *turning, guint row) {
  const Document *old = &turning->calendar->document;
  Document *document = &turning->days->document;
  const GByteArray *past = roster_person(turning->calendar, row)->history;
  guint before = past->len * ROSTER_MAX_QUARTERS, n_lost = 0;
  g_autofree HnValue *line = g_new0(HnValue, before + document->columns + SPARE_COLUMNS);
  g_autofree HnValue *cells = roster_line_of_marks(turning->calendar, old->marks, row);
  for (guint day = 0; day < past->len + old->columns; day++) {
    HnValue value = day < past->len ? past->data[day] : cells[day - past->len];
    gboolean is_kept = TRUE;
    if (roster_is_duty(value))
      EACH_TURN (turning->calendar, row, value, turn)
        is_kept &= lay_turn(turning, row, *turn, (gint)day, line);
    n_lost += !is_kept && day >= past->len;
  }
  if (line[before + document->columns] != ROSTER_OFF)
    g_ptr_array_add(turning->notes,
                    g_strdup_printf(_("The last night of “%s” is cut off where the roster ends."),
                                    roster_person(turning->days, row)->name));
  g_byte_array_append(roster_person(turning->days, row)->history, line, before);
  for (guint column = 0; old->marks != NULL && column < document->columns; column++) {
    guint day = MIN(column / ROSTER_MAX_QUARTERS, old->columns - 1);
    const Mark *was = &old->marks[row * old->columns + day];
    Mark *mark = &document->marks[row * document->columns + column];
    gboolean is_open = roster_is_open(turning->days, (gint)column);
    if (cells[day] == HN_NO_VALUE && line[before + column] == ROSTER_OFF)
      continue;
    *mark = mark_of(line[before + column], is_open ? was->source : MARK_BY_SOLVER);
    mark->pinned = was->pinned && is_open;
  }
  EACH_ENTRY_COLUMN (turning->calendar, day)
    if (roster_cell_note(turning->calendar, row, day) != NULL)
      roster_set_cell_note(turning->days, row, day * ROSTER_MAX_QUARTERS,
                           roster_cell_note(turning->calendar, row, day));
  return n_lost;
}

static void tell_of_shifts(const Turning *turning) {
  EACH_SHIFT (turning->calendar, value) {
    const RosterShift *shift = roster_shift(turning->calendar, value);
    guint odd = shift->unpaid % ROSTER_QUARTER_MINUTES;
    for (guint i = 0; i < turning->shifts[value].n_parts; i++)
      odd += turning->shifts[value].parts[i].from % ROSTER_QUARTER_MINUTES +
             turning->shifts[value].parts[i].to % ROSTER_QUARTER_MINUTES;
    if (!hn_domain_has(turning->timed, value))
      g_ptr_array_add(
          turning->notes,
          g_strdup_printf(_("“%s” is not work at set times, so it is not kept."), shift->name));
    else if (odd > 0)
      g_ptr_array_add(
          turning->notes,
          g_strdup_printf(_("The times of “%s” are rounded to quarters of an hour."), shift->name));
  }
}

static void keep_the_rest(const Turning *turning) {
  const Roster *calendar = turning->calendar;
  Document *document = &turning->days->document;
  if (calendar->document.marks != NULL && document->marks == NULL)
    document->marks = g_new0(Mark, document_n_cells(document));
  guint n_lost = 0;
  for (guint row = 0; row < document->rows; row++)
    n_lost += keep_cells(turning, row);
  if (n_lost > 0)
    g_ptr_array_add(turning->notes,
                    g_strdup_printf(ngettext("%u cell has lost its shift.",
                                             "%u cells have lost their shifts.", n_lost),
                                    n_lost));
  if (roster_latest_version(calendar) > 0 || calendar->waived->len > 0 ||
      calendar->previous != NULL)
    g_ptr_array_add(
        turning->notes,
        g_strdup(_("Issued versions, waivers and the link to the period before are not kept.")));
}

Roster *roster_by_the_hour(const Roster *calendar, GPtrArray *notes, GError **error) {
  if (calendar->shape != ROSTER_CALENDAR || timed_shifts(calendar) == 0) {
    roster_fail(error, SOURCE_ERROR_UNSUPPORTED, "%s",
                _("Only a roster by dates whose shifts have times can become a week by the hour."));
    return NULL;
  }
  g_autoptr(Roster) current =
      roster_can_upgrade(calendar) ? roster_upgraded(calendar) : roster_copy(calendar);
  Turning turning = {current, .timed = timed_shifts(current), .notes = notes};
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_set_size(labels, HN_MAX_VALUES);
  Opening opening = {0};
  for (HnDomain left = turning.timed; left != 0; left &= left - 1) {
    HourlyShift *shift = &turning.shifts[hn_domain_first(left)];
    labels->pdata[hn_domain_first(left)] =
        read_shift(roster_shift(current, hn_domain_first(left)), shift);
    opening_add(&opening, shift->parts[0].from, shift->parts[shift->n_parts - 1].to, FALSE);
  }
  g_autoptr(Roster) days = turning.days = roster_hourly_frame(current, &opening, error);
  if (days == NULL || !add_activities(&turning, (char **)labels->pdata, error))
    return NULL;
  tell_activities(&turning);
  char *shifts = add_rules_on_shifts(&turning);
  if (shifts != NULL)
    g_ptr_array_add(notes, shifts);
  tell_of_shifts(&turning);
  turning_keep_rules(&turning);
  keep_the_rest(&turning);
  return g_steal_pointer(&days);
}
