/* The side of the preview. Its widgets point into the reading, and are made afresh with it. */
#include "ui/roster/import/preview-private.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/layout/alike.h"
#include "ui/base/hence-flow.h"

#define MOST_QUESTIONS 8 /* at a time; an answer often settles others */
#define MOST_CHOICES 12
#define ROWS_AT_ONCE 40
#define QUESTION_KEY "question"
#define FOR_ALL_KEY "for-all" /* on a choice's button: its card's check button, if it has one */

static HencePreview *preview_of(gpointer widget) {
  return HENCE_PREVIEW(gtk_widget_get_root(widget));
}

const ReadCode *preview_find_code(HencePreview *self, const char *text) {
  const GArray *codes = self->reading->codes;
  for (guint i = 0; i < codes->len; i++)
    if (g_str_equal(g_array_index(codes, ReadCode, i).code.text, text))
      return &g_array_index(codes, ReadCode, i);
  return NULL;
}

static void on_place_chosen(GtkWidget *widget, const Place *place) {
  preview_go_to(preview_of(widget), *place);
}

/* The code that a choice makes a shift without giving its times, or NULL. */
static const Code *shift_without_times(const Choice *choice) {
  const GArray *codes = choice->answers->codes;
  const Code *code = codes->len == 1 ? &g_array_index(codes, Code, 0) : NULL;
  return code != NULL && code->meaning == CODE_SHIFT && code->times == NULL ? code : NULL;
}

static void on_choice(GtkWidget *button, const Choice *choice) {
  HencePreview *self = preview_of(button);
  const ReadQuestion *question = g_object_get_data(G_OBJECT(button), QUESTION_KEY);
  GtkCheckButton *for_all = g_object_get_data(G_OBJECT(button), FOR_ALL_KEY);
  const Code *shift = shift_without_times(choice);
  if (for_all != NULL && gtk_check_button_get_active(for_all)) {
    guint index = (guint)(choice - &g_array_index(question->choices, Choice, 0));
    reading_answer_alike(self->reading, question, index, preview_change(self));
  } else if (shift != NULL) {
    code_form_open(self, shift->text, CODE_SHIFT);
    return;
  } else {
    answers_merge(preview_change(self), choice->answers);
  }
  preview_read(self);
}

static void on_other_answer(GtkWidget *button, const ReadQuestion *question) {
  HencePreview *self = preview_of(button);
  if (question->topic == QUESTION_CODE)
    code_form_open(self, question->subject, CODE_UNKNOWN);
  else if (question->topic == QUESTION_PERSON)
    alias_form_open(self, question->subject);
  else
    layout_form_open(self, question->topic == QUESTION_DATES);
}

/* The label of the button whose form gives any answer at all, or NULL. */
static const char *other_answer_label(HencePreview *self, const ReadQuestion *question) {
  gboolean has_subject = question->subject != NULL;
  switch (question->topic) {
  case QUESTION_CODE:
    return has_subject ? _("Say What It Means…") : NULL;
  case QUESTION_PERSON:
    return has_subject ? _("Say Who It Is…") : NULL;
  case QUESTION_DATES:
    return _("Set the Dates…");
  case QUESTION_SHEET:
    return _("Choose the Sheets…");
  case QUESTION_LAYOUT:
    return preview_is_of_rota(self) ? _("Choose the Layout…") : NULL;
  default:
    return NULL;
  }
}

static GtkWidget *add_button(GtkWidget *box, const char *label, GCallback handler,
                             gconstpointer data) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", paragraph_new(label, NULL), NULL);
  control_set_name(button, label);
  g_signal_connect(button, "clicked", handler, (gpointer)data);
  gtk_box_append(GTK_BOX(box), button);
  return button;
}

static void on_question_entered(GtkEventController *focus, const ReadQuestion *question) {
  on_place_chosen(gtk_event_controller_get_widget(focus), &question->place);
}

static GtkWidget *card_new(const char *text) {
  GtkWidget *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 6, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
  gtk_widget_add_css_class(card, "card");
  gtk_widget_add_css_class(card, "preview-question");
  control_set_name(card, text);
  gtk_box_append(GTK_BOX(card), paragraph_new(text, NULL));
  return card;
}

GtkWidget *preview_check_new(const char *label, gboolean active) {
  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", paragraph_new(label, NULL),
                                  "active", active, NULL);
  control_set_name(check, label);
  return check;
}

/* NULL unless it is the first of several that are alike. */
static GtkWidget *add_check_for_all(HencePreview *self, GtkWidget *card,
                                    const ReadQuestion *question) {
  guint count = reading_count_alike(self->reading, question);
  if (count < 2)
    return NULL;
  /* Translators: the number is above one. */
  g_autofree char *label =
      g_strdup_printf(_("Give this answer to all %u questions like this"), count);
  GtkWidget *check = preview_check_new(label, FALSE);
  gtk_box_append(GTK_BOX(card), check);
  return check;
}

static GtkWidget *question_card_new(HencePreview *self, const ReadQuestion *question) {
  GtkWidget *card = card_new(question->text);
  if (question->asks_times)
    gtk_box_append(GTK_BOX(card), times_fields_new(self, question->subject));
  GtkWidget *for_all = add_check_for_all(self, card, question);
  GtkWidget *buttons = g_object_new(HENCE_TYPE_FLOW, NULL);
  gtk_box_append(GTK_BOX(card), buttons);
  for (guint i = 0; i < MIN(question->choices->len, MOST_CHOICES); i++) {
    const Choice *choice = &g_array_index(question->choices, Choice, i);
    GtkWidget *button = add_button(buttons, choice->label, G_CALLBACK(on_choice), choice);
    g_object_set_data(G_OBJECT(button), QUESTION_KEY, (gpointer)question);
    g_object_set_data(G_OBJECT(button), FOR_ALL_KEY, for_all);
  }
  const char *other = other_answer_label(self, question);
  if (other != NULL)
    add_button(buttons, other, G_CALLBACK(on_other_answer), question);
  if (question->topic == QUESTION_LAYOUT || question->choices->len + (other != NULL) == 0)
    gtk_box_append(GTK_BOX(card),
                   paragraph_new(_("Click a row’s number or a column’s letter to say what it "
                                   "holds."),
                                 "dim-label"));
  if (question->place.line == 0)
    return card;
  g_autofree char *cell = reading_place_text(self->reading, question->place);
  /* Translators: %s is a cell, such as C7. */
  g_autofree char *show = g_strdup_printf(_("Show %s"), cell);
  gtk_widget_add_css_class(add_button(buttons, show, G_CALLBACK(on_place_chosen), &question->place),
                           "flat");
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect(focus, "enter", G_CALLBACK(on_question_entered), (gpointer)question);
  gtk_widget_add_controller(card, focus);
  return card;
}

typedef GtkWidget *(*RowFunc)(HencePreview *self, const GArray *items, guint index);

static GtkWidget *remark_row_new(HencePreview *self, const GArray *remarks, guint index) {
  const Remark *remark = &g_array_index(remarks, Remark, index);
  GtkWidget *row = plain_row_new(remark->text, NULL);
  control_set_name(row, remark->text);
  if (remark->place.line == 0)
    return row;
  g_autofree char *name = table_cell_name(remark->place.line, remark->place.column);
  GtkWidget *cell = gtk_label_new(name);
  gtk_widget_add_css_class(cell, "accent");
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), cell);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
  g_signal_connect(row, "activated", G_CALLBACK(on_place_chosen), (gpointer)&remark->place);
  return row;
}

static char *code_description(const ReadCode *read) {
  const Code *code = &read->code;
  g_autofree char *count =
      g_strdup_printf(ngettext("%u time", "%u times", read->count), read->count);
  gboolean named = code->name != NULL && !g_str_equal(code->name, code->text);
  g_autofree char *same_as = code->meaning == CODE_SPELLING && code->same_as != NULL
                                 ? spelling_in_words(code->same_as)
                                 : NULL;
  g_autofree char *length = roster_hours_text(code->unpaid);
  /* Translators: a length, such as "30 minutes". */
  g_autofree char *unpaid =
      code->unpaid > 0 ? g_strdup_printf(_("Unpaid break: %s"), length) : NULL;
  const char *parts[] = {read->in_doubt ? _("In question") : code_meaning_title(code->meaning),
                         same_as,
                         named ? code->name : NULL,
                         code->times,
                         unpaid,
                         count};
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    if (parts[i] != NULL)
      g_string_append_printf(text, "%s%s", text->len > 0 ? " · " : "", parts[i]);
  return g_string_free(text, FALSE);
}

static void on_code_chosen(GtkWidget *row, const ReadCode *code) {
  HencePreview *self = preview_of(row);
  self->code_edited = gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row));
  preview_go_to(self, code->place);
  code_form_open(self, code->code.text, CODE_UNKNOWN);
}

static GtkWidget *code_row_new(HencePreview *self, const GArray *codes, guint index) {
  const ReadCode *code = &g_array_index(codes, ReadCode, index);
  g_autofree char *description = code_description(code);
  GtkWidget *row = plain_row_new(code->code.text, description);
  control_set_name(row, code->code.text);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                            gtk_image_new_from_icon_name("document-edit-symbolic"));
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
  g_signal_connect(row, "activated", G_CALLBACK(on_code_chosen), (gpointer)code);
  return row;
}

/* A list that is filled a part at a time, as a large sheet may leave out thousands of cells. */
typedef struct {
  HencePreview *preview;
  GtkListBox *list;
  const GArray *items;
  RowFunc row_new;
  guint n_shown;
} LongList;

static void show_more(LongList *more, GtkWidget *button_row) {
  GtkWidget *first = NULL;
  for (guint i = 0; i < ROWS_AT_ONCE && more->n_shown < more->items->len; i++, more->n_shown++) {
    GtkWidget *row = more->row_new(more->preview, more->items, more->n_shown);
    gtk_list_box_insert(more->list, row, (int)more->n_shown);
    first = first != NULL ? first : row;
  }
  if (gtk_widget_is_focus(button_row) && first != NULL)
    gtk_widget_grab_focus(first);
  gtk_widget_set_visible(button_row, more->n_shown < more->items->len);
}

static void fill_expander(HencePreview *self, GtkExpander *expander, const char *format,
                          const GArray *items, RowFunc row_new) {
  g_autofree char *title = g_strdup_printf(format, items->len);
  gtk_label_set_text(GTK_LABEL(gtk_expander_get_label_widget(expander)), title);
  control_set_name(expander, title);
  gtk_widget_set_visible(GTK_WIDGET(expander), items->len > 0);
  GtkWidget *box = gtk_expander_get_child(expander);
  box_clear(box);
  LongList list = {self, box_add_list(box, NULL), items, row_new};
  LongList *kept = object_keep(list.list, g_memdup2(&list, sizeof list), g_free);
  GtkWidget *more = plain_row_new(_("Show More"), NULL);
  control_set_name(more, _("Show More"));
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(more), TRUE);
  gtk_list_box_append(list.list, more);
  g_signal_connect_swapped(more, "activated", G_CALLBACK(show_more), kept);
  show_more(kept, more);
}

void preview_show_lists(HencePreview *self) {
  const Reading *reading = self->reading;
  box_clear(self->questions);
  for (guint i = 0; i < MIN(reading->questions->len, MOST_QUESTIONS); i++)
    gtk_box_append(GTK_BOX(self->questions),
                   question_card_new(self, &g_array_index(reading->questions, ReadQuestion, i)));
  for (guint i = 0; i < reading->assumptions->len; i++) {
    const Remark *remark = &g_array_index(reading->assumptions, Remark, i);
    if (!remark->is_warning)
      continue;
    GtkWidget *card = card_new(remark->text);
    gtk_widget_add_css_class(card, "preview-warning");
    gtk_box_append(GTK_BOX(self->questions), card);
  }
  gtk_widget_set_visible(self->questions, gtk_widget_get_first_child(self->questions) != NULL);
  /* Translators: this and the next two head lists, and %u is the number of their rows. */
  fill_expander(self, self->assumed, _("Assumed (%u)"), reading->assumptions, remark_row_new);
  fill_expander(self, self->codes, _("Codes (%u)"), reading->codes, code_row_new);
  fill_expander(self, self->left_out, _("Left Out (%u)"), reading->left_out, remark_row_new);
}

void preview_focus_next(HencePreview *self) {
  GtkWidget *codes = gtk_widget_get_first_child(gtk_expander_get_child(self->codes));
  GtkListBoxRow *edited =
      self->code_edited != HN_NO_INDEX && gtk_expander_get_expanded(self->codes)
          ? gtk_list_box_get_row_at_index(GTK_LIST_BOX(codes), (int)self->code_edited)
          : NULL;
  self->code_edited = HN_NO_INDEX;
  if (edited != NULL && gtk_widget_grab_focus(GTK_WIDGET(edited)))
    return;
  GtkWidget *card = gtk_widget_get_first_child(self->questions);
  if (self->reading->questions->len > 0 &&
      (times_fields_focus(gtk_widget_get_next_sibling(gtk_widget_get_first_child(card))) ||
       gtk_widget_child_focus(card, GTK_DIR_TAB_FORWARD)))
    return;
  if (!gtk_widget_grab_focus(self->take_button))
    gtk_widget_grab_focus(GTK_WIDGET(self->sheet));
}
