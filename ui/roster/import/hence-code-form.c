/* What a code in a table means. */
#include "ui/roster/import/preview-private.h"

#include "puzzles/roster/layout/alike.h"
#include "puzzles/roster/layout/times.h"

G_DECLARE_FINAL_TYPE(HenceCodeForm, hence_code_form, HENCE, CODE_FORM, HenceForm)

struct _HenceCodeForm {
  HenceForm parent;
  GtkDropDown *meaning, *same_as, *also;
  GtkWidget *name, *times;
  GtkSpinButton *unpaid;
  HencePreview *preview;
  char *text;
  guint minutes;     /* that the key gives it, if it has no times */
  GPtrArray *others; /* the codes that `same_as` lists */
};

/* In the order of the list. The last takes an answer back. */
static const CodeMeaning meanings[] = {CODE_SHIFT,    CODE_LEAVE, CODE_ABSENCE, CODE_OFF,
                                       CODE_SPELLING, CODE_NOTE,  CODE_OPEN,    CODE_UNKNOWN};

static CodeMeaning meaning_chosen(const HenceCodeForm *self) {
  return meanings[gtk_drop_down_get_selected(self->meaning)];
}

static void show_rows(HenceCodeForm *self) {
  CodeMeaning meaning = meaning_chosen(self);
  hence_form_show_row(self->name, meaning == CODE_SHIFT || meaning == CODE_LEAVE);
  hence_form_show_row(self->times, meaning == CODE_SHIFT);
  hence_form_show_row(self->unpaid, meaning == CODE_SHIFT);
  hence_form_show_row(self->same_as, meaning == CODE_SPELLING);
  hence_form_show_row(self->also, meaning == CODE_SPELLING);
  hence_form_row_retitle(self->name, meaning == CODE_LEAVE ? _("Kind of Leave") : _("Name"));
}

static const char *selected_text(GtkDropDown *drop_down) {
  GtkStringObject *item = gtk_drop_down_get_selected_item(drop_down);
  return item != NULL ? gtk_string_object_get_string(item) : NULL;
}

static char *spelling_chosen(const HenceCodeForm *self) {
  guint index = gtk_drop_down_get_selected(self->same_as);
  const char *first = index < self->others->len ? self->others->pdata[index] : NULL;
  const char *second =
      gtk_drop_down_get_selected(self->also) > 0 ? selected_text(self->also) : NULL;
  return first != NULL ? g_strjoin("+", first, second, NULL) : NULL;
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceCodeForm *self = HENCE_CODE_FORM(form);
  CodeMeaning meaning = meaning_chosen(self);
  gboolean has_name = meaning == CODE_SHIFT || meaning == CODE_LEAVE;
  g_autofree char *name = has_name ? field_dup_text(self->name) : NULL;
  g_autofree char *typed = meaning == CODE_SHIFT ? field_dup_text(self->times) : NULL;
  g_autofree char *same_as = meaning == CODE_SPELLING ? spelling_chosen(self) : NULL;
  Times times;
  if (typed != NULL && !times_read(typed, &times))
    return field_fail(error, _("“%s” is not two times, such as 16:00-19:00."), typed);
  if (meaning == CODE_SPELLING && same_as == NULL)
    return field_fail(error, _("There is no other code for it to stand for."));
  gtk_spin_button_update(self->unpaid);
  guint unpaid = meaning == CODE_SHIFT ? (guint)gtk_spin_button_get_value(self->unpaid) : 0;
  guint minutes = meaning == CODE_SHIFT && typed == NULL ? self->minutes : 0;
  if (unpaid > (typed != NULL ? times_worked(&times) : minutes > 0 ? minutes : USUAL_SHIFT_MINUTES))
    return field_fail(error, _("The break is longer than the shift."));
  g_autofree char *plain_times = typed != NULL ? times_text(&times) : NULL;
  answers_set_code(preview_change(self->preview), &(Code){.text = self->text,
                                                          .meaning = meaning,
                                                          .name = name,
                                                          .times = plain_times,
                                                          .same_as = same_as,
                                                          .unpaid = unpaid,
                                                          .minutes = minutes});
  preview_read(self->preview);
  return TRUE;
}

/* Returns where it is in the list, to which it is added if it is new. */
static guint list_once(GPtrArray *list, const char *text) {
  guint index = list->len;
  if (!g_ptr_array_find_with_equal_func(list, text, g_str_equal, &index))
    g_ptr_array_add(list, (gpointer)text);
  return index;
}

static void drop_down_fill_from(GtkDropDown *drop_down, GPtrArray *list, guint selected) {
  g_ptr_array_add(list, NULL);
  drop_down_fill(drop_down, (char **)list->pdata, selected);
}

static void offer_other_codes(HenceCodeForm *self, const char *same_as) {
  const Reading *reading = self->preview->reading;
  g_autoptr(GPtrArray) codes = g_ptr_array_new();
  g_autoptr(GPtrArray) shifts = g_ptr_array_new();
  g_ptr_array_add(shifts, _("Nothing Else"));
  if (reading->roster != NULL)
    EACH_SHIFT (reading->roster, value) {
      const char *id = roster_shift(reading->roster, value)->id;
      if (!g_str_equal(id, self->text)) {
        g_ptr_array_add(codes, (gpointer)id);
        g_ptr_array_add(shifts, (gpointer)id);
      }
    }
  for (guint i = 0; i < reading->codes->len; i++) {
    const Code *code = &g_array_index(reading->codes, ReadCode, i).code;
    if (code->meaning != CODE_SPELLING && code->meaning != CODE_UNKNOWN &&
        !g_str_equal(code->text, self->text))
      list_once(codes, code->text);
  }
  const Code *likeliest = same_as == NULL ? reading_likeliest_code(reading, self->text) : NULL;
  same_as = likeliest != NULL ? likeliest->text : same_as;
  g_auto(GStrv) parts = g_strsplit(same_as != NULL ? same_as : "", "+", 2);
  guint n_parts = g_strv_length(parts);
  guint selected = n_parts > 0 ? list_once(codes, parts[0]) : 0;
  g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
  self->others =
      object_keep(self, g_ptr_array_new_with_free_func(g_free), (GDestroyNotify)g_ptr_array_unref);
  for (guint i = 0; i < codes->len; i++) {
    g_ptr_array_add(self->others, g_strdup(codes->pdata[i]));
    g_ptr_array_add(titles, spelling_in_words(codes->pdata[i]));
  }
  drop_down_fill_from(self->same_as, titles, selected);
  drop_down_fill_from(self->also, shifts, n_parts > 1 ? list_once(shifts, parts[1]) : 0);
}

static void offer_meanings(HenceCodeForm *self, CodeMeaning present) {
  g_autoptr(GPtrArray) titles = g_ptr_array_new();
  guint selected = 0;
  for (guint i = 0; i < G_N_ELEMENTS(meanings); i++) {
    gboolean is_meaning = meanings[i] != CODE_UNKNOWN;
    if (is_meaning || answers_code(preview_answers(self->preview), self->text) != NULL)
      g_ptr_array_add(titles,
                      (gpointer)(is_meaning ? code_meaning_title(meanings[i]) : _("Work It Out")));
    if (is_meaning && meanings[i] == present)
      selected = i;
  }
  drop_down_fill_from(self->meaning, titles, selected);
  g_signal_connect_swapped(self->meaning, "notify::selected", G_CALLBACK(show_rows), self);
}

void code_form_open(HencePreview *preview, const char *text, CodeMeaning suggested) {
  const ReadCode *read = preview_find_code(preview, text);
  const Code *code = read != NULL ? &read->code : &(Code){0};
  g_autofree char *title = g_strdup_printf(_("What “%s” Means"), text);
  HenceCodeForm *self = g_object_new(hence_code_form_get_type(), "title", title, NULL);
  self->preview = preview;
  self->text = object_keep(self, g_strdup(text), g_free);
  field_set_text(self->name, code->name);
  field_set_text(self->times, code->times);
  gtk_spin_button_set_value(self->unpaid, code->unpaid);
  self->minutes = code->minutes;
  offer_meanings(self, suggested != CODE_UNKNOWN ? suggested : code->meaning);
  offer_other_codes(self, code->same_as);
  show_rows(self);
  hence_form_present(HENCE_FORM(self), GTK_WIDGET(preview), _("Apply"),
                     suggested == CODE_SHIFT ? self->times : GTK_WIDGET(self->meaning));
}

DEFINE_FORM(HenceCodeForm, hence_code_form, "import/hence-code-form.ui", apply,
            CHILD(HenceCodeForm, meaning), CHILD(HenceCodeForm, same_as),
            CHILD(HenceCodeForm, also), CHILD(HenceCodeForm, name), CHILD(HenceCodeForm, times),
            CHILD(HenceCodeForm, unpaid))
