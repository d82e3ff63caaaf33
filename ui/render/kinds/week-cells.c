/* The cells of days by the hour. In a week, each has its times over a small picture of the day.
 * Close up, each shift is a bar. */
#include "ui/render/kinds/week-private.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/document/sites.h"

#include <glib/gi18n.h>

#define TIMES_SIZE 12
#define ROLES_SIZE 10
#define LEAST_TEXT_SCALE 0.3

/* Where some columns lie, given that `box` is for `count` of them from `first`. */
typedef struct {
  Box box;
  gint first, count;
} Ruler;

static Box box_of(Ruler ruler, gint first, gint end) {
  double step = ruler.box.width / ruler.count;
  first = CLAMP(first, ruler.first, ruler.first + ruler.count);
  end = CLAMP(end, first, ruler.first + ruler.count);
  return (Box){ruler.box.x + (first - ruler.first) * step, ruler.box.y, (end - first) * step,
               ruler.box.height};
}

static Box band_of(Box box, double top, double height) {
  return (Box){box.x, box.y + top, box.width, height};
}

static void paint_noted(const Canvas *canvas, const guint8 *notes, WeekNotes note, Ruler ruler) {
  for (gint first = ruler.first, end = first; first < ruler.first + ruler.count; first = ++end) {
    while (end < ruler.first + ruler.count && (notes[end] & note))
      end++;
    Box box = box_of(ruler, first, end);
    if (end > first && note == WEEK_AWAY)
      roster_paint_leave(canvas, box);
    else if (end > first && !canvas->theme->print)
      canvas_fill(canvas, band_of(box, box.height - 3 * canvas->scale, 2.5 * canvas->scale), 0,
                  canvas->theme->supposed);
  }
}

void week_paint_backdrop(const Canvas *canvas, guint cell, Box box) {
  const Roster *roster = roster_of(canvas->document);
  const Layout *layout = canvas->layout;
  guint row = cell / roster->document.columns, column = cell % roster->document.columns;
  gboolean close = week_is_close_up(canvas->scene);
  if (close ? column - layout->fold.first >= ROSTER_MAX_QUARTERS : roster_is_shaded(roster, column))
    canvas_fill(canvas, box, 0, colour_faded(canvas->theme->ink, 0.055));
  if (!roster_is_employed(roster, row, (gint)column)) {
    roster_paint_unemployed(canvas, box);
    return;
  }
  Ruler ruler = {box, (gint)column, (gint)roster_open_quarters(roster)};
  /* Hatching would not join up from one quarter hour to the next, so the last does the row. */
  if (close &&
      layout_column_of(layout, cell) + 1 < layout->visible.column + layout->visible.n_columns)
    return;
  if (close)
    ruler = (Ruler){layout_range_box(layout, (CellRange){row, 0, 1, layout->columns}),
                    (gint)layout->fold.first, (gint)layout->columns};
  paint_noted(canvas, week_notes(canvas->state, roster, row), WEEK_AWAY, ruler);
  paint_noted(canvas, week_notes(canvas->state, roster, row), WEEK_REQUEST, ruler);
}

/* "9–17" for "09:00–17:00", and "20–24" for a shift until midnight. */
static char *without_zeros(const char *times) {
  GString *text = g_string_new(NULL);
  for (const char *at = times; *at != '\0'; at++) {
    gboolean leads = at == times || (!g_ascii_isdigit(at[-1]) && at[-1] != ':');
    if (g_str_has_prefix(at, "–00:00")) {
      g_string_append(text, "–24");
      at += strlen("–00:00") - 1;
    } else if (g_str_has_prefix(at, ":00"))
      at += 2;
    else if (!leads || at[0] != '0' || !g_ascii_isdigit(at[1]))
      g_string_append_c(text, *at);
  }
  return g_string_free(text, FALSE);
}

static gboolean fits(const Canvas *canvas, const char *text, double size, TextStyle style,
                     double width) {
  return canvas_text_width(canvas, text, size, style) * canvas->scale <= width;
}

static void paint_times(const Canvas *canvas, Box box, const char *times, double size,
                        Colour colour, TextStyle style) {
  g_autofree char *brief = without_zeros(times);
  /* Digits differ in width, and neighbours must not come out in different forms for that. */
  g_autofree char *widest = g_strdelimit(g_strdup(times), "123456789", '0');
  if (canvas->scale > LEAST_TEXT_SCALE)
    canvas_text(canvas, box, fits(canvas, widest, size, style, box.width) ? times : brief, size,
                colour, style | TEXT_SHRINK);
}

static Colour colour_of(const Canvas *canvas, guint row, HnValue value) {
  const Roster *roster = roster_of(canvas->document);
  return roster_value_colour(canvas->theme, roster, roster_first_shift(roster, row, value));
}

static gboolean is_work(const Roster *roster, guint row, HnValue value) {
  return roster_is_duty(value) &&
         hn_domain_has(roster_work_values(roster), roster_first_shift(roster, row, value));
}

static gint run_end(const HnValue *values, gint first, gint limit) {
  gint end = first + 1;
  while (end < limit && values[end] == values[first])
    end++;
  return end;
}

/* Along the foot of a day's cell: when in the opening hours the person works. Breaks are gaps. */
static void paint_timeline(const Canvas *canvas, guint row, const HnValue *values, Ruler ruler) {
  gint limit = ruler.first + ruler.count;
  for (gint first = ruler.first, end; first < limit; first = end) {
    end = run_end(values, first, limit);
    if (is_work(roster_of(canvas->document), row, values[first]))
      canvas_fill(canvas, box_of(ruler, first, end), 0,
                  colour_mix(colour_of(canvas, row, values[first]), canvas->theme->ink,
                             canvas->theme->dark ? 0.1 : 0.35));
  }
}

/* A day with nothing in it says why, or when the person could work. */
static void paint_blank_day(const Canvas *canvas, guint row, const HnDomain *line, guint day,
                            Box box) {
  const Roster *roster = roster_of(canvas->document);
  guint first = day * ROSTER_MAX_QUARTERS, n_away = 0, n_open = 0;
  const guint8 *notes = week_notes(canvas->state, roster, row);
  for (guint column = first; column < first + roster_open_quarters(roster); column++) {
    n_away += (notes[column] & WEEK_AWAY) != 0;
    n_open += !hn_domain_is_single(line[column]);
  }
  if (!roster_is_employed(roster, row, (gint)first))
    return;
  g_autofree char *text = week_outlook_text(canvas->state, roster, row, line, day);
  gboolean away = n_away == roster_open_quarters(roster);
  const RosterRule *leave = away ? roster_leave_at(roster, row, first) : NULL;
  if (leave != NULL && (leave->label != NULL || leave->when.weekdays == 0))
    text = g_strdup(roster_away_word(leave));
  if (text == NULL && n_open == 0 && !away)
    roster_paint_value(canvas, roster, row, ROSTER_OFF_ONLY, box);
  if (text == NULL)
    return;
  double scale = canvas->scale;
  double width =
      MIN((canvas_text_width(canvas, text, ROLES_SIZE, 0) + 8) * scale, box.width - 4 * scale);
  Box label = {box.x + (box.width - width) / 2, box.y + box.height / 2 - 7.5 * scale, width,
               15 * scale};
  canvas_fill(canvas, label, 3 * scale, colour_faded(canvas->theme->paper, 0.85));
  paint_times(canvas, label, text, ROLES_SIZE, canvas->theme->ink, 0);
}

/* Sites go by their IDs where their names would be cut off. */
static char *roles_text(const Canvas *canvas, guint row, const HnValue *values, guint day,
                        double width) {
  const Roster *roster = roster_of(canvas->document);
  g_autofree char *whole = roster_workday_text(roster, row, values, day, ROSTER_SAY_ROLES);
  if (fits(canvas, whole, ROLES_SIZE, 0, width))
    return g_steal_pointer(&whole);
  GString *text = g_string_new(whole);
  for (guint post = 1; post <= roster->posts->len; post++) {
    g_autofree char *name = g_strconcat("@", roster_post(roster, post)->name, NULL);
    g_autofree char *id = g_strconcat("@", roster_post(roster, post)->id, NULL);
    if (g_str_has_suffix(text->str, name))
      g_string_replace(text, name, id, 0);
  }
  return g_string_free(text, FALSE);
}

static void paint_day(const Canvas *canvas, guint row, const HnDomain *line, guint day, Box box) {
  const Roster *roster = roster_of(canvas->document);
  const Theme *theme = canvas->theme;
  double scale = canvas->scale;
  g_autofree HnValue *values = week_values(roster, line);
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, values, day);
  Box chip = box_inset((Box){box.x, box.y, box.width - 1, box.height - 1}, 1.5 * scale);
  if (shifts->len == 0) {
    paint_blank_day(canvas, row, line, day, box);
  } else {
    Colour colour = colour_of(canvas, row, values[g_array_index(shifts, RosterRange, 0).first]);
    g_autofree char *times = roster_workday_text(roster, row, values, day, ROSTER_SAY_TIMES);
    Box text = {chip.x + 2 * scale, chip.y, chip.width - 4 * scale, chip.height - 4 * scale};
    g_autofree char *roles = roles_text(canvas, row, values, day, text.width);
    double split = *roles != '\0' ? text.height * 0.56 : text.height;
    canvas_fill(canvas, chip, 4 * scale,
                colour_mix(theme->paper, colour, theme->dark ? 0.3 : 0.55));
    paint_times(canvas, band_of(text, scale, split), times, TIMES_SIZE, theme->ink, TEXT_BOLD);
    if (scale > LEAST_TEXT_SCALE)
      canvas_text(canvas, band_of(text, split - scale / 2, text.height - split), roles, ROLES_SIZE,
                  theme->ink, 0);
  }
  Box foot = {chip.x + 2 * scale, chip.y + chip.height - 3.5 * scale, chip.width - 4 * scale,
              2.5 * scale};
  gint first = roster_first_column(roster, (gint)day);
  paint_timeline(canvas, row, values, (Ruler){foot, first, (gint)roster_open_quarters(roster)});
  if (roster_cell_note(roster, row, (guint)first) != NULL)
    roster_paint_note(canvas, band_of(box, box.height * 0.4, box.height * 0.6));
}

/* The longest of its names that fits, after the shift's `times` unless those are NULL. */
static char *stint_label(const Canvas *canvas, guint row, HnValue value, const char *times,
                         double width) {
  const Roster *roster = roster_of(canvas->document);
  RosterTurn turn = roster_duty(roster, row, value)->turns[0];
  const RosterShift *shift = roster_shift(roster, turn.shift);
  g_autofree char *placed =
      turn.post != ROSTER_NO_POST && shift->role == ROSTER_ROLE_WORK
          ? g_strdup_printf("%s @%s", shift->name, roster_post(roster, turn.post)->name)
          : g_strdup(shift->name);
  g_autofree char *brief = times != NULL ? without_zeros(times) : NULL;
  const char *const choices[][2] = {{times, placed},    {brief, placed},     {brief, shift->name},
                                    {brief, shift->id}, {NULL, shift->name}, {NULL, shift->id}};
  for (guint i = 0; i < G_N_ELEMENTS(choices); i++) {
    g_autofree char *label = choices[i][0] != NULL
                                 ? g_strjoin("  ", choices[i][0], choices[i][1], NULL)
                                 : g_strdup(choices[i][1]);
    if (fits(canvas, label, TIMES_SIZE - 1, 0, width))
      return g_steal_pointer(&label);
  }
  return NULL;
}

static void paint_stint(const Canvas *canvas, guint row, HnValue value, const char *times,
                        Box box) {
  const Roster *roster = roster_of(canvas->document);
  double scale = canvas->scale;
  g_autofree char *label = stint_label(canvas, row, value, times, box.width - 4 * scale);
  double width = label != NULL ? canvas_text_width(canvas, label, TIMES_SIZE - 1, 0) * scale : 0;
  roster_paint_chip(
      canvas, roster, roster_first_shift(roster, row, value), box, 0,
      (Box){box.x + (box.width - width) / 2, box.y + 4 * scale, width, box.height - 8 * scale});
  if (label != NULL)
    canvas_text(canvas, box, label, TIMES_SIZE - 1,
                colour_legible_on(colour_of(canvas, row, value)), 0);
}

/* The shift's times stand in its longest stint. */
static void paint_bar(const Canvas *canvas, guint row, const HnValue *values, RosterRange shift,
                      Ruler ruler) {
  gint start = MAX(shift.first, ruler.first), limit = MIN(shift.end, ruler.first + ruler.count);
  gint longest = start;
  for (gint first = start; first < limit; first = run_end(values, first, limit))
    if (run_end(values, first, limit) - first > run_end(values, longest, limit) - longest)
      longest = first;
  g_autofree char *times = roster_range_text(roster_of(canvas->document), shift);
  Box bar = box_of(ruler, start, limit);
  Colour edge = colour_faded(canvas->theme->dark ? canvas->theme->paper : canvas->theme->ink, 0.45);
  cairo_save(canvas->cr);
  path_rounded(canvas->cr, bar, MIN(5 * canvas->scale, bar.width / 2));
  cairo_clip(canvas->cr);
  for (gint first = start, end; first < limit; first = end) {
    end = run_end(values, first, limit);
    Box box = box_of(ruler, first, end);
    paint_stint(canvas, row, values[first], first == longest ? times : NULL, box);
    if (first > start)
      canvas_fill(canvas, (Box){box.x, box.y, 1, box.height}, 0, edge);
  }
  cairo_restore(canvas->cr);
  canvas_frame(canvas, box_inset(bar, 0.5), MIN(5 * canvas->scale, bar.width / 2), 1, edge);
}

/* Time off is a thin line, which sets it apart from time that is not decided. Work of no certain
 * kind is an empty bar. */
static void paint_bars(const Canvas *canvas, guint row, const HnDomain *line, Ruler ruler) {
  const Roster *roster = roster_of(canvas->document);
  g_autofree HnValue *values = week_values(roster, line);
  double scale = canvas->scale;
  gint limit = ruler.first + ruler.count;
  ruler.box = band_of(ruler.box, 3 * scale, ruler.box.height - 1 - 6 * scale);
  for (gint first = ruler.first, end; first < limit; first = end) {
    end = first + 1;
    if (roster_is_duty(values[first])) {
      RosterRange shift = roster_shift_around(roster, values, first);
      paint_bar(canvas, row, values, shift, ruler);
      end = shift.end;
      continue;
    }
    while (end < limit && values[end] == values[first] &&
           (line[end] & ROSTER_OFF_ONLY) == (line[first] & ROSTER_OFF_ONLY))
      end++;
    Box box = box_of(ruler, first, end);
    if (values[first] == ROSTER_OFF)
      canvas_fill(canvas, band_of(box, box.height / 2, 1), 0,
                  colour_faded(canvas->theme->faint, 0.35));
    else if (!(line[first] & ROSTER_OFF_ONLY))
      canvas_frame(canvas, box_inset(box, scale), 4 * scale, 1.5 * scale, canvas->theme->ink);
  }
}

void week_paint_line(const Canvas *canvas, guint row, const HnDomain *line, guint first,
                     guint count, Box box) {
  if (week_is_close_up(canvas->scene))
    paint_bars(canvas, row, line, (Ruler){box, (gint)first, (gint)count});
  else
    paint_day(canvas, row, line, first / ROSTER_MAX_QUARTERS, box);
}
