/* The formats that state a whole roster problem. */
#pragma once

#include "puzzles/board/format.h"

extern const Format roster_json_format;      /* our own */
extern const Format roster_benchmark_format; /* Curtois and Qu's shift scheduling instances */
extern const Format roster_rotating_format;  /* Musliu's rotating instances, as MiniZinc data */
extern const Format roster_demand_format;    /* demand in quarter hours, a document for each day */
