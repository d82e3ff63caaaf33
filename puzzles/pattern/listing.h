/* Lists for the workbench's sentences. A long one ends with how many more there are. */
#pragma once

#include "puzzles/pattern/pattern.h"

/* All new, such as "a, b and c"; "1, 2 and 3" from guints; and "“d” and “v”", or with "or". */
char *listing_of(GPtrArray *items);
char *listing_of_numbers(const GArray *numbers);
char *listing_of_letters(const Pattern *pattern, HnDomain letters, gboolean any_of);

/* Such as "[01] 0 1", which in a sentence is clearer than a line with full stops. */
char *listing_of_line(const Pattern *pattern, const HnDomain *line);

/* Appends the sentence that says which letters a position loses, or that it loses none. */
void listing_tell_removed(GString *text, const Pattern *pattern, HnDomain removed);
