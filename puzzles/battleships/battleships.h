/* Solitaire Battleships: hide a fleet of straight ships in a grid, so that none touch, even at a
 * corner, and each row and column has its count of ship cells. */
#pragma once

#include "puzzles/board/kind.h"

enum { BATTLESHIPS_WATER, BATTLESHIPS_SHIP };

#define ONLY_WATER ((HnDomain)1 << BATTLESHIPS_WATER)
#define ONLY_SHIP ((HnDomain)1 << BATTLESHIPS_SHIP)

#define BATTLESHIPS_MOST_SIDE 500
#define BATTLESHIPS_NO_COUNT (-1)

/* What a cell holds, as a hint shows it. The numbers are those of the file format. */
typedef enum {
  PIECE_NONE,
  PIECE_WATER,
  PIECE_SINGLE,
  PIECE_LEFT,
  PIECE_RIGHT,
  PIECE_TOP,
  PIECE_BOTTOM,
  PIECE_MIDDLE,
  N_PIECES,
} Piece;

typedef struct {
  Document document;
  guint longest;
  guint *fleet;  /* how many ships have each length, from 0 to `longest` */
  gint *counts;  /* for each line: the rows, and then the columns */
  guint8 *hints; /* a Piece for each cell */
} Battleships;

extern const Kind battleships_kind;

/* With no ships, counts or hints yet. */
Battleships *battleships_new(guint rows, guint columns, guint longest);

static inline const Battleships *battleships_of(const Document *document) {
  return (const Battleships *)document;
}

/* Cells in a straight line. */
typedef struct {
  guint first, stride, length;
} Stretch;

static inline guint stretch_cell(Stretch stretch, guint index) {
  return stretch.first + index * stretch.stride;
}

guint battleships_n_lines(const Battleships *puzzle);
Stretch battleships_line(const Battleships *puzzle, guint line);

/* The cell so far down and across from another, or HN_NO_INDEX off the grid. */
guint battleships_neighbour(const Battleships *puzzle, guint cell, gint down, gint across);

/* New domains: those given, which may be NULL, with each hint's own cell set. */
HnDomain *battleships_with_hints(const Battleships *puzzle, const HnDomain *domains);

/* The shape of a cell as far as its hint or its neighbours tell; PIECE_NONE if they do not. */
Piece battleships_piece(const Battleships *puzzle, const HnDomain *domains, guint cell);

/* A new array like `fleet`, of the ships that are whole and closed off at both ends. */
guint *battleships_found(const Battleships *puzzle, const HnDomain *domains);

/* MiniZinc data, as in CSPLib problem 14. */
extern const Format battleships_dzn_format;
