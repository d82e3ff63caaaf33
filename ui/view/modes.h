/* Going between playing a puzzle and designing it. */
#pragma once

#include "ui/view/hence-view.h"

/* Adds the buttons and the key for the action "win.mode", which the caller has added. Its state is
 * "solve" or "design". */
void modes_add(HenceView *view);
