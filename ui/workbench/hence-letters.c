#include "ui/workbench/hence-letters.h"

#include "ui/base/dialogs.h"

#include <glib/gi18n.h>

enum { MOST_BUTTONS = 1200 };

typedef enum { LETTER_POSSIBLE, LETTER_TAKEN_OUT, LETTER_REMOVED, LETTER_STRUCK } LetterState;

struct _HenceLetters {
  AdwBin parent;
  guint length, n_letters;
  GPtrArray *buttons; /* position by position */
  guint visited;      /* the button that last had the focus */
};

G_DEFINE_FINAL_TYPE(HenceLetters, hence_letters, ADW_TYPE_BIN)

static void emit_for(HenceLetters *self, GtkWidget *button, const char *signal) {
  guint index;
  if (g_ptr_array_find(self->buttons, button, &index))
    g_signal_emit_by_name(self, signal, index / self->n_letters, index % self->n_letters);
}

static void on_clicked(HenceLetters *self, GtkWidget *button) {
  emit_for(self, button, gtk_widget_has_css_class(button, "removed") ? "asked" : "toggled");
}

static void on_pressed(GtkGesture *gesture, int n_presses, double x, double y, HenceLetters *self) {
  GtkEventController *controller = GTK_EVENT_CONTROLLER(gesture);
  if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) != GDK_BUTTON_SECONDARY &&
      !(gtk_event_controller_get_current_event_state(controller) & GDK_SHIFT_MASK))
    return;
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  emit_for(self,
           gtk_widget_get_ancestor(gtk_widget_pick(GTK_WIDGET(self), x, y, 0), GTK_TYPE_BUTTON),
           "chosen");
}

static gboolean choose_focused(GtkWidget *widget, GVariant *arguments, gpointer data) {
  emit_for(HENCE_LETTERS(widget), gtk_root_get_focus(gtk_widget_get_root(widget)), "chosen");
  return TRUE;
}

static void rebuild(HenceLetters *self, const Pattern *pattern) {
  self->length = pattern->length;
  self->n_letters = pattern->n_letters;
  g_ptr_array_set_size(self->buttons, 0);
  if (self->length * self->n_letters > MOST_BUTTONS) {
    adw_bin_set_child(ADW_BIN(self),
                      paragraph_new(_("There are too many letters to show as buttons. "
                                      "Type the candidates in the Line field."),
                                    "dim-label"));
    return;
  }
  GtkGrid *table = g_object_new(GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 4, "halign",
                                GTK_ALIGN_CENTER, NULL);
  for (guint i = 0; i < self->length; i++) {
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    GtkWidget *heading = gtk_label_new(number);
    gtk_widget_add_css_class(heading, "caption");
    gtk_grid_attach(table, heading, (int)i, 0, 1, 1);
    for (guint letter = 0; letter < self->n_letters; letter++) {
      GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", gtk_label_new(NULL), NULL);
      g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_clicked), self);
      gtk_grid_attach(table, button, (int)i, (int)letter + 1, 1, 1);
      g_ptr_array_add(self->buttons, button);
    }
  }
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(table));
}

static void show_letter(GtkWidget *button, const LetterTable *table, guint position, guint letter) {
  static const struct {
    const char *style, *label;
  } looks[] = {
      [LETTER_POSSIBLE] = {"possible", N_("“%s” at position %u: possible")},
      [LETTER_TAKEN_OUT] = {"taken-out", N_("“%s” at position %u: taken out")},
      [LETTER_REMOVED] = {"removed", N_("“%s” at position %u: removed by the pattern")},
      [LETTER_STRUCK] = {"removed", N_("“%s” at position %u: struck out")},
  };
  LetterState state = !hn_domain_has(table->given[position], letter)    ? LETTER_TAKEN_OUT
                      : !hn_domain_has(table->struck[position], letter) ? LETTER_POSSIBLE
                      : table->by_hand                                  ? LETTER_STRUCK
                                                                        : LETTER_REMOVED;
  gboolean cited = table->cited != NULL && hn_domain_has(table->cited[position], letter);
  gboolean asked = table->asked == position * table->pattern->n_letters + letter;
  gtk_widget_set_css_classes(button, (const char *[]){"letter", looks[state].style,
                                                      cited   ? "cited"
                                                      : asked ? "asked"
                                                              : NULL,
                                                      NULL});
  const char *name = table->pattern->letters[letter];
  g_autofree char *label = g_strdup_printf(_(looks[state].label), name, position + 1);
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), name);
  widget_set_label(button, label);
}

void hence_letters_show(HenceLetters *self, const LetterTable *table) {
  if (self->length != table->pattern->length || self->n_letters != table->pattern->n_letters)
    rebuild(self, table->pattern);
  for (guint i = 0; i < self->buttons->len; i++)
    show_letter(self->buttons->pdata[i], table, i / self->n_letters, i % self->n_letters);
}

/* There may be a thousand letters, so to Tab they are one stop, and the arrows go among them. */
static gboolean focus(GtkWidget *widget, GtkDirectionType direction) {
  HenceLetters *self = HENCE_LETTERS(widget);
  if (direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD)
    return GTK_WIDGET_CLASS(hence_letters_parent_class)->focus(widget, direction);
  if (g_ptr_array_find(self->buttons, gtk_root_get_focus(gtk_widget_get_root(widget)),
                       &self->visited))
    return FALSE;
  return self->buttons->len > 0 &&
         gtk_widget_grab_focus(self->buttons->pdata[MIN(self->visited, self->buttons->len - 1)]);
}

static void finalize(GObject *object) {
  g_ptr_array_unref(HENCE_LETTERS(object)->buttons);
  G_OBJECT_CLASS(hence_letters_parent_class)->finalize(object);
}

static void hence_letters_class_init(HenceLettersClass *class) {
  static const char *const signals[] = {"toggled", "chosen", "asked"};
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WIDGET_CLASS(class)->focus = focus;
  for (guint i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_new(signals[i], HENCE_TYPE_LETTERS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
  gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Return, GDK_SHIFT_MASK,
                               choose_focused, NULL);
}

static void hence_letters_init(HenceLetters *self) {
  self->buttons = g_ptr_array_new();
  GtkGesture *click = g_object_new(GTK_TYPE_GESTURE_CLICK, "button", 0, "propagation-phase",
                                   GTK_PHASE_CAPTURE, NULL);
  g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
}
