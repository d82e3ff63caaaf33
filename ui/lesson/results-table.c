#include "ui/lesson/results-table.h"

#include "ui/base/dialogs.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* Each is a widget, so a larger table is left to the CSV. */
#define MOST_TABLE_CELLS 8000
#define MOST_REMARKS 30

static GtkWidget *sign_new(StopResult result, const char *name) {
  GtkWidget *sign = g_object_new(GTK_TYPE_LABEL, "label", stop_result_sign(result),
                                 "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, "halign",
                                 GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
  g_autofree char *style = g_strconcat("result-", stop_result_id(result), NULL);
  gtk_widget_add_css_class(sign, "result");
  gtk_widget_add_css_class(sign, style);
  widget_set_label(sign, name);
  return sign;
}

static void add_remarks(GtkBox *page, const GPtrArray *remarks, const char *style) {
  for (guint i = 0; i < MIN(remarks->len, MOST_REMARKS); i++)
    gtk_box_append(page, paragraph_new(remarks->pdata[i], style));
  if (remarks->len <= MOST_REMARKS)
    return;
  guint more = remarks->len - MOST_REMARKS;
  g_autofree char *text = g_strdup_printf(
      ngettext("There is %u more such message.", "There are %u more such messages.", more), more);
  gtk_box_append(page, paragraph_new(text, style));
}

static GtkWidget *troubles_new(const ClassResults *class) {
  g_autoptr(GArray) troubles = class_results_troubles(class);
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  for (guint i = 0; i < troubles->len; i++) {
    const Trouble *trouble = &g_array_index(troubles, Trouble, i);
    g_autofree char *text = trouble_text(trouble);
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);
    g_object_set(row, "title", trouble->title, "subtitle", text, NULL);
    GtkWidget *bar =
        g_object_new(GTK_TYPE_PROGRESS_BAR, "fraction",
                     (double)trouble_n_troubled(trouble) / MAX(trouble_n_tries(trouble), 1),
                     "valign", GTK_ALIGN_CENTER, "width-request", 160, NULL);
    gtk_widget_add_css_class(bar, "trouble");
    widget_set_label(bar, text);
    adw_action_row_add_suffix(row, bar);
    gtk_list_box_append(GTK_LIST_BOX(list), GTK_WIDGET(row));
  }
  return list;
}

static GtkWidget *attach_label(GtkGrid *grid, const char *text, const char *style, guint column,
                               guint row, guint width) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 28, NULL);
  gtk_label_set_width_chars(GTK_LABEL(label), (int)MIN(g_utf8_strlen(text, -1), 28));
  if (style)
    gtk_widget_add_css_class(label, style);
  gtk_grid_attach(grid, label, (int)column, (int)row, (int)width, 1);
  return label;
}

/* Above its stops stands a lesson's title, or with only one lesson their technique. */
static const char *group_of(const StopList *list, guint index) {
  const ListedStop *stop = stop_list_stop(list, index);
  return g_str_equal(stop->part, list->title) && *stop->label != '\0' ? stop->title : stop->part;
}

static void attach_headings(GtkGrid *grid, const StopList *list) {
  for (guint i = 0, first = 0; i < list->stops->len; i++) {
    attach_label(grid, stop_list_stop(list, i)->label, "caption", i, 1, 1);
    if (i + 1 < list->stops->len && g_str_equal(group_of(list, i + 1), group_of(list, i)))
      continue;
    gtk_widget_add_css_class(
        attach_label(grid, group_of(list, i), "caption-heading", first, 0, i + 1 - first),
        "result-group");
    first = i + 1;
  }
}

static GtkGrid *grid_new(void) {
  return g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 8, "row-homogeneous", TRUE,
                      "valign", GTK_ALIGN_START, NULL);
}

static void attach_name(GtkGrid *names, const char *text, const char *style, guint row) {
  gtk_label_set_xalign(GTK_LABEL(attach_label(names, text, style, 0, row, 1)), 0);
}

/* The names stay in sight while the stops scroll, so they are a grid of their own. */
static GtkWidget *table_new(const ClassResults *class) {
  const StopList *list = class->list;
  GtkGrid *names = grid_new(), *grid = grid_new();
  g_autoptr(GtkSizeGroup) heights = gtk_size_group_new(GTK_SIZE_GROUP_VERTICAL);
  gtk_size_group_add_widget(heights, GTK_WIDGET(names));
  gtk_size_group_add_widget(heights, GTK_WIDGET(grid));
  attach_name(names, "", NULL, 0);
  attach_name(names, _("Name"), "caption-heading", 1);
  attach_label(names, _("Stops managed"), "caption-heading", 1, 1, 1);
  attach_headings(grid, list);
  for (guint i = 0; i < class->students->len; i++) {
    const Student *student = class->students->pdata[i];
    g_autofree char *score =
        g_strdup_printf("%u/%u", student_n_found(class, student), list->stops->len);
    attach_name(names, student->name, NULL, i + 2);
    attach_label(names, score, "numeric", 1, i + 2, 1);
    for (guint j = 0; j < list->stops->len; j++) {
      g_autofree char *stop = stop_list_name(list, j);
      g_autofree char *name =
          g_strjoin(" · ", student->name, stop, stop_result_text(student->results[j]), NULL);
      gtk_grid_attach(grid, sign_new(student->results[j], name), (int)j, (int)i + 2, 1, 1);
    }
  }
  GtkWidget *scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "vscrollbar-policy", GTK_POLICY_NEVER,
                   "hscrollbar-policy", GTK_POLICY_ALWAYS, "overlay-scrolling", FALSE, "hexpand",
                   TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(scroller), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Students"), -1);
  GtkWidget *table = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  gtk_box_append(GTK_BOX(table), GTK_WIDGET(names));
  gtk_box_append(GTK_BOX(table), scroller);
  return table;
}

static GtkWidget *key_new(void) {
  GtkWidget *key = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  for (guint i = 1; i <= N_RESULTS; i++) {
    GtkWidget *label = paragraph_new(stop_result_text(i % N_RESULTS), "caption");
    gtk_widget_set_margin_end(label, 10);
    gtk_box_append(GTK_BOX(key), sign_new(i % N_RESULTS, stop_result_text(i % N_RESULTS)));
    gtk_box_append(GTK_BOX(key), label);
  }
  return key;
}

void results_fill_page(GtkBox *page, const ClassResults *class) {
  guint n_students = class->students->len;
  g_autofree char *summary = class_results_summary(class);
  gtk_box_append(
      page, paragraph_new(n_students > 0 ? summary : _("Nothing Is Handed In Yet"), "title-3"));
  if (n_students == 0)
    gtk_box_append(page, paragraph_new(_("Paste the names and codes that your students sent, one "
                                         "to a line. Or add their files, or the spreadsheet of a "
                                         "form’s answers. You can also drop files here."),
                                       NULL));
  add_remarks(page, class->faults, "error");
  add_remarks(page, class->notes, "dim-label");
  if (n_students > 0) {
    gtk_box_append(page, paragraph_new(_("Students"), "heading"));
    if ((gsize)n_students * (class->list->stops->len + 2) <= MOST_TABLE_CELLS) {
      gtk_box_append(page, key_new());
      gtk_box_append(page, table_new(class));
    } else {
      gtk_box_append(page,
                     paragraph_new(_("The table is too large to show. Save it as CSV."), NULL));
    }
    gtk_box_append(page, paragraph_new(_("Techniques, the Most Troublesome First"), "heading"));
    gtk_box_append(page, troubles_new(class));
  }
  gtk_box_append(page, paragraph_new(results_caveat(), "dim-label"));
}
