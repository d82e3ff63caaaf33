/* Days by the hour: how their quarter hours fold, what is worked out for them, and their words. */
#include "ui/render/kinds/week-private.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/rules/requests.h"

#include <glib/gi18n.h>

#define QUARTERS_AN_HOUR 4
#define OVERRUN_QUARTERS 32 /* of the next day that are shown too, where shifts run on into it */

/* Cover is counted afresh for each move of a drag up to this size. Past it, it comes from the
 * review once the drag is over. */
#define MOST_CELLS_TO_COUNT 120000

struct WeekState {
  GPtrArray *notes; /* by row */
  RosterCoverage *coverage;
};

static gboolean suits(const Document *document) { return roster_has_days(roster_of(document)); }

static gpointer prepare(const Scene *scene) {
  WeekState *state = g_new0(WeekState, 1);
  state->notes = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_set_size(state->notes, (gint)scene->board->document->rows);
  return state;
}

static void free_state(gpointer data) {
  WeekState *state = data;
  g_ptr_array_unref(state->notes);
  g_clear_pointer(&state->coverage, roster_coverage_free);
  g_free(state);
}

static guint day_around(const Scene *scene) {
  const Roster *roster = roster_of(scene->board->document);
  return MIN(scene->around / ROSTER_MAX_QUARTERS, roster_n_days(roster) - 1);
}

RosterDays week_days(const Scene *scene) {
  const Roster *roster = roster_of(scene->board->document);
  return scene->options & SCENE_PAGED ? roster_week_around(roster, day_around(scene))
                                      : (RosterDays){0, roster_n_days(roster)};
}

static Fold fold(const Scene *scene) {
  const Roster *roster = roster_of(scene->board->document);
  guint columns = roster->document.columns;
  if (!week_is_close_up(scene)) {
    RosterDays days = week_days(scene);
    return (Fold){days.first * ROSTER_MAX_QUARTERS, ROSTER_MAX_QUARTERS, days.count, columns, 7};
  }
  guint first = day_around(scene) * ROSTER_MAX_QUARTERS;
  guint count =
      roster_open_quarters(roster) + (roster_is_round_the_clock(roster) ? OVERRUN_QUARTERS : 0);
  return (Fold){first, 1, MIN(count, columns - first), columns, QUARTERS_AN_HOUR};
}

static void measure(const Scene *scene, Metrics *metrics) {
  gboolean close = week_is_close_up(scene);
  metrics->cell_width = close ? 5 : scene->options & SCENE_PAGED ? 56 : 104;
  metrics->widest_cell = close ? 30 : 170;
  metrics->cell_height = close ? 26 : 33;
  week_measure_headers(scene, metrics);
}

static WeekNotes note_of(const Roster *roster, const RosterRule *rule) {
  if (rule->kind->topic != ROSTER_TOPIC_REQUESTS)
    return 0;
  if ((rule->weight == ROSTER_MUST && rule->kind->away != ROSTER_NOT_AWAY) ||
      roster_rule_bars_work(roster, rule))
    return WEEK_AWAY;
  return rule->who.type == ROSTER_WHO_PERSON && roster_rule_names_times(rule) ? WEEK_REQUEST : 0;
}

const guint8 *week_notes(WeekState *state, const Roster *roster, guint row) {
  if (state->notes->pdata[row] != NULL)
    return state->notes->pdata[row];
  gint columns = (gint)roster->document.columns;
  guint8 *notes = state->notes->pdata[row] = g_malloc0((gsize)columns);
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    WeekNotes note = note_of(roster, rule);
    if (note == 0 || !roster_who_includes(roster, &rule->who, row))
      continue;
    for (gint column = 0; column < columns; column++)
      notes[column] |= roster_when_includes(roster, &rule->when, column) ? note : 0;
  }
  return notes;
}

const RosterReview *week_review(const Scene *scene) {
  const RosterReview *review = scene->extra;
  return review != NULL && review->board == scene->board ? review : NULL;
}

const RosterCoverage *week_coverage(WeekState *state, const Scene *scene) {
  if (document_n_cells(scene->board->document) > MOST_CELLS_TO_COUNT && !scene->theme->print)
    return week_review(scene) != NULL ? week_review(scene)->coverage : NULL;
  if (state->coverage == NULL) {
    g_autofree HnDomain *domains = board_known(scene->board, scene->marks);
    state->coverage = roster_coverage_new(scene->board, domains);
  }
  return state->coverage;
}

HnValue *week_values(const Roster *roster, const HnDomain *line) {
  HnValue *values = g_new(HnValue, roster->document.columns);
  for (guint column = 0; column < roster->document.columns; column++)
    values[column] =
        hn_domain_is_single(line[column]) ? hn_domain_first(line[column]) : HN_NO_VALUE;
  return values;
}

/* Each stretch of the day's open columns that `wanted` has, as RosterRange. */
static GArray *stretches_of(const Roster *roster, gint first, const gboolean *wanted) {
  GArray *ranges = g_array_new(FALSE, FALSE, sizeof(RosterRange));
  for (gint at = 0; at < (gint)roster_open_quarters(roster); at++) {
    if (wanted[at] && at > 0 && wanted[at - 1])
      g_array_index(ranges, RosterRange, ranges->len - 1).end++;
    else if (wanted[at])
      g_array_append_val(ranges, ((RosterRange){first + at, first + at + 1}));
  }
  return ranges;
}

static char *ranges_text(const Roster *roster, const GArray *ranges) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < ranges->len; i++) {
    g_autofree char *times = roster_range_text(roster, g_array_index(ranges, RosterRange, i));
    g_string_append_printf(text, i > 0 ? ", %s" : "%s", times);
  }
  return g_string_free(text, FALSE);
}

static char *free_text(const Roster *roster, RosterRange open, const GArray *free) {
  RosterRange only = g_array_index(free, RosterRange, 0);
  gboolean from = only.first > open.first, until = only.end < open.end;
  if (free->len == 1 && !from && !until)
    return NULL;
  if (free->len > 1 || (from && until)) {
    g_autofree char *times = ranges_text(roster, free);
    /* Translators: the times at which someone can work, such as "09:00–12:00". Keep it short. */
    return g_strdup_printf(_("only %s"), times);
  }
  g_autofree char *time = roster_time_text(
      (guint)roster_clock_of(roster, from ? only.first : only.end) % ROSTER_DAY_MINUTES);
  /* Translators: in both, the time from or until which someone can work. Keep them short. */
  return g_strdup_printf(from ? C_("can work", "from %s") : C_("can work", "until %s"), time);
}

char *week_outlook_text(WeekState *state, const Roster *roster, guint row, const HnDomain *line,
                        guint day) {
  gint first = roster_first_column(roster, (gint)day), count = (gint)roster_open_quarters(roster);
  const guint8 *notes = week_notes(state, roster, row);
  gboolean working[ROSTER_MAX_QUARTERS] = {0}, free[ROSTER_MAX_QUARTERS] = {0}, any_open = FALSE;
  for (gint at = 0; at < count; at++) {
    HnDomain domain = line[first + at];
    any_open |= !hn_domain_is_single(domain);
    working[at] = (domain & ROSTER_OFF_ONLY) == 0 && !hn_domain_is_single(domain);
    free[at] = !hn_domain_is_single(domain) && !(notes[first + at] & WEEK_AWAY);
  }
  g_autoptr(GArray) at_work = stretches_of(roster, first, working);
  g_autoptr(GArray) gaps = stretches_of(roster, first, free);
  if (at_work->len > 0) {
    g_autofree char *times = ranges_text(roster, at_work);
    /* Translators: %s is times, such as "09:00–12:00". Keep it short. */
    return g_strdup_printf(_("at work %s"), times);
  }
  return any_open && gaps->len > 0 ? free_text(roster, (RosterRange){first, first + count}, gaps)
                                   : NULL;
}

static gboolean is_forced(const Scene *scene, guint cell) {
  return scene->forced != NULL &&
         (mark_domain(scene->board->document, &scene->marks[cell]) & ~scene->forced[cell]) != 0;
}

/* What is forced, and of that work before time off; then the start of the day's shift; then the
 * middle of the hours in which the person could have one. */
static guint pick_cell(const Scene *scene, guint cell) {
  const Roster *roster = roster_of(scene->board->document);
  guint columns = roster->document.columns, row = cell / columns, start = row * columns;
  g_autofree HnValue *line = roster_line_of_marks(roster, scene->marks, row);
  guint day = cell % columns / ROSTER_MAX_QUARTERS, first = day * ROSTER_MAX_QUARTERS;
  guint forced = HN_NO_INDEX, free[ROSTER_MAX_QUARTERS], n_free = 0;
  for (guint column = first; column < first + roster_open_quarters(roster); column++) {
    if (is_forced(scene, start + column) && !(scene->forced[start + column] & ROSTER_OFF_ONLY))
      return start + column;
    if (is_forced(scene, start + column))
      forced = MIN(forced, start + column);
    if (!(week_notes(scene->state, roster, row)[column] & WEEK_AWAY))
      free[n_free++] = column;
  }
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, day);
  if (forced != HN_NO_INDEX)
    return forced;
  if (shifts->len > 0)
    return start + (guint)g_array_index(shifts, RosterRange, 0).first;
  return start + (n_free > 0 ? free[n_free / 2] : first);
}

/* Whether someone works is news. That they cannot do one of the activities seldom is, and that they
 * are off while the place is closed or they are away never. */
static char *sift_forced(const Scene *scene, HnDomain *forced) {
  const Document *document = scene->board->document;
  guint count = 0, counted = HN_NO_INDEX;
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    HnDomain known = mark_domain(document, &scene->marks[cell]), left = known & forced[cell];
    gboolean settles = hn_domain_is_single(left) || (known & ~left & ROSTER_OFF_ONLY) != 0;
    guint row = cell / document->columns, column = cell % document->columns;
    if (left == known || !settles || !roster_is_open(roster_of(document), (gint)column) ||
        week_notes(scene->state, roster_of(document), row)[column] & WEEK_AWAY) {
      forced[cell] = hn_domain_full(document->n_values);
    } else if (counted != cell / ROSTER_MAX_QUARTERS) {
      counted = cell / ROSTER_MAX_QUARTERS;
      count++;
    }
  }
  return count > 0 ? g_strdup_printf(ngettext("Times are forced on %u person’s day",
                                              "Times are forced on %u people’s days", count),
                                     count)
                   : NULL;
}

static char *day_text(const Scene *scene, guint row, guint day) {
  const Roster *roster = roster_of(scene->board->document);
  guint columns = roster->document.columns, first = day * ROSTER_MAX_QUARTERS;
  g_autofree HnDomain *line = g_new(HnDomain, columns);
  gboolean forced = FALSE, pinned = FALSE;
  for (guint column = 0; column < columns; column++) {
    guint cell = row * columns + column;
    gboolean today = column - first < ROSTER_MAX_QUARTERS;
    line[column] = mark_domain(&roster->document, &scene->marks[cell]) &
                   (scene->forced != NULL ? scene->forced[cell] : ~(HnDomain)0);
    forced |= today && is_forced(scene, cell);
    pinned |= today && scene->marks[cell].pinned;
  }
  g_autofree HnValue *values = week_values(roster, line);
  g_autofree char *shifts = roster_workday_text(roster, row, values, day, ROSTER_SAY_FULL);
  g_autoptr(GArray) worked = roster_workday_shifts(roster, values, day);
  g_autofree char *outlook = week_outlook_text(scene->state, roster, row, line, day);
  g_autofree char *date = roster_day_text(roster, (gint)first);
  const char *what = *shifts == '\0'   ? roster_duty_name(roster, row, ROSTER_OFF)
                     : worked->len > 0 ? shifts
                     : outlook != NULL ? outlook
                                       : _("undecided");
  /* Translators: a person, a date, and what they work then: "09:00–17:00 Till". */
  g_autofree char *text =
      g_strdup_printf(_("%s on %s: %s."), roster_person(roster, row)->name, date, what);
  return g_strdup_printf(forced ? _("Forced: %s") : pinned ? _("Pinned: %s") : "%s", text);
}

static char *name_cells(const Scene *scene, guint cell, gboolean whole_row) {
  const Roster *roster = roster_of(scene->board->document);
  guint row = cell / roster->document.columns, column = cell % roster->document.columns;
  if (!week_is_close_up(scene) && whole_row) {
    GString *text = g_string_new(NULL);
    RosterDays days = week_days(scene);
    for (guint day = days.first; day < days.first + days.count; day++) {
      g_autofree char *said = day_text(scene, row, day);
      sentence_add(text, "%s", said);
    }
    return g_string_free(text, FALSE);
  }
  g_autofree char *day = day_text(scene, row, column / ROSTER_MAX_QUARTERS);
  if (!week_is_close_up(scene) || whole_row)
    return g_steal_pointer(&day);
  /* The time comes first, as it is all that changes along a row. */
  HnValue value = mark_value(&roster->document, &scene->marks[cell]);
  g_autofree char *time =
      roster_time_text((guint)roster_clock_of(roster, (gint)column) % ROSTER_DAY_MINUTES);
  /* Translators: a time, what is done then, and a sentence on the person's whole day. */
  return g_strdup_printf(
      _("%s, %s. %s"), time,
      value != HN_NO_VALUE ? roster_duty_name(roster, row, value) : _("undecided"), day);
}

static gboolean concerns(const Roster *roster, const RosterRule *rule, guint first, guint count) {
  for (guint column = first; column < first + count; column++)
    if (roster_when_includes(roster, &rule->when, (gint)column))
      return TRUE;
  return FALSE;
}

static void describe_cell(const Scene *scene, guint cell, GString *text) {
  const Roster *roster = roster_of(scene->board->document);
  guint row = cell / roster->document.columns, column = cell % roster->document.columns;
  guint stride = fold(scene).stride, first = column - column % ROSTER_MAX_QUARTERS;
  if (!roster_is_employed(roster, row, (gint)column))
    sentence_add(text, "%s", _("Not employed on this day."));
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (note_of(roster, rule) == 0 || !roster_who_includes(roster, &rule->who, row) ||
        !concerns(roster, rule, column - column % stride, stride))
      continue;
    g_autofree char *sentence = roster_rule_sentence(roster, rule);
    sentence_add(text, "%s", sentence);
  }
  const RosterReview *review = week_review(scene);
  g_autofree char *change = review != NULL ? roster_review_change_text(review, row, first) : NULL;
  if (change != NULL)
    sentence_add(text, "%s.", change);
  if (roster_cell_note(roster, row, first) != NULL)
    sentence_add(text, _("Note: %s"), roster_cell_note(roster, row, first));
}

static gboolean is_heavy(const Document *document, Side side, guint index) {
  const Roster *roster = roster_of(document);
  if (side == SIDE_LEFT)
    return roster_painter.is_heavy(document, side, index);
  return index % ROSTER_MAX_QUARTERS != 0 && roster_clock_of(roster, (gint)index) % 60 == 0;
}

/* For swatches and strips, which are of single quarter hours. */
static void paint_cell(const Canvas *canvas, guint cell, HnDomain domain, Box box) {
  const Roster *roster = roster_of(canvas->document);
  roster_paint_value(canvas, roster,
                     canvas->row < roster->document.rows ? canvas->row : ROSTER_ANYONE, domain,
                     box);
}

extern const Painter week_painter;
const Painter week_painter = {
    .kind = "roster",
    .suits = suits,
    .is_table = TRUE,
    .measure = measure,
    .prepare = prepare,
    .free_state = free_state,
    .fold = fold,
    .paint_backdrop = week_paint_backdrop,
    .paint_cell = paint_cell,
    .paint_line = week_paint_line,
    .pick_cell = pick_cell,
    .name_cells = name_cells,
    .sift_forced = sift_forced,
    .paint_header = week_paint_header,
    .paint_corner = week_paint_corner,
    .is_heavy = is_heavy,
    .describe_cell = describe_cell,
    .describe_header = week_describe_header,
};
