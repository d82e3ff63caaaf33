/* What a family of rules is written with. A family is one file, which lists its kinds in an array
 * that ends with {0}. docs/contributing.md says how to add a kind. */
#pragma once

#include "puzzles/roster/rules/builder.h"
#include "puzzles/roster/rules/deduction.h"
#include "puzzles/roster/rules/judge.h"

// clang-format off
#define CALENDAR (1 << ROSTER_CALENDAR)
#define ROTATING (1 << ROSTER_ROTATING)
#define DAY (1 << ROSTER_DAY)
#define HOURLY ROSTER_HOURLY_SHAPES
#define QUARTERLY (DAY | HOURLY)
#define WEEKS (CALENDAR | ROTATING)

#define SLOT(key, type, field) {key, ROSTER_SLOT_##type, offsetof(RosterRule, field)}
#define NUMBER(key, type, index, least, most, usual) \
  {key, ROSTER_SLOT_##type, offsetof(RosterRule, numbers[index]), least, most, usual}

#define WHO SLOT("who", WHO, who)
#define POOL SLOT("who", POOL, who)
#define PERSON SLOT("who", PERSON, who)
#define SHIFTS SLOT("shifts", SHIFTS, shifts)
#define WHEN SLOT("when", WHEN, when)
#define SPAN SLOT("span", SPAN, span)
#define POST {"post", ROSTER_SLOT_POST, offsetof(RosterRule, post), .optional = TRUE, .title = N_("Post")}
#define CLOCK(key, index, usual) NUMBER(key, CLOCK, index, 0, ROSTER_DAY_MINUTES - 1, usual)
#define DAYS(usual) NUMBER("days", DAYS, 0, 1, ROSTER_MAX_DAYS, usual)
#define HOURS(key, index, usual) \
  NUMBER(key, HOURS, index, 0, ROSTER_MAX_DAYS * ROSTER_DAY_MINUTES, (usual) * 60)
// clang-format on

extern const RosterRuleKind roster_run_kinds[], roster_rest_kinds[], roster_count_kinds[],
    roster_weekend_kinds[], roster_cover_kinds[], roster_pair_kinds[], roster_fairness_kinds[],
    roster_pattern_kinds[], roster_request_kinds[], roster_working_day_kinds[],
    roster_demand_kinds[], roster_clock_kinds[], roster_occurrence_kinds[], roster_staffing_kinds[],
    roster_day_shift_kinds[], roster_day_role_kinds[], roster_premium_kinds[],
    roster_rotation_kinds[], roster_session_kinds[], roster_shop_kinds[];
