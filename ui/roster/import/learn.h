/* The rules that the open roster kept, to tick. */
#pragma once

#include "ui/roster/editor/actions.h"

void learn_attach(HenceRosterEditor *editor); /* adds "win.learn-rules" */
