/* What a user has said about a table: how it is laid out, and what its codes mean. Whatever is left
 * at zero is worked out from the table. Strings belong to the Answers. */
#pragma once

#include "puzzles/roster/exchange/import.h"
#include "puzzles/roster/exchange/table.h"

#define ANSWERS_VERSION 1
#define ANSWERS_MAX_BYTES (1 << 20)
#define ANSWERS_MAX_ITEMS 4096 /* in each list */

typedef enum {
  LAYOUT_UNKNOWN,
  LAYOUT_PEOPLE_DOWN,   /* a row for each person, days across, and codes in the cells */
  LAYOUT_PEOPLE_ACROSS, /* a column for each person, days down */
  LAYOUT_DUTIES_DOWN,   /* a row for each duty, days across, and names in the cells */
  LAYOUT_DUTIES_ACROSS, /* a column for each duty, days down */
  LAYOUT_LIST,          /* a row for each shift, or for each range of dates */
  N_LAYOUTS,
} TableLayout;

/* What a cell is taken for. A whole row or column can be said to have any role but the first. */
typedef enum {
  CELL_EMPTY,
  CELL_LEFT_OUT,
  CELL_DATE,      /* or a part of one: a weekday, a month, a year */
  CELL_LAST_DATE, /* of a range, in a list */
  CELL_PERSON,    /* a name, or a part of one */
  CELL_ID,
  CELL_DUTY, /* a code, or the heading of a duty over names */
  CELL_POST,
  CELL_START,
  CELL_END,
  CELL_GRADE,
  CELL_GROUP, /* a section's heading too */
  CELL_HOURS, /* of a contract */
  CELL_KEY,
  CELL_HEADING, /* the title, or what a column is called */
  N_CELL_ROLES,
} CellRole;

/* "This row holds the dates." A row or column that is pointed at as CELL_PERSON and lies across the
 * days is that of one person, whom the reader had left out. */
typedef struct {
  char *sheet; /* its name, or NULL for every sheet */
  gboolean is_column;
  guint index; /* a column from 0, or a line from 1, as in Table */
  CellRole role;
  char *label; /* if not NULL, it is every row or column that starts with this, and not `index` */
} Pointer;

typedef enum {
  CODE_UNKNOWN,
  CODE_SHIFT,
  CODE_LEAVE,
  CODE_OFF,
  CODE_SPELLING, /* of another code; or of several on one day, as "E+L", or in a post, "D@charge" */
  CODE_NOTE,     /* it says nothing of who works, so the day is off */
  CODE_ABSENCE,  /* sickness */
  CODE_OPEN,     /* not yet decided, as "?" is */
  N_CODE_MEANINGS,
} CodeMeaning;

typedef struct {
  char *text; /* as in the cells; matched by table_key() */
  CodeMeaning meaning;
  char *name;    /* of a shift, or the type of leave; may be NULL */
  char *times;   /* of a shift: "07:30-20:00", or "07:00-11:00, 16:00-19:00"; may be NULL */
  char *same_as; /* for CODE_SPELLING */
  guint unpaid;  /* minutes of a shift's break */
  guint minutes; /* the length of a shift that has no times, or 0 */
} Code;

/* A name in the table that is another spelling of `same_as`; or, if that is NULL, is nobody's. */
typedef struct {
  char *text, *same_as;
} Alias;

typedef struct {
  TableLayout layout;
  DateOrder date_order;
  GArray *pointers;    /* Pointer */
  GArray *codes;       /* Code */
  GArray *aliases;     /* Alias */
  GHashTable *replies; /* to any other question, by its ID */
  GPtrArray *seen;     /* the codes that the user has looked at; only the window heeds them */

  /* These hold for one file, and are not kept for the next. */
  GPtrArray *sheets;  /* the names of those to read; if empty, all that hold a rota */
  guint year;         /* of the first date, where the table has none */
  guint32 first_date; /* as in spelling.h; it overrules the table's months and years */

  GHashTable *places; /* private: of the codes and the aliases, so change those only as below */
} Answers;

Answers *answers_new(void);
Answers *answers_copy(const Answers *answers);
void answers_free(Answers *answers);

/* Each copies its argument, and replaces what was said of the same thing. CELL_EMPTY and
 * CODE_UNKNOWN take an answer back. */
void answers_point(Answers *answers, const Pointer *pointer);
void answers_set_code(Answers *answers, const Code *code);
void answers_set_alias(Answers *answers, const char *text, const char *same_as);
void answers_set_reply(Answers *answers, const char *id, const char *reply);
void answers_merge(Answers *answers, const Answers *more);

const Code *answers_code(const Answers *answers, const char *text);   /* or NULL */
const Alias *answers_alias(const Answers *answers, const char *text); /* or NULL */
const char *answers_reply(const Answers *answers, const char *id);    /* or NULL */

Code code_copy(const Code *code);
void code_clear(Code *code);

/* As JSON, for --answers-file. */
Answers *answers_read(const Source *source, GError **error);
char *answers_write(const Answers *answers);
char *answers_write_line(const Answers *answers);

/* The user's own store. Answers are kept with the words of the tables that they were given for, and
 * found again for tables that share most of those: next month's. NULL if there are none. */
gboolean answers_keep(const Answers *answers, const GPtrArray *tables, GError **error);
Answers *answers_kept_for(const GPtrArray *tables);

/* Translated, for menus and legends. */
const char *layout_title(TableLayout layout);
const char *cell_role_title(CellRole role);
const char *code_meaning_title(CodeMeaning meaning);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Answers, answers_free)
