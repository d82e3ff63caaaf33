/* A modal dialog with a list of settings, Cancel, and one button that goes on. It destroys itself
 * when it is cancelled; whoever handles `confirmed` destroys it otherwise.
 *
 * A short form is put together with the calls below. Any other is a subclass that has `apply` and a
 * template, whose children go one below the other.
 *
 * Signals:
 *   changed ()    one of its rows
 *   confirmed () */
#pragma once

#include "ui/base/hence-form-row.h"
#include "ui/base/job.h"

#include <adwaita.h>

#define HENCE_TYPE_FORM (hence_form_get_type())
G_DECLARE_DERIVABLE_TYPE(HenceForm, hence_form, HENCE, FORM, AdwWindow)

struct _HenceFormClass {
  AdwWindowClass parent;

  /* In place of `confirmed`. TRUE closes the form; FALSE keeps it open, and shows the error. */
  gboolean (*apply)(HenceForm *self, GError **error);
};

HenceForm *hence_form_new(GtkWidget *parent, const char *title, const char *verb);

/* Shows a subclass over the window of `parent`, with the focus on or in the widget `focus`. A form
 * that is only a list to choose from has no `verb`. */
void hence_form_present(HenceForm *self, GtkWidget *parent, const char *verb, gpointer focus);

/* Lets the form that a widget is in grow, as far as it may, to hold what has appeared. */
void hence_form_make_room(gpointer widget);

/* For a GtkExpander with a form's rarer settings: opening it brings them into sight. */
void hence_form_follow_expander(HenceForm *self, GtkExpander *expander);

/* New zeroed state that lasts as long as the form. `clear`, which may be NULL, frees its parts. */
gpointer hence_form_add_state(HenceForm *self, gsize size, GDestroyNotify clear);

/* Each adds a row and returns its control. `choices` ends with NULL. */
GtkSpinButton *hence_form_add_number(HenceForm *self, const char *title, int least, int most,
                                     int value);
GtkRange *hence_form_add_slider(HenceForm *self, const char *title, double value); /* 0 to 1 */
AdwComboRow *hence_form_add_choice(HenceForm *self, const char *title, const char *const *choices,
                                   guint chosen);
GtkSwitch *hence_form_add_switch(HenceForm *self, const char *title, gboolean on);
GtkEditable *hence_form_add_text(HenceForm *self, const char *title, const char *text, int most);

/* Goes before the list, and takes whatever room there is. */
void hence_form_set_picture(HenceForm *self, GtkWidget *picture);

/* Shows or hides the row of a control. */
void hence_form_show_row(gpointer control, gboolean shown);

/* Why the form was not applied, above all else in it; NULL takes that away. */
void hence_form_show_error(HenceForm *self, const char *message);

/* A line below the list, or NULL. */
void hence_form_set_note(HenceForm *self, const char *text, gboolean is_error);
void hence_form_set_ready(HenceForm *self, gboolean ready);

/* Runs a job that ends with the form. Until hence_form_end_job(), the rows are locked, a bar shows
 * progress, and Cancel is Stop. */
void hence_form_start_job(HenceForm *self, const JobType *type, gpointer owner, gpointer input);
void hence_form_set_progress(HenceForm *self, double fraction);
void hence_form_end_job(HenceForm *self);
