/* The sheet in the preview: its tabs, how its cells are marked, and saying what a row or a column
 * holds. */
#include "ui/roster/import/preview-private.h"

#include "puzzles/roster/document/calendar.h"

#define MOST_WIDTH_BESIDE 0.35 /* of the window, for a sheet that has the roster at its side */
#define SHEET_SHARE 0.44       /* of its height, for one that has the roster below */
#define MOST_CHARACTERS_QUOTED 40

static const Table *table_in_sight(HencePreview *self) {
  return self->reading->tables->pdata[self->tab];
}

static Place cursor_place(HencePreview *self) {
  Place place = {self->tab};
  hence_sheet_get_cursor(self->sheet, &place.line, &place.column);
  return place;
}

static gint64 place_key(guint line, guint column) {
  return (gint64)line * TABLE_MAX_COLUMNS + column;
}

static const ReadQuestion *question_at(HencePreview *self, guint line, guint column) {
  return g_hash_table_lookup(self->asked, &(gint64){place_key(line, column)});
}

static void note_asked(HencePreview *self, Place place, const ReadQuestion *question) {
  gint64 key = place_key(place.line, place.column);
  if (place.sheet == self->tab && place.line > 0 && !g_hash_table_contains(self->asked, &key))
    g_hash_table_insert(self->asked, g_memdup2(&key, sizeof key), (gpointer)question);
}

/* A question about a code is about every cell that has it. */
static void find_asked_cells(HencePreview *self) {
  const Reading *reading = self->reading;
  g_autofree const ReadQuestion **by_code = g_new0(const ReadQuestion *, reading->codes->len + 1);
  g_hash_table_remove_all(self->asked);
  for (guint i = 0; i < reading->questions->len; i++) {
    const ReadQuestion *question = &g_array_index(reading->questions, ReadQuestion, i);
    note_asked(self, question->place, question);
    const ReadCode *code = question->topic == QUESTION_CODE && question->subject != NULL
                               ? preview_find_code(self, question->subject)
                               : NULL;
    if (code != NULL)
      by_code[code - &g_array_index(reading->codes, ReadCode, 0)] = question;
  }
  for (guint i = 0; i < reading->entries->len; i++) {
    const Entry *entry = &g_array_index(reading->entries, Entry, i);
    if (by_code[entry->code] != NULL)
      note_asked(self, entry->place, by_code[entry->code]);
  }
}

static Look look_of(guint line, guint column, gpointer data) {
  HencePreview *self = data;
  if (question_at(self, line, column) != NULL)
    return LOOK_QUESTION;
  switch (reading_role(self->reading, (Place){self->tab, line, column}, NULL)) {
  case CELL_EMPTY:
    return LOOK_PLAIN;
  case CELL_LEFT_OUT: /* all of it is, while the user reads it for the row to point at */
    return self->reading->people->len > 0 ? LOOK_LEFT_OUT : LOOK_PLAIN;
  case CELL_DATE:
  case CELL_LAST_DATE:
    return LOOK_DATE;
  case CELL_PERSON:
  case CELL_ID:
    return LOOK_PERSON;
  case CELL_DUTY:
  case CELL_POST:
  case CELL_START:
  case CELL_END:
    return LOOK_DUTY;
  default:
    return LOOK_OTHER;
  }
}

static const Entry *entry_at(const Reading *reading, Place place) {
  for (guint i = 0; i < reading->entries->len; i++) {
    const Entry *entry = &g_array_index(reading->entries, Entry, i);
    if (entry->place.line == place.line && entry->place.column == place.column &&
        entry->place.sheet == place.sheet)
      return entry;
  }
  return NULL;
}

/* Where an entry went in the roster that is shown, or HN_NO_INDEX. */
static guint cell_of_entry(HencePreview *self, const Entry *entry) {
  if (entry == NULL || self->board == NULL || entry->date == 0)
    return HN_NO_INDEX;
  const Document *document = self->board->document;
  guint row = g_array_index(self->reading->people, ReadPerson, entry->person).row;
  gint64 column = (gint64)entry->date - g_date_get_julian(&roster_of(document)->start);
  if (row >= document->rows || column < 0 || column >= document->columns)
    return HN_NO_INDEX;
  return row * document->columns + (guint)column;
}

/* A new sentence on what was made of a cell. */
static char *meaning_at(HencePreview *self, Place place, guint cell) {
  const ReadQuestion *question = question_at(self, place.line, place.column);
  const char *reason;
  CellRole role = reading_role(self->reading, place, &reason);
  if (question != NULL)
    return g_strdup(question->text);
  if (role == CELL_LEFT_OUT && reason != NULL)
    /* Translators: %s is a sentence that gives the reason. */
    return g_strdup_printf(_("Left out. %s"), reason);
  const Document *document = cell != HN_NO_INDEX ? self->board->document : NULL;
  if (document == NULL || document->marks == NULL ||
      mark_value(document, &document->marks[cell]) == HN_NO_VALUE)
    return g_strdup(role != CELL_EMPTY ? cell_role_title(role) : _("It is empty."));
  HnFact fact = {cell, mark_domain(document, &document->marks[cell])};
  return document->kind->fact_text(document, &fact);
}

static char *shortened(const char *text) {
  g_autofree char *line = g_strdelimit(g_strdup(text), "\n\t", ' ');
  if (g_utf8_strlen(line, -1) <= MOST_CHARACTERS_QUOTED)
    return g_steal_pointer(&line);
  *g_utf8_offset_to_pointer(line, MOST_CHARACTERS_QUOTED) = '\0';
  return g_strconcat(line, "…", NULL);
}

static gboolean points_here(HencePreview *self, const Pointer *pointer, gboolean is_column) {
  Place place = cursor_place(self);
  return pointer->is_column == is_column && pointer->label == NULL &&
         pointer->index == (is_column ? place.column : place.line) &&
         (pointer->sheet == NULL || g_strcmp0(pointer->sheet, table_in_sight(self)->name) == 0);
}

/* Ticks, in the menu of the cursor's row or column, what it has been said to hold. */
static void tick_role(HencePreview *self, const char *name, gboolean is_column) {
  const GArray *pointers = preview_answers(self)->pointers;
  CellRole role = CELL_EMPTY;
  for (guint i = 0; i < pointers->len; i++)
    if (points_here(self, &g_array_index(pointers, Pointer, i), is_column))
      role = g_array_index(pointers, Pointer, i).role;
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->actions), name);
  g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_int32((gint32)role));
}

static void on_cursor_moved(HencePreview *self) {
  Place place = cursor_place(self);
  g_autofree char *name = table_cell_name(place.line, place.column);
  const TableRange *merge = table_merge_at(table_in_sight(self), place.line, place.column);
  guint cell = cell_of_entry(self, entry_at(self->reading, place));
  if (merge != NULL)
    place = (Place){self->tab, merge->first_line, merge->first_column};
  g_autofree char *text = shortened(sheet_text(table_in_sight(self), place.line, place.column));
  g_autofree char *meaning = meaning_at(self, place, cell);
  g_autofree char *status =
      /* Translators: a cell such as C7, what is written in it, and what that was taken for. */
      *text != '\0' ? g_strdup_printf(_("%s, “%s”: %s"), name, text, meaning)
                    : g_strdup_printf(_("%s: %s"), name, meaning);
  gtk_label_set_text(self->status, status);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->status), status);
  hence_sheet_describe_cursor(self->sheet, status);
  if (cell != HN_NO_INDEX)
    hence_grid_set_cursor(self->grid, cell);
  tick_role(self, "row", FALSE);
  tick_role(self, "column", TRUE);
}

/* The other way: a cell of the roster leads to where it came from. */
static void on_grid_cursor_moved(HencePreview *self) {
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->grid)) == NULL)
    return;
  const GArray *entries = self->reading->entries;
  for (guint i = 0; i < entries->len; i++) {
    const Entry *entry = &g_array_index(entries, Entry, i);
    if (cell_of_entry(self, entry) == hence_grid_get_cursor(self->grid)) {
      preview_go_to(self, entry->place);
      return;
    }
  }
}

static void show_tab(HencePreview *self, guint tab) {
  self->tab = tab;
  find_asked_cells(self);
  hence_sheet_show(self->sheet, table_in_sight(self), look_of, self);
  on_cursor_moved(self);
}

static void on_tab_toggled(GtkToggleButton *button, gpointer tab) {
  HencePreview *self = HENCE_PREVIEW(gtk_widget_get_root(GTK_WIDGET(button)));
  if (gtk_toggle_button_get_active(button))
    show_tab(self, GPOINTER_TO_UINT(tab));
}

void preview_go_to(HencePreview *self, Place place) {
  GtkWidget *button = gtk_widget_get_first_child(self->tabs);
  for (guint i = 0; i < place.sheet && button != NULL; i++)
    button = gtk_widget_get_next_sibling(button);
  if (button == NULL)
    return;
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), TRUE);
  graphene_rect_t bounds;
  if (gtk_widget_compute_bounds(button, self->tabs, &bounds))
    gtk_adjustment_clamp_page(
        gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(self->tab_bar)), bounds.origin.x,
        bounds.origin.x + bounds.size.width);
  if (place.line > 0)
    hence_sheet_set_cursor(self->sheet, place.line, place.column);
}

static void add_tabs(HencePreview *self) {
  const GPtrArray *tables = self->reading->tables;
  for (guint i = 0; i < tables->len; i++) {
    const Table *table = tables->pdata[i];
    g_autofree char *name = shortened(table->name != NULL ? table->name : _("Spreadsheet"));
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", name, "active", i == 0,
                                     "group", gtk_widget_get_first_child(self->tabs), NULL);
    gtk_widget_add_css_class(button, "flat");
    g_signal_connect(button, "toggled", G_CALLBACK(on_tab_toggled), GUINT_TO_POINTER(i));
    gtk_box_append(GTK_BOX(self->tabs), button);
  }
  gtk_widget_set_visible(self->tab_bar, tables->len > 1);
  GAction *everywhere = g_action_map_lookup_action(G_ACTION_MAP(self->actions), "every-sheet");
  g_simple_action_set_enabled(G_SIMPLE_ACTION(everywhere), tables->len > 1);
}

/* Days that run across need the whole width, and a narrow sheet is usually a long one. */
static void arrange_panes(HencePreview *self) {
  int width, height;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  gboolean beside = hence_sheet_get_whole_width(self->sheet) < MOST_WIDTH_BESIDE * width;
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self->panes),
                                 beside ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);
  gtk_paned_set_position(self->panes,
                         (int)(beside ? MOST_WIDTH_BESIDE * width : SHEET_SHARE * height));
}

void preview_show_sheet(HencePreview *self, gboolean first_time) {
  const Reading *reading = self->reading;
  show_tab(self, self->tab);
  if (!first_time)
    return;
  add_tabs(self);
  if (reading->entries->len > 0)
    preview_go_to(self, (Place){g_array_index(reading->entries, Entry, 0).place.sheet});
  arrange_panes(self);
}

static void activate_point(GSimpleAction *action, GVariant *role, gpointer data) {
  HencePreview *self = data;
  g_autoptr(GVariant) everywhere =
      g_action_group_get_action_state(G_ACTION_GROUP(self->actions), "every-sheet");
  /* A lone sheet's name is left out, as next month's will have another. */
  gboolean by_name = self->reading->tables->len > 1 && !g_variant_get_boolean(everywhere);
  gboolean is_column = g_str_equal(g_action_get_name(G_ACTION(action)), "column");
  Place place = cursor_place(self);
  Pointer pointer = {NULL, is_column, is_column ? place.column : place.line, CELL_EMPTY};
  Answers *answers = preview_change(self);
  if (g_variant_get_int32(role) == CELL_EMPTY)
    answers_point(answers, &pointer);
  pointer.sheet = by_name ? (char *)table_in_sight(self)->name : NULL;
  pointer.role = (CellRole)g_variant_get_int32(role);
  answers_point(answers, &pointer);
  preview_read(self);
}

static const char *code_at_cursor(HencePreview *self) {
  const Entry *entry = entry_at(self->reading, cursor_place(self));
  return entry != NULL ? g_array_index(self->reading->codes, ReadCode, entry->code).code.text
                       : NULL;
}

static const char *name_at_cursor(HencePreview *self) {
  Place place = cursor_place(self);
  const char *text = sheet_text(table_in_sight(self), place.line, place.column);
  return *text != '\0' && reading_role(self->reading, place, NULL) == CELL_PERSON ? text : NULL;
}

static void activate_code(GSimpleAction *action, GVariant *text, gpointer self) {
  code_form_open(self, g_variant_get_string(text, NULL), CODE_UNKNOWN);
}

static void activate_name(GSimpleAction *action, GVariant *text, gpointer self) {
  alias_form_open(self, g_variant_get_string(text, NULL));
}

static void add_item(GMenu *menu, const char *label, const char *action, GVariant *target) {
  g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
  g_menu_item_set_action_and_target_value(item, action, target);
  g_menu_append_item(menu, item);
}

static void add_role(GMenu *menu, const char *action, CellRole role) {
  /* Translators: let Hence find what a row or a column holds. */
  add_item(menu, role != CELL_EMPTY ? cell_role_title(role) : _("Work It Out"), action,
           g_variant_new_int32((gint32)role));
}

static GMenuModel *role_menu_new(const char *action) {
  GMenu *menu = g_menu_new();
  g_autoptr(GMenu) rarer = g_menu_new();
  g_autoptr(GMenu) none = g_menu_new();
  g_autoptr(GMenu) scope = g_menu_new();
  add_role(menu, action, CELL_PERSON);
  add_role(menu, action, CELL_DATE);
  add_role(menu, action, CELL_DUTY);
  for (CellRole role = CELL_LEFT_OUT + 1; role < N_CELL_ROLES; role++)
    if (role != CELL_PERSON && role != CELL_DATE && role != CELL_DUTY)
      add_role(rarer, action, role);
  g_menu_append_submenu(menu, _("Something Else"), G_MENU_MODEL(rarer));
  add_role(none, action, CELL_LEFT_OUT);
  add_role(none, action, CELL_EMPTY);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(none));
  g_autoptr(GMenuItem) everywhere = g_menu_item_new(_("On Every Sheet"), "preview.every-sheet");
  g_menu_item_set_attribute(everywhere, "hidden-when", "s", "action-disabled");
  g_menu_append_item(scope, everywhere);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(scope));
  return G_MENU_MODEL(menu);
}

static void activate_menu(GSimpleAction *action, GVariant *part, gpointer data) {
  HencePreview *self = data;
  gboolean of_row = g_variant_get_int32(part) == SHEET_ROW;
  gtk_menu_button_popup(of_row ? self->row_button : self->column_button);
}

static void on_menu_requested(HencePreview *self, SheetPart part) {
  if (part != SHEET_CELL) {
    GtkMenuButton *button = part == SHEET_ROW ? self->row_button : self->column_button;
    hence_sheet_show_menu(self->sheet, part, gtk_menu_button_get_menu_model(button));
    return;
  }
  g_autoptr(GMenu) menu = g_menu_new();
  const char *code = code_at_cursor(self), *name = name_at_cursor(self);
  if (code != NULL)
    add_item(menu, _("Say What It Means…"), "preview.code", g_variant_new_string(code));
  if (name != NULL)
    add_item(menu, _("Say Who It Is…"), "preview.name", g_variant_new_string(name));
  add_item(menu, _("Say What the Row Holds…"), "preview.menu", g_variant_new_int32(SHEET_ROW));
  add_item(menu, _("Say What the Column Holds…"), "preview.menu",
           g_variant_new_int32(SHEET_COLUMN));
  hence_sheet_show_menu(self->sheet, part, G_MENU_MODEL(menu));
}

static void fill_legend(HencePreview *self) {
  const char *const titles[N_LOOKS] = {
      [LOOK_PERSON] = _("People"),     [LOOK_DATE] = _("Dates"),
      [LOOK_DUTY] = _("Duties"),       [LOOK_OTHER] = _("Also used"),
      [LOOK_LEFT_OUT] = _("Left out"), [LOOK_QUESTION] = _("In question")};
  for (Look look = LOOK_PERSON; look < N_LOOKS; look++) {
    GtkWidget *item = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    gtk_box_append(GTK_BOX(item), look_swatch_new(look));
    gtk_box_append(GTK_BOX(item), gtk_label_new(titles[look]));
    gtk_box_append(GTK_BOX(self->legend), item);
  }
}

void preview_prepare_sheet(HencePreview *self) {
  static const GActionEntry actions[] = {
      {"row", activate_point, "i", "0"}, {"column", activate_point, "i", "0"},
      {"every-sheet", .state = "false"}, {"code", activate_code, "s"},
      {"name", activate_name, "s"},      {"menu", activate_menu, "i"}};
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  self->asked = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  g_autoptr(GMenuModel) rows = role_menu_new("preview.row");
  g_autoptr(GMenuModel) columns = role_menu_new("preview.column");
  gtk_menu_button_set_menu_model(self->row_button, rows);
  gtk_menu_button_set_menu_model(self->column_button, columns);
  control_set_name(self->row_button, _("Row Holds"));
  control_set_name(self->column_button, _("Column Holds"));
  fill_legend(self);
  g_signal_connect_swapped(self->sheet, "cursor-moved", G_CALLBACK(on_cursor_moved), self);
  g_signal_connect_swapped(self->sheet, "menu-requested", G_CALLBACK(on_menu_requested), self);
  g_signal_connect_swapped(self->grid, "cursor-moved", G_CALLBACK(on_grid_cursor_moved), self);
}
