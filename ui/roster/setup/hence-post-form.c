#include "ui/roster/setup/forms.h"

#include "puzzles/roster/document/limits.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/rules/day-roles.h"
#include "puzzles/roster/rules/sessions.h"
#include "ui/roster/fields/sets.h"
#include "ui/roster/slots/slots.h"

const RosterSlot post_holders_slot = {"who", ROSTER_SLOT_WHO, offsetof(RosterRule, who)};

G_DECLARE_FINAL_TYPE(HencePostForm, hence_post_form, HENCE, POST_FORM, HenceForm)

struct _HencePostForm {
  HenceForm parent;
  GtkListBox *list, *shift_list;
  GtkWidget *name, *id, *site;
  ShiftSwitches shifts;
  HenceRuleEdit *holders; /* only its `who` is used */
  HenceRosterEditor *editor;
  guint post;       /* or HN_NO_INDEX */
  gboolean is_site; /* it only says where someone works, so its name is its site */
};

static char *initials_of(const char *name) {
  GString *initials = g_string_new(NULL);
  g_auto(GStrv) words = g_strsplit(name, " ", -1);
  for (char **word = words; *word != NULL; word++)
    if (g_unichar_isalnum(g_utf8_get_char(*word)))
      g_string_append_unichar(initials, g_unichar_toupper(g_utf8_get_char(*word)));
  return g_string_free(initials, FALSE);
}

static gboolean apply(HenceForm *form, GError **error) {
  HencePostForm *self = HENCE_POST_FORM(form);
  g_autoptr(Roster) edited = editor_copy(self->editor);
  g_autofree char *name = field_dup_text(self->name), *id = field_dup_text(self->id);
  HnDomain shifts = shift_switches_get(&self->shifts);
  if (name == NULL)
    return field_fail(error, _("The post needs a name."));
  if (shifts == 0)
    return field_fail(error, _("The post needs at least one shift."));
  if (self->post == HN_NO_INDEX && roster_add_post(edited, NULL, name, 0) == NULL)
    return field_fail(error, ROSTER_TOO_MANY_POSTS);
  guint index = MIN(self->post, edited->posts->len);
  if (id != NULL && !roster_set_post_id(edited, index, id))
    return field_fail(error, _("“%s” is used twice, or cannot be a post’s ID."), id);
  g_autofree char *initials = initials_of(name);
  if (id == NULL && self->post == HN_NO_INDEX)
    roster_set_post_id(edited, index, initials); /* if they are taken, the name has to do */
  RosterPost *post = roster_post(edited, index);
  g_free(post->name);
  post->name = g_steal_pointer(&name);
  g_free(post->site);
  post->site = field_dup_text(self->is_site ? self->name : self->site);
  roster_who_set(&post->who, self->holders->rule.who.type, self->holders->rule.who.name);
  /* A post for every shift is also for those that are added later, unless there is only one. */
  gboolean all = hn_domain_size(shifts) > 1 && shifts == roster_work_values(edited);
  post->shifts = all ? ROSTER_ANY_SHIFT : shifts;
  gboolean has_new_rule = edited->shape == ROSTER_DAY && roster_has_sites(edited) &&
                          !roster_has_sites(editor_roster(self->editor)) &&
                          roster_add_one_site(edited);
  gboolean needs_posts = roster_add_in_post(editor_roster(self->editor), edited);
  if (!editor_commit(self->editor, edited, error))
    return FALSE;
  if (needs_posts)
    editor_toast(self->editor, _("A rule was added that gives every shift a site."));
  if (has_new_rule)
    editor_toast(self->editor, _("A rule was added that keeps everyone at one site all day."));
  return TRUE;
}

static void open_form(HenceRosterEditor *editor, guint index, gboolean is_site) {
  const Roster *roster = editor_roster(editor);
  const RosterPost fresh = {.shifts = ROSTER_ANY_SHIFT};
  const RosterPost *post = index != HN_NO_INDEX ? roster_post(roster, index) : &fresh;
  HencePostForm *self = g_object_new(hence_post_form_get_type(), NULL);
  g_autoptr(HenceRuleEdit) holders = hence_rule_edit_new(roster, &(RosterRule){.who = post->who});
  self->editor = editor;
  self->post = index;
  self->is_site = is_site;
  hence_form_show_row(self->site, !is_site);
  if (is_site) {
    gtk_window_set_title(GTK_WINDOW(self), _("Site"));
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->name), _("Such as High Street"));
  }
  self->holders = rule_edit_keep(holders, self);
  field_set_text(self->name, post->name);
  field_set_text(self->site, post->site);
  if (post->id != NULL)
    g_object_set(self->id, "text", post->id, "placeholder-text", post->id, NULL);
  gtk_list_box_append(self->list,
                      hence_form_row_new(is_site ? _("Who May Work There") : _("Who May Hold It"),
                                         who_blank_new(holders, &post_holders_slot)));
  shift_switches_add(&self->shifts, self->shift_list, roster, roster_work_values(roster),
                     post->shifts);
  editor_present(editor, self, index == HN_NO_INDEX ? _("Add") : _("Apply"), self->name);
}

void post_form_open(HenceRosterEditor *editor, guint index) {
  const Roster *roster = editor_roster(editor);
  open_form(editor, index,
            roster_has_days(roster) && index != HN_NO_INDEX && roster_post_is_site(roster, index));
}

void site_form_open(HenceRosterEditor *editor, guint unused) {
  open_form(editor, HN_NO_INDEX, TRUE);
}

DEFINE_FORM(HencePostForm, hence_post_form, "setup/hence-post-form.ui", apply,
            CHILD(HencePostForm, list), CHILD(HencePostForm, shift_list),
            CHILD(HencePostForm, name), CHILD(HencePostForm, id), CHILD(HencePostForm, site))
