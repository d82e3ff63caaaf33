/* A rota as it was understood: what each cell was taken for, what was assumed, what is still to be
 * asked, and the roster that results. To correct it, change the Answers and read it again. Nothing
 * in a Reading changes, and all its sentences are translated. */
#pragma once

#include "puzzles/roster/layout/answers.h"

/* Tables, workbooks and calendars, read with no answers: any question is an error. */
extern const Format roster_table_format;

/* Fixes today's date, as "2027-03-01", for the years that tables leave out. */
#define READING_TODAY_VARIABLE "HENCE_TODAY"

/* The reply "yes" to this makes a new roster a week by the hour, with the demand that the table's
 * shifts meet. With "no", even one that Hence wrote is read as shifts by dates. */
#define READING_BY_THE_HOUR "by-the-hour"

typedef struct {
  guint sheet;  /* among the tables */
  guint line;   /* from 1, as in Table; 0 if it is about no one cell */
  guint column; /* from 0 */
} Place;

typedef struct {
  char *id, *name;
  char *grade;    /* may be NULL */
  GStrv groups;   /* never NULL */
  guint contract; /* minutes a week, or 0 */
  guint row;      /* in the roster, or HN_NO_INDEX */
  Place place;
} ReadPerson;

/* Each distinct text that stands for what somebody does on a day. */
typedef struct {
  Code code; /* as answered or understood; ready to be changed and given to answers_set_code() */
  guint count;
  gboolean answered;
  gboolean in_doubt; /* there is a question about it */
  Place place;       /* of the first */
} ReadCode;

/* Someone may have several on one date. A blank cell has none. */
typedef struct {
  guint person, code; /* indices */
  guint32 date;
  Place place;
} Entry;

typedef struct {
  char *text;
  Place place;
  gboolean is_warning; /* it must be seen, even by someone who reads no other */
} Remark;

typedef struct {
  char *label;
  Answers *answers; /* give it to answers_merge() */
} Choice;

typedef enum {
  QUESTION_LAYOUT, /* without choices, it is answered by pointing at rows and columns */
  QUESTION_SHEET,
  QUESTION_DATES,  /* Answers.first_date answers it too */
  QUESTION_CODE,   /* so does any answer about the code `subject` */
  QUESTION_PERSON, /* so does an Alias for the name `subject` */
  QUESTION_CELLS,
} QuestionTopic;

typedef struct {
  char *id; /* the same in every language, and from one reading to the next */
  QuestionTopic topic;
  char *text;
  char *subject; /* may be NULL */
  Place place;
  GArray *choices;     /* Choice; the likeliest first. There may be none. */
  gboolean asks_times; /* of the code `subject`: see HalfTimes */
} ReadQuestion;

typedef struct {
  GPtrArray *tables;  /* Table, one for each sheet */
  TableLayout layout; /* of the first rota that was found, or LAYOUT_UNKNOWN */
  gboolean is_plain;  /* it is laid out as Hence writes its own */
  gboolean has_times; /* most of its shifts are written as times: see READING_BY_THE_HOUR */
  guint32 first_date, last_date; /* 0 if there are none */
  GArray *people;                /* ReadPerson */
  GArray *codes;                 /* ReadCode */
  GArray *entries;               /* Entry */
  GArray *assumptions;           /* Remark */
  GArray *left_out;              /* Remark: one for each row, column or cell, with the reason */
  GArray *questions;             /* ReadQuestion. While there are any, `roster` is only a guess. */

  /* Filled in, with its leave; or NULL if nothing could be made, and then there is a question. For
   * a given problem it is a copy of that, with the table's cells as its marks. */
  Roster *roster;
  HnValue *values; /* of `roster`'s cells: HN_NO_VALUE for "?", and for someone who is not listed */

  struct Ledger *ledger; /* private: see account.h */
} Reading;

/* Reads what tables_read() gave, and keeps a reference to it. `answers` may be NULL. With a
 * `problem`, the table is read for that roster's people, dates and shifts. Any thread may call it.
 */
Reading *reading_new(GPtrArray *tables, const Answers *answers, const Roster *problem);
void reading_free(Reading *reading);

/* `reason` may be NULL. It is set for CELL_LEFT_OUT, and otherwise to NULL. */
CellRole reading_role(const Reading *reading, Place place, const char **reason);

/* "C7", or "March!C7" if there are several sheets; a new string. */
char *reading_place_text(const Reading *reading, Place place);

/* FALSE, with the first as a SOURCE_ERROR, if there are questions. */
gboolean reading_is_settled(const Reading *reading, const Source *source, GError **error);

/* For a settled reading of a problem: FALSE if a cell is open, or someone has no row. */
gboolean reading_is_complete(const Reading *reading, const Source *source, GError **error);

/* The values of a reading for this roster with no answers, to be freed with g_free(). It must be
 * settled, and unless `partial` complete. */
HnValue *roster_read_filled(const Roster *roster, const Source *source, gboolean partial,
                            GError **error);

/* Is it a file that reading_new() is for: a table, a workbook or a calendar? */
gboolean reading_suits(const Source *source);

guint32 reading_today(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reading, reading_free)
