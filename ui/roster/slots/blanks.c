/* The blanks of a rule's sentence. Each reads as the words that it stands for. */
#include "ui/roster/slots/slots.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/exchange/clock-text.h"
#include "puzzles/roster/exchange/spelling.h"
#include "ui/roster/fields/sets.h"

#include <math.h>

#define WORKING_DAY_MINUTES (7 * 60 + 30)
#define MOST_SUGGESTIONS 10
#define WEEK_HOURS (7 * 24)

typedef struct {
  HenceRuleEdit *edit;
  const RosterSlot *slot;
  gpointer field; /* the slot's, in the edit's rule */
  GtkWidget *widget;
  GArray *choices; /* RosterWho, for a drop-down of them */
} Blank;

static Blank *blank_new(gpointer widget, HenceRuleEdit *edit, const RosterSlot *slot) {
  Blank blank = {rule_edit_keep(edit, widget), slot, roster_slot_field(&edit->rule, slot), widget};
  return object_keep(widget, g_memdup2(&blank, sizeof blank), g_free);
}

/* The slot's words, if its field held this value. */
static char *text_with(const Blank *blank, gconstpointer value, gsize size) {
  RosterRule sample = blank->edit->rule;
  memcpy(roster_slot_field(&sample, blank->slot), value, size);
  return roster_slot_text(blank->edit->roster, &sample, blank->slot);
}

static void who_clear(gpointer who) { g_free(((RosterWho *)who)->name); }

static void offer_who(GArray *choices, RosterWhoType type, const char *name) {
  g_array_append_val(choices, ((RosterWho){type, g_strdup(name)}));
}

static GArray *who_choices(const Roster *roster, const RosterSlot *slot) {
  RosterSlotType type = slot->type;
  /* Cover is never asked of one person, but those whom someone works with may be just one. */
  gboolean one_will_do = type != ROSTER_SLOT_POOL || slot->offset == offsetof(RosterRule, other);
  GArray *choices = g_array_new(FALSE, FALSE, sizeof(RosterWho));
  g_array_set_clear_func(choices, who_clear);
  if (type != ROSTER_SLOT_PERSON)
    offer_who(choices, ROSTER_WHO_EVERYONE, NULL);
  if (roster->shape == ROSTER_ROTATING)
    return choices;
  g_auto(GStrv) groups = roster_groups(roster), skills = roster_skills(roster);
  for (char **group = groups; type != ROSTER_SLOT_PERSON && *group != NULL; group++)
    offer_who(choices, ROSTER_WHO_GROUP, *group);
  for (char **skill = skills; type != ROSTER_SLOT_PERSON && *skill != NULL; skill++)
    offer_who(choices, ROSTER_WHO_SKILL, *skill);
  for (guint row = 0; one_will_do && row < roster->people->len; row++)
    offer_who(choices, ROSTER_WHO_PERSON, roster_person(roster, row)->id);
  return choices;
}

static void on_who_chosen(GtkDropDown *drop_down, GParamSpec *property, const Blank *blank) {
  guint selected = gtk_drop_down_get_selected(drop_down);
  if (selected >= blank->choices->len)
    return;
  const RosterWho *who = &g_array_index(blank->choices, RosterWho, selected);
  roster_who_set(blank->field, who->type, who->name);
  rule_edit_changed(blank->edit);
}

GtkWidget *who_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  GtkWidget *widget = g_object_new(GTK_TYPE_DROP_DOWN, "valign", GTK_ALIGN_CENTER, NULL);
  Blank *blank = blank_new(widget, edit, slot);
  GArray *choices = who_choices(edit->roster, slot);
  blank->choices = object_keep(widget, choices, (GDestroyNotify)g_array_unref);
  const RosterWho *present = blank->field;
  guint selected = 0;
  for (; selected < choices->len; selected++) {
    const RosterWho *who = &g_array_index(choices, RosterWho, selected);
    if (who->type == present->type && g_strcmp0(who->name, present->name) == 0)
      break;
  }
  if (selected == choices->len) /* a group that nobody is in any more */
    offer_who(choices, present->type, present->name);
  g_auto(GStrv) labels = g_new0(char *, choices->len + 1);
  for (guint i = 0; i < choices->len; i++)
    labels[i] = text_with(blank, &g_array_index(choices, RosterWho, i), sizeof(RosterWho));
  drop_down_fill(GTK_DROP_DOWN(widget), labels, selected);
  control_set_name(widget, blank->field == &edit->rule.other ? _("With Whom") : _("Who"));
  g_signal_connect(widget, "notify::selected", G_CALLBACK(on_who_chosen), blank);
  return widget;
}

static guint number_in(GtkSpinButton *spin) { return lround(gtk_spin_button_get_value(spin)); }

static void on_number_changed(GtkSpinButton *spin, const Blank *blank) {
  *(guint *)blank->field = number_in(spin);
  rule_edit_changed(blank->edit);
}

static char *number_text(const Blank *blank, guint number) {
  return text_with(blank, &number, sizeof number);
}

static gboolean on_number_output(GtkSpinButton *spin, const Blank *blank) {
  g_autofree char *text = number_text(blank, number_in(spin));
  if (strcmp(text, gtk_editable_get_text(GTK_EDITABLE(spin))) != 0)
    gtk_editable_set_text(GTK_EDITABLE(spin), text);
  return TRUE;
}

/* Money is kept in hundredths. Hours are kept in minutes, and may be typed as those. */
static guint scale_of(const RosterSlot *slot, const char *unit) {
  if (slot->type == ROSTER_SLOT_MONEY)
    return 100;
  return slot->type == ROSTER_SLOT_HOURS && *unit != 'm' ? 60 : 1;
}

/* Money is shown as "12,500", which must not be read back as twelve and a half. It has two decimals
 * at most, so whatever comes before three digits only parts the thousands. */
static char *without_thousands(const RosterSlot *slot, const char *text) {
  if (slot->type != ROSTER_SLOT_MONEY)
    return g_strdup(text);
  g_autoptr(GRegex) separator = g_regex_new("(?<=\\d)\\D(?=\\d{3})", 0, 0, NULL);
  return g_regex_replace_literal(separator, text, -1, 0, "", 0, NULL);
}

/* The field shows "5 days" and takes "6". */
static int on_number_input(GtkSpinButton *spin, double *value, const Blank *blank) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(spin));
  g_autofree char *shown = number_text(blank, number_in(spin));
  text += strspn(text, " ");
  g_autofree char *plain = without_thousands(blank->slot, text);
  g_autofree char *digits = g_strndup(plain, strspn(plain, "0123456789.,:"));
  const char *unit = plain + strlen(digits) + strspn(plain + strlen(digits), " ");
  double number;
  guint time;
  *value = gtk_spin_button_get_value(spin);
  if (blank->slot->type == ROSTER_SLOT_CLOCK)
    *value = clock_read(text, &time) ? time % ROSTER_DAY_MINUTES : *value;
  else if (strcmp(text, shown) != 0 && number_read(digits, &number) == NUMBER_READ)
    *value = number * scale_of(blank->slot, unit);
  return TRUE;
}

static guint step_of(const Roster *roster, const RosterSlot *slot) {
  if (slot->type == ROSTER_SLOT_HOURS || slot->type == ROSTER_SLOT_CLOCK)
    return roster->shape == ROSTER_DAY ? ROSTER_QUARTER_MINUTES : 30;
  return slot->type == ROSTER_SLOT_MONEY ? 100 * 100 : slot->type == ROSTER_SLOT_PERCENT ? 5 : 1;
}

static const char *name_of_number(const RosterSlot *slot) {
  if (slot->type == ROSTER_SLOT_CLOCK)
    return _("Time of Day");
  if (slot->type == ROSTER_SLOT_MONEY || slot->type == ROSTER_SLOT_PERCENT)
    return _("How Much");
  return slot->type == ROSTER_SLOT_HOURS ? _("How Long") : _("How Many");
}

GtkWidget *number_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  gboolean hours = slot->type == ROSTER_SLOT_HOURS;
  guint number = *(guint *)roster_slot_field(&edit->rule, slot);
  if (number == ROSTER_NOT_GIVEN)
    number = hours ? WORKING_DAY_MINUTES : 1;
  GtkSpinButton *spin = spin_new(slot->least, slot->most, step_of(edit->roster, slot), number);
  Blank *blank = blank_new(spin, edit, slot);
  /* It has room for a long amount with its unit, in this language. */
  g_autofree char *longest = number_text(blank, hours                               ? 37 * 60 + 30
                                                : slot->type == ROSTER_SLOT_MONEY   ? 9999999
                                                : slot->type == ROSTER_SLOT_PERCENT ? 1000
                                                                                    : 10);
  int width = MAX((int)g_utf8_strlen(longest, -1), 3);
  g_object_set(spin, "numeric", FALSE, "width-chars", width, "max-width-chars", width, NULL);
  widget_set_label(GTK_WIDGET(spin), name_of_number(slot));
  g_signal_connect(spin, "input", G_CALLBACK(on_number_input), blank);
  g_signal_connect(spin, "output", G_CALLBACK(on_number_output), blank);
  g_signal_connect(spin, "value-changed", G_CALLBACK(on_number_changed), blank);
  on_number_output(spin, blank);
  return GTK_WIDGET(spin);
}

static void on_given(GtkWidget *given, GParamSpec *property, const Blank *blank) {
  GtkSpinButton *spin = GTK_SPIN_BUTTON(gtk_widget_get_prev_sibling(given));
  *(guint *)blank->field =
      gtk_switch_get_active(GTK_SWITCH(given)) ? number_in(spin) : ROSTER_NOT_GIVEN;
  rule_edit_changed(blank->edit);
}

GtkWidget *optional_number_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  GtkWidget *spin = number_blank_new(edit, slot);
  widget_set_label(spin, _(slot->title));
  if (slot->usual != ROSTER_NOT_GIVEN)
    return spin;
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *given = g_object_new(GTK_TYPE_SWITCH, "active", roster_slot_is_set(&edit->rule, slot),
                                  "valign", GTK_ALIGN_CENTER, NULL);
  control_set_name(given, _(slot->title));
  g_object_bind_property(given, "active", spin, "visible", G_BINDING_SYNC_CREATE);
  g_signal_connect(given, "notify::active", G_CALLBACK(on_given), blank_new(given, edit, slot));
  gtk_box_append(GTK_BOX(box), spin);
  gtk_box_append(GTK_BOX(box), given);
  return box;
}

/* Only an optional slot may have none, which is then the first choice. */
static guint first_post_offered(const RosterSlot *slot) {
  return slot->optional ? ROSTER_NO_POST : 1;
}

static void on_post_chosen(GtkDropDown *drop_down, GParamSpec *property, const Blank *blank) {
  const Roster *roster = blank->edit->roster;
  guint post = gtk_drop_down_get_selected(drop_down) + first_post_offered(blank->slot);
  g_clear_pointer((char **)blank->field, g_free);
  if (post != ROSTER_NO_POST && post <= roster->posts->len)
    *(char **)blank->field = g_strdup(roster_post(roster, post)->id);
  rule_edit_changed(blank->edit);
}

GtkWidget *post_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  const Roster *roster = edit->roster;
  GtkWidget *widget = g_object_new(GTK_TYPE_DROP_DOWN, "valign", GTK_ALIGN_CENTER, NULL);
  guint first = first_post_offered(slot);
  g_auto(GStrv) labels = g_new0(char *, roster->posts->len + 2);
  for (guint post = first; post <= roster->posts->len; post++)
    labels[post - first] =
        post != ROSTER_NO_POST ? roster_post_label(roster, post) : g_strdup(_("Any or None"));
  drop_down_fill(GTK_DROP_DOWN(widget), labels,
                 MAX(roster_rule_post(roster, &edit->rule), first) - first);
  control_set_name(widget, _("Post"));
  g_signal_connect(widget, "notify::selected", G_CALLBACK(on_post_chosen),
                   blank_new(widget, edit, slot));
  return widget;
}

typedef struct {
  HnDomain *values, bit, all_shifts;
  void (*changed)(gpointer data);
  gpointer data;
} Check;

/* With every shift ticked, the rule also takes in those that are added later. */
static void on_shift_toggled(GtkCheckButton *button, Check *check) {
  HnDomain values = *check->values & (check->all_shifts | ROSTER_OFF_ONLY);
  values = gtk_check_button_get_active(button) ? values | check->bit : values & ~check->bit;
  if (hn_domain_size(values & check->all_shifts) > 1 &&
      (values & check->all_shifts) == check->all_shifts)
    values |= ROSTER_ANY_SHIFT;
  *check->values = values;
  check->changed(check->data);
}

static void add_check(GtkWidget *box, const Roster *roster, HnValue value, Check check) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_CHECK_BUTTON, "label", roster_duty_name(roster, ROSTER_ANYONE, value),
                   "active", hn_domain_has(*check.values, value), NULL);
  check.bit = hn_domain_of(value);
  g_signal_connect(button, "toggled", G_CALLBACK(on_shift_toggled),
                   object_keep(button, g_memdup2(&check, sizeof check), g_free));
  gtk_box_append(GTK_BOX(box), button);
}

/* Check buttons for the roster's shifts, which keep `*values` up to date and then call `changed`.
 */
static GtkWidget *shift_checks_new(const Roster *roster, HnDomain *values,
                                   void (*changed)(gpointer data), gpointer data) {
  GtkWidget *box = column_new(0);
  Check check = {values, 0, roster_plain_values(roster) & ROSTER_ANY_SHIFT, changed, data};
  EACH_SHIFT (roster, value)
    add_check(box, roster, value, check);
  GtkWidget *viewport =
      g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", box, NULL);
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand",
                      TRUE, "focusable", FALSE, "propagate-natural-height", TRUE,
                      "max-content-height", 260, "child", viewport, NULL);
}

typedef struct {
  HenceRuleEdit *edit;
  RosterSpanType type;
  GtkCheckButton *button;
  guint *length; /* in the edit's rule, for a window */
} SpanChoice;

static void on_span_toggled(GtkCheckButton *button, const SpanChoice *choice) {
  if (!gtk_check_button_get_active(button))
    return;
  choice->edit->rule.span.type = choice->type;
  rule_edit_changed(choice->edit);
}

static void on_window_changed(GtkSpinButton *spin, const SpanChoice *choice) {
  *choice->length = number_in(spin);
  gtk_check_button_set_active(choice->button, TRUE);
  rule_edit_changed(choice->edit);
}

static SpanChoice *add_span_choice(GtkWidget *box, HenceRuleEdit *edit, RosterSpanType type,
                                   const char *label) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_CHECK_BUTTON, "label", label, "group", gtk_widget_get_first_child(box),
                   "active", edit->rule.span.type == type, NULL);
  SpanChoice *choice = object_keep(button, g_new0(SpanChoice, 1), g_free);
  *choice = (SpanChoice){edit, type, GTK_CHECK_BUTTON(button)};
  g_signal_connect(button, "toggled", G_CALLBACK(on_span_toggled), choice);
  gtk_box_append(GTK_BOX(box), button);
  return choice;
}

static void add_window_length(GtkWidget *box, SpanChoice *choice) {
  gboolean hours = choice->type == ROSTER_SPAN_HOURS;
  RosterSpan *span = &choice->edit->rule.span;
  choice->length = hours ? &span->hours : &span->days;
  if (*choice->length == 0)
    *choice->length = hours ? WEEK_HOURS : 7;
  GtkWidget *spin = GTK_WIDGET(spin_new(1, ROSTER_MAX_DAYS * (hours ? 24 : 1), 1, *choice->length));
  widget_set_label(spin, hours ? _("Hours") : _("Days"));
  g_signal_connect(spin, "value-changed", G_CALLBACK(on_window_changed), choice);
  gtk_box_append(GTK_BOX(box), spin);
}

static GtkWidget *span_choices_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  g_autofree char *weekday = roster_weekday_text(edit->roster->week_start);
  /* Translators: %s is the weekday on which the weeks start. */
  g_autofree char *weekly = g_strdup_printf(_("Each week from %s"), weekday);
  GtkWidget *box = column_new(2);
  add_span_choice(box, edit, ROSTER_SPAN_PERIOD, _("Over the whole roster"));
  add_span_choice(box, edit, ROSTER_SPAN_WEEK, weekly);
  add_window_length(
      box, add_span_choice(box, edit, ROSTER_SPAN_WINDOW, _("In any run of this many days:")));
  if (slot->by_clock && roster_has_dates(edit->roster))
    add_window_length(box, add_span_choice(box, edit, ROSTER_SPAN_HOURS,
                                           _("In any stretch of this many hours:")));
  return box;
}

typedef struct {
  const RosterSlot *slot;
  GtkWidget *label, *button; /* the button that the label is on, or NULL */
} Words;

static void show_words(HenceRuleEdit *edit, const Words *words) {
  g_autofree char *text = roster_slot_text(edit->roster, &edit->rule, words->slot);
  gtk_label_set_text(GTK_LABEL(words->label), *text != '\0' ? text : "…");
  if (words->button != NULL)
    control_set_name(words->button, text);
}

/* Keeps a label reading as the slot does, for as long as the label lasts. */
static void follow_words(HenceRuleEdit *edit, Words words) {
  Words *kept = object_keep(words.label, g_memdup2(&words, sizeof words), g_free);
  GClosure *closure = g_cclosure_new(G_CALLBACK(show_words), kept, NULL);
  g_object_watch_closure(G_OBJECT(words.label), closure);
  g_signal_connect_closure(edit, "changed", closure, FALSE);
  show_words(edit, kept);
}

GtkWidget *words_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  GtkWidget *label = paragraph_new(NULL, "heading");
  follow_words(edit, (Words){slot, label});
  return label;
}

static GtkWidget *menu_blank_new(HenceRuleEdit *edit, const RosterSlot *slot, GtkWidget *content) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  GtkWidget *button =
      g_object_new(GTK_TYPE_MENU_BUTTON, "child", label, "always-show-arrow", TRUE, "popover",
                   g_object_new(GTK_TYPE_POPOVER, "child", content, NULL), NULL);
  follow_words(rule_edit_keep(edit, button), (Words){slot, label, button});
  return button;
}

static void on_shifts_changed(gpointer edit) { rule_edit_changed(edit); }

GtkWidget *shifts_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  HnDomain *shifts = roster_slot_field(&edit->rule, slot);
  return menu_blank_new(edit, slot,
                        shift_checks_new(edit->roster, shifts, on_shifts_changed, edit));
}

GtkWidget *span_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  return roster_is_one_day(edit->roster) ? words_blank_new(edit, slot)
                                         : menu_blank_new(edit, slot, span_choices_new(edit, slot));
}

/* An optional slot with the roster's own weekend is unset, and follows that should it change. */
static void on_weekend_toggled(const Blank *blank) {
  guint8 weekdays = weekday_buttons_get(blank->widget);
  *(guint8 *)blank->field =
      blank->slot->optional && weekdays == blank->edit->roster->weekend ? 0 : weekdays;
  rule_edit_changed(blank->edit);
}

static gboolean has_no_weekday(GtkWidget *box, GError **error) {
  return weekday_buttons_get(box) == 0 &&
         !field_fail(error, _("Choose at least one day of the week."));
}

GtkWidget *weekdays_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 2, "valign", GTK_ALIGN_CENTER, NULL);
  Blank *blank = blank_new(box, edit, slot);
  guint8 own = *(guint8 *)blank->field;
  weekday_buttons_add(box, edit->roster, own != 0 ? own : edit->roster->weekend);
  weekday_buttons_connect(box, G_CALLBACK(on_weekend_toggled), blank);
  g_signal_connect_object(edit, "checking", G_CALLBACK(has_no_weekday), box, G_CONNECT_SWAPPED);
  return box;
}

static void on_label_typed(const Blank *blank) {
  g_free(*(char **)blank->field);
  *(char **)blank->field = field_dup_text(blank->widget);
  rule_edit_changed(blank->edit);
}

static void on_label_picked(GtkWidget *button, GtkWidget *entry) {
  field_set_text(entry, gtk_button_get_label(GTK_BUTTON(button)));
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER)));
}

static void suggest(GPtrArray *labels, const char *label) {
  if (label != NULL && labels->len < MOST_SUGGESTIONS &&
      !g_ptr_array_find_with_equal_func(labels, label, g_str_equal, NULL))
    g_ptr_array_add(labels, (gpointer)label);
}

/* Those that rules of this kind already have, and the usual types of leave. */
static GPtrArray *label_suggestions(const Roster *roster, const RosterRuleKind *kind) {
  GPtrArray *labels = g_ptr_array_new();
  if (kind->away == ROSTER_ON_LEAVE) {
    suggest(labels, _("Annual Leave"));
    suggest(labels, _("Study Day"));
  }
  for (guint i = 0; i < roster->rules->len; i++)
    if (roster_rule(roster, i)->kind == kind)
      suggest(labels, roster_rule(roster, i)->label);
  return labels;
}

GtkWidget *label_blank_new(HenceRuleEdit *edit, const RosterSlot *slot) {
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, NULL);
  Blank *blank = blank_new(entry, edit, slot);
  field_set_text(entry, *(char **)blank->field);
  control_set_name(entry, slot->title != NULL ? _(slot->title) : _("Name"));
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_label_typed), blank);
  g_autoptr(GPtrArray) labels = label_suggestions(edit->roster, edit->rule.kind);
  if (labels->len == 0)
    return entry;
  GtkWidget *choices = column_new(0);
  for (guint i = 0; i < labels->len; i++) {
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", labels->pdata[i], "has-frame", FALSE, NULL);
    g_signal_connect(button, "clicked", G_CALLBACK(on_label_picked), entry);
    gtk_box_append(GTK_BOX(choices), button);
  }
  GtkWidget *menu = g_object_new(GTK_TYPE_MENU_BUTTON, "popover",
                                 g_object_new(GTK_TYPE_POPOVER, "child", choices, NULL), NULL);
  control_set_name(menu, _("Suggestions"));
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(box, "linked");
  gtk_box_append(GTK_BOX(box), entry);
  gtk_box_append(GTK_BOX(box), menu);
  return box;
}
