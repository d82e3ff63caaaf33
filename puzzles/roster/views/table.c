#include "puzzles/roster/views/table-private.h"

#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/views/text.h"

#include <glib/gi18n.h>

const char *roster_view_id(RosterView view) {
  static const char *const ids[ROSTER_N_VIEWS] = {"people", "posts", "days", "totals"};
  return ids[view];
}

const char *roster_view_title(const Roster *roster, RosterView view) {
  static const char *const titles[ROSTER_N_VIEWS] = {N_("By Person"), N_("By Post"), N_("By Day"),
                                                     N_("Totals")};
  if (view == ROSTER_VIEW_POSTS && roster_has_days(roster))
    return _("By Activity");
  return view == ROSTER_VIEW_POSTS && roster->posts->len == 0 ? _("By Shift") : _(titles[view]);
}

/* A rotation's rows are not people, and one day's columns are not days. */
gboolean roster_has_view(const Roster *roster, RosterView view) {
  return view == ROSTER_VIEW_PEOPLE || roster_goes_by_dates(roster);
}

static void box_free(gpointer labels) {
  if (labels != NULL)
    g_array_unref(labels);
}

RosterTable *table_begin(const Roster *roster, RosterTableStyle style) {
  RosterTable *table = g_new(RosterTable, 1);
  *table = (RosterTable){
      .roster = (Roster *)document_ref((Document *)&roster->document),
      .style = style,
      .rows = g_array_new(FALSE, FALSE, sizeof(RosterHeading)),
      .columns = g_array_new(FALSE, FALSE, sizeof(RosterHeading)),
      .boxes = g_ptr_array_new_with_free_func(box_free),
      .texts = g_string_chunk_new(1024),
  };
  return table;
}

void roster_table_free(RosterTable *table) {
  roster_unref(table->roster);
  g_array_unref(table->rows);
  g_array_unref(table->columns);
  g_ptr_array_unref(table->boxes);
  g_string_chunk_free(table->texts);
  g_free(table);
}

const char *table_keep(RosterTable *table, const char *text) {
  return text != NULL ? g_string_chunk_insert_const(table->texts, text) : NULL;
}

guint table_add_heading(RosterTable *table, GArray *headings, RosterHeading heading) {
  g_assert(table->boxes->len == 0);
  heading.title = table_keep(table, heading.title);
  heading.detail = table_keep(table, heading.detail);
  heading.group = table_keep(table, heading.group);
  g_array_append_val(headings, heading);
  return headings->len - 1;
}

guint table_add_day(RosterTable *table, GArray *headings, const RosterReview *review,
                    guint column) {
  const RosterHoliday *holiday = roster_holiday(table->roster, (gint)column);
  g_autofree char *date = roster_entry_heading(table->roster, (gint)column);
  RosterHeading day = {date, .is_day = TRUE, .index = column,
                       .shaded = roster_is_shaded(table->roster, column),
                       .has_gap = roster_entry_has_gap(table->roster, review->coverage, column)};
  if (holiday != NULL)
    day.detail = holiday->name != NULL ? holiday->name : _("Holiday");
  return table_add_heading(table, headings, day);
}

void table_add_label(RosterTable *table, guint row, guint column, RosterLabel label) {
  g_ptr_array_set_size(table->boxes, (gint)(table->rows->len * table->columns->len));
  GArray **box = (GArray **)&table->boxes->pdata[row * table->columns->len + column];
  if (*box == NULL)
    *box = g_array_new(FALSE, FALSE, sizeof(RosterLabel));
  label.text = table_keep(table, label.text);
  g_array_append_val(*box, label);
}

void table_add_gap(RosterTable *table, guint row, guint column, const RosterGap *gap,
                   gboolean with_line) {
  g_autofree char *text = roster_gap_text(table->roster, gap, with_line);
  RosterLabelFlags flags = ROSTER_LABEL_GAP | ROSTER_LABEL_ALONE |
                           (gap->must ? ROSTER_LABEL_BROKEN : ROSTER_LABEL_UNEVEN);
  table_add_label(table, row, column, (RosterLabel){text, HN_NO_INDEX, flags});
}

const RosterLabel *roster_table_box(const RosterTable *table, guint row, guint column,
                                    guint *n_labels) {
  guint index = row * table->columns->len + column;
  const GArray *box = index < table->boxes->len ? table->boxes->pdata[index] : NULL;
  *n_labels = box != NULL ? box->len : 0;
  return box != NULL ? &g_array_index(box, RosterLabel, 0) : NULL;
}

gboolean roster_table_has_any(const RosterTable *table, guint row, guint first, guint n_columns) {
  guint n_labels = 0;
  for (guint column = first; column < first + n_columns && n_labels == 0; column++)
    roster_table_box(table, row, column, &n_labels);
  return n_labels > 0;
}

RosterTable *roster_table_new(const RosterReview *review, RosterView view) {
  g_assert(roster_has_view(review->roster, view));
  if (view == ROSTER_VIEW_PEOPLE)
    return table_of_week(review);
  if (view != ROSTER_VIEW_TOTALS)
    return view == ROSTER_VIEW_POSTS ? table_of_posts(review) : table_of_days(review);
  g_autofree RosterAccount *accounts = roster_accounts(review->board, review->domains);
  return roster_table_of_accounts(review->roster, accounts);
}

char *roster_heading_text(const RosterHeading *heading) {
  GString *text = g_string_new(heading->group);
  g_string_append_printf(text, text->len > 0 ? ", %s" : "%s", heading->title);
  if (heading->detail != NULL)
    g_string_append_printf(text, ", %s", heading->detail);
  return g_string_free(text, FALSE);
}

char *roster_table_box_text(const RosterTable *table, guint row, guint column,
                            const char *separator) {
  guint n_labels;
  const RosterLabel *labels = roster_table_box(table, row, column, &n_labels);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < n_labels; i++) {
    if (i > 0)
      g_string_append(text, labels[i - 1].flags & ROSTER_LABEL_ALONE ? "\n" : separator);
    g_string_append(text, labels[i].text);
    if (labels[i].flags & ROSTER_LABEL_CHANGED)
      g_string_append_c(text, '*');
  }
  return g_string_free(text, FALSE);
}

/* The first two lines are the columns' groups and titles, and the first field is the row's title.
 */
static char *field_text(const RosterTable *table, guint line, guint field) {
  if (field == 0)
    return g_strdup(line < 2 ? "" : roster_table_row(table, line - 2)->title);
  if (line >= 2)
    return g_strdelimit(roster_table_box_text(table, line - 2, field - 1, ", "), "\n", ' ');
  const RosterHeading *heading = roster_table_column(table, field - 1);
  gboolean opens_group =
      heading->group != NULL &&
      (field == 1 || roster_table_column(table, field - 2)->group != heading->group);
  return g_strdup(line == 1 ? heading->title : opens_group ? heading->group : "");
}

char *roster_table_text(const RosterTable *table) {
  guint n_lines = table->rows->len + 2, n_fields = table->columns->len + 1;
  g_autoptr(GPtrArray) fields = g_ptr_array_new_with_free_func(g_free);
  g_autofree glong *widths = g_new0(glong, n_fields);
  for (guint i = 0; i < n_lines * n_fields; i++) {
    g_ptr_array_add(fields, field_text(table, i / n_fields, i % n_fields));
    widths[i % n_fields] = MAX(widths[i % n_fields], g_utf8_strlen(fields->pdata[i], -1));
  }
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < fields->len; i++) {
    guint field = i % n_fields;
    int spare = (int)(widths[field] - g_utf8_strlen(fields->pdata[i], -1));
    int before = field > 0 && table->style == ROSTER_TABLE_FIGURES ? spare : 0;
    g_string_append_printf(text, "%*s%s%*s", before, "", (const char *)fields->pdata[i],
                           spare - before + 2, "");
    if (field + 1 < n_fields)
      continue;
    while (text->len > 0 && text->str[text->len - 1] == ' ')
      g_string_truncate(text, text->len - 1);
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}
