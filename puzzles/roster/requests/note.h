/* What a note about a person says: "Earlies only", "No Weds (college)", "leaves 14/3". */
#pragma once

#include "puzzles/roster/requests/phrase.h"

typedef enum {
  CLAUSE_KEEP_OFF,
  CLAUSE_RATHER_NOT,
  CLAUSE_FIRST_DAY,
  CLAUSE_LAST_DAY,
} ClauseType;

typedef struct {
  ClauseType type;
  HnDomain shifts; /* to be kept off */
  guint8 weekdays; /* on which; 0 means every day */
  ClockSpan times; /* both 0 for all day */
  gint column;     /* of a first or a last day, perhaps outside the period */
} NoteClause;

/* Appends a NoteClause for each part that is understood. FALSE if some part is not. The row's
 * shifts tell which month a bare "15th" is in. */
gboolean note_read(const Roster *roster, Lexicon *lexicon, guint row, const char *text,
                   GArray *clauses);
