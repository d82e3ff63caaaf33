/* The editors of a rule's slots. The rule form has a row for each type of slot, which names them.
 */
#pragma once

#include "puzzles/roster/document/pattern.h"
#include "ui/roster/slots/hence-rule-edit.h"

/* Blanks: what stands for a slot in the sentence. The last only shows the slot's words. */
GtkWidget *who_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);
GtkWidget *number_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);
GtkWidget *date_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);
GtkWidget *shifts_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);
GtkWidget *span_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);
GtkWidget *post_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);
GtkWidget *label_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);
GtkWidget *weekdays_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);
GtkWidget *words_blank_new(HenceRuleEdit *edit, const RosterSlot *slot);

/* For a number that may be ROSTER_NOT_GIVEN: its blank, and a switch that gives it. */
GtkWidget *optional_number_new(HenceRuleEdit *edit, const RosterSlot *slot);

/* Appends the rows for what a `when` seldom has: a list of dates, and perhaps times of day. */
void when_details_add(GtkListBox *times, GtkListBox *list, HenceRuleEdit *edit,
                      const RosterSlot *slot);

/* Panels: they go below the sentence, for the slots that are too large for it. */
GtkWidget *when_editor_new(HenceRuleEdit *edit);
GtkWidget *pattern_editor_new(HenceRuleEdit *edit);
GtkWidget *curve_editor_new(HenceRuleEdit *edit);

/* Lines that pass and fail, and the automaton. */
GtkWidget *rule_samples_new(HenceRuleEdit *edit);
