#include "ui/render/print/roster-bars.h"

#include "puzzles/roster/document/record.h"
#include "puzzles/roster/document/sites.h"
#include "ui/render/kinds/roster-painter.h"

#include <glib/gi18n.h>

#define CLOCK_HEIGHT 16
#define NAME_WIDTH 150
#define DATE_WIDTH 84
#define PERSON_HEIGHT 26
#define DEMAND_HEIGHT 32
#define LEAST_SQUEEZE 0.62  /* of those heights, to keep a day on one page */
#define LEAST_HOUR_WIDTH 26 /* for an hour's label */
#define SMALL 7.5

/* The open hours of a day, laid along a stretch of the page. */
typedef struct {
  const Roster *roster;
  const Canvas *canvas;
  RosterRange open;
  double left, quarter;
} Axis;

static Axis axis_of(const Roster *roster, const Canvas *canvas, guint day, double left,
                    double right) {
  gint first = roster_first_column(roster, (gint)day), quarters = (gint)roster->open_quarters;
  return (Axis){roster, canvas, {first, first + quarters}, left, (right - left) / quarters};
}

/* It has no width if the columns are of another day. */
static Box box_of(const Axis *axis, RosterRange range, double y, double height) {
  gint first = MAX(range.first, axis->open.first), end = MIN(range.end, axis->open.end);
  return (Box){axis->left + (first - axis->open.first) * axis->quarter, y,
               MAX(end - first, 0) * axis->quarter, height};
}

static void paint_hours(const Axis *axis, double top, double height, gboolean labelled) {
  const Theme *theme = axis->canvas->theme;
  gint step = 4 * axis->quarter >= LEAST_HOUR_WIDTH   ? 60
              : 8 * axis->quarter >= LEAST_HOUR_WIDTH ? 120
                                                      : 180;
  for (gint column = axis->open.first; column <= axis->open.end; column++) {
    gint clock = (gint)axis->roster->opens + (column - axis->open.first) * ROSTER_QUARTER_MINUTES;
    double x = axis->left + (column - axis->open.first) * axis->quarter;
    if (clock % 60 == 0 || column == axis->open.first || column == axis->open.end)
      canvas_fill(axis->canvas, (Box){x - 0.25, top, 0.5, height}, 0, theme->line);
    g_autofree char *time = roster_time_text((guint)clock);
    if (labelled && clock % step == 0)
      canvas_text(axis->canvas, (Box){x - 15, top - 12, 30, 11}, time, 8, theme->ink, 0);
  }
}

/* The first of the texts that fits. */
static void paint_fitting(const Canvas *canvas, Box box, const char *const *texts, Colour ink) {
  for (; *texts != NULL; texts++) {
    if (canvas_text_width(canvas, *texts, 8, 0) <= box.width - 2) {
      canvas_text(canvas, box, *texts, MIN(8, 0.9 * box.height), ink, 0);
      return;
    }
  }
}

/* The longest part of an activity between its breaks, which is where its name goes. */
static RosterRange longest_piece(const HnValue *line, const RosterStint *stint) {
  RosterRange longest = {0};
  for (gint first = stint->first, end; first < stint->end; first = end + 1) {
    for (end = first; end < stint->end && line[end] == stint->value;)
      end++;
    if (end - first > longest.end - longest.first)
      longest = (RosterRange){first, end};
  }
  return longest;
}

static void paint_stint(const Axis *axis, guint row, const HnValue *line, const RosterStint *stint,
                        Box lane) {
  const Roster *roster = axis->roster;
  const Canvas *canvas = axis->canvas;
  const RosterTurn *turn = roster_duty(roster, row, stint->value)->turns;
  const RosterShift *shift = roster_shift(roster, turn->shift);
  Box bar = box_of(axis, (RosterRange){stint->first, stint->end}, lane.y, lane.height);
  Box label = box_of(axis, longest_piece(line, stint), lane.y, lane.height);
  if (bar.width == 0)
    return;
  Colour ink = canvas->theme->ink;
  if (stint->is_break) {
    canvas_fill(canvas, bar, 0, canvas->theme->paper);
  } else {
    roster_paint_chip(canvas, roster, turn->shift, bar, 2, box_inset(label, 2));
    ink = colour_legible_on(roster_value_colour(canvas->theme, roster, turn->shift));
  }
  canvas_frame(canvas, bar, stint->is_break ? 0 : 2, 0.5, canvas->theme->heavy);
  const char *texts[] = {roster_duty_name(roster, row, stint->value), shift->name, shift->id, NULL};
  g_autofree char *initial = g_utf8_substring(shift->name, 0, *shift->name != '\0');
  if (stint->is_break)
    texts[2] = initial;
  paint_fitting(canvas, label, texts + stint->is_break, ink);
}

/* With the end of a shift of the day before. */
static void paint_bars(const Axis *axis, guint row, const HnValue *line, Box lane) {
  guint day = (guint)roster_day_of(axis->roster, axis->open.first);
  for (guint each = day - (day > 0); each <= day; each++) {
    g_autoptr(GArray) shifts = roster_workday_shifts(axis->roster, line, each);
    for (guint i = 0; i < shifts->len; i++) {
      g_autoptr(GArray) stints =
          roster_shift_stints(axis->roster, row, line, g_array_index(shifts, RosterRange, i));
      for (guint k = 0; k < stints->len; k++)
        paint_stint(axis, row, line, &g_array_index(stints, RosterStint, k), lane);
    }
  }
}

/* A person who works on a day, or a line of its cover. */
typedef struct {
  gboolean is_demand;
  guint index; /* the row, or the line */
  const char *site;
  gint starts;
  double y, height;
} Lane;

typedef struct {
  guint day, first_lane, end_lane;
} DayPage;

struct DayPages {
  const RosterReview *review;
  double width, room;
  GPtrArray *lines; /* of each row */
  GArray *lanes;    /* Lane */
  GArray *pages;    /* DayPage */
};

static int by_site_and_start(gconstpointer a, gconstpointer b) {
  const Lane *one = a, *other = b;
  int order = g_strcmp0(one->site, other->site);
  return order != 0 ? order : one->starts - other->starts;
}

static gboolean is_wanted(const RosterCoverage *coverage, guint line, RosterRange open) {
  for (gint column = open.first; column < open.end; column++)
    if (roster_headcount(coverage, line, (guint)column)->wanted > 0)
      return roster_cover_line(coverage->lines, line)->type == ROSTER_LINE_COVER;
  return FALSE;
}

static GArray *lanes_of_day(const DayPages *pages, guint day) {
  const Roster *roster = pages->review->roster;
  RosterRange open = axis_of(roster, NULL, day, 0, 1).open;
  GArray *lanes = g_array_new(FALSE, FALSE, sizeof(Lane));
  for (guint row = 0; row < roster->document.rows; row++) {
    const HnValue *line = pages->lines->pdata[row];
    gint starts = open.first;
    while (starts < open.end && !roster_is_duty(line[starts]))
      starts++;
    if (starts == open.end)
      continue;
    const char *site =
        roster_site_of_post(roster, roster_duty(roster, row, line[starts])->turns[0].post);
    g_array_append_val(lanes, ((Lane){FALSE, row, site, starts, .height = PERSON_HEIGHT}));
  }
  g_array_sort(lanes, by_site_and_start);
  for (guint line = 0; line < pages->review->coverage->lines->len; line++)
    if (is_wanted(pages->review->coverage, line, open))
      g_array_append_val(lanes, ((Lane){TRUE, line, .height = DEMAND_HEIGHT}));
  return lanes;
}

static void plan_day(DayPages *pages, guint day) {
  g_autoptr(GArray) lanes = lanes_of_day(pages, day);
  double total = 1, y = 0;
  for (guint i = 0; i < lanes->len; i++)
    total += g_array_index(lanes, Lane, i).height;
  double squeeze = CLAMP(pages->room / total, LEAST_SQUEEZE, 1);
  DayPage page = {day, pages->lanes->len, pages->lanes->len};
  for (guint i = 0; i < lanes->len; i++, page.end_lane++) {
    Lane lane = g_array_index(lanes, Lane, i);
    lane.height *= squeeze;
    if (y > 0 && y + lane.height > pages->room) {
      g_array_append_val(pages->pages, page);
      page.first_lane = page.end_lane;
      y = 0;
    }
    lane.y = PAGE_TITLE_HEIGHT + CLOCK_HEIGHT + y;
    y += lane.height;
    g_array_append_val(pages->lanes, lane);
  }
  g_array_append_val(pages->pages, page);
}

DayPages *day_pages_new(const RosterReview *review, double width, double height) {
  const Roster *roster = review->roster;
  DayPages *pages = g_new(DayPages, 1);
  *pages = (DayPages){review,
                      width,
                      height - PAGE_TITLE_HEIGHT - CLOCK_HEIGHT - PAGE_FOOT_HEIGHT,
                      g_ptr_array_new_with_free_func(g_free),
                      g_array_new(FALSE, FALSE, sizeof(Lane)),
                      g_array_new(FALSE, FALSE, sizeof(DayPage))};
  for (guint row = 0; row < roster->document.rows; row++)
    g_ptr_array_add(pages->lines, roster_line_of_domains(roster, review->domains, row));
  for (guint day = 0; day < roster_n_days(roster); day++)
    plan_day(pages, day);
  return pages;
}

void day_pages_free(DayPages *pages) {
  g_ptr_array_unref(pages->lines);
  g_array_unref(pages->lanes);
  g_array_unref(pages->pages);
  g_free(pages);
}

guint day_pages_count(const DayPages *pages) { return pages->pages->len; }

guint day_pages_column(const DayPages *pages, guint page) {
  return g_array_index(pages->pages, DayPage, page).day * ROSTER_MAX_QUARTERS;
}

static void paint_person(const DayPages *pages, const Axis *axis, const Lane *lane, guint day) {
  const Theme *theme = axis->canvas->theme;
  const HnValue *line = pages->lines->pdata[lane->index];
  RosterCellFlags flags = roster_review_flags_in(pages->review, lane->index, axis->open);
  g_autofree char *name = g_strconcat(flags & ROSTER_CELL_BROKEN ? "! " : "",
                                      roster_person(axis->roster, lane->index)->name,
                                      flags & ROSTER_CELL_CHANGED ? "*" : "", NULL);
  g_autofree char *times =
      roster_workday_text(axis->roster, lane->index, line, day, ROSTER_SAY_TIMES);
  double half = (NAME_WIDTH - 6) / 2.0;
  canvas_text(axis->canvas, (Box){0, lane->y, half + 4, lane->height}, name, 9.5,
              flags & ROSTER_CELL_BROKEN ? theme->bad : theme->ink,
              TEXT_START | TEXT_BOLD | TEXT_SHRINK);
  g_auto(GStrv) each = g_strsplit(times, ", ", 2);
  double height = lane->height / MAX(g_strv_length(each), 1);
  for (guint i = 0; each[i] != NULL; i++)
    canvas_text(axis->canvas, (Box){half + 6, lane->y + i * height, half - 6, height}, each[i],
                MIN(9, 0.9 * height), theme->ink, TEXT_END | TEXT_SHRINK);
  paint_bars(axis, lane->index, line, (Box){0, lane->y + 3, 0, lane->height - 6});
}

static gboolean are_alike(const RosterHeadcount *one, const RosterHeadcount *other) {
  return one->present == other->present && one->wanted == other->wanted &&
         one->missing == other->missing;
}

/* Those who are there fill it from the foot, a line shows how many are wanted, and a gap is
 * hatched. */
static void paint_demand(const DayPages *pages, const Axis *axis, const Lane *lane) {
  const RosterCoverage *coverage = pages->review->coverage;
  const Canvas *canvas = axis->canvas;
  const RosterCoverLine *line = roster_cover_line(coverage->lines, lane->index);
  g_autofree char *name = roster_line_name(axis->roster, line);
  canvas_text(canvas, (Box){0, lane->y, NAME_WIDTH - 6, lane->height}, name, 9, canvas->theme->ink,
              TEXT_START | TEXT_SHRINK);
  guint peak = 2;
  for (gint column = axis->open.first; column < axis->open.end; column++) {
    const RosterHeadcount *count = roster_headcount(coverage, lane->index, (guint)column);
    peak = MAX(peak, MAX(count->present, count->wanted));
  }
  double each = (lane->height - 6) / peak, foot = lane->y + lane->height;
  Colour colour = roster_value_colour(canvas->theme, axis->roster, hn_domain_first(line->shifts));
  for (gint first = axis->open.first, end; first < axis->open.end; first = end) {
    const RosterHeadcount *count = roster_headcount(coverage, lane->index, (guint)first);
    for (end = first + 1; end < axis->open.end &&
                          are_alike(count, roster_headcount(coverage, lane->index, (guint)end));)
      end++;
    RosterRange range = {first, end};
    canvas_fill(canvas, box_of(axis, range, foot - count->present * each, count->present * each), 0,
                colour_faded(colour, 0.6));
    Box gap =
        box_of(axis, range, foot - (count->present + count->missing) * each, count->missing * each);
    if (count->missing > 0) {
      canvas_fill(canvas, gap, 0, colour_faded(canvas->theme->bad, 0.15));
      canvas_hatch(canvas, gap, colour_faded(canvas->theme->bad, 0.4));
    }
    if (count->wanted > 0)
      canvas_fill(canvas, box_of(axis, range, foot - count->wanted * each - 0.6, 1.2), 0,
                  canvas->theme->ink);
    g_autofree char *figure = roster_headcount_text(count);
    if (count->present + count->missing > 0)
      canvas_text(canvas, box_of(axis, range, foot - 10, 10), figure, SMALL,
                  count->missing > 0 ? canvas->theme->bad : canvas->theme->ink,
                  TEXT_SHRINK | (count->missing > 0 ? TEXT_BOLD : 0));
  }
}

void day_pages_paint(const DayPages *pages, const Canvas *canvas, guint index) {
  const DayPage *page = &g_array_index(pages->pages, DayPage, index);
  Axis axis = axis_of(pages->review->roster, canvas, page->day, NAME_WIDTH, pages->width - 12);
  double top = PAGE_TITLE_HEIGHT + CLOCK_HEIGHT;
  if (page->first_lane == page->end_lane) {
    canvas_text(canvas, (Box){0, top, pages->width, 14}, _("Nobody is on."), 10,
                canvas->theme->faint, TEXT_START);
    return;
  }
  const Lane *lanes = &g_array_index(pages->lanes, Lane, 0), *last = &lanes[page->end_lane - 1];
  paint_hours(&axis, top, last->y + last->height - top, TRUE);
  for (const Lane *lane = &lanes[page->first_lane]; lane <= last; lane++) {
    gboolean opens_part = lane == &lanes[page->first_lane] ||
                          lane->is_demand != lane[-1].is_demand ||
                          g_strcmp0(lane->site, lane[-1].site) != 0;
    canvas_fill(canvas, (Box){0, lane->y - 0.25, pages->width - 12, opens_part ? 1 : 0.5}, 0,
                opens_part ? canvas->theme->heavy : canvas->theme->line);
    if (lane->is_demand)
      paint_demand(pages, &axis, lane);
    else
      paint_person(pages, &axis, lane, page->day);
  }
  canvas_fill(canvas, (Box){0, last->y + last->height, pages->width - 12, 0.5}, 0,
              canvas->theme->line);
}

/* What has changed, the note, or else the holiday; or NULL. */
static char *aside_of(const RosterReview *review, guint row, guint column) {
  const RosterHoliday *holiday = roster_holiday(review->roster, (gint)column);
  const char *note = roster_cell_note(review->roster, row, column);
  g_autofree char *change = roster_review_change_text(review, row, column);
  if (change != NULL)
    return g_strconcat("* ", change, note != NULL ? " · " : NULL, note, NULL);
  return g_strdup(note != NULL || holiday == NULL ? note
                  : holiday->name != NULL         ? holiday->name
                                                  : _("Holiday"));
}

double paint_personal_days(const RosterReview *review, const Canvas *canvas, guint row,
                           guint first_day, guint n_days, double width) {
  const Roster *roster = review->roster;
  const Theme *theme = canvas->theme;
  g_autofree HnValue *line = roster_line_of_domains(roster, review->domains, row);
  double y = PAGE_TITLE_HEIGHT + CLOCK_HEIGHT;
  for (guint day = first_day; day < first_day + n_days; day++) {
    Axis axis = axis_of(roster, canvas, day, DATE_WIDTH, width - 12);
    guint column = (guint)axis.open.first;
    if (roster_is_shaded(roster, column))
      canvas_fill(canvas, (Box){0, y, width, PERSONAL_DAY_HEIGHT}, 0, theme->band);
    canvas_fill(canvas, (Box){0, y, width, 0.5}, 0, theme->heavy);
    paint_hours(&axis, y, 20, day == first_day);
    paint_bars(&axis, row, line, (Box){0, y + 4, 0, 14});
    g_autofree char *date = roster_day_text(roster, (gint)column);
    g_autofree char *text = roster_workday_text(roster, row, line, day, ROSTER_SAY_FULL);
    g_autofree char *aside = aside_of(review, row, column);
    const RosterRule *leave = roster_leave_on_day(roster, row, day);
    canvas_text(canvas, (Box){4, y + 4, DATE_WIDTH - 8, 14}, date, 10, theme->ink,
                TEXT_START | TEXT_BOLD | TEXT_SHRINK);
    canvas_text(canvas, (Box){DATE_WIDTH, y + 21, width - DATE_WIDTH, 13},
                *text != '\0'   ? text
                : leave != NULL ? roster_away_word(leave)
                                : _("Off"),
                10, *text != '\0' || leave != NULL ? theme->ink : theme->faint,
                TEXT_START | TEXT_SHRINK);
    canvas_text(canvas, (Box){DATE_WIDTH, y + 34, width - DATE_WIDTH, 10}, aside, SMALL, theme->ink,
                TEXT_START);
    y += PERSONAL_DAY_HEIGHT;
  }
  canvas_fill(canvas, (Box){0, y, width, 0.5}, 0, theme->heavy);
  return y;
}
