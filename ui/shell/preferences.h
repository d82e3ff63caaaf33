/* The user's few choices that outlast a run. */
#pragma once

#include <glib.h>

int preference_get(const char *name, int otherwise);
void preference_set(const char *name, int value);
