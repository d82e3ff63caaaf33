/* A roster or a rule set is written in the oldest version of its format that can hold it, so what
 * is written does not show how new a file this program can read. Other formats have one version. */
#pragma once

#define ROSTER_FORMAT_NAME "hence-roster"
#define ROSTER_RULE_SET_NAME "hence-rule-set"
#define NEWEST_ROSTER_VERSION 3 /* of both */
