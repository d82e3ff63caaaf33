/* The workbook is laid out to be handed round: a title, frozen names and dates, the shifts'
 * colours, each person's hours, each day's cover, and a key on a second sheet. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/board/language.h"
#include "puzzles/io/disk.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/exchange/headings.h"
#include "puzzles/roster/exchange/table.h"

#include <archive.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>
#include <xlsxwriter.h>

enum { TITLE_ROW, HEADING_ROW, FIRST_ROW };

#define MOST_COLUMNS_A_PAGE 35
#define UPRIGHT_HEADING_HEIGHT 84 /* points */

typedef struct {
  const Roster *roster;
  lxw_workbook *book;
  gboolean has_grades, has_ids; /* in columns before the names */
  guint name_column;            /* the days come after it */
  lxw_worksheet *sheet;
  lxw_format *text, *bold, *weekend, *unemployed, *leave, *headings[2], *values[HN_MAX_VALUES];
} Writer;

/* Marked as text, so that a cell which looks like a formula stays text when it is edited too. */
static lxw_format *text_format(Writer *writer) {
  lxw_format *format = workbook_add_format(writer->book);
  format_set_num_format(format, "@");
  return format;
}

static lxw_format *cell_format(Writer *writer, guint32 rgb) {
  lxw_format *format = text_format(writer);
  format_set_align(format, LXW_ALIGN_CENTER);
  format_set_shrink(format);
  format_set_border(format, LXW_BORDER_THIN);
  format_set_border_color(format, 0xc0c0c0);
  format_set_bg_color(format, rgb != 0 ? rgb : LXW_COLOR_BLACK);
  if (3 * (rgb >> 16) + 6 * (rgb >> 8 & 0xff) + (rgb & 0xff) < 1400)
    format_set_font_color(format, LXW_COLOR_WHITE);
  return format;
}

/* With its headings upright, a month fits a screen and a page. */
static gboolean has_narrow_columns(const Roster *roster) { return roster->document.columns > 7; }

static gboolean has_own_ids(const Roster *roster) {
  for (guint row = 0; row < roster->document.rows; row++)
    if (!g_str_equal(roster_person(roster, row)->id, roster_person(roster, row)->name))
      return TRUE;
  return roster->shape == ROSTER_ROTATING;
}

static gboolean has_grades(const Roster *roster) {
  for (guint row = 0; row < roster->document.rows; row++)
    if (roster_person(roster, row)->grade != NULL)
      return TRUE;
  return FALSE;
}

static void add_formats(Writer *writer) {
  writer->text = text_format(writer);
  writer->bold = text_format(writer);
  format_set_bold(writer->bold);
  writer->weekend = cell_format(writer, 0xefefef);
  writer->unemployed = cell_format(writer, 0xc4c4c4);
  writer->leave = cell_format(writer, 0xffffff);
  format_set_text_wrap(writer->leave);
  format_set_font_size(writer->leave, 8);
  for (guint i = 0; i < G_N_ELEMENTS(writer->headings); i++) {
    writer->headings[i] = cell_format(writer, i ? 0xdddddd : 0xffffff);
    format_set_bold(writer->headings[i]);
    if (has_narrow_columns(writer->roster))
      format_set_rotation(writer->headings[i], 90);
    if (writer->roster->shape == ROSTER_CALENDAR)
      format_set_num_format(writer->headings[i], language_date_format(DATE_CELL));
  }
  writer->values[ROSTER_OFF] = cell_format(writer, 0xffffff);
  EACH_SHIFT (writer->roster, value)
    writer->values[value] = cell_format(writer, roster_shift_rgb(writer->roster, value));
}

static gboolean is_shaded(const Roster *roster, guint column) {
  return roster->shape != ROSTER_DAY &&
         (roster_is_weekend(roster, (gint)column) || roster_holiday(roster, (gint)column) != NULL);
}

static void write_headings(Writer *writer) {
  const Roster *roster = writer->roster;
  guint columns = roster->document.columns;
  if (roster->document.title != NULL)
    worksheet_write_string(writer->sheet, TITLE_ROW, 0, roster->document.title, writer->bold);
  if (writer->has_grades)
    worksheet_write_string(writer->sheet, HEADING_ROW, 0, _("Grade"), writer->bold);
  if (writer->has_ids)
    worksheet_write_string(writer->sheet, HEADING_ROW, writer->name_column - 1, _("ID"),
                           writer->bold);
  worksheet_write_string(writer->sheet, HEADING_ROW, writer->name_column, _("Name"), writer->bold);
  worksheet_write_string(writer->sheet, HEADING_ROW, writer->name_column + 1 + columns, _("Hours"),
                         writer->bold);
  for (guint column = 0; column < columns; column++) {
    lxw_format *format = writer->headings[is_shaded(roster, column)];
    if (roster->shape == ROSTER_CALENDAR) {
      GDate date = roster_date(roster, (gint)column);
      lxw_datetime day = {g_date_get_year(&date), g_date_get_month(&date), g_date_get_day(&date)};
      worksheet_write_datetime(writer->sheet, HEADING_ROW, writer->name_column + 1 + column, &day,
                               format);
    } else {
      g_autofree char *heading = heading_of_column(roster, column);
      worksheet_write_string(writer->sheet, HEADING_ROW, writer->name_column + 1 + column, heading,
                             format);
    }
  }
}

/* Any column has room for a plain shift, and for a longer duty only if it holds one. */
static glong longest_code(const Roster *roster, guint column) {
  glong code = 0;
  EACH_SHIFT (roster, shift)
    code = MAX(code, g_utf8_strlen(roster_shift(roster, shift)->id, -1));
  for (guint row = 0; row < roster->document.rows; row++) {
    HnValue value = roster_marked_value(roster, row, column);
    code = MAX(code, g_utf8_strlen(roster_cell_code(roster, row, value), -1));
  }
  return code;
}

static void set_day_widths(Writer *writer) {
  const Roster *roster = writer->roster;
  guint first = writer->name_column + 1, columns = roster->document.columns;
  g_autofree glong *widths = g_new(glong, columns);
  for (guint column = 0; column < columns; column++) {
    glong needed = longest_code(roster, column) + 2;
    widths[column] = has_narrow_columns(roster) ? CLAMP(needed, 5, 12) : 12;
  }
  for (guint from = 0, to = 0; from < columns; from = ++to) {
    while (to + 1 < columns && widths[to + 1] == widths[from])
      to++;
    worksheet_set_column(writer->sheet, first + from, first + to, (double)widths[from], NULL);
  }
}

static void lay_out(Writer *writer) {
  const Roster *roster = writer->roster;
  lxw_worksheet *sheet = writer->sheet;
  guint first = writer->name_column + 1, columns = roster->document.columns;
  glong id = 0;
  for (guint row = 0; row < roster->document.rows; row++)
    id = MAX(id, g_utf8_strlen(roster_person(roster, row)->id, -1));
  if (writer->has_grades)
    worksheet_set_column(sheet, 0, 0, 16, NULL);
  if (writer->has_ids)
    worksheet_set_column(sheet, writer->name_column - 1, writer->name_column - 1,
                         CLAMP(id + 2, 6, 24), NULL);
  worksheet_set_column(sheet, writer->name_column, writer->name_column, 24, NULL);
  set_day_widths(writer);
  if (has_narrow_columns(roster) && roster->shape == ROSTER_CALENDAR)
    worksheet_set_row(sheet, HEADING_ROW, UPRIGHT_HEADING_HEIGHT, NULL);
  worksheet_freeze_panes(sheet, FIRST_ROW, first);
  worksheet_set_landscape(sheet);
  worksheet_set_margins(sheet, 0.4, 0.4, 0.5, 0.5);
  worksheet_fit_to_pages(sheet, (columns + MOST_COLUMNS_A_PAGE - 1) / MOST_COLUMNS_A_PAGE, 0);
  worksheet_repeat_rows(sheet, TITLE_ROW, HEADING_ROW);
  worksheet_repeat_columns(sheet, 0, writer->name_column);
}

static void write_person(Writer *writer, guint row) {
  const Roster *roster = writer->roster;
  guint line = FIRST_ROW + row, minutes = 0;
  g_autofree char *name = roster_row_text(roster, row);
  g_autofree const RosterRule **leave = roster_leave_of_row(roster, row);
  if (roster_person(roster, row)->grade != NULL)
    worksheet_write_string(writer->sheet, line, 0, roster_person(roster, row)->grade, writer->text);
  if (writer->has_ids)
    worksheet_write_string(writer->sheet, line, writer->name_column - 1,
                           roster_person(roster, row)->id, writer->text);
  worksheet_write_string(writer->sheet, line, writer->name_column, name, writer->text);
  for (guint column = 0; column < roster->document.columns; column++) {
    HnValue value = roster_marked_value(roster, row, column);
    const char *code = roster_cell_code(roster, row, value);
    lxw_format *format = is_shaded(roster, column) ? writer->weekend : writer->values[ROSTER_OFF];
    g_autofree char *typed = NULL;
    if (roster_is_duty(value)) {
      format = writer->values[roster_first_shift(roster, row, value)];
      minutes += roster_minutes_worked(roster, row, (gint)column, value);
    } else if (!roster_is_employed(roster, row, (gint)column)) {
      format = writer->unemployed;
    } else if (value == ROSTER_OFF && leave[column] != NULL && leave[column]->label != NULL) {
      code = typed = g_strconcat(_("Leave"), ": ", leave[column]->label, NULL);
      format = writer->leave;
    } else if (value == ROSTER_OFF && leave[column] != NULL &&
               roster_find_shift(roster, _("Leave")) == HN_NO_VALUE) {
      code = _("Leave");
    }
    worksheet_write_string(writer->sheet, line, writer->name_column + 1 + column, code, format);
  }
  worksheet_write_number(writer->sheet, line, writer->name_column + 1 + roster->document.columns,
                         round(minutes * 100.0 / 60) / 100, NULL);
}

/* Counts those on one shift, in one post unless that is ROSTER_NO_POST. */
static void write_cover_line(Writer *writer, guint line, RosterTurn turn) {
  const Roster *roster = writer->roster;
  lxw_format *centred = workbook_add_format(writer->book);
  format_set_align(centred, LXW_ALIGN_CENTER);
  worksheet_write_string(writer->sheet, line, writer->name_column,
                         roster_name_of(roster, &(RosterDuty){1, {turn}}),
                         writer->values[turn.shift]);
  for (guint column = 0; column < roster->document.columns; column++) {
    guint present = 0;
    for (guint row = 0; row < roster->document.rows; row++) {
      HnValue value = roster_marked_value(roster, row, column);
      gboolean is_extra = turn.post == ROSTER_NO_POST && roster_person(roster, row)->supernumerary;
      present += roster_is_duty(value) && !is_extra &&
                 roster_count_turns(roster, row, value, hn_domain_of(turn.shift), turn.post) > 0;
    }
    worksheet_write_number(writer->sheet, line, writer->name_column + 1 + column, present, centred);
  }
}

static void write_cover(Writer *writer) {
  const Roster *roster = writer->roster;
  guint line = FIRST_ROW + roster->document.rows + 1;
  EACH_SHIFT (roster, shift)
    for (guint post = ROSTER_NO_POST; post <= roster->posts->len; post++)
      if (post == ROSTER_NO_POST || hn_domain_has(roster_post(roster, post)->shifts, shift))
        write_cover_line(writer, line++, (RosterTurn){shift, (guint8)post});
}

/* A split shift has a further start and end for each part. */
static void write_times(Writer *writer, lxw_worksheet *sheet, guint line,
                        const RosterShift *shift) {
  for (guint i = 0; i < MAX(shift->n_parts, 1) && shift->start != ROSTER_NO_TIME; i++) {
    RosterShiftPart part =
        shift->n_parts > 0 ? shift->parts[i] : (RosterShiftPart){0, shift->minutes};
    g_autofree char *start = roster_time_text((shift->start + part.from) % ROSTER_DAY_MINUTES);
    g_autofree char *end = roster_time_text((shift->start + part.to) % ROSTER_DAY_MINUTES);
    worksheet_write_string(sheet, line, 2 + 2 * i, start, writer->text);
    worksheet_write_string(sheet, line, 3 + 2 * i, end, writer->text);
  }
}

static void write_key(Writer *writer) {
  const Roster *roster = writer->roster;
  lxw_worksheet *sheet = workbook_add_worksheet(writer->book, _("Shifts"));
  const char *headings[] = {_("ID"), _("Shift"),
                            /* Translators: a column's heading: the time at which a shift starts. */
                            _("Starts"), _("Ends")};
  for (guint column = 0; column < G_N_ELEMENTS(headings); column++)
    worksheet_write_string(sheet, 0, column, headings[column], writer->bold);
  worksheet_set_column(sheet, 1, 1, 22, NULL);
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    worksheet_write_string(sheet, value, 0, shift->id, writer->values[value]);
    worksheet_write_string(sheet, value, 1, shift->name, writer->text);
    write_times(writer, sheet, value, shift);
  }
  if (roster->posts->len == 0)
    return;
  guint heading = roster->shifts->len + 2;
  worksheet_write_string(sheet, heading, 0, _("ID"), writer->bold);
  worksheet_write_string(sheet, heading, 1, _("Post"), writer->bold);
  for (guint post = 1; post <= roster->posts->len; post++) {
    g_autofree char *code = g_strconcat("@", roster_post(roster, post)->id, NULL);
    worksheet_write_string(sheet, heading + post, 0, code, writer->text);
    worksheet_write_string(sheet, heading + post, 1, roster_post(roster, post)->name, writer->text);
    if (roster_post(roster, post)->site != NULL)
      worksheet_write_string(sheet, heading + post, 2, roster_post(roster, post)->site,
                             writer->text);
  }
}

static lxw_error write_workbook(const Roster *roster, const char *path) {
  Writer writer = {
      roster, workbook_new_opt(path, &(lxw_workbook_options){.tmpdir = (char *)g_get_tmp_dir()}),
      has_grades(roster), has_own_ids(roster)};
  writer.name_column = (guint)(writer.has_grades + writer.has_ids);
  if (writer.book == NULL)
    return LXW_ERROR_MEMORY_MALLOC_FAILED;
  writer.sheet = workbook_add_worksheet(writer.book, _("Roster"));
  add_formats(&writer);
  lay_out(&writer);
  write_headings(&writer);
  for (guint row = 0; row < roster->document.rows; row++)
    write_person(&writer, row);
  write_cover(&writer);
  write_key(&writer);
  return workbook_close(writer.book);
}

static gboolean part_is_whole(struct archive *archive) {
  static const GMarkupParser ignoring;
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&ignoring, 0, NULL, NULL);
  char block[1 << 14];
  la_ssize_t length;
  while ((length = archive_read_data(archive, block, sizeof block)) > 0)
    if (!g_markup_parse_context_parse(context, block, length, NULL))
      return FALSE;
  return length == 0 && g_markup_parse_context_end_parse(context, NULL);
}

/* libxlsxwriter passes each part through a temporary file, and does not notice a full disk. */
static gboolean is_whole(const char *data, gsize size) {
  struct archive *archive = archive_read_new();
  struct archive_entry *entry;
  archive_read_support_format_zip_seekable(archive);
  int status = archive_read_open_memory(archive, data, size);
  while (status == ARCHIVE_OK && (status = archive_read_next_header(archive, &entry)) == ARCHIVE_OK)
    status = part_is_whole(archive) ? ARCHIVE_OK : ARCHIVE_FATAL;
  archive_read_free(archive);
  return status == ARCHIVE_EOF;
}

static GBytes *write_xlsx(Document *const *documents, guint n_documents, GPtrArray *losses,
                          GError **error) {
  const Roster *roster = roster_of(documents[0]);
  g_autofree char *path = NULL; /* this version of libxlsxwriter cannot write to memory */
  g_autofree char *data = NULL;
  gsize size = 0;
  int file = g_file_open_tmp("hence-XXXXXX.xlsx", &path, NULL);
  if (file >= 0) {
    g_close(file, NULL);
    file_survive_size_limit();
    if (write_workbook(roster, path) == LXW_NO_ERROR)
      g_file_get_contents(path, &data, &size, NULL);
    g_unlink(path);
  }
  if (data == NULL || !is_whole(data, size)) {
    g_autofree char *folder = g_filename_display_name(g_get_tmp_dir());
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED,
                _("The workbook could not be put together in %s, the folder for temporary files. "
                  "It may be full or read-only."),
                folder);
    return NULL;
  }
  if (roster->rules->len > 0)
    g_ptr_array_add(losses, g_strdup(_("A workbook holds who works when, but not the rules.")));
  return g_bytes_new_take(g_steal_pointer(&data), size);
}

const Format roster_xlsx_format = {
    .id = "roster-xlsx",
    .name = N_("Filled roster as a spreadsheet"),
    .extensions = "xlsx",
    .write = write_xlsx,
};
