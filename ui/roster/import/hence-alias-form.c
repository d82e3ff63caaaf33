/* Whom a name in a table stands for. */
#include "ui/roster/import/preview-private.h"

G_DECLARE_FINAL_TYPE(HenceAliasForm, hence_alias_form, HENCE, ALIAS_FORM, HenceForm)

struct _HenceAliasForm {
  HenceForm parent;
  GtkDropDown *person;
  HencePreview *preview;
  char *name;
};

/* The first choice is nobody. */
static gboolean apply(HenceForm *form, GError **error) {
  HenceAliasForm *self = HENCE_ALIAS_FORM(form);
  const char *chosen = gtk_string_object_get_string(gtk_drop_down_get_selected_item(self->person));
  answers_set_alias(preview_change(self->preview), self->name,
                    gtk_drop_down_get_selected(self->person) > 0 ? chosen : NULL);
  preview_read(self->preview);
  return TRUE;
}

/* Those of the roster that the table is read for, or else the table's own. */
static GStrv people_to_choose(HencePreview *preview, const char *name) {
  const Roster *problem = preview->problem;
  const GArray *read = preview->reading->people;
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  g_strv_builder_add(names, _("Nobody: Leave It Out"));
  for (guint i = 0; i < (problem != NULL ? problem->people->len : read->len); i++) {
    const char *other =
        problem != NULL ? roster_person(problem, i)->name : g_array_index(read, ReadPerson, i).name;
    if (!g_str_equal(other, name))
      g_strv_builder_add(names, other);
  }
  return g_strv_builder_end(names);
}

void alias_form_open(HencePreview *preview, const char *name) {
  g_autofree char *title = g_strdup_printf(_("Who “%s” Is"), name);
  HenceAliasForm *self = g_object_new(hence_alias_form_get_type(), "title", title, NULL);
  self->preview = preview;
  self->name = object_keep(self, g_strdup(name), g_free);
  g_auto(GStrv) names = people_to_choose(preview, name);
  drop_down_fill(self->person, names, 0);
  hence_form_present(HENCE_FORM(self), GTK_WIDGET(preview), _("Apply"), self->person);
}

DEFINE_FORM(HenceAliasForm, hence_alias_form, "import/hence-alias-form.ui", apply,
            CHILD(HenceAliasForm, person))
