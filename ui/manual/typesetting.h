/* A page of the manual as widgets. Every paragraph, table cell and picture takes the focus, so the
 * arrows read through a page and a screen reader speaks each piece in turn. */
#pragma once

#include "ui/manual/manual.h"

#include <gtk/gtk.h>

typedef struct {
  const Manual *manual;
  const ManualPage *page;
  const char *const *words; /* to highlight; may be NULL */
  GCallback follow;         /* connected, swapped, to each label's "activate-link" */
  gpointer data;
} Typesetting;

/* A column of the page's blocks. */
GtkWidget *typeset_page(const Typesetting *typesetting);

/* The heading that a child of that column shows, or NULL. */
cmark_node *typeset_heading_of(GtkWidget *block);

/* Plain text as Pango markup, with `words`, which may be NULL, highlighted. */
void typeset_append_text(GString *markup, const char *text, const char *const *words);
