/* All that is worked out about one state of a roster in order to show it. The window, the pages and
 * the workbook read the same review, so they cannot disagree about a gap. */
#pragma once

#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/rules/score.h"
#include "puzzles/roster/views/cover.h"

typedef enum {
  ROSTER_REVIEW_ON_SCREEN,
  ROSTER_REVIEW_HANDED_OUT, /* wishes are not judged, and changes are those new to the staff */
} RosterAudience;

typedef enum {
  ROSTER_CELL_BROKEN = 1 << 0, /* it breaks a must about its person, waived or not */
  ROSTER_CELL_CHANGED = 1 << 1,
  ROSTER_CELL_NOTED = 1 << 2,
} RosterCellFlags;

/* It is counted, and never changes. */
typedef struct {
  Board *board;
  const Roster *roster;
  HnDomain *domains;
  RosterScore *score;
  GArray *waived; /* RosterItem: see roster_waived_breaches() */
  RosterCoverage *coverage;
  GArray *changed;     /* RosterCellChange */
  guint changed_since; /* the version, or 0 before the first */
  guint8 *flags;       /* RosterCellFlags for each cell */
  guint *breaches;     /* for each row, of musts, waived or not */
} RosterReview;

/* `marks` and `limits` may be NULL. Returns NULL if it is interrupted. */
RosterReview *roster_review_new(Board *board, const Mark *marks, RosterAudience audience,
                                const HnLimits *limits);
RosterReview *roster_review_ref(RosterReview *review);
void roster_review_unref(RosterReview *review);

/* The value of a set cell, or HN_NO_VALUE. */
HnValue roster_review_value(const RosterReview *review, guint row, guint column);

/* Of several days by the hour: whether any of these columns is broken, and whether the day in which
 * they start has changed or has a note. Those two are flagged at its first column. */
RosterCellFlags roster_review_flags_in(const RosterReview *review, guint row, RosterRange range);

/* The places where a must is broken: first those that are not waived, and then those that are. */
guint roster_review_n_breaches(const RosterReview *review);
const RosterItem *roster_review_breach(const RosterReview *review, guint index);
char *roster_review_breach_text(const RosterReview *review, guint index);

/* "2 rules broken · 1 waived rule not met", or NULL if every must is met. */
char *roster_review_warning(const RosterReview *review);

/* For a key: what the mark on a changed cell means. A new string. */
char *roster_review_changes_key(const RosterReview *review);

/* "Was Early" for a cell that has changed, or NULL. */
char *roster_review_change_text(const RosterReview *review, guint row, guint column);

typedef enum {
  ROSTER_REMARK_BREACH,
  ROSTER_REMARK_NOTE,
  ROSTER_REMARK_CHANGE,
} RosterRemarkType;

/* Something that a chart has no room to say in its cells. */
typedef struct {
  RosterRemarkType type;
  guint row;         /* or HN_NO_INDEX */
  guint first, last; /* columns */
  char *text;        /* a breach's says whom and when it is about, and the others' do not */
} RosterRemark;

/* A new array of RosterRemark, by type and then by day. Past some hundreds of breaches, one remark
 * counts the rest. */
GArray *roster_review_remarks(const RosterReview *review);

/* With whom and when it is about; a new string. */
char *roster_remark_text(const Roster *roster, const RosterRemark *remark);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterReview, roster_review_unref)
