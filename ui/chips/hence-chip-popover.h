/* Which values a chip of a pattern stands for, and how often. */
#pragma once

#include "ui/chips/hence-chips.h"

/* Changes the chip in place. Signals: changed (), removed (). */
GtkWidget *chip_popover_new(const ChipAlphabet *alphabet, Chip *chip);
