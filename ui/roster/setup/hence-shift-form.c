#include "ui/roster/setup/forms.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/limits.h"
#include "puzzles/roster/exchange/exchange.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/roster/fields/hence-date-field.h"
#include "ui/roster/fields/sets.h"

#include <math.h>

#define TOO_MANY_CHOICES                                                                           \
  _("Someone would have more than %u duties to choose from on one day."), ROSTER_MAX_SHIFTS

#define USUAL_START (9 * 60)
#define USUAL_MINUTES (8 * 60)

G_DECLARE_FINAL_TYPE(HenceShiftForm, hence_shift_form, HENCE, SHIFT_FORM, HenceForm)

struct _HenceShiftForm {
  HenceForm parent;
  GtkListBox *list, *partner_list;
  GtkExpander *more;
  GtkWidget *name, *id, *starts, *ends, *colour, *later_parts, *same_day, *triple_list;
  GtkSpinButton *length, *unpaid, *counted;
  GtkSwitch *by_hand, *on_call, *triples;
  ShiftSwitches partners;
  HenceRosterEditor *editor;
  guint value;       /* or HN_NO_INDEX */
  gboolean coloured; /* its colour is not the one that it would get anyway */
};

char *shift_parts_text(const RosterShift *shift, guint first) {
  GString *text = g_string_new(NULL);
  for (guint i = first; i < shift->n_parts; i++) {
    g_autofree char *from = roster_time_text(shift->start + shift->parts[i].from);
    g_autofree char *to = roster_time_text(shift->start + shift->parts[i].to);
    g_string_append_printf(text, "%s%s–%s", i > first ? ", " : "", from, to);
  }
  return g_string_free(text, FALSE);
}

/* The other shifts of a combination, if it is of so many and has this one; or else none. */
static HnDomain others_in(const Roster *roster, guint index, HnValue shift, guint size) {
  HnDomain shifts = g_array_index(roster->combinations, HnDomain, index);
  return hn_domain_size(shifts) == size && hn_domain_has(shifts, shift)
             ? shifts & ~hn_domain_of(shift)
             : 0;
}

static gboolean is_in_a_triple(const Roster *roster, HnValue shift) {
  for (guint i = 0; i < roster->combinations->len; i++)
    if (others_in(roster, i, shift, 3) != 0)
      return TRUE;
  return FALSE;
}

HnDomain shift_partners(const Roster *roster, HnValue shift) {
  HnDomain partners = 0;
  for (guint i = 0; i < roster->combinations->len; i++)
    partners |= others_in(roster, i, shift, 2);
  return partners;
}

/* Appends one such as "16:00-19:00" to a shift that has its earlier parts. */
static gboolean read_part(const char *text, RosterShift *shift, GError **error) {
  g_auto(GStrv) times = g_regex_split_simple("[-–—]", text, 0, 0);
  guint starts, ends;
  if (g_strv_length(times) != 2)
    return field_fail(error, _("“%s” is not two times, such as 16:00-19:00."), text);
  if (!time_text_read(times[0], &starts, error) || !time_text_read(times[1], &ends, error))
    return FALSE;
  if (shift->n_parts == ROSTER_MAX_PARTS)
    return field_fail(error, _("A shift can have from 1 to %u parts."), ROSTER_MAX_PARTS);
  guint from = minutes_until(shift->start, starts), to = from + minutes_until(starts, ends);
  if (from < shift->minutes || to > ROSTER_DAY_MINUTES)
    return field_fail(error, _("The parts of a shift must follow one another, within 24 hours."));
  if (shift->n_parts == 0)
    shift->parts[shift->n_parts++] = (RosterShiftPart){0, shift->minutes};
  shift->parts[shift->n_parts++] = (RosterShiftPart){from, to};
  shift->minutes = to;
  return TRUE;
}

static gboolean read_clock(const HenceShiftForm *self, RosterShift *shift, GError **error) {
  guint starts, ends;
  if (!time_field_read(self->starts, &starts, error) || !time_field_read(self->ends, &ends, error))
    return FALSE;
  shift->start = (gint)(starts % ROSTER_DAY_MINUTES);
  shift->minutes = minutes_until(starts, ends);
  g_auto(GStrv) parts =
      g_strsplit_set(gtk_editable_get_text(GTK_EDITABLE(self->later_parts)), ",;", -1);
  for (char **part = parts; *part != NULL; part++)
    if (*g_strstrip(*part) != '\0' && !read_part(*part, shift, error))
      return FALSE;
  return TRUE;
}

guint shift_length(const RosterShift *shift) {
  guint minutes = shift->n_parts > 0 ? 0 : shift->minutes;
  for (guint i = 0; i < shift->n_parts; i++)
    minutes += shift->parts[i].to - shift->parts[i].from;
  return minutes;
}

static gboolean read_times(const HenceShiftForm *self, RosterShift *shift, GError **error) {
  shift->n_parts = 0;
  if (field_is_empty(self->starts)) {
    shift->start = ROSTER_NO_TIME;
    shift->minutes = (guint)hours_field_get(self->length);
  } else if (!read_clock(self, shift, error)) {
    return FALSE;
  }
  shift->on_call = gtk_switch_get_active(self->on_call);
  shift->counted = shift->on_call ? (guint)hours_field_get(self->counted) : 0;
  shift->unpaid = (guint)gtk_spin_button_get_value(self->unpaid);
  if (shift->counted > shift_length(shift))
    return field_fail(error, _("More hours count than the shift has."));
  return shift->unpaid <= shift_length(shift) ||
         field_fail(error, _("The break is longer than the shift."));
}

static gboolean add_triples(Roster *roster, HnValue shift, HnDomain partners, GError **error) {
  for (guint i = roster->combinations->len; i-- > 0;) {
    HnDomain pair = g_array_index(roster->combinations, HnDomain, i);
    if (hn_domain_size(pair) == 2 && (pair & ~partners) == 0 &&
        !roster_add_combination(roster, pair | hn_domain_of(shift)))
      return field_fail(error, TOO_MANY_CHOICES);
  }
  return is_in_a_triple(roster, shift) ||
         field_fail(error, _("Three shifts can be worked in a day only if each two of them can."));
}

/* A combination that stays is left alone, and so are the cells that have it. */
static gboolean read_partners(const HenceShiftForm *self, Roster *roster, HnValue shift,
                              GError **error) {
  HnDomain partners = shift_switches_get(&self->partners);
  HnDomain dropped = shift_partners(roster, shift) & ~partners;
  gboolean triples = gtk_switch_get_active(self->triples);
  if (partners == shift_partners(roster, shift) && triples == is_in_a_triple(roster, shift))
    return TRUE;
  for (guint i = roster->combinations->len; i-- > 0;)
    if ((others_in(roster, i, shift, 2) & dropped) != 0 ||
        (others_in(roster, i, shift, 3) & (triples ? dropped : ROSTER_ANY_SHIFT)) != 0)
      roster_remove_combination(roster, i);
  EACH_SHIFT (roster, other)
    if (hn_domain_has(partners, other) &&
        !roster_add_combination(roster, hn_domain_of(shift) | hn_domain_of(other)))
      return field_fail(error, TOO_MANY_CHOICES);
  return !triples || add_triples(roster, shift, partners, error);
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceShiftForm *self = HENCE_SHIFT_FORM(form);
  g_autoptr(Roster) edited = editor_copy(self->editor);
  g_autofree char *name = field_dup_text(self->name), *id = field_dup_text(self->id);
  if (name == NULL)
    return field_fail(error, _("The shift needs a name."));
  RosterShift *shift = self->value != HN_NO_INDEX
                           ? roster_shift(edited, self->value)
                           : roster_add_shift(edited, NULL, name, ROSTER_NO_TIME, 0);
  if (shift == NULL && edited->shifts->len < ROSTER_MAX_SHIFTS)
    return field_fail(error, TOO_MANY_CHOICES);
  if (shift == NULL)
    return field_fail(error, _("A roster can have at most %u shifts."), ROSTER_MAX_SHIFTS);
  HnValue value = roster_value_of_shift(edited, shift);
  if (id != NULL && (strcmp(id, "?") == 0 || !roster_set_shift_id(edited, value, id)))
    return field_fail(error,
                      _("“%s” is taken, or cannot be typed as a shift. Choose other letters."), id);
  g_free(shift->name);
  shift->name = g_steal_pointer(&name);
  if (self->coloured) {
    g_autoptr(GdkRGBA) colour = NULL;
    g_object_get(self->colour, "rgba", &colour, NULL);
    g_free(shift->colour);
    shift->colour = g_strdup_printf("#%02lx%02lx%02lx", lroundf(colour->red * 255),
                                    lroundf(colour->green * 255), lroundf(colour->blue * 255));
  }
  shift->by_hand = gtk_switch_get_active(self->by_hand);
  return (edited->shape == ROSTER_DAY || read_times(self, shift, error)) &&
         read_partners(self, edited, value, error) && editor_commit(self->editor, edited, error);
}

/* An activity has no times. A shift has an end if it has a start, and else a length. */
static void show_rows(HenceShiftForm *self) {
  gboolean timed = editor_roster(self->editor)->shape != ROSTER_DAY;
  hence_form_show_row(self->starts, timed);
  hence_form_show_row(self->ends, timed && !field_is_empty(self->starts));
  hence_form_show_row(self->length, timed && field_is_empty(self->starts));
  hence_form_show_row(self->unpaid, timed);
  hence_form_show_row(self->later_parts, !field_is_empty(self->starts));
  hence_form_show_row(self->counted, gtk_switch_get_active(self->on_call));
}

static void on_colour_set(HenceShiftForm *self) { self->coloured = TRUE; }

static void show_times(HenceShiftForm *self, const RosterShift *shift) {
  guint first_part = shift->n_parts > 0 ? shift->parts[0].to : shift->minutes;
  gint ends = shift->start == ROSTER_NO_TIME ? ROSTER_NO_TIME : shift->start + (gint)first_part;
  time_field_set(self->starts, shift->start);
  time_field_set(self->ends, ends);
  hours_field_set(self->length, shift->minutes);
  gtk_spin_button_set_value(self->unpaid, shift->unpaid);
  show_rows(self);
}

static void show_more(HenceShiftForm *self, const Roster *roster, const RosterShift *shift) {
  gboolean is_new = self->value == HN_NO_INDEX;
  HnDomain others =
      roster_plain_values(roster) & ROSTER_ANY_SHIFT & ~(is_new ? 0 : hn_domain_of(self->value));
  HnDomain partners = is_new ? 0 : shift_partners(roster, self->value);
  g_autofree char *parts = shift_parts_text(shift, 1);
  field_set_text(self->later_parts, parts);
  gtk_switch_set_active(self->by_hand, shift->by_hand);
  gtk_switch_set_active(self->on_call, shift->on_call);
  hours_field_set(self->counted, shift->counted);
  shift_switches_add(&self->partners, self->partner_list, roster, others, partners);
  gtk_switch_set_active(self->triples, !is_new && is_in_a_triple(roster, self->value));
  gtk_widget_set_visible(self->triple_list,
                         hn_domain_size(others) > 1 && roster->combinations->len > 0);
  gtk_widget_set_visible(self->same_day, others != 0);
  gtk_widget_set_visible(GTK_WIDGET(self->more), roster_is_current(roster));
  gtk_expander_set_expanded(self->more, shift->n_parts > 0 || shift->by_hand || shift->on_call ||
                                            partners != 0);
  hence_form_follow_expander(HENCE_FORM(self), self->more);
}

static gboolean colour_is_used(const Roster *roster, guint32 rgb) {
  EACH_SHIFT (roster, value)
    if (roster_shift_rgb(roster, value) == rgb)
      return TRUE;
  return FALSE;
}

/* The first of the colours that shifts get by themselves which this roster does not use. */
static guint32 unused_colour(const Roster *roster, guint32 otherwise) {
  g_autoptr(Roster) palette = roster_new(ROSTER_CALENDAR, &roster->start, 1);
  while (roster_add_shift(palette, NULL, "S", ROSTER_NO_TIME, 0) != NULL) {
    guint32 rgb = roster_shift_rgb(palette, palette->shifts->len);
    if (!colour_is_used(roster, rgb))
      return rgb;
  }
  return otherwise;
}

static guint32 colour_for_new_shift(HenceShiftForm *self, const Roster *roster) {
  g_autoptr(Roster) sample = roster_copy(roster);
  roster_add_shift(sample, NULL, "S", ROSTER_NO_TIME, 0);
  guint32 rgb = roster_shift_rgb(sample, sample->shifts->len);
  self->coloured = colour_is_used(roster, rgb);
  return self->coloured ? unused_colour(roster, rgb) : rgb;
}

void shift_form_open(HenceRosterEditor *editor, guint value) {
  const Roster *roster = editor_roster(editor);
  gboolean is_new = value == HN_NO_INDEX;
  const RosterShift fresh = {.start = USUAL_START, .minutes = USUAL_MINUTES};
  const RosterShift *shift = is_new ? &fresh : roster_shift(roster, value);
  HenceShiftForm *self = g_object_new(hence_shift_form_get_type(), NULL);
  self->editor = editor;
  self->value = value;
  if (roster->shape == ROSTER_DAY)
    gtk_window_set_title(GTK_WINDOW(self), _("Activity"));
  if (!is_new) {
    field_set_text(self->name, shift->name);
    g_object_set(self->id, "text", shift->id, "placeholder-text", shift->id, NULL);
  }
  show_more(self, roster, shift);
  show_times(self, shift);
  Colour colour = colour_from_rgb(is_new ? colour_for_new_shift(self, roster)
                                         : roster_shift_rgb(roster, value));
  self->colour =
      colour_button_new(&(GdkRGBA){(float)colour.red, (float)colour.green, (float)colour.blue, 1});
  gtk_list_box_append(self->list, hence_form_row_new(_("Colour"), self->colour));
  g_signal_connect_swapped(self->colour, "notify::rgba", G_CALLBACK(on_colour_set), self);
  editor_present(editor, self, is_new ? _("Add") : _("Apply"), self->name);
}

DEFINE_FORM(HenceShiftForm, hence_shift_form, "setup/hence-shift-form.ui", apply,
            CHILD(HenceShiftForm, list), CHILD(HenceShiftForm, name), CHILD(HenceShiftForm, id),
            CHILD(HenceShiftForm, starts), CHILD(HenceShiftForm, ends),
            CHILD(HenceShiftForm, length), CHILD(HenceShiftForm, unpaid),
            CHILD(HenceShiftForm, more), CHILD(HenceShiftForm, later_parts),
            CHILD(HenceShiftForm, by_hand), CHILD(HenceShiftForm, on_call),
            CHILD(HenceShiftForm, counted), CHILD(HenceShiftForm, same_day),
            CHILD(HenceShiftForm, partner_list), CHILD(HenceShiftForm, triple_list),
            CHILD(HenceShiftForm, triples), HANDLER(show_rows))
