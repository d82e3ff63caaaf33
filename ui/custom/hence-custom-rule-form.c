/* The form for one rule. Its controls are read into a rule after every change, which is then shown
 * as a sentence, with some ways to meet it. */
#include "puzzles/custom/words.h"
#include "puzzles/io/text.h"
#include "ui/base/dialogs.h"
#include "ui/base/hence-form.h"
#include "ui/chips/hence-chips.h"
#include "ui/custom/maker.h"
#include "ui/manual/help.h"

#include <glib/gi18n.h>
#include <hence/automata.h>
#include <hence/syntax.h>

#define N_SAMPLES 3
#define MOST_SAMPLED_CELLS 30

/* The choices of `use`, in the template's order. Those of `scope` and `test` are the enums'. */
enum { USE_WHOLE, USE_SOMEWHERE, USE_NOWHERE, USE_NOT_WHOLE };

G_DECLARE_FINAL_TYPE(HenceCustomRuleForm, hence_custom_rule_form, HENCE, CUSTOM_RULE_FORM,
                     HenceForm)

struct _HenceCustomRuleForm {
  HenceForm parent;
  GtkDropDown *scope, *test, *use;
  GtkSpinButton *line, *block_columns, *block_rows, *least, *most;
  GtkEditable *cells, *pattern, *grammar, *text;
  GtkSwitch *forbidden;
  GtkWidget *chips, *counted;
  GtkLabel *sentence, *samples;

  Maker *maker;
  Custom *puzzle; /* as it was when the form opened */
  guint index;    /* of the rule, or HN_NO_INDEX for a new one */
  gboolean is_ready;
  Job *sampling;
};

G_DEFINE_FINAL_TYPE(HenceCustomRuleForm, hence_custom_rule_form, HENCE_TYPE_FORM)

static guint number_in(GtkSpinButton *spin) {
  return (guint)gtk_spin_button_get_value_as_int(spin);
}

/* NULL if there are only spaces. */
static char *typed_in(GtkEditable *field) {
  const char *text = gtk_editable_get_text(field);
  return *text_skip_spaces(text) != '\0' ? g_strstrip(g_strdup(text)) : NULL;
}

static gboolean read_cells(HenceCustomRuleForm *self, CustomRule *rule, GError **error) {
  g_auto(GStrv) words = g_strsplit_set(gtk_editable_get_text(self->cells), ",; ", -1);
  g_autofree guint8 *taken = g_malloc0(document_n_cells(&self->puzzle->document));
  rule->cells = cells_new();
  for (char **word = words; *word != NULL; word++)
    if (**word != '\0' && !custom_read_cells(self->puzzle, *word, rule->cells, taken, error))
      return FALSE;
  return rule->cells->len > 0 ||
         custom_fail(error, SOURCE_ERROR_INVALID, "%s", _("Name the cells, such as r1c1 r1c2."));
}

static gboolean read_count(HenceCustomRuleForm *self, CustomRule *rule, GError **error) {
  guint value = 0;
  for (GtkWidget *check = gtk_widget_get_first_child(self->counted); check != NULL;
       check = gtk_widget_get_next_sibling(check), value++)
    rule->counted |= gtk_check_button_get_active(GTK_CHECK_BUTTON(check)) ? hn_domain_of(value) : 0;
  guint n_cells = 0;
  for (guint i = 0; i < custom_n_places(self->puzzle, rule); i++) {
    g_autoptr(GArray) cells =
        custom_place_cells(self->puzzle, rule, custom_place(self->puzzle, rule, i));
    n_cells = MAX(n_cells, cells->len);
  }
  rule->least = number_in(self->least);
  rule->most = number_in(self->most);
  if (rule->most > rule->least && rule->most >= n_cells && n_cells > 0)
    rule->most = CUSTOM_NO_MOST;
  return rule->counted != 0 ||
         custom_fail(error, SOURCE_ERROR_INVALID, "%s", _("Tick the values to count."));
}

static gboolean read_source(HenceCustomRuleForm *self, CustomRule *rule, GError **error) {
  gboolean is_pattern = rule->test == TEST_PATTERN;
  guint use = gtk_drop_down_get_selected(self->use);
  rule->source = typed_in(is_pattern ? self->pattern : self->grammar);
  rule->forbidden = is_pattern ? use >= USE_NOWHERE : gtk_switch_get_active(self->forbidden);
  if (rule->source == NULL)
    return custom_fail(error, SOURCE_ERROR_INVALID, "%s",
                       is_pattern ? _("Add some chips, or type an expression.")
                                  : _("A grammar needs a rule, such as S -> a S b | a b."));
  if (!custom_check_source(self->puzzle, rule, error))
    return FALSE;
  if (is_pattern && (use == USE_SOMEWHERE || use == USE_NOWHERE)) {
    g_autofree char *sought = rule->source;
    rule->source = g_strdup_printf(strpbrk(sought, "|(") != NULL ? ".*(%s).*" : ".*%s.*", sought);
  }
  return TRUE;
}

/* `rule` is zeroed, and is to be cleared whatever happens. */
static gboolean read_rule(HenceCustomRuleForm *self, CustomRule *rule, GError **error) {
  rule->scope = gtk_drop_down_get_selected(self->scope);
  rule->line = number_in(self->line) - 1;
  rule->block_rows = number_in(self->block_rows);
  rule->block_columns = number_in(self->block_columns);
  rule->test = gtk_drop_down_get_selected(self->test);
  rule->text = typed_in(self->text);
  if (rule->scope == OVER_LIST && !read_cells(self, rule, error))
    return FALSE;
  if (rule->test == TEST_COUNT)
    return read_count(self, rule, error);
  return rule->test == TEST_DIFFERENT || read_source(self, rule, error);
}

/* The input is a puzzle whose only rule is the one to sample. */
static gpointer find_samples(Job *job, gpointer input) {
  const Custom *puzzle = input;
  const CustomRule *rule = custom_rule(puzzle, 0);
  g_autoptr(GArray) cells = custom_place_cells(puzzle, rule, custom_place(puzzle, rule, 0));
  guint length = cells->len;
  g_autoptr(HnNfa) nfa =
      length <= MOST_SAMPLED_CELLS ? custom_rule_automaton(puzzle, rule, length, NULL) : NULL;
  if (nfa == NULL)
    return g_strdup("");
  g_autoptr(HnGraph) graph = hn_graph_unfold(nfa, length, NULL);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  HnValue drawn[N_SAMPLES * MOST_SAMPLED_CELLS];
  if (!hn_graph_sample(graph, random, N_SAMPLES, drawn))
    return g_strdup_printf(ngettext("No way to fill in %u cell meets it.",
                                    "No way to fill in %u cells meets it.", length),
                           length);
  g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < N_SAMPLES; i++) {
    g_autoptr(GString) word = g_string_new(NULL);
    for (guint j = 0; j < length; j++)
      hn_letters_append(word, hn_domain_of(drawn[i * length + j]), custom_letters(puzzle));
    if (!g_ptr_array_find_with_equal_func(words, word->str, g_str_equal, NULL))
      g_ptr_array_add(words, g_strdup(word->str));
  }
  g_autofree char *list = words_list(words);
  /* Translators: %s is one or more ways to fill in a line, such as "ABBA". */
  return g_strdup_printf(_("For example, it allows %s."), list);
}

static void on_samples_found(gpointer owner, gpointer text, gpointer input) {
  gtk_label_set_text(HENCE_CUSTOM_RULE_FORM(owner)->samples, text);
}

static void show_rule(HenceCustomRuleForm *self) {
  static const JobType type = {find_samples, NULL, on_samples_found, (GDestroyNotify)custom_unref,
                               .free_result = g_free};
  g_auto(CustomRule) rule = {0};
  g_autoptr(GError) error = NULL;
  job_drop(&self->sampling);
  gtk_label_set_text(self->samples, "");
  if (!read_rule(self, &rule, &error)) {
    gtk_label_set_text(self->sentence, error->message);
    return;
  }
  g_autofree char *scope = custom_scope_text(self->puzzle, &rule);
  g_autofree char *sentence = custom_rule_sentence(self->puzzle, &rule, scope);
  gtk_label_set_text(self->sentence, sentence);
  if (custom_n_places(self->puzzle, &rule) == 0) {
    gtk_label_set_text(self->samples, _("No region is drawn yet."));
  } else if (custom_rule_is_ordered(&rule)) {
    Custom *alone = custom_copy(self->puzzle);
    CustomRule copy = custom_rule_copy(&rule);
    g_array_append_val(g_array_set_size(alone->rules, 0), copy);
    job_start(&self->sampling, &type, self, alone);
  }
}

static void on_changed(HenceCustomRuleForm *self) {
  if (!self->is_ready)
    return;
  const Document *document = &self->puzzle->document;
  CustomScope scope = gtk_drop_down_get_selected(self->scope);
  CustomTest test = gtk_drop_down_get_selected(self->test);
  self->is_ready = FALSE; /* the ranges may change the numbers */
  gtk_spin_button_set_range(self->line, 1, scope == OVER_ROW ? document->rows : document->columns);
  gtk_spin_button_set_range(self->most, number_in(self->least),
                            MAX(document_n_cells(document), number_in(self->least)));
  self->is_ready = TRUE;
  hence_form_row_retitle(self->line, scope == OVER_ROW ? _("Row") : _("Column"));
  const struct {
    gpointer control;
    gboolean shown;
  } rows[] = {
      {self->line, scope == OVER_ROW || scope == OVER_COLUMN},
      {self->block_columns, scope == OVER_BLOCKS},
      {self->block_rows, scope == OVER_BLOCKS},
      {self->cells, scope == OVER_LIST},
      {self->pattern, test == TEST_PATTERN},
      {self->use, test == TEST_PATTERN},
      {self->grammar, test == TEST_GRAMMAR},
      {self->forbidden, test == TEST_GRAMMAR},
      {self->least, test == TEST_COUNT},
      {self->most, test == TEST_COUNT},
  };
  for (guint i = 0; i < G_N_ELEMENTS(rows); i++)
    hence_form_show_row(rows[i].control, rows[i].shown);
  gtk_widget_set_visible(self->chips, test == TEST_PATTERN);
  gtk_widget_set_visible(self->counted, test == TEST_COUNT);
  hence_form_show_error(HENCE_FORM(self), NULL);
  show_rule(self);
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceCustomRuleForm *self = HENCE_CUSTOM_RULE_FORM(form);
  g_auto(CustomRule) rule = {0};
  if (!read_rule(self, &rule, error))
    return FALSE;
  Custom *edited = custom_copy(self->puzzle);
  if (self->index != HN_NO_INDEX)
    g_array_remove_index(edited->rules, self->index);
  CustomRule copy = custom_rule_copy(&rule);
  g_array_insert_val(edited->rules, MIN(self->index, edited->rules->len), copy);
  return maker_try(self->maker, edited, error);
}

static char *name_values(gconstpointer puzzle, HnDomain values) {
  return custom_values_text(puzzle, values);
}

static GArray *read_chips(gconstpointer puzzle, const char *expression) {
  return chips_read(expression, custom_letters(puzzle));
}

static char *write_chips(gconstpointer puzzle, const Chip *chips, guint n_chips) {
  return chips_write(chips, n_chips, custom_letters(puzzle));
}

static void offer_values(HenceCustomRuleForm *self, HnDomain counted) {
  const Document *document = &self->puzzle->document;
  ChipAlphabet alphabet = {hn_domain_full(document->n_values),
                           document_n_cells(document),
                           .name = name_values,
                           .read = read_chips,
                           .write = write_chips,
                           .data = self->puzzle};
  hence_chips_set_up(HENCE_CHIPS(self->chips), &alphabet, self->pattern);
  if (counted == 0)
    counted = hn_domain_of(self->puzzle->blank == 0 ? 1 : 0);
  for (guint value = 0; value < document->n_values; value++) {
    g_autofree char *name = custom_values_text(self->puzzle, hn_domain_of(value));
    hence_chips_offer(HENCE_CHIPS(self->chips), hn_domain_of(value), name, NULL);
    GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", name, "active",
                                    hn_domain_has(counted, value), NULL);
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_changed), self);
    gtk_box_append(GTK_BOX(self->counted), check);
  }
  hence_chips_offer(HENCE_CHIPS(self->chips), alphabet.values, _("Anything"), NULL);
}

static void set_number(GtkSpinButton *spin, guint least, guint most, guint number) {
  gtk_spin_button_set_range(spin, least, most);
  gtk_spin_button_set_value(spin, number);
  g_object_set(gtk_editable_get_delegate(GTK_EDITABLE(spin)), "activates-default", TRUE, NULL);
}

static void set_source(HenceCustomRuleForm *self, const CustomRule *rule) {
  if (rule->test == TEST_GRAMMAR) {
    g_autoptr(GString) line = g_string_new(rule->source);
    g_string_replace(line, "\n", "; ", 0);
    gtk_editable_set_text(self->grammar, line->str);
    gtk_switch_set_active(self->forbidden, rule->forbidden);
    return;
  }
  g_autofree char *sought = custom_sought_anywhere(self->puzzle, rule->source);
  gtk_editable_set_text(self->pattern, sought != NULL ? sought : rule->source);
  gtk_drop_down_set_selected(self->use, sought != NULL
                                            ? (rule->forbidden ? USE_NOWHERE : USE_SOMEWHERE)
                                        : rule->forbidden ? USE_NOT_WHOLE
                                                          : USE_WHOLE);
}

static void set_rule(HenceCustomRuleForm *self, const CustomRule *rule) {
  const Document *document = &self->puzzle->document;
  guint most = MAX(document_n_cells(document), rule->least);
  gtk_drop_down_set_selected(self->scope, rule->scope);
  gtk_drop_down_set_selected(self->test, rule->test);
  set_number(self->line, 1, CUSTOM_MOST_SIDE, rule->line + 1);
  set_number(self->block_rows, 1, document->rows, rule->block_rows > 0 ? rule->block_rows : 2);
  set_number(self->block_columns, 1, document->columns,
             rule->block_columns > 0 ? rule->block_columns : 2);
  set_number(self->least, 0, most, rule->least);
  set_number(self->most, 0, most, rule->most);
  g_autoptr(GString) cells = g_string_new(NULL);
  for (guint i = 0; rule->cells != NULL && i < rule->cells->len; i++) {
    g_autofree char *name = cell_name_by_position(document, cell_at(rule->cells, i));
    sentence_add(cells, "%s", name);
  }
  gtk_editable_set_text(self->cells, cells->str);
  if (rule->source != NULL)
    set_source(self, rule);
  g_autofree char *own = rule->text != NULL ? custom_own_sentence(rule) : NULL;
  gtk_editable_set_text(self->text, own != NULL ? own : "");
}

void custom_rule_form_open(Maker *maker, guint index, const CustomRule *rule) {
  gboolean is_new = index == HN_NO_INDEX;
  g_type_ensure(HENCE_TYPE_CHIPS);
  HenceCustomRuleForm *self = g_object_new(hence_custom_rule_form_get_type(), "title",
                                           is_new ? _("New Rule") : _("Change the Rule"), NULL);
  self->maker = maker;
  self->puzzle = custom_copy(maker_puzzle(maker));
  self->index = index;
  help_set_topic(self, "own-rules.md#rules");
  offer_values(self, rule->counted);
  set_rule(self, rule);
  self->is_ready = TRUE;
  on_changed(self);
  gpointer const fields[N_TESTS] = {self->pattern, self->grammar, self->least, self->test};
  hence_form_present(HENCE_FORM(self), GTK_WIDGET(maker->view), is_new ? _("_Add") : _("_Apply"),
                     is_new && rule->scope < OVER_ROW ? (gpointer)self->scope : fields[rule->test]);
}

static void dispose(GObject *object) {
  HENCE_CUSTOM_RULE_FORM(object)->is_ready = FALSE;
  job_drop(&HENCE_CUSTOM_RULE_FORM(object)->sampling);
  G_OBJECT_CLASS(hence_custom_rule_form_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  custom_unref(HENCE_CUSTOM_RULE_FORM(object)->puzzle);
  G_OBJECT_CLASS(hence_custom_rule_form_parent_class)->finalize(object);
}

static void hence_custom_rule_form_class_init(HenceCustomRuleFormClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  HENCE_FORM_CLASS(class)->apply = apply;
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/hence/Hence/custom/hence-custom-rule-form.ui");
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, scope);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, test);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, use);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, line);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, block_columns);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, block_rows);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, least);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, most);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, cells);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, pattern);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, grammar);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, text);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, forbidden);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, chips);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, counted);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, sentence);
  gtk_widget_class_bind_template_child(widget, HenceCustomRuleForm, samples);
  gtk_widget_class_bind_template_callback(widget, on_changed);
}

static void hence_custom_rule_form_init(HenceCustomRuleForm *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
