/* The user's few choices that outlast a run. Each is a key, with its default, in
 * data/org.hence.Hence.gschema.xml. A boolean key reads as 0 or 1. */
#pragma once

#include <glib.h>

int preference_get(const char *name);

/* A value outside the key's range is passed over. */
void preference_set(const char *name, int value);

/* For a key that is a set of words. */
gboolean preference_has(const char *name, const char *word);
void preference_add(const char *name, const char *word);

/* Calls `changed` with `object` whenever the key changes, for as long as the object lives. */
void preference_follow(const char *name, void (*changed)(gpointer object), gpointer object);
