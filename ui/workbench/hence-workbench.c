#include "ui/workbench/workbench-private.h"

#include "ui/base/autosaver.h"
#include "ui/base/dialogs.h"
#include "ui/base/hence-form-row.h"

#include <glib/gi18n.h>

enum { TYPING_PAUSE = 120 }; /* milliseconds */

G_DEFINE_FINAL_TYPE(HenceWorkbench, hence_workbench, ADW_TYPE_APPLICATION_WINDOW)

void workbench_show_fault(HenceWorkbench *self, const PatternFault *fault, GtkWidget *field) {
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->text);
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(buffer, &start, &end);
  gtk_text_buffer_remove_all_tags(buffer, &start, &end);
  gtk_widget_remove_css_class(GTK_WIDGET(self->alphabet), "error");
  gtk_widget_remove_css_class(GTK_WIDGET(self->line), "error");
  gtk_widget_set_visible(GTK_WIDGET(self->fault), fault != NULL);
  gtk_widget_set_visible(self->adopt, FALSE);
  gtk_widget_set_sensitive(self->results, fault == NULL);
  if (fault == NULL)
    return;
  gboolean in_text = field == GTK_WIDGET(self->text);
  g_autofree char *message =
      fault->column == 0 ? g_strdup(fault->message)
      : in_text && gtk_text_buffer_get_line_count(buffer) > 1
          ? g_strdup_printf(_("Line %u, column %u: %s"), fault->line, fault->column, fault->message)
          : g_strdup_printf(_("Column %u: %s"), fault->column, fault->message);
  gtk_label_set_text(self->fault, message);
  if (in_text && fault->column > 0) {
    /* Where something is missing at the end, the last character stands for the place. */
    int offset = MIN((int)fault->offset, MAX(gtk_text_buffer_get_char_count(buffer) - 1, 0));
    gtk_text_buffer_get_iter_at_offset(buffer, &start, offset);
    gtk_text_buffer_get_iter_at_offset(buffer, &end, offset + (int)MAX(fault->span, 1));
    gtk_text_buffer_apply_tag_by_name(buffer, "fault", &start, &end);
  } else if (field != NULL && !in_text) {
    gtk_widget_add_css_class(field, "error");
  }
}

static void offer_alphabet(HenceWorkbench *self, const char *alphabet) {
  g_autofree char *label = g_strdup_printf(_("Use the Alphabet “%s”"), alphabet);
  g_object_set_data_full(G_OBJECT(self->adopt), "alphabet", g_strdup(alphabet), g_free);
  g_object_set(self->adopt, "label", label, "visible", TRUE, NULL);
}

static void adopt_alphabet(HenceWorkbench *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->text));
  gtk_editable_set_text(self->alphabet, g_object_get_data(G_OBJECT(self->adopt), "alphabet"));
}

static void ask_first(HenceWorkbench *self) {
  workbench_ask(self, self->first_topic);
  self->first_topic = NO_TOPIC;
}

static void on_compiled(gpointer owner, gpointer result, gpointer input) {
  HenceWorkbench *self = owner;
  Study *study = input;
  if (study->fault != NULL) {
    g_clear_pointer(&self->given, g_free);
    workbench_show_fault(self, study->fault, GTK_WIDGET(self->text));
    if (study->other_alphabet != NULL)
      offer_alphabet(self, study->other_alphabet);
    return;
  }
  g_clear_pointer(&self->study, study_unref);
  self->study = g_atomic_rc_box_acquire(study);
  ask_first(self);
}

static void study_pattern(HenceWorkbench *self, GStrv letters, guint length) {
  static const JobType type = {study_compile, .done = on_compiled, .free_input = study_unref};
  g_autofree char *text = NULL;
  g_object_get(gtk_text_view_get_buffer(self->text), "text", &text, NULL);
  PatternSyntax syntax = gtk_drop_down_get_selected(self->syntax);
  const Study *old = self->study;
  if (old != NULL && old->syntax == syntax && old->length == length &&
      g_str_equal(old->text, text) &&
      g_strv_equal((const char *const *)old->letters, (const char *const *)letters))
    ask_first(self);
  else
    job_start(&self->compiling, &type, self, study_new(text, syntax, letters, length));
}

static gboolean read_fields(gpointer data) {
  HenceWorkbench *self = data;
  g_clear_handle_id(&self->pause, g_source_remove);
  job_drop(&self->compiling);
  job_drop(&self->asking);
  g_clear_pointer(&self->given, g_free);
  gtk_widget_set_sensitive(GTK_WIDGET(self->distance),
                           gtk_drop_down_get_selected(self->measure) > 0);
  g_autoptr(PatternFault) fault = NULL;
  g_auto(GStrv) letters = pattern_read_alphabet(gtk_editable_get_text(self->alphabet), &fault);
  guint length = 0;
  if (letters != NULL)
    self->given = pattern_read_line(gtk_editable_get_text(self->line), (const char *const *)letters,
                                    &length, &fault);
  if (fault == NULL && length == 0) {
    g_clear_pointer(&self->given, g_free);
    pattern_fail(&fault, NULL, 0, 0, "%s",
                 _("The line needs a position: type a full stop for each."));
  }
  if (fault != NULL) {
    workbench_show_fault(self, fault, GTK_WIDGET(letters != NULL ? self->line : self->alphabet));
    return G_SOURCE_REMOVE;
  }
  self->writing = TRUE;
  gtk_spin_button_set_value(self->length, length);
  self->writing = FALSE;
  study_pattern(self, letters, length);
  return G_SOURCE_REMOVE;
}

static void on_edited(HenceWorkbench *self) {
  if (self->writing)
    return;
  g_clear_handle_id(&self->pause, g_source_remove);
  self->pause = g_timeout_add(TYPING_PAUSE, read_fields, self);
  self->first_topic = NO_TOPIC;
  workbench_note_change(self);
}

/* Rewrites the Line field at the length asked for. The candidates that it can be read to have stay,
 * if `keep`; then `position`, unless it is HN_NO_INDEX, gets `domain`. */
static void write_line(HenceWorkbench *self, gboolean keep, guint position, HnDomain domain) {
  g_auto(GStrv) names = pattern_read_alphabet(gtk_editable_get_text(self->alphabet), NULL);
  if (self->writing || names == NULL)
    return;
  const char *const *letters = (const char *const *)names;
  guint n_kept = 0, length = (guint)gtk_spin_button_get_value_as_int(self->length);
  g_autofree HnDomain *kept =
      keep ? pattern_read_line(gtk_editable_get_text(self->line), letters, &n_kept, NULL) : NULL;
  g_autoptr(GString) line = g_string_new(NULL);
  HnDomain full = hn_domain_full(g_strv_length(names));
  for (guint i = 0; i < length; i++)
    hn_letters_append(line,
                      i == position && (domain & full) ? domain & full
                      : kept && i < n_kept             ? kept[i]
                                                       : full,
                      letters);
  gtk_editable_set_text(self->line, line->str);
}

static void on_length_changed(HenceWorkbench *self) { write_line(self, TRUE, HN_NO_INDEX, 0); }

static void clear_line(HenceWorkbench *self) { write_line(self, FALSE, HN_NO_INDEX, 0); }

static void on_alphabet_changed(HenceWorkbench *self) {
  on_edited(self);
  write_line(self, TRUE, HN_NO_INDEX, 0);
}

static void on_letter_toggled(HenceWorkbench *self, guint position, guint letter) {
  if (self->given == NULL || position >= (guint)gtk_spin_button_get_value_as_int(self->length))
    return;
  HnDomain rest = self->given[position] ^ hn_domain_of(letter);
  /* Taking out a position's last letter opens it again. */
  write_line(self, TRUE, position, rest ? rest : G_MAXUINT64);
  read_fields(self);
}

static void on_letter_chosen(HenceWorkbench *self, guint position, guint letter) {
  write_line(self, TRUE, position, hn_domain_of(letter));
  read_fields(self);
}

static void on_letter_asked(HenceWorkbench *self, guint position, guint letter) {
  if (workbench_narrowing(self) != NULL)
    workbench_ask(self, (Topic){position, letter, HN_NO_INDEX});
}

Bench *workbench_capture(HenceWorkbench *self) {
  g_autofree char *text = NULL;
  g_object_get(gtk_text_view_get_buffer(self->text), "text", &text, NULL);
  Bench *bench =
      bench_new(gtk_drop_down_get_selected(self->syntax), text,
                gtk_editable_get_text(self->alphabet), gtk_editable_get_text(self->line));
  guint measure = gtk_drop_down_get_selected(self->measure);
  bench->tolerant = measure > 0;
  bench->tolerance = (Tolerance){measure == 2 ? HN_MEASURE_HAMMING : HN_MEASURE_EDIT,
                                 (guint)gtk_spin_button_get_value_as_int(self->distance)};
  bench->picture = self->picture;
  bench->step = self->step;
  bench->topic = self->inquiry != NULL ? self->inquiry->topic : NO_TOPIC;
  bench->seed = self->seed;
  bench->note = g_strdup(gtk_label_get_text(self->note));
  return bench;
}

void workbench_load(HenceWorkbench *self, const Bench *bench) {
  self->writing = TRUE;
  gtk_drop_down_set_selected(self->syntax, bench->syntax);
  gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->text), bench->text, -1);
  gtk_editable_set_text(self->alphabet, bench->alphabet);
  gtk_editable_set_text(self->line, bench->line);
  gtk_drop_down_set_selected(
      self->measure, bench->tolerant ? 1 + (bench->tolerance.measure == HN_MEASURE_HAMMING) : 0);
  gtk_spin_button_set_value(self->distance, bench->tolerance.most);
  gtk_label_set_text(self->note, bench->note != NULL ? bench->note : "");
  gtk_widget_set_visible(GTK_WIDGET(self->note), bench->note != NULL && *bench->note != '\0');
  self->writing = FALSE;
  job_drop(&self->drawing);
  g_clear_pointer(&self->inquiry, inquiry_unref);
  self->picture = bench->picture;
  self->step = bench->step;
  self->first_topic = (Topic){bench->topic.position, bench->topic.letter, HN_NO_INDEX};
  self->seed = bench->seed;
  read_fields(self);
}

typedef struct {
  Bench *bench;
  PatternFault *fault;
} Proposal;

static void proposal_free(gpointer data) {
  Proposal *proposal = data;
  bench_unref(proposal->bench);
  pattern_fault_free(proposal->fault);
  g_free(proposal);
}

static gpointer check_proposal(Job *job, gpointer data) {
  Proposal *proposal = data;
  return exercise_new(proposal->bench, &proposal->fault);
}

static void on_checked(gpointer self, gpointer exercise, gpointer input) {
  if (exercise == NULL) {
    dialog_error(self, _("This Cannot Be a Stop"), ((Proposal *)input)->fault->message);
    return;
  }
  g_signal_emit_by_name(self, "chosen", exercise);
  autosaver_drop_draft(self);
  gtk_window_destroy(self);
}

static void use_as_stop(HenceWorkbench *self) {
  static const JobType type = {check_proposal, .done = on_checked, .free_input = proposal_free,
                               .free_result = (GDestroyNotify)exercise_unref};
  Proposal proposal = {workbench_capture(self)};
  job_start(&self->checking, &type, self, g_memdup2(&proposal, sizeof proposal));
}

static void dispose(GObject *object) {
  HenceWorkbench *self = HENCE_WORKBENCH(object);
  self->writing = TRUE;
  g_clear_handle_id(&self->pause, g_source_remove);
  job_drop(&self->compiling);
  job_drop(&self->asking);
  job_drop(&self->drawing);
  job_drop(&self->checking);
  G_OBJECT_CLASS(hence_workbench_parent_class)->dispose(object);
  for (Picture picture = 0; picture < N_PICTURES; picture++)
    g_clear_pointer(&self->sketches[picture], sketch_unref);
  g_clear_object(&self->file);
  g_clear_object(&self->saving_to);
  g_clear_pointer(&self->coming, bench_unref);
  g_clear_pointer(&self->coming_path, g_free);
  g_clear_pointer(&self->coming_stamp, g_free);
  g_clear_pointer(&self->given, g_free);
  g_clear_pointer(&self->study, study_unref);
  g_clear_pointer(&self->inquiry, inquiry_unref);
}

static void hence_workbench_class_init(HenceWorkbenchClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_WINDOW);
  g_type_ensure(HENCE_TYPE_FIGURE);
  g_type_ensure(HENCE_TYPE_LETTERS);
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/hence/Hence/workbench/hence-workbench.ui");
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, syntax);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, measure);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, text);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, alphabet);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, line);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, length);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, distance);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, fault);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, caption);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, summary);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, why_heading);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, why);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, clause);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, nearest);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, edits);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, samples);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, results);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, nearest_box);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, samples_box);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, examples);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, letters);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, figure);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, counter);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, note);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, tabs);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, edge_buttons);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, stepper);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, steps);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, use);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, export);
  gtk_widget_class_bind_template_child(widget, HenceWorkbench, adopt);
  gtk_widget_class_bind_template_callback(widget, adopt_alphabet);
  gtk_widget_class_bind_template_callback(widget, use_as_stop);
  gtk_widget_class_bind_template_callback(widget, on_edited);
  gtk_widget_class_bind_template_callback(widget, on_length_changed);
  gtk_widget_class_bind_template_callback(widget, on_alphabet_changed);
  gtk_widget_class_bind_template_callback(widget, clear_line);
  gtk_widget_class_bind_template_callback(widget, on_letter_toggled);
  gtk_widget_class_bind_template_callback(widget, on_letter_chosen);
  gtk_widget_class_bind_template_callback(widget, on_letter_asked);
  g_signal_new("chosen", HENCE_TYPE_WORKBENCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               1, G_TYPE_POINTER);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_o, GDK_CONTROL_MASK, "win.open", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_s, GDK_CONTROL_MASK, "win.save", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_S, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                      "win.save-as", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Left, GDK_ALT_MASK, "win.step", "i", -1);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Right, GDK_ALT_MASK, "win.step", "i", 1);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_plus, GDK_CONTROL_MASK, "win.zoom", "i", 1);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_minus, GDK_CONTROL_MASK, "win.zoom", "i", -1);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_0, GDK_CONTROL_MASK, "win.zoom", "i", 0);
}

static void hence_workbench_init(HenceWorkbench *self) {
  self->writing = TRUE;
  gtk_widget_init_template(GTK_WIDGET(self));
  control_set_name(self->syntax, _("Kind of pattern"));
  control_set_name(self->measure, _("Distance allowed"));
  workbench_answers_init(self);
  workbench_pictures_init(self);
  workbench_files_init(self);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->text);
  gtk_text_buffer_create_tag(buffer, "fault", "underline", PANGO_UNDERLINE_ERROR, "background",
                             "rgba(224, 27, 36, 0.3)", NULL);
  g_signal_connect_object(buffer, "changed", G_CALLBACK(on_edited), self, G_CONNECT_SWAPPED);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->text));
}

static HenceWorkbench *present(HenceWorkbench *self, const Bench *bench, gboolean from_draft) {
  if (bench != NULL)
    workbench_load(self, bench);
  else
    workbench_resume(self, from_draft);
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

HenceWorkbench *hence_workbench_show(GtkApplication *application, const Bench *bench) {
  return present(g_object_new(HENCE_TYPE_WORKBENCH, "application", application, NULL), bench, TRUE);
}

HenceWorkbench *hence_workbench_prepare_stop(GtkWindow *parent, const Bench *bench) {
  HenceWorkbench *self =
      g_object_new(HENCE_TYPE_WORKBENCH, "application", gtk_window_get_application(parent),
                   "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
  gtk_widget_set_visible(self->use, TRUE);
  return present(self, bench, FALSE);
}
