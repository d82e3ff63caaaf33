#include "ui/render/print/roster-pages.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/views/grades.h"
#include "ui/render/kinds/painters.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/render/kinds/roster-tags.h"
#include "ui/render/print/remark-lines.h"
#include "ui/render/print/roster-bars.h"
#include "ui/render/print/table-pages.h"

#include <glib/gi18n.h>
#include <math.h>

#define KEY_LINE_HEIGHT 15
#define LEAST_SCALE 0.56 /* at which names are 7 points high */
#define MOST_SCALE 1.6
#define LEAST_ROW_HEIGHT 20
#define LEAST_TAGGED_HEIGHT 23 /* of a row whose chips may have two lines */
#define LEAST_WEEK_HEIGHT 62
#define MOST_WEEK_HEIGHT 92
#define WEEK 7
#define BAND_GAP 10
#define KEY_GAP 8
#define MOST_STRETCH 1.4    /* of cells, to fill the page's width */
#define MOST_REMARK_LINES 5 /* under the chart; any more have pages of their own */

struct RosterPages {
  Board *board;
  const Roster *roster;
  Mark *marks;
  RosterReview *review;
  char *warning;
  GArray *remarks;
  guint8 *flags; /* CellFlags */
  Scene scene;
  Metrics metrics;
  Canvas canvas; /* kept for its texts */
  Stamps *stamps;
  const RosterRule **leave; /* of the person whose page was painted last, */
  guint leave_row;          /* who has this row */
  double width, height;

  double scale, key_height, remarks_height;
  guint rows_a_page, band_columns, bands_a_page, n_down, n_across; /* of the chart */
  GArray *remark_lines; /* all of them, for pages after the chart if they do not fit under it */
  guint n_remark_pages;
  TablePages *tables[ROSTER_N_VIEWS];
  TablePages *week; /* of several days by the hour, these two stand for the chart and the days */
  DayPages *days;
  guint n_weeks, weeks_a_page, pages_a_person, n_people;
};

static guint parts(guint whole, guint part) { return (whole + part - 1) / part; }

static HnValue value_at(const RosterPages *pages, guint row, guint column) {
  const Mark *mark = &pages->marks[row * pages->roster->document.columns + column];
  return mark->pencil ? HN_NO_VALUE : mark_value(&pages->roster->document, mark);
}

/* What a day can show besides a cell's value. */
enum { ENTRY_LEAVE = HN_MAX_VALUES, ENTRY_ABSENCE };

typedef enum {
  KEY_SHIFT,
  KEY_POST,
  KEY_AWAY,
  KEY_LEAVE_TYPE,
  KEY_PART_LEAVE,
  KEY_UNEMPLOYED,
  KEY_CHANGED,
  KEY_NOTE,
} KeyType;

typedef struct {
  KeyType type;
  char *text;
  guint which; /* shift or post */
} KeyEntry;

static void key_entry_clear(gpointer data) { g_free(((KeyEntry *)data)->text); }

static char *shift_text(const Roster *roster, HnValue shift) {
  g_autofree char *hours = roster_shift_hours_text(roster_shift(roster, shift));
  if (hours == NULL && roster->shape != ROSTER_DAY)
    hours = roster_hours_text(roster_shift(roster, shift)->minutes);
  return g_strconcat(roster_duty_name(roster, ROSTER_ANYONE, shift), hours ? " · " : NULL, hours,
                     NULL);
}

static gboolean is_anyone_away(const Roster *roster, gboolean for_part_of_a_day) {
  for (guint index = 0; index < roster->rules->len; index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (rule->kind->away != ROSTER_NOT_AWAY && (rule->when.minutes > 0) == for_part_of_a_day)
      return TRUE;
  }
  return FALSE;
}

static gboolean is_anyone_unemployed(const Roster *roster) {
  for (guint row = 0; row < roster->document.rows; row++)
    if (!roster_is_employed(roster, row, 0) ||
        !roster_is_employed(roster, row, (gint)roster->document.columns - 1))
      return TRUE;
  return FALSE;
}

static void add_entry(GArray *key, KeyType type, const char *text, guint which) {
  g_array_append_val(key, ((KeyEntry){type, g_strdup(text), which}));
}

/* The key has an entry for each shift and post, and then for whatever else the chart shows. */
static GArray *list_key(const RosterReview *review, const GPtrArray *types) {
  const Roster *roster = review->roster;
  GArray *key = g_array_new(FALSE, FALSE, sizeof(KeyEntry));
  g_array_set_clear_func(key, key_entry_clear);
  EACH_SHIFT (roster, value) {
    g_autofree char *text = shift_text(roster, value);
    add_entry(key, KEY_SHIFT, text, value);
  }
  for (guint post = 1; post <= roster->posts->len; post++) {
    g_autofree char *text = roster_post_label(roster, post);
    add_entry(key, KEY_POST, text, post);
  }
  if (is_anyone_away(roster, FALSE))
    /* Translators: on leave or absent. */
    add_entry(key, KEY_AWAY, _("Away"), 0);
  for (guint i = 0; i < types->len; i++) {
    g_autofree char *tag = roster_leave_tag(types, types->pdata[i]);
    if (!g_str_equal(tag, types->pdata[i]))
      add_entry(key, KEY_LEAVE_TYPE, types->pdata[i], 0);
  }
  if (is_anyone_away(roster, TRUE))
    add_entry(key, KEY_PART_LEAVE, _("Away for part of the day"), 0);
  if (is_anyone_unemployed(roster))
    add_entry(key, KEY_UNEMPLOYED, _("Not employed"), 0);
  g_autofree char *changed = roster_review_changes_key(review);
  if (review->changed->len > 0)
    add_entry(key, KEY_CHANGED, changed, 0);
  if (roster_has_cell_notes(roster))
    add_entry(key, KEY_NOTE, _("Has a note"), 0);
  return key;
}

static void paint_swatch(const Canvas *canvas, const Roster *roster, const GPtrArray *types,
                         const KeyEntry *entry, Box swatch) {
  Canvas small = *canvas;
  small.scale = 0.6;
  Box inner = box_inset(swatch, 1.5);
  switch (entry->type) {
  case KEY_SHIFT:
    roster_paint_value(&small, roster, ROSTER_ANYONE, hn_domain_of(entry->which), swatch);
    break;
  case KEY_POST:
    roster_paint_post_tag(&small, roster, entry->which,
                          (Box){swatch.x, swatch.y + 3, swatch.width, swatch.height - 6});
    break;
  case KEY_AWAY:
    roster_paint_leave(&small, inner);
    break;
  case KEY_LEAVE_TYPE:
    roster_paint_leave(&small, inner);
    roster_paint_leave_tag(&small, types, entry->text, swatch);
    break;
  case KEY_PART_LEAVE:
    canvas_frame(&small, inner, 0, 0.5, canvas->theme->line);
    roster_paint_part_leave(&small, inner);
    break;
  case KEY_UNEMPLOYED:
    roster_paint_unemployed(&small, inner);
    break;
  case KEY_NOTE:
    canvas_frame(&small, inner, 0, 0.5, canvas->theme->line);
    roster_paint_note(&small, inner);
    break;
  case KEY_CHANGED:
    canvas_text(canvas, swatch, "*", 11, canvas->theme->ink, TEXT_BOLD | TEXT_END);
    break;
  }
}

/* Returns its height. With no canvas it only measures. */
static double paint_key(const RosterPages *pages, const Canvas *canvas, double top) {
  double x = 0, y = top;
  g_autoptr(GPtrArray) types = roster_leave_types(pages->roster);
  g_autoptr(GArray) key = list_key(pages->review, types);
  for (guint i = 0; i < key->len; i++) {
    const KeyEntry *entry = &g_array_index(key, KeyEntry, i);
    double width = MIN(text_width(entry->text, 8.5, 0), 160);
    if (x > 0 && x + 20 + width > pages->width) {
      x = 0;
      y += KEY_LINE_HEIGHT;
    }
    if (canvas != NULL) {
      paint_swatch(canvas, pages->roster, types, entry, (Box){x, y, 18, KEY_LINE_HEIGHT});
      canvas_text(canvas, (Box){x + 21, y, width, KEY_LINE_HEIGHT}, entry->text, 8.5,
                  canvas->theme->ink, TEXT_START);
    }
    x += 34 + width;
  }
  return y - top + KEY_LINE_HEIGHT;
}

static double least_row_height(const Roster *roster) {
  gboolean is_plain = roster_plain_values(roster) == hn_domain_full(roster->document.n_values);
  return is_plain ? LEAST_ROW_HEIGHT : LEAST_TAGGED_HEIGHT;
}

static GArray *remark_lines_of(const RosterPages *pages, CellRange range) {
  return remark_lines_new(&pages->canvas, pages->roster, pages->remarks, range, pages->width);
}

static guint remark_lines_a_page(const RosterPages *pages) {
  return (guint)MAX((pages->height - PAGE_TITLE_HEIGHT - PAGE_FOOT_HEIGHT) / REMARK_LINE_HEIGHT, 1);
}

static CellRange range_of_page(const RosterPages *pages, guint page) {
  const Document *document = &pages->roster->document;
  guint columns = pages->band_columns * pages->bands_a_page;
  CellRange range = {page % pages->n_down * pages->rows_a_page, page / pages->n_down * columns};
  range.n_rows = MIN(pages->rows_a_page, document->rows - MIN(range.row, document->rows));
  range.n_columns = MIN(columns, document->columns - range.column);
  return range;
}

/* Takes the lines of all the remarks. */
static void plan_remarks(RosterPages *pages, GArray *all) {
  gboolean fit = TRUE;
  for (guint page = 0; page < pages->n_down * pages->n_across && fit; page++) {
    g_autoptr(GArray) lines = remark_lines_of(pages, range_of_page(pages, page));
    fit = lines->len <= MOST_REMARK_LINES;
  }
  pages->remark_lines = all;
  pages->n_remark_pages = fit ? 0 : parts(all->len, remark_lines_a_page(pages));
}

/* A few people over many weeks have several bands to a page, as many as stay legible. */
static void plan_bands(RosterPages *pages, CellRange band, double height) {
  guint n_bands = parts(pages->roster->document.columns, pages->band_columns);
  Metrics flat = pages->metrics;
  flat.cell_height = MIN(flat.cell_height, least_row_height(pages->roster));
  double band_width, band_height;
  metrics_size(&flat, band, &band_width, &band_height);
  guint most = (guint)MAX((height + BAND_GAP) / (band_height * LEAST_SCALE + BAND_GAP), 1);
  pages->n_across = parts(n_bands, pages->n_down == 1 ? most : 1);
  pages->bands_a_page = parts(n_bands, pages->n_across);
}

/* Pages break between whole weeks, or hours, and share the rows out evenly. */
static void plan_chart(RosterPages *pages) {
  const Document *document = &pages->roster->document;
  Metrics *metrics = &pages->metrics;
  pages->key_height = paint_key(pages, NULL, 0) + KEY_GAP;
  GArray *remark_lines = remark_lines_of(pages, scene_all_cells(&pages->scene));
  pages->remarks_height = MIN(remark_lines->len, MOST_REMARK_LINES) * REMARK_LINE_HEIGHT;
  double height = MAX(pages->height - PAGE_TITLE_HEIGHT - PAGE_FOOT_HEIGHT - pages->key_height -
                          pages->remarks_height,
                      100);
  double across =
      pages->width / LEAST_SCALE - metrics->header[SIDE_LEFT] - metrics->header[SIDE_RIGHT];
  double down = height / LEAST_SCALE - metrics->header[SIDE_TOP] - metrics->header[SIDE_BOTTOM];
  guint columns = (guint)MAX(across / metrics->cell_width, 1);
  double least_height = least_row_height(pages->roster);
  guint rows = (guint)MAX(down / least_height, 1);
  guint unit = pages->roster->shape == ROSTER_DAY ? 4 : WEEK;
  if (columns < document->columns && columns >= unit) {
    guint units = parts(document->columns, unit);
    columns = parts(units, parts(units, columns / unit)) * unit;
  }
  pages->band_columns = MIN(columns, document->columns);
  pages->n_down = MAX(parts(document->rows, rows), 1);
  pages->rows_a_page = parts(document->rows, pages->n_down);
  CellRange page = {0, 0, pages->rows_a_page, pages->band_columns};
  plan_bands(pages, page, height);
  height = (height + BAND_GAP) / pages->bands_a_page - BAND_GAP;
  /* Rows are made flatter before the text is made smaller. */
  double room = height / metrics_fit(metrics, page, pages->width, G_MAXINT) -
                metrics->header[SIDE_TOP] - metrics->header[SIDE_BOTTOM];
  if (page.n_rows * metrics->cell_height * MOST_SCALE > height)
    metrics->cell_height = CLAMP(room / MAX(page.n_rows, 1), least_height, metrics->cell_height);
  pages->scale = MIN(metrics_fit(metrics, page, pages->width, height), MOST_SCALE);
  double spare =
      pages->width / pages->scale - metrics->header[SIDE_LEFT] - metrics->header[SIDE_RIGHT];
  metrics->cell_width = MIN(spare / page.n_columns, MOST_STRETCH * metrics->cell_width);
  plan_remarks(pages, remark_lines);
}

static void plan_people(RosterPages *pages) {
  const Roster *roster = pages->roster;
  pages->n_people = roster->document.rows;
  double room = pages->height - PAGE_TITLE_HEIGHT - PAGE_FOOT_HEIGHT - 60;
  if (roster_has_days(roster)) {
    guint fitting = (guint)(room / (WEEK * PERSONAL_DAY_HEIGHT));
    pages->weeks_a_page = MAX(fitting, 1);
    pages->pages_a_person = parts(roster_n_days(roster), pages->weeks_a_page * WEEK);
    return;
  }
  pages->n_weeks = roster->shape == ROSTER_CALENDAR
                       ? parts(roster_day_of_week(roster, 0) + roster->document.columns, WEEK)
                   : roster->shape == ROSTER_ROTATING ? MAX(roster->document.rows, 1)
                                                      : 1;
  guint most = (guint)MAX(room / LEAST_WEEK_HEIGHT, 1);
  pages->pages_a_person = parts(pages->n_weeks, most);
  pages->weeks_a_page = parts(pages->n_weeks, pages->pages_a_person);
}

RosterPageSet roster_pages_of_view(RosterView view) {
  static const RosterPageSet sets[ROSTER_N_VIEWS] = {ROSTER_PAGES_CHART, ROSTER_PAGES_POSTS,
                                                     ROSTER_PAGES_DAYS, ROSTER_PAGES_TOTALS};
  return sets[view];
}

static void review_marks(RosterPages *pages) {
  guint n_cells = document_n_cells(pages->board->document);
  pages->review = roster_review_new(pages->board, pages->marks, ROSTER_REVIEW_HANDED_OUT, NULL);
  pages->warning = roster_review_warning(pages->review);
  pages->remarks = roster_review_remarks(pages->review);
  pages->flags = g_new0(guint8, n_cells + 1);
  for (guint cell = 0; cell < n_cells; cell++)
    pages->flags[cell] = pages->review->flags[cell] & ROSTER_CELL_BROKEN ? CELL_WRONG : 0;
}

static void prepare_scene(RosterPages *pages) {
  pages->scene.extra = pages->review;
  pages->scene.flags = pages->flags;
  pages->scene.state = roster_painter.prepare(&pages->scene);
  roster_state_use_stamps(pages->scene.state, pages->stamps);
  pages->metrics = scene_metrics(&pages->scene);
}

static CellRange all_cells(const RosterPages *pages) {
  return (CellRange){0, 0, pages->roster->document.rows, pages->roster->document.columns};
}

static void plan_week(RosterPages *pages) {
  pages->week = table_pages_new(pages->review, ROSTER_VIEW_PEOPLE, pages->width, pages->height);
  pages->n_down = table_pages_count(pages->week);
  pages->n_across = 1;
  pages->remark_lines = remark_lines_of(pages, all_cells(pages));
  pages->n_remark_pages = parts(pages->remark_lines->len, remark_lines_a_page(pages));
}

RosterPages *roster_pages_new(Board *board, const Mark *marks, RosterPageSet set, double width,
                              double height) {
  RosterPages *pages = g_new0(RosterPages, 1);
  guint n_cells = document_n_cells(board->document);
  pages->marks = marks != NULL ? g_memdup2(marks, n_cells * sizeof *marks) : g_new0(Mark, n_cells);
  pages->board = roster_headed_board(board, pages->marks);
  pages->roster = roster_of(pages->board->document);
  review_marks(pages);
  pages->scene = scene_of(pages->board, pages->marks,
                          THEME_PRINT | (set & ROSTER_PAGES_PATTERNS ? THEME_PATTERNS : 0));
  pages->canvas = canvas_begin(NULL, pages->scene.theme, 1);
  pages->stamps = stamps_new();
  pages->leave_row = HN_NO_INDEX;
  pages->width = width;
  pages->height = height;
  gboolean by_the_hour = roster_has_days(pages->roster);
  if (!by_the_hour)
    prepare_scene(pages);
  for (RosterView view = ROSTER_VIEW_POSTS; view < ROSTER_N_VIEWS; view++) {
    if (!(set & roster_pages_of_view(view)) || !roster_has_view(pages->roster, view))
      continue;
    if (by_the_hour && view == ROSTER_VIEW_DAYS)
      pages->days = day_pages_new(pages->review, width, height);
    else
      pages->tables[view] = table_pages_new(pages->review, view, width, height);
  }
  if (set & ROSTER_PAGES_PEOPLE)
    plan_people(pages);
  if (set & ROSTER_PAGES_CHART || roster_pages_count(pages) == 0)
    (by_the_hour ? plan_week : plan_chart)(pages);
  return pages;
}

void roster_pages_free(RosterPages *pages) {
  g_clear_pointer(&pages->scene.state, roster_painter.free_state);
  g_clear_pointer(&pages->week, table_pages_free);
  g_clear_pointer(&pages->days, day_pages_free);
  stamps_free(pages->stamps);
  canvas_end(&pages->canvas);
  for (RosterView view = 0; view < ROSTER_N_VIEWS; view++)
    g_clear_pointer(&pages->tables[view], table_pages_free);
  g_clear_pointer(&pages->remark_lines, g_array_unref);
  g_array_unref(pages->remarks);
  roster_review_unref(pages->review);
  g_free(pages->warning);
  g_free(pages->flags);
  g_free(pages->leave);
  board_unref(pages->board);
  g_free(pages->marks);
  g_free(pages);
}

static guint count_chart_pages(const RosterPages *pages) {
  return pages->n_down * pages->n_across + pages->n_remark_pages;
}

guint roster_pages_count(const RosterPages *pages) {
  guint count = count_chart_pages(pages) + pages->n_people * pages->pages_a_person;
  for (RosterView view = 0; view < ROSTER_N_VIEWS; view++)
    count += pages->tables[view] != NULL ? table_pages_count(pages->tables[view]) : 0;
  return count + (pages->days != NULL ? day_pages_count(pages->days) : 0);
}

/* The dates of these columns, and which version the page is of. */
static char *period_text(const RosterPages *pages, guint first, guint n_columns) {
  g_autofree char *period = roster_period_text(pages->roster, first, first + n_columns - 1);
  guint version = roster_latest_version(pages->roster);
  if (version == 0)
    return g_steal_pointer(&period);
  gboolean amended = roster_version_last_seen(pages->roster, pages->marks) == version &&
                     pages->review->changed->len > 0;
  g_autofree char *issue =
      g_strdup_printf(amended ? _("Version %u, with later changes") : _("Version %u"), version);
  return g_strjoin(" · ", period, issue, NULL);
}

static PageFrame frame_of(const RosterPages *pages, const char *subtitle, guint page) {
  const char *title = pages->roster->document.title;
  return (PageFrame){pages->width,
                     pages->height,
                     title != NULL ? title : _("Roster"),
                     subtitle,
                     pages->warning,
                     .page = page,
                     count_chart_pages(pages)};
}

static void paint_remarks_under(const RosterPages *pages, const Canvas *canvas, CellRange range,
                                double top) {
  g_autoptr(GArray) lines = remark_lines_of(pages, range);
  if (lines->len > MOST_REMARK_LINES)
    g_array_index(lines, RemarkLine, MOST_REMARK_LINES - 1) =
        (RemarkLine){_("The list goes on after the chart.")};
  remark_lines_paint(canvas, lines, 0, (Box){0, top, pages->width, pages->remarks_height});
}

static void paint_chart(RosterPages *pages, const Canvas *canvas, guint page) {
  const Document *document = &pages->roster->document;
  if (pages->week != NULL) {
    g_autofree char *dates = period_text(pages, 0, document->columns);
    table_pages_paint(pages->week, canvas, frame_of(pages, dates, page));
    return;
  }
  CellRange range = range_of_page(pages, page);
  g_autofree char *period = period_text(pages, range.column, range.n_columns);
  PageFrame frame = frame_of(pages, period, page);
  page_frame_paint(&frame, canvas);
  double top = PAGE_TITLE_HEIGHT;
  guint end = range.column + range.n_columns;
  for (CellRange band = range; band.column < end; band.column += pages->band_columns) {
    band.n_columns = MIN(pages->band_columns, end - band.column);
    Layout layout = layout_for_page(&pages->metrics, document->rows, document->columns, band,
                                    pages->scale, 0, top);
    scene_paint(&pages->scene, canvas->cr, &layout);
    top += layout.bounds.height + BAND_GAP;
  }
  top += KEY_GAP - BAND_GAP;
  paint_remarks_under(pages, canvas, range, top + paint_key(pages, canvas, top));
}

static void paint_remarks(RosterPages *pages, const Canvas *canvas, guint page) {
  PageFrame frame = frame_of(pages, _("Notes"), page);
  page_frame_paint(&frame, canvas);
  guint room = remark_lines_a_page(pages);
  remark_lines_paint(canvas, pages->remark_lines, (page - pages->n_down * pages->n_across) * room,
                     (Box){0, PAGE_TITLE_HEIGHT, pages->width, room * REMARK_LINE_HEIGHT});
}

static Box day_box(Box week, guint weekday) {
  return (Box){week.x + weekday * week.width / WEEK, week.y, week.width / WEEK, week.height};
}

static void paint_blank_day(const Roster *roster, const Canvas *canvas, guint column,
                            const char *label, Box box) {
  const Theme *theme = canvas->theme;
  if (roster_holiday(roster, (gint)column) != NULL || roster_is_weekend(roster, (gint)column))
    canvas_fill(canvas, box, 0, theme->band);
  canvas_frame(canvas, box, 0, 0.6, theme->line);
  canvas_text(canvas, (Box){box.x + 4, box.y + 3, box.width - 8, 11}, label, 8.5, theme->ink,
              TEXT_START | TEXT_BOLD);
}

/* Its shift, its post and its hours, each on a line. */
static void paint_turn(const Canvas *canvas, const Roster *roster, const RosterTurn *turn,
                       Box chip) {
  Colour ink = colour_legible_on(roster_value_colour(canvas->theme, roster, turn->shift));
  const RosterShift *shift = roster_shift(roster, turn->shift);
  g_autofree char *hours = roster_shift_hours_text(shift);
  const char *lines[3] = {shift->name};
  guint n_lines = 1;
  if (turn->post != ROSTER_NO_POST)
    lines[n_lines++] = roster_post(roster, turn->post)->name;
  if (hours != NULL)
    lines[n_lines++] = hours;
  roster_paint_chip(canvas, roster, turn->shift, chip, 4, box_inset(chip, 2));
  double height = (chip.height - 2) / n_lines;
  for (guint i = 0; i < n_lines; i++)
    canvas_text(canvas, (Box){chip.x + 2, chip.y + 1 + i * height, chip.width - 4, height},
                lines[i], MIN(lines[i] == hours ? 8.5 : 10, 0.9 * height), ink,
                TEXT_SHRINK | (lines[i] == hours ? 0 : TEXT_BOLD));
}

static guint count_lines(const RosterTurn *turn) { return turn->post != ROSTER_NO_POST ? 3 : 2; }

/* A duty with a post or with several shifts: a chip for each, one above the other. */
static void stamp_turns(const Canvas *canvas, guint number, Box room, gconstpointer data) {
  guint row = roster_stamp_row(number);
  HnValue value = roster_stamp_value(number);
  const Roster *roster = data;
  guint n_lines = 0;
  EACH_TURN (roster, row, value, turn)
    n_lines += count_lines(turn);
  double line = MIN(room.height / n_lines, 13), y = room.y + (room.height - n_lines * line) / 2;
  EACH_TURN (roster, row, value, turn) {
    paint_turn(canvas, roster, turn, (Box){room.x, y, room.width, count_lines(turn) * line - 1});
    y += count_lines(turn) * line;
  }
}

static void stamp_entry(const Canvas *canvas, guint entry, Box chip, gconstpointer data) {
  const Roster *roster = data;
  const Theme *theme = canvas->theme;
  if (entry == ROSTER_OFF || entry >= ENTRY_LEAVE) {
    const char *word = entry == ROSTER_OFF    ? roster_duty_name(roster, ROSTER_ANYONE, entry)
                       : entry == ENTRY_LEAVE ? _("Leave")
                                              : _("Absent");
    canvas_text(canvas, chip, word, 10, entry == ROSTER_OFF ? theme->faint : theme->ink, 0);
    return;
  }
  Colour ink = colour_legible_on(roster_value_colour(theme, roster, entry));
  g_autofree char *hours = roster_shift_hours_text(roster_shift(roster, entry));
  roster_paint_chip(canvas, roster, entry, chip, 4,
                    (Box){chip.x + 8, chip.y + 3, chip.width - 16, chip.height - 6});
  canvas_text(canvas, (Box){chip.x + 2, chip.y + (hours ? 2 : 8), chip.width - 4, 14},
              roster_duty_name(roster, ROSTER_ANYONE, entry), 10.5, ink, TEXT_BOLD | TEXT_SHRINK);
  canvas_text(canvas, (Box){chip.x, chip.y + 16, chip.width, 11}, hours, 8.5, ink, TEXT_SHRINK);
}

/* "Leave 09:00–13:00", or NULL if the person has no leave for part of that day. */
static char *part_leave_text(const Roster *roster, guint row, guint column) {
  for (guint index = 0; index < roster->rules->len && roster_is_current(roster); index++) {
    const RosterRule *rule = roster_rule(roster, index);
    if (rule->when.minutes == 0 || rule->kind->away == ROSTER_NOT_AWAY ||
        rule->weight != ROSTER_MUST || !roster_who_includes(roster, &rule->who, row) ||
        !roster_when_includes(roster, &rule->when, (gint)column))
      continue;
    RosterShift time = {.start = (gint)rule->when.start, .minutes = rule->when.minutes};
    g_autofree char *hours = roster_shift_hours_text(&time);
    return g_strjoin(" ", rule->kind->away == ROSTER_ON_LEAVE ? _("Leave") : _("Absent"), hours,
                     NULL);
  }
  return NULL;
}

static void fill_in_day(const RosterPages *pages, const Canvas *canvas, guint row, guint column,
                        const RosterRule *leave, Box box) {
  const Roster *roster = pages->roster;
  guint entry = value_at(pages, row, column);
  gboolean works = roster_is_duty(entry);
  if (!works && !roster_is_employed(roster, row, (gint)column)) {
    canvas_text(canvas, box_inset(box, 3), _("Not employed"), 8.5, canvas->theme->faint,
                TEXT_SHRINK);
    return;
  }
  if (leave != NULL && !works && leave->when.minutes == 0)
    entry = leave->kind->away == ROSTER_ON_LEAVE ? ENTRY_LEAVE : ENTRY_ABSENCE;
  if (entry >= ENTRY_LEAVE && entry != HN_NO_VALUE)
    canvas_text(canvas, (Box){box.x + 3, box.y + box.height / 2 + 7, box.width - 6, 11},
                leave->label, 8.5, canvas->theme->ink, 0);
  if (works && !hn_domain_has(roster_plain_values(roster), entry))
    stamps_paint(pages->stamps, canvas, stamp_turns, roster_stamp_number(roster, row, entry),
                 (Box){box.x + 3, box.y + 14, box.width - 6, box.height - 25}, roster);
  else if (entry != HN_NO_VALUE)
    stamps_paint(roster->shape == ROSTER_ROTATING ? NULL : pages->stamps, canvas, stamp_entry,
                 entry, (Box){box.x + 3, box.y + box.height / 2 - 14, box.width - 6, 30}, roster);

  const RosterHoliday *holiday = roster_holiday(roster, (gint)column);
  g_autofree char *change = roster_review_change_text(pages->review, row, column);
  g_autofree char *note =
      change != NULL ? g_strconcat("* ", change, NULL) : part_leave_text(roster, row, column);
  if (roster_cell_note(roster, row, column) != NULL) {
    g_autofree char *first = note;
    note = g_strconcat(first != NULL ? first : "", first != NULL ? " · " : "",
                       roster_cell_note(roster, row, column), NULL);
  }
  if (note == NULL && holiday != NULL)
    note = g_strdup(holiday->name != NULL ? holiday->name : _("Holiday"));
  canvas_text(canvas, (Box){box.x + 4, box.y + box.height - 13, box.width - 8, 11}, note, 7.5,
              canvas->theme->ink, TEXT_START);
}

/* Past the last column if the day lies outside the roster. */
static guint column_in_week(const Roster *roster, guint week, guint weekday) {
  return week * WEEK + weekday - roster_day_of_week(roster, 0);
}

static void stamp_blank_week(const Canvas *canvas, guint week, Box box, gconstpointer data) {
  const Roster *roster = data;
  for (guint weekday = 0; weekday < WEEK; weekday++) {
    guint column = column_in_week(roster, week, weekday);
    if (column >= roster->document.columns)
      continue;
    g_autofree char *date = roster_date_text(roster, (gint)column, language_date_format(DATE_DAY));
    paint_blank_day(roster, canvas, column, date, day_box(box, weekday));
  }
}

/* A week of a rotation is the same on everyone's page. */
static void stamp_rotating_week(const Canvas *canvas, guint row, Box box, gconstpointer data) {
  const RosterPages *pages = data;
  g_autofree char *label = roster_row_text(pages->roster, row);
  g_autofree const RosterRule **leave = roster_leave_of_row(pages->roster, row);
  for (guint weekday = 0; weekday < WEEK; weekday++) {
    paint_blank_day(pages->roster, canvas, weekday, label, day_box(box, weekday));
    fill_in_day(pages, canvas, row, weekday, leave[weekday], day_box(box, weekday));
  }
}

static void paint_dated_week(RosterPages *pages, const Canvas *canvas, guint row, guint week,
                             Box box) {
  const Roster *roster = pages->roster;
  if (pages->leave_row != row) {
    g_free(pages->leave);
    pages->leave = roster_leave_of_row(roster, row);
    pages->leave_row = row;
  }
  stamps_paint(pages->stamps, canvas, stamp_blank_week, week, box, roster);
  for (guint weekday = 0; weekday < WEEK; weekday++) {
    guint column = column_in_week(roster, week, weekday);
    if (column < roster->document.columns)
      fill_in_day(pages, canvas, row, column, pages->leave[column], day_box(box, weekday));
  }
}

/* Returns where it ends. */
static double paint_weeks(RosterPages *pages, const Canvas *canvas, guint person, guint first) {
  const Roster *roster = pages->roster;
  Box box = {0, PAGE_TITLE_HEIGHT + 20, pages->width};
  box.height =
      MIN((pages->height - box.y - PAGE_FOOT_HEIGHT - 40) / pages->weeks_a_page, MOST_WEEK_HEIGHT);
  for (guint weekday = 0; weekday < WEEK; weekday++) {
    g_autofree char *name = roster_weekday_text((roster->week_start + weekday) % WEEK);
    canvas_text(canvas, day_box((Box){0, box.y - 16, box.width, 14}, weekday), name, 9.5,
                canvas->theme->ink, TEXT_SHRINK);
  }
  for (guint week = first; week < MIN(first + pages->weeks_a_page, pages->n_weeks); week++) {
    if (roster->shape == ROSTER_ROTATING)
      stamps_paint(pages->stamps, canvas, stamp_rotating_week,
                   (person + week) % roster->document.rows, box, pages);
    else
      paint_dated_week(pages, canvas, person, week, box);
    box.y += box.height;
  }
  return box.y;
}

/* A day is a list of its stretches. Returns where it ends. */
static double paint_stretches(const RosterPages *pages, const Canvas *canvas, guint row) {
  const Roster *roster = pages->roster;
  guint columns = roster->document.columns, n_stretches = 1;
  for (guint column = 1; column < columns; column++)
    n_stretches += value_at(pages, row, column) != value_at(pages, row, column - 1);
  double y = PAGE_TITLE_HEIGHT + 10, height = MIN(26, (pages->height - y - 60) / n_stretches);
  for (guint first = 0, end = 1; first < columns; first = end++) {
    HnValue value = value_at(pages, row, first);
    while (end < columns && value_at(pages, row, end) == value)
      end++;
    if (!roster_is_duty(value))
      continue;
    RosterShift stretch = {.start = (gint)(roster->opens + first * ROSTER_QUARTER_MINUTES),
                           .minutes = (end - first) * ROSTER_QUARTER_MINUTES};
    g_autofree char *hours = roster_shift_hours_text(&stretch);
    HnValue activity = roster_first_shift(roster, row, value);
    Colour colour = roster_value_colour(canvas->theme, roster, activity);
    canvas_text(canvas, (Box){0, y, 90, height}, hours, height * 0.45, canvas->theme->ink,
                TEXT_START);
    roster_paint_chip(canvas, roster, activity, (Box){90, y + 1, 240, height - 2}, 4,
                      (Box){94, y + 1, 190, height - 2});
    canvas_text(canvas, (Box){98, y, 224, height}, roster_duty_name(roster, row, value),
                height * 0.45, colour_legible_on(colour), TEXT_START | TEXT_BOLD);
    y += height;
  }
  return y;
}

/* A gap in the cover is nobody's own business. */
static GArray *personal_remark_lines(const RosterPages *pages, guint row) {
  g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(RosterRemark));
  for (guint i = 0; i < pages->remarks->len; i++)
    if (g_array_index(pages->remarks, RosterRemark, i).row == row)
      g_array_append_val(own, g_array_index(pages->remarks, RosterRemark, i));
  return remark_lines_new(&pages->canvas, pages->roster, own, all_cells(pages), pages->width);
}

/* A first line and a fainter one. */
static GStrv totals_of(const RosterPages *pages, guint row) {
  if (!roster_has_days(pages->roster)) {
    g_autofree char *described = roster_describe_header(&pages->scene, SIDE_RIGHT, row);
    return g_strsplit(described, "\n", -1);
  }
  const RosterTotals *totals = &pages->review->score->totals[row];
  GStrv lines = g_new0(char *, 3);
  lines[0] = roster_hours_text(totals->minutes);
  lines[1] = g_strdup_printf(ngettext("%u day", "%u days", totals->worked), totals->worked);
  return lines;
}

static void paint_person(RosterPages *pages, const Canvas *canvas, guint page) {
  const Roster *roster = pages->roster;
  guint row = page / pages->pages_a_person, part = page % pages->pages_a_person;
  g_autofree char *period = period_text(pages, 0, roster->document.columns);
  g_autofree char *subtitle = roster->document.title
                                  ? g_strjoin(" · ", roster->document.title, period, NULL)
                                  : g_strdup(period);
  page_frame_paint(&(PageFrame){pages->width, pages->height, roster_person(roster, row)->name,
                                subtitle, .page = part, pages->pages_a_person},
                   canvas);
  guint first_day = part * pages->weeks_a_page * WEEK;
  double end =
      roster_has_days(roster)
          ? paint_personal_days(pages->review, canvas, row, first_day,
                                MIN(pages->weeks_a_page * WEEK, roster_n_days(roster) - first_day),
                                pages->width)
      : roster->shape == ROSTER_DAY ? paint_stretches(pages, canvas, row)
                                    : paint_weeks(pages, canvas, row, part * pages->weeks_a_page);
  if (roster->shape == ROSTER_ROTATING || part + 1 < pages->pages_a_person)
    return;
  g_auto(GStrv) lines = totals_of(pages, row);
  g_autofree char *counts = g_strjoinv(" · ", lines + 1);
  canvas_text(canvas, (Box){0, end + 8, pages->width, 14}, lines[0], 10, canvas->theme->ink,
              TEXT_START | TEXT_SHRINK);
  canvas_text(canvas, (Box){0, end + 22, pages->width, 14}, counts, 9, canvas->theme->faint,
              TEXT_START | TEXT_SHRINK);
  /* A day has room only for the start of a note. */
  g_autoptr(GArray) remarks = personal_remark_lines(pages, row);
  remark_lines_paint(canvas, remarks, 0,
                     (Box){0, end + 42, pages->width, pages->height - PAGE_FOOT_HEIGHT - end - 42});
}

static void paint_day(const RosterPages *pages, const Canvas *canvas, guint page) {
  g_autofree char *date = period_text(pages, day_pages_column(pages->days, page), 1);
  PageFrame frame = frame_of(pages, date, page);
  /* The date is what tells these pages apart on a wall. */
  frame.subtitle = frame.title;
  frame.title = date;
  frame.foot = _("Below the bars, a line shows how many are wanted. “1/2” is one person where two "
                 "are needed.");
  frame.n_pages = day_pages_count(pages->days);
  page_frame_paint(&frame, canvas);
  day_pages_paint(pages->days, canvas, page);
}

void roster_pages_paint(RosterPages *pages, cairo_t *cr, guint page) {
  pages->canvas.cr = cr;
  if (page < count_chart_pages(pages)) {
    (page < pages->n_down * pages->n_across ? paint_chart : paint_remarks)(pages, &pages->canvas,
                                                                           page);
    return;
  }
  page -= count_chart_pages(pages);
  guint n_days = pages->days != NULL ? day_pages_count(pages->days) : 0;
  if (page < n_days) {
    paint_day(pages, &pages->canvas, page);
    return;
  }
  page -= n_days;
  for (RosterView view = 0; view < ROSTER_N_VIEWS; view++) {
    guint count = pages->tables[view] != NULL ? table_pages_count(pages->tables[view]) : 0;
    if (page < count) {
      g_autofree char *period = period_text(pages, 0, pages->roster->document.columns);
      table_pages_paint(pages->tables[view], &pages->canvas, frame_of(pages, period, page));
      return;
    }
    page -= count;
  }
  paint_person(pages, &pages->canvas, page);
}
