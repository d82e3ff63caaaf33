/* The nonogram's file formats. */
#pragma once

#include "puzzles/board/format.h"

extern const Format non_format;
extern const Format webpbn_format;
extern const Format nin_format;
extern const Format mk_format;
extern const Format cwd_format;
extern const Format olsak_format;
extern const Format gno_format;
extern const Format pattern_id_format;
extern const Format tournament_format;
extern const Format tournament_answers_format;
