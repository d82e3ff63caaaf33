/* A box that starts a new line when one is full, as words do. GtkFlowBox lines its children up in
 * columns, which a sentence cannot do with. */
#pragma once

#include <gtk/gtk.h>

#define HENCE_TYPE_FLOW (hence_flow_get_type())
G_DECLARE_FINAL_TYPE(HenceFlow, hence_flow, HENCE, FLOW, GtkBox)
