/* The state of one reading, and its steps in their order. Each is in the file that is named. */
#pragma once

#include "puzzles/roster/layout/breaks.h"
#include "puzzles/roster/layout/sheet.h"
#include "puzzles/roster/layout/times.h"

#define SURVEY_MAX_BLOCKS 2000
#define SURVEY_MAX_ENTRIES 3000000
#define SURVEY_MAX_CODES 4096
#define REPLY_YES "yes"
#define REPLY_NO "no"

/* The columns of one day, or of one range of days, and what their headings say. */
typedef struct {
  guint column, width;
  const Word *word, *last_word; /* the second is NULL unless it is a range */
  guint weekdays;               /* a bit for each GDateWeekday that it may be, or 0 */
  guint32 date, last;           /* 0 until it is dated, and if there is no such day */
} DaySlot;

typedef enum {
  HEADED_BY_WEEKDAYS,
  HEADED_BY_NUMBERS,
  HEADED_BY_DATES,
} HeadedBy;

/* How surely a row holds the days. */
typedef enum {
  CLAIM_NONE,
  CLAIM_NUMBERS, /* they may only count the people */
  CLAIM_SPARSE,  /* dates that are not day by day */
  CLAIM_WEEKDAYS,
  CLAIM_DAILY,
  CLAIM_POINTED,
} Claim;

/* The column of each thing that is said beside the days, or NOWHERE. */
typedef struct {
  guint name, surname, id, grade, group, hours;
  guint part;       /* it tells apart a person's rows: "Start", "End" */
  guint duty, post; /* of a row of names, or of a list */
  guint start, end, times;
  gboolean id_is_own; /* it is to be the person's ID in the roster */
  gboolean name_is_headed, duty_is_headed;
} Labels;

/* One row of days and the rows that it heads. In a list each slot is one of its rows, turned. */
typedef struct {
  Facing facing;
  TableLayout layout;
  gboolean layout_in_doubt;
  HeadedBy headed_by;
  Claim claim;
  GArray *slots; /* DaySlot */
  guint row, weekday_row, last_row,
      part_row;                /* of its headings; all but the first may be NOWHERE */
  guint top, body, end;        /* the first of the headings, and the rows below */
  guint left, right;           /* the columns that are its own */
  guint above;                 /* where its titles may begin, as the sheet stands */
  guint week_row, week_column; /* of a cell beside the days that dates them */
  Labels labels;
  guint32 first, last;
} DayBlock;

typedef struct {
  const char *name, *id, *grade, *group, *section; /* each may be NULL */
  gboolean id_is_own;
  guint contract;
  Place place;
} PersonSeen;

/* What a grid says of one person on one day. */
typedef struct {
  const char *key;
  guint sheet;
} DayListed;

/* What a key says of a code. */
typedef struct {
  char *name, *times; /* each may be NULL */
  Pay pay;
  const Word *code; /* as the key spells it; NULL if this was learnt from the cells */
} KeyLine;

/* A text beside someone's days. */
typedef struct {
  guint person;
  const Word *word;
  Place place;
} NoteSeen;

typedef struct {
  Reading *reading;
  const Answers *answers;
  const Roster *problem; /* may be NULL; for days by the hour, their roster_calendar_frame() */
  GHashTable *directory; /* of the problem */
  Words *words;
  GPtrArray *sheets;          /* WordSheet, of those that are looked at */
  GPtrArray *blocks;          /* DayBlock */
  GHashTable *people, *codes; /* a name's key, or a code's Word, to its index + 1 */
  GHashTable *days;           /* each day_key() that a grid has a cell for, to a DayListed */
  GHashTable *key;            /* a code's key to its KeyLine */
  GArray *notes;              /* NoteSeen */
  char *title;
  const Roster *hourly; /* those days, or NULL */
  gboolean by_the_hour; /* the cells are read as times, for those days or for new ones */
} Survey;

static inline DaySlot *block_slot(const DayBlock *block, guint index) {
  return &g_array_index(block->slots, DaySlot, index);
}

static inline gboolean layout_has_people_in_cells(TableLayout layout) {
  return layout == LAYOUT_DUTIES_DOWN || layout == LAYOUT_DUTIES_ACROSS;
}

static inline gboolean layout_has_codes_in_cells(TableLayout layout) {
  return layout == LAYOUT_PEOPLE_DOWN || layout == LAYOUT_PEOPLE_ACROSS;
}

static inline gboolean is_most(guint part, guint whole) { return 10 * part >= 7 * whole; }

static inline guint weekday_bit(guint32 date) { return 1U << ((date - 1) % 7 + G_DATE_MONDAY); }

/* axis.c: the rows that hold days. */
DayBlock *block_new(Facing facing, guint row, HeadedBy headed_by);
DayBlock *block_copy(const DayBlock *block);
void block_free(gpointer block);
gboolean block_find_days(DayBlock *block, gboolean is_lenient);
gboolean block_find_weekdays(DayBlock *block, guint row);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DayBlock, block_free)

/* blocks.c: DayBlock, for each such row of a sheet; perhaps none. */
GPtrArray *blocks_find(Facing facing);
void block_mark_headings(const DayBlock *block);

/* labels.c: what stands beside the days, and whether the cells hold codes or names. */
extern const Labels no_labels;
void blocks_choose_layout(Survey *survey, GPtrArray *blocks);
guint *labels_field(Labels *labels, CellRole pointed, const Word *heading);
PersonSeen labels_read_person(Survey *survey, const Labels *labels, Facing facing, guint row);
void labels_mark(const Labels *labels, Facing facing, guint row);
guint block_count_filled(const DayBlock *block, guint row, guint *n_numbers);
gboolean blocks_share_labels(const DayBlock *block, const DayBlock *other);

/* list.c. The first gives NULL if the sheet is no list. */
DayBlock *list_find(Survey *survey, const WordSheet *sheet);
void list_read(Survey *survey, const DayBlock *block);

/* timetable.c. The first gives NULL if the sheet is not one day's. Short duties that are only times
 * are held as periods, and entered together; for any other, periods_add() is FALSE. */
DayBlock *timetable_find(Survey *survey, const WordSheet *sheet);
GArray *periods_new(void);
gboolean periods_add(GArray *periods, guint person, const DaySlot *slot, const Word *duty,
                     Place place);
void periods_enter(Survey *survey, GArray *periods);

/* ditto.c */
void block_follow_dittos(const DayBlock *block);

/* quarters.c: a list of activities with their times, for a problem that is one day. */
gboolean survey_read_quarters(Survey *survey);

/* titles.c: what is said of the dates above a block, or in its sheet's name. */
typedef struct {
  gboolean has_date, is_last_day; /* "week ending" gives the last */
  DateFields date;
  guint month, year;  /* 0 where none is given */
  guint week;         /* its number in the year, or 0 */
  guint month_column; /* where that month stands over the days, or NOWHERE if it is for all */
  gboolean names_week;
  const char *text;
  Place place;
} Title;

Title block_title(Survey *survey, const DayBlock *block, gboolean opens_sheet);

/* dating.c. FALSE, for a problem, if the table is one grid that says nothing of its dates. */
gboolean survey_date_blocks(Survey *survey);

/* period.c: drops the blocks that are not wanted. FALSE if they make no period. */
gboolean survey_settle_period(Survey *survey);
void survey_drop_empty_sheets(Survey *survey);
void survey_drop_block(Survey *survey, guint index, const char *reason);
void survey_offer_sheets(Survey *survey, ReadQuestion *question);

/* rows.c and posts.c: the blocks of one sheet. */
void read_people_rows(Survey *survey, DayBlock *const *blocks, guint n_blocks);
void read_duty_rows(Survey *survey, DayBlock *const *blocks, guint n_blocks);
gboolean is_spaced_list(const char *text, guint fewest);
GStrv names_in_cell(Survey *survey, const Word *word);

/* cells.c: one person's days, in `n_rows` rows. If it `adds`, they may have other rows too. */
void read_days(Survey *survey, const DayBlock *block, guint row, guint n_rows, guint person,
               gboolean adds);
const Word *word_of_clocks(Survey *survey, const Word *start, const Word *end);
const Word *words_joined(Survey *survey, const Word *one, const char *between, const Word *other);

/* undated.c: a grid that only the problem's people and length can place. */
void survey_read_undated(Survey *survey);
gboolean survey_check_length(Survey *survey, const WordSheet *sheet, guint row, guint first_column,
                             guint end_column);

/* entries.c. A person is NOWHERE if the answers say that the name is nobody's. */
guint survey_person(Survey *survey, const PersonSeen *seen);
guint survey_row_of(const Survey *survey, const char *name); /* in the problem, or NOWHERE */
void survey_list_day(Survey *survey, guint person, guint32 date, const Word *word, guint sheet);
guint survey_code(Survey *survey, const Word *word, Place place);
void survey_enter(Survey *survey, guint person, guint32 first, guint32 last, const Word *code,
                  Place place);
gpointer day_key(guint person, guint32 date);
guint day_key_hash(gconstpointer key);
gboolean survey_wants(Survey *survey, const DayBlock *block, const DaySlot *slot, guint row);
gboolean survey_agreed(const Survey *survey, const char *id);

/* names.c */
void survey_check_names(Survey *survey);
gboolean name_is_of_bank(Survey *survey, const char *name);
/* notes.c. The first is TRUE if the cell may be a note about the person, and then leaves it
 * unmarked for a key to claim. The second gives those that are left to the people of a new roster.
 */
gboolean survey_see_note(Survey *survey, NoteSeen note, const Word *heading);
void survey_keep_notes(Survey *survey, Roster *roster);

/* key.c */
void survey_read_key(Survey *survey);
void key_line_free(gpointer line);

/* codes.c */
void survey_understand_codes(Survey *survey);
const ReadCode *survey_find_code(const Survey *survey, const char *text); /* or NULL */
void survey_ask_foreign_code(Survey *survey, const char *text, guint32 date, Place place);

/* assemble.c */
void survey_assemble(Survey *survey);

/* hours.c. The first sets `by_the_hour`. The second follows the assembly of a calendar in which
 * nobody works, and puts days by the hour in its place. */
void survey_choose_hours(Survey *survey);
void survey_fill_hours(Survey *survey);

/* checks.c */
void survey_check_roster(Survey *survey);
