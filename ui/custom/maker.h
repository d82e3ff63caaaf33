/* What the parts of the Design mode of a puzzle with its own rules share. */
#pragma once

#include "puzzles/custom/custom.h"
#include "ui/extension/hence-host.h"

typedef struct Tools Tools;

typedef struct {
  HenceView *view;
  HenceWork *work;
  HenceGrid *grid;
  gboolean active;
  Tools *tools;
  GtkWidget *page;
} Maker;

const Custom *maker_puzzle(const Maker *maker);

/* Takes an edited copy, and makes a move of it. A player's marks go with the old rules. The first
 * leaves any error to the caller, and the second shows it. */
gboolean maker_try(Maker *maker, Custom *taken, GError **error);
void maker_commit(Maker *maker, Custom *taken);

/* tools.c: setting givens, drawing regions and picking cells */
Tools *tools_new(Maker *maker);
void tools_refresh(Tools *tools);
void tools_free(Tools *tools);

/* hence-rules-page.c: the verdict, and the list of rules */
GtkWidget *rules_page_new(Maker *maker);
void rules_page_refresh(GtkWidget *page);
void rules_page_close(GtkWidget *page);

/* hence-custom-rule-form.c: changes the rule at `index`, or with HN_NO_INDEX adds one like `rule`
 */
void custom_rule_form_open(Maker *maker, guint index, const CustomRule *rule);

/* A rule to begin from: it tests what the last one does, and has no cells or words yet. */
CustomRule maker_next_rule(const Maker *maker);

/* grid-forms.c */
void grid_form_open(Maker *maker);
void new_puzzle_form_open(HenceHost *host);
