#include "ui/base/hence-form.h"

#include "ui/base/accessible.h"
#include "ui/base/speech.h"

#include <glib/gi18n.h>

#define PULSE_MS 120
#define SETTLING_FRAMES 3 /* in which what has appeared is laid out */
#define MOST_HEIGHT 580   /* a taller form scrolls, so as to fit a small screen */
#define FRAME 6           /* that a window has where it cannot have a shadow */

typedef struct {
  GtkButton *cancel_button, *confirm_button;
  GtkWidget *header, *error, *content, *columns, *list, *progress, *note;
  GtkWidget *focus;  /* weak: what had the focus when the job began */
  GtkWidget *opened; /* the expander that is about to be scrolled to */
  Job *job;
  guint pulse_timer, fitting, frames_left;
  gpointer state;
  GDestroyNotify clear_state;
} HenceFormPrivate;

static void buildable_init(GtkBuildableIface *iface);

G_DEFINE_TYPE_WITH_CODE(HenceForm, hence_form, ADW_TYPE_WINDOW,
                        G_ADD_PRIVATE(HenceForm)
                            G_IMPLEMENT_INTERFACE(GTK_TYPE_BUILDABLE, buildable_init))

static HenceFormPrivate *private_of(gpointer self) { return hence_form_get_instance_private(self); }

HenceForm *hence_form_new(GtkWidget *parent, const char *title, const char *verb) {
  HenceForm *self = g_object_new(HENCE_TYPE_FORM, "title", title, "transient-for",
                                 gtk_widget_get_root(parent), NULL);
  gtk_button_set_label(private_of(self)->confirm_button, verb);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(private_of(self)->confirm_button));
  return self;
}

void hence_form_present(HenceForm *self, GtkWidget *parent, const char *verb, gpointer focus) {
  gtk_button_set_label(private_of(self)->confirm_button, verb != NULL ? verb : "");
  gtk_widget_set_visible(GTK_WIDGET(private_of(self)->confirm_button), verb != NULL);
  gtk_window_set_transient_for(GTK_WINDOW(self), GTK_WINDOW(gtk_widget_get_root(parent)));
  gtk_window_present(GTK_WINDOW(self));
  if (!gtk_widget_grab_focus(focus))
    gtk_widget_child_focus(focus, GTK_DIR_TAB_FORWARD);
}

/* A scrolled window takes no account of text that wraps, so the height is worked out here. */
static void fit(HenceForm *self) {
  HenceFormPrivate *priv = private_of(self);
  int width, present, height = 2 * FRAME;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &present);
  GtkWidget *parts[] = {priv->header, priv->error, priv->content};
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
    int least, part;
    gtk_widget_measure(parts[i], GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    gtk_widget_measure(parts[i], GTK_ORIENTATION_VERTICAL, MAX(width - 2 * FRAME, least), NULL,
                       &part, NULL, NULL);
    height += part;
  }
  if (MIN(height, MOST_HEIGHT) > present)
    gtk_window_set_default_size(GTK_WINDOW(self), width, MIN(height, MOST_HEIGHT));
}

static void fit_when_idle(gpointer self) {
  private_of(self)->fitting = 0;
  fit(self);
}

/* It waits, as one row often goes just after another has come. */
void hence_form_make_room(gpointer widget) {
  GtkWidget *form = gtk_widget_get_ancestor(widget, HENCE_TYPE_FORM);
  if (form != NULL && gtk_widget_get_visible(form) && private_of(form)->fitting == 0)
    private_of(form)->fitting = g_idle_add_once(fit_when_idle, form);
}

static gboolean scroll_to_opened(GtkWidget *self, GdkFrameClock *clock, gpointer unused) {
  HenceFormPrivate *priv = private_of(self);
  GtkWidget *viewport = gtk_widget_get_parent(priv->content);
  GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
  graphene_rect_t bounds;
  if (--priv->frames_left > 0)
    return G_SOURCE_CONTINUE;
  if (!gtk_widget_compute_bounds(priv->opened, viewport, &bounds))
    return G_SOURCE_REMOVE;
  double top = gtk_adjustment_get_value(adjustment) + bounds.origin.y;
  gtk_adjustment_clamp_page(adjustment, top - FRAME, top + bounds.size.height + FRAME);
  return G_SOURCE_REMOVE;
}

static void on_expanded(GtkExpander *expander, GParamSpec *property, HenceForm *self) {
  HenceFormPrivate *priv = private_of(self);
  if (!gtk_expander_get_expanded(expander) || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  hence_form_make_room(self);
  priv->opened = GTK_WIDGET(expander);
  gtk_widget_grab_focus(priv->opened); /* or the form would scroll back to what has the focus */
  if (priv->frames_left == 0)
    gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_opened, NULL, NULL);
  priv->frames_left = SETTLING_FRAMES;
}

void hence_form_follow_expander(HenceForm *self, GtkExpander *expander) {
  accessible_follow_expander(expander);
  g_signal_connect(expander, "notify::expanded", G_CALLBACK(on_expanded), self);
}

gpointer hence_form_add_state(HenceForm *self, gsize size, GDestroyNotify clear) {
  HenceFormPrivate *priv = private_of(self);
  priv->state = g_malloc0(size);
  priv->clear_state = clear;
  return priv->state;
}

static void emit_changed(HenceForm *self) { g_signal_emit_by_name(self, "changed"); }

static gpointer add_row(HenceForm *self, const char *title, gpointer control, const char *signal) {
  HenceFormPrivate *priv = private_of(self);
  GtkWidget *row = ADW_IS_ACTION_ROW(control) ? control : hence_form_row_new(title, control);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
  g_signal_connect_object(control, signal, G_CALLBACK(emit_changed), self, G_CONNECT_SWAPPED);
  gtk_list_box_append(GTK_LIST_BOX(priv->list), row);
  gtk_widget_set_visible(priv->list, TRUE);
  gtk_widget_set_visible(priv->columns, TRUE);
  return control;
}

GtkSpinButton *hence_form_add_number(HenceForm *self, const char *title, int least, int most,
                                     int value) {
  GtkSpinButton *spin = GTK_SPIN_BUTTON(gtk_spin_button_new_with_range(least, most, 1));
  gtk_spin_button_set_value(spin, value);
  gtk_editable_set_width_chars(GTK_EDITABLE(spin), 6);
  g_object_set(gtk_editable_get_delegate(GTK_EDITABLE(spin)), "activates-default", TRUE, NULL);
  gboolean first = gtk_widget_get_first_child(private_of(self)->list) == NULL;
  add_row(self, title, spin, "value-changed");
  if (first)
    gtk_widget_grab_focus(GTK_WIDGET(spin));
  return spin;
}

GtkRange *hence_form_add_slider(HenceForm *self, const char *title, double value) {
  GtkWidget *scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.01);
  gtk_range_set_value(GTK_RANGE(scale), value);
  gtk_widget_set_size_request(scale, 180, -1);
  return add_row(self, title, scale, "value-changed");
}

AdwComboRow *hence_form_add_choice(HenceForm *self, const char *title, const char *const *choices,
                                   guint chosen) {
  g_autoptr(GtkStringList) model = gtk_string_list_new(choices);
  return add_row(self, title,
                 g_object_new(ADW_TYPE_COMBO_ROW, "model", model, "selected", chosen, NULL),
                 "notify::selected");
}

GtkSwitch *hence_form_add_switch(HenceForm *self, const char *title, gboolean on) {
  return add_row(self, title, g_object_new(GTK_TYPE_SWITCH, "active", on, NULL), "notify::active");
}

GtkEditable *hence_form_add_text(HenceForm *self, const char *title, const char *text, int most) {
  return add_row(self, title,
                 g_object_new(GTK_TYPE_ENTRY, "text", text != NULL ? text : "", "max-length", most,
                              "width-chars", 22, "activates-default", TRUE, NULL),
                 "changed");
}

void hence_form_set_picture(HenceForm *self, GtkWidget *picture) {
  HenceFormPrivate *priv = private_of(self);
  gtk_widget_set_hexpand(picture, TRUE);
  gtk_widget_set_hexpand(priv->list, FALSE);
  gtk_box_prepend(GTK_BOX(priv->columns), picture);
  gtk_widget_set_visible(priv->columns, TRUE);
  gtk_window_set_default_size(GTK_WINDOW(self), 760, 500);
}

void hence_form_show_row(gpointer control, gboolean shown) {
  gtk_widget_set_visible(gtk_widget_get_ancestor(control, GTK_TYPE_LIST_BOX_ROW), shown);
  hence_form_make_room(control);
}

void hence_form_show_error(HenceForm *self, const char *message) {
  HenceFormPrivate *priv = private_of(self);
  gtk_label_set_text(GTK_LABEL(priv->error), message != NULL ? message : "");
  gtk_widget_set_visible(priv->error, message != NULL);
  speech_read(priv->error);
  hence_form_make_room(self);
}

void hence_form_set_note(HenceForm *self, const char *text, gboolean is_error) {
  HenceFormPrivate *priv = private_of(self);
  gtk_label_set_text(GTK_LABEL(priv->note), text != NULL ? text : "");
  gtk_widget_set_css_classes(priv->note, (const char *[]){is_error ? "error" : "dim-label", NULL});
  gtk_widget_set_visible(priv->note, text != NULL);
  hence_form_make_room(self);
}

void hence_form_set_ready(HenceForm *self, gboolean ready) {
  gtk_widget_set_sensitive(GTK_WIDGET(private_of(self)->confirm_button), ready);
}

static void show_busy(HenceForm *self, gboolean busy) {
  HenceFormPrivate *priv = private_of(self);
  if (busy) {
    g_set_weak_pointer(&priv->focus, gtk_window_get_focus(GTK_WINDOW(self)));
    gtk_widget_grab_focus(GTK_WIDGET(priv->cancel_button));
  }
  gtk_button_set_label(priv->cancel_button, busy ? _("_Stop") : _("_Cancel"));
  gtk_widget_set_sensitive(priv->columns, !busy);
  gtk_widget_set_visible(priv->progress, busy);
  hence_form_make_room(self);
  hence_form_set_ready(self, !busy);
  if (busy || priv->focus == NULL)
    return;
  /* Left on Cancel, the focus would make Return throw the form away. */
  gtk_widget_grab_focus(priv->focus);
  g_clear_weak_pointer(&priv->focus);
}

static gboolean pulse(gpointer progress) {
  gtk_progress_bar_pulse(progress);
  return G_SOURCE_CONTINUE;
}

void hence_form_start_job(HenceForm *self, const JobType *type, gpointer owner, gpointer input) {
  HenceFormPrivate *priv = private_of(self);
  hence_form_end_job(self);
  show_busy(self, TRUE);
  priv->pulse_timer = g_timeout_add(PULSE_MS, pulse, priv->progress);
  job_start(&priv->job, type, owner, input);
}

void hence_form_set_progress(HenceForm *self, double fraction) {
  g_clear_handle_id(&private_of(self)->pulse_timer, g_source_remove);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(private_of(self)->progress), fraction);
}

void hence_form_end_job(HenceForm *self) {
  job_drop(&private_of(self)->job);
  hence_form_set_progress(self, 0);
  show_busy(self, FALSE);
}

static void on_cancel(HenceForm *self) {
  if (private_of(self)->job != NULL)
    hence_form_end_job(self);
  else
    gtk_window_close(GTK_WINDOW(self));
}

static void apply(HenceForm *self) {
  g_autoptr(HenceForm) kept = g_object_ref(self); /* applying may close the form's parent */
  g_autoptr(GError) error = NULL;
  if (HENCE_FORM_GET_CLASS(kept)->apply(kept, &error))
    gtk_window_destroy(GTK_WINDOW(kept));
  else
    hence_form_show_error(kept, error->message);
}

/* A number that is still being typed counts. */
static void on_confirm(HenceForm *self) {
  GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
  GtkWidget *spin = focus != NULL ? gtk_widget_get_ancestor(focus, GTK_TYPE_SPIN_BUTTON) : NULL;
  if (spin != NULL)
    gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
  if (HENCE_FORM_GET_CLASS(self)->apply != NULL)
    apply(self);
  else
    g_signal_emit_by_name(self, "confirmed");
}

static void show(GtkWidget *widget) {
  control_set_name(widget, gtk_window_get_title(GTK_WINDOW(widget)));
  fit(HENCE_FORM(widget));
  GTK_WIDGET_CLASS(hence_form_parent_class)->show(widget);
}

static GtkBuildableIface *parent_buildable;

static void add_child(GtkBuildable *self, GtkBuilder *builder, GObject *child, const char *type) {
  if (GTK_IS_WIDGET(child))
    gtk_box_append(GTK_BOX(private_of(self)->content), GTK_WIDGET(child));
  else
    parent_buildable->add_child(self, builder, child, type);
}

static void buildable_init(GtkBuildableIface *iface) {
  parent_buildable = g_type_interface_peek_parent(iface);
  iface->add_child = add_child;
}

static void dispose(GObject *object) {
  HenceFormPrivate *priv = private_of(object);
  job_drop(&priv->job);
  g_clear_handle_id(&priv->pulse_timer, g_source_remove);
  g_clear_handle_id(&priv->fitting, g_source_remove);
  g_clear_weak_pointer(&priv->focus);
  G_OBJECT_CLASS(hence_form_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  HenceFormPrivate *priv = private_of(object);
  if (priv->clear_state != NULL)
    priv->clear_state(priv->state);
  g_free(priv->state);
  G_OBJECT_CLASS(hence_form_parent_class)->finalize(object);
}

static void hence_form_class_init(HenceFormClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  widget_class->show = show;
  g_type_ensure(HENCE_TYPE_FORM_ROW);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/hence/Hence/base/hence-form.ui");
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, cancel_button);
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, confirm_button);
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, header);
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, error);
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, content);
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, columns);
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, list);
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, progress);
  gtk_widget_class_bind_template_child_private(widget_class, HenceForm, note);
  gtk_widget_class_bind_template_callback(widget_class, on_cancel);
  gtk_widget_class_bind_template_callback(widget_class, on_confirm);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_signal_new("changed", HENCE_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("confirmed", HENCE_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
}

static void hence_form_init(HenceForm *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  speech_follow(private_of(self)->note);
}
