/* A pattern as a strip of chips, with a palette that adds to it. It goes with a field that holds
 * the same pattern as an expression: changing either changes the other. */
#pragma once

#include "puzzles/pattern/chips.h"

#include <gtk/gtk.h>

#define HENCE_TYPE_CHIPS (hence_chips_get_type())
G_DECLARE_FINAL_TYPE(HenceChips, hence_chips, HENCE, CHIPS, GtkBox)

/* What the chips stand for. Each function gets `data`, which must outlive the widget. */
typedef struct {
  HnDomain values;
  guint most_repeats;
  gboolean lists_zero_last;                                /* as a day off comes after the shifts */
  char *(*name)(gconstpointer data, HnDomain values);      /* a new string */
  GtkWidget *(*swatch)(gconstpointer data, HnValue value); /* may be NULL, for names alone */
  GArray *(*read)(gconstpointer data, const char *expression);          /* as chips_read() */
  char *(*write)(gconstpointer data, const Chip *chips, guint n_chips); /* as chips_write() */
  gconstpointer data;
} ChipAlphabet;

/* Once, before anything else. Copies the alphabet. */
void hence_chips_set_up(HenceChips *self, const ChipAlphabet *alphabet, GtkEditable *expression);

/* Adds a button to the palette. Without a `face`, it shows the name. */
void hence_chips_offer(HenceChips *self, HnDomain values, const char *name, GtkWidget *face);
