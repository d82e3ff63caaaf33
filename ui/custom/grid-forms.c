/* The two forms that ask for a grid's size and values: for a new puzzle, and for the open one. */
#include "puzzles/custom/edit.h"
#include "puzzles/custom/generate.h"
#include "puzzles/custom/words.h"
#include "puzzles/library/library.h"
#include "puzzles/pattern/pattern.h"
#include "ui/base/dialogs.h"
#include "ui/base/hence-form.h"
#include "ui/custom/maker.h"
#include "ui/manual/help.h"

#include <glib/gi18n.h>

#define USUAL_SIDE 4
#define USUAL_VALUES "A, B, C"

typedef struct {
  GtkSpinButton *columns, *rows;
  GtkEditable *values;
  GtkWidget *symbols;
} GridFields;

static void on_symbol_clicked(GtkButton *button, GtkEditable *values) {
  const char *before = gtk_editable_get_text(values);
  g_autofree char *after =
      g_strconcat(before, *before != '\0' ? ", " : "", gtk_button_get_label(button), NULL);
  gtk_editable_set_text(values, after);
}

/* No keyboard has the values that are drawn as shapes. */
static GtkWidget *symbols_new(GtkEditable *values) {
  static const char *const symbols[] = {NAME_OF_DOT, NAME_OF_FILLED, NAME_OF_STAR, NAME_OF_DISC,
                                        NAME_OF_RING};
  GtkWidget *box =
      g_object_new(GTK_TYPE_BOX, "css-classes", (const char *[]){"linked", NULL}, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(symbols); i++) {
    GtkWidget *button = gtk_button_new_with_label(symbols[i]);
    gtk_widget_add_css_class(button, "value-symbol");
    g_signal_connect(button, "clicked", G_CALLBACK(on_symbol_clicked), values);
    gtk_box_append(GTK_BOX(box), button);
  }
  return box;
}

static GridFields add_grid_fields(HenceForm *form, guint rows, guint columns, const char *values) {
  GridFields fields;
  fields.columns = hence_form_add_number(form, _("Columns"), 1, CUSTOM_MOST_SIDE, (int)columns);
  fields.rows = hence_form_add_number(form, _("Rows"), 1, CUSTOM_MOST_SIDE, (int)rows);
  fields.values = hence_form_add_text(form, _("Values"), values, CUSTOM_MOST_TEXT);
  fields.symbols = symbols_new(fields.values);
  GtkWidget *list = gtk_widget_get_ancestor(GTK_WIDGET(fields.values), GTK_TYPE_LIST_BOX);
  gtk_list_box_append(GTK_LIST_BOX(list), hence_form_row_new(_("Add a Shape"), fields.symbols));
  return fields;
}

/* The puzzle with the size and the values that the fields have. `listed` is how they showed its
 * values, which is not read back, as a name may have a comma in it. */
static Custom *reshaped(const GridFields *fields, const Custom *puzzle, const char *listed,
                        GError **error) {
  const char *text = gtk_editable_get_text(fields->values);
  g_autoptr(PatternFault) fault = NULL;
  g_auto(GStrv) values = g_strcmp0(text, listed) == 0 ? g_strdupv(puzzle->values)
                                                      : pattern_read_alphabet(text, &fault);
  if (values == NULL)
    custom_fail(error, SOURCE_ERROR_INVALID, "%s", fault->message);
  if (values == NULL || !custom_check_values((const char *const *)values, error))
    return NULL;
  return custom_reshape(puzzle, (guint)gtk_spin_button_get_value_as_int(fields->rows),
                        (guint)gtk_spin_button_get_value_as_int(fields->columns),
                        (const char *const *)values, error);
}

typedef struct {
  Maker *maker;
  GtkEditable *title, *author;
  GridFields grid;
} Reshaping;

static void take_text(char **text, GtkEditable *field) {
  g_free(*text);
  *text = g_strstrip(g_strdup(gtk_editable_get_text(field)));
  if (**text == '\0')
    g_clear_pointer(text, g_free);
}

static void on_reshaping_confirmed(HenceForm *form, Reshaping *self) {
  const Custom *puzzle = maker_puzzle(self->maker);
  g_autofree char *listed = g_strjoinv(", ", puzzle->values);
  g_autoptr(GError) error = NULL;
  Custom *edited = reshaped(&self->grid, puzzle, listed, &error);
  if (edited != NULL) {
    take_text(&edited->document.title, self->title);
    take_text(&edited->author, self->author);
  }
  if (edited != NULL && maker_try(self->maker, edited, &error))
    gtk_window_destroy(GTK_WINDOW(form));
  else
    hence_form_show_error(form, error->message);
}

void grid_form_open(Maker *maker) {
  const Custom *puzzle = maker_puzzle(maker);
  const Document *document = &puzzle->document;
  HenceForm *form =
      hence_form_new(GTK_WIDGET(maker->view), _("Title, Size and Values"), _("_Apply"));
  Reshaping *self = hence_form_add_state(form, sizeof *self, NULL);
  g_autofree char *listed = g_strjoinv(", ", puzzle->values);
  help_set_topic(form, "own-rules.md#making-one");
  self->maker = maker;
  self->title = hence_form_add_text(form, _("Title"), document->title, CUSTOM_MOST_TEXT);
  self->author = hence_form_add_text(form, _("Author"), puzzle->author, CUSTOM_MOST_TEXT);
  self->grid = add_grid_fields(form, document->rows, document->columns, listed);
  g_signal_connect(form, "confirmed", G_CALLBACK(on_reshaping_confirmed), self);
  gtk_window_present(GTK_WINDOW(form));
  gtk_widget_grab_focus(GTK_WIDGET(self->title));
}

/* The choices of `level` after the CustomLevels. */
enum { LEVEL_BY_HAND = CUSTOM_HARD + 1 };

typedef struct {
  HenceHost *host;
  HenceForm *form;
  GPtrArray *templates; /* LibraryEntry */
  GArray *firsts;       /* guint: where each template's sizes begin there, and where the last end */
  AdwComboRow *rules, *size, *level;
  GridFields grid;
} Starting;

typedef struct {
  Document *template;
  CustomLevel level;
  GError *error;
} Order;

static void starting_clear(gpointer data) {
  g_ptr_array_unref(((Starting *)data)->templates);
  g_array_unref(((Starting *)data)->firsts);
}

static void order_free(gpointer data) {
  document_unref(((Order *)data)->template);
  g_clear_error(&((Order *)data)->error);
  g_free(data);
}

static Document *template_at(const Starting *self, guint index) {
  return ((LibraryEntry *)self->templates->pdata[index])->document;
}

static void begin_playing(HenceView *view, gpointer data) {
  hence_work_set_unsaved(hence_view_get_work(view));
}

static void begin_designing(HenceView *view, gpointer data) {
  gtk_widget_activate_action(GTK_WIDGET(view), "win.mode", "s", "design");
}

static void open_puzzle(const Starting *self, Document *document, ViewOpenedFunc opened) {
  hence_host_open_document(self->host, document, NULL, opened, NULL, NULL);
  gtk_window_destroy(GTK_WINDOW(self->form));
}

static gpointer generate(Job *job, gpointer input) {
  Order *order = input;
  HnOptions options = {.limits = job_limits(job), .seed = g_random_int()};
  return custom_generate(custom_of(order->template), order->level, &options, &order->error);
}

static void on_generated(gpointer owner, gpointer result, gpointer input) {
  Starting *self = owner;
  hence_form_end_job(self->form);
  if (result != NULL)
    open_puzzle(self, result, begin_playing);
  else
    hence_form_show_error(self->form, ((Order *)input)->error->message);
}

static void start_from_nothing(const Starting *self) {
  g_autoptr(Custom) nothing = custom_new(1, 1, (const char *const[]){"0", "1", NULL});
  g_autoptr(GError) error = NULL;
  g_autoptr(Custom) puzzle = reshaped(&self->grid, nothing, NULL, &error);
  if (puzzle != NULL)
    open_puzzle(self, &puzzle->document, begin_designing);
  else
    hence_form_show_error(self->form, error->message);
}

static void on_starting_confirmed(Starting *self) {
  static const JobType type = {generate, NULL, on_generated, order_free,
                               .free_result = (GDestroyNotify)custom_unref};
  guint chosen = adw_combo_row_get_selected(self->rules),
        level = adw_combo_row_get_selected(self->level);
  if (chosen == 0) {
    start_from_nothing(self);
    return;
  }
  Document *template = template_at(self, g_array_index(self->firsts, guint, chosen - 1) +
                                             adw_combo_row_get_selected(self->size));
  if (level == LEVEL_BY_HAND)
    open_puzzle(self, template, begin_designing);
  else
    hence_form_start_job(self->form, &type, self,
                         g_memdup2(&(Order){document_ref(template), level}, sizeof(Order)));
}

static void on_rules_chosen(Starting *self) {
  guint chosen = adw_combo_row_get_selected(self->rules);
  gpointer const own[] = {self->grid.columns, self->grid.rows, self->grid.values,
                          self->grid.symbols};
  for (guint i = 0; i < G_N_ELEMENTS(own); i++)
    hence_form_show_row(own[i], chosen == 0);
  hence_form_show_row(self->size, chosen > 0);
  hence_form_show_row(self->level, chosen > 0);
  hence_form_set_note(self->form,
                      chosen == 0
                          ? _("The values are what a cell may hold: letters, numbers, words or "
                              "shapes. The rules come next.")
                          : NULL,
                      FALSE);
  if (chosen == 0)
    return;
  g_autoptr(GtkStringList) sizes = gtk_string_list_new(NULL);
  guint first = g_array_index(self->firsts, guint, chosen - 1);
  guint end = g_array_index(self->firsts, guint, chosen);
  for (guint i = first; i < end; i++)
    gtk_string_list_take(
        sizes, g_strdup_printf("%u×%u", template_at(self, i)->columns, template_at(self, i)->rows));
  adw_combo_row_set_model(self->size, G_LIST_MODEL(sizes));
  adw_combo_row_set_selected(self->size, (end - first - 1) / 2);
}

/* The choices of rules, which end with NULL. The sizes of a template share its title. */
static GPtrArray *list_templates(Starting *self) {
  GPtrArray *names = g_ptr_array_new();
  g_ptr_array_add(names, _("My Own"));
  for (guint i = 0; i < self->templates->len; i++)
    if (!g_str_equal(template_at(self, i)->title, names->pdata[names->len - 1])) {
      g_ptr_array_add(names, template_at(self, i)->title);
      g_array_append_val(self->firsts, i);
    }
  g_array_append_val(self->firsts, self->templates->len);
  g_ptr_array_add(names, NULL);
  return names;
}

void new_puzzle_form_open(HenceHost *host) {
  const char *const levels[] = {_("Easy"), _("Medium"), _("Hard"), _("I Will Set Them"), NULL};
  HenceForm *form = hence_form_new(GTK_WIDGET(host), _("New Logic Puzzle"), _("C_reate"));
  Starting *self = hence_form_add_state(form, sizeof *self, starting_clear);
  *self = (Starting){host, form, library_templates(), g_array_new(FALSE, FALSE, sizeof(guint))};
  g_autoptr(GPtrArray) names = list_templates(self);
  help_set_topic(form, "own-rules.md#making-one");
  self->rules = hence_form_add_choice(form, _("Rules"), (const char *const *)names->pdata, 0);
  self->size = hence_form_add_choice(form, _("Size"), (const char *const[]){"", NULL}, 0);
  self->level = hence_form_add_choice(form, _("Clues"), levels, CUSTOM_EASY);
  self->grid = add_grid_fields(form, USUAL_SIDE, USUAL_SIDE, USUAL_VALUES);
  g_signal_connect_swapped(self->rules, "notify::selected", G_CALLBACK(on_rules_chosen), self);
  g_signal_connect_swapped(form, "confirmed", G_CALLBACK(on_starting_confirmed), self);
  on_rules_chosen(self);
  gtk_window_present(GTK_WINDOW(form));
  gtk_widget_grab_focus(GTK_WIDGET(self->rules));
}
