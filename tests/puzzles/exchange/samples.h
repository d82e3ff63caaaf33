/* Files made up on the spot. */
#pragma once

#include "puzzles/board/format.h"

/* A text file named t.csv. */
Source *sample_source(const char *text);

/* A workbook around one sheet's XML. Its shared string is "Ada L", and its cell formats 1 to 3 are
 * a date, a length of time and a percentage. */
Source *sample_workbook(const char *sheet);
