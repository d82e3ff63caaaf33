/* The side page of Design mode: whether the puzzle is sound, how to mend it, and whose it is. */
#pragma once

#include "ui/nonogram/designer.h"

#define HENCE_TYPE_DESIGN_PAGE (hence_design_page_get_type())
G_DECLARE_FINAL_TYPE(HenceDesignPage, hence_design_page, HENCE, DESIGN_PAGE, AdwBin)

GtkWidget *hence_design_page_new(Designer *designer);

/* Checks the puzzle again in the background, or stops checking if the mode is off. */
void hence_design_page_refresh(HenceDesignPage *self);

void hence_design_page_close(HenceDesignPage *self);
