/* A maximum flow, by Dinic's method, for the minimum cut that it leaves. */
#pragma once

#include <glib.h>

#define FLOW_SOURCE 0
#define FLOW_SINK 1
#define FLOW_UNLIMITED G_MAXINT

typedef struct Flow Flow;

Flow *flow_new(void); /* with its source and its sink */
void flow_free(Flow *flow);

guint flow_add_node(Flow *flow); /* returns its number */
void flow_add_edge(Flow *flow, guint from, guint to, gint capacity);

gint64 flow_maximise(Flow *flow);

/* Afterwards: could more get from the source to this node? */
gboolean flow_reaches(const Flow *flow, guint node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Flow, flow_free)
