/* A table as a dense grid of words, which can be looked at either way round. */
#pragma once

#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/layout/account.h"
#include "puzzles/roster/layout/lexicon.h"

#define SHEET_MAX_CELLS 6000000 /* rows by columns, the empty ones too */
#define NOWHERE HN_NO_INDEX

/* Whatever can be told of a text without looking around it. Each text has one. */
typedef struct Word {
  const char *text;
  const char *key; /* its table_key(); equal keys are the same pointer */
  guint letters, n_words;
  Terms is, has; /* as a whole, and in any of its words */
  gboolean has_digit, is_number;
  double number;
  gboolean is_date;
  DateFields date;
  const struct Word *until; /* the last date, if it is a range and `date` its first; or NULL */
  guint day, day_weekdays;  /* of "7" or "Mon 7" */
  guint8 *weekdays;         /* for each language, or NULL if it is a weekday in none */
  gboolean is_clock;        /* "7:30", and not a bare number */
  gboolean has_times, is_times;
  gboolean is_ditto;
} Word;

typedef struct Words Words;

Words *words_new(void);
void words_free(Words *words);
const Word *words_get(Words *words, const char *text);

static inline gboolean word_is_blank(const Word *word) { return *word->text == '\0'; }

/* A date that cannot be a number or a shift as well. */
gboolean word_is_sure_date(const Word *word);

/* Is it the kind of thing that says what somebody does, and not who they are? */
gboolean word_is_code(const Word *word);

/* Is it too long to be a name or a code, or put as a sentence? */
gboolean word_is_prose(const Word *word);

/* Each run of blank lines is one blank row. Merged cells all show their text. */
typedef struct {
  Reading *reading;
  guint index;
  const Table *table;
  guint size[2]; /* rows and columns */
  guint *lines;
  const Word **words;
  guint8 *is_copy;      /* of the first of some merged cells */
  CellRole *pointed[2]; /* what the user has said of each row and column */
  gboolean is_wanted;   /* the user has not chosen others instead */
  gboolean has_rota;
} WordSheet;

/* NULL if it is too large. What the answers leave out is marked so, and is blank here. */
WordSheet *word_sheet_new(Reading *reading, guint index, Words *words, const Answers *answers);
void word_sheet_free(WordSheet *sheet);

/* Has it the headings that tables_read() gives a calendar? */
gboolean sheet_is_calendar(const WordSheet *sheet);

/* Readers take days to run across. Where they run down, they look at the sheet turned. */
typedef struct {
  const WordSheet *sheet;
  gboolean turned;
} Facing;

static inline guint facing_rows(Facing facing) { return facing.sheet->size[facing.turned]; }
static inline guint facing_columns(Facing facing) { return facing.sheet->size[!facing.turned]; }

/* These take any row and column, NOWHERE too: beyond the sheet all is blank. */
const Word *word_at(Facing facing, guint row, guint column);
const Word *own_word_at(Facing facing, guint row, guint column);            /* blank for a copy */
void set_word_at(Facing facing, guint row, guint column, const Word *word); /* within it */
CellRole pointed_row(Facing facing, guint row);
CellRole pointed_column(Facing facing, guint column);
void mark_at(Facing facing, guint row, guint column, CellRole role);
void leave_out_at(Facing facing, guint row, guint column, const char *reason);

Place place_at(Facing facing, guint row, guint column);
gboolean row_is_blank(Facing facing, guint row);

/* Does a cell hold an error, or a formula without its result? */
gboolean is_unknown_at(Facing facing, guint row, guint column);
