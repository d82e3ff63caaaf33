/* How many people are on each day, against how many the rules ask for, waived or not. There is a
 * line for each thing that the rules count, so one person short is one short on one line, however
 * many shifts or posts the rule names. */
#pragma once

#include "puzzles/roster/document/roster.h"

typedef enum {
  ROSTER_LINE_COVER,   /* what some rules count, or a shift that none does */
  ROSTER_LINE_SUMMARY, /* stands for several of those, where they are too many to show */
  ROSTER_LINE_GRADE,   /* those of one grade who are at work */
} RosterLineType;

/* Counts those of `who` who work one of the shifts, in the post unless that is ROSTER_NO_POST. */
typedef struct {
  HnDomain shifts;
  guint post;
  RosterWho who; /* its name is the roster's */
  RosterLineType type;
  gboolean by_clock;   /* a rule counts it by the time of day: its figure is of the worst stretch */
  gboolean summarised; /* a summary is shown in its place */
} RosterCoverLine;

typedef struct {
  guint present, wanted;
  guint missing, surplus; /* by the musts if one of them is not met, and otherwise by the wishes */
  gboolean must;          /* it is a must that is not met so far */
} RosterHeadcount;

typedef struct {
  GArray *lines;           /* RosterCoverLine */
  RosterHeadcount *counts; /* see roster_headcount() */
  gboolean *open;          /* for each column: it has an empty cell, which could fill a gap */
} RosterCoverage;

/* A new array of RosterCoverLine, by type and then in the order of the shifts. */
GArray *roster_cover_lines(const Roster *roster);

RosterCoverage *roster_coverage_new(const Board *board, const HnDomain *domains);
void roster_coverage_free(RosterCoverage *coverage);

static inline const RosterCoverLine *roster_cover_line(const GArray *lines, guint index) {
  return &g_array_index(lines, RosterCoverLine, index);
}

static inline RosterHeadcount *roster_headcount(const RosterCoverage *coverage, guint line,
                                                guint column) {
  return &coverage->counts[(gsize)column * coverage->lines->len + line];
}

/* Is a must on cover short in this column, with no empty cell left to make it up? */
gboolean roster_column_has_gap(const RosterCoverage *coverage, guint column);

/* The same for any column of the entry that starts here. */
gboolean roster_entry_has_gap(const Roster *roster, const RosterCoverage *coverage, guint column);

/* Does the line count this person when they work its shifts? */
gboolean roster_line_counts(const Roster *roster, const RosterCoverLine *line, guint row);

/* New strings: "Day or Early as In Charge, Registered", and "D/E · In Charge · Registered". */
char *roster_line_name(const Roster *roster, const RosterCoverLine *line);
char *roster_line_short_name(const Roster *roster, const RosterCoverLine *line);

/* "3" where the cover is met, "2/3" where it is short, and "4+" where there are too many. */
char *roster_headcount_text(const RosterHeadcount *count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterCoverage, roster_coverage_free)
