/* RosterRuleKind.hourly for the rules on rest. */
#pragma once

#include "puzzles/roster/document/rule.h"

extern const RosterRuleKind roster_hourly_rest, roster_hourly_unbroken_rest;
