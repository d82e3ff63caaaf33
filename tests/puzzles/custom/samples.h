/* What the tests of puzzles with their own rules share. */
#pragma once

#include "puzzles/board/questions.h"
#include "puzzles/custom/custom.h"
#include "tests/support/test.h"

/* Reads a file's text as "x.puzzle". */
Custom *puzzle_read(const char *text, GError **error);

/* The same for the members after "version", with ' for ". It must be sound. */
Custom *puzzle_of(const char *members);

char *puzzle_text(const Custom *puzzle);

Answer *solve_by_steps(Board *board);
