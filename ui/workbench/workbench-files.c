/* Where the workbench's state comes from and goes: examples, files and drafts. Closing never asks:
 * what is unsaved is kept as a draft, and the next workbench starts from it. */
#include "ui/workbench/workbench-private.h"

#include "puzzles/io/key-file.h"
#include "ui/base/autosaver.h"
#include "ui/base/recent.h"
#include "ui/extension/extension.h"

#include <glib/gi18n.h>

static const struct {
  const char *title;
  Picture picture;
  const char *text, *alphabet, *line;
  Tolerance tolerance;
} examples[] = {
    {N_("Day and Evening Shifts"), PICTURE_GRAPH, "(d+v|ev)*", "dev", "......"},
    {N_("The Nonogram Clue 3 2"), PICTURE_PASSES, "-*x{3}-+x{2}-*", "-x", "........"},
    {N_("A Small NFA and Its Subsets"), PICTURE_SUBSETS, "[ab]*abb", "ab", "....."},
    {N_("A Small NFA with a Large DFA"), PICTURE_SUBSETS, "[01]*(01|10)[01]", "01", ".01.."},
    {N_("Changing Letters"), PICTURE_COSTS, "(d+v|ev)*", "dev", "e.e..", {HN_MEASURE_HAMMING, 1}},
    {N_("Mending a Wrong Word"),
     PICTURE_COSTS,
     "(d+v|ev)*",
     "dev",
     "eve[dv]d",
     {HN_MEASURE_EDIT, 2}},
    {N_("A Grammar in Normal Form"), PICTURE_CYK, "S -> A B\nA -> A A | a\nB -> B B | b", "ab",
     "..b.."},
    {N_("Balanced Brackets"), PICTURE_TREE, "S -> a S b S | ()", "ab", "........"},
    {N_("A Shift with a Break"), PICTURE_CYK, "S -> r+ P[5..7] r+\nP -> W b W\nW -> w w+", "rwb",
     ".........."},
};

static Bench *example_new(guint index) {
  Picture picture = examples[index].picture;
  Bench *bench = bench_new(picture >= PICTURE_CYK ? PATTERN_GRAMMAR : PATTERN_EXPRESSION,
                           examples[index].text, examples[index].alphabet, examples[index].line);
  bench->picture = picture;
  bench->step = picture == PICTURE_TREE ? 0 : BENCH_LAST_STEP;
  bench->tolerant = examples[index].tolerance.most > 0;
  if (bench->tolerant)
    bench->tolerance = examples[index].tolerance;
  return bench;
}

static void show_title(HenceWorkbench *self) {
  g_autofree char *name =
      self->file != NULL ? g_filename_display_basename(g_file_peek_path(self->file)) : NULL;
  g_autofree char *title = name != NULL ? g_strdup_printf("%s%s – %s", self->modified ? "• " : "",
                                                          name, _("Pattern Workbench"))
                                        : g_strdup(_("Pattern Workbench"));
  gtk_window_set_title(GTK_WINDOW(self), title);
}

void workbench_note_change(HenceWorkbench *self) {
  self->modified = TRUE;
  autosaver_note_change(self);
  show_title(self);
}

/* The state is now that of this file. Both may be NULL. */
static void note_file(HenceWorkbench *self, const char *path, const char *stamp) {
  g_clear_object(&self->file);
  self->file = path != NULL && stamp != NULL ? g_file_new_for_path(path) : NULL;
  self->modified = FALSE;
  autosaver_drop_draft(self);
  autosaver_note_file(self, path, stamp);
  show_title(self);
}

static void load_coming(gpointer data) {
  HenceWorkbench *self = data;
  workbench_load(self, self->coming);
  note_file(self, self->coming_path, self->coming_stamp);
}

static gboolean has_own_work(HenceWorkbench *self) {
  g_autoptr(Bench) bench = workbench_capture(self);
  for (guint i = 0; self->file == NULL && i < G_N_ELEMENTS(examples); i++)
    if (g_str_equal(bench->text, examples[i].text))
      return FALSE;
  return self->modified && *bench->text != '\0';
}

/* Takes `bench`. */
static void replace_with(HenceWorkbench *self, Bench *bench, const char *path, const char *stamp) {
  bench_unref(self->coming);
  g_free(self->coming_path);
  g_free(self->coming_stamp);
  self->coming = bench;
  self->coming_path = g_strdup(path);
  self->coming_stamp = g_strdup(stamp);
  if (has_own_work(self))
    dialog_confirm(GTK_WIDGET(self), _("Replace Your Pattern?"),
                   path != NULL ? _("The file takes the place of what you have typed.")
                                : _("The example takes the place of what you have typed."),
                   _("_Replace"), load_coming, self);
  else
    load_coming(self);
}

static void activate_example(GSimpleAction *action, GVariant *index, gpointer self) {
  replace_with(self, example_new((guint)g_variant_get_int32(index) % G_N_ELEMENTS(examples)), NULL,
               NULL);
}

static Bench *read_or_tell(GtkWidget *window, const Source *source) {
  g_autoptr(GError) error = NULL;
  Bench *bench = bench_read(source, &error);
  if (bench == NULL)
    dialog_error(window, _("Could Not Open the Workbench"), error->message);
  return bench;
}

static void on_read(Source *taken, const char *stamp, gpointer self) {
  g_autoptr(Source) source = taken;
  Bench *bench = read_or_tell(self, source);
  if (bench != NULL)
    replace_with(self, bench, source->name, stamp);
}

static void activate_open(GSimpleAction *action, GVariant *parameter, gpointer self) {
  dialog_open_and_read(self, _("Open a Workbench"), _("Pattern Workbench"), BENCH_EXTENSION,
                       on_read, self);
}

static void write_now(gpointer data) {
  HenceWorkbench *self = data;
  g_autoptr(Bench) bench = workbench_capture(self);
  g_autoptr(GBytes) bytes = bench_write(bench);
  /* Nothing is saved that would not open again. */
  g_autoptr(Source) source = source_new(g_file_peek_path(self->saving_to), bytes);
  g_autoptr(GError) error = NULL;
  g_autoptr(Bench) again = bench_read(source, &error);
  if (again == NULL)
    dialog_error(GTK_WIDGET(self), _("Could Not Save the Workbench"), error->message);
  if (again == NULL || !dialog_write(GTK_WIDGET(self), self->saving_to, bytes))
    return;
  g_autofree char *stamp = file_stamp(source->name);
  note_file(self, source->name, stamp);
  recent_files_add(self->saving_to);
}

static void choose_where(gpointer data);

static void save_to(GFile *file, gpointer self) {
  g_set_object(&HENCE_WORKBENCH(self)->saving_to, file);
  autosaver_check_file(self, file, write_now, choose_where);
}

static void choose_where(gpointer data) {
  HenceWorkbench *self = data;
  g_autofree char *name = self->file != NULL
                              ? g_filename_display_basename(g_file_peek_path(self->file))
                              : g_strconcat(_("Pattern"), "." BENCH_EXTENSION, NULL);
  dialog_save(GTK_WIDGET(self), _("Save the Workbench"), name, save_to, self);
}

static void activate_save(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceWorkbench *self = data;
  if (self->file != NULL && g_str_equal(g_action_get_name(G_ACTION(action)), "save"))
    save_to(self->file, self);
  else
    choose_where(self);
}

static gpointer capture(gpointer window, Autosave *draft) {
  draft->title = g_strdup(_("Pattern Workbench"));
  return workbench_capture(window);
}

static GBytes *write_draft(gpointer bench, GError **error) { return bench_write(bench); }

static char *text_of(GKeyFile *fields, const char *key) {
  char *text = g_key_file_get_string(fields, "Workbench", key, NULL);
  return text != NULL ? text : g_strdup("");
}

/* Before the workbench had a file, its drafts were key files. */
static Bench *read_key_file(GBytes *contents) {
  g_autoptr(GKeyFile) fields = key_file_from_bytes(contents);
  if (fields == NULL)
    return NULL;
  g_autofree char *text = text_of(fields, "pattern"), *alphabet = text_of(fields, "alphabet");
  g_autofree char *line = text_of(fields, "line");
  gboolean grammar = g_key_file_get_integer(fields, "Workbench", "syntax", NULL) == 1;
  gint measure = g_key_file_get_integer(fields, "Workbench", "measure", NULL);
  gint distance = g_key_file_get_integer(fields, "Workbench", "distance", NULL);
  Bench *bench = bench_new(grammar ? PATTERN_GRAMMAR : PATTERN_EXPRESSION, text, alphabet, line);
  bench->tolerant = measure == 1 || measure == 2;
  bench->tolerance = (Tolerance){measure == 2 ? HN_MEASURE_HAMMING : HN_MEASURE_EDIT,
                                 (guint)CLAMP(distance, 0, BENCH_MAX_DISTANCE)};
  return bench;
}

static gboolean take_up(HenceWorkbench *self, const char *path) {
  g_autoptr(Autosave) draft = autosave_claim(path);
  if (draft == NULL || draft->error != NULL)
    return FALSE;
  g_autoptr(Source) source = source_new(path, draft->contents);
  g_autoptr(Bench) bench = bench_read(source, NULL);
  if (bench == NULL && (bench = read_key_file(draft->contents)) == NULL)
    return FALSE;
  workbench_load(self, bench);
  note_file(self, draft->origin, draft->stamp);
  autosaver_adopt(self, draft);
  self->modified = TRUE;
  show_title(self);
  return TRUE;
}

void workbench_resume(HenceWorkbench *self, gboolean from_draft) {
  g_autoptr(GPtrArray) drafts = from_draft ? autosaver_list_orphans() : g_ptr_array_new();
  for (guint i = 0; i < drafts->len; i++) {
    const Autosave *draft = drafts->pdata[i];
    if (g_strcmp0(draft->type, WORKBENCH_DRAFT_TYPE) == 0 && take_up(self, draft->path))
      return;
  }
  replace_with(self, example_new(0), NULL, NULL);
}

void workbench_files_init(HenceWorkbench *self) {
  static const DraftType type = {WORKBENCH_DRAFT_TYPE, capture, write_draft,
                                 (GDestroyNotify)bench_unref};
  static const GActionEntry actions[] = {{"example", activate_example, "i"},
                                         {"open", activate_open},
                                         {"save", activate_save},
                                         {"save-as", activate_save}};
  autosaver_attach(self, &type);
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  g_autoptr(GMenu) menu = g_menu_new();
  for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autofree char *action = g_strdup_printf("win.example(%u)", i);
    g_menu_append(menu, _(examples[i].title), action);
  }
  gtk_menu_button_set_menu_model(self->examples, G_MENU_MODEL(menu));
}

static gboolean open_file(HenceHost *window, const Source *source) {
  if (!bench_recognise(source))
    return FALSE;
  g_autoptr(Bench) bench = read_or_tell(GTK_WIDGET(window), source);
  g_autofree char *stamp = file_stamp(source->name);
  if (bench != NULL)
    note_file(hence_workbench_show(gtk_window_get_application(GTK_WINDOW(window)), bench),
              source->name, stamp);
  return TRUE;
}

static void open_workbench(HenceHost *window) {
  hence_workbench_show(gtk_window_get_application(GTK_WINDOW(window)), NULL);
}

static void activate_workbench(GSimpleAction *action, GVariant *parameter, gpointer view) {
  open_workbench(HENCE_HOST(hence_view_get_window(view)));
}

static void attach(HenceView *view) {
  static const GActionEntry action = {"workbench", activate_workbench};
  hence_view_add_actions(view, &action, 1, view);
  hence_view_add_menu_item(view, VIEW_MENU_TEACH, _("Pattern _Workbench"), "win.workbench");
}

const Extension workbench_extension = {
    .attach = attach,
    .open = open_file,
    .extensions = BENCH_EXTENSION,
    .draft_type = WORKBENCH_DRAFT_TYPE,
    .starters = (const Starter[]){{N_("Pattern Workbench"), N_("See automata narrow a line"),
                                   "applications-science-symbolic", open_workbench},
                                  {0}},
};
