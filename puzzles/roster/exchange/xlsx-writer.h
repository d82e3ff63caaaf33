/* What the writers of a workbook's sheets share. */
#pragma once

#include "puzzles/roster/views/table.h"

#include <xlsxwriter.h>

enum { XLSX_TITLE_ROW, XLSX_HEADING_ROW, XLSX_FIRST_ROW }; /* of the roster's own sheet */

#define XLSX_WHITE 0xffffff
#define XLSX_SHADED 0xefefef
#define XLSX_HEADING 0xdddddd
#define XLSX_RED 0xb00010
#define XLSX_PALE_RED 0xffd4d4
#define XLSX_PALE_AMBER 0xffe8c2

typedef enum {
  XLSX_BOLD = 1 << 0,
  XLSX_CENTRED = 1 << 1, /* and shrunk to fit, unless it wraps */
  XLSX_WRAPPED = 1 << 2,
  XLSX_SMALL = 1 << 3,
  XLSX_UPRIGHT = 1 << 4,
  XLSX_WARNS = 1 << 5,   /* red text */
  XLSX_CHANGED = 1 << 6, /* a dashed frame */
  XLSX_FILLED = 1 << 7,  /* it has `fill` and a thin frame */
} XlsxStyle;

typedef struct {
  const RosterReview *review;
  const Roster *roster;
  lxw_workbook *book;
  GHashTable *formats;
  gboolean has_grades, has_ids; /* in columns before the names */
  guint first_day;              /* the sheet's column */
  GArray *duties;               /* roster_all_duties() */
} XlsxWriter;

/* With no `number_format` it is marked as text, so that a cell which looks like a formula stays
 * text when it is edited too. */
lxw_format *xlsx_format(XlsxWriter *writer, XlsxStyle style, guint32 fill,
                        const char *number_format);

/* These take any text at all. */
void xlsx_write_text(lxw_worksheet *sheet, guint row, guint column, const char *text,
                     lxw_format *format);
void xlsx_write_comment(lxw_worksheet *sheet, guint row, guint column, const char *text);

/* The figure is saved with the formula, for programs that do not calculate. Takes `formula`, which
 * may be NULL. One that a spreadsheet would refuse leaves only the figure. */
void xlsx_write_figure(lxw_worksheet *sheet, guint row, guint column, char *formula, double figure,
                       lxw_format *format);

/* xlsx-formulas.c. New formulas, without "=", over the cells of the roster's own sheet. */
char *xlsx_hours_formula(const XlsxWriter *writer, guint row);
char *xlsx_cover_formula(const XlsxWriter *writer, const RosterCoverLine *line, guint column);

/* The same for a box of the totals, which start at this cell of their sheet. NULL for a figure
 * that no cell of the roster changes. */
char *xlsx_total_formula(const XlsxWriter *writer, const RosterTable *table,
                         const RosterAccount *accounts, guint row, guint column, guint top,
                         guint left);

/* xlsx-grid.c: the roster's own sheet, and the key to its shifts. */
void xlsx_add_roster(XlsxWriter *writer);
void xlsx_add_key(XlsxWriter *writer);

/* xlsx-views.c: the sheets that are made from those, and are never read back. */
void xlsx_add_view(XlsxWriter *writer, RosterView view);
void xlsx_add_remarks(XlsxWriter *writer);

/* About how many lines a text takes in a column so many letters wide; and room for those in a row.
 */
guint xlsx_count_lines(const char *text, double width);
void xlsx_set_lines(lxw_worksheet *sheet, guint line, guint n_lines);
