/* Around days by the hour: names, dates or times, hours and wages, and cover against demand. */
#include "ui/render/kinds/week-private.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/pay.h"
#include "ui/render/kinds/roster-grades.h"

#include <glib/gi18n.h>

#define GAP 5
#define INDENT 8
#define MOST_CURVES 8     /* close up; more are shown by their summaries */
#define CURVES_HEIGHT 140 /* that they share */
#define SMALL_CURVE_HEIGHT 20
#define HOUR_LABEL_WIDTH 36

/* The indices of the lines of cover that are shown. */
static GArray *shown_lines(const Scene *scene, const GArray *lines) {
  guint n_own = 0;
  for (guint i = 0; i < lines->len; i++)
    n_own += roster_cover_line(lines, i)->type == ROSTER_LINE_COVER;
  gboolean each = week_is_close_up(scene) && n_own <= MOST_CURVES;
  GArray *shown = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < lines->len; i++) {
    const RosterCoverLine *line = roster_cover_line(lines, i);
    if (each ? line->type == ROSTER_LINE_COVER
             : line->type != ROSTER_LINE_GRADE && !line->summarised)
      g_array_append_val(shown, i);
  }
  return shown;
}

static char *line_name(const Roster *roster, const RosterCoverLine *line) {
  if (!hn_domain_is_single(line->shifts) || line->post == ROSTER_NO_POST || line->who.name != NULL)
    return roster_line_short_name(roster, line);
  return g_strdup_printf("%s @%s", roster_shift(roster, hn_domain_first(line->shifts))->name,
                         roster_post(roster, line->post)->name);
}

void week_measure_headers(const Scene *scene, Metrics *metrics) {
  const Roster *roster = roster_of(scene->board->document);
  gboolean close = week_is_close_up(scene);
  g_autoptr(GArray) lines = roster_cover_lines(roster);
  g_autoptr(GArray) shown = shown_lines(scene, lines);
  double left = roster_names_width(roster, scene->theme);
  for (guint i = 0; i < shown->len; i++) {
    g_autofree char *name =
        line_name(roster, roster_cover_line(lines, g_array_index(shown, guint, i)));
    left = MAX(left, MIN(text_width(name, 11, 0) + 2 * INDENT, 130));
  }
  metrics->header[SIDE_LEFT] = left;
  metrics->header[SIDE_TOP] = close ? 20 : 34;
  metrics->header[SIDE_RIGHT] = close && roster_anyone_is_paid(roster) ? 92 : 68;
  metrics->header[SIDE_BOTTOM] =
      GAP +
      shown->len * (close ? CLAMP(CURVES_HEIGHT / MAX(shown->len, 1), 24, 72) : SMALL_CURVE_HEIGHT);
}

/* Always with its decimals, so that figures line up. */
static char *pay_figure(gint64 pay) {
  return g_strdup_printf("%'.2f", (double)roster_pay_in_hundredths(pay) / 100);
}

/* Pay stays off paper, which goes on a wall. */
static char *bill_figures(const Canvas *canvas, RosterBill bill, gboolean with_pay) {
  g_autofree char *figure = roster_figure_text(bill.minutes);
  /* Translators: a number of hours, as short as can be. */
  g_autofree char *hours = g_strdup_printf(_("%s h"), figure);
  if (!with_pay || canvas->theme->print || !roster_anyone_is_paid(roster_of(canvas->document)))
    return g_steal_pointer(&hours);
  g_autofree char *pay = pay_figure(bill.pay);
  return g_strjoin(" · ", hours, pay, NULL);
}

static Box slice(Box box, double from, double to) {
  return (Box){box.x, box.y + box.height * from, box.width, box.height * (to - from)};
}

static void paint_date(const Canvas *canvas, guint column, Box box) {
  const Roster *roster = roster_of(canvas->document);
  const Theme *theme = canvas->theme;
  g_autofree char *date = roster_day_text(roster, (gint)column);
  g_autofree char *brief = roster_date_text(roster, (gint)column, "%a %-d");
  RosterBill bill = roster_bill(roster, canvas->scene->marks, ROSTER_ANYONE,
                                (RosterDays){column / ROSTER_MAX_QUARTERS, 1});
  gboolean wide = box.width > 84 * canvas->scale;
  gboolean holiday = roster_holiday(roster, (gint)column) != NULL;
  g_autofree char *figures = bill_figures(canvas, bill, wide);
  if (roster_is_shaded(roster, column))
    canvas_fill(canvas, box, 0, colour_faded(theme->ink, 0.055));
  Box title = box_inset(slice(box, 0, 0.58), 2 * canvas->scale);
  if (holiday)
    canvas_fill(canvas, title, title.height, theme->ink);
  canvas_text(canvas, title, wide ? date : brief, 12.5, holiday ? theme->paper : theme->ink,
              TEXT_BOLD | TEXT_SHRINK);
  if (bill.minutes > 0)
    canvas_text(canvas, slice(box, 0.52, 0.96), figures, 10.5, theme->faint, TEXT_SHRINK);
}

static void paint_hour(const Canvas *canvas, guint column, Box box) {
  const Roster *roster = roster_of(canvas->document);
  guint minutes = (guint)roster_clock_of(roster, (gint)column) % ROSTER_DAY_MINUTES;
  guint every = 1 + (guint)(HOUR_LABEL_WIDTH * canvas->scale / (4 * box.width));
  Box header = canvas->layout->header[SIDE_TOP];
  box.width = HOUR_LABEL_WIDTH * canvas->scale;
  if (minutes % (60 * every) != 0 || box.x + box.width > header.x + header.width + 4)
    return;
  g_autofree char *time = roster_time_text(minutes);
  canvas_text(canvas, box, time, 11, canvas->theme->ink, TEXT_START | TEXT_SHRINK);
}

/* Leave that is credited counts on both sides, so the second figure is the whole contract. */
typedef struct {
  RosterBill bill;
  gint64 credited, due;
} Week;

static Week week_of(const Scene *scene, guint row) {
  const Roster *roster = roster_of(scene->board->document);
  RosterDays days = week_days(scene);
  Week week = {roster_bill(roster, scene->marks, row, days)};
  if (roster_person(roster, row)->contract > 0) {
    RosterHours hours =
        roster_hours(roster, row, roster_first_column(roster, (gint)days.first),
                     roster_first_column(roster, (gint)(days.first + days.count)) - 1);
    week.credited = hours.credited;
    week.due = hours.due;
  }
  return week;
}

static RosterDays shown_day(const Scene *scene) {
  return (RosterDays){scene_fold(scene).first / ROSTER_MAX_QUARTERS, 1};
}

static void paint_totals(const Canvas *canvas, guint row, Box box) {
  const Roster *roster = roster_of(canvas->document);
  const Scene *scene = canvas->scene;
  gboolean paid = roster_person(roster, row)->rate > 0 && !canvas->theme->print;
  Week week = week_of(scene, row);
  g_autofree char *worked = roster_figure_text(week.bill.minutes + week.credited);
  g_autofree char *due = roster_figure_text((week.due + 15) / 30 * 30);
  g_autofree char *share = g_strconcat(worked, week.due > 0 ? "/" : NULL, due, NULL);
  g_autofree char *first = NULL, *second = NULL;
  if (week_is_close_up(scene)) {
    RosterBill bill = roster_bill(roster, scene->marks, row, shown_day(scene));
    first = bill.minutes > 0 ? bill_figures(canvas, bill, paid) : NULL;
    /* Translators: hours in the week, such as "22" or "22/20". Keep it short. */
    second = g_strdup_printf(_("week %s"), share);
  } else {
    first = g_strdup_printf(_("%s h"), share);
    second = paid && week.bill.pay > 0 ? pay_figure(week.bill.pay) : NULL;
  }
  box = (Box){box.x + 3 * canvas->scale, box.y, box.width - 6 * canvas->scale, box.height};
  canvas_text(canvas, second != NULL ? slice(box, 0.04, 0.56) : box, first, 11.5,
              canvas->theme->ink, TEXT_END | TEXT_SHRINK);
  canvas_text(canvas, slice(box, 0.5, 0.96), second, 10, canvas->theme->faint,
              TEXT_END | TEXT_SHRINK);
}

static Box line_box(const Canvas *canvas, Box box, guint place, guint n_lines) {
  double gap = GAP * canvas->scale, height = (box.height - gap) / n_lines;
  return (Box){box.x, box.y + gap + place * height, box.width, height};
}

static guint peak_of(const RosterCoverage *coverage, guint line, Fold fold) {
  guint peak = 1;
  for (guint column = fold.first; column < fold_end(fold); column++) {
    const RosterHeadcount *count = roster_headcount(coverage, line, column);
    peak = MAX(peak, MAX(count->wanted, count->present));
  }
  return peak;
}

static guint minutes_short(const RosterCoverage *coverage, guint line, RosterRange range) {
  guint quarters = 0;
  for (gint column = range.first; column < range.end; column++)
    quarters += roster_headcount(coverage, line, (guint)column)->missing;
  return quarters * ROSTER_QUARTER_MINUTES;
}

static gboolean same_height(const RosterHeadcount *a, const RosterHeadcount *b) {
  return a->present == b->present && a->wanted == b->wanted && a->missing == b->missing;
}

/* Those at work under a stepped line of those wanted. What is missing is hatched, and is no cause
 * for alarm while someone could still make it up. */
static void paint_curve(const Canvas *canvas, const RosterCoverage *coverage, guint line,
                        RosterRange range, Box box) {
  const Theme *theme = canvas->theme;
  double scale = canvas->scale, step = box.width / (range.end - range.first);
  double base = box.y + box.height - 2 * scale, before = 0;
  double unit = (box.height - 5 * scale) / peak_of(coverage, line, canvas->layout->fold);
  double thick = (week_is_close_up(canvas->scene) ? 1.5 : 0.9) * scale;
  Colour colour =
      roster_value_colour(theme, roster_of(canvas->document),
                          hn_domain_first(roster_cover_line(coverage->lines, line)->shifts));
  canvas_fill(canvas, (Box){box.x, base, box.width, 1}, 0, theme->line);
  for (guint first = (guint)range.first, end = first; first < (guint)range.end; first = end) {
    const RosterHeadcount *count = roster_headcount(coverage, line, first);
    while (end < (guint)range.end && same_height(count, roster_headcount(coverage, line, end)))
      end++;
    double x = box.x + (first - (guint)range.first) * step, width = (end - first) * step;
    double have = count->present * unit, want = count->wanted * unit;
    Box gap = {x, base - want, width, MIN(count->missing * unit, want)};
    Colour alarm = coverage->open[first] ? theme->faint : theme->bad;
    canvas_fill(canvas, (Box){x, base - have, width, have}, 0, colour);
    if (gap.height > 0) {
      canvas_fill(canvas, gap, 0, colour_faded(alarm, 0.2));
      canvas_hatch(canvas, gap, colour_faded(alarm, 0.7));
    }
    if (want > 0)
      canvas_fill(canvas, (Box){x, base - want - thick / 2, width, thick}, 0, theme->ink);
    if (want != before)
      canvas_fill(canvas, (Box){x - thick / 2, base - MAX(want, before), thick, ABS(want - before)},
                  0, theme->ink);
    before = want;
  }
}

static gboolean is_settled(const RosterCoverage *coverage, RosterRange range) {
  for (gint column = range.first; column < range.end; column++)
    if (coverage->open[column])
      return FALSE;
  return TRUE;
}

/* "−2 h" at the end of `box`, if any is missing. */
static void paint_shortfall(const Canvas *canvas, const RosterCoverage *coverage, guint line,
                            RosterRange range, Box box) {
  guint minutes = minutes_short(coverage, line, range);
  if (minutes == 0)
    return;
  g_autofree char *figure = roster_balance_text(-(gint64)minutes);
  g_autofree char *text = g_strdup_printf(_("%s h"), figure);
  double scale = canvas->scale, height = MIN(14 * scale, box.height);
  double width = MIN((canvas_text_width(canvas, text, 10, TEXT_BOLD) + 6) * scale, box.width);
  Box badge = {box.x + box.width - width, box.y + (box.height - height) / 2, width, height};
  gboolean settled = is_settled(coverage, range);
  canvas_fill(canvas, badge, 3 * scale,
              settled ? canvas->theme->bad : colour_faded(canvas->theme->ground, 0.85));
  canvas_text(canvas, badge, text, 10, settled ? canvas->theme->paper : canvas->theme->ink,
              TEXT_BOLD | TEXT_SHRINK);
}

static RosterRange open_hours(const Roster *roster, guint column) {
  gint first = (gint)(column - column % ROSTER_MAX_QUARTERS);
  return (RosterRange){first, first + (gint)roster_open_quarters(roster)};
}

static void paint_cover(const Canvas *canvas, guint index, Box box) {
  const Layout *layout = canvas->layout;
  const RosterCoverage *coverage = week_coverage(canvas->state, canvas->scene);
  gboolean close = week_is_close_up(canvas->scene);
  /* Close up, the last column in sight draws the whole of each curve. */
  if (coverage == NULL || (close && index + 1 < layout->visible.column + layout->visible.n_columns))
    return;
  RosterRange range = open_hours(roster_of(canvas->document), layout_cell(layout, 0, index));
  if (close) {
    range = (RosterRange){(gint)layout->fold.first, (gint)fold_end(layout->fold)};
    box = (Box){layout->origin_x, box.y, layout->columns * layout->cell_width, box.height};
  } else {
    box = (Box){box.x + 3 * canvas->scale, box.y, box.width - 7 * canvas->scale, box.height};
  }
  g_autoptr(GArray) shown = shown_lines(canvas->scene, coverage->lines);
  for (guint place = 0; place < shown->len; place++) {
    Box part = line_box(canvas, box, place, shown->len);
    paint_curve(canvas, coverage, g_array_index(shown, guint, place), range, part);
    if (!close)
      paint_shortfall(canvas, coverage, g_array_index(shown, guint, place), range, part);
  }
}

void week_paint_header(const Canvas *canvas, Side side, guint index, Box box) {
  const RosterReview *review = week_review(canvas->scene);
  if (side == SIDE_LEFT)
    roster_paint_name(canvas, index, review != NULL && review->breaches[index] > 0, box);
  else if (side == SIDE_RIGHT)
    paint_totals(canvas, index, box);
  else if (side == SIDE_BOTTOM)
    paint_cover(canvas, index, box);
  else if (week_is_close_up(canvas->scene))
    paint_hour(canvas, layout_cell(canvas->layout, 0, index), box);
  else
    paint_date(canvas, layout_cell(canvas->layout, 0, index), box);
}

void week_paint_corner(const Canvas *canvas, Side across, Side down, Box box) {
  const Roster *roster = roster_of(canvas->document);
  const RosterCoverage *coverage = week_coverage(canvas->state, canvas->scene);
  gboolean close = week_is_close_up(canvas->scene);
  if (down != SIDE_BOTTOM || coverage == NULL || (across == SIDE_RIGHT && !close))
    return;
  Fold fold = canvas->layout->fold;
  g_autoptr(GArray) shown = shown_lines(canvas->scene, coverage->lines);
  for (guint place = 0; place < shown->len; place++) {
    guint line = g_array_index(shown, guint, place);
    Box part = line_box(canvas, box, place, shown->len);
    part.x += (across == SIDE_LEFT ? INDENT : 4) * canvas->scale;
    part.width -= INDENT * canvas->scale;
    g_autofree char *text = across == SIDE_LEFT
                                ? line_name(roster, roster_cover_line(coverage->lines, line))
                                : g_strdup_printf("%u", peak_of(coverage, line, fold));
    if (across == SIDE_LEFT) {
      canvas_text(canvas, part, text, 11, canvas->theme->faint, TEXT_START);
      continue;
    }
    paint_shortfall(canvas, coverage, line, open_hours(roster, fold.first), part);
    part.height = MIN(part.height, 11 * canvas->scale);
    canvas_text(canvas, part, text, 10, canvas->theme->faint, TEXT_START);
  }
}

static void describe_totals(GString *text, const Scene *scene, guint row) {
  const Roster *roster = roster_of(scene->board->document);
  Week week = week_of(scene, row);
  g_autofree char *worked = roster_hours_text(week.bill.minutes + week.credited);
  g_autofree char *due = roster_hours_text((week.due + 15) / 30 * 30);
  g_autofree char *pay = roster_money_text(roster_pay_in_hundredths(week.bill.pay));
  if (week.due > 0)
    /* Translators: two amounts, such as "30 hours". */
    g_string_append_printf(text, _("Has %s this week, of %s in the contract."), worked, due);
  else
    /* Translators: %s is an amount, such as "30 hours". */
    g_string_append_printf(text, _("Has %s this week."), worked);
  if (roster_person(roster, row)->rate > 0)
    g_string_append_printf(text, _("\nPay: %s"), pay);
}

/* Each stretch in which a line is short, whole even if only some of it is in `range`. */
static void describe_gaps(GString *text, const Roster *roster, const RosterCoverage *coverage,
                          guint line, RosterRange range) {
  RosterRange day = open_hours(roster, (guint)range.first);
  for (gint first = day.first, end = first; first < day.end; first = end) {
    guint missing = roster_headcount(coverage, line, (guint)first)->missing;
    while (end < day.end && roster_headcount(coverage, line, (guint)end)->missing == missing)
      end++;
    if (missing == 0 || end <= range.first || first >= range.end)
      continue;
    g_autofree char *name = line_name(roster, roster_cover_line(coverage->lines, line));
    g_autofree char *times = roster_range_text(roster, (RosterRange){first, end});
    g_string_append_c(text, '\n');
    /* Translators: an activity, a number of people, and times: "09:00–11:00". */
    g_string_append_printf(text, ngettext("%s is %u short, %s", "%s is %u short, %s", missing),
                           name, missing, times);
  }
}

char *week_describe_header(const Scene *scene, Side side, guint index) {
  const Roster *roster = roster_of(scene->board->document);
  if (side == SIDE_LEFT)
    return g_strdup(roster_person(roster, index)->name);
  gboolean close = week_is_close_up(scene);
  if (side == SIDE_TOP)
    return (close ? roster_column_text : roster_day_text)(roster, (gint)index);
  GString *text = g_string_new(NULL);
  if (side == SIDE_RIGHT)
    describe_totals(text, scene, index);
  const RosterCoverage *coverage = side == SIDE_BOTTOM ? week_coverage(scene->state, scene) : NULL;
  for (guint line = 0; coverage != NULL && line < coverage->lines->len; line++)
    if (roster_cover_line(coverage->lines, line)->type == ROSTER_LINE_COVER)
      describe_gaps(text, roster, coverage, line,
                    close ? (RosterRange){(gint)index, (gint)index + 1}
                          : open_hours(roster, index));
  return g_strchug(g_string_free(text, FALSE));
}
