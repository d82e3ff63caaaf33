/* How a roster's rules become the engine's. Each of the user's rules has one part for every person,
 * day or window that it is about, so that a reason or a clash names only what matters. */
#pragma once

#include "puzzles/roster/document/private.h"

#include <hence/structure.h>

/* The cells that rules read in order: a person's row, or the whole cycle of a rotating roster. */
typedef struct {
  guint row; /* HN_NO_INDEX for a cycle */
  guint first_cell;
  gint length;
  const HnValue *history; /* the value at position -1 is the last */
  gint n_history;
} RosterLine;

RosterLine roster_line(const Roster *roster, guint row);

static inline gboolean roster_line_is_cycle(const RosterLine *line) {
  return line->row == HN_NO_INDEX;
}

/* Positions before the first and after the last wrap round. */
static inline guint roster_line_cell(const RosterLine *line, gint position) {
  return line->first_cell + (guint)roster_modulo(position, line->length);
}

/* The value at a negative position, or HN_NO_VALUE if the history does not go back so far. */
static inline HnValue roster_line_past(const RosterLine *line, gint position) {
  return -position <= line->n_history ? line->history[line->n_history + position] : HN_NO_VALUE;
}

/* A position's candidates: a day of the history has one, and a day beyond all knowledge none. */
HnDomain roster_line_domain(const RosterLine *line, const HnDomain *domains, gint position);

struct RosterPart {
  guint rule;       /* in roster->rules, then in the standing rules; HN_NO_INDEX if it is implied */
  guint row;        /* HN_NO_INDEX for cover, and throughout a rotating roster */
  gint first, last; /* positions; `first` may lie in the history */
  gint64 fixed;     /* of a sum: what the past adds, which its bounds already allow for */
  HnNfa *faults;    /* of a rule that has a machine: its automaton with a cost on each fault */
  gboolean dated;   /* its rule has one for each day or span, and its name tells `first` */
  gboolean surcharge; /* it only adds to the cost of the part before it, whose wish is squared */
  guint twin;         /* see dates.h */
  gint from, to; /* of a part that goes by the clock: minutes after the midnight before `first` */
};

typedef struct {
  GArray *parts;   /* RosterPart, for each rule of the model */
  guint *minutes;  /* worked, [column × n_values + plain shift] */
  GTimeZone *zone; /* held so that GLib does not read it again for each date */
  Board *dates;    /* see dates.h; NULL if no rule needs it */
  Board *unwaived; /* made when it is first needed: see waived.h */
} RosterOrigins;

static inline const Roster *roster_of_board(const Board *board) {
  return (const Roster *)board->document;
}

static inline const RosterPart *roster_part(const Board *board, guint part) {
  return &g_array_index(((const RosterOrigins *)board->origins)->parts, RosterPart, part);
}

/* roster_minutes_worked() for a column of the period, from the board's table. */
guint roster_board_minutes(const Board *board, guint row, guint column, HnValue value);

/* The rule behind a part, or NULL. It is the user's, or a standing rule: a must that says what the
 * document itself forbids, and that nobody can edit or waive. */
const RosterRule *roster_part_rule(const Board *board, guint part);
gboolean roster_part_is_standing(const Board *board, guint part);

/* The standing rules are built after the user's, and are numbered on from them. */
guint roster_n_standing_rules(const Roster *roster);
const RosterRule *roster_standing_rule(guint index);

/* A shallow copy of the part's rule that is about its person and its days alone. */
RosterRule roster_narrowed_rule(const Board *board, guint number);

/* The values that count towards a rule on cover. */
HnDomain roster_cover_values(const Roster *roster, guint row, const RosterRule *rule);
gboolean roster_part_is_must_cover(const Board *board, guint part);

static inline gint64 roster_common_divisor(gint64 a, gint64 b) {
  return b == 0 ? a : roster_common_divisor(b, a % b);
}

/* Kind.build, and the last step of it. */
gboolean roster_build(Board *board, GError **error);
void roster_declare_structure(Board *board);

/* Refuses a roster whose model would be too large, without building it. `n_terms`, which may be
 * NULL, gets about how large it would be. */
gboolean roster_check_size(const Roster *roster, double *n_terms, GError **error);
