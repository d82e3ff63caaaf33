/* What the files of this folder share: a table's columns, and the requests that its rows make. */
#pragma once

#include "puzzles/roster/layout/account.h"
#include "puzzles/roster/requests/days.h"
#include "puzzles/roster/requests/requests.h"

#include <glib/gi18n.h>

typedef enum {
  FIELD_UNKNOWN,
  FIELD_COMMENT, /* from here to FIELD_TO_TIME, they are offered for a column that is not known */
  FIELD_KIND,
  FIELD_NAME,
  FIELD_DAYS, /* or the first of them */
  FIELD_LAST_DAY,
  FIELD_HOURS, /* shifts, parts of the day or times */
  FIELD_FROM_TIME,
  FIELD_TO_TIME,
  FIELD_GIVEN_NAME,
  FIELD_SURNAME,
  FIELD_ID,
  FIELD_EMAIL,
  FIELD_TIMESTAMP,
  FIELD_STATUS,
  FIELD_GRID, /* it is about the days that its heading names */
  FIELD_UNUSED,
  N_FIELDS,
} Field;

typedef struct {
  Field field;
  const char *heading;
  const char *days; /* of FIELD_GRID: the part of the heading that names them */
  Sort sort;        /* what the heading asks about, if it says */
  Hours hours;      /* that the heading names */
} Column;

typedef struct {
  guint row; /* the person's */
  Sort sort;
  Days days;
  Hours hours;
  const char *label;  /* a type of leave, or NULL */
  gboolean never;     /* SORT_AVAILABLE at no time of those days */
  gboolean exclusive; /* SORT_AVAILABLE on no day that the person has not named */
  gboolean whole;     /* it is of an answer about all days, which the next such answer replaces */
  gboolean replaced;
  gint64 sent; /* in seconds; 0 if the table does not say */
  Place place;
} Request;

typedef struct {
  Reading *reading;
  const Answers *answers;
  const Roster *roster; /* for days by the hour, their roster_calendar_frame() */
  Lexicon *lexicon;
  GHashTable *directory;
  GStringChunk *strings;
  GArray *requests; /* Request */

  /* The sheet that is being read. */
  guint sheet;
  const Table *table;
  guint first_row; /* below the headings */
  GArray *columns; /* Column */
  DateOrder order;
  guint topics;         /* bit 1 << Sort for what its title and its headings speak of */
  Sort blank;           /* what an empty cell of a grid is, or SORT_UNKNOWN to ask */
  const Roster *hourly; /* those days, or NULL */
} Form;

static inline Column *form_column(const Form *form, guint column) {
  return &g_array_index(form->columns, Column, column);
}

static inline Place form_place(const Form *form, const TableRow *row, guint column) {
  return (Place){form->sheet, row->line, column};
}

static inline const char *form_cell(const Form *form, const TableRow *row, guint column) {
  return column != HN_NO_INDEX ? table_shown_at(form->table, row->line, column) : "";
}

/* columns.c. FALSE if the sheet holds no requests; with `insists`, there is then a question. */
gboolean form_find_columns(Form *form, gboolean insists);
guint form_find(const Form *form, Field field); /* the first such column, or HN_NO_INDEX */
gboolean form_row_is_left_out(const Form *form, const TableRow *row);

/* respondents.c. The row of whoever a row is from, or HN_NO_INDEX once that has been dealt with. */
guint form_respondent(Form *form, const TableRow *row);

/* rows.c */
void form_read_rows(Form *form);

/* questions.c. A new ID for a question about a text, the same in any spelling. */
char *question_id(const char *topic, const char *text);

/* What the user has said that a wording asks for. If nothing yet, asks `question`. */
Sort form_ask_sort(Form *form, Place place, const char *id, const char *question);

/* Which shifts a wording is about, where its words leave that open: the likely ones are offered
 * first. Sets none for the whole day. FALSE if it had to ask. */
gboolean form_ask_shifts(Form *form, Place place, const char *text, HnDomain likely,
                         HnDomain *shifts);

/* For a cell that cannot be read: asks whether to go on without it, and leaves it out. */
void form_refuse(Form *form, Place place, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Leaves out the cells of a row, or those that have no role yet. */
void form_leave_out_row(Form *form, const TableRow *row, const char *reason, gboolean all);

/* replacing.c. Marks the requests, or splits off the days of them, that later answers replace. */
void form_replace(Form *form);

/* granting.c. Appends a RosterRule for each of the requests that were replaced, or were not. */
void form_make_rules(Form *form, gboolean replaced, GArray *rules);

/* By the hour, a morning starts with the opening and an evening ends with the closing; and so do
 * times that are open at one end. Only spans are left, cut to the opening hours. They may pass
 * midnight. */
void hours_settle_by_the_hour(Hours *hours, const Roster *days);

/* The IDs of rules begin with these, so that a later import knows which it may take away. */
#define REQUEST_PREFIX "asked"
#define WEEKLY_PREFIX "available"
