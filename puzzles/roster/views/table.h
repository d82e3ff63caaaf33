/* The views of a roster other than its grid, as tables of text. The window, the pages and the
 * workbook each lay out any such table, so a view is stated once. */
#pragma once

#include "puzzles/roster/views/accounts.h"
#include "puzzles/roster/views/review.h"

typedef enum {
  ROSTER_VIEW_PEOPLE, /* the grid itself; only several days by the hour have a table of it */
  ROSTER_VIEW_POSTS,
  ROSTER_VIEW_DAYS,
  ROSTER_VIEW_TOTALS,
  ROSTER_N_VIEWS,
} RosterView;

const char *roster_view_id(RosterView view);
const char *roster_view_title(const Roster *roster, RosterView view); /* translated */
gboolean roster_has_view(const Roster *roster, RosterView view);

/* The first three are those of RosterCellFlags. */
typedef enum {
  ROSTER_LABEL_BROKEN = ROSTER_CELL_BROKEN, /* a must is not met */
  ROSTER_LABEL_CHANGED = ROSTER_CELL_CHANGED,
  ROSTER_LABEL_NOTED = ROSTER_CELL_NOTED,
  ROSTER_LABEL_UNEVEN = 1 << 3, /* a wish is missed, or a share is */
  ROSTER_LABEL_GAP = 1 << 4,    /* it stands for someone who is missing */
  ROSTER_LABEL_ALONE = 1 << 5,  /* it has lines of its own, as a sentence does */
  ROSTER_LABEL_FAINT = 1 << 6,
  ROSTER_LABEL_STRONG = 1 << 7,
} RosterLabelFlags;

/* A name, a figure or a sentence. */
typedef struct {
  const char *text; /* the table's; equal texts are one pointer */
  guint cell;       /* of the grid, or HN_NO_INDEX */
  RosterLabelFlags flags;
  HnValue shift; /* whose colour lies behind it, or ROSTER_OFF */
} RosterLabel;

typedef enum {
  ROSTER_FIGURE_NONE,
  ROSTER_FIGURE_WORKED, /* these eight are hours */
  ROSTER_FIGURE_CREDITED,
  ROSTER_FIGURE_EXCUSED,
  ROSTER_FIGURE_DUE,
  ROSTER_FIGURE_CARRIED,
  ROSTER_FIGURE_BALANCE,
  ROSTER_FIGURE_LEAVE_TAKEN,
  ROSTER_FIGURE_ALLOWANCE,
  ROSTER_FIGURE_DAYS_WORKED,
  ROSTER_FIGURE_DAYS_ON_LEAVE,
  ROSTER_FIGURE_DAYS_ABSENT,
  ROSTER_FIGURE_COUNT, /* these four are of a burden */
  ROSTER_FIGURE_EARLIER,
  ROSTER_FIGURE_IN_ALL,
  ROSTER_FIGURE_SHARE,
  ROSTER_FIGURE_PAY,
} RosterFigure;

/* Of a row or a column. Its texts are the table's. */
typedef struct {
  const char *title;
  const char *detail; /* a second line, or NULL */
  const char *group;  /* over the neighbours that have the same, or NULL */
  HnValue shift;      /* whose colour it has, or ROSTER_OFF */
  gboolean is_day;
  guint index; /* a day's column in the grid, or a person's row; HN_NO_INDEX for a row of sums */
  gboolean shaded;   /* a weekend day or a holiday */
  gboolean has_gap;  /* a day on which a must on cover is not met */
  gboolean optional; /* it is left out of a week in which it is empty */
  RosterFigure figure;
  RosterBurden burden;
} RosterHeading;

typedef enum {
  ROSTER_TABLE_WEEKS,   /* its columns are days, and a box has a label on each line */
  ROSTER_TABLE_TEXT,    /* labels run on, with commas between them */
  ROSTER_TABLE_FIGURES, /* a box has one number or none */
} RosterTableStyle;

typedef struct {
  Roster *roster;
  RosterTableStyle style;
  GArray *rows, *columns; /* RosterHeading */
  GPtrArray *boxes;       /* see roster_table_box() */
  GStringChunk *texts;
} RosterTable;

RosterTable *roster_table_new(const RosterReview *review, RosterView view);

/* The table of totals, for accounts that may span several periods: one for each row. */
RosterTable *roster_table_of_accounts(const Roster *roster, const RosterAccount *accounts);
void roster_table_free(RosterTable *table);

static inline const RosterHeading *roster_table_row(const RosterTable *table, guint row) {
  return &g_array_index(table->rows, RosterHeading, row);
}

static inline const RosterHeading *roster_table_column(const RosterTable *table, guint column) {
  return &g_array_index(table->columns, RosterHeading, column);
}

/* The labels in a box. */
const RosterLabel *roster_table_box(const RosterTable *table, guint row, guint column,
                                    guint *n_labels);

/* Does a row have anything in so many columns from the first? */
gboolean roster_table_has_any(const RosterTable *table, guint row, guint first, guint n_columns);

/* New strings: a heading with its group and its detail, and the labels of a box. */
char *roster_heading_text(const RosterHeading *heading);
char *roster_table_box_text(const RosterTable *table, guint row, guint column,
                            const char *separator);

/* The whole of it, with its columns lined up for a terminal. */
char *roster_table_text(const RosterTable *table);

/* The number under a heading of the totals, in hours where it is a time. FALSE if the person has
 * none. */
gboolean roster_account_figure(const RosterPerson *person, const RosterAccount *account,
                               const RosterHeading *heading, double *figure);

/* That of everyone together. */
double roster_accounts_sum(const Roster *roster, const RosterAccount *accounts,
                           const RosterHeading *heading);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterTable, roster_table_free)
