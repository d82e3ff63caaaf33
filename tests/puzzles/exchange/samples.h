/* Files made up on the spot. */
#pragma once

#include "puzzles/board/format.h"

/* A text file named t.csv. */
Source *sample_source(const char *text);

/* A workbook around one sheet's XML. Its shared string is "Ada L", and its cell formats 1 to 3 are
 * a date, a length of time and a percentage. */
Source *sample_workbook(const char *sheet);

/* Each row of its tables as "LINE:cell|cell", then the merged cells as "A1:B2", what is left out as
 * "A1 (why) text" and what was assumed; or the message if the file is refused. */
char *sample_describe(const Source *source);
