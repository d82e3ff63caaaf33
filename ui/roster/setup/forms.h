/* The forms that change a roster, or begin one. An index of HN_NO_INDEX adds a new thing. */
#pragma once

#include "ui/extension/extension.h"
#include "ui/roster/editor/actions.h"

#define USUAL_WEIGHT 10

void new_roster_form_open(HenceHost *host);
void next_period_form_open(HenceRosterEditor *editor, guint unused);
gboolean availability_is_offered(const Roster *roster);
void availability_form_open(HenceRosterEditor *editor, guint row);
void site_form_open(HenceRosterEditor *editor, guint unused);
void by_the_hour_open(HenceRosterEditor *editor, guint unused);
void dates_form_open(HenceRosterEditor *editor, guint unused);
void upgrade_form_open(HenceRosterEditor *editor, guint unused);
void holiday_form_open(HenceRosterEditor *editor, guint index);
void person_form_open(HenceRosterEditor *editor, guint row);
void shift_form_open(HenceRosterEditor *editor, guint value);
void post_form_open(HenceRosterEditor *editor, guint index);
void law_form_open(HenceRosterEditor *editor, guint unused);
void rule_form_open(HenceRosterEditor *editor, const RosterRule *rule, guint index);

/* The parts of a split shift from the one at `first` on: "07:00–11:00, 16:00–19:00". */
char *shift_parts_text(const RosterShift *shift, guint first);

/* Its minutes on the clock, without those between its parts. */
guint shift_length(const RosterShift *shift);

/* The shifts that make a combination of two with this one. */
HnDomain shift_partners(const Roster *roster, HnValue shift);

/* Who may hold a post is chosen and worded as the subject of a rule is. */
extern const RosterSlot post_holders_slot;

/* As roster_rule_init(), but a wish if that is what this kind usually is. */
void rule_init_usual(RosterRule *rule, const Roster *roster, const RosterRuleKind *kind);

/* The rules are shared out among three pages. The chooser lists the kinds of one of them. */
typedef enum { SECTION_COVER, SECTION_RULES, SECTION_LEAVE } Section;
Section section_of(const Roster *roster, const RosterRuleKind *kind);
void rule_chooser_open(HenceRosterEditor *editor, guint section);

/* Rows of a spreadsheet, pasted or from a file. */
typedef enum { IMPORT_PEOPLE, IMPORT_LEAVE } ImportSubject;
void import_pasted(HenceRosterEditor *editor, guint subject);
void import_file(HenceRosterEditor *editor, guint subject);

/* Lets the selected cells be given leave and requests, and their person be edited. */
void cell_forms_attach(HenceRosterEditor *editor);

/* Adds the actions that open Set Up. "win.set-up-page" takes a page's name, such as "people". */
void setup_attach(HenceRosterEditor *editor);
