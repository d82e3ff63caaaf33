/* One of the bundled sets of rules on working time is chosen, knowing what it leaves out. */
#include "ui/roster/setup/forms.h"

#include "puzzles/roster/law/sets.h"

G_DECLARE_FINAL_TYPE(HenceLawForm, hence_law_form, HENCE, LAW_FORM, HenceForm)

struct _HenceLawForm {
  HenceForm parent;
  GtkDropDown *law;
  GtkWidget *description, *again;
  HenceRosterEditor *editor;
};

static const RosterLaw *law_chosen(const HenceLawForm *self) {
  return &roster_laws()[gtk_drop_down_get_selected(self->law)];
}

static void describe(HenceLawForm *self) {
  g_autofree char *text = roster_law_text(law_chosen(self), editor_roster(self->editor));
  gtk_label_set_text(GTK_LABEL(self->description), text);
  gtk_widget_set_visible(self->again,
                         roster_has_law(editor_roster(self->editor), law_chosen(self)));
  hence_form_make_room(self);
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceLawForm *self = HENCE_LAW_FORM(form);
  g_autoptr(Roster) edited = editor_copy(self->editor);
  return roster_add_law(edited, law_chosen(self), error) &&
         editor_commit(self->editor, edited, error);
}

void law_form_open(HenceRosterEditor *editor, guint unused) {
  HenceLawForm *self = g_object_new(hence_law_form_get_type(), NULL);
  self->editor = editor;
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (const RosterLaw *law = roster_laws(); law->id != NULL; law++)
    g_strv_builder_add(builder, _(law->name));
  g_auto(GStrv) names = g_strv_builder_end(builder);
  drop_down_fill(self->law, names, 0);
  control_set_name(self->law, _("Law or Contract"));
  describe(self);
  g_signal_connect_swapped(self->law, "notify::selected", G_CALLBACK(describe), self);
  editor_present(editor, self, _("Add"), self->law);
}

DEFINE_FORM(HenceLawForm, hence_law_form, "setup/hence-law-form.ui", apply,
            CHILD(HenceLawForm, law), CHILD(HenceLawForm, description), CHILD(HenceLawForm, again))
