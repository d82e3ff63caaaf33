/* What surrounds a roster's cells: names, dates, each person's totals and each day's cover. */
#include "ui/render/kinds/roster-painter.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/views/workload.h"
#include "ui/render/kinds/roster-grades.h"

#include <glib/gi18n.h>

#define MOST_SPACED_LINES 6
#define COVER_LINE_HEIGHT 21
#define CLOSE_LINE_HEIGHT 17 /* where there are more than MOST_SPACED_LINES */
#define CURVE_HEIGHT 76
#define GAP 5
#define INDENT 8 /* of names, which the badge of a clash would cover */
#define HOURS_WIDTH 58
#define LEAST_COUNT_WIDTH 34
#define BALANCE_WIDTH 48
#define PAY_WIDTH 62
#define TOTALS_TITLE 10.5

/* A rotation's week is shown with who starts in it, unless they are only known by a number. */
static char *row_name(const Roster *roster, guint row) {
  g_autofree char *text = roster_row_text(roster, row);
  const char *name = roster_person(roster, row)->name;
  if (strcmp(text, name) == 0 || name[strspn(name, "0123456789")] == '\0')
    return g_steal_pointer(&text);
  return g_strjoin(" · ", text, name, NULL);
}

/* The widths of the totals that not every roster has, at scale 1. One that is not shown has none.
 */
typedef struct {
  double balance, pay;
} TotalsWidths;

/* Pay stays off paper, which goes on a wall. */
static TotalsWidths totals_widths(const Roster *roster, const Theme *theme) {
  TotalsWidths widths = {0};
  for (guint row = 0; row < roster->document.rows; row++) {
    if (roster_person(roster, row)->carried.balance != 0)
      widths.balance = BALANCE_WIDTH;
    if (roster_person(roster, row)->rate > 0 && !theme->print)
      widths.pay = PAY_WIDTH;
  }
  return widths;
}

static gboolean is_shown(const Scene *scene, const RosterCoverLine *line) {
  gboolean is_day = roster_of(scene->board->document)->shape == ROSTER_DAY;
  return line->type == ROSTER_LINE_GRADE ? !is_day && !(scene->options & SCENE_BRIEF)
                                         : !line->summarised;
}

static guint count_shown(const Scene *scene, const GArray *lines) {
  guint count = 0;
  for (guint i = 0; i < lines->len; i++)
    count += is_shown(scene, roster_cover_line(lines, i)) != FALSE;
  return count;
}

/* Paper has no tooltip to give the rest of a name, so there it gets more room. */
static double names_width(const GPtrArray *names, const Theme *theme) {
  /* Laying out a thousand names is slow, and the one with most bytes is near enough the widest. */
  const char *longest = "";
  for (guint i = 0; i < names->len; i++)
    if (strlen(names->pdata[i]) > strlen(longest))
      longest = names->pdata[i];
  return CLAMP(text_width(longest, 13, 0) * 1.05 + 20 + INDENT, 64, theme->print ? 260 : 170);
}

double roster_names_width(const Roster *roster, const Theme *theme) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint row = 0; row < roster->document.rows; row++)
    g_ptr_array_add(names, row_name(roster, row));
  return roster_grade_band_width(roster) + names_width(names, theme);
}

void roster_measure_headers(const Scene *scene, Metrics *metrics) {
  const Roster *roster = roster_of(scene->board->document);
  const Theme *theme = scene->theme;
  g_autoptr(GArray) lines = roster_cover_lines(roster);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < lines->len; i++)
    if (is_shown(scene, roster_cover_line(lines, i)))
      g_ptr_array_add(names, roster_line_short_name(roster, roster_cover_line(lines, i)));
  guint n_lines = names->len;
  metrics->header[SIDE_LEFT] = MAX(roster_names_width(roster, theme), names_width(names, theme));
  metrics->header[SIDE_TOP] = roster->shape == ROSTER_CALENDAR ? 50 : 24;
  double count = MAX(LEAST_COUNT_WIDTH, text_width(_("Shifts"), TOTALS_TITLE, 0) + 4);
  TotalsWidths extra = totals_widths(roster, theme);
  metrics->header[SIDE_RIGHT] =
      HOURS_WIDTH + (roster->shape == ROSTER_DAY ? 0 : count) + extra.balance + extra.pay;
  double line_height = n_lines > MOST_SPACED_LINES ? CLOSE_LINE_HEIGHT : COVER_LINE_HEIGHT;
  metrics->header[SIDE_BOTTOM] =
      GAP + n_lines * (roster->shape == ROSTER_DAY ? CURVE_HEIGHT : line_height);
}

static const RosterReview *review_of(const Canvas *canvas) {
  return roster_state_review(canvas->state, canvas->scene);
}

static Box slice(Box box, double from, double to) {
  return (Box){box.x, box.y + box.height * from, box.width, box.height * (to - from)};
}

void roster_paint_name(const Canvas *canvas, guint row, gboolean broken, Box box) {
  const Roster *roster = roster_of(canvas->document);
  const Theme *theme = canvas->theme;
  double scale = canvas->scale;
  double band = MIN(roster_grade_band_width(roster) * scale, box.width / 2.5);
  roster_paint_grade_band(canvas, row, (Box){box.x, box.y, band, box.height});
  box = (Box){box.x + band, box.y, box.width - band, box.height};
  g_autofree char *name = row_name(roster, row);
  canvas_text(canvas,
              (Box){box.x + INDENT * scale, box.y, box.width - (18 + INDENT) * scale, box.height},
              name, 13, broken ? theme->bad : theme->ink, TEXT_START);
  if (broken) {
    Box badge = {box.x + box.width - 17 * scale, box.y + box.height / 2 - 6.5 * scale, 13 * scale,
                 13 * scale};
    canvas_fill(canvas, badge, badge.width, theme->bad);
    canvas_text(canvas, badge, "!", 10.5, theme->paper, TEXT_BOLD);
  }
}

/* A month is named where it starts, and at the first column in sight if there is room. */
static void paint_month(const Canvas *canvas, const Roster *roster, guint column, Box box) {
  GDate date = roster_date(roster, (gint)column);
  guint left = g_date_get_days_in_month(g_date_get_month(&date), g_date_get_year(&date)) + 1 -
               g_date_get_day(&date);
  CellRange visible = canvas->layout->visible;
  if (g_date_get_day(&date) != 1 && column != visible.column)
    return;
  left = MIN(left, visible.column + visible.n_columns - column);
  /* Translators: a month with its year, in the format of g_date_time_format().
   * xgettext:no-c-format */
  g_autofree char *month = roster_date_text(roster, (gint)column, left > 4 ? _("%OB %Y") : "%Ob");
  double start = MAX(box.x, canvas->layout->cells.x) + 2 * canvas->scale;
  canvas_text(canvas, (Box){start, box.y, box.x + left * box.width - start, box.height}, month, 12,
              canvas->theme->ink, TEXT_START | TEXT_BOLD | TEXT_SHRINK);
}

static void paint_date(const Canvas *canvas, const Roster *roster, guint column, Box box) {
  const Theme *theme = canvas->theme;
  g_autofree char *weekday = roster_date_text(roster, (gint)column, "%a");
  if (roster->shape == ROSTER_ROTATING) {
    canvas_text(canvas, box, weekday, 12, theme->ink, TEXT_SHRINK);
    return;
  }
  g_autofree char *day = roster_date_text(roster, (gint)column, "%-d");
  paint_month(canvas, roster, column, slice(box, 0, 0.34));
  if (roster_is_weekend(roster, (gint)column))
    canvas_fill(canvas, slice(box, 0.36, 1), 0, colour_faded(theme->ink, 0.055));
  canvas_text(canvas, slice(box, 0.36, 0.62), weekday, 9.5, theme->faint, TEXT_SHRINK);
  Box number = slice(box, 0.62, 0.96);
  gboolean holiday = roster_holiday(roster, (gint)column) != NULL;
  Box pill = {number.x + 2, number.y, number.width - 4, number.height};
  if (review_of(canvas) != NULL && roster_column_has_gap(review_of(canvas)->coverage, column)) {
    g_autofree char *warning = g_strconcat(day, "!", NULL);
    canvas_fill(canvas, pill, 2 * canvas->scale, theme->bad);
    canvas_text(canvas, pill, warning, 12.5, theme->paper, TEXT_BOLD | TEXT_SHRINK);
    return;
  }
  if (holiday)
    canvas_fill(canvas, pill, pill.height, theme->ink);
  canvas_text(canvas, number, day, 12.5, holiday ? theme->paper : theme->ink, TEXT_BOLD);
}

static void paint_time(const Canvas *canvas, const Roster *roster, guint column, Box box) {
  if ((roster->opens + column * ROSTER_QUARTER_MINUTES) % 60 != 0)
    return;
  g_autofree char *time = roster_column_text(roster, (gint)column);
  box.width *= MIN(4, roster->document.columns - column);
  canvas_text(canvas, box, time, 11.5, canvas->theme->ink, TEXT_START | TEXT_SHRINK);
}

typedef struct {
  const char *hours, *count, *balance, *pay;
  gboolean is_far; /* from the contract */
} TotalsTexts;

static void paint_pair(const Canvas *canvas, Box box, TotalsTexts texts, double size,
                       Colour colour) {
  gboolean day = roster_of(canvas->document)->shape == ROSTER_DAY;
  double width = day ? box.width
                     : MIN(HOURS_WIDTH * canvas->scale,
                           box.width * HOURS_WIDTH / (HOURS_WIDTH + LEAST_COUNT_WIDTH));
  double gap = 4 * canvas->scale;
  canvas_text(canvas, (Box){box.x + gap, box.y, width - 2 * gap, box.height}, texts.hours, size,
              texts.is_far ? colour_mix(canvas->theme->reason, colour, 0.25) : colour,
              TEXT_END | TEXT_SHRINK | (texts.is_far ? TEXT_BOLD : 0));
  canvas_text(canvas, (Box){box.x + width, box.y, box.width - width - gap, box.height}, texts.count,
              size, colour, TEXT_END | TEXT_SHRINK);
}

static void paint_figures(const Canvas *canvas, Box box, TotalsTexts texts, double size,
                          Colour colour) {
  TotalsWidths widths = totals_widths(roster_of(canvas->document), canvas->theme);
  double whole = HOURS_WIDTH + LEAST_COUNT_WIDTH + widths.balance + widths.pay;
  double scale = MIN(canvas->scale, box.width / whole), gap = 4 * scale;
  box.width -= (widths.balance + widths.pay) * scale;
  paint_pair(canvas, box, texts, size, colour);
  Box balance = {box.x + box.width, box.y, widths.balance * scale - gap, box.height};
  Box pay = {balance.x + balance.width + gap, box.y, widths.pay * scale - gap, box.height};
  canvas_text(canvas, balance, texts.balance, size, colour, TEXT_END | TEXT_SHRINK);
  canvas_text(canvas, pay, texts.pay, size, colour, TEXT_END | TEXT_SHRINK);
}

/* Leave that is credited counts on both sides, so the second figure is the whole contract. */
static void paint_totals(const Canvas *canvas, guint row, Box box) {
  const RosterPerson *person = roster_person(roster_of(canvas->document), row);
  const RosterTotals *totals = &review_of(canvas)->score->totals[row];
  gint64 due = person->contract > 0 ? totals->contract + totals->credited : 0;
  g_autofree char *worked = roster_figure_text(totals->minutes + totals->credited);
  int far = canvas->theme->print ? 0
                                 : roster_far_from_contract(roster_of(canvas->document),
                                                            review_of(canvas)->score, row);
  const char *sign = far > 0 ? "▲" : far < 0 ? "▼" : "";
  g_autofree char *hours =
      due > 0 ? g_strdup_printf("%s%s/%u", sign, worked, (guint)(due + 30) / 60) : g_strdup(worked);
  g_autofree char *count = g_strdup_printf("%u", totals->turns);
  g_autofree char *balance = person->contract > 0 ? roster_balance_text(totals->balance) : NULL;
  g_autofree char *pay = /* always with its decimals, so that the column lines up */
      person->rate > 0 ? g_strdup_printf("%'.2f", (double)totals->pay / 100) : NULL;
  paint_figures(canvas, box, (TotalsTexts){hours, count, balance, pay, far != 0}, 12,
                canvas->theme->ink);
}

static Box line_box(const Canvas *canvas, Box box, guint line, guint n_lines) {
  double gap = GAP * canvas->scale, height = (box.height - gap) / n_lines;
  return (Box){box.x, box.y + gap + line * height, box.width, height};
}

/* Too few is said as a fraction in a box, and too many with a plus, so colour is not needed. A
 * shortfall is no cause for alarm while the column is `open`, and someone could still make it up.
 */
static void paint_cover(const Canvas *canvas, const RosterHeadcount *count, gboolean open,
                        Colour ink, Box box) {
  const Theme *theme = canvas->theme;
  Colour alarm = open && count->surplus == 0 ? theme->faint
                 : count->must               ? theme->bad
                                             : theme->reason;
  Box inner = box_inset(box, canvas->scale);
  g_autofree char *text = roster_headcount_text(count);
  if (count->missing > 0) {
    canvas_fill(canvas, inner, 4 * canvas->scale, colour_faded(alarm, 0.16));
    if (count->must && !open)
      canvas_frame(canvas, inner, 4 * canvas->scale, canvas->scale, alarm);
  }
  gboolean met = count->missing == 0 && count->surplus == 0;
  canvas_text(canvas, box_inset(inner, canvas->scale), text, 11.5,
              met ? ink : colour_mix(alarm, theme->ink, 0.25), TEXT_SHRINK | (met ? 0 : TEXT_BOLD));
}

static guint curve_peak(const RosterReview *review, guint line) {
  guint peak = 1;
  for (guint column = 0; column < review->roster->document.columns; column++) {
    const RosterHeadcount *count = roster_headcount(review->coverage, line, column);
    peak = MAX(peak, MAX(count->wanted, count->present));
  }
  return peak;
}

/* A bar of those at work, under a stepped line of those wanted; what is missing is hatched. */
static void paint_demand(const Canvas *canvas, guint line, guint column, Box box) {
  const Theme *theme = canvas->theme;
  const RosterReview *review = review_of(canvas);
  const RosterCoverage *coverage = review->coverage;
  const RosterHeadcount *count = roster_headcount(coverage, line, column);
  double base = box.y + box.height - 3 * canvas->scale, thick = 1.6 * canvas->scale;
  double unit = (box.height - 9 * canvas->scale) / curve_peak(review, line);
  double have = count->present * unit, want = count->wanted * unit;
  HnValue shift = hn_domain_first(roster_cover_line(coverage->lines, line)->shifts);
  canvas_fill(canvas, (Box){box.x, base - have, box.width, have}, 0,
              roster_value_colour(theme, review->roster, shift));
  if (want > have)
    canvas_hatch(canvas, (Box){box.x, base - want, box.width, want - have},
                 colour_faded(theme->bad, 0.6));
  canvas_fill(canvas, (Box){box.x, base, box.width, canvas->scale}, 0, theme->line);
  double before = column > 0 ? roster_headcount(coverage, line, column - 1)->wanted * unit : want;
  if (want > 0)
    canvas_fill(canvas, (Box){box.x, base - want - thick / 2, box.width, thick}, 0, theme->ink);
  if (want != before)
    canvas_fill(canvas,
                (Box){box.x - thick / 2, base - MAX(want, before) - thick / 2, thick,
                      ABS(want - before) + thick},
                0, theme->ink);
}

/* The counts by grade come under a rule, as nothing is asked of them. */
static void rule_off_grades(const Canvas *canvas, const GArray *lines, guint line, Box box) {
  if (line > 0 && roster_cover_line(lines, line)->type == ROSTER_LINE_GRADE &&
      roster_cover_line(lines, line - 1)->type != ROSTER_LINE_GRADE)
    canvas_fill(canvas, (Box){box.x, box.y, box.width, canvas->scale}, 0, canvas->theme->line);
}

static void paint_column_cover(const Canvas *canvas, const Roster *roster, guint column, Box box) {
  const RosterCoverage *coverage = review_of(canvas)->coverage;
  guint n_shown = count_shown(canvas->scene, coverage->lines);
  for (guint line = 0, place = 0; line < coverage->lines->len; line++) {
    if (!is_shown(canvas->scene, roster_cover_line(coverage->lines, line)))
      continue;
    Box part = line_box(canvas, box, place++, n_shown);
    gboolean of_grade = roster_cover_line(coverage->lines, line)->type == ROSTER_LINE_GRADE;
    rule_off_grades(canvas, coverage->lines, line, part);
    if (roster->shape == ROSTER_DAY)
      paint_demand(canvas, line, column, part);
    else
      paint_cover(canvas, roster_headcount(coverage, line, column), coverage->open[column],
                  of_grade ? canvas->theme->faint : canvas->theme->ink, part);
  }
}

void roster_paint_header(const Canvas *canvas, Side side, guint index, Box box) {
  const Roster *roster = roster_of(canvas->document);
  if (side == SIDE_LEFT) {
    roster_paint_name(canvas, index,
                      review_of(canvas) != NULL && review_of(canvas)->breaches[index] > 0, box);
  } else if (side == SIDE_TOP) {
    (roster->shape == ROSTER_DAY ? paint_time : paint_date)(canvas, roster, index, box);
  } else if (review_of(canvas) == NULL) {
    return;
  } else if (side == SIDE_RIGHT) {
    paint_totals(canvas, index, box);
  } else {
    paint_column_cover(canvas, roster, index, box);
  }
}

void roster_paint_corner(const Canvas *canvas, Side across, Side down, Box box) {
  const Roster *roster = roster_of(canvas->document);
  const Theme *theme = canvas->theme;
  double scale = canvas->scale;
  if (across == SIDE_RIGHT && down == SIDE_TOP)
    paint_figures(canvas, (Box){box.x, box.y + box.height - 20 * scale, box.width, 18 * scale},
                  /* Translators: short headings. A balance is hours over or under the contract. */
                  (TotalsTexts){_("Hours"), _("Shifts"), _("Balance"), _("Pay")}, TOTALS_TITLE,
                  theme->faint);
  if (down != SIDE_BOTTOM)
    return;
  g_autoptr(GArray) lines = roster_cover_lines(roster);
  guint n_shown = count_shown(canvas->scene, lines);
  for (guint line = 0, place = 0; line < lines->len; line++) {
    if (!is_shown(canvas->scene, roster_cover_line(lines, line)))
      continue;
    Box part = line_box(canvas, box, place++, n_shown);
    part.x += (across == SIDE_LEFT ? INDENT : 2) * scale;
    part.width -= INDENT * scale;
    if (across == SIDE_LEFT) {
      g_autofree char *name = roster_line_short_name(roster, roster_cover_line(lines, line));
      rule_off_grades(canvas, lines, line, part);
      canvas_text(canvas, part, name, 11.5, theme->faint, TEXT_START);
    } else if (roster->shape == ROSTER_DAY && review_of(canvas) != NULL) {
      g_autofree char *peak = g_strdup_printf(" %u", curve_peak(review_of(canvas), line));
      canvas_text(canvas, slice(part, 0, 0.18), peak, 10.5, theme->faint, TEXT_START);
      canvas_text(canvas, slice(part, 0.82, 1), " 0", 10.5, theme->faint, TEXT_START);
    }
  }
}

static void describe_accounts(GString *text, const Scene *scene, guint row,
                              const RosterTotals *totals) {
  const Roster *roster = roster_of(scene->board->document);
  const RosterPerson *person = roster_person(roster, row);
  if (person->contract > 0 && totals_widths(roster, scene->theme).balance > 0) {
    g_autofree char *balance = roster_balance_text(totals->balance);
    g_string_append_printf(text, _("\nBalance of hours: %s"), balance);
  }
  if (person->allowance > 0) {
    g_autofree char *taken = roster_figure_text(totals->leave);
    g_autofree char *allowance = roster_hours_text(person->allowance);
    g_string_append_printf(text,
                           totals->leave > person->allowance
                               /* Translators: a number, and an amount such as "200 hours". */
                               ? _("\nAnnual leave: %s of %s, which is too much")
                               : _("\nAnnual leave: %s of %s"),
                           taken, allowance);
  }
  if (person->rate > 0 && !scene->theme->print) {
    g_autofree char *pay = roster_money_text(totals->pay);
    g_string_append_printf(text, _("\nPay: %s"), pay);
  }
}

static void describe_totals(GString *text, const Scene *scene, guint row,
                            const RosterTotals *totals) {
  const Roster *roster = roster_of(scene->board->document);
  g_autofree char *worked = roster_hours_text(totals->minutes);
  g_autofree char *credited = roster_hours_text(totals->credited);
  g_autofree char *due = roster_hours_text((totals->contract + totals->credited + 15) / 30 * 30);
  if (totals->credited > 0 && roster_person(roster, row)->contract > 0)
    /* Translators: three amounts, such as "30 hours". */
    g_string_append_printf(text, _("Works %s and has %s of leave, of %s in the contract."), worked,
                           credited, due);
  else if (totals->contract > 0)
    /* Translators: two amounts, such as "30 hours". */
    g_string_append_printf(text, _("Works %s, of %s in the contract."), worked, due);
  else
    g_string_append_printf(text, _("Works %s."), worked);
  g_autofree char *excused = roster_excused_text(roster, row, totals->minutes);
  if (excused != NULL)
    sentence_add(text, "%s", excused);
  describe_accounts(text, scene, row, totals);
  EACH_SHIFT (roster, value)
    if (roster->shape != ROSTER_DAY && totals->shifts[value] > 0)
      g_string_append_printf(text, _("\n%s: %u"), roster_duty_name(roster, ROSTER_ANYONE, value),
                             totals->shifts[value]);
  if (roster->shape == ROSTER_CALENDAR)
    g_string_append_printf(text, _("\n%s: %u"), _("Weekends"), totals->weekends);
}

static void describe_line(GString *text, const char *name, RosterHeadcount cover) {
  if (cover.missing > 0)
    g_string_append_printf(text,
                           ngettext("\nCover for %s: %u, with %u missing",
                                    "\nCover for %s: %u, with %u missing", cover.missing),
                           name, cover.present, cover.missing);
  else if (cover.surplus > 0)
    g_string_append_printf(text,
                           ngettext("\nCover for %s: %u, with %u too many",
                                    "\nCover for %s: %u, with %u too many", cover.surplus),
                           name, cover.present, cover.surplus);
  else if (cover.present > 0)
    g_string_append_printf(text, _("\nCover for %s: %u"), name, cover.present);
}

static void describe_cover(GString *text, const RosterReview *review, guint column) {
  const RosterCoverage *coverage = review->coverage;
  for (guint index = 0; index < coverage->lines->len; index++) {
    const RosterCoverLine *line = roster_cover_line(coverage->lines, index);
    const RosterHeadcount *count = roster_headcount(coverage, index, column);
    g_autofree char *name = roster_line_name(review->roster, line);
    if (line->type == ROSTER_LINE_COVER)
      describe_line(text, name, *count);
    else if (line->type == ROSTER_LINE_GRADE)
      g_string_append_printf(text, _("\n%s: %u"), name, count->present);
  }
}

char *roster_describe_header(const Scene *scene, Side side, guint index) {
  const Roster *roster = roster_of(scene->board->document);
  g_autofree char *name = side_is_of_rows(side) ? roster_row_text(roster, index)
                                                : roster_column_text(roster, (gint)index);
  GString *text = g_string_new(side == SIDE_LEFT || side == SIDE_TOP ? name : "");
  gpointer state = scene->state != NULL ? scene->state : roster_painter.prepare(scene);
  if (side == SIDE_LEFT && roster_person(roster, index)->grade != NULL)
    g_string_append_printf(text, "\n%s", roster_person(roster, index)->grade);
  const RosterHoliday *holiday = side == SIDE_TOP ? roster_holiday(roster, (gint)index) : NULL;
  if (holiday != NULL)
    /* Translators: a public holiday, not leave. */
    g_string_append_printf(text, "\n%s", holiday->name != NULL ? holiday->name : _("Holiday"));
  const RosterReview *review = side >= SIDE_RIGHT ? roster_state_review(state, scene) : NULL;
  if (review != NULL && side == SIDE_RIGHT)
    describe_totals(text, scene, index, &review->score->totals[index]);
  if (review != NULL && side == SIDE_BOTTOM)
    describe_cover(text, review, index);
  if (state != scene->state)
    roster_painter.free_state(state);
  return g_strchug(g_string_free(text, FALSE));
}
